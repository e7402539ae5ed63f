//! The body of a method, which for a shipped model or an implicit member is parsed when it is first needed.

use std::sync::OnceLock;

use hushflow_ir::{Diagnostic, Sources, Span};

use super::ast::Stmt;
use super::{Unescaped, parse_block};

#[derive(Clone, Debug)]
pub struct Deferred {
    span: Span,
    /// The text, if it is not that of the span.
    generated: Option<String>,
    parsed: OnceLock<Result<Stmt, Diagnostic>>,
}

impl Deferred {
    pub(super) fn unparsed(span: Span) -> Deferred {
        Deferred { span, generated: None, parsed: OnceLock::new() }
    }

    /// Code that the language implies. All of its parts get the one span.
    pub fn generated(span: Span, statements: &str) -> Deferred {
        Deferred { generated: Some(format!("{{{statements}}}")), ..Deferred::unparsed(span) }
    }

    /// From brace to brace.
    pub fn span(&self) -> Span {
        self.span
    }

    pub(super) fn parsed_mut(&mut self) -> Option<&mut Stmt> {
        self.parsed.get_mut()?.as_mut().ok()
    }

    pub fn get(&self, sources: &Sources) -> Result<&Stmt, &Diagnostic> {
        let parse = || {
            if let Some(text) = &self.generated {
                return parse_block(text, &|_, _| self.span);
            }
            let text = Unescaped::new(sources.text(self.span));
            let offset = |at| self.span.start as usize + text.original(at);
            parse_block(&text.text, &|start, end| {
                Span::new(self.span.file, offset(start), offset(end))
            })
        };
        self.parsed.get_or_init(parse).as_ref()
    }
}

impl From<Stmt> for Deferred {
    fn from(body: Stmt) -> Deferred {
        Deferred { span: body.span, generated: None, parsed: OnceLock::from(Ok(body)) }
    }
}
