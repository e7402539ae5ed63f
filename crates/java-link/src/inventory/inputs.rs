//! The classes that the objects of the initial state can have.
//!
//! A reference of a user's type is of one of its subclasses in the sources. One of a library type
//! that can be extended may also be of a class that nobody here knows.

use hushflow_ir::{Domain, Expr, Notation};
use hushflow_java_types::resolve::{ClassId, Known, Origin, Type};
use hushflow_logic::{Op, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Inventory;
use crate::emitter::terms::tag_of;
use crate::inventory::{Kind, Test, include};

#[derive(Default)]
pub(super) struct Inputs {
    /// The type for which each [`Domain::Unsettled`] stands.
    placeholders: Vec<Type>,
    indices: FxHashMap<Type, usize>,
    /// The static types of the references in the initial state, in the order of their discovery.
    types: Vec<Type>,
    known: FxHashSet<Type>,
    /// The tags of initial objects, each type's own first.
    tags: Vec<i32>,
    is_initial: FxHashSet<i32>,
    populations: FxHashMap<Type, Vec<i32>>,
}

/// How a value of a primitive type is shown.
pub(crate) fn notation(ty: &Type) -> Domain {
    match ty.primitive().map(|primitive| primitive.notation()) {
        None | Some(Notation::Signed | Notation::Truth) => Domain::Plain,
        Some(notation) => Domain::Number(notation),
    }
}

impl Inventory<'_> {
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
        let inputs = &mut self.inputs;
        let index = *inputs.indices.entry(self.table.erasure(ty)).or_insert_with_key(|ty| {
            inputs.placeholders.push(ty.clone());
            inputs.placeholders.len() - 1
        });
        Domain::Unsettled(index)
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
        if !ty.is_reference() || ty == Type::Null || !self.inputs.known.insert(ty.clone()) {
            return;
        }
        self.inputs.types.push(ty.clone());
        for tag in self.populate(&ty) {
            self.add_initial_tag(tag);
        }
    }

    pub(crate) fn add_initial_tag(&mut self, tag: i32) {
        if self.inputs.is_initial.insert(tag) {
            self.inputs.tags.push(tag);
        }
    }

    /// Lets a scripted answer have objects with this tag. To a proof they are no initial objects.
    pub(crate) fn add_answer_tag(&mut self, tag: i32) {
        include(&mut self.escapes.answers, tag);
    }

    /// The tags of the objects of an erased type that the run did not make. All become live.
    pub(crate) fn populate(&mut self, ty: &Type) -> Vec<i32> {
        if !self.inputs.populations.contains_key(ty) {
            let tags = self.find_population(ty);
            self.inputs.populations.insert(ty.clone(), tags);
        }
        self.population(ty).to_vec()
    }

    /// What [`Self::populate`] gave for the type, if it has been asked.
    pub(crate) fn population(&self, ty: &Type) -> &[i32] {
        self.inputs.populations.get(ty).map_or(&[], Vec::as_slice)
    }

    fn find_population(&mut self, ty: &Type) -> Vec<i32> {
        let table = self.table;
        let Some(class) = ty.class_id() else {
            return self.array_types(ty).iter().map(|array| self.tag(array)).collect();
        };
        if table.is(ty, Known::String) || table.unboxed(ty).is_some() {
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

    /// Whether a model stands for each class outside the sources that an input of the type may have.
    pub(super) fn is_provided(&self, ty: &Type) -> bool {
        let (table, markers) = (self.table, [Known::Provided, Known::Unextended]);
        ty.class_id().is_some_and(|class| {
            table.origin(class) == Origin::Model
                && !table.is(ty, Known::String)
                && markers.iter().any(|&it| table.is_subclass(class, table.library_class(it)))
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
            Type::Class(..) if table.is(ty, Known::String) => {}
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

    /// Adds what initial objects can hold, and the final classes that an open type may turn out to
    /// be. Says whether there were any.
    pub(crate) fn close_inputs(&mut self) -> bool {
        let (table, before) = (self.table, self.inputs.types.len());
        let mut next = 0;
        while let Some(&tag) = self.inputs.tags.get(next) {
            for (_, ty) in self.parts(tag) {
                self.add_initial_type(&ty);
            }
            next += 1;
        }
        let open: Vec<_> =
            self.inputs.types.iter().filter(|ty| self.has_unnamed_subtypes(ty)).collect();
        let is_below_open = |ty: &Type| open.iter().any(|above| table.is_subtype(ty, above));
        let tested = self.tests.asked.iter().filter_map(|(test, _)| match test {
            Test::InstanceOf(ty) => Some(ty.clone()),
            _ => None,
        });
        // An input can be a constant that the program has too.
        let shared = self
            .tags
            .live()
            .filter(|(_, it)| it.is_value() || matches!(it.kind, Kind::Constant(_)));
        let closed = tested.chain(shared.map(|(_, entry)| entry.ty.clone()));
        let is_closed = |ty: &Type| !table.is_open(ty) || self.is_provided(ty);
        for ty in closed.filter(|ty| is_below_open(ty) && is_closed(ty)).collect::<Vec<_>>() {
            self.add_initial_type(&ty);
        }
        self.inputs.types.len() > before
    }

    fn has_unnamed_subtypes(&self, ty: &Type) -> bool {
        match ty.element() {
            Some(element) => self.has_unnamed_subtypes(element),
            None => !self.table.is(ty, Known::String) && self.table.is_open(ty),
        }
    }

    pub(crate) fn is_initial(&self, tag: i32) -> bool {
        self.inputs.is_initial.contains(&tag)
    }

    pub(super) fn initial_tags(&self) -> &[i32] {
        &self.inputs.tags
    }

    /// The final domain of a reference type. It lists the type's own class first.
    pub(crate) fn settled_domain(&self, ty: &Type) -> Domain {
        let mut tags = self.inputs.tags.clone();
        tags.extend(self.escapes.answers.iter().filter(|&&tag| !self.is_initial(tag)));
        let excluded = self.is_provided(ty).then(|| self.foreign_type());
        tags.retain(|&tag| {
            self.may_have_type(tag, ty) && Some(self.type_of(tag)) != excluded.as_ref()
        });
        tags.sort_by_key(|&tag| (self.tags.entry(tag).ty != *ty, self.oddness(tag)));
        Domain::Objects(tags.into())
    }

    /// The plainest answer is made of the user's classes, and the oddest of a class that nobody knows.
    fn oddness(&self, tag: i32) -> u8 {
        let is_own = |class| self.table.origin(class) == Origin::Source;
        match self.type_of(tag) {
            _ if !self.escapes.answers.contains(&tag) => 1,
            ty if *ty == self.foreign_type() => 2,
            ty => u8::from(!ty.class_id().is_some_and(is_own)),
        }
    }

    /// What a scripted answer of this type can be.
    fn answer_domain(&self, ty: &Type) -> Domain {
        let is_sure = |own: &Type| self.table.is_subtype(own, ty) || *own == self.foreign_type();
        let mut tags = self.escapes.answers.clone();
        tags.retain(|&tag| self.may_have_type(tag, ty) && is_sure(self.type_of(tag)));
        tags.sort_by_key(|&tag| (self.type_of(tag) != ty, self.oddness(tag)));
        Domain::Objects(tags.into())
    }

    /// What each placeholder comes to: for an input, and for a scripted answer.
    pub(crate) fn settled_domains(&self) -> (Vec<Domain>, Vec<Domain>) {
        let all = self.inputs.placeholders.iter();
        all.map(|ty| (self.settled_domain(ty), self.answer_domain(ty))).unzip()
    }
}
