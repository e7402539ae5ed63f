//! Numbers as text and back, and the counting of bits.

use std::fmt::LowerExp;

use num_bigint::BigInt;

natives! {
    intText(number: i32) -> String = number.to_string();
    longText(number: i64) -> String = number.to_string();
    radixText(number: i64, base: i32) -> String = BigInt::from(number).to_str_radix(radix(base)?);
    unsignedText(number: i64, base: i32) -> String =
        BigInt::from(number.cast_unsigned()).to_str_radix(radix(base)?);
    floatText(number: f32) -> String = float_text(number, 1 << 24)?;
    doubleText(number: f64) -> String = float_text(number, 1 << 53)?;
    fixedText(number: f64, places: i32) -> String = fixed_text(number, places.try_into().ok()?)?;
    groupedText(digits: String) -> String = grouped(&digits);

    isLong(text: String, base: i32) -> bool = whole(&text, base)?.is_some();
    parseLong(text: String, base: i32) -> i64 = whole(&text, base)??;
    isDouble(text: String) -> bool = decimal(&text)?.is_some();
    parseDouble(text: String) -> f64 = decimal(&text)??.parse().ok()?;
    parseFloat(text: String) -> f32 = decimal(&text)??.parse().ok()?;

    bitCount(number: i64) -> i32 = number.count_ones().cast_signed();
    leadingZeros(number: i64) -> i32 = number.leading_zeros().cast_signed();
    trailingZeros(number: i64) -> i32 = number.trailing_zeros().cast_signed();
    reverseBits(number: i64) -> i64 = number.reverse_bits();
    reverseBytes(number: i64) -> i64 = number.swap_bytes();
}

pub(super) fn radix(base: i32) -> Option<u32> {
    (2..=36).contains(&base).then_some(base.cast_unsigned())
}

/// The number, if the text is one. Java also reads the digits of other scripts.
fn whole(text: &str, base: i32) -> Option<Option<i64>> {
    let base = radix(base)?;
    text.is_ascii().then(|| i64::from_str_radix(text, base).ok())
}

/// The text in a form that Rust reads, if Java takes it for a floating-point number.
fn decimal(text: &str) -> Option<Option<&str>> {
    let text = text.trim_matches(|character| character <= ' ');
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    if unsigned.starts_with("0x") || unsigned.starts_with("0X") {
        return None;
    }
    Some(match unsigned {
        "NaN" => Some(unsigned),
        "Infinity" => Some(text),
        _ => Some(text.strip_suffix(['f', 'F', 'd', 'D']).unwrap_or(text)).filter(|text| {
            let numeric = text.bytes().all(|byte| b"0123456789+-.eE".contains(&byte));
            numeric && text.parse::<f64>().is_ok()
        }),
    })
}

/// The shortest digits that identify a number, and the power of ten of the first.
fn shortest(number: impl LowerExp) -> Option<(String, i32)> {
    let text = format!("{number:e}");
    let (digits, exponent) = text.split_once('e')?;
    Some((digits.replace(['.', '-'], ""), exponent.parse().ok()?))
}

/// Java 17 prints the shortest digits, except for some numbers that are large, tiny, a power of
/// two, or halfway between two candidates.
fn certain_digits<F>(number: F, integers: u64) -> Option<(String, i32)>
where
    F: LowerExp + Into<f64> + Copy,
{
    let size = number.into().abs();
    let (digits, exponent) = shortest(number)?;
    if size != 0.0 && !(1e-5..=integers as f64).contains(&size) {
        return None;
    }
    let exact = format!("{size:.80e}");
    let exact = exact.split_once('e')?.0.replace('.', "");
    let more = exact.trim_end_matches('0').len().saturating_sub(digits.len());
    let is_power = size.to_bits().is_multiple_of(1 << 52);
    (more == 0 || more > 1 && !is_power).then_some((digits, exponent))
}

fn float_text<F>(number: F, integers: u64) -> Option<String>
where
    F: LowerExp + Into<f64> + Copy,
{
    let wide: f64 = number.into();
    let sign = if wide.is_sign_negative() { "-" } else { "" };
    if !wide.is_finite() {
        return Some(if wide.is_nan() { "NaN".to_owned() } else { format!("{sign}Infinity") });
    }
    let (digits, exponent) = certain_digits(number, integers)?;
    let plain = (-3..7).contains(&exponent);
    let (whole, fraction) = split_at_point(&digits, if plain { exponent } else { 0 });
    let suffix = if plain { String::new() } else { format!("E{exponent}") };
    Some(format!("{sign}{whole}.{fraction:0<1}{suffix}"))
}

/// The digits before and after the point.
fn split_at_point(digits: &str, exponent: i32) -> (String, String) {
    match usize::try_from(exponent) {
        Ok(last) => {
            let mut whole = format!("{digits:0<width$}", width = last + 1);
            let fraction = whole.split_off(last + 1);
            (whole, fraction)
        }
        Err(_) => ("0".to_owned(), "0".repeat(exponent.unsigned_abs() as usize - 1) + digits),
    }
}

/// `%.2f` rounds the printed digits half up, and not the exact value.
fn fixed_text(number: f64, places: u8) -> Option<String> {
    if !number.is_finite() {
        return float_text(number, 1 << 53);
    }
    let places = usize::from(places);
    let (digits, exponent) = certain_digits(number, 1 << 53)?;
    let (whole, fraction) = split_at_point(&digits, exponent);
    let longer: BigInt = format!("{whole}{fraction:0<0$.0$}", places + 1).parse().ok()?;
    let mut whole = format!("{:0>1$}", ((longer + 5_u8) / 10_u8).to_string(), places + 1);
    let fraction = whole.split_off(whole.len() - places);
    let sign = if number.is_sign_negative() { "-" } else { "" };
    Some(format!("{sign}{whole}{}{fraction}", if places == 0 { "" } else { "." }))
}

/// Puts commas between the thousands of a number's whole part.
fn grouped(number: &str) -> String {
    let mut result = number.to_owned();
    let start = usize::from(number.starts_with('-'));
    let count = number[start..].bytes().take_while(u8::is_ascii_digit).count();
    for from_end in (3..count).step_by(3) {
        result.insert(start + count - from_end, ',');
    }
    result
}
