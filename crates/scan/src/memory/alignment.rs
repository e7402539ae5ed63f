//! Pairs the steps of two flow programs that differ only in what their sinks see.
//!
//! A step with no partner must give nothing to a step that has one, directly or through the heap. Then
//! the summaries of one program may fit the other. Nothing here is trusted, since the kernel checks
//! that they do.

use std::collections::VecDeque;
use std::hash::{Hash, Hasher};

use hushflow_flow::{Filter, Procedure, ProcedureId, Program, SinkId, Slot, Step, Summaries, Var};
use hushflow_ir::{Sources, Span};
use hushflow_java_flow::Legend;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHasher};

use super::{Inference, callees};

/// For each step of each procedure, a hash of what an edit elsewhere leaves as it is.
pub struct Likenesses(Vec<Vec<u64>>);

#[derive(Default)]
pub struct Alignment {
    /// For each procedure that has changed, the new index of each old step.
    steps: FxHashMap<ProcedureId, Vec<Option<usize>>>,
    sinks: Pairs<SinkId>,
    slots: Pairs<Slot>,
}

/// Old things with new ones, one to one.
struct Pairs<T> {
    new: FxHashMap<T, T>,
    old: FxHashMap<T, T>,
}

impl<T> Default for Pairs<T> {
    fn default() -> Self {
        Pairs { new: FxHashMap::default(), old: FxHashMap::default() }
    }
}

impl<T: Copy + Eq + Hash> Pairs<T> {
    /// `None` if either has another partner.
    fn add(&mut self, old: T, new: T) -> Option<()> {
        let is_free = *self.new.entry(old).or_insert(new) == new;
        (is_free && *self.old.entry(new).or_insert(old) == old).then_some(())
    }
}

impl Likenesses {
    pub fn of(program: &Program, legend: &Legend, sources: &Sources) -> Likenesses {
        let procedures = program.procedures.par_iter().zip(&legend.procedures);
        let each = procedures.map(|(procedure, (_, notes))| {
            let steps = procedure.steps.iter().zip(notes);
            let line = |span| line_at(sources, span);
            steps.map(|(step, note)| likeness(program, step, note.span.map(line))).collect()
        });
        Likenesses(each.collect())
    }
}

/// The text of the line on which a span starts.
fn line_at(sources: &Sources, span: Span) -> &str {
    let file = sources.file(span.file);
    let line = file.line_starts().partition_point(|&start| start <= span.start as usize);
    file.text[file.line_starts()[line - 1]..].lines().next().unwrap_or_default()
}

fn likeness(program: &Program, step: &Step, text: Option<&str>) -> u64 {
    let hasher = &mut FxHasher::default();
    std::mem::discriminant(step).hash(hasher);
    match step {
        // A procedure has one for all its uses, at the first of them.
        Step::Shared { set, .. } => {
            program.set(*set).members.first().hash(hasher);
            return hasher.finish();
        }
        Step::Flow { filter, transfer, .. } => {
            (std::mem::discriminant::<Filter>(filter), transfer).hash(hasher)
        }
        Step::Source { taint, .. } => taint.hash(hasher),
        Step::New { class, family, .. } => (class, family).hash(hasher),
        Step::Call(call) => call.callee.hash(hasher),
        Step::When { .. } | Step::Load { .. } | Step::Store { .. } | Step::Sink { .. } => {}
    }
    text.hash(hasher);
    hasher.finish()
}

fn output(step: &Step) -> Option<Var> {
    match step {
        Step::Flow { to, .. }
        | Step::When { to, .. }
        | Step::Source { to, .. }
        | Step::New { to, .. }
        | Step::Shared { to, .. }
        | Step::Load { to, .. } => Some(*to),
        Step::Call(call) => call.result,
        Step::Store { .. } | Step::Sink { .. } => None,
    }
}

fn is_handler(procedure: &Procedure, var: Var) -> bool {
    let throws_there = |step: &Step| matches!(step, Step::Call(it) if it.thrown == Some(var));
    var == Var::THROWN || procedure.steps.iter().any(throws_there)
}

fn variables(step: &Step) -> impl Iterator<Item = Var> {
    step.inputs().chain(output(step))
}

/// For each old step, a new one like it. Those before and after the edit go by their order.
fn partners(procedures: [&Procedure; 2], likes: [&[u64]; 2]) -> Vec<Option<usize>> {
    let [old, new] = procedures.map(|it| {
        let steps = it.steps.iter().enumerate();
        steps.filter(|it| !matches!(it.1, Step::Shared { .. })).map(|it| it.0).collect::<Vec<_>>()
    });
    let are_alike = |(a, b): &(&usize, &usize)| likes[0][**a] == likes[1][**b];
    let before: Vec<_> = old.iter().zip(&new).take_while(are_alike).collect();
    let rests = old[before.len()..].iter().rev().zip(new[before.len()..].iter().rev());
    let (mut partners, mut is_free) = (vec![None; likes[0].len()], vec![true; likes[1].len()]);
    for (&a, &b) in before.iter().copied().chain(rests.take_while(are_alike)) {
        (partners[a], is_free[b]) = (Some(b), false);
    }
    let mut free: FxHashMap<u64, VecDeque<usize>> = FxHashMap::default();
    for (at, &like) in likes[1].iter().enumerate().filter(|it| is_free[it.0]) {
        free.entry(like).or_default().push_back(at);
    }
    let mut take = |like| free.get_mut(like)?.pop_front();
    partners.into_iter().zip(likes[0]).map(|(it, like)| it.or_else(|| take(like))).collect()
}

