//! The tests of the Java front end.

mod jvm;
mod loading;
mod policies;
mod semantics;
