//! Where each secret gets to.

use hushflow_flow::SinkId;

use super::{Hop, Move, Routes, Stop};

/// Where the secrets of some sources get to.
#[derive(Clone, Default)]
pub struct Reach {
    /// For each procedure, the first step that has one.
    pub hops: Vec<Hop>,
    pub sinks: Vec<SinkId>,
    /// False if they are only keys, and nothing is looked up under them.
    pub is_secret: bool,
}

/// The stops that a secret gets to, in groups whose members all lead to each other.
struct Cycles {
    /// The number of each stop's. No carry leads back to an earlier one, and 0 has all other stops.
    numbers: Vec<u32>,
    count: usize,
    /// The carries from one to another, in the order of the later.
    links: Vec<(u32, u32)>,
}

fn ones(bits: u128) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(bits), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

impl Routes {
    fn cycles(&self) -> Cycles {
        const OPEN: u32 = u32::MAX;
        let (mut numbers, mut finished, mut path) =
            (vec![0; self.taints.len()], Vec::new(), Vec::new());
        for &(source, _) in &self.sources {
            let mut next = Some(source);
            loop {
                if let Some(stop) =
                    next.filter(|&it| std::mem::replace(&mut numbers[it as usize], OPEN) != OPEN)
                {
                    path.push((stop, self.leaving.at(stop).iter()));
                }
                let Some((_, rest)) = path.last_mut() else { break };
                next = rest.next().map(|link| link.0);
                if next.is_none() {
                    finished.extend(path.pop().map(|it| it.0));
                }
            }
        }
        let (mut count, mut links, mut waiting) = (1, Vec::new(), Vec::<Stop>::new());
        for first in finished.into_iter().rev() {
            if numbers[first as usize] == OPEN {
                numbers[first as usize] = count;
                waiting.push(first);
                while let Some(stop) = waiting.pop() {
                    for &(from, _) in self.entering.at(stop) {
                        match numbers[from as usize] {
                            OPEN => {
                                numbers[from as usize] = count;
                                waiting.push(from);
                            }
                            earlier => links.extend((earlier != count).then_some((earlier, count))),
                        }
                    }
                }
                count += 1;
            }
        }
        Cycles { numbers, count: count as usize, links }
    }

    /// For each group of sources. A bit for each lets many travel at once.
    pub fn reach(&self, groups: &[&[usize]]) -> Vec<Reach> {
        let (mut reaches, cycles) = (vec![Reach::default(); groups.len()], self.cycles());
        let (width, cycle) =
            (u128::BITS as usize, |stop: Stop| cycles.numbers[stop as usize] as usize);
        let procedures = self.procedures.iter().max().map_or(0, |it| it.0 as usize + 1);
        for (groups, reaches) in groups.chunks(width).zip(reaches.chunks_mut(width)) {
            let (mut has, mut known) = (vec![0_u128; cycles.count], vec![0_u128; procedures]);
            let mut arrive = |hop: Hop, bits: u128| {
                let known = &mut known[hop.procedure.0 as usize];
                ones(bits & !std::mem::replace(known, *known | bits))
                    .for_each(|bit| reaches[bit].hops.push(hop));
            };
            for (bit, group) in groups.iter().enumerate() {
                for (stop, site) in group.iter().map(|&index| self.sources[index]) {
                    has[cycle(stop)] |= 1 << bit;
                    arrive(self.hop(site, Move::Source), 1 << bit);
                }
            }
            cycles.links.iter().for_each(|&(from, to)| has[to as usize] |= has[from as usize]);
            for carry in self.carries.iter().filter(|it| it.kind != Move::Merge) {
                arrive(self.hop(carry.site, carry.kind), has[cycle(carry.from)]);
            }
            for (&sink, ends) in &self.sinks {
                let bits = ends.iter().fold(0, |bits, end| bits | has[cycle(end.0)]);
                ones(bits).for_each(|bit| reaches[bit].sinks.push(sink));
            }
            let secret = (0..).zip(&self.taints).filter(|it| it.1.is_secret());
            ones(secret.fold(0, |bits, it| bits | has[cycle(it.0)]))
                .for_each(|bit| reaches[bit].is_secret = true);
        }
        reaches.iter_mut().for_each(|it| it.sinks.sort_unstable());
        reaches
    }
}
