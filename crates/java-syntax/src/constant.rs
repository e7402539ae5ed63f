//! The values of constant expressions (JLS 15.29), and the operators on them.

use hushflow_logic::{Text, Value};

use crate::operator::{Binary, Primitive, Unary};

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Boolean(bool),
    /// The value lies in the type's range.
    Integral(Primitive, i64),
    Float(f32),
    Double(f64),
    Text(Text),
}

impl Constant {
    pub fn int(value: i32) -> Constant {
        Constant::Integral(Primitive::Int, value.into())
    }

    pub fn text(text: &str) -> Constant {
        Constant::Text(text.encode_utf16().collect())
    }

    /// The low bits of `value`, as a number of an integral type.
    fn wrapped(ty: Primitive, value: i64) -> Constant {
        let value = match ty {
            Primitive::Byte => (value as i8).into(),
            Primitive::Short => (value as i16).into(),
            Primitive::Char => (value as u16).into(),
            Primitive::Int => (value as i32).into(),
            _ => value,
        };
        Constant::Integral(ty, value)
    }

    pub fn primitive(&self) -> Option<Primitive> {
        match self {
            Constant::Boolean(_) => Some(Primitive::Boolean),
            Constant::Integral(ty, _) => Some(*ty),
            Constant::Float(_) => Some(Primitive::Float),
            Constant::Double(_) => Some(Primitive::Double),
            Constant::Text(_) => None,
        }
    }

    /// As the IR holds it; for a string, its content.
    pub fn value(&self) -> Value {
        match self {
            Constant::Boolean(truth) => Value::Bool(*truth),
            Constant::Integral(ty, value) => Value::bits(ty.width(), *value),
            Constant::Float(value) if value.is_nan() => Value::i32(0x7fc0_0000),
            Constant::Double(value) if value.is_nan() => Value::i64(0x7ff8 << 48),
            Constant::Float(value) => Value::i32(value.to_bits().cast_signed()),
            Constant::Double(value) => Value::i64(value.to_bits().cast_signed()),
            Constant::Text(text) => Value::Text(text.clone()),
        }
    }

    /// A primitive cast. Rust's `as` rounds and saturates as JLS 5.1.3 says.
    pub fn convert(&self, to: Primitive) -> Option<Constant> {
        Some(match (self, to) {
            (Constant::Boolean(_), Primitive::Boolean) => self.clone(),
            (Constant::Boolean(_) | Constant::Text(_), _) | (_, Primitive::Boolean) => return None,
            (Constant::Integral(_, value), Primitive::Float) => Constant::Float(*value as f32),
            (Constant::Integral(_, value), Primitive::Double) => Constant::Double(*value as f64),
            (Constant::Integral(_, value), _) => Constant::wrapped(to, *value),
            (Constant::Float(value), _) => return Constant::Double((*value).into()).convert(to),
            (Constant::Double(value), Primitive::Float) => Constant::Float(*value as f32),
            (Constant::Double(_), Primitive::Double) => self.clone(),
            (Constant::Double(value), Primitive::Long) => Constant::Integral(to, *value as i64),
            (Constant::Double(value), _) => Constant::wrapped(to, (*value as i32).into()),
        })
    }

    /// Whether it is of type `int` or narrower and keeps its value in `ty` (JLS 5.2).
    pub fn fits(&self, ty: Primitive) -> bool {
        matches!(self, Constant::Integral(from, value) if *from <= Primitive::Int
            && ty.is_integral()
            && Constant::wrapped(ty, *value) == Constant::Integral(ty, *value))
    }

    /// The operand has been promoted.
    pub fn unary(&self, operator: Unary) -> Option<Constant> {
        Some(match (operator, self) {
            (Unary::Plus, _) => self.clone(),
            (Unary::Not, Constant::Boolean(truth)) => Constant::Boolean(!truth),
            (Unary::Complement, Constant::Integral(ty, value)) => Constant::wrapped(*ty, !value),
            (Unary::Minus, Constant::Integral(ty, value)) => {
                Constant::wrapped(*ty, value.wrapping_neg())
            }
            (Unary::Minus, Constant::Float(value)) => Constant::Float(-value),
            (Unary::Minus, Constant::Double(value)) => Constant::Double(-value),
            _ => return None,
        })
    }

