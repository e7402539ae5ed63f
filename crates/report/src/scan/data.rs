//! A scan for other programs: JSON has every sink, and SARIF only the findings.

use std::path::Path;

use hushflow_ir::scan::SinkFinding;
use hushflow_ir::{Span, Verdict};
use serde_json::{Value, json};

use super::{Excuse, ScanReport};
use crate::sarif::Log;
use crate::{holds, json};

/// GitHub shows no more locations of one result than this.
const MOST_CALLERS: usize = 100;

impl ScanReport<'_> {
    pub fn json(&self) -> String {
        let common = self.common();
        let sinks = self.scan.sinks.iter().zip(self.excuses);
        let secrets = self.scan.secrets.iter().map(|secret| {
            let mut object = self.named(&secret.name, secret.span);
            object["rule"] = secret.rule.as_str().into();
            object
        });
        json::printed(&json!({
            "version": json::VERSION,
            "flows": self.scan.flows.name(),
            "policy": self.policy,
            "summary": self.counts(),
            "assumptions": self.scan.assumptions,
            "obligations": sinks.map(|(sink, excuse)| self.sink(sink, excuse)).collect::<Value>(),
            "secrets": secrets.collect::<Value>(),
            "warnings": common.messages(self.warnings),
        }))
    }

    fn counts(&self) -> Value {
        let mut counts = json!({ "sinks": self.scan.sinks.len() });
        for verdict in [Verdict::Secure, Verdict::Leak, Verdict::Unknown] {
            counts[verdict.name()] = self.with_verdict(verdict).count().into();
        }
        counts
    }

    fn named(&self, name: &str, span: Span) -> Value {
        self.common().placed(json!({ "name": name }), Some(span))
    }

    fn sink(&self, sink: &SinkFinding, excuse: &Option<Excuse>) -> Value {
        let mut object = self.common().finding(&sink.finding);
        object["sink"] = sink.kind.name().into();
        if !sink.secrets.is_empty() {
            let names = sink.secrets.iter().map(|&index| self.scan.secrets[index].name.as_str());
            object["secrets"] = names.collect();
        }
        if !sink.callers.is_empty() {
            object["callers"] =
                sink.callers.iter().map(|(name, at)| self.named(name, *at)).collect();
        }
        if let Some((name, span)) = &sink.follows {
            object["follows"] = self.named(name, *span);
        }
        if let Some(obstacle) = &sink.obstacle {
            object["obstacle"] = json!({ "step": obstacle.step, "rule": obstacle.rule });
        }
        if let Some(rule) = &sink.permit {
            object["permit"] = rule.as_str().into();
        }
        match excuse {
            Some(Excuse::Allowed(reason)) => object["allowed"] = reason.as_str().into(),
            Some(Excuse::Baseline) => object["baseline"] = true.into(),
            None => {}
        }
        object
    }

    /// Paths are given relative to `root`, the absolute path of the working directory.
    pub fn sarif(&self, root: &Path) -> String {
        let mut log = Log::new(self.common(), root);
        let sinks = self.scan.sinks.iter().zip(self.excuses);
        let findings = sinks.filter(|(sink, _)| !holds(sink.finding.verdict));
        let results = findings.map(|(sink, excuse)| self.result(&mut log, sink, excuse)).collect();
        let properties = json!({
            "flows": self.scan.flows.name(),
            "summary": self.counts(),
            "assumptions": self.scan.assumptions,
        });
        log.finish(results, Some(properties))
    }

    fn result(&self, log: &mut Log<'_>, sink: &SinkFinding, excuse: &Option<Excuse>) -> Value {
        let code = sink.call(self.sources).unwrap_or_default().replace(char::is_whitespace, "");
        let mut result = log.failure(&sink.finding, &self.account(sink), sink.finding.span, &code);
        result["properties"]["sink"] = sink.kind.name().into();
        let callers = sink.callers.iter().filter(|it| self.common().visible(Some(it.1)).is_some());
        let callers = callers.take(MOST_CALLERS).enumerate().map(|(id, (name, span))| {
            let mut location = log.location(*span, Some(&format!("`{name}` brings the secret")));
            location["id"] = id.into();
            location
        });
        result["relatedLocations"] = callers.collect();
        match excuse {
            Some(Excuse::Allowed(reason)) => {
                result["suppressions"] = json!([{ "kind": "inSource", "justification": reason }]);
            }
            Some(Excuse::Baseline) => result["suppressions"] = json!([{ "kind": "external" }]),
            None => {}
        }
        result
    }
}
