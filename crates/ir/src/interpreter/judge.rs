//! Whether runs break a claim, as [`Claim`] and [`Flow`] define it.
//!
//! The initial state of a judged run is what it read, what the other run read of the inputs that
//! they share, and zero elsewhere. An unknown value never shows a difference, and never counts as
//! equal in a release.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;

use hushflow_logic::Value;
use rustc_hash::{FxHashMap, FxHashSet};

use super::datum::{Datum, Key, Rest, is_new};
use super::{Entry, Limits, Observation};
use crate::{Claim, Flow, Goal, Inputs, Location, Observer, Program};

/// What shows that a claim is broken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Difference {
    /// The formula is false at the end of the run.
    Formula,
    /// The traces differ at this position, where one of them may have ended.
    Event(usize),
    /// The output with this index differs.
    Output(usize),
    /// The seen field with this index differs at an object, which is given as each run has it.
    Field { index: usize, objects: [Value; 2], values: [Value; 2] },
}

/// One or two real runs that break a claim. Only this module makes one.
#[derive(Clone, Debug)]
pub struct Violation {
    inputs: Vec<Inputs>,
    runs: Vec<Arc<Observation>>,
    difference: Difference,
}

/// Makes one run for a formula or two for a flow, and says whether they break the goal's claim.
pub fn judge(goal: &Goal, inputs: &[Inputs], limits: Limits) -> Option<Violation> {
    let observe = |inputs| Observation::of(goal, inputs, limits).0.ok().map(Arc::new);
    Violation::of(goal, &inputs.iter().map(observe).collect::<Option<Vec<_>>>()?)
}

impl Violation {
    /// The runs must be observations of this goal.
    pub fn of(goal: &Goal, runs: &[Arc<Observation>]) -> Option<Violation> {
        let program = &*goal.program;
        let (inputs, difference) = match (&goal.claim, runs) {
            (Claim::Holds(_), [run]) => {
                let [Entry { value: Some(Value::Bool(false)), .. }] = run.output(0)? else {
                    return None;
                };
                (vec![run.reads.iter().cloned().collect()], Difference::Formula)
            }
            (Claim::Flow(flow), [first, second]) => {
                if !first.releases_agree(second)
                    || first.questions(program) != second.questions(program)
                {
                    return None;
                }
                let inputs = flow.observer.joined([first, second])?;
                let comparison = Comparison {
                    program,
                    runs: [first, second],
                    inputs: &inputs,
                    renaming: Default::default(),
                    seen: FxHashSet::default(),
                    unvisited: VecDeque::new(),
                };
                let difference = comparison.difference(flow)?;
                (inputs.into(), difference)
            }
            _ => return None,
        };
        let mut states = runs.iter().zip(&inputs);
        let is_whole = states.all(|(run, state)| run.tried.iter().all(|it| it.covers(state)));
        let is_real = is_whole && runs.iter().all(|run| run.keeps_answers_apart(program));
        is_real.then(|| Violation { inputs, runs: runs.to_vec(), difference })
    }

    /// The initial state of each run.
    pub fn inputs(&self) -> &[Inputs] {
        &self.inputs
    }

    pub fn runs(&self) -> &[Arc<Observation>] {
        &self.runs
    }

    pub fn difference(&self) -> &Difference {
        &self.difference
    }
}

impl Observer {
    /// Whether related runs have one value at this location, whatever is released.
    pub fn shares(&self, location: &Location) -> bool {
        match location {
            Location::Variable(variable, _) => self.visible.contains(variable),
            Location::Function(..) => true,
        }
    }

    /// The runs' initial states, unless they disagree on something that they share.
    fn joined(&self, runs: [&Observation; 2]) -> Option<[Inputs; 2]> {
        let mut inputs = runs.map(|run| run.reads.iter().cloned().collect::<Inputs>());
        for (state, other) in inputs.iter_mut().zip(runs.into_iter().rev()) {
            for (location, value) in other.reads.iter().filter(|read| self.shares(&read.0)) {
                if state.entry(location.clone()).or_insert_with(|| value.clone()) != value {
                    return None;
                }
            }
        }
        Some(inputs)
    }
}

impl Observation {
    /// Whether each release has one known value wherever its condition may hold in both runs.
    pub fn releases_agree(&self, other: &Observation) -> bool {
        self.releases.iter().zip(&other.releases).all(|(ours, theirs)| {
            ours.iter().all(|entry| {
                match theirs.binary_search_by(|their| their.indices.cmp(&entry.indices)) {
                    Ok(at) => entry.value.is_some() && entry.value == theirs[at].value,
                    Err(_) => true,
                }
            })
        })
    }
}

