//! Replaying a certificate against goals that are built anew from the sources.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::time::Instant;

use hushflow_ir::{Diagnostic, Obligation, Sources, Span, Verdict};
use hushflow_report::Steps;
use hushflow_rifl::Observer;
use hushflow_search::{Decision, Options, RecheckError, Rechecked, Ruling};
use rayon::prelude::*;

use crate::certificate::Proof;
use crate::input::Loaded;
use crate::report::Line;
use crate::workload::Workload;
use crate::{Certificate, Checker, Error, Input, Report, Shard, flows};

impl Checker {
    /// Replays the certificate's steps in the kernel, with no search. Steps that rest on a solver
    /// are put to this checker's, which need not be the one that first answered them.
    ///
    /// The status is [`Holds`](crate::Status::Holds) only if the certificate proves every
    /// obligation of the input. Each that it does not prove is unknown, with the reason. The
    /// certificate of a scan is checked against the input as [`Self::scan`] reads it.
    ///
    /// A certificate that another version of Hushflow wrote may have proofs that no longer fit the
    /// lowering. Each such obligation is proved anew, with a warning. With [`Self::certificate`],
    /// the report has a certificate of all the proofs as they are now.
    ///
    /// # Errors
    ///
    /// As [`Self::check`].
    pub fn recheck(&self, certificate: &Certificate, input: &Input) -> Result<Report, Error> {
        if let Some(evidence) = &certificate.scan {
            return self.recheck_scan(evidence, input);
        }
        self.with_input(input, |Loaded { sources, programs }| {
            let fail = |errors| Error::new(&sources, errors);
            let workload = Workload::new(&sources, programs, self.shard, true).map_err(fail)?;
            let mut proofs: BTreeMap<&str, Vec<&Proof>> = BTreeMap::new();
            for proof in &certificate.proofs {
                proofs.entry(&proof.name).or_default().push(proof);
            }
            let options = Options { advise: false, ..self.options() };
            let replays = self.map_batches(&workload, |batch| {
                let renews = certificate.is_of_another_lowering();
                if let Some(observer) = workload.observer(batch) {
                    let stored = proofs.get(observer.heading().0.as_str()).into_iter().flatten();
                    let recheck = Recheck { sources: &sources, options: options.clone(), renews };
                    if let Some(replayed) = recheck.summaries(&observer, stored.copied()) {
                        return Ok(vec![replayed]);
                    }
                }
                let (all, options) = workload.lower(batch, &options)?;
                let recheck = Recheck { sources: &sources, options, renews };
                let replay_one = |obligation: &Obligation| {
                    let namesakes =
                        proofs.get(obligation.name.as_str()).map_or(&[][..], Vec::as_slice);
                    recheck.obligation(obligation, &nearest(namesakes, obligation, &sources))
                };
                let reported: Vec<&Obligation> = batch.reported(all.iter()).collect();
                reported.into_par_iter().map(replay_one).collect::<Vec<_>>().into_iter().collect()
            });
            let replays: Vec<Vec<Replayed>> = replays.map_err(fail)?;

            let (mut lines, mut warnings) = (Vec::new(), workload.warnings.clone());
            let mut current = self.certificate.then(Certificate::empty);
            let is_rejected = replays.iter().flatten().any(|each| each.is_rejected);
            for (batch, replays) in workload.batches.iter().zip(replays) {
                for Replayed { decision, steps, .. } in replays {
                    if let (Some(current), Some(evidence)) = (&mut current, decision.evidence) {
                        current.add(&sources, &decision.finding, evidence);
                    }
                    warnings.extend(decision.warnings);
                    lines.push(Line {
                        finding: decision.finding,
                        policy: batch.policy,
                        replayed: steps,
                    });
                }
            }
            if self.shard == Shard::WHOLE {
                warnings.extend(leftovers(proofs.keys().copied(), &lines));
            }
            Ok(Report::new(sources.clone(), lines, warnings)
                .certified(current)
                .rejected(is_rejected))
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

struct Recheck<'a> {
    sources: &'a Sources,
    options: Options,
    /// Whether a proof may fail to fit through no fault of the certificate or the sources.
    renews: bool,
}

struct Replayed {
    decision: Decision,
    steps: Option<Steps>,
    /// Whether the certificate is to blame for an unknown verdict.
    is_rejected: bool,
}

impl Recheck<'_> {
    fn confirmed(&self, proof: &Proof, done: Rechecked) -> Replayed {
        let steps = Some(Steps { all: done.steps, by_solver: done.solver_steps });
        let evidence = self.options.certify.then(|| proof.evidence.clone());
        let decision = Decision { evidence, ..Decision::of(done.finding) };
        Replayed { decision, steps, is_rejected: false }
    }

    /// Stored summaries need no exact program, which may be too large to make.
    fn summaries<'c>(
        &self,
        observer: &Observer<'_>,
        candidates: impl Iterator<Item = &'c Proof>,
    ) -> Option<Replayed> {
        let mut is_stale = false;
        for proof in candidates.filter(|proof| proof.evidence.has_summaries()) {
            if let Some(done) = flows::recheck(observer, &proof.evidence) {
                return Some(self.confirmed(proof, done));
            }
            is_stale = self.renews;
        }
        let (mut decision, _) =
            is_stale.then(|| flows::by_summaries(observer, &self.options))??;
        decision.warnings = vec![renewed(&decision.finding.name, decision.finding.span)];
        Some(Replayed { decision, steps: None, is_rejected: false })
    }

    fn obligation(
        &self,
        obligation: &Obligation,
        candidates: &[&Proof],
    ) -> Result<Replayed, Diagnostic> {
        let (start, mut first_error) = (Instant::now(), None);
        for proof in candidates {
            match hushflow_search::recheck(obligation, &proof.evidence, &self.options) {
                Ok(done) => return Ok(self.confirmed(proof, done)),
                Err(error) => drop(first_error.get_or_insert(error)),
            }
        }
        let mut reason = reason(first_error.as_ref());
        let is_rejected = !matches!(first_error, Some(RecheckError::Solver(..)));
        if self.renews && matches!(first_error, Some(RecheckError::Rejected(..))) {
            let timeout = self.options.timeout.saturating_sub(start.elapsed());
            let options = Options { timeout, ..self.options.clone() };
            let anew =
                hushflow_search::decide(std::slice::from_ref(obligation), self.sources, &options)?;
            for mut decision in anew {
                match (decision.finding.verdict, &decision.finding.reason) {
                    (Verdict::Secure | Verdict::Valid, _) => {
                        decision.warnings = vec![renewed(&obligation.name, obligation.span)];
                        return Ok(Replayed { decision, steps: None, is_rejected: false });
                    }
                    (_, Some(why)) => {
                        reason.message += &format!("; no new one was found: {}", why.message)
                    }
                    (_, None) => reason.message += "; and `check` shows runs against it",
                }
            }
        }
        let decision = Decision::of(Ruling::unknown(&obligation.name, obligation.span, reason));
        Ok(Replayed { decision, steps: None, is_rejected })
    }
}

fn reason(error: Option<&RecheckError>) -> Diagnostic {
    let renew = "if the sources have changed, write a new one with `check --certificate`";
    let (message, help) = match error {
        None => ("the certificate has no proof of it".to_owned(), renew),
        Some(error @ RecheckError::Solver(..)) => (
            format!("a step of the certificate needs a solver's answer: {error}"),
            "choose another with `--solver`, or raise `--timeout`",
        ),
        Some(error) => (format!("the certificate's proof is rejected: {error}"), renew),
    };
    Diagnostic::general(message).with_help(help)
}

fn renewed(name: &str, span: Span) -> Diagnostic {
    let message = format!(
        "the stored proof of `{name}` is of another version of Hushflow and no longer fits, so it \
         was proved anew"
    );
    Diagnostic::at(span, message).with_help("`recheck --save FILE` saves the new proofs")
}

/// A proof that nothing asks for hints at a forgotten path or option, or at a deleted contract.
fn leftovers<'c>(proved: impl Iterator<Item = &'c str>, lines: &[Line]) -> Option<Diagnostic> {
    let stated: BTreeSet<&str> = lines.iter().map(|line| line.finding.name.as_str()).collect();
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
