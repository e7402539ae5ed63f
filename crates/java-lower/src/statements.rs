//! Lowers statements, and the jumps that leave them.

use hushflow_ir::Diagnostic;
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::{Binary, Primitive};
use hushflow_java_types::resolve::Type;
use hushflow_java_types::typing::{self, Case, Expr, Target};
use hushflow_logic::deep;

use crate::builder::Builder;
use crate::expressions::{not, truth};
use crate::{Annotation, Block, Catch, Label, LocalId, Loop, Operand, Role, StmtKind, Term};

/// A statement around the present one, which a jump can leave.
pub(crate) struct Enclosing {
    target: Target,
    label: Label,
    /// The local and the type of the value that it gives.
    result: Option<(LocalId, Type)>,
    exits: usize,
}

/// A balanced disjunction, so that its depth is small.
fn any(terms: &[Term]) -> Term {
    match terms {
        [] => truth(false),
        [only] => only.clone(),
        _ => {
            let (first, second) = terms.split_at(terms.len() / 2);
            Term::Binary(Binary::Or, Primitive::Boolean, Box::new([any(first), any(second)]))
        }
    }
}

impl Builder<'_> {
    pub fn statement(&mut self, statement: &typing::Stmt) {
        self.at(statement.span, |b| deep(|| b.statement_kind(&statement.kind)));
    }

    fn statement_kind(&mut self, kind: &typing::StmtKind) {
        use typing::StmtKind as Typed;
        let lowered = match kind {
            Typed::Block(all) => return all.iter().for_each(|each| self.statement(each)),
            Typed::Expr(expr) => return self.effect(expr),
            Typed::Declare(local, value) => {
                let (value, local) = (self.value(value), self.local(local));
                return self.assign(local, value);
            }
            Typed::InitialiseField(field, value) => return self.initialise_field(*field, value),
            Typed::Construct(construction) => return self.chain(construction),
            Typed::If(condition, then, otherwise) => {
                let guard = self.value(condition);
                self.span = condition.span;
                return self.branch(guard, then, otherwise.as_deref());
            }
            Typed::Loop(repeated) => return self.repeat(repeated),
            Typed::Switch(cases) => return self.switch(cases),
            Typed::Labelled(target, body) => {
                self.leavable(*target, &Type::Void, body);
                return;
            }
            Typed::Jump(target, value) => return self.jump(*target, value.as_ref()),
            Typed::Commented(annotation, inner) => {
                StmtKind::Commented(Box::new(self.annotation(annotation)), self.nested(inner))
            }
            Typed::InitialiseSwitched(top) => StmtKind::InitialiseSwitched(*top),
            Typed::InitialiseInstance(class) => StmtKind::InitialiseInstance(*class),
            Typed::Throw(exception) => StmtKind::Throw(self.non_null(exception)),
            Typed::Catch(body, catches) => {
                StmtKind::Try(self.nested(body), catches.iter().map(|it| self.catch(it)).collect())
            }
            Typed::Finally(body, last) => StmtKind::Finally(self.nested(body), self.finally(last)),
            Typed::Assertion(check) => StmtKind::Assertion(self.nested(check)),
            Typed::Inexact(cause) => StmtKind::Inexact(Box::new(cause.clone())),
            Typed::Unsupported(cause) => StmtKind::Unsupported(Box::new(cause.clone())),
        };
        self.emit(lowered);
    }

    fn annotation(&mut self, annotation: &typing::Annotation) -> Annotation {
        let variables = annotation.variables.iter().map(|local| {
            let term =
                local.constant.clone().map_or_else(|| self.read_local(local), Term::Constant);
            (local.name.clone(), Operand { ty: local.ty.clone(), term })
        });
        let variables = variables.collect();
        Annotation { span: self.span, comments: annotation.comments.clone(), variables }
    }

    /// A constant guard leaves out the other arm, as javac does.
    fn branch(&mut self, guard: Term, then: &typing::Stmt, otherwise: Option<&typing::Stmt>) {
        match guard {
            Term::Constant(Constant::Boolean(true)) => self.statement(then),
            Term::Constant(_) => otherwise.into_iter().for_each(|arm| self.statement(arm)),
            _ => {
                let then = self.nested(then);
                let otherwise = otherwise.map(|arm| self.nested(arm)).unwrap_or_default();
                self.emit(StmtKind::If(guard, then, otherwise));
            }
        }
    }

    fn repeat(&mut self, repeated: &typing::Loop) {
        let annotation = repeated.annotation.as_ref().map(|each| self.annotation(each));
        let (test, guard) = self.collect(|b| {
            if repeated.is_do {
                b.statement(&repeated.body);
            }
            b.value(&repeated.condition)
        });
        let body = if repeated.is_do { Block::new() } else { self.nested(&repeated.body) };
        self.span = repeated.condition.span;
        self.emit(StmtKind::Loop(Box::new(Loop { test, guard, body, annotation })));
    }

    /// One `If` for each case, whose guard also holds if an earlier case falls through to it.
    fn switch(&mut self, cases: &[Case]) {
        let tests = cases.iter().map(|case| {
            any(&self.operands(&case.tests).into_iter().map(|test| test.term).collect::<Vec<_>>())
        });
        let tests: Vec<Term> = tests.collect();
        let mut falling = None;
        for (index, case) in cases.iter().enumerate() {
            let entered = match (&tests[index + 1..], falling.take()) {
                // An earlier case that matches leaves the switch, or else falls through to here.
                ([], _) if case.is_default => truth(true),
                (later, _) if case.is_default => not(any(later)),
                (_, Some(fell)) => self.keep(&Type::BOOLEAN, any(&[fell, tests[index].clone()])),
                (_, None) => tests[index].clone(),
            };
            self.branch(entered.clone(), &case.body, None);
            falling = case.falls_through.then_some(entered);
        }
    }

    fn catch(&mut self, catch: &typing::Catch) -> Catch {
        let variable = self.local(&catch.variable);
        Catch { types: catch.types.clone(), variable, body: self.nested(&catch.body) }
    }

    /// A `finally` within this one can cancel a jump, which must then leave the pending result as
    /// it was. javac 17 does that for a `return`, and not for a `yield`.
    fn finally(&mut self, last: &typing::Stmt) -> Block {
        self.finallies += 1;
        let (finallies, before) =
            (self.finallies, Vec::from_iter(self.enclosing.iter().map(|it| it.exits)));
        let block = self.nested(last);
        if self.finallies == finallies {
            return block;
        }
        let left = self.enclosing.iter().zip(before).filter(|(it, exits)| it.exits != *exits);
        let results: Vec<_> =
            left.filter_map(|(it, _)| Some((it.target, it.result.clone()?))).collect();
        let restore = |b: &mut Self| {
            let mut saved = Vec::new();
            for (target, (result, ty)) in results {
                if target != Target::RETURN {
                    let cause = Diagnostic::at(
                        last.span,
                        "compilers differ on a `yield` that a `finally` cancels",
                    );
                    b.emit(StmtKind::Inexact(Box::new(cause)));
                }
                let copy = b.temporary(&ty, Role::Variable);
                b.assign(copy, Term::Local(result));
                saved.push((result, copy));
            }
            b.block.extend(block);
            saved.into_iter().for_each(|(result, copy)| b.assign(result, Term::Local(copy)));
        };
        self.collect(restore).0
    }

    /// Lowers a statement that jumps can leave, with a value unless `ty` is `void`.
    pub fn leavable(&mut self, target: Target, ty: &Type, body: &typing::Stmt) -> Option<LocalId> {
        let local = (*ty != Type::Void).then(|| self.temporary(ty, Role::Result));
        let (label, result) = (Label(self.labels), local.map(|local| (local, ty.clone())));
        self.labels += 1;
        self.enclosing.push(Enclosing { target, label, result, exits: 0 });
        let block = self.nested(body);
        match self.enclosing.pop() {
            Some(Enclosing { exits: 1.., .. }) => self.emit(StmtKind::Labelled(label, block)),
            _ => self.block.extend(block),
        }
        local
    }

    fn jump(&mut self, target: Target, value: Option<&Expr>) {
        let value = value.map(|value| self.operand(value));
        let Some(left) = self.enclosing.iter_mut().rfind(|it| it.target == target) else {
            return self.unsupported("this jump has no target");
        };
        left.exits += 1;
        let label = left.label;
        if let Some(((result, ty), value)) = left.result.clone().zip(value) {
            // A reference has been checked where it was typed.
            let is_plain = ty.is_reference() && value.ty.is_reference();
            let term = if is_plain { value.term } else { self.convert(value, &ty) };
            self.assign(result, term);
        }
        self.emit(StmtKind::Exit(label));
    }
}