    /// The operands have been promoted. A division by zero is no constant.
    pub fn binary(&self, operator: Binary, right: &Constant) -> Option<Constant> {
        if operator.is_comparison() {
            return self.compare(operator, right).map(Constant::Boolean);
        }
        match (self, right) {
            (Constant::Boolean(a), Constant::Boolean(b)) => {
                Some(Constant::Boolean(match operator {
                    Binary::And | Binary::BitAnd => a & b,
                    Binary::Or | Binary::BitOr => a | b,
                    _ => a ^ b,
                }))
            }
            (Constant::Integral(ty, a), Constant::Integral(_, b)) => {
                integral(operator, *ty, *a, *b).map(|value| Constant::wrapped(*ty, value))
            }
            (Constant::Float(a), Constant::Float(b)) => {
                // A double has enough digits that rounding twice is rounding once.
                floating(operator, (*a).into(), (*b).into()).map(|x| Constant::Float(x as f32))
            }
            (Constant::Double(a), Constant::Double(b)) => {
                floating(operator, *a, *b).map(Constant::Double)
            }
            _ => None,
        }
    }

    fn compare(&self, operator: Binary, right: &Constant) -> Option<bool> {
        let order = match (self, right) {
            (Constant::Boolean(a), Constant::Boolean(b)) => a.partial_cmp(b),
            (Constant::Integral(_, a), Constant::Integral(_, b)) => a.partial_cmp(b),
            (Constant::Float(a), Constant::Float(b)) => a.partial_cmp(b),
            (Constant::Double(a), Constant::Double(b)) => a.partial_cmp(b),
            (Constant::Text(a), Constant::Text(b)) => a.partial_cmp(b),
            _ => return None,
        };
        Some(order.map_or(operator == Binary::Ne, |order| match operator {
            Binary::Eq => order.is_eq(),
            Binary::Lt => order.is_lt(),
            Binary::Le => order.is_le(),
            Binary::Gt => order.is_gt(),
            Binary::Ge => order.is_ge(),
            _ => order.is_ne(),
        }))
    }

    /// String conversion (JLS 5.1.11), where it can be computed.
    pub fn shown(&self) -> Option<Text> {
        let native = match self {
            Constant::Text(text) => return Some(text.clone()),
            Constant::Integral(Primitive::Char, unit) => return Some([*unit as u16].into()),
            Constant::Boolean(truth) => return Constant::text(&truth.to_string()).shown(),
            Constant::Integral(_, value) => return Constant::text(&value.to_string()).shown(),
            Constant::Float(_) => "floatText",
            Constant::Double(_) => "doubleText",
        };
        let hushflow_ir::Meaning::Native(compute) = hushflow_java_library::native(native)?.meaning
        else {
            return None;
        };
        compute(&[self.value()])?.as_text().map(Text::from)
    }
}

fn integral(operator: Binary, ty: Primitive, a: i64, b: i64) -> Option<i64> {
    let count = b as u32 & u32::from(ty.width() - 1);
    Some(match operator {
        Binary::Add => a.wrapping_add(b),
        Binary::Sub => a.wrapping_sub(b),
        Binary::Mul => a.wrapping_mul(b),
        Binary::Div if b != 0 => a.wrapping_div(b),
        Binary::Rem if b != 0 => a.wrapping_rem(b),
        Binary::Shl => a << count,
        Binary::Shr => a >> count,
        Binary::Ushr if ty == Primitive::Int => (a as u32 >> count).into(),
        Binary::Ushr => (a.cast_unsigned() >> count).cast_signed(),
        Binary::BitAnd => a & b,
        Binary::BitOr => a | b,
        Binary::BitXor => a ^ b,
        _ => return None,
    })
}

fn floating(operator: Binary, a: f64, b: f64) -> Option<f64> {
    Some(match operator {
        Binary::Add => a + b,
        Binary::Sub => a - b,
        Binary::Mul => a * b,
        Binary::Div => a / b,
        Binary::Rem => a % b,
        _ => return None,
    })
}
