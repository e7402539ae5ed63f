//! What a method gives is public if the policy trusts it. But an object that was there before the call,
//! or that the call also keeps, stays the one that it is. So a secret that is written to it under either
//! name shows under both. So does a function, which must get its arguments.

use hushflow_flow::{Callee, Filter, Slot, Step, Transfer, Var};
use hushflow_java_types::resolve::{MethodId, Type};
use rustc_hash::FxHashSet;

use crate::builder::{Builder, Draft, Value};
use crate::symbols::{Job, Kind, Message, Part, Place, Set, Symbol, group};
use crate::types::Shape;
use crate::world::World;
use crate::{Invoked, Owner, body};

/// Below so many calls, a result counts as old.
const DEEPEST: usize = 4;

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
                Step::New { to, class, .. } if to == next && !is_base => {
                    is_old |= has_code(world, &draft.symbols[class.0 as usize])
                        || is_kept(world, draft, to, depth);
                }
                Step::Call(ref call) if call.result == Some(next) => {
                    let callee = target(world, draft, call.callee);
                    if !matches!(callee, Some(Owner::Method(it)) if makes(world, it, depth))
                        || is_kept(world, draft, next, depth)
                    {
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

/// Whether no public object could stand for one of this kind, since outside code cannot make it.
fn has_code(world: &World, kind: &Symbol) -> bool {
    match kind {
        Symbol::Kind(Kind::Project(class)) => !world.is_named(*class),
        _ => matches!(kind, Symbol::Kind(Kind::Lambda(_))),
    }
}

/// Whether the steps may leave the objects of a variable anywhere but in their result.
fn is_kept(world: &World, draft: &Draft, value: Var, depth: usize) -> bool {
    let (steps, mut names) = (&draft.procedure.steps, vec![value]);
    // What holds them counts as they do.
    while let Some(more) = steps.iter().find_map(|step| match *step {
        Step::Flow { filter: Filter::None, .. } => None,
        Step::Store { slot, .. } if is_handed_out(draft, slot) => None,
        Step::Flow { to, from, .. }
        | Step::When { to, from, .. }
        | Step::Store { base: to, from, .. } => {
            (names.contains(&from) && !names.contains(&to)).then_some(to)
        }
        _ => None,
    }) {
        names.push(more);
    }
    steps.iter().any(|step| match step {
        Step::Store { base, slot, from } => {
            names.contains(from)
                && !is_handed_out(draft, *slot)
                && may_be_given(draft, *base, value)
        }
        Step::Call(call) if is_written(draft, call.callee) => {
            let mut given = call
                .arguments
                .iter()
                .enumerate()
                .filter(|it| it.1.is_some_and(|it| names.contains(&it)));
            given.any(|(index, _)| match target(world, draft, call.callee).filter(|_| depth > 0) {
                Some(owner) => {
                    let callee = body::translate(world, &owner);
                    is_kept(world, &callee, Var::parameter(index), depth - 1)
                }
                None => true,
            })
        }
        _ => false,
    })
}

/// Outside code hands no secret back, so it does not count that it has an object.
fn is_handed_out(draft: &Draft, slot: Slot) -> bool {
    matches!(draft.symbols[slot.0 as usize], Symbol::Place(Place::Outside | Place::Lent))
}

/// Whether the variable may have an object from a caller, a callee or a static field, but for those of `own`.
fn may_be_given(draft: &Draft, value: Var, own: Var) -> bool {
    let (mut waiting, mut seen) = (vec![value], FxHashSet::from_iter([own]));
    while let Some(next) = waiting.pop() {
        if !seen.insert(next) {
            continue;
        } else if next != Var::RESULT
            && next.index() < Var::parameter(draft.procedure.parameters).index()
        {
            return true;
        }
        for step in &draft.procedure.steps {
            match *step {
                Step::Flow { filter: Filter::None, .. } => {}
                Step::Flow { to, from, .. }
                | Step::When { to, from, .. }
                | Step::Load { to, base: from, .. }
                    if to == next =>
                {
                    waiting.push(from)
                }
                Step::Shared { to, .. } if to == next => return true,
                Step::Call(ref call)
                    if call.result == Some(next) && is_written(draft, call.callee) =>
                {
                    return true;
                }
                _ => {}
            }
        }
    }
    false
}

fn symbol(draft: &Draft, callee: Callee) -> &Symbol {
    let index = match callee {
        Callee::Static(it) | Callee::Exact(it) => it.0,
        Callee::Virtual(it) => it.0,
    };
    &draft.symbols[index as usize]
}

/// Whether the sources have the call.
fn is_written(draft: &Draft, callee: Callee) -> bool {
    matches!(symbol(draft, callee), Symbol::Job(Job::Code(_)) | Symbol::Message(Message::Method(_)))
}

/// The one body of the project that a call may run.
fn target(world: &World, draft: &Draft, callee: Callee) -> Option<Owner> {
    match *symbol(draft, callee) {
        Symbol::Job(Job::Code(ref owner)) => Some(owner.clone()),
        Symbol::Message(Message::Method(id)) => {
            let (table, owner) = (world.table, world.table.method(id).owner);
            let is_only =
                table.subclasses(owner).iter().all(|&it| table.implementation(it, id) == Some(id));
            (is_only && table.method(id).has_body()).then_some(Owner::Method(id))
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
        // What a stream or a future throws later is no part of the result.
        let given = self.objects_among(Some(value), Set::Groups(group::LIBRARY));
        for place in [Place::Pending, Part::Cause.into()] {
            let (thrown, slot) = (self.load(given, place.clone()), self.slot(place));
            let holder = self.objects_among(public, Set::Groups(group::LIBRARY));
            self.store_slot(holder, slot, thrown);
        }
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
