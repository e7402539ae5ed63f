//! Spells out patterns as tests, calls of accessors and declarations (JLS 14.30), and the switches
//! that match them (JLS 14.11).

use std::sync::Arc;

use hushflow_ir::{Diagnostic, Span};
use hushflow_java_syntax::ast::{self, ClassKind, Generator, PatternKind};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::Binary;
use hushflow_logic::deep;

use super::calls::{Argument, Receiver};
use super::typer::Typed;
use super::{Case, Catch, Expr, ExprKind, Local, Stmt, StmtKind, Typer};
use crate::resolve::{Bindings, ClassId, Origin, Type};

fn joined(operator: Binary, left: Expr, right: Expr) -> Expr {
    let span = right.span;
    ExprKind::Binary(operator, Box::new(left), Box::new(right)).of(Type::BOOLEAN, span)
}

/// A variable that no code can name.
fn hidden(ty: Type, span: Span) -> Arc<Local> {
    Local::new("\\matched".into(), span, ty, None)
}

fn is_null(label: &ast::Expr) -> bool {
    matches!(label.kind, ast::ExprKind::Null)
}

impl Typer<'_> {
    /// Whether the value matches, which `null` does not. `is_rough` says that its type arguments may be wrong.
    pub(super) fn matches(&mut self, value: Expr, pattern: &ast::Pattern, is_rough: bool) -> Typed {
        let (span, given) = (pattern.span, value.ty.clone());
        let (variable, components) = match &pattern.kind {
            PatternKind::Variable(ty, name, annotations) => {
                (Local::annotated(name.clone(), span, self.resolve(ty), None, annotations), None)
            }
            PatternKind::Record(ty, components) => {
                (hidden(self.record_type(self.resolve(ty), &given), span), Some(components))
            }
            PatternKind::Any => return Err(Diagnostic::at(span, "`_` needs a record around it")),
        };
        if !given.is_reference() || !variable.ty.is_reference() {
            return Err(Diagnostic::at(span, "a pattern that tests a primitive type has no model"));
        }
        self.has_patterns = true;
        let object = Box::new(self.coerce(value, &self.table.object())?);
        let test = ExprKind::InstanceOf(object, variable.ty.clone(), Some(variable.clone()));
        let mut test = test.of(Type::BOOLEAN, span);
        let Some(components) = components else { return Ok(test) };

        let table = self.table;
        let record = variable.ty.class_id().map(|class| &table.class(class).decl);
        let is_fitting = |it: &&Arc<ast::ClassDecl>| {
            it.kind == ClassKind::Record && it.components.len() == components.len()
        };
        let record = record.filter(is_fitting);
        if record.is_none() {
            let name = table.type_name(&variable.ty);
            let cause = format!("`{name}` is not known as a record with these components");
            self.mark(Diagnostic::at(span, cause).with_help("pass its source, or a stub"));
        }
        let is_generic = record.is_some_and(|record| !record.type_parameters.is_empty());
        let is_rough = (is_rough || given == Type::Unknown) && is_generic;
        for (index, inner) in components.iter().enumerate() {
            let (part, read) = match record {
                Some(record) => {
                    self.component(&variable, &record.components[index].name, inner.span)?
                }
                None => {
                    let (part, whole) = (hidden(Type::Unknown, inner.span), variable.read(span));
                    let value =
                        self.unknown_operation("component", vec![whole], Type::Unknown, span);
                    (part.clone(), StmtKind::Declare(part, value).at(span))
                }
            };
            let matched = deep(|| self.component_matches(&part, inner, is_rough))?;
            test = joined(Binary::And, test, matched.after(read));
        }
        Ok(test)
    }

    /// A generic record that is written with no type arguments takes those of the value (JLS 18.5.5).
    fn record_type(&self, written: Type, given: &Type) -> Type {
        let table = self.table;
        let Some(class) = written.class_id().filter(|_| table.is_raw(&written)) else {
            return written;
        };
        let any = Type::Extends(Arc::new(table.object()));
        let mut known = Vec::new();
        for above in table.upper_bounds(given) {
            let view = above.class_id().and_then(|it| table.view_as(&table.own_type(class), it));
            let mut waiting = Vec::from_iter(view.map(|view| (view, above)));
            while let Some((own, other)) = waiting.pop() {
                match own {
                    Type::Variable(variable) => known.push((variable, other)),
                    _ if own.class_id() == other.class_id() => {
                        waiting.extend(
                            own.arguments().iter().cloned().zip(other.arguments().iter().cloned()),
                        );
                    }
                    _ => {}
                }
            }
        }
        known.extend(table.class_variables(class).map(|variable| (variable, any.clone())));
        Bindings(known).apply(&table.own_type(class))
    }

    /// A variable for a component, and the statement that fills it. What a written accessor throws is wrapped.
    fn component(
        &mut self,
        record: &Arc<Local>,
        name: &str,
        span: Span,
    ) -> Typed<(Arc<Local>, Stmt)> {
        let value = self.implied_call(record.read(span), name, Vec::new())?;
        let is_implicit = matches!(&value.kind, ExprKind::Call(call)
            if self.table.method(call.method).decl.as_ref().is_some_and(|it| it.generated == Some(Generator::Language)));
        let part = hidden(value.ty.clone(), span);
        let read = StmtKind::Declare(part.clone(), self.self_checked(value)).at(span);
        if is_implicit {
            return Ok((part, read));
        }
        let thrown = hidden(self.table.library_type("java.lang.Throwable"), span);
        let body = self.match_failure(vec![thrown.read(span)], span)?;
        let catch = Catch { types: vec![thrown.ty.clone()], variable: thrown, body };
        Ok((part, StmtKind::Catch(Box::new(read), vec![catch]).at(span)))
    }

    fn match_failure(&mut self, cause: Vec<Expr>, span: Span) -> Typed<Stmt> {
        let owner = Receiver::class(self.table.library_type("hushflow.Matching"));
        let arguments = cause.into_iter().map(Argument::Value).collect();
        let call = self.invoke(owner, &"failure".into(), arguments, span)?;
        Ok(StmtKind::Throw(self.completed(call, None)?).at(span))
    }

    /// Inside a record, a variable whose type covers the component's also matches `null`.
    fn component_matches(
        &mut self,
        part: &Arc<Local>,
        pattern: &ast::Pattern,
        is_rough: bool,
    ) -> Typed {
        let (table, span) = (self.table, pattern.span);
        let holds = self.constant(Constant::Boolean(true), span);
        let (written, name, annotations) = match &pattern.kind {
            PatternKind::Any => return Ok(holds),
            PatternKind::Record(..) => return self.matches(part.read(span), pattern, is_rough),
            PatternKind::Variable(ty, name, annotations) => (ty, name, annotations),
        };
        let is_inferred = matches!(written, ast::TypeName::Inferred);
        let ty = if is_inferred { part.ty.clone() } else { self.resolve(written) };
        let variable = Local::annotated(name.clone(), span, ty.clone(), None, annotations);
        if is_inferred && is_rough {
            self.rough.insert(span);
        }
        let declared = |value| holds.after(StmtKind::Declare(variable, value).at(span));
        let is_below =
            |a: &Type, b: &Type| a.is_reference() && *a != Type::Unknown && table.is_subtype(a, b);
        if ty == part.ty || is_below(&part.ty, &ty) {
            return Ok(declared(part.read(span)));
        }
        if part.ty == Type::Unknown && !ty.is_reference() {
            return Ok(declared(self.cast(part.read(span), &ty)?));
        }
        let is_open = part.ty == Type::Unknown
            || self.member_classes(&part.ty).into_iter().any(|it| table.is_opaque(it));
        if !is_rough && (!is_open || is_below(&ty, &part.ty)) {
            return self.matches(part.read(span), pattern, false);
        }
        // The types do not tell whether `null` matches, so that is as unknown as a call with no model.
        let answer = self.unknown_operation("pattern", Vec::new(), Type::BOOLEAN, span);
        let absent = joined(Binary::And, self.compared_with_null(Binary::Eq, part), answer);
        let test = ExprKind::InstanceOf(Box::new(part.read(span)), ty.clone(), None);
        let test = joined(Binary::Or, test.of(Type::BOOLEAN, span), absent);
        Ok(joined(Binary::And, test, declared(Expr { ty, ..part.read(span) })))
    }

    fn compared_with_null(&self, operator: Binary, variable: &Arc<Local>) -> Expr {
        joined(operator, variable.read(variable.span), ExprKind::Null.of(Type::Null, variable.span))
    }

    /// Whether a switch on this type is more than a choice among constants of the type (JLS 14.11.2).
    pub(super) fn is_enhanced(&self, switch: &ast::Switch, selector: &Type) -> bool {
        let table = self.table;
        // The constants of an enum may be the cases of a sealed interface.
        let is_sealed = |&class: &ClassId| {
            table.origin(class) == Origin::Source && table.class(class).is_interface()
        };
        switch.cases.iter().any(|case| !case.patterns.is_empty() || case.labels.iter().any(is_null))
            || self.member_classes(selector).first().is_some_and(is_sealed)
    }

    /// Finds the number of the first case that matches, and then switches on that number.
    pub(super) fn enhanced_switch(
        &mut self,
        switch: &ast::Switch,
        selector: Expr,
        is_expression: bool,
        span: Span,
    ) -> Typed<Stmt> {
        let (place, is_rough) = (selector.span, self.is_rough(&selector));
        let selected = Local::new("selector".into(), place, selector.ty.clone(), None);
        let number = Local::new("case".into(), place, Type::INT, None);
        let numeral =
            |typer: &Self, index: usize| typer.constant(Constant::int(index as i32), place);
        let (mut tests, mut cases) = (Vec::new(), Vec::new());
        for (index, case) in switch.cases.iter().enumerate() {
            let test = self.case_matches(&selected, case, is_rough)?;
            let bound = test.as_ref().map(|test| self.patterns(test, true)).unwrap_or_default();
            let body = self.case_body(case, bound, is_expression, place, span)?;
            let is_chosen = joined(Binary::Eq, number.read(place), numeral(self, index));
            let falls_through = self.completes(&body);
            cases.push(Case {
                tests: vec![is_chosen],
                is_default: case.is_default,
                body,
                falls_through,
            });
            tests.extend(test.map(|test| (test, index)));
        }
        let mut choice = numeral(self, cases.len());
        if !cases.iter().any(|case| case.is_default) {
            choice = choice.after(self.match_failure(Vec::new(), place)?);
            cases.last_mut().into_iter().for_each(|last| last.is_default = true);
        }
        for (test, index) in tests.into_iter().rev() {
            let [test, then, otherwise] = [test, numeral(self, index), choice].map(Box::new);
            choice = ExprKind::Conditional(test, then, otherwise).of(Type::INT, place);
        }
        let is_enum =
            selected.ty.class_id().is_some_and(|it| self.table.class(it).kind == ClassKind::Enum);
        let has_table = is_enum && switch.cases.iter().all(|case| case.patterns.is_empty());
        let mut steps =
            Vec::from_iter(has_table.then(|| self.enum_switch(&selected.ty, span)).flatten());
        let takes_null = switch.cases.iter().flat_map(|case| &case.labels).any(is_null);
        let selector = self.self_checked(selector);
        steps.extend([
            StmtKind::Declare(selected, if takes_null { selector } else { selector.non_null() })
                .at(place),
            StmtKind::Declare(number, choice).at(place),
            StmtKind::Switch(cases).at(place),
        ]);
        Ok(StmtKind::Block(steps).at(span))
    }

    fn is_number(&mut self, selected: &Arc<Local>, label: &ast::Expr) -> Typed {
        let number = self.coerce(selected.read(label.span), &Type::INT)?;
        Ok(joined(Binary::Eq, number, self.converted(label, &Type::INT)?))
    }

    /// `None` for a bare `default`.
    fn case_matches(
        &mut self,
        selected: &Arc<Local>,
        case: &ast::Case,
        is_rough: bool,
    ) -> Typed<Option<Expr>> {
        let mut tests = Vec::new();
        for label in &case.labels {
            if is_null(label) {
                tests.push(self.compared_with_null(Binary::Eq, selected));
                continue;
            }
            let is_equal = match &label.kind {
                ast::ExprKind::Literal(it) if it.primitive().is_some() => {
                    self.is_number(selected, label)?
                }
                _ if self.table.unboxed(&selected.ty).is_some() => {
                    self.is_number(selected, label)?
                }
                _ => self.case_test(selected, label)?,
            };
            tests.push(joined(
                Binary::And,
                self.compared_with_null(Binary::Ne, selected),
                is_equal,
            ));
        }
        for pattern in &case.patterns {
            tests.push(self.matches(selected.read(pattern.span), pattern, is_rough)?);
        }
        let test = tests.into_iter().reduce(|a, b| joined(Binary::Or, a, b));
        let (test, guard) = match (test, &case.guard) {
            (Some(test), Some(guard)) => (test, guard),
            (test, _) => return Ok(test),
        };
        let guard = self.given(&test, true, |typer| typer.condition(guard))?;
        Ok(Some(joined(Binary::And, test, guard)))
    }
}
