//! How secrets travel: the copies that carried a taint, and the ways along them to each sink.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hushflow_flow::{Label, ProcedureId, SinkId, Taint};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{NodeId, Site};

/// What a step does with a secret.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Move {
    Source,
    /// From one variable to another.
    Local,
    /// From a key to the secret under it.
    Lookup,
    /// Into the callee's parameter with this index.
    Argument(usize),
    /// From the callee's result or exception.
    Return,
    Store,
    Load,
    /// Between the slots of two objects that are not told apart. Its step means nothing.
    Merge,
    Sink,
}

/// A step on a route. That of a call is the caller's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Hop {
    pub procedure: ProcedureId,
    pub step: usize,
    pub kind: Move,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Carry {
    from: NodeId,
    to: NodeId,
    site: Site,
    kind: Move,
}

/// What the solver notes while it runs.
#[derive(Default)]
pub(crate) struct Trace {
    carries: Vec<Carry>,
    sources: Vec<(NodeId, Site)>,
    taints: FxHashMap<NodeId, Taint>,
}

/// A key travels apart from the secrets, on a twin of each node, until something is looked up.
fn twin(node: NodeId) -> NodeId {
    NodeId(node.0 | 1 << 31)
}

pub struct Routes {
    /// In the order of where they come from.
    carries: Vec<Carry>,
    /// Indices of `carries`, in the order of where they go.
    backwards: Vec<u32>,
    sources: Vec<(NodeId, Site)>,
    taints: FxHashMap<NodeId, Taint>,
    /// That of each context.
    procedures: Vec<ProcedureId>,
    sinks: FxHashMap<SinkId, Vec<(NodeId, Site)>>,
    sinks_at: FxHashMap<NodeId, Vec<SinkId>>,
}

/// The cheapest way from a source to each node, for one label.
pub struct Ways<'r> {
    routes: &'r Routes,
    /// Its cost, and the carry with which it ends or else the source.
    best: FxHashMap<NodeId, (u64, Result<u32, Site>)>,
}

/// Where the secrets of some sources get to.
#[derive(Default)]
pub struct Reach {
    /// For each procedure, the first step that has one.
    pub hops: Vec<Hop>,
    pub sinks: Vec<SinkId>,
    /// False if they are only keys, and nothing is looked up under them.
    pub is_secret: bool,
}

impl Trace {
    pub fn source(&mut self, node: NodeId, site: Site, taint: Taint) {
        let node = if taint.is_secret() { node } else { twin(node) };
        self.sources.push((node, site));
        self.taints.insert(node, taint);
    }

    /// Notes that a step has made this taint of what one node has.
    pub fn record(&mut self, from: NodeId, to: NodeId, site: Site, kind: Move, taint: Taint) {
        let secret =
            (if kind == Move::Lookup { twin(from) } else { from }, to, taint.without_keys());
        for (from, to, taint) in [secret, (twin(from), twin(to), taint.keys())] {
            if taint != Taint::CLEAN {
                self.carries.push(Carry { from, to, site, kind });
                *self.taints.entry(to).or_default() |= taint;
            }
        }
    }

    pub fn into_routes(
        self,
        procedures: Vec<ProcedureId>,
        seen: Vec<(SinkId, NodeId, Site)>,
    ) -> Routes {
        let Trace { mut carries, sources, taints } = self;
        carries.sort_unstable();
        carries.dedup();
        let mut backwards: Vec<u32> = (0..carries.len() as u32).collect();
        backwards.sort_by_key(|&index| carries[index as usize].to);
        let (mut sinks, mut sinks_at) = (FxHashMap::default(), FxHashMap::default());
        for (sink, node, site) in seen {
            sinks.entry(sink).or_insert_with(Vec::new).push((node, site));
            sinks_at.entry(node).or_insert_with(Vec::new).push(sink);
        }
        Routes { carries, backwards, sources, taints, procedures, sinks, sinks_at }
    }
}

impl Routes {
    fn hop(&self, site: Site, kind: Move) -> Hop {
        Hop { procedure: self.procedures[site.context as usize], step: site.step as usize, kind }
    }

    fn leaving(&self, node: NodeId) -> impl Iterator<Item = (u32, &Carry)> {
        let first = self.carries.partition_point(|carry| carry.from < node);
        (first as u32..).zip(&self.carries[first..]).take_while(move |it| it.1.from == node)
    }

    fn entering(&self, node: NodeId) -> impl Iterator<Item = &Carry> {
        let carry = |&index: &u32| &self.carries[index as usize];
        let first = self.backwards.partition_point(|index| carry(index).to < node);
        self.backwards[first..].iter().map(carry).take_while(move |it| it.to == node)
    }

