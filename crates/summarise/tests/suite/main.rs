//! The kernel accepts what is inferred, and no claim by which a sink sees less than it can.
#![expect(clippy::unwrap_used, reason = "a test's helper fails by panicking")]

mod generate;
mod malformed;
mod mutants;
mod reference;