struct Comparison<'a> {
    program: &'a Program,
    runs: [&'a Observation; 2],
    inputs: &'a [Inputs; 2],
    /// From the serials of each run's new objects to those of the other's.
    renaming: [FxHashMap<i64, i64>; 2],
    /// The new objects of the first run whose fields are seen.
    seen: FxHashSet<Key>,
    unvisited: VecDeque<[Value; 2]>,
}

impl Comparison<'_> {
    fn difference(mut self, flow: &Flow) -> Option<Difference> {
        let [first, second] = self.runs;
        for (at, (a, b)) in first.trace.iter().zip(&second.trace).enumerate() {
            let mut values = a.values.iter().zip(&b.values);
            if a.sink != b.sink
                || a.values.len() != b.values.len()
                || values.any(|(a, b)| self.differ(a.as_ref(), b.as_ref()))
            {
                return Some(Difference::Event(at));
            }
        }
        if first.stop.is_some() || second.stop.is_some() {
            return None;
        }
        if first.trace.len() != second.trace.len() {
            return Some(Difference::Event(first.trace.len().min(second.trace.len())));
        }
        for (index, pair) in first.outputs.iter().zip(&second.outputs).enumerate() {
            let (Some(a), Some(b)) = pair else { continue };
            let differ = |(a, b): (&Entry, &Entry)| {
                a.indices != b.indices || self.differ_or_reach(a.value.as_ref(), b.value.as_ref())
            };
            if a.len() != b.len() || a.iter().zip(b).any(differ) {
                return Some(Difference::Output(index));
            }
        }
        for index in 0..flow.fields.len() {
            for object in self.touched(index) {
                if let Some(found) = self.field_difference(index, [&object, &object]) {
                    return Some(found);
                }
            }
        }
        while let Some([a, b]) = self.unvisited.pop_front() {
            let mut fields = 0..flow.fields.len();
            if let Some(found) = fields.find_map(|index| self.field_difference(index, [&a, &b])) {
                return Some(found);
            }
        }
        None
    }

    /// Whether no renaming that extends the present one makes the values equal.
    fn differ(&mut self, a: Option<&Value>, b: Option<&Value>) -> bool {
        match (a, b) {
            (Some(Value::Object(a)), Some(Value::Object(b))) if a.serial < 0 && b.serial < 0 => {
                *self.renaming[0].entry(a.serial).or_insert(b.serial) != b.serial
                    || *self.renaming[1].entry(b.serial).or_insert(a.serial) != a.serial
            }
            (Some(a), Some(b)) => a != b,
            _ => false,
        }
    }

    /// As [`Self::differ`]; if the values are one new object, its fields are seen from now on.
    fn differ_or_reach(&mut self, a: Option<&Value>, b: Option<&Value>) -> bool {
        let differ = self.differ(a, b);
        if let (false, Some(a), Some(b)) = (differ, a, b)
            && is_new(a)
            && self.seen.insert(Key(a.clone()))
        {
            self.unvisited.push_back([a.clone(), b.clone()]);
        }
        differ
    }

    /// The objects of the initial state at which either run wrote or read a field.
    fn touched(&self, index: usize) -> BTreeSet<Value> {
        let mut objects = BTreeSet::new();
        for (run, inputs) in self.runs.iter().zip(self.inputs) {
            let Datum::Map(field) = &run.fields[index] else { continue };
            objects.extend(field.written.keys().map(|key| key.0.clone()));
            if let Rest::Input(variable, None) = field.rest {
                let entries = inputs.range(Location::Variable(variable, Vec::new())..);
                objects.extend(entries.map_while(|(location, _)| match location {
                    Location::Variable(id, keys) if *id == variable => keys.first().cloned(),
                    _ => None,
                }));
            }
        }
        objects.retain(|object| !is_new(object));
        objects
    }

    fn field_difference(&mut self, index: usize, objects: [&Value; 2]) -> Option<Difference> {
        let values = [self.field(0, index, objects[0])?, self.field(1, index, objects[1])?];
        let differ = self.differ_or_reach(Some(&values[0]), Some(&values[1]));
        differ.then(|| Difference::Field { index, objects: objects.map(Value::clone), values })
    }

    /// What a seen field holds at the end of a run, if that is known.
    fn field(&self, run: usize, index: usize, object: &Value) -> Option<Value> {
        let Datum::Map(field) = &self.runs[run].fields[index] else { return None };
        match (field.written.get(&Key(object.clone())), &field.rest) {
            (Some(entry), _) | (None, Rest::Fill(entry)) => entry.value().cloned(),
            (None, Rest::Input(variable, row)) => {
                let keys = row.iter().chain([object]).cloned().collect();
                let read = self.inputs[run].get(&Location::Variable(*variable, keys)).cloned();
                read.or(Some(Value::zero(self.program.variable(*variable).sort.leaf())))
            }
        }
    }
}
