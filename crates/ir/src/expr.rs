//! Terms and formulas over program variables. They have no effects and never fail.

use hushflow_logic::{Attribute, Binder, Op, Value};

use crate::{Block, FunctionId, VarId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Const(Value),
    Var(VarId),
    Apply(Op, Vec<Expr>),
    Call(FunctionId, Vec<Expr>),
    /// The value in the state in which the program's body started. Bound variables keep theirs.
    Old(Box<Expr>),
    /// The paper's parallel update `{x := t, y := u} e`: the rightmost wins.
    Update(Vec<(VarId, Expr)>, Box<Expr>),
    /// The paper's box `[p] φ`: φ holds afterwards if the statements end.
    After(Block, Box<Expr>),
    Quantified(Box<Quantified>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quantified {
    pub binder: Binder,
    /// A variable that nothing assigns.
    pub variable: VarId,
    /// `from <= variable < to`. A sum has one. The interpreter can decide only what has one.
    pub range: Option<(Expr, Expr)>,
    pub body: Expr,
}

/// A variable that nothing assigns, and that takes each value with `from <= variable < to`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Index {
    pub variable: VarId,
    pub from: Expr,
    pub to: Expr,
}

impl Expr {
    pub const TRUE: Expr = Expr::Const(Value::Bool(true));
    pub const FALSE: Expr = Expr::Const(Value::Bool(false));

    pub fn apply<const N: usize>(op: Op, arguments: [Expr; N]) -> Expr {
        Expr::Apply(op, arguments.into())
    }

    pub fn i32(value: i32) -> Expr {
        Expr::Const(Value::i32(value))
    }

    pub fn null() -> Expr {
        Expr::Const(Value::null())
    }

    pub fn negated(self) -> Expr {
        Expr::apply(Op::Not, [self])
    }

    pub fn and(self, other: Expr) -> Expr {
        Expr::apply(Op::And, [self, other])
    }

    pub fn or(self, other: Expr) -> Expr {
        Expr::apply(Op::Or, [self, other])
    }

    pub fn implies(self, other: Expr) -> Expr {
        self.negated().or(other)
    }

    pub fn equals(self, other: Expr) -> Expr {
        Expr::apply(Op::Eq, [self, other])
    }

    pub fn choose(self, then: Expr, otherwise: Expr) -> Expr {
        Expr::apply(Op::Ite, [self, then, otherwise])
    }

    pub fn select(self, key: Expr) -> Expr {
        Expr::apply(Op::Select, [self, key])
    }

    pub fn attribute(self, attribute: Attribute) -> Expr {
        Expr::apply(Op::Attribute(attribute), [self])
    }
}

impl From<VarId> for Expr {
    fn from(variable: VarId) -> Expr {
        Expr::Var(variable)
    }
}

impl From<Value> for Expr {
    fn from(value: Value) -> Expr {
        Expr::Const(value)
    }
}
