//! What a program holds. Linking adds to it and never takes away, and what depends on all of it
//! is written when it has stopped growing.

mod escapes;
mod inputs;
mod maps;
mod tags;
mod tests;

use std::collections::BTreeSet;

use hushflow_java_syntax::ast::ClassKind;
use hushflow_java_types::resolve::{ClassId, FieldId, Known, Origin, Table, Type};
use hushflow_logic::Text;
use rustc_hash::FxHashSet;

pub(crate) use escapes::Escapes;
pub(crate) use inputs::notation;
pub(crate) use tags::Kind;
pub(crate) use tests::Test;

/// The state in which a run starts. In both, the fields of initial objects are inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heap {
    /// A JVM that has just started, in which classes are initialised at their first use.
    Empty,
    /// The user's static fields are inputs. Their classes count as initialised, unless the hooks
    /// say otherwise.
    Arbitrary,
}

pub struct Inventory<'a> {
    pub table: &'a Table<'a>,
    pub(crate) heap: Heap,
    pub(crate) tags: tags::Tags,
    pub(crate) maps: maps::Maps,
    pub(crate) escapes: Escapes,
    pub(crate) statics: Statics,
    /// The texts of the string constants in the user's code.
    pub(crate) literals: BTreeSet<Text>,
    /// Whether anything handles exceptions. If not, implicit ones need no objects.
    pub(crate) catches: bool,
    inputs: inputs::Inputs,
    tests: tests::Tests,
}

/// The static state that is set before the run. Each list is in the order of discovery.
#[derive(Default)]
pub(crate) struct Statics {
    /// The models whose static fields are in use.
    pub models: Vec<ClassId>,
    /// The user's fields in use that are the same in every JVM, and their classes.
    pub fixed: FxHashSet<FieldId>,
    pub fixed_owners: Vec<ClassId>,
}

/// Adds to a list that serves as an ordered set.
pub(crate) fn include<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

impl<'a> Inventory<'a> {
    pub(crate) fn new(table: &'a Table<'a>, heap: Heap) -> Inventory<'a> {
        Inventory {
            table,
            heap,
            tags: Default::default(),
            maps: Default::default(),
            escapes: Default::default(),
            statics: Default::default(),
            literals: Default::default(),
            catches: false,
            inputs: Default::default(),
            tests: Default::default(),
        }
    }

    /// Says that the static state of a class is in use.
    fn need_statics(&mut self, class: ClassId) {
        if self.table.origin(class) == Origin::Model {
            include(&mut self.statics.models, class);
        }
    }

    /// Says whether a static field or an enum constant starts as an input. A run from an arbitrary
    /// state takes those of the user's from inputs, but for the fixed ones.
    fn starts_as_input(&mut self, id: FieldId) -> bool {
        let owner = self.table.field(id).owner;
        if self.heap != Heap::Arbitrary || self.table.origin(owner) != Origin::Source {
            return false;
        } else if !self.table.is_fixed(id) {
            return true;
        }
        self.statics.fixed.insert(id);
        include(&mut self.statics.fixed_owners, owner);
        false
    }

    /// Whether the values of a type are all that there is to them.
    pub(crate) fn is_plain_value(&self, ty: &Type) -> bool {
        let is_box = || {
            self.table.unboxed(ty).is_some()
                && ty.class_id().is_some_and(|class| self.table.origin(class) == Origin::Model)
        };
        !ty.is_reference() || *ty == Type::Null || self.table.is(ty, Known::String) || is_box()
    }

    pub(crate) fn enum_of(&self, ty: &Type) -> Option<ClassId> {
        let is_enum = |&class: &ClassId| {
            // Most models are never parsed, and `String` need not be for this.
            !self.table.is(ty, Known::String) && self.table.class(class).kind == ClassKind::Enum
        };
        ty.class_id().filter(is_enum)
    }
}
