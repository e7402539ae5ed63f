//! Internal to Hushflow, with no stable interface: the Java, JML and RIFL front end.

pub mod library;
