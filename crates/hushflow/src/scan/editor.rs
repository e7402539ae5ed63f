//! The scanner behind `hushflow lsp`.

use std::path::Path;
use std::sync::Arc;

use hushflow_ir::scan::SinkFinding;
use hushflow_ir::{Diagnostic, FileId};
use hushflow_lsp::{Answer, Question, Sink};
use hushflow_report::{Excuse, ScanReport};
use hushflow_scan::{Earlier, Memory, Pace};

use super::Request;
use crate::{Baseline, Checker, Error, Input, Report};

impl Checker {
    /// Is a language server on standard input and output, until the editor ends it. It scans as
    /// [`Self::scan`] does. An input with no paths stands for the editor's folders.
    ///
    /// # Errors
    ///
    /// If the editor breaks the protocol, or goes away with no `shutdown`.
    pub fn serve(&self, input: &Input, baseline: Option<&Path>) -> Result<(), Error> {
        let (checker, input, baseline) =
            (self.clone(), input.clone(), baseline.map(Path::to_owned));
        let memory = Memory::default();
        let scanner = move |question: &Question| match checker.for_editor(
            &input,
            baseline.as_deref(),
            question,
            &memory,
        ) {
            Ok(report) => report.answer(),
            Err(error) => {
                let (sources, errors) = error.into_diagnostics();
                Answer { sources, errors, ..Answer::default() }
            }
        };
        let message = match hushflow_lsp::serve(Arc::new(scanner)) {
            Ok(true) => return Ok(()),
            Ok(false) => "the editor has left with no `shutdown`".to_owned(),
            Err(error) => format!("the connection to the editor failed: {error}"),
        };
        Err(Error::general(Diagnostic::general(message)))
    }

    fn for_editor(
        &self,
        input: &Input,
        baseline: Option<&Path>,
        question: &Question,
        memory: &Memory,
    ) -> Result<Report, Error> {
        let folders = question.folders.iter().filter(|_| input.first_folder().is_none());
        let mut input = folders.fold(input.clone(), Input::path);
        input.unsaved = question.open.clone();
        let baseline = baseline.map(Baseline::load).transpose()?;
        let report = self.on_pool(|| {
            let project = input.load_project()?;
            let is_open = |file: &FileId| {
                let real = Path::new(&project.sources.file(*file).path).canonicalize();
                real.is_ok_and(|real| question.open.contains_key(&real))
            };
            let open: Vec<_> = project.all_files().filter(is_open).collect();
            // The scan of the whole project follows, and has the last word.
            let pace = if question.only_open { Pace::Hasty } else { Pace::Exact };
            let request = Request {
                earlier: Earlier::Scans(memory, pace),
                files: question.only_open.then_some(&open[..]),
                is_abandoned: Some(&question.is_abandoned),
                ..Request::default()
            };
            self.decide(&project, request)
        })?;
        Ok(baseline.iter().fold(report, Report::with_baseline))
    }
}

impl Report {
    fn answer(&self) -> Answer {
        let Some(((sources, _), view)) = self.scanned().zip(self.scan_view()) else {
            return Answer::default();
        };
        let sinks = view.scan.sinks.iter().zip(view.excuses);
        Answer {
            sources: sources.clone(),
            sinks: sinks.map(|(sink, excuse)| shown(&view, sink, excuse.as_ref())).collect(),
            errors: Vec::new(),
            warnings: view.warnings.to_vec(),
        }
    }
}

fn shown(view: &ScanReport, sink: &SinkFinding, excuse: Option<&Excuse>) -> Sink {
    let finding = &sink.finding;
    let route = finding.path.iter().filter(|step| !view.sources.file(step.span.file).shipped);
    Sink {
        span: finding.span,
        extent: (!sink.is_file()).then_some(sink.extent),
        verdict: finding.verdict,
        account: view.account(sink),
        excuse: excuse.map(Excuse::sentence),
        route: route.cloned().collect(),
    }
}
