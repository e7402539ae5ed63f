//! The Java files of one command, with the obligations that their policies give.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use hushflow_ir::{Diagnostic, FileId, Obligation, Sources, Span, Witness};
use hushflow_java_library as library;
use hushflow_java_lower::{Cache, Codes};
use hushflow_java_replay::{self as replay, Replay};
use hushflow_java_syntax as syntax;
use hushflow_java_types::resolve::{Models, Table};
use hushflow_jml::Contracts;
use rayon::prelude::*;

use crate::obligations::Obligations;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// A RIFL file.
    pub policy: Option<FileId>,
    /// The methods at which the runs of the RIFL policy start.
    pub entries: Vec<String>,
    pub observe_exceptions: bool,
}

pub struct Project<'s> {
    table: Table<'s>,
    lowered: Cache,
    /// Each with the number of its obligations.
    policies: Vec<(Obligations, usize)>,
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
        let mut policies = Vec::new();
        // RIFL first: it says which fields are no constants, before anything is typed.
        if let Some(file) = options.policy {
            let policy = hushflow_rifl::Policy::load(
                &table,
                file,
                &options.entries,
                options.observe_exceptions,
            );
            policies.push(Obligations::Rifl(policy?));
        }

        policies.push(Obligations::Jml(Contracts::find(&table, options.observe_exceptions)?));

        let counted = policies.into_iter().map(|policy| {
            let count = policy.list().len();
            (policy, count)
        });
        Ok(Project { table, lowered: Cache::default(), policies: counted.collect() })
    }

    /// Does `work`, while a thread of the pool that has nothing to do parses the common models.
    pub fn reading_ahead<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        let is_done = AtomicBool::new(false);
        let work = || (work(), is_done.store(true, Ordering::Relaxed)).0;
        let wanted = library::COMMON.iter().take_while(|_| !is_done.load(Ordering::Relaxed));
        rayon::join(work, || wanted.for_each(|name| self.table.read_ahead(name))).0
    }

    pub fn table(&self) -> &Table<'s> {
        &self.table
    }

    /// The bodies of the project. Each is lowered once, for all obligations.
    pub fn codes(&self) -> Codes<'_> {
        Codes::cached(&self.table, &self.lowered)
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        let of_policies = self.policies.iter().flat_map(|(policy, _)| policy.warnings());
        self.table.warnings().iter().cloned().chain(of_policies).collect()
    }

    /// The name and place of each obligation, in a stable order.
    pub fn obligations(&self) -> Vec<(String, Span)> {
        self.policies.iter().flat_map(|(policy, _)| policy.list()).collect()
    }

    /// The obligation at this index, with only the code that it can reach. If that is not done
    /// by the deadline, its goal is one that cannot be decided, and says so.
    pub fn lower(&self, index: usize, deadline: Instant) -> Result<Obligation, Diagnostic> {
        let missing = || Diagnostic::general("there is no such obligation");
        let (policy, index) = self.find(index).ok_or_else(missing)?;
        policy.lower(self.codes(), index, deadline)
    }

    /// The observer of the obligation at this index, if that is one of a RIFL policy.
    pub fn observer(&self, index: usize) -> Option<hushflow_rifl::Observer<'_>> {
        match self.find(index)? {
            (Obligations::Rifl(policy), index) => Some(policy.observer(self.codes(), index)),
            (Obligations::Jml(_), _) => None,
        }
    }

    /// The Java class `name`, which makes the runs of a witness against the obligation at this index.
    pub fn replay(&self, index: usize, witness: &Witness, title: &str, name: &str) -> Replay {
        let stage = self
            .find(index)
            .and_then(|(policy, index)| policy.stage(&self.codes(), index, witness.goal));
        replay::write(&self.table, stage, witness, title, name)
    }

    fn find(&self, mut index: usize) -> Option<(&Obligations, usize)> {
        for (policy, count) in &self.policies {
            if index < *count {
                return Some((policy, index));
            }
            index -= count;
        }
        None
    }
}
