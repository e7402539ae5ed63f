//! A recursive-descent parser. This file has its cursor and its guard on nesting.

mod declarations;
mod statements;
mod terms;

use hushflow_ir::{Diagnostic, FileId, Span};
use hushflow_logic::deep;

use crate::Result;
use crate::lexer::{Kind, Lexer, Token};
use crate::limits::MAX_NESTING;
use crate::syntax::{File, Name, Uses};

pub(crate) fn parse(text: &str, file: FileId) -> Result<File<'_>> {
    let mut lexer = Lexer::new(text, file);
    let token = lexer.token()?;
    Parser { text, lexer, token, previous: token.span, depth: 0, deepest: 0, uses: Uses::default() }
        .file()
}

struct Parser<'s> {
    text: &'s str,
    /// Stands after `token`.
    lexer: Lexer<'s>,
    token: Token<'s>,
    previous: Span,
    /// The depth in the tree of what is being read.
    depth: usize,
    /// The greatest depth within the term that is being read. It grows when an operator puts what
    /// has been read below a new node.
    deepest: usize,
    uses: Uses,
}

impl<'s> Parser<'s> {
    fn advance(&mut self) -> Result<Token<'s>> {
        self.previous = self.token.span;
        Ok(std::mem::replace(&mut self.token, self.lexer.token()?))
    }

    /// The token after the current one.
    fn peek(&self) -> Result<Token<'s>> {
        let mut ahead = self.lexer;
        ahead.token()
    }

    #[inline]
    fn at(&self, text: &str) -> bool {
        self.token.text == text
    }

    #[inline]
    fn eat(&mut self, text: &str) -> Result<bool> {
        let found = self.at(text);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    #[inline]
    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text)? { Ok(()) } else { Err(self.missing(text)) }
    }

    fn missing(&self, text: &str) -> Diagnostic {
        let mut error = self.expected(&format!("`{text}`"));
        if self.starts_line() {
            error.span = Some(self.previous);
        }
        if self.at("=") { error.with_help("`==` compares, and `=` assigns") } else { error }
    }

    fn name(&mut self, what: &str) -> Result<Name<'s>> {
        if self.token.kind != Kind::Name {
            return Err(self.expected(what));
        }
        self.advance().map(|Token { text, span, .. }| Name { text, span })
    }

    /// One item or more, with `separator` between them.
    fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator)? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Any number of items, with commas between them and brackets around them.
    fn bracketed<T>(
        &mut self,
        [open, close]: [&str; 2],
        item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        self.expect(open)?;
        let items = if self.at(close) { Vec::new() } else { self.separated(",", item)? };
        self.expect(close)?;
        Ok(items)
    }

    fn starts_line(&self) -> bool {
        let gap = self.text.get(self.previous.end as usize..self.token.span.start as usize);
        gap.is_some_and(|gap| gap.contains('\n'))
    }

    fn expected(&self, what: &str) -> Diagnostic {
        match self.token {
            Token { kind: Kind::End, .. } => {
                Diagnostic::at(self.previous, format!("expected {what}, but the file ends"))
            }
            Token { text, span, .. } => {
                let shown = &text[..text.floor_char_boundary(80)];
                Diagnostic::at(span, format!("expected {what}, found `{shown}`"))
            }
        }
    }

    /// Reads something that lies one level deeper in the tree.
    #[inline]
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        self.reach(self.depth)?;
        let result = deep(|| read(self));
        self.depth -= 1;
        result
    }

    /// Notes that the term read so far goes below a new node.
    fn sink(&mut self) -> Result<()> {
        self.reach(self.deepest + 1)
    }

    #[inline]
    fn reach(&mut self, depth: usize) -> Result<()> {
        self.deepest = self.deepest.max(depth);
        if depth <= MAX_NESTING { Ok(()) } else { Err(self.too_deep()) }
    }

    fn too_deep(&self) -> Diagnostic {
        let message = format!("the nesting here is deeper than the limit of {MAX_NESTING}");
        Diagnostic::at(self.token.span, message).with_help("keep parts of it in scratch variables")
    }
}
