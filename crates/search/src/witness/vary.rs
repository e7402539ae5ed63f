//! From one run to a second that starts the same to the observer.

use std::rc::Rc;
use std::sync::Arc;

use hushflow_ir::interpreter::{Observation, Slot};
use hushflow_ir::{Domain, Inputs, Location};
use hushflow_logic::{Object, Op, Value, deep};

use super::explore::{Explorer, Searching};
use super::guess::Style;
use super::knob::{Knob, copy_fields, text_of, with_text};
use super::trial::{Comparison, Trial};

/// How many other inputs are tried, to make up for a change in a released term.
const COMPENSATIONS: usize = 3;

/// How many objects of a run are tried in other classes, and among how many at most.
const FEW_CLASSES: usize = 8;

/// Which secrets change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Variation {
    /// All that no release reads, with the heap kept in shape.
    Data,
    /// The same, to zero.
    Zero,
    /// Each that no release reads, with even chances.
    Half,
    /// One of any kind.
    One,
    /// One that a release reads, and perhaps another to make up for it.
    Released,
}

impl Variation {
    pub const FEW: [Variation; 5] = [Self::Data, Self::Zero, Self::Half, Self::One, Self::Released];
    pub const MANY: [Variation; 12] = {
        use Variation::{Data, Half, One, Released};
        [Data, One, Released, Half, One, Released, Data, One, Released, Half, One, One]
    };
}

