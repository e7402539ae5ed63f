//! What becomes of a value in a secret place.

use std::sync::Arc;

use hushflow_java_lower::Code;

use super::memo::Body;
use super::{Done, Jump, Machine};
use crate::Step;
use crate::origin::{Link, SecretId};
use crate::value::Val;

/// How many objects are searched for a secret.
const MOST_SEARCHED: usize = 200;

impl Machine<'_> {
    /// `null` and the program's own constants stay public.
    fn hide(&mut self, value: Val, secret: SecretId) -> Val {
        if value.is_null() || (self.is_value(&value) && !self.run.origins.has_input(value.origin)) {
            return value;
        }
        let origin = self.run.origins.add(value.origin, Link::Secret(secret));
        value.from(origin)
    }

    /// What is read out of an object from a secret place is secret.
    pub(super) fn inside(&mut self, object: &Val, part: Val) -> Val {
        match self.run.origins.secret(object.origin) {
            Some(secret) if self.run.origins.secret(part.origin) != Some(secret) => {
                self.hide(part, secret)
            }
            _ => part,
        }
    }

    /// The value as that of a place, whose releases may use these parameters.
    pub(super) fn enter_place(
        &mut self,
        value: Val,
        secret: Option<SecretId>,
        parameters: &[Val],
    ) -> Done {
        let Some(secret) = secret.filter(|_| !self.is_aside) else { return Ok(value) };
        let is_vague = self.as_outside(&value).is_some() && self.class_of(&value).is_none();
        let value = if is_vague { self.adapt(value, &self.table.string())? } else { value };
        for (index, release) in self.memo.secrets[secret].1.clone().into_iter().enumerate() {
            let operands: Vec<_> = [&value].into_iter().chain(parameters).cloned().collect();
            let holds = match &release.when {
                Some(when) => self.released(when, &operands)?.is_some_and(|it| it == "true"),
                None => true,
            };
            let shown = if holds { self.released(&release.expression, &operands)? } else { None };
            self.run.transcript.releases.push(((secret, index), shown));
        }
        Ok(self.hide(value, secret))
    }

    /// `None` if it throws.
    fn released(&mut self, code: &Arc<Code>, operands: &[Val]) -> Done<Option<String>> {
        let body = Body::unwatched(code.clone(), self.quest.sink.owner.class(self.table));
        let operands = operands.iter().take(code.parameters.len()).cloned().collect();
        let control = self.control;
        self.is_aside = true;
        let text = self.execute(&body, None, &[], operands).and_then(|it| self.deeply(it, 0));
        (self.is_aside, self.control) = (false, control);
        match text {
            Ok(text) if !self.run.origins.is_unsure(text.origin) => Ok(self.string(&text)),
            Err(Jump::Throw(_)) => Ok(None),
            // Without the release, no later text of this run may count.
            _ => Err(Jump::Halt),
        }
    }

    /// Notes a step of a secret in the project's sources.
    pub(super) fn via(&mut self, value: Val, step: Step) -> Val {
        match self.run.origins.secret(value.origin) {
            Some(_) => {
                let origin = self.run.origins.add(value.origin, Link::Step(self.span, step));
                value.from(origin)
            }
            None => value,
        }
    }

    /// Whether the value is secret, or an object that holds a secret.
    pub(super) fn holds_secret(&self, value: &Val) -> bool {
        let (mut waiting, mut seen) = (vec![value], Vec::new());
        while let Some(value) = waiting.pop() {
            if self.run.origins.secret(value.origin).is_some() {
                return true;
            }
            let is_new = |it: &usize| !seen.contains(it) && seen.len() < MOST_SEARCHED;
            if let Some(id) = value.id().filter(|_| !self.is_value(value)).filter(is_new) {
                seen.push(id);
                let object = &self.heap[id];
                let mut parts: Vec<_> =
                    object.fields.values().chain(object.cells.values()).collect();
                parts.sort_by_key(|it| it.id());
                waiting.extend(parts.into_iter().chain(self.items(value)));
            }
        }
        false
    }
}
