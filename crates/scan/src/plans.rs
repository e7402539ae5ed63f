//! Which calls from outside may carry a secret along its route.
//!
//! A route falls into legs where a secret rests in the heap. Each leg has a method that holds all
//! of it, and a plan calls those methods, or their callers, one after the other.

use std::sync::OnceLock;

use hushflow_flow::{ProcedureId, Program, Step, Summaries};
use hushflow_ir::Span;
use hushflow_java_flow::{Legend, Owner, SecretPlace, Sink, What};
use hushflow_java_lower::{Operation, StmtKind, walk};
use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{ClassId, FieldId, Origin, Type};
use hushflow_summarise::{Hop, Move};
use hushflow_witness::Entry;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Analysis;
use crate::grounds::Called;

/// How many entries are tried for a leg, how many bodies are searched for them, and how many legs
/// a plan may have.
const MOST_ENTRIES: usize = 4;
const MOST_SEARCHED: usize = 40;
const MOST_LEGS: usize = 4;

/// The call graph that the summaries rely on, backwards. It is made when it is first needed.
pub struct Callers<'a> {
    program: &'a Program,
    legend: &'a Legend,
    summaries: &'a Summaries,
    further: &'a [Called],
    graph: OnceLock<Graph<'a>>,
}

struct Graph<'a> {
    /// For each procedure, the steps that call it.
    calls: Vec<Vec<(ProcedureId, usize)>>,
    procedures: FxHashMap<&'a Owner, ProcedureId>,
    /// For each field, the methods that assign it.
    writers: FxHashMap<FieldId, Vec<&'a Owner>>,
}

#[derive(Default)]
pub struct Way {
    pub plans: Vec<Vec<Entry>>,
    pub waypoints: FxHashSet<Span>,
    pub classes: Vec<ClassId>,
    pub handed: Vec<ClassId>,
}

impl<'a> Callers<'a> {
    pub fn new(
        program: &'a Program,
        legend: &'a Legend,
        summaries: &'a Summaries,
        further: &'a [Called],
    ) -> Callers<'a> {
        Callers { program, legend, summaries, further, graph: OnceLock::new() }
    }

    fn graph(&self) -> &Graph<'a> {
        self.graph.get_or_init(|| {
            let (all, procedures) = (&self.summaries.summaries, &self.program.procedures);
            let mut calls = vec![Vec::new(); procedures.len()];
            for summary in all {
                let steps = &procedures[summary.procedure.0 as usize].steps;
                for &(step, callee) in &summary.choices {
                    if let Step::Call(_) = steps[step as usize] {
                        calls[all[callee as usize].procedure.0 as usize]
                            .push((summary.procedure, step as usize));
                    }
                }
            }
            for &(caller, step, callee) in self.further {
                calls[callee.0 as usize].push((caller, step));
            }
            for callers in &mut calls {
                callers.sort_unstable();
                callers.dedup();
            }
            let ids = (0..procedures.len() as u32).map(ProcedureId);
            let mut writers: FxHashMap<FieldId, Vec<&Owner>> = FxHashMap::default();
            for (procedure, (owner, notes)) in procedures.iter().zip(&self.legend.procedures) {
                for (step, note) in procedure.steps.iter().zip(notes) {
                    if let (
                        Step::Store { .. },
                        What::Field(field),
                        Some(owner @ Owner::Method(_)),
                    ) = (step, &note.what, owner)
                    {
                        add(writers.entry(*field).or_default(), owner);
                    }
                }
            }
            Graph {
                calls,
                writers,
                procedures: ids.filter_map(|it| Some((self.legend.owner(it)?, it))).collect(),
            }
        })
    }

    pub fn procedure(&self, owner: &Owner) -> Option<ProcedureId> {
        self.graph().procedures.get(owner).copied()
    }

    /// The bodies that call this one, be it through a library, each with the place of the call.
    fn of(&self, owner: &Owner) -> Vec<(&'a Owner, Span)> {
        let (graph, mut found) = (self.graph(), Vec::new());
        let mut waiting: Vec<_> = graph.procedures.get(owner).copied().into_iter().collect();
        let mut next = 0;
        while let Some(&callee) = waiting.get(next).filter(|_| next < MOST_SEARCHED) {
            for &(caller, step) in graph.calls[callee.0 as usize].iter().take(5 * MOST_SEARCHED) {
                match self.legend.owner(caller) {
                    Some(owner) => {
                        found.extend(self.legend.note(caller, step).span.map(|it| (owner, it)))
                    }
                    None => waiting.extend((!waiting.contains(&caller)).then_some(caller)),
                }
            }
            next += 1;
        }
        found
    }
}

