//! The spelling in which a number of fixed width is an integer in its range.
//!
//! Solvers compare indices and bounds far faster so than bit by bit. What has no short form on
//! integers is an unknown function. A logical variable is kept to the values of its sort.

use hushflow_logic::{Op, Scalar, Sort, Term};

use super::Query;
use super::syntax::operator;

pub(super) const PRELUDE: &str = "\
(declare-datatypes ((IntObj 0)) (((obj (born Int) (serial Int) (tag Int) (len Int) (bits Int) \
(text Int)))))
(declare-fun textlen (Int) Int)
(assert (= (textlen 0) 0))
";

fn width(sort: Sort) -> Option<u8> {
    if let Sort::Scalar(Scalar::Bits(width)) = sort { Some(width) } else { None }
}

fn in_range(number: &str, width: u8) -> String {
    format!("(and (<= (- {0}) {number}) (< {number} {0}))", 1u128 << (width - 1))
}

/// That what has this name is a value of the sort, unless all of its spelling's values are.
pub(super) fn is_value(name: &str, sort: Sort) -> Option<String> {
    if sort != Sort::OBJECT {
        return Some(in_range(name, width(sort)?));
    }
    let parts = [("tag", 32), ("len", 32), ("bits", 64)];
    let parts = parts.map(|(attribute, width)| in_range(&format!("({attribute} {name})"), width));
    Some(format!("(and {})", parts.join(" ")))
}

/// The number wrapped around into the sort. The test spares the solver the remainder.
fn wrapped(number: &str, sort: Sort) -> String {
    let Some(width) = width(sort) else { return number.to_owned() };
    let (half, fits) = (1u128 << (width - 1), in_range("n", width));
    format!("(let ((n {number})) (ite {fits} n (- (mod (+ n {half}) {}) {half})))", 2 * half)
}

/// The same, for a number that is off by one turn at most.
fn wrapped_once(number: &str, width: u8) -> String {
    let (half, turn) = (1u128 << (width - 1), 1u128 << width);
    format!(
        "(let ((n {number})) (ite (>= n {half}) (- n {turn}) (ite (< n (- {half})) (+ n {turn}) n)))"
    )
}

/// The low bits of a number, read as unsigned.
pub(super) fn low(number: &str, bits: u32) -> String {
    let size = 1u128 << bits;
    format!("(ite (and (<= 0 {number}) (< {number} {size})) {number} (mod {number} {size}))")
}

impl Query<'_> {
    /// The term's operator on these spellings of its arguments, unless it is to be unknown.
    pub(super) fn on_integers(&self, op: Op, term: Term, names: &[String]) -> Option<String> {
        let terms = &self.execution.terms;
        let (arguments, sort) = (terms.arguments(term), terms.sort(term));
        let mask = |at: usize| {
            let size = terms.small_number(arguments[at])?.checked_add(1)?;
            let size = u64::try_from(size).ok().filter(|size| size.is_power_of_two())?;
            Some(low(&names[1 - at], size.ilog2()))
        };
        let exact = || operator(op, Sort::INT, names);
        Some(match (op, names, width(sort)) {
            (Op::Convert { signed, .. }, [number], to) => match width(terms.sort(arguments[0])) {
                Some(from) if !signed => wrapped(&low(number, from.into()), sort),
                Some(from) if to.is_none_or(|to| from <= to) => number.clone(),
                _ => wrapped(number, sort),
            },
            (Op::BitAnd, ..) => mask(0).or_else(|| mask(1))?,
            (Op::BitOr | Op::BitXor | Op::Shl | Op::Shr | Op::Ushr, ..) => return None,
            (Op::Mul, _, Some(_)) if terms.is_nonlinear(term) => return None,
            (Op::Div | Op::Rem, _, Some(_)) if terms.value(arguments[1]).is_none() => return None,
            (Op::Add | Op::Sub | Op::Neg | Op::Div, [_] | [_, _], Some(width)) => {
                wrapped_once(&exact(), width)
            }
            (Op::Add | Op::Mul, ..) => wrapped(&exact(), sort),
            _ => exact(),
        })
    }
}
