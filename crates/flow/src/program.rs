//! Procedures as unordered steps over variables and the slots of objects.

use serde::{Deserialize, Serialize};

use crate::{Taint, Transfer};

/// Every run is made of calls of the `roots`, with no arguments.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Program {
    pub procedures: Vec<Procedure>,
    pub classes: Vec<Class>,
    pub sets: Vec<ClassSet>,
    pub roots: Vec<ProcedureId>,
    /// A hint to search: the objects that meet in these slots have nothing to do with each other.
    pub registers: Vec<Slot>,
    /// How many sinks there are.
    pub sinks: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct ProcedureId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct ClassId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SetId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SinkId(pub u32);

/// Names a virtual method.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Selector(pub u32);

/// A place in an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Slot(pub u32);

/// The result, what is thrown, the parameters, and then all others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Procedure {
    pub parameters: usize,
    pub variables: usize,
    pub steps: Vec<Step>,
    /// A hint to search that its callers are not worth telling apart.
    pub is_common: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Class {
    /// The bits by which a [`ClassSet`] takes in whole groups of classes.
    pub groups: u8,
    /// A hint to search: the number of steps in the code that runs on its objects.
    pub size: usize,
    /// In order. A selector has several entries if it is not known which of them runs.
    pub methods: Vec<(Selector, ProcedureId)>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ClassSet {
    pub groups: u8,
    /// In order.
    pub members: Vec<ClassId>,
}

/// Which objects pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter {
    None,
    All,
    In(SetId),
    NotIn(SetId),
}

/// A guard is *met* if it holds an object or depends on a secret.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Flow {
        to: Var,
        from: Var,
        filter: Filter,
        transfer: Transfer,
    },
    /// A copy that happens only if the guard is met.
    When {
        guard: Var,
        to: Var,
        from: Var,
    },
    Source {
        to: Var,
        taint: Taint,
    },
    /// Makes an object, if there is no guard or it is met. The family is a hint to search: objects
    /// of two families are not alike.
    New {
        guard: Option<Var>,
        to: Var,
        class: ClassId,
        family: u32,
    },
    /// Each class has one *shared* object. This gives those of the set's listed members.
    Shared {
        to: Var,
        set: SetId,
    },
    /// What is read depends on the base. Unless `is_own`, a shared object gives its
    /// [adopted](Slot::adopted) content too.
    Load {
        to: Var,
        base: Var,
        slot: Slot,
        is_own: bool,
    },
    /// What is written depends on the base's identity.
    Store {
        base: Var,
        slot: Slot,
        from: Var,
    },
    Call(Box<Call>),
    /// The sink sees the value, if there is no guard or it is met.
    Sink {
        guard: Option<Var>,
        sink: SinkId,
        from: Var,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    pub callee: Callee,
    /// One that is absent holds nothing. The first is the receiver.
    pub arguments: Vec<Option<Var>>,
    pub result: Option<Var>,
    pub thrown: Option<Var>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Static(ProcedureId),
    /// Runs for each object of the receiver, as does the next.
    Exact(ProcedureId),
    Virtual(Selector),
}

impl Var {
    pub const RESULT: Var = Var(0);
    pub const THROWN: Var = Var(1);

    pub const fn parameter(index: usize) -> Var {
        Var(2 + index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Slot {
    /// Where a shared object keeps what the objects that it stands for hold in this slot, apart
    /// from what was written to all of them through it.
    pub fn adopted(self) -> Slot {
        Slot(self.0 | 1 << 31)
    }
}

impl Step {
    /// The variables that it reads.
    pub fn inputs(&self) -> impl Iterator<Item = Var> {
        let (pair, arguments) = match *self {
            Step::Flow { from, .. } | Step::Load { base: from, .. } => {
                ([Some(from), None], &[][..])
            }
            Step::When { guard: other, from, .. } | Step::Store { base: other, from, .. } => {
                ([Some(other), Some(from)], &[][..])
            }
            Step::Sink { guard, from, .. } => ([guard, Some(from)], &[][..]),
            Step::New { guard, .. } => ([guard, None], &[][..]),
            Step::Source { .. } | Step::Shared { .. } => ([None, None], &[][..]),
            Step::Call(ref call) => ([None, None], &call.arguments[..]),
        };
        pair.into_iter().chain(arguments.iter().copied()).flatten()
    }
}

impl Program {
    pub fn procedure(&self, id: ProcedureId) -> &Procedure {
        &self.procedures[id.0 as usize]
    }

    pub fn set(&self, id: SetId) -> &ClassSet {
        &self.sets[id.0 as usize]
    }

    /// What a call runs on a receiver of this class.
    pub fn targets(&self, class: ClassId, callee: Callee) -> impl Iterator<Item = ProcedureId> {
        let methods = &self.classes[class.0 as usize].methods;
        let (fixed, entries) = match callee {
            Callee::Static(procedure) | Callee::Exact(procedure) => (Some(procedure), &[][..]),
            Callee::Virtual(selector) => {
                let rest = &methods[methods.partition_point(|entry| entry.0 < selector)..];
                (None, &rest[..rest.iter().take_while(|entry| entry.0 == selector).count()])
            }
        };
        fixed.into_iter().chain(entries.iter().map(|entry| entry.1))
    }
}
