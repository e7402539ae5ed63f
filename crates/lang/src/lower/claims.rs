//! The obligations of `ensures` and `prove`: one goal for each leaf of the peeled formula.

use std::sync::Arc;

use hushflow_ir::{
    Block, Claim, Flow, Goal, Obligation, ObligationKind, Observer, Program, Span, Start, VarId,
};
use hushflow_logic::deep;

use super::assertions::Assertion;
use super::{Lowering, length};
use crate::Result;
use crate::syntax::Clause;

/// The way from the root of an assertion to one of its parts.
struct Path {
    span: Span,
    base: Arc<Program>,
    /// The source behind a copy of `base` with all statements of the claim.
    bytes: usize,
    statements: Block,
    quantified: Vec<VarId>,
    /// `base` with the statements and inputs so far, if that has been built.
    program: Option<Arc<Program>>,
}

impl<'s> Lowering<'s> {
    /// `prove φ`: a claim about the empty program, started in any state.
    pub(super) fn validity(&mut self, clause: &Clause<'s>) -> Result<Obligation> {
        let (variables, allocations) = (self.program.variables.len(), self.allocations);
        let assertion = self.assertion(&clause.term, false)?;
        let bytes = self.program.variables.len() + self.program.functions.len();
        self.repeat(bytes, clause.span)?;
        let mut base = self.program.clone();
        make_inputs(&mut base, &self.declared);
        // No other program needs this claim's helper variables.
        self.program.variables.truncate(variables);
        self.allocations = allocations;
        self.claim(clause.span, assertion, Arc::new(base), bytes)
    }

    /// The assertion holds after each run of `base`, which was lowered from `bytes` of source.
    pub(super) fn claim(
        &mut self,
        span: Span,
        assertion: Assertion,
        base: Arc<Program>,
        bytes: usize,
    ) -> Result<Obligation> {
        let mut path = Path {
            span,
            program: Some(base.clone()),
            base,
            bytes: bytes + length(span),
            statements: Vec::new(),
            quantified: Vec::new(),
        };
        let mut goals = Vec::new();
        self.goals(assertion, &mut path, &mut goals)?;
        Ok(Obligation {
            name: self.spelling(span),
            span,
            kind: ObligationKind::Claim,
            goals,
            side_checks: Vec::new(),
        })
    }

    fn goals(&mut self, assertion: Assertion, path: &mut Path, into: &mut Vec<Goal>) -> Result<()> {
        let (statements, quantified) = (path.statements.len(), path.quantified.len());
        let inner = match assertion {
            Assertion::Holds(formula) => {
                into.push(Goal { program: self.program_at(path)?, claim: Claim::Holds(formula) });
                return Ok(());
            }
            Assertion::Deps(item, variables) => {
                let program = self.program_at(path)?;
                let observer = Arc::new(observer(&program, &variables, &path.quantified));
                let flow = Flow { observer, outputs: vec![item], fields: Vec::new() };
                into.push(Goal { program, claim: Claim::Flow(flow) });
                return Ok(());
            }
            Assertion::All(parts) => {
                return parts
                    .into_iter()
                    .try_for_each(|part| deep(|| self.goals(part, path, into)));
            }
            Assertion::Forall(variable, inner) => {
                path.quantified.push(variable);
                inner
            }
            Assertion::After(block, inner) => {
                path.statements.extend(block);
                inner
            }
        };
        let outer = path.program.take();
        deep(|| self.goals(*inner, path, into))?;
        path.statements.truncate(statements);
        path.quantified.truncate(quantified);
        path.program = outer;
        Ok(())
    }

    fn program_at(&mut self, path: &mut Path) -> Result<Arc<Program>> {
        if let Some(program) = &path.program {
            return Ok(program.clone());
        }
        self.repeat(path.bytes, path.span)?;
        let mut program = Program::clone(&path.base);
        program.body.extend_from_slice(&path.statements);
        make_inputs(&mut program, &path.quantified);
        Ok(path.program.insert(Arc::new(program)).clone())
    }
}

fn make_inputs(program: &mut Program, variables: &[VarId]) {
    for variable in variables {
        program.variables[variable.0 as usize].start = Start::Input;
    }
}

/// Who knows the variables of a `deps`. A quantified variable has one value for both runs.
fn observer(program: &Program, named: &[VarId], quantified: &[VarId]) -> Observer {
    let names: Vec<&str> = named.iter().map(|&id| program.variable(id).name.as_str()).collect();
    let known = named.iter().chain(quantified).copied();
    Observer {
        level: format!("{{{}}}", names.join(", ")),
        visible: known.filter(|&id| program.variable(id).start == Start::Input).collect(),
        releases: Vec::new(),
    }
}
