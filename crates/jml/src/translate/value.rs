//! The values and types of specifications, which go beyond Java's.

use std::rc::Rc;

use hushflow_ir::{Expr, Span};
use hushflow_logic::Scalar;

use super::{Context, Integer, Seq, Translated, Translator, error, unsupported};
use crate::syntax::TypeName;
use hushflow_java_link::Operand;
use hushflow_java_syntax::ast;
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::Type;

#[derive(Clone)]
pub enum Val {
    /// A truth value, a floating-point number or a reference.
    Java(Operand),
    Integer(Integer),
    Seq(Seq),
    /// `condition ? sequence : scalar`. Whoever sees it can tell which of the two it is.
    Either(Expr, Seq, Rc<Val>),
    /// The tag of a class.
    Type(Expr),
}

#[derive(Clone)]
pub enum SpecType {
    Java(Type),
    Bigint,
    /// Kept in variables as its encoding.
    Seq,
    /// Has a meaning in `assignable` only.
    Locset,
}

impl SpecType {
    pub fn scalar(&self) -> Scalar {
        match self {
            SpecType::Java(ty) => ty.scalar(),
            SpecType::Bigint => Scalar::Int,
            SpecType::Seq | SpecType::Locset => Scalar::Text,
        }
    }
}

impl From<Operand> for Val {
    fn from(operand: Operand) -> Val {
        match operand.ty.primitive().filter(|ty| ty.is_integral()) {
            Some(ty) => Val::Integer(Integer::java(ty, operand.value)),
            None => Val::Java(operand),
        }
    }
}

impl Val {
    pub fn of(ty: &Type, value: Expr) -> Val {
        Operand { ty: ty.clone(), value }.into()
    }

    pub fn truth(value: Expr) -> Val {
        Val::of(&Type::BOOLEAN, value)
    }

    /// The term and its sort, unless it is made of several.
    pub fn scalar(&self) -> Option<(&Expr, Scalar)> {
        match self {
            Val::Java(operand) => Some((&operand.value, operand.ty.scalar())),
            Val::Integer(integer) => Some((&integer.value, integer.sort)),
            Val::Seq(Seq::Encoded(text)) => Some((text, Scalar::Text)),
            Val::Type(tag) => Some((tag, Scalar::Bits(32))),
            Val::Seq(_) | Val::Either(..) => None,
        }
    }

    /// The value as Java would take it.
    pub fn operand(&self, span: Span) -> Translated<Operand> {
        match self {
            Val::Java(operand) => Ok(operand.clone()),
            Val::Integer(integer) => match integer.ty {
                Some(ty) => Ok(Operand { ty: Type::Primitive(ty), value: integer.at(ty.scalar()) }),
                None => unsupported(span, r"a `\bigint` in the place of a Java value"),
            },
            _ => unsupported(span, "a sequence or a type in the place of a Java value"),
        }
    }
}

impl Translator<'_, '_> {
    pub fn spec_type(&self, name: &TypeName, context: &Context) -> Translated<SpecType> {
        let java = match (name.name.as_str(), name.dimensions) {
            (r"\bigint", 0) => return Ok(SpecType::Bigint),
            (r"\seq", 0) => return Ok(SpecType::Seq),
            (r"\locset", 0) => return Ok(SpecType::Locset),
            (other, _) if other.starts_with('\\') => {
                return unsupported(name.span, &format!("the type `{other}`"));
            }
            (other, _) => match Primitive::named(other) {
                Some(primitive) => ast::TypeName::Primitive(primitive),
                None => ast::TypeName::Named(other.split('.').map(Into::into).collect(), None),
            },
        };
        let java = java.array(name.dimensions);
        Ok(SpecType::Java(self.table.resolve_type(&java, context.class, context.method)))
    }

    pub fn java_type(&self, name: &TypeName, context: &Context) -> Translated<Type> {
        match self.spec_type(name, context)? {
            SpecType::Java(ty) => Ok(ty),
            _ => error(name.span, "this is not a Java type"),
        }
    }

    /// The value that a variable of this type holds as `term`.
    pub fn loaded(&self, ty: &SpecType, term: Expr, span: Span) -> Translated<Val> {
        match ty {
            SpecType::Java(ty) => Ok(Val::of(ty, term)),
            SpecType::Bigint => Ok(Val::Integer(Integer::unbounded(term))),
            SpecType::Seq => Ok(Val::Seq(Seq::Encoded(term))),
            SpecType::Locset => unsupported(span, r"the value of a `\locset`"),
        }
    }

    /// The term that a variable of this type holds for `value`.
    pub fn stored(&mut self, ty: &SpecType, value: Val, span: Span) -> Translated<Expr> {
        match self.coerce(ty, value, span)? {
            Val::Seq(sequence) => self.encode(&sequence, span),
            other => match other.scalar() {
                Some((term, _)) => Ok(term.clone()),
                None => unsupported(span, "a value that is only at times a sequence"),
            },
        }
    }

