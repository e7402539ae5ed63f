//! Literals and operators.

use std::borrow::Borrow;

use hushflow_ir::{Expr, Span};
use hushflow_logic::{Op, Value};

use super::limits::check_size;
use super::{Context, Integer, Math, Translated, Translator, Val, connect, error, unsupported};
use crate::syntax::{Kind, Literal, Node};
use hushflow_java_syntax::ast::ExprKind;
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::{Binary, Primitive, Unary};
use hushflow_java_types::resolve::Type;

impl Translator<'_, '_> {
    pub fn value(&mut self, node: &Node, context: &Context) -> Translated<Val> {
        let value = self.nested(node.span, |t| t.translate(node, context))?;
        value.scalar().map_or(Ok(()), |(term, _)| check_size(term, node.span))?;
        Ok(value)
    }

    pub fn formula(&mut self, node: &Node, context: &Context) -> Translated<Expr> {
        let value = self.value(node, context)?;
        match self.unboxed(value) {
            Val::Java(truth) if truth.ty.primitive() == Some(Primitive::Boolean) => Ok(truth.value),
            other => mismatch(&other, node.span, "a truth value"),
        }
    }

    pub fn integer(&mut self, node: &Node, context: &Context) -> Translated<Integer> {
        let value = self.value(node, context)?;
        match self.unboxed(value) {
            Val::Integer(integer) => Ok(integer),
            other => mismatch(&other, node.span, "an integer"),
        }
    }

    pub fn reference(&mut self, node: &Node, context: &Context) -> Translated<(Type, Expr)> {
        match self.value(node, context)? {
            Val::Java(operand) if operand.ty.is_reference() => Ok((operand.ty, operand.value)),
            other => mismatch(&other, node.span, "a reference"),
        }
    }

    fn translate(&mut self, node: &Node, context: &Context) -> Translated<Val> {
        let span = node.span;
        match &node.kind {
            Kind::Literal(literal) => Ok(self.literal(literal)),
            Kind::Name(_) | Kind::Member(..) | Kind::Index(..) => {
                let named = self.named(node, context)?;
                self.read(named, span, context)
            }
            Kind::Slice(array, bounds) => self.slice(array, bounds.as_deref(), context),
            Kind::Call(target, name, arguments) => {
                self.call(target.as_deref(), name, arguments, span, context)
            }
            Kind::Builtin(word, arguments) => self.builtin(word, arguments, span, context),
            Kind::Type(_) => error(span, "a type is not a value"),
            Kind::Unary(operator, operand) => self.unary(operator, operand, span, context),
            Kind::Binary(operator, a, b) => self.binary(operator, a, b, span, context),
            Kind::All(operands) => self.junction(Op::And, operands, context).map(Val::truth),
            Kind::Any(operands) => self.junction(Op::Or, operands, context).map(Val::truth),
            Kind::Conditional(parts) => {
                let condition = self.formula(&parts[0], context)?;
                let a = self.guarded(&condition, |t| t.value(&parts[1], context))?;
                let otherwise = condition.clone().negated();
                let b = self.guarded(&otherwise, |t| t.value(&parts[2], context))?;
                self.choice(condition, a, b, span)
            }
            Kind::Cast(ty, operand) => {
                let (ty, value) = (self.spec_type(ty, context)?, self.value(operand, context)?);
                self.coerce(&ty, value, span)
            }
            Kind::InstanceOf(operand, ty) => {
                let (_, object) = self.reference(operand, context)?;
                let ty = self.java_type(ty, context)?;
                Ok(Val::truth(self.l.instance_of(object, &ty)))
            }
            Kind::Binding(binding) => self.binding(binding, span, context),
            Kind::Foreign(what) => unsupported(span, what),
        }
    }

    fn literal(&mut self, literal: &Literal) -> Val {
        let primitive = |ty: Primitive, bits| {
            Val::of(&Type::Primitive(ty), Value::bits(ty.width(), bits).into())
        };
        match literal {
            Literal::Null => Val::of(&Type::Null, Expr::null()),
            Literal::Boolean(truth) => Val::truth(Value::Bool(*truth).into()),
            Literal::Integer { value, long } => Val::Integer(Integer::literal(value, *long)),
            Literal::Character(unit) => primitive(Primitive::Char, (*unit).into()),
            Literal::Float(number) => primitive(Primitive::Float, number.to_bits().into()),
            Literal::Double(number) => primitive(Primitive::Double, number.to_bits().cast_signed()),
            Literal::Text(text) => {
                Val::of(&self.table.string(), self.l.constant(&Constant::Text(text[..].into())))
            }
        }
    }

    /// `&&` or `||`: each operand counts only where those before it do not settle the result.
    pub fn junction(
        &mut self,
        op: Op,
        operands: &[impl Borrow<Node>],
        context: &Context,
    ) -> Translated<Expr> {
        let (first, second) = match operands {
            [] => return Ok(connect(op, Vec::new())),
            [only] => return self.formula(only.borrow(), context),
            _ => operands.split_at(operands.len() / 2),
        };
        let first = self.junction(op, first, context)?;
        let open = if op == Op::And { first.clone() } else { first.clone().negated() };
        let second = self.guarded(&open, |t| t.junction(op, second, context))?;
        Ok(connect(op, vec![first, second]))
    }

