//! Refusing a precondition that no state meets.

use std::sync::Arc;

use hushflow_ir::{Budget, Claim, Diagnostic, Program};
use hushflow_kernel::Judgement::Holds;
use hushflow_kernel::{Execution, Focus, Oracle, Query, Sequent, Settings, by_cases, execute};
use hushflow_logic::Term;

use crate::{Options, witness};

/// A precondition that no state meets would make every claim hold.
pub fn check(
    program: &Arc<Program>,
    options: &Options,
    budget: Budget<'_>,
) -> Result<(), Diagnostic> {
    let Some(&(span, _)) = program.requires.first() else { return Ok(()) };
    if witness::meets_requires(program, budget.share(0.5)) {
        return Ok(());
    }
    let start = Arc::new(Program { body: Vec::new(), ..Program::clone(program) });
    let claim = Claim::Holds(hushflow_ir::Expr::TRUE);
    let Ok(mut execution) = execute(&start, &[&claim], Settings::default(), budget) else {
        return Ok(());
    };
    if execution.unsupported().is_none() && is_absurd(&mut execution, &mut options.oracle(), budget)
    {
        return Err(Diagnostic::at(span, "no state meets the precondition")
            .with_help("every program would pass under it; correct the `requires` clauses"));
    }
    Ok(())
}

fn is_absurd(execution: &mut Execution, oracle: &mut Oracle, budget: Budget<'_>) -> bool {
    let sequent = Sequent { given: execution.requires(), claim: Holds(Term::FALSE) };
    by_cases(&mut execution.terms, &[], sequent.given, Term::FALSE) || {
        let query = Query::refuting(execution, 0, &[], sequent, &Focus::default());
        matches!(oracle.probe(query.script(), budget.share(0.3)), Ok(hushflow_smt::Answer::Unsat))
    }
}
