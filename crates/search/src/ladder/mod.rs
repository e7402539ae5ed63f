//! Deciding one goal: climbs from cheap to dear, and stops at the first answer.

mod proving;
mod variants;

use hushflow_ir::{Budget, Diagnostic, FlowStep, Goal, Meaning, Sources};
use hushflow_kernel::{Comparison, Execution, Failure, Oracle, Proof, Settings, check, execute};
use hushflow_logic::{Head, Op, Term};

use crate::prove::{Prover, Taint};
use crate::witness::{self, Counterexample, Depth};
use crate::{models, show};
use proving::Reached;

/// How many rounds of each loop the solver looks through for a witness, in turn.
const BOUNDS: [u32; 5] = [1, 4, 16, 64, 600];

pub enum Answer {
    Proved(Box<Execution>, Proof),
    Refuted(Counterexample),
    Unknown(Box<Obstacle>),
}

pub struct Obstacle {
    pub reason: Diagnostic,
    pub path: Vec<FlowStep>,
    pub assumptions: Vec<String>,
}

impl From<Diagnostic> for Obstacle {
    fn from(reason: Diagnostic) -> Obstacle {
        Obstacle { reason, path: Vec::new(), assumptions: Vec::new() }
    }
}

/// What is worth the budget.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// A witness would only end the search for a proof sooner.
    Proof,
    Either,
    /// Runs are tried before terms are built, and guided runs before the solver is asked.
    WitnessFirst,
}

#[derive(Clone, Copy)]
pub struct Ladder<'m> {
    pub log: bool,
    pub aim: Aim,
    pub budget: Budget<'m>,
    /// To tell the user's code from the rest, if anyone is to read the reason for an `unknown`.
    pub sources: Option<&'m Sources>,
}

/// What the rungs that take linear time leave of a goal that they do not decide.
#[derive(Default)]
pub struct Open {
    /// The number of the program's terms, once dependency sets have been tried on them in vain.
    pub size: Option<usize>,
    /// Kept to save executing the program again.
    pub executed: Option<Result<Box<Execution>, Failure>>,
}

/// Proves a goal by its dependency sets alone.
fn by_dependencies(
    execution: &mut Execution,
    goal: usize,
    oracle: &mut Oracle,
    budget: Budget<'_>,
) -> Option<Proof> {
    let duties = execution.duties(goal, Comparison::ByBirth)?;
    let mut prover = Prover::new(execution, goal, oracle, budget);
    let [trace, outputs] = [duties.trace, duties.outputs].map(|duty| duty.claim.term());
    if duties.holds.claim.term() != Term::TRUE
        || !prover.is_clean(trace)
        || !prover.is_clean(outputs)
    {
        return None;
    }
    let roots = [
        prover.by_dependencies(trace)?,
        prover.by_dependencies(outputs)?,
        prover.plainly(Term::TRUE, Term::TRUE)?,
    ];
    let derivation = prover.derivation(Comparison::ByBirth, roots);
    check(execution, goal, derivation, oracle, budget).ok()
}

/// Those among the flows to one observer that dependency sets prove, with one proof for them all.
pub fn all_clean(
    execution: &mut Execution,
    goals: &[usize],
    oracle: &mut Oracle,
    budget: Budget<'_>,
) -> Option<(Vec<usize>, Proof)> {
    let mut prove = |execution: &mut Execution, goals: Vec<usize>| {
        let joint = execution.join(&goals)?;
        Some((goals, by_dependencies(execution, joint, oracle, budget)?))
    };
    prove(execution, goals.to_vec()).or_else(|| {
        let mut taint = Taint::new(execution, *goals.first()?);
        let is_clean = |&goal: &usize| {
            let duties = execution.duties(goal, Comparison::ByBirth);
            duties.is_some_and(|duties| taint.is_clean(execution, duties.outputs.claim.term()))
        };
        let clean = goals.iter().copied().filter(is_clean).collect();
        prove(execution, clean)
    })
}

