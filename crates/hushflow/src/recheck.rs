//! Replaying a certificate against goals that are built anew from the sources.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use hushflow_ir::{Diagnostic, Obligation, Sources};
use hushflow_report::{Entry, PolicyLanguage, Steps};
use hushflow_search::{Options, RecheckError};
use rayon::prelude::*;

use crate::certificate::Proof;
use crate::checker::undecided;
use crate::input::Loaded;
use crate::workload::Workload;
use crate::{Certificate, Checker, Error, Input, Report, Shard};

impl Checker {
    /// Replays the certificate's steps in the kernel, with no search. Steps that rest on a solver
    /// are put to this checker's, which need not be the one that first answered them.
    ///
    /// The status is [`Holds`](crate::Status::Holds) only if the certificate proves every
    /// obligation of the input. Each that it does not prove is unknown, with the reason.
    ///
    /// # Errors
    ///
    /// As [`Self::check`].
    pub fn recheck(&self, certificate: &Certificate, input: &Input) -> Result<Report, Error> {
        self.with_input(input, |Loaded { sources, programs }| {
            let fail = |errors| Error::new(&sources, errors);
            let workload = Workload::new(&sources, programs, self.shard, true).map_err(fail)?;
            let mut proofs: BTreeMap<&str, Vec<&Proof>> = BTreeMap::new();
            for proof in &certificate.proofs {
                proofs.entry(&proof.name).or_default().push(proof);
            }
            let options = self.options();
            let replays = self.map_batches(&workload, |batch| {
                let (all, options) = workload.lower(batch, &options)?;
                let replay_one = |obligation: &Obligation| {
                    let namesakes =
                        proofs.get(obligation.name.as_str()).map_or(&[][..], Vec::as_slice);
                    let candidates = nearest(namesakes, obligation, &sources);
                    replay(obligation, &candidates, batch.policy, &options)
                };
                let reported: Vec<&Obligation> = batch.reported(all.iter()).collect();
                Ok(reported.into_par_iter().map(replay_one).collect::<Vec<_>>())
            });
            let (entries, rejections): (Vec<Entry>, Vec<bool>) =
                replays.map_err(fail)?.into_iter().flatten().unzip();

            let mut warnings = workload.warnings.clone();
            if self.shard == Shard::WHOLE {
                warnings.extend(leftovers(proofs.keys().copied(), &entries));
            }
            Ok(Report::new(sources.clone(), entries, warnings).rejected(rejections.contains(&true)))
        })
    }
}

/// The proofs from the same path, or else from a file of the same name, or else all; those from
/// the nearest line first. So a certificate outlasts a move of the sources.
fn nearest<'c>(proofs: &[&'c Proof], obligation: &Obligation, sources: &Sources) -> Vec<&'c Proof> {
    let path = Path::new(&sources.file(obligation.span.file).path);
    let likeness = |proof: &Proof| {
        let other = Path::new(&proof.file);
        (other.file_name() == path.file_name(), other == path)
    };
    let best = proofs.iter().map(|proof| likeness(proof)).max();
    let mut nearest = proofs.to_vec();
    nearest.retain(|proof| Some(likeness(proof)) == best);
    nearest.sort_by_key(|proof| proof.line.abs_diff(sources.position(obligation.span).line));
    nearest
}

/// The entry, and whether the certificate is to blame if it is unknown.
fn replay(
    obligation: &Obligation,
    candidates: &[&Proof],
    policy: PolicyLanguage,
    options: &Options,
) -> (Entry, bool) {
    let mut first_error = None;
    for proof in candidates {
        match hushflow_search::recheck(obligation, &proof.evidence, options) {
            Ok(done) => {
                let replayed = Some(Steps { all: done.steps, by_solver: done.solver_steps });
                return (Entry { finding: done.finding, policy, replayed }, false);
            }
            Err(error) => drop(first_error.get_or_insert(error)),
        }
    }
    let renew = "if the sources have changed, write a new one with `check --certificate`";
    let (message, help) = match &first_error {
        None => ("the certificate has no proof of it".to_owned(), renew),
        Some(error @ RecheckError::Solver(..)) => (
            format!("a step of the certificate needs a solver's answer: {error}"),
            "choose another with `--solver`, or raise `--timeout`",
        ),
        Some(error) => (format!("the certificate's proof is rejected: {error}"), renew),
    };
    let heading = (obligation.name.clone(), obligation.span);
    let finding = undecided(&heading, Diagnostic::general(message).with_help(help));
    let is_rejected = !matches!(first_error, Some(RecheckError::Solver(..)));
    (Entry { finding, policy, replayed: None }, is_rejected)
}

/// A proof that nothing asks for hints at a forgotten path or option, or at a deleted contract.
fn leftovers<'c>(proved: impl Iterator<Item = &'c str>, entries: &[Entry]) -> Option<Diagnostic> {
    let stated: BTreeSet<&str> = entries.iter().map(|entry| entry.finding.name.as_str()).collect();
    let mut unstated = proved.filter(|name| !stated.contains(name));
    let first = unstated.next()?;
    let others = match unstated.count() {
        0 => String::new(),
        count => format!(" and {count} more"),
    };
    let message =
        format!("the certificate proves `{first}`{others}, which the sources do not state");
    Some(
        Diagnostic::general(message)
            .with_help("give `recheck` the paths and options that `check` had"),
    )
}
