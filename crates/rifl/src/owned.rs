//! Fields that hold an object of their own in every state.
//!
//! If a field is final or private, and all that its file ever assigns to it is a `new` of one class,
//! then it holds an object of just that class, which no other such field holds. An arbitrary state
//! has to respect this, or two lists of one object could be taken for the same list.

use std::sync::Arc;

use hushflow_ir::Expr;
use hushflow_logic::{Object, Sort, Value};
use rustc_hash::FxHashMap;

use super::observe::{has_no_aliases, is_value};
use super::weave::Weaver;
use hushflow_java_link::{Lowerer, Write};
use hushflow_java_syntax::Node;
use hushflow_java_syntax::ast::{self, Access, ClassKind, ExprKind, Member};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_types::resolve::{ClassId, FieldId, Origin, Table, Type};

/// Objects own objects in turn. Past this many, their fields are left arbitrary.
const MAX_OWNED: i64 = 256;

/// The class of an object, and its length if it is an array.
#[derive(Clone, PartialEq)]
struct Shape(Type, i32);

/// Makes initial objects that differ from each other, and puts them where they belong.
pub struct Owner<'w> {
    weaver: &'w Weaver<'w>,
    made: i64,
    shapes: FxHashMap<FieldId, Option<Shape>>,
    /// The classes on the way to the object at hand.
    within: Vec<ClassId>,
}

impl<'w> Owner<'w> {
    /// The first `taken` serial numbers belong to the receivers.
    pub fn new(weaver: &'w Weaver<'w>, taken: usize) -> Owner<'w> {
        Owner { weaver, made: taken as i64, shapes: FxHashMap::default(), within: Vec::new() }
    }

    pub fn settle_statics(&mut self, l: &mut Lowerer) {
        for (field, _) in l.fields_in_use() {
            if l.table.field(field).is_static && !l.table.is_fixed(field) {
                self.settle(l, field, None);
            } else if let Some(class) = enum_with(l.table, field) {
                // The constants are initial objects, so their fields are inputs.
                l.domain(&Type::class(class));
            }
        }
    }

    pub fn settle_fields(&mut self, l: &mut Lowerer, class: ClassId, object: &Expr) {
        if self.within.contains(&class) {
            return;
        }
        self.within.push(class);
        for (id, _) in l.fields_in_use() {
            let field = l.table.field(id);
            if !field.is_static && l.table.is_subclass(class, field.owner) {
                self.settle(l, id, Some(object.clone()));
            }
        }
        self.within.pop();
    }

    fn settle(&mut self, l: &mut Lowerer, id: FieldId, holder: Option<Expr>) {
        let (table, field) = (l.table, l.table.field(id));
        let shape = self.shapes.entry(id).or_insert_with(|| shape_of(table, id)).clone();
        let is_free = self.made < MAX_OWNED && !self.weaver.is_source(id);
        let Some(Shape(ty, length)) = shape.filter(|_| is_free) else { return };
        self.made += 1;
        let owned = initial_object(l, self.made, &ty, length);
        let is_always_set =
            field.is_final || field.decl.as_ref().is_some_and(|it| it.initialiser.is_some());
        let value = match is_always_set {
            true => owned.clone(),
            false => {
                let is_unset = l.load(id, holder.clone()).equals(Expr::null());
                l.keep(is_unset.choose(Expr::null(), owned.clone()), Sort::OBJECT)
            }
        };
        l.store(&Write { field: id, object: holder, value, is_initialiser: false });
        self.weaver.watch(l, Some(&ty), &owned);
        if let Some(class) = ty.class_id() {
            self.settle_fields(l, class, &owned);
        }
    }
}

/// An object of the initial state. Its fields are inputs, and other inputs may refer to it.
pub fn initial_object(l: &mut Lowerer, serial: i64, ty: &Type, length: i32) -> Expr {
    let object = Object { serial, tag: l.initial_tag(ty), length, ..Object::default() };
    Value::Object(Arc::new(object)).into()
}

/// The enum of the sources whose constants have this field.
fn enum_with(table: &Table, field: FieldId) -> Option<ClassId> {
    let mut owners = table.lineage(table.field(field).owner);
    owners.find(|&id| table.origin(id) == Origin::Source && table.class(id).kind == ClassKind::Enum)
}

/// Whether an enum's constants keep something in this field that can change.
pub fn is_state_of_constants(table: &Table, id: FieldId) -> bool {
    let is_fixed = table.field(id).is_final && has_no_aliases(table, table.field_type(id));
    !is_fixed && enum_with(table, id).is_some()
}

fn shape_of(table: &Table, id: FieldId) -> Option<Shape> {
    let (field, ty) = (table.field(id), table.field_type(id));
    let class = table.class(field.owner);
    let is_closed = field.is_final || field.access == Access::Private;
    let is_written_out = class.origin == Origin::Source && class.kind != ClassKind::Record;
    if !is_closed || !is_written_out || is_value(table, ty) || field.decl.as_ref()?.is_enum_constant
    {
        return None;
    }
    let top = &table.class(table.top_level_of(field.owner)).decl;
    let nodes = Node::Class(top).descendants(table.sources);
    let mut shapes = nodes
        .filter_map(|node| assigned(node, &field.name))
        .map(|value| shape_made_by(table, id, value));
    let first = shapes.next()??;
    shapes.all(|other| other.as_ref() == Some(&first)).then_some(first)
}

/// What a node gives to a variable with this name, whichever variable that is.
fn assigned<'t>(node: Node<'t>, name: &str) -> Option<&'t ast::Expr> {
    match node {
        Node::Member(Member::Field(field)) if *field.name == *name => field.initialiser.as_ref(),
        Node::Expr(ast::Expr { kind: ExprKind::Assign(_, target, value), .. }) => {
            match &target.kind {
                ExprKind::Name(other) | ExprKind::Select(_, other) if **other == *name => {
                    Some(value)
                }
                _ => None,
            }
        }
        _ => None,
    }
}

fn shape_made_by(table: &Table, field: FieldId, value: &ast::Expr) -> Option<Shape> {
    let declared = table.erasure(table.field_type(field));
    let resolve = |name| table.erasure(&table.resolve_type(name, table.field(field).owner, None));
    let shape = match &value.kind {
        ExprKind::New(new) if new.body.is_none() && new.outer.is_none() => {
            Shape(resolve(&new.class), 0)
        }
        ExprKind::ArrayLiteral(ty, elements) => {
            Shape(ty.as_ref().map_or(declared.clone(), resolve), elements.len().try_into().ok()?)
        }
        ExprKind::NewArray(ty, lengths) => {
            Shape(resolve(ty), constant_length(table, field, lengths.first()?)?)
        }
        _ => return None,
    };
    (table.is_subtype(&shape.0, &declared) && !is_value(table, &shape.0)).then_some(shape)
}

fn constant_length(table: &Table, field: FieldId, length: &ast::Expr) -> Option<i32> {
    let own_initialiser = table.field(field).decl.as_ref()?.initialiser.as_ref();
    let constant = match &length.kind {
        ExprKind::Literal(constant) => constant.clone(),
        // Anywhere else, the name may be that of a local variable.
        ExprKind::Name(name)
            if own_initialiser.is_some_and(|it| {
                it.span.end >= length.span.end && it.span.start <= length.span.start
            }) =>
        {
            table.constant(table.find_field(table.field(field).owner, name)?)?
        }
        _ => return None,
    };
    match constant {
        Constant::Integral(_, length) => i32::try_from(length).ok().filter(|&length| length >= 0),
        _ => None,
    }
}
