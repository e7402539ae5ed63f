//! Tags: what each stands for, which of them objects can have, and tests of type.

use std::cell::RefCell;
use std::sync::Arc;

use hushflow_ir::{Class, Expr, FunctionId, Meaning};
use hushflow_logic::{Attribute, Object, Op, Scalar, Sort, Value};
use rustc_hash::FxHashMap;

use super::builder::{has_tag, is_null, tag_of};
use super::{Heap, Lowerer};
use hushflow_java_library as library;
use hushflow_java_syntax::ast::{Access, ClassKind};
use hushflow_java_types::resolve::{ClassId, FieldId, Origin, Type};
use hushflow_java_types::typing::Lambda;

/// The class that stands for every library class which has no model.
const FOREIGN: &str = "an unknown library class";

#[derive(Clone)]
pub(super) enum Kind {
    /// A class or an array type.
    Plain,
    /// Each constant of an enum has a tag, which alone identifies it.
    Constant(FieldId),
    Lambda(Arc<Lambda>),
}

#[derive(Clone)]
pub(super) struct Entry {
    pub kind: Kind,
    /// The erased class of its objects; for a lambda, its interface.
    pub ty: Type,
    pub is_live: bool,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Type(Type),
    Constant(FieldId),
    Lambda(usize),
}

/// A function of an object that can be written down only when all tags are known.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Late {
    InstanceOf(Type),
    /// Whether the real class has the type, where the class of its model has not.
    Tested(Type),
    /// The `bits` of its class object.
    ClassOf,
    /// `identity` explains these two.
    IsGiven,
    IsSingleton,
}

#[derive(Default)]
pub(super) struct Kinds {
    /// For the tags from 1 on.
    entries: Vec<Entry>,
    tags: FxHashMap<Key, i32>,
    /// A call of the function with the id `!index` stands for the one with this index.
    pub late: Vec<Late>,
    /// The tags of the library's canonical objects, other than strings and boxes.
    pub shared: Vec<i32>,
    late_ids: FxHashMap<Late, FunctionId>,
    /// For a type, how many tags have been looked at, and which of them may have it.
    subtypes: RefCell<FxHashMap<Type, (usize, Vec<i32>)>>,
}

impl Kinds {
    pub fn entry(&self, tag: i32) -> &Entry {
        &self.entries[tag as usize - 1]
    }

    pub fn all(&self) -> impl Iterator<Item = (i32, &Entry)> {
        (1..).zip(&self.entries)
    }

    pub fn live(&self) -> impl Iterator<Item = (i32, &Entry)> {
        self.all().filter(|(_, entry)| entry.is_live)
    }
}

/// The object that a tag alone identifies, or with a text, a string constant.
pub(super) fn canonical(tag: i32, text: hushflow_logic::Text) -> Expr {
    Value::Object(Arc::new(Object { tag, text, ..Object::default() })).into()
}

