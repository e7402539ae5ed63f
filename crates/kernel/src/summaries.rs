//! The rule for dependency summaries: a procedure meets its summary if its callees meet theirs.
//!
//! ```text
//!   for each summary S of a procedure p, with V the least values that p's steps give
//!   from S's parameters, the heap H and the summaries that S relies on:
//!       V(result) ⊑ S.result    V(thrown) ⊑ S.thrown    each store ⊑ H
//!       each call, on each receiver, has a summary whose parameters cover its arguments
//!   ─────────────────────────────────────────────────────────────────────────────────────
//!   in every run, each sink sees no more than V gives it in some summary
//! ```
//!
//! The argument is an induction on the length of a run, so summaries may rely on each other in
//! cycles. Which objects and contexts are told apart is for search to choose: any choice is sound.
//! This trusts the translation into the flow program.

use hushflow_flow::{
    Call, Callee, ClassId, Extents, Object, Objects, ProcedureId, Program, SinkId, Slot, Step,
    Summaries, Summary, Taint, Transfer, Value, Var,
};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// What each sink of a program may see. Only [`check_summaries`] makes one.
#[derive(Debug)]
pub struct Clearance {
    /// `None` where no run gets to the sink.
    seen: Vec<Option<Taint>>,
    extents: Extents,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unmet {
    #[error("the summaries are not about this program")]
    Malformed,
    #[error("summary {0} leaves out some of what its procedure gives or throws")]
    Outcome(usize),
    #[error("the heap lacks what step {1} of summary {0} stores")]
    Store(usize, usize),
    #[error("step {1} of summary {0} makes a call or an object that nothing covers")]
    Choice(usize, usize),
}

impl Clearance {
    /// All that the sink's values may depend on.
    pub fn seen(&self, sink: SinkId) -> Taint {
        self.seen[sink.0 as usize].unwrap_or_default()
    }

    /// All that each variable of a procedure may depend on. The program and the claim must be those
    /// that were checked.
    pub fn taints(&self, program: &Program, claim: &Summaries, id: ProcedureId) -> Vec<Taint> {
        let mut taints = vec![Taint::CLEAN; program.procedure(id).variables];
        for summary in claim.summaries.iter().filter(|it| it.procedure == id) {
            let mut frame =
                Frame { program, claim, extents: &self.extents, summary, values: Vec::new() };
            frame.evaluate();
            taints.iter_mut().zip(&frame.values).for_each(|(taint, value)| *taint |= value.1);
        }
        taints
    }

    pub fn may_be_reached(&self, sink: SinkId) -> bool {
        self.seen[sink.0 as usize].is_some()
    }
}

/// Checks each summary by itself, on the current thread pool.
pub fn check_summaries(program: &Program, claim: &Summaries) -> Result<Clearance, Unmet> {
    if !is_well_formed(program, claim) {
        return Err(Unmet::Malformed);
    }
    let (catalogue, extents) =
        (Catalogue::of(claim), Extents::of(program, claim.objects.iter().copied()));
    let each = claim.summaries.par_iter().enumerate().map(|(index, summary)| {
        Frame { program, claim, extents: &extents, summary, values: Vec::new() }
            .check(index, &catalogue)
    });
    let mut seen = vec![None; program.sinks];
    for sights in each.collect::<Vec<_>>() {
        for (sink, taint) in sights? {
            *seen[sink.0 as usize].get_or_insert_default() |= taint;
        }
    }
    Ok(Clearance { seen, extents })
}

/// The roots have summaries, the shared objects their classes, and nothing is out of range.
fn is_well_formed(program: &Program, claim: &Summaries) -> bool {
    let is_value =
        |value: &Value| value.0.last().is_none_or(|it| (it.0 as usize) < claim.objects.len());
    let is_summary = |summary: &Summary| {
        let procedure = program.procedures.get(summary.procedure.0 as usize);
        procedure.is_some_and(|it| it.parameters == summary.parameters.len())
            && summary.parameters.iter().chain([&summary.result, &summary.thrown]).all(is_value)
            && summary.choices.is_sorted()
    };
    let roots = claim.summaries.iter().map(|summary| &summary.procedure).take(program.roots.len());
    let classes = (0..program.classes.len() as u32).map(ClassId);
    roots.eq(&program.roots)
        && claim.objects.iter().copied().take(program.classes.len()).eq(classes)
        && claim.objects.iter().all(|class| (class.0 as usize) < program.classes.len())
        && claim.heap.len() == claim.objects.len()
        && claim.heap.iter().all(|cells| {
            cells.is_sorted_by(|a, b| a.0 < b.0) && cells.iter().all(|cell| is_value(&cell.1))
        })
        && claim.summaries.iter().all(is_summary)
}

/// The summaries of each receiver, in the order of their procedures.
struct Catalogue<'a>(Vec<Vec<Listed<'a>>>);

