//! What each operator computes on scalars. The interpreter and constant folding share it.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::{Attribute, Object, Op, Value};

/// Integers are unbounded, but no product is computed that would need more bits than this.
pub const MAX_INT_BITS: u64 = 1 << 16;
/// No text is computed that would be longer than this.
pub const MAX_TEXT_LENGTH: usize = 1 << 20;

impl Op {
    /// The result, or `None` if it is too large, involves a map, or the arguments do not fit.
    pub fn evaluate(self, arguments: &[Value]) -> Option<Value> {
        use Value::{Bits, Bool, Int, Text};
        Some(match (self, arguments) {
            (Op::And | Op::Or | Op::Add | Op::Mul | Op::Concat, [first, rest @ ..])
                if rest.len() > 1 =>
            {
                let mut rest = rest.iter();
                rest.try_fold(first.clone(), |sum, next| self.evaluate(&[sum, next.clone()]))?
            }
            _ if self.is_on_units() => self.on_units(arguments)?,
            (Op::Not, [Bool(a)]) => Bool(!a),
            (Op::And, [Bool(a), Bool(b)]) => Bool(*a && *b),
            (Op::Or, [Bool(a), Bool(b)]) => Bool(*a || *b),
            (Op::Ite, [Bool(c), a, b]) => if *c { a } else { b }.clone(),
            (Op::Eq, [a, b]) if a.sort() == b.sort() => Bool(a == b),
            (Op::Neg, [Int(a)]) => Int(-a),
            (Op::Neg, [Bits(width, a)]) => Value::bits(*width, a.wrapping_neg()),
            (_, [Int(a), Int(b)]) => self.on_integers(a, b)?,
            (_, [Bits(width, a), Bits(other, b)]) if width == other => {
                self.on_bits(*width, *a, *b)?
            }
            (Op::Convert { to, signed: false }, [Bits(width, a)]) => {
                Value::number(to, &unsigned(*width, *a).into())
            }
            (Op::Convert { to, .. }, [a]) => Value::number(to, &a.as_number()?),
            (Op::Concat, [Text(a), Text(b)]) if a.len() + b.len() <= MAX_TEXT_LENGTH => {
                Text(a.iter().chain(b.iter()).copied().collect())
            }
            (Op::TextLength, [Text(a)]) => Value::i32(a.len().try_into().ok()?),
            (Op::IsNew, [Value::Object(object)]) => Bool(object.serial < 0),
            (Op::Attribute(attribute), [Value::Object(object)]) => match attribute {
                Attribute::Tag => Value::i32(object.tag),
                Attribute::Length => Value::i32(object.length),
                Attribute::Bits => Value::i64(object.bits),
                Attribute::Text => Text(object.text.clone()),
            },
            (Op::Canonical, attributes) => Value::Object(Arc::new(Object::new(0, attributes)?)),
            _ => return None,
        })
    }

    fn on_units(self, arguments: &[Value]) -> Option<Value> {
        use Value::{Bits, Bool, Text};
        fn rest(text: &[u16], from: i64) -> Option<&[u16]> {
            text.get(usize::try_from(from).ok()?..)
        }
        Some(match (self, arguments) {
            (Op::Slice, [Text(text), Bits(32, from), Bits(32, to)]) => {
                let units = rest(text, *from).unwrap_or_default().iter().copied();
                Text(units.take(usize::try_from(to - from).unwrap_or(0)).collect())
            }
            (Op::UnitAt, [Text(text), Bits(32, index)]) => {
                Value::i32(rest(text, *index).and_then(<[u16]>::first).map_or(0, |&it| it.into()))
            }
            (Op::UnitText, [Bits(32, unit)]) => Text([*unit as u16].into()),
            (Op::IndexOf, [Text(text), Text(part), Bits(32, from)]) => {
                let from = usize::try_from(*from).unwrap_or(0).min(text.len());
                let found = (from..=text.len()).find(|&at| text[at..].starts_with(part));
                Value::i32(found.map_or(Some(-1), |at| at.try_into().ok())?)
            }
            (Op::StartsWith, [Text(text), Text(part), Bits(32, index)]) => {
                Bool(rest(text, *index).is_some_and(|rest| rest.starts_with(part)))
            }
            (Op::EndsWith, [Text(text), Text(part)]) => Bool(text.ends_with(part)),
            _ => return None,
        })
    }

    fn on_integers(self, a: &BigInt, b: &BigInt) -> Option<Value> {
        Some(Value::Int(match self {
            Op::Lt => return Some(Value::Bool(a < b)),
            Op::Le => return Some(Value::Bool(a <= b)),
            Op::Add => a + b,
            Op::Sub => a - b,
            Op::Mul if a.bits() + b.bits() <= MAX_INT_BITS => a * b,
            Op::Div if b.is_zero() => BigInt::ZERO,
            Op::Div => a / b,
            Op::Rem if b.is_zero() => a.clone(),
            Op::Rem => a % b,
            _ => return None,
        }))
    }

    fn on_bits(self, width: u8, a: i64, b: i64) -> Option<Value> {
        let count = unsigned(width, b);
        let result = match self {
            Op::Lt => return Some(Value::Bool(a < b)),
            Op::Le => return Some(Value::Bool(a <= b)),
            Op::Add => a.wrapping_add(b),
            Op::Sub => a.wrapping_sub(b),
            Op::Mul => a.wrapping_mul(b),
            Op::Div if b == 0 => 0,
            Op::Div => a.wrapping_div(b),
            Op::Rem if b == 0 => a,
            Op::Rem => a.wrapping_rem(b),
            Op::BitAnd => a & b,
            Op::BitOr => a | b,
            Op::BitXor => a ^ b,
            Op::Shl | Op::Ushr if count >= u64::from(width) => 0,
            Op::Shl => a << count,
            Op::Shr => a >> count.min(63),
            Op::Ushr => (unsigned(width, a) >> count).cast_signed(),
            _ => return None,
        };
        Some(Value::bits(width, result))
    }
}

impl Object {
    /// The unbounded integer that it stands for: its bits, and 2⁶⁴ times what its text spells. Texts
    /// spell 0, −1, 1, −2, … in bijective base 2¹⁶, so the two pair off one to one.
    pub fn integer(&self) -> Option<BigInt> {
        (self.text.len() as u64 * 16 <= crate::MAX_INT_BITS).then(|| {
            let index = self.text.iter().rfold(BigInt::ZERO, |rest, &unit| (rest << 16) + unit + 1);
            let high = if index.bit(0) { !(index >> 1_u8) } else { index >> 1_u8 };
            (high << 64) + self.bits
        })
    }

    /// An object from its attributes, in the order of [`Attribute::ALL`].
    pub fn new(serial: i64, attributes: &[Value]) -> Option<Object> {
        let [
            Value::Bits(32, tag),
            Value::Bits(32, length),
            Value::Bits(64, bits),
            Value::Text(text),
        ] = attributes
        else {
            return None;
        };
        let (tag, length) = (i32::try_from(*tag).ok()?, i32::try_from(*length).ok()?);
        Some(Object { serial, tag, length, bits: *bits, text: text.clone() })
    }
}

/// The low `width` bits of `value`, read as unsigned.
pub(crate) fn unsigned(width: u8, value: i64) -> u64 {
    value.cast_unsigned() & (u64::MAX >> (64 - u32::from(width.clamp(1, 64))))
}
