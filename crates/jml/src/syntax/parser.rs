//! The cursor over tokens that both grammars share, with the grammar of types.

use hushflow_ir::{Diagnostic, Span};
use hushflow_logic::deep;

use super::lexer::{Token, TokenKind};
use super::tree::{Declared, TypeName};

/// No tree is deeper than this, so that all later steps may recurse on one.
pub const MAX_NESTING: usize = 200;

pub type Parsed<T> = Result<T, Diagnostic>;

pub struct Parser<'s> {
    tokens: Vec<Token<'s>>,
    end: Token<'s>,
    pub position: usize,
    pub depth: usize,
}

impl<'s> Parser<'s> {
    pub fn new(tokens: Vec<Token<'s>>) -> Parser<'s> {
        let span = tokens.last().map(|last| last.span).unwrap_or_default();
        let end = Token { span, text: "", kind: TokenKind::End };
        Parser { tokens, end, position: 0, depth: 0 }
    }

    pub fn ahead(&self, distance: usize) -> &Token<'s> {
        self.tokens.get(self.position + distance).unwrap_or(&self.end)
    }

    pub fn peek(&self) -> &Token<'s> {
        self.ahead(0)
    }

    pub fn at(&self, text: &str) -> bool {
        self.peek().text == text
    }

    pub fn at_end(&self) -> bool {
        self.position >= self.tokens.len()
    }

    pub fn advance(&mut self) -> Token<'s> {
        let token = self.peek().clone();
        self.position += 1;
        token
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        self.position += usize::from(found);
        found
    }

    pub fn require(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let Token { span, text, kind } = self.peek();
        let found = match kind {
            TokenKind::End => "the end of the annotation".to_owned(),
            TokenKind::Foreign(what) => (*what).to_owned(),
            _ => format!("`{text}`"),
        };
        Diagnostic::at(*span, format!("expected {what} in this JML, found {found}"))
    }

    /// From `start` to the last token that was read.
    pub fn since(&self, start: Span) -> Span {
        let last = self.position.checked_sub(1).and_then(|last| self.tokens.get(last));
        start.to(last.unwrap_or(&self.end).span)
    }

    /// Whether a `(` stands before the last token that was read.
    pub fn follows_bracket(&self) -> bool {
        let before = self.position.checked_sub(2).and_then(|before| self.tokens.get(before));
        before.is_some_and(|token| token.text == "(")
    }

    /// Counts one more level, until the enclosing [`Parser::nested`] ends.
    pub fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            let message = format!("this JML is nested more than {MAX_NESTING} levels deep");
            return Err(Diagnostic::at(self.peek().span, message));
        }
        Ok(())
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        let result = self.descend().and_then(|()| deep(|| parse(self)));
        self.depth = depth;
        result
    }

    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// A list, perhaps empty, in round brackets.
    pub fn bracketed<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.require("(")?;
        let items = if self.at(")") { Vec::new() } else { self.list(item)? };
        self.require(")")?;
        Ok(items)
    }

    pub fn word(&mut self, what: &str) -> Parsed<&'s str> {
        match self.peek().kind {
            TokenKind::Word => Ok(self.advance().text),
            _ => Err(self.expected(what)),
        }
    }

    /// Skips one token, or a whole bracket if it opens one.
    pub fn skip_group(&mut self) -> Parsed<()> {
        let mut open = Vec::new();
        loop {
            match self.peek().text {
                "(" => open.push(")"),
                "[" => open.push("]"),
                "{" => open.push("}"),
                text @ (")" | "]" | "}" | "") => match open.pop() {
                    Some(close) if close == text => {}
                    close => return Err(self.expected(&format!("`{}`", close.unwrap_or(";")))),
                },
                _ => {}
            }
            self.advance();
            if open.is_empty() {
                return Ok(());
            }
        }
    }

    pub fn type_name(&mut self) -> Parsed<TypeName> {
        let start = self.peek().span;
        let mut name = match self.peek().kind {
            TokenKind::Builtin => self.advance().text.to_owned(),
            _ => self.word("a type")?.to_owned(),
        };
        self.skip_type_arguments()?;
        while self.at(".") && matches!(self.ahead(1).kind, TokenKind::Word) {
            name.extend([self.advance().text, self.advance().text]);
            self.skip_type_arguments()?;
        }
        let dimensions = self.dimensions()?;
        Ok(TypeName { span: self.since(start), name, dimensions })
    }

    fn dimensions(&mut self) -> Parsed<usize> {
        self.nested(|parser| {
            let mut count = 0;
            while parser.at("[") && parser.ahead(1).text == "]" {
                parser.descend()?;
                parser.position += 2;
                count += 1;
            }
            Ok(count)
        })
    }

    fn skip_type_arguments(&mut self) -> Parsed<()> {
        let mut open = 0;
        while open > 0 || self.at("<") {
            match self.peek().text {
                "<" => open += 1,
                close @ (">" | ">>" | ">>>") if close.len() <= open => open -= close.len(),
                "," | "." | "?" | "[" | "]" => {}
                _ if matches!(self.peek().kind, TokenKind::Word) => {}
                _ => return Err(self.expected("`>`")),
            }
            self.advance();
        }
        Ok(())
    }

    /// A name, perhaps with brackets after it, of this type.
    pub fn declared(&mut self, ty: &TypeName) -> Parsed<Declared> {
        let span = self.peek().span;
        let name = self.word("a name")?.to_owned();
        let dimensions = ty.dimensions + self.dimensions()?;
        Ok(Declared { span, name, ty: TypeName { dimensions, ..ty.clone() } })
    }

    pub fn skip_nullness(&mut self) {
        while self.eat("nullable") || self.eat("non_null") || self.eat("final") {}
    }
}
