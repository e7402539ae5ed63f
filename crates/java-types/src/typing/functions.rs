//! Types lambdas (JLS 15.27), and what they share with method references.

use std::sync::Arc;

use hushflow_ir::{Diagnostic, Span};
use hushflow_logic::deep;

use super::bodies::settled;
use super::calls::Argument;
use super::inference::{Inference, Relation};
use super::typer::{Closure, Jumps, Results, Typed};
use super::{Expr, ExprKind, Lambda, Local, Stmt, StmtKind, Target, Typer};
use crate::resolve::{Bindings, MethodId, NAMELESS, Origin, Type};
use hushflow_java_syntax::ast::{self, LambdaBody, TypeName};

/// The method of a functional interface, as a parameterisation of it has it.
pub(super) struct Descriptor {
    /// `None` if the interface is missing.
    pub method: Option<MethodId>,
    pub parameters: Vec<Type>,
    pub result: Type,
}

/// A typed function, with what it shows of its interface's type arguments.
pub(super) struct Function {
    pub value: Expr,
    parameters: Vec<Type>,
    results: Vec<Type>,
}

/// What a function would give as the argument of one overload.
pub(super) struct Trial {
    pub result: Type,
    pub gives_references: bool,
}

/// How many trials may be open at once. Each level multiplies the work.
const MAX_TRIALS: usize = 3;

pub(super) fn is_function(expr: &ast::Expr) -> bool {
    match &expr.kind {
        ast::ExprKind::Lambda(_) | ast::ExprKind::Reference(..) => true,
        ast::ExprKind::Conditional(_, a, b) => [a, b]
            .iter()
            .any(|arm| matches!(arm.kind, ast::ExprKind::Lambda(_) | ast::ExprKind::Reference(..))),
        _ => false,
    }
}

/// Whether the statement's first `return`, if it has one, gives a value.
fn returns_value(statement: &ast::Stmt) -> Option<bool> {
    use ast::StmtKind::*;
    let parts: Vec<&ast::Stmt> = match &statement.kind {
        Return(value) => return Some(value.is_some()),
        Block(statements) => statements.iter().collect(),
        Commented(_, body) | ForEach(_, _, body) | Labelled(_, body) | Synchronized(_, body) => {
            vec![body]
        }
        If(_, then, otherwise) => std::iter::once(&**then).chain(otherwise.as_deref()).collect(),
        Loop(repeated) => vec![&repeated.body],
        Switch(switch) => switch.cases.iter().flat_map(|case| &case.body).collect(),
        Try(attempt) => {
            let handlers = attempt.catches.iter().map(|catch| &catch.body);
            std::iter::once(&attempt.body).chain(handlers).chain(&attempt.finally).collect()
        }
        _ => Vec::new(),
    };
    deep(|| parts.into_iter().find_map(returns_value))
}

