//! A scan: the project is read, the scanner decides its sinks, and comments excuse some findings.

mod allow;
mod baseline;
#[cfg(feature = "cli")]
mod editor;
mod explain;
mod init;
pub(crate) mod lexemes;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use hushflow_ir::scan::{Scan, SinkFinding, SinkKind};
use hushflow_ir::{Diagnostic, FileId, Span};
use hushflow_report::Excuse;
use hushflow_scan::{Earlier, Evidence, Memory, Options, Preview};
use hushflow_search::Ruling;

pub use baseline::Baseline;

use crate::checker::distinct;
use crate::input::Project;
use crate::{Certificate, Checker, Error, Input, Message, Replay, Report, Shard};
use allow::Allows;

/// What a report holds of a scan.
pub(crate) struct Scanned {
    pub scan: Scan,
    /// One for each sink.
    pub excuses: Vec<Option<Excuse>>,
    pub policy: Option<FileId>,
    /// Whether every sink of the project is there.
    pub is_whole: bool,
    pub explains: bool,
    /// Whether the verdicts are those of a certificate.
    pub is_recheck: bool,
}

/// Which sinks to decide, and how.
#[derive(Clone, Copy, Default)]
struct Request<'a> {
    /// Only the sinks in these files.
    files: Option<&'a [FileId]>,
    explain: Option<(FileId, usize)>,
    evidence: Option<&'a Evidence>,
    editor: Option<Editor<'a>>,
}

#[derive(Clone, Copy)]
struct Editor<'a> {
    memory: &'a Memory,
    /// Their sinks are decided first, and given to `show`.
    open: &'a [FileId],
    show: &'a (dyn Fn(Report) + Sync),
    /// Once this is true, no more sinks need be decided.
    is_abandoned: &'a Arc<dyn Fn() -> bool + Send + Sync>,
}

impl Checker {
    /// Decides, for each place where a Java project writes a log line, an exception's message or a
    /// response, whether a secret can get there. Each such sink is one obligation.
    ///
    /// A folder is read as a repository. The policy is a `hushflow.toml`: the input's, or the one
    /// in its first path or in the current folder. Without one, the defaults apply.
    ///
    /// ```
    /// use hushflow::{Checker, Input, Verdict};
    ///
    /// let java = r#"class Login {
    ///     void enter(String user, String password) {
    ///         System.out.println("hello " + user);
    ///         System.out.println("using " + password);
    ///     }
    /// }"#;
    /// let report = Checker::new().scan(&Input::new().source("Login.java", java))?;
    /// let failing = report.obligations().filter(|sink| sink.verdict() != Verdict::Secure);
    /// assert_eq!(failing.map(|sink| sink.line()).collect::<Vec<_>>(), [4]);
    /// # Ok::<(), hushflow::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the policy is wrong or names what is not there, an `allow` has no reason, or there is no
    /// source, secret or sink. A file that cannot be read or parsed is one unknown obligation.
    pub fn scan(&self, input: &Input) -> Result<Report, Error> {
        self.on_pool(|| self.decide(&input.load_project()?, Request::default()))
    }

    pub(crate) fn recheck_scan(&self, evidence: &Evidence, input: &Input) -> Result<Report, Error> {
        let request = Request { evidence: Some(evidence), ..Request::default() };
        self.on_pool(|| self.decide(&input.load_project()?, request))
    }

