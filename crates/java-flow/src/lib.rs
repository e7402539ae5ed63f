//! Internal to Hushflow, with no stable interface: all methods of a project, linked into one flow
//! program.
//!
//! `body` keeps the dependencies of each lowered method, and `library` those of each call with no
//! source. `generated` writes the procedures that no source has: what outside code does, and what
//! it means to print, compare or hand over an object. `link` numbers what they name, and `dispatch`
//! fills the classes' tables.
//!
//! All of this is trusted: it may add a dependency that no run has, and must leave none out.

mod body;
mod builder;
mod dispatch;
mod generated;
mod legend;
mod library;
mod link;
mod released;
mod rules;
mod symbols;
mod types;
mod world;

pub use legend::{Basis, Legend, Note, Owner, Printed, Secret, SecretPlace, Sink, What};
pub use library::{Certain, Flow, Library, has_conversion};
pub use link::{Relinked, link, relink};
pub use rules::{Invoked, Mark, Release, Rules};
pub use symbols::Closure;
pub use world::is_managed;
