//! The two ways of stating obligations about a Java program.

use std::time::Instant;

use hushflow_ir::{Diagnostic, Obligation, Span};
use hushflow_java_lower::Codes;
use hushflow_java_replay::Stage;

pub enum Obligations {
    Jml(hushflow_jml::Contracts),
    Rifl(hushflow_rifl::Policy),
}

impl Obligations {
    /// The names and places, in a stable order.
    pub fn list(&self) -> Vec<(String, Span)> {
        match self {
            Obligations::Jml(contracts) => contracts.list(),
            Obligations::Rifl(policy) => policy.list(),
        }
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        match self {
            Obligations::Jml(contracts) => contracts.warnings(),
            Obligations::Rifl(policy) => policy.warnings(),
        }
    }

    pub fn lower(
        &self,
        codes: Codes,
        index: usize,
        deadline: Instant,
    ) -> Result<Obligation, Diagnostic> {
        match self {
            Obligations::Jml(contracts) => contracts.lower(&codes, index, deadline),
            Obligations::Rifl(policy) => Ok(policy.observer(codes, index).lower(deadline)?.0),
        }
    }

    /// One goal of an obligation, for a replay.
    pub fn stage(&self, codes: &Codes, index: usize, goal: usize) -> Option<Stage> {
        match self {
            Obligations::Jml(contracts) => contracts.stage(codes, index, goal),
            Obligations::Rifl(policy) => policy.stage(codes, index, goal),
        }
    }
}
