//! Decides an obligation from dependency summaries alone, with no execution.

use hushflow_flow::{Program, SinkId, Summaries};
use hushflow_ir::Span;
use hushflow_kernel::{Ruling, check_summaries};
use hushflow_summarise::infer;

use crate::{Decision, Evidence, Options, Rechecked};

/// The sinks of an obligation are one sink of its flow program, which may see no secret.
fn ruling(name: &str, span: Span, program: &Program, summaries: &Summaries) -> Option<Ruling> {
    let clearance = check_summaries(program, summaries).ok().filter(|_| program.sinks == 1)?;
    Ruling::cleared(name, span, &clearance, SinkId(0), |_| false)
}

/// `None` if a secret may get to the program's sink.
pub fn clear(name: &str, span: Span, program: &Program, options: &Options) -> Option<Decision> {
    let summaries = infer(program)?.summaries;
    let finding = ruling(name, span, program, &summaries)?;
    let evidence = Evidence { goals: Vec::new(), summaries: Some(summaries) };
    Some(Decision { evidence: options.certify.then_some(evidence), ..Decision::of(finding) })
}

/// As [`clear`], with the stored summaries. Each counts as a step.
pub fn recheck_clearance(
    name: &str,
    span: Span,
    program: &Program,
    evidence: &Evidence,
) -> Option<Rechecked> {
    let summaries = evidence.summaries.as_ref()?;
    let finding = ruling(name, span, program, summaries)?;
    Some(Rechecked { steps: summaries.summaries.len(), solver_steps: 0, finding })
}
