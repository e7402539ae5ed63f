//! Which method overrides which, and which one a call runs (JLS 8.4.8, 9.8, 15.12.4.4).

use super::{ClassId, MethodId, Origin, Table};
use hushflow_java_syntax::ast::Access;

impl Table<'_> {
    /// Whether one method overrides another from a class that has both.
    fn overrides_from(&self, class: ClassId, below: MethodId, above: MethodId) -> bool {
        let (lower, upper) = (self.method(below), self.method(above));
        // The bridge is in the class that first has both, and a subclass may see other signatures.
        let has_both = |&it: &ClassId| {
            it == class || (self.is_subclass(it, lower.owner) && self.is_subclass(it, upper.owner))
        };
        lower.name == upper.name
            && upper.is_virtual()
            && !lower.is_static
            && lower.access != Access::Private
            && self.inherits(lower.owner, upper.owner, upper.access)
            && (self.same_signature(lower.owner, below, above)
                || self
                    .lineage(class)
                    .take_while(has_both)
                    .any(|it| self.same_signature(it, below, above)))
    }

    pub fn overrides(&self, below: MethodId, above: MethodId) -> bool {
        let (lower, upper) = (self.method(below).owner, self.method(above).owner);
        lower != upper && self.is_subclass(lower, upper) && self.overrides_from(lower, below, above)
    }

    /// All methods that this one overrides, with the listed ones.
    pub fn overridden(&self, id: MethodId) -> Vec<MethodId> {
        let method = self.method(id);
        let above = self.ancestors(method.owner).iter();
        let named = above.flat_map(|&owner| self.methods_of(owner, &method.name));
        named.filter(|&other| self.overrides(id, other)).collect()
    }

    /// The methods of other supertypes that this one also stands for, in a class or an interface of the
    /// sources that inherits both (JLS 8.4.8.1, 9.4.1.3).
    pub fn also_implemented(&self, id: MethodId) -> Vec<MethodId> {
        let (method, mut found) = (self.method(id), Vec::new());
        let heirs = if method.is_static || method.is_constructor() {
            &[]
        } else {
            self.subclasses(method.owner)
        };
        for &heir in heirs.iter().filter(|&&it| self.supertypes(it).len() > 1) {
            let others = self.ancestors(heir).iter().filter(|&&it| {
                it != heir
                    && !self.is_subclass(method.owner, it)
                    && !self.is_subclass(it, method.owner)
            });
            let named = others.flat_map(|&it| self.methods_of(it, &method.name));
            let mut own = self.class(heir).declared_methods(&method.name).iter();
            if !own.any(|&it| self.overrides(it, id)) || method.is_abstract {
                found.extend(named.filter(|&other| self.overrides_from(heir, id, other)));
            }
        }
        found
    }

    /// What a virtual call runs on an object of this class (JLS 15.12.4.4). It may be abstract.
    /// `None` if a superclass could hold it unseen.
    pub fn implementation(&self, class: ClassId, id: MethodId) -> Option<MethodId> {
        let method = self.method(id);
        let lineage: Vec<ClassId> = self.lineage(class).collect();
        let mut family = vec![id];
        let (mut best, mut is_hidden, mut passes_library) = (None, false, false);
        for &owner in lineage.iter().rev() {
            if self.origin(owner) == Origin::Missing {
                // A model's code says nothing of a subclass that has none.
                is_hidden |= best.take().is_some() || !self.is_completely_listed(owner);
                passes_library = true;
            }
            for &other in self.class(owner).declared_methods(&method.name) {
                if other == id
                    || family.iter().any(|&above| {
                        let upper = self.method(above).owner;
                        (self.is_subclass(owner, upper) || self.class(upper).is_interface())
                            && upper != owner
                            && self.overrides_from(class, other, above)
                    })
                {
                    family.push(other);
                    (best, is_hidden) = (Some(other), false);
                }
            }
        }
        if is_hidden || best.is_some() {
            return best;
        }
        let found = self.default_method(class, id)?;
        if self.origin(self.method(found).owner) != Origin::Source {
            return (!passes_library).then_some(found);
        }
        // A method that a model leaves out wins over that of a user's interface.
        let mut real = lineage.iter().flat_map(|&owner| self.real_methods(owner, &method.name));
        let is_left_out = real.any(|&other| self.same_signature(class, other, found))
            || self.unknown_supertypes(class).any(|above| lineage.contains(&above));
        (!is_left_out).then_some(found)
    }

    /// The most specific declaration in the interfaces of a class; one with a body if there is one.
    fn default_method(&self, class: ClassId, id: MethodId) -> Option<MethodId> {
        let interfaces = self.ancestors(class).iter().map(|&owner| self.class(owner));
        let named = interfaces.filter(|owner| owner.is_interface());
        let named = named.flat_map(|owner| owner.declared_methods(&self.method(id).name)).copied();
        let all: Vec<_> = named.filter(|&m| m == id || self.overrides_from(class, m, id)).collect();
        let most_specific =
            all.iter().filter(|&&m| !all.iter().any(|&other| self.overrides(other, m)));
        most_specific.copied().min_by_key(|&method| self.method(method).is_abstract)
    }

    /// The one abstract method of a functional interface.
    pub fn functional_method(&self, interface: ClassId) -> Option<MethodId> {
        if !self.class(interface).is_interface() {
            return None;
        }
        let declared =
            self.ancestors(interface).iter().flat_map(|&owner| &self.class(owner).methods);
        let mut open = declared.copied().filter(|&id| {
            let is_of_object = |method: MethodId| {
                let method = self.method(method);
                !self.class(method.owner).is_interface() && method.access == Access::Public
            };
            self.method(id).is_abstract
                && !self.overridden(id).into_iter().any(is_of_object)
                && self.default_method(interface, id).is_some_and(|m| self.method(m).is_abstract)
        });
        let first = open.next()?;
        open.all(|other| self.method(other).name == self.method(first).name).then_some(first)
    }
}
