//! Finds the method of a call (JLS 15.12). `completion` then types the arguments that depend on it
//! and on the call's target.

use hushflow_ir::Span;
use hushflow_logic::deep;

use super::functions::is_function;
use super::inference::Inference;
use super::missing::undecided;
use super::overloads::Choice;
use super::typer::Typed;
use super::{Expr, ExprKind, Typer};
use crate::resolve::{Bindings, FieldId, Generic, MethodId, Origin, Table, Type};
use hushflow_java_syntax::ast::{self, Name};

pub(super) enum Argument<'e> {
    Value(Expr),
    /// A lambda or a method reference, which takes its type from the parameter.
    Function(&'e ast::Expr),
    /// A switch expression or a conditional whose arms have these types, which the parameter may convert.
    Switch(&'e ast::Expr, Vec<Type>),
    Pending(Box<Pending<'e>>),
}

/// A call whose method is chosen, and whose type arguments may depend on its target.
pub(super) struct Pending<'e> {
    pub span: Span,
    /// The place of the method's name.
    pub name: Span,
    pub method: MethodId,
    /// Only of a constructor.
    pub rivals: Vec<MethodId>,
    pub is_variadic: bool,
    pub arguments: Vec<Argument<'e>>,
    /// The variables of the method's class, and those that the call gives.
    pub bindings: Bindings,
    pub inference: Inference,
    pub result: Type,
    pub callee: Callee<'e>,
}

pub(super) enum Callee<'e> {
    /// With the expression before the dot, whose value is dropped.
    Static(Option<Expr>),
    Instance {
        receiver: Expr,
        is_virtual: bool,
    },
    Constructor {
        links: Vec<(FieldId, Expr)>,
        creation: super::creation::Creation<'e>,
    },
}

/// Where a method is looked for.
pub(super) struct Receiver {
    pub ty: Type,
    pub value: Option<Expr>,
    pub is_super: bool,
    /// The type arguments that are written for the method.
    pub given: Vec<Type>,
}

impl Pending<'_> {
    /// Binds the method's variables to the type arguments that are written, if there are any.
    pub fn with_given(mut self, given: Vec<Type>) -> Self {
        if self.inference.variables.len() == given.len() {
            let given = Bindings(self.inference.variables.drain(..).zip(given).collect());
            self.result = given.apply(&self.result);
            self.bindings.0.extend(given.0);
        }
        self
    }
}

impl Argument<'_> {
    /// The erasure of its type, where that is known before the method is.
    pub fn erased_type(&self, table: &Table) -> Option<Type> {
        match self {
            Argument::Value(value) if value.ty != Type::Unknown => Some(table.erasure(&value.ty)),
            Argument::Pending(call) => Some(table.erasure(&call.result)),
            _ => None,
        }
    }
}

impl Receiver {
    pub fn of(value: Expr) -> Receiver {
        let plain = Receiver::class(value.ty.clone());
        Receiver { value: Some(value), ..plain }
    }

    pub fn class(ty: Type) -> Receiver {
        Receiver { ty, value: None, is_super: false, given: Vec::new() }
    }
}

