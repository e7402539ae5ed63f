//! The variable that stands for all that the library knows.

use hushflow_ir::{Expr, Meaning, VarId};
use hushflow_logic::Sort;

use crate::Emit;

pub(crate) const WORLD: &str = "$library";

pub fn world(out: &mut impl Emit) -> VarId {
    out.hidden_state(WORLD, Sort::I64)
}

/// An unknown function of the world and of these values.
pub fn of_world(
    out: &mut impl Emit,
    name: &str,
    values: Vec<(Expr, Sort)>,
    result: Sort,
    meaning: Meaning,
) -> Expr {
    let all = [(Expr::Var(world(out)), Sort::I64)].into_iter().chain(values);
    let (arguments, parameters): (Vec<_>, Vec<_>) = all.unzip();
    Expr::Call(out.function(name, &parameters, result, meaning), arguments)
}

/// Lets the library know these values.
pub fn tell(out: &mut impl Emit, name: &str, values: Vec<(Expr, Sort)>) {
    let (known, world) = (of_world(out, name, values, Sort::I64, Meaning::Told), world(out));
    out.assign(world, known);
}
