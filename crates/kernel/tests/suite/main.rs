//! For each rule, steps that the kernel accepts and near misses that it rejects.

#![allow(clippy::unwrap_used, clippy::expect_used, reason = "a test fails by panicking")]

mod bench;
mod encoding;
mod goals;
mod loops;
mod rules;
mod slices;
mod transcripts;
