//! Where a run gets its inputs, which values they may have, and what it tells a watcher.

use hushflow_logic::{Op, Scalar, Value};

use crate::{Domain, Inputs, Location, Meaning, Notation, ProcedureId, Program, Stmt, VarId};

/// Supplies the inputs of one run. Nothing that it answers is trusted.
pub trait Environment {
    /// Asked once for each location that the run reads. `None` stands for zero, or leaves a
    /// scripted answer unknown.
    fn input(&mut self, location: &Location, slot: Slot<'_>) -> Option<Value>;

    /// Inputs that it will give if it is asked.
    fn known(&self) -> Option<&Inputs> {
        None
    }

    /// Whether to send notices, which cost time. Asked at the start and again after `Body`.
    fn watches(&self) -> bool {
        false
    }

    fn notice(&mut self, _notice: Notice<'_>) {}
}

impl Environment for &Inputs {
    fn input(&mut self, location: &Location, _: Slot<'_>) -> Option<Value> {
        self.get(location).cloned()
    }

    fn known(&self) -> Option<&Inputs> {
        Some(self)
    }
}

impl<E: Environment> Environment for &mut E {
    fn input(&mut self, location: &Location, slot: Slot<'_>) -> Option<Value> {
        (**self).input(location, slot)
    }

    fn known(&self) -> Option<&Inputs> {
        (**self).known()
    }

    fn watches(&self) -> bool {
        (**self).watches()
    }

    fn notice(&mut self, notice: Notice<'_>) {
        (**self).notice(notice);
    }
}

/// What a run is doing.
#[derive(Clone, Copy, Debug)]
pub enum Notice<'a> {
    /// A statement starts, or a loop reads its guard. Two runs of one program have the same
    /// `point` where they are at one statement in the same calls and the same rounds.
    Step {
        stmt: &'a Stmt,
        point: u64,
    },
    /// A call is about to hand over its result. This counts as a step of its own.
    Return {
        call: &'a Stmt,
        procedure: ProcedureId,
        point: u64,
    },
    /// The guard of the current step had this value.
    Branch(bool),
    /// `value` is `None` for a map and for an unknown value.
    Read {
        variable: VarId,
        keys: &'a [Value],
        value: Option<&'a Value>,
    },
    Write {
        variable: VarId,
        keys: &'a [Value],
        value: Option<&'a Value>,
    },
    /// The next argument of a call or value of an event was computed.
    Operand(Option<&'a Value>),
    /// The arguments are computed, and the procedure's variables are fresh.
    Enter(ProcedureId),
    /// The innermost call is over, and its variables are as they were before it.
    Leave(ProcedureId),
    /// `site` tells the comparisons of a program apart.
    Compare {
        site: usize,
        op: Op,
        left: &'a Value,
        right: &'a Value,
    },
    /// A native function is applied, or this operator on texts.
    Native {
        site: usize,
        op: Option<Op>,
        arguments: &'a [Value],
    },
    /// The release with this index is about to be read.
    Release(usize),
    Body,
    /// The output with this index, or the formula of a claim, is about to be read.
    Output(usize),
}

/// The values that one location of the input can hold.
#[derive(Clone, Copy, Debug)]
pub struct Slot<'p> {
    pub sort: Scalar,
    /// Never `Domain::Elements`. `None` admits only zero.
    pub domain: Option<&'p Domain>,
}

impl<'p> Slot<'p> {
    pub fn of(program: &'p Program, location: &Location) -> Slot<'p> {
        match location {
            Location::Variable(id, keys) => {
                let variable = program.variable(*id);
                let domain = match &variable.domain {
                    Domain::Elements => {
                        let array = keys.first().and_then(Value::as_object);
                        array.and_then(|array| program.class(array.tag)?.elements.as_ref())
                    }
                    domain => Some(domain),
                };
                let sort = variable.sort.leaf();
                let of_references = variable.domain == Domain::Elements;
                let fits =
                    |domain: &&Domain| !of_references || matches!(domain, Domain::Objects(_));
                Slot { sort, domain: domain.filter(fits) }
            }
            Location::Function(id, _) => {
                let function = program.function(*id);
                let domain = match &function.meaning {
                    Meaning::Free(domain) | Meaning::Scripted(domain) => Some(domain),
                    _ => None,
                };
                Slot { sort: function.result.leaf(), domain }
            }
        }
    }

    pub fn admits(self, program: &Program, value: &Value) -> bool {
        if *value == Value::zero(self.sort) {
            return true;
        }
        let Some(domain) = self.domain.filter(|_| value.sort() == self.sort) else { return false };
        match (value, domain) {
            (Value::Bits(width, bits), _) => Value::bits(*width, *bits) == *value,
            (Value::Object(object), _) if object.serial < 0 => false,
            (Value::Object(object), Domain::Objects(tags)) => {
                let class = program.class(object.tag);
                let boxed = class.and_then(|class| class.boxed);
                tags.contains(&object.tag)
                    && object.length >= 0
                    && (boxed.is_none()
                        || object.text.is_empty()
                        || class.is_some_and(|it| it.has_text))
                    && boxed.is_none_or(|(width, notation)| fits_box(object.bits, width, notation))
            }
            _ => true,
        }
    }
}

fn fits_box(bits: i64, width: u8, notation: Notation) -> bool {
    match notation {
        Notation::Truth => matches!(bits, 0 | 1),
        Notation::Character => u16::try_from(bits).is_ok(),
        _ => Value::bits(width, bits).as_bits() == Some(bits),
    }
}
