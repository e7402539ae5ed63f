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
    /// From a secret to a value that has it in passing.
    Passing,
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

#[derive(Clone, Copy)]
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
    /// By node.
    taints: Vec<Taint>,
}

/// Here each node of the solver is three, since these travel by different steps.
#[derive(Clone, Copy)]
enum Lane {
    Secret,
    Key,
    Passing,
}

fn place(node: NodeId, lane: Lane) -> NodeId {
    NodeId(3 * node.0 + lane as u32)
}

/// The indices of the carries, grouped by one of their ends.
struct Index {
    starts: Vec<u32>,
    carries: Vec<u32>,
}

pub struct Routes {
    carries: Vec<Carry>,
    leaving: Index,
    entering: Index,
    sources: Vec<(NodeId, Site)>,
    taints: Vec<Taint>,
    /// That of each context.
    procedures: Vec<ProcedureId>,
    sinks: FxHashMap<SinkId, Vec<(NodeId, Site)>>,
    sinks_at: FxHashMap<NodeId, Vec<SinkId>>,
}

/// How a way gets to a node: by the carry with this index, or as the source at this site.
type Arrival = Result<u32, Site>;

/// The cheapest way from a source to each node, for one label.
pub struct Ways<'r> {
    routes: &'r Routes,
    best: Vec<Option<(u32, Arrival)>>,
}

/// Where the secrets of some sources get to.
#[derive(Clone, Default)]
pub struct Reach {
    /// For each procedure, the first step that has one.
    pub hops: Vec<Hop>,
    pub sinks: Vec<SinkId>,
    /// False if they are only keys, and nothing is looked up under them.
    pub is_secret: bool,
}

impl Trace {
    fn taint(&mut self, node: NodeId, taint: Taint) {
        let index = node.0 as usize;
        self.taints.resize(self.taints.len().max(index + 1), Taint::CLEAN);
        self.taints[index] |= taint;
    }

    pub fn source(&mut self, node: NodeId, site: Site, taint: Taint) {
        let node = place(node, if taint.is_secret() { Lane::Secret } else { Lane::Key });
        self.sources.push((node, site));
        self.taint(node, taint);
    }

    /// Notes that a step has made this taint of what one node has.
    pub fn record(&mut self, from: NodeId, to: NodeId, site: Site, kind: Move, taint: Taint) {
        for (taint, lane) in [
            (taint.held(), Lane::Secret),
            (taint.keys(), Lane::Key),
            (taint.passing(), Lane::Passing),
        ] {
            if taint != Taint::CLEAN {
                let before = match kind {
                    Move::Lookup => Lane::Key,
                    Move::Passing => Lane::Secret,
                    _ => lane,
                };
                let (from, to) = (place(from, before), place(to, lane));
                self.carries.push(Carry { from, to, site, kind });
                self.taint(from, Taint::CLEAN);
                self.taint(to, taint);
            }
        }
    }

    pub fn into_routes(
        self,
        procedures: Vec<ProcedureId>,
        seen: Vec<(SinkId, NodeId, Site)>,
    ) -> Routes {
        let Trace { carries, sources, taints } = self;
        let leaving = Index::of(taints.len(), carries.iter().map(|it| it.from));
        let entering = Index::of(taints.len(), carries.iter().map(|it| it.to));
        let (mut sinks, mut sinks_at) = (FxHashMap::default(), FxHashMap::default());
        for (sink, node, site) in seen {
            for node in [Lane::Secret, Lane::Passing].map(|lane| place(node, lane)) {
                if taints.get(node.0 as usize).is_some_and(|it| it.is_secret()) {
                    sinks.entry(sink).or_insert_with(Vec::new).push((node, site));
                    sinks_at.entry(node).or_insert_with(Vec::new).push(sink);
                }
            }
        }
        Routes { carries, leaving, entering, sources, taints, procedures, sinks, sinks_at }
    }
}

/// The numbers that the nodes and the contexts of a revision have among the earlier ones.
pub(crate) struct Renumbering {
    pub nodes: Vec<u32>,
    pub contexts: Vec<u32>,
}

