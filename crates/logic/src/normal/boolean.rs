//! Formulas, conditionals and equations. A disjunction is a negated conjunction.

use smallvec::SmallVec;

use crate::{Arguments, Head, Op, Sort, Term, Terms, deep};

/// A longer conjunction stays one argument of those that use it.
const MAX_FLATTENED: usize = 8;

type Conjuncts = SmallVec<[Term; 8]>;

impl Terms {
    pub fn not(&mut self, formula: Term) -> Term {
        match formula {
            Term::TRUE => Term::FALSE,
            Term::FALSE => Term::TRUE,
            _ => match self.parts(Op::Not, formula) {
                Some([inner]) => inner,
                None => self.raw(Head::Op(Op::Not), &[formula]),
            },
        }
    }

    pub fn and(&mut self, a: Term, b: Term) -> Term {
        self.all([a, b])
    }

    pub fn or(&mut self, a: Term, b: Term) -> Term {
        self.any([a, b])
    }

    pub fn implies(&mut self, a: Term, b: Term) -> Term {
        let unless = self.not(a);
        self.or(unless, b)
    }

    pub fn ite(&mut self, condition: Term, a: Term, b: Term) -> Term {
        self.apply(Op::Ite, &[condition, a, b])
    }

    pub fn equal(&mut self, a: Term, b: Term) -> Term {
        self.apply(Op::Eq, &[a, b])
    }

    pub fn any(&mut self, formulas: impl IntoIterator<Item = Term>) -> Term {
        let negated: Conjuncts = formulas.into_iter().map(|formula| self.not(formula)).collect();
        let none = self.all(negated);
        self.not(none)
    }

    pub fn all(&mut self, formulas: impl IntoIterator<Item = Term>) -> Term {
        let mut parts = Conjuncts::new();
        for formula in formulas {
            match self.short_conjunction(formula) {
                _ if formula == Term::FALSE => return Term::FALSE,
                Some(inner) => parts.extend_from_slice(inner),
                None if formula != Term::TRUE => parts.push(formula),
                None => {}
            }
        }
        self.work += parts.len() as u64 / 2;
        parts.sort_unstable_by_key(|&part| self.rank(part));
        parts.dedup();
        let has = |part| parts.binary_search_by_key(&self.rank(part), |&p| self.rank(p)).is_ok();
        let negation = |part| self.parts::<1>(Op::Not, part).map(|[inner]| inner);
        if parts.iter().any(|&part| negation(part).is_some_and(has)) {
            return Term::FALSE;
        }
        if parts.len() <= 2 * MAX_FLATTENED {
            // Beside `a`, `!(a && b)` is `!b`; beside `!a`, it is true.
            let denied =
                |a| parts.iter().any(|&p| negation(p) == Some(a) || negation(a) == Some(p));
            for (position, &part) in parts.iter().enumerate() {
                let Some(inner) = negation(part).and_then(|n| self.short_conjunction(n)) else {
                    continue;
                };
                if inner.iter().any(|&a| has(a) || denied(a)) {
                    let rest: Conjuncts = inner.iter().copied().filter(|&a| !has(a)).collect();
                    let satisfied = rest.iter().any(|&a| denied(a));
                    let rest = if satisfied { Term::FALSE } else { self.all(rest) };
                    parts[position] = self.not(rest);
                    return deep(|| self.all(parts));
                }
            }
        }
        match *parts {
            [] => Term::TRUE,
            [only] => only,
            _ => self.raw(Head::Op(Op::And), &parts),
        }
    }

    fn short_conjunction(&self, formula: Term) -> Option<&[Term]> {
        let parts = self.arguments(formula);
        (self.applies(Op::And, formula) && parts.len() < MAX_FLATTENED).then_some(parts)
    }

    pub(super) fn conditional(&mut self, condition: Term, a: Term, b: Term) -> Term {
        self.work += 1;
        if let Some([inner]) = self.parts(Op::Not, condition) {
            return deep(|| self.conditional(inner, b, a));
        }
        let branch = |term, taken: usize| match self.parts::<3>(Op::Ite, term) {
            Some(parts) if parts[0] == condition => parts[taken],
            _ => term,
        };
        let (a, b) = (branch(a, 1), branch(b, 2));
        if condition == Term::TRUE || a == b {
            return a;
        }
        if condition == Term::FALSE {
            return b;
        }
        if self.sort(a) == Sort::BOOL {
            let unless = self.not(condition);
            match (a, b) {
                _ if a == Term::TRUE || a == condition => return self.or(condition, b),
                _ if a == Term::FALSE || a == unless => return self.and(unless, b),
                _ if b == Term::TRUE || b == unless => return self.or(unless, a),
                _ if b == Term::FALSE || b == condition => return self.and(condition, a),
                _ => {}
            }
        }
        self.merged_updates(condition, a, b)
            .unwrap_or_else(|| self.raw(Head::Op(Op::Ite), &[condition, a, b]))
    }

    /// Two stores at one key, or two events at one sink, as one with conditional arguments.
    fn merged_updates(&mut self, condition: Term, a: Term, b: Term) -> Option<Term> {
        let head = self.head(a);
        let (left, right) = (self.arguments(a), self.arguments(b));
        let alike = match head {
            _ if head != self.head(b) || left.len() != right.len() => false,
            Head::Append(_) => left.iter().zip(right).all(|(&x, &y)| self.sort(x) == self.sort(y)),
            Head::Op(Op::Store) => left[1] == right[1],
            _ => false,
        };
        if !alike {
            return None;
        }
        let (left, right) = (Arguments::from(left), Arguments::from(right));
        let pairs = left.into_iter().zip(right);
        let merged: Arguments =
            pairs.map(|(x, y)| deep(|| self.conditional(condition, x, y))).collect();
        Some(self.build(head, &merged))
    }

    pub(super) fn equation(&mut self, a: Term, b: Term) -> Term {
        let simpler = match self.sort(a) {
            _ if a == b => Some(Term::TRUE),
            Sort::BOOL => self.equivalence(a, b),
            Sort::OBJECT => self.same_object(a, b),
            sort => self
                .lift_comparison(Op::Eq, [a, b])
                .or_else(|| sort.is_number().then(|| self.equal_numbers(a, b))?),
        };
        simpler.unwrap_or_else(|| self.commuted(Op::Eq, a, b))
    }

    fn equivalence(&mut self, a: Term, b: Term) -> Option<Term> {
        [(a, b), (b, a)].into_iter().find_map(|(side, other)| match side {
            Term::TRUE => Some(other),
            Term::FALSE => Some(self.not(other)),
            _ => {
                let [inner] = self.parts(Op::Not, side)?;
                let equal = deep(|| self.equation(inner, other));
                Some(self.not(equal))
            }
        })
    }
}
