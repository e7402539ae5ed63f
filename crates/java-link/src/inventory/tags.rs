//! Tags: what each stands for, and which of them objects can have.

use std::cell::RefCell;
use std::sync::Arc;

use hushflow_ir::{Class, Expr};
use hushflow_java_library::{class_shape, is_of_any_vendor};
use hushflow_java_types::resolve::{ClassId, FieldId, Known, Origin, Type};
use hushflow_java_types::typing::Lambda;
use hushflow_logic::{Op, Scalar, Value};
use rustc_hash::FxHashMap;

use crate::Inventory;
use crate::inventory::{include, notation};

/// The class that stands for every library class which has no model.
const FOREIGN: &str = "an unknown library class";

#[derive(Clone)]
pub(crate) enum Kind {
    /// A class or an array type.
    Plain,
    /// Each constant of an enum has a tag, which alone identifies it.
    Constant(FieldId),
    Lambda(Arc<Lambda>),
}

pub(crate) struct Entry {
    pub kind: Kind,
    /// The erased class of its objects; for a lambda, its interface.
    pub ty: Type,
    pub class: Class,
    pub is_live: bool,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Type(Type),
    Constant(FieldId),
    Lambda(usize),
}

#[derive(Default)]
pub(crate) struct Tags {
    /// For the tags from 1 on.
    entries: Vec<Entry>,
    by_key: FxHashMap<Key, i32>,
    /// The tags of the library's canonical objects, other than strings and boxes.
    pub shared: Vec<i32>,
    /// For a type, how many tags have been looked at, and which of them may have it.
    subtypes: RefCell<FxHashMap<Type, (usize, Vec<i32>)>>,
}

impl Tags {
    pub fn entry(&self, tag: i32) -> &Entry {
        &self.entries[tag as usize - 1]
    }

    pub fn all(&self) -> impl Iterator<Item = (i32, &Entry)> {
        (1..).zip(&self.entries)
    }

    pub fn live(&self) -> impl Iterator<Item = (i32, &Entry)> {
        self.all().filter(|(_, entry)| entry.is_live)
    }

    /// The tag of an erased type, if it has one yet.
    pub fn find(&self, ty: &Type) -> Option<i32> {
        self.by_key.get(&Key::Type(ty.clone())).copied()
    }
}

impl Entry {
    /// Whether its objects are strings or boxes.
    pub fn is_value(&self) -> bool {
        self.class.has_text || self.class.boxed.is_some()
    }
}

