//! The values of the scalar sorts.

use std::sync::{Arc, LazyLock};

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use crate::Scalar;

pub type Text = Arc<[u16]>;

/// A reference, with the attributes that never change during an object's life.
///
/// Two references are one object exactly when all parts are equal. What the attributes mean is up
/// to the front end; `.hf` objects leave them at zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Object {
    /// Positive for an object of the initial state, negative for one made by `new`, and zero for
    /// a canonical one, which its attributes alone identify: `null`, a literal, a cached box.
    pub serial: i64,
    pub tag: i32,
    pub length: i32,
    pub bits: i64,
    pub text: Text,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Value {
    Bool(bool),
    Int(#[serde(with = "decimal")] BigInt),
    /// A width and a value, sign-extended from that width. Build it with [`Value::bits`].
    Bits(u8, i64),
    Object(Arc<Object>),
    Text(Text),
    /// An opaque sort and the number of one of its elements.
    Opaque(u16, u32),
}

static NULL: LazyLock<Arc<Object>> = LazyLock::new(Arc::default);

impl Value {
    /// The low `width` bits of `value`.
    pub fn bits(width: u8, value: i64) -> Value {
        let spare = 64 - u32::from(width.clamp(1, 64));
        Value::Bits(width, (value << spare) >> spare)
    }

    pub fn i32(value: i32) -> Value {
        Value::Bits(32, value.into())
    }

    pub fn i64(value: i64) -> Value {
        Value::Bits(64, value)
    }

    pub fn int(value: impl Into<BigInt>) -> Value {
        Value::Int(value.into())
    }

    pub fn text(text: &str) -> Value {
        Value::Text(text.encode_utf16().collect())
    }

    pub fn null() -> Value {
        Value::Object(NULL.clone())
    }

    /// `number` in a numeric sort, wrapped around if need be.
    pub fn number(sort: Scalar, number: &BigInt) -> Value {
        match sort {
            Scalar::Bits(width) => {
                let low = number.iter_u64_digits().next().unwrap_or(0).cast_signed();
                let negative = number.sign() == num_bigint::Sign::Minus;
                Value::bits(width, if negative { low.wrapping_neg() } else { low })
            }
            _ => Value::Int(number.clone()),
        }
    }

    /// What a variable starts as: `0`, `false`, `null` or the empty text.
    pub fn zero(sort: Scalar) -> Value {
        match sort {
            Scalar::Bool => Value::Bool(false),
            Scalar::Int => Value::int(0),
            Scalar::Bits(width) => Value::Bits(width, 0),
            Scalar::Object => Value::null(),
            Scalar::Text | Scalar::Trace => Value::Text(Text::default()),
            Scalar::Opaque(sort) => Value::Opaque(sort, 0),
        }
    }

    pub fn sort(&self) -> Scalar {
        match self {
            Value::Bool(_) => Scalar::Bool,
            Value::Int(_) => Scalar::Int,
            Value::Bits(width, _) => Scalar::Bits(*width),
            Value::Object(_) => Scalar::Object,
            Value::Text(_) => Scalar::Text,
            Value::Opaque(sort, _) => Scalar::Opaque(*sort),
        }
    }

    /// The bytes that a number or a text keeps alive beyond its own size.
    pub fn payload(&self) -> u64 {
        match self {
            Value::Int(number) => number.bits() / 8,
            Value::Text(text) => 2 * text.len() as u64,
            _ => 0,
        }
    }

    pub fn as_bool(&self) -> Option<bool> {
        match self {
            Value::Bool(truth) => Some(*truth),
            _ => None,
        }
    }

    /// The signed value of a fixed-width integer.
    pub fn as_bits(&self) -> Option<i64> {
        match self {
            Value::Bits(_, value) => Some(*value),
            _ => None,
        }
    }

    /// The signed value of any integer.
    pub fn as_number(&self) -> Option<BigInt> {
        match self {
            Value::Int(value) => Some(value.clone()),
            Value::Bits(_, value) => Some((*value).into()),
            _ => None,
        }
    }

    pub fn as_object(&self) -> Option<&Object> {
        match self {
            Value::Object(object) => Some(object),
            _ => None,
        }
    }

    pub fn as_text(&self) -> Option<&[u16]> {
        match self {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }
}

/// An integer is stored as a string, since JSON's numbers are bounded.
mod decimal {
    use num_bigint::BigInt;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(number: &BigInt, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(number)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<BigInt, D::Error> {
        String::deserialize(from)?.parse().map_err(serde::de::Error::custom)
    }
}
