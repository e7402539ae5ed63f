//! `hushflow deps`: each output as a term over the inputs, and a minimal set that fixes it.

use std::collections::BTreeSet;
use std::sync::Arc;

use hushflow_ir::{
    Claim, Diagnostic, Flow, Goal, Item, Meter, Observer, Program, Release, Span, VarId,
};
use hushflow_kernel::{Execution, Settings, execute};
use hushflow_logic::Term;
use rayon::prelude::*;

use crate::{Options, advice, show};

const MAX_LENGTH: usize = 400;

#[derive(Clone, Debug)]
pub struct Dependencies {
    pub name: String,
    pub span: Span,
    pub term: String,
    /// The kernel proved that these and `released` fix the output, and found no proof without any
    /// one of them.
    pub inputs: Vec<String>,
    pub released: Vec<String>,
}

/// For each output, read at the program's end. Its releases may stand in for inputs.
pub fn dependencies(
    program: &Arc<Program>,
    outputs: &[(Item, Vec<Release>)],
    options: &Options,
) -> Result<Vec<Dependencies>, Diagnostic> {
    let all: Vec<_> =
        outputs.par_iter().map(|(item, releases)| of(program, item, releases, options)).collect();
    all.into_iter().collect()
}

fn of(
    program: &Arc<Program>,
    item: &Item,
    releases: &[Release],
    options: &Options,
) -> Result<Dependencies, Diagnostic> {
    let meter = Meter::new(options.deadline());
    let (mut oracle, budget) = (options.oracle(), meter.budget(options.effort.steps));
    let observer = Arc::new(Observer { releases: releases.to_vec(), ..Observer::default() });
    let claim = Claim::Flow(Flow { observer, outputs: vec![item.clone()], fields: Vec::new() });
    let execution =
        execute(program, &[&claim], Settings::default(), budget).map_err(|failure| {
            Diagnostic::at(
                item.span,
                format!("cannot give the dependencies of `{}`: {failure}", item.name),
            )
        })?;
    if let Some(construct) = execution.unsupported() {
        return Err(construct.clone());
    }
    let outputs = execution.goal(0).flow.iter().flat_map(|flow| &flow.outputs);
    let (within, value) = outputs.copied().next().unwrap_or((Term::TRUE, Term::TRUE));
    let mut inputs = show::inputs_of(&execution, &[within, value]);
    let goal = Goal { program: program.clone(), claim };
    let mut used = BTreeSet::new();
    for input in inputs.clone().into_iter().rev() {
        let fewer: BTreeSet<VarId> =
            inputs.iter().copied().filter(|&other| other != input).collect();
        let visible = fewer.clone();
        if let Some(proof) =
            advice::holds_with(&goal, |o| o.visible = visible, &mut oracle, budget.share(0.3))
        {
            used = advice::pairs_used(&proof);
            inputs = fewer;
        }
    }
    for pair in used.clone() {
        let fewer: BTreeSet<usize> = used.iter().copied().filter(|&other| other != pair).collect();
        let change = |observer: &mut Observer| {
            observer.visible = inputs.clone();
            observer.releases = fewer.iter().map(|&pair| releases[pair].clone()).collect();
        };
        if advice::holds_with(&goal, change, &mut oracle, budget.share(0.3)).is_some() {
            used = fewer;
        }
    }
    if meter.is_late() {
        let message = format!("time ran out while finding the dependencies of `{}`", item.name);
        return Err(Diagnostic::at(item.span, message).with_help("raise `--timeout`"));
    }
    Ok(Dependencies {
        name: item.name.clone(),
        span: item.span,
        term: described(&execution, value),
        inputs: inputs.into_iter().map(|input| show::input(program, input)).collect(),
        released: used.into_iter().map(|pair| releases[pair].item.name.clone()).collect(),
    })
}

fn described(execution: &Execution, value: Term) -> String {
    show::Printer { execution, room: MAX_LENGTH, loops_as_functions: true }.print(value)
}
