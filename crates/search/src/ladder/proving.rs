//! The middle rungs: rewriting, the solver and invariants, for each way to compare final states.

use hushflow_ir::{Budget, Diagnostic, FlowStep, Goal};
use hushflow_kernel::{
    Comparison, Derivation, Duties, Execution, Judgement, Oracle, Sequent, StepId,
};
use hushflow_logic::{Sort, Term};

use crate::invariants::{Inference, Stage};
use crate::prove::{Attempt, Prover};
use crate::witness::Counterexample;
use crate::{models, show};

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

pub enum Reached {
    Proof(Derivation),
    Counterexample(Box<Counterexample>),
    /// Why it stopped, and the way that the secret is suspected to take.
    Obstacle(Diagnostic, Vec<FlowStep>),
}

pub fn climb(
    goal: &Goal,
    execution: &mut Execution,
    blame: show::Blame<'_>,
    oracle: &mut Oracle,
    budget: Budget<'_>,
) -> Reached {
    let comparisons = comparisons(execution);
    let prover = Prover::new(execution, 0, oracle, budget);
    let mut climb = Climb { prover, goal, proved: Vec::new(), open: None };
    match climb.rungs(&comparisons, blame.is_hopeless) {
        Ok((comparison, roots)) => Reached::Proof(climb.prover.derivation(comparison, roots)),
        Err(Some(found)) => Reached::Counterexample(found),
        Err(None) => {
            let (reason, path) = show::obstacle(&mut climb.prover, climb.open, blame);
            Reached::Obstacle(reason, path)
        }
    }
}

type Roots = (Comparison, [StepId; 3]);

impl Climb<'_> {
    fn rungs(
        &mut self,
        comparisons: &[(Comparison, Duties)],
        is_hopeless: bool,
    ) -> Result<Roots, Option<Box<Counterexample>>> {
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
            .filter(|inference| inference.has_loops() && !is_hopeless)
            .collect();
        let part = if inferences.is_empty() { 1.0 } else { 0.2 };
        if let Some(roots) = self.ask(comparisons, self.prover.budget.share(part)) {
            return Ok(roots);
        }
        if is_hopeless {
            return Err(None);
        }
        let budget = self.prover.budget.share(part / 2.0);
        if let Some(found) = models::of_execution(
            self.goal,
            self.prover.execution,
            false,
            self.prover.oracle,
            budget,
        )
        .runs()
        {
            return Err(Some(Box::new(found)));
        }
        let stages = self.stages(&open);
        for (index, &stage) in stages.iter().enumerate() {
            let (mut news, last) = (false, index + 3 >= stages.len());
            for inference in &mut inferences {
                let budget = self.prover.budget.share(if last { 0.65 } else { 0.5 });
                news |= inference.run(&mut self.prover, stage, budget);
            }
            if news
                && stage == Stage::EqualLoops
                && let Some(roots) =
                    self.attempt(comparisons, |prover, duty| prover.by_rewriting(duty))
            {
                return Ok(roots);
            }
            let budget = self.prover.budget.share(if last { 0.5 } else { 0.25 });
            match news.then(|| self.ask(comparisons, budget)) {
                Some(Some(roots)) => return Ok(roots),
                // The last stage is a repeat, which can gain only from the one before it.
                None if index + 2 >= stages.len() => break,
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
        let mut stages = vec![Stage::EqualLoops, Stage::Written, Stage::Facts, Stage::Agreements];
        stages.extend([Stage::ConditionalAgreements, Stage::ClosedForms]);
        if rich {
            stages[4..].reverse();
        }
        stages.push(stages[4]);
        stages
    }

    fn ask(&mut self, comparisons: &[(Comparison, Duties)], budget: Budget<'_>) -> Option<Roots> {
        let part = if comparisons.len() > 1 { 0.5 } else { 1.0 };
        self.attempt(comparisons, |prover, duty| match prover.by_solver(duty, budget.share(part)) {
            Attempt::Proved(step) => Some(step),
            _ => None,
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