impl Routes {
    /// With what a revision has noted in the place of all that the changed procedures did.
    pub(crate) fn revised(
        &self,
        changed: &FxHashSet<ProcedureId>,
        news: Trace,
        numbers: &Renumbering,
        procedures: Vec<ProcedureId>,
        seen: Vec<(SinkId, NodeId, Site)>,
    ) -> Routes {
        let stays: Vec<_> = self.procedures.iter().map(|it| !changed.contains(it)).collect();
        let stays = |site: Site| stays[site.context as usize];
        let node = |new: NodeId| NodeId(numbers.nodes[new.0 as usize]);
        let place = |new: NodeId| NodeId(3 * node(NodeId(new.0 / 3)).0 + new.0 % 3);
        let site = |new: Site| Site { context: numbers.contexts[new.context as usize], ..new };
        let carries = self.carries.iter().filter(|it| it.kind == Move::Merge || stays(it.site));
        let carries = carries.copied().chain(news.carries.iter().map(|it| Carry {
            from: place(it.from),
            to: place(it.to),
            site: site(it.site),
            kind: it.kind,
        }));
        let sources = self.sources.iter().copied().filter(|it| stays(it.1));
        let sources = sources.chain(news.sources.iter().map(|it| (place(it.0), site(it.1))));
        let mut trace = Trace {
            carries: carries.collect(),
            sources: sources.collect(),
            taints: self.taints.clone(),
        };
        (0..).zip(news.taints).for_each(|(new, taint)| trace.taint(place(NodeId(new)), taint));
        let earlier = self.sinks.iter().flat_map(|(&sink, ends)| {
            ends.iter().filter(|it| stays(it.1)).map(move |it| (sink, NodeId(it.0.0 / 3), it.1))
        });
        let mut seen: Vec<_> =
            earlier.chain(seen.iter().map(|it| (it.0, node(it.1), site(it.2)))).collect();
        seen.sort_unstable();
        seen.dedup();
        trace.into_routes([self.procedures.clone(), procedures].concat(), seen)
    }
}

impl Index {
    fn of(
        nodes: usize,
        ends: impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + Clone,
    ) -> Index {
        let (mut starts, mut carries) = (vec![0; nodes + 1], vec![0; ends.len()]);
        ends.clone().for_each(|end| starts[end.0 as usize] += 1);
        (1..=nodes).for_each(|node| starts[node] += starts[node - 1]);
        for (index, end) in ends.enumerate().rev() {
            starts[end.0 as usize] -= 1;
            carries[starts[end.0 as usize] as usize] = index as u32;
        }
        Index { starts, carries }
    }

    fn at(&self, node: NodeId) -> &[u32] {
        let node = node.0 as usize;
        &self.carries[self.starts[node] as usize..self.starts[node + 1] as usize]
    }
}

impl Routes {
    fn hop(&self, site: Site, kind: Move) -> Hop {
        Hop { procedure: self.procedures[site.context as usize], step: site.step as usize, kind }
    }

