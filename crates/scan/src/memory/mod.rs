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
//! Types, lowering and linking are done anew. Only a [`Preview`] goes beyond this.

mod alignment;
mod callees;
mod decisions;
mod files;
mod inference;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hushflow_ir::{FileId, Sources};

use crate::{Options, Scanned};
pub(crate) use alignment::Alignment;
pub(crate) use decisions::Decisions;
pub(crate) use files::Files;
pub(crate) use inference::{Checked, Guide, Inference, Ways};

/// All scans that share one must have the same options for search. They may run at the same time.
#[derive(Default)]
pub struct Memory {
    files: Mutex<Arc<Files>>,
    inference: Mutex<Option<(Arc<Inference>, Arc<alignment::Likenesses>)>>,
}

/// The verdicts of a few sinks, ahead of the scan's own result.
///
/// If an edit only changes what sinks see, these rest on the earlier summaries. The kernel checks
/// those again and each leak is replayed, so no verdict is wrong. But the fresh inference that follows
/// may tell other calls apart, or take other routes.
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
