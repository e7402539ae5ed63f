//! What code with no model may get at, and what the user's code may take from it.

use std::collections::BTreeSet;

use hushflow_java_syntax::ast::Name;
use hushflow_java_types::resolve::{ClassId, Type};

#[derive(Default)]
pub(crate) struct Escapes {
    /// The tags that some call may expose.
    pub exposable: BTreeSet<i32>,
    /// The tags that the objects in a scripted answer may have, in order.
    pub answers: Vec<i32>,
    /// The types that the user's code casts to or tests for, in order.
    pub casts: Vec<Type>,
    /// The members that are used on values of unknown type.
    pub named: BTreeSet<Name>,
    /// Whether a witness may be given a stand-in for an object of a missing class.
    pub has_stand_in: bool,
    /// Whether some call may be given an input of an unknown class.
    pub reaches_inputs: bool,
    /// The classes that have a class literal.
    pub class_literals: Vec<ClassId>,
    /// Whether the user's code gets `Class` objects from calls, such as `getClass`.
    pub computes_classes: bool,
    /// The user's classes whose `Class` object some call may be given, in order.
    pub exposable_classes: Vec<ClassId>,
}
