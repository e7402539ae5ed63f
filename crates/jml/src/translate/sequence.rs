//! Sequences. They exist only during translation, as their length and a rule for each element.

use std::rc::Rc;

use hushflow_ir::{Expr, Index, Span};
use hushflow_logic::{Attribute, Binder, Op};

use super::expression::mismatch;
use super::{Context, Integer, Translated, Translator, Val, all, over, unsupported};
use crate::syntax::Node;
use hushflow_java_syntax::operator::{Binary, Primitive};

type Rule = Rc<dyn Fn(&mut Translator, &Integer) -> Translated<Val>>;

#[derive(Clone)]
pub enum Seq {
    /// Its elements may be of unlike types.
    List(Rc<[Val]>),
    /// Its length, which is not negative, and the element at each position.
    Indexed(Integer, Rule),
    /// One that a ghost variable held: a text that can only be compared and joined.
    Encoded(Expr),
}

/// The number of integers with `from <= i < to`.
pub fn count(from: &Integer, to: &Integer) -> Integer {
    let zero = Integer::small(0);
    let difference = if from.constant() == Some(0) { to.clone() } else { to.minus(from) };
    if difference.is_natural() {
        return difference;
    }
    let count = Integer::choice(from.compare(Binary::Lt, to), &difference, &zero);
    Integer { bounds: count.bounds.map(|(_, most)| (0, most)), ..count }
}

fn offset(from: &Integer, position: &Integer) -> Integer {
    if from.constant() == Some(0) { position.clone() } else { from.plus(position) }
}

impl Seq {
    fn indexed(
        length: Integer,
        rule: impl Fn(&mut Translator, &Integer) -> Translated<Val> + 'static,
    ) -> Seq {
        Seq::Indexed(Integer { ty: length.ty.or(Some(Primitive::Int)), ..length }, Rc::new(rule))
    }

    /// `(\seq_def int name; from; to; body)`.
    pub fn defined(name: &str, from: Integer, to: &Integer, body: &Node, context: &Context) -> Seq {
        let (name, body, context) = (name.to_owned(), body.clone(), context.clone());
        Seq::indexed(count(&from, to), move |t, position| {
            t.value(&body, &context.clone().with(&name, Val::Integer(offset(&from, position))))
        })
    }

    /// The elements of an array or of a sequence with `from <= i < to`.
    pub fn part(of: Val, from: Integer, to: &Integer, span: Span, context: &Context) -> Seq {
        let context = context.clone();
        Seq::indexed(count(&from, to), move |t, position| {
            let element = t.indexed(of.clone(), &offset(&from, position), span)?;
            t.read(element, span, &context)
        })
    }

    pub fn reversed(self, span: Span) -> Translated<Seq> {
        if let Seq::List(elements) = &self {
            return Ok(Seq::List(elements.iter().rev().cloned().collect()));
        }
        let length = self.length(span)?;
        let last = length.minus(&Integer::small(1));
        Ok(Seq::indexed(length, move |t, position| t.element(&self, &last.minus(position), span)))
    }

    pub fn updated(self, index: Integer, value: Val, span: Span) -> Translated<Seq> {
        Ok(Seq::indexed(self.length(span)?, move |t, position| {
            let former = t.element(&self, position, span)?;
            t.choice(position.compare(Binary::Eq, &index), value.clone(), former, span)
        }))
    }

    pub fn length(&self, span: Span) -> Translated<Integer> {
        match self {
            Seq::List(elements) => Ok(Integer::small(elements.len())),
            Seq::Indexed(length, _) => Ok(length.clone()),
            Seq::Encoded(_) => unsupported(span, "taking apart a sequence that a ghost holds"),
        }
    }

    fn is_empty(&self) -> bool {
        matches!(self, Seq::List(elements) if elements.is_empty())
    }
}

impl Translator<'_, '_> {
    pub(super) fn sequence(&mut self, node: &Node, context: &Context) -> Translated<Seq> {
        match self.value(node, context)? {
            Val::Seq(sequence) => Ok(sequence),
            Val::Either(..) => unsupported(node.span, "a value that is only at times a sequence"),
            other => mismatch(&other, node.span, "a sequence"),
        }
    }

