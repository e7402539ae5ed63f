//! The last resort: putting what is left of a sequent to the solver.

use hushflow_ir::Budget;
use hushflow_kernel::Judgement::{Agree, Holds};
use hushflow_kernel::{Focus, Query, Rule, Sequent, Spelling, StepId, unfolding};
use hushflow_logic::{Binder, Head, Moment, Op, Scalar, Sort, Term, Terms};
use hushflow_smt::{Answer, SolverError};
use rustc_hash::FxHashSet;

use super::Prover;

/// No script is written for more terms than this.
const MAX_TERMS: usize = 200_000;
/// Up to this many terms, the solver sees inside those that are known to agree from the start.
const SMALL: usize = 150;

const MAX_INSTANCES: usize = 160;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attempt {
    Proved(StepId),
    /// The solver has runs against it, though with loops or unknown functions maybe no real ones.
    Refuted,
    /// It has such runs but for the quantifiers, and more steps are unlikely to help.
    Doubtful,
    Undecided,
}

/// Integers, if a question of these terms indexes arrays or texts or has unbounded numbers beside
/// fixed ones, and loses nothing by that.
pub fn spelling(terms: &Terms, parts: &[Term]) -> Spelling {
    let is_fixed = |term: Term| matches!(terms.sort(term), Sort::Scalar(Scalar::Bits(_)));
    let needs_bits = |&part: &Term| match terms.head(part) {
        Head::Op(Op::BitAnd | Op::BitOr | Op::BitXor | Op::Shl | Op::Shr | Op::Ushr) => true,
        _ => is_fixed(part) && terms.is_nonlinear(part),
    };
    let indexes = |&part: &Term| match terms.head(part) {
        Head::Op(Op::Select) => is_fixed(terms.arguments(part)[1]),
        Head::Op(Op::Convert { to: Scalar::Int, .. }) => true,
        head => matches!(head, Head::Op(op) if op.is_on_units()),
    };
    match parts.iter().any(indexes) && !parts.iter().any(needs_bits) {
        true => Spelling::Integers,
        false => Spelling::Bits,
    }
}

