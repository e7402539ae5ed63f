//! The settings of a check, and the check itself: batches decided in parallel, reported in order.

use std::collections::BTreeSet;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use hushflow_ir::{Diagnostic, Span};
use hushflow_search::{Decision, Effort, Ruling};
use hushflow_smt::SolverCommand;
use rayon::iter::Either;
use rayon::prelude::*;

use crate::input::Loaded;
use crate::replay::{self, Replay};
use crate::report::Line;
use crate::workload::{Batch, Workload};
use crate::{Certificate, Error, Input, Message, Report, Shard, flows};

/// Only the pages that a thread touches are ever allocated.
const STACK_BYTES: usize = 256 << 20;
const MOST_JOBS: usize = 256;
/// A deadline must fit the clock's range.
const LONGEST_TIMEOUT: Duration = Duration::from_secs(365 * 24 * 60 * 60);

/// Decides the obligations of an [`Input`]. One checker serves any number of inputs.
///
/// ```
/// use std::time::Duration;
/// use hushflow::{Checker, Input, Status};
///
/// let checker = Checker::new().solver("none").timeout(Duration::from_secs(30));
/// let input = Input::new().source("zero.hf", "high int h; low int l; l = h - h;");
/// assert_eq!(checker.check(&input)?.status(), Status::Holds);
/// # Ok::<(), hushflow::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Checker {
    solver: Option<String>,
    effort: f64,
    timeout: Duration,
    jobs: usize,
    pub(crate) shard: Shard,
    proofs: bool,
    pub(crate) certificate: bool,
    pub(crate) replays: bool,
    advice: bool,
    frees_memory: bool,
    watcher: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

/// How far a check has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The obligations that have a verdict.
    pub done: usize,
    /// All obligations.
    pub total: usize,
}

impl Default for Checker {
    fn default() -> Checker {
        Checker {
            solver: None,
            effort: 1.0,
            timeout: Duration::from_secs(60),
            jobs: 0,
            shard: Shard::WHOLE,
            proofs: false,
            certificate: false,
            replays: false,
            advice: true,
            frees_memory: true,
            watcher: None,
        }
    }
}

impl fmt::Debug for Checker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Checker");
        fields.field("solver", &self.solver).field("timeout", &self.timeout).finish_non_exhaustive()
    }
}

impl Checker {
    /// A checker with the command line's defaults.
    pub fn new() -> Checker {
        Checker::default()
    }

    /// `z3`, `cvc5`, `none` or a path. The default is the variable `HUSHFLOW_SOLVER`, then a `z3`
    /// beside this executable, then `z3` or `cvc5` on `PATH`, then none.
    pub fn solver(self, choice: impl Into<String>) -> Checker {
        Checker { solver: Some(choice.into()), ..self }
    }

    /// How much work each obligation gets, as a multiple of the default, which is 1. Work is counted
    /// in steps, so a report does not depend on the machine or on its load.
    pub fn effort(self, effort: f64) -> Checker {
        Checker { effort, ..self }
    }

    /// A backstop for each obligation: past it the work stops, and the report has a warning that
    /// says so. The default is 60 s.
    pub fn timeout(self, timeout: Duration) -> Checker {
        Checker { timeout: timeout.min(LONGEST_TIMEOUT), ..self }
    }

    /// How many obligations to decide at a time. The default, 0, means one for each core.
    pub fn jobs(self, jobs: usize) -> Checker {
        Checker { jobs: jobs.min(MOST_JOBS), ..self }
    }

    /// Decides only one part of the obligations.
    pub fn shard(self, shard: Shard) -> Checker {
        Checker { shard, ..self }
    }

    /// Whether a rendered report shows the sequent tree of each proof. By default it does not.
    pub fn proofs(self, proofs: bool) -> Checker {
        Checker { proofs, ..self }
    }

    /// Whether to keep the proofs of a check or a recheck for [`Report::certificate`]. By default they are not kept.
    pub fn certificate(self, certificate: bool) -> Checker {
        Checker { certificate, ..self }
    }

    /// Whether to write a Java program for each Java leak, for [`Report::replays`]. By default none is.
    pub fn replays(self, replays: bool) -> Checker {
        Checker { replays, ..self }
    }

    /// Whether to look for a release that would permit each leak, and for releases that no proof
    /// needs. That is the default.
    pub fn advice(self, advice: bool) -> Checker {
        Checker { advice, ..self }
    }

    /// Whether [`Checker::check`] frees the programs that it has read, which is the default. That
    /// takes up to a tenth of its time, and a process that is about to end can do without.
    pub fn free_memory(self, frees_memory: bool) -> Checker {
        Checker { frees_memory, ..self }
    }

    /// Calls `watcher`, from any thread, once the sources are read and whenever verdicts come in.
    pub fn on_progress(self, watcher: impl Fn(Progress) + Send + Sync + 'static) -> Checker {
        Checker { watcher: Some(Arc::new(watcher)), ..self }
    }

    /// The solver that would be used, with its version and its path, or why it does not work.
    pub fn describe_solver(&self) -> Option<String> {
        let command = SolverCommand::locate(self.solver.as_deref())?;
        let version = command.version().unwrap_or_else(|error| error.to_string());
        Some(hushflow_report::inert(&format!("{version} ({})", command.path().display())).into())
    }

