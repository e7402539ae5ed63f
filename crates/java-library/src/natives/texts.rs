//! Operations on sequences of UTF-16 code units.

use hushflow_logic::{MAX_TEXT_LENGTH, Op, Text, Value};

use super::Carried;

natives! {
    charText(unit: i32) -> Text = by(Op::UnitText, &[unit.write()?])?;
    charAt(text: Text, index: i32) -> i32 = by(Op::UnitAt, &[text.write()?, index.write()?])?;
    slice(text: Text, from: i32, to: i32) -> Text =
        by(Op::Slice, &[text.write()?, from.write()?, to.write()?])?;
    indexOf(text: Text, part: Text, from: i32) -> i32 =
        by(Op::IndexOf, &[text.write()?, part.write()?, from.write()?])?;
    startsWith(text: Text, part: Text, from: i32) -> bool =
        by(Op::StartsWith, &[text.write()?, part.write()?, from.write()?])?;
    endsWith(text: Text, part: Text) -> bool = by(Op::EndsWith, &[text.write()?, part.write()?])?;
    lastIndexOf(text: Text, part: Text, from: i32) -> i32 =
        position(usize::try_from(from).ok().and_then(|from| find_last(&text, &part, from)));
    skip(text: Text, from: i32, units: Text, among: bool) -> i32 = {
        let rest = text.get(usize::try_from(from).ok()?..)?;
        let whole = !units.iter().any(|unit| (0xd800..0xe000).contains(unit));
        whole.then(|| from + rest.iter().take_while(|unit| units.contains(unit) == among).count() as i32)?
    };
    compare(a: Text, b: Text) -> i32 = compare(&a, &b);
    hash(text: Text) -> i32 =
        text.iter().fold(0_i32, |hash, &unit| hash.wrapping_mul(31).wrapping_add(unit.into()));
    trim(text: Text) -> Text = trim(&text).into();
    replace(text: Text, old: Text, new: Text) -> Text = replace(&text, &old, &new)?;
    repeat(text: Text, count: i32) -> Text = repeat(&text, usize::try_from(count).ok()?)?;
    reverse(text: String) -> String = text.chars().rev().collect();
}

/// For a machine that calls primitives by name. Lowered code has the operator itself.
fn by<T: Carried>(op: Op, arguments: &[Value]) -> Option<T> {
    T::read(&op.evaluate(arguments)?)
}

fn position(found: Option<usize>) -> i32 {
    found.map_or(-1, |index| index as i32)
}

fn find_last(text: &[u16], part: &[u16], from: usize) -> Option<usize> {
    (0..=from.min(text.len())).rfind(|&at| text[at..].starts_with(part))
}

pub(super) fn compare(a: &[u16], b: &[u16]) -> i32 {
    let differences = a.iter().zip(b).map(|(&a, &b)| i32::from(a) - i32::from(b));
    differences.chain([a.len() as i32 - b.len() as i32]).find(|&step| step != 0).unwrap_or(0)
}

fn trim(text: &[u16]) -> &[u16] {
    let shows = |&unit: &u16| unit > 0x20;
    let end = text.iter().rposition(shows).map_or(0, |last| last + 1);
    &text[text.iter().position(shows).unwrap_or(0)..end]
}

fn replace(text: &[u16], old: &[u16], new: &[u16]) -> Option<Text> {
    let mut result = Vec::new();
    let mut at = 0;
    while at <= text.len() {
        let matches = text[at..].starts_with(old);
        if matches {
            result.extend(new);
            at += old.len();
        }
        if !matches || old.is_empty() {
            result.extend(text.get(at));
            at += 1;
        }
        if result.len() > MAX_TEXT_LENGTH {
            return None;
        }
    }
    Some(result.into())
}

fn repeat(text: &[u16], count: usize) -> Option<Text> {
    (text.len().checked_mul(count)? <= MAX_TEXT_LENGTH).then(|| text.repeat(count).into())
}
