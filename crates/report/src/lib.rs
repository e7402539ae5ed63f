//! Internal to Hushflow, with no stable interface: reports as text, JSON, SARIF and HTML.
//!
//! This crate only renders: it decides nothing and does no I/O. Every string that it is given may
//! come from a source file, so each format keeps it from acting as markup or as a terminal escape.

mod hash;
mod html;
mod inert;
mod json;
mod sarif;
mod scan;
mod text;
mod wording;

use hushflow_ir::{Diagnostic, Finding, FlowStep, Sources, Span, Verdict};

pub use hash::stable_hash;
pub use inert::inert;
pub use json::printed;
pub use scan::{Excuse, ScanReport};
pub use text::{Colour, Severity, diagnostic};

/// All that one command found.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub sources: &'a Sources,
    pub entries: &'a [Entry],
    pub warnings: &'a [Diagnostic],
}

/// A finding, with what the command knows about it and the search does not.
#[derive(Clone, Debug)]
pub struct Entry {
    pub finding: Finding,
    pub policy: PolicyLanguage,
    /// Present if the proof was replayed from a certificate.
    pub replayed: Option<Steps>,
}

/// The language in which a release for an obligation would be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PolicyLanguage {
    Hf,
    Jml,
    Rifl,
}

/// The size of a proof.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Steps {
    pub all: usize,
    pub by_solver: usize,
}

impl<'a> Report<'a> {
    fn count(&self, verdict: Verdict) -> usize {
        self.entries.iter().filter(|entry| entry.finding.verdict == verdict).count()
    }

    /// A span that the reader can open: one that is not in a library model.
    fn visible(&self, span: Option<Span>) -> Option<Span> {
        span.filter(|span| !self.sources.file(span.file).shipped)
    }

    /// The visible steps of a finding's path.
    fn path(&self, finding: &'a Finding) -> Vec<&'a FlowStep> {
        finding.path.iter().filter(|step| self.visible(Some(step.span)).is_some()).collect()
    }

    /// Where a reader should look first: at what blocked the proof, or at the flow's last statement.
    fn focus(&self, finding: &'a Finding) -> Span {
        let reason = self.visible(finding.reason.as_ref().and_then(|reason| reason.span));
        let path = self.path(finding).into_iter().map(|step| step.span);
        reason.or(path.rev().find(|span| !encloses(finding.span, *span))).unwrap_or(finding.span)
    }
}

fn encloses(outer: Span, inner: Span) -> bool {
    outer.file == inner.file && outer.start <= inner.start && inner.end <= outer.end
}

fn holds(verdict: Verdict) -> bool {
    matches!(verdict, Verdict::Secure | Verdict::Valid)
}
