//! Quantifiers whose variable only picks out entries, as in `forall Object o :: o.f >= 0`.
//!
//! An initial state is zero at all but finitely many keys. Such a body cannot tell apart the values
//! that occur nowhere, so one of them stands for all. A run reads its inputs as it goes, and so
//! leaves it to the judge to check that no further value has turned up.

use std::collections::BTreeSet;
use std::sync::Arc;

use hushflow_logic::{Object, Op, Scalar, Value, deep};

use super::datum::Datum;
use super::{Machine, Stop};
use crate::{Expr, Inputs, Location, Meaning, Program, Quantified, VarId};

/// The values of one sort at which a quantifier was tried.
#[derive(Clone, Debug)]
pub(super) struct Tried {
    sort: Scalar,
    values: BTreeSet<Value>,
}

impl Tried {
    /// Whether no other value is the key or the content of an input that is not zero.
    pub fn covers(&self, inputs: &Inputs) -> bool {
        mentioned(inputs, self.sort).all(|value| self.values.contains(value))
    }
}

/// The values of a sort in the entries that are not zero. Numbers count only as keys.
pub(super) fn mentioned(inputs: &Inputs, sort: Scalar) -> impl Iterator<Item = &Value> {
    let set = inputs.iter().filter(|(_, value)| **value != Value::zero(value.sort()));
    let all = set.flat_map(|(location, value)| {
        location.keys().iter().chain(value.as_number().is_none().then_some(value))
    });
    all.filter(move |value| value.sort() == sort)
}

/// Whether `term` uses `variable` only as a key. An object or an opaque value, which no term can
/// compute, may also be compared.
fn is_only_key(program: &Program, variable: VarId, term: &Expr) -> bool {
    let is_it = |term: &Expr| matches!(term, Expr::Var(id) if *id == variable);
    let elsewhere = |term: &Expr| deep(|| is_only_key(program, variable, term));
    let is_number = program.variable(variable).sort.is_number();
    match term {
        Expr::Const(value) => value.as_object().is_none() || *value == Value::null(),
        Expr::Var(_) => !is_it(term),
        Expr::Apply(Op::Select, parts) => {
            matches!(&parts[..], [Expr::Var(_), key] if is_it(key) || elsewhere(key))
        }
        Expr::Apply(Op::Eq | Op::IsNew, parts) if !is_number => {
            parts.iter().all(|part| is_it(part) || elsewhere(part))
        }
        Expr::Apply(Op::Canonical, _) => false,
        Expr::Apply(_, parts) => parts.iter().all(elsewhere),
        Expr::Call(function, parts) => {
            matches!(program.function(*function).meaning, Meaning::Free(_))
                && parts.iter().all(|part| is_it(part) || elsewhere(part))
        }
        Expr::Quantified(inner) => inner.range.is_none() && elsewhere(&inner.body),
        Expr::Old(inner) => elsewhere(inner),
        Expr::Update(..) | Expr::After(..) => false,
    }
}

impl<'a> Machine<'a> {
    /// The quantifier's value, if its body is of this kind. One instance that has the `decisive`
    /// value settles it.
    pub(super) fn over_keys(
        &mut self,
        quantified: &'a Quantified,
        sort: Scalar,
        decisive: bool,
    ) -> Result<Option<bool>, Stop> {
        // New objects that nothing holds any more could not be tried.
        let is_plain = match sort {
            Scalar::Object => self.program.classes.is_empty() && self.objects_made == 0,
            _ => matches!(sort, Scalar::Int | Scalar::Opaque(_)),
        };
        if !is_plain
            || quantified.range.is_some()
            || !is_only_key(self.program, quantified.variable, &quantified.body)
        {
            return Ok(None);
        }
        let values = self.values_in_use(sort)?;
        let stranger = |n: u32| match sort {
            Scalar::Object => Value::Object(Arc::new(Object {
                serial: i64::MAX - i64::from(n),
                ..Object::default()
            })),
            Scalar::Opaque(sort) => Value::Opaque(sort, u32::MAX - n),
            _ => Value::int(n),
        };
        let Some(stranger) = (0..u32::MAX).map(stranger).find(|it| !values.contains(it)) else {
            return Ok(None);
        };
        self.strangers.push(stranger.clone());
        let at_stranger = self.instance(quantified, Datum::Known(stranger));
        self.strangers.pop();
        let mut truths = vec![at_stranger?.truth()];
        for value in &values {
            truths.push(self.instance(quantified, Datum::Known(value.clone()))?.truth());
        }
        self.retain(values.len() as u64 * super::machine::CELL)?;
        self.tried.push(Tried { sort, values });
        Ok(if truths.contains(&Some(decisive)) {
            Some(decisive)
        } else {
            truths.iter().all(Option::is_some).then_some(!decisive)
        })
    }

    fn values_in_use(&mut self, sort: Scalar) -> Result<BTreeSet<Value>, Stop> {
        let mut inputs = self.environment.known().cloned().unwrap_or_default();
        inputs.extend(self.reads.iter().cloned());
        self.spend((inputs.len() + self.state.len()) as u64)?;
        let mut values: BTreeSet<Value> = mentioned(&inputs, sort).cloned().collect();
        values.insert(Value::zero(sort));
        let mut pending: Vec<&Datum> =
            self.state.iter().chain(self.old_state.iter().flatten()).flatten().collect();
        while let Some(datum) = pending.pop() {
            match datum {
                Datum::Map(map) => {
                    values.extend(map.written.keys().map(|key| key.0.clone()));
                    pending.extend(map.written.values());
                }
                _ => values.extend(datum.value().cloned()),
            }
        }
        values.retain(|value| value.sort() == sort);
        Ok(values)
    }

    /// Whether this input is zero because it belongs to a value that occurs nowhere.
    pub(super) fn is_of_stranger(&self, location: &Location) -> bool {
        !self.strangers.is_empty() && location.keys().iter().any(|key| self.strangers.contains(key))
    }
}