impl Prover<'_> {
    pub fn has_solver(&self) -> bool {
        self.oracle.is_available()
    }

    /// Tries the solver on a sequent, with the policy and the lemmas found so far.
    pub fn by_solver(&mut self, sequent: Sequent, budget: Budget<'_>) -> Attempt {
        let lemmas = self.lemmas.clone();
        let mut premises = self.premises(sequent, &lemmas, Moment::MAX, true);
        if let Some(step) = self.by_cuts(sequent, &premises, budget.share(0.3)) {
            return Attempt::Proved(step);
        }
        let term = sequent.claim.term();
        let mut frontier =
            if self.is_small(&[term], SMALL) { Vec::new() } else { self.frontier(sequent) };
        if self.is_nonlinear(term) || !frontier.is_empty() {
            let mut premises = premises.clone();
            premises.extend(frontier.iter().filter_map(|&term| self.by_dependencies(term)));
            let released = self.releases();
            frontier.retain(|term| released.iter().all(|pair| pair.1 != *term));
            let focus = Focus { opaque: frontier, linear: true, ..self.focus(sequent, &premises) };
            let attempt = self.determined(sequent, &premises, focus, budget.share(0.4));
            if let Attempt::Proved(_) = attempt {
                return attempt;
            }
        }
        let focus = self.focus(sequent, &premises);
        if !focus.instances.is_empty()
            && let attempt @ Attempt::Proved(_) =
                self.determined(sequent, &premises, focus, budget.share(0.6))
        {
            return attempt;
        }
        let whole = Focus { spelling: self.spelling(sequent, &premises), ..Focus::default() };
        let cuts_texts = self.cuts_texts(sequent);
        let part = if cuts_texts { 0.7 } else { 1.0 };
        let attempt = self.determined(sequent, &premises, whole.clone(), budget.share(part));
        if attempt == Attempt::Refuted
            && let Some(step) = self.by_tabulating(sequent, &premises, &whole, budget.share(0.05))
        {
            return Attempt::Proved(step);
        }
        if !cuts_texts || matches!(attempt, Attempt::Proved(_)) {
            return attempt;
        }
        premises.retain(|&premise| !matches!(self.step(premise).rule, Rule::Narrow(..)));
        let focus = Focus { spelling: Spelling::Strings, ..self.focus(sequent, &premises) };
        self.determined(sequent, &premises, focus, budget.share(0.2))
    }

    fn spelling(&self, sequent: Sequent, premises: &[StepId]) -> Spelling {
        let terms = &self.execution.terms;
        let sequents = premises.iter().map(|&premise| self.conclusion(premise)).chain([sequent]);
        spelling(terms, &terms.subterms(sequents.flat_map(|s| [s.given, s.claim.term()]), |_| true))
    }

    /// Whether the code units of texts may bear on the sequent, so that strings are worth a try.
    pub fn cuts_texts(&self, sequent: Sequent) -> bool {
        let releases = self.releases();
        let roots =
            releases.iter().flat_map(|&(when, term)| [when, term]).chain([sequent.claim.term()]);
        let terms = &self.execution.terms;
        let mut parts = terms.subterms(roots, |_| true);
        parts.retain(|&part| matches!(terms.head(part), Head::Op(op) if op.is_on_units()));
        !parts.is_empty()
    }

    /// A released sequence is told only at the indices that the question reads, if it reads at no
    /// logical variable. The solver then needs no quantifier for it.
    pub fn focus(&self, sequent: Sequent, premises: &[StepId]) -> Focus {
        let terms = &self.execution.terms;
        let is_open = |s: &Sequent| terms.free(s.given) | terms.free(s.claim.term()) != 0;
        let known = premises.iter().map(|&premise| self.conclusion(premise));
        let (open, closed): (Vec<Sequent>, Vec<Sequent>) = known.partition(is_open);
        let whole = Focus { spelling: self.spelling(sequent, premises), ..Focus::default() };
        if open.is_empty() || self.has_binder(sequent.claim.term()) {
            return whole;
        }
        let roots = closed.iter().chain([&sequent]).flat_map(|s| [s.given, s.claim.term()]);
        let keys = terms
            .subterms(roots, |_| true)
            .into_iter()
            .filter_map(|part| terms.parts(Op::Select, part));
        let mut instances: Vec<Term> = keys.map(|[_, key]| key).collect();
        instances.retain(|&key| terms.sort(key).is_number() && terms.free(key) == 0);
        instances.sort_unstable();
        instances.dedup();
        Focus {
            instances: if instances.len() > MAX_INSTANCES { Vec::new() } else { instances },
            ..whole
        }
    }

    /// The outermost quantified formulas in a question.
    pub fn binders(&self, sequent: Sequent, premises: &[StepId]) -> Vec<Term> {
        let terms = &self.execution.terms;
        let is_binder = |term| matches!(terms.head(term), Head::Bind(Binder::Forall, ..));
        let sequents = premises.iter().map(|&premise| self.conclusion(premise)).chain([sequent]);
        let roots = sequents.flat_map(|it| [it.given, it.claim.term()]);
        let mut parts = terms.subterms(roots, |part| !is_binder(part));
        parts.retain(|&part| is_binder(part) && terms.free(part) == 0);
        parts
    }

    /// The largest clean terms in the sequent.
    fn frontier(&mut self, sequent: Sequent) -> Vec<Term> {
        let Agree(term) = sequent.claim else { return Vec::new() };
        let (execution, taint) = (&*self.execution, &mut self.taint);
        let terms = &execution.terms;
        let mut parts = terms.subterms([term], |part| !taint.is_clean(execution, part));
        parts.retain(|&part| {
            !terms.arguments(part).is_empty()
                && terms.free(part) == 0
                && taint.is_clean(execution, part)
        });
        parts
    }

    /// What the solver is told for a sequent: the policy, those lemmas that bear on it, the
    /// definitions of its sums, the laws of its slices, and which of its loops' symbols are clean. Nothing is about a
    /// moment from `limit` on. Without `quantified`, formulas with quantifiers are left out.
    pub fn premises(
        &mut self,
        sequent: Sequent,
        lemmas: &[StepId],
        limit: Moment,
        quantified: bool,
    ) -> Vec<StepId> {
        let two_runs = matches!(sequent.claim, Agree(_));
        let in_body = limit > self.execution.start();
        let usable = |prover: &Self, term| {
            let terms = &prover.execution.terms;
            (in_body || terms.moment(term) == 0) && (quantified || !prover.is_quantified(term))
        };
        let mut premises =
            match in_body || self.execution.terms.moment(self.execution.requires()) == 0 {
                true => self.precondition(usable),
                false => Vec::new(),
            };
        for (pair, &(when, term)) in self.releases().iter().enumerate().filter(|_| two_runs) {
            if usable(self, when) && usable(self, term) {
                premises.push(self.release(pair));
            }
        }
        premises.extend(lemmas.iter().copied().filter(|&lemma| {
            self.needs(lemma) < limit
                && (two_runs || matches!(self.conclusion(lemma).claim, Holds(_)))
        }));
        let sequents = premises.iter().map(|&premise| self.conclusion(premise)).chain([sequent]);
        let roots: Vec<Term> = sequents.flat_map(|s| [s.given, s.claim.term()]).collect();
        let parts = self.execution.terms.subterms(roots, |_| true);
        if two_runs {
            premises.extend(self.narrowings(&parts));
        }
        for part in parts {
            if let Head::Bind(Binder::Sum, ..) = self.execution.terms.head(part) {
                let definition = unfolding(&mut self.execution.terms, part);
                premises.extend(
                    definition.map(|d| self.add(Rule::Unfold(part), &[], Term::TRUE, Holds(d))),
                );
            } else if two_runs
                && in_body
                && self.execution.terms.moment(part) < limit
                && self.execution.slot(part).is_some()
            {
                premises.extend(self.by_dependencies(part));
            }
        }
        premises
    }

    /// The moment whose facts a lemma takes for granted.
    fn needs(&self, lemma: StepId) -> Moment {
        let loops = self.execution.loops();
        match &self.step(lemma).rule {
            Rule::Loop { id, .. } => loops[*id].start,
            Rule::EqualLoops(pairs) => {
                let later = pairs.iter().filter_map(|pair| self.execution.slot(pair.1));
                later.map(|(id, _)| loops[id].end).max().unwrap_or(Moment::MAX)
            }
            _ => Moment::MAX,
        }
    }

    /// Whether the term has a quantifier, a sum or a free logical variable.
    pub fn is_quantified(&self, term: Term) -> bool {
        self.has_part(term, |terms, part| terms.free(part) != 0)
    }

    pub fn has_binder(&self, term: Term) -> bool {
        self.has_part(term, |terms, part| matches!(terms.head(part), Head::Bind(..)))
    }

    /// Whether the term multiplies or divides by what is no constant.
    pub fn is_nonlinear(&self, term: Term) -> bool {
        self.has_part(term, Terms::is_nonlinear)
    }

    fn has_part(&self, term: Term, test: impl Fn(&Terms, Term) -> bool) -> bool {
        let terms = &self.execution.terms;
        terms.subterms([term], |_| true).into_iter().any(|part| test(terms, part))
    }

    /// The rule `determined`. What is too hard on integers may be easy bit by bit.
    pub fn determined(
        &mut self,
        sequent: Sequent,
        premises: &[StepId],
        focus: Focus,
        budget: Budget<'_>,
    ) -> Attempt {
        if focus.spelling != Spelling::Integers {
            return self.ask(sequent, premises, focus, budget);
        }
        match self.ask(sequent, premises, focus.clone(), budget.share(0.5)) {
            Attempt::Undecided => {
                self.ask(sequent, premises, Focus { spelling: Spelling::Bits, ..focus }, budget)
            }
            decided => decided,
        }
    }

    fn ask(
        &mut self,
        sequent: Sequent,
        premises: &[StepId],
        focus: Focus,
        budget: Budget<'_>,
    ) -> Attempt {
        if !self.has_solver() || self.is_spent() || budget.is_spent() {
            self.is_starved |= self.has_solver();
            return Attempt::Undecided;
        }
        let hidden: FxHashSet<Term> = focus.opaque.iter().copied().collect();
        let roots = [sequent.given, sequent.claim.term()];
        if self.execution.terms.subterms(roots, |part| !hidden.contains(&part)).len() > MAX_TERMS {
            self.trouble = Some(format!("the term that is left has more than {MAX_TERMS} nodes"));
            return Attempt::Undecided;
        }
        let known: Vec<Sequent> =
            premises.iter().map(|&premise| self.conclusion(premise)).collect();
        let query = Query::refuting(self.execution, self.goal, &known, sequent, &focus);
        match self.oracle.probe(query.script(), budget) {
            Ok(Answer::Unsat) => Attempt::Proved(self.add(
                Rule::Determined(focus),
                premises,
                sequent.given,
                sequent.claim,
            )),
            Ok(Answer::Sat) => Attempt::Refuted,
            Ok(Answer::Unrefuted) => {
                self.trouble = Some("no instance of the quantifiers settles it".to_owned());
                Attempt::Doubtful
            }
            Ok(Answer::Unknown(why)) => {
                self.trouble = Some(format!("the solver gave up ({why})"));
                Attempt::Undecided
            }
            Err(error) => {
                self.is_starved |= error == SolverError::OutOfSteps;
                self.trouble = Some(error.to_string());
                Attempt::Undecided
            }
        }
    }
}