impl Explorer<'_> {
    pub fn is_secret(&self, location: &Location) -> bool {
        self.observer.is_none_or(|observer| !observer.shares(location))
    }

    /// Makes runs that differ from `base` in secrets, and compares them with it and each other.
    pub fn vary(&mut self, base: &Rc<Trial>, variations: &[Variation]) -> Searching {
        let (style, mut inputs) = (self.guesser.style, base.inputs());
        let mut siblings: Vec<Rc<Trial>> = Vec::new();
        for (round, &variation) in variations.iter().enumerate() {
            let changed = self.choose(base, variation);
            let Some(&(first, _)) = changed.first() else { continue };
            if round > 0 {
                self.guesser.style = Style::ALL[self.guesser.rng.usize(..Style::ALL.len())];
            }
            let mut varied = inputs.clone();
            for (location, value) in changed {
                match variation {
                    Variation::Zero => {
                        drop(varied.insert(location.clone(), Value::zero(value.sort())))
                    }
                    _ => self.change(&mut varied, location, value, variation != Variation::Data),
                }
            }
            let Some(trial) = self.start(&varied, Some(base))? else { continue };
            for sibling in &siblings {
                self.judge(Some(sibling), &trial)?;
            }
            self.keep_releases(base, &trial, first)?;
            // Later siblings share what this one guessed, so that they are related to it too.
            for (location, value) in trial.reads.iter().filter(|read| !self.is_secret(&read.0)) {
                inputs.entry(location.clone()).or_insert_with(|| value.clone());
            }
            siblings.push(trial);
        }
        self.guesser.style = style;
        Ok(())
    }

    /// Encoders write every unpaired surrogate alike, so two texts that differ only in one may have
    /// the same released bytes, or digest.
    pub fn malform(&mut self, base: &Rc<Trial>) -> Searching {
        let released = base.reads.iter().enumerate().filter(|(at, (location, _))| {
            self.is_secret(location)
                && (base.lessons.released.contains(location) || *at < base.lessons.perhaps_released)
        });
        let mut texts = released.filter_map(|(_, it)| Some((it, text_of(self.program, &it.1)?)));
        let Some(((location, old), text)) = texts.next() else { return Ok(()) };
        let mut first = None;
        for surrogate in [0xD800, 0xD801] {
            let mut inputs = base.inputs();
            let Some(new) = with_text(old, &[text, &[surrogate]].concat()) else { continue };
            self.set(&mut inputs, location, old, new);
            first = self.start(&inputs, first.as_deref())?;
        }
        Ok(())
    }

    fn choose<'t>(
        &mut self,
        base: &'t Trial,
        variation: Variation,
    ) -> Vec<(&'t Location, &'t Value)> {
        let lessons = &base.lessons;
        let careful = self.guesser.chance(60);
        let mut secrets = Vec::new();
        for (at, (location, value)) in base.reads.iter().enumerate() {
            let released =
                lessons.released.contains(location) || (careful && at < lessons.perhaps_released);
            let chosen = match variation {
                Variation::Data => !released && !self.is_shape(value),
                Variation::Zero => {
                    !released && value.as_object().is_none() && *value != Value::zero(value.sort())
                }
                Variation::Half => !released && self.guesser.rng.bool(),
                Variation::One => true,
                Variation::Released => released,
            };
            if chosen && self.is_secret(location) {
                secrets.push((location, value));
            }
        }
        match variation {
            Variation::Data | Variation::Zero | Variation::Half => secrets,
            _ => self.guesser.rng.choice(secrets).into_iter().collect(),
        }
    }

    /// Whether the value is a reference to something with no content but its fields and elements.
    fn is_shape(&self, value: &Value) -> bool {
        let class = value.as_object().map(|object| self.program.class(object.tag));
        class.is_some_and(|class| class.is_none_or(|it| !it.has_text && it.boxed.is_none()))
    }

    /// Gives a location another value: a new guess, or with `nudges` perhaps one near the old.
    pub fn change(&mut self, inputs: &mut Inputs, location: &Location, old: &Value, nudges: bool) {
        let nudged = (nudges && self.guesser.chance(35)).then(|| self.nudged(location, old));
        match nudged.flatten() {
            Some(new) => self.set(inputs, location, old, new),
            None => {
                let new = self.guesser.other(Slot::of(self.program, location), old);
                inputs.insert(location.clone(), new);
            }
        }
    }

    fn nudged(&mut self, location: &Location, old: &Value) -> Option<Value> {
        let knobs = Knob::all(self.program, location, old);
        let rng = &mut self.guesser.rng;
        let Some(knob) = rng.choice(&knobs) else {
            return old.as_object().is_some_and(|object| object.serial > 0).then(|| old.clone());
        };
        let position = match rng.u8(..6) {
            0 | 1 => &knob.position + 1,
            2 => &knob.position - 1,
            3 => -&knob.position,
            4 => &knob.position + (1_i64 << rng.u8(..33)),
            _ => &knob.position + rng.i32(-4..=10),
        };
        knob.turned(self.program, old, &position)
    }

    /// Puts `new`, a changed form of `old`, at a location. A changed object is a copy, so that
    /// no other location is affected.
    pub fn set(&mut self, inputs: &mut Inputs, location: &Location, old: &Value, mut new: Value) {
        if let Value::Object(object) = &new {
            let serial = self.guesser.serial();
            new = Value::Object(Arc::new(Object { serial, ..(**object).clone() }));
            copy_fields(inputs, old, &new);
        }
        inputs.insert(location.clone(), new);
    }

    /// Gives the first objects that a run has read each other class that they may have. A class
    /// decides what code runs, and guessing is slow to get several right at once.
    pub fn try_other_classes(&mut self, base: &Trial) -> Searching {
        let program = self.program;
        let choices =
            base.reads.iter().filter_map(|(at, value)| match Slot::of(program, at).domain? {
                Domain::Objects(tags) if tags.len() <= FEW_CLASSES => {
                    Some((at, value.as_object()?.tag, tags))
                }
                _ => None,
            });
        for (location, own, tags) in choices.take(FEW_CLASSES) {
            let input = match location {
                Location::Variable(id, _) => Location::Variable(*id, Vec::new()),
                Location::Function(id, _) => Location::Function(*id, Vec::new()),
            };
            for &tag in tags.iter().filter(|&&tag| tag != own) {
                if !self.tried_classes.insert((input.clone(), tag)) {
                    continue;
                }
                self.guesser.style = Style::ALL[0];
                let mut inputs = base.inputs();
                inputs.insert(location.clone(), Value::Object(self.guesser.fresh(tag)));
                if let Some(trial) = self.start(&inputs, None)? {
                    self.vary(&trial, &Variation::FEW)?;
                    deep(|| self.try_other_classes(&trial))?;
                }
            }
        }
        Ok(())
    }

    /// The inputs of `parent` with a few changed, whether secret or not.
    pub fn mutated(&mut self, parent: &Trial) -> Inputs {
        let mut inputs = parent.inputs();
        for _ in 0..self.guesser.rng.u8(1..=3) {
            if let Some((location, value)) = self.guesser.rng.choice(&parent.reads) {
                self.change(&mut inputs, location, value, true);
            }
        }
        inputs
    }

    /// If a released number changed with `changed`, turns other secrets to bring it back.
    fn keep_releases(&mut self, base: &Trial, trial: &Rc<Trial>, changed: &Location) -> Searching {
        let Ok(wanted) = &base.run else { return Ok(()) };
        let gap = |trial: &Trial| first_gap(wanted, trial.run.as_ref().ok()?);
        let mut trial = trial.clone();
        let reads = trial.reads.iter().filter(|(location, _)| {
            location != changed
                && self.is_secret(location)
                && base.lessons.released.contains(location)
        });
        let knobs: Vec<Knob> = reads.flat_map(|(at, it)| Knob::all(self.program, at, it)).collect();
        for knob in self.guesser.rng.choose_multiple(knobs.iter(), COMPENSATIONS) {
            let Some((entry, _)) = gap(&trial) else { break };
            let measure = |trial: &Trial| released_pair(wanted, trial.run.as_ref().ok()?, entry);
            trial = self.solve(&trial, base, knob, None, &measure)?.unwrap_or(trial);
        }
        Ok(())
    }
}

/// The same entry of a release in two runs, as a comparison that should hold.
fn released_pair(a: &Observation, b: &Observation, at: (usize, usize)) -> Option<Comparison> {
    let value = |run: &Observation| run.released().get(at.0)?.get(at.1)?.value.clone();
    Some(Comparison { op: Op::Eq, left: value(b)?, right: value(a)? })
}

fn first_gap(a: &Observation, b: &Observation) -> Option<((usize, usize), Comparison)> {
    let releases = a.released().iter().enumerate();
    let entries = releases.flat_map(|(release, all)| (0..all.len()).map(move |at| (release, at)));
    let mut pairs = entries.filter_map(|at| Some((at, released_pair(a, b, at)?)));
    pairs.find(|(_, pair)| !pair.holds())
}