/// With a number that only summaries with equal results and exceptions share.
type Listed<'a> = (ProcedureId, usize, &'a Summary);

impl<'a> Catalogue<'a> {
    fn of(claim: &'a Summaries) -> Self {
        let (mut lists, mut numbers) =
            (vec![Vec::new(); claim.objects.len()], FxHashMap::default());
        for (index, it) in claim.summaries.iter().enumerate() {
            let number = *numbers.entry((&it.result, &it.thrown)).or_insert(index);
            for object in it.parameters.iter().take(1).flat_map(|this| this.0.iter()) {
                lists[object.0 as usize].push((it.procedure, number, it));
            }
        }
        lists.iter_mut().for_each(|list| list.sort_by_key(|it| it.0));
        Catalogue(lists)
    }

    fn of_receiver(&self, object: Object, id: ProcedureId) -> impl Iterator<Item = &Listed<'a>> {
        let all = &self.0[object.0 as usize];
        all[all.partition_point(|it| it.0 < id)..].iter().take_while(move |it| it.0 == id)
    }
}

/// One summary, with the values of its procedure's variables.
struct Frame<'a> {
    program: &'a Program,
    claim: &'a Summaries,
    extents: &'a Extents,
    summary: &'a Summary,
    values: Vec<Value>,
}

impl<'a> Frame<'a> {
    /// Gives the variables their least values.
    fn evaluate(&mut self) {
        let procedure = self.program.procedure(self.summary.procedure);
        self.values.resize(Var::parameter(0).index(), Value::default());
        self.values.extend(self.summary.parameters.iter().cloned());
        self.values.resize(procedure.variables, Value::default());
        // Steps stand in the order of the text, so only a loop takes a further pass.
        let mut is_read = vec![false; procedure.variables];
        loop {
            let mut is_stale = false;
            is_read.fill(false);
            for (at, step) in procedure.steps.iter().enumerate() {
                step.inputs().for_each(|var| is_read[var.index()] = true);
                for (to, value) in self.gives(at, step).into_iter().flatten() {
                    is_stale |= self.values[to.index()].join(&value) && is_read[to.index()];
                }
            }
            if !is_stale {
                break;
            }
        }
    }

    fn check(mut self, index: usize, catalogue: &Catalogue) -> Result<Vec<(SinkId, Taint)>, Unmet> {
        self.evaluate();
        let (procedure, mut sights) = (self.program.procedure(self.summary.procedure), Vec::new());
        for (at, step) in procedure.steps.iter().enumerate() {
            match *step {
                Step::New { guard, class, .. }
                    if self.is_met(guard) && self.made(at, class).is_none() =>
                {
                    return Err(Unmet::Choice(index, at));
                }
                Step::Call(ref call) if !self.is_covered(at, call, catalogue) => {
                    return Err(Unmet::Choice(index, at));
                }
                Step::Store { base, slot, from } if !self.is_stored(base, slot, from) => {
                    return Err(Unmet::Store(index, at));
                }
                Step::Sink { guard, sink, from } if self.is_met(guard) => {
                    sights.push((sink, self.value(from).1));
                }
                _ => {}
            }
        }
        let is_met = self.summary.result.covers(self.value(Var::RESULT))
            && self.summary.thrown.covers(self.value(Var::THROWN));
        if is_met { Ok(sights) } else { Err(Unmet::Outcome(index)) }
    }

