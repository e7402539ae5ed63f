//! `==` on references, where one side may be an object that the library keeps for all to use.
//!
//! The models make `Optional.empty()` or `UTF_8` themselves, so no input is one of them, although
//! a real one can be. So it is with a constant such as `Set.of(…)`. A proof therefore covers both answers.

use hushflow_ir::{Expr, Meaning};
use hushflow_logic::{Op, Sort};

use super::Lowerer;
use super::builder::{any, has_tag};
use super::kinds::Late;
use hushflow_java_types::resolve::{Origin, Type};

fn is_new(object: &Expr) -> Expr {
    Expr::apply(Op::IsNew, [object.clone()])
}

impl Lowerer<'_> {
    /// `a == b` in code. [`Self::identical`] may repeat the sides, so they are computed first.
    pub(super) fn compare_references(&mut self, types: [&Type; 2], a: Expr, b: Expr) -> Expr {
        let are_repeated = types.iter().all(|ty| self.may_hold_singleton(ty));
        let [a, b] = [a, b].map(|it| if are_repeated { self.atom(it, Sort::OBJECT) } else { it });
        self.identical(types, a, b)
    }

    /// `a == b` as an expression alone, which may stand under a quantifier.
    pub fn identical(&mut self, types: [&Type; 2], a: Expr, b: Expr) -> Expr {
        if !types.iter().all(|ty| self.may_hold_singleton(ty)) {
            return a.equals(b);
        }
        let [one_way, other_way] = [[&a, &b], [&b, &a]].map(|[given, kept]| {
            self.late(Late::IsGiven, given.clone()).and(self.late(Late::IsSingleton, kept.clone()))
        });
        let name = "is the library's own object";
        let is_it = self.function(name, &[Sort::OBJECT; 2], Sort::BOOL, Meaning::Mishap);
        let plain = a.clone().equals(b.clone());
        one_way.or(other_way).choose(Expr::Call(is_it, vec![a, b]), plain)
    }

    fn may_hold_singleton(&self, ty: &Type) -> bool {
        let is_library = |class| self.table.origin(class) != Origin::Source;
        !self.is_plain_value(ty) && self.table.erasure(ty).class_id().is_some_and(is_library)
    }

    /// The objects in the models' constants and in the user's fixed fields, each with its static type.
    fn kept_objects(&self) -> impl Iterator<Item = (Expr, &Type)> {
        self.state.fields.iter().filter_map(|&(id, variable)| {
            let (field, ty) = (self.table.field(id), self.table.field_type(id));
            let is_kept = field.is_static
                && field.is_final
                && (self.table.origin(field.owner) == Origin::Model
                    || self.statics.fixed.contains(&id))
                && &**self.table.name(field.owner) != "hushflow.Identity";
            (is_kept && self.may_hold_singleton(ty)).then_some((variable.into(), ty))
        })
    }

    pub(super) fn is_singleton(&self, object: &Expr) -> Expr {
        let is_kept = self.kept_objects().map(|(kept, _)| object.clone().equals(kept));
        is_new(object).choose(any(is_kept), has_tag(object, &self.kinds.shared))
    }

    /// Whether the object comes from outside, and has a class that does not tell it from a singleton.
    pub(super) fn is_given(&self, object: &Expr) -> Expr {
        let mut types: Vec<Type> = self.kept_objects().map(|it| self.table.erasure(it.1)).collect();
        types.retain(|ty| !self.table.is_open(ty));
        types.push(self.foreign_type());
        let fitting = self
            .kinds
            .live()
            .filter(|(tag, entry)| types.contains(&entry.ty) && !self.kinds.shared.contains(tag));
        let tags: Vec<i32> = fitting.map(|(tag, _)| tag).collect();
        has_tag(object, &tags).and(is_new(object).negated())
    }

    /// The tag of a library class whose objects a number identifies.
    pub(super) fn shared_tag(&mut self, ty: &Type) -> i32 {
        let tag = self.tag(ty);
        let class = &self.program.classes[tag as usize];
        if !class.has_text && class.boxed.is_none() && !self.kinds.shared.contains(&tag) {
            self.kinds.shared.push(tag);
        }
        tag
    }
}
