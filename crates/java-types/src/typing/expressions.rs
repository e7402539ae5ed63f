//! Types expressions (JLS 15).

use std::sync::Arc;

use hushflow_ir::{Diagnostic, Span};
use hushflow_logic::deep;

use super::typer::Typed;
use super::{Call, Expr, ExprKind, Local, StmtKind, Typer, Update};
use crate::resolve::Type;
use hushflow_java_syntax::ast::{self, TypeName};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::{Binary, Unary};

impl Typer<'_> {
    /// `expected` guides inference; the value is not converted to it.
    pub(super) fn value(&mut self, expr: &ast::Expr, expected: Option<&Type>) -> Typed {
        deep(|| self.expression(expr, expected))
    }

    /// An expression whose value is dropped.
    pub(super) fn effect(&mut self, expr: &ast::Expr) -> Typed {
        let value = self.value(expr, None)?;
        Ok(self.discarded(value))
    }

    pub(super) fn discarded(&self, value: Expr) -> Expr {
        match value.kind {
            ExprKind::Call(call)
                if value.ty == Type::Unknown && self.table.method(call.method).is_made_up() =>
            {
                let call = Call { method: self.with_result(call.method, Type::Void), ..*call };
                ExprKind::Call(Box::new(call)).of(Type::Void, value.span)
            }
            _ => value,
        }
    }

    fn expression(&mut self, expr: &ast::Expr, expected: Option<&Type>) -> Typed {
        use ast::ExprKind as Syntax;
        let span = expr.span;
        match &expr.kind {
            Syntax::Literal(constant) => Ok(self.constant(constant.clone(), span)),
            Syntax::Null => Ok(ExprKind::Null.of(Type::Null, span)),
            Syntax::Name(_) | Syntax::Select(..) | Syntax::Type(_) => {
                let meaning = self.meaning(expr)?;
                self.as_value(meaning, span)
            }
            Syntax::This(qualifier) => self.qualified_this(qualifier.as_ref(), span),
            Syntax::Super(qualifier) => self.qualified_super(qualifier.as_ref(), span),
            Syntax::ClassLiteral(name) => {
                let named = self.resolve(name);
                let class = self.table.library_class("java.lang.Class");
                let argument = match named {
                    Type::Void => self.table.library_type("java.lang.Void"),
                    _ => self.table.boxed(&named),
                };
                let ty = Type::Class(class, [argument].into());
                Ok(ExprKind::Class(named).of(ty, span))
            }
            Syntax::Index(array, index) => self.element(array, index, false, span),
            Syntax::Call(_) | Syntax::New(_) => {
                let argument = self.argument(expr)?;
                self.completed(argument, expected)
            }
            Syntax::NewArray(ty, lengths) => {
                let lengths = lengths.iter().map(|length| self.converted(length, &Type::INT));
                Ok(ExprKind::NewArray(lengths.collect::<Typed<_>>()?).of(self.resolve(ty), span))
            }
            Syntax::ArrayLiteral(ty, elements) => {
                let ty = ty.as_ref().map(|ty| self.resolve(ty)).or_else(|| expected.cloned());
                let Some(Type::Array(element)) = &ty else {
                    return Err(Diagnostic::at(span, "an array initialiser needs an array type"));
                };
                let elements = elements.iter().map(|each| self.converted(each, element));
                let elements = elements.collect::<Typed<_>>()?;
                Ok(ExprKind::ArrayLiteral(elements).of(Type::Array(element.clone()), span))
            }
            Syntax::Unary(operator, operand) => {
                let operand = self.value(operand, None)?;
                self.unary(*operator, operand, span)
            }
            Syntax::Binary(operator @ (Binary::And | Binary::Or), left, right) => {
                let left = self.condition(left)?;
                let right =
                    self.given(&left, *operator == Binary::And, |typer| typer.condition(right))?;
                self.binary(*operator, left, right, span)
            }
            Syntax::Binary(operator, left, right) => {
                let (left, right) = (self.value(left, None)?, self.value(right, None)?);
                self.binary(*operator, left, right, span)
            }
            Syntax::Conditional(condition, then, otherwise) => {
                self.conditional(condition, [then, otherwise], expected, span)
            }
            Syntax::Assign(None, place, value) => self.assignment(place, value, span),
            Syntax::Assign(Some(operator), place, operand) => {
                let (place, operand) = (self.place(place)?, self.value(operand, None)?);
                self.update(*operator, place, operand, false, span)
            }
            Syntax::Step { operator, is_prefix, target } => {
                let (place, one) = (self.place(target)?, self.constant(Constant::int(1), span));
                self.update(*operator, place, one, !is_prefix, span)
            }
            Syntax::Cast(types, operand) => self.written_cast(types, operand, span),
            Syntax::InstanceOf(operand, ty, name) => {
                let (operand, ty) = (self.value(operand, None)?, self.resolve(ty));
                if !operand.ty.is_reference() || !ty.is_reference() {
                    return Err(self.mismatch(&operand, &ty));
                }
                let operand = self.coerce(operand, &self.table.object())?;
                self.has_patterns |= name.is_some();
                let variable = name.clone().map(|name| Local::new(name, span, ty.clone(), None));
                Ok(ExprKind::InstanceOf(Box::new(operand), ty, variable).of(Type::BOOLEAN, span))
            }
            Syntax::Matches(operand, pattern) => {
                let operand = self.value(operand, None)?;
                let is_rough = self.is_rough(&operand);
                self.matches(operand, pattern, is_rough)
            }
            Syntax::Switch(switch) => self.switch_expression(switch, expected, span),
            Syntax::Lambda(_) | Syntax::Reference(..) => {
                if expected.is_none() {
                    self.mark(Diagnostic::at(span, "nothing here gives this function a type"));
                }
                self.function(expr, expected.unwrap_or(&Type::Unknown)).map(|it| it.value)
            }
            Syntax::Annotation(_) => Err(Diagnostic::at(span, "an annotation is no value")),
            Syntax::Unsupported(what) => Err(Diagnostic::at(span, format!("{what} has no model"))),
        }
    }

    /// The pattern variables that a condition binds when it has this value (JLS 6.3.1).
    pub(super) fn patterns(&self, condition: &Expr, truth: bool) -> Vec<Arc<Local>> {
        let mut bound = Vec::new();
        let mut waiting = if self.has_patterns { vec![(condition, truth)] } else { Vec::new() };
        while let Some((condition, truth)) = waiting.pop() {
            match (&condition.kind, truth) {
                (ExprKind::InstanceOf(_, _, Some(variable)), true) => bound.push(variable.clone()),
                (ExprKind::After(first, rest), true) => {
                    // A record pattern declares its components, and each variable that any value matches.
                    if let StmtKind::Declare(variable, _) = &first.kind {
                        bound.push(variable.clone());
                    }
                    waiting.push((rest, true));
                }
                (ExprKind::Unary(Unary::Not, operand), _) => waiting.push((operand, !truth)),
                (ExprKind::Binary(Binary::And, a, b), true)
                | (ExprKind::Binary(Binary::Or, a, b), false) => {
                    waiting.extend([(&**a, truth), (&**b, truth)]);
                }
                _ => {}
            }
        }
        bound
    }

    /// Types what runs only if the condition has this value.
    pub(super) fn given<T>(
        &mut self,
        condition: &Expr,
        truth: bool,
        inside: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.scoped(|typer| {
            typer.bind_all(typer.patterns(condition, truth));
            inside(typer)
        })
    }

    fn element(
        &mut self,
        array: &ast::Expr,
        index: &ast::Expr,
        is_place: bool,
        span: Span,
    ) -> Typed {
        let (array, index) = (self.value(array, None)?, self.converted(index, &Type::INT)?);
        let (array, element) = match array.ty.clone() {
            Type::Unknown if !is_place => {
                return Ok(self.unknown_operation("[]", vec![array, index], Type::Unknown, span));
            }
            Type::Array(element) => {
                (self.checked(array, &Type::Array(element.clone())), (*element).clone())
            }
            ty => {
                let cause = match ty {
                    Type::Unknown => Diagnostic::at(span, "the type of this array is not known"),
                    _ => {
                        Diagnostic::at(span, format!("`{}` is no array", self.table.type_name(&ty)))
                    }
                };
                if !ty.is_reference() {
                    return Err(cause);
                }
                self.mark(cause);
                (self.cast(array, &self.table.object().array())?, Type::Unknown)
            }
        };
        Ok(ExprKind::Element(Box::new(array), Box::new(index)).of(element, span))
    }

    fn place(&mut self, expr: &ast::Expr) -> Typed {
        let place = match &expr.kind {
            ast::ExprKind::Index(array, index) => self.element(array, index, true, expr.span)?,
            _ => self.value(expr, None)?,
        };
        let mut inner = &place;
        while let ExprKind::After(_, later) = &inner.kind {
            inner = later;
        }
        match &inner.kind {
            ExprKind::Local(local) => local.mark_reassigned(),
            ExprKind::Field(..) | ExprKind::Element(..) => {}
            _ => return Err(Diagnostic::at(place.span, "this is not a variable")),
        }
        Ok(place)
    }

    fn assignment(&mut self, place: &ast::Expr, value: &ast::Expr, span: Span) -> Typed {
        let place = self.place(place)?;
        let value = self.value(value, Some(&place.ty))?;
        // javac casts to the erasure of the variable's declared type.
        let value = match self.erased_type(&place) {
            Some(erased) if self.erased_type(&value).is_some() => self.coerce(value, &erased)?,
            _ => self.coerce(value, &place.ty)?,
        };
        let ty = place.ty.clone();
        Ok(ExprKind::Assign(Box::new(place), Box::new(value)).of(ty, span))
    }

    fn update(
        &mut self,
        operator: Binary,
        place: Expr,
        operand: Expr,
        gives_old: bool,
        span: Span,
    ) -> Typed {
        let ty = place.ty.clone();
        let erased = self.erased_type(&place).filter(|_| self.table.unboxed(&ty).is_some());
        let old = Local::new("old".into(), place.span, erased.unwrap_or(ty.clone()), None);
        let mut read = old.read(place.span);
        if read.ty != ty {
            read = self.cast(read, &ty)?;
        }
        let mut value = self.binary(operator, read, operand, span)?;
        if let Some(primitive) = self.table.unboxed(&ty) {
            value = self.cast(value, &primitive.into())?;
        }
        let value = self.coerce(value, &ty)?;
        Ok(ExprKind::Update(Box::new(Update { place, old, value, gives_old })).of(ty, span))
    }

    fn written_cast(&mut self, types: &[TypeName], operand: &ast::Expr, span: Span) -> Typed {
        let types: Vec<Type> = types.iter().map(|ty| self.resolve(ty)).collect();
        let value = match (super::functions::is_function(operand), types.as_slice()) {
            (true, [interface]) => match self.value(operand, Some(interface))? {
                // The interface's model may leave out its method.
                value if value.ty == Type::Unknown => self.cast(value, interface)?,
                value => value,
            },
            (true, _) => {
                self.mark(Diagnostic::at(span, "a lambda of several interfaces has no model"));
                let method = |ty: &&Type| self.table.functional_method(ty.class_id()?);
                let interface = types.iter().find(|ty| method(ty).is_some());
                self.value(operand, Some(interface.unwrap_or(&Type::Unknown)))?
            }
            (false, _) => {
                let value = self.value(operand, None)?;
                types.iter().rev().try_fold(value, |value, ty| self.cast(value, ty))?
            }
        };
        // A conditional under a cast takes no target from further out, and a pattern binds nothing there.
        let ty = value.ty.clone();
        let is_closed = (matches!(value.kind, ExprKind::Conditional(..)) && ty.is_reference())
            || [true, false].iter().any(|&truth| !self.patterns(&value, truth).is_empty());
        Ok(if is_closed {
            ExprKind::Convert(Box::new(value)).of(ty, span)
        } else {
            Expr { span, ..value }
        })
    }
}
