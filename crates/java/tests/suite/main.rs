//! The tests of the Java front end.

mod semantics;
