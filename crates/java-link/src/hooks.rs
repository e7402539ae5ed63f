//! The places at which a policy can weave its own code into the program, and what it is shown there.

use hushflow_ir::{Expr, Hint, Span};
use hushflow_java_syntax::ast::Name;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};

use crate::Linker;

/// A value with its static type. It reads the state at the place where it is used.
#[derive(Clone, Debug)]
pub struct Operand {
    pub ty: Type,
    pub value: Expr,
}

/// What an expression of a specification can name.
#[derive(Clone, Debug)]
pub struct Scope {
    pub class: ClassId,
    pub method: Option<MethodId>,
    pub this: Option<Expr>,
    /// Of two with one name, the later counts.
    pub variables: Vec<(Name, Operand)>,
}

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
    fn call(&self, l: &mut Linker, call: &Call) -> Option<Expr> {
        l.perform(call)
    }

    /// Once for each declared method, inside its procedure. Nothing assigns the call's operands.
    fn body(&self, l: &mut Linker, call: &Call) -> Option<Expr> {
        l.run_body(call)
    }

    /// Whether the policy names this method of a class whose name has this ending.
    fn names(&self, _ending: &str, _method: &str) -> bool {
        false
    }

    fn read_field(&self, l: &mut Linker, field: FieldId, object: Option<Expr>) -> Expr {
        l.load(field, object)
    }

    fn write_field(&self, l: &mut Linker, write: &Write) {
        l.store(write);
    }

    /// After an object or an array has been zeroed, and before its constructor runs.
    fn allocated(&self, _l: &mut Linker, _ty: &Type, _object: &Expr) {}

    /// Gives what is stored for an element of an array's initialiser, or for a variable argument.
    fn listed(&self, _l: &mut Linker, _element: &Type, value: Expr) -> Expr {
        value
    }

    /// After an object or an array has been made as a copy of another.
    fn copied(&self, _l: &mut Linker, _copy: &Expr) {}

    /// Where code with no model gets at an object of this type.
    fn exposed(&self, _l: &mut Linker, _ty: &Type, _how: Exposure) {}

    /// 64 bits that stand for all that the initial objects hold, unless that is public.
    fn content_of_inputs(&self, _l: &mut Linker) -> Option<Expr> {
        None
    }

    /// Whether a witness may make up the answers of code with no model. The objects among them
    /// have the initial state, so that must be public but for the policy's sources.
    fn scripts_answers(&self) -> bool {
        false
    }

    /// Whether a run from an arbitrary state may find this class of the sources not yet initialised.
    fn may_be_uninitialised(&self, _l: &Linker, _class: ClassId) -> bool {
        false
    }

    /// Where code with no model has read what it can reach, and is about to write it.
    fn library_runs(&self, _l: &mut Linker) {}

    /// At the statement in this place, which JML comments precede. `emit` emits it, and is called once.
    fn commented(
        &self,
        l: &mut Linker,
        _comments: &[Span],
        _scope: &Scope,
        _statement: Span,
        emit: &mut dyn FnMut(&mut Linker),
    ) {
        emit(l);
    }

    /// Before a loop that JML comments precede. The scope has the loop's own variables.
    fn hints(&self, _l: &mut Linker, _comments: &[Span], _scope: &Scope) -> Vec<Hint> {
        Vec::new()
    }
}

/// Leaves the program as it is.
pub struct NoHooks;

impl Hooks for NoHooks {}

impl Call {
    /// The call that a procedure with these parameters stands for.
    pub(crate) fn of(method: MethodId, is_static: bool, parameters: &[Expr]) -> Call {
        let (receiver, arguments) = parameters.split_at(usize::from(!is_static));
        Call {
            method,
            receiver: receiver.first().cloned(),
            arguments: arguments.to_vec(),
            is_virtual: false,
        }
    }

    pub(crate) fn operands(&self) -> Vec<Expr> {
        self.receiver.iter().chain(&self.arguments).cloned().collect()
    }
}
