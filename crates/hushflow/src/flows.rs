//! An obligation of a RIFL policy: by summaries if they suffice, and else by its exact program.

use std::time::Instant;

use hushflow_ir::{Diagnostic, Sources, Verdict};
use hushflow_rifl::{Observer, Reach};
use hushflow_search::{Decision, Effort, Evidence, Options, Rechecked, Ruling};

/// The part of an obligation's effort that each look at an output beside the sinks gets.
const PROBE_PART: f64 = 0.05;

/// Summaries have no sequent tree to show. Where one is asked for, they come last.
pub(crate) fn decide(
    observer: &Observer<'_>,
    sources: &Sources,
    options: &Options,
) -> Result<Option<Decision>, Diagnostic> {
    let cleared = || {
        let (mut decision, reach) = by_summaries(observer, options)?;
        // No secret gets to the library, so none gets to an output beside the sinks.
        decision.warnings.extend(observer.review(&reach).warnings());
        Some(decision)
    };
    if !options.proof {
        return cleared().map_or_else(|| exactly(observer, sources, options), |it| Ok(Some(it)));
    }
    let exact = exactly(observer, sources, options)?;
    let is_open = exact.as_ref().is_none_or(|it| it.finding.verdict == Verdict::Unknown);
    Ok(is_open.then(cleared).flatten().or(exact))
}

fn exactly(
    observer: &Observer<'_>,
    sources: &Sources,
    options: &Options,
) -> Result<Option<Decision>, Diagnostic> {
    let deadline = Instant::now() + options.timeout;
    let rest = || Options {
        timeout: deadline.saturating_duration_since(Instant::now()),
        ..options.clone()
    };
    let (obligation, reach) = observer.lower(deadline)?;
    let mut decision = hushflow_search::decide(&[obligation], sources, &rest())?.pop();
    let proved = decision.as_mut().filter(|it| it.finding.verdict == Verdict::Secure);
    if let Some((decision, reach)) = proved.zip(reach) {
        let review = observer.review(&reach);
        decision.warnings.extend(review.warnings());
        for probe in review.probes(deadline) {
            let effort = Effort::full(options.effort.factor() * PROBE_PART);
            let options = Options { effort, proof: false, certify: false, advise: false, ..rest() };
            let found = hushflow_search::decide(
                std::slice::from_ref(&probe.obligation),
                sources,
                &options,
            )?;
            decision.warnings.extend(found.iter().filter_map(|it| probe.warning(&it.finding)));
        }
    }
    Ok(decision)
}

pub(crate) fn by_summaries(
    observer: &Observer<'_>,
    options: &Options,
) -> Option<(Decision, Reach)> {
    let ((name, span), (program, reach)) = (observer.heading(), observer.flow_program()?);
    let decision = hushflow_search::clear(&name, span, &program, options)?;
    Some((Decision { finding: assuming(decision.finding, observer, &reach), ..decision }, reach))
}

pub(crate) fn recheck(observer: &Observer<'_>, evidence: &Evidence) -> Option<Rechecked> {
    let ((name, span), (program, reach)) =
        (observer.heading(), evidence.has_summaries().then(|| observer.flow_program())??);
    let done = hushflow_search::recheck_clearance(&name, span, &program, evidence)?;
    Some(Rechecked { finding: assuming(done.finding, observer, &reach), ..done })
}

fn assuming(ruling: Ruling, observer: &Observer<'_>, reach: &Reach) -> Ruling {
    ruling.explained(|finding| finding.assumptions = observer.flow_assumptions(reach))
}
