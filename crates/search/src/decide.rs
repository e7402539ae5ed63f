//! From obligations to findings. Only a kernel [`Proof`] or a replayed counterexample decides one.

use std::sync::Arc;
use std::time::{Duration, Instant};

use hushflow_ir::{
    Claim, Diagnostic, Finding, Flow, Goal, Obligation, ObligationKind, Program, Sources, Verdict,
};
use hushflow_kernel::Judgement::Holds;
use hushflow_kernel::{
    Execution, Focus, Oracle, Proof, Query, Sequent, Settings, by_cases, execute,
};
use hushflow_logic::Term;
use rayon::prelude::*;

use crate::advice::{self, Usage};
use crate::evidence::{Evidence, Stored};
use crate::ladder::{self, Answer, Ladder};
use crate::{Decision, Options, hints, share, show, side_checks, witness};

/// Explaining a leak may take this long even when the obligation's time is spent.
const GRACE: Duration = Duration::from_millis(300);

/// Decides each obligation, on the current thread pool. An error is one in the input.
pub fn decide(
    obligations: &[Obligation],
    sources: &Sources,
    options: &Options,
) -> Result<Vec<Decision>, Diagnostic> {
    let mut programs: Vec<(&Arc<Program>, Vec<usize>)> = Vec::new();
    for (index, obligation) in obligations.iter().enumerate() {
        for goal in &obligation.goals {
            match programs.iter_mut().rfind(|known| Arc::ptr_eq(known.0, &goal.program)) {
                Some(known) => known.1.push(index),
                None => programs.push((&goal.program, vec![index])),
            }
        }
    }
    for (program, _) in &programs {
        check_requires(program, options)?;
    }
    let early = together(obligations, options);
    let each = obligations.par_iter().zip(early).map(|(obligation, early)| {
        early.unwrap_or_else(|size| alone(obligation, size, sources, options))
    });
    let (mut decisions, usages): (Vec<Decision>, Vec<Usage>) = each.unzip();
    for (program, users) in &programs {
        let goals = users.iter().flat_map(|&user| &obligations[user].goals);
        let goals: Vec<&Goal> = goals.filter(|goal| Arc::ptr_eq(&goal.program, program)).collect();
        decisions[users[0]].warnings.extend(hints::check(program, &goals, options));
    }
    for (obligation, decision) in obligations.iter().zip(&mut decisions) {
        decision.warnings.extend(side_checks::broken(&obligation.side_checks, options));
    }
    if options.advise {
        for (index, warning) in advice::unneeded(obligations, &usages, options) {
            decisions[index].warnings.push(warning);
        }
    }
    Ok(decisions)
}

/// A finding that the obligation holds, for the caller to fill in once it has the proofs.
pub(crate) fn proved(obligation: &Obligation) -> Finding {
    Finding {
        name: obligation.name.clone(),
        span: obligation.span,
        verdict: if obligation.kind == ObligationKind::Flow {
            Verdict::Secure
        } else {
            Verdict::Valid
        },
        assumptions: Vec::new(),
        notes: Vec::new(),
        reason: None,
        witness: None,
        path: Vec::new(),
        suggestion: None,
        proof: Vec::new(),
    }
}

/// A decision, or else the size of the execution on which dependency sets have failed, if any.
type Early = Result<(Decision, Usage), Option<usize>>;

/// Many outputs of one program need one execution, and those that are clean, one proof.
fn together(obligations: &[Obligation], options: &Options) -> Vec<Early> {
    let mut decided: Vec<_> = obligations.iter().map(|_| Err(None)).collect();
    let flows = obligations.iter().enumerate().filter_map(|(index, o)| match o.goals.as_slice() {
        [goal @ Goal { claim: Claim::Flow(flow), .. }] => Some((index, goal, flow)),
        _ => None,
    });
    let flows: Vec<_> = flows.filter(|_| !options.proof && !options.certify).collect();
    let same =
        |a: &(_, &Goal, &Flow), b: &(_, &Goal, &Flow)| Arc::ptr_eq(&a.1.program, &b.1.program);
    for flows in flows.chunk_by(same).filter(|flows| flows.len() > 1) {
        let mut flows = flows.to_vec();
        flows.sort_by(|a, b| a.2.observer.level.cmp(&b.2.observer.level));
        let claims: Vec<&Claim> = flows.iter().map(|flow| &flow.1.claim).collect();
        let (mut oracle, deadline) = (options.oracle(), options.deadline());
        let Ok(mut execution) =
            execute(&flows[0].1.program, &claims, Settings::default(), share(deadline, 0.5))
        else {
            continue;
        };
        flows.iter().for_each(|flow| decided[flow.0] = Err(Some(execution.terms.count())));
        let goals: Vec<usize> = (0..flows.len()).collect();
        let observer = |goal: usize| &flows[goal].2.observer;
        for group in goals.chunk_by(|&a, &b| Arc::ptr_eq(observer(a), observer(b))) {
            let Some((clean, proof)) =
                ladder::all_clean(&mut execution, group, &mut oracle, options.deadline())
            else {
                continue;
            };
            for goal in clean {
                let index = flows[goal].0;
                let (mut finding, mut usage) = (proved(&obligations[index]), Usage::default());
                show::limits(&execution, goal, &mut finding);
                usage.record(&proof);
                let decision = Decision { finding, warnings: Vec::new(), evidence: None };
                decided[index] = Ok((decision, usage));
            }
        }
    }
    decided
}

