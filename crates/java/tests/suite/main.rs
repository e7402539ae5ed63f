//! The tests of the Java front end.

mod loading;
mod semantics;
