//! Inferring loop invariants by guessing and pruning: assume all candidates, drop those that do
//! not hold on entry or are not preserved, and repeat. What is left is inductive.
//!
//! Guessing from a finite set of constants, signs, bounds, equalities and parities computes the
//! same fixpoint as abstract interpretation over them, with the solver as an exact transformer.

mod agreements;
mod closed_forms;
mod equal_loops;
mod facts;
mod survey;

use std::time::{Duration, Instant};

use hushflow_kernel::Judgement::{self, Agree, Holds};
use hushflow_kernel::{HintTerm, LoopId, Premises, Query, Rule, Sequent, StepId};
use hushflow_logic::{Head, Moment, Term};
use hushflow_smt::Answer;

use crate::prove::{Attempt, Prover};
use crate::share;
use survey::Survey;

/// Invariants are inferred for no more loops than this.
const MAX_LOOPS: usize = 64;
/// One query may take this share of the time that is left, but no more than this long.
const QUERY_SHARE: f64 = 0.25;
const QUERY_TIME: Duration = Duration::from_secs(3);

/// The kinds of invariant, from cheap to dear. Each builds on those found before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    EqualLoops,
    /// Written formulas.
    Written,
    /// Constants, signs, bounds, equalities, parities, and simple written formulas.
    Facts,
    /// Terms that agree in each round, perhaps under a condition.
    Agreements,
    /// Products, sums and quantified formulas, and all written formulas.
    ClosedForms,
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

/// The candidates of one loop that are still standing.
struct Guess {
    id: LoopId,
    candidates: Vec<Term>,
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
    pub fn run(&mut self, prover: &mut Prover, stage: Stage, deadline: Instant) -> bool {
        if stage == Stage::EqualLoops {
            let equal = equal_loops::find(prover, &self.surveys);
            prover.lemmas.extend(&equal);
            return !equal.is_empty();
        }
        let kind = if stage == Stage::Agreements { Agree(Term::TRUE) } else { Holds(Term::TRUE) };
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
        let mut pruning = Pruning { prover, inference: self, kind, stage, deadline };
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
            (&HintTerm::Agree(term) | &HintTerm::Deps(term, _), Stage::Agreements) => {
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
        Stage::Agreements => found.extend(agreements::guess(prover, survey)),
        Stage::ClosedForms => found.extend(closed_forms::guess(prover, survey)),
    }
    found
}

struct Pruning<'a, 'p> {
    prover: &'a mut Prover<'p>,
    inference: &'a mut Inference,
    kind: Judgement,
    stage: Stage,
    deadline: Instant,
}

impl Pruning<'_, '_> {
    fn fixpoint(&mut self, guesses: &mut Vec<Guess>) -> bool {
        // The guess to look at next, and how many in a row have stood as they are.
        let (mut next, mut standing) = (0, 0);
        loop {
            guesses.retain(|guess| !guess.candidates.is_empty());
            if guesses.is_empty() || Instant::now() > self.deadline {
                return false;
            }
            let hypotheses: Option<Vec<_>> = guesses.iter().map(|g| self.hypothesis(g)).collect();
            let Some(hypotheses) = hypotheses else { return false };
            let mut lemmas = self.prover.lemmas.clone();
            lemmas.extend(hypotheses.iter().map(|hypothesis| hypothesis.0));
            if standing >= guesses.len() {
                if guesses.iter_mut().fold(false, |any, guess| self.trim(guess) | any) {
                    continue;
                }
                return self.conclude(guesses, &hypotheses, &lemmas);
            }
            next %= guesses.len();
            match self.prune(&mut guesses[next], hypotheses[next].1, &lemmas) {
                true => standing = 0,
                false => (next, standing) = (next + 1, standing + 1),
            }
        }
    }

    /// Drops the agreements that follow from others by congruence, and says whether there were any.
    fn trim(&mut self, guess: &mut Guess) -> bool {
        let (all, prover) = (guess.candidates.clone(), &mut *self.prover);
        let (execution, taint) = (&*prover.execution, &mut prover.taint);
        guess.candidates.retain(|&candidate| {
            let mut is_open = |part| {
                part == candidate || !all.contains(&part) && !taint.is_clean(execution, part)
            };
            let parts = execution.terms.subterms([candidate], &mut is_open);
            let needed = matches!(self.kind, Holds(_))
                || parts
                    .into_iter()
                    .any(|part| execution.terms.arguments(part).is_empty() && is_open(part));
            if !needed {
                self.inference.shown.push((guess.id, Agree(candidate)));
            }
            needed
        });
        guess.candidates.len() < all.len()
    }

