//! The JSON report. Scripts rely on its names: add to them, and never change one.

use std::fmt::Write;

use hushflow_ir::{Diagnostic, Finding, Span, Witness};
use serde_json::{Map, Value, json};

use crate::inert::is_active;
use crate::{Entry, Report, wording};

pub(crate) const VERSION: u32 = 1;

impl Report<'_> {
    pub fn json(&self) -> String {
        let obligations = self.entries.iter().map(|entry| self.obligation(entry));
        printed(&json!({
            "version": VERSION,
            "obligations": obligations.collect::<Value>(),
            "warnings": self.messages(self.warnings),
        }))
    }

    fn obligation(&self, entry: &Entry) -> Value {
        let mut object = self.finding(&entry.finding);
        if let Some(suggestion) = &entry.finding.suggestion {
            object["suggestion"] = json!({
                "terms": suggestion.terms,
                "level": suggestion.level,
                "whole_secret": suggestion.whole_secret,
                "text": wording::advice(suggestion, entry.policy).lines.join("\n"),
            });
        }
        if let Some(steps) = entry.replayed {
            object["replayed"] = json!({ "steps": steps.all, "solver_steps": steps.by_solver });
        }
        object
    }

    pub(crate) fn finding(&self, finding: &Finding) -> Value {
        let mut object = self.placed(json!({ "name": finding.name }), Some(finding.span));
        object["verdict"] = finding.verdict.name().into();
        object["assumptions"] = json!(finding.assumptions);
        if let Some(reason) = &finding.reason {
            object["reason"] = wording::with_help(reason).into();
            if let Some(span) = self.visible(reason.span) {
                object["blocked_at"] = self.placed(json!({}), Some(span));
            }
        }
        if !finding.notes.is_empty() {
            object["notes"] = self.messages(&finding.notes);
        }
        if let Some(witness) = &finding.witness {
            object["witness"] = runs(witness);
        }
        let path = self.path(finding);
        if !path.is_empty() {
            let steps =
                path.iter().map(|s| self.placed(json!({ "message": s.message }), Some(s.span)));
            object["path"] = steps.collect();
        }
        if !finding.proof.is_empty() {
            let lines = finding.proof.iter().map(|line| {
                let step =
                    json!({ "depth": line.depth, "rule": line.rule, "sequent": line.sequent });
                self.placed(step, line.span)
            });
            object["proof"] = lines.collect();
        }
        object
    }

    pub(crate) fn messages(&self, diagnostics: &[Diagnostic]) -> Value {
        let message = |diagnostic: &Diagnostic| {
            self.placed(json!({ "message": wording::with_help(diagnostic) }), diagnostic.span)
        };
        diagnostics.iter().map(message).collect()
    }

    /// `object` with the place of `span`, if it has one that the reader can open.
    pub(crate) fn placed(&self, mut object: Value, span: Option<Span>) -> Value {
        if let Some(span) = self.visible(span) {
            let position = self.sources.position(span);
            object["file"] = self.sources.file(span.file).path.as_str().into();
            object["line"] = position.line.into();
            object["column"] = position.column.into();
        }
        object
    }
}

fn runs(witness: &Witness) -> Value {
    let map = |pairs: &[(String, String)]| -> Map<String, Value> {
        pairs.iter().map(|(name, value)| (name.clone(), value.as_str().into())).collect()
    };
    let runs = witness.runs.iter();
    let runs = runs.map(|run| json!({ "initial": map(&run.initial), "observed": run.observed }));
    json!({
        "level": witness.level,
        "secrets": witness.secrets,
        "output": witness.output,
        "functions": map(&witness.functions),
        "runs": runs.collect::<Value>(),
    })
}

/// JSON may end up on a terminal, so the controls that it allows in strings are escaped as well.
pub fn printed(value: &Value) -> String {
    let mut text = String::new();
    for character in format!("{value:#}\n").chars() {
        if character != '\n' && is_active(character) {
            let _ = write!(text, "\\u{:04x}", u32::from(character));
        } else {
            text.push(character);
        }
    }
    text
}