    /// Decides every obligation.
    ///
    /// # Errors
    ///
    /// If a file cannot be read or does not parse, a policy names what is not there, or there is
    /// nothing to check. A leak is not an error.
    pub fn check(&self, input: &Input) -> Result<Report, Error> {
        self.with_input(input, |Loaded { sources, programs }| {
            let fail = |errors| Error::new(&sources, errors);
            let workload = Workload::new(&sources, programs, self.shard, true).map_err(fail)?;
            let options = self.options();
            let decisions = self.map_batches(&workload, |batch| decide(&workload, batch, &options));

            let mut warnings = workload.warnings.clone();
            let mut certificate = self.certificate.then(Certificate::empty);
            let (mut entries, mut replays) = (Vec::new(), Vec::new());
            let project = workload.project.as_ref().filter(|_| self.replays);
            let classes = project.map(replay::class_names).unwrap_or_default();
            for (batch, decisions) in workload.batches.iter().zip(decisions.map_err(fail)?) {
                for decision in batch.reported(decisions) {
                    let finding = decision.finding;
                    if let (Some(certificate), Some(evidence)) =
                        (&mut certificate, decision.evidence)
                    {
                        certificate.add(&sources, &finding, evidence);
                    }
                    if let Some((project, index)) = project.zip(batch.java_index())
                        && let Some((replay, warning)) =
                            Replay::of(project, index, &classes[index], &finding)
                    {
                        replays.push(replay);
                        warnings.extend(warning);
                    }
                    warnings.extend(decision.warnings);
                    entries.push(Line { finding, policy: batch.policy, replayed: None });
                }
            }
            if !self.frees_memory {
                std::mem::forget(workload);
            }
            let report = Report::new(sources.clone(), entries, distinct(warnings));
            Ok(report.certified(certificate).replayed(replays))
        })
    }

    pub(crate) fn options(&self) -> hushflow_search::Options {
        hushflow_search::Options {
            solver: SolverCommand::locate(self.solver.as_deref()),
            effort: Effort::full(self.effort),
            timeout: self.timeout,
            proof: self.proofs,
            certify: self.certificate,
            advise: self.advice,
        }
    }

    /// Reads the input and does `work`, both on a pool of threads with big stacks.
    pub(crate) fn with_input<T: Send>(
        &self,
        input: &Input,
        work: impl FnOnce(Loaded) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        self.on_pool(|| {
            let loaded = input.load()?;
            // A guessed encoding may be the cause of an error.
            let guesses = Message::warnings(&loaded.sources, &loaded.programs.warnings);
            work(loaded).map_err(|error| error.with(guesses))
        })
    }

    pub(crate) fn on_pool<T: Send>(
        &self,
        work: impl FnOnce() -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.jobs).stack_size(STACK_BYTES);
        let pool = pool.build().map_err(|error| {
            let error = Diagnostic::general(format!("cannot start threads: {error}"));
            Error::general(error.with_help("try a smaller `--jobs`"))
        })?;
        pool.install(work)
    }

    pub(crate) fn tell(&self, progress: Progress) {
        self.watcher.iter().for_each(|watcher| watcher(progress));
    }

    /// The results in the order of the batches, or every batch's error.
    pub(crate) fn map_batches<T: Send>(
        &self,
        workload: &Workload<'_>,
        work: impl Fn(&Batch) -> Result<T, Diagnostic> + Sync,
    ) -> Result<Vec<T>, Vec<Diagnostic>> {
        let done = AtomicUsize::new(0);
        let total = workload.batches.iter().map(Batch::reported_count).sum();
        let advance = |count| {
            let done = done.fetch_add(count, Ordering::Relaxed) + count;
            self.tell(Progress { done, total });
        };
        advance(0);
        // Obligations differ too much in cost to be handed out in runs.
        let batches = workload.batches.par_iter().with_max_len(1);
        let results = batches.map(|batch| (work(batch), advance(batch.reported_count())).0);
        let sort =
            || results.partition_map(|result| result.map_or_else(Either::Right, Either::Left));
        let (values, errors): (Vec<T>, Vec<Diagnostic>) = match &workload.project {
            Some(project) => project.reading_ahead(sort),
            None => sort(),
        };
        if errors.is_empty() { Ok(values) } else { Err(distinct(errors)) }
    }
}

/// A fault of Hushflow's own costs only the verdicts of the batch in which it shows.
fn decide(
    workload: &Workload<'_>,
    batch: &Batch,
    options: &hushflow_search::Options,
) -> Result<Vec<Decision>, Diagnostic> {
    let attempt = || {
        if let Some(observer) = workload.observer(batch) {
            return flows::decide(&observer, workload.sources, options).map(Vec::from_iter);
        }
        let (obligations, options) = workload.lower(batch, options)?;
        hushflow_search::decide(&obligations, workload.sources, &options)
    };
    catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|_| {
        let reason = Diagnostic::general("internal error: Hushflow failed on this obligation")
            .with_help("please report it, with the message on standard error");
        let decision = |heading| Decision::of(undecided(heading, reason.clone()));
        Ok(batch.headings.iter().map(decision).collect())
    })
}

fn undecided((name, span): &(String, Span), reason: Diagnostic) -> Ruling {
    Ruling::unknown(name, *span, reason)
}

/// The first of each, since obligations that share code share its warnings and errors.
pub(crate) fn distinct<T: Clone + Ord>(mut items: Vec<T>) -> Vec<T> {
    let mut seen = BTreeSet::new();
    items.retain(|item| seen.insert(item.clone()));
    items
}
