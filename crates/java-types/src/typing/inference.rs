//! Infers the type arguments of one call from its arguments and its target.
//!
//! This is a small part of JLS 18. It serves to find members and overloads; a variable that it
//! cannot infer is erased.

use hushflow_ir::{Diagnostic, Span};

use super::Typer;
use crate::resolve::{Bindings, NAMELESS, Type, TypeVariable};

/// How the type that mentions the variables stands to the other one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Relation {
    Same,
    Above,
    Below,
}

#[derive(Default)]
pub(super) struct Inference {
    pub variables: Vec<TypeVariable>,
    /// Whether the call's value goes to a missing method, whose parameter may bind the variables.
    pub has_unknown_target: bool,
    bounds: Vec<(TypeVariable, Relation, Type)>,
}

impl Inference {
    pub fn of(variables: Vec<TypeVariable>) -> Inference {
        Inference { variables, ..Inference::default() }
    }

    pub fn occurs_in(&self, ty: &Type) -> bool {
        !self.variables.is_empty() && ty.mentions(&|variable| self.variables.contains(&variable))
    }
}

impl Typer<'_> {
    pub(super) fn relate(
        &self,
        inference: &mut Inference,
        formal: &Type,
        relation: Relation,
        actual: &Type,
    ) {
        let table = self.table;
        if !inference.occurs_in(formal)
            || matches!(actual.without_wildcard(), Type::Null | Type::Void | Type::Unknown)
        {
            return;
        }
        match (formal, actual) {
            (Type::Variable(variable), _) => {
                inference.bounds.push((*variable, relation, table.boxed(actual)))
            }
            (Type::Array(formal), Type::Array(actual)) if actual.is_reference() => {
                self.relate(inference, formal, relation, actual);
            }
            (Type::Extends(bound), Type::Super(_)) => {
                self.relate(inference, bound, Relation::Above, &table.object())
            }
            (Type::Extends(bound), _) => {
                self.relate(inference, bound, Relation::Above, actual.without_wildcard())
            }
            (Type::Super(bound), _) => {
                self.relate(inference, bound, Relation::Below, actual.without_wildcard())
            }
            (Type::Class(..), _) if relation == Relation::Below => {
                let view = actual.class_id().and_then(|class| table.view_as(formal, class));
                for (formal, actual) in
                    view.iter().flat_map(Type::arguments).zip(actual.arguments())
                {
                    let relation = match actual {
                        Type::Extends(_) => Relation::Below,
                        Type::Super(_) => Relation::Above,
                        _ => Relation::Same,
                    };
                    self.relate(
                        inference,
                        formal.without_wildcard(),
                        relation,
                        actual.without_wildcard(),
                    );
                }
            }
            (Type::Class(class, arguments), _) => {
                let view = table.view_as(actual, *class);
                for (formal, actual) in arguments.iter().zip(view.iter().flat_map(Type::arguments))
                {
                    self.relate(inference, formal, Relation::Same, actual);
                }
            }
            _ => {}
        }
    }

    /// A value of this type goes to a parameter or a result.
    pub(super) fn relate_value(&self, inference: &mut Inference, formal: &Type, actual: &Type) {
        let nameless = || Type::class(self.table.nameless_class());
        let actual = if *actual == Type::Unknown { nameless() } else { actual.clone() };
        self.relate(inference, formal, Relation::Above, &actual);
    }

    /// What is known so far. A variable of which nothing is known is bound to `Unknown`.
    pub(super) fn solution(&self, inference: &Inference) -> Bindings {
        let solve = |&variable: &TypeVariable| {
            let bounds = |wanted| {
                let own = inference.bounds.iter().filter(move |b| b.0 == variable && b.1 == wanted);
                own.map(|bound| bound.2.clone())
            };
            let is_vague =
                |ty: &Type| self.table.is(ty, "java.lang.Object") || self.table.is(ty, NAMELESS);
            let narrowest = |a, b| if self.table.is_subtype(&b, &a) { b } else { a };
            let solved = bounds(Relation::Same)
                .min_by_key(is_vague)
                .or_else(|| bounds(Relation::Above).reduce(|a, b| self.common_supertype(&a, &b)))
                .or_else(|| bounds(Relation::Below).reduce(narrowest));
            (variable, solved.unwrap_or(Type::Unknown))
        };
        Bindings(inference.variables.iter().map(solve).collect())
    }

    /// The solution so far, for the type of a function among the arguments.
    pub(super) fn for_function(&self, inference: &Inference) -> Bindings {
        let mut bindings = self.solution(inference);
        for (_, ty) in
            bindings.0.iter_mut().filter(|it| it.1 == Type::Unknown && inference.has_unknown_target)
        {
            *ty = Type::class(self.table.nameless_class());
        }
        bindings
    }

    /// The erasure of a variable that javac solves with an intersection of interfaces. That is the
    /// deepest of them. Among equals each version of javac has its own order, but for `Serializable`.
    pub(super) fn erased_join(&self, inference: &Inference, ty: &Type, span: Span) -> Option<Type> {
        let table = self.table;
        let own = || inference.bounds.iter().filter(|it| Type::Variable(it.0) == *ty);
        let below: Vec<_> = own().filter(|it| it.1 == Relation::Above).map(|it| &it.2).collect();
        let least = self.least_shared(&below);
        let is_intersection =
            least.len() > 1 && least.iter().all(|&it| table.class(it).is_interface());
        if !is_intersection || own().any(|it| it.1 == Relation::Same) {
            return None;
        }
        let deepest = least.iter().map(|&it| table.depth(it)).max()?;
        let first: Vec<_> =
            least.into_iter().filter(|&it| table.depth(it) == deepest).map(Type::class).collect();
        let serializable = first.iter().find(|it| table.is(it, "java.io.Serializable"));
        if serializable.is_none() && first.len() > 1 {
            let cause =
                Diagnostic::at(span, "the class of this call's array depends on the compiler");
            self.mark(cause.with_help("give the call its type argument"));
        }
        serializable.or(first.first()).cloned()
    }

    /// The solution, with the erasure for each variable of which nothing is known.
    pub(super) fn final_solution(&self, inference: &Inference) -> Bindings {
        let mut bindings = self.solution(inference);
        for (variable, ty) in bindings.0.iter_mut().filter(|binding| binding.1 == Type::Unknown) {
            *ty = self.table.erasure(&Type::Variable(*variable));
        }
        bindings
    }
}
