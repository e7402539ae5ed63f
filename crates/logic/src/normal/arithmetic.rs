//! Numbers. Sums are linear combinations, which is right both for the unbounded integers and,
//! with coefficients that wrap around, for those of fixed width.

use num_traits::ToPrimitive;
use smallvec::SmallVec;

use crate::{Head, Op, Scalar, Sort, Term, Terms, Value};

/// A longer sum or product stays one argument of those that use it.
const MAX_FLATTENED: usize = 64;
/// A longer sum is sealed when it is assigned.
const MAX_ASSIGNED: usize = 12;

/// `constant + Σ coefficient × term`, with each term once and no coefficient zero.
#[derive(Clone, Debug)]
pub struct Linear {
    pub sort: Scalar,
    pub constant: i64,
    pub parts: SmallVec<[(Term, i64); 6]>,
}

impl Linear {
    pub fn zero(sort: Scalar) -> Linear {
        Linear { sort, constant: 0, parts: SmallVec::new() }
    }

    /// `a + b × c` in this sort, if a coefficient can hold it.
    fn step(&self, a: i64, b: i64, c: i64) -> Option<i64> {
        match self.sort {
            Scalar::Bits(width) => Value::bits(width, a.wrapping_add(b.wrapping_mul(c))).as_bits(),
            _ => a.checked_add(b.checked_mul(c)?),
        }
    }

    /// Adds `factor × term`, if the coefficients can hold it.
    pub fn add(mut self, terms: &Terms, factor: i64, term: Term) -> Option<Linear> {
        let summands = terms.arguments(term);
        let flat = terms.applies(Op::Add, term) && summands.len() <= MAX_FLATTENED;
        for &summand in if flat { summands } else { std::slice::from_ref(&term) } {
            if let Some(number) = terms.small_number(summand) {
                self.constant = self.step(self.constant, factor, number)?;
                continue;
            }
            let (coefficient, atom) = terms.scaled(summand);
            let known = self.parts.iter().position(|part| part.0 == atom);
            let before = known.map_or(0, |position| self.parts.swap_remove(position).1);
            match self.step(before, factor, coefficient)? {
                0 => {}
                coefficient => self.parts.push((atom, coefficient)),
            }
        }
        Some(self)
    }

    pub fn term(mut self, terms: &mut Terms) -> Term {
        self.parts.sort_unstable_by_key(|part| terms.rank(part.0));
        let mut summands = SmallVec::<[Term; 8]>::new();
        for (atom, coefficient) in self.parts {
            summands.push(if coefficient == 1 {
                atom
            } else {
                let coefficient = terms.number(self.sort, coefficient);
                terms.raw(Head::Op(Op::Mul), &[coefficient, atom])
            });
        }
        if self.constant != 0 || summands.is_empty() {
            summands.push(terms.number(self.sort, self.constant));
        }
        match *summands {
            [only] => only,
            _ => terms.raw(Head::Op(Op::Add), &summands),
        }
    }
}

impl Terms {
    pub fn number(&mut self, sort: Scalar, number: i64) -> Term {
        self.constant(match sort {
            Scalar::Bits(width) => Value::bits(width, number),
            _ => Value::int(number),
        })
    }

    pub fn small_number(&self, term: Term) -> Option<i64> {
        match self.value(term)? {
            Value::Int(number) => number.to_i64(),
            other => other.as_bits(),
        }
    }

    /// `Σ factor × term` over numbers of one sort, if the coefficients can hold it.
    pub fn linear(&self, parts: &[(i64, Term)]) -> Option<Linear> {
        let zero = Linear::zero(self.sort(parts.first()?.1).leaf());
        parts.iter().try_fold(zero, |sum, &(factor, term)| sum.add(self, factor, term))
    }

    /// The same value, in a form that keeps sums short however often they are added to.
    pub fn sealed(&mut self, term: Term) -> Term {
        let long = self.applies(Op::Add, term) && self.arguments(term).len() > MAX_ASSIGNED;
        if long { self.raw(Head::Seal, &[term]) } else { term }
    }

    /// Whether the term multiplies two terms that are no constants, or divides by one. In a fixed
    /// width, any division but by a power of two is as hard for a solver.
    pub fn is_nonlinear(&self, term: Term) -> bool {
        let varies = |part: &&Term| self.value(**part).is_none();
        match (self.head(term), self.arguments(term)) {
            (Head::Op(Op::Mul), factors) => factors.iter().filter(varies).count() > 1,
            (Head::Op(Op::Div | Op::Rem), [_, divisor]) => {
                let is_shift = |number: i64| number.unsigned_abs().is_power_of_two();
                varies(&divisor)
                    || self.sort(term) != Sort::INT
                        && !self.small_number(*divisor).is_some_and(is_shift)
            }
            _ => false,
        }
    }

    fn scaled(&self, term: Term) -> (i64, Term) {
        let product = self.parts(Op::Mul, term);
        product.and_then(|[k, atom]| Some((self.small_number(k)?, atom))).unwrap_or((1, term))
    }

