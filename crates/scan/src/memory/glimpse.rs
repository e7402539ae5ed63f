//! The findings after an edit that other files cannot see, long before the summaries are inferred anew.
//!
//! The last scan's class table, flow program and routes are brought up to date near the edit. That
//! proves nothing, so a sink is at best pending. A leak has its replayed runs, as ever.

use std::sync::{Arc, LazyLock};

use hushflow_flow::{ProcedureId, Program};
use hushflow_ir::Sources;
use hushflow_java_flow::{Legend, Library, relink};
use hushflow_java_lower::{Cache, Codes};
use hushflow_java_types::resolve::Table;
use hushflow_policy::Policy;
use hushflow_summarise::{Revised, revise};
use rustc_hash::FxHashSet;

use super::{Files, Guide, Inference, Memory, lock};
use crate::grounds::Grounds;
use crate::rules::Applied;
use crate::{Linked, Options, Scanned, secrets};

/// A table stands on these between scans.
static NO_SOURCES: LazyLock<Sources> = LazyLock::new(Sources::default);

/// A whole scan's work, with the edits since.
pub(super) struct Workbench {
    files: Arc<Files>,
    table: Table<'static>,
    cache: Cache,
    linked: (Program, Legend),
    /// That of the whole scan.
    inference: Arc<Inference>,
    /// The procedures of the files that have been edited, and those among them that have changed.
    near: FxHashSet<ProcedureId>,
    changed: FxHashSet<ProcedureId>,
}

impl Memory {
    /// Takes over from a whole scan.
    pub(crate) fn keep(
        &self,
        files: Arc<Files>,
        (table, cache): (Table, Cache),
        legend: Legend,
        inference: Arc<Inference>,
    ) {
        let steps: usize = inference.program.procedures.iter().map(|it| it.steps.len()).sum();
        let workbench = (steps >= self.least_glimpsed).then(|| Workbench {
            files,
            table: table.with_sources(&NO_SOURCES),
            cache,
            linked: (Program::clone(&inference.program), legend),
            inference,
            near: FxHashSet::default(),
            changed: FxHashSet::default(),
        });
        let _earlier = std::mem::replace(&mut *lock(&self.workbench), workbench);
    }

    /// `None` if there is no edit, or other files can see it, or it reaches too far.
    pub(crate) fn glimpse(
        &self,
        files: &Arc<Files>,
        sources: &Sources,
        policy: &Policy,
        options: &Options,
    ) -> Option<Scanned> {
        let mut kept = lock(&self.workbench);
        let earlier = kept.as_ref()?.files.clone();
        let edits = files.edits_since(&earlier, sources).filter(|it| !it.is_empty())?;
        let Workbench { table, cache, linked, inference, mut near, mut changed, .. } =
            kept.take()?;
        let mut table = table.with_sources(sources);
        edits.iter().try_for_each(|it| table.renew(it.unit))?;
        let texts: Vec<_> = edits.iter().map(|it| (it.unit.file, it.old_text)).collect();
        cache.forget(&table, &texts.iter().map(|it| it.0).collect::<Vec<_>>());
        let (codes, rules) = (&Codes::cached(&table, &cache), &Applied::new(&table, policy).ok()?);
        let relinked = relink(codes, Library::shipped().as_ref().ok()?, rules, linked, &texts);
        let (program, legend) = (relinked.program, relinked.legend);
        near.extend(relinked.near);
        changed.extend(relinked.changed);

        let (unread, decisions) = (&files.unread(), Some(&files.decisions));
        let linked = Linked {
            codes,
            rules,
            program: &program,
            legend: &legend,
            unread,
            stored: &[],
            decisions,
        };
        let decide = |guide, taints, calls| {
            let grounds = Grounds::Guessed { earlier: &inference, taints, calls };
            linked.decide(grounds, guide, &secrets::declared(&table, rules), options).ok()
        };
        let revised = match changed.is_empty() {
            true => None,
            false => Some(revise(inference.as_earlier(), &program, &changed, &near)?),
        };
        let revised =
            revised.map(|Revised { routes, taints, calls }| (Guide::from(routes), taints, calls));
        let scanned = match &revised {
            None => decide(&inference.guide, None, &[]),
            Some((guide, taints, calls)) => decide(guide, Some(taints), calls),
        };
        let (files, table) = (files.clone(), table.with_sources(&NO_SOURCES));
        *kept = Some(Workbench {
            files,
            table,
            cache,
            linked: (program, legend),
            inference,
            near,
            changed,
        });
        scanned
    }
}
