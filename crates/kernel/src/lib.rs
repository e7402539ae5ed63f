//! Internal to Hushflow, with no stable interface: the calculus, and the only maker of proofs.
