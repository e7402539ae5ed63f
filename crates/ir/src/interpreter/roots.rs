//! Where an equation between polynomials in a bound integer can hold.

use hushflow_logic::{Op, Sort, Value, deep};
use num_bigint::BigInt;

use super::{Machine, Stop};
use crate::{Expr, VarId};

const MAX_DEGREE: usize = 8;

/// The coefficients, from the constant one up.
type Polynomial = Vec<BigInt>;

fn sum(mut a: Polynomial, b: Polynomial) -> Polynomial {
    a.resize(a.len().max(b.len()), BigInt::ZERO);
    a.iter_mut().zip(b).for_each(|(a, b)| *a += b);
    a
}

fn product(a: &Polynomial, b: &Polynomial) -> Polynomial {
    let mut result = vec![BigInt::ZERO; a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        b.iter().zip(&mut result[i..]).for_each(|(b, total)| *total += a * b);
    }
    result
}

fn negated(a: Polynomial) -> Polynomial {
    a.into_iter().map(|coefficient| -coefficient).collect()
}

impl<'a> Machine<'a> {
    /// A number whose size no solution of `left == right` exceeds. The variable's value is unknown.
    ///
    /// An integer root other than zero divides the lowest coefficient that is not zero.
    pub(super) fn root_bound(
        &mut self,
        variable: VarId,
        [left, right]: [&'a Expr; 2],
    ) -> Result<Option<BigInt>, Stop> {
        if self.program.variable(variable).sort != Sort::INT {
            return Ok(None);
        }
        let sides = self.polynomial(variable, left)?.zip(self.polynomial(variable, right)?);
        let difference = sides.into_iter().flat_map(|(left, right)| sum(left, negated(right)));
        Ok(difference.map(|it| BigInt::from(it.into_parts().1)).find(|it| *it != BigInt::ZERO))
    }

    fn polynomial(&mut self, variable: VarId, term: &'a Expr) -> Result<Option<Polynomial>, Stop> {
        let (op, operands) = match term {
            Expr::Var(id) if *id == variable => return Ok(Some(vec![0.into(), 1.into()])),
            Expr::Apply(op @ (Op::Add | Op::Mul | Op::Neg), operands) => (*op, operands),
            _ => {
                return Ok(match self.evaluate(term)?.into_value() {
                    Some(Value::Int(number)) => Some(vec![number]),
                    _ => None,
                });
            }
        };
        let mut result = vec![BigInt::from(u8::from(op == Op::Mul))];
        for operand in operands {
            let Some(next) = deep(|| self.polynomial(variable, operand))? else { return Ok(None) };
            result = if op == Op::Mul { product(&result, &next) } else { sum(result, next) };
            let is_huge = |it: &BigInt| it.bits() > hushflow_logic::MAX_INT_BITS;
            if result.len() > MAX_DEGREE + 1 || result.iter().any(is_huge) {
                return Ok(None);
            }
        }
        Ok(Some(if op == Op::Neg { negated(result) } else { result }))
    }
}
