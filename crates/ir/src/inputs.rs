//! The initial state of a run, with the results of the free functions.

use std::collections::BTreeMap;

use hushflow_logic::Value;

use crate::{FunctionId, VarId};

/// A place that holds one scalar of the input.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Location {
    /// An input variable, with all of its keys if it is a map.
    Variable(VarId, Vec<Value>),
    /// A free function at these arguments.
    Function(FunctionId, Vec<Value>),
}

impl Location {
    /// The keys of an entry, or the arguments of a function.
    pub fn keys(&self) -> &[Value] {
        match self {
            Location::Variable(_, keys) | Location::Function(_, keys) => keys,
        }
    }
}

/// What is left out is `0`, `false`, `null` or the empty text.
pub type Inputs = BTreeMap<Location, Value>;
