//! Builds every procedure that the project names, and numbers its symbols in the order of the text.

mod numbers;
mod pairing;
mod relink;

use hushflow_flow::{Class, ProcedureId, Program, Selector, Slot};
use hushflow_java_lower::Codes;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::builder::Draft;
use crate::symbols::{Job, Kind, Message, Place};
use crate::world::World;
use crate::{Legend, Library, Owner, Rules, body, dispatch, generated};
pub use numbers::{Numbered, Numbers};
pub use relink::{Relinked, relink};

#[derive(Default)]
struct Linker {
    numbers: Numbers,
    program: Program,
    legend: Legend,
}

/// How many kinds and messages have met in the tables.
#[derive(Clone, Copy, Default)]
struct Known {
    kinds: usize,
    messages: usize,
}

/// The flow program of a project. It runs on the current thread pool.
pub fn link(codes: &Codes, library: &Library, rules: &dyn Rules) -> (Program, Legend) {
    let (world, mut linker) = (World::new(codes, library, rules), Linker::default());
    let (table, Numbers { jobs, kinds, .. }) = (world.table, &mut linker.numbers);
    for kind in dispatch::fixed_kinds(&world) {
        kinds.id(kind);
    }
    for &class in &world.classes {
        let bodies = table.class(class).methods.iter().map(|&method| Owner::Method(method));
        for owner in bodies.chain([true, false].map(|it| Owner::Initialisers(class, it))) {
            jobs.id(Job::Code(owner));
        }
    }
    for lambda in &world.lambdas {
        jobs.id(Job::Code(Owner::Lambda(lambda.clone())));
    }
    let uses = generated::Uses::of(&world, &jobs.all);
    let roots = world.classes.iter().map(|&class| Job::Entries(class)).chain([Job::Escaped]);
    linker.program.roots = roots.map(|job| ProcedureId(jobs.id(job))).collect();
    linker.complete(&world, &uses, Known::default());
    let registers =
        [Place::Outside, Place::Lent, Place::Escaped].map(|it| linker.numbers.places.find(&it));
    linker.program.registers = registers.into_iter().flatten().map(Slot).collect();
    linker.weigh_classes(&world);
    linker.finish()
}

fn build(world: &World, uses: &generated::Uses, job: &Job) -> Draft {
    match job {
        Job::Code(owner) => body::translate(world, owner),
        Job::Spread(method, count) => generated::spread(world, *method, *count),
        Job::Inherited(class, method) => generated::inherited(world, *class, *method),
        Job::Argument(method, index) => generated::argument(world, *method, *index),
        Job::State(name) => generated::state(world, name),
        Job::Bean(class) => generated::bean(world, *class),
        Job::Escaped => generated::escaped(world),
        Job::Initialise(class) => generated::initialise(world, *class),
        Job::InitialiseAny => generated::initialise_any(world),
        Job::Entries(class) => generated::entries(world, uses, *class),
        Job::Query(query, kind) => generated::answer(world, *query, kind),
        Job::AnyStatic => generated::any_static(world),
        Job::SetAnyStatic(which) => generated::set_any_static(world, *which),
        Job::InvokeAnyStatic(which, types) => {
            generated::invoke_any(world, types.as_deref(), Some(*which))
        }
        Job::ConstructAny(types) => generated::invoke_any(world, types.as_deref(), None),
        Job::Revive => generated::revive(world),
        Job::Decode(class) => generated::decode(world, *class),
        Job::Delegated(class, name, arity) => generated::delegated(world, *class, name, *arity),
        Job::AnyMapped(mapping) => generated::any_mapped(world, *mapping),
        Job::AnyText => generated::any_text(world),
    }
}

impl Linker {
    fn known(&self) -> Known {
        Known { kinds: self.numbers.kinds.all.len(), messages: self.numbers.messages.all.len() }
    }

