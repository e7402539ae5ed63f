//! The goal that stands in where no program could be built.

use std::sync::Arc;

use hushflow_ir::{Claim, Diagnostic, Flow, Goal, Observer, Program, Span, StmtKind};

use crate::OutOfTime;

/// A goal with no proof and no witness.
pub fn undecidable(cause: Diagnostic, span: Span) -> Goal {
    let body = vec![StmtKind::Unsupported(cause.into()).at(span)];
    let observer = Arc::new(Observer { level: "low".to_owned(), ..Observer::default() });
    let claim = Claim::Flow(Flow { observer, outputs: Vec::new(), fields: Vec::new() });
    Goal { program: Arc::new(Program { body, ..Program::default() }), claim }
}

impl OutOfTime {
    /// What stands in for the goals that were not built.
    pub fn goal(self, span: Span) -> Goal {
        let cause = Diagnostic::at(span, "time ran out while reading the code that this can reach");
        undecidable(cause.with_help("raise `--timeout`"), span)
    }
}
