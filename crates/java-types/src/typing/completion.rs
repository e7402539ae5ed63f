//! Finishes a call whose method is chosen: its type arguments, and the arguments that waited.

use hushflow_logic::deep;

use super::calls::{Argument, Callee, Pending};
use super::inference::Relation;
use super::typer::Typed;
use super::{Call, Construction, Expr, ExprKind, Typer};
use crate::resolve::Type;
use hushflow_java_syntax::ast;

impl Typer<'_> {
    pub(super) fn complete(&mut self, mut call: Pending, expected: Option<&Type>) -> Typed {
        let (table, span, name, method) = (self.table, call.span, call.name, call.method);
        if let Some(expected) = expected {
            self.relate(&mut call.inference, &call.result, Relation::Below, expected);
            call.inference.has_unknown_target = *expected == Type::Unknown;
        }
        let arguments = self.complete_arguments(&mut call)?;
        let inferred = self.final_solution(&call.inference).apply(&call.result);
        let typed = |receiver, arguments, is_virtual| {
            let ty = self.value_type(&inferred, &table.signature(method).result);
            ExprKind::Call(Box::new(Call {
                method,
                rivals: Vec::new(),
                name,
                receiver,
                arguments,
                is_virtual,
            }))
            .of(ty, span)
        };
        match call.callee {
            Callee::Static(None) => Ok(typed(None, arguments, false)),
            Callee::Static(Some(dropped)) => {
                Ok(typed(None, arguments, false).after(dropped.statement()))
            }
            Callee::Instance { receiver, is_virtual } => {
                Ok(typed(Some(receiver), arguments, is_virtual))
            }
            Callee::Constructor { links, creation } => self.created(
                creation,
                inferred,
                Construction { constructor: method, rivals: call.rivals, links, arguments },
                span,
            ),
        }
    }

    /// Types the arguments that waited, converts all, and packs the variadic ones.
    pub(super) fn complete_arguments(&mut self, call: &mut Pending) -> Typed<Vec<Expr>> {
        if !call.rivals.is_empty() {
            return call.arguments.drain(..).map(|it| self.completed(it, None)).collect();
        }
        let signature = self.table.signature(call.method);
        let parameters = &signature.parameters;
        let spread = signature.spread(call.arguments.len()).filter(|_| call.is_variadic);
        let declared = spread.as_ref().unwrap_or(parameters);
        let formals: Vec<Type> = declared.iter().map(|ty| call.bindings.apply(ty)).collect();
        let inference = &mut call.inference;
        let is_open = |pending: &Pending| pending.inference.occurs_in(&pending.result);
        let mut arguments = Vec::new();
        for (argument, formal) in call.arguments.drain(..).zip(&formals) {
            arguments.push(match argument {
                Argument::Pending(inner) if !is_open(&inner) => {
                    Argument::Value(deep(|| self.complete(*inner, None))?)
                }
                argument => argument,
            });
            if let Some(Argument::Value(value)) = arguments.last() {
                self.relate_value(inference, formal, &value.ty);
            }
        }
        let (mut values, mut types) = (Vec::new(), Vec::new());
        for (argument, formal) in arguments.into_iter().zip(&formals) {
            let expected = || self.solution(inference).apply(formal).without_wildcard().clone();
            let value = match argument {
                Argument::Value(value) => value,
                Argument::Function(function)
                    if !matches!(function.kind, ast::ExprKind::Conditional(..)) =>
                {
                    let interface =
                        self.for_function(inference).apply(formal).without_wildcard().clone();
                    self.infers_parameters = self.takes_inferred(inference, formal)
                        || matches!(&call.callee, Callee::Instance { receiver, .. } if self.is_rough(receiver));
                    let function = self.function(function, &interface)?;
                    self.learn_from(inference, formal, &function);
                    function.value
                }
                switch @ Argument::Switch(..) if inference.occurs_in(formal) => {
                    let value = self.completed(switch, None)?;
                    self.relate_value(inference, formal, &value.ty);
                    value
                }
                waiting => {
                    let value = self.completed(waiting, Some(&expected()))?;
                    self.relate_value(inference, formal, &value.ty);
                    value
                }
            };
            types.push(self.table.boxed(&value.ty));
            values.push(value);
        }
        let solution = self.final_solution(inference);
        let typed = values.into_iter().zip(formals.iter().zip(declared));
        let passed = typed.map(|(value, (formal, declared))| {
            self.passed(value, &solution.apply(formal), declared)
        });
        let mut values = passed.collect::<Typed<Vec<_>>>()?;
        if let (true, Some(last)) = (call.is_variadic, parameters.last()) {
            let inferred = solution.apply(&call.bindings.apply(last));
            let rest = values.split_off(parameters.len() - 1);
            let fits =
                |element| types[values.len()..].iter().all(|ty| self.table.is_subtype(ty, element));
            let ty = if inferred.element().is_some_and(fits) { &inferred } else { last };
            let joined = last.element().and_then(|it| self.erased_join(inference, it, call.span));
            let ty = joined.map_or_else(|| self.table.erasure(ty), Type::array);
            values.push(ExprKind::ArrayLiteral(rest).of(ty, call.span));
        }
        Ok(values)
    }
}