    /// Converts as an assignment or a cast to the type does.
    pub fn coerce(&mut self, to: &SpecType, value: Val, span: Span) -> Translated<Val> {
        let SpecType::Java(to) = to else {
            return match (to, self.unboxed(value)) {
                (SpecType::Seq, value @ Val::Seq(_)) => Ok(value),
                (SpecType::Bigint, Val::Integer(number)) => {
                    let value = number.at(Scalar::Int);
                    Ok(Val::Integer(Integer { bounds: number.bounds, ..Integer::unbounded(value) }))
                }
                _ => unsupported(span, "this conversion"),
            };
        };
        let value = if to.is_reference() { value } else { self.unboxed(value) };
        if let (Val::Integer(number), Some(ty)) = (&value, to.primitive())
            && ty.is_integral()
        {
            return Ok(Val::Integer(number.cast(ty)));
        }
        let from = value.operand(span)?;
        let is_truth = |ty: &Type| ty.primitive() == Some(Primitive::Boolean);
        match (from.ty.is_reference(), to.is_reference()) {
            (true, true) if self.table.is_subtype(&from.ty, to) => Ok(Val::of(to, from.value)),
            (true, true) => {
                let fits = self.l.instance_of(from.value.clone(), to);
                self.work.defined.push(fits.clone().or(from.value.clone().equals(Expr::null())));
                Ok(Val::of(to, fits.choose(from.value, Expr::null())))
            }
            (false, false) if is_truth(&from.ty) == is_truth(to) => {
                Ok(Val::of(to, self.l.convert(from, to)))
            }
            (false, false) => error(span, "a truth value and a number do not convert"),
            _ => unsupported(span, "this conversion"),
        }
    }

    /// The value in a box; any other value as it is.
    pub fn unboxed(&mut self, value: Val) -> Val {
        let Val::Java(operand) = &value else { return value };
        let boxed = self.table.unboxed(&operand.ty).filter(|_| operand.ty.is_reference());
        let Some(primitive) = boxed else { return value };
        self.dereference(&operand.value);
        let bits = operand.value.clone().attribute(hushflow_logic::Attribute::Bits);
        let bits = Integer::java(Primitive::Long, bits);
        match bits.nonzero().filter(|_| primitive == Primitive::Boolean) {
            Some(truth) => Val::truth(truth),
            None => Val::of(&Type::Primitive(primitive), bits.at(primitive.scalar())),
        }
    }

    pub fn dereference(&mut self, object: &Expr) {
        self.work.defined.push(object.clone().equals(Expr::null()).negated());
    }

    /// `condition ? a : b`.
    pub fn choice(&mut self, condition: Expr, a: Val, b: Val, span: Span) -> Translated<Val> {
        let is_scalar = |value: &Val| !matches!(value, Val::Seq(_) | Val::Either(..));
        Ok(match (a, b) {
            (Val::Integer(a), Val::Integer(b)) => Val::Integer(Integer::choice(condition, &a, &b)),
            (Val::Type(a), Val::Type(b)) => Val::Type(condition.choose(a, b)),
            (Val::Seq(a), Val::Seq(b)) => Val::Seq(self.sequence_choice(condition, a, b, span)?),
            (Val::Seq(a), b) if is_scalar(&b) => Val::Either(condition, a, Rc::new(b)),
            (a, Val::Seq(b)) if is_scalar(&a) => Val::Either(condition.negated(), b, Rc::new(a)),
            (Val::Java(a), Val::Java(b)) if a.ty.is_reference() && b.ty.is_reference() => {
                let ty = match (self.table.is_subtype(&a.ty, &b.ty), &a.ty, &b.ty) {
                    (true, _, wider) => wider.clone(),
                    (_, wider, other) if self.table.is_subtype(other, wider) => wider.clone(),
                    _ => self.table.object(),
                };
                Val::of(&ty, condition.choose(a.value, b.value))
            }
            (a, b) => self.mixed_choice(condition, a, b, span)?,
        })
    }

    fn mixed_choice(&mut self, condition: Expr, a: Val, b: Val, span: Span) -> Translated<Val> {
        let (a, b) = (self.unboxed(a).operand(span)?, self.unboxed(b).operand(span)?);
        let ty = match (a.ty.primitive(), b.ty.primitive()) {
            (Some(Primitive::Boolean), Some(Primitive::Boolean)) => Type::BOOLEAN,
            (Some(a), Some(b)) if a.min(b) != Primitive::Boolean => Type::Primitive(a.promoted(b)),
            _ => return unsupported(span, "a choice between values of unlike types"),
        };
        let (a, b) = (self.l.convert(a, &ty), self.l.convert(b, &ty));
        Ok(Val::of(&ty, condition.choose(a, b)))
    }
}
