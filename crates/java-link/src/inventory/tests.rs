//! Questions about an object whose answers depend on all tags. Each is an unknown function until
//! the inventory is complete, and is then written out.

use hushflow_ir::{Expr, Function, FunctionId, Meaning};
use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{ClassId, Known, Origin, SUPPORT_PACKAGE, Type};
use hushflow_logic::{Attribute, Op, Scalar, Sort, Value};
use rustc_hash::FxHashMap;

use crate::emitter::terms::{any, has_tag, tag_of};
use crate::inventory::Kind;
use crate::{Emit, Emitter, Inventory};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Test {
    InstanceOf(Type),
    /// Whether the real class has the type, where the class of its model has not.
    ReallyIs(Type),
    /// The `bits` of its class object.
    ClassOf,
    /// Whether it comes from outside, and has a class that does not tell it from a singleton.
    IsFromOutside,
    /// Whether it is an object that the library keeps for all to use.
    IsSingleton,
}

#[derive(Default)]
pub(super) struct Tests {
    /// In the order of their first use.
    pub asked: Vec<(Test, FunctionId)>,
    functions: FxHashMap<Test, FunctionId>,
}

impl Inventory<'_> {
    pub(crate) fn ask(&mut self, out: &mut Emitter, test: Test, object: Expr) -> Expr {
        let Tests { asked, functions } = &mut self.tests;
        let function = *functions.entry(test).or_insert_with_key(|test| {
            let result = if *test == Test::ClassOf { Sort::I64 } else { Sort::BOOL };
            let (name, parameters) = ("$test".to_owned(), vec![Sort::OBJECT]);
            let function = Function { name, parameters, result, meaning: Meaning::Unknown };
            let id = out.program.add_function(function);
            asked.push((test.clone(), id));
            id
        });
        Expr::Call(function, vec![object])
    }

    /// What the function of each test gives for this object.
    pub(crate) fn answers(&self, out: &mut Emitter, object: &Expr) -> FxHashMap<FunctionId, Expr> {
        self.tests.asked.iter().map(|(test, id)| (*id, self.answer(out, test, object))).collect()
    }

    fn answer(&self, out: &mut Emitter, test: &Test, object: &Expr) -> Expr {
        let mut unknown = |name: &str, result| {
            let function = out.function(name, &[Sort::I32, Sort::I64], result, Meaning::Unknown);
            Expr::Call(function, vec![tag_of(object), object.clone().attribute(Attribute::Bits)])
        };
        let (ty, sure, doubtful): (_, Vec<i32>, Vec<i32>) = match test {
            Test::InstanceOf(ty) => {
                let is_sure = |tag: &i32| self.table.is_subtype(self.type_of(*tag), ty);
                let (sure, doubtful) = self.live_subtypes(ty).into_iter().partition(is_sure);
                (ty, sure, doubtful)
            }
            Test::ReallyIs(ty) => {
                let may_be =
                    |own: &Type| own.class_id().is_some_and(|it| self.may_really_be(it, ty));
                let live = self.tags.live().filter(|(_, entry)| may_be(&entry.ty));
                (ty, Vec::new(), live.map(|(tag, _)| tag).collect())
            }
            Test::IsFromOutside => return self.is_from_outside(object),
            Test::IsSingleton => return self.is_singleton(object),
            Test::ClassOf => {
                let bits = self.class_bits(object);
                let Some(foreign) = self.tags.find(&self.foreign_type()) else { return bits };
                return has_tag(object, &[foreign]).choose(unknown("class of", Sort::I64), bits);
            }
        };
        if doubtful.is_empty() {
            return has_tag(object, &sure);
        }
        let answer = unknown(&format!("instanceof {}", self.table.type_name(ty)), Sort::BOOL);
        has_tag(object, &doubtful).choose(answer, has_tag(object, &sure))
    }

    /// The tag of an object's class. That of an enum constant is not the constant's own.
    fn class_bits(&self, object: &Expr) -> Expr {
        let mut classes: Vec<(i32, Vec<i32>)> = Vec::new();
        for (tag, entry) in self.tags.live().filter(|it| matches!(it.1.kind, Kind::Constant(_))) {
            let class = self.tags.find(&entry.ty).unwrap_or(tag);
            match classes.iter_mut().find(|known| known.0 == class) {
                Some(known) => known.1.push(tag),
                None => classes.push((class, vec![tag])),
            }
        }
        let own = Expr::apply(Op::Convert { to: Scalar::Bits(64), signed: true }, [tag_of(object)]);
        classes.into_iter().fold(own, |rest, (class, tags)| {
            has_tag(object, &tags).choose(Value::i64(class.into()).into(), rest)
        })
    }

    /// Whether the class is a model's own, in place of one or more private ones of the library.
    pub(crate) fn stands_in(&self, class: ClassId) -> bool {
        let table = self.table;
        table.origin(class) == Origin::Model
            && (table.name(class).starts_with(SUPPORT_PACKAGE)
                || table.class(class).decl.modifiers.access != Access::Public)
    }

    /// Whether the class is no real one, and the one that it stands in for could have this type,
    /// as the keys of a `TreeMap` are a `SortedSet`.
    fn may_really_be(&self, class: ClassId, ty: &Type) -> bool {
        let table = self.table;

        let is_missing = ty.class_id().is_some_and(|id| table.origin(id) == Origin::Missing);
        let refines =
            |above: Type| !table.is(&above, Known::Object) && table.is_subtype(ty, &above);
        self.stands_in(class)
            && (is_missing || table.ancestors(class).iter().any(|&id| refines(Type::class(id))))
    }

    pub(crate) fn may_hold_singleton(&self, ty: &Type) -> bool {
        let is_library = |class| self.table.origin(class) != Origin::Source;
        !self.is_plain_value(ty) && self.table.erasure(ty).class_id().is_some_and(is_library)
    }

    /// The objects in the models' constants and in the user's fixed fields, each with its static type.
    fn kept_objects(&self) -> impl Iterator<Item = (Expr, &Type)> {
        self.maps.fields.iter().filter_map(|&(id, variable)| {
            let (field, ty) = (self.table.field(id), self.table.field_type(id));
            let is_kept = field.is_static
                && field.is_final
                && (self.table.origin(field.owner) == Origin::Model
                    || self.statics.fixed.contains(&id))
                && !self.table.is_any(field.owner, &[Known::Identity]);
            (is_kept && self.may_hold_singleton(ty)).then_some((variable.into(), ty))
        })
    }

    fn is_singleton(&self, object: &Expr) -> Expr {
        let is_kept = self.kept_objects().map(|(kept, _)| object.clone().equals(kept));
        is_new(object).choose(any(is_kept), has_tag(object, &self.tags.shared))
    }

    fn is_from_outside(&self, object: &Expr) -> Expr {
        let mut types: Vec<Type> = self.kept_objects().map(|it| self.table.erasure(it.1)).collect();
        types.retain(|ty| !self.table.is_open(ty));
        types.push(self.foreign_type());
        let fitting = self.tags.live().filter(|(tag, entry)| {
            (types.contains(&entry.ty) || self.is_provided(&entry.ty))
                && !self.tags.shared.contains(tag)
        });
        let tags: Vec<i32> = fitting.map(|(tag, _)| tag).collect();
        has_tag(object, &tags).and(is_new(object).negated())
    }
}

fn is_new(object: &Expr) -> Expr {
    Expr::apply(Op::IsNew, [object.clone()])
}
