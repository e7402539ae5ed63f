//! Sequents, derivations, and the check that turns a derivation into a [`Proof`].

mod cases;
mod induction;
mod rules;
mod slices;

use std::sync::Arc;

use hushflow_ir::{Budget, Goal};
use hushflow_logic::{Moment, Term};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

pub use cases::by_cases;
pub use induction::Premises;
pub use rules::unfolding;
pub use slices::narrowing;

use crate::{Comparison, Execution, Focus, LoopId, Oracle};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Judgement {
    /// The formula is true in each run in which Γ is.
    Holds(Term),
    /// Any two runs that the policy relates, and in *both* of which Γ holds, give the term one
    /// value. This is the paper's `deps([e]) ⊆ LVL`.
    Agree(Term),
}

impl Judgement {
    pub fn term(self) -> Term {
        let (Judgement::Holds(term) | Judgement::Agree(term)) = self;
        term
    }

    /// The same kind of judgement, about another term.
    pub fn about(self, term: Term) -> Judgement {
        match self {
            Judgement::Holds(_) => Judgement::Holds(term),
            Judgement::Agree(_) => Judgement::Agree(term),
        }
    }
}

/// `Γ ⟹ claim`, for all values of its free logical variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Sequent {
    /// Γ, as a conjunction.
    pub given: Term,
    pub claim: Judgement,
}

/// An index into a derivation's steps.
pub type StepId = u32;

/// `rules.rs`, `slices.rs` and `induction.rs` state each rule beside its check.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Rule {
    Visible,
    Congruence,
    Class,
    /// The index of the declassification pair.
    Declassify(usize),
    IfElseSplit,
    Weaken,
    Requires,
    Cases,
    /// A sum.
    Unfold(Term),
    /// A term that reads a text, and a slice of that text.
    Narrow(Term, Term),
    Determined(Focus),
    /// Its premises may come after it, since they may use it as the induction hypothesis.
    Loop {
        id: LoopId,
        entry: Term,
        unstopped: bool,
    },
    /// Pairs of symbols.
    EqualLoops(Vec<(Term, Term)>),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    pub rule: Rule,
    pub premises: SmallVec<[StepId; 4]>,
    pub conclusion: Sequent,
}

/// Claims to be a proof. Nothing about it is trusted.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Derivation {
    pub comparison: Comparison,
    pub steps: Vec<Step>,
    /// The steps that conclude the goal's [`Duties`](crate::Duties), in their order.
    pub roots: [StepId; 3],
}

/// That a goal holds, or each of some that were joined. Only [`check`] makes one.
#[derive(Clone, Debug)]
pub struct Proof {
    goals: Vec<Arc<Goal>>,
    derivation: Arc<Derivation>,
}

impl Proof {
    /// Whether it is about this very program, and this claim.
    pub fn proves(&self, goal: &Goal) -> bool {
        let mut goals = self.goals.iter();
        goals.any(|own| Arc::ptr_eq(&own.program, &goal.program) && own.claim == goal.claim)
    }

    /// A proof of each of the goals that were joined, in their order.
    pub fn parts(&self) -> impl Iterator<Item = Proof> {
        let derivation = || self.derivation.clone();
        self.goals
            .iter()
            .map(move |goal| Proof { goals: vec![goal.clone()], derivation: derivation() })
    }

