//! Checks sorts, and builds a file's program and obligations.

mod assertions;
mod claims;
mod flows;
mod invariants;
mod statements;
mod terms;

use std::sync::Arc;

use hushflow_ir::{Diagnostic, Program, Span, VarId};
use hushflow_logic::{Scalar, Sort};

use crate::lexer::spelling;
use crate::limits::MAX_REPEATED_BYTES;
use crate::scope::{Scope, add_variable};
use crate::syntax::{ClauseKind, File};
use crate::{Result, Unit};
use flows::Policy;
use terms::Place;

struct Lowering<'s> {
    text: &'s str,
    scope: Scope<'s>,
    program: Program,
    /// The declared variables and fields are the first of `program`.
    declared: Vec<VarId>,
    fields: Vec<VarId>,
    /// The quantified variables in scope, innermost last.
    bound: Vec<(&'s str, VarId)>,
    /// The counter that numbers new objects, once one needs it.
    allocations: Option<VarId>,
    /// The set of the objects made so far, if a quantifier must tell them from those still to come.
    made: Option<VarId>,
    /// Whether a function takes an object.
    tells_objects_apart: bool,
    /// Whether a `new` was among the statements lowered since this was last cleared.
    allocates: bool,
    /// How deep the statement being lowered lies in the IR.
    depth: usize,
    repeated_bytes: usize,
}

pub(crate) fn unit<'s>(text: &'s str, file: File<'s>) -> Result<Unit> {
    let mut lowering = Lowering::new(text, &file)?;
    let mut policy = Policy::default();
    let mut requires = Vec::new();
    for clause in &file.clauses {
        match &clause.kind {
            ClauseKind::Declassify { level, when } => {
                policy.releases.push(lowering.release(&clause.term, *level, when.as_ref())?);
            }
            ClauseKind::Observe { level } => {
                policy.observed.push(lowering.observation(&clause.term, *level)?);
            }
            ClauseKind::Requires => {
                requires.push((clause.span, lowering.formula(&clause.term, Place::Requires)?));
            }
            ClauseKind::Ensures | ClauseKind::Prove => {}
        }
    }
    let body = lowering.block(file.body)?;
    let allocates = lowering.allocates;

    // An `ensures` may add variables to the shared program, so that is sealed only after them.
    let mut ensures = Vec::new();
    for clause in file.clauses.iter().filter(|c| matches!(c.kind, ClauseKind::Ensures)) {
        ensures.push((clause.span, lowering.assertion(&clause.term, allocates)?));
    }
    let program = Arc::new(Program { requires, body, ..lowering.program.clone() });
    let mut obligations = Vec::new();
    for (span, assertion) in ensures {
        obligations.push(lowering.claim(span, assertion, program.clone(), text.len())?);
    }
    for clause in file.clauses.iter().filter(|c| matches!(c.kind, ClauseKind::Prove)) {
        obligations.push(lowering.validity(clause)?);
    }

    let flows = policy.flows(&lowering.scope, &program, allocates);
    let warnings = flows.add_to(&mut obligations).into_iter().collect();
    obligations.sort_by_key(|obligation| obligation.span);
    Ok(Unit { program, obligations, warnings, variables: lowering.declared })
}

impl<'s> Lowering<'s> {
    fn new(text: &'s str, file: &File<'s>) -> Result<Self> {
        let mut program = Program::default();
        let scope = Scope::new(&file.declarations, &mut program)?;
        let declared: Vec<VarId> = (0..).map(VarId).take(program.variables.len()).collect();
        let set = Sort::Map(Scalar::Object, Scalar::Bool);
        let made = (file.uses.new && file.uses.quantifier_over_objects)
            .then(|| add_variable(&mut program, "$exists", Span::default(), set));
        let mut parameters = program.functions.iter().flat_map(|function| &function.parameters);
        Ok(Lowering {
            text,
            scope,
            tells_objects_apart: parameters.any(|&sort| sort == Sort::OBJECT),
            fields: declared.iter().copied().filter(|&id| program.is_field(id)).collect(),
            declared,
            program,
            bound: Vec::new(),
            allocations: None,
            made,
            allocates: false,
            depth: 0,
            repeated_bytes: 0,
        })
    }

    /// Adds a variable that the file does not declare. Reports skip one whose name starts with `$`.
    fn helper(&mut self, name: &str, span: Span, sort: Sort) -> VarId {
        add_variable(&mut self.program, name, span, sort)
    }

    fn spelling(&self, span: Span) -> String {
        spelling(self.text, span)
    }

    /// Accounts for a copy of what was lowered from this much source.
    fn repeat(&mut self, bytes: usize, span: Span) -> Result<()> {
        self.repeated_bytes += bytes;
        if self.repeated_bytes <= MAX_REPEATED_BYTES {
            return Ok(());
        }
        let limit = MAX_REPEATED_BYTES >> 20;
        let message =
            format!("written out, the file would grow by more than the limit of {limit} MiB");
        Err(Diagnostic::at(span, message).with_help(
            "each goal of a claim repeats the statements before it, and each `new` sets every field",
        ))
    }
}

fn length(span: Span) -> usize {
    (span.end - span.start) as usize
}