impl Inventory<'_> {
    fn add_kind(&mut self, key: Key, kind: Kind, ty: Type, name: String) -> i32 {
        let (has_text, boxed) = match ty.class_id() {
            Some(class) if self.table.origin(class) == Origin::Model => class_shape(&name),
            _ => (false, None),
        };
        let class = Class { name, elements: None, has_text, boxed };
        self.tags.entries.push(Entry { kind, ty, class, is_live: false });
        let tag = self.tags.entries.len() as i32;
        self.tags.by_key.insert(key, tag);
        tag
    }

    fn make_live(&mut self, tag: i32) -> i32 {
        self.tags.entries[tag as usize - 1].is_live = true;
        tag
    }

    /// The tag of a type, which need not have objects.
    pub fn class_tag(&mut self, ty: &Type) -> i32 {
        let ty = self.table.erasure(ty);
        let key = Key::Type(ty.clone());
        self.tags.by_key.get(&key).copied().unwrap_or_else(|| {
            let name = self.binary_name(&ty);
            self.add_kind(key, Kind::Plain, ty, name)
        })
    }

    fn binary_name(&self, ty: &Type) -> String {
        match ty {
            Type::Class(class, _) => self.table.name(*class).to_string(),
            Type::Array(element) => self.binary_name(element) + "[]",
            _ => self.table.type_name(ty),
        }
    }

    /// The tag of a class or an array type, which from now on may have objects.
    pub fn tag(&mut self, ty: &Type) -> i32 {
        let tag = self.class_tag(ty);
        self.make_live(tag)
    }

    pub(crate) fn foreign_type(&self) -> Type {
        Type::class(self.table.missing_class(FOREIGN))
    }

    pub(crate) fn foreign_tag(&mut self) -> i32 {
        self.tag(&self.foreign_type())
    }

    pub(crate) fn constant_tag(&mut self, id: FieldId) -> i32 {
        if let Some(&known) = self.tags.by_key.get(&Key::Constant(id)) {
            return known;
        }
        let field = self.table.field(id);
        let name = format!("{}.{}", self.table.name(field.owner), field.name);
        let ty = Type::class(self.class_of_constant(id));
        self.class_tag(&ty);
        self.need_statics(field.owner);
        let tag = self.add_kind(Key::Constant(id), Kind::Constant(id), ty, name);
        // Where no constructor runs, the constant's fields are inputs.
        if self.starts_as_input(id) {
            self.add_initial_tag(tag);
        }
        self.make_live(tag)
    }

    /// The enum, or the anonymous class of a constant with a body.
    fn class_of_constant(&self, id: FieldId) -> ClassId {
        let owner = self.table.field(id).owner;
        let has_body = self.table.field(id).decl.as_ref().is_some_and(|decl| decl.declares_classes);
        let made = has_body.then(|| self.table.static_initialiser(id)?.ty.class_id()).flatten();
        made.unwrap_or(owner)
    }

    pub fn lambda_tag(&mut self, lambda: &Arc<Lambda>) -> i32 {
        let key = Key::Lambda(Arc::as_ptr(lambda).addr());
        self.tags.by_key.get(&key).copied().unwrap_or_else(|| {
            let line = self.table.sources.position(lambda.span).line;
            let name = format!("{}$$Lambda${line}", self.table.name(lambda.within.0));
            let ty = if lambda.interface == Type::Unknown {
                self.foreign_type()
            } else {
                lambda.interface.clone()
            };
            let tag = self.add_kind(key, Kind::Lambda(lambda.clone()), ty, name);
            self.make_live(tag)
        })
    }

    /// The tag of a library class whose objects a number identifies.
    pub(crate) fn shared_tag(&mut self, ty: &Type) -> i32 {
        let tag = self.tag(ty);
        if !self.tags.entry(tag).is_value() {
            include(&mut self.tags.shared, tag);
        }
        tag
    }

    pub fn lambda(&self, tag: i32) -> Option<Arc<Lambda>> {
        match &self.tags.entry(tag).kind {
            Kind::Lambda(lambda) => Some(lambda.clone()),
            _ => None,
        }
    }

    pub(crate) fn is_class_object(&self, tag: i32) -> bool {
        self.table.is(&self.tags.entry(tag).ty, Known::Class)
    }

    /// The erased class of the objects with this tag; for a lambda, its interface.
    pub fn type_of(&self, tag: i32) -> &Type {
        &self.tags.entry(tag).ty
    }

    /// The tags, so far, that a value of this static type can have.
    pub fn live_subtypes(&self, ty: &Type) -> Vec<i32> {
        let mut known = self.tags.subtypes.borrow_mut();
        let (seen, tags) = known.entry(ty.clone()).or_default();
        let new = self.tags.all().skip(*seen).map(|(tag, _)| tag);
        tags.extend(new.filter(|&tag| self.may_have_type(tag, ty)));
        *seen = self.tags.entries.len();
        tags.iter().copied().filter(|&tag| self.tags.entry(tag).is_live).collect()
    }

    pub(crate) fn may_have_type(&self, tag: i32, ty: &Type) -> bool {
        let own = &self.tags.entry(tag).ty;
        self.table.is_subtype(own, ty)
            || self.table.may_be_subtype(own, ty)
            || own.class_id().zip(ty.class_id()).is_some_and(|it| self.may_be_vendors(it.0, it.1))
    }

    /// Whether a model stands for a container's or a driver's class, which may have this other type.
    fn may_be_vendors(&self, class: ClassId, other: ClassId) -> bool {
        let table = self.table;
        table.origin(other) == Origin::Missing
            && table.origin(class) == Origin::Model
            && !table.class(other).is_final
            && table.ancestors(class).iter().any(|&it| is_of_any_vendor(table.name(it)))
    }

    /// The `Class` object of the type with this tag.
    fn class_object(&mut self, tag: Expr) -> Expr {
        self.class_with_bits(Expr::apply(Op::Convert { to: Scalar::Bits(64), signed: true }, [tag]))
    }

    pub(crate) fn class_with_bits(&mut self, bits: Expr) -> Expr {
        let tag = self.shared_tag(&self.table.library_type(Known::Class));
        Expr::apply(Op::Canonical, [Expr::i32(tag), Expr::i32(0), bits, Value::text("").into()])
    }

    /// The `Class` object of a type.
    pub(crate) fn object_of_class(&mut self, ty: &Type) -> Expr {
        let tag = self.class_tag(ty);
        self.class_object(Expr::i32(tag))
    }

    /// The program's table of classes, by tag.
    pub(crate) fn classes(&self) -> Vec<Class> {
        let null = Class { name: "null".to_owned(), ..Class::default() };
        let domain =
            |ty: &Type| if ty.is_reference() { self.settled_domain(ty) } else { notation(ty) };
        let described = self
            .tags
            .entries
            .iter()
            .map(|entry| Class { elements: entry.ty.element().map(domain), ..entry.class.clone() });
        std::iter::once(null).chain(described).collect()
    }
}
