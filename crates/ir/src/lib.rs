//! Internal to Hushflow, with no stable interface: programs, policies and the concrete interpreter.
//!
//! Both front ends lower to these types. Nothing here knows Java.

mod budget;
mod expr;
mod finding;
mod inputs;
pub mod interpreter;
mod nearest;
mod policy;
mod program;
pub mod scan;
mod sorts;
mod source;
mod stmt;

pub use budget::{Budget, Meter};
pub use expr::{Expr, Index, Quantified};
pub use finding::{Finding, FlowStep, ProofLine, Run, Suggestion, Verdict, Witness};
pub use hushflow_logic::Native;
pub use inputs::{Inputs, Location};
pub use policy::{
    Claim, Flow, Goal, Item, Obligation, ObligationKind, Observer, Release, SideCheck,
};
pub use program::{
    Class, Domain, Function, FunctionId, Meaning, Notation, Procedure, ProcedureId, Program, Start,
    VarId, Variable,
};
pub use source::{Diagnostic, FileId, Position, SourceFile, Sources, Span};
pub use stmt::{Block, Hint, HintKind, Label, Loop, Stmt, StmtKind};
