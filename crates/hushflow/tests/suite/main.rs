//! The command and the library, as their users meet them. `tests/cases.rs` has the verdicts.
#![expect(clippy::panic, clippy::unwrap_used, reason = "a test's helper fails by panicking")]

mod bad_input;
mod certificates;
mod check;
mod contracts;
mod deps;
mod effort;
mod forgery;
mod library;
mod payroll;
mod property;
mod replay;
mod run;
mod saved_files;
mod scan;
#[cfg(target_os = "linux")]
mod solvers;
mod support;
mod terminal;
mod tutorial;
