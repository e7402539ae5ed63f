//! What all contexts of a procedure share: which steps to look at when a variable grows.

use std::cell::OnceCell;

use hushflow_flow::{Callee, Filter, Procedure, ProcedureId, Program, Step, Var};

/// The steps of a procedure that still counts as short.
const SHORT: usize = 60;
/// Those of one that counts as a helper, such as a line of calls on a stream.
const HELPER: usize = 200;

pub struct Plan {
    /// The steps that read variable `v` are `readers[starts[v]..starts[v + 1]]`.
    starts: Vec<u32>,
    readers: Vec<u32>,
    /// The steps that need no input.
    pub first: Vec<u32>,
    pub sinks: Vec<u32>,
    /// Whether it may look at the objects of a parameter other than the receiver.
    pub takes_objects: bool,
    /// Whether its callers are worth telling apart, where there is room for that.
    pub is_helper: bool,
    /// Whether it is short, and may return or store those.
    forwards_objects: bool,
    /// Whether it is short, and may return an object that it or a callee makes, also by a chain of calls on that.
    makes_objects: bool,
}

/// Each is made when it is first needed.
pub struct Plans<'p> {
    program: &'p Program,
    plans: Vec<OnceCell<Plan>>,
    is_root: Vec<bool>,
}

impl<'p> Plans<'p> {
    pub fn of(program: &'p Program) -> Plans<'p> {
        let mut is_root = vec![false; program.procedures.len()];
        program.roots.iter().for_each(|it| is_root[it.0 as usize] = true);
        Plans { program, plans: is_root.iter().map(|_| OnceCell::new()).collect(), is_root }
    }

    pub fn get(&self, id: ProcedureId) -> &Plan {
        self.plans[id.0 as usize].get_or_init(|| Plan::of(self.program.procedure(id)))
    }

    pub fn is_root(&self, id: ProcedureId) -> bool {
        self.is_root[id.0 as usize]
    }
}

impl Plan {
    fn of(procedure: &Procedure) -> Plan {
        let mut reads: Vec<(Var, u32)> = Vec::new();
        let (mut first, mut sinks) = (Vec::new(), Vec::new());
        for (at, step) in (0..).zip(&procedure.steps) {
            reads.extend(step.inputs().map(|var| (var, at)));
            let is_static =
                matches!(step, Step::Call(it) if matches!(it.callee, Callee::Static(_)));
            if is_static || step.inputs().next().is_none() {
                first.push(at);
            } else if matches!(step, Step::Sink { .. }) {
                sinks.push(at);
            }
        }
        reads.sort_unstable();
        reads.dedup();
        let start = |var| reads.partition_point(|read| read.0.index() < var) as u32;
        let mut plan = Plan {
            starts: (0..=procedure.variables).map(start).collect(),
            readers: reads.iter().map(|read| read.1).collect(),
            first,
            sinks,
            takes_objects: false,
            is_helper: procedure.steps.len() <= HELPER && !procedure.is_common,
            forwards_objects: false,
            makes_objects: false,
        };
        let given = || (1..procedure.parameters).map(Var::parameter);
        let looks = |&at: &u32| {
            !matches!(procedure.steps[at as usize], Step::Flow { filter: Filter::None, .. })
        };
        plan.takes_objects = given().any(|var| plan.readers(var).iter().any(looks));
        if procedure.steps.len() <= SHORT && !procedure.is_common {
            let made = procedure.steps.iter().filter_map(|step| match step {
                Step::New { guard: None, to, .. } => Some(*to),
                Step::Call(call) if matches!(call.callee, Callee::Static(_)) => call.result,
                _ => None,
            });
            plan.makes_objects = plan.spread(procedure, made, true)[Var::RESULT.index()];
            let spread = plan.spread(procedure, given(), false);
            let answers = plan.spread(procedure, given(), true)[Var::RESULT.index()];
            let is_written =
                |step: &Step| matches!(step, Step::Store { base, .. } if spread[base.index()]);
            plan.forwards_objects = plan.takes_objects
                && (answers || plan.makes_objects || procedure.steps.iter().any(is_written));
        }
        plan
    }

    /// For each variable, whether it may get objects from these, or from inside them, or
    /// perhaps from their methods.
    fn spread(
        &self,
        procedure: &Procedure,
        from: impl Iterator<Item = Var>,
        follows_calls: bool,
    ) -> Vec<bool> {
        let (mut has, mut waiting) = (vec![false; procedure.variables], from.collect::<Vec<_>>());
        while let Some(var) = waiting.pop() {
            if !std::mem::replace(&mut has[var.index()], true) {
                waiting.extend(self.readers(var).iter().filter_map(|&at| {
                    match &procedure.steps[at as usize] {
                        Step::Flow { to, filter, .. } if *filter != Filter::None => Some(*to),
                        Step::When { to, from, .. } if *from == var => Some(*to),
                        Step::Load { to, .. } => Some(*to),
                        Step::Call(call) if matches!(call.callee, Callee::Static(_)) => call.result,
                        Step::Call(call)
                            if follows_calls && call.arguments.first() == Some(&Some(var)) =>
                        {
                            call.result
                        }
                        _ => None,
                    }
                }));
            }
        }
        has
    }

    /// Whether one context for all callers would mix up their objects.
    pub fn passes_objects(&self, has_receiver: bool) -> bool {
        self.forwards_objects || (self.makes_objects && !has_receiver)
    }

    pub fn readers(&self, var: Var) -> &[u32] {
        &self.readers[self.starts[var.index()] as usize..self.starts[var.index() + 1] as usize]
    }
}
