//! Builds every procedure that the project names, and numbers its symbols in the order of the text.

use std::hash::Hash;

use hushflow_flow::{
    Callee, Class, ClassId, Filter, Procedure, ProcedureId, Program, Selector, SetId, SinkId, Slot,
    Step,
};
use hushflow_java_lower::Codes;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::builder::Draft;
use crate::symbols::{Job, Kind, Message, Place, Set, Symbol};
use crate::world::World;
use crate::{Legend, Library, Owner, Rules, Sink, body, dispatch, generated};

/// Numbers things in the order in which they turn up.
pub struct Numbered<T> {
    pub all: Vec<T>,
    ids: FxHashMap<T, u32>,
}

impl<T> Default for Numbered<T> {
    fn default() -> Self {
        Numbered { all: Vec::new(), ids: FxHashMap::default() }
    }
}

impl<T: Clone + Eq + Hash> Numbered<T> {
    fn id(&mut self, thing: T) -> u32 {
        *self.ids.entry(thing).or_insert_with_key(|thing| {
            self.all.push(thing.clone());
            self.all.len() as u32 - 1
        })
    }

    pub fn find(&self, thing: &T) -> Option<u32> {
        self.ids.get(thing).copied()
    }
}

#[derive(Default)]
struct Linker {
    jobs: Numbered<Job>,
    kinds: Numbered<Kind>,
    messages: Numbered<Message>,
    places: Numbered<Place>,
    sets: Numbered<Set>,
    sinks: Numbered<Sink>,
    program: Program,
    legend: Legend,
}

