//! Integers in specifications.
//!
//! KeY's are unbounded and Java's wrap around. An exact value is computed in the narrowest sort
//! that its bounds fit, so that it is the code's own term wherever nothing can overflow.

use hushflow_ir::Expr;
use hushflow_logic::{Op, Scalar, Value, deep};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use hushflow_java_syntax::operator::{Binary, Primitive};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Math {
    /// Exact. A flow clause also stands for its value in Java's arithmetic.
    Either,
    Exact,
    Java,
}

/// The least and the greatest value, unless they are unknown or very large.
type Bounds = Option<(i128, i128)>;

#[derive(Clone)]
pub struct Integer {
    pub value: Expr,
    /// Signed, unless it is the 16 bits of a `char`.
    pub sort: Scalar,
    pub bounds: Bounds,
    /// The type that Java would give it; none for `\bigint`.
    pub ty: Option<Primitive>,
}

fn range(ty: Primitive) -> (i128, i128) {
    let half = 1 << (ty.width() - 1);
    if ty == Primitive::Char { (0, 2 * half - 1) } else { (-half, half - 1) }
}

fn fits(bounds: Bounds, ty: Primitive) -> bool {
    bounds.is_some_and(|(least, most)| range(ty).0 <= least && most <= range(ty).1)
}

/// The narrowest sort of at least 32 bits that holds these bounds and these sorts.
pub fn sort_for(bounds: Bounds, sorts: &[Scalar]) -> Scalar {
    let holds = |ty: &Primitive| {
        let narrower = |sort: &Scalar| matches!(sort, Scalar::Bits(width) if *width <= ty.width());
        fits(bounds, *ty) && sorts.iter().all(narrower)
    };
    [Primitive::Int, Primitive::Long].into_iter().find(holds).map_or(Scalar::Int, Primitive::scalar)
}

/// The bounds of an operation that is monotone in each operand.
pub fn corners(a: Bounds, b: Bounds, apply: fn(i128, i128) -> Option<i128>) -> Bounds {
    let (a, b) = (a?, b?);
    let all = [apply(a.0, b.0)?, apply(a.0, b.1)?, apply(a.1, b.0)?, apply(a.1, b.1)?];
    Some((all.into_iter().min()?, all.into_iter().max()?))
}

fn magnitude(bounds: Bounds) -> Option<i128> {
    Some(bounds?.0.checked_abs()?.max(bounds?.1.checked_abs()?))
}

/// The low bits of a ring operation need only the low bits of its operands.
fn narrowed(term: &Expr, to: Scalar) -> Expr {
    deep(|| match term {
        Expr::Apply(op @ (Op::Add | Op::Sub | Op::Mul | Op::Neg), operands) => {
            Expr::Apply(*op, operands.iter().map(|operand| narrowed(operand, to)).collect())
        }
        Expr::Apply(Op::Convert { signed, .. }, operand) => {
            Expr::Apply(Op::Convert { to, signed: *signed }, operand.clone())
        }
        _ => Expr::apply(Op::Convert { to, signed: true }, [term.clone()]),
    })
}

impl Integer {
    pub fn java(ty: Primitive, value: Expr) -> Integer {
        let constant = match &value {
            Expr::Const(Value::Bits(_, bits)) if ty != Primitive::Char => Some(i128::from(*bits)),
            _ => None,
        };
        let bounds = Some(constant.map_or(range(ty), |constant| (constant, constant)));
        Integer { value, sort: ty.scalar(), bounds, ty: Some(ty) }
    }

    pub fn unbounded(value: Expr) -> Integer {
        Integer { value, sort: Scalar::Int, bounds: None, ty: None }
    }

    pub fn literal(number: &BigInt, long: bool) -> Integer {
        let bounds = number.to_i128().map(|number| (number, number));
        let types = &[Primitive::Int, Primitive::Long][usize::from(long)..];
        let ty = types.iter().copied().find(|ty| fits(bounds, *ty));
        let sort = ty.map_or(Scalar::Int, Primitive::scalar);
        Integer { value: Value::number(sort, number).into(), sort, bounds, ty }
    }

