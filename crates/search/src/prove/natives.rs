//! Native functions on few arguments: the solver is told their values where its models use them.

use hushflow_ir::Budget;
use hushflow_kernel::{Focus, Query, Sequent, StepId};
use hushflow_logic::{Head, Op, Term, Value};
use hushflow_smt::Answer;

use super::{Attempt, Prover};
use crate::models::number;

const MAX_CALLS: usize = 4;
const MAX_ROUNDS: usize = 16;

impl Prover<'_> {
    /// For a sequent that the solver has refuted with these premises.
    pub(super) fn by_tabulating(
        &mut self,
        sequent: Sequent,
        premises: &[StepId],
        focus: &Focus,
        budget: Budget<'_>,
    ) -> Option<StepId> {
        let mut calls = self.execution.terms.subterms([sequent.claim.term()], |_| true);
        calls.retain(|&call| self.is_native_on_numbers(call) && !self.is_clean(call));
        (1..=MAX_CALLS).contains(&calls.len()).then_some(())?;
        let mut premises = premises.to_vec();
        for _ in 0..MAX_ROUNDS {
            let known: Vec<Sequent> = premises.iter().map(|&step| self.conclusion(step)).collect();
            let mut query = Query::refuting(self.execution, self.goal, &known, sequent, focus);
            let each = || calls.iter().flat_map(|&call| [(call, 0), (call, 1)]);
            let terms = &self.execution.terms;
            let arguments = each()
                .flat_map(|(call, run)| terms.arguments(call).iter().map(move |&it| (it, run)));
            let names: Vec<String> =
                arguments.map(|(argument, run)| query.name(argument, run)).collect();
            let script = query.script().to_owned();
            let Ok(Answer::Sat) = self.oracle.probe(&script, budget) else { break };
            let values = self.oracle.values(&names, budget)?;
            let (mut values, count) = (values.iter(), premises.len());
            for (call, _) in each() {
                let terms = &mut self.execution.terms;
                let mut constants = terms.arguments(call).to_vec();
                for constant in &mut constants {
                    let value =
                        Value::number(terms.sort(*constant).leaf(), &number(values.next()?)?);
                    *constant = terms.constant(value);
                }
                let head = terms.head(call);
                let sides = [terms.raw(head, &constants), terms.build(head, &constants)];
                let equation = terms.raw(Head::Op(Op::Eq), &sides);
                if premises.iter().all(|&step| self.conclusion(step).claim.term() != equation) {
                    premises.push(self.plainly(Term::TRUE, equation)?);
                }
            }
            // The model has the true values, so the sequent fails for another reason.
            (premises.len() > count && !budget.is_spent()).then_some(())?;
        }
        match self.determined(sequent, &premises, focus.clone(), budget) {
            Attempt::Proved(step) => Some(step),
            _ => None,
        }
    }

    fn is_native_on_numbers(&self, term: Term) -> bool {
        let terms = &self.execution.terms;
        let Head::Function(function) = terms.head(term) else { return false };
        terms.free(term) == 0
            && terms.signature(function).is_some_and(|it| {
                it.native.is_some() && it.parameters.iter().all(|sort| sort.is_number())
            })
    }
}