    fn along<'a>(
        &'a self,
        index: &'a Index,
        node: NodeId,
    ) -> impl Iterator<Item = (u32, &'a Carry)> {
        index.at(node).iter().map(|&at| (at, &self.carries[at as usize]))
    }

    /// Each step that makes a secret, with its index for [`Self::reach`].
    pub fn sources(&self) -> impl Iterator<Item = (usize, Hop)> {
        self.sources.iter().map(|source| self.hop(source.1, Move::Source)).enumerate()
    }

    /// The nodes that a secret gets to, in groups whose members all lead to each other. No carry leads
    /// back to an earlier group.
    fn cycles(&self) -> (Vec<NodeId>, Vec<usize>) {
        let (mut is_open, mut finished) = (vec![false; self.taints.len()], Vec::new());
        let mut path = Vec::new();
        for &(source, _) in &self.sources {
            let mut next = Some(source);
            loop {
                if let Some(node) =
                    next.filter(|it| !std::mem::replace(&mut is_open[it.0 as usize], true))
                {
                    path.push((node, self.along(&self.leaving, node)));
                }
                let Some((_, rest)) = path.last_mut() else { break };
                next = rest.next().map(|(_, carry)| carry.to);
                if next.is_none() {
                    finished.extend(path.pop().map(|it| it.0));
                }
            }
        }
        let (mut nodes, mut starts) = (Vec::new(), vec![0]);
        let mut take = |node: &NodeId| std::mem::take(&mut is_open[node.0 as usize]);
        for first in finished.into_iter().rev() {
            let mut next = nodes.len();
            nodes.extend(Some(first).filter(&mut take));
            while let Some(&node) = nodes.get(next) {
                nodes
                    .extend(self.along(&self.entering, node).map(|it| it.1.from).filter(&mut take));
                next += 1;
            }
            starts.extend(Some(next).filter(|end| Some(end) != starts.last()));
        }
        (nodes, starts)
    }

    /// For each group of sources. A bit for each lets many travel at once.
    pub fn reach(&self, groups: &[&[usize]]) -> Vec<Reach> {
        let (mut reaches, (nodes, starts)) = (vec![Reach::default(); groups.len()], self.cycles());
        let width = u128::BITS as usize;
        for (groups, reaches) in groups.chunks(width).zip(reaches.chunks_mut(width)) {
            let mut has = vec![0_u128; self.taints.len()];
            let mut procedures: FxHashMap<ProcedureId, u128> = FxHashMap::default();
            let mut arrive = |hop: Hop, bits: u128| {
                let known = procedures.entry(hop.procedure).or_default();
                ones(bits & !std::mem::replace(known, *known | bits))
                    .for_each(|bit| reaches[bit].hops.push(hop));
            };
            for (bit, group) in groups.iter().enumerate() {
                for (node, site) in group.iter().map(|&index| self.sources[index]) {
                    has[node.0 as usize] |= 1 << bit;
                    arrive(self.hop(site, Move::Source), 1 << bit);
                }
            }
            for cycle in starts.windows(2).map(|ends| &nodes[ends[0]..ends[1]]) {
                let before =
                    cycle.iter().flat_map(|&it| self.along(&self.entering, it)).map(|it| it.1.from);
                let bits = before
                    .chain(cycle.iter().copied())
                    .fold(0, |bits, it| bits | has[it.0 as usize]);
                cycle.iter().for_each(|it| has[it.0 as usize] = bits);
            }
            for carry in self.carries.iter().filter(|it| it.kind != Move::Merge) {
                if let bits @ 1.. = has[carry.from.0 as usize] {
                    arrive(self.hop(carry.site, carry.kind), bits);
                }
            }
            for (node, sinks) in &self.sinks_at {
                ones(has[node.0 as usize]).for_each(|bit| reaches[bit].sinks.extend(sinks));
            }
            let secret = has.iter().zip(&self.taints).filter(|it| it.1.is_secret());
            ones(secret.fold(0, |bits, it| bits | it.0))
                .for_each(|bit| reaches[bit].is_secret = true);
        }
        for reach in &mut reaches {
            reach.sinks.sort_unstable();
            reach.sinks.dedup();
        }
        reaches
    }

    /// The calls that hand a secret to the sink's procedure as an argument that the sink writes.
    /// `is_inner` tells the procedures that are no callers in the sources.
    pub fn callers(&self, sink: SinkId, is_inner: impl Fn(ProcedureId) -> bool) -> Vec<Hop> {
        let mut found = Vec::new();
        for &(node, site) in self.sinks.get(&sink).into_iter().flatten() {
            let (mut seen, mut waiting) = (FxHashSet::default(), vec![node]);
            while let Some(node) = waiting.pop() {
                for (_, carry) in self.along(&self.entering, node) {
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

    pub fn ways(&self, label: Label, cost: impl Fn(Hop) -> u32) -> Ways<'_> {
        let (mut best, mut waiting) = (vec![None; self.taints.len()], BinaryHeap::new());
        let offer = |best: &mut [Option<(u32, Arrival)>], node: NodeId, spent: u32, arrival| {
            let is_better = self.taints[node.0 as usize].has(label)
                && best[node.0 as usize].is_none_or(|known| spent < known.0);
            is_better
                .then(|| best[node.0 as usize] = Some((spent, arrival)))
                .map(|()| Reverse((spent, node)))
        };
        for &(node, site) in &self.sources {
            waiting.extend(offer(&mut best, node, cost(self.hop(site, Move::Source)), Err(site)));
        }
        while let Some(Reverse((spent, node))) = waiting.pop() {
            let is_best = best[node.0 as usize].is_some_and(|known| known.0 == spent);
            for (index, carry) in self.along(&self.leaving, node).filter(|_| is_best) {
                let spent = spent.saturating_add(1 + cost(self.hop(carry.site, carry.kind)));
                waiting.extend(offer(&mut best, carry.to, spent, Ok(index)));
            }
        }
        Ways { routes: self, best }
    }
}

fn ones(bits: u128) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(bits), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

impl Ways<'_> {
    /// The cheapest route, from its source to the sink.
    pub fn to(&self, sink: SinkId) -> Option<Vec<Hop>> {
        let routes = self.routes;
        let ends = routes.sinks.get(&sink)?.iter();
        let ends =
            ends.filter_map(|&(node, site)| Some((self.best[node.0 as usize]?.0, node, site)));
        let (_, mut node, site) = ends.min()?;
        let mut hops = vec![routes.hop(site, Move::Sink)];
        // The calls that the way back has entered by their results.
        let (mut calls, mut matched) = (Vec::new(), FxHashSet::default());
        loop {
            let mut carry = match self.best[node.0 as usize]?.1 {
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
                    let is_own = |it: &&Carry| {
                        Some(it.site) == call && self.best[it.from.0 as usize].is_some()
                    };
                    carry = routes
                        .along(&routes.entering, node)
                        .map(|it| it.1)
                        .find(is_own)
                        .unwrap_or(carry);
                }
                Move::Load => calls.clear(),
                _ => {}
            }
            hops.push(routes.hop(carry.site, carry.kind));
            node = carry.from;
        }
    }
}