    pub fn small(number: usize) -> Integer {
        Integer::literal(&number.into(), false)
    }

    /// The length of an array or of a text.
    pub fn length(value: Expr) -> Integer {
        Integer { bounds: Some((0, i32::MAX.into())), ..Integer::java(Primitive::Int, value) }
    }

    pub fn constant(&self) -> Option<i128> {
        self.bounds.filter(|(least, most)| least == most).map(|(least, _)| least)
    }

    pub fn fits(&self, ty: Primitive) -> bool {
        fits(self.bounds, ty)
    }

    pub fn is_natural(&self) -> bool {
        self.bounds.is_some_and(|(least, _)| least >= 0)
    }

    /// The value in another sort, wrapped around if need be.
    pub fn at(&self, to: Scalar) -> Expr {
        if let Some(constant) = self.constant() {
            return Value::number(to, &constant.into()).into();
        }
        let signed = self.sort != Scalar::Bits(16) || self.ty != Some(Primitive::Char);
        match (self.sort, to) {
            (from, to) if from == to => self.value.clone(),
            (Scalar::Bits(from), Scalar::Bits(width)) if from > width => narrowed(&self.value, to),
            (Scalar::Int, _) => narrowed(&self.value, to),
            _ => Expr::apply(Op::Convert { to, signed }, [self.value.clone()]),
        }
    }

    pub fn cast(&self, ty: Primitive) -> Integer {
        let bounds = if self.fits(ty) { self.bounds } else { Some(range(ty)) };
        Integer { bounds, ..Integer::java(ty, self.at(ty.scalar())) }
    }

    /// The narrowest sort of at least 32 bits that holds both.
    pub fn common_sort(&self, other: &Integer) -> Scalar {
        sort_for(Some((0, 0)), &[self.sort, other.sort])
    }

    fn promoted(&self, other: &Integer) -> Option<Primitive> {
        Some(self.ty?.promoted(other.ty?))
    }

    pub fn compare(&self, operator: Binary, other: &Integer) -> Expr {
        let sort = self.common_sort(other);
        let (a, b) = (self.at(sort), other.at(sort));
        match operator {
            Binary::Lt => Expr::apply(Op::Lt, [a, b]),
            Binary::Le => Expr::apply(Op::Le, [a, b]),
            Binary::Gt => Expr::apply(Op::Lt, [b, a]),
            Binary::Ge => Expr::apply(Op::Le, [b, a]),
            Binary::Ne => a.equals(b).negated(),
            _ => a.equals(b),
        }
    }

    pub fn choice(condition: Expr, a: &Integer, b: &Integer) -> Integer {
        let alike = a.ty == b.ty && a.sort == b.sort;
        let (sort, ty) = if alike { (a.sort, a.ty) } else { (a.common_sort(b), a.promoted(b)) };
        let bounds = a.bounds.zip(b.bounds).map(|(a, b)| (a.0.min(b.0), a.1.max(b.1)));
        Integer { value: condition.choose(a.at(sort), b.at(sort)), sort, bounds, ty }
    }

    pub fn plus(&self, other: &Integer) -> Integer {
        self.exact(Op::Add, other, corners(self.bounds, other.bounds, i128::checked_add))
    }

    pub fn minus(&self, other: &Integer) -> Integer {
        self.exact(Op::Sub, other, corners(self.bounds, other.bounds, i128::checked_sub))
    }

    fn exact(&self, op: Op, other: &Integer, bounds: Bounds) -> Integer {
        let sort = sort_for(bounds, &[self.sort, other.sort]);
        let value = Expr::apply(op, [self.at(sort), other.at(sort)]);
        Integer { value, sort, bounds, ty: self.promoted(other) }
    }

    fn may_be(&self, number: i128) -> bool {
        self.bounds.is_none_or(|(least, most)| least <= number && number <= most)
    }

    /// What a divisor must meet, unless it always does.
    pub fn nonzero(&self) -> Option<Expr> {
        self.may_be(0).then(|| self.compare(Binary::Ne, &Integer::small(0)))
    }

