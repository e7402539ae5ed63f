//! The inputs that a policy adds to a program, and which of them the observer cannot see.

use std::cell::RefCell;
use std::collections::BTreeSet;

use hushflow_ir::{Expr, Program, Start, VarId};
use hushflow_logic::{Op, Scalar, Sort};
use rustc_hash::FxHashMap;

use hushflow_java_link::{Emit, Linker};
use hushflow_java_types::resolve::Type;

const INDEX: Scalar = Scalar::Bits(32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Secrecy {
    Public,
    Secret,
}

/// Describes an input. Equal descriptions give one variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Input {
    pub name: String,
    pub ty: Type,
    pub secrecy: Secrecy,
}

impl Input {
    pub fn public(name: impl Into<String>, ty: Type) -> Input {
        Input { name: name.into(), ty, secrecy: Secrecy::Public }
    }
}

#[derive(Default)]
pub struct Inputs {
    variables: RefCell<FxHashMap<(Input, Sort), VarId>>,
    secret: RefCell<BTreeSet<VarId>>,
}

impl Inputs {
    pub fn hide(&self, variable: VarId) {
        self.secret.borrow_mut().insert(variable);
    }

    /// What the policy does not name is public.
    pub fn visible(&self, program: &Program) -> BTreeSet<VarId> {
        program.inputs().filter(|input| !self.secret.borrow().contains(input)).collect()
    }

    /// One value for the whole run, or with an index one of a stream.
    pub fn value(&self, l: &mut Linker, input: &Input, index: Option<&Expr>) -> Expr {
        let scalar = input.ty.scalar();
        let value = match index {
            None => self.variable(l, input, scalar.into()).into(),
            Some(index) => {
                Expr::Var(self.variable(l, input, Sort::Map(INDEX, scalar))).select(index.clone())
            }
        };
        let value = l.inventory.admit(&input.ty, value);
        l.keep(value, scalar.into())
    }

    /// The first value of a stream that has not been taken.
    pub fn next(&self, l: &mut Linker, input: &Input) -> Expr {
        let stream = self.variable(l, input, Sort::Map(INDEX, input.ty.scalar()));
        let index = advance(l, stream, input.secrecy);
        self.value(l, input, Some(&index))
    }

    /// As `next`, for all elements of an array.
    pub fn next_row(&self, l: &mut Linker, input: &Input) -> Expr {
        let stream = self.variable(l, input, Sort::Table(INDEX, INDEX, input.ty.scalar()));
        Expr::Var(stream).select(advance(l, stream, input.secrecy))
    }

    pub fn variable(&self, l: &mut Linker, input: &Input, sort: Sort) -> VarId {
        let mut variables = self.variables.borrow_mut();
        *variables.entry((input.clone(), sort)).or_insert_with(|| {
            let variable = l.input_of_sort(&input.name, sort, &input.ty);
            if input.secrecy == Secrecy::Secret {
                self.hide(variable);
            }
            variable
        })
    }
}

fn advance(l: &mut Linker, stream: VarId, secrecy: Secrecy) -> Expr {
    let name = format!("$taken{}", stream.0);
    let taken = match secrecy {
        Secrecy::Public => l.hidden_state(&name, Sort::I32),
        // Any position in such a stream is as good as another.
        Secrecy::Secret => l.global(&name, Sort::I32, Start::Zero),
    };
    let index = l.keep(taken.into(), Sort::I32);
    increment(l, taken);
    index
}

pub fn increment(l: &mut Linker, counter: VarId) {
    l.assign(counter, Expr::apply(Op::Add, [counter.into(), Expr::i32(1)]));
}
