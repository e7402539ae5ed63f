//! The goal of one flow clause: its harness with all code that it reaches, and who sees what.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Instant;

use hushflow_ir::{
    Claim, Diagnostic, Expr, Flow, Goal, Observer, Program, Release, Span, Start, VarId,
};
use hushflow_logic::Value;

use super::effects::HeapVariables;
use super::harness::Policy;
use super::session::{Session, State};
use super::specs::Specs;
use super::translate::{Failure, Translator};
use hushflow_java_link::undecidable;
use hushflow_java_link::{Finished, Heap, Legend, Linker};
use hushflow_java_lower::Codes;
use hushflow_java_types::resolve::{ClassId, Field, Known, MethodId, Origin, Table};

/// A body, and the contract that it is held to.
#[derive(Clone, Copy)]
pub struct Subject {
    /// The method that carries the contract.
    pub declared: MethodId,
    pub method: MethodId,
    /// The class of the receivers.
    pub class: ClassId,
    /// Which of the table's lambdas it is, if it is one. `method` is then the interface's.
    pub lambda: Option<usize>,
    /// Whether the class runs a body that is in no source and no model. `method` is then `declared`.
    pub is_unseen: bool,
}

impl Subject {
    /// Whether the class fulfils the contract with a method of the library.
    pub fn is_of_library(&self, table: &Table) -> bool {
        self.is_unseen || table.origin(table.method(self.method).owner) != Origin::Source
    }

    pub fn span(&self, table: &Table) -> Span {
        if self.is_of_library(table) {
            return table.class(self.class).decl.span;
        }
        self.lambda.map_or(table.method(self.method).span, |index| table.lambdas()[index].span)
    }
}

pub struct Task {
    pub name: String,
    pub span: Span,
    pub subject: Subject,
    /// Which specification case, and which of its flow clauses.
    pub case: usize,
    pub clause: usize,
}

/// The legend is missing where the clause is not understood, or the deadline has passed.
pub fn lower(
    codes: &Codes,
    specs: &Specs,
    task: &Task,
    observe_exceptions: bool,
    deadline: Option<Instant>,
) -> Result<(Goal, Option<Legend>), Diagnostic> {
    let table = codes.table;
    if task.subject.is_unseen {
        let (class, name) =
            (table.class_name(task.subject.class), &table.method(task.subject.method).name);
        let cause = Diagnostic::at(
            task.span,
            format!("`{class}` may inherit a `{name}` that has no model"),
        );
        return Ok((undecidable(cause.with_help("override it, or pass a stub"), task.span), None));
    }
    let mut session = Session::new(specs);
    session.home = Some(match task.subject.lambda {
        Some(index) => table.lambdas()[index].within.0,
        None => table.method(task.subject.method).owner,
    });
    let mut l = Linker::new(codes, &session, Heap::Arbitrary);
    (l.out.span, l.deadline) = (task.span, deadline);
    let lowered = match Translator::run(&mut l, &session, |t| t.policy(task, observe_exceptions)) {
        Ok(policy) => match l.finish() {
            Ok(finished) => {
                let legend = finished.legend.clone();
                (goal(table, finished, &session, policy, task.span), Some(legend))
            }
            Err(late) => (late.goal(task.span), None),
        },
        Err(Failure::Unsupported(cause)) => (undecidable(cause, task.span), None),
        Err(failure) => return Err(failure.diagnostic()),
    };
    if let Some(error) = session.state().errors.iter().min() {
        return Err(error.clone());
    }
    Ok(lowered)
}

fn heap_variables(table: &Table, finished: &Finished, state: &State) -> HeapVariables {
    let fields = |test: &dyn Fn(&Field) -> bool| -> BTreeSet<VarId> {
        let passing = finished.fields.iter().filter(|(field, _)| test(table.field(*field)));
        passing.map(|(_, variable)| *variable).collect()
    };
    let program = &finished.program;
    let mut all = fields(&|field| table.origin(field.owner) == Origin::Source);
    all.extend((0..program.variables.len() as u32).map(VarId).filter(|id| program.is_field(*id)));
    all.extend(state.ghosts.values());
    let throwable = table.library_class(Known::Throwable);
    let of_exceptions = fields(&|field| table.is_subclass(field.owner, throwable));
    let (finals, library) = (fields(&|field| field.is_final), finished.library_state());
    HeapVariables { all, finals, of_exceptions, library }
}

/// Fills in the effects that depend on the whole program.
pub fn complete(
    table: &Table,
    finished: &mut Finished,
    session: &Session,
    span: Span,
) -> HeapVariables {
    let mut state = session.state();
    let heap = heap_variables(table, finished, &state);
    let program = Arc::make_mut(&mut finished.program);
    let user_files = table.source_classes().iter().map(|id| table.class(*id).decl.span.file);
    std::mem::take(&mut state.effects).complete(program, &heap, &user_files.collect(), span);
    heap
}

fn goal(
    table: &Table,
    mut finished: Finished,
    session: &Session,
    mut policy: Policy,
    span: Span,
) -> Goal {
    let heap = complete(table, &mut finished, session, span);
    let (state, program) = (session.state(), &finished.program);

    // An input that is neither an argument nor a part of the heap is a stream, such as the clock.
    let mut visible: BTreeSet<_> =
        program.inputs().filter(|input| !heap.all.contains(input)).collect();
    visible.retain(|input| {
        !policy.arguments.contains(input) && ![state.seed, state.content].contains(&Some(*input))
    });
    visible.extend(policy.receiver);
    visible.extend(policy.releases.iter().filter_map(|release| whole_input(release, program)));
    if state.encodes {
        policy.releases.append(&mut policy.encodings);
    }
    policy.releases.retain(|release| whole_input(release, program).is_none());
    let observer =
        Arc::new(Observer { level: "low".to_owned(), visible, releases: policy.releases });
    finished.goal(Claim::Flow(Flow { observer, outputs: policy.outputs, fields: Vec::new() }))
}

/// The input that a `\by` term names as a whole, if it does.
fn whole_input(release: &Release, program: &Program) -> Option<VarId> {
    let (Expr::Var(input), Expr::Const(Value::Bool(true))) = (&release.item.value, &release.when)
    else {
        return None;
    };
    let is_plain = !release.declassifies && release.item.indices.is_empty();
    (is_plain && program.variable(*input).start == Start::Input).then_some(*input)
}
