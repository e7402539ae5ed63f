//! Java text as code, literals and comments. It needs no parse, and so works on any file.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Code,
    Literal,
    Comment,
}

/// The whole text in pieces, each with its offset.
pub(crate) fn pieces(text: &str) -> impl Iterator<Item = (Kind, usize, &str)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = &text[start..];
        let (kind, length) = match rest.as_bytes() {
            [] => return None,
            [b'/', b'/', ..] => (Kind::Comment, rest.find('\n').unwrap_or(rest.len())),
            [b'/', b'*', ..] => {
                (Kind::Comment, rest[2..].find("*/").map_or(rest.len(), |at| at + 4))
            }
            [b'"', b'"', b'"', ..] => (Kind::Literal, literal_length(rest, 3)),
            [b'"' | b'\'', ..] => (Kind::Literal, literal_length(rest, 1)),
            [_, later @ ..] => {
                (Kind::Code, 1 + later.iter().take_while(|byte| !b"/\"'".contains(byte)).count())
            }
        };
        start += length;
        Some((kind, start - length, &rest[..length]))
    })
}

/// Only a text block goes on past the end of its line.
fn literal_length(text: &str, quotes: usize) -> usize {
    let (bytes, mut at) = (text.as_bytes(), quotes);
    while at < bytes.len() && (quotes == 3 || bytes[at] != b'\n') {
        if bytes[at..].starts_with(&bytes[..quotes]) {
            return at + quotes;
        }
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    at.min(bytes.len())
}

/// The name in a file's `package` declaration.
pub(crate) fn package(text: &str) -> Option<String> {
    let code = pieces(text).map(|(kind, _, piece)| if kind == Kind::Code { piece } else { " " });
    let first: String = code.flat_map(str::chars).take_while(|&it| it != ';').collect();
    let mut words = first.split_whitespace().skip_while(|word| *word != "package");
    words.next().map(|_| words.collect())
}

/// Code on one line and without comments, the same however it was laid out.
pub(crate) fn compact(code: &str) -> String {
    let is_word = |character: char| character.is_alphanumeric() || "_$".contains(character);
    let mut compact = String::new();
    for (kind, _, piece) in pieces(code).filter(|(kind, ..)| *kind != Kind::Comment) {
        for (index, word) in piece.split_whitespace().enumerate() {
            let parts_words = compact.ends_with(is_word) && word.starts_with(is_word);
            if parts_words || compact.ends_with(',') || (kind == Kind::Literal && index > 0) {
                compact.push(' ');
            }
            compact.push_str(word);
        }
    }
    // A formatter may split a long string in two.
    compact.replace("\"+\"", "")
}
