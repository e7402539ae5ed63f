//! How secrets travel: the copies that carried a taint, as a graph.
//!
//! The solver notes them in a `trace`. `reach` says where each secret gets to, and `ways` by which steps.

mod reach;
mod trace;
mod ways;

use hushflow_flow::{ProcedureId, SinkId, Taint};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::Site;
pub use reach::Reach;
pub(crate) use trace::{Renumbering, Trace};
pub use ways::Ways;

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
    Argument(u16),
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

/// A place that has a taint.
type Stop = u32;

#[derive(Clone, Copy)]
struct Carry {
    from: Stop,
    to: Stop,
    site: Site,
    kind: Move,
}

/// The carries, grouped by one of their ends: the other end of each, and its index.
struct Index {
    starts: Vec<u32>,
    links: Vec<(Stop, u32)>,
}

pub struct Routes {
    carries: Vec<Carry>,
    leaving: Index,
    entering: Index,
    sources: Vec<(Stop, Site)>,
    taints: Vec<Taint>,
    /// The solver's place for each stop, in order. Those that a revision has added have none.
    places: Vec<u32>,
    /// That of each context.
    procedures: Vec<ProcedureId>,
    sinks: FxHashMap<SinkId, Vec<(Stop, Site)>>,
}

impl Index {
    fn of(stops: usize, carries: &[Carry], ends: impl Fn(&Carry) -> (Stop, Stop)) -> Index {
        let (mut starts, mut links) = (vec![0; stops + 1], vec![(0, 0); carries.len()]);
        carries.iter().for_each(|it| starts[ends(it).0 as usize] += 1);
        (1..=stops).for_each(|stop| starts[stop] += starts[stop - 1]);
        for (index, (own, other)) in carries.iter().map(ends).enumerate().rev() {
            starts[own as usize] -= 1;
            links[starts[own as usize] as usize] = (other, index as u32);
        }
        Index { starts, links }
    }

    fn at(&self, stop: Stop) -> &[(Stop, u32)] {
        &self.links[self.starts[stop as usize] as usize..self.starts[stop as usize + 1] as usize]
    }
}

impl Routes {
    fn hop(&self, site: Site, kind: Move) -> Hop {
        Hop { procedure: self.procedures[site.context as usize], step: site.step as usize, kind }
    }

    fn arrivals(&self, stop: Stop) -> impl Iterator<Item = &Carry> {
        self.entering.at(stop).iter().map(|link| &self.carries[link.1 as usize])
    }

    /// Each step that makes a secret, with its index for [`Self::reach`].
    pub fn sources(&self) -> impl Iterator<Item = (usize, Hop)> {
        self.sources.iter().map(|source| self.hop(source.1, Move::Source)).enumerate()
    }

    /// The calls that hand a secret to the sink's procedure as an argument that the sink writes.
    /// `is_inner` tells the procedures that are no callers in the sources.
    pub fn callers(&self, sink: SinkId, is_inner: impl Fn(ProcedureId) -> bool) -> Vec<Hop> {
        let mut found = Vec::new();
        for &(stop, site) in self.sinks.get(&sink).into_iter().flatten() {
            let (mut seen, mut waiting) = (FxHashSet::default(), vec![stop]);
            while let Some(stop) = waiting.pop() {
                for carry in self.arrivals(stop) {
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
}
