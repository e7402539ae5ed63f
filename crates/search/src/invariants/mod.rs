//! Inferring loop invariants by guessing and pruning: assume all candidates, drop those that do
//! not hold on entry or are not preserved, and repeat. What is left is inductive.
//!
//! Guessing from a finite set of constants, signs, bounds, equalities and parities computes the
//! same fixpoint as abstract interpretation over them, with the solver as an exact transformer.

mod agreements;
mod closed_forms;
mod equal_loops;
mod facts;
mod pruning;
mod survey;

use hushflow_ir::Budget;
use hushflow_kernel::Judgement::{self, Agree, Holds};
use hushflow_kernel::{HintTerm, LoopId, Sequent};
use hushflow_logic::Term;

use crate::prove::Prover;
use pruning::{Guess, Pruning};
use survey::Survey;

/// Invariants are inferred for no more loops than this.
const MAX_LOOPS: usize = 64;

/// The kinds of invariant, from cheap to dear. Each builds on those found before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    EqualLoops,
    /// Written formulas.
    Written,
    /// Constants, signs, bounds, equalities, parities, and simple written formulas.
    Facts,
    /// Variables and entries that agree in each round, and written agreements.
    Agreements,
    /// Also other terms that agree, and values that agree under a condition.
    ConditionalAgreements,
    /// Products, sums and quantified formulas, and all written formulas.
    ClosedForms,
}

impl Stage {
    pub fn is_about_two_runs(self) -> bool {
        matches!(self, Stage::Agreements | Stage::ConditionalAgreements)
    }

    /// Whether its candidates can be put to the solver all at once.
    fn is_simple(self) -> bool {
        self == Stage::Facts || self.is_about_two_runs()
    }
}

/// Why a candidate was dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    OnEntry,
    NotPreserved,
    /// The runs may leave the loop in different rounds.
    OutOfStep,
    Undecided,
}

pub struct Inference {
    surveys: Vec<Survey>,
    /// Whether the goal assumes that the runs end.
    ending: bool,
    pub shown: Vec<(LoopId, Judgement)>,
    pub dropped: Vec<(LoopId, Judgement, Flaw)>,
}

impl Inference {
    /// For the loops that feed the sequents.
    pub fn for_goal(prover: &mut Prover, sequents: &[Sequent], ending: bool) -> Inference {
        if sequents.is_empty() {
            return Inference::for_terms(prover, &[], ending);
        }
        let mut roots: Vec<Term> = sequents.iter().map(|sequent| sequent.claim.term()).collect();
        // That a run ends says what holds when its loops do.
        let small =
            sequents.iter().map(|s| s.given).filter(|&given| prover.is_small(&[given], 200));
        roots.extend(small.collect::<Vec<_>>());
        roots.extend(prover.releases().iter().flat_map(|&(when, term)| [when, term]));
        Inference::for_terms(prover, &roots, ending)
    }

    /// For the loops that feed these terms.
    pub fn for_terms(prover: &mut Prover, roots: &[Term], ending: bool) -> Inference {
        let surveys = survey::of(prover, roots, MAX_LOOPS);
        Inference { surveys, ending, shown: Vec::new(), dropped: Vec::new() }
    }

    pub fn has_loops(&self) -> bool {
        !self.surveys.is_empty()
    }

    /// Adds the invariants of a stage to the prover's lemmas, and says whether there are new ones.
    pub fn run(&mut self, prover: &mut Prover, stage: Stage, budget: Budget<'_>) -> bool {
        if stage == Stage::EqualLoops {
            let equal = equal_loops::find(prover, &self.surveys);
            prover.lemmas.extend(&equal);
            return !equal.is_empty();
        }
        let kind = if stage.is_about_two_runs() { Agree(Term::TRUE) } else { Holds(Term::TRUE) };
        let mut guesses = Vec::new();
        for survey in &self.surveys {
            let mut candidates = candidates(prover, survey, stage);
            let mut seen = rustc_hash::FxHashSet::default();
            let (terms, start) =
                (&prover.execution.terms, prover.execution.loops()[survey.id].start);
            candidates.retain(|&candidate| {
                terms.value(candidate).is_none()
                    && terms.moment(candidate) <= start
                    && !self.shown.contains(&(survey.id, kind.about(candidate)))
                    && seen.insert(candidate)
            });
            guesses.push(Guess { id: survey.id, candidates });
        }
        let mut pruning = Pruning { prover, inference: self, kind, stage, budget };
        pruning.fixpoint(&mut guesses)
    }
}

fn candidates(prover: &mut Prover, survey: &Survey, stage: Stage) -> Vec<Term> {
    let mut found = Vec::new();
    for (_, hint) in &prover.execution.loops()[survey.id].hints {
        match (hint, stage) {
            (&HintTerm::Holds(formula), Stage::Written | Stage::Facts | Stage::ClosedForms) => {
                found.extend(prover.execution.terms.conjuncts([formula]));
            }
            (&HintTerm::Agree(term) | &HintTerm::Deps(term, _), _) if stage.is_about_two_runs() => {
                found.push(term)
            }
            _ => {}
        }
    }
    match stage {
        Stage::EqualLoops | Stage::Written => {}
        Stage::Facts => {
            found.extend(facts::guess(prover, survey));
            found.retain(|&fact| !prover.is_quantified(fact) && !prover.is_nonlinear(fact));
        }
        Stage::Agreements => found.extend(agreements::plain(prover, survey)),
        Stage::ConditionalAgreements => found.extend(agreements::conditional(prover, survey)),
        Stage::ClosedForms => found.extend(closed_forms::guess(prover, survey)),
    }
    found
}