    /// `s[from..to]` of a sequence leaves `to` out. Of an array it is a set of locations.
    pub(super) fn slice(
        &mut self,
        of: &Node,
        bounds: Option<&(Node, Node)>,
        context: &Context,
    ) -> Translated<Val> {
        match (self.value(of, context)?, bounds) {
            (sequence @ Val::Seq(_), Some((from, to))) => {
                let (from, to) = (self.integer(from, context)?, self.integer(to, context)?);
                Ok(Val::Seq(Seq::part(sequence, from, &to, of.span, context)))
            }
            (Val::Java(array), None) if array.ty.element().is_some() => {
                let length = Integer::length(array.value.clone().attribute(Attribute::Length));
                Ok(Val::Seq(Seq::part(
                    Val::Java(array),
                    Integer::small(0),
                    &length,
                    of.span,
                    context,
                )))
            }
            _ => {
                let name = self.quote(of.span);
                let help =
                    format!(r"its elements are `(\seq_def int i; 0; {name}.length; {name}[i])`");
                let cause = "a set of locations as a value is not supported";
                let diagnostic = hushflow_ir::Diagnostic::at(of.span, cause).with_help(help);
                Err(super::Failure::Unsupported(diagnostic))
            }
        }
    }

    /// The element at a position that may be out of range, where it is unspecified.
    pub(super) fn element(&mut self, of: &Seq, position: &Integer, span: Span) -> Translated<Val> {
        let after_start = position.compare(Binary::Ge, &Integer::small(0));
        let inside = after_start.and(position.compare(Binary::Lt, &of.length(span)?));
        let value = self.element_inside(of, position, span)?;
        self.work.defined.push(inside.clone());
        // The rule may give a secret there, which a release of the element must not give away.
        let nothing = match &value {
            Val::Integer(_) => Val::Integer(Integer::small(0)),
            Val::Java(scalar) => {
                Val::of(&scalar.ty, hushflow_logic::Value::zero(scalar.ty.scalar()).into())
            }
            _ => Val::Seq(Seq::List([].into())),
        };
        self.choice(inside, value, nothing, span)
    }

    pub fn element_inside(&mut self, of: &Seq, position: &Integer, span: Span) -> Translated<Val> {
        let elements = match of {
            Seq::Indexed(_, rule) => return self.nested(span, |t| rule(t, position)),
            Seq::List(elements) => elements,
            Seq::Encoded(_) => {
                return unsupported(span, "taking apart a sequence that a ghost holds");
            }
        };
        let known =
            position.constant().and_then(|index| elements.get(usize::try_from(index).ok()?));
        let Some((last, others)) = known.map(|one| (one, &[][..])).or(elements.split_last()) else {
            return unsupported(span, "an element of the empty sequence");
        };
        self.spend(others.len(), span)?;
        if others.len() > MAX_CHOICES {
            return unsupported(span, "an unknown position in a list of this length");
        }
        others.iter().enumerate().try_rfold(last.clone(), |later, (index, element)| {
            let here = position.compare(Binary::Eq, &Integer::small(index));
            self.choice(here, element.clone(), later, span)
        })
    }

    /// A variable for each position below `length`.
    pub fn positions(&mut self, length: &Integer) -> (Index, Integer) {
        self.index("i", &Integer::small(0), length)
    }

    /// Translates something about the element at each position of an indexed sequence.
    pub fn each_element<T>(
        &mut self,
        of: &Seq,
        span: Span,
        step: impl FnOnce(&mut Self, &Index, &Integer, Val) -> Translated<T>,
    ) -> Translated<T> {
        let (index, position) = self.positions(&of.length(span)?);
        self.for_each(index.variable, Some((index.from.clone(), index.to.clone())), |t| {
            let element = t.element_inside(of, &position, span)?;
            t.nested(span, |t| step(t, &index, &position, element))
        })
    }

