//! Cuts the text of an annotation into tokens.

use hushflow_ir::{Diagnostic, Span};

use super::literal;
use super::tree::Literal;

#[derive(Clone, Debug)]
pub struct Token<'s> {
    pub span: Span,
    pub text: &'s str,
    pub kind: TokenKind,
}

#[derive(Clone, Debug)]
pub enum TokenKind {
    Word,
    /// A word that starts with a backslash.
    Builtin,
    Symbol(&'static str),
    Literal(Literal),
    /// Text that JML does not look into: what it is.
    Foreign(&'static str),
    End,
}

/// Longest first.
const SYMBOLS: &str = "<=!=> <==> ==> <== >>> <#= {| |} == != <= >= && || << >> <: <# -> .. \
    ++ -- += -= ( ) [ ] { } ; , . : ? = < > + - * / % & | ^ ~ !";

pub fn is_word_part(character: char) -> bool {
    character == '$' || unicode_ident::is_xid_continue(character)
}

/// Appends the tokens of `text`, which stands at `span`.
pub fn tokenize<'s>(
    text: &'s str,
    span: Span,
    tokens: &mut Vec<Token<'s>>,
) -> Result<(), Diagnostic> {
    let mut rest = text;
    loop {
        rest = skip_blank(rest);
        let Some(first) = rest.chars().next() else { return Ok(()) };
        let start = span.start as usize + text.len() - rest.len();
        let at = |length| Span::new(span.file, start, start + length);
        let (length, kind) =
            token(first, rest).map_err(|cause| Diagnostic::at(at(first.len_utf8()), cause))?;
        tokens.push(Token { span: at(length), text: &rest[..length], kind });
        rest = &rest[length..];
    }
}

/// Skips white space, the `@` of a margin, and comments inside the annotation.
fn skip_blank(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '@');
        text = if let Some(annotation) = text.strip_prefix("//@") {
            annotation
        } else if text.starts_with("//") {
            text.split_once('\n').map_or("", |(_, after)| after)
        } else if let Some(comment) = text.strip_prefix("/*") {
            comment.split_once("*/").map_or("", |(_, after)| after)
        } else {
            return text;
        };
    }
}

fn token(first: char, text: &str) -> Result<(usize, TokenKind), String> {
    let word = |text: &str| text.find(|c| !is_word_part(c)).unwrap_or(text.len());
    let second = text[first.len_utf8()..].chars().next().unwrap_or(' ');
    let literal = |(length, literal)| (length, TokenKind::Literal(literal));
    let until = |close: &str, skipped: usize, what| match text[skipped..].find(close) {
        Some(at) => Ok((skipped + at + close.len(), TokenKind::Foreign(what))),
        None => Err(format!("{what} is not closed")),
    };
    match first {
        '0'..='9' => literal::number(text).map(literal),
        '.' if second.is_ascii_digit() => literal::number(text).map(literal),
        '"' | '\'' => literal::quoted(first, text).map(literal),
        '(' if second == '*' => until("*)", 2, "an informal description"),
        '`' => until("`", 1, "a term in KeY's own syntax"),
        '\\' if is_word_part(second) => Ok((1 + word(&text[1..]), TokenKind::Builtin)),
        _ if is_word_part(first) => Ok((word(text), TokenKind::Word)),
        _ => match SYMBOLS.split(' ').find(|symbol| text.starts_with(symbol)) {
            Some(symbol) => Ok((symbol.len(), TokenKind::Symbol(symbol))),
            None => Err(format!("`{}` has no meaning in JML", first.escape_debug())),
        },
    }
}