    fn divided(&self, divisor: &Integer) -> Integer {
        let by_constant = divisor.constant().filter(|constant| *constant != 0);
        let bounds = match by_constant {
            Some(_) => corners(self.bounds, divisor.bounds, i128::checked_div),
            None => magnitude(self.bounds).zip(self.bounds).map(|(most, bounds)| {
                (-most, if divisor.is_natural() { bounds.1.max(0) } else { most })
            }),
        };
        self.exact(Op::Div, divisor, bounds)
    }

    fn remainder(&self, divisor: &Integer) -> Integer {
        let within = self.bounds.map(|(least, most)| (least.min(0), most.max(0)));
        let below = magnitude(divisor.bounds).map(|most| (most - 1).max(0));
        let bounds = match (within, below) {
            (Some((least, most)), Some(below)) => Some((least.max(-below), most.min(below))),
            _ => within.or(below.map(|below| (-below, below))),
        };
        let mut result = self.exact(Op::Rem, divisor, bounds);
        // The IR's `x % 0` is `x`, which a release of it would give away.
        if let Some(nonzero) = divisor.nonzero() {
            result.value = nonzero.choose(result.value, Value::zero(result.sort).into());
        }
        result
    }

    fn bitwise(&self, op: Op, other: &Integer) -> Option<Integer> {
        let mut types = [Primitive::Int, Primitive::Long].into_iter();
        let ty = types.find(|ty| ty.scalar() == self.common_sort(other))?;
        let masks = [self, other].into_iter().filter(|mask| op == Op::BitAnd && mask.is_natural());
        let masked = masks.filter_map(|mask| Some((0, mask.bounds?.1))).min();
        Some(self.exact(op, other, masked.or(Some(range(ty)))))
    }

    /// A shift by a constant multiplies or divides. Every other is Java's, as only Java has one.
    fn shifted(&self, operator: Binary, count: &Integer) -> Option<Integer> {
        let ty = self.ty.map(|ty| ty.promoted(ty));
        let width = ty.map_or(64, Primitive::width);
        let constant = count.constant().filter(|count| (0..width.into()).contains(count));
        let sort = self.common_sort(self);
        match (operator, constant) {
            (Binary::Shl, Some(count)) => {
                let factor = Integer { ty, ..Integer::literal(&(1_i128 << count).into(), false) };
                let bounds = corners(self.bounds, factor.bounds, i128::checked_mul);
                Some(self.exact(Op::Mul, &factor, bounds))
            }
            (Binary::Shr, Some(_)) if sort == Scalar::Int => None,
            (Binary::Shr, Some(count)) => {
                let bounds = self.bounds.map(|(least, most)| (least >> count, most >> count));
                let count = Value::number(sort, &count.into()).into();
                let value = Expr::apply(Op::Shr, [self.at(sort), count]);
                Some(Integer { value, sort, bounds, ty })
            }
            _ => self.wrapping(operator, count),
        }
    }

    /// The result that Java computes, if both operands have a Java type.
    fn wrapping(&self, operator: Binary, other: &Integer) -> Option<Integer> {
        let ty = if operator.is_shift() { self.promoted(self) } else { self.promoted(other) }?;
        let (a, b) = (self.cast(ty), other.cast(ty));
        let op = match operator {
            Binary::Rem => return Some(a.remainder(&b)),
            Binary::Add => Op::Add,
            Binary::Sub => Op::Sub,
            Binary::Mul => Op::Mul,
            Binary::Div => Op::Div,
            Binary::Shl => Op::Shl,
            Binary::Shr => Op::Shr,
            Binary::Ushr => Op::Ushr,
            _ => return a.apply(operator, &b, Math::Exact),
        };
        let mask = Value::bits(ty.width(), i64::from(ty.width()) - 1).into();
        let b =
            if operator.is_shift() { Expr::apply(Op::BitAnd, [b.value, mask]) } else { b.value };
        Some(Integer::java(ty, Expr::apply(op, [a.value, b])))
    }

