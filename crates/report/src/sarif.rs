//! SARIF 2.1.0, for code scanning services. What is proved has no result.

use std::collections::HashMap;
use std::fmt::Write;
use std::path::{Component, Path, PathBuf};

use hushflow_ir::{Diagnostic, Span, Verdict};
use serde_json::{Value, json};

use crate::{Entry, Report, holds, json, stable_hash, wording};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

struct Rule {
    id: &'static str,
    level: &'static str,
    summary: &'static str,
    help: &'static str,
}

const RULES: [Rule; 4] = [
    Rule {
        id: "leak",
        level: "error",
        summary: "A secret reaches an output",
        help: "Two runs that the policy says must look the same look different. Remove the flow, \
               or release what it shows in the policy.",
    },
    Rule {
        id: "invalid",
        level: "error",
        summary: "A claim does not hold",
        help: "The run in the message breaks the claim.",
    },
    Rule {
        id: "unknown",
        level: "warning",
        summary: "An obligation is neither proved nor refuted",
        help: "The message says what blocked the proof and what would help.",
    },
    Rule {
        id: "policy",
        level: "note",
        summary: "The policy or a hint may not say what was meant",
        help: "The verdicts stand, but part of the input had no effect on them.",
    },
];

impl Report<'_> {
    /// Paths are given relative to `root`, the absolute path of the working directory.
    pub fn sarif(&self, root: &Path) -> String {
        let mut log = Log { report: *self, root, occurrences: HashMap::new() };
        let failures = self.entries.iter().filter(|entry| !holds(entry.finding.verdict));
        let mut results: Vec<Value> = failures.map(|entry| log.failure(entry)).collect();
        let mut notifications = Vec::new();
        for warning in self.warnings {
            match self.visible(warning.span) {
                Some(span) => results.push(log.warning(warning, span)),
                None => {
                    notifications.push(json!({ "message": text(&wording::with_help(warning)) }))
                }
            }
        }
        let rules = RULES.iter().map(|rule| {
            json!({
                "id": rule.id,
                "shortDescription": { "text": rule.summary },
                "fullDescription": { "text": rule.help },
                "help": { "text": rule.help },
                "defaultConfiguration": { "level": rule.level },
                "properties": { "tags": ["security"] },
            })
        });
        json::printed(&json!({
            "$schema": SCHEMA,
            "version": "2.1.0",
            "runs": [{
                "tool": { "driver": {
                    "name": "Hushflow",
                    "semanticVersion": env!("CARGO_PKG_VERSION"),
                    "rules": rules.collect::<Value>(),
                } },
                "invocations": [
                    { "executionSuccessful": true, "toolExecutionNotifications": notifications },
                ],
                "columnKind": "unicodeCodePoints",
                "results": results,
            }],
        }))
    }
}

struct Log<'a> {
    report: Report<'a>,
    root: &'a Path,
    /// How many results have had each fingerprint's hash.
    occurrences: HashMap<u64, usize>,
}

