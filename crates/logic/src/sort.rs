//! The sorts of the logic.

use serde::{Deserialize, Serialize};

/// A sort that is not a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Scalar {
    Bool,
    /// The unbounded integers.
    Int,
    /// Two's complement integers of 8, 16, 32 or 64 bits, which wrap around.
    Bits(u8),
    Object,
    /// Immutable sequences of UTF-16 code units.
    Text,
    /// A sort with equality and nothing else.
    Opaque(u16),
    /// The sequence of events sent to sinks. No program variable has this sort.
    Trace,
}

/// The sort of a term or variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Sort {
    Scalar(Scalar),
    /// A total map from key to value. A field is a map from objects.
    Map(Scalar, Scalar),
    /// A total map from the first key to a `Map` of the other two, such as all arrays' elements.
    Table(Scalar, Scalar, Scalar),
}

impl Sort {
    pub const BOOL: Sort = Sort::Scalar(Scalar::Bool);
    pub const INT: Sort = Sort::Scalar(Scalar::Int);
    pub const I32: Sort = Sort::Scalar(Scalar::Bits(32));
    pub const I64: Sort = Sort::Scalar(Scalar::Bits(64));
    pub const OBJECT: Sort = Sort::Scalar(Scalar::Object);
    pub const TEXT: Sort = Sort::Scalar(Scalar::Text);
    pub const TRACE: Sort = Sort::Scalar(Scalar::Trace);

    /// The sorts of the key and of the entry, if this is a map.
    pub fn entry(self) -> Option<(Scalar, Sort)> {
        match self {
            Sort::Scalar(_) => None,
            Sort::Map(key, value) => Some((key, Sort::Scalar(value))),
            Sort::Table(key, inner, value) => Some((key, Sort::Map(inner, value))),
        }
    }

    /// The sort that remains when all keys are given.
    pub fn leaf(self) -> Scalar {
        match self {
            Sort::Scalar(leaf) | Sort::Map(_, leaf) | Sort::Table(_, _, leaf) => leaf,
        }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Sort::Scalar(Scalar::Int | Scalar::Bits(8 | 16 | 32 | 64)))
    }
}

impl From<Scalar> for Sort {
    fn from(scalar: Scalar) -> Sort {
        Sort::Scalar(scalar)
    }
}
