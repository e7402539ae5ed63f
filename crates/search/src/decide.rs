//! From obligations to findings. Only a kernel [`Proof`] or a replayed counterexample decides one.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Instant;

use hushflow_ir::{
    Budget, Claim, Diagnostic, Flow, Goal, Meter, Obligation, Program, ProofLine, Sources, Span,
    Verdict,
};
use hushflow_kernel::{Execution, Proof, Ruling, Settings, execute};
use rayon::prelude::*;

use crate::advice::{self, Usage};
use crate::evidence::{Evidence, Stored};
use crate::ladder::{self, Aim, Answer, Ladder, Obstacle, Open};
use crate::witness::Counterexample;
use crate::{Decision, Options, hints, precondition, show, side_checks, witness};

/// The parts of an obligation's steps that each kind of work gets on top, since it changes no
/// verdict.
const REQUIRES_PART: f64 = 0.1;
const HINTS_PART: f64 = 0.15;
const SIDE_CHECKS_PART: f64 = 0.05;
const ADVICE_PART: f64 = 0.05;

/// Decides each obligation, on the current thread pool. An error is one in the input.
pub fn decide(
    obligations: &[Obligation],
    sources: &Sources,
    options: &Options,
) -> Result<Vec<Decision>, Diagnostic> {
    let count = u32::try_from(obligations.len()).unwrap_or(u32::MAX).max(1);
    let whole = Options { timeout: options.timeout.saturating_mul(count), ..options.clone() };
    let task = Task { sources, options, end: whole.deadline() };
    let mut programs: Vec<(&Arc<Program>, Vec<usize>)> = Vec::new();
    for (index, obligation) in obligations.iter().enumerate() {
        for goal in &obligation.goals {
            match programs.iter_mut().rfind(|known| Arc::ptr_eq(known.0, &goal.program)) {
                Some(known) => known.1.push(index),
                None => programs.push((&goal.program, vec![index])),
            }
        }
    }
    let meter = Meter::new(task.end);
    let extra = |part| meter.budget(options.effort.part(part));
    for (program, _) in &programs {
        precondition::check(program, options, extra(REQUIRES_PART))?;
    }
    let early = task.together(obligations);
    let each = obligations.par_iter().zip(early);
    let each =
        each.map(|(obligation, early)| early.unwrap_or_else(|size| task.alone(obligation, size)));
    let (mut decisions, usages): (Vec<Decision>, Vec<Usage>) = each.unzip();
    for (program, users) in &programs {
        let goals = users.iter().flat_map(|&user| &obligations[user].goals);
        let goals: Vec<&Goal> = goals.filter(|goal| Arc::ptr_eq(&goal.program, program)).collect();
        decisions[users[0]].warnings.extend(hints::check(
            program,
            &goals,
            options,
            extra(HINTS_PART),
        ));
    }
    for (obligation, decision) in obligations.iter().zip(&mut decisions) {
        let checks = &obligation.side_checks;
        decision.warnings.extend(side_checks::broken(checks, options, extra(SIDE_CHECKS_PART)));
    }
    if options.advise {
        for (index, warning) in advice::unneeded(obligations, &usages, options, extra(ADVICE_PART))
        {
            decisions[index].warnings.push(warning);
        }
    }
    if let Some(last) = decisions.last_mut().filter(|_| meter.is_late()) {
        let warning = timed_out(last.finding.span);
        last.warnings.retain(|known| *known != warning);
        last.warnings.push(warning);
    }
    Ok(decisions)
}

fn timed_out(span: Span) -> Diagnostic {
    Diagnostic::at(span, "the timeout cut the work on this short, so another run may report more")
        .with_help("raise `--timeout`")
}

/// A decision, or else the size of the execution on which dependency sets have failed, if any.
type Early = Result<(Decision, Usage), Option<usize>>;

struct Task<'a> {
    sources: &'a Sources,
    options: &'a Options,
    /// When the timeouts of all the obligations have passed.
    end: Instant,
}

