//! Internal to Hushflow, with no stable interface: the Java, JML and RIFL front end.

pub mod constant;
mod jml;
pub mod library;
pub mod lower;
pub mod operator;
mod project;
mod replay;
pub mod resolve;
mod rifl;
pub mod syntax;
pub mod typing;

pub use project::{Options, Project};
pub use replay::Replay;
pub use resolve::{Models, add_models};
