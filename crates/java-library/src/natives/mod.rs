//! Functions that the interpreter computes and that the prover knows only on constants.
//!
//! Each gives exactly what Java 17 gives, or `None` where that is not certain.

use hushflow_ir::{Function, Meaning, Native};
use hushflow_logic::{MAX_TEXT_LENGTH, Sort, Text, Value};
use num_bigint::BigInt;

/// Declares a module's `NATIVES`. A body may use `?` to give no value.
macro_rules! natives {
    ($($name:ident($($parameter:ident: $kind:ty),*) -> $result:ty = $body:expr;)*) => {
        pub(super) const NATIVES: &[super::Entry] = &[$(super::Entry {
            name: stringify!($name),
            parameters: &[$(<$kind as super::Carried>::SORT),*],
            result: <$result as super::Carried>::SORT,
            compute: |arguments| {
                let [$($parameter),*] = arguments else { return None };
                $(let $parameter = <$kind as super::Carried>::read($parameter)?;)*
                let result: $result = $body;
                super::Carried::write(result)
            },
        }),*];
    };
}

mod big;
mod characters;
mod codecs;
mod floats;
mod numerals;
mod patterns;
mod texts;

struct Entry {
    name: &'static str,
    parameters: &'static [Sort],
    result: Sort,
    compute: Native,
}

const ALL: [&[Entry]; 7] = [
    floats::NATIVES,
    texts::NATIVES,
    numerals::NATIVES,
    characters::NATIVES,
    patterns::NATIVES,
    codecs::NATIVES,
    big::NATIVES,
];

/// The native function of this name.
pub fn native(name: &str) -> Option<Function> {
    let entry = ALL.into_iter().flatten().find(|entry| entry.name == name)?;
    Some(Function {
        name: name.to_owned(),
        parameters: entry.parameters.to_vec(),
        result: entry.result,
        meaning: Meaning::Native(entry.compute),
    })
}

/// A Rust type that stands for the values of a sort.
trait Carried: Sized {
    const SORT: Sort;
    fn read(value: &Value) -> Option<Self>;
    fn write(self) -> Option<Value>;
}

macro_rules! carried {
    ($($kind:ty: $sort:ident, $read:expr, $write:expr;)*) => {$(
        impl Carried for $kind {
            const SORT: Sort = Sort::$sort;

            fn read(value: &Value) -> Option<Self> {
                let read: fn(&Value) -> Option<Self> = $read;
                read(value)
            }

            fn write(self) -> Option<Value> {
                let write: fn(Self) -> Option<Value> = $write;
                write(self)
            }
        }
    )*};
}

// A `String` holds no lone surrogate, so a function that takes one has no value on such a text.
carried! {
    bool: BOOL, Value::as_bool, |truth| Some(Value::Bool(truth));
    i32: I32, |value| value.as_bits()?.try_into().ok(), |number| Some(Value::i32(number));
    i64: I64, Value::as_bits, |number| Some(Value::i64(number));
    f32: I32, |value| Some(f32::from_bits(i32::read(value)?.cast_unsigned())),
        |number| number.to_bits().cast_signed().write();
    f64: I64, |value| Some(f64::from_bits(value.as_bits()?.cast_unsigned())),
        |number| number.to_bits().cast_signed().write();
    BigInt: INT, Value::as_number, |number| Some(Value::Int(number));
    Text: TEXT, |value| if let Value::Text(text) = value { Some(text.clone()) } else { None },
        |text| (text.len() <= MAX_TEXT_LENGTH).then_some(Value::Text(text));
    String: TEXT, |value| String::from_utf16(value.as_text()?).ok(),
        |text| text.encode_utf16().collect::<Text>().write();
}
