//! Internal to Hushflow, with no stable interface: what the names and expressions of Java mean.
//!
//! `resolve` is the class table, and `typing` makes a typed tree of each body.

pub mod resolve;
pub mod typing;
