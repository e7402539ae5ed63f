//! What the scans of one project keep for the next, so that an edit costs what it affects.
//!
//! Each thing is kept with all that it was computed from, and is used again only if that is the same.
//!
//! | Kept | While these stay |
//! | --- | --- |
//! | A file's syntax tree | Its text, and the list of files |
//! | The summaries and routes | The flow program |
//! | A search that found no runs | The way to the sink, all declarations, and each file whose code it ran |
//! | The prover's answer | The slice |
//!
//! Types, lowering and linking are done anew. Only a `glimpse` goes beyond this.

mod decisions;
mod files;
mod glimpse;
mod inference;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hushflow_ir::{FileId, Sources};

use crate::{Options, Scanned};

pub(crate) use decisions::Decisions;
pub(crate) use files::Files;
pub(crate) use inference::{Checked, Guide, Inference, Ways};

/// With fewer steps in its flow program, a project's summaries take no time worth saving.
const LEAST_GLIMPSED: usize = 20_000;

/// All scans that share one must have the same options for search. They may run at the same time.
pub struct Memory {
    files: Mutex<Arc<Files>>,
    inference: Mutex<Option<Arc<Inference>>>,
    workbench: Mutex<Option<glimpse::Workbench>>,
    least_glimpsed: usize,
}

impl Default for Memory {
    fn default() -> Memory {
        let (files, inference, workbench) = Default::default();
        Memory { files, inference, workbench, least_glimpsed: LEAST_GLIMPSED }
    }
}

/// The verdicts of a few sinks, ahead of the scan's own result. They may be shown twice: first as a
/// glimpse, in which a sink is [pending](hushflow_ir::scan::SinkFinding::is_pending) and never secure.
#[derive(Clone, Copy)]
pub struct Preview<'a> {
    pub options: &'a Options,
    pub show: &'a (dyn Fn(Scanned) + Sync),
}

impl Memory {
    pub(crate) fn read(&self, sources: &Sources, java: &[FileId]) -> Arc<Files> {
        let earlier = lock(&self.files).clone();
        let files = Arc::new(earlier.updated(sources, java));
        *lock(&self.files) = files.clone();
        files
    }
}

/// No value here is ever half written.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
