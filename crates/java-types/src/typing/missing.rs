//! Types the calls for which no one declaration is certain: there is none, or there are several.

use hushflow_ir::{Diagnostic, Span};

use super::calls::{Argument, Receiver};
use super::typer::Typed;
use super::{Call, Expr, ExprKind, Typer};
use crate::resolve::{ClassId, Generic, Method, MethodId, Origin, Type};
use hushflow_java_syntax::ast::Name;

/// What a call comes to, with arguments that are as they are written.
pub(super) struct Unsettled {
    pub method: MethodId,
    pub rivals: Vec<MethodId>,
    pub arguments: Vec<Expr>,
    pub result: Type,
}

pub(super) fn undecided(name: &str, span: Span) -> Diagnostic {
    match name {
        "<init>" => Diagnostic::at(span, "cannot tell which constructor this calls"),
        _ => Diagnostic::at(span, format!("cannot tell which overload of `{name}` this calls")),
    }
}

impl Typer<'_> {
    /// `super.m()`, where a superclass with no code may override the method that was found.
    pub(super) fn hidden_super_call(
        &mut self,
        found: MethodId,
        receiver: Receiver,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Typed {
        let name = &self.table.method(found).name;
        let is_own = self.table.origin(self.table.method(found).owner) == Origin::Source;
        let candidates = if is_own { Vec::new() } else { vec![found] };
        self.unsettled_call(candidates, receiver, name, arguments, span)
    }

    /// A call of one of the candidates. If there are none, no declared method fits.
    pub(super) fn unsettled_call(
        &mut self,
        candidates: Vec<MethodId>,
        receiver: Receiver,
        name: &Name,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Typed {
        let is_static = receiver.value.is_none();
        let Unsettled { method, rivals, arguments, result } =
            self.unsettled(candidates, &receiver.ty, name, is_static, arguments, span)?;
        let all = || rivals.iter().chain([&method]).map(|&id| self.table.method(id));
        let is_virtual = !receiver.is_super && !rivals.is_empty() && all().any(Method::is_virtual);
        let mut receiver = receiver.value;
        let dropped = receiver.take_if(|_| all().all(|method| method.is_static));
        let call = Call { method, rivals, name: span, receiver, arguments, is_virtual };
        let call = ExprKind::Call(Box::new(call)).of(result, span);
        Ok(dropped.into_iter().fold(call, |call, value| call.after(value.statement())))
    }

    pub(super) fn unsettled(
        &mut self,
        mut candidates: Vec<MethodId>,
        ty: &Type,
        name: &Name,
        is_static: bool,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Typed<Unsettled> {
        let table = self.table;
        let is_constructor = &**name == "<init>";
        let holder = self.member_classes(ty).into_iter().find_map(|class| {
            self.partial_ancestor(class).filter(|&found| found == class || !is_constructor)
        });
        let is_own = |&id: &MethodId| table.origin(table.method(id).owner) == Origin::Source;
        let fits_none = candidates.is_empty() && holder.is_none();
        if fits_none {
            let known = self.methods(ty, name);
            let what = if known.is_empty() { "method" } else { "fitting overload of" };
            self.mark(match is_constructor {
                true => {
                    let class = table.type_name(ty);
                    Diagnostic::at(
                        span,
                        format!("no constructor of `{class}` fits these arguments"),
                    )
                }
                false => self.no_member(ty, what, name, span),
            });
            candidates = self.with_arity(&known, arguments.len());
        }
        candidates.retain(|&id| !is_static || table.method(id).is_static);
        let declared = self.agreed(&candidates, ty, |id| Some(&table.signature(id).result));
        let result = if is_constructor { Type::Void } else { declared.unwrap_or(Type::Unknown) };
        let arguments = self.as_written(&candidates, ty, arguments)?;
        if candidates.iter().any(is_own) {
            self.mark(undecided(name, span));
            let method = if candidates.len() > 1 { candidates.remove(0) } else { candidates[0] };
            return Ok(Unsettled { method, rivals: candidates, arguments, result });
        }
        // Whichever library method it is, the default for calls with no model covers it.
        let owner = holder.unwrap_or_else(|| self.stand_in_owner(ty, is_static || is_constructor));
        let parameters = arguments.iter().map(|value| table.erasure_unless_unknown(&value.ty));
        let erased = table.erasure_unless_unknown(&result);
        let method = table.missing_method(owner, name, parameters.collect(), erased, is_static);
        Ok(Unsettled { method, rivals: Vec::new(), arguments, result })
    }

    /// The owner of a member that a type should have and lacks. A value may be of a narrower type
    /// than inference has found, so of any class with such a member.
    pub(super) fn stand_in_owner(&self, ty: &Type, is_exact: bool) -> ClassId {
        ty.class_id().filter(|_| is_exact).unwrap_or_else(|| self.table.nameless_class())
    }

    /// The type that all candidates have in some place, if no inference is needed for it.
    fn agreed<'a>(
        &self,
        candidates: &[MethodId],
        receiver: &Type,
        part: impl Fn(MethodId) -> Option<&'a Type>,
    ) -> Option<Type> {
        let table = self.table;
        let mut types = candidates.iter().map(|&id| {
            let declared =
                part(id).filter(|ty| !ty.mentions(&|it| it.owner == Generic::Method(id)))?;
            let bindings = table.member_bindings(receiver, table.method(id).owner);
            // The value of a variable would need the cast that erasure adds.
            let is_variable = declared.class_id().is_none() && declared.mentions(&|_| true);
            (!is_variable).then(|| bindings.apply(declared))
        });
        let first = types.next()??;
        types.all(|other| other.as_ref() == Some(&first)).then_some(first)
    }

    fn as_written(
        &mut self,
        candidates: &[MethodId],
        receiver: &Type,
        arguments: Vec<Argument>,
    ) -> Typed<Vec<Expr>> {
        let table = self.table;
        let each = |(index, argument)| {
            let parameter = |id| {
                let signature = table.signature(id);
                let fixed = signature.parameters.len() - usize::from(signature.is_variadic);
                signature.parameters[..fixed].get(index)
            };
            let expected = self.agreed(candidates, receiver, parameter);
            let value = self.completed(argument, Some(&expected.unwrap_or(Type::Unknown)))?;
            match value.ty {
                Type::Void => Err(self.mismatch(&value, &table.object())),
                _ => Ok(value),
            }
        };
        arguments.into_iter().enumerate().map(each).collect()
    }
}
