//! Real solvers, solvers that misbehave, and the reader of their replies.
#![expect(clippy::unwrap_used, reason = "a test's helper fails by panicking")]

#[cfg(target_os = "linux")]
mod mocks;
mod replies;
mod solvers;

use std::time::{Duration, Instant};

use hushflow_smt::Limit;

fn within(milliseconds: u64) -> Limit {
    Limit { steps: u64::MAX, deadline: Instant::now() + Duration::from_millis(milliseconds) }
}

/// A limit that no test should reach.
fn patiently() -> Limit {
    within(120_000)
}
