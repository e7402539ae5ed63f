//! The Java files of one command, with the obligations that their policies give.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use hushflow_ir::{
    Claim, Diagnostic, FileId, Flow, Goal, Obligation, Observer, Program, Sources, Span, StmtKind,
    Witness,
};
use rayon::prelude::*;

use crate::jml::Contracts;
use crate::lower::OutOfTime;
use crate::replay::{self, Replay, Stage};
use crate::resolve::{Models, Table};
use crate::{library, rifl, syntax};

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
    fn lower(
        &self,
        table: &Table,
        index: usize,
        deadline: Instant,
    ) -> Result<Obligation, Diagnostic>;
    /// One goal of an obligation, for a replay.
    fn stage(&self, table: &Table, index: usize, goal: usize) -> Option<Stage>;
}

/// A goal with no proof and no witness.
pub(crate) fn undecidable(cause: Diagnostic, span: Span) -> Goal {
    let body = vec![StmtKind::Unsupported(cause.into()).at(span)];
    let observer = Arc::new(Observer { level: "low".to_owned(), ..Observer::default() });
    let claim = Claim::Flow(Flow { observer, outputs: Vec::new(), fields: Vec::new() });
    Goal { program: Arc::new(Program { body, ..Program::default() }), claim }
}

impl OutOfTime {
    /// What stands in for the goals that were not built.
    pub(crate) fn goal(self, span: Span) -> Goal {
        let cause = Diagnostic::at(span, "time ran out while reading the code that this can reach");
        undecidable(cause.with_help("raise `--timeout`"), span)
    }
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
        policy.lower(&self.table, index, deadline)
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