    fn unary(
        &mut self,
        operator: &str,
        operand: &Node,
        span: Span,
        context: &Context,
    ) -> Translated<Val> {
        if operator == "!" {
            return Ok(Val::truth(self.formula(operand, context)?.negated()));
        }
        let value = self.value(operand, context)?;
        let (binary, from) = match operator {
            "+" => (Binary::Add, 0),
            "-" => (Binary::Sub, 0),
            _ => (Binary::Sub, -1),
        };
        match self.unboxed(value) {
            Val::Integer(number) => {
                let from = Integer::literal(&from.into(), false);
                self.arithmetic(binary, &from, &number, span, context)
            }
            other => {
                let unary = match operator {
                    "+" => Unary::Plus,
                    "-" => Unary::Minus,
                    _ => Unary::Complement,
                };
                self.as_java(&[other], span, context, |name| ExprKind::Unary(unary, name(0).into()))
            }
        }
    }

    fn binary(
        &mut self,
        operator: &str,
        a: &Node,
        b: &Node,
        span: Span,
        context: &Context,
    ) -> Translated<Val> {
        match operator {
            "==>" | "<==" => {
                let (premise, conclusion) = if operator == "==>" { (a, b) } else { (b, a) };
                let premise = self.formula(premise, context)?;
                let conclusion = self.guarded(&premise, |t| t.formula(conclusion, context))?;
                Ok(Val::truth(premise.implies(conclusion)))
            }
            "<==>" | "<=!=>" => {
                let same = self.formula(a, context)?.equals(self.formula(b, context)?);
                Ok(Val::truth(if operator == "<==>" { same } else { same.negated() }))
            }
            "<:" => self.subtype(a, b, span, context),
            _ => {
                let Some(operator) = Binary::written(operator) else {
                    return unsupported(span, &format!("`{operator}`"));
                };
                let (a, b) = (self.value(a, context)?, self.value(b, context)?);
                self.operate(operator, a, b, span, context)
            }
        }
    }

    pub(super) fn operate(
        &mut self,
        operator: Binary,
        a: Val,
        b: Val,
        span: Span,
        context: &Context,
    ) -> Translated<Val> {
        let is_reference = |value: &Val| matches!(value, Val::Java(o) if o.ty.is_reference());
        let is_text = |value: &Val| matches!(value, Val::Java(o) if self.is_text(&o.ty));
        let by_identity = operator.is_equality() && is_reference(&a) && is_reference(&b);
        let keeps_boxes = by_identity || is_text(&a) || is_text(&b);
        let (a, b) = if keeps_boxes { (a, b) } else { (self.unboxed(a), self.unboxed(b)) };
        let equal = match (a, b) {
            (Val::Integer(a), Val::Integer(b)) if operator.is_comparison() => {
                return Ok(Val::truth(a.compare(operator, &b)));
            }
            (Val::Integer(a), Val::Integer(b)) => {
                return self.arithmetic(operator, &a, &b, span, context);
            }
            (Val::Java(a), Val::Java(b)) if by_identity => {
                self.l.identical([&a.ty, &b.ty], a.value, b.value)
            }
            (Val::Type(a), Val::Type(b)) if operator.is_equality() => a.equals(b),
            (Val::Seq(a), Val::Seq(b)) if operator.is_equality() => {
                self.same_sequence(&a, &b, span, context)?
            }
            (a, b) => {
                return self.as_java(&[a, b], span, context, |name| {
                    ExprKind::Binary(operator, name(0).into(), name(1).into())
                });
            }
        };
        Ok(Val::truth(if operator == Binary::Eq { equal } else { equal.negated() }))
    }

    fn arithmetic(
        &mut self,
        operator: Binary,
        a: &Integer,
        b: &Integer,
        span: Span,
        context: &Context,
    ) -> Translated<Val> {
        if matches!(operator, Binary::Div | Binary::Rem) {
            self.work.defined.extend(b.nonzero());
        }
        match a.apply(operator, b, context.math) {
            Some(result) => Ok(self.computed(result, context)),
            None => unsupported(span, &format!("`{}` on unbounded integers", operator.symbol())),
        }
    }

    /// Notes whether Java's value of an exact result may differ from it.
    pub(super) fn computed(&mut self, result: Integer, context: &Context) -> Val {
        let overflows = result.ty.is_some_and(|ty| !result.fits(ty));
        self.work.overflows |= overflows && context.math == Math::Either;
        Val::Integer(result)
    }
}

pub fn mismatch<T>(found: &Val, span: Span, expected: &str) -> Translated<T> {
    match found {
        Val::Java(operand) if matches!(operand.ty, Type::Unknown) => {
            unsupported(span, "a value of a class that is not among the sources")
        }
        _ => error(span, format!("expected {expected} here")),
    }
}
