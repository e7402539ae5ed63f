//! What outside code does in one run of a witness, so that a JVM can do it again.

use hushflow_ir::Span;
use hushflow_java_syntax::ast::Name;
use hushflow_java_syntax::constant::Constant;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};

use crate::{Entry, Format};

pub struct Take {
    pub deeds: Vec<Deed>,
    /// How the sink puts its arguments together.
    pub format: Format,
    /// How often the run writes to the sink, up to where the runs differ.
    pub writes: usize,
    /// Whether all that follows is of no account.
    pub stops: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Prop {
    Null,
    Constant(Constant),
    /// By its number in the run.
    Object(usize),
}

pub enum Deed {
    Makes(usize, Recipe),
    /// Fills a field before the run reads it. A static one has no object.
    Sets(Option<usize>, FieldId, Prop),
    /// Takes the collection that the project has put in a field.
    Takes(Option<usize>, FieldId, usize),
    /// Adds an item, or a key with its value.
    Adds(usize, Vec<Prop>),
    Answers(Answer),
    Calls(Call),
    /// Calls the function in a field.
    Applies(usize, FieldId, Vec<Callback>),
}

pub enum Recipe {
    /// By a constructor, whose arguments start with any enclosing instance, or by a static method.
    Call(MethodId, Vec<Prop>),
    /// The run reads nothing of it.
    Blank(ClassId),
    /// With its text. The script answers its calls.
    Fake(Type, String),
    Same(Prop),
    Array(Type, Vec<Prop>),
    Exception(ClassId, Prop),
    Constant(FieldId),
    Class(Type),
}

pub struct Answer {
    /// The project's statement.
    pub span: Span,
    pub method: Name,
    /// The receiver, if it is a fake.
    pub fake: Option<usize>,
    /// The receiver, if the call fills it.
    pub filled: Option<usize>,
    pub callbacks: Vec<Callback>,
    /// An error is thrown.
    pub outcome: Result<Prop, Prop>,
}

pub struct Call {
    pub entry: Entry,
    pub receiver: Prop,
    pub arguments: Vec<Prop>,
    /// For a constructor, the new object.
    pub result: Option<usize>,
    /// Of the result.
    pub callbacks: Vec<Callback>,
}

pub struct Callback {
    /// The index of the function among the arguments.
    pub argument: usize,
    /// `None` for a lambda.
    pub method: Option<MethodId>,
    pub arguments: Vec<Prop>,
}
