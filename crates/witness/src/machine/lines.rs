//! The text that a logger or a stream makes of a call's arguments.

use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::Type;

use super::calls::Site;
use super::{Done, Machine};
use crate::knowledge::Format;
use crate::origin::Origin;
use crate::value::{Kind, Val};

const DEEPEST: usize = 6;

impl Machine<'_> {
    pub(super) fn line(&mut self, site: &Site) -> Done {
        let callee = self.callee(site.invoked);
        let (format, receiver) =
            (self.knowledge.format(&callee.name), site.receiver.clone().unwrap_or(Val::NULL));
        if self.is_exception(&receiver) {
            return self.trace(receiver);
        }
        // A fluent builder has kept its message, its arguments, and what goes beside them.
        let (mut values, mut beside) = (Vec::new(), Vec::new());
        let held = self.as_outside(&receiver).map(|it| it.held.clone()).unwrap_or_default();
        for (name, arguments) in held {
            match &*name {
                "setMessage" => drop(values.splice(..0, arguments)),
                "addArgument" => values.extend(arguments),
                _ => beside.extend(arguments),
            }
        }
        let mut own = site.arguments.clone();
        if let Some(last) =
            own.last().cloned().filter(|it| format != Format::Plain && self.holds_objects(it))
        {
            own.pop();
            own.extend(self.elements(&last));
        }
        let after = own.split_off(own.len().min(1));
        let mut values: Vec<_> = own.into_iter().chain(values).chain(after).collect();
        for value in values.iter_mut().chain(&mut beside) {
            *value = self.resolved(value.clone());
            if matches!(self.kind(value), Some(Kind::Lambda(it, _)) if it.parameters.is_empty())
                && self.knowledge.supplied.covers(&callee.name)
            {
                *value = self.apply(value, Vec::new())?;
            }
        }
        // A library's answer of unknown type that stands before a pattern is a marker.
        let is_pattern = |it: &Val| {
            it.origin == Origin::NONE && self.string(it).is_some_and(|it| it.contains("{}"))
        };
        let is_answer = |it: &Val| {
            self.run.origins.copied(it.origin).is_some_and(|it| self.run.inputs[it].is_answer)
        };
        let is_marked =
            matches!(&values[..], [first, second, _, ..] if is_answer(first) && is_pattern(second));
        let start =
            if is_marked { Some(1) } else { values.iter().position(|it| self.text(it).is_some()) };
        let mut parts = match start.filter(|_| format != Format::Plain) {
            Some(start) => {
                // A level or a marker comes before the text. So may an exception.
                beside.extend(values[..start].iter().filter(|it| self.is_exception(it)).cloned());
                self.formatted(format, &values[start], &values[start + 1..], &mut beside)?
            }
            None if callee.name.starts_with("java.io.") => {
                return self.streamed(&callee.name, values);
            }
            None => {
                values.retain(
                    |it| !matches!(self.kind(it), Some(Kind::Outside(it)) if it.is_constant),
                );
                beside.splice(..0, values);
                Vec::new()
            }
        };
        for value in beside {
            parts.extend((!parts.is_empty()).then(|| self.word(" ")));
            parts.push(match () {
                _ if self.is_exception(&value) => self.trace(value)?,
                _ if self.holds_objects(&value) || callee.name.contains("Servlet") => {
                    self.content(value)?
                }
                _ => self.printed(value)?,
            });
        }
        self.concatenate(&parts)
    }

    fn is_exception(&self, value: &Val) -> bool {
        self.class_of(value).is_some_and(|it| self.is_throwable(it))
    }

    fn holds_objects(&self, value: &Val) -> bool {
        value.id().and_then(|it| self.heap[it].ty.element()).is_some_and(Type::is_reference)
    }

    /// What `print`, `write` and `append` put on a stream.
    fn streamed(&mut self, name: &str, values: Vec<Val>) -> Done {
        let element = values.first().and_then(|it| self.heap[it.id()?].ty.element()?.primitive());
        let text = match values.first().cloned() {
            Some(first) if element == Some(Primitive::Char) || name.ends_with(".write") => {
                self.content(first)?
            }
            Some(first) => self.printed(first)?,
            None => self.word(""),
        };
        let [_, from, count] = &values[..] else { return Ok(text) };
        let end = if name.ends_with(".append") { count.bits() } else { from.bits() + count.bits() };
        self.send(&text, "substring", vec![from.clone(), Val::int(end).from(count.origin)])
    }

    /// Only the arguments that have a placeholder are written, and an exception after them.
    fn formatted(
        &mut self,
        format: Format,
        pattern: &Val,
        arguments: &[Val],
        beside: &mut Vec<Val>,
    ) -> Done<Vec<Val>> {
        if format == Format::Printf {
            let boxed = arguments
                .iter()
                .map(|it| self.adapt(it.clone(), &Type::Unknown))
                .collect::<Done<_>>()?;
            let array = self.make(self.table.object().array(), Kind::Array(boxed, Origin::NONE));
            return Ok(vec![self.call_library(
                "java.lang.String",
                "format",
                vec![pattern.clone(), array],
            )?]);
        }
        let (text, mut parts, mut arguments) =
            (self.string(pattern).unwrap_or_default(), Vec::new(), arguments);
        if let Some((last, others)) = arguments.split_last().filter(|it| self.is_exception(it.0)) {
            beside.push(last.clone());
            arguments = others;
        }
        let (mut rest, mut next) = (text.as_str(), 0);
        while let Some((before, (inside, after))) =
            rest.split_once('{').and_then(|it| Some((it.0, it.1.split_once('}')?)))
        {
            let index = match format {
                Format::Braces => (inside.is_empty() && !before.ends_with('\\')).then_some(next),
                _ => inside.split(',').next().and_then(|it| it.parse().ok()),
            };
            let Some(argument) = index.and_then(|it: usize| arguments.get(it)) else {
                parts.push(self.word(&rest[..=before.len()]).from(pattern.origin));
                rest = &rest[before.len() + 1..];
                continue;
            };
            parts.push(self.word(before).from(pattern.origin));
            parts.push(if format == Format::Braces {
                self.deeply(argument.clone(), 0)?
            } else {
                self.printed(argument.clone())?
            });
            (rest, next) = (after, next + 1);
        }
        parts.push(self.word(rest).from(pattern.origin));
        Ok(parts)
    }

    pub(super) fn listed(
        &mut self,
        values: &[Val],
        between: &str,
        mut show: impl FnMut(&mut Self, Val) -> Done,
    ) -> Done {
        let mut parts = Vec::new();
        for value in values {
            parts.extend((!parts.is_empty()).then(|| self.word(between)));
            parts.push(show(self, value.clone())?);
        }
        self.concatenate(&parts)
    }

    pub(super) fn between(&mut self, open: &str, text: Val, close: &str) -> Done {
        let parts = [self.word(open), text, self.word(close)];
        self.concatenate(&parts)
    }

    /// As `printed`, with the elements of an array.
    pub(super) fn deeply(&mut self, value: Val, depth: usize) -> Done {
        if !matches!(self.kind(&value), Some(Kind::Array(..))) || depth > DEEPEST {
            return self.printed(value);
        }
        let items = self.elements(&value);
        let text = self.listed(&items, ", ", |m, it| m.deeply(it, depth + 1))?;
        self.between("[", text, "]")
    }

    /// As `deeply`, where characters and bytes make one text.
    pub(super) fn content(&mut self, value: Val) -> Done {
        match value.id().and_then(|it| self.heap[it].ty.element()?.primitive()) {
            Some(Primitive::Char | Primitive::Byte) => {
                let items = self.elements(&value);
                let text = items
                    .iter()
                    .map(|it| if it.bits() < 0 { it.bits() + 256 } else { it.bits() } as u16)
                    .collect();
                let origin = self.join_all(&items);
                Ok(self.fresh_string(text).from(origin))
            }
            _ => self.deeply(value, 0),
        }
    }

    /// An exception with its causes, less the frames.
    pub(super) fn trace(&mut self, exception: Val) -> Done {
        let mut chain = vec![exception];
        while let Some(last) = chain.last().filter(|_| chain.len() < DEEPEST) {
            let cause = self.send(last, "getCause", Vec::new())?;
            if !self.is_exception(&cause) {
                break;
            }
            chain.push(cause);
        }
        self.listed(&chain, "\nCaused by: ", Self::printed)
    }
}
