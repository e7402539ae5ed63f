//! Texts: concatenation is associative, and lengths add.

use crate::{Arguments, Head, Op, Term, Terms, Value, deep};

/// A longer concatenation stays one argument of those that use it.
const MAX_FLATTENED: usize = 16;

impl Terms {
    pub(super) fn concatenation(&mut self, arguments: &[Term]) -> Term {
        let mut parts = Arguments::new();
        for &argument in arguments {
            for part in self.short_concatenation(argument).unwrap_or([argument][..].into()) {
                let Some(text) = self.value(part).cloned() else {
                    parts.push(part);
                    continue;
                };
                let before = parts.last().and_then(|&last| self.value(last).cloned());
                match before.and_then(|before| Op::Concat.evaluate(&[before, text.clone()])) {
                    Some(joined) => {
                        parts.pop();
                        parts.push(self.constant(joined));
                    }
                    None if text.as_text().is_some_and(<[u16]>::is_empty) => {}
                    None => parts.push(part),
                }
            }
        }
        match *parts {
            [] => self.constant(Value::text("")),
            [only] => only,
            _ => self.raw(Head::Op(Op::Concat), &parts),
        }
    }

    fn short_concatenation(&self, text: Term) -> Option<Arguments> {
        let parts = self.arguments(text);
        (self.applies(Op::Concat, text) && parts.len() <= MAX_FLATTENED).then(|| parts.into())
    }

    /// An operation that gets no further into a concatenation than a constant at one of its ends.
    pub(super) fn within_constant_end(&mut self, op: Op, arguments: &[Term]) -> Option<Term> {
        let (&text, others) = arguments.split_first().filter(|_| op.is_on_units())?;
        let parts = self.applies(Op::Concat, text).then(|| self.arguments(text))?;
        let end = if op == Op::EndsWith { parts.last()? } else { parts.first()? };
        let values = [end].into_iter().chain(others).map(|&it| self.value(it).cloned());
        let values: Vec<Value> = values.collect::<Option<_>>()?;
        let result = op.evaluate(&values)?;
        let length = |text: &Value| text.as_text().map(|it| it.len() as i64);
        let reach = match (op, &values[1..]) {
            (Op::Slice, [_, to]) => to.as_bits()?,
            (Op::UnitAt, [index]) => index.as_bits()? + 1,
            (Op::StartsWith, [part, at]) => at.as_bits()? + length(part)?,
            (Op::EndsWith, [part]) => length(part)?,
            (Op::IndexOf, [_, from]) if result != Value::i32(-1) => from.as_bits()?,
            _ => return None,
        };
        (reach <= length(&values[0])?).then(|| self.constant(result))
    }

    pub(super) fn text_length(&mut self, text: Term) -> Option<Term> {
        let length = Head::Op(Op::TextLength);
        let Some(mut parts) = self.short_concatenation(text) else {
            return self.lift(length, &[text], 0);
        };
        for part in &mut parts {
            *part = deep(|| self.build(length, &[*part]));
        }
        Some(self.apply(Op::Add, &parts))
    }
}
