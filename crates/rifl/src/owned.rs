//! Fields that hold an object of their own in every state.
//!
//! If a field is final or private, and all that its file ever assigns to it is a `new` of one class,
//! then it holds an object of just that class, which no other such field holds. An arbitrary state
//! has to respect this, or two lists of one object could be taken for the same list.

use std::cell::RefCell;
use std::sync::Arc;

use hushflow_ir::{Expr, VarId};
use hushflow_logic::{Object, Sort, Value};
use rustc_hash::FxHashMap;

use super::observe::{has_no_aliases, is_value};
use super::settled::settling_constructor;
use super::weave::Weaver;
use hushflow_java_link::{Call, Emit, Heading, Inventory, Linker, Plan, Write};
use hushflow_java_syntax::Node;
use hushflow_java_syntax::ast::{self, Access, ClassKind, ExprKind, Member};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_types::resolve::{ClassId, FieldId, Origin, Table, Type};

/// Objects own objects in turn. Past this many, their fields are left arbitrary.
const MAX_OWNED: usize = 256;

/// The class of an object, and its length if it is an array.
#[derive(Clone, PartialEq)]
struct Shape(Type, i32);

/// Makes initial objects that differ from each other, and puts them into the fields in use.
pub struct Owners<'w> {
    weaver: &'w Weaver<'w>,
    /// The classes of the receivers, whose serial numbers start at 1.
    receivers: Vec<ClassId>,
    objects: FxHashMap<Path, Expr>,
    shapes: RefCell<FxHashMap<FieldId, Option<Shape>>>,
}

/// The way to an object: from the receiver with this index, or else from a static field.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Path(Option<usize>, Vec<FieldId>);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Part {
    Object(Path),
    /// The constants of this enum are initial objects, so their fields are inputs.
    Constants(ClassId),
}

/// A search for the paths to owned objects, each after that to its holder.
struct Walk<'a> {
    owners: &'a Owners<'a>,
    table: &'a Table<'a>,
    fields: &'a [(FieldId, VarId)],
    parts: Vec<Part>,
    made: usize,
    /// The classes on the way to the object at hand.
    within: Vec<ClassId>,
}

impl Walk<'_> {
    fn fields(&mut self, holder: &Path, class: ClassId) {
        if self.within.contains(&class) {
            return;
        }
        self.within.push(class);
        for &(id, _) in self.fields {
            let field = self.table.field(id);
            if !field.is_static && self.table.is_subclass(class, field.owner) {
                self.field(holder, id);
            }
        }
        self.within.pop();
    }

    fn field(&mut self, holder: &Path, id: FieldId) {
        let is_free = self.made < MAX_OWNED && !self.owners.weaver.is_source(id);
        let Some(Shape(ty, _)) = self.owners.shape(self.table, id).filter(|_| is_free) else {
            return;
        };
        self.made += 1;
        let path = Path(holder.0, [&holder.1[..], &[id]].concat());
        self.parts.push(Part::Object(path.clone()));
        if let Some(class) = ty.class_id() {
            self.fields(&path, class);
        }
    }
}

impl<'w> Owners<'w> {
    pub fn new(weaver: &'w Weaver<'w>, given: Vec<(ClassId, Expr)>) -> Owners<'w> {
        let (receivers, objects): (Vec<_>, Vec<_>) = given.into_iter().unzip();
        let objects = (0..).map(|index| Path(Some(index), Vec::new())).zip(objects).collect();
        Owners { weaver, receivers, objects, shapes: RefCell::default() }
    }

    fn shape(&self, table: &Table, id: FieldId) -> Option<Shape> {
        self.shapes.borrow_mut().entry(id).or_insert_with(|| shape_of(table, id)).clone()
    }

    fn settle(&mut self, l: &mut Linker, path: &Path) -> Option<()> {
        let Some((&id, before)) = path.1.split_last() else {
            self.weaver.watch(
                l,
                Some(&Type::class(self.receivers[path.0?])),
                self.objects.get(path)?,
            );
            return Some(());
        };
        let (field, Shape(ty, length)) = (l.table.field(id), self.shape(l.table, id)?);
        let holder = self.objects.get(&Path(path.0, before.to_vec())).cloned();
        let owned = initial_object(l, self.objects.len() as i64 + 1, &ty, length);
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
        if let Some(method) = settling_constructor(l.table, id, &ty) {
            let receiver = Some(owned.clone());
            l.call(&Call { method, receiver, arguments: Vec::new(), is_virtual: false });
        }
        self.weaver.watch(l, Some(&ty), &owned);
        self.objects.insert(path.clone(), owned);
        Some(())
    }
}

impl<'w> Plan<'w> for Owners<'w> {
    type Part = Part;

    fn heading(&self, _: &Inventory) -> Heading {
        Heading::new("$settle".to_owned(), &[], None)
    }

    fn parts(&self, inventory: &Inventory) -> Vec<Part> {
        let (table, fields, made) =
            (inventory.table, &inventory.fields_in_use(), self.receivers.len());
        let mut walk =
            Walk { owners: self, table, fields, parts: Vec::new(), made, within: Vec::new() };
        for (index, &class) in self.receivers.iter().enumerate() {
            let receiver = Path(Some(index), Vec::new());
            walk.parts.push(Part::Object(receiver.clone()));
            walk.fields(&receiver, class);
        }
        for &(field, _) in fields {
            if table.field(field).is_static && !table.is_fixed(field) {
                walk.field(&Path::default(), field);
            } else {
                walk.parts.extend(enum_with(table, field).map(Part::Constants));
            }
        }
        walk.parts
    }

    fn link(&mut self, l: &mut Linker, part: &Part, _: &[Expr]) -> Option<Expr> {
        match part {
            Part::Object(path) => self.settle(l, path)?,
            Part::Constants(class) => drop(l.inventory.domain(&Type::class(*class))),
        }
        None
    }
}

/// An object of the initial state. Its fields are inputs, and other inputs may refer to it.
pub fn initial_object(l: &mut Linker, serial: i64, ty: &Type, length: i32) -> Expr {
    let object = Object { serial, tag: l.inventory.initial_tag(ty), length, ..Object::default() };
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
pub fn assigned<'t>(node: Node<'t>, name: &str) -> Option<&'t ast::Expr> {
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