    pub(super) fn concatenation(&mut self, a: Seq, b: Seq, span: Span) -> Translated<Seq> {
        Ok(match (&a, &b) {
            _ if a.is_empty() => b,
            _ if b.is_empty() => a,
            (Seq::List(a), Seq::List(b)) => {
                self.spend(a.len() + b.len(), span)?;
                Seq::List(a.iter().chain(b.iter()).cloned().collect())
            }
            (Seq::Encoded(_), _) | (_, Seq::Encoded(_)) => Seq::Encoded(Expr::apply(
                Op::Concat,
                [self.encode(&a, span)?, self.encode(&b, span)?],
            )),
            _ => {
                let middle = a.length(span)?;
                Seq::indexed(middle.plus(&b.length(span)?), move |t, position| {
                    let later = position.minus(&middle);
                    let in_first = position.compare(Binary::Lt, &middle);
                    t.either_element(in_first, (&a, position), (&b, &later), span)
                })
            }
        })
    }

    fn either_element(
        &mut self,
        condition: Expr,
        a: (&Seq, &Integer),
        b: (&Seq, &Integer),
        span: Span,
    ) -> Translated<Val> {
        // The empty sequence has no position at which it could be the one that counts.
        if a.0.is_empty() || b.0.is_empty() {
            let (of, position) = if a.0.is_empty() { b } else { a };
            return self.element_inside(of, position, span);
        }
        let first = self.guarded(&condition, |t| t.element_inside(a.0, a.1, span))?;
        let otherwise = condition.clone().negated();
        let second = self.guarded(&otherwise, |t| t.element_inside(b.0, b.1, span))?;
        self.choice(condition, first, second, span)
    }

    pub(super) fn sequence_choice(
        &mut self,
        condition: Expr,
        a: Seq,
        b: Seq,
        span: Span,
    ) -> Translated<Seq> {
        Ok(match (&a, &b) {
            (Seq::List(a), Seq::List(b)) if a.len() == b.len() => {
                let pairs = a.iter().cloned().zip(b.iter().cloned());
                let elements = pairs.map(|(a, b)| self.choice(condition.clone(), a, b, span));
                Seq::List(elements.collect::<Translated<_>>()?)
            }
            (Seq::Encoded(_), _) | (_, Seq::Encoded(_)) => {
                Seq::Encoded(condition.choose(self.encode(&a, span)?, self.encode(&b, span)?))
            }
            _ => {
                let length = Integer::choice(condition.clone(), &a.length(span)?, &b.length(span)?);
                Seq::indexed(length, move |t, position| {
                    t.either_element(condition.clone(), (&a, position), (&b, position), span)
                })
            }
        })
    }

    pub(super) fn same_sequence(
        &mut self,
        a: &Seq,
        b: &Seq,
        span: Span,
        context: &Context,
    ) -> Translated<Expr> {
        let same = |t: &mut Self, a, b| match t.operate(Binary::Eq, a, b, span, context) {
            Ok(Val::Java(truth)) => Ok(truth.value),
            _ => unsupported(span, "comparing these sequences"),
        };
        match (a, b) {
            (Seq::Encoded(_), _) | (_, Seq::Encoded(_)) => {
                Ok(self.encode(a, span)?.equals(self.encode(b, span)?))
            }
            (Seq::List(a), Seq::List(b)) if a.len() == b.len() => {
                let pairs = a.iter().cloned().zip(b.iter().cloned());
                Ok(all(pairs.map(|(a, b)| same(self, a, b)).collect::<Translated<_>>()?))
            }
            _ => {
                let as_long = a.length(span)?.compare(Binary::Eq, &b.length(span)?);
                if a.is_empty() || b.is_empty() {
                    return Ok(as_long);
                }
                let alike = self.each_element(a, span, |t, index, position, element| {
                    let other = t.element_inside(b, position, span)?;
                    Ok(over(Binder::Forall, index, same(t, element, other)?))
                })?;
                Ok(as_long.and(alike))
            }
        }
    }
}

/// Each choice makes a term one level deeper.
const MAX_CHOICES: usize = 100;
