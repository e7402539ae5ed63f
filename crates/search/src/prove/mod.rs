//! Building derivations for one goal. Each submodule adds one way of concluding a sequent.

mod cuts;
mod determined;
mod natives;
mod rewriting;
mod slices;
mod taint;

use hushflow_ir::Budget;
use hushflow_kernel::Judgement::{Agree, Holds};
use hushflow_kernel::{
    Comparison, Derivation, Execution, Judgement, Oracle, Rule, Sequent, Step, StepId, by_cases,
};
use hushflow_logic::{Head, Op, Term};

pub use determined::{Attempt, spelling};
pub use taint::{Taint, is_unknown};

/// Formulas with more subterms than this are left to the solver.
const MAX_PLAIN: usize = 400;

pub struct Prover<'a> {
    pub execution: &'a mut Execution,
    pub goal: usize,
    pub oracle: &'a mut Oracle,
    pub budget: Budget<'a>,
    pub taint: Taint,
    /// Equal loops and inferred invariants, which the solver is told.
    pub lemmas: Vec<StepId>,
    /// Why the solver last gave no answer.
    pub trouble: Option<String>,
    /// Whether some question was given up for want of steps.
    pub is_starved: bool,
    charged: u64,
    steps: Vec<Step>,
    /// For each term, the step that shows it to agree by its dependencies alone.
    clean: Vec<Option<StepId>>,
    rewriting: rewriting::Memory,
}

impl<'a> Prover<'a> {
    pub fn new(
        execution: &'a mut Execution,
        goal: usize,
        oracle: &'a mut Oracle,
        budget: Budget<'a>,
    ) -> Self {
        Prover {
            taint: Taint::new(execution, goal),
            charged: execution.terms.work(),
            execution,
            goal,
            oracle,
            budget,
            lemmas: Vec::new(),
            trouble: None,
            is_starved: false,
            steps: Vec::new(),
            clean: Vec::new(),
            rewriting: rewriting::Memory::default(),
        }
    }

    pub fn conclusion(&self, step: StepId) -> Sequent {
        self.steps[step as usize].conclusion
    }

    pub fn step(&self, step: StepId) -> &Step {
        &self.steps[step as usize]
    }

    pub fn add(
        &mut self,
        rule: Rule,
        premises: &[StepId],
        given: Term,
        claim: Judgement,
    ) -> StepId {
        let conclusion = Sequent { given, claim };
        self.steps.push(Step { rule, premises: premises.into(), conclusion });
        self.steps.len() as StepId - 1
    }

    /// Gives a `loop` step its premises, once they are found.
    pub fn justify(&mut self, step: StepId, premises: &[StepId]) {
        self.steps[step as usize].premises = premises.into();
    }

    /// Like `add`, but the conclusion assumes nothing if no premise does.
    fn infer(&mut self, rule: Rule, premises: &[StepId], given: Term, term: Term) -> StepId {
        let free = premises.iter().all(|&premise| self.conclusion(premise).given == Term::TRUE);
        self.add(rule, premises, if free { Term::TRUE } else { given }, Agree(term))
    }

    /// Charges the budget for the work on terms so far, and says whether it is spent.
    pub fn is_spent(&mut self) -> bool {
        let before = std::mem::replace(&mut self.charged, self.execution.terms.work());
        self.budget.spend(self.charged - before);
        self.budget.is_spent()
    }

    pub fn releases(&self) -> std::sync::Arc<[(Term, Term)]> {
        let flow = self.execution.goal(self.goal).flow.as_ref();
        flow.map(|flow| flow.releases.clone()).unwrap_or_default()
    }

    /// The pair as a sequent: φ ⟹ agree(t).
    fn release(&mut self, pair: usize) -> StepId {
        let (when, term) = self.releases()[pair];
        let condition = self.add(Rule::Cases, &[], when, Holds(when));
        self.add(Rule::Declassify(pair), &[condition], when, Agree(term))
    }

    /// The precondition, or if `wanted` refuses some conjunct, each of the others.
    pub fn precondition(&mut self, wanted: impl Fn(&Self, Term) -> bool) -> Vec<StepId> {
        let requires = self.execution.requires();
        if requires == Term::TRUE {
            return Vec::new();
        }
        let whole = self.add(Rule::Requires, &[], Term::TRUE, Holds(requires));
        let mut parts = self.execution.terms.conjuncts([requires]);
        if parts.iter().all(|&part| wanted(self, part)) {
            return vec![whole];
        }
        parts.retain(|&part| wanted(self, part));
        parts.into_iter().map(|p| self.add(Rule::Weaken, &[whole], Term::TRUE, Holds(p))).collect()
    }

    /// Whether the terms have at most this many subterms.
    pub fn is_small(&self, roots: &[Term], limit: usize) -> bool {
        let mut count = 0;
        self.execution.terms.subterms(roots.iter().copied(), |_| {
            count += 1;
            count <= limit
        });
        count <= limit
    }

    /// Shows a formula with no solver.
    pub fn plainly(&mut self, given: Term, formula: Term) -> Option<StepId> {
        for given in [Term::TRUE, given] {
            if formula == Term::TRUE || formula == given {
                return Some(self.add(Rule::Cases, &[], given, Holds(formula)));
            }
        }
        if !self.is_small(&[given, formula], MAX_PLAIN) {
            return None;
        }
        let mut facts = self.precondition(|prover, part| prover.is_small(&[part], MAX_PLAIN / 10));
        let equal_loops = |&&lemma: &&StepId| matches!(self.step(lemma).rule, Rule::EqualLoops(_));
        facts.extend(self.lemmas.iter().filter(equal_loops));
        let tries: &[&[StepId]] = if facts.is_empty() { &[&[]] } else { &[&[], &facts] };
        tries.iter().find_map(|facts| {
            let premises: Vec<Sequent> = facts.iter().map(|&fact| self.conclusion(fact)).collect();
            by_cases(&mut self.execution.terms, &premises, given, formula)
                .then(|| self.add(Rule::Cases, facts, given, Holds(formula)))
        })
    }

    /// The rule `class`: the term agrees as the member that `agrees` is about does.
    fn as_member(&mut self, given: Term, term: Term, agrees: StepId) -> Option<StepId> {
        let member = self.conclusion(agrees).claim.term();
        if member == term {
            return Some(agrees);
        }
        let equation = self.execution.terms.raw(Head::Op(Op::Eq), &[term, member]);
        let equal = self.plainly(Term::TRUE, equation).or_else(|| self.plainly(given, equation))?;
        Some(self.infer(Rule::Class, &[equal, agrees], given, term))
    }

    /// The steps that the roots rest on, and no others.
    pub fn derivation(self, comparison: Comparison, roots: [StepId; 3]) -> Derivation {
        let mut used = vec![false; self.steps.len()];
        let mut pending = roots.to_vec();
        while let Some(step) = pending.pop() {
            if !std::mem::replace(&mut used[step as usize], true) {
                pending.extend(&self.step(step).premises);
            }
        }
        let counts = used
            .iter()
            .scan(0, |count, &used| Some(std::mem::replace(count, *count + StepId::from(used))));
        let number: Vec<StepId> = counts.collect();
        let (mut steps, mut used) = (self.steps, used.into_iter());
        steps.retain(|_| used.next() == Some(true));
        for premise in steps.iter_mut().flat_map(|step| &mut step.premises) {
            *premise = number[*premise as usize];
        }
        Derivation { comparison, steps, roots: roots.map(|root| number[root as usize]) }
    }
}
