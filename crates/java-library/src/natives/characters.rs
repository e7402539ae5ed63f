//! Classes and cases of characters, in the ranges where Rust's Unicode tables are Java 17's.

use hushflow_logic::Text;

use super::texts::compare;

natives! {
    isLetter(point: i32) -> bool = settled(point)?.is_alphabetic();
    isDigit(point: i32) -> bool = settled(point)?.is_ascii_digit();
    isUpper(point: i32) -> bool = settled(point)?.is_uppercase();
    isLower(point: i32) -> bool = settled(point)?.is_lowercase();
    isWhitespace(point: i32) -> bool = char::from_u32(point.cast_unsigned()).is_some_and(is_space);
    digitValue(point: i32) -> i32 = settled(point)?.to_digit(36).map_or(-1, u32::cast_signed);
    upperChar(point: i32) -> i32 = single(settled(point)?.to_uppercase())? as i32;
    lowerChar(point: i32) -> i32 = single(settled(point)?.to_lowercase())? as i32;
    upper(text: String) -> String = is_settled(&text).then(|| text.to_uppercase())?;
    // What a capital sigma becomes depends on where Java sees words end.
    lower(text: String) -> String =
        (is_settled(&text) && !text.contains('Σ')).then(|| text.to_lowercase())?;
    compareFolded(a: String, b: String) -> i32 = compare(&folded(&a)?, &folded(&b)?);
    stripLeading(text: String) -> String = text.trim_start_matches(is_space).to_owned();
    stripTrailing(text: String) -> String = text.trim_end_matches(is_space).to_owned();
}

/// Latin, basic Greek and Cyrillic, punctuation and the older ideographs.
fn settled(point: i32) -> Option<char> {
    let ranges = [0..=0x17f, 0x3a3..=0x3ce, 0x391..=0x3a1, 0x400..=0x45f, 0x2010..=0x205e];
    let known = ranges.iter().chain([&(0x4e00..=0x9fa5)]).any(|range| range.contains(&point));
    char::from_u32(point.cast_unsigned()).filter(|_| known)
}

fn is_settled(text: &str) -> bool {
    text.chars().all(|character| settled(character as i32).is_some())
}

fn is_space(character: char) -> bool {
    let unbreakable = matches!(character, '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}');
    matches!(character, '\u{1c}'..='\u{1f}') || character.is_whitespace() && !unbreakable
}

fn single(mut characters: impl Iterator<Item = char>) -> Option<char> {
    characters.next().filter(|_| characters.next().is_none())
}

fn folded(text: &str) -> Option<Text> {
    let fold = |character| {
        let upper = single(settled(character as i32)?.to_uppercase())?;
        Some(single(upper.to_lowercase())? as u16)
    };
    text.chars().map(fold).collect()
}
