//! A short search for runs against the claims that only warn.

use hushflow_ir::{Budget, Claim, Diagnostic, Goal, SideCheck};
use hushflow_kernel::{Settings, execute};
use hushflow_logic::Term;

use crate::witness::{self, Depth};
use crate::{Options, models};

/// The solver looks through this many rounds of each loop, in turn.
const BOUNDS: [u32; 2] = [1, 3];

/// The warnings of the checks that a replayed run breaks, one for each place.
pub fn broken(checks: &[SideCheck], options: &Options, budget: Budget<'_>) -> Vec<Diagnostic> {
    let Some(SideCheck { goal: Goal { program, .. }, .. }) = checks.first() else {
        return Vec::new();
    };
    let mut oracle = options.oracle();
    let claims: Vec<&Claim> = checks.iter().map(|check| &check.goal.claim).collect();
    // Most claims that hold come out as `true`, and need no search.
    let execution = execute(program, &claims, Settings::default(), budget.share(0.4)).ok();
    let is_open = |index| execution.as_ref().is_none_or(|e| e.goal(index).holds != Term::TRUE);
    let open = checks.iter().enumerate().filter(|each| is_open(each.0)).map(|each| each.1);
    let mut warnings: Vec<Diagnostic> = Vec::new();
    let mut try_each = |breaks: &mut dyn FnMut(&Goal) -> bool| {
        for SideCheck { goal, warning } in open.clone() {
            if warnings.iter().all(|known| known.span != warning.span) && breaks(goal) {
                warnings.push(warning.clone());
            }
        }
    };
    try_each(&mut |goal| witness::search(goal, Depth::Quick, budget.share(0.5)).is_some());
    try_each(&mut |goal| models::within_bounds(goal, &BOUNDS, &mut oracle, budget).is_ok());
    warnings
}
