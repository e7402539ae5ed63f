//! The greatest set of candidates that is inductive, over all loops at once.

use hushflow_ir::Budget;
use hushflow_kernel::Judgement::{self, Agree, Holds};
use hushflow_kernel::{Focus, LoopId, Premises, Query, Rule, Sequent, Spelling, StepId};
use hushflow_logic::{Head, Moment, Term};
use hushflow_smt::Answer;

use super::{Flaw, Inference, Stage};
use crate::prove::{Attempt, Prover};

/// One query may take this share of the steps that are left.
const QUERY_SHARE: f64 = 0.25;

/// The candidates of one loop that are still standing.
pub struct Guess {
    pub id: LoopId,
    pub candidates: Vec<Term>,
}

pub struct Pruning<'a, 'p> {
    pub prover: &'a mut Prover<'p>,
    pub inference: &'a mut Inference,
    pub kind: Judgement,
    pub stage: Stage,
    pub budget: Budget<'a>,
}

impl<'a> Pruning<'a, '_> {
    /// Says whether any candidate became a lemma.
    pub fn fixpoint(&mut self, guesses: &mut Vec<Guess>) -> bool {
        // The guess to look at next, and how many in a row have stood as they are.
        let (mut next, mut standing) = (0, 0);
        loop {
            guesses.retain(|guess| !guess.candidates.is_empty());
            if guesses.is_empty() || self.budget.is_spent() {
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

    /// Agreement seldom rests on what a product is, nor a plain fact on what a quantifier says, and
    /// both make refuting slow.
    fn focus(&self, sequent: Sequent, premises: &[StepId]) -> Focus {
        let plain = self.stage == Stage::Facts;
        Focus {
            linear: self.stage.is_about_two_runs(),
            opaque: if plain { self.prover.binders(sequent, premises) } else { Vec::new() },
            ..self.prover.focus(sequent, premises)
        }
    }

    fn query_budget(&self) -> Budget<'a> {
        self.budget.share(QUERY_SHARE)
    }

    fn plainly(&mut self, sequent: Sequent, limit: Moment) -> Option<StepId> {
        match sequent.claim {
            Holds(Term::TRUE) => self.prover.plainly(Term::TRUE, Term::TRUE),
            Agree(term) if limit > self.prover.execution.start() => {
                self.prover.by_dependencies(term)
            }
            _ => None,
        }
    }

    fn attempt(&mut self, sequent: Sequent, lemmas: &[StepId], limit: Moment) -> Attempt {
        if let Some(step) = self.plainly(sequent, limit) {
            return Attempt::Proved(step);
        }
        let premises = self.prover.premises(sequent, lemmas, limit, self.stage != Stage::Facts);
        let focus = self.focus(sequent, &premises);
        self.prover.determined(sequent, &premises, focus, self.query_budget())
    }

    /// Drops candidates that fail, and says whether it dropped any.
    fn prune(&mut self, guess: &mut Guess, premises: Premises, lemmas: &[StepId]) -> bool {
        for (position, (whole, limit, flaw)) in
            self.duties(guess.id, premises).into_iter().enumerate()
        {
            let count = guess.candidates.len();
            let flaws = if flaw == Flaw::OutOfStep || count == 1 {
                let flaws = self.one_by_one(&[whole], lemmas, limit, flaw);
                flaws.repeat(count)
            } else {
                let each = guess.candidates.iter().map(|&c| self.instance(guess.id, c));
                let each: Vec<Sequent> =
                    each.flatten().map(|(_, it)| [it.first, it.next][position]).collect();
                let together = self.stage.is_simple();
                together
                    .then(|| self.by_model(whole, &each, lemmas, limit, flaw))
                    .flatten()
                    .unwrap_or_else(|| self.one_by_one(&each, lemmas, limit, flaw))
            };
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
            Attempt::Doubtful | Attempt::Undecided => Some(Flaw::Undecided),
        };
        each.iter().map(|&sequent| flaw(self.attempt(sequent, lemmas, limit))).collect()
    }

    /// The flaws that one model against the whole shows in its parts: none, if there is no model.
    fn by_model(
        &mut self,
        whole: Sequent,
        parts: &[Sequent],
        lemmas: &[StepId],
        limit: Moment,
        flaw: Flaw,
    ) -> Option<Vec<Option<Flaw>>> {
        if self.plainly(whole, limit).is_some() {
            return Some(vec![None; parts.len()]);
        }
        let premises = self.prover.premises(whole, lemmas, limit, self.stage != Stage::Facts);
        let focus = self.focus(whole, &premises);
        let premises: Vec<Sequent> =
            premises.iter().map(|&it| self.prover.conclusion(it)).collect();
        let mut spellings = vec![focus.spelling, Spelling::Bits];
        spellings.dedup();
        let (answer, names) = spellings.into_iter().find_map(|spelling| {
            let budget = Some(self.query_budget()).filter(|it| !it.is_spent())?;
            let (focus, prover) = (Focus { spelling, ..focus.clone() }, &mut *self.prover);
            let mut query =
                Query::refuting(prover.execution, prover.goal, &premises, whole, &focus);
            let names = parts.iter().map(|part| match part.claim {
                Holds(formula) => query.name(formula, 0),
                Agree(term) => query.agreement(term),
            });
            let names: Vec<String> = names.collect();
            Some((prover.oracle.guess(query.script(), budget).ok()?, names))
        })?;
        let flaw = match answer {
            Answer::Unsat => return Some(vec![None; parts.len()]),
            Answer::Sat => flaw,
            Answer::Unrefuted => Flaw::Undecided,
            Answer::Unknown(_) => return None,
        };
        let values = self.prover.oracle.values(&names, self.budget)?;
        let flaws = values.iter().map(|value| (value.as_atom() == Some("false")).then_some(flaw));
        Some(flaws.collect::<Vec<_>>()).filter(|flaws| flaws.iter().any(Option::is_some))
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
                let together = self.stage.is_simple() || guess.candidates.len() == 1;
                let proof = match together.then(|| self.attempt(whole, lemmas, limit)) {
                    Some(Attempt::Proved(step)) => Some(step),
                    _ if position < 2 => self.by_parts(guess, whole, position, lemmas, limit),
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

    fn by_parts(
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
        match self.prover.determined(whole, &parts, Focus::default(), self.query_budget()) {
            Attempt::Proved(step) => Some(step),
            _ => None,
        }
    }
}
