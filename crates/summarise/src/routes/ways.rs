//! The cheapest way from a secret to each sink.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hushflow_flow::{Label, SinkId};
use rustc_hash::FxHashSet;

use super::{Carry, Hop, Move, Routes, Stop};

/// For one label.
pub struct Ways<'r> {
    routes: &'r Routes,
    /// Of the way to each stop. The largest number stands for none.
    costs: Vec<u32>,
    /// How that way ends: with the index of a carry, or that of a source counted on from there.
    arrivals: Vec<u32>,
}

impl Routes {
    pub fn ways(&self, label: Label, cost: impl Fn(Hop) -> u32) -> Ways<'_> {
        let prices: Vec<_> =
            self.carries.iter().map(|it| 1 + cost(self.hop(it.site, it.kind))).collect();
        // Nothing is cheaper than a stop that lacks the label seems to be.
        let mut costs: Vec<_> =
            self.taints.iter().map(|it| if it.has(label) { u32::MAX } else { 0 }).collect();
        let (mut arrivals, mut waiting) = (vec![0; costs.len()], BinaryHeap::new());
        let mut offer = |costs: &mut [u32], stop: Stop, spent: u32, arrival: u32| {
            (spent < costs[stop as usize]).then(|| {
                (costs[stop as usize], arrivals[stop as usize]) = (spent, arrival);
                Reverse(u64::from(spent) << 32 | u64::from(stop))
            })
        };
        for (index, &(stop, site)) in (self.carries.len() as u32..).zip(&self.sources) {
            waiting.extend(offer(&mut costs, stop, cost(self.hop(site, Move::Source)), index));
        }
        while let Some(Reverse(next)) = waiting.pop() {
            let (spent, stop) = ((next >> 32) as u32, next as Stop);
            let links = if costs[stop as usize] == spent { self.leaving.at(stop) } else { &[] };
            for &(to, index) in links {
                if spent < costs[to as usize] {
                    waiting.extend(offer(
                        &mut costs,
                        to,
                        spent.saturating_add(prices[index as usize]),
                        index,
                    ));
                }
            }
        }
        costs
            .iter_mut()
            .zip(&self.taints)
            .filter(|it| !it.1.has(label))
            .for_each(|it| *it.0 = u32::MAX);
        Ways { routes: self, costs, arrivals }
    }
}

impl Ways<'_> {
    fn cost(&self, stop: Stop) -> Option<u32> {
        Some(self.costs[stop as usize]).filter(|&it| it != u32::MAX)
    }

    /// The cheapest route, from its source to the sink.
    pub fn to(&self, sink: SinkId) -> Option<Vec<Hop>> {
        let routes = self.routes;
        let ends = routes.sinks.get(&sink)?.iter();
        let ends = ends.filter_map(|&(stop, site)| Some((self.cost(stop)?, stop, site)));
        let (_, mut stop, site) = ends.min()?;
        let mut hops = vec![routes.hop(site, Move::Sink)];
        // The calls that the way back has entered by their results.
        let (mut calls, mut matched) = (Vec::new(), FxHashSet::default());
        loop {
            let mut carry = match routes.carries.get(self.arrivals[stop as usize] as usize) {
                Some(carry) => carry,
                None => {
                    let source = routes.sources
                        [self.arrivals[stop as usize] as usize - routes.carries.len()]
                    .1;
                    hops.push(routes.hop(source, Move::Source));
                    hops.reverse();
                    return Some(hops);
                }
            };
            match carry.kind {
                Move::Return => calls.push(carry.site),
                Move::Argument(_) => {
                    let call = calls.pop().filter(|&call| matched.insert((call, stop)));
                    let is_own =
                        |it: &&Carry| Some(it.site) == call && self.cost(it.from).is_some();
                    carry = routes.arrivals(stop).find(is_own).unwrap_or(carry);
                }
                Move::Load => calls.clear(),
                _ => {}
            }
            hops.push(routes.hop(carry.site, carry.kind));
            stop = carry.from;
        }
    }
}
