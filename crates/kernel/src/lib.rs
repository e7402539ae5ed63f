//! Internal to Hushflow, with no stable interface: the calculus, and the only maker of proofs.
//!
//! [`execute`] turns a program into terms. [`check`] takes a derivation about those terms, from a
//! search or from a certificate, and makes a [`Proof`] if every step is an instance of a rule.
//! A [`Ruling`] says `secure` only if it is given a proof of each goal of its obligation.
//! For a scan, [`check_summaries`] checks dependency summaries against the flow program.
//!
//! It trusts `hushflow-logic`, the lowering to `hushflow-ir`, and a solver's `unsat`. It never
//! searches.

mod calculus;
mod execute;
mod query;
mod ruling;
mod summaries;
mod transcripts;
mod view;

pub use calculus::{
    Derivation, Judgement, Premises, Proof, Rejection, Rule, Sequent, Step, StepId, by_cases,
    check, narrowing, unfolding,
};
pub use execute::{
    Executed, Execution, Failure, FlowTerms, GoalTerms, HintTerm, Loop, LoopId, Places, Record,
    Role, Settings, Slot, execute,
};
pub use query::{Focus, Oracle, Query, Spelling};
pub use ruling::Ruling;
pub use summaries::{Clearance, Unmet, check_summaries};
pub use transcripts::{Divergence, Transcript};
pub use view::{Comparison, Duties};
