//! The numbers that symbols have in a flow program.

use std::hash::Hash;

use hushflow_flow::{Callee, ClassId, Filter, ProcedureId, Selector, SetId, SinkId, Slot, Step};
use rustc_hash::FxHashMap;

use crate::Sink;
use crate::builder::Draft;
use crate::symbols::{Job, Kind, Message, Place, Set, Symbol};

/// Numbers things in the order in which they turn up.
#[derive(Debug)]
pub struct Numbered<T> {
    pub all: Vec<T>,
    ids: FxHashMap<T, u32>,
}

#[derive(Debug, Default)]
pub struct Numbers {
    pub jobs: Numbered<Job>,
    pub kinds: Numbered<Kind>,
    pub messages: Numbered<Message>,
    pub places: Numbered<Place>,
    pub sets: Numbered<Set>,
    pub sinks: Numbered<Sink>,
}

impl<T> Default for Numbered<T> {
    fn default() -> Self {
        Numbered { all: Vec::new(), ids: FxHashMap::default() }
    }
}

impl<T: Clone + Eq + Hash> Numbered<T> {
    pub fn id(&mut self, thing: T) -> u32 {
        *self.ids.entry(thing).or_insert_with_key(|thing| {
            self.all.push(thing.clone());
            self.all.len() as u32 - 1
        })
    }

    pub fn find(&self, thing: &T) -> Option<u32> {
        self.ids.get(thing).copied()
    }

    /// Gives a number that is in use to a new thing.
    pub fn assign(&mut self, id: u32, new: T) {
        self.ids.insert(new.clone(), id);
        self.all[id as usize] = new;
    }

    /// The new thing takes the place of the old, if that has one.
    pub fn replace(&mut self, old: &T, new: T) {
        self.find(old).into_iter().for_each(|id| self.assign(id, new.clone()));
    }

    /// If it turns up again, it is new.
    pub fn forget(&mut self, id: u32) {
        self.ids.remove(&self.all[id as usize]);
    }
}

impl Numbers {
    /// Puts these numbers in the place of the draft's own.
    pub fn apply(&mut self, draft: &mut Draft) {
        let ids = std::mem::take(&mut draft.symbols).into_iter().map(|symbol| match symbol {
            Symbol::Job(job) => self.jobs.id(job),
            Symbol::Kind(kind) => self.kinds.id(kind),
            Symbol::Message(message) => self.messages.id(message),
            Symbol::Place(place) => self.places.id(place),
            Symbol::Set(set) => self.sets.id(set),
            Symbol::Sink(sink) => self.sinks.id(sink),
        });
        let (ids, adopted) = (ids.collect::<Vec<_>>(), Slot(0).adopted().0);
        for id in draft.procedure.steps.iter_mut().filter_map(symbol) {
            *id = ids[(*id & !adopted) as usize] | (*id & adopted);
        }
    }
}

/// The number of what a step names.
pub fn symbol(step: &mut Step) -> Option<&mut u32> {
    match step {
        Step::Flow { filter: Filter::In(SetId(id)) | Filter::NotIn(SetId(id)), .. }
        | Step::Shared { set: SetId(id), .. }
        | Step::New { class: ClassId(id), .. }
        | Step::Load { slot: Slot(id), .. }
        | Step::Store { slot: Slot(id), .. }
        | Step::Sink { sink: SinkId(id), .. } => Some(id),
        Step::Call(call) => match &mut call.callee {
            Callee::Static(ProcedureId(id))
            | Callee::Exact(ProcedureId(id))
            | Callee::Virtual(Selector(id)) => Some(id),
        },
        Step::Flow { .. } | Step::When { .. } | Step::Source { .. } => None,
    }
}
