//! The Java files of one command, with the obligations that their policies give.

use hushflow_ir::{Diagnostic, FileId, Obligation, Sources, Span};
use rayon::prelude::*;

use crate::jml::Contracts;
use crate::resolve::{Models, Table};
use crate::syntax;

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
    pub fn lower(&self, mut index: usize) -> Result<Obligation, Diagnostic> {
        for (policy, count) in &self.policies {
            if index < *count {
                return policy.lower(&self.table, index);
            }
            index -= count;
        }
        Err(Diagnostic::general("there is no such obligation"))
    }
}
