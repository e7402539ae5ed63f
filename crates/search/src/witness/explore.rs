//! The search itself: which runs to make, and when to stop.
//!
//! Each run that goes a new way through the program is kept. Its secrets are varied, to find a
//! second run, and its comparisons are aimed at, to find more new ways.

use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Arc;

use hushflow_ir::interpreter::{Limits, Observation, Slot, Stop, judge};
use hushflow_ir::{Budget, Claim, Goal, Inputs, Location, Observer, Program};
use hushflow_logic::{Object, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::guess::{Guesser, Style};
use super::knob::{substitute, text_of};
use super::pool::Pool;
use super::trial::Trial;
use super::vary::Variation;
use super::{Counterexample, Depth};

/// A run's steps are limited to this many, and `STEPS_PER_STATEMENT` more for each statement.
const RUN_STEPS: u64 = 6_000;
const STEPS_PER_STATEMENT: u64 = 8;
/// A thorough search may spend this many steps, and `THOROUGH_RUNS` times a run's limit.
const THOROUGH_STEPS: u64 = 1_200_000;
const THOROUGH_RUNS: u64 = 12;
/// With a large budget, it may spend this fraction of it instead.
const THOROUGH_PART: u64 = 16;
/// The limit of a run that there is a reason to wait for.
const LONG_RUN_STEPS: u64 = 8_000_000;
/// A quick search may spend this many steps, and as many as `QUICK_RUNS` times the program has statements.
const QUICK_STEPS: u64 = 30_000;
const QUICK_RUNS: u64 = 24;
/// What a run costs beyond its steps, and what each input adds.
const RUN_OVERHEAD: u64 = 150;
const READ_OVERHEAD: u64 = 10;
const MAX_KEPT: usize = 256;
/// A solver's arrays are also tried at no more than this length.
const SHORT_LENGTH: i32 = 8;

/// Why the search is over.
pub(super) enum End {
    Found(Box<Counterexample>),
    Spent,
}

pub(super) type Searching<T = ()> = Result<T, End>;

pub(super) struct Explorer<'a> {
    goal: &'a Goal,
    pub program: &'a Program,
    pub observer: Option<&'a Observer>,
    pub guesser: Guesser<'a>,
    depth: Depth,
    /// Whether runs report the comparisons in their body.
    guided: bool,
    limits: Limits,
    budget: Budget<'a>,
    /// The steps after which more of this search is not worth it, whatever the budget.
    steps: u64,
    /// The steps left for runs past the usual limit.
    patience: u64,
    some_run_ended: bool,
    /// The ways that guards and comparisons have gone, with how often in one run, roughly.
    covered: FxHashSet<(usize, bool, u32)>,
    /// How often each comparison has been aimed at.
    pub aimed: FxHashMap<(usize, bool, u32), u8>,
    /// The inputs, without their keys, and the classes that each has been given in turn.
    pub tried_classes: FxHashSet<(Location, i32)>,
    unexplored: VecDeque<Rc<Trial>>,
    kept: Vec<Rc<Trial>>,
}

/// Exact for short loops, so that a text can be matched a character at a time.
pub(super) fn roughly(count: u32) -> u32 {
    if count <= 16 { count } else { 16 + count.ilog2() }
}

impl<'a> Explorer<'a> {
    pub fn new(goal: &'a Goal, depth: Depth, budget: Budget<'a>) -> Self {
        let pool = Pool::of(goal);
        let steps = RUN_STEPS + STEPS_PER_STATEMENT * pool.size;
        let (worth, patience) = match depth {
            Depth::Quick => (QUICK_STEPS + QUICK_RUNS * pool.size, 0),
            Depth::Thorough => (
                THOROUGH_STEPS.max(budget.left() / THOROUGH_PART) + THOROUGH_RUNS * steps,
                LONG_RUN_STEPS / 8,
            ),
        };
        Explorer {
            goal,
            program: &goal.program,
            observer: match &goal.claim {
                Claim::Flow(flow) => Some(&flow.observer),
                Claim::Holds(_) => None,
            },
            guesser: Guesser::new(&goal.program, pool),
            depth,
            guided: false,
            limits: Limits { steps, deadline: Some(budget.deadline()) },
            budget,
            steps: worth,
            patience,
            some_run_ended: false,
            covered: FxHashSet::default(),
            aimed: FxHashMap::default(),
            tried_classes: FxHashSet::default(),
            unexplored: VecDeque::new(),
            kept: Vec::new(),
        }
    }

    pub fn search(mut self) -> Option<Counterexample> {
        self.guided = self.depth == Depth::Thorough;
        if self.depth == Depth::Quick {
            return found(self.glance(4));
        }
        found(self.explore()).or_else(|| found(self.wait()))
    }

