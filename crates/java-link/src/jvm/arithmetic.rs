//! Operators on primitive values. Floating-point ones are native functions of the numbers' bits.

use hushflow_ir::Expr;
use hushflow_java_syntax::operator::{Binary, Primitive, Unary};
use hushflow_logic::{Op, Value};

use crate::{Emit, Linker};

fn number(ty: Primitive, value: i64) -> Expr {
    Value::bits(ty.width(), value).into()
}

/// The letter by which the JVM's instructions know a type.
fn letter(ty: Primitive) -> char {
    ty.name().chars().next().unwrap_or_default()
}

impl Linker<'_> {
    /// A call of one of the library's native functions.
    pub(crate) fn native(&mut self, name: &str, arguments: Vec<Expr>) -> Expr {
        let Some(function) = hushflow_java_library::native(name) else {
            self.unsupported(format!("the operation `{name}` has no model"));
            return arguments.into_iter().next().unwrap_or(Expr::FALSE);
        };
        Expr::Call(
            self.function(&function.name, &function.parameters, function.result, function.meaning),
            arguments,
        )
    }

    /// The operand has been promoted to `ty`.
    pub fn unary(&mut self, operator: Unary, ty: Primitive, value: Expr) -> Expr {
        match operator {
            Unary::Plus => value,
            Unary::Not => value.negated(),
            Unary::Complement => Expr::apply(Op::BitXor, [value, number(ty, -1)]),
            Unary::Minus if ty.is_floating() => {
                self.native(&format!("{}neg", letter(ty)), vec![value])
            }
            Unary::Minus => Expr::apply(Op::Neg, [value]),
        }
    }

    /// Both operands have been converted to `ty`. A division by zero is not checked.
    pub fn binary(&mut self, operator: Binary, ty: Primitive, a: Expr, b: Expr) -> Expr {
        let (op, native) = match operator {
            Binary::Gt => return self.binary(Binary::Lt, ty, b, a),
            Binary::Ge => return self.binary(Binary::Le, ty, b, a),
            Binary::Ne => return self.binary(Binary::Eq, ty, a, b).negated(),
            Binary::BitXor if ty == Primitive::Boolean => return a.equals(b).negated(),
            Binary::BitAnd | Binary::And if ty == Primitive::Boolean => return a.and(b),
            Binary::BitOr | Binary::Or if ty == Primitive::Boolean => return a.or(b),
            Binary::Add => (Op::Add, "add"),
            Binary::Sub => (Op::Sub, "sub"),
            Binary::Mul => (Op::Mul, "mul"),
            Binary::Div => (Op::Div, "div"),
            Binary::Rem => (Op::Rem, "rem"),
            Binary::Eq => (Op::Eq, "eq"),
            Binary::Lt => (Op::Lt, "lt"),
            Binary::Le => (Op::Le, "le"),
            Binary::Shl => (Op::Shl, "shl"),
            Binary::Shr => (Op::Shr, "shr"),
            Binary::Ushr => (Op::Ushr, "ushr"),
            Binary::BitAnd | Binary::And => (Op::BitAnd, "and"),
            Binary::BitOr | Binary::Or => (Op::BitOr, "or"),
            Binary::BitXor => (Op::BitXor, "xor"),
        };
        if ty.is_floating() {
            return self.native(&format!("{}{native}", letter(ty)), vec![a, b]);
        }
        let mask = i64::from(ty.width() - 1);
        let b = match b {
            _ if !operator.is_shift() => b,
            Expr::Const(Value::Bits(_, count)) => number(ty, count & mask),
            count => Expr::apply(Op::BitAnd, [count, number(ty, mask)]),
        };
        Expr::apply(op, [a, b])
    }

    /// A widening or narrowing primitive conversion (JLS 5.1.2, 5.1.3).
    pub fn convert_primitive(&mut self, value: Expr, from: Primitive, to: Primitive) -> Expr {
        if from == to {
            return value;
        } else if !from.is_floating() && !to.is_floating() {
            let resize = Op::Convert { to: to.scalar(), signed: from != Primitive::Char };
            return if from.width() == to.width() { value } else { Expr::apply(resize, [value]) };
        }
        let [source, target] = [from, to].map(|ty| ty.promoted(Primitive::Int));
        let value = self.convert_primitive(value, from, source);
        let value = self.native(&format!("{}2{}", letter(source), letter(target)), vec![value]);
        self.convert_primitive(value, target, to)
    }
}
