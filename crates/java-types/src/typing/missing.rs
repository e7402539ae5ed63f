//! Types the calls of methods that are nowhere declared.

use super::calls::{Argument, Receiver};
use super::overloads::Choice;
use super::typer::Typed;
use super::{Call, Expr, ExprKind, Typer};
use crate::resolve::{ClassId, MethodId, Origin, Type};
use hushflow_ir::{Diagnostic, Span};
use hushflow_java_syntax::ast::Name;

impl Typer<'_> {
    pub(super) fn missing_call(
        &mut self,
        choice: &Choice,
        receiver: Receiver,
        name: &Name,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Typed {
        let table = self.table;
        let known = self.methods(&receiver.ty, name);
        let is_own =
            |&method: &MethodId| table.origin(table.method(method).owner) == Origin::Source;
        if matches!(choice, Choice::Ambiguous) && known.iter().any(is_own) {
            return Err(Diagnostic::at(
                span,
                format!("cannot tell which overload of `{name}` this calls"),
            ));
        }
        let classes = self.member_classes(&receiver.ty);
        let Some(owner) = classes.iter().find_map(|&class| self.partial_ancestor(class)) else {
            let what = if known.is_empty() { "method" } else { "fitting overload of" };
            return Err(self.no_member(&receiver.ty, what, name, span));
        };
        // Overloads that agree on their result type still give it.
        let mut results = known.iter().map(|&method| &table.signature(method).result);
        let first = results
            .next()
            .filter(|ty| matches!(choice, Choice::Ambiguous) && !ty.mentions(&|_| true));
        let result =
            first.filter(|&ty| results.all(|other| other == ty)).cloned().unwrap_or(Type::Unknown);
        let is_static = receiver.value.is_none();
        let (method, arguments) = self.missing_method(
            owner,
            name,
            arguments,
            table.erasure_unless_unknown(&result),
            is_static,
        )?;
        let call = Call {
            method,
            rivals: Vec::new(),
            name: span,
            receiver: receiver.value,
            arguments,
            is_virtual: false,
        };
        Ok(ExprKind::Call(Box::new(call)).of(result, span))
    }

    pub(super) fn missing_method(
        &mut self,
        owner: ClassId,
        name: &Name,
        arguments: Vec<Argument>,
        result: Type,
        is_static: bool,
    ) -> Typed<(MethodId, Vec<Expr>)> {
        let arguments = arguments.into_iter().map(|argument| {
            let value = self.completed(argument, Some(&Type::Unknown))?;
            if value.ty == Type::Void {
                Err(self.mismatch(&value, &self.table.object()))
            } else {
                Ok(value)
            }
        });
        let arguments: Vec<Expr> = arguments.collect::<Typed<_>>()?;
        let parameters = arguments.iter().map(|value| self.table.erasure_unless_unknown(&value.ty));
        Ok((
            self.table.missing_method(owner, name, parameters.collect(), result, is_static),
            arguments,
        ))
    }
}