    /// An arithmetic or bitwise operation. `\bigint` has no bits to operate on.
    pub fn apply(&self, operator: Binary, other: &Integer, math: Math) -> Option<Integer> {
        if math == Math::Java && self.promoted(other).is_some() {
            return self.wrapping(operator, other);
        }
        Some(match operator {
            Binary::Add => self.plus(other),
            Binary::Sub => self.minus(other),
            Binary::Mul => {
                self.exact(Op::Mul, other, corners(self.bounds, other.bounds, i128::checked_mul))
            }
            Binary::Div => self.divided(other),
            Binary::Rem => self.remainder(other),
            Binary::BitAnd => self.bitwise(Op::BitAnd, other)?,
            Binary::BitOr => self.bitwise(Op::BitOr, other)?,
            Binary::BitXor => self.bitwise(Op::BitXor, other)?,
            _ => self.shifted(operator, other)?,
        })
    }
}

#[cfg(test)]
mod tests {
    use num_traits::Zero;

    use super::*;

    fn evaluate(term: &Expr) -> Value {
        match term {
            Expr::Const(value) => value.clone(),
            Expr::Apply(op, parts) => {
                op.evaluate(&parts.iter().map(evaluate).collect::<Vec<_>>()).unwrap()
            }
            _ => panic!("{term:?} is not closed"),
        }
    }

    fn wrapped(ty: Primitive, number: BigInt) -> BigInt {
        let (least, size) = (BigInt::from(range(ty).0), BigInt::from(1) << ty.width());
        ((number - &least) % &size + &size) % size + least
    }

    /// A term and the number that it must come to.
    fn generate(random: &mut fastrand::Rng, depth: usize, math: Math) -> (Integer, BigInt) {
        use Binary::*;
        let ty = random
            .choice(Primitive::ALL.map(|ty| if ty.is_integral() { ty } else { Primitive::Int }))
            .unwrap();
        if depth == 0 {
            let (least, most) = range(ty);
            let edges = [least, least + 1, most, 0, 1, 3, -1, random.i128(least..most)];
            let number = wrapped(ty, random.choice(edges).unwrap().into());
            let value = Expr::from(Value::number(ty.scalar(), &number));
            // Half of the leaves stand for variables, whose bounds are those of their type.
            let hidden = Expr::TRUE.choose(value.clone(), value.clone());
            return (Integer::java(ty, if random.bool() { hidden } else { value }), number);
        }
        let [(a, x), (b, y)] = [(); 2].map(|()| {
            let below = random.usize(..depth);
            generate(random, below, math)
        });
        let operator = random
            .choice([Add, Sub, Mul, Div, Rem, BitAnd, BitOr, BitXor, Shl, Shr, Eq, Lt])
            .unwrap();
        let count = random.usize(..32);
        let b = if operator.is_shift() { Integer::small(count) } else { b };
        let exact = match operator {
            Eq => return (a.cast(ty), wrapped(ty, x)),
            Lt => return (Integer::choice(a.compare(Lt, &b), &a, &b), x.min(y)),
            Div | Rem if y.is_zero() => y,
            Add => &x + y,
            Sub => &x - y,
            Mul => &x * y,
            Div => &x / y,
            Rem => &x % y,
            BitAnd => &x & y,
            BitOr => &x | y,
            BitXor => &x ^ y,
            Shl => &x << count,

            _ => &x >> count,
        };
        match (a.apply(operator, &b, math), a.promoted(&b)) {
            (Some(term), Some(ty)) if math == Math::Java => (term, wrapped(ty, exact)),
            (Some(term), _) => (term, exact),
            (None, _) => (a, x),
        }
    }

    #[test]
    fn terms_have_their_value_and_keep_their_bounds() {
        let mut random = fastrand::Rng::with_seed(1);
        for math in [Math::Exact, Math::Java].repeat(2000) {
            let (term, number) = generate(&mut random, 4, math);
            let value = evaluate(&term.at(Scalar::Int));
            assert_eq!(value, Value::Int(number.clone()), "{math:?} {:?}", term.value);
            assert_eq!(evaluate(&term.value).sort(), term.sort);
            let within =
                |(least, most): (i128, i128)| (BigInt::from(least)..=most.into()).contains(&number);
            assert!(term.bounds.is_none_or(within), "{:?} {:?}", term.bounds, term.value);
        }
    }
}
