//! Internal to Hushflow, with no stable interface: sorts, values and hash-consed terms.
//!
//! The kernel trusts all of this crate. It does no I/O.

mod evaluate;
mod normal;
mod op;
mod sort;
mod substitute;
mod term;
mod value;

pub use evaluate::{MAX_INT_BITS, MAX_TEXT_LENGTH};
pub use normal::Linear;
pub use op::{Attribute, Binder, Op};
pub use sort::{Scalar, Sort};
pub use substitute::Substitution;
pub use term::{Arguments, Head, Lineage, Moment, Native, Signature, Term, Terms};
pub use value::{Object, Text, Value};

/// Runs `step` with room on the stack. Every function that recurses on input goes through it.
pub fn deep<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 * 1024, 8 * 1024 * 1024, step)
}
