//! Objects and maps: reading through writes, and telling a new object from all before it.

use crate::{Attribute, Head, Moment, Op, Term, Terms, deep};

impl Terms {
    pub fn select(&mut self, map: Term, key: Term) -> Term {
        self.apply(Op::Select, &[map, key])
    }

    pub fn store(&mut self, map: Term, key: Term, value: Term) -> Term {
        self.apply(Op::Store, &[map, key, value])
    }

    pub(super) fn entry(&mut self, mut map: Term, key: Term) -> Term {
        let select = Head::Op(Op::Select);
        let mut passed = 0_u64;
        while let Some([before, written, value]) = self.parts(Op::Store, map) {
            self.work += u64::from(passed % 8 == 7);
            if written == key {
                return value;
            }
            if !self.made_apart(written, key) {
                break;
            }
            map = before;
            passed += 1;
        }
        if let Some(&known) = self.lifted.get(&(select, map, key)) {
            return known;
        }
        let of_object = self.sort(key) == crate::Sort::OBJECT;
        if let Some(lifted) = of_object.then(|| self.lift_small(select, &[map, key], 1)).flatten() {
            return lifted;
        }
        let (first, hit, miss) = match (self.head(map), self.arguments(map)) {
            (Head::Op(Op::Fill(_)), &[value]) => return value,
            (Head::Op(Op::Store), &[before, written, value]) => {
                (self.equal(written, key), value, before)
            }
            (Head::Framed(moment), &[old, new]) => {
                (self.build(Head::Older(moment), &[key]), deep(|| self.entry(old, key)), new)
            }
            _ => {
                let lifted = self.lift(select, &[map, key], 0);
                return lifted.unwrap_or_else(|| self.raw(select, &[map, key]));
            }
        };
        let miss = if first == Term::TRUE { hit } else { deep(|| self.entry(miss, key)) };
        let result = self.conditional(first, hit, miss);
        self.lifted.insert((select, map, key), result);
        result
    }

    pub(super) fn stored(&mut self, map: Term, key: Term, value: Term) -> Option<Term> {
        if self.parts(Op::Select, value) == Some([map, key]) {
            return Some(map);
        }
        let [before, written, _] = self.parts(Op::Store, map)?;
        (written == key).then(|| deep(|| self.store(before, key, value)))
    }

    /// Whether two different terms are plainly two keys.
    fn made_apart(&self, a: Term, b: Term) -> bool {
        match (self.head(a), self.head(b)) {
            (Head::Const(x), Head::Const(y)) | (Head::Make(x), Head::Make(y)) => x != y,
            (Head::Make(moment), _) => self.age(b) < moment,
            (_, Head::Make(moment)) => self.age(a) < moment,
            _ => false,
        }
    }

    pub(super) fn same_object(&mut self, a: Term, b: Term) -> Option<Term> {
        if self.made_apart(a, b) {
            return Some(Term::FALSE);
        }
        let canonical = |term| {
            self.applies(Op::Canonical, term)
                || self.value(term).and_then(|v| v.as_object()).is_some_and(|o| o.serial == 0)
        };
        let one_birth = matches!(self.head(a), Head::Make(_)) && self.head(a) == self.head(b);
        if one_birth || canonical(a) && canonical(b) {
            let equations = Attribute::ALL.map(|attribute| {
                let [x, y] = [a, b].map(|object| self.apply(Op::Attribute(attribute), &[object]));
                deep(|| self.equal(x, y))
            });
            return Some(self.all(equations));
        }
        let equal = Head::Op(Op::Eq);
        self.lift_small(equal, &[a, b], 0).or_else(|| self.lift_small(equal, &[a, b], 1))
    }

    pub(super) fn attribute(&mut self, attribute: Attribute, object: Term) -> Option<Term> {
        match self.head(object) {
            Head::Make(_) | Head::Op(Op::Canonical) => {
                Some(self.arguments(object)[attribute as usize])
            }
            _ => self.lift(Head::Op(Op::Attribute(attribute)), &[object], 0),
        }
    }

    pub(super) fn older(&mut self, moment: Moment, object: Term) -> Option<Term> {
        match self.head(object) {
            _ if self.age(object) < moment => Some(Term::TRUE),
            Head::Make(_) => Some(Term::FALSE),
            _ => self.lift(Head::Older(moment), &[object], 0),
        }
    }
}
