//! Loads and calls on very many objects, most of which give what others have given already.
//!
//! An edge from each object to each such step would take the square of the project. So each object
//! answers a question once, and a step is bound only to those whose answer adds to what it has. The
//! kernel needs no more: it reads all slots itself, and lets any summary cover a call.

use hushflow_flow::{Object, Objects, Selector, Slot, Value};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::contexts::Taints;
use crate::graph::{Graph, NodeId, Site};

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Question {
    /// With whether it leaves out what is adopted.
    Load(Slot, bool),
    /// With no object among the arguments.
    Call(Selector, Taints),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PollId(u32);

/// The nodes that hold an answer. Of a call, results and exceptions take turns.
pub type Holders = SmallVec<[NodeId; 2]>;

struct Answer {
    holders: Holders,
    /// Answers that were equal when they were last told have the same.
    number: u32,
}

#[derive(Default)]
struct Poll {
    asked: Objects,
    answers: FxHashMap<Object, Answer>,
    /// Those whose answer is not empty, and those whose answer has grown since it was told.
    loud: Objects,
    untold: Objects,
    sites: Vec<Site>,
}

#[derive(Default)]
pub struct Polls {
    ids: FxHashMap<Question, PollId>,
    polls: Vec<Poll>,
    /// The last question of each step.
    present: FxHashMap<Site, PollId>,
    watchers: FxHashMap<NodeId, SmallVec<[(PollId, Object); 1]>>,
    untold: Vec<PollId>,
    numbers: FxHashMap<SmallVec<[Value; 2]>, u32>,
    /// For each number, the last call of `distinct` that met it.
    met: Vec<u32>,
    round: u32,
}

impl Polls {
    /// Makes this the step's question.
    pub fn join(&mut self, site: Site, question: Question) -> PollId {
        let id = *self.ids.entry(question).or_insert_with(|| {
            self.polls.push(Poll::default());
            PollId(self.polls.len() as u32 - 1)
        });
        if self.present.insert(site, id) != Some(id) {
            self.polls[id.0 as usize].sites.push(site);
        }
        id
    }

    /// Says whether the step had a question.
    pub fn leave(&mut self, site: Site) -> bool {
        self.present.remove(&site).is_some()
    }

    /// Those of the objects that have not been asked before.
    pub fn ask(&mut self, id: PollId, objects: &Objects) -> Objects {
        let mut new = Objects::default();
        self.polls[id.0 as usize].asked.absorb(objects, &mut new);
        new
    }

    pub fn watch(&mut self, graph: &mut Graph, id: PollId, object: Object, holders: Holders) {
        for &node in &holders {
            graph.watch(node);
            self.watchers.entry(node).or_default().push((id, object));
        }
        if holders.iter().any(|&it| graph.node(it).is_filled()) {
            Self::note(&mut self.polls, &mut self.untold, id, object);
        }
        self.polls[id.0 as usize].answers.insert(object, Answer { holders, number: 0 });
    }

    /// A watched node has grown.
    pub fn hear(&mut self, node: NodeId) {
        for &(id, object) in self.watchers.get(&node).into_iter().flatten() {
            Self::note(&mut self.polls, &mut self.untold, id, object);
        }
    }

    fn note(polls: &mut [Poll], untold: &mut Vec<PollId>, id: PollId, object: Object) {
        let poll = &mut polls[id.0 as usize];
        untold.extend(poll.untold.is_empty().then_some(id));
        poll.untold.insert(object);
    }

    /// A poll with answers that have grown: its steps, and the objects that give those.
    pub fn tell(&mut self, graph: &Graph) -> Option<(PollId, Vec<Site>, Objects)> {
        let id = self.untold.pop()?;
        let poll = &mut self.polls[id.0 as usize];
        let news = std::mem::take(&mut poll.untold);
        poll.loud.extend(&news);
        for object in news.iter() {
            let Some(answer) = poll.answers.get_mut(&object) else { continue };
            let values = answer.holders.iter().map(|&it| graph.node(it).value.clone()).collect();
            let count = self.numbers.len() as u32;
            answer.number = *self.numbers.entry(values).or_insert(count);
        }
        self.met.resize(self.numbers.len(), 0);
        Some((id, poll.sites.clone(), news))
    }

    pub fn is_present(&self, site: Site, id: PollId) -> bool {
        self.present.get(&site) == Some(&id)
    }

    /// The holders of each answer that has been told of these objects. The first `spare` are there
    /// even if they repeat one.
    pub fn distinct(&mut self, id: PollId, objects: &Objects, spare: usize) -> Vec<Holders> {
        self.round += 1;
        let (poll, mut found) = (&self.polls[id.0 as usize], Vec::new());
        for object in objects.within(&poll.loud).iter() {
            let Some(answer) = poll.answers.get(&object) else { continue };
            let last = std::mem::replace(&mut self.met[answer.number as usize], self.round);
            if last != self.round || found.len() < spare {
                found.push(answer.holders.clone());
            }
        }
        found
    }
}
