//! What a value depends on.

use std::ops::{BitOr, BitOrAssign};

use serde::{Deserialize, Serialize};

/// Secrets that the same sinks may see share a label.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Label(u8);

/// Four sets of labels: those that the value's *content* depends on; those that its *identity*
/// depends on, which is whether it is null and which object it is; those that it is a *key* to; and
/// those that it has *in passing*. The heap keeps all but the last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Taint(u64);

/// What a step makes of a taint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Transfer {
    Nothing,
    /// The value is copied.
    Same,
    /// The result is computed from the value.
    Computed,
    /// So is its content, and it is never null.
    Content,
    /// The result is computed from the value's identity alone.
    Identity,
    /// The result is a key to what the value is a key to.
    Key,
    /// The result is what a library keeps under the value.
    Lookup,
    /// The result has in passing what the value depends on.
    Passing,
}

const WIDTH: u32 = 16;

impl Label {
    pub const COUNT: usize = WIDTH as usize;

    pub fn new(index: usize) -> Option<Label> {
        (index < Label::COUNT).then_some(Label(index as u8))
    }

    pub fn index(self) -> usize {
        self.0.into()
    }
}

impl Taint {
    pub const CLEAN: Taint = Taint(0);

    pub fn secret(label: Label) -> Taint {
        Taint(1 << label.0)
    }

    pub fn key(label: Label) -> Taint {
        Taint(1 << (2 * WIDTH) << label.0)
    }

    fn part(self, index: u32) -> u64 {
        (self.0 >> (index * WIDTH)) & ((1 << WIDTH) - 1)
    }

    /// Whether the value may differ with any secret.
    pub fn is_secret(self) -> bool {
        self.part(0) | self.part(1) | self.part(3) != 0
    }

    pub fn depends_on(self, label: Label) -> bool {
        (self.part(0) | self.part(1) | self.part(3)) >> label.0 & 1 == 1
    }

    /// Whether it depends on the label or is a key to it.
    pub fn has(self, label: Label) -> bool {
        self.depends_on(label) || self.part(2) >> label.0 & 1 == 1
    }

    pub fn keys(self) -> Taint {
        Taint(self.part(2) << (2 * WIDTH))
    }

    pub fn passing(self) -> Taint {
        Taint(self.part(3) << (3 * WIDTH))
    }

    /// What its content and its identity depend on.
    pub fn held(self) -> Taint {
        Taint(self.part(0) | self.part(1) << WIDTH)
    }

    /// What the heap keeps of it.
    pub fn stored(self) -> Taint {
        self.held() | self.keys()
    }

    pub fn covers(self, other: Taint) -> bool {
        other.0 & !self.0 == 0
    }

    pub fn through(self, transfer: Transfer) -> Taint {
        let both = |labels: u64| labels | labels << WIDTH;
        let passing = |labels: u64| labels << (3 * WIDTH);
        Taint(match transfer {
            Transfer::Nothing => 0,
            Transfer::Same => self.0,
            Transfer::Computed => both(self.part(0) | self.part(1)) | passing(self.part(3)),
            Transfer::Content => self.part(0) | self.part(1) | passing(self.part(3)),
            Transfer::Passing => passing(self.part(0) | self.part(1) | self.part(3)),
            Transfer::Identity => both(self.part(1)),
            Transfer::Key => self.keys().0,
            Transfer::Lookup => self.part(2),
        })
    }
}

impl BitOr for Taint {
    type Output = Taint;

    fn bitor(self, other: Taint) -> Taint {
        Taint(self.0 | other.0)
    }
}

impl BitOrAssign for Taint {
    fn bitor_assign(&mut self, other: Taint) {
        self.0 |= other.0;
    }
}
