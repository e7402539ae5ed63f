//! Fields and methods: their types, and which of them a class inherits (JLS 8.3, 8.4.8).

use std::sync::{Arc, PoisonError};

use hushflow_ir::Diagnostic;

use super::{ClassId, FieldId, MethodId, Origin, Signature, Table, Type};
use hushflow_java_syntax::ast::Access;

impl Table<'_> {
    pub fn field_type(&self, id: FieldId) -> &Type {
        let field = self.field(id);
        field.ty.get_or_init(|| match &field.decl {
            Some(decl) => self.resolve_type(&decl.ty, field.owner, None),
            None => Type::Unknown,
        })
    }

    pub fn signature(&self, id: MethodId) -> &Signature {
        let method = self.method(id);
        method.signature.get_or_init(|| {
            let resolve = |ty| self.resolve_type(ty, method.owner, Some(id));
            let parameters = method.decl.as_ref().map_or(&[][..], |decl| &decl.parameters);
            Signature {
                parameters: parameters.iter().map(|parameter| resolve(&parameter.ty)).collect(),
                names: parameters.iter().map(|parameter| parameter.name.clone()).collect(),
                result: method.decl.as_ref().map_or(Type::Void, |decl| resolve(&decl.result)),
                is_variadic: parameters.last().is_some_and(|parameter| parameter.is_variadic),
            }
        })
    }

    /// The exceptions that a method declares, if that is known.
    pub fn thrown(&self, id: MethodId) -> Option<&[Type]> {
        let method = self.method(id);
        if self.origin(method.owner) == Origin::Model && !method.is_missing {
            // A model declares only what its own code throws.
            let above = self.ancestors(method.owner).iter();
            let listed = above.flat_map(|&owner| self.methods_of(owner, &method.name));
            let mut listed = listed.filter(|&other| self.method(other).is_missing);
            return self.thrown(listed.find(|&it| self.same_signature(method.owner, it, id))?);
        }
        let resolve = || {
            let is_sure = !method.is_missing || self.is_completely_listed(method.owner);
            let decl = method.decl.as_ref().filter(|decl| is_sure || !decl.throws.is_empty())?;
            Some(
                decl.throws
                    .iter()
                    .map(|ty| self.resolve_type(ty, method.owner, Some(id)))
                    .collect(),
            )
        };
        method.thrown.get_or_init(resolve).as_deref()
    }

    pub fn outer_field(&self, class: ClassId) -> Option<FieldId> {
        self.class(class).outer_field
    }

    pub fn top_level_of(&self, class: ClassId) -> ClassId {
        self.enclosing(class).last().unwrap_or(class)
    }

    /// The class and those around it, outwards.
    pub fn enclosing(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&class| self.class(class).outer)
    }

    /// Why the code of a class cannot be taken as it is written, if it cannot.
    pub fn rewriting(&self, class: ClassId) -> Option<&Diagnostic> {
        self.enclosing(class).find_map(|it| self.class(it).decl.rewritten.as_ref())
    }

    fn same_package(&self, a: ClassId, b: ClassId) -> bool {
        self.class(a).unit.package == self.class(b).unit.package
    }

    /// Whether a class has a member that an ancestor declares with this access.
    pub(super) fn inherits(&self, class: ClassId, owner: ClassId, access: Access) -> bool {
        match access {
            _ if class == owner => true,
            Access::Private => false,
            Access::Package => self.same_package(class, owner),
            Access::Protected | Access::Public => true,
        }
    }

    /// Whether code in a class may use a member (JLS 6.6).
    pub fn may_access(&self, from: ClassId, owner: ClassId, access: Access) -> bool {
        match access {
            Access::Public => true,
            Access::Private => self.top_level_of(from) == self.top_level_of(owner),
            Access::Package => self.same_package(from, owner),
            Access::Protected => {
                self.same_package(from, owner)
                    || self.enclosing(from).any(|class| self.is_subclass(class, owner))
            }
        }
    }

    /// A field that the class declares or inherits.
    pub fn find_field(&self, class: ClassId, name: &str) -> Option<FieldId> {
        self.class(class).declared_field(name).or_else(|| {
            let declared = |owner| {
                let own = self.class(owner).declared_field(name);
                let is_shown = |&id: &FieldId| self.field(id).access >= Access::Protected;
                let real = || self.real_class(owner)?.declared_field(name);
                own.filter(is_shown).or_else(real).or(own)
            };
            let is_inherited =
                |&id: &FieldId| self.inherits(class, self.field(id).owner, self.field(id).access);
            let all: Vec<_> =
                self.ancestors(class).iter().filter_map(|&owner| declared(owner)).collect();
            let hides = |a: FieldId, b: FieldId| {
                a != b && self.is_subclass(self.field(a).owner, self.field(b).owner)
            };
            let visible =
                all.iter().copied().filter(|&id| !all.iter().any(|&other| hides(other, id)));
            visible.into_iter().find(is_inherited)
        })
    }

    /// The methods with this name that the class declares or inherits from sources and models.
    pub fn methods_named(&self, class: ClassId, name: &str) -> Vec<MethodId> {
        let all = self.callable_methods(class, name);
        all.iter().copied().filter(|&id| !self.method(id).is_missing).collect()
    }

    /// The methods with this name that the class declares or inherits, with the listed ones.
    pub fn callable_methods(&self, class: ClassId, name: &str) -> Arc<[MethodId]> {
        let cache = &self.class(class).callable;
        if let Some(known) = cache.read().unwrap_or_else(PoisonError::into_inner).get(name) {
            return known.clone();
        }
        let found: Arc<[MethodId]> = self.collect_methods(class, name).into();
        cache.write().unwrap_or_else(PoisonError::into_inner).insert(name.into(), found.clone());
        found
    }

    /// Those that the class itself declares, and then those of its real class if it is a model.
    pub(super) fn methods_of(&self, class: ClassId, name: &str) -> impl Iterator<Item = MethodId> {
        self.class(class)
            .declared_methods(name)
            .iter()
            .chain(self.real_methods(class, name))
            .copied()
    }

    fn collect_methods(&self, class: ClassId, name: &str) -> Vec<MethodId> {
        let owners = if name == "<init>" { &[class] } else { self.ancestors(class) };
        let declared = owners.iter().flat_map(|&owner| self.class(owner).declared_methods(name));
        let real = owners.iter().flat_map(|&owner| self.real_methods(owner, name));
        let is_of_own_interface = |id| {
            let owner = self.class(self.method(id).owner);
            owner.origin == Origin::Source && owner.is_interface()
        };
        let mut found: Vec<MethodId> = Vec::new();
        for (&id, fills_in) in declared.map(|id| (id, false)).chain(real.map(|id| (id, true))) {
            let (method, owner) = (self.method(id), self.method(id).owner);
            if !self.inherits(class, owner, method.access)
                || (owner != class && self.class(owner).is_interface() && method.is_static)
                || (fills_in && found.iter().any(|&other| self.stands_for(other, id)))
            {
                continue;
            }
            let is_same = |other: &&mut MethodId| {
                let earlier = self.method(**other);
                (earlier.owner != owner || earlier.is_missing != method.is_missing)
                    && self.same_signature(class, **other, id)
            };
            match found.iter_mut().find(is_same) {
                // A class's method wins over that of a user's interface.
                Some(other)
                    if fills_in
                        && is_of_own_interface(*other)
                        && !self.class(owner).is_interface() =>
                {
                    *other = id
                }
                // A model may inherit what its real class overrides.
                Some(other) if fills_in && !self.method(*other).is_missing => {}
                Some(other) if self.is_subclass(owner, self.method(*other).owner) => *other = id,
                // Of abstract methods with one signature, that with the narrowest result counts.
                Some(other)
                    if self.method(*other).is_abstract && self.has_narrower_result(id, *other) =>
                {
                    *other = id
                }
                Some(_) => {}
                None => found.push(id),
            }
        }
        found
    }

    /// Whether a model's variadic method takes the calls of a real one, as `List.of(E...)` does.
    fn stands_for(&self, model: MethodId, real: MethodId) -> bool {
        let (ours, theirs) = (self.signature(model), self.signature(real));
        let spread =
            ours.spread(theirs.parameters.len()).filter(|_| !self.method(model).is_missing);
        let is_same = |(a, b): (&Type, &Type)| self.erasure(a) == self.erasure(b);
        spread.is_some_and(|spread| spread.iter().zip(&theirs.parameters).all(is_same))
    }

    pub(crate) fn has_narrower_result(&self, a: MethodId, b: MethodId) -> bool {
        let (a, b) = (&self.signature(a).result, &self.signature(b).result);
        self.is_subtype(a, b) && !self.is_subtype(b, a)
    }

    /// Whether two methods take the same erased parameters, as members of a class.
    pub(crate) fn same_signature(&self, class: ClassId, a: MethodId, b: MethodId) -> bool {
        let parameters = |method| &self.signature(method).parameters;
        if parameters(a).len() != parameters(b).len() {
            return false;
        }
        let as_declared = |method| parameters(method).iter().map(|ty| self.erasure(ty));
        let as_member = |method| {
            let bindings = self.member_bindings(&self.own_type(class), self.method(method).owner);
            parameters(method).iter().map(move |ty| self.member_erasure(ty, &bindings))
        };
        // One missing class may go by its simple name in one file and its full name in another.
        let alike = |(a, b): (Type, Type)| a == b || self.may_be_same(&a, &b);
        as_declared(a).zip(as_declared(b)).all(alike) || as_member(a).zip(as_member(b)).all(alike)
    }

    /// Whether the types differ only in that one gives a missing class a longer name, or in
    /// which of several namesakes they mean.
    pub fn may_be_same(&self, a: &Type, b: &Type) -> bool {
        match (a, b) {
            (Type::Array(a), Type::Array(b)) => self.may_be_same(a, b),
            (Type::Class(a, _), Type::Class(b, _)) => {
                let ends = |long: ClassId, short: ClassId| {
                    let rest = self.name(long).strip_suffix(&**self.name(short));
                    rest.is_some_and(|rest| rest.ends_with(['.', '$']))
                };
                let are_missing = [a, b]
                    .iter()
                    .all(|it| self.origin(**it) == Origin::Missing && !self.is_listed(**it));
                (are_missing && (ends(*a, *b) || ends(*b, *a))) || self.namesakes(*a).contains(b)
            }
            _ => false,
        }
    }
}
