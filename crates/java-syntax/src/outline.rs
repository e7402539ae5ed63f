//! One pass over the tokens, before parsing: comments, literals and brackets.
//!
//! It refuses at once what would cost the parser long to recover from. The parser then gets a text
//! of the same length in which all that its grammar could misread is masked: comments, the insides
//! of literals, letters beyond ASCII, and a name in parentheses that is no cast.

use std::ops::Range;

use hushflow_ir::{Diagnostic, Span};

use super::MAX_BRACKETS;
use super::reader::Place;
use crate::operator::Primitive;

#[derive(Default)]
pub(super) struct Outline {
    /// The JML comments, each with its offset in the translated text.
    pub comments: Vec<(usize, Span)>,
    /// What the parser need not see, and the byte that stands in for it.
    blanks: Vec<(Range<usize>, u8)>,
}

enum Token {
    Comment,
    /// A string, a character or a text block, with the length of its delimiter.
    Literal(usize),
    Unclosed(&'static str),
    Byte(u8),
}

/// The token that starts at `at`, and its end.
fn token(text: &[u8], at: usize) -> (Token, usize) {
    let rest = &text[at..];
    match rest {
        [b'/', b'/', ..] => {
            let length = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            (Token::Comment, at + length.unwrap_or(rest.len()))
        }
        [b'/', b'*', inside @ ..] => match inside.windows(2).position(|pair| pair == b"*/") {
            Some(length) => (Token::Comment, at + length + 4),
            None => (Token::Unclosed("comment"), text.len()),
        },
        [b'"', b'"', b'"', ..] => quoted(text, at, b"\"\"\"", "text block"),
        [b'"', ..] => quoted(text, at, b"\"", "string"),
        [b'\'', ..] => quoted(text, at, b"'", "character literal"),
        _ => (Token::Byte(text[at]), at + 1),
    }
}

fn quoted(text: &[u8], start: usize, delimiter: &[u8], what: &'static str) -> (Token, usize) {
    let mut at = start + delimiter.len();
    while at < text.len() && (delimiter.len() > 1 || !matches!(text[at], b'\n' | b'\r')) {
        if text[at..].starts_with(delimiter) {
            return (Token::Literal(delimiter.len()), at + delimiter.len());
        }
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    (Token::Unclosed(what), text.len())
}

fn tokens(text: &str) -> impl Iterator<Item = (Token, Range<usize>)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at;
        let (token, end) = (at < text.len()).then(|| token(text.as_bytes(), at))?;
        at = end;
        Some((token, start..end))
    })
}

/// Where the characters start that are outside comments and literals.
pub(super) fn code_offsets(text: &str) -> impl Iterator<Item = usize> {
    let code = tokens(text).filter(|(token, _)| matches!(token, Token::Byte(_)));
    code.map(|(_, range)| range.start).filter(|&at| text.is_char_boundary(at))
}

/// Whether a comment starts as `//@`, `/*@` or, with keys, as `/*+KEY@`.
fn is_jml(comment: &str) -> bool {
    let rest = &comment[2..];
    let is_key = |c: char| c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '_');
    let after_keys =
        if rest.starts_with(['+', '-']) { rest.trim_start_matches(is_key) } else { rest };
    after_keys.starts_with('@')
}

impl Outline {
    pub fn of(text: &str, place: Place) -> Result<Outline, Diagnostic> {
        let error = |at, message: String| Err(Diagnostic::at(place(at, at + 1), message));
        let mut outline = Outline::default();
        let mut open = Vec::new();
        for (token, Range { start, end }) in tokens(text) {
            match token {
                Token::Comment => {
                    if is_jml(&text[start..end]) {
                        outline.comments.push((start, place(start, end)));
                    }
                    outline.blanks.push((start..end, b' '));
                }
                Token::Literal(quotes) => outline.blanks.push((start + quotes..end - quotes, b'x')),
                Token::Unclosed(what) => return error(start, format!("this {what} never ends")),
                Token::Byte(b'(' | b'[' | b'{') if open.len() == MAX_BRACKETS => {
                    return error(start, format!("brackets nest more than {MAX_BRACKETS} deep"));
                }
                Token::Byte(opener @ (b'(' | b'[' | b'{')) => open.push((opener, start)),
                Token::Byte(closer @ (b')' | b']' | b'}')) => match open.pop() {
                    Some((b'(', at)) if closer == b')' => outline.mask_operand(text, at + 1..start),
                    Some((opener, _)) if closer_of(opener) == char::from(closer) => {}
                    Some((opener, _)) => {
                        let (wanted, found) = (closer_of(opener), char::from(closer));
                        return error(start, format!("expected `{wanted}`, found `{found}`"));
                    }
                    None => {
                        return error(start, format!("`{}` closes nothing", char::from(closer)));
                    }
                },
                // A file may end with Control-Z (JLS 3.5).
                Token::Byte(0x1a) if text[end..].trim().is_empty() => {
                    outline.blanks.push((start..end, b' '));
                }
                Token::Byte(byte @ (0..=8 | 0xb | 0xe..=0x1f | 0x7f | b'\\' | b'#' | b'`')) => {
                    return error(start, format!("illegal character {:?}", char::from(byte)));
                }
                Token::Byte(0xc0..) => match text[start..].chars().next() {
                    Some(letter) if !is_letter(letter) => {
                        return error(start, format!("illegal character {letter:?}"));
                    }
                    letter => {
                        outline.blanks.push((start..start + letter.map_or(1, char::len_utf8), b'x'))
                    }
                },
                Token::Byte(_) => {}
            }
        }
        match open.pop() {
            Some((opener, at)) => {
                error(at, format!("the file ends before this `{}` is closed", char::from(opener)))
            }
            None => Ok(outline),
        }
    }

