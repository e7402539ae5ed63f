//! Quantifiers and sums, decided only where that is certain.
//!
//! A term that has a known value while the bound variable is unknown has that value for every
//! instance. That is how bounds are read off a body.

use hushflow_logic::{Binder, Op, Scalar, Sort, Value, deep};
use num_bigint::BigInt;

use super::datum::Datum;
use super::{Machine, Stop};
use crate::{Expr, Location, Program, Quantified, VarId};

/// No longer range is enumerated.
const MAX_INSTANCES: u32 = 1 << 16;
/// How many values of variables, and how many inputs, are tried as instances.
const VALUES_TRIED: usize = 16;

/// What is known of the instances that can decide a quantifier.
#[derive(Default)]
struct Bounds {
    from: Option<BigInt>,
    /// Exclusive.
    to: Option<BigInt>,
    /// Values that the body compares something with.
    landmarks: Vec<Value>,
}

impl Bounds {
    fn at_least(&mut self, from: BigInt) {
        self.from = self.from.take().max(Some(from));
    }

    fn below(&mut self, to: BigInt) {
        self.to = self.to.take().into_iter().chain([to]).min();
    }

    fn contains(&self, value: &Value) -> bool {
        value.as_number().is_none_or(|number| {
            self.from.as_ref().is_none_or(|from| *from <= number)
                && self.to.as_ref().is_none_or(|to| number < *to)
        })
    }
}

/// `from <= value < to` in a numeric sort, unless that is too many.
pub(super) fn range(
    sort: Scalar,
    from: BigInt,
    to: &BigInt,
) -> Option<impl Iterator<Item = Value> + use<>> {
    let count = u32::try_from((to - &from).max(BigInt::ZERO)).ok()?;
    (count <= MAX_INSTANCES).then(|| (0..count).map(move |n| Value::number(sort, &(&from + n))))
}

impl<'a> Machine<'a> {
    /// Runs `step` with a bound variable set to `value`.
    pub(super) fn binding<T>(
        &mut self,
        variable: VarId,
        value: Datum,
        step: impl FnOnce(&mut Self) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        self.spend(1)?;
        let outer = self.state[variable.0 as usize].replace(value);
        self.bound.push(variable);
        let result = step(self);
        self.bound.pop();
        self.state[variable.0 as usize] = outer;
        result
    }

    pub(super) fn number(&mut self, term: &'a Expr) -> Result<Option<BigInt>, Stop> {
        Ok(self.evaluate(term)?.value().and_then(Value::as_number))
    }

    pub(super) fn quantified(&mut self, quantified: &'a Quantified) -> Result<Datum, Stop> {
        let Sort::Scalar(sort) = self.program.variable(quantified.variable).sort else {
            return Ok(self.give_up());
        };
        let mut bounds = Bounds::default();
        if let Some((from, to)) = &quantified.range {
            (bounds.from, bounds.to) = (self.number(from)?, self.number(to)?);
            if bounds.from.is_none() || bounds.to.is_none() {
                return Ok(Datum::Unknown);
            }
        }
        let result = match quantified.binder {
            Binder::Sum => self.sum(quantified, sort, bounds)?,
            binder => {
                self.decide(quantified, sort, bounds, binder == Binder::Exists)?.map(Value::Bool)
            }
        };
        Ok(result.map_or_else(|| self.give_up(), Datum::Known))
    }

    pub(super) fn instance(
        &mut self,
        quantified: &'a Quantified,
        value: Datum,
    ) -> Result<Datum, Stop> {
        self.binding(quantified.variable, value, |run| run.evaluate(&quantified.body))
    }

    fn sum(
        &mut self,
        sum: &'a Quantified,
        sort: Scalar,
        bounds: Bounds,
    ) -> Result<Option<Value>, Stop> {
        let indices = bounds.from.zip(bounds.to).and_then(|(from, to)| range(sort, from, &to));
        let Some(indices) = indices else { return Ok(None) };
        let mut total = sort_of(self.program, &sum.body).map(|sort| Value::zero(sort.leaf()));
        for index in indices {
            let term = self.instance(sum, Datum::Known(index))?.into_value();
            total = total.zip(term).and_then(|(total, term)| Op::Add.evaluate(&[total, term]));
        }
        Ok(total)
    }

    /// One instance whose body has the `decisive` value gives the quantifier that value.
    fn decide(
        &mut self,
        quantified: &'a Quantified,
        sort: Scalar,
        mut bounds: Bounds,
        decisive: bool,
    ) -> Result<Option<bool>, Stop> {
        let Quantified { variable, body, .. } = quantified;
        if let Scalar::Bits(width) = sort {
            let half = BigInt::from(1) << (width - 1);
            bounds.at_least(-&half);
            bounds.below(half);
        }
        let gave_up = self.gave_up;
        let everywhere = self.binding(*variable, Datum::Unknown, |run| {
            run.narrow(*variable, body, Some(decisive), &mut bounds)?;
            run.evaluate(body)
        })?;
        self.gave_up = gave_up;
        if everywhere.truth() == Some(!decisive) {
            return Ok(Some(!decisive));
        }
        let all: Option<Vec<Value>> = match (sort, &bounds.from, &bounds.to) {
            (Scalar::Bool, ..) => Some(vec![Value::Bool(false), Value::Bool(true)]),
            (_, Some(from), Some(to)) => range(sort, from.clone(), to).map(Iterator::collect),
            _ => None,
        };
        let mut otherwise = all.is_some().then_some(!decisive);
        let sampled = all.is_none();
        if sampled && let Some(truth) = self.over_keys(quantified, sort, decisive)? {
            return Ok(Some(truth));
        }
        for value in all.unwrap_or_else(|| self.samples(sort, &bounds)) {
            match self.instance(quantified, Datum::Known(value))?.truth() {
                Some(truth) if truth == decisive => return Ok(Some(decisive)),
                Some(_) => {}
                None => otherwise = None,
            }
        }
        if sampled {
            // The environment may know an instance, as a solver's model does.
            let guess = self.input(Location::Variable(*variable, Vec::new()))?;
            if bounds.contains(&guess)
                && self.instance(quantified, Datum::Known(guess))?.truth() == Some(decisive)
            {
                return Ok(Some(decisive));
            }
        }
        Ok(otherwise)
    }

