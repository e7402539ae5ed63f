//! What a check found, as a whole.

use std::fmt;
use std::sync::Arc;

use hushflow_ir::{Diagnostic, Sources};
use hushflow_report::{Colour, Entry, PolicyLanguage, ScanReport, Steps};
use hushflow_search::Ruling;

use crate::message::colour;
use crate::scan::Scanned;
use crate::{Baseline, Certificate, Message, Obligation, Replay, Verdict};

/// The verdicts on an input. It displays as [`Format::Text`]; `{:#}` adds a terminal's colours.
pub struct Report {
    sources: Arc<Sources>,
    /// Those of a check. A scan has none.
    entries: Vec<Entry>,
    scanned: Option<Scanned>,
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
            scanned: None,
            warnings,
            certificate: None,
            replays: Vec::new(),
            is_rejected: false,
        }
    }

    pub(crate) fn of_scan(
        sources: Arc<Sources>,
        scanned: Scanned,
        warnings: Vec<Diagnostic>,
    ) -> Report {
        Report { scanned: Some(scanned), ..Report::new(sources, Vec::new(), warnings) }
    }

    pub(crate) fn scanned(&self) -> Option<(&Arc<Sources>, &Scanned)> {
        Some((&self.sources, self.scanned.as_ref()?))
    }

    pub(crate) fn scanned_mut(&mut self) -> Option<&mut Scanned> {
        self.scanned.as_mut()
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

    /// Lets the findings of a scan that the baseline holds keep their verdicts, and not fail it.
    #[must_use]
    pub fn with_baseline(mut self, baseline: &Baseline) -> Report {
        if let Some(Scanned { scan, excuses, is_whole, .. }) = &mut self.scanned {
            let gone = baseline.excuse(&self.sources, scan, excuses);
            if gone > 0 && *is_whole {
                let message = format!("the scan no longer has {gone} of the baseline's findings");
                let help = "`--write-baseline` drops them, so that they cannot come back unseen";
                self.warnings.push(Diagnostic::general(message).with_help(help));
            }
        }
        self
    }

    /// The verdicts in sum, but for the findings that a comment allows or a baseline holds.
    pub fn status(&self) -> Status {
        let has = |verdict| {
            self.obligations().any(|each| each.verdict() == verdict && !each.is_excused())
        };
        let is_recheck = self.scanned.as_ref().is_some_and(|scanned| scanned.is_recheck);
        if self.is_rejected || (is_recheck && (has(Verdict::Leak) || has(Verdict::Unknown))) {
            Status::Rejected
        } else if has(Verdict::Leak) || has(Verdict::Invalid) {
            Status::Fails
        } else if has(Verdict::Unknown) {
            Status::Unknown
        } else {
            Status::Holds
        }
    }

    /// Those of the `.hf` files in the order given, and then those of the Java program. Of a scan,
    /// its sinks.
    pub fn obligations(&self) -> impl ExactSizeIterator<Item = Obligation<'_>> {
        let count = self.scanned.as_ref().map_or(self.entries.len(), |it| it.scan.sinks.len());
        (0..count).map(|index| match &self.scanned {
            Some(scanned) => Obligation::of_sink(&self.sources, scanned, index),
            None => Obligation::new(&self.sources, &self.entries[index].finding),
        })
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
        let root = || std::env::current_dir().unwrap_or_default();
        match (format, self.scan_view()) {
            (Format::Text, _) => self.text(Colour::Never),
            (Format::Json, Some(scan)) => scan.json(),
            (Format::Json, None) => self.view().json(),
            (Format::Sarif, Some(scan)) => scan.sarif(&root()),
            (Format::Sarif, None) => self.view().sarif(&root()),
            (Format::Html, Some(scan)) => scan.html(),
            (Format::Html, None) => self.view().html(),
        }
    }

    fn text(&self, colour: Colour) -> String {
        self.scan_view().map_or_else(|| self.view().text(colour), |scan| scan.text(colour))
    }

    pub(crate) fn scan_view(&self) -> Option<ScanReport<'_>> {
        let Scanned { scan, excuses, policy, explains, .. } = self.scanned.as_ref()?;
        let (sources, warnings) = (&*self.sources, &self.warnings);
        let policy = policy.map(|file| sources.file(file).path.as_str());
        Some(ScanReport { sources, scan, excuses, warnings, policy, explains: *explains })
    }

    fn view(&self) -> hushflow_report::Report<'_> {
        let Report { sources, entries, warnings, .. } = self;
        hushflow_report::Report { sources, entries, warnings }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(colour(f)))
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.obligations()).finish()
    }
}
