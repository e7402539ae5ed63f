//! Makes a counterexample small: few secrets differ, few inputs matter, and values are near zero.

use std::collections::BTreeSet;
use std::sync::Arc;

use hushflow_ir::interpreter::{Limits, Observation, Slot, Stop, judge};
use hushflow_ir::{Domain, Goal, Inputs, Location, Meter, Notation};
use hushflow_logic::Value;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Counterexample;
use super::guess::real_bits;
use super::knob::{Knob, Part, replace, text_of, with_keys, with_text};

/// Shrinking may spend this many steps, and `REPLAYS` times what the counterexample takes.
const STEPS: u64 = 400_000;
const REPLAYS: u64 = 12;
const REPLAY_OVERHEAD: u64 = 100;
const READ_OVERHEAD: u64 = 20;
/// How much longer than the original a run may get.
const SPARE_STEPS: u64 = 2_000;
const MAX_STREAM_LENGTH: i64 = 1 << 12;
const PASSES: usize = 3;
const SMALL: [i8; 7] = [0, 1, -1, 2, -2, 3, 4];

pub(super) fn shrink(goal: &Goal, found: Counterexample, meter: &Meter) -> Counterexample {
    let longest = found.runs().iter().map(|run| run.steps()).max().unwrap_or(0);
    let limits =
        Limits { steps: 2 * longest + SPARE_STEPS, deadline: Some(meter.unlimited().deadline()) };
    let mut shrinker =
        Shrinker { goal, budget: STEPS + REPLAYS * cost(&found), best: found, limits };
    shrinker.cut_short();
    for _ in 0..PASSES {
        let before = shrinker.best.inputs().to_vec();
        shrinker.pass();
        if shrinker.best.inputs() == before {
            break;
        }
    }
    shrinker.simpler_run_first();
    shrinker.best
}

fn cost(found: &Counterexample) -> u64 {
    let runs = found.runs().iter();
    runs.map(|run| REPLAY_OVERHEAD + run.steps() + READ_OVERHEAD * run.reads().len() as u64).sum()
}

fn is_zero(value: &Value) -> bool {
    *value == Value::zero(value.sort())
}

fn nonzero(inputs: &Inputs) -> impl Iterator<Item = (&Location, &Value)> {
    inputs.iter().filter(|(_, value)| !is_zero(value))
}

fn forget(inputs: &mut [Inputs], location: &Location) {
    inputs.iter_mut().for_each(|run| drop(run.remove(location)));
}

/// Orders numbers as 0, 1, -1, 2, -2, ….
fn size(number: &BigInt) -> (BigInt, bool) {
    (number.abs(), number.is_negative())
}

struct Shrinker<'a> {
    goal: &'a Goal,
    best: Counterexample,
    limits: Limits,
    budget: u64,
}

