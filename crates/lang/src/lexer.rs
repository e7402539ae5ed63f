//! Splits text into tokens.

use hushflow_ir::{Diagnostic, FileId, Span};
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::Result;

/// The words that cannot be names. All other keywords are told from names by where they stand.
const RESERVED: [&str; 10] =
    ["if", "else", "while", "invariant", "new", "true", "false", "null", "forall", "exists"];

/// A symbol comes before those that are its prefixes.
const SYMBOLS: [&str; 29] = [
    ";", "(", ")", "{", "}", "==>", "==", "=", "+", "-", "*", "/", "%", "<=", "<", ">=", ">", "!=",
    "!", "&&", "||", ",", ".", "::", ":=", ":", "?", "[", "]",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    Number,
    /// A symbol or a reserved word.
    Fixed,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'s> {
    pub kind: Kind,
    pub text: &'s str,
    pub span: Span,
}

/// A place in the text. A copy looks ahead.
#[derive(Clone, Copy)]
pub(crate) struct Lexer<'s> {
    text: &'s str,
    file: FileId,
    offset: usize,
}

impl<'s> Lexer<'s> {
    pub fn new(text: &'s str, file: FileId) -> Self {
        Lexer { text, file, offset: 0 }
    }

    /// At the end of the text, this gives `Kind::End` for ever.
    pub fn token(&mut self) -> Result<Token<'s>> {
        self.skip_blanks()?;
        let rest = &self.text[self.offset..];
        let word = || &rest[..rest.find(|c| !is_xid_continue(c)).unwrap_or(rest.len())];
        let (kind, text) = match rest.chars().next() {
            None => (Kind::End, rest),
            Some(first) if first.is_ascii_digit() => (Kind::Number, word()),
            Some(first) if starts_name(first) => {
                let word = word();
                (if RESERVED.contains(&word) { Kind::Fixed } else { Kind::Name }, word)
            }
            Some(first) => match SYMBOLS.iter().find(|symbol| rest.starts_with(**symbol)) {
                Some(symbol) => (Kind::Fixed, *symbol),
                None => return Err(stray(first, self.span(first.len_utf8()))),
            },
        };
        let span = self.span(text.len());
        self.offset += text.len();
        Ok(Token { kind, text, span })
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            let rest = self.text[self.offset..].trim_start();
            self.offset = self.text.len() - rest.len();
            if rest.starts_with("//") {
                self.offset += rest.find(['\n', '\r']).unwrap_or(rest.len());
            } else if let Some(comment) = rest.strip_prefix("/*") {
                let unclosed = || Diagnostic::at(self.span(2), "this comment has no closing `*/`");
                self.offset += comment.find("*/").ok_or_else(unclosed)? + "/**/".len();
            } else {
                return Ok(());
            }
        }
    }

    fn span(&self, length: usize) -> Span {
        Span::new(self.file, self.offset, self.offset + length)
    }
}

/// The tokens in `span` on one line, without comments: how a report names a term or claim.
pub(crate) fn spelling(text: &str, span: Span) -> String {
    let mut lexer = Lexer::new(&text[span.start as usize..span.end as usize], span.file);
    let (mut spelled, mut end) = (String::new(), 0);
    while let Ok(token) = lexer.token()
        && token.kind != Kind::End
    {
        if token.span.start > end {
            spelled.push(' ');
        }
        spelled.push_str(token.text);
        end = token.span.end;
    }
    spelled
}

fn starts_name(character: char) -> bool {
    character == '_' || is_xid_start(character)
}

fn stray(character: char, span: Span) -> Diagnostic {
    let code = u32::from(character);
    let shown = match character {
        _ if character.is_ascii_graphic() => format!("`{character}`"),
        _ if character.escape_debug().len() == 1 => format!("`{character}` (U+{code:04X})"),
        _ => format!("U+{code:04X}"),
    };
    let error = Diagnostic::at(span, format!("unexpected character {shown}"));
    match character {
        '&' | '|' | '^' | '~' => {
            error.with_help("there are `&&`, `||` and `!`, but no bit operators")
        }
        '"' | '\'' => error.with_help("there are no strings; a `sort` can stand for them"),
        '#' => error.with_help("a comment starts with `//`"),
        _ => error,
    }
}