    /// Adds what must hold of `variable` for `formula` to have the value `needed`.
    fn narrow(
        &mut self,
        variable: VarId,
        formula: &'a Expr,
        needed: Option<bool>,
        bounds: &mut Bounds,
    ) -> Result<(), Stop> {
        let Expr::Apply(op, operands) = formula else { return Ok(()) };
        let passed_on = match (op, operands.as_slice()) {
            (Op::Not, _) => needed.map(|truth| !truth),
            (Op::And, _) => needed.filter(|truth| *truth),
            (Op::Or, _) => needed.filter(|truth| !truth),
            (Op::Eq | Op::Lt | Op::Le, [left, right]) => {
                for (side, other, is_left) in [(left, right, true), (right, left, false)] {
                    let Datum::Known(limit) = self.evaluate(other)? else { continue };
                    if let (Some(number), Some(needed)) = (limit.as_number(), needed)
                        && self.is_variable(side, variable)
                    {
                        compare(bounds, *op, needed, is_left, number);
                    }
                    bounds.landmarks.push(limit);
                }
                if (*op, needed) == (Op::Eq, Some(true))
                    && let Some(bound) = self.root_bound(variable, [left, right])?
                {
                    bounds.at_least(-&bound);
                    bounds.below(bound + 1);
                }
                return Ok(());
            }
            _ => None,
        };
        let mut operands = operands.iter();
        deep(|| operands.try_for_each(|operand| self.narrow(variable, operand, passed_on, bounds)))
    }

    /// Whether `term` is the variable, perhaps widened.
    fn is_variable(&self, term: &Expr, variable: VarId) -> bool {
        let is_it = |term: &Expr| matches!(term, Expr::Var(id) if *id == variable);
        let Expr::Apply(Op::Convert { to, signed: true }, operands) = term else {
            return is_it(term);
        };
        let widens = match (self.program.variable(variable).sort.leaf(), to) {
            (Scalar::Bits(from), Scalar::Bits(to)) => from <= *to,
            (_, to) => *to == Scalar::Int,
        };
        widens && operands.iter().all(is_it)
    }

    fn samples(&self, sort: Scalar, bounds: &Bounds) -> Vec<Value> {
        let read = self.reads.iter().map(|(_, value)| value).filter(|value| value.sort() == sort);
        let held = self.state.iter().flatten().filter_map(Datum::value);
        let read = held
            .filter(|value| value.sort() == sort)
            .take(VALUES_TRIED)
            .chain(read.take(VALUES_TRIED));
        let zero = Value::zero(sort);
        let centres = [&zero].into_iter().chain(&bounds.landmarks).chain(read);
        let mut samples: Vec<Value> = if Sort::from(sort).is_number() {
            let edges = bounds.from.iter().chain(&bounds.to).cloned();
            (centres.filter_map(Value::as_number).chain(edges))
                .flat_map(|centre| [0, 1, -1].map(|step| Value::number(sort, &(&centre + step))))
                .collect()
        } else {
            centres.filter(|value| value.sort() == sort).cloned().collect()
        };
        samples.retain(|value| bounds.contains(value));
        samples.sort();
        samples.dedup();
        samples
    }
}

/// Narrows by `variable op limit`, or by `limit op variable`, having the value `needed`.
fn compare(bounds: &mut Bounds, op: Op, needed: bool, is_left: bool, limit: BigInt) {
    let strict = (op == Op::Lt) == needed;
    match op {
        Op::Eq if needed => {
            bounds.below(&limit + 1);
            bounds.at_least(limit);
        }
        Op::Eq => {}
        _ if is_left == needed => bounds.below(limit + u8::from(!strict)),
        _ => bounds.at_least(limit + u8::from(strict)),
    }
}

fn sort_of(program: &Program, term: &Expr) -> Option<Sort> {
    deep(|| match term {
        Expr::Const(value) => Some(value.sort().into()),
        Expr::Var(variable) => Some(program.variable(*variable).sort),
        Expr::Apply(op, operands) => {
            let sorts: Option<Vec<_>> = operands.iter().map(|it| sort_of(program, it)).collect();
            op.sort(&sorts?)
        }
        Expr::Call(function, _) => Some(program.function(*function).result),
        Expr::Old(inner) | Expr::Update(_, inner) | Expr::After(_, inner) => {
            sort_of(program, inner)
        }
        Expr::Quantified(quantified) => sort_of(program, &quantified.body),
    })
}
