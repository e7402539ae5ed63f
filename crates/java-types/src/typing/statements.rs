//! Types blocks, declarations, branches and jumps (JLS 14).

use hushflow_ir::{Diagnostic, Span};
use hushflow_logic::deep;

use super::bodies::settled;
use super::typer::Typed;
use super::{Annotation, Expr, Local, Stmt, StmtKind, Target, Typer};
use crate::resolve::Type;
use hushflow_java_syntax::ast::{self, Comments, Name, TypeName};
use hushflow_java_syntax::constant::Constant;

/// The labels and comments that stand before a statement.
#[derive(Default)]
pub(super) struct Prefix {
    pub labels: Vec<Name>,
    pub comments: Comments,
}

impl Typer<'_> {
    pub(super) fn statement(&mut self, statement: &ast::Stmt) -> Stmt {
        self.prefixed(statement, Prefix::default())
    }

    fn prefixed(&mut self, statement: &ast::Stmt, prefix: Prefix) -> Stmt {
        self.marking(|typer| {
            settled(deep(|| typer.statement_kind(statement, prefix)), statement.span)
        })
    }

    pub(super) fn statements(&mut self, statements: &[ast::Stmt]) -> Vec<Stmt> {
        statements.iter().map(|statement| self.statement(statement)).collect()
    }

    pub(super) fn annotation(&self, comments: Comments) -> Annotation {
        Annotation { comments, variables: self.variables.clone() }
    }

    fn statement_kind(&mut self, statement: &ast::Stmt, mut prefix: Prefix) -> Typed<StmtKind> {
        use ast::StmtKind as Syntax;
        let span = statement.span;
        Ok(match &statement.kind {
            Syntax::Block(statements) => {
                StmtKind::Block(self.scoped(|typer| typer.statements(statements)))
            }
            Syntax::Commented(comments, inner) => {
                prefix.comments.extend(comments);
                StmtKind::Commented(
                    self.annotation(comments.clone()),
                    Box::new(self.prefixed(inner, prefix)),
                )
            }
            Syntax::Locals(locals) => StmtKind::Block(
                locals.iter().map(|local| settled(self.local(local), span)).collect(),
            ),
            Syntax::Class(decl) => {
                let class = self.declare_class(decl, None);
                self.classes.push((decl.name.clone(), class));
                StmtKind::Block(Vec::new())
            }
            Syntax::Expr(expr) => StmtKind::Expr(self.effect(expr)?),
            Syntax::Construct { is_super, outer, type_arguments, arguments } => {
                self.chain(*is_super, outer.as_ref(), type_arguments, arguments, span)?
            }
            Syntax::If(condition, then, otherwise) => {
                self.branch(condition, then, otherwise.as_deref())?
            }
            Syntax::Loop(repeated) => self.repetition(repeated, prefix, span)?,
            Syntax::ForEach(variable, values, body) => {
                self.scoped(|typer| typer.for_each(variable, values, body, prefix, span))?
            }
            Syntax::Switch(switch) => self.switch_statement(switch, span)?,
            Syntax::Labelled(label, inner) => {
                prefix.labels.push(label.clone());
                let (before, last) = ((self.variables.len(), self.broken.len()), self.target());
                let whole =
                    self.breakable(Some(label.clone()), |typer| Ok(typer.prefixed(inner, prefix)))?;
                self.mark_if_left(before, Target(last.0 + 1), span);
                whole
            }
            Syntax::Break(label) => {
                let found = self.jumps.breaks.iter().rfind(|entry| entry.0 == *label);
                let target = found.map(|entry| entry.1);
                self.broken.extend(target);
                self.jump(target, span)?
            }
            Syntax::Continue(label) => {
                let suits =
                    |labels: &[Name]| label.as_ref().is_none_or(|label| labels.contains(label));
                let found = self.jumps.continues.iter().rfind(|entry| suits(&entry.0));
                self.jump(found.map(|entry| entry.1), span)?
            }
            Syntax::Yield(value) => self.yielded(value)?,
            Syntax::Return(None) => StmtKind::Jump(Target::RETURN, None),
            Syntax::Return(Some(value)) => {
                let expected =
                    self.jumps.returns.as_ref().and_then(|returns| returns.expected.clone());
                let value = self.value(value, expected.as_ref())?;
                self.returned(value)?
            }
            Syntax::Throw(value) => {
                let throwable = self.table.library_type("java.lang.Throwable");
                let value = self.value(value, Some(&throwable))?;
                StmtKind::Throw(self.coerce(self.self_checked(value), &throwable)?)
            }
            Syntax::Try(attempt) => self.try_statement(attempt, span).kind,
            Syntax::Synchronized(lock, body) => {
                let lock = self.value(lock, None)?;
                let lock = self.coerce(self.self_checked(lock), &self.table.object())?;
                StmtKind::Block(vec![lock.non_null().statement(), self.statement(body)])
            }
            Syntax::Assert(condition, detail) => {
                let check = settled(self.assertion(condition, detail.as_ref(), span), span);
                StmtKind::Assertion(Box::new(check))
            }
            Syntax::Unsupported(what) => {
                return Err(Diagnostic::at(span, format!("{what} has no model")));
            }
        })
    }

    /// Declares the variable even if its initialiser cannot be typed.
    pub(super) fn local(&mut self, decl: &ast::LocalDecl) -> Typed<StmtKind> {
        let Some(initialiser) = &decl.initialiser else {
            self.bind(Local::declared(decl, self.resolve(&decl.ty), None));
            return Ok(StmtKind::Block(Vec::new()));
        };
        let (ty, value) = if let TypeName::Inferred = decl.ty {
            let value = self.value(initialiser, None);
            let ty = value.as_ref().map_or(Type::Unknown, |value| value.ty.clone());
            if value.as_ref().is_ok_and(|value| self.is_rough(value)) {
                self.rough.insert(decl.span);
            }
            let value = value.and_then(|value| self.coerce(value, &ty));
            (ty, value)
        } else {
            let local = self.bind(Local::declared(decl, self.resolve(&decl.ty), None));
            let value = self.converted(initialiser, &local.ty)?;
            if !decl.is_final || value.constant().is_none() {
                return Ok(StmtKind::Declare(local, value));
            }
            (local.ty.clone(), Ok(value))
        };
        let is_constant = |value: &&Expr| decl.is_final && value.ty == ty;
        let constant = value.as_ref().ok().filter(is_constant).and_then(Expr::constant).cloned();
        Ok(StmtKind::Declare(self.bind(Local::declared(decl, ty, constant)), value?))
    }

    fn branch(
        &mut self,
        condition: &ast::Expr,
        then: &ast::Stmt,
        otherwise: Option<&ast::Stmt>,
    ) -> Typed<StmtKind> {
        let condition = self.condition(condition)?;
        let then = self.given(&condition, true, |typer| typer.statement(then));
        let otherwise =
            otherwise.map(|arm| self.given(&condition, false, |typer| typer.statement(arm)));
        for truth in [true, false] {
            let bound = self.patterns(&condition, truth);
            // The variables stay in scope if only the arm that has them goes on (JLS 6.3.2.2).
            let ends = || {
                [self.completes(&then), otherwise.as_ref().is_none_or(|arm| self.completes(arm))]
            };
            if !bound.is_empty() && ends() == [truth, !truth] {
                self.introduce(bound);
            } else if [Some(&then), otherwise.as_ref()][usize::from(truth)]
                .is_some_and(|it| self.completes(it) && !self.surely_completes(it))
            {
                self.disputed.extend(bound.iter().map(|it| it.name.clone()));
            }
        }
        Ok(StmtKind::If(condition, Box::new(then), otherwise.map(Box::new)))
    }

    /// Marks a statement that has introduced a pattern's variable, if a `break` in it goes to its
    /// label or past it. The numbers are those of the variables and breaks before it.
    pub(super) fn mark_if_left(
        &self,
        (variables, breaks): (usize, usize),
        first: Target,
        span: Span,
    ) {
        let leaves = self.broken[breaks..].iter().any(|target| target.0 <= first.0);
        if let Some(local) = self.variables.get(variables).filter(|_| leaves) {
            let cause = format!(
                "versions of Java differ on whether `{}` is in scope after this",
                local.name
            );
            self.mark(Diagnostic::at(span, cause));
        }
    }

    /// Types a statement that `break` leaves, with this label or with none.
    pub(super) fn breakable(
        &mut self,
        label: Option<Name>,
        inside: impl FnOnce(&mut Self) -> Typed<Stmt>,
    ) -> Typed<StmtKind> {
        let target = self.target();
        self.jumps.breaks.push((label, target));
        let body = inside(self);
        self.jumps.breaks.pop();
        Ok(self.labelled(target, body?))
    }

    pub(super) fn labelled(&self, target: Target, body: Stmt) -> StmtKind {
        if self.reached.contains(&target) {
            StmtKind::Labelled(target, Box::new(body))
        } else {
            StmtKind::Block(vec![body])
        }
    }

    pub(super) fn jump(&mut self, target: Option<Target>, span: Span) -> Typed<StmtKind> {
        let target = target.ok_or_else(|| Diagnostic::at(span, "this jump has no target"))?;
        self.reached.insert(target);
        Ok(StmtKind::Jump(target, None))
    }

    pub(super) fn returned(&mut self, value: Expr) -> Typed<StmtKind> {
        let Some(returns) = &mut self.jumps.returns else {
            return Err(Diagnostic::at(value.span, "there is nothing to return from here"));
        };
        returns.seen.push((value.ty.clone(), None));
        let expected = returns.expected.clone().filter(|ty| *ty != Type::Unknown);
        let expected = expected.unwrap_or_else(|| self.table.object());
        self.misfits += usize::from(!self.converts(&value, &expected));
        Ok(StmtKind::Jump(Target::RETURN, Some(self.coerce(value, &expected)?)))
    }

    /// False if that may hang on an unknown constant, an unreachable `break` or a statement with no type.
    fn surely_completes(&self, statement: &Stmt) -> bool {
        deep(|| match &statement.kind {
            StmtKind::Block(statements) => statements.iter().all(|it| self.surely_completes(it)),
            StmtKind::Commented(_, inner) | StmtKind::Catch(inner, _) => {
                self.surely_completes(inner)
            }
            StmtKind::If(_, then, Some(otherwise)) => {
                self.surely_completes(then) || self.surely_completes(otherwise)
            }
            StmtKind::Loop(_)
            | StmtKind::Labelled(..)
            | StmtKind::Switch(_)
            | StmtKind::Finally(..)
            | StmtKind::Unsupported(_) => false,
            _ => self.completes(statement),
        })
    }

    /// Whether a statement can complete normally (JLS 14.22).
    pub(super) fn completes(&self, statement: &Stmt) -> bool {
        deep(|| match &statement.kind {
            StmtKind::Block(statements) => statements.iter().rev().all(|each| self.completes(each)),
            StmtKind::Commented(_, inner) => self.completes(inner),
            StmtKind::If(_, then, Some(otherwise)) => {
                self.completes(then) || self.completes(otherwise)
            }
            StmtKind::Loop(repeated) => {
                repeated.condition.constant() != Some(&Constant::Boolean(true))
                    && (!repeated.is_do || self.completes(&repeated.body))
            }
            StmtKind::Switch(cases) => {
                cases.last().is_none_or(|last| last.falls_through)
                    || !cases.iter().any(|case| case.is_default)
            }
            StmtKind::Jump(..) | StmtKind::Throw(_) => false,
            StmtKind::Catch(body, catches) => {
                self.completes(body) || catches.iter().any(|catch| self.completes(&catch.body))
            }
            StmtKind::Finally(body, last) => self.completes(body) && self.completes(last),
            _ => true,
        })
    }
}
