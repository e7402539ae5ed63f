//! Regular expressions, in the part of the syntax that means the same to Java and to `regex-lite`.

use regex_lite::{Captures, Regex, RegexBuilder};

natives! {
    isPattern(pattern: String) -> bool = compile(&pattern, "", "{}").map(|_| true)?;
    matches(text: String, pattern: String) -> bool =
        compile(&pattern, &text, WHOLE)?.is_match(&text);
    matchStart(text: String, pattern: String, from: i32) -> i32 = next(&text, &pattern, from)?.0;
    matchEnd(text: String, pattern: String, from: i32) -> i32 = next(&text, &pattern, from)?.1;
    groupCount(pattern: String) -> i32 = groups(&pattern)? as i32;
    groupStart(text: String, pattern: String, from: i32, number: i32) -> i32 =
        group(&text, &pattern, from, number)?.0;
    groupEnd(text: String, pattern: String, from: i32, number: i32) -> i32 =
        group(&text, &pattern, from, number)?.1;
    replacementFault(pattern: String, new: String) -> i32 =
        pieces(&new, groups(&pattern)?)?.map_or_else(|fault| fault as i32, |_| 0);
    replaceMatches(text: String, pattern: String, new: String, all: bool) -> String =
        replace(&text, &pattern, &new, all)?;
}

const WHOLE: &str = r"\A(?:{})\z";

/// What ends a line in Java.
const LINE_ENDS: &str = "\n\r\u{85}\u{2028}\u{2029}";

/// `frame` says where the pattern goes, by `{}`.
fn compile(pattern: &str, text: &str, frame: &str) -> Option<Regex> {
    let flags = ["(?s)", "(?i)", "(?is)", "(?si)"].into_iter().find(|it| pattern.starts_with(it));
    let (flags, pattern) = pattern.split_at(flags.map_or(0, str::len));
    // Java's `$` also matches before a last line end, and a match can split a surrogate pair.
    let has_end = pattern.replace(r"\\", "").replace(r"\$", "").contains('$');
    let differs = |character| character > '\u{ffff}' || has_end && LINE_ENDS.contains(character);
    if text.contains(differs) || !is_common(pattern) {
        return None;
    }
    Regex::new(pattern).ok()?;
    let pattern = if flags.contains('s') { pattern.to_owned() } else { with_java_dots(pattern) };
    RegexBuilder::new(&frame.replace("{}", &pattern))
        .dot_matches_new_line(flags.contains('s'))
        .case_insensitive(flags.contains('i'))
        .size_limit(1 << 18)
        .build()
        .ok()
}

fn with_java_dots(pattern: &str) -> String {
    let (mut result, mut in_class, mut escaped) = (String::new(), false, false);
    for character in pattern.chars() {
        match character {
            '.' if !escaped && !in_class => result.extend(["[^", LINE_ENDS, "]"]),
            _ => result.push(character),
        }
        if !escaped && matches!(character, '[' | ']') {
            in_class = character == '[';
        }
        escaped = !escaped && character == '\\';
    }
    result
}

fn groups(pattern: &str) -> Option<usize> {
    Some(compile(pattern, "", "{}")?.captures_len() - 1)
}

/// In a loop, a group of Java's may keep what it took on a path that then failed.
fn has_certain_groups(pattern: &str) -> bool {
    ![")*", ")+", "){"].iter().any(|repeated| pattern.contains(repeated))
}

/// Leaves out inner flags, look-around, back references, nested classes, possessive quantifiers, and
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
    (from >= 0).then(|| group(text, pattern, from, 0))?
}

/// The bounds of a group in that match, or in the match of the whole text if `from` is negative.
fn group(text: &str, pattern: &str, from: i32, number: i32) -> Option<(i32, i32)> {
    if number != 0 && !has_certain_groups(pattern) {
        return None;
    }
    let regex = compile(pattern, text, if from < 0 { WHOLE } else { "{}" })?;
    let mut offsets = text.char_indices().map(|(offset, _)| offset).chain([text.len()]);
    let found = offsets.nth(from.max(0) as usize).and_then(|from| regex.captures_at(text, from));
    let found = found.and_then(|found| found.get(number.try_into().ok()?));
    let index = |offset| text[..offset].chars().count() as i32;
    Some(found.map_or((-1, -1), |found| (index(found.start()), index(found.end()))))
}

enum Piece {
    Plain(char),
    Group(usize),
}

/// The numbers are those of `Text.replacementFault`.
enum Fault {
    Malformed = 1,
    NoSuchGroup = 2,
}

/// Reads a replacement. Groups by name have no model.
fn pieces(new: &str, groups: usize) -> Option<Result<Vec<Piece>, Fault>> {
    let digit = |character: &char| character.to_digit(10).map(|digit| digit as usize);
    let (mut characters, mut pieces) = (new.chars().peekable(), Vec::new());
    while let Some(character) = characters.next() {
        let next =
            if matches!(character, '\\' | '$') { characters.next() } else { Some(character) };
        pieces.push(match (character, next) {
            ('$', Some('{')) => return None,
            ('$', Some(first @ '0'..='9')) => {
                let mut number = digit(&first)?;
                // A further digit belongs to the number only if there is such a group.
                while let Some(more) = characters.peek().and_then(digit)
                    && 10 * number + more <= groups
                {
                    number = 10 * number + more;
                    characters.next();
                }
                if number > groups {
                    return Some(Err(Fault::NoSuchGroup));
                }
                Piece::Group(number)
            }
            ('$', _) | (_, None) => return Some(Err(Fault::Malformed)),
            (_, Some(plain)) => Piece::Plain(plain),
        });
    }
    Some(Ok(pieces))
}

fn expand(pieces: &[Piece], found: &Captures, result: &mut String) {
    for piece in pieces {
        match piece {
            Piece::Plain(character) => result.push(*character),
            Piece::Group(number) => result.extend(found.get(*number).map(|group| group.as_str())),
        }
    }
}

/// Unlike `regex-lite`, Java finds an empty match right after another match.
fn replace(text: &str, pattern: &str, new: &str, all: bool) -> Option<String> {
    let regex = compile(pattern, text, "{}")?;
    let pieces = pieces(new, regex.captures_len() - 1)?.ok()?;
    if pieces.iter().any(|piece| matches!(piece, Piece::Group(1..))) && !has_certain_groups(pattern)
    {
        return None;
    }
    let (mut result, mut copied, mut from) = (String::new(), 0, Some(0));
    while let Some(groups) = from.and_then(|from| regex.captures_at(text, from)) {
        let found = groups.get(0)?;
        result.push_str(&text[copied..found.start()]);
        expand(&pieces, &groups, &mut result);
        copied = found.end();
        let after = text[copied..].chars().next().map(|next| copied + next.len_utf8());
        from = if found.is_empty() { after } else { Some(copied) }.filter(|_| all);
        if result.len() > hushflow_logic::MAX_TEXT_LENGTH {
            return None;
        }
    }
    Some(result + &text[copied..])
}
