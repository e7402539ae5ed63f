//! Internal to Hushflow, with no stable interface: the Java, JML and RIFL front end.

pub mod constant;
pub mod library;
pub mod operator;
pub mod resolve;
pub mod syntax;
pub mod typing;
