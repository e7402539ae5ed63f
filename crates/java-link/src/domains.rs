//! Inputs, and the classes that the objects of the initial state can have.
//!
//! A reference of a user's type is of one of its subclasses in the sources. One of a library type
//! that can be extended may also be of a class that nobody here knows.

use hushflow_ir::{Domain, Expr, Notation, Start, VarId};
use hushflow_logic::{Op, Sort, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::tag_of;
use super::kinds::Late;
use super::{Lowerer, Operand};
use hushflow_java_types::resolve::{ClassId, Origin, Type};

#[derive(Default)]
pub(super) struct Domains {
    /// The domain whose only tag is `!index` stands for that of the type with this index.
    pub placeholders: Vec<Type>,
    indices: FxHashMap<Type, usize>,
    /// The static types of the references in the initial state, in the order of their discovery.
    types: Vec<Type>,
    known: FxHashSet<Type>,
    /// The tags of initial objects, each type's own first.
    tags: Vec<i32>,
    is_initial: FxHashSet<i32>,
}

/// How a value of a primitive type is shown.
pub(super) fn notation(ty: &Type) -> Domain {
    match ty.primitive().map(|primitive| primitive.notation()) {
        None | Some(Notation::Signed | Notation::Truth) => Domain::Plain,
        Some(notation) => Domain::Number(notation),
    }
}

impl Lowerer<'_> {
    /// What an input of this type can hold. For a reference it is a placeholder until `finish`.
    pub fn domain(&mut self, ty: &Type) -> Domain {
        self.add_initial_type(ty);
        self.placeholder(ty)
    }

    /// As `domain`, but it does not bring objects of the type into the initial state.
    pub fn placeholder(&mut self, ty: &Type) -> Domain {
        if !ty.is_reference() {
            return notation(ty);
        }
        let domains = &mut self.domains;
        let index = *domains.indices.entry(self.table.erasure(ty)).or_insert_with_key(|ty| {
            domains.placeholders.push(ty.clone());
            domains.placeholders.len() - 1
        });
        Domain::Objects([!(index as i32)].into())
    }

    pub fn input(&mut self, name: &str, ty: &Type) -> (VarId, Operand) {
        let variable = self.input_of_sort(name, ty.sort(), ty);
        (variable, Operand { ty: ty.clone(), value: self.admit(ty, variable.into()) })
    }

    /// An input that is a value of this type, or a map to such values.
    pub fn input_of_sort(&mut self, name: &str, sort: Sort, ty: &Type) -> VarId {
        let domain = self.domain(ty);
        self.declare(name, sort, Start::Input, domain)
    }

    /// A value that may come from an input. An object with an enum constant's tag is that constant.
    pub fn admit(&mut self, ty: &Type, value: Expr) -> Expr {
        if self.enum_of(ty).is_none() {
            return value;
        }
        Expr::apply(
            Op::Canonical,
            [tag_of(&value), Expr::i32(0), Value::i64(0).into(), Value::text("").into()],
        )
    }

    fn add_initial_type(&mut self, ty: &Type) {
        let ty = self.table.erasure(ty);
        if !ty.is_reference() || ty == Type::Null || !self.domains.known.insert(ty.clone()) {
            return;
        }
        self.epoch += 1;
        self.domains.types.push(ty.clone());
        for tag in self.population(&ty) {
            self.add_initial_tag(tag);
        }
    }

    pub(super) fn add_initial_tag(&mut self, tag: i32) {
        if self.domains.is_initial.insert(tag) {
            self.domains.tags.push(tag);
            self.epoch += 1;
        }
    }

    /// The tags of the objects of an erased type that the run did not make. All become live.
    pub(super) fn population(&mut self, ty: &Type) -> Vec<i32> {
        let table = self.table;
        let Some(class) = ty.class_id() else {
            return self.array_types(ty).iter().map(|array| self.tag(array)).collect();
        };
        if table.is(ty, "java.lang.String") || table.unboxed(ty).is_some() {
            return vec![self.tag(ty)];
        }
        let mut classes = vec![class];
        if !table.class(class).is_final {
            classes.extend(table.subclasses(class).iter().filter(|&&other| other != class));
        }
        let mut tags: Vec<i32> =
            classes.into_iter().flat_map(|class| self.own_tags(class)).collect();
        if table.class(class).is_interface() || table.is_open(ty) {
            let fits = |own: &Type| table.is_subtype(own, ty) || table.may_be_subtype(own, ty);
            for lambda in table.lambdas().iter().filter(|lambda| fits(&lambda.interface)) {
                tags.push(self.lambda_tag(lambda));
            }
        }
        if self.is_provided(ty) {
            tags.push(self.tag(ty));
        } else if table.is_open(ty) {
            tags.push(self.foreign_tag());
            let usual = hushflow_java_library::usual_class(table.name(class));
            tags.extend(usual.map(|usual| self.tag(&table.library_type(usual))));
        } else if tags.is_empty() && self.enum_of(ty).is_none() {
            // With no implementation in the sources, a type stands for itself.
            tags.push(self.tag(ty));
        }
        tags
    }

    /// Whether a model's default methods stand for each class that a container or driver may use.
    fn is_provided(&self, ty: &Type) -> bool {
        let (table, marker) = (self.table, self.table.library_class("hushflow.Provided"));
        ty.class_id().is_some_and(|class| {
            table.origin(class) == Origin::Model
                && !table.is(ty, "java.lang.String")
                && table.is_subclass(class, marker)
        })
    }

    /// The tag of a class that has an object in the initial state.
    pub fn initial_tag(&mut self, ty: &Type) -> i32 {
        let tag = self.tag(ty);
        self.add_initial_tag(tag);
        tag
    }

    /// The tags of the objects of exactly this class.
    fn own_tags(&mut self, id: ClassId) -> Vec<i32> {
        let table = self.table;
        let class = table.class(id);
        let is_constant_body =
            table.superclass(id).is_some_and(|above| self.enum_of(&Type::class(above)).is_some());
        if self.enum_of(&Type::class(id)).is_some() {
            let constants =
                class.fields.iter().filter(|&&field| table.field(field).is_enum_constant());
            constants.map(|&field| self.constant_tag(field)).collect()
        } else if class.is_abstract || is_constant_body || class.origin == Origin::Missing {
            Vec::new()
        } else {
            vec![self.tag(&Type::class(id))]
        }
    }

    /// An array type, and its subtypes that a store could tell apart from it.
    fn array_types(&mut self, ty: &Type) -> Vec<Type> {
        let table = self.table;
        let mut types = vec![ty.clone()];
        match ty {
            Type::Array(element) => {
                return self.array_types(element).into_iter().map(Type::array).collect();
            }
            Type::Class(..) if table.is(ty, "java.lang.String") => {}
            Type::Class(..) if table.is_open(ty) => types.push(self.foreign_type()),
            Type::Class(class, _) if !table.class(*class).is_final => {
                let named = table
                    .subclasses(*class)
                    .iter()
                    .filter(|&&other| other != *class && !table.class(other).is_anonymous());
                types.extend(named.map(|&other| Type::class(other)));
            }
            _ => {}
        }
        types
    }

    /// Adds what initial objects can hold, and the final classes that an open type may turn out to be.
    pub(super) fn grow_domains(&mut self) {
        let table = self.table;
        let (mut next, mut open) = (0, Vec::new());
        while let Some(&tag) = self.domains.tags.get(next) {
            for (_, ty) in self.parts(tag) {
                self.add_initial_type(&ty);
            }
            next += 1;
        }
        open.extend(self.domains.types.iter().filter(|ty| self.has_unnamed_subtypes(ty)).cloned());
        let is_below_open = |ty: &Type| open.iter().any(|above| table.is_subtype(ty, above));
        let tested = self.kinds.late.iter().filter_map(|late| match late {
            Late::InstanceOf(ty) => Some(ty.clone()),
            _ => None,
        });
        // An input can be a constant that the program has too.
        let shared = self.kinds.live().filter(|(tag, entry)| {
            let class = &self.program.classes[*tag as usize];
            class.has_text
                || class.boxed.is_some()
                || matches!(entry.kind, super::kinds::Kind::Constant(_))
        });
        let closed = tested.chain(shared.map(|(_, entry)| entry.ty.clone()));
        let is_closed = |ty: &Type| !table.is_open(ty) || self.is_provided(ty);
        for ty in closed.filter(|ty| is_below_open(ty) && is_closed(ty)).collect::<Vec<_>>() {
            self.add_initial_type(&ty);
        }
    }

    fn has_unnamed_subtypes(&self, ty: &Type) -> bool {
        match ty.element() {
            Some(element) => self.has_unnamed_subtypes(element),
            None => !self.table.is(ty, "java.lang.String") && self.table.is_open(ty),
        }
    }

    pub(super) fn is_initial(&self, tag: i32) -> bool {
        self.domains.is_initial.contains(&tag)
    }

    /// The maps in which some initial object has an entry.
    pub(super) fn initial_maps(&self) -> FxHashSet<VarId> {
        self.domains.tags.iter().flat_map(|&tag| self.parts(tag)).map(|(map, _)| map).collect()
    }

    /// The final domain of a reference type. It lists the type's own class first.
    pub(super) fn settled_domain(&self, ty: &Type) -> Domain {
        let mut tags = self.domains.tags.clone();
        let excluded = self.is_provided(ty).then(|| self.foreign_type());
        tags.retain(|&tag| {
            self.may_have_type(tag, ty) && Some(&self.kinds.entry(tag).ty) != excluded.as_ref()
        });
        tags.sort_by_key(|&tag| self.kinds.entry(tag).ty != *ty);
        Domain::Objects(tags.into())
    }
}
