//! Why a sink is secure, and why a statement is not read.

use hushflow_flow::{Procedure, SinkId, Step, Var};
use hushflow_ir::{Diagnostic, ProofLine};
use hushflow_java_flow::{Basis, Note, Owner, Sink, What};
use hushflow_java_lower::{StmtKind, walk};
use rustc_hash::FxHashSet;

use crate::Analysis;
use crate::rules::matching::declared;
use crate::secrets::owner_name;

fn writes(step: &Step, var: Var) -> bool {
    match step {
        Step::Flow { to, .. } | Step::When { to, .. } | Step::Load { to, .. } => *to == var,
        Step::Call(call) => call.result == Some(var) || call.thrown == Some(var),
        _ => false,
    }
}

/// The steps that feed the sink, in order, and all that they read.
fn feeding(procedure: &Procedure, sink: usize) -> (Vec<usize>, FxHashSet<Var>) {
    let mut waiting: Vec<Var> = procedure.steps[sink].inputs().collect();
    let (mut steps, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some(var) = waiting.pop() {
        if seen.insert(var) {
            for (at, step) in procedure.steps.iter().enumerate().filter(|it| writes(it.1, var)) {
                steps.push(at);
                waiting.extend(step.inputs());
            }
        }
    }
    steps.sort_unstable();
    (steps, seen)
}

impl Analysis<'_> {
    /// The rule that clears a sink and, if `is_detailed`, each premise of it in the sink's method.
    pub fn explain(&self, id: SinkId, sink: &Sink, is_detailed: bool) -> Vec<ProofLine> {
        let line = |depth, rule: &str, sequent, span| ProofLine {
            depth,
            rule: rule.to_owned(),
            sequent,
            span,
        };
        let claim = match self.may_be_reached(id) {
            true => format!(
                "in each summary of `{}`, what it writes depends on no secret that it may not see",
                owner_name(self.table, &sink.owner)
            ),
            false => "no call from outside gets here".to_owned(),
        };
        let mut lines = vec![line(0, "summary", claim, Some(sink.span))];
        let is_sink = |step: &Step| matches!(step, Step::Sink { sink, .. } if *sink == id);
        let procedures =
            self.program.procedures.iter().zip(&self.legend.procedures).filter(|_| is_detailed);
        for (procedure, (_, notes)) in procedures.filter(|it| it.1.0.as_ref() == Some(&sink.owner))
        {
            let ends = procedure.steps.iter().enumerate().filter(|it| is_sink(it.1));
            for (steps, read) in ends.map(|(at, _)| feeding(procedure, at)) {
                let names = sink.owner.method().filter(|_| matches!(sink.owner, Owner::Method(_)));
                for (index, name) in
                    names.iter().flat_map(|&it| &self.table.signature(it).names).enumerate()
                {
                    let claim = || format!("no caller passes a secret as `{name}`");
                    lines.extend(
                        read.contains(&Var::parameter(2 + index))
                            .then(|| line(1, "call", claim(), None)),
                    );
                }
                for note in
                    steps.into_iter().map(|at| &notes[at]).filter(|it| it.span != Some(sink.extent))
                {
                    let premise =
                        self.premise(note).filter(|it| lines.iter().all(|old| old.sequent != it.1));
                    lines.extend(premise.map(|(rule, claim)| line(1, rule, claim, note.span)));
                }
            }
        }
        lines
    }

    fn premise(&self, note: &Note) -> Option<(&'static str, String)> {
        Some(match note.what {
            What::Field(field) => {
                ("heap", format!("no secret from `{}` shows here", self.table.field_name(field)))
            }
            What::Call(method) => (
                "call",
                format!(
                    "no secret from `{}` shows here, by its summary",
                    self.short_name(declared(self.table, method))
                ),
            ),
            What::Library(invoked, basis) => {
                let by = if basis == Basis::Default {
                    "the default for unknown calls"
                } else {
                    "its summary"
                };
                (
                    "library",
                    format!("`{}` passes no secret on to here, by {by}", self.short_name(invoked)),
                )
            }
            _ => return None,
        })
    }

    pub fn untyped(&self, sink: &Sink) -> Diagnostic {
        let mut cause = Diagnostic::at(sink.span, "this statement cannot be typed");
        let code = sink.owner.code(self.codes);
        code.iter().for_each(|code| {
            walk(&code.body, &mut |statement| match &statement.kind {
                StmtKind::Unsupported(own) if statement.span == sink.span => {
                    cause = (**own).clone()
                }
                _ => {}
            })
        });
        cause
    }
}
