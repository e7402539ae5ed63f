//! From the syntax of a body to a typed tree, in which names, overloads and conversions are settled.
//!
//! A body is typed once, when some obligation first reaches it. A statement in which something is
//! not certain comes after an `Inexact`. One that is no Java becomes `Unsupported`. Either way the
//! rest of the body stays usable.

mod bodies;
mod calls;
mod completion;
mod conditionals;
mod conversions;
mod creation;
mod exceptions;
mod expressions;
mod fixed;
mod functions;
mod inference;
mod loops;
mod missing;
mod names;
mod operators;
mod overloads;
mod patterns;
mod references;
mod roughness;
mod statements;
mod switches;
mod tree;
mod typer;
mod unknown_members;

pub use bodies::{Body, Hidden};
pub use tree::*;
pub use typer::Typer;
