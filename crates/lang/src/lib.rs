//! Internal to Hushflow, with no stable interface: the `.hf` front end.
//!
//! `lexer` and `parser` turn text into `syntax`; `scope` and `levels` collect the declarations;
//! `lower` checks sorts and builds the program and its obligations. Nothing here proves anything.

mod levels;
mod lexer;
mod limits;
mod lower;
mod parser;
mod scope;
mod syntax;

use std::sync::Arc;

use hushflow_ir::{Diagnostic, FileId, Obligation, Program, Sources, VarId};

pub use limits::{MAX_DIGITS, MAX_LEVELS, MAX_NESTING};

type Result<T> = std::result::Result<T, Diagnostic>;

/// One `.hf` file in the IR.
#[derive(Clone, Debug)]
pub struct Unit {
    /// The file's statements. All flows share it.
    pub program: Arc<Program>,
    /// In the order of the file. There may be none.
    pub obligations: Vec<Obligation>,
    pub warnings: Vec<Diagnostic>,
    /// The declared variables and fields, in the order of the file.
    pub variables: Vec<VarId>,
}

/// Parses and checks a file, and stops at the first error.
pub fn lower(sources: &Sources, file: FileId) -> Result<Unit> {
    let text = &sources.file(file).text;
    stacker::grow(limits::STACK_BYTES, || lower::unit(text, parser::parse(text, file)?))
}
