//! Tests of the interpreter and the judge, on programs built in the IR.

#![cfg(test)]

mod build;
mod judge;
mod machine;
mod sorts;
