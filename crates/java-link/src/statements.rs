//! Lowers statements.

use hushflow_ir::{Expr, Loop, Meaning, Start, StmtKind};
use hushflow_logic::{Sort, deep};

use super::builder::any;
use super::{Lowerer, Operand, Scope, Write};
use hushflow_java_types::resolve::{FieldId, Type};
use hushflow_java_types::typing::{self, Annotation, Case, Stmt};

impl Lowerer<'_> {
    pub fn statement(&mut self, statement: &Stmt) {
        self.at(statement.span, |l| deep(|| l.statement_kind(&statement.kind)));
    }

    fn statement_kind(&mut self, kind: &typing::StmtKind) {
        use typing::StmtKind as Typed;
        match kind {
            Typed::Block(statements) => statements.iter().for_each(|each| self.statement(each)),
            Typed::Commented(annotation, inner) => match self.scope(annotation) {
                Some(scope) => self.hooks.commented(self, &annotation.comments, &scope, inner),
                None => self.statement(inner),
            },
            Typed::Expr(expr) => self.effect(expr),
            Typed::Declare(local, value) => {
                let value = self.value(value);
                if let (Expr::Var(variable), true) =
                    (self.local(local), !local.is_reassigned() && self.is_never_null(&value))
                {
                    self.never_null.insert(variable);
                }
                self.set_local(local, value);
            }
            Typed::InitialiseField(field, value) => self.initialise_field(*field, value),
            Typed::InitialiseSwitched(top) => self.initialise_switched(*top),
            Typed::InitialiseInstance(class) => self.initialise_instance(*class, self.this()),
            Typed::Construct(construction) => {
                drop(self.construct(None, construction, |l| l.this()))
            }
            Typed::If(condition, then, otherwise) => {
                let guard = self.value(condition);
                self.span = condition.span;
                self.branch(
                    guard,
                    |l| l.statement(then),
                    |l| otherwise.iter().for_each(|arm| l.statement(arm)),
                );
            }
            Typed::Loop(repeated) => self.repeat(repeated),
            Typed::Switch(cases) => self.switch(cases),
            Typed::Labelled(target, body) => drop(self.leavable(*target, &Type::Void, body)),
            Typed::Jump(target, value) => {
                let value = value
                    .as_ref()
                    .map(|value| Operand { ty: value.ty.clone(), value: self.value(value) });
                self.jump(*target, value);
            }
            Typed::Throw(exception) => {
                let exception = self.non_null(exception);
                self.throw(exception);
            }
            Typed::Catch(body, catches) => self.try_catch(body, catches),
            Typed::Finally(body, last) => self.try_finally(body, last),
            // Proofs hold with assertions on or off. Witnesses have them off, as the JVM does.
            Typed::Assertion(check) => {
                let enabled =
                    self.function("assertions are enabled", &[], Sort::BOOL, Meaning::Mishap);
                // Reading a variable keeps an initialiser with an assertion from counting as inert.
                let options = self.global("$options", Sort::BOOL, Start::Zero);
                self.keep(options.into(), Sort::BOOL);
                self.when(Expr::Call(enabled, Vec::new()), |l| l.statement(check));
            }
            Typed::Inexact(cause) | Typed::Unsupported(cause) => {
                self.emit(StmtKind::Unsupported(Box::new(cause.clone())))
            }
        }
    }

    pub(super) fn this(&self) -> Expr {
        self.frame.scope.this.clone().unwrap_or_else(Expr::null)
    }

    fn scope(&mut self, annotation: &Annotation) -> Option<Scope> {
        let class = self.class().filter(|_| !self.in_model())?;
        let variables =
            annotation.variables.iter().map(|local| (local.name.clone(), self.operand_of(local)));
        let variables = variables.collect();
        Some(Scope { class, method: self.method(), this: self.frame.scope.this.clone(), variables })
    }

    fn initialise_field(&mut self, field: FieldId, value: &typing::Expr) {
        if self.table.field(field).is_enum_constant() {
            return self.create_constant(field, value);
        }
        let value = self.value(value);
        let object = (!self.table.field(field).is_static).then(|| self.this());
        self.write_field(&Write { field, object, value, is_initialiser: true });
    }

    fn repeat(&mut self, repeated: &typing::Loop) {
        let annotated =
            repeated.annotation.as_ref().and_then(|each| Some((&each.comments, self.scope(each)?)));
        let hints = annotated
            .map_or_else(Vec::new, |(comments, scope)| self.hooks.hints(self, comments, &scope));
        let (test, guard) = self.collect(|l| {
            if repeated.is_do {
                l.statement(&repeated.body);
            }
            l.value(&repeated.condition)
        });
        let body =
            if repeated.is_do { Vec::new() } else { self.block(|l| l.statement(&repeated.body)) };
        self.span = repeated.condition.span;
        self.emit(StmtKind::While(Box::new(Loop { test, guard, body, hints })));
    }

    /// One `If` for each case, whose guard also holds if an earlier case falls through to it.
    fn switch(&mut self, cases: &[Case]) {
        let tests = cases.iter().map(|case| any(self.operands(&case.tests)));
        let tests: Vec<Expr> = tests.collect();
        let mut falling = None;
        for (index, case) in cases.iter().enumerate() {
            let mut entered = tests[index].clone();
            if case.is_default {
                // An earlier case that matches leaves the switch, or else falls through to here.
                entered = if index + 1 == cases.len() {
                    Expr::TRUE
                } else {
                    any(tests[index + 1..].to_vec()).negated()
                };
            } else if let Some(before) = falling.take() {
                entered = self.keep(any([before, entered]), Sort::BOOL);
            }
            self.branch(entered.clone(), |l| l.statement(&case.body), |_| {});
            falling = case.falls_through.then_some(entered);
        }
    }
}
