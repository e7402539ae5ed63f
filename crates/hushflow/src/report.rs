//! What a check found, as a whole.

use std::fmt;
use std::sync::Arc;

use hushflow_ir::{Diagnostic, Sources};
use hushflow_report::{Colour, Entry, PolicyLanguage, Steps};
use hushflow_search::Ruling;

use crate::message::colour;
use crate::{Certificate, Message, Obligation, Replay, Verdict};

/// The verdicts on an input. It displays as [`Format::Text`]; `{:#}` adds a terminal's colours.
pub struct Report {
    sources: Arc<Sources>,
    entries: Vec<Entry>,
    warnings: Vec<Diagnostic>,
    certificate: Option<Certificate>,
    replays: Vec<Replay>,
    is_rejected: bool,
}

/// What a report is made of. Its verdict has the kernel's word, which an [`Entry`] does not need.
pub(crate) struct Line {
    pub finding: Ruling,
    pub policy: PolicyLanguage,
    pub replayed: Option<Steps>,
}

/// The verdicts in sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// Every obligation is secure or valid.
    Holds,
    /// Some obligation leaks or is invalid.
    Fails,
    /// None is known to fail, and some are unknown.
    Unknown,
    /// After a recheck: the certificate lacks a proof of some obligation, or has a wrong one.
    Rejected,
}

impl Status {
    /// The exit code of the command line.
    pub fn exit_code(self) -> u8 {
        match self {
            Status::Holds => 0,
            Status::Fails => 1,
            Status::Rejected => 2,
            Status::Unknown => 3,
        }
    }
}

/// The forms that a report can take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For people. It leaves out the [warnings](Report::warnings).
    Text,
    /// For scripts.
    Json,
    /// SARIF 2.1.0, with paths relative to the working directory.
    Sarif,
    /// One self-contained page.
    Html,
}

impl Report {
    pub(crate) fn new(sources: Arc<Sources>, lines: Vec<Line>, warnings: Vec<Diagnostic>) -> Self {
        let entry = |Line { finding, policy, replayed }| Entry {
            finding: finding.into(),
            policy,
            replayed,
        };
        let entries = lines.into_iter().map(entry).collect();
        Report {
            sources,
            entries,
            warnings,
            certificate: None,
            replays: Vec::new(),
            is_rejected: false,
        }
    }

    pub(crate) fn certified(self, certificate: Option<Certificate>) -> Report {
        Report { certificate, ..self }
    }

    pub(crate) fn replayed(self, replays: Vec<Replay>) -> Report {
        Report { replays, ..self }
    }

    pub(crate) fn rejected(self, is_rejected: bool) -> Report {
        Report { is_rejected, ..self }
    }

    /// The verdicts in sum.
    pub fn status(&self) -> Status {
        let has = |verdict| self.obligations().any(|each| each.verdict() == verdict);
        if self.is_rejected {
            Status::Rejected
        } else if has(Verdict::Leak) || has(Verdict::Invalid) {
            Status::Fails
        } else if has(Verdict::Unknown) {
            Status::Unknown
        } else {
            Status::Holds
        }
    }

    /// Those of the `.hf` files in the order given, and then those of the Java program.
    pub fn obligations(&self) -> impl ExactSizeIterator<Item = Obligation<'_>> {
        self.entries.iter().map(|entry| Obligation::new(&self.sources, &entry.finding))
    }

    /// What may not be as it was meant, though it changes no verdict.
    pub fn warnings(&self) -> Vec<Message> {
        Message::warnings(&self.sources, &self.warnings)
    }

    /// The proofs of the obligations that hold, if [`Checker::certificate`] asked for them.
    ///
    /// [`Checker::certificate`]: crate::Checker::certificate
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate.as_ref()
    }

    /// A Java program for each Java leak, if [`Checker::replays`] asked for them.
    ///
    /// [`Checker::replays`]: crate::Checker::replays
    pub fn replays(&self) -> &[Replay] {
        &self.replays
    }

    /// The whole report, ending in a line break.
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => self.view().text(Colour::Never),
            Format::Json => self.view().json(),
            Format::Sarif => self.view().sarif(&std::env::current_dir().unwrap_or_default()),
            Format::Html => self.view().html(),
        }
    }

    fn view(&self) -> hushflow_report::Report<'_> {
        let Report { sources, entries, warnings, .. } = self;
        hushflow_report::Report { sources, entries, warnings }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.view().text(colour(f)))
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.obligations()).finish()
    }
}
