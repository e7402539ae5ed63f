//! What a variable holds during a run: a scalar, a map, or something that is not known.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use hushflow_logic::{Object, Sort, Value};
use rustc_hash::FxHashMap;

use crate::VarId;

#[derive(Clone, Debug)]
pub(super) enum Datum {
    Known(Value),
    /// The real run has some value here, of any sort.
    Unknown,
    /// A canonical object with this tag, some of whose other attributes are unknown.
    Shared(i32),
    /// As `Unknown`, with a digest of what the value is a function of.
    Question(u64),
    /// Shared until it is written.
    Map(Arc<Map>),
}

#[derive(Clone, Debug)]
pub(super) struct Map {
    pub written: FxHashMap<Key, Datum>,
    pub rest: Rest,
}

/// What a map holds at the keys that were not written.
#[derive(Clone, Debug)]
pub(super) enum Rest {
    Fill(Datum),
    /// What this input held at the start; a row of a table has its first key here.
    Input(VarId, Option<Value>),
}

/// A value that hashes without reading the text of an object that has a serial.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key(pub Value);

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.0 {
            Value::Object(object) if object.serial != 0 => object.serial.hash(state),
            other => other.hash(state),
        }
    }
}

impl Datum {
    pub fn map(rest: Rest) -> Datum {
        Datum::Map(Arc::new(Map { written: FxHashMap::default(), rest }))
    }

    pub fn zero(sort: Sort) -> Datum {
        match sort.entry() {
            None => Datum::Known(Value::zero(sort.leaf())),
            Some((_, entry)) => Datum::map(Rest::Fill(Datum::zero(entry))),
        }
    }

    pub fn from_truth(truth: Option<bool>) -> Datum {
        truth.map(Value::Bool).into()
    }

    pub fn value(&self) -> Option<&Value> {
        match self {
            Datum::Known(value) => Some(value),
            _ => None,
        }
    }

    pub fn into_value(self) -> Option<Value> {
        match self {
            Datum::Known(value) => Some(value),
            _ => None,
        }
    }

    pub fn truth(&self) -> Option<bool> {
        self.value()?.as_bool()
    }
}

impl From<Option<Value>> for Datum {
    fn from(value: Option<Value>) -> Datum {
        value.map_or(Datum::Unknown, Datum::Known)
    }
}

pub(super) fn is_new(value: &Value) -> bool {
    value.as_object().is_some_and(|object| object.serial < 0)
}

pub(super) fn is_initial(value: &Value) -> bool {
    value.as_object().is_some_and(|object| object.serial > 0)
}

/// One value for all new objects. A function of it is the same under every renaming.
pub(super) fn anonymous(value: Value) -> Value {
    match is_new(&value) {
        true => Value::Object(Arc::new(Object { serial: -1, ..Object::default() })),
        false => value,
    }
}
