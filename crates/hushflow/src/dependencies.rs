//! What each output is as a term over the inputs, and which inputs it needs.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use hushflow_ir::{
    Claim, Diagnostic, Domain, Expr, Flow, Goal, Item, Obligation, Program, Release, Sources, Span,
    Start, VarId, Variable,
};
use hushflow_lang::Unit;
use hushflow_logic::Sort;
use hushflow_report::inert;
use hushflow_search::Options;
use serde_json::json;

use crate::checker::distinct;
use crate::input::Loaded;
use crate::workload::{Batch, Workload};
use crate::{Checker, Error, Input, Message};

/// Stands for each object of the initial state, as `#1` stands for one of them in a witness.
const ANY_OBJECT: &str = "#o";

/// The outputs of an input's programs. It displays as text for people.
#[derive(Debug)]
pub struct Dependencies {
    outputs: Vec<Output>,
    is_complete: bool,
    warnings: Vec<Message>,
}

/// One output at the end of its program.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Output {
    /// The `.hf` file or the Java obligation that it belongs to.
    pub program: String,
    /// The variable or term. A field `f` is shown as `#o.f`, where `#o` is any initial object.
    pub name: String,
    /// The file that declares it.
    pub file: String,
    /// The line that declares it, counted from 1.
    pub line: usize,
    /// Its final value, as a term over the initial state.
    pub term: String,
    /// Inputs that fix it together with `released`, none of which was found to be spare.
    pub inputs: Vec<String>,
    /// The released terms that stand in for further inputs.
    pub released: Vec<String>,
}

impl Checker {
    /// Finds what each output depends on. The outputs of a `.hf` program are its variables and
    /// fields with a level and its `observe` terms; those of Java are what the policy observes at
    /// the end of a run.
    ///
    /// ```
    /// use hushflow::{Checker, Input};
    ///
    /// let input = Input::new().source("mask.hf", "high int a, b; low int c; c = a + b - a;");
    /// let dependencies = Checker::new().dependencies(&input)?;
    /// assert_eq!(dependencies.outputs()[2].inputs, ["b"]);
    /// # Ok::<(), hushflow::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Self::check`], and if there is no output.
    pub fn dependencies(&self, input: &Input) -> Result<Dependencies, Error> {
        self.with_input(input, |Loaded { sources, programs }| {
            let fail = |errors| Error::new(&sources, errors);
            let workload = Workload::new(&sources, programs, self.shard, false).map_err(fail)?;
            let options = self.options();
            let analyses = self.map_batches(&workload, |batch| analyse(&workload, batch, &options));
            let (mut outputs, mut obstacles) = (Vec::new(), Vec::new());
            for analysis in analyses.map_err(fail)?.into_iter().flatten() {
                match analysis {
                    Ok(found) => outputs.extend(found),
                    Err(obstacle) => obstacles.push(obstacle),
                }
            }
            if outputs.is_empty() && obstacles.is_empty() {
                let error = Diagnostic::general("nothing to show: no value is observed at the end");
                let help = "`deps` shows variables, fields and results, and not calls of sinks";
                return Err(fail(vec![error.with_help(help)]));
            }
            // The goals of one Java obligation may observe the same things.
            let outputs = distinct(outputs);
            let is_complete = obstacles.is_empty();
            let warnings = distinct([workload.warnings, obstacles].concat());
            Ok(Dependencies {
                outputs,
                is_complete,
                warnings: Message::warnings(&sources, &warnings),
            })
        })
    }
}

/// Some outputs, or what kept them from being found.
type Analysis = Result<Vec<Output>, Diagnostic>;

/// What to show of a program, with the releases that its observer has.
type Wanted = (Item, Vec<Release>);

fn analyse(
    workload: &Workload<'_>,
    batch: &Batch,
    options: &Options,
) -> Result<Vec<Analysis>, Diagnostic> {
    let sources = workload.sources;
    let (obligations, options) = workload.lower(batch, options)?;
    let analyse = |title: &str, program: &Arc<Program>, mut wanted: Vec<Wanted>| {
        let program = probed(program, &mut wanted);
        let found = hushflow_search::dependencies(&program, &wanted, &options)?;
        Ok(found.into_iter().map(|found| output(title, found, sources)).collect())
    };
    if let Some(unit) = workload.unit(batch) {
        let wanted = hf_outputs(unit);
        let title = wanted.first().map(|(item, _)| &sources.file(item.span.file).path);
        return Ok(title.map(|title| analyse(title, &unit.program, wanted)).into_iter().collect());
    }
    let goals = obligations.iter().flat_map(|each| flows(each).map(|flow| (&each.name, flow)));
    let analyses = goals.map(|(title, (goal, flow))| {
        analyse(title, &goal.program, observed(&goal.program, flow).collect())
    });
    Ok(analyses.collect())
}

