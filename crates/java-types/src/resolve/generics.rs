//! Type variables: their bounds, erasure, and substitution.

use std::sync::Arc;

use hushflow_logic::deep;

use super::{ClassId, Context, Generic, Table, Type, TypeVariable};
use hushflow_java_syntax::ast::TypeParameter;

/// What some type variables stand for.
#[derive(Clone, Debug, Default)]
pub struct Bindings(pub Vec<(TypeVariable, Type)>);

/// How many variables may bound each other in a row; more can only be a cycle.
const MAX_BOUNDS: usize = 64;

impl Bindings {
    pub fn get(&self, variable: TypeVariable) -> Option<&Type> {
        self.0.iter().find(|binding| binding.0 == variable).map(|binding| &binding.1)
    }

    pub fn apply(&self, ty: &Type) -> Type {
        let inner = |ty| deep(|| self.apply(ty));
        match ty {
            _ if self.0.is_empty() => ty.clone(),
            Type::Variable(variable) => self.get(*variable).unwrap_or(ty).clone(),
            Type::Class(class, arguments) if !arguments.is_empty() => {
                Type::Class(*class, arguments.iter().map(inner).collect())
            }
            Type::Array(element) => inner(element).array(),
            Type::Extends(bound) => Type::Extends(Arc::new(inner(bound))),
            Type::Super(bound) => Type::Super(Arc::new(inner(bound))),
            _ => ty.clone(),
        }
    }
}

