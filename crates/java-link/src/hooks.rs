//! The places at which a policy can weave its own code into the program.

use hushflow_ir::{Expr, Hint, Span};

use super::{Lowerer, Scope};
use hushflow_java_types::resolve::{FieldId, MethodId, Type};
use hushflow_java_types::typing::Stmt;

/// A call whose arguments are evaluated, converted and packed.
#[derive(Clone, Debug)]
pub struct Call {
    pub method: MethodId,
    pub receiver: Option<Expr>,
    pub arguments: Vec<Expr>,
    pub is_virtual: bool,
}

#[derive(Clone, Debug)]
pub struct Write {
    pub field: FieldId,
    pub object: Option<Expr>,
    pub value: Expr,
    /// Whether it is the field's declaration that assigns.
    pub is_initialiser: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exposure {
    /// The type is that of an argument.
    Argument,
    /// The type is that of the receiver, or the class of an object that the call can reach.
    Reached,
}

/// Each hook wraps what its default does.
pub trait Hooks {
    /// At each call site, after the null check or the initialisation of the class.
    fn call(&self, l: &mut Lowerer, call: &Call) -> Option<Expr> {
        l.perform(call)
    }

    /// Once for each declared method, inside its procedure. Nothing assigns the call's operands.
    fn body(&self, l: &mut Lowerer, call: &Call) -> Option<Expr> {
        l.run_body(call)
    }

    /// Whether the policy names this method of a class whose name has this ending.
    fn names(&self, _ending: &str, _method: &str) -> bool {
        false
    }

    fn read_field(&self, l: &mut Lowerer, field: FieldId, object: Option<Expr>) -> Expr {
        l.load(field, object)
    }

    fn write_field(&self, l: &mut Lowerer, write: &Write) {
        l.store(write);
    }

    /// After an object or an array has been zeroed, and before its constructor runs.
    fn allocated(&self, _l: &mut Lowerer, _ty: &Type, _object: &Expr) {}

    /// After an object or an array has been made as a copy of another.
    fn copied(&self, _l: &mut Lowerer, _copy: &Expr) {}

    /// Where code with no model gets at an object of this type.
    fn exposed(&self, _l: &mut Lowerer, _ty: &Type, _how: Exposure) {}

    /// 64 bits that stand for all that the initial objects hold, unless that is public.
    fn content_of_inputs(&self, _l: &mut Lowerer) -> Option<Expr> {
        None
    }

    /// Where code with no model has read what it can reach, and is about to write it.
    fn library_runs(&self, _l: &mut Lowerer) {}

    /// At a statement that JML comments precede.
    fn commented(&self, l: &mut Lowerer, _comments: &[Span], _scope: &Scope, statement: &Stmt) {
        l.statement(statement);
    }

    /// Before a loop that JML comments precede. The scope has the loop's own variables.
    fn hints(&self, _l: &mut Lowerer, _comments: &[Span], _scope: &Scope) -> Vec<Hint> {
        Vec::new()
    }
}

/// Leaves the program as it is.
pub struct NoHooks;

impl Hooks for NoHooks {}
