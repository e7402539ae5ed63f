//! Reads Java's literals at the start of a text. Each reader gives the length and the value.

use std::iter::Peekable;
use std::str::CharIndices;

use num_bigint::BigInt;

use super::lexer::is_word_part;
use super::tree::Literal;

const MAX_DIGITS: usize = 1000;

pub fn number(text: &str) -> Result<(usize, Literal), String> {
    let length = number_length(text);
    if length > MAX_DIGITS {
        return Err(format!("this number has more than {MAX_DIGITS} digits"));
    }
    let digits = text[..length].replace('_', "").to_ascii_lowercase();
    let value = integer(&digits).or_else(|| fraction(&digits));
    Ok((length, value.ok_or_else(|| format!("`{}` is not a number", &text[..length]))?))
}

fn number_length(text: &str) -> usize {
    let hexadecimal = text.starts_with("0x") || text.starts_with("0X");
    let ends = |&(at, character): &(usize, char)| match character {
        '.' => text[at..].starts_with(".."),
        '+' | '-' => hexadecimal || !text[..at].ends_with(['e', 'E']),
        _ => !is_word_part(character),
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

fn integer(digits: &str) -> Option<Literal> {
    let long = digits.ends_with('l');
    let digits = digits.strip_suffix('l').unwrap_or(digits);
    let (radix, digits) = match digits.as_bytes() {
        [b'0', b'x', rest @ ..] => (16, rest),
        [b'0', b'b', rest @ ..] => (2, rest),
        [b'0', rest @ ..] if !rest.is_empty() => (8, rest),
        all => (10, all),
    };
    let mut value = BigInt::parse_bytes(digits, radix)?;
    // All but decimal literals spell the bits of a two's complement number.
    let width = if long { 64 } else { 32 };
    if radix != 10 && value.bits() == width {
        value -= BigInt::from(1) << width;
    }
    Some(Literal::Integer { value, long })
}

fn fraction(digits: &str) -> Option<Literal> {
    if let Some(digits) = digits.strip_suffix('f') {
        return digits.parse().ok().map(Literal::Float);
    }
    let bare = digits.strip_suffix('d').or(digits.contains(['.', 'e']).then_some(digits))?;
    bare.parse().ok().map(Literal::Double)
}

pub fn quoted(quote: char, text: &str) -> Result<(usize, Literal), String> {
    let mut units = Vec::new();
    let mut characters = text.char_indices().peekable();
    characters.next();
    while let Some((at, character)) = characters.next() {
        match character {
            '\n' => break,
            '\\' => units.push(escape(&mut characters).ok_or("this literal has a bad escape")?),
            _ if character != quote => units.extend(character.encode_utf16(&mut [0; 2]).iter()),
            '"' => return Ok((at + 1, Literal::Text(units))),
            _ => match units[..] {
                [unit] => return Ok((at + 1, Literal::Character(unit))),
                _ => return Err("a character literal holds one character".to_owned()),
            },
        }
    }
    Err("this literal is not closed".to_owned())
}

fn escape(characters: &mut Peekable<CharIndices>) -> Option<u16> {
    let first = characters.next()?.1;
    let code = match first {
        'b' => 8,
        't' => 9,
        'n' => 10,
        'f' => 12,
        'r' => 13,
        's' => 32,
        '"' | '\'' | '\\' => first.into(),
        'u' => {
            (0..4).try_fold(0, |code, _| Some(code * 16 + characters.next()?.1.to_digit(16)?))?
        }
        _ => {
            let mut code = first.to_digit(8)?;
            for _ in 0..if code < 4 { 2 } else { 1 } {
                let digit = characters.next_if(|(_, next)| next.is_digit(8));
                code =
                    digit.and_then(|(_, digit)| digit.to_digit(8)).map_or(code, |d| code * 8 + d);
            }
            code
        }
    };
    code.try_into().ok()
}