impl Ladder<'_> {
    pub fn climb(self, goal: &Goal, oracle: &mut Oracle) -> Answer {
        let mut open = Open::default();
        self.glance(goal, &mut open, oracle)
            .unwrap_or_else(|| self.persist(goal, &mut open, oracle))
    }

    fn execute(self, goal: &Goal) -> Result<Box<Execution>, Failure> {
        let settings = Settings { log: self.log, ..Settings::default() };
        execute(&goal.program, &[&goal.claim], settings, self.budget.share(0.6)).map(Box::new)
    }

    /// The rungs that take linear time: dependency sets, and a few runs.
    pub fn glance(self, goal: &Goal, open: &mut Open, oracle: &mut Oracle) -> Option<Answer> {
        let runs =
            || witness::search(goal, Depth::Quick, self.budget.share(0.5)).map(Answer::Refuted);
        let mut dependencies = || {
            let is_new = open.size.is_none() && open.executed.is_none();
            let mut executed = is_new.then(|| self.execute(goal))?;
            if let Ok(execution) = &mut executed {
                if let Some(proof) = by_dependencies(execution, 0, oracle, self.budget) {
                    return Some(Answer::Proved(executed.ok()?, proof));
                }
                open.size = Some(execution.terms.count());
            }
            open.executed = Some(executed);
            None
        };
        match self.aim {
            Aim::WitnessFirst => runs().or_else(dependencies),
            Aim::Proof | Aim::Either => dependencies().or_else(runs),
        }
    }

    /// The rungs after [`Self::glance`].
    pub fn persist(self, goal: &Goal, open: &mut Open, oracle: &mut Oracle) -> Answer {
        let mut executed = open.executed.take().unwrap_or_else(|| self.execute(goal));
        let refutable =
            self.aim != Aim::Proof && executed.as_deref_mut().map_or(true, may_have_witness);
        // What was too much to execute is likely to be too much for the solver's runs as well.
        let runs_first = self.aim == Aim::WitnessFirst || executed.is_err();
        let part = if executed.is_err() { 0.6 } else { 0.1 };
        if refutable
            && runs_first
            && let Some(found) = witness::search(goal, Depth::Thorough, self.budget.share(part))
        {
            return Answer::Refuted(found);
        }
        let is_meetable = !executed.as_deref().is_ok_and(is_unmeetable);
        let answer = match executed {
            Err(failure) => failed(&failure, self.sources),
            Ok(execution) => {
                let budget = self.budget.share(if refutable { 0.7 } else { 1.0 });
                self.prove_somehow(goal, *execution, oracle, budget)
            }
        };
        match answer {
            Answer::Unknown(_) if refutable && is_meetable => {
                self.refute(goal, !runs_first, oracle).map_or(answer, Answer::Refuted)
            }
            _ => answer,
        }
    }

    fn prove(
        self,
        goal: &Goal,
        mut execution: Execution,
        is_hopeless: bool,
        oracle: &mut Oracle,
        budget: Budget<'_>,
    ) -> Answer {
        let assumptions = show::assumptions(&execution);
        let unknown =
            |reason, path| Answer::Unknown(Box::new(Obstacle { reason, path, assumptions }));
        if let Some(construct) = execution.unsupported() {
            let places = [construct.span.as_slice(), execution.places_of_unsupported()].concat();
            let span = show::own_place(self.sources, &places).or(construct.span);
            return unknown(Diagnostic { span, ..construct.clone() }, Vec::new());
        }
        let blame = show::Blame { sources: self.sources, is_hopeless };
        let derivation = match proving::climb(goal, &mut execution, blame, oracle, budget) {
            Reached::Proof(derivation) => derivation,
            Reached::Counterexample(found) => return Answer::Refuted(*found),
            Reached::Obstacle(reason, path) => return unknown(reason, path),
        };
        match check(&mut execution, 0, derivation, oracle, self.budget) {
            Ok(proof) => Answer::Proved(Box::new(execution), proof),
            Err(rejection) => {
                let reason = format!("the kernel did not accept the proof: {rejection}");
                unknown(Diagnostic::general(reason), Vec::new())
            }
        }
    }

    /// The solver on more and more rounds of each loop, and guided runs if they are still to be made.
    fn refute(self, goal: &Goal, with_runs: bool, oracle: &mut Oracle) -> Option<Counterexample> {
        let (few, many) = BOUNDS.split_at(2);
        let part = if oracle.is_available() { 0.6 } else { 1.0 };
        let is_promising = match models::within_bounds(goal, few, oracle, self.budget.share(0.3)) {
            Ok(found) => return Some(found),
            Err(is_promising) => is_promising,
        };
        let guided =
            with_runs.then(|| witness::search(goal, Depth::Thorough, self.budget.share(part)));
        guided.flatten().or_else(|| {
            is_promising.then(|| models::within_bounds(goal, many, oracle, self.budget).ok())?
        })
    }
}

/// Whether each run has to compute what the interpreter cannot, to meet the precondition.
fn is_unmeetable(execution: &Execution) -> bool {
    let terms = &execution.terms;
    let is_strict =
        |term| !matches!(terms.head(term), Head::Op(Op::And | Op::Ite) | Head::Bind(..));
    terms.subterms(terms.conjuncts([execution.requires()]), is_strict).into_iter().any(|part| {
        let Head::Function(index) = terms.head(part) else { return false };
        let function = execution.program().functions.get(index as usize);
        function.is_some_and(|it| matches!(it.meaning, Meaning::Unknown))
    })
}

/// False if a secret reaches the outputs only through code that the interpreter cannot run.
fn may_have_witness(execution: &mut Execution) -> bool {
    // The terms of a cautious program have such code where a run has none.
    let is_cautious =
        execution.program().functions.iter().any(|it| matches!(it.meaning, Meaning::Caution));
    let Some(duties) = execution.duties(0, Comparison::ByBirth).filter(|_| !is_cautious) else {
        return true;
    };
    let mut taint = Taint::of_real_runs(execution, 0);
    duties.holds.claim.term() != Term::TRUE
        || [duties.trace, duties.outputs]
            .iter()
            .any(|duty| !taint.is_clean(execution, duty.claim.term()))
}

fn failed(failure: &Failure, sources: Option<&Sources>) -> Answer {
    let (places, help) = match failure {
        Failure::OutOfSteps(at) => {
            (at, Some("raise `--effort`, or check a smaller part of the program"))
        }
        Failure::TooLarge(at) => (at, Some("check a smaller part of the program")),
        Failure::Timeout(at) | Failure::Malformed(at, _) => (at, None),
    };
    let span = show::own_place(sources, places).or(places.first().copied());
    let reason = Diagnostic { span, message: failure.to_string(), help: help.map(String::from) };
    Answer::Unknown(Box::new(reason.into()))
}
