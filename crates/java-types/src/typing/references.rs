//! Types method references (JLS 15.13). Each becomes a lambda.

use super::bodies::settled;
use super::calls::{Argument, Receiver};
use super::functions::{Descriptor, Function};
use super::overloads::Choice;
use super::typer::Typed;
use super::{Expr, ExprKind, Local, StmtKind, Typer};
use crate::resolve::{MethodId, Origin, Type};
use hushflow_ir::{Diagnostic, Span};
use hushflow_java_syntax::ast::{self, Name};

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
        let overloads = self.fill_parameters(&mut descriptor, &ty, name, bound.is_some(), span);
        let parameter =
            |(n, ty): (usize, &Type)| Local::new(format!("${n}").into(), span, ty.clone(), None);
        let parameters = descriptor.parameters.iter().enumerate().map(parameter).collect();
        let mut function =
            self.closure(interface, &descriptor, parameters, span, |typer, parameters| {
                let call = |typer: &mut Self, arguments: Typed<Vec<Expr>>| {
                    let value = index.map(|index| typer.use_variable(index, span));
                    let receiver =
                        Receiver { ty: ty.clone(), value, is_super, given: given.clone() };
                    let call =
                        arguments.and_then(|it| typer.referenced_call(receiver, name, it, span));
                    settled(call.and_then(|call| typer.result(call)), span)
                };
                let values = || parameters.iter().map(|local| local.read(span));
                if overloads.is_empty() {
                    return call(typer, Ok(values().collect()));
                }
                let each = overloads.iter().map(|types| {
                    let arguments =
                        values().zip(types).map(|(value, ty)| typer.cast(value, ty)).collect();
                    let is_meant =
                        typer.unknown_operation("overload", Vec::new(), Type::BOOLEAN, span);
                    StmtKind::If(is_meant, Box::new(call(typer, arguments)), None).at(span)
                });
                StmtKind::Block(each.collect()).at(span)
            });
        if let Some((local, value)) = bound {
            function.value =
                function.value.after(StmtKind::Declare(local, value.non_null()).at(span));
        }
        Ok(function)
    }

    /// Where the interface does not give the types of the parameters, a method that is not
    /// overloaded does. If it could be any of several of the user's, this gives the types for each.
    fn fill_parameters(
        &self,
        descriptor: &mut Descriptor,
        ty: &Type,
        name: &Name,
        is_bound: bool,
        span: Span,
    ) -> Vec<Vec<Type>> {
        let table = self.table;
        let own = |id: MethodId| {
            let method = table.method(id);
            let is_unbound = !is_bound && !method.is_static && !method.is_constructor();
            let declared = table.signature(id).parameters.iter().map(|ty| table.erasure(ty));
            is_unbound.then(|| ty.clone()).into_iter().chain(declared).collect::<Vec<_>>()
        };
        let methods = self.methods(ty, name);
        let is_own = |&id: &MethodId| table.origin(table.method(id).owner) == Origin::Source;
        let mut lists: Vec<_> = methods.iter().copied().map(own).collect();
        if descriptor.method.is_none() {
            descriptor.parameters = match lists.as_slice() {
                _ if ty.element().is_some() && &**name == "<init>" => vec![Type::INT],
                [only] => only.clone(),
                _ if methods.iter().any(is_own) => {
                    self.mark(Diagnostic::at(
                        span,
                        format!("cannot tell which `{name}` this names"),
                    ));
                    let most = lists.iter().map(Vec::len).max().unwrap_or_default();
                    descriptor.parameters = vec![Type::Unknown; most];
                    return lists;
                }
                // Whichever library method it is, the default for calls with no model covers it.
                _ => vec![Type::Unknown],
            };
            return Vec::new();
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
        Vec::new()
    }

    fn referenced_call(
        &mut self,
        mut receiver: Receiver,
        name: &Name,
        mut values: Vec<Expr>,
        span: Span,
    ) -> Typed<Argument<'static>> {
        let table = self.table;
        if &**name == "<init>" {
            if let Some(length) = values.pop_if(|_| receiver.ty.element().is_some()) {
                let length = self.coerce(length, &Type::INT)?;
                return Ok(Argument::Value(ExprKind::NewArray(vec![length]).of(receiver.ty, span)));
            }
            let arguments = values.into_iter().map(Argument::Value).collect();
            let is_diamond = table.is_raw(&receiver.ty);
            return self.instantiate(
                Receiver { value: None, ..receiver },
                is_diamond,
                arguments,
                None,
                span,
            );
        }
        let first = values.first().map(|value| value.ty.clone());
        let mut arguments: Vec<_> = values.into_iter().map(Argument::Value).collect();
        if let (None, Some(first)) = (&receiver.value, first) {
            let (statics, instance): (Vec<_>, Vec<_>) = self
                .methods(&receiver.ty, name)
                .into_iter()
                .partition(|&id| table.method(id).is_static);
            let is_static =
                !matches!(self.choose(&statics, None, &receiver.given, &arguments), Choice::None);
            let may_be_receiver = table.is_subtype(&table.boxed(&first), &receiver.ty);
            if !is_static && (may_be_receiver || !instance.is_empty()) {
                let view = receiver.ty.class_id().and_then(|class| table.view_as(&first, class));
                let ty = view.filter(|_| table.is_raw(&receiver.ty)).unwrap_or(receiver.ty);
                let first = self.completed(arguments.remove(0), None)?;
                receiver =
                    Receiver { given: receiver.given, ..Receiver::of(self.cast(first, &ty)?) };
            }
        }
        self.invoke(receiver, name, arguments, span)
    }
}
