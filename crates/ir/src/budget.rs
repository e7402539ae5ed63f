//! Work, counted in steps, so that an answer does not depend on the machine or on its load.
//!
//! A step is about one statement of the interpreter, or one unit of Z3's resource count.

use std::cell::Cell;
use std::time::Instant;

/// Counts the steps of one task. Its deadline is a backstop, and no part of any budget.
#[derive(Debug)]
pub struct Meter {
    spent: Cell<u64>,
    deadline: Instant,
}

impl Meter {
    pub fn new(deadline: Instant) -> Meter {
        Meter { spent: Cell::new(0), deadline }
    }

    /// The next this many steps.
    pub fn budget(&self, steps: u64) -> Budget<'_> {
        Budget { meter: self, end: self.spent.get().saturating_add(steps) }
    }

    /// Only the deadline ends this one.
    pub fn unlimited(&self) -> Budget<'_> {
        self.budget(u64::MAX)
    }

    pub fn is_late(&self) -> bool {
        Instant::now() >= self.deadline
    }
}

/// Leave to work until a meter shows some count. Steps spent under one budget count against all.
#[derive(Clone, Copy, Debug)]
pub struct Budget<'m> {
    meter: &'m Meter,
    end: u64,
}

impl<'m> Budget<'m> {
    pub fn meter(self) -> &'m Meter {
        self.meter
    }

    pub fn left(self) -> u64 {
        self.end.saturating_sub(self.meter.spent.get())
    }

    pub fn spend(self, steps: u64) {
        self.meter.spent.set(self.meter.spent.get().saturating_add(steps));
    }

    /// This part of what is left.
    pub fn share(self, part: f64) -> Budget<'m> {
        self.at_most((self.left() as f64 * part) as u64)
    }

    pub fn at_most(self, steps: u64) -> Budget<'m> {
        self.meter.budget(self.left().min(steps))
    }

    /// Whether the steps or the time have run out.
    pub fn is_spent(self) -> bool {
        self.left() == 0 || self.is_late()
    }

    pub fn is_late(self) -> bool {
        self.meter.is_late()
    }

    pub fn deadline(self) -> Instant {
        self.meter.deadline
    }
}