    /// What a step adds to variables.
    fn gives(&self, at: usize, step: &Step) -> [Option<(Var, Value)>; 2] {
        let objects = |objects: Objects| Value(objects, Taint::CLEAN);
        let given = match *step {
            Step::Flow { to, from, filter, transfer } => {
                let Value(all, taint) = self.value(from);
                Some((to, Value(self.extents.filter(all, filter), taint.through(transfer))))
            }
            Step::When { guard, to, from } => {
                self.is_met(Some(guard)).then(|| (to, self.value(from).clone()))
            }
            Step::Source { to, taint } => Some((to, taint.into())),
            Step::New { guard, to, class, .. } => self
                .is_met(guard)
                .then(|| (to, objects(self.made(at, class).into_iter().collect()))),
            Step::Shared { to, set } => Some((to, objects(self.extents.shared(set)))),
            Step::Load { to, base, slot, is_own } => {
                let mut value = Value::from(self.value(base).1.through(Transfer::Computed));
                for object in self.value(base).0.iter() {
                    let adopts = !is_own && object == Object::shared(self.class(object));
                    let slots = std::iter::once(slot).chain(adopts.then(|| slot.adopted()));
                    for held in slots.filter_map(|slot| self.cell(object, slot)) {
                        value.join(held);
                    }
                }
                Some((to, value))
            }
            Step::Call(ref call) => {
                let joined = |to: Option<Var>, part: fn(&Summary) -> &Value| {
                    let (to, mut value) = (to?, Value::default());
                    for callee in self.callees(at) {
                        value.join(part(callee));
                    }
                    Some((to, value))
                };
                return [
                    joined(call.result, |it| &it.result),
                    joined(call.thrown, |it| &it.thrown),
                ];
            }
            Step::Store { .. } | Step::Sink { .. } => None,
        };
        [given, None]
    }

    fn is_stored(&self, base: Var, slot: Slot, from: Var) -> bool {
        let Value(objects, taint) = self.value(from);
        let taint = taint.stored() | self.value(base).1.through(Transfer::Identity);
        let fits = |held: &Value| held.1.covers(taint) && held.0.covers(objects);
        let nothing = Value::default();
        self.value(base).0.iter().all(|object| fits(self.cell(object, slot).unwrap_or(&nothing)))
    }

    fn is_covered(&self, at: usize, call: &Call, catalogue: &Catalogue) -> bool {
        let takes = |callee: &Summary, skipped: usize| {
            let mut pairs = call.arguments.iter().zip(&callee.parameters).skip(skipped);
            pairs.all(|(given, bound)| given.is_none_or(|var| bound.covers(self.value(var))))
        };
        if let Callee::Static(procedure) = call.callee {
            return self.callees(at).any(|it| it.procedure == procedure && takes(it, 0));
        }
        let Some(&Some(receiver)) = call.arguments.first() else { return true };
        let Value(receivers, taint) = self.value(receiver);
        let takes = |callee: &Summary| {
            callee.parameters.first().is_some_and(|this| this.1.covers(*taint)) && takes(callee, 1)
        };
        let mut served: Vec<(Object, ProcedureId)> = Vec::new();
        for callee in self.callees(at).filter(|callee| takes(callee)) {
            served.extend(callee.parameters[0].0.iter().map(|it| (it, callee.procedure)));
        }
        served.sort_unstable();
        // A summary that would add nothing to the values need not be named.
        let mut known = FxHashMap::default();
        let mut adds_nothing = |&(_, number, callee): &Listed| {
            let has = |var: Option<Var>, part| var.is_none_or(|it| self.value(it).covers(part));
            let fits = || has(call.result, &callee.result) && has(call.thrown, &callee.thrown);
            takes(callee) && *known.entry(number).or_insert_with(fits)
        };
        receivers.iter().all(|object| {
            let mut targets = self.program.targets(self.class(object), call.callee);
            targets.all(|target| {
                served.binary_search(&(object, target)).is_ok()
                    || catalogue.of_receiver(object, target).any(&mut adds_nothing)
            })
        })
    }

    fn choices(&self, at: usize) -> impl Iterator<Item = u32> + use<'a> {
        let all = &self.summary.choices;
        let rest = &all[all.partition_point(|choice| (choice.0 as usize) < at)..];
        rest.iter().take_while(move |choice| choice.0 as usize == at).map(|choice| choice.1)
    }

    fn callees(&self, at: usize) -> impl Iterator<Item = &'a Summary> + use<'a> {
        let all = &self.claim.summaries;
        self.choices(at).filter_map(|index| all.get(index as usize))
    }

    fn made(&self, at: usize, class: ClassId) -> Option<Object> {
        let is_fit = |&index: &u32| self.claim.objects.get(index as usize) == Some(&class);
        self.choices(at).find(is_fit).map(Object)
    }

    fn cell(&self, object: Object, slot: Slot) -> Option<&'a Value> {
        let cells = &self.claim.heap[object.0 as usize];
        cells.binary_search_by_key(&slot, |cell| cell.0).ok().map(|at| &cells[at].1)
    }

    fn class(&self, object: Object) -> ClassId {
        self.claim.objects[object.0 as usize]
    }

    fn value(&self, var: Var) -> &Value {
        &self.values[var.index()]
    }

    fn is_met(&self, guard: Option<Var>) -> bool {
        guard.is_none_or(|guard| self.value(guard).is_something())
    }
}