    fn decide(&self, project: &Project, request: Request) -> Result<Report, Error> {
        let Project { sources, models, files, policy, .. } = project;
        // A guessed encoding or a file that is not read may be the cause of an error.
        let fail = |errors| {
            let unread = project.unread.iter().map(|(_, why)| why.clone());
            let causes: Vec<_> = project.warnings.iter().cloned().chain(unread).collect();
            Error::new(sources, errors).with(Message::warnings(sources, &causes))
        };
        let allows = Allows::read(sources, files).map_err(fail)?;
        let options = self.scan_options(project, request);
        let scan = |earlier| hushflow_scan::scan(sources, models, files, policy, &options, earlier);
        let first = Request { files: request.editor.map(|it| it.open), ..request };
        let first_options = self.scan_options(project, first);
        let show = |scanned| {
            if let Some(editor) = request.editor {
                (editor.show)(self.report(project, first, &allows, scanned));
            }
        };
        let attempt = || match request.editor {
            Some(it) => {
                scan(Earlier::Scans(it.memory, Preview { options: &first_options, show: &show }))
            }
            None => scan(request.evidence.map_or(Earlier::Nothing, Earlier::Certificate)),
        };
        let scanned = catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|_| {
            Err(vec![
                Diagnostic::general("internal error: Hushflow failed on this project")
                    .with_help("please report it, with the message on standard error"),
            ])
        });
        Ok(self.report(project, request, &allows, scanned.map_err(fail)?))
    }

    fn report(
        &self,
        project: &Project,
        request: Request,
        allows: &Allows,
        hushflow_scan::Scanned { mut scan, evidence, replays }: hushflow_scan::Scanned,
    ) -> Report {
        let (sources, options) = (&project.sources, self.scan_options(project, request));
        let replays =
            replays.into_iter().map(|it| Replay::new(&it.name, it.span, &it.class, it.replay));
        let (replays, obstacles): (Vec<_>, Vec<_>) = replays.unzip();
        scan.warnings.extend(obstacles.into_iter().flatten());
        let unread = project.unread.iter().map(|(file, why)| unread(project, *file, why));
        let is_wanted = |sink: &SinkFinding| {
            (options.is_wanted)(&sources.file(sink.extent.file).path, &sink.finding.name)
        };
        scan.sinks.extend(unread.filter(is_wanted));

        let excuses = scan.sinks.iter().map(|sink| allows.excuse(sources, sink)).collect();
        // A shard lacks some sinks of each file, so there an `allow` may only seem needless.
        let has_all_of =
            |file| self.shard == Shard::WHOLE && request.files.is_none_or(|it| it.contains(&file));
        let needless = allows.needless(sources, &scan.sinks, has_all_of);
        let warnings =
            [&project.warnings[..], &scan.warnings, &allows.warnings, &needless].concat();
        let scanned = Scanned {
            scan,
            excuses,
            policy: project.policy_file,
            is_whole: self.shard == Shard::WHOLE && request.files.is_none(),
            explains: request.explain.is_some(),
            is_recheck: request.evidence.is_some(),
        };
        let report = Report::of_scan(sources.clone(), scanned, distinct(warnings));
        report.certified(evidence.map(Certificate::of_scan)).replayed(replays)
    }

    fn scan_options(&self, project: &Project, request: Request) -> Options {
        let path = |file: &FileId| project.sources.file(*file).path.clone();
        let paths: Option<Vec<_>> = request.files.map(|files| files.iter().map(path).collect());
        let (shard, checker) = (self.shard, self.clone());
        Options {
            search: self.options(),
            is_wanted: Box::new(move |path, name| {
                paths.as_ref().is_none_or(|paths| paths.iter().any(|it| it == path))
                    && shard.holds(path, name)
            }),
            is_abandoned: request.editor.map_or(Arc::new(|| false), |it| it.is_abandoned.clone()),
            progress: Box::new(move |done, total| checker.tell(crate::Progress { done, total })),
            explain: request.explain,
            replays: self.replays,
        }
    }
}

fn unread(project: &Project, file: FileId, why: &Diagnostic) -> SinkFinding {
    let (path, span) = (&project.sources.file(file).path, Span::new(file, 0, 0));
    let help = "if it is not source, name it under `exclude` in hushflow.toml";
    let why = Diagnostic { help: why.help.clone().or(Some(help.to_owned())), ..why.clone() };
    let name = std::path::Path::new(path).file_name().unwrap_or_default().to_string_lossy();
    SinkFinding {
        kind: SinkKind::Unread,
        finding: Ruling::unknown(&name, span, why).into(),
        extent: span,
        secrets: Vec::new(),
        callers: Vec::new(),
        follows: None,
        obstacle: None,
        permit: None,
        is_pending: false,
    }
}
