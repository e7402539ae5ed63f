//! The normal form of a term has the term's value.

#![allow(clippy::unwrap_used, clippy::panic, reason = "a test fails by panicking")]

mod classes;
mod random;
mod texts;
