//! Internal to Hushflow, with no stable interface: the untrusted search for proofs and witnesses.

pub mod witness;
