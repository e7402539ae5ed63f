//! What a loop changes, and so what needs a symbol. A field that it writes only at fixed objects,
//! or at objects that it makes, keeps its terms everywhere else.

use std::collections::{BTreeMap, BTreeSet};

use hushflow_ir::VarId;
use hushflow_logic::{Head, Moment, Op, Scalar, Term};
use rustc_hash::FxHashMap;

use super::origins::Choices;
use super::state::State;
use super::{Machine, Role, Slot};

/// A loop that writes a map at more objects than this gets one symbol for the whole map.
const MAX_KEYS: usize = 16;

/// How much of a variable a loop changes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Extent {
    Whole,
    /// The entries of these objects, which are fixed before the loop, and if `new`, those of
    /// objects that it makes.
    Entries {
        keys: BTreeSet<Term>,
        new: bool,
    },
}

impl Machine<'_> {
    /// The state at the start of any round.
    pub(super) fn with_symbols(
        &mut self,
        before: &State,
        extents: &BTreeMap<VarId, Extent>,
        start: Moment,
    ) -> (State, Vec<Slot>) {
        let mut slots = Vec::new();
        let mut slot = |machine: &mut Self, variable, key, first| {
            let symbol = machine.symbol(machine.out.terms.sort(first), start, Role::Formal);
            slots.push(Slot { variable, key, symbol, first, next: symbol });
            symbol
        };
        slot(self, None, None, Term::TRUE);
        let mut head = before.clone();
        head.alive = Term::TRUE;
        for (&variable, extent) in extents {
            let first = self.read(before, variable);
            let Extent::Entries { keys, new } = extent else {
                head.set(variable, Some(slot(self, Some(variable), None, first)));
                continue;
            };
            let mut map = first;
            if *new {
                let empty = self.out.terms.zero(self.sort(variable));
                let made = slot(self, Some(variable), None, empty);
                map = self.out.terms.build(Head::Framed(start), &[first, made]);
            }
            for &key in keys {
                let entry = self.out.terms.select(first, key);
                let entry = slot(self, Some(variable), Some(key), entry);
                map = self.out.terms.store(map, key, entry);
            }
            head.set(variable, Some(map));
        }
        (head, slots)
    }

    /// Adds what the round changed to the extents, and says whether they grew.
    pub(super) fn widen(
        &mut self,
        extents: &mut BTreeMap<VarId, Extent>,
        head: &State,
        tail: &State,
        start: Moment,
    ) -> bool {
        let mut grew = false;
        for variable in head.differences(tail) {
            let (from, to) = (self.read(head, variable), self.read(tail, variable));
            let wider = match extents.get(&variable) {
                _ if from == to => continue,
                Some(Extent::Whole) => continue,
                Some(Extent::Entries { keys, new }) => {
                    self.writes(from, to, start, keys.clone(), *new)
                }
                None => self.writes(from, to, start, BTreeSet::new(), false),
            };
            grew |= extents.insert(variable, wider.clone()) != Some(wider);
        }
        grew
    }

    /// The given keys, and those at which `to` may differ from `from`.
    pub(super) fn writes(
        &self,
        from: Term,
        to: Term,
        start: Moment,
        mut keys: BTreeSet<Term>,
        mut new: bool,
    ) -> Extent {
        let terms = &self.out.terms;
        if !matches!(terms.sort(from).entry(), Some((Scalar::Object, _))) {
            return Extent::Whole;
        }
        // A write may have replaced one of the last writes that made `from`.
        let below = |&map: &Term| terms.parts(Op::Store, map).map(|[inner, _, _]| inner);
        let bases: Vec<Term> =
            std::iter::successors(Some(from), below).take(MAX_KEYS + 1).collect();
        let (mut pending, mut seen) = (vec![to], BTreeSet::new());
        while let Some(map) = pending.pop() {
            if let Some(depth) = bases.iter().position(|&base| base == map) {
                keys.extend(bases[..depth].iter().map(|&store| terms.arguments(store)[1]));
                continue;
            }
            if !seen.insert(map) {
                continue;
            }
            match (terms.head(map), terms.arguments(map)) {
                (Head::Op(Op::Ite), &[_, a, b]) => pending.extend([a, b]),
                (Head::Framed(moment), &[old, _]) if moment >= start => {
                    new = true;
                    pending.push(old);
                }
                (Head::Op(Op::Store), &[inner, key, _]) => {
                    let is_fixed = |key| terms.moment(key) < start;
                    let choices = Choices::of(terms, key, start, is_fixed);
                    if !choices.others.iter().all(|&key| is_fixed(key)) {
                        return Extent::Whole;
                    }
                    keys.extend(choices.others);
                    new |= choices.new;
                    pending.push(inner);
                }
                _ => return Extent::Whole,
            }
        }
        if keys.len() > MAX_KEYS { Extent::Whole } else { Extent::Entries { keys, new } }
    }

    /// Sets what each slot holds in the next round.
    pub(super) fn carry(
        &mut self,
        slots: &mut [Slot],
        extents: &BTreeMap<VarId, Extent>,
        tail: &State,
        start: Moment,
    ) {
        for slot in slots {
            let Some(variable) = slot.variable else {
                slot.next = self.out.terms.and(slot.symbol, tail.alive);
                continue;
            };
            let value = self.read(tail, variable);
            slot.next = match (slot.key, extents.get(&variable)) {
                (Some(key), _) => self.out.terms.select(value, key),
                (None, Some(Extent::Whole)) => value,
                (None, _) => self.new_entries(value, start, &mut FxHashMap::default()),
            };
        }
    }

    /// A map that equals this one on objects made since `start`, and mentions no older entry.
    pub(super) fn new_entries(
        &mut self,
        map: Term,
        start: Moment,
        done: &mut FxHashMap<Term, Term>,
    ) -> Term {
        if let Some(&known) = done.get(&map) {
            return known;
        }
        let head = self.out.terms.head(map);
        let mut parts = self.out.terms.arguments(map).to_vec();
        let mut inner = |machine: &mut Self, map| {
            hushflow_logic::deep(|| machine.new_entries(map, start, done))
        };
        let result = match head {
            Head::Framed(moment) if moment == start => parts[1],
            Head::Op(Op::Store) if self.out.terms.moment(parts[1]) < start => inner(self, parts[0]),
            Head::Op(Op::Store | Op::Ite) | Head::Framed(_) => {
                let maps = if head == Head::Op(Op::Ite) { 1..3 } else { 0..1 };
                parts[maps].iter_mut().for_each(|part| *part = inner(self, *part));
                self.out.terms.build(head, &parts)
            }
            _ => map,
        };
        done.insert(map, result);
        result
    }
}
