//! Unicode escapes (JLS 3.3), which are translated before anything else is read.

use std::borrow::Cow;
use std::fmt::Write;

/// A text with its escapes translated, and the way back to the offsets of the original.
pub struct Unescaped<'a> {
    pub text: Cow<'a, str>,
    /// After each escape: the offset here, and in the original.
    shifts: Vec<(usize, usize)>,
}

impl<'a> Unescaped<'a> {
    pub fn new(original: &'a str) -> Unescaped<'a> {
        if !original.contains("\\u") {
            return Unescaped { text: Cow::Borrowed(original), shifts: Vec::new() };
        }
        let mut text = String::with_capacity(original.len());
        let mut shifts = Vec::new();
        let mut at = 0;
        while let Some(found) = original[at..].find('\\') {
            text.push_str(&original[at..at + found]);
            at += found;
            if let Some(length) = translate(&original[at..], &mut text) {
                at += length;
                shifts.push((text.len(), at));
            } else {
                // The second of two backslashes starts no escape.
                let length = if original[at..].starts_with("\\\\") { 2 } else { 1 };
                text.push_str(&original[at..at + length]);
                at += length;
            }
        }
        text.push_str(&original[at..]);
        Unescaped { text: Cow::Owned(text), shifts }
    }

    pub fn original(&self, offset: usize) -> usize {
        let before = self.shifts.partition_point(|shift| shift.0 <= offset);
        let (here, there) = self.shifts[..before].last().copied().unwrap_or_default();
        there + (offset - here)
    }
}

/// Appends what the escape at the start of `rest` stands for, and returns its length.
fn translate(rest: &str, text: &mut String) -> Option<usize> {
    let (unit, length) = code_unit(rest)?;
    if let Some((low, more)) = code_unit(&rest[length..])
        && let Some(Ok(pair)) = char::decode_utf16([unit, low]).next()
        && pair.len_utf16() == 2
    {
        text.push(pair);
        return Some(length + more);
    }
    match char::from_u32(unit.into()) {
        Some(character) if unit != 0 => text.push(character),
        // A string cannot hold half a pair, and the parser stops at NUL. Literals read the escape.
        _ => write!(text, "\\u{unit:04x}").ok()?,
    }
    Some(length)
}

/// The code unit that the escape at the start of `rest` stands for, and the escape's length.
pub(super) fn code_unit(rest: &str) -> Option<(u16, usize)> {
    let after = rest.strip_prefix("\\u")?.trim_start_matches('u');
    let digits = after.get(..4).filter(|digits| digits.bytes().all(|b| b.is_ascii_hexdigit()))?;
    Some((u16::from_str_radix(digits, 16).ok()?, rest.len() - after.len() + 4))
}
