//! Internal to Hushflow, with no stable interface.
//!
//! JML contracts as policies. Each flow clause of a method is one obligation.
//!
//! `syntax` parses, `specs` attaches annotations to declarations, `translate` gives expressions
//! their meaning, and `obligation` builds the program that calls the method. While that program
//! is lowered, `session` answers for the annotations that the code runs into. `frame` builds a
//! second program, on which `assignable` is checked.

mod assumed;
mod contracts;
mod effects;
mod frame;
mod harness;
mod initialisers;
mod items;
mod obligation;
mod reach;
mod session;
mod specs;
mod statements;
mod syntax;
mod translate;
mod watch;

pub use contracts::Contracts;
