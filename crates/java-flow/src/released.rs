//! What a method gives is public if the policy trusts it. But an object that was there before the call
//! stays the one that it is, so a secret that is written to it under either name shows under both.

use hushflow_flow::{Callee, Filter, Step, Transfer, Var};
use hushflow_java_types::resolve::{MethodId, Type};
use rustc_hash::FxHashSet;

use crate::builder::{Builder, Draft, Value};
use crate::symbols::{Job, Message, Symbol};
use crate::types::Shape;
use crate::world::World;
use crate::{Invoked, Owner, body};

/// Below so many calls, a result counts as old.
const DEEPEST: usize = 3;

/// The variables by which the value may get an object that the steps have not made. Those before
/// `first` hold such objects.
fn older(world: &World, draft: &Draft, value: Var, first: usize, depth: usize) -> Vec<Var> {
    let (steps, mut seen, mut found) = (&draft.procedure.steps, FxHashSet::default(), Vec::new());
    // With each variable comes the last one on the way that has only some of its objects. Once the way
    // leads to the base of a load, that is the variable that is loaded.
    let mut waiting = vec![(value, None, false)];
    while let Some(way @ (next, narrowed, is_base)) = waiting.pop() {
        if !seen.insert(way) {
            continue;
        }
        let nearer = if is_base { narrowed } else { Some(next) };
        let mut is_old = next != Var::RESULT && next.index() < first;
        for step in steps.iter().filter(|_| next == Var::RESULT || next.index() >= first) {
            match *step {
                Step::Flow { filter: Filter::None, .. } => {}
                Step::Flow { to, from, filter: Filter::In(_) | Filter::NotIn(_), .. }
                    if to == next =>
                {
                    waiting.push((from, nearer, is_base))
                }
                Step::Flow { to, from, .. } | Step::When { to, from, .. } if to == next => {
                    waiting.push((from, narrowed, is_base))
                }
                Step::Load { to, base, slot, .. } if to == next => {
                    waiting.push((base, nearer, true));
                    waiting.extend(steps.iter().filter_map(|it| match *it {
                        Step::Store { slot: own, from, .. } if own == slot => {
                            Some((from, narrowed.filter(|_| is_base), is_base))
                        }
                        _ => None,
                    }));
                }
                Step::Shared { to, .. } => is_old |= to == next,
                Step::Call(ref call) if call.result == Some(next) => {
                    let callee = target(world, draft, call.callee);
                    if !callee.is_some_and(|it| makes(world, it, depth)) {
                        found.extend(nearer);
                    }
                }
                _ => {}
            }
        }
        found.extend(is_old.then_some(narrowed.unwrap_or(next)));
    }
    found
}

/// The one method of the project that a call may run.
fn target(world: &World, draft: &Draft, callee: Callee) -> Option<MethodId> {
    let symbol = match callee {
        Callee::Static(it) | Callee::Exact(it) => it.0,
        Callee::Virtual(it) => it.0,
    };
    match draft.symbols[symbol as usize] {
        Symbol::Job(Job::Code(Owner::Method(id))) => Some(id),
        Symbol::Message(Message::Method(id)) => {
            let (table, owner) = (world.table, world.table.method(id).owner);
            let is_only =
                table.subclasses(owner).iter().all(|&it| table.implementation(it, id) == Some(id));
            (is_only && table.method(id).has_body()).then_some(id)
        }
        _ => None,
    }
}

/// Whether each object that the method gives is one that it has made.
fn makes(world: &World, id: MethodId, depth: usize) -> bool {
    let class = world.table.method(id).owner;
    // That of another trusted method is public already, but for what is old.
    if depth == 0 || world.rules.is_released(Invoked { method: id, class, from: class }) {
        return false;
    }
    let draft = body::translate(world, &Owner::Method(id));
    let first = Var::parameter(draft.procedure.parameters).index();
    older(world, &draft, Var::RESULT, first, depth - 1).is_empty()
}

impl Builder<'_> {
    /// The result of trusted code, whose own variables start at `first`.
    pub fn released(&mut self, value: Value, ty: &Type, first: usize) -> Value {
        let public = self.outside(ty);
        let Some(value) = value.filter(|_| self.shape(ty) != Shape::Value) else { return public };
        let old = older(self.world, self.draft(), value, first, DEEPEST);
        let old = self.join(old.into_iter().map(Some));
        let old = self.through(old, Filter::All, Transfer::Nothing);
        let old = self.coerce(old, &Type::Unknown, ty);
        let old = self.through(old, Filter::All, Transfer::Nothing);
        self.join([public, old])
    }

    /// Notes that the value comes straight from a trusted call, so that nothing has changed it if it is
    /// printed before it gets a name.
    pub fn note_released(&mut self, value: Value, ty: &Type) {
        let public = self.outside(ty);
        self.just_released.extend(value.map(|it| (it, public)));
    }

    pub fn as_printed(&self, value: Value) -> Value {
        value.and_then(|it| self.just_released.get(&it)).copied().unwrap_or(value)
    }
}
