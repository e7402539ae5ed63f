//! Refuses Java, for as long as the Java front end has no `Project`.
#![allow(dead_code)]

use hushflow_ir::{Diagnostic, FileId, Obligation, Sources, Span};

pub struct Options {
    pub policy: Option<FileId>,
    pub entries: Vec<String>,
    pub observe_exceptions: bool,
}

pub struct Models;

pub fn add_models(_: &mut Sources) -> Models {
    Models
}

pub struct Project<'s>(&'s Sources);

impl<'s> Project<'s> {
    pub fn load(
        _: &'s Sources,
        _: Models,
        _: &[FileId],
        _: &Options,
    ) -> Result<Project<'s>, Vec<Diagnostic>> {
        Err(vec![refusal()])
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        Vec::new()
    }

    pub fn obligations(&self) -> Vec<(String, Span)> {
        Vec::new()
    }

    pub fn lower(&self, _: usize) -> Result<Obligation, Diagnostic> {
        Err(refusal())
    }
}

fn refusal() -> Diagnostic {
    Diagnostic::general("Java cannot be checked yet")
}
