//! Internal to Hushflow, with no stable interface: the untrusted search for proofs and witnesses.
//!
//! Nothing here can make a wrong verdict: the kernel checks each proof that it finds, and the
//! interpreter replays each witness.

mod advice;
mod decide;
mod dependencies;
mod evidence;
mod hints;
mod invariants;
mod ladder;
mod models;
mod prove;
mod show;
mod side_checks;
pub mod witness;

use std::time::{Duration, Instant};

use hushflow_ir::{Diagnostic, Finding};
use hushflow_kernel::Oracle;
use hushflow_smt::{Solver, SolverCommand};

pub use decide::decide;
pub use dependencies::{Dependencies, dependencies};
pub use evidence::{Evidence, RecheckError, Rechecked, recheck};

#[derive(Clone, Debug)]
pub struct Options {
    pub solver: Option<SolverCommand>,
    /// For each obligation.
    pub timeout: Duration,
    /// Whether findings carry their proof trees.
    pub proof: bool,
    /// Whether decisions carry their evidence.
    pub certify: bool,
    /// Whether to suggest releases for leaks, and to warn of releases that no proof needs.
    pub advise: bool,
}

#[derive(Clone, Debug)]
pub struct Decision {
    pub finding: Finding,
    pub warnings: Vec<Diagnostic>,
    pub evidence: Option<Evidence>,
}

impl Options {
    fn oracle(&self) -> Oracle {
        Oracle::new(Solver::new(self.solver.clone()))
    }

    fn deadline(&self) -> Instant {
        Instant::now() + self.timeout.min(Duration::from_secs(1 << 30))
    }
}

/// The time by which this share of what is left will have passed.
fn share(deadline: Instant, share: f64) -> Instant {
    let now = Instant::now();
    now + deadline.saturating_duration_since(now).mul_f64(share)
}
