//! Terms, and the arithmetic of Java's primitive types.

use hushflow_ir::{Expr, Span};
use hushflow_java_lower::Term;
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::{Binary, Primitive, Unary};
use hushflow_logic::{Op, Sort, Value, deep};

use crate::program::{and, apply, not, or};
use crate::state::{Shape, Sym};
use crate::{Frame, Refused, Secrecy, Sliced, Slicer};

impl Slicer<'_> {
    /// The value of a term of a primitive type, as one of this type.
    pub fn plain(&mut self, frame: &Frame, term: &Term, ty: Primitive) -> Sliced<Expr> {
        match deep(|| self.term(frame, term))?.shape {
            Shape::Plain(value, from) => self.convert(value, from, ty),
            _ => Err(Refused),
        }
    }

    pub fn convert(&mut self, value: Expr, from: Primitive, to: Primitive) -> Sliced<Expr> {
        Ok(match () {
            _ if from == to => value,
            _ if from.is_integral() && to.is_integral() => {
                apply(Op::Convert { to: to.scalar(), signed: from != Primitive::Char }, [value])
            }
            _ if from == Primitive::Boolean || to == Primitive::Boolean => return Err(Refused),
            _ => self.out.function(
                &format!("{from:?} to {to:?}"),
                vec![(value, from.scalar().into())],
                to.scalar().into(),
            ),
        })
    }

    /// Whether the summaries clear what this statement may print of an object that is not the slice's own.
    pub fn prints_publicly(
        &self,
        frame: &Frame,
        statement: Span,
        term: &Term,
        value: &Sym,
    ) -> bool {
        let (Some(owner), &Term::Local(local)) = (frame.owner, term) else { return false };
        !self.subject.rules.counts_guards()
            && value.object().is_some()
            && self.state.own(value).is_none()
            && (self.subject.prints_publicly)(owner, local, statement)
    }

    /// An argument, which a logger may get.
    pub fn argument(&mut self, frame: &Frame, term: &Term) -> Sliced {
        let value = self.term(frame, term)?;
        let is_public = self.prints_publicly(frame, self.span, term, &value);
        Ok(Sym { is_logged_publicly: is_public || value.is_logged_publicly, ..value })
    }

    pub fn term(&mut self, frame: &Frame, term: &Term) -> Sliced {
        let (value, ty) = match term {
            Term::Null => return Ok(Sym::NULL),
            Term::Constant(constant) => {
                let value = constant.value().into();
                return Ok(Sym::of(match constant.primitive() {
                    Some(ty) => Shape::Plain(value, ty),
                    None => Shape::Text(value),
                }));
            }
            Term::Local(local) => {
                let known = self.state.locals[local.0 as usize].clone();
                let declared = frame.code.local(*local);
                let mut value = known.unwrap_or_else(|| self.input(&declared.ty, Secrecy::ALL));
                // A temporary may hold what a generic method has given, with no cast.
                if declared.name.is_some() || frame.code.this == Some(*local) {
                    value = self.of_type(value, &declared.ty);
                }
                return Ok(value);
            }
            Term::Class(_) | Term::EnumConstant(_) => return Ok(self.any_object(Expr::FALSE)),
            Term::Choose(parts) => {
                let (guard, mut lost) = (self.guard(frame, &parts[0])?, Vec::new());
                // A guard inside an arm is computed only if that arm is.
                let reached = self.state.reached.clone();
                self.state.reached = and(reached.clone(), guard.clone());
                let then = deep(|| self.term(frame, &parts[1]));
                self.state.reached = and(reached.clone(), not(guard.clone()));
                let otherwise = deep(|| self.term(frame, &parts[2]));
                self.state.reached = reached;
                let value = self.either(&guard, &then?, &otherwise?, &mut lost);
                lost.iter().for_each(|it| self.state.share(it));
                return Ok(value);
            }
            Term::HasText(string, Constant::Text(text)) => match self.term(frame, string)?.shape {
                Shape::Text(own) => {
                    (apply(Op::Eq, [own, Value::Text(text.clone()).into()]), Primitive::Boolean)
                }
                _ => (self.out.input(Sort::BOOL, true), Primitive::Boolean),
            },
            Term::HasText(..) => return Err(Refused),
            Term::Convert(from, to, operand) => {
                let value = self.plain(frame, operand, *from)?;
                (self.convert(value, *from, *to)?, *to)
            }
            Term::Unary(operator, ty, operand) => {
                let (value, sort) = (self.plain(frame, operand, *ty)?, ty.scalar().into());
                let value = match operator {
                    Unary::Plus => value,
                    Unary::Not => return Ok(Sym::truth(not(value))),
                    _ if ty.is_floating() => {
                        self.out.function(&format!("-{ty:?}"), vec![(value, sort)], sort)
                    }
                    Unary::Minus => apply(Op::Neg, [value]),
                    Unary::Complement => {
                        apply(Op::BitXor, [value, Value::bits(ty.width(), -1).into()])
                    }
                };
                (value, *ty)
            }
            Term::Binary(operator, ty, operands) => {
                let left = self.plain(frame, &operands[0], *ty)?;
                let reached = self.state.reached.clone();
                if matches!(operator, Binary::And | Binary::Or) {
                    // The right side may not be computed, so its guards say nothing.
                    self.state.reached = Expr::FALSE;
                }
                let right = self.plain(frame, &operands[1], *ty);
                self.state.reached = reached;
                let result = if operator.is_comparison() { Primitive::Boolean } else { *ty };
                (self.binary(*operator, *ty, left, right?, result)?, result)
            }
        };
        Ok(Sym::of(Shape::Plain(self.out.define(value, ty.scalar().into()), ty)))
    }

    fn binary(
        &mut self,
        operator: Binary,
        ty: Primitive,
        a: Expr,
        b: Expr,
        result: Primitive,
    ) -> Sliced<Expr> {
        let (sort, is_truth) = (Sort::from(ty.scalar()), ty == Primitive::Boolean);
        let count =
            |it| apply(Op::BitAnd, [it, Value::bits(ty.width(), i64::from(ty.width()) - 1).into()]);
        Ok(match operator {
            _ if ty.is_floating() => self.out.function(
                &format!("{operator:?} {ty:?}"),
                vec![(a, sort), (b, sort)],
                result.scalar().into(),
            ),
            Binary::Eq => apply(Op::Eq, [a, b]),
            Binary::Ne => not(apply(Op::Eq, [a, b])),
            Binary::And | Binary::BitAnd if is_truth => and(a, b),
            Binary::Or | Binary::BitOr if is_truth => or(a, b),
            Binary::BitXor if is_truth => not(apply(Op::Eq, [a, b])),
            // Operands are promoted, so none is an unsigned `char`.
            _ if ty < Primitive::Int => return Err(Refused),
            Binary::Lt => apply(Op::Lt, [a, b]),
            Binary::Le => apply(Op::Le, [a, b]),
            Binary::Gt => apply(Op::Lt, [b, a]),
            Binary::Ge => apply(Op::Le, [b, a]),
            Binary::Add => apply(Op::Add, [a, b]),
            Binary::Sub => apply(Op::Sub, [a, b]),
            Binary::Mul => apply(Op::Mul, [a, b]),
            Binary::Div => apply(Op::Div, [a, b]),
            Binary::Rem => apply(Op::Rem, [a, b]),
            Binary::BitAnd => apply(Op::BitAnd, [a, b]),
            Binary::BitOr => apply(Op::BitOr, [a, b]),
            Binary::BitXor => apply(Op::BitXor, [a, b]),
            Binary::Shl => apply(Op::Shl, [a, count(b)]),
            Binary::Shr => apply(Op::Shr, [a, count(b)]),
            Binary::Ushr => apply(Op::Ushr, [a, count(b)]),
            Binary::And | Binary::Or => return Err(Refused),
        })
    }
}
