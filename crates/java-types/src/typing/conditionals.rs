//! Types `?:` (JLS 15.25).

use hushflow_ir::Span;

use super::calls::Argument;
use super::typer::Typed;
use super::{Expr, ExprKind, Typer};
use crate::resolve::{Generic, Type};
use hushflow_java_syntax::ast;
use hushflow_java_syntax::constant::Constant;

impl Typer<'_> {
    pub(super) fn conditional(
        &mut self,
        condition: &ast::Expr,
        written: [&ast::Expr; 2],
        expected: Option<&Type>,
        span: Span,
    ) -> Typed {
        let condition = self.condition(condition)?;
        let before = self.checkpoint();
        let target = expected.filter(|_| !self.standalone.contains(&span));
        let mut arms = self.arms_of(&condition, written, target)?;
        let is_numeric = arms.iter().all(|arm| self.is_numeric_arm(arm));
        // A switch expression has taken the target's type, and here it stands alone.
        if is_numeric && target.is_some() && arms.iter().any(|it| !self.arm_types(it).is_empty()) {
            self.forget_since(before);
            self.standalone.insert(span);
            arms = self.arms_of(&condition, written, None)?;
        }
        if !is_numeric {
            let mut types = Vec::new();
            for arm in &arms {
                let inner = self.reference_arms.get(&arm.span);
                for ty in inner.map_or(std::slice::from_ref(&arm.ty), Vec::as_slice) {
                    types.extend((!types.contains(ty)).then(|| ty.clone()));
                }
            }
            self.reference_arms.insert(span, types);
        }
        let operands = arms.each_ref().map(|arm| (arm.ty.clone(), arm.constant().cloned()));
        let joined = self.primitive_join(&operands).filter(|_| is_numeric || expected.is_none());
        let ty = joined.unwrap_or_else(|| match expected {
            // Each operand is converted on its own: `Long x = c ? null : 0L`, `Byte b = c ? null : 1`.
            Some(ty) if self.table.unboxed(ty).is_some() => ty.clone(),
            _ => self.joined_for(expected, &arms),
        });
        let [then, otherwise] = arms.map(|arm| self.coerce(arm, &ty));
        let (then, otherwise) = (then?, otherwise?);
        if let (Some(Constant::Boolean(truth)), Some(_), Some(_)) =
            (condition.constant(), then.constant(), otherwise.constant())
        {
            return Ok(if *truth { then } else { otherwise });
        }
        let choice =
            ExprKind::Conditional(Box::new(condition), Box::new(then), Box::new(otherwise));
        Ok(match expected {
            Some(target) => self.retargeted(choice.of(ty, span), target),
            None => choice.of(ty, span),
        })
    }

    /// As an argument, a conditional between references converts each arm to the parameter.
    pub(super) fn conditional_argument<'e>(&mut self, expr: &'e ast::Expr) -> Typed<Argument<'e>> {
        let before = self.checkpoint();
        let value = self.value(expr, None)?;
        let arms = self.reference_arms.get(&expr.span).filter(|_| !value.ty.is_reference());
        let Some(arms) = arms.cloned() else { return Ok(Argument::Value(value)) };
        Ok(self.postponed(expr, arms, before))
    }

    /// Of several supertypes that the arms share, the target may need another than the usual one.
    fn joined_for(&self, expected: Option<&Type>, arms: &[Expr; 2]) -> Type {
        let (table, common) = (self.table, self.common_supertype(&arms[0].ty, &arms[1].ty));
        let is_better = |ty: &&Type| {
            ty.class_id().is_some()
                && !table.is_subtype(&common, ty)
                && arms.iter().all(|arm| table.is_subtype(&arm.ty, ty))
        };
        expected.filter(is_better).cloned().unwrap_or(common)
    }

    fn arms_of(
        &mut self,
        condition: &Expr,
        written: [&ast::Expr; 2],
        expected: Option<&Type>,
    ) -> Typed<[Expr; 2]> {
        let then = self.given(condition, true, |typer| typer.value(written[0], expected))?;
        Ok([then, self.given(condition, false, |typer| typer.value(written[1], expected))?])
    }

    /// Whether an arm is numeric or boolean before any target is known.
    fn is_numeric_arm(&self, arm: &Expr) -> bool {
        let is_numeric = |ty: &Type| self.table.unboxed(ty).is_some();
        match &arm.kind {
            // A generic method's result counts as the variable that it is declared to be.
            ExprKind::Call(call) => {
                let result = &self.table.signature(call.method).result;
                !matches!(result, Type::Variable(it) if it.owner == Generic::Method(call.method))
                    && is_numeric(&arm.ty)
            }
            ExprKind::Conditional(..) if self.reference_arms.contains_key(&arm.span) => false,
            ExprKind::Yielded(..) => {
                let types = self.arm_types(arm).iter().filter(|ty| **ty != Type::Null);
                self.primitive_join(&types.map(|ty| (ty.clone(), None)).collect::<Vec<_>>())
                    .is_some()
            }
            // javac counts it so, which shows where this conditional is an arm of another.
            ExprKind::Null => true,
            _ => is_numeric(&arm.ty),
        }
    }
}
