//! Internal to Hushflow, with no stable interface: a proof or a finding for each sink of a project.
//!
//! `rules` applies the policy to the project's places, and the project is linked into a flow
//! program. Search infers its summaries and the kernel checks them, which clears most sinks.
//! `findings` says what becomes of each, with the route by which a secret may get to the others.

mod explain;
mod findings;
mod grounds;
mod leaks;
mod memory;
mod plans;
mod proofs;
mod releases;
mod replays;
mod route;
mod rules;
mod secrets;
mod shares;
mod survey;

use std::sync::{Arc, Mutex, OnceLock};

use hushflow_flow::{Program, Summaries};
use hushflow_ir::scan::{Flows, Scan};
use hushflow_ir::{Diagnostic, FileId, Sources};
use hushflow_java_flow::{Legend, Library, Secret};
use hushflow_java_lower::{Cache, Codes};
use hushflow_java_types::resolve::{Models, Table};
use hushflow_policy::Policy;
use serde::{Deserialize, Serialize};

use grounds::Grounds;
pub use leaks::models;
use memory::{Checked, Decisions, Guide, Inference};
pub use memory::{Memory, Preview};
pub use replays::Replayed;
use rules::{Applied, internal};
use secrets::Secrets;
pub use survey::{Survey, survey};

/// Says whether to decide a sink, by its file's path and its name.
pub type Wanted = Box<dyn Fn(&str, &str) -> bool + Sync>;

pub struct Options {
    pub search: hushflow_search::Options,
    pub is_wanted: Wanted,
    /// Once this is true the result will be dropped, so no more searches need be made.
    pub is_abandoned: Arc<dyn Fn() -> bool + Send + Sync>,
    /// Is told how many sinks have a verdict, and how many there are.
    pub progress: Box<dyn Fn(usize, usize) + Sync>,
    /// The line whose sinks get their proof spelt out.
    pub explain: Option<(FileId, usize)>,
    /// Whether to write a program for a JVM for each leak.
    pub replays: bool,
}

pub struct Scanned {
    pub scan: Scan,
    /// If the options ask for a certificate.
    pub evidence: Option<Evidence>,
    /// If they ask for replays, in the order of the text.
    pub replays: Vec<Replayed>,
}

/// What a certificate holds of a scan.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Evidence {
    pub summaries: Summaries,
    /// The proofs of slices, each with the number of its sink.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub slices: Vec<proofs::Proved>,
}

/// A project with its summaries.
struct Analysis<'a> {
    table: &'a Table<'a>,
    codes: &'a Codes<'a>,
    rules: &'a Applied<'a>,
    library: &'a Library,
    program: &'a Program,
    legend: &'a Legend,
    grounds: Grounds<'a>,
    guide: &'a Guide,
    secrets: &'a Secrets,
    callers: &'a plans::Callers<'a>,
    /// The proofs of slices that a certificate has, and those that are found or confirmed.
    stored: &'a [proofs::Proved],
    proved: &'a Mutex<Vec<proofs::Proved>>,
    /// Those of earlier scans, if later ones will follow.
    decisions: Option<&'a Decisions>,
    replays: &'a Mutex<Vec<Replayed>>,
    has_plain_mappers: OnceLock<bool>,
}

/// What a scan may build on.
#[derive(Clone, Copy, Default)]
pub enum Earlier<'a> {
    #[default]
    Nothing,
    /// The kernel checks its summaries. If they do not fit, that is a warning, and the sinks are
    /// proved anew.
    Certificate(&'a Evidence),
    Scans(&'a Memory, Preview<'a>),
}

/// A project as a flow program.
struct Linked<'a> {
    codes: &'a Codes<'a>,
    rules: &'a Applied<'a>,
    program: &'a Program,
    legend: &'a Legend,
    /// The files that do not parse, and why.
    unread: &'a [(FileId, Diagnostic)],
    stored: &'a [proofs::Proved],
    decisions: Option<&'a Decisions>,
}