impl Typer<'_> {
    fn descriptor(&self, interface: &Type) -> Option<Descriptor> {
        let table = self.table;
        let class = interface.class_id();
        let Some(method) = class.and_then(|class| table.functional_method(class)) else {
            let is_missing =
                *interface == Type::Unknown || class.is_some_and(|class| table.is_opaque(class));
            return is_missing.then(|| Descriptor {
                method: None,
                parameters: Vec::new(),
                result: Type::Unknown,
            });
        };
        let ground = Type::Class(
            class?,
            interface.arguments().iter().map(|ty| ty.without_wildcard().clone()).collect(),
        );
        let bindings: Bindings = table.member_bindings(&ground, table.method(method).owner);
        let signature = table.signature(method);
        let parameters = signature.parameters.iter().map(|ty| bindings.apply(ty)).collect();
        Some(Descriptor {
            method: Some(method),
            parameters,
            result: bindings.apply(&signature.result),
        })
    }

    /// Whether a function has the right shape for a parameter (JLS 15.12.2.1).
    pub(super) fn may_implement(&mut self, function: &ast::Expr, parameter: &Type) -> bool {
        let Some(descriptor) = self.descriptor(parameter) else {
            return matches!(parameter, Type::Variable(_));
        };
        let (count, is_void) = (descriptor.parameters.len(), descriptor.result == Type::Void);
        match &function.kind {
            _ if descriptor.method.is_none() => true,
            ast::ExprKind::Lambda(lambda) if lambda.parameters.len() != count => false,
            ast::ExprKind::Lambda(lambda) => match &lambda.body {
                LambdaBody::Block(block) => match (returns_value(block), &block.kind) {
                    (Some(has_value), _) => has_value != is_void,
                    (None, ast::StmtKind::Block(all)) => {
                        is_void
                            || all
                                .last()
                                .is_some_and(|last| matches!(last.kind, ast::StmtKind::Throw(_)))
                    }
                    _ => is_void,
                },
                LambdaBody::Expr(value) => {
                    use ast::ExprKind::{Assign, Call, New, Step};
                    !is_void || matches!(value.kind, Call(_) | New(_) | Assign(..) | Step { .. })
                }
            },
            ast::ExprKind::Reference(target, _, name) => self.may_take(target, name, count),
            _ => true,
        }
    }

    /// Types a function for a parameter and forgets it. `None` if its results do not fit.
    pub(super) fn trial(&mut self, expr: &ast::Expr, parameter: &Type) -> Option<Trial> {
        let result = self.descriptor(parameter).filter(|_| self.trials < MAX_TRIALS)?.result;
        let before = (self.checkpoint(), self.misfits);
        self.trials += 1;
        let function = self.function(expr, parameter);
        self.trials -= 1;
        // With other parameters, its expressions may have other types.
        self.postponed.clear();
        self.standalone.clear();
        self.reference_arms
            .retain(|span, _| !(expr.span.start..expr.span.end).contains(&span.start));
        self.forget_since(before.0);
        let fits = std::mem::replace(&mut self.misfits, before.1) == before.1;
        let gives_references =
            function.ok().filter(|_| fits)?.results.iter().any(Type::is_reference);
        Some(Trial { result, gives_references })
    }

    /// Whether the parameters of a function for this formal type depend on the variables.
    pub(super) fn takes_inferred(&self, inference: &Inference, formal: &Type) -> bool {
        let takes = |it: Descriptor| it.parameters.iter().any(|ty| inference.occurs_in(ty));
        inference.occurs_in(formal) && self.descriptor(formal).is_none_or(takes)
    }

    pub(super) fn learn_from(&self, inference: &mut Inference, formal: &Type, function: &Function) {
        let Some(descriptor) = self.descriptor(formal).filter(|_| inference.occurs_in(formal))
        else {
            return;
        };
        for (formal, actual) in descriptor.parameters.iter().zip(&function.parameters) {
            self.relate(inference, formal, Relation::Below, actual);
        }
        for actual in &function.results {
            self.relate_value(inference, &descriptor.result, actual);
        }
    }

    /// Type arguments of the interface that are still to be inferred are `Unknown`.
    pub(super) fn function(&mut self, expr: &ast::Expr, interface: &Type) -> Typed<Function> {
        let span = expr.span;
        let is_inferred = std::mem::take(&mut self.infers_parameters);
        let Some(mut descriptor) = self.descriptor(interface) else {
            let name = self.table.type_name(interface);
            self.mark(Diagnostic::at(span, format!("`{name}` is not a functional interface")));
            return self.function(expr, &Type::Unknown);
        };
        match &expr.kind {
            ast::ExprKind::Lambda(lambda) => {
                if descriptor.method.is_none() {
                    descriptor.parameters = vec![Type::Unknown; lambda.parameters.len()];
                }
                let Some(parameters) = self.lambda_parameters(lambda, &descriptor) else {
                    let cause = "the parameters of this lambda do not fit its interface";
                    self.mark(Diagnostic::at(span, cause));
                    return self.function(expr, &Type::Unknown);
                };
                let implicit =
                    lambda.parameters.iter().filter(|it| matches!(it.ty, TypeName::Inferred));
                self.rough.extend(implicit.filter(|_| is_inferred).map(|it| it.span));
                Ok(self.closure(interface, &descriptor, parameters, span, |typer, _| match &lambda
                    .body
                {
                    LambdaBody::Block(block) => typer.statement(block),
                    LambdaBody::Expr(value) => {
                        let result = typer.argument(value).and_then(|value| typer.result(value));
                        settled(result, value.span)
                    }
                }))
            }
            ast::ExprKind::Reference(target, given, name) => {
                let given = self.resolve_all(given);
                self.rough.extend(is_inferred.then_some(span));
                self.scoped(|typer| {
                    typer.reference(target, given, name, interface, descriptor, span)
                })
            }
            _ => Err(Diagnostic::at(span, "this is not a function")),
        }
    }

    fn lambda_parameters(
        &self,
        lambda: &ast::Lambda,
        descriptor: &Descriptor,
    ) -> Option<Vec<Arc<Local>>> {
        if lambda.parameters.len() != descriptor.parameters.len() {
            return None;
        }
        let pairs = lambda.parameters.iter().zip(&descriptor.parameters);
        pairs
            .map(|(parameter, given)| {
                let ty = match (&parameter.ty, given) {
                    (TypeName::Inferred, Type::Unknown) if descriptor.method.is_some() => {
                        self.table.object()
                    }
                    (TypeName::Inferred, _) if self.table.is(given, NAMELESS) => Type::Unknown,
                    (TypeName::Inferred, _) => given.clone(),
                    (written, _) => self.resolve(written),
                };
                let fits = descriptor.method.is_none() || ty.primitive() == given.primitive();
                fits.then(|| Local::parameter(parameter, ty))
            })
            .collect()
    }

    /// The body of a function that is one expression.
    pub(super) fn result(&mut self, value: Argument) -> Typed<StmtKind> {
        let expected = self.jumps.returns.as_ref().and_then(|returns| returns.expected.clone());
        let value = self.completed(value, expected.as_ref())?;
        if expected == Some(Type::Void)
            || (value.ty == Type::Void && expected == Some(Type::Unknown))
        {
            return Ok(StmtKind::Expr(self.discarded(value)));
        }
        self.returned(value)
    }

    pub(super) fn closure(
        &mut self,
        interface: &Type,
        descriptor: &Descriptor,
        parameters: Vec<Arc<Local>>,
        span: Span,
        body: impl FnOnce(&mut Self, &[Arc<Local>]) -> Stmt,
    ) -> Function {
        // The body of a lambda is a method of its own, which is not copied.
        let is_copied = std::mem::take(&mut self.is_copied);
        if is_copied {
            let cause = "javac copies this lambda, and each copy has its own class and object";
            self.mark(
                Diagnostic::at(span, cause).with_help("make it in a method, and call that here"),
            );
        }
        let expected = Some(descriptor.result.clone());
        let returns = Some(Results { target: Target::RETURN, expected, seen: Vec::new() });
        let outer = std::mem::replace(&mut self.jumps, Jumps { returns, ..Jumps::default() });
        self.closures.push(Closure { first_variable: self.variables.len(), ..Closure::default() });
        let body = self.scoped(|typer| {
            typer.bind_all(parameters.clone());
            typer.marking(|typer| body(typer, &parameters))
        });
        self.is_copied = is_copied;
        let Closure { captures, captures_this, .. } = self.closures.pop().unwrap_or_default();
        let results =
            std::mem::replace(&mut self.jumps, outer).returns.into_iter().flat_map(|r| r.seen);
        let types = parameters.iter().map(|parameter| parameter.ty.clone()).collect();
        let lambda = Arc::new(Lambda {
            span,
            interface: self.table.erasure_unless_unknown(interface),
            implements: descriptor.method,
            within: (self.class, self.method),
            parameters,
            captures,
            captures_this,
            result: descriptor.result.clone(),
            body,
        });
        if self.table.origin(self.class) == Origin::Source {
            self.lambdas.push(lambda.clone());
        }
        let value = ExprKind::Lambda(lambda).of(interface.clone(), span);
        Function { value, parameters: types, results: results.map(|result| result.0).collect() }
    }
}