impl Table<'_> {
    pub fn type_parameters(&self, owner: Generic) -> &[TypeParameter] {
        match owner {
            Generic::Class(class) => &self.class(class).decl.type_parameters,
            Generic::Method(method) => {
                self.method(method).decl.as_ref().map_or(&[], |decl| &decl.type_parameters)
            }
        }
    }

    pub fn type_variables(&self, owner: Generic) -> impl Iterator<Item = TypeVariable> {
        (0..self.type_parameters(owner).len()).map(move |index| TypeVariable { owner, index })
    }

    /// The class whose instances enclose those of this one. It causes no model to be parsed.
    pub fn instance_outer(&self, class: ClassId) -> Option<ClassId> {
        let class = self.name(class).contains('$').then(|| self.class(class))?;
        class.outer_field.and(class.outer)
    }

    /// What the arguments of a class's type stand for: its own variables, and then those of the
    /// classes of its enclosing instances (JLS 4.5).
    pub fn class_variables(&self, class: ClassId) -> impl Iterator<Item = TypeVariable> {
        let classes = std::iter::successors(Some(class), |&inner| self.instance_outer(inner));
        classes.flat_map(|class| self.type_variables(Generic::Class(class)))
    }

    fn is_generic(&self, class: ClassId) -> bool {
        self.class_variables(class).next().is_some()
    }

    /// The type of `this` in a class.
    pub fn own_type(&self, class: ClassId) -> Type {
        Type::Class(class, self.class_variables(class).map(Type::Variable).collect())
    }

    /// The type of a class with these arguments of its own, as a member of the type `around`.
    pub fn member_type(&self, class: ClassId, own: &[Type], around: Option<&Type>) -> Type {
        let Some(outer) = self.instance_outer(class).filter(|&outer| self.is_generic(outer)) else {
            return Type::Class(class, own.into());
        };
        match around.and_then(|around| self.view_as(around, outer)) {
            Some(view) if own.len() == self.type_parameters(Generic::Class(class)).len() => {
                Type::Class(class, own.iter().chain(view.arguments()).cloned().collect())
            }
            _ => Type::Class(class, own.into()),
        }
    }

    /// The type of the innermost class, from this one outwards, that has an inner class as a member.
    pub fn implied_outer(&self, inner: ClassId, from: ClassId) -> Option<Type> {
        let outer = self.instance_outer(inner)?;
        let found = self.enclosing(from).find(|&class| self.is_subclass(class, outer))?;
        Some(self.own_type(found))
    }

    /// The bounds as they are written.
    pub fn bounds(&self, variable: TypeVariable) -> Vec<Type> {
        let context = match variable.owner {
            Generic::Class(class) => Context::of(class, None),
            Generic::Method(method) => Context::of(self.method(method).owner, Some(method)),
        };
        let bounds = &self.type_parameters(variable.owner)[variable.index].bounds;
        bounds.iter().map(|bound| self.resolve_in(bound, context)).collect()
    }

    /// The types, none of them a variable or a wildcard, whose members a value of this type has.
    pub fn upper_bounds(&self, ty: &Type) -> Vec<Type> {
        let mut ty = ty.clone();
        for _ in 0..MAX_BOUNDS {
            ty = match ty {
                Type::Variable(variable) => match self.bounds(variable) {
                    bounds if bounds.len() > 1 && bounds.iter().all(|b| b.class_id().is_some()) => {
                        return bounds;
                    }
                    bounds => bounds.into_iter().next().unwrap_or_else(|| self.object()),
                },
                Type::Extends(bound) => (*bound).clone(),
                Type::Super(_) | Type::Unknown => break,
                _ => return vec![ty],
            };
        }
        vec![self.object()]
    }

    pub fn erasure(&self, ty: &Type) -> Type {
        match ty {
            Type::Void | Type::Null | Type::Primitive(_) => ty.clone(),
            Type::Class(class, _) => Type::class(*class),
            Type::Array(element) => self.erasure(element).array(),
            _ => self.erasure(&self.upper_bounds(ty)[0]),
        }
    }

    /// The erasure of a type in a method's signature, once the variables of its class are bound.
    /// Those may be the bounds of the method's own variables.
    pub fn member_erasure(&self, ty: &Type, bindings: &Bindings) -> Type {
        if let Type::Array(element) = ty {
            return self.member_erasure(element, bindings).array();
        }
        let bound = |ty: &Type| match ty {
            Type::Variable(it)
                if matches!(it.owner, Generic::Method(_)) && bindings.get(*it).is_none() =>
            {
                self.bounds(*it).into_iter().next()
            }
            _ => None,
        };
        let last = std::iter::successors(Some(ty.clone()), bound).take(MAX_BOUNDS).last();
        self.erasure(&bindings.apply(last.as_ref().unwrap_or(ty)))
    }

    pub fn erasure_unless_unknown(&self, ty: &Type) -> Type {
        if *ty == Type::Unknown { Type::Unknown } else { self.erasure(ty) }
    }

    /// The class's variables as a parameterised type binds them. A raw type binds their erasures.
    pub fn bindings(&self, ty: &Type) -> Bindings {
        let Type::Class(class, arguments) = ty else { return Bindings::default() };
        let bind = |(index, variable): (usize, TypeVariable)| {
            let erased = || self.erasure(&Type::Variable(variable));
            (variable, arguments.get(index).cloned().unwrap_or_else(erased))
        };
        let written = Bindings(self.class_variables(*class).enumerate().map(bind).collect());
        // A bare `?` has the bound of its variable (JLS 5.1.10).
        let captured = |(variable, argument): &(TypeVariable, Type)| match argument {
            Type::Extends(any)
                if self.is(any, "java.lang.Object")
                    && let [bound @ Type::Class(..)] = self.bounds(*variable).as_slice() =>
            {
                (*variable, Type::Extends(Arc::new(written.apply(bound))))
            }
            _ => (*variable, argument.clone()),
        };
        Bindings(written.0.iter().map(captured).collect())
    }

    /// Whether it names a generic class and gives no type arguments.
    pub fn is_raw(&self, ty: &Type) -> bool {
        matches!(ty, Type::Class(class, arguments)
            if arguments.is_empty() && self.is_generic(*class))
    }

    /// Whether the members of a class are erased when they are used through this type (JLS 4.8).
    pub fn is_raw_member(&self, receiver: &Type, owner: ClassId) -> bool {
        self.is_generic(owner)
            && self.view_as(receiver, owner).is_some_and(|view| self.is_raw(&view))
    }

    /// The supertype of `ty` whose class is `wanted`, with its type arguments.
    pub fn view_as(&self, ty: &Type, wanted: ClassId) -> Option<Type> {
        let inherits =
            |ty: &Type| ty.class_id().is_some_and(|class| self.is_subclass(class, wanted));
        let mut ty = self.upper_bounds(ty).into_iter().find(inherits)?;
        for _ in 0..=self.ancestors(ty.class_id()?).len() {
            let class = ty.class_id()?;
            if class == wanted {
                return Some(ty);
            } else if self.is_raw(&ty) {
                break;
            }
            ty = self.bindings(&ty).apply(self.supertypes(class).iter().find(|ty| inherits(ty))?);
        }
        Some(Type::class(wanted))
    }

    /// The variables of a member's class, as a receiver of this type binds them.
    pub fn member_bindings(&self, receiver: &Type, owner: ClassId) -> Bindings {
        if !self.is_generic(owner) {
            return Bindings::default();
        }
        self.view_as(receiver, owner).map(|view| self.bindings(&view)).unwrap_or_default()
    }
}