    pub fn confirm(mut self, runs: &[Inputs]) -> Option<Counterexample> {
        let long = Limits { steps: self.limits.steps + LONG_RUN_STEPS / 32, ..self.limits };
        let long = self.within(long);
        let tidied = |longest| -> Vec<Inputs> {
            runs.iter().map(|run| substitute(run, |it| tidy(self.program, it, longest))).collect()
        };
        let (short, whole) = (tidied(SHORT_LENGTH), tidied(i32::MAX));
        let guesses = if short == whole { vec![short] } else { vec![short, whole] };
        let typed = |run: &Inputs| -> Inputs {
            let fits = |at, value| Slot::of(self.program, at).admits(self.program, value);
            let kept = run.iter().filter(|(at, value)| fits(at, value));
            kept.map(|(at, value)| (at.clone(), value.clone())).collect()
        };
        let guesses: Vec<Vec<_>> =
            guesses.iter().map(|it| it.iter().map(typed).collect()).collect();
        self.budget.spend(self.limits.steps);
        let exact = guesses.iter().find_map(|guess| judge(self.goal, guess, long));
        exact.or_else(|| found(guesses.iter().try_for_each(|guess| self.near(guess))))
    }

    fn within(&self, limits: Limits) -> Limits {
        Limits { steps: limits.steps.min(self.budget.left()), ..limits }
    }

    /// Completes a solver's runs by guessing, and varies them.
    fn near(&mut self, runs: &[Inputs]) -> Searching {
        for (style, at) in Style::ALL.into_iter().zip((0..runs.len()).cycle()).take(4) {
            self.guesser.style = style;
            let Some(base) = self.start(&runs[at], None)? else { continue };
            if let Some(other) = runs.get((at + 1) % runs.len()).filter(|_| runs.len() > 1) {
                let mut inputs = base.inputs();
                inputs.extend(other.clone());
                self.start(&inputs, Some(&base))?;
            }
            self.vary(&base, &Variation::FEW)?;
        }
        Ok(())
    }

    /// Guesses a few runs, and varies their secrets.
    fn glance(&mut self, runs: usize) -> Searching {
        for style in Style::ALL.into_iter().take(runs) {
            self.guesser.style = style;
            let Some(base) = self.start(&Inputs::new(), None)? else { continue };
            // A run that goes on and on in silence has dear neighbours and nothing to compare.
            let is_silent = base.run.as_ref().is_ok_and(|run| run.trace().is_empty());
            if !is_silent || base.stop() != Some(Stop::OutOfSteps) {
                self.vary(&base, &Variation::FEW)?;
            }
        }
        Ok(())
    }

    fn explore(&mut self) -> Searching {
        self.glance(Style::ALL.len())?;
        loop {
            self.guesser.style = Style::ALL[self.guesser.rng.usize(..Style::ALL.len())];
            if self.guesser.chance(70)
                && let Some(base) = self.unexplored.pop_front()
            {
                self.vary(&base, &Variation::MANY)?;
                self.try_other_classes(&base)?;
                self.malform(&base)?;
                self.aim_at_all(&base)?;
                continue;
            }
            let parent = self.guesser.rng.choice(&self.kept).cloned();
            let inputs = match parent.as_ref().filter(|_| self.guesser.chance(65)) {
                Some(parent) => self.mutated(parent),
                None => Inputs::new(),
            };
            if let Some(base) = self.start(&inputs, parent.as_deref())? {
                self.vary(&base, &Variation::FEW)?;
            }
        }
    }

    /// If no run has ended, perhaps every run is long.
    fn wait(&mut self) -> Searching {
        if self.some_run_ended {
            return Ok(());
        }
        self.guided = false;
        self.limits.steps += LONG_RUN_STEPS;
        self.steps = self.limits.steps;
        self.guesser.style = Style::ALL[0];
        let Some(base) = self.start(&Inputs::new(), None)? else { return Ok(()) };
        self.steps = 4 * base.steps * u64::from(self.some_run_ended);
        self.vary(&base, &Variation::FEW)
    }

    /// A real run on or near these inputs.
    pub fn start(&mut self, inputs: &Inputs, base: Option<&Trial>) -> Searching<Option<Rc<Trial>>> {
        let trial = self.attempt(inputs, base)?;
        let tries = if self.depth == Depth::Quick { 60 } else { 200 };
        // A fact in the body can only be repaired by runs that report their comparisons there.
        let guided = std::mem::replace(&mut self.guided, true);
        let repaired = self.meet_conditions(trial, base, &[], tries);
        self.guided = guided;
        repaired
    }

    /// As [`Self::attempt`], with more steps if the usual ones are too few and patience is left.
    pub fn attempt_patiently(&mut self, inputs: &Inputs, base: &Trial) -> Searching<Rc<Trial>> {
        let trial = self.attempt(inputs, Some(base))?;
        if trial.stop() != Some(Stop::OutOfSteps) || base.stop().is_some() || self.patience == 0 {
            return Ok(trial);
        }
        let (usual, extra) = (self.limits.steps, self.patience.min(LONG_RUN_STEPS / 16));
        self.limits.steps += extra;
        let trial = self.attempt(inputs, Some(base))?;
        self.patience -= trial.steps.min(extra);
        self.steps += trial.steps;
        if trial.stop().is_none() {
            self.steps += Variation::FEW.len() as u64 * trial.steps;
            self.vary(&trial, &Variation::FEW)?;
        }
        self.limits.steps = usual;
        Ok(trial)
    }

