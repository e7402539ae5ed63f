//! Deciding one goal: climbs from cheap to dear, and stops at the first answer.

use std::time::Instant;

use hushflow_ir::{Diagnostic, FlowStep, Goal};
use hushflow_kernel::{
    Comparison, Duties, Execution, Failure, Judgement, Oracle, Proof, Sequent, Settings, StepId,
    check, execute,
};
use hushflow_logic::{Sort, Term};

use crate::invariants::{Inference, Stage};
use crate::prove::{Attempt, Prover};
use crate::witness::{self, Counterexample, Effort};
use crate::{models, share, show};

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
pub fn by_dependencies(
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
        let obstacle = match executed.unwrap_or_else(run) {
            Err(failure) => failed(&failure),
            Ok(mut execution) => match self.prove(goal, &mut execution, oracle) {
                Ok(proof) => return Answer::Proved(Box::new(execution), proof),
                Err(answer) => answer,
            },
        };
        match obstacle {
            Answer::Unknown(_) if self.thorough => {
                self.refute(goal, oracle).map_or(obstacle, Answer::Refuted)
            }
            _ => obstacle,
        }
    }

    fn prove(
        self,
        goal: &Goal,
        execution: &mut Execution,
        oracle: &mut Oracle,
    ) -> Result<Proof, Answer> {
        let assumptions = show::assumptions(execution);
        let unknown =
            |reason, path| Answer::Unknown(Box::new(Obstacle { reason, path, assumptions }));
        if let Some(construct) = execution.unsupported() {
            return Err(unknown(construct.clone(), Vec::new()));
        }
        let comparisons = comparisons(execution);
        let deadline = share(self.deadline, if self.thorough { 0.7 } else { 1.0 });
        let mut climb = Climb {
            prover: Prover::new(execution, 0, oracle, deadline),
            goal,
            proved: Vec::new(),
            open: None,
        };
        let derivation = match climb.rungs(&comparisons) {
            Ok((comparison, roots)) => climb.prover.derivation(comparison, roots),
            Err(Some(found)) => return Err(Answer::Refuted(found)),
            Err(None) => {
                let (reason, path) = show::obstacle(&mut climb.prover, climb.open);
                return Err(unknown(reason, path));
            }
        };
        check(execution, 0, derivation, oracle, self.deadline).map_err(|rejection| {
            unknown(
                Diagnostic::general(format!("the kernel did not accept the proof: {rejection}")),
                Vec::new(),
            )
        })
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

/// The ways to compare the final states that differ from each other, with their duties.
fn comparisons(execution: &mut Execution) -> Vec<(Comparison, Duties)> {
    let objects = execution.goal(0).flow.as_ref().is_some_and(|flow| {
        !flow.fields.is_empty()
            || flow.outputs.iter().any(|o| execution.terms.sort(o.1) == Sort::OBJECT)
    });
    let by_path = [0, 1, 2, 4].map(Comparison::ByPath).into_iter().filter(|_| objects);
    let mut found: Vec<(Comparison, Duties)> = Vec::new();
    for comparison in std::iter::once(Comparison::ByBirth).chain(by_path) {
        let Some(duties) = execution.duties(0, comparison) else { break };
        let hopeless = duties.holds.claim.term() == Term::FALSE && objects;
        if !hopeless && found.iter().all(|known| known.1.all() != duties.all()) {
            found.push((comparison, duties));
        }
    }
    found
}

struct Climb<'a> {
    prover: Prover<'a>,
    goal: &'a Goal,
    proved: Vec<(Sequent, StepId)>,
    /// The first duty of the first comparison that is still open.
    open: Option<Sequent>,
}

type Roots = (Comparison, [StepId; 3]);

