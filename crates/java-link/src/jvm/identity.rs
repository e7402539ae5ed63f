//! `==` on references, where one side may be an object that the library keeps for all to use.
//!
//! The models make `Optional.empty()` or `UTF_8` themselves, so no input is one of them, although
//! a real one can be. So it is with a constant such as `Set.of(…)`. A proof therefore covers both answers.

use hushflow_ir::{Expr, Meaning};
use hushflow_java_types::resolve::Type;
use hushflow_logic::Sort;

use crate::inventory::Test;
use crate::{Emit, Linker, Operand, library, models};

impl Linker<'_> {
    /// `a == b` in code. [`Self::identical`] may repeat the sides, so they are computed first.
    pub(crate) fn compare_references(&mut self, [a, b]: [Operand; 2]) -> Expr {
        let types = [&a.ty, &b.ty];
        library::doubt(self, &a.ty, &a.value);
        library::doubt(self, &b.ty, &b.value);
        models::refuse_comparison(self, types, [&a.value, &b.value]);
        let are_repeated = types.iter().all(|ty| self.inventory.may_hold_singleton(ty));
        let [a, b] = [a.value, b.value]
            .map(|it| if are_repeated { self.atom(it, Sort::OBJECT) } else { it });
        self.identical(types, a, b)
    }

    /// `a == b` as an expression alone, which may stand under a quantifier.
    pub fn identical(&mut self, types: [&Type; 2], a: Expr, b: Expr) -> Expr {
        if !types.iter().all(|ty| self.inventory.may_hold_singleton(ty)) {
            return a.equals(b);
        }
        let [one_way, other_way] = [[&a, &b], [&b, &a]].map(|[given, kept]| {
            self.inventory
                .ask(&mut self.out, Test::IsFromOutside, given.clone())
                .and(self.inventory.ask(&mut self.out, Test::IsSingleton, kept.clone()))
        });
        let name = "is the library's own object";
        let is_it = self.function(name, &[Sort::OBJECT; 2], Sort::BOOL, Meaning::Mishap);
        let plain = a.clone().equals(b.clone());
        one_way.or(other_way).choose(Expr::Call(is_it, vec![a, b]), plain)
    }
}
