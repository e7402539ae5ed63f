//! Finds the bounds in `forall int i :: a <= i && i < b ==> φ` and `exists int i :: a <= i && …`.
//!
//! The interpreter can decide a quantifier only over a range. The body keeps the comparisons, so
//! the range changes nothing of the meaning.

use hushflow_ir::{Expr, VarId};
use hushflow_logic::{Binder, Op, Value, deep};

/// `(from, to)` such that only values with `from <= variable < to` can decide the quantifier.
pub(super) fn of(binder: Binder, variable: VarId, body: &Expr) -> Option<(Expr, Expr)> {
    let mut bounds = Bounds { variable, from: None, to: None };
    bounds.learn(body, binder == Binder::Exists);
    bounds.from.zip(bounds.to)
}

struct Bounds {
    variable: VarId,
    from: Option<Expr>,
    to: Option<Expr>,
}

impl Bounds {
    /// Notes what follows if `formula` has this truth value.
    fn learn(&mut self, formula: &Expr, truth: bool) {
        let Expr::Apply(op, operands) = formula else { return };
        match (op, &operands[..], truth) {
            (Op::Not, [inner], _) => deep(|| self.learn(inner, !truth)),
            (Op::And, _, true) | (Op::Or, _, false) => {
                operands.iter().for_each(|operand| deep(|| self.learn(operand, truth)));
            }
            (Op::Lt | Op::Le, [less, more], true) => self.order(less, more, *op == Op::Lt),
            (Op::Lt | Op::Le, [more, less], false) => self.order(less, more, *op == Op::Le),
            _ => {}
        }
    }

    fn order(&mut self, less: &Expr, more: &Expr, strict: bool) {
        let is_variable = |side: &Expr| matches!(side, Expr::Var(id) if *id == self.variable);
        let bound = |side: &Expr, past: bool| match past {
            true => Expr::apply(Op::Add, [side.clone(), Value::int(1).into()]),
            false => side.clone(),
        };
        if is_variable(more) && self.is_free(less) {
            self.from.get_or_insert_with(|| bound(less, strict));
        } else if is_variable(less) && self.is_free(more) {
            self.to.get_or_insert_with(|| bound(more, !strict));
        }
    }

    /// Whether the term surely does not mention the variable.
    fn is_free(&self, term: &Expr) -> bool {
        deep(|| match term {
            Expr::Const(_) => true,
            Expr::Var(id) => *id != self.variable,
            Expr::Apply(_, terms) | Expr::Call(_, terms) => terms.iter().all(|t| self.is_free(t)),
            Expr::Old(inner) => self.is_free(inner),
            Expr::Update(..) | Expr::After(..) | Expr::Quantified(_) => false,
        })
    }
}
