//! Unicode escapes (JLS 3.3), which are translated before anything else is read, and the
//! characters that do not count in a name (JLS 3.8), which are dropped next.

use std::borrow::Cow;
use std::fmt::Write;

use super::outline;

/// After each change to a text: the offset in the new text, and in the old.
type Shifts = Vec<(usize, usize)>;

/// A text as Java's tokens are read from it, and the way back to the offsets of the original.
pub(super) struct Unescaped<'a> {
    pub text: Cow<'a, str>,
    escapes: Shifts,
    ignored: Shifts,
}

impl<'a> Unescaped<'a> {
    pub fn new(original: &'a str) -> Unescaped<'a> {
        let (text, escapes) = without_escapes(original);
        let (text, ignored) = without_ignorables(text);
        Unescaped { text, escapes, ignored }
    }

    pub fn original(&self, offset: usize) -> usize {
        shift_back(&self.escapes, shift_back(&self.ignored, offset))
    }
}

fn shift_back(shifts: &Shifts, offset: usize) -> usize {
    let before = shifts.partition_point(|shift| shift.0 <= offset);
    let (here, there) = shifts[..before].last().copied().unwrap_or_default();
    there + (offset - here)
}

/// How a NUL stands in a text whose escapes are translated.
const NUL: &str = "\\u0000";

fn without_ignorables(old: Cow<'_, str>) -> (Cow<'_, str>, Shifts) {
    let mut shifts = Shifts::new();
    if !old.contains(is_ignorable) && !old.contains(NUL) {
        return (old, shifts);
    }
    let mut text = String::with_capacity(old.len());
    let mut copied = 0;
    for at in outline::code_offsets(&old) {
        let length = match old[at..].chars().next() {
            Some(first) if is_ignorable(first) => first.len_utf8(),
            _ if old[at..].starts_with(NUL) => NUL.len(),
            _ => continue,
        };
        text.push_str(&old[copied..at]);
        copied = at;
        // None can start a name.
        if text.ends_with(outline::is_letter) {
            copied += length;
            shifts.push((text.len(), copied));
        }
    }
    text.push_str(&old[copied..]);
    (Cow::Owned(text), shifts)
}

/// `Character.isIdentifierIgnorable`, up to U+FFFF. Those above count in a name for javac.
fn is_ignorable(character: char) -> bool {
    matches!(
        u32::from(character),
        0..=8 | 0xe..=0x1b | 0x7f..=0x9f | 0xad | 0x600..=0x605 | 0x61c | 0x6dd | 0x70f
            | 0x890 | 0x891 | 0x8e2 | 0x180e | 0x200b..=0x200f | 0x202a..=0x202e
            | 0x2060..=0x2064 | 0x2066..=0x206f | 0xfeff | 0xfff9..=0xfffb
    )
}

fn without_escapes(original: &str) -> (Cow<'_, str>, Shifts) {
    if !original.contains("\\u") {
        return (Cow::Borrowed(original), Shifts::new());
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
    (Cow::Owned(text), shifts)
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

#[test]
fn ignorable_characters_leave_only_names() {
    for (original, read) in [
        ("a\u{200b}b\\u00ad\u{1}\\u0000c", "abc"),
        ("é\u{200d} = \"a\u{200b}\"; // a\u{200b}", "é = \"a\u{200b}\"; // a\u{200b}"),
        ("a \u{200b}b", "a \u{200b}b"),
        ("a\u{e0001}b", "a\u{e0001}b"),
    ] {
        assert_eq!(Unescaped::new(original).text, read);
    }
    let original = "\\u0061\u{200b}b\\u00ad = c";
    let text = Unescaped::new(original);
    for part in ['b', '=', 'c'] {
        assert_eq!(text.text.find(part).map(|at| text.original(at)), original.find(part));
    }
}
