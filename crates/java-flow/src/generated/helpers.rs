//! A framework hands the value of a place to the classes that its annotations name: a validator, a
//! converter, an adapter.

use hushflow_java_syntax::ast::ExprKind;
use hushflow_java_types::resolve::{ClassId, Type};

use super::callbacks::callbacks;

use crate::What;
use crate::builder::{Builder, Value};
use crate::library::Annotated;
use crate::symbols::{Job, Kind, Set};
use crate::types::Shape;
use crate::world::World;

impl World<'_> {
    pub(super) fn automatic_helpers(&self) -> Vec<ClassId> {
        let key = &self.library.frameworks.helpers.automatic;
        let is_automatic = |it: &Annotated| {
            it.argument(key).is_some_and(|it| self.table.sources.text(it.span) != "false")
        };
        let classes = self.classes.iter().copied();
        classes.filter(|&it| self.class_annotations(it).iter().any(is_automatic)).collect()
    }

    /// The project's classes that the annotations name, at any depth, and that a framework can make.
    pub(super) fn helpers(&self, annotations: &[Annotated]) -> Vec<ClassId> {
        let (table, mut found) = (self.table, Vec::new());
        for annotated in annotations.iter().flat_map(|it| it.nested()) {
            for value in annotated.values() {
                if let ExprKind::ClassLiteral(ty) = &value.kind {
                    found.extend(table.resolve_type(ty, annotated.within, None).class_id());
                }
            }
        }
        found.retain(|&it| self.is_own(it) && !table.class(it).is_abstract);
        found
    }
}

impl Builder<'_> {
    /// Generated code may call any method of the helper, on values with this taint.
    pub(super) fn run_any_method(&mut self, helper: ClassId, taint: Value) {
        let (table, receiver) = (self.table, self.shared(Set::Only(Kind::Project(helper))));
        let receiver = self.when(taint, receiver);
        for &id in self.world.own_ancestors(helper).flat_map(|it| &table.class(it).methods) {
            let (method, types) = (table.method(id), &table.signature(id).parameters);
            if method.has_body() && !method.is_constructor() && !types.is_empty() {
                self.noting(What::Call(id), |b| {
                    b.call_exact(Job::method(id), receiver, &vec![taint; types.len()])
                });
            }
        }
    }

    /// Runs each callback of the helper that may take the value or its items. What it throws fails
    /// the request.
    pub(super) fn hand_to(&mut self, helper: ClassId, value: Value, ty: &Type) {
        let table = self.table;
        let fits = |given: &Type, wanted: &Type| {
            table.is_subtype(&table.erasure(given.without_wildcard()), &table.erasure(wanted))
                || given.primitive().is_some_and(|it| table.unboxed(wanted) == Some(it))
        };
        for id in callbacks(self.world, helper) {
            let mut given = Vec::new();
            for wanted in &table.signature(id).parameters {
                let mut items = ty.arguments().iter().chain(ty.element());
                let takes_any = !ty.is_reference() && self.shape(wanted) == Shape::Any;
                given.push(match () {
                    _ if fits(ty, wanted) || takes_any => value,
                    _ if items.any(|it| fits(it, wanted)) => self.aside(|b| b.reach(value)),
                    _ => None,
                });
            }
            if given.iter().all(Option::is_none) {
                continue;
            }
            for (own, wanted) in given.iter_mut().zip(&table.signature(id).parameters) {
                let supplied = self.outside(wanted);
                *own = self.join([*own, supplied]);
            }
            let receiver = self.shared(Set::Only(Kind::Project(helper)));
            self.aside(|b| {
                b.noting(What::Call(id), |b| b.call_exact(Job::method(id), receiver, &given));
                b.fail(Some(b.handler));
            });
        }
    }
}