impl Typer<'_> {
    pub(super) fn argument<'e>(&mut self, expr: &'e ast::Expr) -> Typed<Argument<'e>> {
        deep(|| match &expr.kind {
            ast::ExprKind::Call(call) => self.call(call, expr.span),
            ast::ExprKind::New(new) => self.creation(new, expr.span),
            ast::ExprKind::Switch(_) | ast::ExprKind::Conditional(..)
                if let Some(arms) = self.postponed.get(&expr.span) =>
            {
                Ok(Argument::Switch(expr, arms.clone()))
            }
            ast::ExprKind::Switch(_) => self.switch_argument(expr),
            _ if is_function(expr) => Ok(Argument::Function(expr)),
            ast::ExprKind::Conditional(..) => self.conditional_argument(expr),
            _ => self.value(expr, None).map(Argument::Value),
        })
    }

    pub(super) fn arguments<'e>(&mut self, written: &'e [ast::Expr]) -> Typed<Vec<Argument<'e>>> {
        let each = |typer: &mut Self, expr| match typer.argument(expr)? {
            // Overloads need the result's class, which here only the call's own arguments can give.
            Argument::Pending(call) if call.result.class_id().is_none() => {
                typer.complete(*call, None).map(Argument::Value)
            }
            argument => Ok(argument),
        };
        written.iter().map(|expr| each(self, expr)).collect()
    }

    pub(super) fn completed(&mut self, argument: Argument, expected: Option<&Type>) -> Typed {
        match argument {
            Argument::Value(value) => Ok(value),
            Argument::Function(function) => self.value(function, expected),
            Argument::Switch(switch, _) => {
                let known = expected.filter(|ty| !matches!(ty, Type::Unknown | Type::Void));
                self.value(switch, Some(known.unwrap_or(&self.table.object())))
            }
            Argument::Pending(call) => deep(|| self.complete(*call, expected)),
        }
    }

    fn call<'e>(&mut self, call: &'e ast::Call, span: Span) -> Typed<Argument<'e>> {
        let receiver = match &call.target {
            Some(target) => Some(Receiver {
                given: self.resolve_all(&call.type_arguments),
                ..self.receiver(target)?
            }),
            None => None,
        };
        let arguments = self.arguments(&call.arguments)?;
        let mut typed = match receiver {
            Some(receiver) => self.invoke(receiver, &call.name, arguments, span),
            None => self.unqualified(&call.name, arguments, span),
        }?;
        match &mut typed {
            Argument::Pending(pending) => pending.name = call.name_span,
            Argument::Value(Expr { kind: ExprKind::Call(made), .. }) => made.name = call.name_span,
            _ => {}
        }
        Ok(typed)
    }

    pub(super) fn receiver(&mut self, target: &ast::Expr) -> Typed<Receiver> {
        let is_super = matches!(target.kind, ast::ExprKind::Super(_));
        Ok(Receiver { is_super, ..self.owner(target)?.map_or_else(Receiver::class, Receiver::of) })
    }

    /// The accessible methods with this name of a value of this type.
    pub(super) fn methods(&self, ty: &Type, name: &str) -> Vec<MethodId> {
        let table = self.table;
        let all = self
            .member_classes(ty)
            .into_iter()
            .flat_map(|class| table.callable_methods(class, name).to_vec());
        all.filter(|&id| self.may_access(table.method(id).owner, table.method(id).access)).collect()
    }

    fn unqualified<'e>(
        &mut self,
        name: &Name,
        arguments: Vec<Argument<'e>>,
        span: Span,
    ) -> Typed<Argument<'e>> {
        let table = self.table;
        let mut enclosing = table.enclosing(self.class).enumerate();
        if let Some((hops, class)) =
            enclosing.find(|(_, class)| !table.callable_methods(*class, name).is_empty())
        {
            self.mark_if_hidden(name, hops, span);
            let ty = table.own_type(class);
            let choice = self.choose(&self.methods(&ty, name), Some(&ty), &[], &arguments);
            let value = match choice {
                Choice::One(method, _) | Choice::Likely(method, _)
                    if table.method(method).is_static =>
                {
                    None
                }
                Choice::One(..) => Some(self.instance(hops, span)?),
                _ => self.instance(hops, span).ok(),
            };
            return self.chosen(
                choice,
                Receiver { value, ..Receiver::class(ty) },
                name,
                arguments,
                span,
            );
        }
        let imported = self
            .static_imports(name)
            .flat_map(|(owner, _)| self.methods(&Type::class(owner), name));
        let imported: Vec<_> = imported.filter(|&method| table.method(method).is_static).collect();
        let choice = match self.choose(&imported, None, &[], &arguments) {
            Choice::One(method, spreads) if self.has_imported_rival(method, &arguments) => {
                Choice::Likely(method, spreads)
            }
            choice => choice,
        };
        if !imported.is_empty() {
            self.mark_if_hidden(name, usize::MAX, span);
        }
        let (owner, value) = match imported.first() {
            Some(&method) => (table.method(method).owner, None),
            None => self.undeclared(name, span),
        };
        self.chosen(
            choice,
            Receiver { value, ..Receiver::class(Type::class(owner)) },
            name,
            arguments,
            span,
        )
    }

    pub(super) fn invoke<'e>(
        &mut self,
        receiver: Receiver,
        name: &Name,
        arguments: Vec<Argument<'e>>,
        span: Span,
    ) -> Typed<Argument<'e>> {
        let is_array_clone =
            receiver.ty.element().is_some() && &**name == "clone" && arguments.is_empty();
        if is_array_clone && let Some(array) = receiver.value {
            let array = Box::new(self.checked(array, &receiver.ty));
            return Ok(Argument::Value(ExprKind::CloneArray(array).of(receiver.ty, span)));
        }
        let choice = self.choose(
            &self.methods(&receiver.ty, name),
            Some(&receiver.ty),
            &receiver.given,
            &arguments,
        );
        self.chosen(choice, receiver, name, arguments, span)
    }

    /// A call that the language implies.
    pub(super) fn implied_call(
        &mut self,
        receiver: Expr,
        name: &str,
        arguments: Vec<Expr>,
    ) -> Typed {
        let (span, arguments) =
            (receiver.span, arguments.into_iter().map(Argument::Value).collect());
        let call = self.invoke(Receiver::of(receiver), &name.into(), arguments, span)?;
        self.completed(call, None)
    }

    fn chosen<'e>(
        &mut self,
        choice: Choice,
        receiver: Receiver,
        name: &Name,
        arguments: Vec<Argument<'e>>,
        span: Span,
    ) -> Typed<Argument<'e>> {
        let table = self.table;
        let (id, is_variadic) = match self.settle(choice, name, span) {
            Ok((id, _)) if self.may_be_overridden_unseen(&receiver, id) => {
                return self.hidden_super_call(id, receiver, arguments, span).map(Argument::Value);
            }
            Ok((id, _)) if self.is_signature_polymorphic(id) => {
                let call = self.unsettled_call(Vec::new(), receiver, name, arguments, span);
                return call.map(Argument::Value);
            }
            Ok(chosen) => chosen,
            Err(candidates) => {
                let call = self.unsettled_call(candidates, receiver, name, arguments, span);
                return call.map(Argument::Value);
            }
        };
        let method = table.method(id);
        let bindings = table.member_bindings(&receiver.ty, method.owner);
        let mut result = bindings.apply(&table.signature(id).result);
        if &**name == "getClass"
            && let Some(class) = result.class_id()
        {
            result = Type::Class(class, [Type::Extends(table.erasure(&receiver.ty).into())].into());
        }
        let callee = match receiver.value {
            dropped if method.is_static => Callee::Static(dropped),
            Some(value) => Callee::Instance {
                receiver: self.checked(value, &receiver.ty),
                is_virtual: method.is_virtual() && !receiver.is_super,
            },
            None => {
                let call = self.unsettled_call(Vec::new(), receiver, name, arguments, span);
                return call.map(Argument::Value);
            }
        };
        let mut inference = Inference::of(table.type_variables(Generic::Method(id)).collect());
        if !method.is_static && table.is_raw_member(&receiver.ty, method.owner) {
            (result, inference) =
                (table.erasure(&table.signature(id).result), Inference::default());
        }
        let pending = Pending {
            span,
            name: span,
            method: id,
            rivals: Vec::new(),
            is_variadic,
            arguments,
            bindings,
            inference,
            result,
            callee,
        };
        Ok(Argument::Pending(Box::new(pending.with_given(receiver.given))))
    }

    /// The method to go on with, and whether it packs its arguments; or else the candidates.
    pub(super) fn settle(
        &self,
        choice: Choice,
        name: &str,
        span: Span,
    ) -> Result<(MethodId, bool), Vec<MethodId>> {
        let table = self.table;
        match choice {
            Choice::One(id, spreads) => Ok((id, spreads)),
            Choice::Likely(id, spreads)
                if table.origin(table.method(id).owner) == Origin::Source =>
            {
                self.mark(undecided(name, span));
                Ok((id, spreads))
            }
            Choice::Likely(..) | Choice::None => Err(Vec::new()),
            Choice::Ambiguous(candidates) => Err(candidates),
        }
    }

    /// Whether each call gives the method its own parameters and result (JLS 15.12.3).
    fn is_signature_polymorphic(&self, id: MethodId) -> bool {
        let owner = &**self.table.name(self.table.method(id).owner);
        matches!(owner, "java.lang.invoke.MethodHandle" | "java.lang.invoke.VarHandle")
            && self.table.signature(id).is_variadic
            && !self.table.method(id).has_body()
    }

    /// Whether `super.m()` passes a missing class on its way up to the method that was found.
    fn may_be_overridden_unseen(&self, receiver: &Receiver, id: MethodId) -> bool {
        let is_hidden = |class| self.table.implementation(class, id).is_none();
        receiver.is_super
            && self.table.method(id).is_virtual()
            && !self.table.method(id).is_missing
            && receiver.ty.class_id().is_some_and(is_hidden)
    }
}
