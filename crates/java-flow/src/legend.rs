//! What the procedures, steps and sinks of a flow program stand for in Java.

use std::sync::Arc;

use hushflow_flow::{ProcedureId, Var};
use hushflow_ir::Span;
use hushflow_ir::scan::SinkKind;
use hushflow_java_lower::{Code, Codes, LocalId};
use hushflow_java_syntax::ast::Name;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Table};

use crate::{Closure, Invoked, Mark};

#[derive(Debug, Default)]
pub struct Legend {
    /// For each procedure, its code unless it is generated, and a note for each of its steps.
    pub procedures: Vec<(Option<Owner>, Vec<Note>)>,
    /// For each procedure, the variables that hold the values of its body's locals. Slices trust it.
    pub locals: Vec<Vec<(LocalId, Var)>>,
    /// For each procedure, what some of its statements may print of single locals. Slices trust it.
    pub printed: Vec<Vec<Printed>>,
    pub sinks: Vec<Sink>,
    pub(crate) numbers: crate::link::Numbers,
}

/// The text of a local in a concatenation, and else all that a logger would write of it.
#[derive(Clone, Copy, Debug)]
pub struct Printed {
    pub local: LocalId,
    pub statement: Span,
    /// `None` if it depends on nothing.
    pub text: Option<Var>,
}

/// A body in the sources.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Owner {
    Method(MethodId),
    Lambda(Closure),
    /// The static initialisers of a class, or else those of its instances.
    Initialisers(ClassId, bool),
}

#[derive(Clone, Debug, Default)]
pub struct Note {
    /// `None` in a generated procedure.
    pub span: Option<Span>,
    pub what: What,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum What {
    #[default]
    Nothing,
    Secret(Arc<Secret>),
    Field(FieldId),
    Element,
    Concat,
    /// The guard of a branch or a loop.
    Guard,
    /// A check of the JVM, whose exception quotes an index or a length.
    Check,
    Throw,
    Catch,
    Capture,
    /// Of a method in the sources.
    Call(MethodId),
    Library(Invoked, Basis),
    /// Outside code calls this method.
    Entry(MethodId),
    /// A statement that could not be typed.
    Untyped,
}

/// Why a library call is taken to pass a value on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    /// A rule of the policy says that it does, or a shipped summary marks the flow as certain.
    Certain,
    Summary,
    /// Nothing is known of the method.
    Default,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Secret {
    pub place: SecretPlace,
    pub mark: Mark,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum SecretPlace {
    Field(FieldId),
    Parameter(MethodId, usize),
    /// With the place of its declaration.
    Local(Owner, Name, Span),
    /// Of a method in the sources, or of the library call at this place.
    Result(Invoked, Span),
    /// With the place of the constant.
    Key(Name, Span),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sink {
    pub kind: SinkKind,
    /// The name of the called method, the `new`, or the name of the method whose result is seen.
    pub span: Span,
    pub extent: Span,
    pub owner: Owner,
    /// `None` if it sees the owner's result, or is a statement that could not be typed.
    pub called: Option<Invoked>,
    /// Whether it is a sink only if the console or a response gets here.
    pub is_guarded: bool,
}

impl Legend {
    pub fn owner(&self, procedure: ProcedureId) -> Option<&Owner> {
        self.procedures[procedure.0 as usize].0.as_ref()
    }

    pub fn note(&self, procedure: ProcedureId, step: usize) -> &Note {
        &self.procedures[procedure.0 as usize].1[step]
    }
}

impl Owner {
    /// `None` for a method with no body.
    pub fn code(&self, codes: &Codes) -> Option<Arc<Code>> {
        match self {
            Owner::Method(method) => codes.method(*method),
            Owner::Lambda(lambda) => Some(codes.lambda(&lambda.0)),
            Owner::Initialisers(class, is_static) => Some(codes.initialisers(*class, *is_static)),
        }
    }

    pub fn class(&self, table: &Table) -> ClassId {
        match self {
            Owner::Method(method) => table.method(*method).owner,
            Owner::Lambda(lambda) => lambda.0.within.0,
            Owner::Initialisers(class, _) => *class,
        }
    }

    /// Itself, or the one around a lambda.
    pub fn method(&self) -> Option<MethodId> {
        match self {
            Owner::Method(method) => Some(*method),
            Owner::Lambda(lambda) => lambda.0.within.1,
            Owner::Initialisers(..) => None,
        }
    }
}