fn alone(
    obligation: &Obligation,
    mut early: Option<usize>,
    sources: &Sources,
    options: &Options,
) -> (Decision, Usage) {
    let (mut oracle, deadline) = (options.oracle(), options.deadline());
    let (mut finding, mut usage, mut stored) = (proved(obligation), Usage::default(), Vec::new());
    let mut obstacle = None;
    for (index, goal) in obligation.goals.iter().enumerate() {
        // A goal that is stuck leaves time for the later ones, any of which may leak.
        let part = if index + 1 == obligation.goals.len() { 1.0 } else { 0.6 };
        let ladder = Ladder { log: options.proof, thorough: true, deadline: share(deadline, part) };
        let mut size = early.take();
        match ladder.climb(goal, &mut size, &mut oracle) {
            Answer::Proved(execution, proof) => {
                record(&execution, &proof, options, &mut finding);
                usage.record(&proof);
                stored.extend(options.certify.then(|| Stored::new(&execution, &proof)));
            }
            Answer::Refuted(found) => {
                let explained =
                    witness::explain(goal, found, sources, deadline.max(Instant::now() + GRACE));
                let flow = obligation.kind == ObligationKind::Flow;
                let finding = Finding {
                    verdict: if flow { Verdict::Leak } else { Verdict::Invalid },
                    witness: Some(hushflow_ir::Witness { goal: index, ..explained.witness }),
                    path: explained.path,
                    assumptions: explained.assumptions,
                    suggestion: (options.advise
                        && size.is_some_and(|size| size <= advice::MAX_NODES))
                    .then(|| advice::release_for(goal, &mut oracle, deadline))
                    .flatten(),
                    ..proved(obligation)
                };
                return (
                    Decision { finding, warnings: Vec::new(), evidence: None },
                    Usage::default(),
                );
            }
            Answer::Unknown(found) => obstacle = obstacle.or(Some(found)),
        }
    }
    let mut evidence = options.certify.then_some(Evidence { goals: stored });
    if let Some(obstacle) = obstacle {
        let ladder::Obstacle { reason, path, assumptions } = *obstacle;
        let (verdict, reason) = (Verdict::Unknown, Some(reason));
        finding = Finding { verdict, reason, path, assumptions, ..proved(obligation) };
        (usage, evidence) = (Usage::default(), None);
    }
    (Decision { finding, warnings: Vec::new(), evidence }, usage)
}

fn record(execution: &Execution, proof: &Proof, options: &Options, finding: &mut Finding) {
    show::limits(execution, 0, finding);
    if options.proof {
        finding.proof.extend(show::tree(execution, proof, finding.span));
    }
}

/// A precondition that no state meets would make every claim hold.
fn check_requires(program: &Arc<Program>, options: &Options) -> Result<(), Diagnostic> {
    let Some(&(span, _)) = program.requires.first() else { return Ok(()) };
    let deadline = share(options.deadline(), 0.2);
    if witness::meets_requires(program, deadline) {
        return Ok(());
    }
    let start = Arc::new(Program { body: Vec::new(), ..Program::clone(program) });
    let claim = Claim::Holds(hushflow_ir::Expr::TRUE);
    let Ok(mut execution) = execute(&start, &[&claim], Settings::default(), deadline) else {
        return Ok(());
    };
    let deadline = share(options.deadline(), 0.1);
    if execution.unsupported().is_none()
        && is_absurd(&mut execution, &mut options.oracle(), deadline)
    {
        return Err(Diagnostic::at(span, "no state meets the precondition")
            .with_help("every program would pass under it; correct the `requires` clauses"));
    }
    Ok(())
}

fn is_absurd(execution: &mut Execution, oracle: &mut Oracle, deadline: Instant) -> bool {
    let sequent = Sequent { given: execution.requires(), claim: Holds(Term::FALSE) };
    by_cases(&mut execution.terms, &[], sequent.given, Term::FALSE) || {
        let query = Query::refuting(execution, 0, &[], sequent, &Focus::default());
        matches!(oracle.ask(query.script(), deadline), Ok(hushflow_smt::Answer::Unsat))
    }
}
