//! One run on given inputs, with the rest guessed, and what the search can learn from it.

use std::sync::Arc;

use hushflow_ir::interpreter::{Environment, Limits, Notice, Observation, Slot, Stop};
use hushflow_ir::{Goal, Inputs, Location, Program, Start};
use hushflow_logic::{Op, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::guess::Guesser;

const MAX_SITES: usize = 4096;
/// How many of the last reads and comparisons are blamed for a condition that fails.
const RECENT: usize = 6;

#[derive(Clone, Debug)]
pub(super) struct Comparison {
    pub op: Op,
    pub left: Value,
    pub right: Value,
}

impl Comparison {
    pub fn holds(&self) -> bool {
        self.op.evaluate(&[self.left.clone(), self.right.clone()]) == Some(Value::Bool(true))
    }
}

/// What one comparison in the program did in a run.
#[derive(Clone, Debug)]
pub(super) struct Site {
    pub id: usize,
    pub first: Comparison,
    pub last: Comparison,
    /// How often it was false, and how often true.
    pub counts: [u32; 2],
}

#[derive(Default)]
pub(super) struct Lessons {
    /// In the order in which the run met them.
    pub sites: Vec<Site>,
    site_at: FxHashMap<usize, usize>,
    /// The guards, by the address of their statement, with the ways that they went.
    pub branches: FxHashSet<(usize, bool)>,
    /// The inputs that the releases read.
    pub released: FxHashSet<Location>,
    /// The inputs that the setup read, if a release uses what it computed.
    pub perhaps_released: usize,
    /// The last inputs read, by a newest-last history.
    pub recent_reads: Vec<Location>,
    pub recent_sites: Vec<usize>,
    /// Grows with each thing that the run gets past.
    pub progress: u64,
}

impl Lessons {
    pub fn site(&self, id: usize) -> Option<&Site> {
        self.site_at.get(&id).map(|&at| &self.sites[at])
    }
}

pub(super) struct Trial {
    /// What the run read, in order.
    pub reads: Vec<(Location, Value)>,
    pub run: Result<Arc<Observation>, Stop>,
    pub lessons: Lessons,
    pub steps: u64,
}

impl Trial {
    /// With `guided`, the body is watched as well as what comes before it.
    pub fn make(
        goal: &Goal,
        given: &Inputs,
        guesser: &mut Guesser<'_>,
        guided: bool,
        limits: Limits,
    ) -> Trial {
        guesser.objects.clear();
        for value in given.values() {
            if let Value::Object(object) = value
                && object.serial > 0
            {
                guesser.last_serial = guesser.last_serial.max(object.serial);
                guesser.objects.push(object.clone());
            }
        }
        guesser.objects.sort_by_key(|object| object.serial);
        guesser.objects.dedup();
        let mut watcher = Watcher {
            program: &goal.program,
            given,
            guesser,
            guided,
            phase: Phase::Start,
            statement: 0,
            reads: Vec::new(),
            lessons: Lessons::default(),
        };
        let (run, steps) = Observation::of(goal, &mut watcher, limits);
        watcher.lessons.progress += steps;
        Trial { reads: watcher.reads, run: run.map(Arc::new), lessons: watcher.lessons, steps }
    }

    pub fn inputs(&self) -> Inputs {
        self.reads.iter().cloned().collect()
    }

    /// Why the run has no result, if it has none.
    pub fn stop(&self) -> Option<Stop> {
        self.run.as_ref().map_or_else(|stop| Some(*stop), |run| run.stop())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Start,
    /// With the number of inputs that were read before the releases.
    Releases(usize),
    Body,
}

struct Watcher<'a, 'g> {
    program: &'a Program,
    given: &'a Inputs,
    guesser: &'a mut Guesser<'g>,
    guided: bool,
    phase: Phase,
    statement: usize,
    reads: Vec<(Location, Value)>,
    lessons: Lessons,
}

fn remember<T: PartialEq>(recent: &mut Vec<T>, item: T) {
    recent.retain(|other| *other != item);
    if recent.len() == RECENT {
        recent.remove(0);
    }
    recent.push(item);
}

impl Environment for Watcher<'_, '_> {
    fn input(&mut self, location: &Location, slot: Slot<'_>) -> Option<Value> {
        let given = self.given.get(location).filter(|value| slot.admits(self.program, value));
        let value = given.cloned().unwrap_or_else(|| self.guesser.value(slot));
        self.reads.push((location.clone(), value.clone()));
        remember(&mut self.lessons.recent_reads, location.clone());
        Some(value)
    }

    fn known(&self) -> Option<&Inputs> {
        Some(self.given)
    }

    fn watches(&self) -> bool {
        self.guided || self.phase != Phase::Body
    }

    fn notice(&mut self, notice: Notice<'_>) {
        self.lessons.progress += 1;

        match notice {
            Notice::Release(0) => self.phase = Phase::Releases(self.reads.len()),
            Notice::Body => {
                self.phase = Phase::Body;
                self.lessons.recent_sites.clear();
            }
            Notice::Step { stmt, .. } => self.statement = std::ptr::from_ref(stmt).addr(),
            Notice::Branch(taken) if self.lessons.branches.len() < MAX_SITES => {
                self.lessons.branches.insert((self.statement, taken));
            }
            Notice::Read { variable, keys, .. } if self.phase != Phase::Body => {
                let is_input = self.program.variable(variable).start == Start::Input;
                let location = Location::Variable(variable, keys.to_vec());
                match self.phase {
                    Phase::Releases(_) if is_input => drop(self.lessons.released.insert(location)),
                    Phase::Releases(before) if !self.program.setup.is_empty() => {
                        self.lessons.perhaps_released = before;
                    }
                    Phase::Start if is_input => remember(&mut self.lessons.recent_reads, location),
                    _ => {}
                }
            }
            Notice::Compare { site, op, left, right } => {
                self.compare(site, Comparison { op, left: left.clone(), right: right.clone() });
            }
            Notice::Native { site, op, arguments } if self.guided => {
                let texts = arguments.iter().filter(|argument| argument.as_text().is_some());
                texts.for_each(|text| self.guesser.pool.add(text));
                if let Some(wanted) = op.and_then(|op| with_part(op, arguments)) {
                    let (left, right) = (arguments[0].clone(), Value::Text(wanted.into()));
                    self.compare(site, Comparison { op: Op::Eq, left, right });
                }
            }
            _ => {}
        }
    }
}

/// The nearest text to the first argument in which the operator finds the second. A search for a
/// part is thus a comparison with that text, and can be aimed at.
fn with_part(op: Op, arguments: &[Value]) -> Option<Vec<u16>> {
    let (text, part) = (arguments.first()?.as_text()?, arguments.get(1)?.as_text()?);
    let at = match op {
        Op::StartsWith => usize::try_from(arguments.get(2)?.as_bits()?).ok()?,
        Op::IndexOf if op.evaluate(arguments)? != Value::i32(-1) => return Some(text.to_vec()),
        Op::IndexOf => text.len(),
        _ => text.len().saturating_sub(part.len()),
    };
    Some([text.get(..at)?, part, text.get(at + part.len()..).unwrap_or_default()].concat())
}

impl Watcher<'_, '_> {
    fn compare(&mut self, id: usize, last: Comparison) {
        let Lessons { sites, site_at, recent_sites, .. } = &mut self.lessons;
        let outcome = usize::from(last.holds());
        let at = match site_at.get(&id) {
            Some(&at) => at,
            None if sites.len() == MAX_SITES => return,
            None => {
                site_at.insert(id, sites.len());
                sites.push(Site { id, first: last.clone(), last: last.clone(), counts: [0; 2] });
                sites.len() - 1
            }
        };
        sites[at].counts[outcome] = sites[at].counts[outcome].saturating_add(1);
        sites[at].last = last;
        remember(recent_sites, id);
    }
}
