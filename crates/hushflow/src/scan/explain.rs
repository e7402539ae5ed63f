//! One sink of a scan, in full.

use std::path::Path;

use hushflow_ir::scan::SinkFinding;
use hushflow_ir::{Diagnostic, FileId, Sources};

use super::Request;
use crate::input::Project;
use crate::{Checker, Error, Input, Report};

impl Checker {
    /// Scans as [`Self::scan`] does, and reports only the sinks on one line, each with why it has
    /// its verdict. `file` is a path, or as much of the end of one as tells it from the others.
    ///
    /// # Errors
    ///
    /// As [`Self::scan`], and if the file is not scanned or has no sink on that line.
    pub fn explain(
        &self,
        input: &Input,
        file: impl AsRef<Path>,
        line: usize,
    ) -> Result<Report, Error> {
        let file = file.as_ref();
        self.on_pool(|| {
            let project = input.load_project()?;
            let file = project.file_named(file).map_err(Error::general)?;
            let request =
                Request { files: Some(&[file]), explain: Some((file, line)), ..Request::default() };
            let mut report = self.decide(&project, request)?;
            if let Some(scanned) = report.scanned_mut() {
                let all = std::mem::take(&mut scanned.scan.sinks);
                let (sources, excuses) = (&project.sources, std::mem::take(&mut scanned.excuses));
                let is_here = |sink: &SinkFinding| {
                    sink.is_file() || sources.position(sink.finding.span).line == line
                };
                if !all.iter().any(is_here) {
                    return Err(Error::general(no_sink(sources, file, line, &all)));
                }
                let here = all.into_iter().zip(excuses).filter(|(sink, _)| is_here(sink));
                (scanned.scan.sinks, scanned.excuses) = here.unzip();
            }
            Ok(report)
        })
    }
}

fn no_sink(sources: &Sources, file: FileId, line: usize, sinks: &[SinkFinding]) -> Diagnostic {
    let lines =
        sinks.iter().map(|sink| (sources.position(sink.finding.span).line, &sink.finding.name));
    let help = match lines.min_by_key(|(other, _)| other.abs_diff(line)) {
        Some((line, name)) => format!("the nearest is `{name}`, on line {line}"),
        None => "the file has none of the kinds that the policy checks".to_owned(),
    };
    let message = format!("{}:{line}: no sink is on this line", sources.file(file).path);
    Diagnostic::general(message).with_help(help)
}

impl Project {
    fn file_named(&self, name: &Path) -> Result<FileId, Diagnostic> {
        let path = |file: &FileId| Path::new(&self.sources.file(*file).path);
        let all = self.all_files();
        let matching: Vec<_> = match name.canonicalize() {
            Ok(real) => {
                all.filter(|file| path(file).canonicalize().is_ok_and(|it| it == real)).collect()
            }
            Err(_) => all.filter(|file| path(file).ends_with(name)).collect(),
        };
        let message = match &matching[..] {
            [file] => return Ok(*file),
            [] => "it is not among the files that are scanned".to_owned(),
            [first, second, ..] => {
                format!("this may mean {} or {}", path(first).display(), path(second).display())
            }
        };
        let names = self.files.iter().filter_map(|file| path(file).file_name()?.to_str());
        let error = Diagnostic::general(format!("{}: {message}", name.display()));
        Err(match matching.is_empty() {
            true => {
                error.suggesting(&name.file_name().unwrap_or_default().to_string_lossy(), names)
            }
            false => error,
        })
    }
}
