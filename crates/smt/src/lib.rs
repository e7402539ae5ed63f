//! Internal to Hushflow, with no stable interface: an SMT solver as a child process.
//!
//! The solver's verdict is trusted, its conduct is not: an answer counts only if it is the one
//! thing that the solver printed for the query. This crate knows nothing of terms or policies.

mod command;
mod error;
mod process;
mod session;
mod sexp;
mod solver;

pub use command::SolverCommand;
pub use error::SolverError;
pub use sexp::{Sexp, SexpReader};
pub use solver::{Answer, Limit, Solver};