/// In the order of the file. A program with no levels has only its scratch variables to show.
fn hf_outputs(unit: &Unit) -> Vec<Wanted> {
    let program = &unit.program;
    let has_level = |id: &&VarId| program.variable(**id).start == Start::Input;
    let has_levels = unit.variables.iter().any(|id| has_level(&id));
    let declared = unit.variables.iter().filter(|id| has_level(id) || !has_levels);
    let declared = declared.map(|&id| (whole(program, id), Vec::new()));
    let own_flows = unit.obligations.iter().flat_map(flows);
    let own_flows = own_flows.filter(|(goal, flow)| {
        Arc::ptr_eq(&goal.program, program) && !flow.observer.level.is_empty()
    });
    // What a policy observes comes later, and so replaces the bare variable.
    let all = declared.chain(own_flows.flat_map(|(_, flow)| observed(program, flow)));
    let by_place: BTreeMap<Span, _> = all.map(|output| (output.0.span, output)).collect();
    by_place.into_values().collect()
}

fn flows(obligation: &Obligation) -> impl Iterator<Item = (&Goal, &Flow)> {
    obligation.goals.iter().filter_map(|goal| match &goal.claim {
        Claim::Flow(flow) => Some((goal, flow)),
        Claim::Holds(_) => None,
    })
}

fn observed(program: &Program, flow: &Flow) -> impl Iterator<Item = Wanted> {
    let items =
        flow.outputs.iter().cloned().chain(flow.fields.iter().map(|&id| whole(program, id)));
    items.map(|item| (item, flow.observer.releases.clone()))
}

fn whole(program: &Program, id: VarId) -> Item {
    let variable = program.variable(id);
    let (name, domain) = (variable.name.clone(), variable.domain.clone());
    Item { name, span: variable.span, indices: Vec::new(), value: id.into(), domain }
}

/// A field is shown at one arbitrary object, which becomes a further input of the program.
fn probed(program: &Arc<Program>, wanted: &mut [Wanted]) -> Arc<Program> {
    let is_field = |item: &Item| matches!(item.value, Expr::Var(id) if program.is_field(id));
    let Some(span) = wanted.iter().find(|(item, _)| is_field(item)).map(|(item, _)| item.span)
    else {
        return program.clone();
    };
    let mut extended = Program::clone(program);
    let (name, sort, start) = (ANY_OBJECT.to_owned(), Sort::OBJECT, Start::Input);
    let object = extended.add_variable(Variable { name, span, sort, start, domain: Domain::Plain });
    for (item, _) in wanted.iter_mut().filter(|(item, _)| is_field(item)) {
        item.name = format!("{ANY_OBJECT}.{}", item.name);
        item.value = item.value.clone().select(object.into());
    }
    Arc::new(extended)
}

fn output(title: &str, found: hushflow_search::Dependencies, sources: &Sources) -> Output {
    let hushflow_search::Dependencies { name, span, term, mut inputs, released } = found;
    inputs.retain(|input| input != ANY_OBJECT);
    let (file, line) = (sources.file(span.file).path.clone(), sources.position(span).line);
    Output { program: title.to_owned(), name, file, line, term, inputs, released }
}

impl Dependencies {
    /// Program by program, in the order of the sources.
    pub fn outputs(&self) -> &[Output] {
        &self.outputs
    }

    /// Whether every output is there. If not, the warnings say what was in the way.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// What may not be as it was meant.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// The same as JSON, ending in a line break.
    pub fn to_json(&self) -> String {
        let outputs = self.outputs.iter().map(|output| {
            let Output { program, name, file, line, term, inputs, released } = output;
            json!({
                "program": program, "name": name, "file": file, "line": line,
                "term": term, "inputs": inputs, "released": released,
            })
        });
        hushflow_report::printed(&json!({ "version": 1, "outputs": outputs.collect::<Vec<_>>() }))
    }
}

impl fmt::Display for Dependencies {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let programs: Vec<_> = self.outputs.chunk_by(|a, b| a.program == b.program).collect();
        for (index, outputs) in programs.iter().enumerate() {
            if programs.len() > 1 || outputs[0].program != outputs[0].file {
                let gap = if index == 0 { "" } else { "\n" };
                writeln!(f, "{gap}{}:", inert(&outputs[0].program))?;
            }
            for Output { name, term, inputs, released, .. } in *outputs {
                let released = released.iter().map(|term| format!("the released `{term}`"));
                let needs: Vec<String> = inputs.iter().cloned().chain(released).collect();
                let needs = if needs.is_empty() { "nothing".to_owned() } else { needs.join(", ") };
                let (name, term) = (inert(name), inert(term));
                writeln!(f, "{name} = {term}\n  {name} depends on {}", inert(&needs))?;
            }
        }
        Ok(())
    }
}
