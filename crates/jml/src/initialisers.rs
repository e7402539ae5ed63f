//! Which classes a method may be the first to use. An inert one might as well be initialised already.

use std::sync::{Mutex, PoisonError};

use hushflow_ir::{Stmt, StmtKind};
use hushflow_java_link::{Emit, Heap, Linker, NoHooks};
use hushflow_java_types::resolve::ClassId;
use rustc_hash::FxHashMap;

/// Whether each class that was asked about is inert. All obligations share the answers.
#[derive(Default)]
pub struct Initialisers(Mutex<FxHashMap<ClassId, bool>>);

impl Initialisers {
    /// Whether no run can tell when the class is initialised.
    pub fn is_inert(&self, l: &Linker, class: ClassId) -> bool {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&is_inert) = known().get(&class) {
            return is_inert;
        }
        let mut fresh = Linker::new(l.codes, &NoHooks, Heap::Empty);
        (fresh.out.span, fresh.deadline) = (l.table.class(class).decl.span, l.deadline);
        fresh.out.program.body = fresh.block(|l| l.initialise(class));
        // If time is up, finishing the obligation's own program says so.
        let Ok(finished) = fresh.finish() else { return false };
        // The linker moves the initialisation of inert classes to the setup.
        let initialises = |statement: &Stmt| {
            matches!(statement.kind, StmtKind::Call { procedure, .. }
                if finished.initialised_by(procedure) == Some(class))
        };
        let is_inert = finished.program.setup.iter().any(initialises);
        known().insert(class, is_inert);
        is_inert
    }
}
