//! The values of terms and formulas.

use hushflow_logic::{Attribute, Op, Value, deep};

use super::datum::{Datum, Rest, anonymous, is_initial};
use super::{Machine, Notice, Stop};
use crate::{Block, Expr, FunctionId, Location, Meaning, VarId};

/// How many bytes of a large value make a step.
const BYTES_PER_STEP: u64 = 64;

impl<'a> Machine<'a> {
    pub(super) fn evaluate(&mut self, term: &'a Expr) -> Result<Datum, Stop> {
        match term {
            Expr::Const(value) => {
                if is_initial(value) {
                    self.named.insert(value.clone());
                }
                Ok(Datum::Known(value.clone()))
            }
            Expr::Var(variable) if !self.watched => self.variable(*variable),
            Expr::Var(variable) => self.read(*variable, &[]),
            _ => deep(|| self.compound(term)),
        }
    }

    fn compound(&mut self, term: &'a Expr) -> Result<Datum, Stop> {
        match term {
            Expr::Const(_) | Expr::Var(_) => self.evaluate(term),
            Expr::Apply(op, arguments) => self.apply(*op, arguments),
            Expr::Call(function, arguments) => self.call(*function, arguments),
            Expr::Old(inner) => {
                let outer = std::mem::replace(&mut self.in_old, true);
                let result = self.evaluate(inner);
                self.in_old = outer;
                result
            }
            Expr::Update(assignments, inner) => self.in_copy(|run| run.update(assignments, inner)),
            Expr::After(block, inner) => self.in_copy(|run| run.after(block, inner)),
            Expr::Quantified(quantified) => self.quantified(quantified),
        }
    }

    /// The variable, or its entry at these keys.
    fn read(&mut self, variable: VarId, keys: &[Datum]) -> Result<Datum, Stop> {
        let mut datum = self.variable(variable)?;
        for key in keys {
            datum = self.select(&datum, key)?;
        }
        if self.watched {
            let keys = known_prefix(keys);
            self.notify(Notice::Read { variable, keys: &keys, value: datum.value() });
        }
        Ok(datum)
    }

    pub(super) fn evaluate_all(&mut self, terms: &'a [Expr]) -> Result<Vec<Datum>, Stop> {
        terms.iter().map(|term| self.evaluate(term)).collect()
    }

    fn apply(&mut self, op: Op, arguments: &'a [Expr]) -> Result<Datum, Stop> {
        match (op, arguments) {
            (Op::And, _) => self.connective(false, arguments),
            (Op::Or, _) => self.connective(true, arguments),
            (Op::Ite, [guard, then, otherwise]) => match self.evaluate(guard)?.truth() {
                Some(truth) => self.evaluate(if truth { then } else { otherwise }),
                None => Ok(Datum::Unknown),
            },
            (Op::Select, [map, key]) => self.entry(map, key),
            (Op::Store, [map, key, value]) => {
                let (map, key) = (self.evaluate(map)?, self.evaluate(key)?);
                let value = self.evaluate(value)?;
                self.store(map, &[key], value)
            }
            (Op::Fill(_), [entry]) => Ok(Datum::map(Rest::Fill(self.evaluate(entry)?))),
            (Op::Canonical, _) => self.canonical(arguments),
            _ if op.is_on_units() => match self.scalars(arguments)? {
                Some(values) if op == Op::UnitAt => self.compute(op, &values),
                Some(values) => {
                    self.natively(Some(op), arguments, &values, |values| op.evaluate(values))
                }
                None => Ok(Datum::Unknown),
            },
            (_, [operand]) => match self.evaluate(operand)? {
                Datum::Shared(tag) if op == Op::Attribute(Attribute::Tag) => {
                    Ok(Datum::Known(Value::i32(tag)))
                }
                Datum::Known(value) if !self.hides(op, &value) => self.compute(op, &[value]),
                _ => Ok(Datum::Unknown),
            },
            (_, [left, right]) => match (self.evaluate(left)?, self.evaluate(right)?) {
                (Datum::Known(left), Datum::Known(right)) => {
                    if matches!(op, Op::Eq | Op::Lt | Op::Le) {
                        let site = arguments.as_ptr().addr();
                        self.notify(Notice::Compare { site, op, left: &left, right: &right });
                    }
                    self.compute(op, &[left, right])
                }
                (Datum::Shared(tag), Datum::Known(Value::Object(other)))
                | (Datum::Known(Value::Object(other)), Datum::Shared(tag))
                    if op == Op::Eq && (other.serial != 0 || other.tag != tag) =>
                {
                    Ok(Datum::from_truth(Some(false)))
                }
                (Datum::Map(_), _) | (_, Datum::Map(_)) => Ok(self.give_up()),
                _ => Ok(Datum::Unknown),
            },
            _ => match self.scalars(arguments)? {
                Some(values) => self.compute(op, &values),
                None => Ok(Datum::Unknown),
            },
        }
    }

    /// A string whose text is unknown is still a string, and not `null`.
    fn canonical(&mut self, attributes: &'a [Expr]) -> Result<Datum, Stop> {
        let data = self.evaluate_all(attributes)?;
        let tag = data.first().and_then(|tag| i32::try_from(tag.value()?.as_bits()?).ok());
        match data.into_iter().map(Datum::into_value).collect::<Option<Vec<_>>>() {
            Some(values) => self.compute(Op::Canonical, &values),
            None => Ok(tag.map_or(Datum::Unknown, Datum::Shared)),
        }
    }

