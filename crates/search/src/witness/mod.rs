//! The search for runs that break a claim, and their explanation.
//!
//! Nothing here is trusted: a counterexample is whatever the interpreter's judge accepts.

mod aim;
mod explore;
mod guess;
mod knob;
mod log;
mod path;
mod pool;
mod show;
mod shrink;
mod trail;
mod trial;
mod vary;

use std::sync::Arc;

use hushflow_ir::{Budget, Claim, Expr, FlowStep, Goal, Inputs, Meter, Program, Sources, Witness};

use explore::Explorer;

const SCRIPTED: &str = "scripted answers of calls with no model, which are the same in both runs";

/// Runs that the interpreter made, and that break a claim.
pub type Counterexample = hushflow_ir::interpreter::Violation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// A handful of runs, at a cost that is linear in the program.
    Quick,
    /// Guided runs, until a fixed number of steps is spent.
    Thorough,
}

#[derive(Clone, Debug)]
pub struct Explained {
    pub witness: Witness,
    pub path: Vec<FlowStep>,
    /// The notes that the runs passed.
    pub assumptions: Vec<String>,
}

pub fn search(goal: &Goal, depth: Depth, budget: Budget<'_>) -> Option<Counterexample> {
    Explorer::new(goal, depth, budget).search()
}

/// Looks for a counterexample at and near a solver's guess, which may be incomplete or ill typed.
pub fn confirm(goal: &Goal, runs: &[Inputs], budget: Budget<'_>) -> Option<Counterexample> {
    Explorer::new(goal, Depth::Quick, budget).confirm(runs)
}

/// Shrinks a counterexample and puts it in words, in steps of its own. The witness's `goal` is left at zero.
pub fn explain(goal: &Goal, found: Counterexample, sources: &Sources, meter: &Meter) -> Explained {
    let found = shrink::shrink(goal, found, meter);
    let mut names = show::Names::new(goal, &found);
    let witness = names.witness();
    let path = path::path(&mut names, &witness, sources);
    let notes = found.runs().iter().flat_map(|run| run.notes());
    let mut assumptions: Vec<String> = notes.map(|note| note.to_string()).collect();
    if found.runs().iter().any(|run| !run.questions(&goal.program).is_empty()) {
        assumptions.push(SCRIPTED.to_owned());
    }
    assumptions.sort();
    assumptions.dedup();
    Explained { witness, path, assumptions }
}

/// Whether some state was found that meets `requires`.
pub fn meets_requires(program: &Program, budget: Budget<'_>) -> bool {
    if program.requires.is_empty() {
        return true;
    }
    let start = Program {
        variables: program.variables.clone(),
        functions: program.functions.clone(),
        procedures: if program.setup.is_empty() { Vec::new() } else { program.procedures.clone() },
        classes: program.classes.clone(),
        sorts: Vec::new(),
        setup: program.setup.clone(),
        requires: program.requires.clone(),
        body: Vec::new(),
    };
    let goal = Goal { program: Arc::new(start), claim: Claim::Holds(Expr::FALSE) };
    search(&goal, Depth::Quick, budget).is_some()
}
