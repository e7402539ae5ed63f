//! Calls in specifications, and the other expressions whose meaning is left to Java.

use hushflow_ir::{Expr, Span, StmtKind};
use hushflow_logic::Sort;

use super::{Context, Failure, Math, SpecType, Translated, Translator, Val, error, unsupported};
use crate::syntax::{self, ModelMethod, Node};
use hushflow_java_link::{Emit, Operand, Scope};
use hushflow_java_syntax::ast::{self, ClassKind, ExprKind};
use hushflow_java_types::resolve::{ClassId, Known, MethodId, Origin, Type};

/// Where a method is looked up, and on what it is called.
struct Target {
    class: ClassId,
    receiver: Option<Expr>,
}

impl<'t> Translator<'t, '_> {
    pub(super) fn call(
        &mut self,
        target: Option<&Node>,
        name: &str,
        arguments: &[Node],
        span: Span,
        context: &Context,
    ) -> Translated<Val> {
        let class = target.and_then(|target| self.class_named(target, context));
        let is_super = target.is_some_and(|target| target.is_name("super"));
        let receiver = target.filter(|_| class.is_none() && !is_super);
        let receiver = receiver.map(|target| self.qualifier(target, context)).transpose()?;
        let arguments = arguments.iter().map(|argument| self.value(argument, context));
        let mut values = arguments.collect::<Translated<Vec<_>>>()?;

        let known = match (&receiver, class) {
            (Some(Val::Java(object)), _) => {
                self.dereference(&object.value);
                let class = object.ty.class_id();
                class.map(|class| Target { class, receiver: Some(object.value.clone()) })
            }
            (None, Some(class)) => Some(Target { class, receiver: None }),
            (None, None) if !is_super => {
                Some(Target { class: context.class, receiver: context.this.clone() })
            }
            _ => None,
        };
        if let Some(known) = &known {
            if let Some((owner, method)) =
                self.model_method(known.class, name, values.len(), context)
            {
                return self.unfold_model(owner, method, known, &values, span, context);
            }
            if let Some(value) = self.unfold_java(known, name, &values, span, context) {
                return Ok(value);
            }
            let methods = self.table.methods_named(known.class, name);
            let needs_this = methods.iter().all(|method| !self.table.method(*method).is_static);
            if target.is_none() && !methods.is_empty() && needs_this {
                self.this(span, context)?;
            }
        }

        let count = values.len();
        values.extend(receiver);
        let class = class.map(|class| self.table.class_name(class));
        self.as_java(&values, span, context, |variable| {
            let target = match class {
                Some(class) => class.split('.').fold(None, |outer: Option<ast::Expr>, part| {
                    let select = outer.map(|outer| ExprKind::Select(outer.into(), part.into()));
                    Some(select.unwrap_or(ExprKind::Name(part.into())).at(span))
                }),
                None if is_super => Some(ExprKind::Super(None).at(span)),
                None => (values.len() > count).then(|| variable(count)),
            };
            let arguments = (0..count).map(variable).collect();
            let (name, type_arguments) = (name.into(), Vec::new());
            ExprKind::Call(Box::new(ast::Call {
                target,
                name,
                name_span: span,
                type_arguments,
                arguments,
            }))
        })
    }

    fn model_method(
        &self,
        class: ClassId,
        name: &str,
        count: usize,
        context: &Context,
    ) -> Option<(ClassId, &'t ModelMethod)> {
        let specs = self.specs;
        let mut owners = self.table.ancestors(class).iter().filter(|_| !context.is_code);
        owners.find_map(|&owner| {
            let mut methods = specs.class(owner)?.methods.iter();
            Some((owner, methods.find(|m| m.declared.name == name && m.parameters.len() == count)?))
        })
    }

    fn unfold_model(
        &mut self,
        owner: ClassId,
        method: &ModelMethod,
        target: &Target,
        arguments: &[Val],
        span: Span,
        context: &Context,
    ) -> Translated<Val> {
        let below = self.table.subclasses(owner).iter().filter_map(|c| self.specs.class(*c));
        let namesakes = below.flat_map(|spec| &spec.methods).filter(|other| {
            other.declared.name == method.declared.name && other.parameters.len() == arguments.len()
        });
        if namesakes.count() > 1 {
            return unsupported(span, "a model method that is overloaded or overridden");
        }
        let Some(body) = &method.value else {
            return unsupported(span, "a model method whose body is not made of `if` and `return`");
        };
        let receiver = target.receiver.clone().filter(|_| !method.modifiers.has("static"));
        let mut inner = self.inside(owner, receiver, context);
        for (parameter, argument) in method.parameters.iter().zip(arguments) {
            let ty = self.spec_type(&parameter.ty, &inner)?;
            inner = inner.with(&parameter.name, self.coerce(&ty, argument.clone(), span)?);
        }
        let value = self.unfold(body.span, |t| t.value(body, &inner))?;
        let ty = self.spec_type(&method.declared.ty, &inner)?;
        self.coerce(&ty, value, body.span)
    }

    /// The one method of the sources that a call can run, if its name and arity leave only one.
    fn only_method(&self, class: ClassId, name: &str, count: usize) -> Option<MethodId> {
        let table = self.table;
        let mut candidates = table.methods_named(class, name);
        candidates.retain(|method| {
            let signature = table.signature(*method);
            signature.is_variadic || signature.parameters.len() == count
        });
        let [method] = candidates[..] else { return None };
        let runs = |class: &ClassId| table.implementation(*class, method) == Some(method);
        let is_fixed = table.method(method).is_static
            || (table.class(class).kind != ClassKind::Interface
                && self.table.subclasses(class).iter().all(runs));
        let is_source = table.class(table.method(method).owner).origin == Origin::Source;
        (is_fixed && is_source && !table.signature(method).is_variadic).then_some(method)
    }

    /// The term that a method returns, if its body is one. Such a call may stand under a binder.
    fn unfold_java(
        &mut self,
        target: &Target,
        name: &str,
        arguments: &[Val],
        span: Span,
        context: &Context,
    ) -> Option<Val> {
        let id = self.only_method(target.class, name, arguments.len())?;
        let (method, signature) = (self.table.method(id), self.table.signature(id));
        let body =
            syntax::returned(self.table.sources, method.decl.as_ref()?.body.as_ref()?.span())?;
        let this = if method.is_static { None } else { Some(target.receiver.clone()?) };
        if matches!(signature.result, Type::Variable(..)) {
            return None;
        }
        let outer = self.inside(method.owner, this, context);
        let mut inner = Context { method: Some(id), math: Math::Java, is_code: true, ..outer };
        let known = self.work.defined.len();
        let (calls, value) = self.collect(|t| {
            let parameters = signature.names.iter().zip(&signature.parameters);
            for ((name, ty), argument) in parameters.zip(arguments) {
                let value = t.coerce(&SpecType::Java(ty.clone()), argument.clone(), span)?;
                inner.variables.push((name.to_string(), value));
            }
            let value = t.unfold(method.span, |t| t.value(&body, &inner))?;
            t.coerce(&SpecType::Java(signature.result.clone()), value, span)
        });
        // A body that needs statements, a recursive one above all, is better called as a whole.
        let value = value.ok().filter(|_| calls.is_empty());
        if value.is_none() {
            self.work.defined.truncate(known);
        }
        value
    }

    /// Lowers a Java expression in which `variable(i)` has the `i`th of these values.
    pub(super) fn as_java(
        &mut self,
        values: &[Val],
        span: Span,
        context: &Context,
        build: impl FnOnce(&dyn Fn(usize) -> ast::Expr) -> ExprKind,
    ) -> Translated<Val> {
        let name = |index: usize| ast::Name::from(format!("#{index}"));
        let operands = values.iter().enumerate().map(|(i, v)| Ok((name(i), v.operand(span)?)));
        let variables = operands.collect::<Translated<Vec<_>>>()?;
        let is_bound = variables.iter().map(|(_, operand)| &operand.value).chain(&context.this);
        let is_bound = is_bound.into_iter().any(|term| self.is_bound(term));
        let Context { class, method, .. } = *context;
        let scope = Scope { class, method, this: context.this.clone(), variables };
        let expression = build(&|index| ExprKind::Name(name(index)).at(span)).at(span);
        let (block, result) = self.l.collect(|l| l.specification(&scope, &expression));
        let Operand { ty, value } = result.map_err(Failure::Error)?;
        if matches!(ty, Type::Void) {
            return error(span, "this call has no result");
        }
        if block.is_empty() {
            // Only a bare name reads the heap; operators read their operands.
            return Ok(Val::of(&ty, if values.is_empty() { context.read(value) } else { value }));
        }
        if is_bound || context.is_old {
            return unsupported(
                span,
                "under a binder, a call of a method that is not one `return`",
            );
        }
        Ok(Val::of(&ty, self.run_purely(block, &ty, value, span)))
    }

    /// Runs a call for its result alone. One that does not return has an unspecified result.
    fn run_purely(
        &mut self,
        mut call: hushflow_ir::Block,
        ty: &Type,
        value: Expr,
        span: Span,
    ) -> Expr {
        let (name, sort) = (self.quote(span), Sort::from(ty.scalar()));
        let result = self.l.temporary(&name, sort);
        let returned = self.l.temporary(&format!("{name} returns"), Sort::BOOL);
        call.push(StmtKind::Assign(result, value).at(span));
        let (handler, ()) = self.collect(|t| {
            let value = t.unspecified(&format!("`{name}` where it does not return"), sort);
            t.l.assign(result, value);
            t.l.assign(returned, Expr::FALSE);
        });
        self.l.assign(returned, Expr::TRUE);
        let is_value = self.is_text(ty) || self.table.unboxed(ty).is_some();
        self.without_effects(call, handler, (ty.is_reference() && !is_value).then_some(span));
        self.work.defined.push(returned.into());
        self.work.calls += 1;
        result.into()
    }

    pub fn is_text(&self, ty: &Type) -> bool {
        self.table.is(ty, Known::String)
    }
}
