//! What the one sink of a search writes.

use hushflow_ir::scan::SinkKind;

use super::calls::Site;
use super::{Done, Jump, Machine};
use crate::value::{Kind, Val};

/// What a run may still do once a secret is written, if its end is of no account.
const STEPS_AFTER: u64 = 1_500;

impl Machine<'_> {
    pub(super) fn call_sink(&mut self, site: &Site) -> Done {
        let (sink, span) = (self.quest.sink, self.span);
        let mut operands = site.receiver.iter().chain(&site.arguments);
        if self.is_aside || (sink.is_guarded && !operands.any(|it| self.is_outlet(it, 0))) {
            return self.call_from_project(site);
        }
        let text = match sink.kind {
            SinkKind::Exceptions => {
                let done = self.call_from_project(site);
                let thrown = match (&done, &site.receiver) {
                    (Ok(_), Some(made))
                        if self.table.method(site.invoked.method).is_constructor() =>
                    {
                        made
                    }
                    (Err(Jump::Throw(thrown)), None) => thrown,
                    (Ok(_), None) => {
                        let origin = site.arguments.first().map(|it| it.origin).unwrap_or_default();
                        let origin = self.compared(origin, crate::origin::Hint::Null);
                        self.note_turn(span, false, origin, true);
                        return done;
                    }
                    _ => return done,
                };
                let message =
                    self.send(thrown, "getMessage", Vec::new()).and_then(|it| self.printed(it));
                self.record(message)?;
                return done;
            }
            SinkKind::Policy => {
                let seen = self.quest.rules.seen_arguments(site.invoked).unwrap_or_default();
                let seen: Vec<_> =
                    seen.iter().filter_map(|&it| site.arguments.get(it)).cloned().collect();
                self.listed(&seen, " ", |m, it| m.reached(it))
            }
            _ => self.line(site),
        };
        self.record(text)?;
        self.span = span;
        self.call_from_project(site)
    }

    pub(super) fn see_result(&mut self, result: &Val) -> Done<()> {
        if self.is_aside {
            return Ok(());
        }
        let text = match self.quest.sink.kind {
            SinkKind::ToString => self.printed(result.clone()),
            SinkKind::Responses if self.text(result).is_some() => Ok(result.clone()),
            SinkKind::Responses => self.json(result.clone(), 0),
            _ => self.reached(result.clone()),
        };
        self.record(text)
    }

    /// All that a sink of the policy can get of a value.
    fn reached(&mut self, value: Val) -> Done {
        match self.class_of(&value) {
            Some(class) if self.is_throwable(class) => self.trace(value),
            Some(class) if self.is_own(class) => {
                let parts = [self.printed(value.clone())?, self.word(" "), self.json(value, 0)?];
                self.concatenate(&parts)
            }
            _ => self.content(value),
        }
    }

    fn record(&mut self, text: Done) -> Done<()> {
        let text = match text {
            Ok(text) => text,
            // What would have been written is not known, and so neither is the rest of the run.
            Err(Jump::Throw(_) | Jump::NoModel) => {
                return self.stuck("the text of this sink cannot be made");
            }
            Err(jump) => return Err(jump),
        };
        let (written, transcript) =
            (self.string(&text).unwrap_or_default(), &mut self.run.transcript);
        transcript.writes.push((transcript.branches.len(), written));
        self.run.written.push(text.origin);
        if self.run.origins.secret(text.origin).is_some() && !self.quest.rules.counts_guards() {
            self.limit = self.limit.min(self.run.steps + STEPS_AFTER);
        }
        Ok(())
    }

    pub(super) fn is_response(&self, value: &Val) -> bool {
        matches!(self.kind(value), Some(Kind::Outside(outside)) if outside.is_response)
    }

    /// Whether what is written to this stream gets to the console or the response.
    fn is_outlet(&self, value: &Val, depth: usize) -> bool {
        let (value, is_sent) =
            (self.resolved(value.clone()), self.quest.sink.kind == SinkKind::Responses);
        match (self.kind(&value), value.id()) {
            (Some(Kind::Bits(_)), _) => !is_sent && self.is_a(&value, "java.io.PrintStream"),
            (Some(Kind::Outside(outside)), _) => is_sent && outside.is_response,
            (Some(Kind::Instance), Some(id))
                if depth < 4 && self.is_a(&value, "java.io.Flushable") =>
            {
                self.heap[id].fields.values().any(|it| self.is_outlet(it, depth + 1))
            }
            _ => false,
        }
    }
}