    fn instance(&mut self, id: LoopId, term: Term) -> Option<(Rule, Premises)> {
        let (the_loop, unstopped) = (&self.prover.execution.loops()[id], self.inference.ending);
        let entry = if unstopped { the_loop.reached } else { the_loop.guarded };
        let premises =
            self.prover.execution.loop_premises(id, entry, unstopped, self.kind.about(term))?;
        Some((Rule::Loop { id, entry, unstopped }, premises))
    }

    fn hypothesis(&mut self, guess: &Guess) -> Option<(StepId, Premises)> {
        let terms = &mut self.prover.execution.terms;
        let whole = match (self.kind, guess.candidates.as_slice()) {
            (_, &[only]) => only,
            (Agree(_), all) => terms.raw(Head::Tuple, all),
            (Holds(_), all) => terms.all(all.iter().copied()),
        };
        let (rule, premises) = self.instance(guess.id, whole)?;
        let Sequent { given, claim } = premises.conclusion;
        Some((self.prover.add(rule, &[], given, claim), premises))
    }

    /// The premises of `loop`, each with the moment from which it may assume nothing.
    fn duties(&self, id: LoopId, premises: Premises) -> Vec<(Sequent, Moment, Flaw)> {
        let the_loop = &self.prover.execution.loops()[id];
        let mut duties = vec![
            (premises.first, the_loop.start, Flaw::OnEntry),
            (premises.next, the_loop.end, Flaw::NotPreserved),
        ];
        duties.extend(premises.in_step.map(|in_step| (in_step, the_loop.end, Flaw::OutOfStep)));
        duties
    }

    fn query_deadline(&self) -> Instant {
        share(self.deadline, QUERY_SHARE).min(Instant::now() + QUERY_TIME)
    }

    fn attempt(&mut self, sequent: Sequent, lemmas: &[StepId], limit: Moment) -> Attempt {
        let plain = match sequent.claim {
            Holds(Term::TRUE) => self.prover.plainly(Term::TRUE, Term::TRUE),
            Agree(term) if limit > self.prover.execution.start() => {
                self.prover.by_dependencies(term)
            }
            _ => None,
        };
        if let Some(step) = plain {
            return Attempt::Proved(step);
        }
        let premises = self.prover.premises(sequent, lemmas, limit, self.stage != Stage::Facts);
        self.prover.determined(sequent, &premises, Vec::new(), self.query_deadline())
    }

    /// Drops candidates that fail, and says whether it dropped any.
    fn prune(&mut self, guess: &mut Guess, premises: Premises, lemmas: &[StepId]) -> bool {
        let together = matches!(self.stage, Stage::Facts | Stage::Agreements);
        for (position, (whole, limit, flaw)) in
            self.duties(guess.id, premises).into_iter().enumerate()
        {
            let mut flaws = vec![None; guess.candidates.len()];
            let attempt = if together || flaws.len() == 1 {
                self.attempt(whole, lemmas, limit)
            } else {
                Attempt::Undecided
            };
            match attempt {
                Attempt::Proved(_) => continue,
                Attempt::Refuted if flaw == Flaw::OutOfStep || flaws.len() == 1 => {
                    flaws.fill(Some(flaw))
                }
                Attempt::Undecided if flaw == Flaw::OutOfStep || flaws.len() == 1 => {
                    flaws.fill(Some(Flaw::Undecided));
                }
                _ => {
                    let each = guess.candidates.iter().map(|&c| self.instance(guess.id, c));
                    let each: Vec<Premises> = each.flatten().map(|instance| instance.1).collect();
                    let each: Vec<Sequent> =
                        each.iter().map(|p| [p.first, p.next][position]).collect();
                    if attempt == Attempt::Refuted {
                        let broken = self.broken(whole, &each, lemmas, limit).unwrap_or_default();
                        flaws
                            .iter_mut()
                            .zip(broken)
                            .for_each(|(f, broken)| *f = broken.then_some(flaw));
                    }
                    if flaws.iter().all(Option::is_none) {
                        flaws = self.one_by_one(&each, lemmas, limit, flaw);
                    }
                }
            }
            if flaws.iter().any(Option::is_some) {
                for (candidate, flaw) in
                    std::mem::take(&mut guess.candidates).into_iter().zip(flaws)
                {
                    match flaw {
                        Some(flaw) => self.inference.dropped.push((
                            guess.id,
                            self.kind.about(candidate),
                            flaw,
                        )),
                        None => guess.candidates.push(candidate),
                    }
                }
                return true;
            }
        }
        false
    }

