//! The values of literals (JLS 3.10).

use num_bigint::BigUint;
use num_traits::{Num, ToPrimitive};

use super::unicode::code_unit;
use crate::constant::Constant;
use crate::operator::Primitive;

/// Reads one literal other than `null`. `2147483648` is the least `int`, as it is after a minus.
pub fn literal(text: &str) -> Option<Constant> {
    let between = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    if let Some(block) = between("\"\"\"") {
        return Some(Constant::Text(unescape(&unindent(block)?)?.into()));
    }
    if let Some(string) = between("\"") {
        return Some(Constant::Text(unescape(string)?.into()));
    }
    if let Some(character) = between("'") {
        let [unit] = unescape(character)?[..] else { return None };
        return Some(Constant::Integral(Primitive::Char, unit.into()));
    }
    if let Ok(truth) = text.parse() {
        return Some(Constant::Boolean(truth));
    }
    let number = text.replace('_', "").to_ascii_lowercase();
    match number.strip_prefix("0x") {
        Some(digits) if digits.contains('p') => hexadecimal_floating(digits),
        None if number.contains(['.', 'e', 'f', 'd']) => match number.strip_suffix('f') {
            Some(digits) => {
                digits.parse().ok().filter(|x: &f32| x.is_finite()).map(Constant::Float)
            }
            None => {
                let digits = number.trim_end_matches('d');
                digits.parse().ok().filter(|x: &f64| x.is_finite()).map(Constant::Double)
            }
        },
        _ => integer(&number),
    }
}

fn integer(number: &str) -> Option<Constant> {
    let (digits, ty) = match number.strip_suffix('l') {
        Some(digits) => (digits, Primitive::Long),
        None => (number, Primitive::Int),
    };
    let (digits, radix) = match digits.as_bytes() {
        [b'0', b'x', ..] => (&digits[2..], 16),
        [b'0', b'b', ..] => (&digits[2..], 2),
        [b'0', _, ..] => (digits, 8),
        _ => (digits, 10),
    };
    let value = u64::from_str_radix(digits, radix).ok()?;
    let most = if radix == 10 { 1 << (ty.width() - 1) } else { u64::MAX >> (64 - ty.width()) };
    (value <= most).then(|| Constant::Integral(Primitive::Long, value.cast_signed()).convert(ty))?
}

/// Writes the number exactly in decimal, so that it is rounded once.
fn hexadecimal_floating(number: &str) -> Option<Constant> {
    let (mantissa, exponent) = number.split_once('p')?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = BigUint::from_str_radix(&format!("{whole}{fraction}"), 16).ok()?;
    let written: i16 = exponent.trim_end_matches(['f', 'd']).parse().ok()?;
    let power = i32::from(written) - 4 * i32::from(fraction.len().to_i16()?);
    let decimal = match u32::try_from(power) {
        Ok(power) => format!("{}e0", digits << power),
        Err(_) => format!("{}e{power}", digits * BigUint::from(5u8).pow(power.unsigned_abs())),
    };
    literal(&if exponent.ends_with('f') { decimal + "f" } else { decimal })
}

/// Removes the opening line and the incidental white space of a text block (JLS 3.10.6).
fn unindent(block: &str) -> Option<String> {
    let is_space =
        |c: char| c.is_whitespace() && !matches!(c, '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}');
    let block = block.replace("\r\n", "\n").replace('\r', "\n");
    let (_, content) = block.split_once('\n').filter(|(opening, _)| opening.trim().is_empty())?;
    let lines: Vec<&str> = content.split('\n').collect();
    let counts =
        |&(index, line): &(usize, &&str)| index + 1 == lines.len() || !line.chars().all(is_space);
    let indents = lines.iter().enumerate().filter(counts);
    let indent =
        indents.map(|(_, line)| line.chars().take_while(|&c| is_space(c)).count()).min()?;
    let stripped = lines.iter().map(|line| line.trim_end_matches(is_space).chars().skip(indent));
    Some(stripped.map(String::from_iter).collect::<Vec<_>>().join("\n"))
}

fn unescape(text: &str) -> Option<Vec<u16>> {
    let mut units = Vec::with_capacity(text.len());
    let mut rest = text;
    while let Some(at) = rest.find('\\') {
        units.extend(rest[..at].encode_utf16());
        let escape = &rest[at..];
        let (unit, length) = match *escape.as_bytes().get(1)? {
            b'u' => code_unit(escape).map(|(unit, length)| (Some(unit), length))?,
            first @ b'0'..=b'7' => {
                let digits = escape[1..].bytes().take(if first <= b'3' { 3 } else { 2 });
                let count = digits.take_while(|digit| matches!(digit, b'0'..=b'7')).count();
                (Some(u16::from_str_radix(&escape[1..=count], 8).ok()?), count + 1)
            }
            b'\n' => (None, 2),
            letter => {
                let index = b"btnfrs\"'\\".iter().position(|&known| known == letter)?;
                (Some(b"\x08\t\n\x0c\r \"'\\"[index].into()), 2)
            }
        };
        units.extend(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    Some(units)
}
