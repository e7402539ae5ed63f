//! Keeps source text from acting on a terminal, or from reordering what stands around it.

use std::borrow::Cow;

/// Control characters, and the marks that steer bidirectional text.
pub(crate) fn is_active(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, with a visible stand-in for each character that would act on a terminal.
pub fn inert(text: &str) -> Cow<'_, str> {
    if text.contains(is_active) { text.chars().map(stand_in).collect() } else { text.into() }
}

pub(crate) fn stand_in(character: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match character {
        '\n' | '\t' => ' ',
        ..' ' => char::from_u32(CONTROL_PICTURES + u32::from(character)).unwrap_or('\u{fffd}'),
        _ if is_active(character) => '\u{fffd}',
        _ => character,
    }
}

/// The first `length` characters of `text`, and an ellipsis if there are more.
pub(crate) fn shortened(text: &str, length: usize) -> Cow<'_, str> {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}