/// The [`partners`], if the pairs are wired alike and the other steps only feed sinks.
fn pair_steps([old, new]: [&Procedure; 2], likes: [&[u64]; 2]) -> Option<Vec<Option<usize>>> {
    let partners = partners([old, new], likes);
    let (mut wiring, mut removed) = (Pairs::default(), Vec::new());
    (0..Var::parameter(old.parameters).0).try_for_each(|it| wiring.add(Var(it), Var(it)))?;
    for (step, partner) in old.steps.iter().zip(&partners) {
        match partner.map(|at| &new.steps[at]) {
            Some(partner) if variables(step).count() != variables(partner).count() => return None,
            Some(partner) => {
                variables(step).zip(variables(partner)).try_for_each(|(a, b)| wiring.add(a, b))?
            }
            None => removed.push(step),
        }
    }
    let mut is_added = vec![true; new.steps.len()];
    partners.iter().flatten().for_each(|&at| is_added[at] = false);
    let is_aside = |step: &Step, paired: &FxHashMap<Var, Var>| match step {
        // Such as the array of a call's variable arguments.
        Step::Store { base, .. } => {
            !paired.contains_key(base)
                && removed.iter().any(|it| matches!(it, Step::New { to, .. } if to == base))
        }
        // A library's call may throw what its receiver has pending.
        Step::Load { to, .. } if [old, new].iter().any(|it| is_handler(it, *to)) => true,
        _ => output(step).is_none_or(|it| !paired.contains_key(&it)),
    };
    // What a call did with its arguments would stay in the summaries.
    let hands_on = |step: &Step| matches!(step, Step::Call(it) if it.arguments.iter().skip(1).any(Option::is_some));
    let mut added = new.steps.iter().zip(is_added).filter(|it| it.1).map(|it| it.0);
    (removed.iter().all(|it| is_aside(it, &wiring.new) && !hands_on(it))
        && added.all(|it| !matches!(it, Step::Store { .. }) && is_aside(it, &wiring.old)))
    .then_some(partners)
}

impl Alignment {
    pub(super) fn of(
        inference: &Inference,
        old_likes: &Likenesses,
        program: &Program,
        new_likes: &Likenesses,
    ) -> Option<Alignment> {
        let (procedures, mut alignment) = (&inference.program.procedures, Alignment::default());
        let size = |it: &Program| (it.procedures.len(), it.classes.len());
        (size(&inference.program) == size(program)).then_some(())?;
        for (index, (old, new)) in procedures.iter().zip(&program.procedures).enumerate() {
            let (id, likes) =
                (ProcedureId(index as u32), [old_likes, new_likes].map(|it| &it.0[index][..]));
            (old.parameters == new.parameters).then_some(())?;
            let mut pairs = old.steps.iter().zip(&new.steps);
            if likes[0] != likes[1] || !pairs.all(|(a, b)| variables(a).eq(variables(b))) {
                alignment.steps.insert(id, pair_steps([old, new], likes)?);
            }
            for (at, step) in old.steps.iter().enumerate() {
                match (step, alignment.step(id, at).map(|at| &new.steps[at])) {
                    (Step::Sink { sink: a, .. }, Some(Step::Sink { sink: b, .. })) => {
                        alignment.sinks.add(*a, *b)?
                    }
                    (Step::Load { slot: a, .. }, Some(Step::Load { slot: b, .. }))
                    | (Step::Store { slot: a, .. }, Some(Step::Store { slot: b, .. })) => {
                        alignment.slots.add(*a, *b)?;
                        alignment.slots.add(a.adopted(), b.adopted())?;
                    }
                    _ => {}
                }
            }
        }
        Some(alignment)
    }

    /// The new index of an old step.
    pub(super) fn step(&self, procedure: ProcedureId, old: usize) -> Option<usize> {
        self.steps.get(&procedure).map_or(Some(old), |partners| partners[old])
    }

    pub fn old_sink(&self, new: SinkId) -> Option<SinkId> {
        self.sinks.old.get(&new).copied()
    }

    pub(super) fn new_sink(&self, old: SinkId) -> Option<SinkId> {
        self.sinks.new.get(&old).copied()
    }

    /// The old summaries, for the new program.
    pub fn carry(&self, old: &Summaries, program: &Program) -> Summaries {
        let mut new = old.clone();
        for summary in &mut new.summaries {
            if let Some(partners) = self.steps.get(&summary.procedure) {
                let moved =
                    |&(at, choice): &(u32, _)| Some((partners[at as usize]? as u32, choice));
                summary.choices = summary.choices.iter().filter_map(moved).collect();
                summary.choices.sort_unstable();
            }
        }
        for cells in &mut new.heap {
            cells.retain_mut(|cell| self.slots.new.get(&cell.0).map(|&it| cell.0 = it).is_some());
            cells.sort_unstable_by_key(|cell| cell.0);
        }
        for (&id, partners) in &self.steps {
            let steps = 0..program.procedure(id).steps.len();
            let added: Vec<_> = steps.filter(|&at| !partners.contains(&Some(at))).collect();
            callees::choose(program, &mut new, id, &added);
        }
        new
    }
}
