//! From comments to syntax trees. Nothing here knows the Java around them.

mod clause;
mod declaration;
mod expression;
mod keywords;
mod lexer;
mod literal;
mod parser;
#[cfg(test)]
mod tests;
mod tree;

use hushflow_ir::{Diagnostic, Sources, Span};
use keywords::{COMMON, Keyword, keyword};
use lexer::{Token, is_word_part, tokenize};
use parser::Parser;
pub use tree::*;

/// Parses the annotations among neighbouring comments as one text, as KeY does.
pub fn parse(sources: &Sources, comments: &[Span]) -> Result<Annotation, Diagnostic> {
    let mut tokens = Vec::new();
    for span in comments.iter().filter_map(|comment| content(sources, *comment)) {
        let text = sources.text(span);
        if is_open(&tokens) || !is_prose(text) {
            tokenize(text, span, &mut tokens)?;
        }
    }
    Parser::new(tokens).annotation()
}

/// Whether a comment has a trace of a flow clause, even of one that does not parse.
pub fn mentions_flow(text: &str) -> bool {
    [r"\by", r"\declassifies", "determines", "separates"].iter().any(|word| text.contains(word))
}

/// The expression that a Java method's body returns, if the body is only `if` and `return`.
pub fn returned(sources: &Sources, body: Span) -> Option<Node> {
    let text = sources.text(body);
    // Java reads these before it finds the ends of comments and literals, and the lexer does not.
    if text.contains(r"\u") || text.contains("//@") {
        return None;
    }
    let mut tokens = Vec::new();
    tokenize(text, body, &mut tokens).ok()?;
    Parser::new(tokens).returned().ok()
}

/// What follows the `@` of a comment, if it is an annotation that KeY would read.
fn content(sources: &Sources, comment: Span) -> Option<Span> {
    let text = sources.text(comment);
    let inner = text.strip_prefix("//").or_else(|| text.strip_prefix("/*")?.strip_suffix("*/"))?;
    let marker = inner.find(|c| !is_word_part(c) && c != '+' && c != '-')?;
    let (keys, rest) = inner.split_at(marker);
    let start = comment.start as usize + "//".len();
    (rest.starts_with('@') && is_enabled(keys))
        .then(|| Span::new(comment.file, start + marker + 1, start + inner.len()))
}

/// Whether keys such as `+KeY-ESC` before the `@` select the annotation.
fn is_enabled(keys: &str) -> bool {
    let signs = keys.matches(['+', '-']);
    let keyed: Vec<_> = signs.zip(keys.split(['+', '-']).skip(1)).collect();
    let names_us = |sign| {
        let is_ours = |key: &str| ["key", "hushflow"].contains(&key.to_lowercase().as_str());
        keyed.iter().any(|&(found, key)| found == sign && is_ours(key))
    };
    let well_formed = keys.starts_with(['+', '-']) && keyed.iter().all(|(_, key)| !key.is_empty());
    keys.is_empty() || (well_formed && !names_us("-") && (names_us("+") || !keys.contains('+')))
}

/// Whether the tokens stop in the middle of a clause.
fn is_open(tokens: &[Token]) -> bool {
    tokens.last().is_some_and(|last| {
        let closes = matches!(last.text, ";" | "}" | "|}");
        !closes && !matches!(keyword(last.text), Some(Keyword::Modifier(_)))
    })
}

/// Whether a comment only looks like JML, as `//@Override` and `//@formatter:off` do. One with a
/// trace of a clause is JML, so that a mistyped keyword is an error.
fn is_prose(text: &str) -> bool {
    let spaced = text.starts_with(char::is_whitespace);
    let text = text.trim_matches(|c: char| c.is_whitespace() || c == '@');
    let first = text.split(|c| !is_word_part(c)).next().unwrap_or("");
    if keyword(first).is_some() {
        return false;
    }
    let like_clause = text.ends_with(';') && (spaced || first.starts_with(char::is_lowercase));
    let is_near = |word: &str| word.len() > 5 && strsim::damerau_levenshtein(word, first) == 1;
    let like_keyword = spaced && COMMON.split(' ').any(is_near);
    let bracket = text.starts_with("{|") || text.starts_with("|}");
    !(mentions_flow(text) || like_clause || like_keyword || bracket)
}