    pub fn derivation(&self) -> &Derivation {
        &self.derivation
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Rejection {
    #[error("step {0} is no instance of its rule: {1}")]
    Step(usize, &'static str),
    #[error("the solver did not confirm step {0}: {1}")]
    Solver(usize, String),
    #[error("{0}")]
    Goal(&'static str),
    #[error("time ran out while checking the proof")]
    Timeout,
}

/// Checks each step, and that together they prove the goal with this index. Only the solver
/// spends from the budget.
pub fn check(
    execution: &mut Execution,
    goal: usize,
    derivation: Derivation,
    solver: &mut Oracle,
    budget: Budget<'_>,
) -> Result<Proof, Rejection> {
    if !execution.has_own_terms() {
        return Err(Rejection::Goal("the terms are not those of the execution"));
    }
    if execution.unsupported().is_some() {
        return Err(Rejection::Goal("the program can reach a construct that has no model"));
    }
    if execution.cut_off() == Term::TRUE {
        return Err(Rejection::Goal("the bound leaves runs out"));
    }
    let duties = execution.duties(goal, derivation.comparison);
    let duties = duties.ok_or(Rejection::Goal("the goal cannot be compared in this way"))?;
    let mut checker = Checker { execution, goal, steps: &derivation.steps, solver, budget };
    checker.well_formed()?;
    // For each step, the latest moment whose facts it takes for granted.
    let mut needs: Vec<Moment> = Vec::with_capacity(derivation.steps.len());
    for (index, step) in derivation.steps.iter().enumerate() {
        if index.is_multiple_of(256) && budget.is_late() {
            return Err(Rejection::Timeout);
        }
        let own = checker.step(index, step)?;
        let inherited = step.premises.iter().filter(|_| !matches!(step.rule, Rule::Loop { .. }));
        needs.push(inherited.map(|&premise| needs[premise as usize]).fold(own, Moment::max));
    }
    for (index, step) in derivation.steps.iter().enumerate() {
        checker.induction(step, &needs).map_err(|why| Rejection::Step(index, why))?;
    }
    for (root, duty) in derivation.roots.iter().zip(duties.all()) {
        let root = derivation.steps.get(*root as usize);
        if !root.is_some_and(|root| checker.gives(root.conclusion, &[duty.given], duty.claim)) {
            return Err(Rejection::Goal("the steps do not end in the goal"));
        }
    }
    if checker.execution.terms.ill_sorted().is_some() {
        return Err(Rejection::Goal("a term is not well sorted"));
    }
    Ok(Proof { goals: execution.stated(goal).to_vec(), derivation: Arc::new(derivation) })
}

struct Checker<'a> {
    execution: &'a mut Execution,
    goal: usize,
    steps: &'a [Step],
    solver: &'a mut Oracle,
    budget: Budget<'a>,
}

impl Checker<'_> {
    /// Premises exist and come first, terms exist, and formulas are formulas.
    fn well_formed(&self) -> Result<(), Rejection> {
        let terms = &self.execution.terms;
        for (index, step) in self.steps.iter().enumerate() {
            let limit =
                if matches!(step.rule, Rule::Loop { .. }) { self.steps.len() } else { index };
            if step.premises.iter().any(|&premise| premise as usize >= limit) {
                return Err(Rejection::Step(index, "a premise is not an earlier step"));
            }
            let Sequent { given, claim } = step.conclusion;
            if step.clone().terms().any(|term| term.index() >= terms.count()) {
                return Err(Rejection::Step(index, "a term does not exist"));
            }
            let formula = |term| {
                terms.sort(term) == hushflow_logic::Sort::BOOL
                    && terms.head(term) != hushflow_logic::Head::Tuple
            };
            if !formula(given) || matches!(claim, Judgement::Holds(f) if !formula(f)) {
                return Err(Rejection::Step(index, "a term stands where a formula must"));
            }
        }
        Ok(())
    }

    /// Whether `known` has this claim, and assumes no more than the formulas given.
    fn gives(&mut self, known: Sequent, given: &[Term], claim: Judgement) -> bool {
        if known.claim != claim {
            return false;
        }
        if known.given == Term::TRUE || given.contains(&known.given) {
            return true;
        }
        let terms = &mut self.execution.terms;
        let whole = terms.all(given.iter().copied());
        if whole == known.given || whole == Term::FALSE {
            return true;
        }
        let available = terms.conjuncts(given.iter().copied().chain([whole]));
        terms.conjuncts([known.given]).iter().all(|needed| available.binary_search(needed).is_ok())
    }
}

impl Step {
    /// Every term that the step mentions.
    pub fn terms(&mut self) -> impl Iterator<Item = &mut Term> {
        let of_rule: Vec<&mut Term> = match &mut self.rule {
            Rule::Unfold(term) | Rule::Loop { entry: term, .. } => vec![term],
            Rule::Narrow(read, slice) => vec![read, slice],
            Rule::Determined(Focus { opaque, instances, .. }) => {
                opaque.iter_mut().chain(instances).collect()
            }
            Rule::EqualLoops(pairs) => pairs.iter_mut().flat_map(|(a, b)| [a, b]).collect(),
            _ => Vec::new(),
        };
        let (Judgement::Holds(claim) | Judgement::Agree(claim)) = &mut self.conclusion.claim;
        [&mut self.conclusion.given, claim].into_iter().chain(of_rule)
    }
}
