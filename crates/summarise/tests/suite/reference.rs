//! What sinks truly can see: the steps are run with no summary, and with a frame for each call and
//! an object for each `New` of each frame. Deep calls are left out, so this is a lower bound.

use std::collections::BTreeMap;

use hushflow_flow::{
    Call, Callee, ClassId, Filter, Object, ProcedureId, Program, Slot, Step, Taint, Transfer,
    Value, Var,
};

const MOST_FRAMES: usize = 30;

/// For each sink, `None` if the runs do not get to it.
pub fn sights(program: &Program) -> Vec<Option<Taint>> {
    let mut run = Run {
        program,
        frames: Vec::new(),
        callees: BTreeMap::new(),
        classes: (0..program.classes.len() as u32).map(ClassId).collect(),
        made: BTreeMap::new(),
        heap: BTreeMap::new(),
        seen: vec![None; program.sinks],
        has_grown: false,
    };
    for &root in &program.roots {
        run.enter(root);
    }
    while std::mem::take(&mut run.has_grown) {
        for frame in 0..run.frames.len() {
            for (at, step) in program.procedure(run.frames[frame].0).steps.iter().enumerate() {
                run.step((frame, at), step);
            }
        }
    }
    run.seen
}

/// A frame and one of its steps.
type Site = (usize, usize);

struct Run<'p> {
    program: &'p Program,
    frames: Vec<(ProcedureId, Vec<Value>)>,
    callees: BTreeMap<(Site, ProcedureId, Option<Object>), usize>,
    classes: Vec<ClassId>,
    made: BTreeMap<Site, Object>,
    heap: BTreeMap<(Object, Slot), Value>,
    seen: Vec<Option<Taint>>,
    has_grown: bool,
}

fn of(objects: impl IntoIterator<Item = Object>, taint: Taint) -> Value {
    Value(objects.into_iter().collect(), taint)
}

impl Run<'_> {
    fn enter(&mut self, id: ProcedureId) {
        self.frames.push((id, vec![Value::default(); self.program.procedure(id).variables]));
        self.has_grown = true;
    }

    fn get(&self, frame: usize, var: Var) -> Value {
        self.frames[frame].1[var.index()].clone()
    }

    fn add(&mut self, frame: usize, var: Var, value: &Value) {
        self.has_grown |= self.frames[frame].1[var.index()].join(value);
    }

    fn step(&mut self, site: Site, step: &Step) {
        let frame = site.0;
        let is_met = |guard: Option<Var>| guard.is_none_or(|it| self.get(frame, it).is_something());
        match *step {
            Step::Flow { to, from, filter, transfer } => {
                let Value(objects, taint) = self.get(frame, from);
                let is_kept =
                    |it: &Object| passes(self.program, self.classes[it.0 as usize], filter);
                self.add(frame, to, &of(objects.iter().filter(is_kept), taint.through(transfer)));
            }
            Step::When { guard, to, from } if is_met(Some(guard)) => {
                self.add(frame, to, &self.get(frame, from));
            }
            Step::Source { to, taint } => self.add(frame, to, &taint.into()),
            Step::New { guard, to, class, .. } if is_met(guard) => {
                let object = *self.made.entry(site).or_insert_with(|| {
                    self.classes.push(class);
                    Object(self.classes.len() as u32 - 1)
                });
                self.add(frame, to, &of([object], Taint::CLEAN));
            }
            Step::Shared { to, set } => {
                let members = self.program.set(set).members.iter().copied();
                self.add(frame, to, &of(members.map(Object::shared), Taint::CLEAN));
            }
            Step::Load { to, base, slot, is_own } => {
                let Value(objects, taint) = self.get(frame, base);
                let mut value = Value::from(taint.through(Transfer::Computed));
                for object in objects.iter() {
                    let adopts = !is_own && (object.0 as usize) < self.program.classes.len();
                    for slot in [slot, if adopts { slot.adopted() } else { slot }] {
                        value.join(self.heap.entry((object, slot)).or_default());
                    }
                }
                self.add(frame, to, &value);
            }
            Step::Store { base, slot, from } => {
                let (base, mut value) = (self.get(frame, base), self.get(frame, from));
                value.1 = value.1.stored() | base.1.through(Transfer::Identity);
                for object in base.0.iter() {
                    self.has_grown |= self.heap.entry((object, slot)).or_default().join(&value);
                }
            }
            Step::Call(ref call) => match (call.callee, call.arguments.first()) {
                (Callee::Static(target), _) => self.call(site, call, target, None),
                (_, Some(&Some(receiver))) => {
                    for object in self.get(frame, receiver).0.iter() {
                        let class = self.classes[object.0 as usize];
                        for target in self.program.targets(class, call.callee) {
                            self.call(site, call, target, Some(object));
                        }
                    }
                }
                _ => {}
            },
            Step::Sink { guard, sink, from } if is_met(guard) => {
                let taint = self.get(frame, from).1;
                *self.seen[sink.0 as usize].get_or_insert_default() |= taint;
            }
            Step::When { .. } | Step::New { .. } | Step::Sink { .. } => {}
        }
    }

    fn call(&mut self, site: Site, call: &Call, target: ProcedureId, this: Option<Object>) {
        let key = (site, target, this);
        if !self.callees.contains_key(&key) && self.frames.len() < MOST_FRAMES {
            self.callees.insert(key, self.frames.len());
            self.enter(target);
        }
        let Some(&callee) = self.callees.get(&key) else { return };
        for (index, argument) in call.arguments.iter().enumerate() {
            let mut value = argument.map(|var| self.get(site.0, var)).unwrap_or_default();
            if index == 0 && this.is_some() {
                value = of(this, value.1);
            }
            self.add(callee, Var::parameter(index), &value);
        }
        for (to, from) in [(call.result, Var::RESULT), (call.thrown, Var::THROWN)] {
            if let Some(to) = to {
                self.add(site.0, to, &self.get(callee, from));
            }
        }
    }
}

fn passes(program: &Program, class: ClassId, filter: Filter) -> bool {
    let is_in = |set| {
        let set = program.set(set);
        program.classes[class.0 as usize].groups & set.groups != 0 || set.members.contains(&class)
    };
    match filter {
        Filter::None => false,
        Filter::All => true,
        Filter::In(set) => is_in(set),
        Filter::NotIn(set) => !is_in(set),
    }
}
