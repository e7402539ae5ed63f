//! What an input of an unknown library class may hold from before the run.
//!
//! It may be a view of the arrays and the library's objects among the inputs. It may also hold
//! objects of any of the user's classes, which it is taken to use as a collection does.

use std::collections::BTreeSet;

use hushflow_ir::{Expr, Start, VarId};
use hushflow_java_types::resolve::{ClassId, Known, MethodId, Origin, Table, Type};
use hushflow_logic::Sort;

use super::callbacks::callbacks;
use super::library_value;
use crate::jvm::Callee;
use crate::{Emit, Emitter, Inventory, Linker};

const ASSUMPTION: &str = "an input of an unknown library class uses the objects that it already \
    holds only through toString, equals, hashCode, compareTo and compare";

const STATELESS: [Known; 3] = [Known::Object, Known::Enum, Known::Record];

fn is_used_by_collections(table: &Table, id: MethodId) -> bool {
    let method = table.method(id);
    let implements = |interface| table.is_subclass(method.owner, table.library_class(interface));
    let fits = match (&*method.name, &table.signature(id).parameters[..]) {
        ("toString" | "hashCode", []) | ("compareTo", [_]) => true,
        ("equals", [other]) => table.is(&table.erasure(other), Known::Object),
        ("compare", [_, _]) => implements(Known::Comparator),
        _ => false,
    };
    fits && !method.is_static && method.has_body()
}

pub(super) fn is_unknown_input(inventory: &Inventory, tag: i32) -> bool {
    inventory.is_initial(tag) && inventory.tags.entry(tag).ty == inventory.foreign_type()
}

pub(super) fn has_reached_input(out: &mut Emitter) -> VarId {
    out.global("$an input of an unknown class is exposed", Sort::BOOL, Start::Zero)
}

/// The flag that says that an object of an unknown class may be the library's, and no input.
pub(super) fn has_library_run(out: &mut Emitter) -> VarId {
    out.global("$code with no model has run", Sort::BOOL, Start::Zero)
}

/// The library gets at such an input.
pub(super) fn reach(l: &mut Linker) {
    l.note(ASSUMPTION);
    l.inventory.escapes.reaches_inputs = true;
    let flag = has_reached_input(&mut l.out);
    l.assign(flag, Expr::TRUE);
}

pub(super) fn is_users(inventory: &Inventory, ty: &Type) -> bool {
    ty.class_id().is_some_and(|it| inventory.table.origin(it) == Origin::Source)
}

/// The tags of what such an input may be a view of.
pub(super) fn viewed(inventory: &Inventory) -> impl Iterator<Item = i32> {
    let viewed = inventory.tags.live().filter(move |(tag, entry)| {
        inventory.is_initial(*tag)
            && !is_users(inventory, &entry.ty)
            && inventory.lambda(*tag).is_none()
    });
    viewed.map(|(tag, _)| tag)
}

/// Whether there is an initial object with this tag, in which the library can find something.
pub(super) fn has_initial_state(inventory: &Inventory, tag: i32) -> bool {
    inventory.is_initial(tag)
        && !inventory.is_class_object(tag)
        && inventory.lambda(tag).is_none()
        && may_have_state(inventory, inventory.type_of(tag))
}

fn may_have_state(inventory: &Inventory, ty: &Type) -> bool {
    let table = inventory.table;
    let has_own = |id| {
        let class = table.class(id);
        match class.origin {
            Origin::Source => class.fields.iter().any(|&field| !table.field(field).is_static),
            _ => !table.is_any(id, &STATELESS),
        }
    };
    // A type with no implementation stands for all that it could have.
    let is_stateful = |id| {
        table.class(id).is_abstract
            || table.class(id).is_interface()
            || table.lineage(id).any(has_own)
    };
    !inventory.is_plain_value(ty) && ty.class_id().is_none_or(is_stateful)
}

/// The user's classes whose code such an input can call, if the library gets at one.
pub(super) fn held_classes(inventory: &Inventory) -> Vec<ClassId> {
    let table = inventory.table;
    if !inventory.escapes.reaches_inputs {
        return Vec::new();
    }
    let all = table.source_classes().iter().chain(table.local_classes()).copied();
    all.filter(|&it| table.class(it).methods.iter().any(|&id| is_used_by_collections(table, id)))
        .collect()
}

/// The calls that it can make on the objects of these classes, by tag.
pub(super) fn held_callbacks(inventory: &Inventory, classes: &[ClassId]) -> Vec<(i32, Callee)> {
    let tags: BTreeSet<i32> =
        classes.iter().flat_map(|&it| inventory.live_subtypes(&Type::class(it))).collect();
    let is_used = |it: &Callee| matches!(it, Callee::Method(id) if is_used_by_collections(inventory.table, *id));
    let calls =
        |tag| callbacks(inventory, tag).into_iter().filter(is_used).map(move |it| (tag, it));
    tags.into_iter().flat_map(calls).collect()
}

/// The argument of such a call is another element, and not an object that the library fills.
pub(super) fn held_argument(l: &mut Linker, name: &str, ty: &Type) -> Expr {
    l.inventory.domain(ty);
    library_value(l, name, ty)
}
