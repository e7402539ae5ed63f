//! Finds the obligations: each flow clause, for each body that is held to it.

use std::collections::BTreeSet;
use std::time::Instant;

use hushflow_ir::{Diagnostic, FileId, Obligation, ObligationKind, Span};
use rustc_hash::FxHashSet;

use super::frame;
use super::obligation::{self, Subject, Task};
use super::specs::Specs;
use super::syntax::{Case, mentions_flow};
use hushflow_java_lower::Codes;
use hushflow_java_replay::{Plot, Stage};
use hushflow_java_syntax::ast::{Access, ClassKind};
use hushflow_java_types::resolve::{MethodId, Origin, Table};

#[derive(Default)]
pub struct Contracts {
    specs: Specs,
    tasks: Vec<Task>,
    warnings: Vec<Diagnostic>,
    observe_exceptions: bool,
}

impl Contracts {
    pub fn find(table: &Table, observe_exceptions: bool) -> Result<Contracts, Vec<Diagnostic>> {
        let comments: Vec<Span> =
            table.units().iter().flat_map(|unit| unit.comments.clone()).collect();
        let flows = comments.iter().filter(|comment| mentions_flow(table.sources.text(**comment)));
        let with_flows: BTreeSet<FileId> = flows.map(|comment| comment.file).collect();
        if comments.is_empty() {
            return Ok(Contracts::default());
        }
        let local = if with_flows.is_empty() { &[] } else { table.local_classes() };
        let classes = [table.source_classes(), local].concat();
        let specs = Specs::read(table, &classes);

        // JML that was written for another tool stops only the obligations that need it.
        let faults = classes.iter().filter_map(|class| specs.class(*class));
        let faults: BTreeSet<_> = faults.flat_map(|spec| &spec.errors).cloned().collect();
        let (errors, warnings): (Vec<_>, _) = (faults.into_iter())
            .partition(|fault| fault.span.is_some_and(|span| with_flows.contains(&span.file)));
        if !errors.is_empty() {
            return Err(errors);
        }

        let mut tasks = Vec::new();
        for &declared in classes.iter().flat_map(|class| &table.class(*class).methods) {
            if specs.cases(declared).iter().flat_map(Case::flows).next().is_some() {
                for subject in subjects(table, declared) {
                    add_clauses(table, specs.cases(declared), subject, &mut tasks);
                }
            }
        }
        tasks.sort_by_key(|task| task.subject.span(table));
        Ok(Contracts { specs, tasks, warnings, observe_exceptions })
    }
}

impl Contracts {
    pub fn list(&self) -> Vec<(String, Span)> {
        self.tasks.iter().map(|task| (task.name.clone(), task.span)).collect()
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.warnings.clone()
    }

    pub fn lower(
        &self,
        codes: &Codes,
        index: usize,
        deadline: Instant,
    ) -> Result<Obligation, Diagnostic> {
        let task = &self.tasks[index];
        let (goal, _) =
            obligation::lower(codes, &self.specs, task, self.observe_exceptions, Some(deadline))?;
        let (name, span) = (task.name.clone(), task.span);
        // The flow clauses of a case share its `assignable`.
        let has_frame = task.clause == 0 && !task.subject.is_unseen;
        let frame = has_frame.then(|| frame::checks(codes, &self.specs, task, deadline));
        let side_checks = frame.flatten().unwrap_or_default();
        Ok(Obligation { name, span, kind: ObligationKind::Flow, goals: vec![goal], side_checks })
    }

    pub fn stage(&self, codes: &Codes, index: usize, _: usize) -> Option<Stage> {
        // A lambda cannot be made from outside.
        let task = self.tasks.get(index).filter(|task| task.subject.lambda.is_none())?;
        let (goal, legend) =
            obligation::lower(codes, &self.specs, task, self.observe_exceptions, None).ok()?;
        Some(Stage { goal, legend: legend?, plot: Plot::Contract(task.subject.method) })
    }
}

/// The method itself, and the methods and lambdas that override it.
fn subjects(table: &Table, declared: MethodId) -> Vec<Subject> {
    let method = table.method(declared);
    let own =
        Subject { declared, method: declared, class: method.owner, lambda: None, is_unseen: false };
    let mut found = Vec::from_iter(method.has_body().then_some(own));
    if !method.is_static && !method.is_constructor() && method.access != Access::Private {
        let below = table.subclasses(method.owner).iter();
        found.extend(below.filter_map(|&class| implementer(table, Subject { class, ..own })));
    }
    let mut seen = FxHashSet::default();
    found.retain(|subject| seen.insert((subject.method, subject.class)));
    let lambdas = table.lambdas().iter().filter(|_| method.is_abstract).enumerate();
    let lambdas = lambdas.filter_map(|(index, lambda)| {
        let method =
            lambda.implements.filter(|&own| own == declared || table.overrides(own, declared))?;
        Some(Subject { method, class: lambda.interface.class_id()?, lambda: Some(index), ..own })
    });
    found.into_iter().chain(lambdas).collect()
}

/// The body that the subject's class runs for the contract's method, unless it needs none.
fn implementer(table: &Table, subject: Subject) -> Option<Subject> {
    let (class, contract) = (table.class(subject.class), table.method(subject.declared).owner);
    let unseen = (!class.is_abstract).then_some(Subject { is_unseen: true, ..subject });
    let Some(id) = table.implementation(subject.class, subject.declared) else { return unseen };
    let method = table.method(id);
    match table.origin(method.owner) {
        Origin::Source if method.has_body() => {
            // A class may fulfil an interface with a method that it inherits from elsewhere.
            let is_below = table.is_subclass(method.owner, contract);
            let class = if is_below { method.owner } else { subject.class };
            Some(Subject { method: id, class, ..subject })
        }
        // The constants of an enum have bodies of their own.
        Origin::Source => unseen.filter(|_| method.is_abstract && class.kind != ClassKind::Enum),
        _ if method.has_body() => (!class.is_abstract).then_some(Subject { method: id, ..subject }),
        _ => unseen,
    }
}

/// Names an obligation by its method, and by as much more as tells it from the others.
fn add_clauses(table: &Table, cases: &[Case], subject: Subject, tasks: &mut Vec<Task>) {
    let with_flows = cases.iter().enumerate().filter(|(_, case)| case.flows().next().is_some());
    let with_flows: Vec<_> = with_flows.collect();
    let inherited = subject.method != subject.declared || subject.is_unseen;
    for (number, &(case, clauses)) in with_flows.iter().enumerate() {
        let flows: Vec<_> = clauses.flows().collect();
        for (clause, flow) in flows.iter().enumerate() {
            let mut name = table.method_name(subject.method);
            if subject.is_of_library(table) {
                let owner = table.class_name(table.method(subject.method).owner);
                name = name.replacen(&owner, &table.class_name(subject.class), 1);
            }
            if with_flows.len() > 1 {
                name += &format!(" case {}", number + 1);
            }
            if flows.len() > 1 {
                name += &format!(" clause {}", clause + 1);
            }
            if inherited {
                name +=
                    &format!(" from {}", table.class_name(table.method(subject.declared).owner));
            }
            if subject.lambda.is_some() {
                let place = table.sources.position(subject.span(table));
                name += &format!(" as the lambda at {}:{}", place.line, place.column);
            }
            let span =
                if inherited || subject.lambda.is_some() { subject.span(table) } else { flow.span };
            tasks.push(Task { name, span, subject, case, clause });
        }
    }
}