    fn one_by_one(
        &mut self,
        each: &[Sequent],
        lemmas: &[StepId],
        limit: Moment,
        flaw: Flaw,
    ) -> Vec<Option<Flaw>> {
        let flaw = |attempt| match attempt {
            Attempt::Proved(_) => None,
            Attempt::Refuted => Some(flaw),
            Attempt::Undecided => Some(Flaw::Undecided),
        };
        each.iter().map(|&sequent| flaw(self.attempt(sequent, lemmas, limit))).collect()
    }

    /// Which of the parts fail in one model against the whole.
    fn broken(
        &mut self,
        whole: Sequent,
        parts: &[Sequent],
        lemmas: &[StepId],
        limit: Moment,
    ) -> Option<Vec<bool>> {
        let deadline = self.query_deadline();
        let prover = &mut *self.prover;
        let premises = prover.premises(whole, lemmas, limit, self.stage != Stage::Facts);
        let premises: Vec<Sequent> = premises.iter().map(|&step| prover.conclusion(step)).collect();
        let mut query = Query::refuting(prover.execution, prover.goal, &premises, whole, &[]);
        let names = parts.iter().map(|part| match part.claim {
            Holds(formula) => query.name(formula, 0),
            Agree(term) => query.agreement(term),
        });
        let names: Vec<String> = names.collect();
        let solver = prover.oracle.solver();
        matches!(solver.check(query.script(), deadline), Ok(Answer::Sat)).then_some(())?;
        let values = solver.values(&names, deadline).ok()?;
        Some(values.iter().map(|value| value.as_atom() == Some("false")).collect())
    }

    /// Proves the premises of the guesses that stand, and makes them lemmas.
    fn conclude(
        &mut self,
        guesses: &[Guess],
        hypotheses: &[(StepId, Premises)],
        lemmas: &[StepId],
    ) -> bool {
        for (guess, &(hypothesis, premises)) in guesses.iter().zip(hypotheses) {
            let mut proofs = Vec::new();
            for (position, (whole, limit, _)) in
                self.duties(guess.id, premises).into_iter().enumerate()
            {
                let together = matches!(self.stage, Stage::Facts | Stage::Agreements)
                    || guess.candidates.len() == 1;
                let proof = match together.then(|| self.attempt(whole, lemmas, limit)) {
                    Some(Attempt::Proved(step)) => Some(step),
                    _ if position < 2 => self.from_parts(guess, whole, position, lemmas, limit),
                    _ => None,
                };
                let Some(proof) = proof else { return false };
                proofs.push(proof);
            }
            self.prover.justify(hypothesis, &proofs);
        }
        for guess in guesses {
            let shown = guess.candidates.iter().map(|&c| (guess.id, self.kind.about(c)));
            self.inference.shown.extend(shown);
        }
        self.prover.lemmas = lemmas.to_vec();
        true
    }

    fn from_parts(
        &mut self,
        guess: &Guess,
        whole: Sequent,
        position: usize,
        lemmas: &[StepId],
        limit: Moment,
    ) -> Option<StepId> {
        let mut parts = Vec::new();
        for &candidate in &guess.candidates {
            let (_, premises) = self.instance(guess.id, candidate)?;
            let attempt = self.attempt([premises.first, premises.next][position], lemmas, limit);
            let Attempt::Proved(part) = attempt else { return None };
            parts.push(part);
        }
        match self.prover.determined(whole, &parts, Vec::new(), self.query_deadline()) {
            Attempt::Proved(step) => Some(step),
            _ => None,
        }
    }
}
