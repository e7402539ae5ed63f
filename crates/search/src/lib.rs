//! Internal to Hushflow, with no stable interface: the untrusted search for proofs and witnesses.
//!
//! Nothing here can make a wrong verdict: the kernel checks each proof that it finds, and the
//! interpreter replays each witness.

mod advice;
mod decide;
mod dependencies;
mod effort;
mod evidence;
mod hints;
mod invariants;
mod ladder;
mod models;
mod precondition;
mod prove;
mod show;
mod side_checks;
mod summaries;
pub mod witness;

use std::time::{Duration, Instant};

use hushflow_ir::Diagnostic;
use hushflow_kernel::Oracle;
pub use hushflow_kernel::Ruling;
use hushflow_smt::{Solver, SolverCommand};

pub use decide::decide;
pub use dependencies::{Dependencies, dependencies};
pub use effort::Effort;
pub use evidence::{Evidence, RecheckError, Rechecked, recheck};
pub use summaries::{clear, recheck_clearance};

#[derive(Clone, Debug)]
pub struct Options {
    pub solver: Option<SolverCommand>,
    /// For each obligation.
    pub effort: Effort,
    /// For each obligation. It is a backstop: a decision that it cuts short has a warning.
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
    pub finding: Ruling,
    pub warnings: Vec<Diagnostic>,
    pub evidence: Option<Evidence>,
}

impl Decision {
    pub fn of(finding: Ruling) -> Decision {
        Decision { finding, warnings: Vec::new(), evidence: None }
    }
}

impl Options {
    fn oracle(&self) -> Oracle {
        Oracle::new(Solver::new(self.solver.clone()))
    }

    fn deadline(&self) -> Instant {
        Instant::now() + self.timeout.min(Duration::from_secs(1 << 30))
    }
}
