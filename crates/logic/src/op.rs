//! The interpreted function symbols and their signatures. All are total.

use serde::{Deserialize, Serialize};

use crate::{Scalar, Sort};

/// A part of an [`Object`](crate::Object) that is fixed when it is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Attribute {
    Tag,
    Length,
    Bits,
    Text,
}

impl Attribute {
    /// In the order in which objects take them.
    pub const ALL: [Attribute; 4] = [Self::Tag, Self::Length, Self::Bits, Self::Text];

    pub fn sort(self) -> Sort {
        match self {
            Attribute::Tag | Attribute::Length => Sort::I32,
            Attribute::Bits => Sort::I64,
            Attribute::Text => Sort::TEXT,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Binder {
    Forall,
    Exists,
    /// The sum of the body over a half-open range; zero if the range is empty.
    Sum,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Op {
    Not,
    /// `And`, `Or`, `Add`, `Mul` and `Concat` take two arguments or more.
    And,
    Or,
    /// `c ? a : b`, of any sort.
    Ite,
    Eq,
    /// Signed, as is `Le`.
    Lt,
    Le,
    Add,
    Sub,
    Neg,
    Mul,
    /// Truncates toward zero; `x / 0` is `0`.
    Div,
    /// Takes the dividend's sign; `x % 0` is `x`.
    Rem,
    BitAnd,
    BitOr,
    BitXor,
    /// The count of a shift has the sort of its operand, is unsigned, and is not masked.
    Shl,
    Shr,
    Ushr,
    /// To another numeric sort: reads the argument as signed or unsigned, and wraps it around.
    Convert {
        to: Scalar,
        signed: bool,
    },
    /// `map[key]`.
    Select,
    /// `map` with `key` bound to `value`.
    Store,
    /// The map from this sort of keys whose every entry is the argument.
    Fill(Scalar),
    Concat,
    /// The number of code units, in 32 bits.
    TextLength,
    Attribute(Attribute),
    /// The object with serial zero and these four attributes.
    Canonical,
    /// Whether an object was made during the run.
    IsNew,
    /// `[text, from, to]`: the code units from `from` on that come before `to`; none if `from < 0`.
    Slice,
    /// `[text, index]`: the code unit there, in 32 bits; zero if there is none.
    UnitAt,
    /// The text whose one code unit is the argument's low 16 bits.
    UnitText,
    /// `[text, part, from]`: the first index of `part` from `from` on, or -1. An index outside the
    /// text counts as its nearer end.
    IndexOf,
    /// `[text, part, index]`: whether `part` stands at that index.
    StartsWith,
    EndsWith,
}

impl Op {
    /// Whether it looks at or makes single code units, of which only a theory of strings knows.
    pub fn is_on_units(self) -> bool {
        use Op::{EndsWith, IndexOf, Slice, StartsWith, UnitAt, UnitText};
        matches!(self, Slice | UnitAt | UnitText | IndexOf | StartsWith | EndsWith)
    }

    /// The sort of the result, or `None` if the arguments do not fit.
    pub fn sort(self, arguments: &[Sort]) -> Option<Sort> {
        let many = |fits: fn(Sort) -> bool| match arguments {
            [first, _, ..] if fits(*first) && arguments.iter().all(|s| s == first) => Some(*first),
            _ => None,
        };
        let is_bits = |sort| matches!(sort, Sort::Scalar(Scalar::Bits(8 | 16 | 32 | 64)));
        match (self, arguments) {
            (Op::Not, [Sort::BOOL]) | (Op::IsNew, [Sort::OBJECT]) => Some(Sort::BOOL),
            (Op::And | Op::Or, _) => many(|sort| sort == Sort::BOOL),
            (Op::Ite, [Sort::BOOL, a, b]) if a == b => Some(*a),
            (Op::Eq, [a, b]) if a == b => Some(Sort::BOOL),
            (Op::Lt | Op::Le, [_, _]) => many(Sort::is_number).map(|_| Sort::BOOL),
            (Op::Add | Op::Mul, _) | (Op::Sub | Op::Div | Op::Rem, [_, _]) => many(Sort::is_number),
            (Op::Neg, [a]) if a.is_number() => Some(*a),
            (Op::BitAnd | Op::BitOr | Op::BitXor | Op::Shl | Op::Shr | Op::Ushr, [_, _]) => {
                many(is_bits)
            }
            (Op::Convert { to, .. }, [a]) => {
                (a.is_number() && (to == Scalar::Int || is_bits(to.into()))).then_some(to.into())
            }
            (Op::Select, [map, Sort::Scalar(key)]) => {
                map.entry().filter(|entry| entry.0 == *key).map(|entry| entry.1)
            }
            (Op::Store, [map, Sort::Scalar(key), value]) => {
                (map.entry() == Some((*key, *value))).then_some(*map)
            }
            (Op::Fill(key), [Sort::Scalar(value)]) => Some(Sort::Map(key, *value)),
            (Op::Fill(key), [Sort::Map(inner, value)]) => Some(Sort::Table(key, *inner, *value)),
            (Op::Concat, _) => many(|sort| sort == Sort::TEXT),
            (Op::TextLength, [Sort::TEXT])
            | (Op::UnitAt, [Sort::TEXT, Sort::I32])
            | (Op::IndexOf, [Sort::TEXT, Sort::TEXT, Sort::I32]) => Some(Sort::I32),
            (Op::Slice, [Sort::TEXT, Sort::I32, Sort::I32]) | (Op::UnitText, [Sort::I32]) => {
                Some(Sort::TEXT)
            }
            (Op::StartsWith, [Sort::TEXT, Sort::TEXT, Sort::I32])
            | (Op::EndsWith, [Sort::TEXT, Sort::TEXT]) => Some(Sort::BOOL),
            (Op::Attribute(attribute), [Sort::OBJECT]) => Some(attribute.sort()),
            (Op::Canonical, [Sort::I32, Sort::I32, Sort::I64, Sort::TEXT]) => Some(Sort::OBJECT),
            _ => None,
        }
    }
}
