//! Internal to Hushflow, with no stable interface: an SMT solver as a child process.
