//! Types switch statements and expressions (JLS 14.11, 15.28).

use std::sync::Arc;

use hushflow_ir::{Diagnostic, Span};

use super::bodies::settled;
use super::calls::Argument;
use super::typer::{Results, Typed};
use super::{Case, Expr, ExprKind, Local, Stmt, StmtKind, Typer};
use crate::resolve::{Origin, Type};
use hushflow_java_syntax::ast::{self, ClassKind};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::Binary;

impl Typer<'_> {
    pub(super) fn switch_statement(&mut self, switch: &ast::Switch, span: Span) -> Typed<StmtKind> {
        self.breakable(None, |typer| typer.scoped(|typer| typer.switch(switch, false, span)))
    }

    pub(super) fn switch_expression(
        &mut self,
        switch: &ast::Switch,
        expected: Option<&Type>,
        span: Span,
    ) -> Typed {
        let target = self.target();
        let expected = expected.filter(|ty| !matches!(ty, Type::Unknown | Type::Void)).cloned();
        self.jumps.yields.push(Results { target, expected: expected.clone(), seen: Vec::new() });
        let body = self.scoped(|typer| typer.switch(switch, true, span));
        let arms = self.jumps.yields.pop().map(|results| results.seen).unwrap_or_default();
        let common = || arms.iter().fold(Type::Null, |ty, arm| self.common_supertype(&ty, &arm.0));
        let ty = expected.or_else(|| self.primitive_join(&arms)).unwrap_or_else(common);
        Ok(ExprKind::Yielded(target, Box::new(body?)).of(ty, span))
    }

    /// The types of what a switch expression yields. There are none for any other expression.
    pub(super) fn arm_types(&self, value: &Expr) -> &[Type] {
        match &value.kind {
            ExprKind::Yielded(target, _) => self.arms.get(target).map_or(&[], Vec::as_slice),
            _ => &[],
        }
    }

    /// As an argument, each arm is converted to the parameter on its own (JLS 15.28.1).
    pub(super) fn switch_argument<'e>(&mut self, expr: &'e ast::Expr) -> Typed<Argument<'e>> {
        let before = self.checkpoint();
        let value = self.value(expr, None)?;
        let arms = self.arm_types(&value).to_vec();
        let is_plain = |ty: &Type| self.table.unboxed(ty).is_none();
        if arms.iter().all(|ty| *ty == value.ty) || arms.iter().all(is_plain) {
            return Ok(Argument::Value(value));
        }
        Ok(self.postponed(expr, arms, before))
    }

    /// An argument that has been typed on its own, and must be typed again for its parameter.
    pub(super) fn postponed<'e>(
        &mut self,
        expr: &'e ast::Expr,
        arms: Vec<Type>,
        before: (usize, usize),
    ) -> Argument<'e> {
        self.forget_since(before);
        self.postponed.insert(expr.span, arms.clone());
        Argument::Switch(expr, arms)
    }

    pub(super) fn yielded(&mut self, value: &ast::Expr) -> Typed<StmtKind> {
        let Some(Results { target, expected, .. }) = self.jumps.yields.last() else {
            return Err(Diagnostic::at(value.span, "there is no switch expression to yield to"));
        };
        let (target, expected) = (*target, expected.clone());
        let is_switch = matches!(value.kind, ast::ExprKind::Switch(_));
        let value = self.value(value, expected.as_ref())?;
        let own = value.ty.clone();
        let types = if is_switch { self.arm_types(&value).to_vec() } else { vec![own.clone()] };
        self.arms.entry(target).or_default().extend(types);
        let value = self.coerce(value, expected.as_ref().unwrap_or(&own))?;
        if let Some(results) = self.jumps.yields.last_mut() {
            results.seen.push((value.ty.clone(), value.constant().cloned()));
        }
        Ok(StmtKind::Jump(target, Some(value)))
    }

    fn switch(&mut self, switch: &ast::Switch, is_expression: bool, span: Span) -> Typed<Stmt> {
        let selector = self.value(&switch.selector, None)?;
        if self.is_enhanced(switch, &selector.ty) {
            return self.enhanced_switch(switch, selector, is_expression, span);
        }
        let selector = self.selector(switch, selector)?;
        let place = selector.span;
        let selected = Local::new("selector".into(), place, selector.ty.clone(), None);
        let mut cases = Vec::new();
        for case in &switch.cases {
            let tests = case.labels.iter().map(|label| self.case_test(&selected, label));
            let tests = tests.collect::<Typed<_>>()?;
            let body = self.case_body(case, Vec::new(), is_expression, place, span)?;
            let falls_through = self.completes(&body);
            cases.push(Case { tests, is_default: case.is_default, body, falls_through });
        }
        // A switch expression with no default lists every constant of its enum.
        if is_expression
            && !cases.iter().any(|case| case.is_default)
            && let Some(last) = cases.last_mut()
        {
            last.is_default = true;
        }
        let mut steps = Vec::from_iter(self.enum_switch(&selected.ty, span));
        // The table of cases initialises the enum, before the selector is evaluated.
        let first = cases.iter().flat_map(|case| &case.tests).find_map(|test| match &test.kind {
            ExprKind::Binary(_, _, label) if let ExprKind::EnumConstant(field) = label.kind => {
                Some(field)
            }
            _ => None,
        });
        steps.extend(first.map(|field| self.static_field(field, place).statement()));
        steps.extend([
            StmtKind::Declare(selected, selector).at(place),
            StmtKind::Switch(cases).at(place),
        ]);
        Ok(StmtKind::Block(steps).at(span))
    }

    /// The statements of a case, in which its label has bound these variables.
    pub(super) fn case_body(
        &mut self,
        case: &ast::Case,
        bound: Vec<Arc<Local>>,
        is_expression: bool,
        place: Span,
        span: Span,
    ) -> Typed<Stmt> {
        let steps = self.without_patterns(|typer| {
            typer.introduce(bound);
            typer.case_steps(case, is_expression, span)
        });
        Ok(StmtKind::Block(steps?).at(place))
    }

    fn case_steps(
        &mut self,
        case: &ast::Case,
        is_expression: bool,
        span: Span,
    ) -> Typed<Vec<Stmt>> {
        let rule = case.body.first().filter(|_| case.is_rule && is_expression);
        let mut steps = match rule.map(|first| (&first.kind, first.span)) {
            Some((ast::StmtKind::Expr(value), span)) => {
                vec![settled(self.yielded(value), span)]
            }
            Some((ast::StmtKind::Commented(comments, inner), span))
                if let ast::StmtKind::Expr(value) = &inner.kind =>
            {
                let value = Box::new(settled(self.yielded(value), span));
                vec![StmtKind::Commented(self.annotation(comments.clone()), value).at(span)]
            }
            _ => self.statements(&case.body),
        };
        if case.is_rule && !is_expression && steps.iter().all(|step| self.completes(step)) {
            let end = self.jumps.breaks.last().map(|entry| entry.1);
            steps.push(self.jump(end, span)?.at(span));
        }
        Ok(steps)
    }

    /// Notes a switch of the user's on an enum, and gives what it does first.
    pub(super) fn enum_switch(&mut self, selector: &Type, span: Span) -> Option<Stmt> {
        let table = self.table;
        let class = *self.member_classes(selector).first()?;
        if table.origin(self.class) != Origin::Source || &**table.name(class) == "java.lang.String"
        {
            return None;
        }
        self.switched.push((span, class));
        Some(StmtKind::InitialiseSwitched(table.top_level_of(self.class)).at(span))
    }

    /// An `int`, or a string or an enum constant that is not null.
    fn selector(&mut self, switch: &ast::Switch, selector: Expr) -> Typed {
        let mut labels = switch.cases.iter().flat_map(|case| &case.labels);
        let ty = match labels.next().map(|label| &label.kind) {
            Some(ast::ExprKind::Literal(label)) if selector.ty == Type::Unknown => {
                self.constant(label.clone(), selector.span).ty
            }
            _ => selector.ty.clone(),
        };
        if self.table.unboxed(&ty).is_some() {
            return self.coerce(selector, &Type::INT);
        }
        Ok(self.coerce(selector, &ty)?.non_null())
    }

    pub(super) fn case_test(&mut self, selected: &Arc<Local>, label: &ast::Expr) -> Typed {
        let (table, span) = (self.table, label.span);
        let selector = selected.read(selected.span);
        let class = self.member_classes(&selected.ty).first().copied();
        let value = match (&label.kind, class) {
            (ast::ExprKind::Name(name), Some(class))
                if table.class(class).kind == ClassKind::Enum =>
            {
                let field = table.class(class).declared_field(name);
                let field =
                    field.ok_or_else(|| self.no_member(&selected.ty, "constant", name, span))?;
                ExprKind::EnumConstant(field).of(selected.ty.clone(), span)
            }
            (ast::ExprKind::Name(name), Some(class)) if table.origin(class) == Origin::Missing => {
                let made_up =
                    || table.missing_field(class, name, table.erasure(&selected.ty), true);
                self.static_field(
                    table.class(class).declared_field(name).unwrap_or_else(made_up),
                    span,
                )
            }
            _ => match self.converted(label, &selected.ty)? {
                Expr { kind: ExprKind::Field(field, None), ty, .. }
                    if table.field(field).is_enum_constant() =>
                {
                    ExprKind::EnumConstant(field).of(ty, span)
                }
                value => value,
            },
        };
        match value.constant() {
            Some(text @ Constant::Text(_)) => {
                Ok(ExprKind::HasText(Box::new(selector), text.clone()).of(Type::BOOLEAN, span))
            }
            _ if table.is(&selected.ty, "java.lang.String") => {
                self.mark(Diagnostic::at(span, "the text of this label is not known"));
                Ok(ExprKind::Binary(Binary::Eq, Box::new(selector), Box::new(value))
                    .of(Type::BOOLEAN, span))
            }
            _ => Ok(ExprKind::Binary(Binary::Eq, Box::new(selector), Box::new(value))
                .of(Type::BOOLEAN, span)),
        }
    }
}
