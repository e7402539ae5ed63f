//! Candidates that say what a loop has computed so far, in terms of one of its counters.

use hushflow_kernel::Execution;
use hushflow_logic::{Arguments, Binder, Head, Moment, Op, Sort, Substitution, Term, Terms, deep};
use rustc_hash::FxHashMap;

use super::survey::{Carried, Survey};
use crate::prove::Prover;

pub fn guess(prover: &mut Prover, survey: &Survey) -> Vec<Term> {
    let (increments, counters) = (survey.increments(prover), survey.counters(prover));
    let the_loop = &prover.execution.loops()[survey.id];
    let (start, again) = (the_loop.start, the_loop.again);
    let inner_bounds = inner_bounds(prover.execution, survey);
    let terms = &mut prover.execution.terms;
    let mut found = Vec::new();
    for &(counter, stride) in &increments {
        for &(value, step) in increments.iter().filter(|other| other.0.now != counter.now) {
            if terms.sort(value.now) == terms.sort(counter.now) && terms.moment(stride) < start {
                // What an inner loop adds in all may be its bound.
                let guessed = inner_bounds.iter().filter(|_| terms.moment(step) > start);
                let guessed = guessed.filter(|&&bound| terms.sort(bound) == terms.sort(step));
                for step in guessed.copied().chain([step]).collect::<Vec<_>>() {
                    found.extend(polynomial(terms, start, (counter, stride), (value, step)));
                }
            }
        }
    }
    for &counter in &counters {
        let mut rounds = Rounds { terms, counter, start };
        for &(value, step) in increments.iter().filter(|other| other.0.now != counter.now) {
            found.extend(rounds.summed(value, step));
        }
        // That the counter was below its bound is a plain fact.
        for passed in rounds.terms.conjuncts([again]) {
            if !rounds.terms.arguments(passed).contains(&counter.now) {
                found.extend(rounds.always(passed));
            }
        }
        for &value in &survey.values {
            found.extend(rounds.flagged(value, &survey.tests));
            found.extend(rounds.filled(value));
        }
    }
    found
}

/// What the guards of the loops inside compare with, if this loop does not change it.
fn inner_bounds(execution: &Execution, survey: &Survey) -> Vec<Term> {
    let (terms, outer) = (&execution.terms, &execution.loops()[survey.id]);
    let inner =
        execution.loops()[..survey.id].iter().rev().take_while(|inner| inner.start > outer.start);
    let sides = inner.filter_map(|inner| terms.parts::<2>(Op::Lt, inner.again)).flatten();
    sides.filter(|&side| terms.moment(side) < outer.start).take(3).collect()
}

/// For a step that is fixed, or is a fixed multiple of the counter plus something fixed.
fn polynomial(
    terms: &mut Terms,
    start: Moment,
    (counter, stride): (Carried, Term),
    (value, step): (Carried, Term),
) -> Option<Term> {
    let [counted, gained] = [counter, value].map(|of| terms.apply(Op::Sub, &[of.now, of.first]));
    let times = |terms: &mut Terms, a, b| terms.apply(Op::Mul, &[a, b]);
    if terms.moment(step) < start {
        let (left, right) = (times(terms, stride, gained), times(terms, step, counted));
        return Some(terms.equal(left, right));
    }
    let linear = terms.linear(&[(1, step)])?;
    let mut varying = linear.parts.iter().filter(|part| terms.moment(part.0) >= start);
    (varying.next()?.0 == counter.now && varying.next().is_none()).then_some(())?;
    // An arithmetic series: twice the sum is the number of rounds times first plus last.
    let before = terms.apply(Op::Sub, &[counter.now, stride]);
    let [first, last] = [counter.first, before]
        .map(|at| Substitution::new(terms, [(counter.now, at)]).apply(terms, step));
    let (ends, twice) =
        (terms.apply(Op::Add, &[first, last]), terms.apply(Op::Add, &[gained, gained]));
    let (left, right) = (times(terms, stride, twice), times(terms, counted, ends));
    Some(terms.equal(left, right))
}

/// The rounds that a counter, which goes up by one, has been through.
struct Rounds<'t> {
    terms: &'t mut Terms,
    counter: Carried,
    start: Moment,
}