    /// Makes one run, and puts it before the judge, alone or with `base`.
    pub fn attempt(&mut self, inputs: &Inputs, base: Option<&Trial>) -> Searching<Rc<Trial>> {
        if self.steps == 0 || self.budget.is_spent() {
            return Err(End::Spent);
        }
        let limits = self.within(self.limits);
        let trial = Trial::make(self.goal, inputs, &mut self.guesser, self.guided, limits);
        let overhead = RUN_OVERHEAD
            + READ_OVERHEAD * (inputs.len() + trial.reads.len()) as u64 / 2
            + self.program.variables.len() as u64 / 16;
        self.steps = self.steps.saturating_sub(trial.steps + overhead);
        self.budget.spend(trial.steps + overhead);
        self.some_run_ended |= trial.run.is_ok() && trial.stop() != Some(Stop::OutOfSteps);
        self.judge(base, &trial)?;
        let trial = Rc::new(trial);
        if self.guided && self.covers_more(&trial) && trial.run.is_ok() {
            self.keep(&trial);
        }
        Ok(trial)
    }

    pub fn judge(&self, base: Option<&Trial>, trial: &Trial) -> Searching {
        let base = base.filter(|_| self.observer.is_some());
        let runs = base.into_iter().chain([trial]).filter_map(|trial| trial.run.clone().ok());
        let runs: Vec<_> = runs.collect();
        // Such runs are made again, each knowing all that was guessed after its quantifiers were read.
        let again = || {
            let guessed = |own: &Arc<Observation>| {
                runs.iter().chain([own]).flat_map(|run| run.reads()).cloned().collect()
            };
            let is_open = runs.iter().any(|run| run.needs_whole_state());
            is_open.then(|| {
                judge(self.goal, &runs.iter().map(guessed).collect::<Vec<_>>(), self.limits)
            })?
        };
        match Counterexample::of(self.goal, &runs)
            .or_else(again)
            .or_else(|| self.with_common_answers(&runs))
        {
            Some(found) => Err(End::Found(Box::new(found))),
            None => Ok(()),
        }
    }

    /// Makes two runs again with only the scripted answers that both have.
    fn with_common_answers(&self, runs: &[Arc<Observation>]) -> Option<Counterexample> {
        let [first, second] = runs else { return None };
        let [ours, theirs] = [first, second].map(|run| run.questions(self.program));
        let [sent, other] =
            [first, second].map(|run| run.trace().iter().map(|it| (&it.sink, &it.values)));
        if ours == theirs || sent.eq(other) {
            return None;
        }
        let inputs = [first, second].map(|run| -> Inputs {
            let is_common = |at: &Location| ours.contains(at) == theirs.contains(at);
            run.reads().iter().filter(|read| is_common(&read.0)).cloned().collect()
        });
        self.budget.spend(first.steps() + second.steps());
        judge(self.goal, &inputs, self.limits)
    }

    fn covers_more(&mut self, trial: &Trial) -> bool {
        if trial.run.is_err() {
            return false;
        }
        let before = self.covered.len();
        self.covered.extend(trial.lessons.branches.iter().map(|&(at, taken)| (at, taken, 0)));
        for site in &trial.lessons.sites {
            let ways = [false, true].into_iter().zip(site.counts);
            self.covered.extend(ways.map(|(holds, count)| (site.id, holds, roughly(count) + 1)));
        }
        self.covered.len() > before
    }

    fn keep(&mut self, trial: &Rc<Trial>) {
        if self.unexplored.len() < MAX_KEPT {
            self.unexplored.push_back(trial.clone());
        }
        if self.kept.len() == MAX_KEPT {
            self.kept.swap_remove(self.guesser.rng.usize(..MAX_KEPT));
        }
        self.kept.push(trial.clone());
    }
}

fn found(search: Searching) -> Option<Counterexample> {
    match search {
        Err(End::Found(found)) => Some(*found),
        _ => None,
    }
}

/// An object without the attributes that its class does not use. A solver leaves them arbitrary.
fn tidy(program: &Program, value: &Value, longest: i32) -> Value {
    let Some(object) = value.as_object().filter(|object| object.serial > 0) else {
        return value.clone();
    };
    let mut tidy = Object { serial: object.serial, tag: object.tag, ..Object::default() };
    if let Some(class) = program.class(object.tag) {
        tidy.length = class.elements.as_ref().map_or(0, |_| object.length.min(longest));
        tidy.bits = class.boxed.map_or(0, |_| object.bits);
        tidy.text = text_of(program, value).unwrap_or_default().into();
    }
    Value::Object(Arc::new(tidy))
}
