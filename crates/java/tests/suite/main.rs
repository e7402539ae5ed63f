//! The tests of the Java front end.

#![cfg(test)]

mod bodies;
mod jvm;
mod linking;
mod loading;
mod lombok;
mod policies;
mod semantics;

fn far_deadline() -> std::time::Instant {
    std::time::Instant::now() + std::time::Duration::from_secs(3600)
}
