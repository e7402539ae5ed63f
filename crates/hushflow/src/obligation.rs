//! What became of one obligation: read-only views into a report.

use std::fmt;

use hushflow_ir::{Finding, Sources};

use crate::scan::Scanned;

/// What became of an obligation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// The kernel has checked a proof that the flow keeps to the policy.
    Secure,
    /// Two replayed runs that should look the same look different.
    Leak,
    /// The kernel has checked a proof of the claim.
    Valid,
    /// A replayed run breaks the claim.
    Invalid,
    /// There is neither a proof nor a witness.
    Unknown,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

/// One output of a `.hf` program, one claim, one JML `determines` clause, one part of a RIFL
/// policy, or one sink of a scan, with its verdict.
#[derive(Clone, Copy)]
pub struct Obligation<'r> {
    sources: &'r Sources,
    finding: &'r Finding,
    /// The scan that it is a sink of, and its index there.
    sink: Option<(&'r Scanned, usize)>,
}

impl<'r> Obligation<'r> {
    pub(crate) fn new(sources: &'r Sources, finding: &'r Finding) -> Obligation<'r> {
        Obligation { sources, finding, sink: None }
    }

    pub(crate) fn of_sink(sources: &'r Sources, scanned: &'r Scanned, index: usize) -> Self {
        Obligation {
            sources,
            finding: &scanned.scan.sinks[index].finding,
            sink: Some((scanned, index)),
        }
    }

    /// A JML obligation's name starts with its method's, such as `shop.Till.total(int)`.
    pub fn name(self) -> &'r str {
        &self.finding.name
    }

    /// The file that states it.
    pub fn file(self) -> &'r str {
        &self.sources.file(self.finding.span.file).path
    }

    /// The line that states it, counted from 1.
    pub fn line(self) -> usize {
        self.sources.position(self.finding.span).line
    }

    /// What became of it.
    pub fn verdict(self) -> Verdict {
        match self.finding.verdict {
            hushflow_ir::Verdict::Secure => Verdict::Secure,
            hushflow_ir::Verdict::Leak => Verdict::Leak,
            hushflow_ir::Verdict::Valid => Verdict::Valid,
            hushflow_ir::Verdict::Invalid => Verdict::Invalid,
            hushflow_ir::Verdict::Unknown => Verdict::Unknown,
        }
    }

    /// In a scan, its kind of sink: `logs`, `exceptions`, `tostring`, `responses`, `policy` for one
    /// that a rule names, or `unread` for a file that could not be read.
    pub fn sink(self) -> Option<&'static str> {
        self.sink.map(|(scanned, index)| scanned.scan.sinks[index].kind.name())
    }

    /// In a scan, the secrets that may reach it, such as `shop.Login.password`.
    pub fn secrets(self) -> impl Iterator<Item = &'r str> {
        self.sink.into_iter().flat_map(|(Scanned { scan, .. }, index)| {
            scan.sinks[index].secrets.iter().map(|&secret| scan.secrets[secret].name.as_str())
        })
    }

    /// Whether a `// hushflow: allow` or a baseline keeps this finding from failing a scan.
    pub fn is_excused(self) -> bool {
        self.sink.is_some_and(|(scanned, index)| scanned.excuses[index].is_some())
    }

    /// What blocked an unknown obligation.
    pub fn reason(self) -> Option<&'r str> {
        Some(&self.finding.reason.as_ref()?.message)
    }

    /// The library models, defaults and bodiless contracts that the verdict rests on.
    pub fn assumptions(self) -> impl Iterator<Item = &'r str> {
        self.finding.assumptions.iter().map(String::as_str)
    }

    /// The limits of a secure verdict, such as an exception that a secret may let escape.
    pub fn notes(self) -> impl Iterator<Item = &'r str> {
        self.finding.notes.iter().map(|note| note.message.as_str())
    }

    /// The runs that show a leak, or the one that breaks a claim.
    pub fn witness(self) -> Option<Witness<'r>> {
        self.finding.witness.as_ref().map(Witness)
    }

    /// For a leak: terms whose release has been proved to make the obligation secure.
    pub fn suggested_releases(self) -> impl Iterator<Item = &'r str> {
        self.finding.suggestion.iter().flat_map(|each| &each.terms).map(String::as_str)
    }
}

impl fmt::Debug for Obligation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {} ({}:{})", self.verdict(), self.name(), self.file(), self.line())
    }
}

/// Replayed runs. Values are text, since integers are unbounded; objects of the initial state are
/// `null`, `#1`, `#2` and so on. What a witness leaves out is `0`, `false` or `null`.
#[derive(Clone, Copy, Debug)]
pub struct Witness<'r>(&'r hushflow_ir::Witness);

impl<'r> Witness<'r> {
    /// The level that tells the runs apart. A claim has none.
    pub fn level(self) -> Option<&'r str> {
        self.0.level.as_deref()
    }

    /// The results of uninterpreted functions in all runs, such as `("hash(3)", "7")`.
    pub fn functions(self) -> impl Iterator<Item = (&'r str, &'r str)> {
        pairs(&self.0.functions)
    }

    /// Two for a leak, and one for an invalid claim.
    pub fn runs(self) -> impl ExactSizeIterator<Item = Run<'r>> {
        self.0.runs.iter().map(Run)
    }
}

/// One run of a [`Witness`].
#[derive(Clone, Copy, Debug)]
pub struct Run<'r>(&'r hushflow_ir::Run);

impl<'r> Run<'r> {
    /// The inputs and their values, such as `("#1.f", "4")`.
    pub fn initial(self) -> impl Iterator<Item = (&'r str, &'r str)> {
        pairs(&self.0.initial)
    }

    /// What the observer sees.
    pub fn observed(self) -> &'r str {
        &self.0.observed
    }
}

pub(crate) fn pairs(pairs: &[(String, String)]) -> impl Iterator<Item = (&str, &str)> {
    pairs.iter().map(|(name, value)| (name.as_str(), value.as_str()))
}
