//! Internal to Hushflow, with no stable interface: the .hf front end.