    /// The grammar takes `(a) - b` for a cast, which only a primitive type makes it (JLS 15.16).
    /// So the parser sees a number in place of the name.
    fn mask_operand(&mut self, text: &str, inside: Range<usize>) {
        let is_code = |(token, _): &(Token, _)| {
            !matches!(token, Token::Comment | Token::Byte(b' ' | b'\t'..=b'\r'))
        };
        let after = &text[inside.end + 1..];
        let next = tokens(after).find(is_code).map_or("", |(_, range)| &after[range.start..]);
        if next.starts_with(['+', '-'])
            && !next.starts_with("->")
            && dotted_name(&text[inside.clone()]).is_some()
        {
            self.blanks.push((inside, b'1'));
        }
    }

    /// The text for the parser, with all offsets kept.
    pub fn readable(&self, text: &str) -> Vec<u8> {
        let mut bytes = text.as_bytes().to_vec();
        for (range, blank) in &self.blanks {
            bytes[range.clone()].fill(*blank);
        }
        bytes
    }
}

/// Whether a character can be part of an identifier.
pub(super) fn is_letter(character: char) -> bool {
    unicode_ident::is_xid_continue(character)
        || matches!(character, '$' | '¢'..='¥' | '\u{20a0}'..='\u{20bf}')
}

/// The parts of a text that is a name such as `a.b`, and nothing else but space and comments.
pub(super) fn dotted_name(text: &str) -> Option<Vec<String>> {
    let mut code = Vec::new();
    for (token, _) in tokens(text) {
        match token {
            Token::Comment => code.push(b' '),
            Token::Byte(byte) if !byte.is_ascii_punctuation() || b"._$".contains(&byte) => {
                code.push(byte)
            }
            _ => return None,
        }
    }
    let is_keyword = |word| matches!(word, "this" | "super" | "class" | "true" | "false" | "null");
    let is_name = |word: &str| {
        word.starts_with(|first: char| !first.is_ascii_digit())
            && word.chars().all(is_letter)
            && Primitive::named(word).is_none()
    };
    let code = String::from_utf8(code).ok()?;
    let parts = code.split('.').map(str::trim);
    parts.map(|word| (is_name(word) && !is_keyword(word)).then(|| word.to_owned())).collect()
}

fn closer_of(opener: u8) -> char {
    match opener {
        b'(' => ')',
        b'[' => ']',
        _ => '}',
    }
}

/// The insides of the bodies of methods, in a file known to be well formed.
pub(super) fn method_bodies(text: &str) -> Vec<Range<usize>> {
    let mut bodies = Vec::new();
    let mut tokens = tokens(text);
    // The member so far, less its comments and literals.
    let mut header = String::new();
    let mut parentheses = 0usize;
    while let Some((token, range)) = tokens.next() {
        let Token::Byte(byte) = token else { continue };
        match byte {
            b'(' => parentheses += 1,
            b')' => parentheses = parentheses.saturating_sub(1),
            _ => {}
        }
        if parentheses > 0 || !matches!(byte, b'{' | b'}' | b';') {
            header.push(char::from(byte));
            continue;
        }
        let says = |words: [&str; 2]| header.split_whitespace().any(|word| words.contains(&word));
        if byte == b'{' && !says(["class", "interface"]) {
            let end = end_of_block(&mut tokens);
            if header.contains('=') {
                continue;
            }
            let body = range.end..end.unwrap_or(text.len());
            let calls = |word| text[body.clone()].contains(word);
            // A call of another constructor does not parse outside its constructor.
            if header.contains(')')
                && !says(["enum", "record"])
                && !calls("super(")
                && !calls("this(")
            {
                bodies.push(body);
            }
        }
        header.clear();
    }
    bodies
}

/// Consumes a block whose opening brace was just read, and gives the offset of its closing one.
fn end_of_block(tokens: &mut impl Iterator<Item = (Token, Range<usize>)>) -> Option<usize> {
    let mut depth = 1;
    let mut braces = tokens.filter(|(token, _)| {
        depth += i32::from(matches!(token, Token::Byte(b'{')));
        depth -= i32::from(matches!(token, Token::Byte(b'}')));
        depth == 0
    });
    braces.next().map(|(_, range)| range.start)
}

/// The rest of a text of this length.
pub(super) fn around(skipped: &[Range<usize>], length: usize) -> Vec<Range<usize>> {
    let starts = std::iter::once(0).chain(skipped.iter().map(|range| range.end));
    let ends = skipped.iter().map(|range| range.start).chain([length]);
    starts.zip(ends).map(|(start, end)| start..end).collect()
}

/// The text with one blank for each run of space and comments. The arguments of an annotation are
/// read as text, so a comment in parentheses stays.
pub(super) fn bare(text: &str) -> Vec<u8> {
    let (mut bare, mut parentheses) = (vec![b' '], 0usize);
    for (token, range) in tokens(text) {
        match token {
            Token::Byte(b'(') => parentheses += 1,
            Token::Byte(b')') => parentheses = parentheses.saturating_sub(1),
            _ => {}
        }
        let is_space = match token {
            Token::Comment => parentheses == 0,
            Token::Byte(byte) => byte.is_ascii_whitespace(),
            _ => false,
        };
        if !is_space {
            bare.extend(&text.as_bytes()[range]);
        } else if !bare.ends_with(b" ") {
            bare.push(b' ');
        }
    }
    bare
}
