//! The scanner behind `hushflow lsp`.

use std::path::Path;
use std::sync::Arc;

use hushflow_ir::scan::SinkFinding;
use hushflow_ir::{Diagnostic, FileId};
use hushflow_lsp::{Answer, Preview, Question, Sink};
use hushflow_report::{Excuse, ScanReport};
use hushflow_scan::Memory;

use super::{Editor, Request};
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
        let scanner = move |question: &Question, preview: &Preview| {
            let answer =
                checker.for_editor(&input, baseline.as_deref(), question, &memory, preview);
            answer.unwrap_or_else(|error| {
                let (sources, errors) = error.into_diagnostics();
                Answer { sources, errors, ..Answer::default() }
            })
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
        preview: &Preview,
    ) -> Result<Answer, Error> {
        let folders = question.folders.iter().filter(|_| input.first_folder().is_none());
        let mut input = folders.fold(input.clone(), Input::path);
        input.unsaved = question.open.clone();
        let baseline = baseline.map(Baseline::load).transpose()?;
        let answer = |report| baseline.iter().fold(report, Report::with_baseline).answer();
        self.on_pool(|| {
            let project = input.load_project()?;
            let is_open = |file: &FileId| {
                let real = Path::new(&project.sources.file(*file).path).canonicalize();
                real.is_ok_and(|real| question.open.contains_key(&real))
            };
            let open: Vec<_> = project.all_files().filter(is_open).collect();
            let show = &|report| preview(answer(report));
            let editor = Editor { memory, open: &open, show, is_abandoned: &question.is_abandoned };
            self.decide(&project, Request { editor: Some(editor), ..Request::default() })
                .map(answer)
        })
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
        is_pending: sink.is_pending,
        account: match sink.is_pending {
            true => "No secret seems to get here. The proof is under way.".to_owned(),
            false => view.account(sink),
        },
        excuse: excuse.map(Excuse::sentence),
        route: route.cloned().collect(),
    }
}