impl Climb<'_> {
    fn rungs(
        &mut self,
        comparisons: &[(Comparison, Duties)],
    ) -> Result<Roots, Option<Counterexample>> {
        if let Some(roots) = self.attempt(comparisons, |prover, duty| prover.by_rewriting(duty)) {
            return Ok(roots);
        }
        let open = comparisons.iter().flat_map(|comparison| comparison.1.all());
        let open: Vec<Sequent> =
            open.filter(|duty| self.proved.iter().all(|p| p.0 != *duty)).collect();
        let is_trace = |duty: &Sequent| comparisons.iter().any(|c| c.1.trace == *duty);
        let (trace, ending): (Vec<Sequent>, Vec<Sequent>) =
            open.iter().partition(|duty| is_trace(duty));
        let mut inferences: Vec<Inference> = [(trace, false), (ending, true)]
            .into_iter()
            .map(|(duties, ending)| Inference::for_goal(&mut self.prover, &duties, ending))
            .filter(Inference::has_loops)
            .collect();
        let part = if inferences.is_empty() { 1.0 } else { 0.2 };
        if let Some(roots) = self.ask(comparisons, share(self.prover.deadline, part)) {
            return Ok(roots);
        }
        let deadline = share(self.prover.deadline, part / 2.0);
        if let Some(found) =
            models::of_execution(self.goal, self.prover.execution, self.prover.oracle, deadline)
        {
            return Err(Some(found));
        }
        let stages = self.stages(&open);
        for (index, &stage) in stages.iter().enumerate() {
            let (mut news, last) = (false, index + 2 >= stages.len());
            for inference in &mut inferences {
                let deadline = share(self.prover.deadline, if last { 0.8 } else { 0.5 });
                news |= inference.run(&mut self.prover, stage, deadline);
            }
            if news
                && stage == Stage::EqualLoops
                && let Some(roots) =
                    self.attempt(comparisons, |prover, duty| prover.by_rewriting(duty))
            {
                return Ok(roots);
            }
            let deadline = share(self.prover.deadline, if last { 0.7 } else { 0.25 });
            match news.then(|| self.ask(comparisons, deadline)) {
                Some(Some(roots)) => return Ok(roots),
                None if stages[index..] == [Stage::ClosedForms, Stage::Agreements]
                    && stages.len() > 5 =>
                {
                    break;
                }
                _ => {}
            }
        }
        Err(None)
    }

    /// Closed forms come early if the policy itself speaks of products, sums or quantifiers.
    fn stages(&self, open: &[Sequent]) -> Vec<Stage> {
        let mut policy: Vec<Term> = self.prover.releases().iter().map(|pair| pair.1).collect();
        policy.extend(
            open.iter()
                .filter(|duty| matches!(duty.claim, Judgement::Holds(_)))
                .map(|duty| duty.claim.term()),
        );
        let rich = policy
            .into_iter()
            .any(|term| self.prover.is_nonlinear(term) || self.prover.has_binder(term));
        let mut stages = vec![Stage::EqualLoops, Stage::Written, Stage::Facts];
        stages.extend((!rich).then_some(Stage::Agreements));
        stages.extend([Stage::ClosedForms, Stage::Agreements]);
        stages
    }

    fn ask(&mut self, comparisons: &[(Comparison, Duties)], deadline: Instant) -> Option<Roots> {
        let part = if comparisons.len() > 1 { 0.5 } else { 1.0 };
        self.attempt(comparisons, |prover, duty| {
            match prover.by_solver(duty, share(deadline, part)) {
                Attempt::Proved(step) => Some(step),
                Attempt::Refuted | Attempt::Undecided => None,
            }
        })
    }

    /// Tries each open duty in one way, until all of one comparison are proved.
    fn attempt(
        &mut self,
        comparisons: &[(Comparison, Duties)],
        mut way: impl FnMut(&mut Prover, Sequent) -> Option<StepId>,
    ) -> Option<Roots> {
        let mut failed = Vec::new();
        let found = comparisons.iter().find_map(|&(comparison, duties)| {
            let mut root = |duty: Sequent| {
                if let Some(known) = self.proved.iter().find(|known| known.0 == duty) {
                    return Some(known.1);
                }
                let step = (!failed.contains(&duty)).then(|| way(&mut self.prover, duty)).flatten();
                match step {
                    Some(step) => self.proved.push((duty, step)),
                    None => failed.push(duty),
                }
                step
            };
            let (trace, holds) = (root(duties.trace), root(duties.holds)?);
            let outputs = root(duties.outputs)?;
            Some((comparison, [trace?, outputs, holds]))
        });
        self.open = failed.first().copied();
        found
    }
}
