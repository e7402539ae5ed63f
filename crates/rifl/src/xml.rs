//! XML as a policy may use it: no entities, bounded nesting, and nothing loaded from outside.

use hushflow_ir::{Diagnostic, FileId, Span};
use roxmltree::{Node, ParsingOptions};

use super::document::Word;

/// The parser recurses on nested elements.
const MAX_DEPTH: usize = 200;
/// The parser compares a tag's attributes in pairs.
const MAX_TAG_BYTES: usize = 16 * 1024;

pub fn parse(file: FileId, text: &str) -> Result<roxmltree::Document<'_>, Diagnostic> {
    check_limits(file, text)?;
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let parsed = stacker::maybe_grow(4 << 20, 8 << 20, || {
        roxmltree::Document::parse_with_options(text, options)
    });
    parsed.map_err(|error| {
        use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
        let position = error.pos();
        let at = match error {
            UnclosedRootNode | UnexpectedEndOfStream => text.trim_end().len(),
            _ => offset(text, position.row as usize, position.col as usize),
        };
        let cause = error.to_string().replace(&format!(" at {position}"), "");
        Diagnostic::at(Span::new(file, at, at), format!("the policy is not XML: {cause}"))
    })
}

fn offset(text: &str, row: usize, column: usize) -> usize {
    let line: usize = text.split_inclusive('\n').take(row.saturating_sub(1)).map(str::len).sum();
    let before = text[line..].chars().take(column.saturating_sub(1));
    line + before.map(char::len_utf8).sum::<usize>()
}

fn check_limits(file: FileId, text: &str) -> Result<(), Diagnostic> {
    let refuse = |at, message: String| Diagnostic::at(Span::new(file, at, at + 1), message);
    if let Some(at) = text.find("<!ENTITY") {
        let error = refuse(at, "a policy may not declare XML entities".to_owned());
        return Err(error.with_help("write the text out where it is used"));
    }
    let (mut next, mut depth) = (0, 0_usize);
    while let Some(start) = text[next..].find('<').map(|found| next + found) {
        let rest = &text[start..];
        let opaque = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"), ("<!", ">")];
        if let Some((open, close)) = opaque.iter().find(|(open, _)| rest.starts_with(open)) {
            let Some(length) = rest[open.len()..].find(close) else { break };
            next = start + open.len() + length;
            continue;
        }
        let tag = &rest[..tag_length(rest)];
        next = start + tag.len();
        if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !tag.ends_with("/>") {
            depth += 1;
        }
        if depth > MAX_DEPTH {
            return Err(refuse(start, format!("elements nest more than {MAX_DEPTH} deep")));
        }
        if tag.len() > MAX_TAG_BYTES {
            return Err(refuse(start, format!("a tag is longer than {MAX_TAG_BYTES} bytes")));
        }
    }
    Ok(())
}

/// Up to the first `>` outside quotes, or to the next `<`, which no tag can hold.
fn tag_length(text: &str) -> usize {
    let mut quote = None;
    for (at, byte) in text.bytes().enumerate().skip(1) {
        match (byte, quote) {
            (b'<', _) => return at,
            (b'>', None) => return at + 1,
            (b'"' | b'\'', None) => quote = Some(byte),
            (_, Some(open)) if open == byte => quote = None,
            _ => {}
        }
    }
    text.len()
}

/// An element, whose accessors refuse what the grammar does not allow.
#[derive(Clone, Copy)]
pub struct Element<'a> {
    file: FileId,
    node: Node<'a, 'a>,
}

impl<'a> Element<'a> {
    pub fn root(file: FileId, document: &'a roxmltree::Document<'a>) -> Element<'a> {
        Element { file, node: document.root_element() }
    }

    pub fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    /// The place of the start tag.
    pub fn span(self) -> Span {
        let start = self.node.range().start;
        let length = tag_length(&self.node.document().input_text()[start..]);
        Span::new(self.file, start, start + length)
    }

    pub fn error(self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::at(self.span(), message)
    }

    /// The child elements, which must all have one of these names.
    pub fn children(self, allowed: &[&str]) -> Result<Vec<Element<'a>>, Diagnostic> {
        let nodes = self.node.children().filter(Node::is_element);
        let children: Vec<_> = nodes.map(|node| Element { node, ..self }).collect();
        let Some(stray) = children.iter().find(|child| !allowed.contains(&child.name())) else {
            return Ok(children);
        };
        let error = stray.error(format!("`<{}>` cannot hold `<{}>`", self.name(), stray.name()));
        Err(match allowed {
            [] => error,
            _ => error.with_help(format!("expected `<{}>`", allowed.join(">`, `<"))),
        })
    }

    /// The one child element, which must have one of these names.
    pub fn only_child(self, allowed: &[&str]) -> Result<Element<'a>, Diagnostic> {
        match self.children(allowed)?[..] {
            [child] => Ok(child),
            _ => Err(self.error(format!(
                "`<{}>` holds exactly one of `<{}>`",
                self.name(),
                allowed.join(">`, `<")
            ))),
        }
    }

    pub fn attribute(self, name: &str) -> Result<Word, Diagnostic> {
        let missing = || self.error(format!("`<{}>` lacks the attribute `{name}`", self.name()));
        let attribute = self.node.attribute_node(name).ok_or_else(missing)?;
        let range = attribute.range_value();
        let span = Span::new(self.file, range.start, range.end);
        Ok(Word { text: attribute.value().trim().to_owned(), span })
    }

    pub fn text(self) -> Word {
        let parts = self.node.children().filter(Node::is_text).filter_map(|node| node.text());
        let range = self.node.range();
        let span = Span::new(self.file, range.start, range.end);
        Word { text: parts.collect::<String>().trim().to_owned(), span }
    }
}
