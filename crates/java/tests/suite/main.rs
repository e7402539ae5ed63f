//! The tests of the Java front end.

#![cfg(test)]

mod jvm;
mod loading;
mod policies;
mod semantics;