impl Task<'_> {
    fn meter(&self) -> Meter {
        Meter::new(self.options.deadline().min(self.end))
    }

    /// Many outputs of one program need one execution, and those that are clean, one proof.
    fn together(&self, obligations: &[Obligation]) -> Vec<Early> {
        let options = self.options;
        let mut decided: Vec<_> = obligations.iter().map(|_| Err(None)).collect();
        let flows =
            obligations.iter().enumerate().filter_map(|(index, o)| match o.goals.as_slice() {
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
            let (mut oracle, meter) = (options.oracle(), Meter::new(self.end));
            let budget = meter.budget(options.effort.steps);
            let Ok(mut execution) =
                execute(&flows[0].1.program, &claims, Settings::default(), budget)
            else {
                continue;
            };
            flows.iter().for_each(|flow| decided[flow.0] = Err(Some(execution.terms.count())));
            let goals: Vec<usize> = (0..flows.len()).collect();
            let observer = |goal: usize| &flows[goal].2.observer;
            for group in goals.chunk_by(|&a, &b| Arc::ptr_eq(observer(a), observer(b))) {
                let Some((clean, proof)) =
                    ladder::all_clean(&mut execution, group, &mut oracle, budget)
                else {
                    continue;
                };
                let usage = Usage::of(std::slice::from_ref(&proof));
                for (goal, proof) in clean.into_iter().zip(proof.parts()) {
                    let index = flows[goal].0;
                    let Some(ruling) = Ruling::proved(&obligations[index], &[proof]) else {
                        continue;
                    };
                    let finding = ruling
                        .explained(|finding| show::Limits::of(&execution, goal).add_to(finding));
                    decided[index] = Ok((Decision::of(finding), usage.clone()));
                }
            }
        }
        decided
    }

    fn alone(&self, obligation: &Obligation, size: Option<usize>) -> (Decision, Usage) {
        let meter = self.meter();
        let (mut decision, usage) =
            self.climb(obligation, size, meter.budget(self.options.effort.steps));
        if meter.is_late() {
            decision.warnings.push(timed_out(obligation.span));
            if decision.finding.verdict == Verdict::Unknown {
                decision.finding = decision.finding.explained(|finding| {
                    if let Some(reason) = &mut finding.reason {
                        if !reason.message.contains("time ran out") {
                            reason.message.push_str("; time ran out");
                        }
                        reason.help = Some("raise `--timeout`".to_owned());
                    }
                });
            }
        }
        (decision, usage)
    }

    /// Glances at each goal before it works hard on any, since one leak settles them all.
    fn climb(
        &self,
        obligation: &Obligation,
        mut size: Option<usize>,
        budget: Budget<'_>,
    ) -> (Decision, Usage) {
        let (options, goals) = (self.options, &obligation.goals);
        let (mut oracle, mut proved) = (options.oracle(), Vec::new());
        let aim = if options.effort.is_cheap { Aim::WitnessFirst } else { Aim::Either };
        let mut pending: VecDeque<(usize, Option<Open>)> =
            (0..goals.len()).map(|it| (it, None)).collect();
        let mut obstacle = None;
        while let Some((index, glanced)) = pending.pop_front() {
            // A goal that is stuck leaves steps for the later ones, any of which may leak.
            let part = if glanced.is_none() || pending.is_empty() { 1.0 } else { 0.6 };
            let ladder = Ladder {
                log: options.proof,
                aim,
                budget: budget.share(part),
                sources: Some(self.sources),
            };
            let (goal, is_new) = (&goals[index], glanced.is_none());
            // Once a goal cannot be executed there is no proof, and the steps are for a witness.
            let mut open = glanced.unwrap_or_else(|| {
                let failure =
                    pending.iter().find_map(|it| it.1.as_ref()?.executed.as_ref()?.as_ref().err());
                Open { size: size.take(), executed: failure.cloned().map(Err) }
            });
            let answer = match is_new {
                true => ladder.glance(goal, &mut open, &mut oracle),
                false => Some(ladder.persist(goal, &mut open, &mut oracle)),
            };
            match answer {
                Some(Answer::Proved(execution, proof)) => {
                    proved.push(Proved::new(index, &execution, proof, obligation.span, options));
                }
                Some(Answer::Refuted(found)) => {
                    let is_small = open.size.is_some_and(|size| size <= advice::MAX_NODES);
                    drop((open, pending));
                    let finding = self.refuted(obligation, index, found, budget.meter());
                    let budget = budget.meter().budget(options.effort.part(ADVICE_PART));
                    let suggestion = (options.advise && is_small)
                        .then(|| advice::release_for(goal, &mut oracle, budget))
                        .flatten();
                    let finding = finding.explained(|finding| finding.suggestion = suggestion);
                    return (Decision::of(finding), Usage::default());
                }
                Some(Answer::Unknown(found)) => obstacle = obstacle.or(Some(found)),
                None => {
                    // One execution that waits is all that memory is spent on.
                    open.executed
                        .take_if(|it| it.is_ok() && pending.iter().any(|it| it.1.is_some()));
                    pending.push_back((index, Some(open)));
                }
            }
        }
        conclude(obligation, proved, obstacle.map(|it| *it))
    }

    fn refuted(
        &self,
        obligation: &Obligation,
        goal: usize,
        found: Counterexample,
        meter: &Meter,
    ) -> Ruling {
        Ruling::refuted(obligation, &found).explained(|finding| {
            let explained = witness::explain(&obligation.goals[goal], found, self.sources, meter);
            finding.witness = Some(hushflow_ir::Witness { goal, ..explained.witness });
            (finding.path, finding.assumptions) = (explained.path, explained.assumptions);
        })
    }
}

/// What is kept of a goal's proof once its terms are gone.
struct Proved {
    goal: usize,
    proof: Proof,
    limits: show::Limits,
    tree: Vec<ProofLine>,
    stored: Option<Stored>,
}

impl Proved {
    fn new(
        goal: usize,
        execution: &Execution,
        proof: Proof,
        span: Span,
        options: &Options,
    ) -> Proved {
        Proved {
            goal,
            limits: show::Limits::of(execution, 0),
            tree: if options.proof { show::tree(execution, &proof, span) } else { Vec::new() },
            stored: options.certify.then(|| Stored::new(execution, &proof)),
            proof,
        }
    }
}

fn conclude(
    obligation: &Obligation,
    mut proved: Vec<Proved>,
    obstacle: Option<Obstacle>,
) -> (Decision, Usage) {
    proved.sort_by_key(|each| each.goal);
    let proofs: Vec<Proof> = proved.iter().map(|each| each.proof.clone()).collect();
    let Some(ruling) = Ruling::proved(obligation, &proofs) else {
        let fault = || Obstacle::from(Diagnostic::general("internal error: a goal has no proof"));
        let Obstacle { reason, path, assumptions } = obstacle.unwrap_or_else(fault);
        let finding = Ruling::unknown(&obligation.name, obligation.span, reason)
            .explained(|finding| (finding.path, finding.assumptions) = (path, assumptions));
        return (Decision::of(finding), Usage::default());
    };
    let stored: Option<Vec<Stored>> = proved.iter_mut().map(|each| each.stored.take()).collect();
    let finding = ruling.explained(|finding| {
        for each in proved {
            each.limits.add_to(finding);
            finding.proof.extend(each.tree);
        }
    });
    let evidence = stored.map(|goals| Evidence { goals, summaries: None });
    (Decision { evidence, ..Decision::of(finding) }, Usage::of(&proofs))
}
