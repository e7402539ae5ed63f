//! Deciding one goal: climbs from cheap to dear, and stops at the first answer.

mod proving;

use std::time::Instant;

use hushflow_ir::{Diagnostic, FlowStep, Goal};
use hushflow_kernel::{Comparison, Execution, Failure, Oracle, Proof, Settings, check, execute};
use hushflow_logic::Term;

use crate::prove::{Prover, Taint};
use crate::witness::{self, Counterexample, Effort};
use crate::{models, share, show};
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

#[derive(Clone, Copy)]
pub struct Ladder {
    pub log: bool,
    /// Whether a witness is worth looking hard for.
    pub thorough: bool,
    pub deadline: Instant,
}

/// Proves a goal by its dependency sets alone.
fn by_dependencies(
    execution: &mut Execution,
    goal: usize,
    oracle: &mut Oracle,
    deadline: Instant,
) -> Option<Proof> {
    let duties = execution.duties(goal, Comparison::ByBirth)?;
    let mut prover = Prover::new(execution, goal, oracle, deadline);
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
    check(execution, goal, derivation, oracle, deadline).ok()
}

/// Those among the flows to one observer that dependency sets prove, with one proof for them all.
pub fn all_clean(
    execution: &mut Execution,
    goals: &[usize],
    oracle: &mut Oracle,
    deadline: Instant,
) -> Option<(Vec<usize>, Proof)> {
    let mut prove = |execution: &mut Execution, goals: Vec<usize>| {
        let joint = execution.join(&goals)?;
        Some((goals, by_dependencies(execution, joint, oracle, deadline)?))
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

impl Ladder {
    /// `size` is the number of the program's terms, if dependency sets have been tried on them in
    /// vain; afterwards it is that in any case.
    pub fn climb(self, goal: &Goal, size: &mut Option<usize>, oracle: &mut Oracle) -> Answer {
        let settings = Settings { log: self.log, ..Settings::default() };
        let run = || execute(&goal.program, &[&goal.claim], settings, share(self.deadline, 0.7));
        let mut executed = size.is_none().then(run);
        if let Some(Ok(mut execution)) = executed.take_if(|executed| executed.is_ok()) {
            if let Some(proof) = by_dependencies(&mut execution, 0, oracle, self.deadline) {
                return Answer::Proved(Box::new(execution), proof);
            }
            *size = Some(execution.terms.count());
            executed = Some(Ok(execution));
        }
        if let Some(found) = witness::search(goal, Effort::Quick, share(self.deadline, 0.5)) {
            return Answer::Refuted(found);
        }
        let (answer, refutable) = match executed.unwrap_or_else(run) {
            Err(failure) => (failed(&failure), true),
            Ok(mut execution) => {
                let refutable = self.thorough && may_have_witness(&mut execution);
                let deadline = share(self.deadline, if refutable { 0.7 } else { 1.0 });
                let may_stop = may_release_a_stop(&execution);
                let answer = match self.prove(goal, execution, oracle, deadline) {
                    Answer::Unknown(obstacle) if may_stop => {
                        let proof = self.with_guarded_events(goal, oracle, deadline);
                        proof.unwrap_or(Answer::Unknown(obstacle))
                    }
                    answer => answer,
                };
                (answer, refutable)
            }
        };
        match answer {
            Answer::Unknown(_) if self.thorough && refutable => {
                self.refute(goal, oracle).map_or(answer, Answer::Refuted)
            }
            _ => answer,
        }
    }

    fn prove(
        self,
        goal: &Goal,
        mut execution: Execution,
        oracle: &mut Oracle,
        deadline: Instant,
    ) -> Answer {
        let assumptions = show::assumptions(&execution);
        let unknown =
            |reason, path| Answer::Unknown(Box::new(Obstacle { reason, path, assumptions }));
        if let Some(construct) = execution.unsupported() {
            return unknown(construct.clone(), Vec::new());
        }
        let derivation = match proving::climb(goal, &mut execution, oracle, deadline) {
            Reached::Proof(derivation) => derivation,
            Reached::Counterexample(found) => return Answer::Refuted(*found),
            Reached::Obstacle(reason, path) => return unknown(reason, path),
        };
        match check(&mut execution, 0, derivation, oracle, self.deadline) {
            Ok(proof) => Answer::Proved(Box::new(execution), proof),
            Err(rejection) => {
                let reason = format!("the kernel did not accept the proof: {rejection}");
                unknown(Diagnostic::general(reason), Vec::new())
            }
        }
    }

    /// A release may say nothing of what a run would have sent, had it not stopped.
    fn with_guarded_events(
        self,
        goal: &Goal,
        oracle: &mut Oracle,
        deadline: Instant,
    ) -> Option<Answer> {
        let settings = Settings { log: self.log, guard_events: true, ..Settings::default() };
        let execution = execute(&goal.program, &[&goal.claim], settings, deadline).ok()?;
        Some(self.prove(goal, execution, oracle, deadline))
            .filter(|answer| !matches!(answer, Answer::Unknown(_)))
    }

    /// Guided runs, and the solver on more and more rounds of each loop.
    fn refute(self, goal: &Goal, oracle: &mut Oracle) -> Option<Counterexample> {
        let unrolled = |bounds: &[u32], oracle: &mut Oracle, deadline| {
            bounds
                .iter()
                .map_while(|&bound| models::within_bound(goal, bound, oracle, deadline))
                .flatten()
                .next()
        };
        let (few, many) = BOUNDS.split_at(2);
        let part = if oracle.solver().is_available() { 0.6 } else { 1.0 };
        unrolled(few, oracle, share(self.deadline, 0.3))
            .or_else(|| witness::search(goal, Effort::Thorough, share(self.deadline, part)))
            .or_else(|| unrolled(many, oracle, self.deadline))
    }
}

/// Whether there are releases and events, and an exception may end the run.
fn may_release_a_stop(execution: &Execution) -> bool {
    let flow = execution.goal(0).flow.as_ref();
    flow.is_some_and(|flow| !flow.releases.is_empty() && flow.trace != Term::SILENCE)
        && !execution.record().escapes.is_empty()
}

/// False if a secret reaches the outputs only through code that the interpreter cannot run.
fn may_have_witness(execution: &mut Execution) -> bool {
    let Some(duties) = execution.duties(0, Comparison::ByBirth) else { return true };
    let mut taint = Taint::of_real_runs(execution, 0);
    duties.holds.claim.term() != Term::TRUE
        || [duties.trace, duties.outputs]
            .iter()
            .any(|duty| !taint.is_clean(execution, duty.claim.term()))
}

fn failed(failure: &Failure) -> Answer {
    let reason = match failure {
        Failure::Timeout(span) => {
            Diagnostic::at(*span, failure.to_string()).with_help("raise `--timeout`")
        }
        Failure::TooLarge(span) => Diagnostic::at(*span, failure.to_string())
            .with_help("check a smaller part of the program"),
        Failure::Malformed(span, _) => Diagnostic::at(*span, failure.to_string()),
    };
    Answer::Unknown(Box::new(Obstacle { reason, path: Vec::new(), assumptions: Vec::new() }))
}
