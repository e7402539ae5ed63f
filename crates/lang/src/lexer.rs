//! Splits text into tokens.

use hushflow_ir::{Diagnostic, FileId, Span};
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::Result;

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
        let (kind, length) = match rest.as_bytes() {
            [] => (Kind::End, 0),
            [b'=', b'=', b'>', ..] => (Kind::Fixed, 3),
            [b'=' | b'<' | b'>' | b'!' | b':', b'=', ..] => (Kind::Fixed, 2),
            [first @ (b'&' | b'|' | b':'), second, ..] if first == second => (Kind::Fixed, 2),
            [b'(' | b')' | b'{' | b'}' | b'[' | b']' | b';' | b',' | b'.' | b'?' | b':', ..]
            | [b'=' | b'<' | b'>' | b'!' | b'+' | b'-' | b'*' | b'/' | b'%', ..] => {
                (Kind::Fixed, 1)
            }
            [b'0'..=b'9', ..] => (Kind::Number, word(rest).len()),
            _ if rest.starts_with(|first| first == '_' || is_xid_start(first)) => {
                let word = word(rest);
                (if is_reserved(word) { Kind::Fixed } else { Kind::Name }, word.len())
            }
            _ => {
                let first = rest.chars().next().unwrap_or_default();
                return Err(stray(first, self.span(first.len_utf8())));
            }
        };
        let text = &rest[..length];
        let span = self.span(text.len());
        self.offset += text.len();
        Ok(Token { kind, text, span })
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            let rest = || &self.text[self.offset..];
            self.offset += match &self.text.as_bytes()[self.offset..] {
                [b' ' | b'\t'..=b'\r', ..] => 1,
                [b'/', b'/', ..] => rest().find(['\n', '\r']).unwrap_or(rest().len()),
                [b'/', b'*', ..] => {
                    let unclosed =
                        || Diagnostic::at(self.span(2), "this comment has no closing `*/`");
                    rest()[2..].find("*/").ok_or_else(unclosed)? + "/**/".len()
                }
                [0x80..=0xff, ..] if rest().starts_with(char::is_whitespace) => {
                    rest().len() - rest().trim_start().len()
                }
                _ => return Ok(()),
            };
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

/// The letters and digits at the start of the text.
fn word(text: &str) -> &str {
    &text[..text.find(|character| !is_xid_continue(character)).unwrap_or(text.len())]
}

/// The words that cannot be names. All other keywords are told from names by where they stand.
fn is_reserved(word: &str) -> bool {
    matches!(word, "if" | "else" | "while" | "invariant" | "new" | "forall" | "exists")
        || matches!(word, "true" | "false" | "null")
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
