//! What the solver notes while it runs, and the routes that are made of it.

use hushflow_flow::{ProcedureId, SinkId, Taint};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Carry, Index, Move, Routes, Stop};
use crate::graph::{NodeId, Site};

/// Its carries and sources are at *places*. Each node has three, since these travel by different steps.
#[derive(Default)]
pub(crate) struct Trace {
    carries: Vec<Carry>,
    sources: Vec<(u32, Site)>,
    /// By node.
    taints: Vec<Taint>,
}

#[derive(Clone, Copy)]
enum Lane {
    Secret,
    Key,
    Passing,
}

/// What travels in a lane.
type Part = fn(Taint) -> Taint;

const LANES: [(Lane, Part); 3] =
    [(Lane::Secret, Taint::held), (Lane::Key, Taint::keys), (Lane::Passing, Taint::passing)];

fn place(node: NodeId, lane: Lane) -> u32 {
    3 * node.0 + lane as u32
}

/// The numbers that the nodes and the contexts of a revision have among the earlier ones.
pub(crate) struct Renumbering {
    pub nodes: Vec<u32>,
    pub contexts: Vec<u32>,
}

/// A step at which a sink sees the secret of a node.
type Sight = (SinkId, NodeId, Site);

impl Trace {
    fn taint(&mut self, node: NodeId, taint: Taint) {
        let index = node.0 as usize;
        self.taints.resize(self.taints.len().max(index + 1), Taint::CLEAN);
        self.taints[index] |= taint;
    }

    fn taint_at(&self, place: u32) -> Taint {
        self.taints
            .get(place as usize / 3)
            .map_or(Taint::CLEAN, |&it| LANES[place as usize % 3].1(it))
    }

    pub fn source(&mut self, node: NodeId, site: Site, taint: Taint) {
        self.sources
            .push((place(node, if taint.is_secret() { Lane::Secret } else { Lane::Key }), site));
        self.taint(node, taint);
    }

    /// Notes that a step has made this taint of what one node has.
    pub fn record(&mut self, from: NodeId, to: NodeId, site: Site, kind: Move, taint: Taint) {
        for (lane, _) in LANES.into_iter().filter(|it| it.1(taint) != Taint::CLEAN) {
            let before = match kind {
                Move::Lookup => Lane::Key,
                Move::Passing => Lane::Secret,
                _ => lane,
            };
            self.carries.push(Carry { from: place(from, before), to: place(to, lane), site, kind });
            self.taint(to, taint);
        }
    }

    pub fn into_routes(mut self, procedures: Vec<ProcedureId>, seen: &[Sight]) -> Routes {
        let ends = self.carries.iter().flat_map(|it| [it.from, it.to]);
        let ends = ends.chain(self.sources.iter().map(|it| it.0));
        let mut stops = vec![Stop::MAX; ends.clone().max().map_or(0, |it| it as usize + 1)];
        ends.for_each(|it| stops[it as usize] = 0);
        let places: Vec<u32> = (0..).zip(&stops).filter(|it| *it.1 == 0).map(|it| it.0).collect();
        (0..).zip(&places).for_each(|(stop, &place)| stops[place as usize] = stop);
        let taints: Vec<_> = places.iter().map(|&it| self.taint_at(it)).collect();
        let stop = |place: u32| stops[place as usize];
        self.carries.iter_mut().for_each(|it| (it.from, it.to) = (stop(it.from), stop(it.to)));
        self.sources.iter_mut().for_each(|it| it.0 = stop(it.0));
        let mut sinks = FxHashMap::default();

        add_sinks(&mut sinks, seen, &taints, |it| stops.get(it as usize).copied());
        let [leaving, entering] = indices(&self.carries, taints.len());
        Routes {
            carries: self.carries,
            leaving,
            entering,
            sources: self.sources,
            taints,
            places,
            procedures,
            sinks,
        }
    }
}

fn indices(carries: &[Carry], stops: usize) -> [Index; 2] {
    [
        Index::of(stops, carries, |it| (it.from, it.to)),
        Index::of(stops, carries, |it| (it.to, it.from)),
    ]
}

fn add_sinks(
    sinks: &mut FxHashMap<SinkId, Vec<(Stop, Site)>>,
    seen: &[Sight],
    taints: &[Taint],
    stop: impl Fn(u32) -> Option<Stop>,
) {
    for &(sink, node, site) in seen {
        let stops =
            [Lane::Secret, Lane::Passing].into_iter().filter_map(|it| stop(place(node, it)));
        for stop in stops.filter(|&it| taints.get(it as usize).is_some_and(|it| it.is_secret())) {
            sinks.entry(sink).or_default().push((stop, site));
        }
    }
}

impl Routes {
    /// With what a revision has noted in the place of all that the changed procedures did.
    pub(crate) fn revised(
        &self,
        changed: &FxHashSet<ProcedureId>,
        news: &Trace,
        numbers: &Renumbering,
        procedures: &[ProcedureId],
        seen: &[Sight],
    ) -> Routes {
        let stays: Vec<_> = self.procedures.iter().map(|it| !changed.contains(it)).collect();
        let stays = |site: Site| stays[site.context as usize];
        let site = |new: Site| Site { context: numbers.contexts[new.context as usize], ..new };
        let known = |new: u32| {
            let place = 3 * numbers.nodes[new as usize / 3] + new % 3;
            self.places.binary_search(&place).ok().map(|it| it as Stop)
        };
        let (mut taints, mut stops) = (self.taints.clone(), FxHashMap::default());
        let mut stop = |place: u32| {
            *stops.entry(place).or_insert_with(|| {
                let stop = known(place).unwrap_or(taints.len() as Stop);
                taints.resize(taints.len().max(stop as usize + 1), Taint::CLEAN);
                taints[stop as usize] |= news.taint_at(place);
                stop
            })
        };
        let mut carries = Vec::with_capacity(self.carries.len() + news.carries.len());
        carries.extend(self.carries.iter().filter(|it| it.kind == Move::Merge || stays(it.site)));
        carries.extend(news.carries.iter().map(|it| Carry {
            from: stop(it.from),
            to: stop(it.to),
            site: site(it.site),
            kind: it.kind,
        }));
        let sources = self.sources.iter().copied().filter(|it| stays(it.1));
        let sources =
            sources.chain(news.sources.iter().map(|it| (stop(it.0), site(it.1)))).collect();
        let mut sinks = self.sinks.clone();
        sinks.values_mut().for_each(|ends| ends.retain(|it| stays(it.1)));
        let seen: Vec<_> = seen.iter().map(|it| (it.0, it.1, site(it.2))).collect();
        add_sinks(&mut sinks, &seen, &taints, |it| stops.get(&it).copied().or_else(|| known(it)));
        let [leaving, entering] = indices(&carries, taints.len());
        let (places, procedures) = (self.places.clone(), [&self.procedures, procedures].concat());
        Routes { carries, leaving, entering, sources, taints, places, procedures, sinks }
    }
}
