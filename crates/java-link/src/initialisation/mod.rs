//! The initialisation of classes (JLS 12.4) and of instances (JLS 12.5).
//!
//! A user's class is initialised at its first use, unless `inert` shows that the time is of no
//! account. The static fields of models, and the user's fixed ones, are set before the run starts.

mod first_use;
mod fixed;
mod inert;

use hushflow_ir::{Expr, ProcedureId, VarId};
use hushflow_java_syntax::ast::{ExprKind, FieldDecl, Member};
use hushflow_java_types::resolve::{ClassId, Origin, Table, Type};
use hushflow_logic::{Sort, deep};
use rustc_hash::FxHashMap;

use crate::procedures::Job;
use crate::{Emit, Heading, Heap, Inventory, Linker};
use first_use::{FirstObject, FirstUse};
use fixed::FixedFields;

pub(crate) use inert::inert_initialisers;

#[derive(Default)]
pub(crate) struct Initialisation {
    /// Whether initialising a user's class does anything.
    needed: FxHashMap<ClassId, bool>,
    /// The variables that say how far the initialisation of a class has come.
    flags: FxHashMap<VarId, ClassId>,
    /// For each of the inventory's models with static state, its initialisers if it has any.
    models: Vec<Option<ProcedureId>>,
    /// For each of its classes with fixed fields, what sets them.
    fixed: Vec<ProcedureId>,
}

/// Whether the class's own static initialisers, or its instance initialisers, do anything.
fn has_initialisers(table: &Table, id: ClassId, is_static: bool) -> bool {
    let class = table.class(id);
    let is_bare = |decl: &FieldDecl| {
        matches!(decl.initialiser.as_ref().map(|value| &value.kind), Some(ExprKind::New(new)) if new.body.is_none())
            && !class
                .decl
                .members
                .iter()
                .any(|member| matches!(member, Member::Method(method) if &*method.name == "<init>"))
            && class.fields.iter().all(|&field| table.field(field).is_static)
            && !has_initialisers(table, id, false)
    };
    class.decl.members.iter().any(|member| match member {
        Member::Initialiser(block) => block.is_static == is_static,
        Member::Field(decl) if decl.is_enum_constant => is_static && !is_bare(decl),
        Member::Field(decl) => class.declared_field(&decl.name).is_some_and(|field| {
            decl.initialiser.is_some()
                && table.field(field).is_static == is_static
                && !(is_static && table.constant(field).is_some())
        }),
        _ => false,
    })
}

/// What is initialised before a class: its superclass, and interfaces with default methods.
fn prerequisites(table: &Table, id: ClassId) -> Vec<ClassId> {
    let direct = table.supertypes(id).split_first();
    let Some((above, interfaces)) = direct.filter(|_| !table.class(id).is_interface()) else {
        return Vec::new();
    };
    above.class_id().into_iter().chain(interfaces_with_defaults(table, interfaces)).collect()
}

/// Those among these interfaces and their supertypes, each after the ones that it extends.
fn interfaces_with_defaults(table: &Table, direct: &[Type]) -> Vec<ClassId> {
    let mut found = Vec::new();
    let interfaces =
        |class| table.supertypes(class).iter().skip(1).rev().filter_map(Type::class_id);
    let mut waiting: Vec<_> =
        direct.iter().rev().filter_map(Type::class_id).map(|class| (class, false)).collect();
    let mut seen = Vec::new();
    while let Some((class, is_expanded)) = waiting.pop() {
        let has_default =
            |&method| table.method(method).has_body() && !table.method(method).is_static;
        if is_expanded && table.class(class).methods.iter().any(has_default) {
            found.push(class);
        } else if !seen.contains(&class) && table.origin(class) == Origin::Source {
            seen.push(class);
            waiting.push((class, true));
            waiting.extend(interfaces(class).map(|above| (above, false)));
        }
    }
    found
}

