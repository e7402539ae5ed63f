//! Other ways to execute a program, whose terms may have a proof where the usual ones have none.

use hushflow_ir::{Budget, Goal};
use hushflow_kernel::Judgement::Holds;
use hushflow_kernel::{Comparison, Execution, Oracle, Sequent, Settings, execute};
use hushflow_logic::{Head, Op, Sort, Term};

use super::{Answer, Ladder};
use crate::models::{self, Found};
use crate::prove::{Attempt, Prover};

/// Loops and recursions are unrolled this far before invariants are guessed, and after.
const FEW_ROUNDS: u32 = 8;
const MANY_ROUNDS: u32 = 64;
const PROBE_ROUNDS: u32 = 1;
/// The part of the steps for a goal that the solver cannot show even of runs with one round.
const DOUBTFUL_PART: f64 = 0.1;
const LEAST_STEPS: u64 = 120_000;

impl Ladder<'_> {
    /// What stood in the way of the usual execution is the reason for an `unknown`.
    pub(super) fn prove_somehow(
        self,
        goal: &Goal,
        usual: Execution,
        oracle: &mut Oracle,
        budget: Budget<'_>,
    ) -> Answer {
        let plain = usual.settings();
        let finer = Some(finer_events(&usual)).filter(|&finer| finer != plain);
        let is_inexact = usual.unsupported().is_none()
            && (!usual.loops().is_empty() || !usual.record().summaries.is_empty());
        let unrolled = |rounds| {
            is_inexact.then_some(Settings { bound: Some(rounds), ..finer.unwrap_or(plain) })
        };
        let attempt = |settings: Option<Settings>, part, oracle: &mut Oracle| {
            let execution = complete(goal, settings?, oracle, little(budget, part))?;
            Some(self.prove(goal, execution, false, oracle, budget.share(0.5)))
                .filter(|answer| !matches!(answer, Answer::Unknown(_)))
        };
        if releases_a_loop(&usual) {
            let settings = Settings { follow_raises: true, ..plain };
            let execution = complete(goal, settings, oracle, budget.share(0.1));
            match execution.map(|it| self.prove(goal, it, false, oracle, budget.share(0.25))) {
                Some(Answer::Unknown(_)) | None => {}
                Some(answer) => return answer,
            }
        }
        if let Some(answer) = attempt(unrolled(FEW_ROUNDS), 0.005, oracle) {
            return answer;
        }
        // No invariant can help against runs that leave each loop within a few rounds.
        let is_doubtful = is_inexact && is_doubtful(goal, &usual, oracle, budget.share(0.1));
        let probe =
            || models::within_bound(goal, PROBE_ROUNDS, false, oracle, little(budget, 0.02));
        let is_hopeless = match (is_inexact && !is_doubtful).then(probe).map(|it| it.0) {
            Some(Found::Runs(runs)) => return Answer::Refuted(*runs),
            Some(Found::Unreal) => true,
            Some(Found::TooHard | Found::Nothing) | None => false,
        };
        let part = match finer {
            _ if is_doubtful => DOUBTFUL_PART,
            Some(_) => 0.7,
            None => 0.95,
        };
        let many = unrolled(MANY_ROUNDS).filter(|_| !is_hopeless && !is_doubtful);
        match self.prove(goal, usual, is_hopeless, oracle, budget.share(part)) {
            Answer::Unknown(obstacle) => attempt(finer, 0.5, oracle)
                .or_else(|| attempt(many, 0.05, oracle))
                .unwrap_or(Answer::Unknown(obstacle)),
            answer => answer,
        }
    }
}

/// This part of the budget, or enough to start a solver if the budget is small.
fn little(budget: Budget<'_>, part: f64) -> Budget<'_> {
    budget.at_most(budget.share(part).left().max(budget.share(0.1).left().min(LEAST_STEPS)))
}

/// The settings that may tell more of the events than the usual ones, which cost less.
fn finer_events(usual: &Execution) -> Settings {
    let goal = usual.goal(0);
    let Some(flow) = goal.flow.as_ref().filter(|flow| flow.trace != Term::SILENCE) else {
        return usual.settings();
    };
    Settings {
        // A release may say nothing of what a run would have sent, had it not stopped.
        guard_events: !flow.releases.is_empty() && !usual.record().escapes.is_empty(),
        share_births: sends_a_choice_of_new_objects(usual),
        endless: goal.ends == Term::FALSE,
        ..usual.settings()
    }
}

/// Whether the instances of a quantified precondition fail to show the goal even of runs with one
/// round. That tells nothing where there are sums, which only invariants unfold.
fn is_doubtful(goal: &Goal, usual: &Execution, oracle: &mut Oracle, budget: Budget<'_>) -> bool {
    let terms = &usual.terms;
    let is_quantified =
        terms.subterms([usual.requires()], |_| true).iter().any(|&it| terms.free(it) != 0);
    if !is_quantified
        || (0..terms.count() as u32).any(|it| models::is_arithmetic_sum(terms, Term(it)))
    {
        return false;
    }
    let settings = Settings { bound: Some(PROBE_ROUNDS), ..usual.settings() };
    let Ok(mut execution) = execute(&goal.program, &[&goal.claim], settings, budget) else {
        return false;
    };
    let Some(duties) = execution.duties(0, Comparison::ByPath(2)) else { return false };
    Prover::new(&mut execution, 0, oracle, budget).by_solver(duties.outputs, budget)
        == Attempt::Doubtful
}

/// Whether events may show what a released call computes. That call runs under a handler.
fn releases_a_loop(execution: &Execution) -> bool {
    let flow = execution.goal(0).flow.iter().filter(|flow| flow.trace != Term::SILENCE);
    let released = flow.flat_map(|flow| flow.releases.iter().map(|pair| pair.1));
    let parts = execution.terms.subterms(released, |_| true);
    !execution.record().escapes.is_empty() && parts.iter().any(|&it| execution.slot(it).is_some())
}

fn sends_a_choice_of_new_objects(execution: &Execution) -> bool {
    let terms = &execution.terms;
    let is_choice = |&term: &Term| terms.parts::<3>(Op::Ite, term).is_some() && terms.age(term) > 0;
    let mut events = (0..terms.count() as u32).map(Term);
    events.any(|event| {
        let values = terms.arguments(event).iter().filter(|&&it| terms.sort(it) == Sort::OBJECT);
        matches!(terms.head(event), Head::Append(_)) && values.clone().any(is_choice)
    })
}

/// The execution, if it can be shown to leave out no run.
fn complete(
    goal: &Goal,
    settings: Settings,
    oracle: &mut Oracle,
    budget: Budget<'_>,
) -> Option<Execution> {
    let mut execution = execute(&goal.program, &[&goal.claim], settings, budget).ok()?;
    let within = execution.terms.not(execution.cut_off());
    let sequent = Sequent { given: Term::TRUE, claim: Holds(within) };
    let mut prover = Prover::new(&mut execution, 0, oracle, budget);
    let is_complete = within == Term::TRUE
        || within != Term::FALSE && matches!(prover.by_solver(sequent, budget), Attempt::Proved(_));
    is_complete.then_some(execution)
}