    /// Each step that makes a secret, with its index for [`Self::reach`].
    pub fn sources(&self) -> impl Iterator<Item = (usize, Hop)> {
        self.sources.iter().map(|source| self.hop(source.1, Move::Source)).enumerate()
    }

    pub fn reach(&self, sources: &[usize]) -> Reach {
        let starts = sources.iter().map(|&index| self.sources[index]);
        let mut waiting: Vec<_> =
            starts.map(|(node, site)| (node, self.hop(site, Move::Source))).collect();
        let (mut seen, mut procedures) = (FxHashSet::default(), FxHashSet::default());
        let (mut reach, mut next) = (Reach::default(), 0);
        while let Some(&(node, hop)) = waiting.get(next) {
            next += 1;
            reach.hops.extend(procedures.insert(hop.procedure).then_some(hop));
            reach.sinks.extend(self.sinks_at.get(&node).into_iter().flatten());
            reach.is_secret |= self.taints[&node].is_secret();
            let onwards = self.leaving(node).filter(|it| seen.insert(it.1.to));
            waiting.extend(onwards.map(|(_, it)| (it.to, self.hop(it.site, it.kind))));
        }
        reach.sinks.sort_unstable();
        reach.sinks.dedup();
        reach
    }

    /// The calls that hand a secret to the sink's procedure, if it gets none in another way.
    /// `is_inner` tells the procedures that the sink uses to look into a value.
    pub fn callers(&self, sink: SinkId, is_inner: impl Fn(ProcedureId) -> bool) -> Vec<Hop> {
        let mut found = Vec::new();
        for &(node, site) in self.sinks.get(&sink).into_iter().flatten() {
            let (mut seen, mut waiting) = (FxHashSet::default(), vec![node]);
            while let Some(node) = waiting.pop() {
                for carry in self.entering(node) {
                    let hop = self.hop(carry.site, carry.kind);
                    match carry.kind {
                        Move::Argument(_) if !is_inner(hop.procedure) => found.push(hop),
                        Move::Local | Move::Lookup if carry.site.context == site.context => {
                            waiting.extend(seen.insert(carry.from).then_some(carry.from));
                        }
                        _ => {}
                    }
                }
            }
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    pub fn ways(&self, label: Label, cost: impl Fn(Hop) -> u64) -> Ways<'_> {
        let has = |node: NodeId| self.taints[&node].has(label);
        let starts = self.sources.iter().filter(|source| has(source.0));
        let starts =
            starts.map(|&(node, site)| (cost(self.hop(site, Move::Source)), node, Err(site)));
        let mut waiting: BinaryHeap<_> = starts.map(Reverse).collect();
        let mut best = FxHashMap::default();
        while let Some(Reverse((spent, node, last))) = waiting.pop() {
            if best.contains_key(&node) {
                continue;
            }
            best.insert(node, (spent, last));
            for (index, carry) in self.leaving(node).filter(|it| has(it.1.to)) {
                let spent = spent + 1 + cost(self.hop(carry.site, carry.kind));
                waiting.push(Reverse((spent, carry.to, Ok(index))));
            }
        }
        Ways { routes: self, best }
    }
}

impl Ways<'_> {
    /// The cheapest route, from its source to the sink.
    pub fn to(&self, sink: SinkId) -> Option<Vec<Hop>> {
        let routes = self.routes;
        let ends = routes.sinks.get(&sink)?.iter();
        let ends = ends.filter_map(|&(node, site)| Some((self.best.get(&node)?.0, node, site)));
        let (_, mut node, site) = ends.min()?;
        let mut hops = vec![routes.hop(site, Move::Sink)];
        // The calls that the way back has entered by their results.
        let (mut calls, mut matched) = (Vec::new(), FxHashSet::default());
        loop {
            let mut carry = match self.best.get(&node)?.1 {
                Ok(index) => &routes.carries[index as usize],
                Err(source) => {
                    hops.push(routes.hop(source, Move::Source));
                    hops.reverse();
                    return Some(hops);
                }
            };
            match carry.kind {
                Move::Return => calls.push(carry.site),
                Move::Argument(_) => {
                    let call = calls.pop().filter(|&call| matched.insert((call, node)));
                    let is_own =
                        |it: &&Carry| Some(it.site) == call && self.best.contains_key(&it.from);
                    carry = routes.entering(node).find(is_own).unwrap_or(carry);
                }
                Move::Load => calls.clear(),
                _ => {}
            }
            hops.push(routes.hop(carry.site, carry.kind));
            node = carry.from;
        }
    }
}
