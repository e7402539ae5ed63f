//! SARIF 2.1.0, for code scanning services. What is proved has no result.

use std::collections::HashMap;
use std::fmt::Write;
use std::path::{Component, Path, PathBuf};

use hushflow_ir::{Diagnostic, Finding, Span, Verdict};
use serde_json::{Value, json};

use crate::inert::shortened;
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

/// GitHub shows no more results of one run than this.
const MOST_RESULTS: usize = 5_000;
/// With these bounds, that many results stay below GitHub's 10 MB for a compressed file.
const MOST_STEPS: usize = 40;
const LONGEST_MESSAGE: usize = 4_000;

impl Report<'_> {
    /// Paths are given relative to `root`, the absolute path of the working directory.
    pub fn sarif(&self, root: &Path) -> String {
        let mut log = Log::new(*self, root);
        let failure = |entry: &Entry| {
            let finding = &entry.finding;
            let advice = finding.suggestion.as_ref().map(|it| wording::advice(it, entry.policy));
            let message = wording::account(finding, &wording::headline(entry), advice);
            let clause = self.sources.text(finding.span);
            let mut result = log.failure(finding, &message, self.focus(finding), clause);
            result["relatedLocations"] =
                json!([log.location(finding.span, Some("the obligation"))]);
            result
        };
        let failures = self.entries.iter().filter(|entry| !holds(entry.finding.verdict));
        let results = failures.map(failure).collect();
        log.finish(results, None)
    }
}

pub(crate) struct Log<'a> {
    report: Report<'a>,
    root: &'a Path,
    /// How many results have had each fingerprint's hash.
    occurrences: HashMap<u64, usize>,
}

impl<'a> Log<'a> {
    pub fn new(report: Report<'a>, root: &'a Path) -> Log<'a> {
        Log { report, root, occurrences: HashMap::new() }
    }

    /// The whole log: these results, and then the report's warnings.
    pub fn finish(mut self, mut results: Vec<Value>, properties: Option<Value>) -> String {
        let mut notifications = Vec::new();
        for warning in self.report.warnings {
            match self.report.visible(warning.span) {
                Some(span) => results.push(self.warning(warning, span)),
                None => {
                    notifications.push(json!({ "message": text(&wording::with_help(warning)) }))
                }
            }
        }
        if results.len() > MOST_RESULTS {
            results.sort_by_key(|result| {
                (result.get("suppressions").is_some(), result["ruleIndex"].as_u64())
            });
            let message = format!(
                "these are the {MOST_RESULTS} gravest of {} results; `--format json` gives all",
                results.len()
            );
            notifications.push(json!({ "message": text(&message) }));
            results.truncate(MOST_RESULTS);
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
        let mut log = json!({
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
        });
        if let Some(properties) = properties {
            log["runs"][0]["properties"] = properties;
        }
        json::printed(&log)
    }

    /// `code` states the obligation. With its name, it outlasts the edits that move lines or change
    /// a witness.
    pub fn failure(&mut self, finding: &Finding, message: &str, place: Span, code: &str) -> Value {
        let rule = match finding.verdict {
            Verdict::Leak => 0,
            Verdict::Invalid => 1,
            _ => 2,
        };
        let mut result = self.result(rule, message, place);
        result["partialFingerprints"] = self.fingerprint(finding.span, &[&finding.name, code]);
        let mut path = self.report.path(finding);
        if path.len() > MOST_STEPS {
            path.drain(MOST_STEPS / 2..path.len() - MOST_STEPS / 2);
        }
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
        let fingerprint = format!("{hash:016x}:{occurrence}");
        // GitHub reads only the second name.
        json!({ "obligation/v1": fingerprint, "primaryLocationLineHash": fingerprint })
    }

    pub fn location(&self, span: Span, message: Option<&str>) -> Value {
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

/// In a SARIF message, `{0}` is a placeholder unless its braces are doubled, and `[…](…)` is a link
/// unless its brackets are escaped.
fn text(message: &str) -> Value {
    let mut text = shortened(message, LONGEST_MESSAGE).replace('{', "{{").replace('}', "}}");
    if text.contains("](") {
        text = text.replace('[', "\\[").replace(']', "\\]");
    }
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
