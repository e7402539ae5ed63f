//! Tests of the search for proofs and witnesses, on `.hf` programs.

#![cfg(test)]

mod effort;
mod witness;