fn needs_initialising(l: &mut Linker, class: ClassId) -> bool {
    if l.table.origin(class) != Origin::Source {
        return false;
    } else if let Some(&known) = l.initialisation.needed.get(&class) {
        return known;
    }
    let is_needed = has_initialisers(l.table, class, true)
        || prerequisites(l.table, class)
            .into_iter()
            .any(|above| deep(|| needs_initialising(l, above)));
    let is_needed =
        is_needed && (l.inventory.heap == Heap::Empty || l.hooks.may_be_uninitialised(l, class));
    l.initialisation.needed.insert(class, is_needed);
    is_needed
}

/// Whether a use of the class here could be the first. Its own code runs only after that.
pub(crate) fn is_due(l: &mut Linker, class: ClassId) -> bool {
    !l.in_specification() && l.class() != Some(class) && needs_initialising(l, class)
}

impl Linker<'_> {
    /// Initialises a class, unless that has been begun.
    pub fn initialise(&mut self, class: ClassId) {
        if is_due(self, class) {
            let span = self.table.class(class).decl.span;
            let procedure = self.at(span, |l| l.planned(Job::FirstUse(class), FirstUse(class)));
            if self.inventory.heap == Heap::Empty {
                self.invoke(procedure, Vec::new());
            } else {
                let name = self.table.class_name(class);
                let is_first = self.mishap(&format!("whether `{name}` is initialised yet"));
                self.when(is_first, |l| drop(l.invoke(procedure, Vec::new())));
            }
        }
    }
}

/// At the start of an instance method of the class.
pub(crate) fn for_receiver(l: &mut Linker, class: ClassId) {
    if l.inventory.heap == Heap::Empty && needs_initialising(l, class) {
        l.invoke_planned(Job::FirstObject(class), FirstObject(class), Vec::new());
    }
}

/// The class of a lambda is initialised like any other that implements the interface.
pub(crate) fn for_lambda(l: &mut Linker, interface: &Type) {
    for interface in interfaces_with_defaults(l.table, std::slice::from_ref(interface)) {
        l.initialise(interface);
    }
}

/// A witness follows javac 17. A proof also covers compilers that keep a table for each enum.
pub(crate) fn switched(l: &mut Linker, top: ClassId) {
    let all = l.table.switched_enums(top);
    let due: Vec<_> = all.iter().copied().filter(|&class| is_due(l, class)).collect();
    if all.len() == 1 || due.is_empty() {
        return due.into_iter().for_each(|class| l.initialise(class));
    }
    let is_apart = l.mishap("the compiler keeps a table for each enum");
    l.when(is_apart.negated(), |l| due.iter().for_each(|&class| l.initialise(class)));
}

pub(crate) fn instance(l: &mut Linker, class: ClassId, object: Expr) {
    if has_initialisers(l.table, class, false) {
        let procedure = initialisers(l, class, false);
        l.invoke(procedure, vec![object]);
    }
}

fn initialisers(l: &mut Linker, class: ClassId, is_static: bool) -> ProcedureId {
    let heading = |inventory: &Inventory| {
        let name = if is_static { "<clinit>" } else { "<fields>" };
        Heading {
            name: format!("{}.{name}", inventory.table.class_name(class)),
            parameters: Vec::from_iter((!is_static).then(|| ("this".to_owned(), Sort::OBJECT))),
            result: None,
        }
    };
    l.at(l.table.class(class).decl.span, |l| {
        l.procedure(Job::Initialisers(class, is_static), heading)
    })
}

/// Declares the procedures that set the static state which has newly come into use.
pub(crate) fn declare_prelude(l: &mut Linker) {
    while let Some(&class) = l.inventory.statics.models.get(l.initialisation.models.len()) {
        let procedure =
            has_initialisers(l.table, class, true).then(|| initialisers(l, class, true));
        l.initialisation.models.push(procedure);
    }
    while let Some(&class) = l.inventory.statics.fixed_owners.get(l.initialisation.fixed.len()) {
        let span = l.table.class(class).decl.span;
        let procedure = l.at(span, |l| l.planned(Job::FixedFields(class), FixedFields(class)));
        l.initialisation.fixed.push(procedure);
    }
}

impl Initialisation {
    /// The procedures that run before all else. A model that another one's initialiser needs is
    /// found later, and so runs earlier.
    pub fn prelude(&self) -> Vec<ProcedureId> {
        self.models.iter().rev().flatten().chain(&self.fixed).copied().collect()
    }
}
