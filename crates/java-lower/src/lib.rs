//! Internal to Hushflow, with no stable interface: each Java method, lowered once.
//!
//! [`Code`] settles Java's order of evaluation and its jumps, and names classes, fields and callees
//! by the symbols of the class table. It knows no policy and no other method, so one lowering
//! serves every obligation and the dependency summaries alike.

mod builder;
mod cache;
mod code;
mod expressions;
mod objects;
mod places;
mod statements;
mod walk;

pub use cache::{Cache, Codes};
pub use code::*;
pub use walk::walk;
