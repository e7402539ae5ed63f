//! Dependency sets over the term graph: linear, and with no solver. Most goals end here.
//!
//! A term is clean if no secret feeds it. Through loops that is a greatest fixpoint, which is the
//! paper's invariant `deps(x) ⊆ L` for all of a loop's variables at once.

use hushflow_ir::Meaning;
use hushflow_kernel::Judgement::Agree;
use hushflow_kernel::{Execution, Rule, StepId};
use hushflow_logic::{Head, Term, deep};
use rustc_hash::FxHashMap;

use super::Prover;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unseen,
    Clean,
    Tainted,
}

pub struct Taint {
    goal: usize,
    marks: Vec<Mark>,
    /// The terms that are released with no condition, and by which pair.
    released: FxHashMap<Term, usize>,
    /// Whether only what a replayed run can show counts.
    concrete: bool,
}

impl Taint {
    pub fn new(execution: &Execution, goal: usize) -> Taint {
        let pairs = execution.goal(goal).flow.iter().flat_map(|flow| flow.releases.iter());
        let mut released = FxHashMap::default();
        for (pair, &(when, term)) in pairs.enumerate() {
            if when == Term::TRUE && !execution.is_visible(goal, term) {
                released.entry(term).or_insert(pair);
            }
        }
        Taint { goal, marks: Vec::new(), released, concrete: false }
    }

    /// Takes what unknown code computes as clean, since no witness can rest on it.
    pub fn of_real_runs(execution: &Execution, goal: usize) -> Taint {
        Taint { concrete: true, ..Taint::new(execution, goal) }
    }

    pub fn is_clean(&mut self, execution: &Execution, term: Term) -> bool {
        if self.marks.get(term.index()).is_none_or(|&mark| mark == Mark::Unseen) {
            self.explore(execution, term);
        }
        self.marks[term.index()] == Mark::Clean
    }

    /// Marks all that feeds `root` clean, then spreads taint from the secrets among it.
    fn explore(&mut self, execution: &Execution, root: Term) {
        self.marks.resize(execution.terms.count(), Mark::Unseen);
        self.marks[root.index()] = Mark::Clean;
        let (mut pending, mut edges, mut tainted) = (vec![root], Vec::new(), Vec::new());
        while let Some(term) = pending.pop() {
            if self.released.contains_key(&term)
                || execution.is_visible(self.goal, term)
                || self.concrete && is_unknown(execution, term)
            {
                continue;
            }
            let feeders = execution.feeders(term);
            if feeders.is_empty() && matches!(execution.terms.head(term), Head::Symbol(_)) {
                tainted.push(term);
            }
            for feeder in feeders {
                match self.marks[feeder.index()] {
                    Mark::Tainted => tainted.push(term),
                    Mark::Clean => edges.push((feeder, term)),
                    Mark::Unseen => {
                        self.marks[feeder.index()] = Mark::Clean;
                        pending.push(feeder);
                        edges.push((feeder, term));
                    }
                }
            }
        }
        if !tainted.is_empty() {
            edges.sort_unstable();
        }
        while let Some(term) = tainted.pop() {
            if std::mem::replace(&mut self.marks[term.index()], Mark::Tainted) == Mark::Clean {
                let users = edges[edges.partition_point(|edge| edge.0 < term)..].iter();
                tainted.extend(users.take_while(|edge| edge.0 == term).map(|edge| edge.1));
            }
        }
    }
}

/// Whether the term applies a function that stands for code with no model.
pub fn is_unknown(execution: &Execution, term: Term) -> bool {
    let Head::Function(index) = execution.terms.head(term) else { return false };
    let function = execution.program().functions.get(index as usize);
    function
        .is_some_and(|function| !matches!(function.meaning, Meaning::Free(_) | Meaning::Native(_)))
}

impl Prover<'_> {
    pub fn is_clean(&mut self, term: Term) -> bool {
        self.taint.is_clean(self.execution, term)
    }

    /// Shows that a clean term agrees.
    pub fn by_dependencies(&mut self, term: Term) -> Option<StepId> {
        if !self.is_clean(term) {
            return None;
        }
        self.clean.resize(self.execution.terms.count(), None);
        let mut loops = Vec::new();
        let step = self.clean_step(term, &mut loops);
        while let Some((hypothesis, symbol)) = loops.pop() {
            let feeders = self.execution.feeders(symbol).into_iter();
            let premises: Vec<StepId> =
                feeders.map(|feeder| self.clean_step(feeder, &mut loops)).collect();
            self.justify(hypothesis, &premises);
        }
        Some(step)
    }

    /// `loops` collects the `loop` steps that still need their premises.
    fn clean_step(&mut self, term: Term, loops: &mut Vec<(StepId, Term)>) -> StepId {
        if let Some(known) = self.clean[term.index()] {
            return known;
        }
        let step = if let Some(&pair) = self.taint.released.get(&term) {
            self.release(pair)
        } else if self.execution.is_visible(self.goal, term) {
            self.add(Rule::Visible, &[], Term::TRUE, Agree(term))
        } else if let Some((id, _)) = self.execution.slot(term) {
            let rule = Rule::Loop { id, entry: Term::TRUE, unstopped: false };
            let hypothesis = self.add(rule, &[], Term::TRUE, Agree(term));
            loops.push((hypothesis, term));
            hypothesis
        } else {
            let arguments = self.execution.feeders(term).into_iter();
            let premises: smallvec::SmallVec<[StepId; 4]> =
                arguments.map(|argument| deep(|| self.clean_step(argument, loops))).collect();
            self.add(Rule::Congruence, &premises, Term::TRUE, Agree(term))
        };
        self.clean[term.index()] = Some(step);
        step
    }
}
