//! Normalising constructors: the paper's rewrite rules for classes, applied as a term is built.
//!
//! Each rule keeps the value in every state. Each also looks a bounded way into its arguments, or
//! remembers its result, so that building a program's terms takes time linear in its size.

mod arithmetic;
mod boolean;
mod heap;
mod text;

use smallvec::SmallVec;

pub use arithmetic::Linear;

use crate::{Binder, Head, Op, Term, Terms, Value, deep};

/// An operator moves into a conditional only if that has no more leaves than this.
const MAX_CHOICES: u16 = 24;

impl Terms {
    pub fn apply(&mut self, op: Op, arguments: &[Term]) -> Term {
        self.build(Head::Op(op), arguments)
    }

    /// A term in normal form that always has the value of `head(arguments…)`.
    pub fn build(&mut self, head: Head, arguments: &[Term]) -> Term {
        self.work += 1;
        let Some(sort) = self.sort_of(head, arguments) else { return self.refuse(head) };
        if let Some(value) = self.fold(head, arguments).filter(|value| sort == value.sort().into())
        {
            return self.constant(value);
        }
        let simpler = match (head, arguments) {
            (Head::Op(Op::Not), &[a]) => Some(self.not(a)),
            (Head::Op(Op::And), all) => Some(self.all(all.iter().copied())),
            (Head::Op(Op::Or), any) => Some(self.any(any.iter().copied())),
            (Head::Op(Op::Ite), &[c, a, b]) => Some(self.conditional(c, a, b)),
            (Head::Op(Op::Eq), &[a, b]) => Some(self.equation(a, b)),
            (Head::Op(Op::Le), &[a, b]) => {
                let greater = self.apply(Op::Lt, &[b, a]);
                Some(self.not(greater))
            }
            (Head::Op(Op::Concat), parts) => Some(self.concatenation(parts)),
            (Head::Op(Op::TextLength), &[text]) => self.text_length(text),
            (Head::Op(Op::Select), &[map, key]) => Some(self.entry(map, key)),
            (Head::Op(Op::Store), &[map, key, value]) => self.stored(map, key, value),
            (Head::Op(Op::Attribute(attribute)), &[object]) => self.attribute(attribute, object),
            (Head::Op(Op::IsNew), &[object]) => {
                let old = self.build(Head::Older(1), &[object]);
                Some(self.not(old))
            }
            (Head::Op(op), _) => self
                .within_constant_end(op, arguments)
                .or_else(|| self.lift_constants(head, arguments))
                .or_else(|| self.arithmetic(op, arguments)),
            (Head::Older(moment), &[object]) => self.older(moment, object),
            (Head::Seal, &[sum]) => (self.head(sum) != Head::Op(Op::Add)).then_some(sum),
            (Head::Bind(Binder::Exists, index, sort), &[body]) => {
                let negated = self.not(body);
                let none = self.build(Head::Bind(Binder::Forall, index, sort), &[negated]);
                Some(self.not(none))
            }
            (Head::Bind(Binder::Forall, index, _), &[body]) => {
                (self.free(body) & 1 << index == 0).then_some(body)
            }
            (Head::Bind(Binder::Sum, ..), &[_, from, to]) => {
                (self.apply(Op::Le, &[to, from]) == Term::TRUE).then(|| self.zero(sort))
            }
            _ => None,
        };
        simpler.unwrap_or_else(|| self.raw(head, arguments))
    }

    fn fold(&self, head: Head, arguments: &[Term]) -> Option<Value> {
        if arguments.iter().any(|&argument| self.value(argument).is_none()) {
            return None;
        }
        let values: SmallVec<[Value; 4]> =
            arguments.iter().filter_map(|&argument| self.value(argument).cloned()).collect();
        match head {
            Head::Op(op) => op.evaluate(&values),
            Head::Function(function) => self.signature(function)?.native?(&values),
            _ => None,
        }
    }

    /// `f(…, c ? a : b, …)` as `c ? f(…, a, …) : f(…, b, …)`, for one or two arguments.
    fn lift(&mut self, head: Head, arguments: &[Term], position: usize) -> Option<Term> {
        let [condition, a, b] = self.parts(Op::Ite, arguments[position])?;
        let key = (head, arguments[0], arguments[arguments.len() - 1]);
        if let Some(&known) = self.lifted.get(&key) {
            return Some(known);
        }
        let [a, b] = [a, b].map(|branch| {
            let mut arguments = SmallVec::<[Term; 2]>::from(arguments);
            arguments[position] = branch;
            deep(|| self.build(head, &arguments))
        });
        let result = self.conditional(condition, a, b);
        self.lifted.insert(key, result);
        Some(result)
    }

    fn lift_small(&mut self, head: Head, arguments: &[Term], position: usize) -> Option<Term> {
        let small = self.choices(arguments[position]) <= MAX_CHOICES;
        small.then(|| self.lift(head, arguments, position))?
    }

    /// Lifts a comparison of a constant with a small conditional that can be a constant.
    fn lift_comparison(&mut self, op: Op, arguments: [Term; 2]) -> Option<Term> {
        let position = arguments.iter().position(|&side| self.value(side).is_none())?;
        self.value(arguments[1 - position])?;
        let choice = arguments[position];
        let decides = self.choices(choice) <= MAX_CHOICES && self.can_be_constant(choice);
        decides.then(|| self.lift(Head::Op(op), &arguments, position))?
    }

    /// Computes on each of a few constants that one argument chooses from.
    fn lift_constants(&mut self, head: Head, arguments: &[Term]) -> Option<Term> {
        let position = match *arguments {
            [_] => 0,
            [_, b] if self.value(b).is_some() => 0,
            [a, _] if self.value(a).is_some() => 1,
            _ => return None,
        };
        let choice = arguments[position];
        let few = self.choices(choice) <= MAX_CHOICES / 4 && self.must_be_constant(choice);
        few.then(|| self.lift(head, arguments, position))?
    }

    fn must_be_constant(&self, term: Term) -> bool {
        match self.parts(Op::Ite, term) {
            Some([_, a, b]) => self.must_be_constant(a) && self.must_be_constant(b),
            None => self.value(term).is_some(),
        }
    }

    fn can_be_constant(&self, term: Term) -> bool {
        match self.parts(Op::Ite, term) {
            Some([_, a, b]) => self.can_be_constant(a) || self.can_be_constant(b),
            None => self.value(term).is_some(),
        }
    }

    fn commuted(&mut self, op: Op, a: Term, b: Term) -> Term {
        let ordered = if self.rank(a) <= self.rank(b) { [a, b] } else { [b, a] };
        self.raw(Head::Op(op), &ordered)
    }
}