/// Decides each sink of the files, which are in order, on the current thread pool.
pub fn scan(
    sources: &Sources,
    models: &Models,
    files: &[FileId],
    policy: &Policy,
    options: &Options,
    earlier: Earlier,
) -> Result<Scanned, Vec<Diagnostic>> {
    let (memory, preview, stored) = match earlier {
        Earlier::Nothing => (None, None, None),
        Earlier::Certificate(evidence) => (None, None, Some(evidence)),
        Earlier::Scans(memory, preview) => (Some(memory), Some(preview), None),
    };
    let files = memory.unwrap_or(&Memory::default()).read(sources, files);
    if let Some((memory, Preview { options, show })) = memory.zip(preview) {
        memory.glimpse(&files, sources, policy, options).into_iter().for_each(show);
    }
    let (table, cache) = (Table::tolerant(sources, models, files.units()), Cache::default());
    let (codes, rules) = (&Codes::cached(&table, &cache), &Applied::new(&table, policy)?);
    let unread = &files.unread();
    let library = Library::shipped().as_ref().map_err(internal)?;
    let (program, legend) = hushflow_java_flow::link(codes, library, rules);
    let program = &Arc::new(program);
    releases::check(codes, rules)?;
    let declared = secrets::declared(&table, rules);
    let unmatched = rules.unmatched(&legend);
    if !unmatched.is_empty() {
        return Err(unmatched.into_iter().chain(unread.iter().map(|it| it.1.clone())).collect());
    }
    let linked = Linked {
        codes,
        rules,
        program,
        legend: &legend,
        unread,
        stored: stored.map_or(&[], |it| &it.slices),
        decisions: memory.map(|_| &files.decisions),
    };
    if (options.is_abandoned)() {
        return Err(vec![Diagnostic::general("the scan was abandoned")]);
    }
    let inference = match memory {
        Some(memory) => memory.inference(program)?,
        None => Arc::new(Inference::of(program)?),
    };
    let checked = stored.map(|it| Checked::new(program, it.summaries.clone()));
    let fitting = checked.iter().flatten().next().unwrap_or(&inference.checked);
    let decide =
        |options| linked.decide(Grounds::Checked(fitting), &inference.guide, &declared, options);
    if let Some(Preview { options, show }) = preview {
        show(decide(options)?);
    }
    let mut scanned = decide(options)?;
    if let Some(Err(unmet)) = &checked {
        let message = format!(
            "the certificate's summaries do not fit, so the sinks are proved anew: {unmet}"
        );
        let help = "`scan --certificate FILE` writes a new one";
        scanned.scan.warnings.push(Diagnostic::general(message).with_help(help));
    }
    if let Some(memory) = memory {
        memory.keep(files, (table, cache), legend, inference);
    }
    Ok(scanned)
}

impl Linked<'_> {
    fn decide(
        &self,
        grounds: Grounds,
        guide: &Guide,
        declared: &[Secret],
        options: &Options,
    ) -> Result<Scanned, Vec<Diagnostic>> {
        let Linked { codes, rules, program, legend, unread, stored, decisions } = *self;
        let (summaries, calls) = grounds.summaries();
        let secrets = Secrets::of(codes.table, rules, legend, guide, declared);
        let (proved, replays) = (Mutex::default(), Mutex::default());
        let analysis = Analysis {
            table: codes.table,
            codes,
            rules,
            library: Library::shipped().as_ref().map_err(internal)?,
            program,
            legend,
            grounds,
            guide,
            secrets: &secrets,
            callers: &plans::Callers::new(program, legend, summaries, calls),
            stored,
            proved: &proved,
            replays: &replays,
            has_plain_mappers: OnceLock::new(),
            decisions,
        };
        if let Some(error) = analysis.lack() {
            return Err(std::iter::once(error)
                .chain(unread.iter().map(|it| it.1.clone()))
                .collect());
        }
        let sinks = analysis.findings(unread, options);
        let mut slices = proved.into_inner().unwrap_or_default();
        slices.sort_by_key(|it| it.0);
        let evidence =
            options.search.certify.then(|| Evidence { summaries: summaries.clone(), slices });
        let scan = Scan {
            flows: rules.policy.flows,
            sinks,
            secrets: secrets.listed,
            assumptions: assumptions(rules.policy),
            warnings: codes.table.warnings().to_vec(),
        };
        let mut replays = replays.into_inner().unwrap_or_default();
        replays.sort_by(|a, b| (a.span, &a.class).cmp(&(b.span, &b.class)));
        Ok(Scanned { scan, evidence, replays })
    }
}

fn assumptions(policy: &Policy) -> Vec<String> {
    let exceptions = if policy.library_exceptions_quote { "its exception, " } else { "" };
    let mut all = vec![
        format!(
            "A call with no source, summary or rule keeps nothing in static state. What its receiver and arguments \
             reach may flow to its result, {exceptions}its receiver, the arrays and library objects among its \
             arguments, and the callbacks that it is given."
        ),
        "What leaves the process, for a socket, a file or a database, does not come back, nor show in that \
         connection's results and errors, but through secret places and repositories of objects."
            .to_owned(),
        "Outside code may call whatever is not private, and never hands a secret back under another name."
            .to_owned(),
    ];
    if policy.flows == Flows::All {
        all.push(
            "Branches count within one thread, and whether a run ends is not observed.".to_owned(),
        );
    }
    all
}
