//! Substitution, which is how an update is applied, and other walks over the term graph.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Arguments, Head, Moment, Op, Scalar, Term, Terms, deep};

/// Replaces closed terms by closed terms, all at once, and remembers what it has done.
#[derive(Clone, Debug)]
pub struct Substitution {
    done: FxHashMap<Term, Term>,
    /// Terms of earlier moments hold nothing that is replaced.
    earliest: Moment,
}

impl Substitution {
    pub fn new(terms: &Terms, pairs: impl IntoIterator<Item = (Term, Term)>) -> Substitution {
        let closed = |&(from, to): &(Term, Term)| terms.free(from) | terms.free(to) == 0;
        let done: FxHashMap<_, _> = pairs.into_iter().filter(closed).collect();
        let earliest = done.keys().map(|&from| terms.moment(from)).min().unwrap_or(0);
        Substitution { done, earliest }
    }

    /// The result is built in normal form. With no pairs, that is all that happens.
    pub fn apply(&mut self, terms: &mut Terms, term: Term) -> Term {
        if let Some(&done) = self.done.get(&term) {
            return done;
        }
        if terms.moment(term) < self.earliest || terms.arguments(term).is_empty() {
            return term;
        }
        let mut arguments = Arguments::from(terms.arguments(term));
        for argument in &mut arguments {
            *argument = deep(|| self.apply(terms, *argument));
        }
        let result = terms.build(terms.head(term), &arguments);
        self.done.insert(term, result);
        result
    }

    /// How many terms it has visited.
    pub fn work(&self) -> usize {
        self.done.len()
    }
}

impl Terms {
    /// `term` with the closed `value` for the free logical variable numbered `index`.
    pub fn instantiate(&mut self, term: Term, index: u8, value: Term) -> Term {
        if self.free(value) != 0 {
            return self.refuse(self.head(value));
        }
        self.instantiate_once(term, index, value, &mut FxHashMap::default())
    }

    fn instantiate_once(
        &mut self,
        term: Term,
        index: u8,
        value: Term,
        done: &mut FxHashMap<Term, Term>,
    ) -> Term {
        if self.free(term) & 1 << index == 0 {
            return term;
        }
        if let Some(&result) = done.get(&term) {
            return result;
        }
        if let head @ Head::Bound(_, sort) = self.head(term) {
            return if self.sort(value) == sort.into() { value } else { self.refuse(head) };
        }
        let mut arguments = Arguments::from(self.arguments(term));
        for argument in &mut arguments {
            *argument = deep(|| self.instantiate_once(*argument, index, value, done));
        }
        let result = self.build(self.head(term), &arguments);
        done.insert(term, result);
        result
    }

    /// The logical variables that are free in the term, in order.
    pub fn free_variables(&self, term: Term) -> Vec<(u8, Scalar)> {
        let mut found = Vec::new();
        for index in (0..64).filter(|index| self.free(term) & 1 << index != 0) {
            for part in self.subterms([term], |part| self.free(part) & 1 << index != 0) {
                match self.head(part) {
                    Head::Bound(bound, sort) if bound == index => found.push((index, sort)),
                    _ => {}
                }
            }
        }
        found
    }

    /// The roots and their subterms, arguments first. It looks inside those that `enter` accepts.
    pub fn subterms(
        &self,
        roots: impl IntoIterator<Item = Term>,
        mut enter: impl FnMut(Term) -> bool,
    ) -> Vec<Term> {
        let mut seen = FxHashSet::default();
        let mut found: Vec<Term> = roots.into_iter().filter(|&root| seen.insert(root)).collect();
        let mut next = 0;
        while let Some(&term) = found.get(next) {
            next += 1;
            if enter(term) {
                found.extend(self.arguments(term).iter().filter(|&&part| seen.insert(part)));
            }
        }
        found.sort_unstable();
        found
    }

    /// The formulas that these conjoin, none of them a conjunction or `true`.
    pub fn conjuncts(&self, formulas: impl IntoIterator<Item = Term>) -> Vec<Term> {
        let joins = |term| self.head(term) == Head::Op(Op::And);
        let mut parts = self.subterms(formulas, joins);
        parts.retain(|&part| !joins(part) && part != Term::TRUE);
        parts
    }
}
