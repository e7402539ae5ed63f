//! Types `try` and `assert`, and spells out resources (JLS 14.20.3.1).

use std::sync::Arc;

use hushflow_ir::{Diagnostic, Span};
use hushflow_logic::deep;

use super::bodies::settled;
use super::typer::Typed;
use super::{Catch, ExprKind, Local, Stmt, StmtKind, Typer};
use crate::resolve::{Origin, Type};
use hushflow_java_syntax::ast;
use hushflow_java_syntax::operator::{Binary, Unary};

impl Typer<'_> {
    pub(super) fn try_statement(&mut self, attempt: &ast::Try, span: Span) -> Stmt {
        let mut whole =
            self.scoped(|typer| typer.with_resources(&attempt.resources, &attempt.body));
        let caught =
            attempt.catches.iter().flat_map(|catch| catch.types.iter().map(move |ty| (catch, ty)));
        for (catch, ty) in caught {
            let name = self.resolve(ty).class_id().map(|class| self.table.simple_name(class));
            if let Some(
                name @ ("StackOverflowError" | "OutOfMemoryError" | "VirtualMachineError"),
            ) = name
            {
                let message = format!("this catches `{name}`, and memory is outside the model");
                self.mark(Diagnostic::at(catch.span, message));
            }
        }
        if !attempt.catches.is_empty() {
            let catches =
                attempt.catches.iter().map(|catch| self.scoped(|typer| typer.catch(catch)));
            whole = StmtKind::Catch(Box::new(whole), catches.collect()).at(span);
        }
        match &attempt.finally {
            Some(last) => {
                let is_own = self.table.origin(self.class) == Origin::Source;
                let outer = std::mem::replace(&mut self.is_copied, is_own);
                let last = self.statement(last);
                self.is_copied = outer;
                StmtKind::Finally(Box::new(whole), Box::new(last)).at(span)
            }
            None => whole,
        }
    }

    fn catch(&mut self, catch: &ast::Catch) -> Catch {
        let types: Vec<Type> = catch.types.iter().map(|ty| self.resolve(ty)).collect();
        let throwable = self.table.library_type("java.lang.Throwable");
        let common = types.iter().cloned().reduce(|a, b| self.common_supertype(&a, &b));
        let ty = common.filter(|ty| !self.table.is(ty, "java.lang.Object")).unwrap_or(throwable);
        let local = Local::annotated(catch.name.clone(), catch.span, ty, None, &catch.annotations);
        let variable = self.bind(local);
        Catch { types, variable, body: self.statement(&catch.body) }
    }

    fn with_resources(&mut self, resources: &[ast::LocalDecl], body: &ast::Stmt) -> Stmt {
        let Some((first, rest)) = resources.split_first() else { return self.statement(body) };
        let span = first.span;
        let opened = settled(self.local(first), span);
        let StmtKind::Declare(resource, _) = &opened.kind else { return opened };
        let resource = resource.clone();
        let throwable = self.table.library_type("java.lang.Throwable");
        let [primary, caught] = ["primary", "caught"]
            .map(|name| Local::new(name.into(), span, throwable.clone(), None));
        primary.mark_reassigned();
        let remember = StmtKind::Declare(primary.clone(), caught.read(span)).at(span);
        let again =
            StmtKind::Block(vec![remember, StmtKind::Throw(caught.read(span)).at(span)]).at(span);
        let inner = deep(|| self.with_resources(rest, body));
        let guarded = catch_all(inner, caught, again);
        let closing = settled(self.closing(&resource, &primary), span);
        let none = StmtKind::Declare(primary, ExprKind::Null.of(Type::Null, span)).at(span);
        let whole = StmtKind::Finally(Box::new(guarded), Box::new(closing)).at(span);
        StmtKind::Block(vec![opened, none, whole]).at(span)
    }

    /// Closes the resource unless it is null. What that throws gives way to the primary exception.
    fn closing(&mut self, resource: &Arc<Local>, primary: &Arc<Local>) -> Typed<StmtKind> {
        let span = resource.span;
        let is_set = |typer: &Self, local: &Arc<Local>| {
            typer.binary(Binary::Ne, local.read(span), ExprKind::Null.of(Type::Null, span), span)
        };
        let mut close = || {
            let call = self.implied_call(resource.read(span), "close", Vec::new());
            call.map(|call| self.discarded(call).statement())
        };
        let (plain, guarded) = (close()?, close()?);
        let later = Local::new("suppressed".into(), span, primary.ty.clone(), None);
        let suppress =
            self.implied_call(primary.read(span), "addSuppressed", vec![later.read(span)])?;
        let guarded = Box::new(catch_all(guarded, later, suppress.statement()));
        let either = StmtKind::If(is_set(self, primary)?, guarded, Some(Box::new(plain))).at(span);
        Ok(StmtKind::If(is_set(self, resource)?, Box::new(either), None))
    }

    pub(super) fn assertion(
        &mut self,
        condition: &ast::Expr,
        detail: Option<&ast::Expr>,
        span: Span,
    ) -> Typed<StmtKind> {
        let condition = self.condition(condition)?;
        let detail = detail.map(|detail| self.value(detail, None)).transpose()?;
        let detail = detail.map(|it| self.coerce(self.self_checked(it), &self.table.object()));
        let detail = detail.transpose()?;
        let arguments = detail.into_iter().map(super::calls::Argument::Value).collect();
        let ty = self.table.library_type("java.lang.AssertionError");
        let error =
            self.instantiate(super::calls::Receiver::class(ty), false, arguments, None, span)?;
        let throw = StmtKind::Throw(self.completed(error, None)?).at(span);
        Ok(StmtKind::If(self.unary(Unary::Not, condition, span)?, Box::new(throw), None))
    }
}

fn catch_all(body: Stmt, variable: Arc<Local>, handler: Stmt) -> Stmt {
    let span = variable.span;
    let catch = Catch { types: vec![variable.ty.clone()], variable, body: handler };
    StmtKind::Catch(Box::new(body), vec![catch]).at(span)
}
