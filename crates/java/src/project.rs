//! The Java files of one command, with the obligations that their policies give.

use hushflow_ir::{Diagnostic, FileId, Obligation, Sources, Span, Witness};
use rayon::prelude::*;

use crate::jml::Contracts;
use crate::replay::{self, Replay, Stage};
use crate::resolve::{Models, Table};
use crate::{rifl, syntax};

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// A RIFL file.
    pub policy: Option<FileId>,
    /// The methods at which the runs of the RIFL policy start.
    pub entries: Vec<String>,
    pub observe_exceptions: bool,
}

/// One way of stating obligations: JML contracts, or a RIFL policy.
pub(crate) trait Obligations: Send + Sync {
    /// The names and places, in a stable order.
    fn list(&self) -> Vec<(String, Span)>;
    fn warnings(&self) -> Vec<Diagnostic>;
    fn lower(&self, table: &Table, index: usize) -> Result<Obligation, Diagnostic>;
    /// One goal of an obligation, for a replay.
    fn stage(&self, table: &Table, index: usize, goal: usize) -> Option<Stage>;
}

pub struct Project<'s> {
    table: Table<'s>,
    /// Each with the number of its obligations.
    policies: Vec<(Box<dyn Obligations>, usize)>,
}

impl<'s> Project<'s> {
    /// Parses the files on the current thread pool, and reads their policies. It lowers nothing.
    pub fn load(
        sources: &'s Sources,
        models: Models,
        files: &[FileId],
        options: &Options,
    ) -> Result<Project<'s>, Vec<Diagnostic>> {
        let (mut units, mut errors) = (Vec::new(), Vec::new());
        for parsed in files.par_iter().map(|&file| syntax::parse(sources, file)).collect::<Vec<_>>()
        {
            match parsed {
                Ok(unit) => units.push(unit),
                Err(error) => errors.push(error),
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        let table = Table::new(sources, &models, units)?;
        let mut policies: Vec<Box<dyn Obligations>> = Vec::new();
        // RIFL first: it says which fields are no constants, before anything is typed.
        if let Some(file) = options.policy {
            policies.push(Box::new(rifl::Policy::load(&table, file, options)?));
        }

        policies.push(Box::new(Contracts::find(&table, options.observe_exceptions)?));

        let counted = policies.into_iter().map(|policy| {
            let count = policy.list().len();
            (policy, count)
        });
        Ok(Project { table, policies: counted.collect() })
    }

    pub fn table(&self) -> &Table<'s> {
        &self.table
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        let of_policies = self.policies.iter().flat_map(|(policy, _)| policy.warnings());
        self.table.warnings().iter().cloned().chain(of_policies).collect()
    }

    /// The name and place of each obligation, in a stable order.
    pub fn obligations(&self) -> Vec<(String, Span)> {
        self.policies.iter().flat_map(|(policy, _)| policy.list()).collect()
    }

    /// The obligation at this index, with only the code that it can reach.
    pub fn lower(&self, index: usize) -> Result<Obligation, Diagnostic> {
        let missing = || Diagnostic::general("there is no such obligation");
        let (policy, index) = self.find(index).ok_or_else(missing)?;
        policy.lower(&self.table, index)
    }

    /// The Java class `name`, which makes the runs of a witness against the obligation at this index.
    pub fn replay(&self, index: usize, witness: &Witness, title: &str, name: &str) -> Replay {
        let stage = self
            .find(index)
            .and_then(|(policy, index)| policy.stage(&self.table, index, witness.goal));
        replay::write(&self.table, stage, witness, title, name)
    }

    fn find(&self, mut index: usize) -> Option<(&dyn Obligations, usize)> {
        for (policy, count) in &self.policies {
            if index < *count {
                return Some((policy.as_ref(), index));
            }
            index -= count;
        }
        None
    }
}
