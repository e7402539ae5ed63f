//! A loop stands for any of its rounds.

use hushflow_ir::Expr;
use hushflow_java_lower::{Block, LocalId, Loop, Role, StmtKind, walk};
use hushflow_logic::{Sort, Value};

use crate::program::{and, choose, not};
use crate::state::{Heap, Shape, Slot, Sym};
use crate::{Frame, Refused, Secrecy, Sliced, Slicer, Width};

/// What holds at the start of each round.
#[derive(Default)]
struct Invariant {
    /// Their texts are claimed to be the same in both runs.
    locals: Vec<LocalId>,
    builders: Vec<Sym>,
    /// Each is as it was before the loop.
    maps: Heap,
}

fn assigned(blocks: &[&Block]) -> Vec<LocalId> {
    let mut assigned = Vec::new();
    for block in blocks {
        walk(block, &mut |statement| match &statement.kind {
            StmtKind::Assign(local, _) => assigned.extend(*local),
            StmtKind::Try(_, catches) => assigned.extend(catches.iter().map(|it| it.variable)),
            _ => {}
        });
    }
    assigned.sort_unstable();
    assigned.dedup();
    assigned
}

impl Slicer<'_> {
    /// Any state in which a part of these blocks may have left the run.
    pub fn forget(&mut self, frame: &Frame, blocks: &[&Block]) {
        for local in assigned(blocks) {
            let secrecy =
                if frame.has_real_guards { Secrecy::ALL } else { self.secrecy(frame, local) };
            self.state.locals[local.0 as usize] =
                Some(self.input(&frame.code.local(local).ty, secrecy));
        }
        self.state.share_all();
    }

    pub fn repeat(&mut self, frame: &Frame, repeated: &Loop) -> Sliced<()> {
        frame.owner.ok_or(Refused)?;
        let blocks = [&repeated.test, &repeated.body];
        let invariant = self.invariant(frame, &assigned(&blocks));
        self.claim(&invariant)?;
        let (before, exits) = (self.state.clone(), self.exits.len());
        self.forget(frame, &blocks);
        for local in &invariant.locals {
            let text = Shape::Text(self.out.input(Sort::TEXT, false));
            self.state.locals[local.0 as usize].iter_mut().for_each(|it| it.shape = text.clone());
        }
        for builder in &invariant.builders {
            let text = Sym::of(Shape::Text(self.out.input(Sort::TEXT, false)));
            self.state.heap.insert(builder.object().ok_or(Refused)?, before.own(builder).cloned());
            self.state.store(builder, Slot::Text, &text);
        }
        self.state.heap.extend(invariant.maps.clone());
        self.loops += 1;
        self.block(frame, &repeated.test)?;
        let (guard, end) = (self.guard(frame, &repeated.guard)?, self.state.clone());
        self.narrow(guard.clone());
        let entered = self.state.reached.clone();
        self.block(frame, &repeated.body)?;
        self.loops -= 1;
        let only_ends = end.reached == before.reached
            && self.state.reached == entered
            && self.exits.len() == exits;
        self.share_carried(frame, &assigned(&blocks));
        self.claim(&invariant)?;
        self.state = end;
        match () {
            _ if !frame.has_real_guards => self.narrow(not(guard)),
            // Whether it ends is not observed.
            _ if only_ends => {}
            _ => return Err(Refused),
        }
        Ok(())
    }

    /// The next round does not know which objects these locals hold.
    fn share_carried(&mut self, frame: &Frame, assigned: &[LocalId]) {
        for &local in assigned {
            let is_carried = !matches!(frame.code.local(local).role, Role::Value { .. });
            let value = self.state.locals[local.0 as usize].clone().filter(|_| is_carried);
            value.iter().for_each(|it| self.state.share(it));
        }
    }

    /// Both runs make the same rounds only where the guards are not their own.
    fn invariant(&mut self, frame: &Frame, assigned: &[LocalId]) -> Invariant {
        if frame.has_real_guards || (self.out.is_past_sink && self.loops == 0) {
            return Invariant::default();
        }
        self.share_carried(frame, assigned);
        let own: Vec<_> = self.state.heap.keys().map(|&it| Sym::of(Shape::Object(it))).collect();
        let is_builder = |slicer: &Self, it: &Sym| slicer.built(it).is_some();
        for object in &own {
            if !is_builder(self, object) && !self.state.is_map(object) {
                self.state.share(object);
            }
        }
        let mut maps = self.state.heap.clone();
        maps.retain(|&id, _| self.state.is_map(&Sym::of(Shape::Object(id))));
        let builders: Vec<_> = own.into_iter().filter(|it| is_builder(self, it)).collect();
        let is_text = |local: &LocalId| {
            let value = self.state.locals[local.0 as usize].as_ref();
            value.is_some_and(|it| matches!(it.shape, Shape::Text(_)))
                && self
                    .table
                    .is(&frame.code.local(*local).ty, hushflow_java_types::resolve::Known::String)
                && self.secrecy(frame, *local).content
        };
        let locals: Vec<_> = assigned.iter().copied().filter(is_text).collect();
        let is_empty = locals.is_empty() && builders.is_empty() && maps.is_empty();
        match is_empty || !self.is_as_wide(Width::Loops) {
            true => Invariant::default(),
            false => Invariant { locals, builders, maps },
        }
    }

    /// Makes it a part of the claim that the invariant holds here.
    fn claim(&mut self, invariant: &Invariant) -> Sliced<()> {
        let is_changed = |(id, map)| self.state.heap.get(id) != Some(map);
        if !self.state.is_dead() && invariant.maps.iter().any(is_changed) {
            return Err(Refused);
        }
        let mut texts = Vec::new();
        for local in invariant.locals.iter().filter(|_| !self.state.is_dead()) {
            match self.state.locals[local.0 as usize].as_ref().map(|it| &it.shape) {
                Some(Shape::Text(text)) => texts.push(text.clone()),
                _ => return Err(Refused),
            }
        }
        for builder in invariant.builders.iter().filter(|_| !self.state.is_dead()) {
            texts.push(self.built(builder).ok_or(Refused)?);
        }
        if !texts.is_empty() {
            // The path on which it is claimed ends, so nothing that rests on it can help to prove it.
            let is_claimed = self.out.input(Sort::BOOL, false);
            let here = and(self.state.reached.clone(), is_claimed.clone());
            let claims = texts.into_iter().map(|it| choose(&here, it, Expr::from(Value::text(""))));
            self.invariants.extend(claims);
            self.narrow(not(is_claimed));
        }
        Ok(())
    }
}
