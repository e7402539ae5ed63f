//! Regular expressions, in the part of the syntax that means the same to Java and to `regex-lite`.

use regex_lite::{Regex, RegexBuilder};

natives! {
    isPattern(pattern: String) -> bool = compile(&pattern, "", "{}").map(|_| true)?;
    matches(text: String, pattern: String) -> bool =
        compile(&pattern, &text, r"\A(?:{})\z")?.is_match(&text);
    matchStart(text: String, pattern: String, from: i32) -> i32 = next(&text, &pattern, from)?.0;
    matchEnd(text: String, pattern: String, from: i32) -> i32 = next(&text, &pattern, from)?.1;
    replaceMatches(text: String, pattern: String, new: String, all: bool) -> String =
        replace(&text, &compile(&pattern, &text, "{}")?, &new, all)?;
}

/// `frame` says where the pattern goes, by `{}`.
fn compile(pattern: &str, text: &str, frame: &str) -> Option<Regex> {
    // The engines differ in what ends a line, and in whether a match can split a surrogate pair.
    let about_lines = pattern.replace(r"\.", "").contains(['.', '$']);
    let ends_line =
        |character| matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}');
    let differs = |character| character > '\u{ffff}' || about_lines && ends_line(character);
    if text.contains(differs) || !is_common(pattern) {
        return None;
    }
    Regex::new(pattern).ok()?;
    RegexBuilder::new(&frame.replace("{}", pattern)).size_limit(1 << 18).build().ok()
}

/// Leaves out flags, look-around, back references, nested classes, possessive quantifiers, and
/// repeated groups that may match nothing.
fn is_common(pattern: &str) -> bool {
    let odd = ["&&", "--", "~~", "[]", "[^]", "(*", "(+", "({", "^*", "^+", "^?", "^{", "{,", "{ "];
    if odd.iter().any(|part| pattern.contains(part)) {
        return false;
    }
    let pattern = pattern.replace("(?:", "(");
    let mut characters = pattern.chars().peekable();
    let (mut in_class, mut may_be_empty, mut in_group, mut previous) = (false, false, 0, '(');
    while let Some(character) = characters.next() {
        let repeated = matches!(characters.peek(), Some('*' | '+' | '?' | '{'));
        let loops = repeated && characters.peek() != Some(&'?');
        match character {
            '\\' => {
                let plain = |next: char| next.is_ascii_punctuation() && !"<>".contains(next);
                if !characters.next().is_some_and(|next| plain(next) || "dDsSwWtnrf".contains(next))
                {
                    return false;
                }
            }
            '[' if in_class => return false,
            '[' | ']' => in_class = character == '[',
            _ if in_class => {}
            '(' | '$' if repeated => return false,
            '(' => in_group += 1,
            ')' if loops && (may_be_empty || "(|^$".contains(previous)) => return false,
            ')' => in_group -= 1,
            '*' | '+' | '?' | '}' if loops => return false,
            '?' if repeated && "*+?}".contains(previous) => return false,
            '*' | '?' => may_be_empty |= in_group > 0,
            '{' => may_be_empty |= in_group > 0 && characters.peek() == Some(&'0'),
            '|' => may_be_empty |= in_group > 0 && "(|^$".contains(previous),
            _ => {}
        }
        previous = character;
    }
    true
}

/// The bounds of the first match that starts at `from` or later, or −1 twice.
fn next(text: &str, pattern: &str, from: i32) -> Option<(i32, i32)> {
    let regex = compile(pattern, text, "{}")?;
    let mut offsets = text.char_indices().map(|(offset, _)| offset).chain([text.len()]);
    let found = offsets.nth(from.try_into().ok()?).and_then(|from| regex.find_at(text, from));
    let index = |offset| text[..offset].chars().count() as i32;
    Some(found.map_or((-1, -1), |found| (index(found.start()), index(found.end()))))
}

/// Unlike `regex-lite`, Java finds an empty match right after another match.
fn replace(text: &str, regex: &Regex, new: &str, all: bool) -> Option<String> {
    if new.contains(['$', '\\']) {
        return None;
    }
    let (mut result, mut copied, mut from) = (String::new(), 0, Some(0));
    while let Some(found) = from.and_then(|from| regex.find_at(text, from)) {
        result.extend([&text[copied..found.start()], new]);
        copied = found.end();
        let after = text[copied..].chars().next().map(|next| copied + next.len_utf8());
        from = if found.is_empty() { after } else { Some(copied) }.filter(|_| all);
        if result.len() > hushflow_logic::MAX_TEXT_LENGTH {
            return None;
        }
    }
    Some(result + &text[copied..])
}
