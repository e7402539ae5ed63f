//! Instantiates statements.

use hushflow_ir::{Block, Expr, Loop, Start, StmtKind};
use hushflow_java_lower::{
    self as code, Annotation, Code, LocalId, Operation, Role, StmtKind as Lowered, Term,
};
use hushflow_logic::{Sort, Value, deep};

use super::Body;
use crate::emitter::terms::zero;
use crate::jvm::Fault;
use crate::{Emit, Linker, Scope, initialisation};

/// The statements of an arm that ends by giving a choice its value, with that choice and value.
fn chosen<'c>(code: &Code, arm: &'c [code::Stmt]) -> Option<(&'c [code::Stmt], LocalId, &'c Term)> {
    let (last, before) = arm.split_last()?;
    match &last.kind {
        Lowered::Assign(Some(local), Operation::Copy(term))
            if code.local(*local).role == Role::Choice =>
        {
            Some((before, *local, term))
        }
        _ => None,
    }
}

impl Body<'_> {
    pub(super) fn block(&mut self, l: &mut Linker, block: &[code::Stmt]) {
        for statement in block {
            l.at(statement.span, |l| deep(|| self.statement(l, &statement.kind)));
        }
    }

    /// As `block`, into a block of its own.
    pub(super) fn nested(&mut self, l: &mut Linker, block: &[code::Stmt]) -> Block {
        l.block(|l| self.block(l, block))
    }

    fn statement(&mut self, l: &mut Linker, kind: &Lowered) {
        match kind {
            Lowered::Assign(target, operation) => {
                let value = self.operation(l, operation, *target);
                if let Some(target) = *target {
                    let value = value.unwrap_or_else(|| zero(&self.code.local(target).ty));
                    self.define(l, target, value);
                }
            }
            Lowered::Write(place, value) => self.write(l, place, value, None),
            Lowered::Put(place, value, cause) => self.write(l, place, value, Some(*cause)),
            Lowered::CheckNull(object) => {
                let object = self.term(l, object);
                l.check_null(&object);
            }
            Lowered::CheckDivisor(ty, divisor) => {
                let is_zero = self.term(l, divisor).equals(Value::zero(ty.scalar()).into());
                l.check(is_zero, Fault::DivisionByZero, Vec::new());
            }
            Lowered::Initialise(class) => l.initialise(*class),
            Lowered::InitialiseInstance(class) => initialisation::instance(l, *class, l.this()),
            Lowered::InitialiseAnonymous(class, object) => {
                let object = self.term(l, object);
                initialisation::instance(l, *class, object);
            }
            Lowered::InitialiseSwitched(top) => initialisation::switched(l, *top),
            Lowered::If(guard, then, otherwise) => self.branch(l, guard, [then, otherwise]),
            Lowered::Loop(repeated) => self.repeat(l, repeated),
            Lowered::Labelled(label, body) => self.labelled(l, *label, body),
            Lowered::Exit(label) => self.exit(l, *label),
            Lowered::Throw(exception) => {
                let exception = self.term(l, exception);
                l.throw(exception);
            }
            Lowered::Try(body, catches) => self.try_catch(l, body, catches),
            Lowered::Finally(body, last) => self.try_finally(l, body, last),
            // Proofs hold with assertions on or off. Witnesses have them off, as the JVM does.
            Lowered::Assertion(check) => {
                let enabled = l.mishap("assertions are enabled");
                // Reading a variable keeps an initialiser with an assertion from counting as inert.
                let options = l.global("$options", Sort::BOOL, Start::Zero);
                l.keep(options.into(), Sort::BOOL);
                l.when(enabled, |l| self.block(l, check));
            }
            Lowered::Commented(annotation, inner) => match self.scope(l, annotation) {
                Some(scope) => {
                    let (span, comments) = (annotation.span, &annotation.comments);
                    l.hooks.commented(l, comments, &scope, span, &mut |l| self.block(l, inner));
                }
                None => self.block(l, inner),
            },
            Lowered::Inexact(cause) | Lowered::Unsupported(cause) => {
                l.emit(StmtKind::Unsupported(cause.clone()))
            }
        }
    }

    /// What the comments can name. Those in models are no annotations.
    fn scope(&mut self, l: &mut Linker, annotation: &Annotation) -> Option<Scope> {
        let class = l.class().filter(|_| !l.in_model())?;
        let variables =
            annotation.variables.iter().map(|(name, it)| (name.clone(), self.operand(l, it)));
        let variables = variables.collect();
        Some(Scope { class, method: l.method(), this: l.context.this.clone(), variables })
    }

    fn branch(&mut self, l: &mut Linker, guard: &Term, arms: [&code::Block; 2]) {
        let guard = self.term(l, guard);
        let [Some(then), Some(otherwise)] = arms.map(|arm| chosen(self.code, arm)) else {
            let [then, otherwise] = arms.map(|arm| self.nested(l, arm));
            return l.emit(StmtKind::If(guard, then, otherwise));
        };
        let choice = then.1;
        let arms = [then, otherwise].map(|(before, _, term)| {
            l.collect(|l| {
                self.block(l, before);
                self.term(l, term)
            })
        });
        // Where the arms need no checks, as in a specification, the choice is a term.
        if arms.iter().all(|arm| arm.0.is_empty()) {
            let value = match arms.map(|arm| arm.1) {
                [then, Expr::Const(Value::Bool(false))] => guard.and(then),
                [Expr::Const(Value::Bool(true)), otherwise] => guard.or(otherwise),
                [then, otherwise] => guard.choose(then, otherwise),
            };
            return self.postpone(l, choice, value, false);
        }
        let [then, otherwise] = arms.map(|(mut block, value)| {
            block.extend(l.block(|l| l.quietly(|l| self.assign(l, choice, value))));
            block
        });
        l.emit(StmtKind::If(guard, then, otherwise));
    }

    fn repeat(&mut self, l: &mut Linker, repeated: &code::Loop) {
        let hints = repeated.annotation.as_ref().and_then(|annotation| {
            let scope = self.scope(l, annotation)?;
            Some(l.at(annotation.span, |l| l.hooks.hints(l, &annotation.comments, &scope)))
        });
        let (test, guard) = l.collect(|l| {
            self.block(l, &repeated.test);
            self.term(l, &repeated.guard)
        });
        let (body, hints) = (self.nested(l, &repeated.body), hints.unwrap_or_default());
        l.emit(StmtKind::While(Box::new(Loop { test, guard, body, hints })));
    }
}
