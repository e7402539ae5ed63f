//! Searches for a script whose run brings a secret to the sink.
//!
//! It starts with each plan's defaults. From the run that has come furthest, it changes one input
//! on which a branch depends, to a value that the branch's comparisons suggest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use hushflow_ir::{Diagnostic, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::knowledge::Knowledge;
use crate::machine::{self, Branch, Memo, Run, Terms};
use crate::origin::{Hint, Origin, Sources};
use crate::script::{Choice, Input, Script};
use crate::value::utf16;
use crate::{Leak, Miss, Quest};

/// The steps of all runs for one sink.
const STEPS: f64 = 150e3;
/// What a run costs beside its statements.
const STEPS_TO_START: u64 = 300;
/// How many of a run's branches, of a branch's inputs, and of an input's values are tried.
const MOST_BRANCHES: usize = 16;
const MOST_INPUTS: usize = 4;
const MOST_CHOICES: usize = 11;
/// How many runs that bring a secret are varied.
const MOST_VARIED: usize = 4;
/// Counts as more than all waypoints.
const AT_SINK: usize = 1000;

pub struct Search<'s> {
    pub quest: &'s Quest<'s>,
    pub knowledge: &'s Knowledge,
    pub memo: Memo,
    spent: u64,
}

/// A script to try. The greatest comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Attempt {
    is_missed_turn: bool,
    score: usize,
    /// Of equally good runs the latest counts, so that the search goes deep, and there its first idea.
    parent: usize,
    order: Reverse<usize>,
    plan: usize,
    /// The side of the branch that it is meant to take.
    aim: (Span, bool),
    base: Rc<Script>,
    change: (Rc<str>, Choice),
}

#[derive(Default)]
struct Frontier {
    attempts: BinaryHeap<Attempt>,
    /// For each plan and side of a branch, the best score of a run that took it.
    taken: FxHashMap<(usize, Span, bool), usize>,
    tried: FxHashSet<(usize, Script)>,
    runs: usize,
}

pub fn find(quest: &Quest) -> Result<Leak, Miss> {
    let knowledge = Knowledge::shipped().as_ref();
    let knowledge = knowledge.map_err(|cause| Miss::Stuck(Diagnostic::general(cause.clone())))?;
    let mut search = Search { quest, knowledge, memo: Memo::default(), spent: 0 };
    let (mut frontier, mut plans) = (Frontier::default(), 0..quest.plans.len());
    let (mut nearest, mut varied) = ((0, Miss::NoEntry), FxHashSet::default());
    let most_steps = machine::MOST_STEPS.min((STEPS * quest.effort.max(1.0) * quest.share) as u64);
    while !search.has_spent(quest.share) {
        // A method is called twice only to get to the sink at all.
        let is_needed = |it: &usize| {
            nearest.0 < AT_SINK || quest.plans[*it].windows(2).all(|it| it[0] != it[1])
        };
        let fresh = |plans: &mut std::ops::Range<usize>| {
            plans.find(is_needed).map(|it| (it, Script::new()))
        };
        // A plan is followed while a guard plainly stands in its way, before the next is begun.
        let is_urgent =
            frontier.runs % 4 != 0 && frontier.attempts.peek().is_some_and(|it| it.is_missed_turn);
        let next = if is_urgent { frontier.next() } else { None };
        let Some((plan, script)) = next.or_else(|| fresh(&mut plans)).or_else(|| frontier.next())
        else {
            break;
        };
        let run = search.run_on(plan, &script, Terms { most_steps, keeps_deeds: false });
        let candidates = search.candidates(&run);
        let is_new = |it: &Vec<usize>| {
            (
                plan,
                it.iter().map(|&at| run.inputs[at].name.clone()).collect::<Vec<_>>(),
                run.transcript.branches.clone(),
            )
        };
        if !candidates.is_empty()
            && varied.len() < MOST_VARIED
            && varied.insert(is_new(&candidates))
            && let Some(leak) = search.vary(plan, &script, &run, &candidates)
        {
            return Ok(leak);
        }
        let score = 1 + run.passed.len() + if run.written.is_empty() { 0 } else { AT_SINK };
        let miss = match &run.stuck {
            _ if !candidates.is_empty() && !run.written.is_empty() => {
                (3 * AT_SINK, Miss::NoDifference)
            }
            _ if !run.written.is_empty() => (score, Miss::NoSecret),
            Some(cause) => (score, Miss::Stuck(cause.clone())),
            None => (score, Miss::NotReached(run.failure.clone())),
        };
        if miss.0 > nearest.0 {
            nearest = miss;
        }
        frontier.expand(plan, script, &run, score);
    }
    Err(nearest.1)
}

impl Search<'_> {
    /// Whether it has taken this many times its steps.
    pub fn has_spent(&self, part: f64) -> bool {
        self.spent as f64 >= STEPS * self.quest.effort * part
    }

    pub fn run(&mut self, plan: usize, script: &Script) -> Run {
        self.run_on(plan, script, Terms { most_steps: machine::MOST_STEPS, keeps_deeds: false })
    }

    pub fn run_on(&mut self, plan: usize, script: &Script, terms: Terms) -> Run {
        let (quest, plan) = (self.quest, &self.quest.plans[plan]);
        let run = machine::run(quest, self.knowledge, &mut self.memo, plan, script, terms);
        self.spent += run.steps + STEPS_TO_START;
        run
    }
}

