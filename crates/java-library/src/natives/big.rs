//! What `BigInteger` computes beyond the operators of the logic.

use hushflow_logic::{MAX_INT_BITS, Object, Text};
use num_bigint::{BigInt, Sign};
use num_traits::{Signed, ToPrimitive, Zero};

use super::numerals::radix;

natives! {
    highText(number: BigInt) -> Text = spell((number + (1_u64 << 63)) >> 64);
    highPart(text: Text) -> BigInt = Object { text, ..Object::default() }.integer()? >> 64;
    bigText(number: BigInt, base: i32) -> String = number.to_str_radix(radix(base)?);
    isBig(text: String, base: i32) -> bool = parse(&text, base)?.is_some();
    parseBig(text: String, base: i32) -> BigInt = parse(&text, base)??;
    bigOfBytes(bytes: Text, signed: bool) -> BigInt = {
        let bytes: Vec<u8> = bytes.iter().map(|&unit| unit as u8).collect();
        if signed { BigInt::from_signed_bytes_be(&bytes) } else { BigInt::from_bytes_be(Sign::Plus, &bytes) }
    };
    bigBytes(number: BigInt) -> Text = number.to_signed_bytes_be().into_iter().map(u16::from).collect();
    bigDouble(number: BigInt) -> f64 = number.to_string().parse().ok()?;
    bigHash(number: BigInt) -> i32 = {
        let words = number.iter_u32_digits().rev();
        let hash = words.fold(0_u32, |hash, word| hash.wrapping_mul(31).wrapping_add(word));
        hash.cast_signed().wrapping_mul(number.signum().to_i32()?)
    };
    bitLength(number: BigInt) -> i32 =
        if number.is_negative() { !number } else { number }.bits().try_into().ok()?;
    power(base: BigInt, exponent: i32) -> BigInt = {
        let exponent = u32::try_from(exponent).ok()?;
        (base.bits() * u64::from(exponent) <= MAX_INT_BITS).then(|| base.pow(exponent))?
    };
    modPower(base: BigInt, exponent: BigInt, modulus: BigInt) -> BigInt =
        (modulus.is_positive() && !exponent.is_negative() && modulus.bits() <= MAX_MODULUS_BITS)
            .then(|| base.modpow(&exponent, &modulus))?;
    modInverse(number: BigInt, modulus: BigInt) -> BigInt =
        modulus.is_positive().then(|| number.modinv(&modulus))??;
    gcd(a: BigInt, b: BigInt) -> BigInt = gcd(a, b);
    bigAnd(a: BigInt, b: BigInt) -> BigInt = a & b;
    bigOr(a: BigInt, b: BigInt) -> BigInt = a | b;
    bigXor(a: BigInt, b: BigInt) -> BigInt = a ^ b;
    shifted(number: BigInt, left: i64) -> BigInt = match u64::try_from(left) {
        Ok(left) => (number.bits() + left <= MAX_INT_BITS).then(|| number << left)?,
        Err(_) => number >> left.unsigned_abs(),
    };
}

/// Past this, one modular power takes longer than a whole search for a witness.
const MAX_MODULUS_BITS: u64 = 4096;

/// The text that [`Object::integer`] reads as this high part.
fn spell(number: BigInt) -> Text {
    let mut rest: BigInt = if number.is_negative() { !(number << 1_u8) } else { number << 1_u8 };
    let units = std::iter::from_fn(|| {
        (!rest.is_zero()).then(|| {
            rest -= 1;
            let unit = rest.iter_u32_digits().next().unwrap_or(0) as u16;
            rest >>= 16;
            unit
        })
    });
    units.collect()
}

/// The number, if the text is one.
fn parse(text: &str, base: i32) -> Option<Option<BigInt>> {
    let base = radix(base)?;
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let valid = digits.chars().all(|digit| digit.is_digit(base));
    (text.is_ascii() && text.len() as u64 <= MAX_INT_BITS)
        .then(|| BigInt::parse_bytes(text.as_bytes(), base).filter(|_| valid))
}

fn gcd(mut a: BigInt, mut b: BigInt) -> BigInt {
    while !b.is_zero() {
        let rest = a % &b;
        (a, b) = (b, rest);
    }
    a.abs()
}
