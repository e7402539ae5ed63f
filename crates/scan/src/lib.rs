//! Internal to Hushflow, with no stable interface: a proof or a finding for each sink of a project.
//!
//! `rules` applies the policy to the project's places, and the project is linked into a flow
//! program. Search infers its summaries and the kernel checks them, which clears most sinks.
//! `findings` says what becomes of each, with the route by which a secret may get to the others.

mod explain;
mod findings;
mod leaks;
mod plans;
mod proofs;
mod releases;
mod route;
mod rules;
mod secrets;
mod survey;

use std::sync::Mutex;

use hushflow_flow::{Program, Summaries};
use hushflow_ir::scan::{Flows, Scan};
use hushflow_ir::{Diagnostic, FileId, Sources};
use hushflow_java_flow::{Legend, Library};
use hushflow_java_lower::Codes;
use hushflow_java_types::resolve::{Models, Table};
use hushflow_kernel::{Clearance, check_summaries};
use hushflow_policy::Policy;
use hushflow_summarise::{Inferred, Routes, infer};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

pub use leaks::models;
use rules::{Applied, internal};
use secrets::Secrets;
pub use survey::{Survey, survey};

/// Says whether to decide a sink, by its file's path and its name.
pub type Wanted = Box<dyn Fn(&str, &str) -> bool + Sync>;

pub struct Options {
    pub search: hushflow_search::Options,
    pub is_wanted: Wanted,
    /// Is told how many sinks have a verdict, and how many there are.
    pub progress: Box<dyn Fn(usize, usize) + Sync>,
    /// The line whose sinks get their proof spelt out.
    pub explain: Option<(FileId, usize)>,
}

pub struct Scanned {
    pub scan: Scan,
    /// If the options ask for a certificate.
    pub evidence: Option<Evidence>,
}

/// What a certificate holds of a scan.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Evidence {
    pub summaries: Summaries,
    /// The proofs of slices, each with the number of its sink.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub slices: Vec<proofs::Proved>,
}

/// A project whose summaries the kernel has checked.
struct Analysis<'a> {
    table: &'a Table<'a>,
    codes: &'a Codes<'a>,
    rules: &'a Applied<'a>,
    program: &'a Program,
    legend: &'a Legend,
    clearance: &'a Clearance,
    routes: &'a Routes,
    secrets: &'a Secrets,
    callers: &'a plans::Callers<'a>,
    summaries: &'a Summaries,
    /// The proofs of slices that a certificate has, and those that are found or confirmed.
    stored: &'a [proofs::Proved],
    proved: &'a Mutex<Vec<proofs::Proved>>,
}

/// Decides each sink of the files, on the current thread pool.
pub fn scan(
    sources: &Sources,
    models: &Models,
    files: &[FileId],
    policy: &Policy,
    options: &Options,
) -> Result<Scanned, Vec<Diagnostic>> {
    decide(sources, models, files, policy, options, None)
}

/// As [`scan`], where the kernel checks the stored summaries. If they do not fit, that is a
/// warning, and the sinks are proved anew.
pub fn recheck(
    sources: &Sources,
    models: &Models,
    files: &[FileId],
    policy: &Policy,
    options: &Options,
    evidence: &Evidence,
) -> Result<Scanned, Vec<Diagnostic>> {
    decide(sources, models, files, policy, options, Some(evidence))
}

/// The table of the files that parse, and why each of the others does not.
fn read<'s>(
    sources: &'s Sources,
    models: &Models,
    files: &[FileId],
) -> (Table<'s>, Vec<(FileId, Diagnostic)>) {
    let parsed = files
        .par_iter()
        .map(|&file| hushflow_java_syntax::parse(sources, file).map_err(|it| (file, it)));
    let (units, unread) = parsed
        .partition_map(|it| it.map_or_else(rayon::iter::Either::Right, rayon::iter::Either::Left));
    (Table::tolerant(sources, models, units), unread)
}

fn decide(
    sources: &Sources,
    models: &Models,
    files: &[FileId],
    policy: &Policy,
    options: &Options,
    stored: Option<&Evidence>,
) -> Result<Scanned, Vec<Diagnostic>> {
    let (table, unread) = read(sources, models, files);
    let (codes, rules) = (Codes::new(&table), Applied::new(&table, policy)?);
    let library = Library::shipped().as_ref().map_err(internal)?;
    let (program, legend) = hushflow_java_flow::link(&codes, library, &rules);
    releases::check(&codes, &rules)?;
    let declared = secrets::declared(&table, &rules);
    let causes = || unread.iter().map(|it| it.1.clone());
    let unmatched = rules.unmatched(&legend);
    if !unmatched.is_empty() {
        return Err(unmatched.into_iter().chain(causes()).collect());
    }
    let Inferred { summaries: inferred, routes } =
        infer(&program).ok_or_else(|| internal("no summaries"))?;
    let mut warnings = table.warnings().to_vec();
    let checked =
        stored.map(|it| check_summaries(&program, &it.summaries).map(|ok| (ok, &it.summaries)));
    if let Some(Err(unmet)) = &checked {
        let message = format!(
            "the certificate's summaries do not fit, so the sinks are proved anew: {unmet}"
        );
        warnings.push(
            Diagnostic::general(message).with_help("`scan --certificate FILE` writes a new one"),
        );
    }
    let (clearance, summaries) = match checked {
        Some(Ok(fitting)) => fitting,
        _ => (check_summaries(&program, &inferred).map_err(internal)?, &inferred),
    };
    let secrets = Secrets::of(&table, &rules, &legend, &routes, declared);
    let (program, legend) = (&program, &legend);
    let proved = Mutex::default();
    let analysis = Analysis {
        table: &table,
        codes: &codes,
        rules: &rules,
        program,
        legend,
        clearance: &clearance,
        routes: &routes,
        secrets: &secrets,
        callers: &plans::Callers::new(program, legend, summaries),
        summaries,
        stored: stored.map_or(&[], |it| &it.slices),
        proved: &proved,
    };
    if let Some(error) = analysis.lack() {
        return Err(std::iter::once(error).chain(causes()).collect());
    }
    let sinks = analysis.findings(&unread, options);
    let mut slices = proved.into_inner().unwrap_or_default();
    slices.sort_by_key(|it| it.0);
    let evidence =
        options.search.certify.then(|| Evidence { summaries: summaries.clone(), slices });
    let scan = Scan {
        flows: policy.flows,
        sinks,
        secrets: secrets.listed,
        assumptions: assumptions(policy),
        warnings,
    };
    Ok(Scanned { scan, evidence })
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
