//! Types method references (JLS 15.13). Each becomes a lambda.

use super::bodies::settled;
use super::calls::{Argument, Receiver};
use super::functions::{Descriptor, Function};
use super::overloads::Choice;
use super::typer::Typed;
use super::{ExprKind, Local, StmtKind, Typer};
use crate::resolve::{MethodId, Origin, Type};
use hushflow_ir::{Diagnostic, Span};
use hushflow_java_syntax::ast::{self, Name};
use std::sync::Arc;

impl Typer<'_> {
    /// Whether a reference could name a method for this many arguments.
    pub(super) fn may_take(&mut self, target: &ast::Expr, name: &Name, count: usize) -> bool {
        let mut first = target;
        while let ast::ExprKind::Select(earlier, _) = &first.kind {
            first = earlier;
        }
        // Only a name can be typed twice at no cost.
        let ast::ExprKind::Name(_) = first.kind else { return true };
        let Ok(receiver) = self.receiver(target) else { return true };
        let table = self.table;
        let methods = self.methods(&receiver.ty, name);
        methods.is_empty()
            || methods.iter().any(|&id| {
                let (method, signature) = (table.method(id), table.signature(id));
                let is_unbound =
                    receiver.value.is_none() && !method.is_static && !method.is_constructor();
                signature.is_variadic
                    || signature.parameters.len() + usize::from(is_unbound) == count
            })
    }

    pub(super) fn reference(
        &mut self,
        target: &ast::Expr,
        given: Vec<Type>,
        name: &Name,
        interface: &Type,
        mut descriptor: Descriptor,
        span: Span,
    ) -> Typed<Function> {
        let Receiver { ty, value, is_super, .. } = self.receiver(target)?;
        // The receiver is evaluated and checked once, when the reference is.
        let bound = value.map(|value| (self.declare(&"$receiver".into(), span, ty.clone()), value));
        let index = bound.as_ref().map(|_| self.variables.len() - 1);
        self.fill_parameters(&mut descriptor, &ty, name, bound.is_some(), span)?;
        let parameter =
            |(n, ty): (usize, &Type)| Local::new(format!("${n}").into(), span, ty.clone(), None);
        let parameters = descriptor.parameters.iter().enumerate().map(parameter).collect();
        let mut function =
            self.closure(interface, &descriptor, parameters, span, |typer, parameters| {
                let value = index.map(|index| typer.use_variable(index, span));
                let call = typer.referenced_call(
                    Receiver { ty, value, is_super, given },
                    name,
                    parameters,
                    span,
                );
                settled(call.and_then(|call| typer.result(call)), span)
            });
        if let Some((local, value)) = bound {
            function.value =
                function.value.after(StmtKind::Declare(local, value.non_null()).at(span));
        }
        Ok(function)
    }

    /// Where the interface does not give the types of the parameters, a method that is not
    /// overloaded does.
    fn fill_parameters(
        &self,
        descriptor: &mut Descriptor,
        ty: &Type,
        name: &Name,
        is_bound: bool,
        span: Span,
    ) -> Typed<()> {
        let table = self.table;
        let own = |id: MethodId| {
            let method = table.method(id);
            let is_unbound = !is_bound && !method.is_static && !method.is_constructor();
            let declared = table.signature(id).parameters.iter().map(|ty| table.erasure(ty));
            is_unbound.then(|| ty.clone()).into_iter().chain(declared).collect::<Vec<_>>()
        };
        let mut lists: Vec<_> = self.methods(ty, name).into_iter().map(own).collect();
        if descriptor.method.is_none() {
            descriptor.parameters = match lists.as_slice() {
                _ if ty.element().is_some() && &**name == "<init>" => vec![Type::INT],
                [only] => only.clone(),
                _ if ty.class_id().is_some_and(|class| table.origin(class) == Origin::Source) => {
                    return Err(Diagnostic::at(
                        span,
                        format!("cannot tell which `{name}` this names"),
                    ));
                }
                // Whichever library method it is, the default for calls with no model covers it.
                _ => vec![Type::Unknown],
            };
            return Ok(());
        }
        lists.retain(|list| list.len() == descriptor.parameters.len());
        for (index, given) in descriptor.parameters.iter_mut().enumerate() {
            if *given == Type::Unknown {
                *given = if let [only] = lists.as_slice() {
                    table.boxed(&only[index])
                } else {
                    table.object()
                };
            }
        }
        Ok(())
    }

    fn referenced_call(
        &mut self,
        mut receiver: Receiver,
        name: &Name,
        parameters: &[Arc<Local>],
        span: Span,
    ) -> Typed<Argument<'static>> {
        let table = self.table;
        let mut arguments: Vec<_> =
            parameters.iter().map(|local| Argument::Value(local.read(span))).collect();
        if &**name == "<init>" {
            if let (Type::Array(_), [length]) = (&receiver.ty, parameters) {
                let length = self.coerce(length.read(span), &Type::INT)?;
                return Ok(Argument::Value(ExprKind::NewArray(vec![length]).of(receiver.ty, span)));
            }
            let is_diamond = table.is_raw(&receiver.ty);
            return self.instantiate(
                Receiver { value: None, ..receiver },
                is_diamond,
                arguments,
                None,
                span,
            );
        }
        if let (None, Some(first)) = (&receiver.value, parameters.first()) {
            let (statics, instance): (Vec<_>, Vec<_>) = self
                .methods(&receiver.ty, name)
                .into_iter()
                .partition(|&id| table.method(id).is_static);
            let is_static =
                !matches!(self.choose(&statics, None, &receiver.given, &arguments), Choice::None);
            let may_be_receiver = table.is_subtype(&table.boxed(&first.ty), &receiver.ty);
            if !is_static && (may_be_receiver || !instance.is_empty()) {
                let view = receiver.ty.class_id().and_then(|class| table.view_as(&first.ty, class));
                let ty = view.filter(|_| table.is_raw(&receiver.ty)).unwrap_or(receiver.ty);
                receiver = Receiver {
                    given: receiver.given,
                    ..Receiver::of(self.cast(first.read(span), &ty)?)
                };
                arguments.remove(0);
            }
        }
        self.invoke(receiver, name, arguments, span)
    }
}