impl Rounds<'_> {
    /// The term with a logical variable for the counter, if nothing else in it varies.
    fn in_each(&mut self, term: Term) -> Option<(Term, Term)> {
        let parts = self.terms.subterms([term], |_| true);
        let nested = parts.iter().any(|&part| self.terms.free(part) != 0);
        let head =
            Head::Bound(if nested { 32 } else { 0 }, self.terms.sort(self.counter.now).leaf());
        let variable = self.terms.raw(head, &[]);
        let body = self.replaced(term, &mut FxHashMap::from_iter([(self.counter.now, variable)]));
        (self.terms.moment(body) < self.start && body != term).then_some((variable, body))
    }

    fn replaced(&mut self, term: Term, done: &mut FxHashMap<Term, Term>) -> Term {
        if let Some(&known) = done.get(&term) {
            return known;
        }
        if self.terms.moment(term) < self.start || self.terms.arguments(term).is_empty() {
            return term;
        }
        let arguments = Arguments::from(self.terms.arguments(term)).into_iter();
        let arguments: Arguments = arguments.map(|a| deep(|| self.replaced(a, done))).collect();
        let result = self.terms.build(self.terms.head(term), &arguments);
        done.insert(term, result);
        result
    }

    fn bind(&mut self, binder: Binder, variable: Term, arguments: &[Term]) -> Option<Term> {
        let Head::Bound(index, sort) = self.terms.head(variable) else { return None };
        Some(self.terms.build(Head::Bind(binder, index, sort), arguments))
    }

    fn passed(&mut self, index: Term) -> Term {
        let from = self.terms.apply(Op::Le, &[self.counter.first, index]);
        let to = self.terms.apply(Op::Lt, &[index, self.counter.now]);
        self.terms.and(from, to)
    }

    /// That the formula held in each round so far.
    fn always(&mut self, formula: Term) -> Option<Term> {
        let (variable, body) = self.in_each(formula)?;
        let passed = self.passed(variable);
        let each = self.terms.implies(passed, body);
        self.bind(Binder::Forall, variable, &[each])
    }

    /// That the value has gained the sum of its steps.
    fn summed(&mut self, value: Carried, step: Term) -> Option<Term> {
        let (variable, body) = self.in_each(step)?;
        let sum =
            self.bind(Binder::Sum, variable, &[body, self.counter.first, self.counter.now])?;
        let total = self.terms.apply(Op::Add, &[value.first, sum]);
        Some(self.terms.equal(value.now, total))
    }

    /// That a flag is still true, or still false, just if each round so far has left it so. A number
    /// is a flag if it is compared with its first value.
    fn flagged(&mut self, flag: Carried, tests: &[Term]) -> Vec<Term> {
        let states = match self.terms.sort(flag.now) {
            Sort::BOOL => vec![Term::TRUE, Term::FALSE],
            _ if tests.contains(&self.terms.equal(flag.now, flag.first)) => vec![flag.first],
            _ => return Vec::new(),
        };
        let still = |truth| {
            let next =
                Substitution::new(self.terms, [(flag.now, truth)]).apply(self.terms, flag.next);
            let [now, first, kept] =
                [flag.now, flag.first, next].map(|at| self.terms.equal(at, truth));
            let always = self.always(kept)?;
            let so_far = self.terms.and(first, always);
            Some(self.terms.equal(now, so_far))
        };
        states.into_iter().filter_map(still).collect()
    }

    /// That an entry is untouched until the counter passes its key, and then is what that round wrote.
    fn filled(&mut self, entry: Carried) -> Vec<Term> {
        let key = self.terms.parts(Op::Select, entry.now).map(|[_, key]| key);
        let Some(key) =
            key.filter(|&key| self.terms.sort(key) == self.terms.sort(self.counter.now))
        else {
            return Vec::new();
        };
        let (passed, untouched) = (self.passed(key), self.terms.equal(entry.now, entry.first));
        let at_key = [(self.counter.now, key), (entry.now, entry.first)];
        let mut written = entry.next;
        for pair in at_key {
            written = Substitution::new(self.terms, [pair]).apply(self.terms, written);
        }
        let mut found = vec![self.terms.or(passed, untouched)];
        if self.terms.moment(written) < self.start {
            let is_written = self.terms.equal(entry.now, written);
            found.push(self.terms.implies(passed, is_written));
        }
        found
    }
}