impl Lowerer<'_> {
    fn add_kind(&mut self, key: Key, kind: Kind, ty: Type, name: String) -> i32 {
        let (has_text, boxed) = match ty.class_id() {
            Some(class) if self.table.origin(class) == Origin::Model => library::class_shape(&name),
            _ => (false, None),
        };
        self.program.classes.push(Class { name, elements: None, has_text, boxed });
        self.kinds.entries.push(Entry { kind, ty, is_live: false });
        let tag = self.kinds.entries.len() as i32;
        self.kinds.tags.insert(key, tag);
        self.epoch += 1;
        tag
    }

    fn make_live(&mut self, tag: i32) -> i32 {
        let entry = &mut self.kinds.entries[tag as usize - 1];
        self.epoch += usize::from(!entry.is_live);
        entry.is_live = true;
        tag
    }

    /// The tag of a type, which need not have objects.
    pub fn class_tag(&mut self, ty: &Type) -> i32 {
        let ty = self.table.erasure(ty);
        let key = Key::Type(ty.clone());
        self.kinds.tags.get(&key).copied().unwrap_or_else(|| {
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

    pub(super) fn foreign_type(&self) -> Type {
        Type::class(self.table.missing_class(FOREIGN))
    }

    pub(super) fn foreign_tag(&mut self) -> i32 {
        self.tag(&self.foreign_type())
    }

    pub(super) fn constant_tag(&mut self, id: FieldId) -> i32 {
        if let Some(&known) = self.kinds.tags.get(&Key::Constant(id)) {
            return known;
        }
        let field = self.table.field(id);
        let name = format!("{}.{}", self.table.name(field.owner), field.name);
        let ty = Type::class(self.class_of_constant(id));
        self.class_tag(&ty);
        self.need_statics(field.owner);
        let tag = self.add_kind(Key::Constant(id), Kind::Constant(id), ty, name);
        // Where no constructor runs, the constant's fields are inputs.
        let is_given =
            self.heap == Heap::Arbitrary && self.table.origin(field.owner) == Origin::Source;
        if is_given && !self.fix(id) {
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
        self.kinds.tags.get(&key).copied().unwrap_or_else(|| {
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

    /// The tags that objects can have, so far, each with its class or a lambda's interface.
    pub fn live_types(&self) -> Vec<(i32, Type)> {
        self.kinds.live().map(|(tag, entry)| (tag, entry.ty.clone())).collect()
    }

    /// The tags, so far, that a value of this static type can have.
    pub fn live_subtypes(&self, ty: &Type) -> Vec<i32> {
        let mut known = self.kinds.subtypes.borrow_mut();
        let (seen, tags) = known.entry(ty.clone()).or_default();
        let new = self.kinds.all().skip(*seen).map(|(tag, _)| tag);
        tags.extend(new.filter(|&tag| self.may_have_type(tag, ty)));
        *seen = self.kinds.entries.len();
        tags.iter().copied().filter(|&tag| self.kinds.entry(tag).is_live).collect()
    }

    pub(super) fn may_have_type(&self, tag: i32, ty: &Type) -> bool {
        let own = &self.kinds.entry(tag).ty;
        self.table.is_subtype(own, ty) || self.table.may_be_subtype(own, ty)
    }

    pub(super) fn enum_of(&self, ty: &Type) -> Option<ClassId> {
        let is_enum = |&class: &ClassId| {
            // Most models are never parsed, and `String` need not be for this.
            !self.table.is(ty, "java.lang.String")
                && self.table.class(class).kind == ClassKind::Enum
        };
        ty.class_id().filter(is_enum)
    }

    pub(super) fn late(&mut self, late: Late, object: Expr) -> Expr {
        let id = self.kinds.late_ids.get(&late).copied().unwrap_or_else(|| {
            let id = FunctionId(!(self.kinds.late.len() as u32));
            self.kinds.late.push(late.clone());
            self.kinds.late_ids.insert(late, id);
            self.epoch += 1;
            id
        });
        Expr::Call(id, vec![object])
    }

    /// False for `null`.
    pub fn instance_of(&mut self, object: Expr, ty: &Type) -> Expr {
        let ty = self.table.erasure(ty);
        if self.table.is(&ty, "java.lang.Object") {
            return is_null(&object).negated();
        }
        if self.class().is_some() && !self.in_model() {
            self.note_cast(&ty);
        }
        self.late(Late::InstanceOf(ty), object)
    }

    /// A written `instanceof` or cast.
    pub(super) fn passes_test(&mut self, object: Expr, ty: &Type) -> Expr {
        let (plain, ty) = (self.instance_of(object.clone(), ty), self.table.erasure(ty));
        let is_refinable =
            |class| self.table.origin(class) != Origin::Source && !self.table.class(class).is_final;
        let is_open = ty.class_id().is_some_and(is_refinable);
        if self.in_model() || !is_open || self.table.is(&ty, "java.lang.Object") {
            return plain;
        }
        plain.choose(Expr::TRUE, self.late(Late::Tested(ty), object))
    }

    /// Whether the class is no real one, and the one that it stands in for could have this type,
    /// as the keys of a `TreeMap` are a `SortedSet`.
    fn may_really_be(&self, class: ClassId, ty: &Type) -> bool {
        let table = self.table;
        let stands_in = table.origin(class) == Origin::Model
            && (table.name(class).starts_with("hushflow.")
                || table.class(class).decl.modifiers.access != Access::Public);
        let is_missing = ty.class_id().is_some_and(|id| table.origin(id) == Origin::Missing);
        let refines =
            |above: Type| !table.is(&above, "java.lang.Object") && table.is_subtype(ty, &above);
        stands_in
            && (is_missing || table.ancestors(class).iter().any(|&id| refines(Type::class(id))))
    }

    /// The `Class` object of the type with this tag.
    pub fn class_object(&mut self, tag: Expr) -> Expr {
        self.class_with_bits(Expr::apply(Op::Convert { to: Scalar::Bits(64), signed: true }, [tag]))
    }

    /// What `getClass` gives.
    pub fn class_of(&mut self, object: Expr) -> Expr {
        let bits = self.late(Late::ClassOf, object);
        self.class_with_bits(bits)
    }

    fn class_with_bits(&mut self, bits: Expr) -> Expr {
        let tag = self.shared_tag(&self.table.library_type("java.lang.Class"));
        Expr::apply(Op::Canonical, [Expr::i32(tag), Expr::i32(0), bits, Value::text("").into()])
    }

    /// Writes a late function down, for the object that stands for its argument.
    pub(super) fn settle(&mut self, late: &Late, object: &Expr) -> Expr {
        let unknown = |l: &mut Self, name: &str, result| {
            let function = l.function(name, &[Sort::I32, Sort::I64], result, Meaning::Unknown);
            Expr::Call(function, vec![tag_of(object), object.clone().attribute(Attribute::Bits)])
        };
        match late {
            Late::InstanceOf(ty) => {
                let is_sure = |tag: &i32| self.table.is_subtype(&self.kinds.entry(*tag).ty, ty);
                let (sure, doubtful): (Vec<_>, Vec<_>) =
                    self.live_subtypes(ty).into_iter().partition(is_sure);
                if doubtful.is_empty() {
                    return has_tag(object, &sure);
                }
                let answer =
                    unknown(self, &format!("instanceof {}", self.table.type_name(ty)), Sort::BOOL);
                has_tag(object, &doubtful).choose(answer, has_tag(object, &sure))
            }
            Late::Tested(ty) => {
                let may_be = |entry: &Entry| {
                    entry.ty.class_id().is_some_and(|class| self.may_really_be(class, ty))
                };
                let live = self.kinds.live().filter(|(_, entry)| may_be(entry));
                let doubtful: Vec<i32> = live.map(|(tag, _)| tag).collect();
                if doubtful.is_empty() {
                    return Expr::FALSE;
                }
                let answer =
                    unknown(self, &format!("instanceof {}", self.table.type_name(ty)), Sort::BOOL);
                has_tag(object, &doubtful).choose(answer, Expr::FALSE)
            }
            Late::IsGiven => self.is_given(object),
            Late::IsSingleton => self.is_singleton(object),
            Late::ClassOf => {
                let mut bits = Expr::apply(
                    Op::Convert { to: Scalar::Bits(64), signed: true },
                    [tag_of(object)],
                );
                let mut classes: Vec<(i32, Vec<i32>)> = Vec::new();
                for (tag, entry) in
                    self.kinds.live().filter(|(_, entry)| matches!(entry.kind, Kind::Constant(_)))
                {
                    let class =
                        self.kinds.tags.get(&Key::Type(entry.ty.clone())).copied().unwrap_or(tag);
                    match classes.iter_mut().find(|known| known.0 == class) {
                        Some(known) => known.1.push(tag),
                        None => classes.push((class, vec![tag])),
                    }
                }
                for (class, tags) in classes {
                    bits = has_tag(object, &tags).choose(Value::i64(class.into()).into(), bits);
                }
                match self.kinds.tags.get(&Key::Type(self.foreign_type())).copied() {
                    Some(foreign) => has_tag(object, &[foreign])
                        .choose(unknown(self, "class of", Sort::I64), bits),
                    None => bits,
                }
            }
        }
    }
}