    pub(super) fn arithmetic(&mut self, op: Op, arguments: &[Term]) -> Option<Term> {
        let sum = match (op, arguments) {
            (Op::Add, all) => {
                self.linear(&all.iter().map(|&a| (1, a)).collect::<SmallVec<[_; 4]>>())
            }
            (Op::Sub, &[a, b]) => self.linear(&[(1, a), (-1, b)]),
            (Op::Neg, &[a]) => self.linear(&[(-1, a)]),
            (Op::Mul, factors) => self.product(factors),
            (Op::Lt, &[a, b]) => return self.less(a, b),
            (Op::Convert { to, signed }, &[a]) => return self.converted(a, to, signed),
            (_, &[a, b]) => return self.with_identities(op, a, b),
            _ => None,
        };
        Some(sum?.term(self))
    }

    fn product(&mut self, arguments: &[Term]) -> Option<Linear> {
        let zero = Linear::zero(self.sort(*arguments.first()?).leaf());
        let mut coefficient = 1;
        let mut factors = SmallVec::<[Term; 4]>::new();
        for &argument in arguments {
            if let Some(number) = self.small_number(argument) {
                coefficient = zero.step(0, coefficient, number)?;
                continue;
            }
            let (number, atom) = self.scaled(argument);
            coefficient = zero.step(0, coefficient, number)?;
            match self.arguments(atom) {
                inner if self.applies(Op::Mul, atom) && inner.len() <= MAX_ASSIGNED => {
                    factors.extend_from_slice(inner);
                }
                _ => factors.push(atom),
            }
        }
        factors.sort_unstable_by_key(|&factor| self.rank(factor));
        let product = match *factors {
            [] => self.number(zero.sort, 1),
            [only] => only,
            _ => self.raw(Head::Op(Op::Mul), &factors),
        };
        zero.add(self, coefficient, product)
    }

    pub(super) fn equal_numbers(&mut self, a: Term, b: Term) -> Option<Term> {
        let mut difference = self.linear(&[(1, a), (-1, b)])?;
        let Some(first) = difference.parts.iter().min_by_key(|part| self.rank(part.0)) else {
            return Some(if difference.constant == 0 { Term::TRUE } else { Term::FALSE });
        };
        let apart = self.linear(&[(1, a)])?.parts.len() + self.linear(&[(1, b)])?.parts.len();
        let against_constant = self.value(a).is_some() || self.value(b).is_some();
        if difference.parts.len() == apart && !against_constant {
            return None;
        }
        if first.1 < 0 {
            difference = self.linear(&[(-1, a), (1, b)])?;
        }
        let right = difference.step(0, -1, difference.constant)?;
        let right = self.number(difference.sort, right);
        let left = Linear { constant: 0, ..difference }.term(self);
        Some(self.commuted(Op::Eq, left, right))
    }

    fn less(&mut self, a: Term, b: Term) -> Option<Term> {
        if a == b {
            return Some(Term::FALSE);
        }
        // Only without wrap-around does the difference decide.
        if self.sort(a) == Sort::INT
            && let Some(difference) = self.linear(&[(1, a), (-1, b)])
            && difference.parts.is_empty()
        {
            return Some(if difference.constant < 0 { Term::TRUE } else { Term::FALSE });
        }
        self.lift_comparison(Op::Lt, [a, b])
    }

    fn converted(&mut self, term: Term, to: Scalar, signed: bool) -> Option<Term> {
        let width = |sort: Scalar| if let Scalar::Bits(width) = sort { width } else { u8::MAX };
        let from = self.sort(term).leaf();
        if from == to {
            return Some(term);
        }
        // Narrowing keeps the low bits, which an earlier conversion to a wider sort has kept.
        if width(to) < width(from) {
            if let (Head::Op(Op::Convert { signed, .. }), &[inner]) =
                (self.head(term), self.arguments(term))
            {
                return Some(crate::deep(|| self.apply(Op::Convert { to, signed }, &[inner])));
            }
            if !signed {
                return Some(self.apply(Op::Convert { to, signed: true }, &[term]));
            }
        }
        None
    }

    fn with_identities(&mut self, op: Op, a: Term, b: Term) -> Option<Term> {
        let (left, right) = (self.small_number(a), self.small_number(b));
        let zero = |terms: &mut Terms| Some(terms.zero(terms.sort(a)));
        match (op, left, right) {
            (Op::Div, _, Some(1)) | (Op::Rem | Op::Shl | Op::Shr | Op::Ushr, _, Some(0)) => Some(a),
            (Op::Div, _, Some(0)) | (Op::Rem, _, Some(1 | -1)) => zero(self),
            (Op::Div | Op::Rem | Op::Shl | Op::Shr | Op::Ushr, Some(0), _) => zero(self),
            (Op::Rem | Op::BitXor, ..) if a == b => zero(self),
            (Op::BitAnd | Op::BitOr, ..) if a == b => Some(a),
            (Op::BitAnd, Some(0), _) | (Op::BitAnd, _, Some(-1)) | (Op::BitOr, Some(-1), _) => {
                Some(a)
            }
            (Op::BitAnd, _, Some(0)) | (Op::BitAnd, Some(-1), _) | (Op::BitOr, _, Some(-1)) => {
                Some(b)
            }
            (Op::BitOr | Op::BitXor, _, Some(0)) => Some(a),
            (Op::BitOr | Op::BitXor, Some(0), _) => Some(b),
            (Op::BitAnd | Op::BitOr | Op::BitXor, ..) => Some(self.commuted(op, a, b)),
            _ => None,
        }
    }
}
