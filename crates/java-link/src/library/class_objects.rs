//! What a library with no model does with the `Class` object of one of the user's classes.
//!
//! From then on, each call with no model may initialise the class, construct it, and use its public
//! and protected static members.

use hushflow_ir::{Block, Expr, Start, VarId};
use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{ClassId, FieldId, Known, MethodId, Origin, Table, Type};
use hushflow_logic::Sort;

use super::callbacks::{callback, catch_all, made_argument, picks};
use super::hand_over;
use crate::emitter::terms::is_class;
use crate::inventory::include;
use crate::jvm::Callee;
use crate::{Emit, Emitter, Inventory, Linker, Operand, Write};

/// What the library may get with a `Class` object.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Gift {
    /// An input can be the object of any class, so each needs a tag.
    AnyClass,
    /// The object of the type with this tag leads to this class.
    Class(i32, ClassId),
}

/// The class that a `Class` object of this type leads to.
fn innermost(mut ty: &Type) -> Option<ClassId> {
    while let Some(element) = ty.element() {
        ty = element;
    }
    ty.class_id()
}

pub(crate) fn class_literal(l: &mut Linker, ty: &Type) -> Expr {
    if let Some(class) = innermost(ty) {
        include(&mut l.inventory.escapes.class_literals, class);
    }
    l.inventory.object_of_class(ty)
}

/// A call that wants only the name of a class gets its `Class` object as a plain value.
pub(super) fn withhold_classes(l: &mut Linker, id: MethodId, operands: &mut [Operand]) {
    let (table, method) = (l.table, l.table.method(id));
    let wants_name = match &*method.name {
        "getLogger" | "getLog" => true,
        "getCanonicalName"
        | "getTypeName"
        | "getPackage"
        | "getPackageName"
        | "getResource"
        | "getResourceAsStream" => table.is(&Type::class(method.owner), Known::Class),
        _ => false,
    };
    for operand in operands.iter_mut().filter(|it| wants_name && table.is(&it.ty, Known::Class)) {
        l.note(&format!("{} uses only the name of the class", table.method_name(id)));
        operand.ty = table.string();
    }
}

pub(super) fn is_class_given(out: &mut Emitter, table: &Table, class: ClassId) -> VarId {
    out.global(&format!("${}.class is exposed", table.name(class)), Sort::BOOL, Start::Zero)
}

/// All that the `Class` objects of the user's code can give. `tag` is that of those objects.
pub(super) fn gifts(inventory: &Inventory, tag: i32) -> impl Iterator<Item = Gift> {
    let (escapes, is_input) = (&inventory.escapes, inventory.is_initial(tag));
    let named = inventory.tags.all().filter_map(move |(tag, entry)| {
        let class = innermost(&entry.ty)?;
        let is_had =
            is_input || escapes.computes_classes || escapes.class_literals.contains(&class);
        (is_had && inventory.table.origin(class) == Origin::Source)
            .then_some(Gift::Class(tag, class))
    });
    is_input.then_some(Gift::AnyClass).into_iter().chain(named)
}

/// The library gets the gift if this `Class` object brings it, or with none in any case.
pub(super) fn give(l: &mut Linker, gift: Gift, object: Option<&Expr>) {
    let table = l.table;
    let Gift::Class(tag, class) = gift else {
        for &class in table.source_classes().iter().chain(table.local_classes()) {
            l.inventory.class_tag(&Type::class(class));
        }
        return;
    };
    include(&mut l.inventory.escapes.exposable_classes, class);
    let flag = is_class_given(&mut l.out, table, class);
    l.when(object.map_or(Expr::TRUE, |it| is_class(it, tag)), |l| l.assign(flag, Expr::TRUE));
}

/// The library may do one thing with a class that it has.
pub(super) fn use_class(l: &mut Linker, id: ClassId) {
    let table = l.table;
    let mut arms: Vec<Block> = vec![l.block(|l| l.initialise(id))];
    let is_made = !table.class(id).is_abstract
        && !table.class(id).is_interface()
        && l.inventory.enum_of(&Type::class(id)).is_none();
    for &owner in table.ancestors(id).iter().filter(|&&it| table.origin(it) == Origin::Source) {
        for &callee in &table.class(owner).methods {
            let method = table.method(callee);
            if method.is_constructor() && owner == id && is_made {
                arms.push(l.block(|l| library_constructs(l, callee)));
            } else if method.is_static && method.access >= Access::Protected {
                arms.push(l.block(|l| {
                    l.initialise(owner);
                    callback(l, Callee::Method(callee), None, made_argument);
                }));
            }
        }
        for &field in &table.class(owner).fields {
            if table.field(field).is_static && table.field(field).access >= Access::Protected {
                arms.push(l.block(|l| library_uses_static(l, field)));
            }
        }
    }
    let (is_given, handler) = (is_class_given(&mut l.out, table, id), l.block(catch_all));
    l.out.when(is_given.into(), |out| picks(out, arms, handler));
}

fn library_constructs(l: &mut Linker, constructor: MethodId) {
    let id = l.table.method(constructor).owner;
    let (class, object) = (l.table.class(id), l.allocate(id));
    for &field in class.outer_field.iter().chain(&class.capture_fields) {
        let value = made_value_of(l, field);
        l.store(&Write { field, object: Some(object.clone()), value, is_initialiser: true });
    }
    callback(l, Callee::Method(constructor), Some(&object), made_argument);
    let made = Operand { ty: Type::class(id), value: object };
    hand_over(l, "the library constructs", vec![made]);
}

fn library_uses_static(l: &mut Linker, field: FieldId) {
    let table = l.table;
    l.initialise(table.field(field).owner);
    let read = Operand { ty: table.field_type(field).clone(), value: l.read_field(field, None) };
    hand_over(l, "the library reads a static field", vec![read]);
    if !table.field(field).is_final {
        let value = made_value_of(l, field);
        l.write_field(&Write { field, object: None, value, is_initialiser: false });
    }
}

fn made_value_of(l: &mut Linker, field: FieldId) -> Expr {
    let (name, ty) = (l.table.field_name(field), l.table.field_type(field));
    let value = made_argument(l, &format!("value for {name}"), ty);
    l.keep(value, ty.sort())
}
