//! Binds a call to the contexts of its callees, and a load to the slots of its objects.

use hushflow_flow::{Call, Callee, Object, ProcedureId, Step, Taint, Var};

use super::Solver;
use crate::contexts::{Caller, Grain, Key, MOST_VARIANTS, Taints};
use crate::graph::{Edge, Growth, NodeId, Site};
use crate::polls::Holders;
use crate::routes::Move;

impl Solver<'_> {
    pub(super) fn read_call(&mut self, site: Site, call: &Call, var: Var, growth: &Growth) {
        if matches!(call.callee, Callee::Static(_)) {
            return growth.taint.into_iter().for_each(|_| self.call_static(site, call));
        }
        let Some(&Some(receiver)) = call.arguments.first() else { return };
        let (is_receiver, receiver) = (receiver == var, self.node(site.context, receiver));
        let is_crowded = self.is_crowded(receiver);
        let question = is_crowded.then(|| self.question(site, call)).flatten();
        let has_left = is_crowded && question.is_none() && self.polls.leave(site);
        let all =
            (growth.taint.is_some() || has_left).then(|| self.graph.objects(receiver).clone());
        let Some(objects) = all.as_ref().or(is_receiver.then_some(&growth.objects)) else { return };
        match question {
            Some(question) => self.poll(site, question, objects),
            None => objects.iter().for_each(|it| self.serve(site, it)),
        }
    }

    /// Binds a load or a call to one object.
    pub(super) fn serve(&mut self, site: Site, object: Object) {
        let holders = self.holders(site, object, true);
        self.attach(site, &holders);
    }

    /// The nodes that hold what an object gives to a load or a call. Unless they `may_be_own`, other
    /// steps can use them too.
    pub(super) fn holders(&mut self, site: Site, object: Object, may_be_own: bool) -> Holders {
        let mut holders = Holders::new();
        match *self.step(site) {
            Step::Load { slot, is_own, .. } => {
                let adopts = !is_own && self.heap.is_shared(object);
                for slot in std::iter::once(slot).chain(adopts.then(|| slot.adopted())) {
                    holders.push(self.cell(object, slot));
                }
            }
            Step::Call(ref call) => {
                for procedure in self.program.targets(self.heap.class(object), call.callee) {
                    let callee = self.pick(site, call, procedure, Some(object), may_be_own);
                    holders.extend([Var::RESULT, Var::THROWN].map(|it| self.node(callee, it)));
                }
            }
            _ => {}
        }
        holders
    }

    pub(super) fn attach(&mut self, site: Site, holders: &Holders) {
        match *self.step(site) {
            Step::Load { to, .. } => {
                holders.iter().for_each(|&it| self.connect(it, self.node(site.context, to), site));
            }
            Step::Call(ref call) => {
                for &result in holders.iter().step_by(2) {
                    let callee = self.graph.node(result).context;
                    callee.into_iter().for_each(|it| self.bind(site, call, it));
                }
            }
            _ => {}
        }
    }

    pub(super) fn call_static(&mut self, site: Site, call: &Call) {
        if let Callee::Static(procedure) = call.callee {
            let callee = self.pick(site, call, procedure, None, true);
            self.bind(site, call, callee);
        }
    }

    /// The nodes of the arguments that a procedure takes, each with its index.
    fn arguments<'c>(
        &self,
        site: Site,
        call: &'c Call,
        id: ProcedureId,
    ) -> impl Iterator<Item = (u32, NodeId)> + use<'c> {
        let first = self.node(site.context, Var(0));
        let taken = (0..).zip(&call.arguments).take(self.program.procedure(id).parameters);
        taken.filter_map(move |(index, it)| Some((index, NodeId(first.0 + (*it)?.0))))
    }

    /// The callee's context for the taints that the arguments have now. A context that was picked
    /// for fewer taints stays, and gives no more than this one.
    fn pick(
        &mut self,
        site: Site,
        call: &Call,
        procedure: ProcedureId,
        receiver: Option<Object>,
        may_be_own: bool,
    ) -> u32 {
        let plan = self.plans.get(procedure);
        let taints = self
            .arguments(site, call, procedure)
            .map(|(index, node)| (index, self.graph.taint(node)));
        let taints = taints.filter(|it| it.1 != Taint::CLEAN).collect();
        let caller = &self.contexts[site.context as usize];
        let (place, is_root): (Caller, _) =
            ((caller.procedure, site.step), self.plans.is_root(caller.procedure));
        let is_apart = plan.passes_objects(receiver.is_some())
            || ((is_root || plan.is_helper) && plan.takes_objects && self.grain == Grain::Fine);
        let callers = if is_apart && may_be_own {
            self.grain.callers(place, caller.callers, receiver.is_some())
        } else {
            [None; 2]
        };
        let told = receiver.filter(|_| self.grain != Grain::Coarsest);
        let key = self.bounded(Key { procedure, receiver: told, callers, taints });
        let callee = self.context(key);
        self.graph
            .add_objects(self.node(callee, Var::parameter(0)), &receiver.into_iter().collect());
        callee
    }

    fn bind(&mut self, site: Site, call: &Call, callee: u32) {
        if !self.bound.insert((site, callee)) {
            return;
        }
        self.contexts[site.context as usize].choices.push((site.step, callee));
        for (index, from) in self.arguments(site, call, self.contexts[callee as usize].procedure) {
            let to = self.node(callee, Var::parameter(index as usize));
            if index > 0 || matches!(call.callee, Callee::Static(_)) {
                self.graph.add_edge(from, Edge { to, site: None });
            }
            let taint = self.graph.taint(from);
            self.trace.record(from, to, site, Move::Argument(index as u16), taint);
        }
        for (from, to) in [(Var::RESULT, call.result), (Var::THROWN, call.thrown)] {
            if let Some(to) = to {
                self.connect(self.node(callee, from), self.node(site.context, to), site);
            }
        }
    }

    /// Past a few combinations of taints, a context takes all that its procedure has been given.
    fn bounded(&mut self, key: Key) -> Key {
        if key.taints.is_empty() || self.by_key.contains_key(&key) {
            return key;
        }
        let (count, all) = self.variants.entry(Key { taints: Taints::new(), ..key }).or_default();
        for &(index, taint) in &key.taints {
            match all.binary_search_by_key(&index, |it| it.0) {
                Ok(at) => all[at].1 |= taint,
                Err(at) => all.insert(at, (index, taint)),
            }
        }
        *count = count.saturating_add(1);
        if *count > MOST_VARIANTS { Key { taints: all.clone(), ..key } } else { key }
    }
}
