//! Real solvers, solvers that misbehave, and the reader of their replies.
#![expect(clippy::unwrap_used, reason = "a test's helper fails by panicking")]

#[cfg(target_os = "linux")]
mod mocks;
mod replies;
mod solvers;

use std::time::{Duration, Instant};

fn within(milliseconds: u64) -> Instant {
    Instant::now() + Duration::from_millis(milliseconds)
}

/// A deadline that no test should reach.
fn patiently() -> Instant {
    within(60_000)
}
