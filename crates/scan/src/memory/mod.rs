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
//! Types, lowering and linking are done anew. Only [`Pace::Hasty`] goes beyond this.

mod alignment;
mod callees;
mod decisions;
mod files;
mod inference;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hushflow_ir::{FileId, Sources};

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// The result is that of a scan with no memory.
    Exact,
    /// If an edit only changes what sinks see, the earlier summaries are carried over. The kernel
    /// checks them and each leak is replayed, so no verdict is wrong. But a fresh inference may tell
    /// other calls apart or take other routes, so an exact scan should follow.
    Hasty,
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
