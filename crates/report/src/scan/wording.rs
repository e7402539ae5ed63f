//! The sentences about a scan that all formats share.

use hushflow_ir::Verdict;
use hushflow_ir::scan::{Flows, Obstacle, SinkFinding, SinkKind};

use super::{Excuse, ScanReport};
use crate::holds;
use crate::wording::{Advice, account, code, counted, listed, number};

impl ScanReport<'_> {
    /// Such as `1,243 sinks: 1,231 secure, 2 leak, 10 unknown. 37 secrets. Data flows only.`
    pub(crate) fn summary(&self) -> String {
        let verdicts = [Verdict::Secure, Verdict::Leak, Verdict::Unknown];
        let tally =
            |verdict| format!("{} {}", number(self.with_verdict(verdict).count()), verdict.name());
        let excused = self.excused().map(|excused| format!(" ({excused})")).unwrap_or_default();
        let flows = match self.scan.flows {
            Flows::Data => "Data flows only",
            Flows::All => "All flows, branches too",
        };
        format!(
            "{}: {}{excused}. {}. {flows}.",
            counted(self.scan.sinks.len(), "sink"),
            verdicts.map(tally).join(", "),
            counted(self.scan.secrets.len(), "secret"),
        )
    }

    /// Such as `1 allowed, 9 in the baseline`.
    pub(crate) fn excused(&self) -> Option<String> {
        let all = self.excuses.iter().flatten();
        let old = all.clone().filter(|excuse| **excuse == Excuse::Baseline).count();
        let counts = [(all.count() - old, "allowed"), (old, "in the baseline")];
        let parts = counts.into_iter().filter(|(count, _)| *count > 0);
        let parts: Vec<_> = parts.map(|(count, how)| format!("{} {how}", number(count))).collect();
        (!parts.is_empty()).then(|| parts.join(", "))
    }

    /// What `secure` means in this scan.
    pub(crate) fn meaning(&self) -> &'static str {
        match self.scan.flows {
            Flows::Data => {
                "no secret is copied or computed into what the sink writes, beyond what the policy \
                 releases; a branch on a secret does not count"
            }
            Flows::All => {
                "neither what the sink writes, nor whether and how often it does, depends on a \
                 secret, beyond what the policy releases"
            }
        }
    }

    /// The names of the secrets that reach a sink. Of a leak's, those in which its runs differ.
    pub(crate) fn secrets_at(&self, sink: &SinkFinding) -> Vec<String> {
        let all: Vec<_> =
            sink.secrets.iter().map(|&at| self.scan.secrets[at].name.clone()).collect();
        let Some(witness) = &sink.finding.witness else { return all };
        let shown: Vec<_> = all.iter().filter(|it| witness.secrets.contains(it)).cloned().collect();
        [shown, all].into_iter().find(|it| !it.is_empty()).unwrap_or(witness.secrets.clone())
    }

    /// What happened, in a clause that may follow the verdict's name.
    pub(crate) fn headline(&self, sink: &SinkFinding) -> String {
        let name = &sink.finding.name;
        let method = brief(name.split_once(" in ").map_or(name, |(_, method)| method));
        let place = match sink.kind {
            SinkKind::Logs => format!("the log in {method}"),
            SinkKind::Exceptions => format!("an exception's message in {method}"),
            SinkKind::ToString => format!("the result of {method}"),
            SinkKind::Responses => format!("the response in {method}"),
            SinkKind::Policy => match name.split_once(" in ") {
                Some((called, _)) => format!("`{called}` in {method}"),
                None => format!("the result of {method}"),
            },
            SinkKind::Unread if !sink.is_file() => {
                return format!("a statement in {method} is not scanned");
            }
            SinkKind::Unread => {
                return format!(
                    "`{}` is not scanned",
                    self.sources.file(sink.finding.span.file).path
                );
            }
        };
        let secrets = self.secrets_at(sink);
        let subject = match &secrets[..] {
            [] => "a secret".to_owned(),
            [secret] => format!("the secret {}", brief(secret)),
            secrets => format!("the secrets {}", listed(secrets, 2, brief)),
        };
        match sink.finding.verdict {
            verdict if holds(verdict) => format!("no secret shows in {place}"),
            Verdict::Unknown => format!("{subject} may reach {place}"),
            _ if secrets.len() > 1 => format!("{subject} reach {place}"),
            _ => format!("{subject} reaches {place}"),
        }
    }

    /// The rules that would settle a finding, or permit it.
    pub(crate) fn advice(&self, sink: &SinkFinding) -> Vec<Advice> {
        let settling = sink.obstacle.as_ref().and_then(|obstacle| self.settling(obstacle));
        let permitting = sink.permit.iter().map(|rule| self.adding("if this flow is meant", rule));
        settling.into_iter().chain(permitting).collect()
    }

    pub(crate) fn settling(&self, obstacle: &Obstacle) -> Option<Advice> {
        obstacle.rule.as_ref().map(|rule| self.adding("if this rule is true", rule))
    }

    fn adding(&self, condition: &str, rule: &str) -> Advice {
        let policy = self.policy.unwrap_or("hushflow.toml");
        let lines = rule.lines().map(str::to_owned).collect();
        Advice { sentence: format!("{condition}, add to {policy}"), lines }
    }

    /// One sink's verdict in a few sentences, one to a line.
    pub fn account(&self, sink: &SinkFinding) -> String {
        let text =
            account(&sink.finding, &self.headline(sink), self.advice(sink).into_iter().next());
        let callers: Vec<_> = sink.callers.iter().map(|(name, _)| name.clone()).collect();
        match callers.len() {
            0 => text,
            _ => format!("{text}\nThe secret comes from {}.", listed(&callers, 4, brief)),
        }
    }
}

/// A member's name without its package or the types of its parameters.
pub(crate) fn short(name: &str) -> &str {
    let member = match name.split_once('(') {
        Some((member, types)) if types.ends_with(')') => member,
        _ => name,
    };
    let is_plain = member.chars().all(|it| it.is_alphanumeric() || "_$.#".contains(it));
    let mut starts = std::iter::once(0).chain(member.match_indices('.').map(|(at, _)| at + 1));
    let class = starts.find(|&at| member[at..].starts_with(char::is_uppercase));
    class.filter(|_| is_plain).map_or(name, |at| &member[at..])
}

pub(crate) fn brief(name: &str) -> String {
    code(short(name))
}

impl Excuse {
    /// Such as `allowed: shown once, at the first start`.
    pub fn sentence(&self) -> String {
        match self {
            Excuse::Allowed(reason) => format!("allowed: {reason}"),
            Excuse::Baseline => "in the baseline".to_owned(),
        }
    }
}