/// The flow program of a project. It runs on the current thread pool.
pub fn link(codes: &Codes, library: &Library, rules: &dyn Rules) -> (Program, Legend) {
    let (world, mut linker) = (World::new(codes, library, rules), Linker::default());
    let table = world.table;
    for kind in dispatch::fixed_kinds(&world) {
        linker.kinds.id(kind);
    }
    for &class in &world.classes {
        let bodies = table.class(class).methods.iter().map(|&method| Owner::Method(method));
        for owner in bodies.chain([true, false].map(|it| Owner::Initialisers(class, it))) {
            linker.jobs.id(Job::Code(owner));
        }
    }
    for lambda in &world.lambdas {
        linker.jobs.id(Job::Code(Owner::Lambda(lambda.clone())));
    }
    let uses = generated::Uses::of(&world, &linker.jobs.all);
    for &class in &world.classes {
        linker.program.roots.push(ProcedureId(linker.jobs.id(Job::Entries(class))));
    }
    linker.program.roots.push(ProcedureId(linker.jobs.id(Job::Escaped)));
    // The kinds and the messages up to these have met in the tables.
    let (mut kinds, mut messages) = (0, 0);
    while linker.program.procedures.len() < linker.jobs.all.len() {
        let waiting = linker.jobs.all[linker.program.procedures.len()..].to_vec();
        let drafts: Vec<Draft> = waiting.par_iter().map(|job| build(&world, &uses, job)).collect();
        waiting.into_iter().zip(drafts).for_each(|(job, draft)| linker.add(job, draft));
        linker.fill_tables(&world, kinds, messages);
        (kinds, messages) = (linker.kinds.all.len(), linker.messages.all.len());
    }
    let registers = [Place::Outside, Place::Lent, Place::Escaped].map(|it| linker.places.find(&it));
    linker.program.registers = registers.into_iter().flatten().map(Slot).collect();
    linker.weigh_classes(&world);
    let Linker { kinds, sets, sinks, mut program, mut legend, .. } = linker;
    program.classes.iter_mut().for_each(|class| class.methods.sort_unstable());
    program.sets = sets.all.par_iter().map(|set| dispatch::members(&world, &kinds, set)).collect();
    (program.sinks, legend.sinks) = (sinks.all.len(), sinks.all);
    (program, legend)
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
    fn weigh_classes(&mut self, world: &World) {
        let mut sizes: FxHashMap<_, usize> = FxHashMap::default();
        for (job, procedure) in self.jobs.all.iter().zip(&self.program.procedures) {
            let is_static =
                |owner: &Owner| owner.method().is_some_and(|it| world.table.method(it).is_static);
            if let Job::Code(owner) = job
                && !is_static(owner)
            {
                *sizes.entry(owner.class(world.table)).or_default() += procedure.steps.len();
            }
        }
        for (kind, class) in self.kinds.all.iter().zip(&mut self.program.classes) {
            class.size = match kind {
                Kind::Project(own) => {
                    world.own_ancestors(*own).filter_map(|it| sizes.get(&it)).sum()
                }
                _ => 0,
            };
        }
    }

    fn fill_tables(&mut self, world: &World, old_kinds: usize, old_messages: usize) {
        let new = self.kinds.all[old_kinds..].iter();
        let new =
            new.map(|kind| Class { groups: dispatch::groups(world, kind), ..Class::default() });
        self.program.classes.extend(new);
        let messages = self.messages.all.par_iter().enumerate().map(|(index, message)| {
            match (message, index < old_messages) {
                (Message::Query(query), is_old) => {
                    let kinds = self.kinds.all[if is_old { old_kinds } else { 0 }..].iter();
                    let answer =
                        |kind: &Kind| Some((kind.clone(), generated::job(world, *query, kind)?));
                    kinds.filter_map(answer).collect()
                }
                // All of the project's kinds are known from the start.
                (_, true) => Vec::new(),
                (Message::Method(method), _) => dispatch::of_method(world, *method),
                (Message::Named(name, arity), _) => dispatch::of_name(world, name, *arity),
            }
        });
        for (selector, entries) in (0..).map(Selector).zip(messages.collect::<Vec<_>>()) {
            for (kind, job) in entries {
                let entry = (selector, ProcedureId(self.jobs.id(job)));
                self.program.classes[self.kinds.id(kind) as usize].methods.push(entry);
            }
        }
    }

    fn add(&mut self, job: Job, Draft { mut procedure, symbols, notes, locals, printed }: Draft) {
        let ids = symbols.into_iter().map(|symbol| match symbol {
            Symbol::Job(job) => self.jobs.id(job),
            Symbol::Kind(kind) => self.kinds.id(kind),
            Symbol::Message(message) => self.messages.id(message),
            Symbol::Place(place) => self.places.id(place),
            Symbol::Set(set) => self.sets.id(set),
            Symbol::Sink(sink) => self.sinks.id(sink),
        });
        renumber(&mut procedure, &ids.collect::<Vec<_>>());
        self.program.procedures.push(procedure);
        let owner = if let Job::Code(owner) = job { Some(owner) } else { None };
        self.legend.procedures.push((owner, notes));
        self.legend.locals.push(locals);
        self.legend.printed.push(printed);
    }
}

fn renumber(procedure: &mut Procedure, ids: &[u32]) {
    let adopted = Slot(0).adopted().0;
    for step in &mut procedure.steps {
        let id = match step {
            Step::Flow { filter: Filter::In(SetId(id)) | Filter::NotIn(SetId(id)), .. }
            | Step::Shared { set: SetId(id), .. }
            | Step::New { class: ClassId(id), .. }
            | Step::Load { slot: Slot(id), .. }
            | Step::Store { slot: Slot(id), .. }
            | Step::Sink { sink: SinkId(id), .. } => id,
            Step::Call(call) => match &mut call.callee {
                Callee::Static(ProcedureId(id))
                | Callee::Exact(ProcedureId(id))
                | Callee::Virtual(Selector(id)) => id,
            },
            Step::Flow { .. } | Step::When { .. } | Step::Source { .. } => continue,
        };
        *id = ids[(*id & !adopted) as usize] | (*id & adopted);
    }
}