fn add<T: PartialEq>(all: &mut Vec<T>, new: T) {
    if !all.contains(&new) {
        all.push(new);
    }
}

impl Analysis<'_> {
    pub fn way(&self, sink: &Sink, route: &[Hop]) -> Way {
        let (table, mut way) = (self.table, Way::default());
        way.waypoints
            .extend(route.iter().filter_map(|&hop| self.note(hop).span).chain([sink.extent]));
        for &hop in route {
            let field = match &self.note(hop).what {
                What::Field(field) => Some(*field),
                What::Secret(secret) => {
                    if let SecretPlace::Field(field) = secret.place {
                        Some(field)
                    } else {
                        None
                    }
                }
                _ => None,
            };
            let classes = field.map(|it| table.field(it).owner).into_iter();
            let classes = classes.chain(self.legend.owner(hop.procedure).map(|it| it.class(table)));
            classes
                .filter(|&it| table.origin(it) == Origin::Source)
                .for_each(|it| add(&mut way.classes, it));
        }
        way.handed = self.handed(sink, &way.classes);
        let on_route: FxHashSet<&Owner> = self.owners(route).collect();
        let mut legs = self.legs(route);
        let last = legs.pop().unwrap_or(&sink.owner);
        let mut ends = self.entries(last, &on_route, &mut way.waypoints);
        if *last != sink.owner {
            let own = self.entries(&sink.owner, &on_route, &mut way.waypoints);
            own.into_iter().take(2).for_each(|it| add(&mut ends, it));
        }
        let mut earlier: Vec<Entry> = Vec::new();
        for leg in legs {
            let entries = self.entries(leg, &on_route, &mut way.waypoints);
            entries.into_iter().take(1).for_each(|it| add(&mut earlier, it));
        }
        earlier.drain(..earlier.len().saturating_sub(MOST_LEGS - 1));
        for (index, &end) in ends.iter().enumerate() {
            add(&mut way.plans, vec![end]);
            if index == 0 {
                // A guard may ask for what an earlier call of the same method has left.
                add(&mut way.plans, vec![end, end]);
                // One of the earlier calls may do it all.
                earlier.iter().for_each(|&it| add(&mut way.plans, vec![it]));
            }
            if index < 2 {
                let mut plan: Vec<_> = earlier.iter().copied().chain([end]).collect();
                plan.dedup();
                add(&mut way.plans, plan);
            }
        }
        // A secret field of an object that the project keeps to itself has only what a call stores.
        if let (Some(What::Secret(secret)), Some(&end)) =
            (route.first().map(|&it| &self.note(it).what), ends.first())
            && let SecretPlace::Field(field) = secret.place
        {
            for writer in self.callers.graph().writers.get(&field).into_iter().flatten().take(2) {
                let entries = self.entries(writer, &on_route, &mut way.waypoints);
                entries.into_iter().take(2).for_each(|it| add(&mut way.plans, vec![it, end]));
            }
        }
        // A function that one call makes may be run by another.
        if let Some(maker) =
            self.maker(&sink.owner).map(|it| self.entries(&it, &on_route, &mut way.waypoints))
        {
            for &end in &ends {
                maker.iter().take(1).for_each(|&it| add(&mut way.plans, vec![it, end]));
            }
        }
        way
    }

    /// Those of the classes whose objects some call passes into the sink's top-level class.
    fn handed(&self, sink: &Sink, classes: &[ClassId]) -> Vec<ClassId> {
        let table = self.table;
        let top = table.top_level_of(sink.owner.class(table));
        let (mut handed, others): (Vec<_>, Vec<_>) =
            classes.iter().partition(|&&it| table.top_level_of(it) == top);
        let inside = table
            .source_classes()
            .iter()
            .filter(|&&it| !others.is_empty() && table.top_level_of(it) == top);
        let methods = inside.flat_map(|&it| &table.class(it).methods).take(MOST_SEARCHED);
        let callers: FxHashSet<_> =
            methods.flat_map(|&it| self.callers.of(&Owner::Method(it))).map(|it| it.0).collect();
        let mut held = FxHashSet::default();
        for code in callers.into_iter().filter_map(|it| it.code(self.codes)) {
            walk(&code.body, &mut |statement| {
                if let StmtKind::Assign(_, Operation::Call(call)) = &statement.kind
                    && table.top_level_of(table.method(call.method).owner) == top
                {
                    let types = call
                        .arguments
                        .iter()
                        .flat_map(|it| it.ty.arguments().iter().chain([&it.ty]));
                    held.extend(
                        types
                            .filter_map(Type::class_id)
                            .filter(|&it| table.origin(it) == Origin::Source),
                    );
                }
            });
        }
        handed.extend(
            others
                .into_iter()
                .filter(|&class| table.ancestors(class).iter().any(|it| held.contains(it))),
        );
        handed
    }

    /// For each leg, the body that holds all of it.
    fn legs<'r>(&'r self, route: &'r [Hop]) -> Vec<&'r Owner> {
        let mut roots = Vec::new();
        let (mut depth, mut highest, mut was_stored) = (0, None::<(i32, &Owner)>, false);
        for hop in route {
            match hop.kind {
                Move::Load if was_stored => {
                    roots.extend(highest.take().map(|it| it.1));
                    was_stored = false;
                }
                Move::Store => was_stored = true,
                Move::Return => depth -= 1,
                _ => {}
            }
            if let Some(owner) =
                self.legend.owner(hop.procedure).filter(|_| highest.is_none_or(|it| depth < it.0))
            {
                highest = Some((depth, owner));
            }
            depth += i32::from(matches!(hop.kind, Move::Argument(_)));
        }
        roots.extend(highest.map(|it| it.1));
        roots
    }

    /// The body that makes a lambda, or the objects of a local class.
    fn maker(&self, owner: &Owner) -> Option<Owner> {
        let (table, class) = (self.table, owner.class(self.table));
        let around = |method: Option<_>, class, is_static| match method {
            Some(method) => Owner::Method(method),
            None => Owner::Initialisers(class, is_static),
        };
        match (owner, &table.class(class).enclosure) {
            (Owner::Lambda(lambda), _) => {
                Some(around(lambda.0.within.1, class, !lambda.0.captures_this))
            }
            (_, Some(block)) => {
                Some(around(block.method, table.class(class).outer?, block.is_static))
            }
            _ => None,
        }
    }

    /// What outside code can call to run a body, the nearest first. The calls between become waypoints.
    fn entries(
        &self,
        owner: &Owner,
        on_route: &FxHashSet<&Owner>,
        waypoints: &mut FxHashSet<Span>,
    ) -> Vec<Entry> {
        let (table, mut found) = (self.table, Vec::new());
        let mut waiting: Vec<(Owner, Vec<Span>)> = vec![(owner.clone(), Vec::new())];
        let mut next = 0;
        while let Some((owner, calls)) = waiting
            .get(next)
            .filter(|_| next < MOST_SEARCHED && found.len() < MOST_ENTRIES)
            .cloned()
        {
            next += 1;
            let maker = self.maker(&owner);
            let entry = match owner {
                _ if maker.is_some() => None,
                Owner::Method(id) => {
                    let method = table.method(id);
                    let is_managed = method
                        .decl
                        .as_ref()
                        .is_some_and(|it| hushflow_java_flow::is_managed(&it.annotations));
                    let is_made =
                        !method.is_constructor() || !table.class(method.owner).is_abstract;
                    (method.has_body()
                        && is_made
                        && (method.access != Access::Private || is_managed))
                        .then_some(Entry::Method(id))
                }
                Owner::Initialisers(class, true) => Some(Entry::Class(class)),
                _ => None,
            };
            if let Some(entry) = entry {
                add(&mut found, entry);
                waypoints.extend(&calls);
            }
            let mut callers = self.callers.of(&owner);
            callers.sort_by_key(|it| !on_route.contains(it.0));
            let callers = callers.into_iter().map(|(caller, call)| (caller.clone(), Some(call)));
            for (caller, call) in
                maker.map(|it| (it, None)).into_iter().chain(callers).take(MOST_SEARCHED)
            {
                if waiting.iter().all(|it| it.0 != caller) {
                    waiting.push((caller, calls.iter().copied().chain(call).collect()));
                }
            }
        }
        found
    }
}
