//! Which calls and which objects are told apart. Any choice is sound, and this one is only precise.
//!
//! Calls differ by their receiver and by the taints of their arguments. A short procedure that
//! passes objects on, such as a factory or a helper that fills a builder, also differs by its last
//! callers. An object is named by the step that makes it, with that context and its receiver's name.

use hushflow_flow::{Object, ProcedureId, Taint};
use smallvec::SmallVec;

/// A call in the text: the procedure and the step.
pub type Caller = (ProcedureId, u32);

/// The last callers, innermost first.
pub type Callers = [Option<Caller>; 2];

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    pub procedure: ProcedureId,
    pub receiver: Option<Object>,
    pub callers: Callers,
    /// Of the parameters that have one, each with its index.
    pub taints: SmallVec<[(u32, Taint); 1]>,
}

/// Where an object is made.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Origin {
    pub step: Caller,
    pub callers: Callers,
    /// Whether a secret is at hand.
    pub is_tainted: bool,
}

/// How finely contexts are told apart. A coarser choice takes less work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grain {
    Fine,
    /// By no caller, and objects by no receiver.
    Coarse,
    /// As `Coarse`, and calls by no receiver.
    Coarsest,
}

impl Grain {
    pub const ALL: [Grain; 3] = [Grain::Fine, Grain::Coarse, Grain::Coarsest];

    /// The callers of a procedure that passes objects on.
    pub fn callers(self, site: Caller, earlier: Callers, has_receiver: bool) -> Callers {
        match self {
            Grain::Fine => [Some(site), earlier[0].filter(|it| !has_receiver && it.0 != site.0)],
            _ => [None; 2],
        }
    }
}
