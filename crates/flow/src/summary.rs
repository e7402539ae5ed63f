//! A claim about all runs of a flow program. Search infers it, and the kernel checks it.

use serde::{Deserialize, Serialize};

use crate::{ClassId, Object, Objects, ProcedureId, Slot, Taint};

/// The objects that a value may be, and what it may depend on.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Value(pub Objects, pub Taint);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Summaries {
    /// The class of each object. The first are the shared ones, in the order of the classes.
    pub objects: Vec<ClassId>,
    /// For each object, all that its slots may ever hold, in the order of the slots.
    pub heap: Vec<Vec<Cell>>,
    /// The first are those of the program's roots, in order.
    pub summaries: Vec<Summary>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cell(pub Slot, pub Value);

/// Called with arguments within `parameters`, the procedure gives a value within `result` or throws
/// one within `thrown`, and keeps the heap within its bounds. A procedure has a summary for each
/// calling context that search tells apart.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Summary {
    pub procedure: ProcedureId,
    pub parameters: Vec<Value>,
    pub result: Value,
    pub thrown: Value,
    /// By the index of the step, in order: the object that a `New` makes, or the summaries that a
    /// `Call` relies on.
    pub choices: Vec<(u32, u32)>,
}

impl Value {
    pub fn covers(&self, other: &Value) -> bool {
        self.1.covers(other.1) && self.0.covers(&other.0)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty() && self.1 == Taint::CLEAN
    }

    /// Whether it meets a guard.
    pub fn is_something(&self) -> bool {
        !self.0.is_empty() || self.1.is_secret()
    }

    /// Says whether that adds anything.
    pub fn join(&mut self, other: &Value) -> bool {
        let is_new = !self.1.covers(other.1);
        self.1 |= other.1;
        self.0.extend(&other.0) | is_new
    }
}

impl From<Taint> for Value {
    fn from(taint: Taint) -> Value {
        Value(Objects::default(), taint)
    }
}

impl Object {
    pub fn shared(class: ClassId) -> Object {
        Object(class.0)
    }
}
