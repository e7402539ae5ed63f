//! The two ways of stating obligations about a Java program.

use std::time::Instant;

use hushflow_ir::{Diagnostic, Obligation, Span};
use hushflow_java_replay::Stage;
use hushflow_java_types::resolve::Table;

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
        table: &Table,
        index: usize,
        deadline: Instant,
    ) -> Result<Obligation, Diagnostic> {
        match self {
            Obligations::Jml(contracts) => contracts.lower(table, index, deadline),
            Obligations::Rifl(policy) => policy.lower(table, index, deadline),
        }
    }

    /// One goal of an obligation, for a replay.
    pub fn stage(&self, table: &Table, index: usize, goal: usize) -> Option<Stage> {
        match self {
            Obligations::Jml(contracts) => contracts.stage(table, index, goal),
            Obligations::Rifl(policy) => policy.stage(table, index, goal),
        }
    }
}
