//! The report of a scan: thousands of sinks, of which a few are findings.

mod data;
mod wording;

use std::collections::BTreeMap;

use hushflow_ir::scan::{Obstacle, Scan, SinkFinding};
use hushflow_ir::{Diagnostic, Sources, Verdict};

use crate::Report;
pub(crate) use wording::{brief, short};

/// All that one scan found.
#[derive(Clone, Copy)]
pub struct ScanReport<'a> {
    pub sources: &'a Sources,
    pub scan: &'a Scan,
    /// One for each sink.
    pub excuses: &'a [Option<Excuse>],
    pub warnings: &'a [Diagnostic],
    /// The path of the policy, if there is one.
    pub policy: Option<&'a str>,
    /// Whether the text shows every sink in full, whatever its verdict and its excuse.
    pub explains: bool,
}

/// Why a finding does not fail the run. It keeps its verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Excuse {
    /// By a comment, with its reason.
    Allowed(String),
    Baseline,
}

/// The `unknown`s that have the same step in their way.
pub(crate) struct Blocked {
    pub obstacle: Obstacle,
    pub sinks: Vec<usize>,
}

impl<'a> ScanReport<'a> {
    /// For what is rendered as in a check's report.
    pub(crate) fn common(&self) -> Report<'a> {
        Report { sources: self.sources, entries: &[], warnings: self.warnings }
    }

    pub(crate) fn with_verdict(&self, verdict: Verdict) -> impl Iterator<Item = usize> {
        let sinks = &self.scan.sinks;
        (0..sinks.len()).filter(move |&index| sinks[index].finding.verdict == verdict)
    }

    /// The findings with this verdict that fail the run.
    pub(crate) fn unexcused(&self, verdict: Verdict) -> impl Iterator<Item = usize> {
        self.with_verdict(verdict).filter(|&index| self.excuses[index].is_none())
    }

    /// The index of the sink that this one follows, if the report has it.
    pub(crate) fn cause(&self, sink: &SinkFinding) -> Option<usize> {
        let (name, span) = sink.follows.as_ref()?;
        self.scan.sinks.iter().position(|it| it.finding.span == *span && it.finding.name == *name)
    }

    /// The largest group first.
    pub(crate) fn blocked(&self, unknowns: impl Iterator<Item = usize>) -> Vec<Blocked> {
        let mut groups: BTreeMap<Obstacle, Vec<usize>> = BTreeMap::new();
        for index in unknowns {
            groups.entry(obstacle(&self.scan.sinks[index])).or_default().push(index);
        }
        let groups = groups.into_iter().map(|(obstacle, sinks)| Blocked { obstacle, sinks });
        let mut groups: Vec<_> = groups.collect();
        groups.sort_by_key(|group| (std::cmp::Reverse(group.sinks.len()), group.sinks[0]));
        groups
    }
}

fn obstacle(sink: &SinkFinding) -> Obstacle {
    sink.obstacle.clone().unwrap_or_else(|| {
        let reason = sink.finding.reason.as_ref();
        Obstacle { step: reason.map(|it| it.message.clone()).unwrap_or_default(), rule: None }
    })
}
