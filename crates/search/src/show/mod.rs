//! Putting terms, proofs and obstacles into words.

mod obstacle;
mod term;
mod tree;

use std::collections::BTreeSet;

use hushflow_ir::{Diagnostic, Finding, Program, VarId};
use hushflow_kernel::{Execution, Role};
use hushflow_logic::Term;

pub use obstacle::{Blame, obstacle, own_place};
pub use term::{Printer, is_sayable, term};
pub use tree::tree;

use crate::prove::Taint;

pub fn assumptions(execution: &Execution) -> Vec<String> {
    execution.record().notes.iter().map(ToString::to_string).collect()
}

/// What a proof of a goal takes for granted, and where a secret may end a run early.
pub struct Limits {
    assumptions: Vec<String>,
    notes: Vec<Diagnostic>,
}

impl Limits {
    pub fn of(execution: &Execution, goal: usize) -> Limits {
        let (mut taint, mut notes) = (Taint::new(execution, goal), Vec::new());
        for &(span, guards) in &execution.record().escapes {
            if execution.goal(goal).flow.is_some() && !taint.is_clean(execution, guards) {
                let note = Diagnostic::at(
                    span,
                    "a secret may decide whether an exception escapes from here",
                );
                notes.push(note.with_help("`--observe-exceptions` counts that as a flow"));
            }
        }
        Limits { assumptions: assumptions(execution), notes }
    }

    pub fn add_to(self, finding: &mut Finding) {
        finding.assumptions.extend(self.assumptions);
        finding.assumptions.sort();
        finding.assumptions.dedup();
        finding.notes.extend(self.notes);
        finding.notes.sort();
        finding.notes.dedup();
    }
}

/// The inputs that feed the terms.
pub fn inputs_of(execution: &Execution, roots: &[Term]) -> BTreeSet<VarId> {
    let (mut pending, mut seen) = (roots.to_vec(), rustc_hash::FxHashSet::default());
    let mut inputs = BTreeSet::new();
    while let Some(term) = pending.pop() {
        if seen.insert(term) {
            pending.extend(execution.feeders(term));
            if let Some(Role::Input(input)) = execution.role(term) {
                inputs.insert(input);
            }
        }
    }
    inputs
}

pub fn input(program: &Program, variable: VarId) -> String {
    match program.variables.get(variable.0 as usize).map(|variable| variable.name.as_str()) {
        None => "trace".to_owned(),
        Some("") => "elements".to_owned(),
        Some(name) => name.to_owned(),
    }
}