impl Frontier {
    fn next(&mut self) -> Option<(usize, Script)> {
        while let Some(Attempt { plan, aim, base, change, score, is_missed_turn, .. }) =
            self.attempts.pop()
        {
            let best = self.taken.get(&(plan, aim.0, aim.1));
            if best.is_some_and(|&it| {
                it > score || (it == score && !is_missed_turn && change.1.is_steered())
            }) {
                continue;
            }
            let mut script = (*base).clone();
            script.insert(change.0, change.1);
            if self.tried.insert((plan, script.clone())) {
                return Some((plan, script));
            }
        }
        None
    }

    fn expand(&mut self, plan: usize, script: Script, run: &Run, score: usize) {
        self.runs += 1;
        let mut is_new = false;
        for branch in &run.branches {
            let best = self.taken.entry((plan, branch.span, branch.taken)).or_default();
            is_new |= *best < score;
            *best = score.max(*best);
        }
        if !is_new {
            return;
        }
        let mut seen = FxHashSet::default();
        let mut branches: Vec<&Branch> = run
            .branches
            .iter()
            .rev()
            .filter(|it| seen.insert((it.span, it.taken, it.is_missed_turn)))
            .collect();
        branches.sort_by_key(|it| !it.is_missed_turn);
        let (base, mut order) = (Rc::new(script), 0);
        for branch in branches.into_iter().take(MOST_BRANCHES) {
            let sources = sources(run, branch.origin);
            let inputs = sources.public.iter().chain(&sources.secret).take(MOST_INPUTS);
            for input in inputs.map(|&it| &run.inputs[it]) {
                for choice in choices(input, &sources.hints) {
                    order += 1;
                    self.attempts.push(Attempt {
                        is_missed_turn: branch.is_missed_turn,
                        score,
                        parent: self.runs,
                        order: Reverse(order),
                        plan,
                        aim: (branch.span, !branch.taken),
                        base: base.clone(),
                        change: (input.name.clone(), choice),
                    });
                }
            }
        }
    }
}

impl Choice {
    /// Whether it is tried only to turn one branch. Each class or constant may lead elsewhere.
    fn is_steered(&self) -> bool {
        !matches!(self, Choice::Pick(_))
    }
}

/// What a value leads back to. Two inputs that meet in it are hints for each other.
pub fn sources(run: &Run, origin: Origin) -> Sources {
    let mut sources = run.origins.sources(origin);
    let inputs = sources.public.iter().chain(&sources.secret).map(|&it| &run.inputs[it].chosen);
    let texts = inputs.filter_map(|it| {
        if let Choice::Text(text) = it { Some(Hint::Text(utf16(text))) } else { None }
    });
    let texts: Vec<_> = texts.take(3).collect();
    if texts.len() > 1 && sources.hints != [Hint::Null] {
        sources.hints.extend(texts);
    }
    sources
}

/// A text of this length that starts as the given one does.
pub fn sized(text: &str, length: i64) -> Option<String> {
    let length = usize::try_from(length).ok().filter(|&it| it <= 300)?;
    Some(text.chars().chain("1234567890".chars().cycle()).take(length).collect())
}

/// Other values of an input that may turn a branch which compares it with these.
pub fn choices(input: &Input, hints: &[Hint]) -> Vec<Choice> {
    let mut all = Vec::new();
    let numbers =
        hints.iter().filter_map(|it| if let Hint::Number(it) = it { Some(*it) } else { None });
    let numbers = numbers.take(3).flat_map(|it| [it, it.wrapping_add(1), it.wrapping_sub(1)]);
    match &input.chosen {
        Choice::Null => all.push(input.default.clone()),
        Choice::Truth(truth) => all.push(Choice::Truth(!truth)),
        Choice::Number(_) => all.extend(numbers.chain([0, 2, -1]).map(Choice::Number)),
        Choice::Pick(_) if hints == [Hint::Null] => {}
        Choice::Pick(_) => all.extend((0..input.picks).map(Choice::Pick)),
        Choice::Text(_) if hints == [Hint::Null] => {}
        Choice::Text(own) => {
            let texts = hints.iter().filter_map(|it| {
                if let Hint::Text(it) = it { String::from_utf16(it).ok() } else { None }
            });
            for text in texts.filter(|it| it != own && it.len() < 100).take(2) {
                // A text such as `Bearer ` is a prefix, and alone it leaves nothing to show.
                let is_prefix = !text.ends_with(char::is_alphanumeric) && text.len() > 1;
                let mut texts = [text.clone(), format!("{own}{text}{own}"), format!("{text}{own}")];
                texts.rotate_right(usize::from(is_prefix));
                all.extend(texts.map(Choice::Text));
            }
            all.extend(numbers.filter_map(|it| sized(own, it)).map(Choice::Text));
            all.truncate(MOST_CHOICES - 4);
            all.extend(["", "1", "a ^b", "a:b=c,d;e@f/g"].map(|it| Choice::Text(it.to_owned())));
        }
    }
    all.truncate(MOST_CHOICES);
    all.extend((hints.contains(&Hint::Null) && input.may_be_null).then_some(Choice::Null));
    all.retain(|it| *it != input.chosen);
    all
}
