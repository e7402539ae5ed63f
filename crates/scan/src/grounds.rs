//! What the sinks are decided by.

use hushflow_flow::{ProcedureId, Program, SinkId, Summaries, Taint};
use hushflow_kernel::Clearance;
use rustc_hash::FxHashMap;

use crate::Analysis;
use crate::memory::{Checked, Inference};

/// The caller, its step and the callee.
pub type Called = (ProcedureId, usize, ProcedureId);

#[derive(Clone, Copy)]
pub enum Grounds<'a> {
    Checked(&'a Checked),
    /// An earlier program's summaries, with the taints and calls that an edit seems to have brought.
    Guessed {
        earlier: &'a Inference,
        taints: Option<&'a FxHashMap<ProcedureId, Vec<Taint>>>,
        calls: &'a [Called],
    },
}

impl<'a> Grounds<'a> {
    /// Without one, no sink is secure.
    pub fn clearance(self) -> Option<&'a Clearance> {
        if let Grounds::Checked(checked) = self { Some(&checked.clearance) } else { None }
    }

    /// They have the calls that are made, but for these further ones.
    pub fn summaries(self) -> (&'a Summaries, &'a [Called]) {
        match self {
            Grounds::Checked(checked) => (&checked.summaries, &[]),
            Grounds::Guessed { earlier, calls, .. } => (&earlier.checked.summaries, calls),
        }
    }

    /// What each variable of a procedure may depend on, if that is known.
    pub fn taints(self, program: &Program, id: ProcedureId) -> Option<&'a [Taint]> {
        match self {
            Grounds::Checked(checked) => Some(checked.taints(program, id)),
            Grounds::Guessed { earlier, taints, .. } => {
                let is_same =
                    earlier.program.procedures.get(id.0 as usize) == Some(program.procedure(id));
                let revised = taints.and_then(|it| it.get(&id)).map(Vec::as_slice);
                revised.or_else(|| is_same.then(|| earlier.checked.taints(&earlier.program, id)))
            }
        }
    }
}

impl Analysis<'_> {
    /// All that the sink's values may depend on.
    pub fn seen(&self, id: SinkId) -> Taint {
        let routed = || {
            let secrets = self.secrets.at_sink.get(&id).into_iter().flatten();
            secrets.fold(Taint::CLEAN, |all, it| all | Taint::secret(it.1))
        };
        self.grounds.clearance().map_or_else(routed, |it| it.seen(id))
    }

    pub fn may_be_reached(&self, id: SinkId) -> bool {
        self.grounds
            .clearance()
            .map_or_else(|| self.seen(id).is_secret(), |it| it.may_be_reached(id))
    }
}
