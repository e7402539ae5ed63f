//! What the lists of signatures add to the class table, and what stays unknown beyond them.
//!
//! A listed class with no model keeps the origin `Missing`, and a listed member `is_missing`: their
//! types are known, and what they do is not.

use super::known::SUPPORT_PACKAGE;
use super::signatures::Listing;
use super::{Class, ClassId, MethodId, Origin, Table, Type};
use hushflow_java_syntax::ast::ClassKind;

impl Table<'_> {
    pub(super) fn listing(&self, class: ClassId) -> Option<Listing> {
        self.classes[class.0].listing
    }

    /// Whether the lists of signatures have the class, so that its name is the qualified one.
    pub fn is_listed(&self, class: ClassId) -> bool {
        self.listing(class).is_some()
    }

    pub(super) fn is_completely_listed(&self, class: ClassId) -> bool {
        self.listing(class).is_some_and(Listing::is_complete)
    }

    /// Whether it is one of the classes that the models share among themselves.
    pub(crate) fn is_internal(&self, class: ClassId) -> bool {
        self.name(class).starts_with(SUPPORT_PACKAGE)
    }

    pub(super) fn listed_class(&self, name: &str) -> Option<ClassId> {
        Listing::of(name).map(|_| self.missing_class(name))
    }

    /// The class with this binary name. It resolves no supertypes.
    pub(super) fn binary_class(&self, name: &str) -> ClassId {
        let member = |(outer, name)| self.declared_class(self.binary_class(outer), name);
        name.rsplit_once('$').and_then(member).unwrap_or_else(|| self.library_class(name))
    }

    /// The real class of a model, as it is listed. Its members have the model as their owner.
    pub(super) fn real_class(&self, model: ClassId) -> Option<&Class> {
        let slot = &self.classes[model.0];
        let listing = slot.listing.filter(|_| slot.origin == Origin::Model)?;
        let declare = || self.declare_listed(model, listing, Some(&self.class(model).decl));
        slot.real.get_or_init(|| declare().map(Box::new)).as_deref()
    }

    /// The methods with this name that a library's class declares, in its model or its signatures.
    pub fn library_methods(&self, class: ClassId, name: &str) -> Vec<MethodId> {
        [self.class(class).declared_methods(name), self.real_methods(class, name)].concat()
    }

    /// The methods with this name of a model's real class, whether or not the model has them.
    pub(crate) fn real_methods(&self, model: ClassId, name: &str) -> &[MethodId] {
        self.real_class(model).map_or(&[], |real| real.declared_methods(name))
    }

    /// The library's supertypes from which a user's class may inherit members that nothing shows.
    pub fn unknown_supertypes(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        let is_own = |class: ClassId| self.origin(class) == Origin::Source;
        let is_known = move |&class: &ClassId| {
            is_own(class) || self.is_completely_listed(class) || self.is_internal(class)
        };
        let all = if is_own(class) { self.ancestors(class) } else { &[] };
        all.iter().copied().filter(move |class| !is_known(class))
    }

    /// Whether a type may be a class that the build generates, and so extend one of the user's.
    /// Such a class has no source, and a package that starts as the user's does.
    pub(crate) fn may_be_generated_below(&self, ty: &Type, own: &Type) -> bool {
        let [Some(class), Some(own)] = [ty, own].map(|ty| self.erasure(ty).class_id()) else {
            return false;
        };
        let is_near = |&above: &ClassId| {
            let name = self.name(above);
            let mut steps = name.split('.').zip(self.class(own).unit.package.split('.')).take(2);
            self.origin(above) == Origin::Missing
                && !self.is_listed(above)
                && (!name.contains('.') || steps.all(|(a, b)| a == b))
        };
        self.origin(own) == Origin::Source
            && !self.class(own).is_final
            && self.class(own).kind != ClassKind::Enum
            && (self.class(own).is_interface() || !self.class(class).is_interface())
            && self.ancestors(class).iter().any(is_near)
    }

    /// The first class with no code, from this one upwards, that stands between it and a model.
    /// The model's code and fields then say nothing of the class's objects.
    pub(crate) fn unmodelled_below(&self, class: ClassId, model: ClassId) -> Option<ClassId> {
        if self.origin(model) != Origin::Model || &**self.name(model) == "java.lang.Object" {
            return None;
        }
        self.lineage(class)
            .find(|&it| self.origin(it) == Origin::Missing && self.is_subclass(it, model))
    }

    /// For a call that has no code to run: a made-up method of the receiver's library class, with
    /// the types of this call's operands and result. They bound what the library can reach.
    pub fn as_called<'a>(
        &self,
        id: MethodId,
        receiver: Option<&Type>,
        arguments: impl Iterator<Item = &'a Type>,
        result: &Type,
    ) -> MethodId {
        let method = self.method(id);
        let class = receiver.and_then(|ty| self.erasure(ty).class_id());
        let class =
            class.filter(|&it| !method.is_constructor() && self.is_subclass(it, method.owner));
        let owner = match class {
            _ if method.is_made_up() => return id,
            Some(class) if method.is_missing => {
                let mut above = self.ancestors(class).iter().copied();
                let is_holder = |&it: &ClassId| {
                    self.origin(it) != Origin::Source && self.is_subclass(it, method.owner)
                };
                above.find(is_holder)
            }
            Some(class) if self.origin(class) == Origin::Missing => {
                self.unmodelled_below(class, method.owner)
            }
            _ => method.is_missing.then_some(method.owner),
        };
        let Some(owner) = owner else { return id };
        let parameters = arguments.map(|ty| self.erasure_unless_unknown(ty)).collect();
        let result = self.erasure_unless_unknown(result);
        self.missing_method(owner, &method.name, parameters, result, method.is_static)
    }
}