    fn entry(&mut self, map: &'a Expr, key: &'a Expr) -> Result<Datum, Stop> {
        if let Expr::Var(variable) = map {
            let key = self.evaluate(key)?;
            return self.read(*variable, &[key]);
        }
        if let Expr::Apply(Op::Select, row) = map
            && let [Expr::Var(variable), first] = row.as_slice()
        {
            let keys = [self.evaluate(first)?, self.evaluate(key)?];
            return self.read(*variable, &keys);
        }
        let (map, key) = (self.evaluate(map)?, self.evaluate(key)?);
        self.select(&map, &key)
    }

    /// One operand that has the `decisive` value settles it, whatever the others are.
    fn connective(&mut self, decisive: bool, operands: &'a [Expr]) -> Result<Datum, Stop> {
        let mut result = Some(!decisive);
        for operand in operands {
            match self.evaluate(operand)?.truth() {
                Some(truth) if truth == decisive => return Ok(Datum::from_truth(Some(truth))),
                Some(_) => {}
                None => result = None,
            }
        }
        Ok(Datum::from_truth(result))
    }

    /// Whether `op` reads an attribute of `value` that was unknown when the object was made.
    fn hides(&self, op: Op, value: &Value) -> bool {
        let (Op::Attribute(attribute), Value::Object(object)) = (op, value) else { return false };
        self.unknown_attributes.get(&object.serial).is_some_and(|unknown| {
            Attribute::ALL.iter().zip(unknown).any(|(each, unknown)| *each == attribute && *unknown)
        })
    }

    fn scalars(&mut self, terms: &'a [Expr]) -> Result<Option<Vec<Value>>, Stop> {
        Ok(self.evaluate_all(terms)?.into_iter().map(Datum::into_value).collect())
    }

    fn compute(&mut self, op: Op, values: &[Value]) -> Result<Datum, Stop> {
        let result = op.evaluate(values);
        if matches!(op, Op::Attribute(_)) { Ok(result.into()) } else { self.computed(result) }
    }

    fn computed(&mut self, result: Option<Value>) -> Result<Datum, Stop> {
        let Some(value) = result else { return Ok(self.give_up()) };
        self.spend(value.payload() / BYTES_PER_STEP)?;
        Ok(Datum::Known(value))
    }

    pub(super) fn give_up(&mut self) -> Datum {
        self.gave_up = true;
        Datum::Unknown
    }

    fn call(&mut self, id: FunctionId, arguments: &'a [Expr]) -> Result<Datum, Stop> {
        let meaning = &self.program.function(id).meaning;
        match meaning {
            Meaning::Unknown => return Ok(Datum::Unknown),
            Meaning::Mishap | Meaning::Caution => return Ok(Datum::from_truth(Some(false))),
            Meaning::Told => {
                return Ok(self.question(id, arguments)?.map_or(Datum::Unknown, Datum::Question));
            }
            Meaning::Scripted(_) => return self.answer(id, arguments),
            Meaning::Free(_) | Meaning::Native(_) => {}
        }
        let Some(values) = self.scalars(arguments)? else { return Ok(Datum::Unknown) };
        let Meaning::Native(native) = meaning else {
            let keys = values.into_iter().map(anonymous);
            return self.input(Location::Function(id, keys.collect())).map(Datum::Known);
        };
        let mut objects = values.iter().filter_map(Value::as_object);
        if objects.any(|object| self.unknown_attributes.contains_key(&object.serial)) {
            return Ok(Datum::Unknown);
        }
        self.natively(None, arguments, &values, native)
    }

    /// Computes a function whose cost grows with its arguments.
    fn natively(
        &mut self,
        op: Option<Op>,
        arguments: &'a [Expr],
        values: &[Value],
        function: impl Fn(&[Value]) -> Option<Value>,
    ) -> Result<Datum, Stop> {
        self.spend(values.iter().map(Value::payload).sum::<u64>() / BYTES_PER_STEP)?;
        self.notify(Notice::Native { site: arguments.as_ptr().addr(), op, arguments: values });
        self.computed(function(values))
    }

    /// Runs `step` on a copy of the state that variables are now read from.
    fn in_copy(
        &mut self,
        step: impl FnOnce(&mut Self) -> Result<Datum, Stop>,
    ) -> Result<Datum, Stop> {
        self.spend(1 + self.state.len() as u64 / 8)?;
        let mut copy =
            self.old_state.as_ref().filter(|_| self.in_old).unwrap_or(&self.state).clone();
        for variable in &self.bound {
            copy[variable.0 as usize] = self.state[variable.0 as usize].clone();
        }
        let state = std::mem::replace(&mut self.state, copy);
        let in_old = std::mem::replace(&mut self.in_old, false);
        let events = self.trace.len();
        let result = step(self);
        self.trace.truncate(events);
        (self.state, self.in_old) = (state, in_old);
        result
    }

    fn update(&mut self, assignments: &'a [(VarId, Expr)], inner: &'a Expr) -> Result<Datum, Stop> {
        let values: Result<Vec<_>, _> = assignments.iter().map(|(_, t)| self.evaluate(t)).collect();
        for ((variable, _), value) in assignments.iter().zip(values?) {
            self.state[variable.0 as usize] = Some(value);
        }
        self.evaluate(inner)
    }

    fn after(&mut self, block: &'a Block, formula: &'a Expr) -> Result<Datum, Stop> {
        match self.execute(block) {
            Ok(()) => self.evaluate(formula),
            Err(Stop::Halted(_)) => Ok(Datum::from_truth(Some(true))),
            Err(Stop::Stuck(_) | Stop::Unsupported(_)) => Ok(self.give_up()),
            Err(stop) => Err(stop),
        }
    }
}

/// The keys up to the first unknown one.
pub(super) fn known_prefix(keys: &[Datum]) -> Vec<Value> {
    keys.iter().map_while(|key| key.value().cloned()).collect()
}
