//! Internal to Hushflow, with no stable interface: the inference of dependency summaries.
//!
//! Nothing here is trusted. `solver` finds the least values that the steps of a flow program give,
//! `contexts` says which calls and objects it tells apart, and `routes` reads off how a secret gets
//! to a sink. After an edit, [`revise`] guesses the new routes in a fraction of the time.

mod contexts;
mod graph;
mod heap;
mod plan;
mod polls;
mod routes;
mod solver;

use hushflow_flow::{Program, Summaries};

use contexts::Grain;
pub use routes::{Hop, Move, Reach, Routes, Ways};
use solver::Solver;
pub use solver::{Earlier, Naming, Revised, revise};

pub struct Inferred {
    pub summaries: Summaries,
    pub routes: Routes,
    pub naming: Naming,
}

/// How many nodes and edges an attempt may take before a coarser one is made.
const BUDGET_PER_STEP: usize = 50;
const MOST_FINE_STEPS: usize = 250_000;
const LEAST_BUDGET: usize = 2_000_000;

pub fn infer(program: &Program) -> Option<Inferred> {
    let plans = plan::Plans::of(program);
    let steps: usize = program.procedures.iter().map(|procedure| procedure.steps.len()).sum();
    let attempt = |grain| {
        let budget = match grain {
            Grain::Fine => LEAST_BUDGET,
            Grain::Lean | Grain::Coarse => LEAST_BUDGET + BUDGET_PER_STEP * steps,
            Grain::Coarsest => usize::MAX,
        };
        let mut solver = Solver::new(program, &plans, grain);
        solver.add_roots();
        solver.solve(budget).map(Solver::finish)
    };
    Grain::ALL.into_iter().skip(usize::from(steps > MOST_FINE_STEPS)).find_map(attempt)
}