    /// Builds the procedures, tables and sets that have been named so far, and all that those name.
    fn complete(&mut self, world: &World, uses: &generated::Uses, mut known: Known) {
        let kinds_before = known.kinds;
        loop {
            let waiting = self.numbers.jobs.all[self.program.procedures.len()..].to_vec();
            let drafts: Vec<Draft> =
                waiting.par_iter().map(|job| build(world, uses, job)).collect();
            waiting.into_iter().zip(drafts).for_each(|(job, draft)| self.add(&job, draft));
            self.fill_tables(world, known);
            known = self.known();
            if self.program.procedures.len() == self.numbers.jobs.all.len() {
                break;
            }
        }
        self.program.classes.iter_mut().for_each(|class| class.methods.sort_unstable());
        let (Numbers { kinds, sets, .. }, all) = (&self.numbers, &mut self.program.sets);
        all.truncate(if known.kinds == kinds_before { all.len() } else { 0 });
        let thrown: Vec<_> =
            kinds.all.iter().filter(|it| matches!(it, Kind::Throwable { .. })).collect();
        let new = sets.all[all.len()..].par_iter();
        all.par_extend(new.map(|set| dispatch::members(world, kinds, &thrown, set)));
    }

    fn finish(self) -> (Program, Legend) {
        let Linker { numbers, mut program, mut legend } = self;
        (program.sinks, legend.sinks) = (numbers.sinks.all.len(), numbers.sinks.all.clone());
        (program, Legend { numbers, ..legend })
    }

    fn weigh_classes(&mut self, world: &World) {
        let mut sizes: FxHashMap<_, usize> = FxHashMap::default();
        for (job, procedure) in self.numbers.jobs.all.iter().zip(&self.program.procedures) {
            let is_static =
                |owner: &Owner| owner.method().is_some_and(|it| world.table.method(it).is_static);
            if let Job::Code(owner) = job
                && !is_static(owner)
            {
                *sizes.entry(owner.class(world.table)).or_default() += procedure.steps.len();
            }
        }
        for (kind, class) in self.numbers.kinds.all.iter().zip(&mut self.program.classes) {
            class.size = match kind {
                Kind::Project(own) => {
                    world.own_ancestors(*own).filter_map(|it| sizes.get(&it)).sum()
                }
                _ => 0,
            };
        }
    }

    fn fill_tables(&mut self, world: &World, known: Known) {
        let Numbers { kinds, messages, jobs, .. } = &mut self.numbers;
        let new = &kinds.all[known.kinds..];
        let class = |kind| Class { groups: dispatch::groups(world, kind), ..Class::default() };
        self.program.classes.extend(new.iter().map(class));
        // Only after an edit does a kind with methods of its own come late.
        let has_lambdas = new.iter().any(|it| matches!(it, Kind::Lambda(_)));
        let entries = messages.all.par_iter().enumerate().map(|(index, message)| {
            let first = if index < known.messages { known.kinds } else { 0 };
            let mut entries = match message {
                Message::Query(query) => {
                    let answer =
                        |kind: &Kind| Some((kind.clone(), generated::job(world, *query, kind)?));
                    kinds.all[first..].iter().filter_map(answer).collect()
                }
                _ if first > 0 && !has_lambdas => Vec::new(),
                Message::Method(method) => dispatch::of_method(world, *method),
                Message::Named(name, arity) => dispatch::of_name(world, name, *arity),
            };
            entries
                .retain(|it| first == 0 || kinds.find(&it.0).is_none_or(|id| id as usize >= first));
            entries
        });
        for (selector, entries) in (0..).map(Selector).zip(entries.collect::<Vec<_>>()) {
            for (kind, job) in entries {
                let entry = (selector, ProcedureId(jobs.id(job)));
                self.program.classes[kinds.id(kind) as usize].methods.push(entry);
            }
        }
    }

    fn add(&mut self, job: &Job, mut draft: Draft) {
        self.numbers.apply(&mut draft);
        self.program.procedures.push(draft.procedure);
        self.legend.procedures.push((job.owner(), draft.notes));
        self.legend.locals.push(draft.locals);
        self.legend.printed.push(draft.printed);
    }
}
