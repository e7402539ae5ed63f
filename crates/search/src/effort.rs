//! How much work an obligation gets. It is counted in steps, and so is the same on any machine.

/// A few seconds of one core.
const FULL_STEPS: f64 = 20e6;
/// A few tenths of a second.
const CHEAP_STEPS: f64 = 2e6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effort {
    pub(crate) steps: u64,
    pub(crate) is_cheap: bool,
}

impl Effort {
    /// Every rung of the ladder, with `factor` times the usual steps.
    pub fn full(factor: f64) -> Effort {
        Effort { steps: (FULL_STEPS * factor) as u64, is_cheap: false }
    }

    /// For one of many small obligations: it looks for a witness first, and gives up early.
    pub fn cheap(factor: f64) -> Effort {
        Effort { steps: (CHEAP_STEPS * factor) as u64, is_cheap: true }
    }

    /// How many times the usual steps it allows.
    pub fn factor(self) -> f64 {
        self.steps as f64 / if self.is_cheap { CHEAP_STEPS } else { FULL_STEPS }
    }

    /// This part of the steps, for work that changes no verdict.
    pub(crate) fn part(self, part: f64) -> u64 {
        (self.steps as f64 * part) as u64
    }
}
