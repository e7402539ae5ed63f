//! The concrete interpreter, and the judge that says whether its runs break a claim.
//!
//! A `leak` of `check` rests on this module alone. Whatever it cannot compute for certain is carried
//! as an unknown value, which decides no branch and shows no difference.

mod datum;
mod environment;
mod evaluate;
mod execute;
mod judge;
mod keys;
mod machine;
mod observe;
mod quantifier;
mod roots;
mod script;

pub use environment::{Environment, Notice, Slot};
pub use judge::{Difference, Violation, judge};
pub use machine::{Event, Limits, Machine, Stop};
pub use observe::{Entry, Observation};