impl Log<'_> {
    fn failure(&mut self, entry: &Entry) -> Value {
        let (report, finding) = (self.report, &entry.finding);
        let rule = match finding.verdict {
            Verdict::Leak => 0,
            Verdict::Invalid => 1,
            _ => 2,
        };
        let mut result = self.result(rule, &message(entry), report.focus(finding));
        // Names and clauses outlast the edits that move lines or change a witness.
        let clause = report.sources.text(finding.span);
        result["partialFingerprints"] = self.fingerprint(finding.span, &[&finding.name, clause]);
        result["relatedLocations"] = json!([self.location(finding.span, Some("the obligation"))]);
        let path = report.path(finding);
        if !path.is_empty() {
            let steps = path.iter();
            let steps =
                steps.map(|s| json!({ "location": self.location(s.span, Some(&s.message)) }));
            result["codeFlows"] =
                json!([{ "threadFlows": [{ "locations": steps.collect::<Value>() }] }]);
        }
        result["properties"] =
            json!({ "obligation": finding.name, "assumptions": finding.assumptions });
        result
    }

    fn warning(&mut self, warning: &Diagnostic, span: Span) -> Value {
        let mut result = self.result(3, &wording::with_help(warning), span);
        result["partialFingerprints"] =
            self.fingerprint(span, &["warning", self.report.sources.text(span)]);
        result
    }

    fn result(&self, rule: usize, message: &str, span: Span) -> Value {
        json!({
            "ruleId": RULES[rule].id,
            "ruleIndex": rule,
            "level": RULES[rule].level,
            "message": text(message),
            "locations": [self.location(span, None)],
        })
    }

    fn fingerprint(&mut self, span: Span, parts: &[&str]) -> Value {
        let uri = self.uri(span);
        let words = parts.iter().flat_map(|part| part.split_whitespace());
        let hash = stable_hash(std::iter::once(uri.as_str()).chain(words));
        let occurrence = self.occurrences.entry(hash).or_default();
        *occurrence += 1;
        json!({ "obligation/v1": format!("{hash:016x}:{occurrence}") })
    }

    fn location(&self, span: Span, message: Option<&str>) -> Value {
        let file = self.report.sources.file(span.file);
        let (start, end) = (file.position(span.start), file.position(span.end.max(span.start)));
        let mut location = json!({ "physicalLocation": {
            "artifactLocation": { "uri": self.uri(span), "uriBaseId": "%SRCROOT%" },
            "region": {
                "startLine": start.line, "startColumn": start.column,
                "endLine": end.line, "endColumn": end.column,
            },
        } });
        if let Some(message) = message {
            location["message"] = text(message);
        }
        location
    }

    fn uri(&self, span: Span) -> String {
        relative_uri(self.root, Path::new(&self.report.sources.file(span.file).path))
    }
}

fn message(entry: &Entry) -> String {
    let finding = &entry.finding;
    let headline = wording::headline(entry);
    let mut sentences = vec![format!("{}: {headline}.", finding.verdict.name())];
    sentences
        .extend(finding.reason.iter().map(|why| format!("Reason: {}.", wording::with_help(why))));
    for (index, run) in finding.witness.iter().flat_map(|witness| &witness.runs).enumerate() {
        let inputs: Vec<String> = run.initial.iter().map(|(n, v)| format!("{n} = {v}")).collect();
        let inputs = wording::listed(&inputs, 12, str::to_owned);
        let start =
            if inputs.is_empty() { String::new() } else { format!(" starts with {inputs} and") };
        sentences.push(format!("Run {}{start} shows {}.", index + 1, run.observed));
    }
    if let Some(suggestion) = &finding.suggestion {
        let advice = wording::advice(suggestion, entry.policy);
        sentences.push(format!("Help: {}: `{}`", advice.sentence, advice.lines.join(" ")));
    }
    sentences.join("\n")
}

/// In a SARIF message, `[…](…)` is a link unless its brackets are escaped.
fn text(message: &str) -> Value {
    let text = if message.contains("](") {
        message.replace('[', "\\[").replace(']', "\\]")
    } else {
        message.to_owned()
    };
    json!({ "text": text })
}

/// The way from `root` to `path`, percent-encoded.
fn relative_uri(root: &Path, path: &Path) -> String {
    let mut target = PathBuf::new();
    for component in root.join(path).components() {
        match component {
            Component::ParentDir => drop(target.pop()),
            _ => target.push(component),
        }
    }
    let shared = root.components().zip(target.components()).take_while(|(a, b)| a == b).count();
    let up = root.components().skip(shared).map(|_| "..".to_owned());
    let down = target.components().skip(shared).map(|component| {
        let mut segment = String::new();
        for byte in component.as_os_str().to_string_lossy().bytes() {
            if byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) {
                segment.push(byte.into());
            } else {
                let _ = write!(segment, "%{byte:02X}");
            }
        }
        segment
    });
    up.chain(down).collect::<Vec<_>>().join("/")
}
