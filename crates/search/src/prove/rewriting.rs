//! The paper's own way, with no solver: conditional releases, `ifElseSplit`, and other members of
//! a term's class. It works on what the dependency sets leave, within a fixed amount of fuel.

use hushflow_kernel::Judgement::{Agree, Holds};
use hushflow_kernel::{Rule, Sequent, StepId};
use hushflow_logic::{Head, Op, Term, deep};
use rustc_hash::FxHashMap;

use super::Prover;

const FUEL: usize = 6_000;
/// What one attempt to show a formula costs, where visiting a term costs 1.
const FORMULA_COST: usize = 20;

/// A release is taken apart through this many conditionals and conjunctions.
const MAX_UNDONE: u32 = 3;

#[derive(Default)]
pub(super) struct Memory {
    fuel: usize,
    /// What the goal assumes. Visiting a term under it is free, since that happens once.
    root: Option<Term>,
    results: FxHashMap<(Term, Term), Option<StepId>>,
    /// The successes in order, to take back those that rest on an invariant that fails.
    trail: Vec<(Term, Term)>,
    /// For a term, members of its class that a release gives: when, the member, the pair.
    members: FxHashMap<Term, Vec<(Term, Term, usize)>>,
}

impl Prover<'_> {
    pub fn by_rewriting(&mut self, sequent: Sequent) -> Option<StepId> {
        let given = if self.is_small(&[sequent.given], 100) { sequent.given } else { Term::TRUE };
        let term = match sequent.claim {
            Holds(formula) => return self.plainly(given, formula),
            Agree(term) => term,
        };
        if let Some(step) = self.by_dependencies(term) {
            return Some(step);
        }
        self.rewriting = Memory { fuel: FUEL, root: Some(given), ..Memory::default() };
        self.index_releases();
        let terms = &self.execution.terms;
        if terms.head(term) != Head::Tuple {
            return self.by_any_member(given, term);
        }
        let parts = terms.arguments(term).to_vec().into_iter();
        let premises: Option<Vec<StepId>> = parts.map(|p| self.by_any_member(given, p)).collect();
        Some(self.infer(Rule::Congruence, &premises?, given, term))
    }

    fn by_any_member(&mut self, given: Term, term: Term) -> Option<StepId> {
        if let Some(step) = self.agree(given, term) {
            return Some(step);
        }
        self.rewriting.fuel = self.rewriting.fuel.max(FUEL / 4);
        // Each side of a public condition may have a release of its own.
        self.releases().iter().find_map(|&(when, _)| {
            let terms = &mut self.execution.terms;
            let either =
                (when != Term::TRUE && terms.free(when) == 0 && terms.head(term) != Head::Tuple)
                    .then(|| terms.raw(Head::Op(Op::Ite), &[when, term, term]))?;
            let split = self.split(given, either)?;
            self.as_member(given, term, split)
        })
    }

    /// Notes, for each release, the terms that it gives away by being undone.
    fn index_releases(&mut self) {
        for (pair, &(when, released)) in self.releases().iter().enumerate() {
            let terms = &mut self.execution.terms;
            let mut pending = vec![(released, when, released, 0)];
            while let Some((term, when, member, depth)) = pending.pop() {
                self.rewriting.members.entry(term).or_default().push((when, member, pair));
                match (terms.head(term), &*terms.arguments(term).to_vec()) {
                    (Head::Op(Op::Not), &[inner]) => {
                        pending.push((inner, when, terms.raw(Head::Op(Op::Not), &[member]), depth));
                    }
                    _ if depth == MAX_UNDONE => {}
                    (Head::Op(Op::And), parts) => {
                        for &part in parts {
                            let others = parts.iter().copied().filter(|&other| other != part);
                            pending.push((
                                part,
                                terms.all(others.chain([when])),
                                member,
                                depth + 1,
                            ));
                        }
                    }
                    (Head::Op(Op::Ite), &[condition, a, b]) => {
                        let unless = terms.not(condition);
                        pending.push((a, terms.and(when, condition), member, depth + 1));
                        pending.push((b, terms.and(when, unless), member, depth + 1));
                    }
                    _ => {}
                }
            }
        }
    }

    fn agree(&mut self, given: Term, term: Term) -> Option<StepId> {
        if let Some(step) = self.by_dependencies(term) {
            return Some(step);
        }
        if let Some(&known) = self.rewriting.results.get(&(given, term)) {
            return known;
        }
        if Some(given) != self.rewriting.root {
            self.burn(1)?;
        }
        self.rewriting.results.insert((given, term), None);
        let step = deep(|| self.by_shape(given, term))?;
        self.remember(given, term, step);
        Some(step)
    }

    fn remember(&mut self, given: Term, term: Term, step: StepId) {
        self.rewriting.results.insert((given, term), Some(step));
        self.rewriting.trail.push((given, term));
    }

    fn burn(&mut self, fuel: usize) -> Option<()> {
        let left = self.rewriting.fuel.checked_sub(fuel).filter(|_| fuel == 1 || !self.is_spent());
        self.rewriting.fuel = left.unwrap_or(0);
        left.map(drop)
    }

    fn shows(&mut self, given: Term, formula: Term) -> Option<StepId> {
        self.burn(FORMULA_COST)?;
        self.plainly(given, formula)
    }

    fn by_shape(&mut self, given: Term, term: Term) -> Option<StepId> {
        if let Some(step) = self.by_release(given, term) {
            return Some(step);
        }
        let head = self.execution.terms.head(term);
        if matches!(head, Head::Symbol(_)) {
            return self.by_loop(given, term);
        }
        let arguments = self.execution.terms.arguments(term).to_vec();
        let inner = match head {
            Head::Bind(_, index, _) if self.execution.terms.free(given) & 1 << index != 0 => {
                Term::TRUE
            }
            _ => given,
        };
        let premises: Option<Vec<StepId>> =
            arguments.iter().map(|&a| self.agree(inner, a)).collect();
        if let Some(premises) = premises {
            return Some(self.infer(Rule::Congruence, &premises, inner, term));
        }
        match (head, arguments.as_slice()) {
            (Head::Op(Op::Ite), &[condition, a, b]) => self.split(given, term).or_else(|| {
                // The guard is secret, or a branch is; but one of them may not matter here.
                let unless = self.execution.terms.not(condition);
                [(a, condition), (b, unless)].into_iter().find_map(|(branch, guard)| {
                    let agrees = self.shows(given, guard).and_then(|_| self.agree(given, branch));
                    let agrees = agrees.or_else(|| self.by_dependencies(branch))?;
                    self.burn(FORMULA_COST)?;
                    self.as_member(given, term, agrees)
                })
            }),
            (Head::Op(Op::And), parts) => self.by_first_conjunct(given, term, parts),
            (Head::Op(Op::Add | Op::Mul), _) => self.by_released_sums(given, term),
            _ => None,
        }
        .or_else(|| self.by_being_known(given, term))
    }

    /// A formula that is true, or false, in both runs agrees.
    fn by_being_known(&mut self, given: Term, term: Term) -> Option<StepId> {
        let informed = given != Term::TRUE || self.execution.requires() != Term::TRUE;
        (informed && self.execution.terms.sort(term) == hushflow_logic::Sort::BOOL).then_some(())?;
        [Term::TRUE, Term::FALSE].into_iter().find_map(|truth| {
            self.burn(FORMULA_COST)?;
            let agrees = self.by_dependencies(truth)?;
            self.as_member(given, term, agrees)
        })
    }

    fn by_release(&mut self, given: Term, term: Term) -> Option<StepId> {
        let members = self.rewriting.members.get(&term)?.clone();
        members.into_iter().find_map(|(when, member, pair)| {
            let shown = self.shows(given, when)?;
            let (condition, released) = self.releases()[pair];
            if term == released {
                return Some(self.infer(Rule::Declassify(pair), &[shown], given, term));
            }
            self.shows(given, condition)?;
            let agrees = self.agree(given, member)?;
            self.as_member(given, term, agrees)
        })
    }

    fn split(&mut self, given: Term, term: Term) -> Option<StepId> {
        let [condition, a, b] = self.execution.terms.parts(Op::Ite, term)?;
        let guard = self.agree(given, condition)?;
        let terms = &mut self.execution.terms;
        let unless = terms.not(condition);
        let (then, otherwise) = (terms.and(given, condition), terms.and(given, unless));
        let premises =
            [guard, self.agree_unless_absurd(then, a)?, self.agree_unless_absurd(otherwise, b)?];
        let used = |branch: StepId, fact| {
            let assumed = self.conclusion(branch).given;
            assumed != Term::TRUE && assumed != fact
        };
        let free = self.conclusion(guard).given == Term::TRUE
            && !used(premises[1], condition)
            && !used(premises[2], unless);
        Some(self.add(
            Rule::IfElseSplit,
            &premises,
            if free { Term::TRUE } else { given },
            Agree(term),
        ))
    }

    /// Under assumptions that no run meets, every term is in the class of zero.
    fn agree_unless_absurd(&mut self, given: Term, term: Term) -> Option<StepId> {
        self.agree(given, term).or_else(|| {
            self.shows(given, Term::FALSE)?;
            let zero = self.execution.terms.zero(self.execution.terms.sort(term));
            let agrees = self.by_dependencies(zero)?;
            self.as_member(given, term, agrees)
        })
    }

    /// `p && q` is `p ? q : false`, and `q` may agree only where `p` holds.
    fn by_first_conjunct(&mut self, given: Term, term: Term, parts: &[Term]) -> Option<StepId> {
        let (known, rest): (Vec<Term>, Vec<Term>) =
            parts.iter().partition(|&&part| self.agree(given, part).is_some());
        if known.is_empty() {
            return None;
        }
        let terms = &mut self.execution.terms;
        let member = [terms.all(known), terms.all(rest), Term::FALSE];
        let member = terms.raw(Head::Op(Op::Ite), &member);
        let agrees = self.split(given, member)?;
        self.as_member(given, term, agrees)
    }

    /// Takes multiples of released sums out of a sum, until only what agrees is left.
    fn by_released_sums(&mut self, given: Term, term: Term) -> Option<StepId> {
        let mut rest = self.execution.terms.linear(&[(1, term)])?;
        let mut summands = Vec::new();
        for &(_, released) in self.releases().iter() {
            let terms = &self.execution.terms;
            let same_sort = terms.sort(released) == terms.sort(term) && released != term;
            let Some(sum) = same_sort.then(|| terms.linear(&[(1, released)])).flatten() else {
                continue;
            };
            if sum.parts.len() == 1 && sum.parts[0].0 == released {
                continue;
            }
            self.burn(1)?;
            let Some(&(pivot, unit)) = sum.parts.iter().find(|part| !self.is_clean(part.0)) else {
                continue;
            };
            let Some(&(_, count)) = rest.parts.iter().find(|part| part.0 == pivot) else {
                continue;
            };
            if count.checked_rem(unit) == Some(0) && self.agree(given, released).is_some() {
                let terms = &mut self.execution.terms;
                rest = rest.add(terms, (count / unit).checked_neg()?, released)?;
                let factor = terms.number(sum.sort, count / unit);
                let multiple = terms.raw(Head::Op(Op::Mul), &[factor, released]);
                summands.push(if count == unit { released } else { multiple });
            }
        }
        if summands.is_empty() {
            return None;
        }
        summands.push(rest.term(&mut self.execution.terms));
        let premises: Option<Vec<StepId>> =
            summands.iter().map(|&s| self.agree(given, s)).collect();
        let member = self.execution.terms.raw(Head::Op(Op::Add), &summands);
        let agrees = self.infer(Rule::Congruence, &premises?, given, member);
        self.as_member(given, term, agrees)
    }

    /// Guesses that a loop's symbol agrees in each round, under what is assumed before the loop.
    fn by_loop(&mut self, given: Term, symbol: Term) -> Option<StepId> {
        let id = self.execution.slot(symbol)?.0;
        let (terms, start) = (&self.execution.terms, self.execution.loops()[id].start);
        let mut earlier = terms.conjuncts([given]);
        earlier.retain(|&fact| terms.moment(fact) < start && terms.free(fact) == 0);
        let entry = self.execution.terms.all(earlier);
        if entry != given {
            return self.agree(entry, symbol);
        }
        let mark = self.rewriting.trail.len();
        let hypothesis =
            self.add(Rule::Loop { id, entry, unstopped: false }, &[], entry, Agree(symbol));
        self.remember(entry, symbol, hypothesis);
        let feeders = self.execution.feeders(symbol).into_iter();
        let premises: Option<Vec<StepId>> =
            feeders.map(|feeder| self.agree(entry, feeder)).collect();
        if let Some(premises) = premises {
            self.justify(hypothesis, &premises);
            return Some(hypothesis);
        }
        let refuted = self.rewriting.trail.split_off(mark);
        // With no fuel to find them again, they count as failures.
        let again = self.burn(refuted.len()).is_some();
        for key in refuted {
            match again && key != (entry, symbol) {
                true => self.rewriting.results.remove(&key),
                false => self.rewriting.results.insert(key, None),
            };
        }
        None
    }
}
