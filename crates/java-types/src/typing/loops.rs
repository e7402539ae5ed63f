//! Types loops, and spells out the enhanced `for` (JLS 14.14.2).

use hushflow_ir::Span;

use super::bodies::settled;
use super::statements::Prefix;
use super::typer::Typed;
use super::{Expr, ExprKind, Local, Loop, Stmt, StmtKind, Typer};
use crate::resolve::Type;
use hushflow_java_syntax::ast::{self, Name, TypeName};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::Binary;

impl Typer<'_> {
    pub(super) fn repetition(
        &mut self,
        written: &ast::Loop,
        prefix: Prefix,
        span: Span,
    ) -> Typed<StmtKind> {
        let mut bound_after = Vec::new();
        let (before, last) = ((self.variables.len(), self.broken.len()), self.target());
        let whole = self.scoped(|typer| {
            typer.breakable(None, |typer| {
                let mut steps = typer.statements(&written.start);
                let annotation =
                    (!prefix.comments.is_empty()).then(|| typer.annotation(prefix.comments));
                let condition = match &written.condition {
                    Some(condition) => typer.condition(condition)?,
                    None => typer.constant(Constant::Boolean(true), span),
                };
                bound_after = typer.patterns(&condition, false);
                let round = |typer: &mut Self| {
                    let mut round = vec![typer.round(&written.body, prefix.labels)];
                    for update in &written.update {
                        round.push(settled(typer.effect(update).map(StmtKind::Expr), update.span));
                    }
                    StmtKind::Block(round).at(span)
                };
                let body =
                    if written.is_do { round(typer) } else { typer.given(&condition, true, round) };
                let repeated = Loop { condition, body, is_do: written.is_do, annotation };
                steps.push(StmtKind::Loop(Box::new(repeated)).at(span));
                Ok(StmtKind::Block(steps).at(span))
            })
        })?;
        if matches!(whole, StmtKind::Labelled(..)) {
            self.disputed.extend(bound_after.iter().map(|it| it.name.clone()));
        } else {
            self.introduce(bound_after);
            self.mark_if_left(before, last, span);
        }
        Ok(whole)
    }

    /// The body of a loop, which `continue` leaves.
    fn round(&mut self, body: &ast::Stmt, labels: Vec<Name>) -> Stmt {
        let target = self.target();
        self.jumps.continues.push((labels, target));
        let typed = self.scoped(|typer| typer.statement(body));
        self.jumps.continues.pop();
        self.labelled(target, typed).at(body.span)
    }

    pub(super) fn for_each(
        &mut self,
        variable: &ast::LocalDecl,
        values: &ast::Expr,
        body: &ast::Stmt,
        prefix: Prefix,
        span: Span,
    ) -> Typed<StmtKind> {
        let (values, place) = (self.value(values, None)?, values.span);
        let ty = values.ty.clone();
        let index = self.declare(&"\\index".into(), place, Type::INT);
        index.mark_reassigned();
        let source = match ty.element() {
            Some(_) => self.checked(values, &ty),
            None => self.implied_call(values, "iterator", Vec::new())?,
        };
        let kept = Local::new("values".into(), place, source.ty.clone(), None);
        let read = || Box::new(kept.read(place));
        let (condition, element) = match ty.element() {
            Some(element) => {
                let length = ExprKind::Length(read()).of(Type::INT, place);
                let element = ExprKind::Element(read(), Box::new(index.read(place)))
                    .of(element.clone(), place);
                (self.binary(Binary::Lt, index.read(place), length, place)?, element)
            }
            None => {
                let more = self.implied_call(*read(), "hasNext", Vec::new())?;
                (
                    self.coerce(more, &Type::BOOLEAN)?,
                    self.implied_call(*read(), "next", Vec::new())?,
                )
            }
        };
        let mut start = vec![StmtKind::Declare(kept.clone(), source).at(place)];
        let mut step = Vec::new();
        // An iterator needs no index, unless a comment may speak of it.
        if ty.element().is_some() || !prefix.comments.is_empty() {
            let number = |value| self.constant(Constant::int(value), place);
            let next = self.binary(Binary::Add, index.read(place), number(1), place)?;
            start.push(StmtKind::Declare(index.clone(), number(0)).at(place));
            step.push(StmtKind::Declare(index, next).at(place));
        }
        let annotation = (!prefix.comments.is_empty()).then(|| self.annotation(prefix.comments));
        let first = self.loop_variable(variable, element)?;
        self.breakable(None, |typer| {
            let mut round = vec![first, typer.round(body, prefix.labels)];
            round.extend(step);
            let body = StmtKind::Block(round).at(span);
            start.push(
                StmtKind::Loop(Box::new(Loop { condition, body, is_do: false, annotation }))
                    .at(span),
            );
            Ok(StmtKind::Block(start).at(span))
        })
    }

    fn loop_variable(&mut self, variable: &ast::LocalDecl, element: Expr) -> Typed<Stmt> {
        let ty = if let TypeName::Inferred = variable.ty {
            element.ty.clone()
        } else {
            self.resolve(&variable.ty)
        };
        let value = self.coerce(element, &ty)?;
        Ok(StmtKind::Declare(self.bind(Local::declared(variable, ty, None)), value)
            .at(variable.span))
    }
}
