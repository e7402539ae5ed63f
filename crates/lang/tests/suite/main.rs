//! Tests of the `.hf` front end: text in, IR or error out.

#![cfg(test)]

mod errors;
mod fuzz;
mod limits;
mod meaning;
mod obligations;

use hushflow_ir::{Diagnostic, Sources};
use hushflow_lang::{Unit, lower};

fn try_lower(text: &str) -> Result<Unit, Diagnostic> {
    let mut sources = Sources::default();
    let file = sources.add("test.hf", text);
    lower(&sources, file)
}

fn unit(text: &str) -> Unit {
    try_lower(text).unwrap_or_else(|error| panic!("{text:.300}\nwas refused: {error:?}"))
}

fn error(text: &str) -> Diagnostic {
    try_lower(text).err().unwrap_or_else(|| panic!("{text:.300}\nwas accepted"))
}
