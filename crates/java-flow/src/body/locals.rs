//! The value that each local has at the present place.

use hushflow_flow::Var;
use hushflow_java_lower::{Block, Code, LocalId, StmtKind, walk};

use crate::builder::{Builder, Value};

pub struct Locals {
    /// For each local that is assigned more than once, its index in a [`State`].
    indices: Vec<Option<usize>>,
    /// The values of the others, which are assigned before any read.
    fixed: Vec<Value>,
    pub state: State,
    /// All assignments so far to the locals of a state, by index.
    pub history: Vec<(usize, Value)>,
    /// Each variable that has been the value of a local.
    pub all: Vec<(LocalId, Var)>,
}

#[derive(Clone)]
pub struct State {
    /// Whether a run can get here.
    pub is_live: bool,
    pub bindings: Vec<Binding>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Binding {
    pub value: Value,
    /// Whether some path has not assigned it yet.
    pub is_unset: bool,
}

/// Each assignment in a block, by its local. A statement that could not be typed may assign any.
pub fn assigned(code: &Code, block: &Block) -> Vec<LocalId> {
    let mut found = Vec::new();
    walk(block, &mut |statement| match &statement.kind {
        StmtKind::Assign(local, _) => found.extend(local),
        StmtKind::Try(_, catches) => found.extend(catches.iter().map(|it| it.variable)),
        StmtKind::Unsupported(_) => {
            let all = (0..).map(LocalId).zip(&code.locals);
            found.extend(all.filter(|it| it.1.name.is_some()).map(|it| it.0));
        }
        _ => {}
    });
    found
}

impl Locals {
    pub fn of(code: &Code) -> Locals {
        let mut counts = vec![0_usize; code.locals.len()];
        let given = code.parameters.iter().chain(&code.captures).chain(&code.this).copied();
        given.chain(assigned(code, &code.body)).for_each(|local| counts[local.0 as usize] += 1);
        let mut bindings = Vec::new();
        let indices = counts.iter().map(|&count| {
            (count > 1).then(|| {
                bindings.push(Binding { value: None, is_unset: true });
                bindings.len() - 1
            })
        });
        let indices = indices.collect();
        Locals {
            indices,
            history: Vec::new(),
            all: Vec::new(),
            fixed: vec![None; counts.len()],
            state: State { is_live: true, bindings },
        }
    }

    pub fn index(&self, local: LocalId) -> Option<usize> {
        self.indices[local.0 as usize]
    }

    pub fn value(&self, local: LocalId) -> Value {
        self.index(local).map_or(self.fixed[local.0 as usize], |at| self.state.bindings[at].value)
    }

    /// Whether an assignment here may give the local its first value.
    pub fn is_unset(&self, local: LocalId) -> bool {
        self.index(local).is_none_or(|at| self.state.bindings[at].is_unset)
    }

    pub fn set(&mut self, local: LocalId, value: Value) {
        self.all.extend(value.map(|it| (local, it)));
        match self.index(local) {
            Some(at) => {
                self.state.bindings[at] = Binding { value, is_unset: false };
                self.history.push((at, value));
            }
            None => self.fixed[local.0 as usize] = value,
        }
    }
}

impl State {
    pub fn dead(&self) -> State {
        State { is_live: false, ..self.clone() }
    }

    /// Makes it the state after either itself or the other.
    pub fn merge(&mut self, other: &State, b: &mut Builder) {
        if !self.is_live {
            self.clone_from(other);
        } else if other.is_live {
            for (own, theirs) in self.bindings.iter_mut().zip(&other.bindings) {
                if own != theirs {
                    let value = b.join([own.value, theirs.value]);
                    *own = Binding { value, is_unset: own.is_unset || theirs.is_unset };
                }
            }
        }
    }
}
