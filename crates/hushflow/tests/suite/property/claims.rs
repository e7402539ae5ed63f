//! Generates `ensures` clauses, with boxes, updates and quantifiers in any position.

use super::generate::Generator;
use super::model::Op::*;
use super::model::{Clause, Kind, Sort, Term};
use super::refute;

impl Generator {
    /// Most formulas are plainly false, so this prefers one that holds on small inputs.
    pub fn claim(&mut self) {
        for tries_left in (0..self.pick(&[1, 4])).rev() {
            let depth = self.pick(&[0, 1, 2, 3]);
            let formula = self.formula(depth);
            if tries_left == 0 || refute::counterexample(&self.program, &formula).is_none() {
                return self.program.clauses.push(Clause::Ensures(formula));
            }
        }
    }

    fn formula(&mut self, depth: usize) -> Term {
        let top = self.top();
        if depth == 0 {
            let now = self.leaf(Sort::Int, top);
            let then = if self.chance(60) { now.clone() } else { self.leaf(Sort::Int, top) };
            return self.pick(&[Eq, Le, Ge]).on(now, Old.of([then]));
        }
        match self.random.u8(..10) {
            0..=3 => {
                let statements = self.block(0, 1);
                self.program.boxes.push(statements);
                After(self.program.boxes.len() - 1).of([self.formula(depth - 1)])
            }
            4 => {
                let (target, _) = self.target(Sort::Int, 0);
                Update(target).on(self.term(Sort::Int, top, 1), self.formula(depth - 1))
            }
            5 | 6 => self.quantified(depth - 1),
            7 => Not.of([self.formula(depth - 1)]),
            _ => self
                .pick(&[And, Or, Implies, Eq])
                .on(self.formula(depth - 1), self.formula(depth - 1)),
        }
    }

    fn quantified(&mut self, depth: usize) -> Term {
        let (target, _) = self.target(Sort::Int, 0);
        // In its scope, the variable is read like any other.
        let bound = self.declare("k", Kind::Scratch, Sort::Int, 0);
        self.counters.push(bound);
        let body = Update(target).on(Add.on(target, bound), self.formula(depth));
        self.counters.pop();
        self.program.names[bound.0].kind = Kind::Bound;
        self.pick(&[Forall(bound), Exists(bound)]).of([body])
    }
}
