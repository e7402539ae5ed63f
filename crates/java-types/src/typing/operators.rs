//! Types unary and binary operators, promotes their operands, and folds constants.

use hushflow_ir::{Diagnostic, Span};

use super::typer::Typed;
use super::{Expr, ExprKind, Typer};
use crate::resolve::Type;
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::{Binary, Primitive, Unary};

/// The longest string constant that a class file can hold.
const MAX_CONSTANT_TEXT: usize = 65_535;

impl Typer<'_> {
    pub(super) fn unary(&self, operator: Unary, operand: Expr, span: Span) -> Typed {
        let ty = match (operator, self.table.unboxed(&operand.ty)) {
            (Unary::Not, _) => Primitive::Boolean,
            _ if operand.ty == Type::Unknown => {
                return Ok(self.unknown_operation("sign", vec![operand], Type::Unknown, span));
            }
            (Unary::Plus | Unary::Minus, Some(ty)) if ty.is_floating() => ty,
            (_, Some(ty)) if ty.is_integral() => ty.promoted(Primitive::Int),
            _ if operand.ty == Type::Void => return Err(self.mismatch(&operand, &Type::INT)),
            _ => {
                self.mark(self.mismatch(&operand, &Type::INT));
                return Ok(self.unknown_operation("sign", vec![operand], Type::Unknown, span));
            }
        };
        let operand = self.coerce(operand, &ty.into())?;
        Ok(match operand.constant().and_then(|constant| constant.unary(operator)) {
            Some(constant) => self.constant(constant, span),
            None => ExprKind::Unary(operator, Box::new(operand)).of(ty.into(), span),
        })
    }

    pub(super) fn binary(&self, operator: Binary, left: Expr, right: Expr, span: Span) -> Typed {
        let table = self.table;
        let either = |test: &dyn Fn(&Type) -> bool| test(&left.ty) || test(&right.ty);
        if either(&|ty| *ty == Type::Void) {
            return Err(self.inapplicable(operator, &left, &right, span));
        } else if operator == Binary::Add
            && either(&|ty| table.is(&table.erasure(ty), "java.lang.String"))
        {
            return Ok(self.concatenation(left, right, span));
        }
        let is_unknown = either(&|ty| *ty == Type::Unknown);
        let are_references = left.ty.is_reference() && right.ty.is_reference();
        // A missing member may be of a primitive type, unless the other operand rules that out.
        let is_identity =
            !is_unknown || either(&|ty| *ty != Type::Unknown && table.unboxed(ty).is_none());
        if operator.is_equality() && are_references && is_identity {
            return Ok(self.folded(operator, left, right, Type::BOOLEAN, span));
        }
        let types = self.operand_types(operator, &left.ty, &right.ty).filter(|_| !is_unknown);
        let Some((a, b)) = types else {
            if !is_unknown {
                self.mark(self.inapplicable(operator, &left, &right, span));
            }
            let result = if operator.is_comparison() { Type::BOOLEAN } else { Type::Unknown };
            return Ok(self.unknown_operation(operator.symbol(), vec![left, right], result, span));
        };
        let (left, right) = (self.cast(left, &a.into())?, self.cast(right, &b.into())?);
        let ty = if operator.is_comparison() { Type::BOOLEAN } else { a.into() };
        Ok(self.folded(operator, left, right, ty, span))
    }

    fn operand_types(
        &self,
        operator: Binary,
        left: &Type,
        right: &Type,
    ) -> Option<(Primitive, Primitive)> {
        let (a, b) = match (self.table.unboxed(left), self.table.unboxed(right)) {
            (Some(a), Some(b)) => (a, b),
            // `object == 1` casts the object to the other operand's box.
            (Some(ty), None) | (None, Some(ty)) if operator.is_equality() => (ty, ty),
            _ => return None,
        };
        let is_logical = matches!(operator, Binary::And | Binary::Or);
        if a == Primitive::Boolean || b == Primitive::Boolean || is_logical {
            let applies = is_logical || operator.is_bitwise() || operator.is_equality();
            return (applies && a == b && a == Primitive::Boolean).then_some((a, b));
        }
        let ty = if operator.is_shift() { a.promoted(Primitive::Int) } else { a.promoted(b) };
        let needs_integers = operator.is_shift() || operator.is_bitwise();
        // A shift's count is masked, so it can have the width of the value.
        (!needs_integers || (a.is_integral() && b.is_integral())).then_some((ty, ty))
    }

    fn folded(&self, operator: Binary, left: Expr, right: Expr, ty: Type, span: Span) -> Expr {
        match left.constant().zip(right.constant()).and_then(|(a, b)| a.binary(operator, b)) {
            Some(constant) => self.constant(constant, span),
            None => ExprKind::Binary(operator, Box::new(left), Box::new(right)).of(ty, span),
        }
    }

    fn concatenation(&self, left: Expr, right: Expr, span: Span) -> Expr {
        let shown = |operand: &Expr| operand.constant()?.shown();
        if let Some((a, b)) = shown(&left).zip(shown(&right))
            && a.len() + b.len() <= MAX_CONSTANT_TEXT
        {
            return self.constant(Constant::Text([a, b].concat().into()), span);
        }
        let parts = |operand: Expr| match operand.kind {
            ExprKind::Concat(parts) => parts,
            _ => {
                let ty = operand.ty.clone();
                vec![if self.table.is(&ty, "java.lang.String") {
                    self.checked(operand, &ty)
                } else {
                    operand
                }]
            }
        };
        let mut all = parts(left);
        all.extend(parts(right));
        ExprKind::Concat(all).of(self.table.string(), span)
    }

    fn inapplicable(&self, operator: Binary, left: &Expr, right: &Expr, span: Span) -> Diagnostic {
        let [left, right] = [left, right].map(|operand| self.table.type_name(&operand.ty));
        Diagnostic::at(
            span,
            format!("`{}` does not apply to `{left}` and `{right}`", operator.symbol()),
        )
    }
}
