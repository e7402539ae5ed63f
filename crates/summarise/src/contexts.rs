//! Which calls and which objects are told apart. Any choice is sound, and this one is only precise.
//!
//! Calls differ by their receiver and by the taints of their arguments. A short procedure that
//! passes objects on, such as a factory or a helper that fills a builder, also differs by its last
//! callers. An object is named by the step that makes it, with that context and its receiver's name.

use hushflow_flow::{Object, ProcedureId, Taint};
use smallvec::SmallVec;

/// A call in the text: the procedure and the step.
pub type Caller = (ProcedureId, u32);

/// The last caller, and the first of an unbroken chain of procedures that pass objects on.
pub type Callers = [Option<Caller>; 2];

/// Those of the parameters that have one, each with its index.
pub type Taints = SmallVec<[(u32, Taint); 1]>;

/// How many combinations of taints are told apart, for one receiver and caller.
pub const MOST_VARIANTS: u8 = 2;

/// Sizes of classes, in steps. One that is more than middling has as many objects as fit the last.
const SMALL_CLASS: usize = 150;
const MIDDLING_CLASS: usize = 500;
const STEPS_PER_CLASS: usize = 1000;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    pub procedure: ProcedureId,
    pub receiver: Option<Object>,
    pub callers: Callers,
    pub taints: Taints,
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
    /// A class with much code has few objects.
    Lean,
    /// Calls differ by no caller, and objects by no receiver.
    Coarse,
    /// Calls differ by no receiver either.
    Coarsest,
}

impl Grain {
    pub const ALL: [Grain; 4] = [Grain::Fine, Grain::Lean, Grain::Coarse, Grain::Coarsest];

    /// How many objects may meet in one place before further ones are merged.
    pub fn crowd(self) -> Option<usize> {
        match self {
            Grain::Fine | Grain::Lean => None,
            Grain::Coarse => Some(16),
            Grain::Coarsest => Some(2),
        }
    }

    /// How many objects, beside the shared one, a class with so many steps may have.
    pub fn allowance(self, size: usize) -> usize {
        match self {
            Grain::Fine => usize::MAX,
            Grain::Lean if size <= MIDDLING_CLASS => usize::MAX,
            Grain::Lean => STEPS_PER_CLASS / size,
            Grain::Coarse | Grain::Coarsest if size == 0 => usize::MAX,
            Grain::Coarse | Grain::Coarsest => 0,
        }
    }

    /// Whether the objects of a class with so many steps differ by the receiver that makes them.
    pub fn tells_owners(self, size: usize) -> bool {
        self == Grain::Fine || (self == Grain::Lean && size <= SMALL_CLASS)
    }

    /// The callers of a procedure that passes objects on.
    pub fn callers(self, site: Caller, earlier: Callers, has_receiver: bool) -> Callers {
        match self {
            Grain::Fine | Grain::Lean => {
                [Some(site), earlier[1].or(earlier[0]).filter(|it| !has_receiver && it.0 != site.0)]
            }
            Grain::Coarse | Grain::Coarsest => [None; 2],
        }
    }
}