impl Shrinker<'_> {
    /// Runs that were cut off are cut off as soon as they show the difference.
    fn cut_short(&mut self) {
        let is_endless = |run: &Arc<Observation>| run.stop() == Some(Stop::OutOfSteps);
        while self.best.runs().iter().any(is_endless) {
            let longest = self.best.runs().iter().map(|run| run.steps()).max().unwrap_or(0);
            let shorter = Limits { steps: longest / 2, ..self.limits };
            let Some(found) = judge(self.goal, self.best.inputs(), shorter) else { break };
            (self.best, self.limits.steps) = (found, longest + SPARE_STEPS);
        }
    }

    fn simpler_run_first(&mut self) {
        let differing = self.locations(|values| values.first() != values.last());
        let weight = |value: &Value| (!is_zero(value), value.as_number().as_ref().map(size));
        if let Some([first, second]) = differing.first().map(|at| self.values(at)).as_deref()
            && weight(second) < weight(first)
        {
            self.budget = 1;
            self.attempt(|inputs| inputs.reverse());
        }
    }

    /// Takes stretches out of all streams at once, which drops rounds of a loop that reads them.
    fn shorten_streams(&mut self) {
        let position = |location: &Location| match (location, location.keys()) {
            (Location::Variable(..), [Value::Bits(_, index)]) => Some(*index),
            _ => None,
        };
        let last = |found: &Counterexample| {
            found.inputs().iter().flat_map(Inputs::keys).filter_map(position).max()
        };
        let mut width = last(&self.best).unwrap_or(0).min(MAX_STREAM_LENGTH);
        while width > 0 && self.budget > 0 {
            let mut from = 0;
            while self.budget > 0
                && last(&self.best).is_some_and(|last| from + width <= last.min(MAX_STREAM_LENGTH))
            {
                let moved = |(location, value): (Location, Value)| match position(&location) {
                    Some(index) if index >= from + width => {
                        Some((with_keys(&location, |_| Value::bits(32, index - width)), value))
                    }
                    Some(index) if index >= from => None,
                    _ => Some((location, value)),
                };
                let (former, weight) =
                    (self.best.clone(), |it: &Counterexample| nonzero(&it.inputs()[0]).count());
                let drop_stretch = |inputs: &mut [Inputs]| {
                    inputs.iter_mut().for_each(|run| {
                        *run = std::mem::take(run).into_iter().filter_map(moved).collect()
                    });
                };
                if !self.attempt(drop_stretch) || weight(&self.best) >= weight(&former) {
                    (self.best, from) = (former, from + width);
                }
            }
            width /= 2;
        }
    }

    fn pass(&mut self) {
        let mut answers = self.locations(|_| true);
        answers.retain(|location| self.goal.program.is_scripted(location));
        self.in_chunks(&answers, &forget);
        // A variable may decide how much else is read.
        let mut variables = self.locations(|values| {
            values.first() == values.last() && values[0].as_number().is_some_and(|it| it.bits() > 2)
        });
        variables.retain(|location| location.keys().is_empty());
        if self.best.inputs()[0].len() > 2 * variables.len() {
            variables.iter().for_each(|location| self.location(location));
        }
        self.shorten_streams();
        let differing = self.locations(|values| values.first() != values.last());
        self.in_chunks(&differing, &|inputs, location| match inputs[0].get(location).cloned() {
            Some(value) => drop(inputs[1].insert(location.clone(), value)),
            None => drop(inputs[1].remove(location)),
        });

        let is_data = |value: &Value| value.as_object().is_none();
        self.shorten_chains();
        for data in [true, false] {
            let mut same = self.locations(|values| {
                values.first() == values.last()
                    && !is_zero(&values[0])
                    && is_data(&values[0]) == data
            });
            // A variable reads better with an object than with `null`.
            same.retain(|location| data || !location.keys().is_empty());
            self.in_chunks(&same, &forget);
        }
        let differing = self.locations(|values| values.first() != values.last());
        if differing.len() > 1 {
            self.draw_together(&differing);
        }
        let same = self.locations(|values| values.first() == values.last() && !is_zero(&values[0]));
        for location in differing.iter().chain(&same) {
            if self.budget > 0 {
                self.location(location);
            }
        }
    }

    /// Lets references skip the object that they hold, where fewer inputs are read then.
    fn shorten_chains(&mut self) {
        for location in
            self.locations(|values| values[0].as_object().is_some_and(|it| it.serial > 0))
        {
            while self.budget > 0 {
                let (values, former) = (self.values(&location), self.best.clone());
                let Some(tag) = values[0].as_object().map(|object| object.tag) else { break };
                let inputs = &former.inputs()[0];
                let fields = inputs.iter().filter(|(at, _)| at.keys().first() == Some(&values[0]));
                let mut successors = fields.map(|field| field.1).filter(|next| {
                    next.as_object().is_some_and(|it| it.tag == tag && it.serial > 0)
                });
                self.budget = self.budget.saturating_sub(inputs.len() as u64);
                if !successors.any(|next| self.set(&location, &vec![next.clone(); values.len()]))
                    || self.best.inputs()[0].len() >= inputs.len()
                {
                    self.best = former.clone();
                    break;
                }
            }
        }
    }

    /// Shrinks all the differences between the runs at once, which keeps them in proportion.
    fn draw_together(&mut self, differing: &[Location]) {
        let shrunk: [fn(BigInt) -> BigInt; 2] =
            [|gap| gap.signum(), |gap| (&gap + gap.signum()) / 2];
        for (shrunk, anchor) in shrunk.into_iter().flat_map(|it| [(it, 0), (it, 1)]) {
            loop {
                let nearer = |location: &Location| {
                    let values = self.values(location);
                    let (fixed, moved) = (values[anchor].as_number()?, &values[1 - anchor]);
                    let new = &fixed + shrunk(moved.as_number()? - &fixed);
                    let is_smaller = size(&new) < size(&moved.as_number()?);
                    is_smaller.then(|| (location.clone(), Value::number(moved.sort(), &new)))
                };
                let changes: Vec<_> = differing.iter().filter_map(nearer).collect();
                if changes.len() < 2 || !self.attempt(|inputs| inputs[1 - anchor].extend(changes)) {
                    break;
                }
            }
        }
    }

    fn values(&self, location: &Location) -> Vec<Value> {
        let zero = || Value::zero(Slot::of(&self.goal.program, location).sort);
        let runs = self.best.inputs().iter();
        runs.map(|inputs| inputs.get(location).cloned().unwrap_or_else(zero)).collect()
    }

    fn locations(&self, wanted: impl Fn(&[Value]) -> bool) -> Vec<Location> {
        let all: BTreeSet<&Location> = self.best.inputs().iter().flat_map(Inputs::keys).collect();
        all.into_iter().filter(|location| wanted(&self.values(location))).cloned().collect()
    }

    /// Keeps the change if the claim is still broken, and no more runs are without a result.
    fn attempt(&mut self, change: impl FnOnce(&mut [Inputs])) -> bool {
        if self.budget == 0 {
            return false;
        }
        let mut inputs = self.best.inputs().to_vec();
        change(&mut inputs);
        if let [first, second] = &inputs[..]
            && nonzero(first).eq(nonzero(second))
        {
            return false;
        }
        self.budget = self.budget.saturating_sub(cost(&self.best));
        let stops = |it: &Counterexample| it.runs().iter().filter_map(|run| run.stop()).count();
        let found = judge(self.goal, &inputs, self.limits);
        let found = found.filter(|found| stops(found) <= stops(&self.best));
        found.map(|found| self.best = found).is_some()
    }

    /// Changes all the locations at once, or else each half of them, and so on.
    fn in_chunks(&mut self, locations: &[Location], change: &dyn Fn(&mut [Inputs], &Location)) {
        let all = |inputs: &mut [Inputs]| locations.iter().for_each(|at| change(inputs, at));
        if !locations.is_empty() && !self.attempt(all) && locations.len() > 1 && self.budget > 0 {
            let (front, back) = locations.split_at(locations.len() / 2);
            self.in_chunks(front, change);
            self.in_chunks(back, change);
        }
    }

    fn set(&mut self, location: &Location, values: &[Value]) -> bool {
        values == self.values(location)
            || self.attempt(|inputs| {
                for (run, value) in inputs.iter_mut().zip(values) {
                    run.insert(location.clone(), value.clone());
                }
            })
    }

    fn location(&mut self, location: &Location) {
        let values = self.values(location);
        let sort = values[0].sort();
        let notation = match Slot::of(&self.goal.program, location).domain {
            Some(Domain::Number(notation)) => *notation,
            _ => Notation::Signed,
        };
        if let [a, b] = &values[..]
            && let (Some(a), Some(b)) = (a.as_number(), b.as_number())
            && a != b
            && notation == Notation::Signed
        {
            // Moving both runs' values together keeps a released sum or difference.
            let least = (&a).min(&b).clone();
            let pairs = [[0.into(), 1.into()], [1.into(), 0.into()], [&a - &least, &b - &least]];
            let total = |pair: &[BigInt; 2]| pair[0].abs() + pair[1].abs();
            let mut smaller = pairs.iter().filter(|pair| total(pair) < a.abs() + b.abs());
            smaller
                .any(|pair| self.set(location, &pair.each_ref().map(|it| Value::number(sort, it))));
        }
        let same = values.first() == values.last();
        for run in 0..if same { 1 } else { values.len() } {
            self.value(location, run, same, notation);
        }
    }

    /// Shrinks the value in one run, and with `everywhere` in the other along with it.
    fn value(&mut self, location: &Location, run: usize, everywhere: bool, notation: Notation) {
        let program = &*self.goal.program;
        let put = |shrinker: &mut Self, new: Option<Value>| {
            let mut values = shrinker.values(location);
            let old = values[run].clone();
            let Some(new) = new else { return false };
            if old.as_object().is_some_and(|object| object.serial > 0) && old != new {
                return shrinker
                    .attempt(|all| all.iter_mut().for_each(|it| *it = replace(it, &old, &new)));
            }
            let slots = values.iter_mut().enumerate();
            slots.filter(|(at, _)| everywhere || *at == run).for_each(|(_, it)| *it = new.clone());
            shrinker.set(location, &values)
        };
        let value = self.values(location).swap_remove(run);
        if let Some(text) = text_of(program, &value) {
            let word = |word: &str| word.encode_utf16().collect::<Vec<u16>>();
            let mut words =
                ["", "a", "b"].map(word).into_iter().filter(|it| it.len() <= text.len());
            if words.any(|word| put(self, with_text(&value, &word))) {
                return;
            }
        }
        // An unbounded integer has its high part in its text.
        let high = value.as_object().filter(|_| text_of(program, &value).is_none());
        let length = high.map_or(0, |object| object.text.len());
        let mut shorter = [&[][..], &[1], &[0], &[1; 4]].into_iter().filter(|it| it.len() < length);
        shorter.any(|text| put(self, with_text(&value, text)));
        let value = self.values(location).swap_remove(run);
        let knobs = Knob::all(program, location, &value).into_iter();
        for knob in knobs {
            let value = self.values(location).swap_remove(run);
            let class = value.as_object().and_then(|object| program.class(object.tag));
            let notation = class.and_then(|class| class.boxed).map_or(notation, |boxed| boxed.1);
            let notation = if matches!(knob.part, Part::Character(_)) {
                Notation::Character
            } else {
                notation
            };
            let mut turn = |to: &BigInt| put(self, knob.turned(program, &value, to));
            least(&knob.position, notation, &mut turn);
        }
    }
}

/// Offers simpler numbers than `start`. The last one accepted is the simplest found.
fn least(start: &BigInt, notation: Notation, accepts: &mut dyn FnMut(&BigInt) -> bool) {
    let simple: Vec<BigInt> = match notation {
        Notation::Float | Notation::Double => {
            SMALL.iter().map(|&it| real_bits(it.into(), notation).into()).collect()
        }
        Notation::Character => b"abA0".map(BigInt::from).into(),
        _ => SMALL.iter().map(|&it| it.into()).filter(|it| size(it) < size(start)).collect(),
    };
    if simple.iter().any(&mut *accepts) || notation != Notation::Signed {
        return;
    }
    // Doubling first finds a small value in few replays, however large the start is.
    let (mut refused, mut accepted) = (BigInt::zero(), start.clone());
    let mut probe: BigInt = start.signum() * 8;
    while probe.abs() < accepted.abs() && !probe.is_zero() {
        if accepts(&probe) {
            accepted = probe.clone();
        } else {
            refused = probe.clone();
            probe *= 4;
        }
    }
    while (&accepted - &refused).abs() > 1.into() {
        let middle: BigInt = (&accepted + &refused) / 2;
        if accepts(&middle) { accepted = middle } else { refused = middle }
    }
}
