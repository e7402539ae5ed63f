//! The least values that a program's steps give, by passing on each growth once.

use hushflow_flow::{
    Call, Callee, Cell, ClassId, Object, Objects, ProcedureId, Program, Slot, Step, Summaries,
    Summary, Taint, Transfer, Value, Var,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Inferred;
use crate::contexts::{Caller, Callers, Grain, Key, Origin};
use crate::graph::{Edge, Graph, Growth, NodeId, Site};
use crate::plan::Plan;
use crate::routes::{Move, Trace};

/// A procedure in one context.
struct Context {
    procedure: ProcedureId,
    /// That of its first variable.
    first: NodeId,
    receiver: Option<Object>,
    callers: Callers,
    is_tainted: bool,
    choices: Vec<(u32, u32)>,
}

pub struct Solver<'p> {
    program: &'p Program,
    plans: &'p [Plan],
    grain: Grain,
    graph: Graph,
    contexts: Vec<Context>,
    by_key: FxHashMap<Key, u32>,
    unstarted: Vec<u32>,
    /// The class of each object, and the number of its origin.
    objects: Vec<(ClassId, u32)>,
    origins: FxHashMap<Origin, u32>,
    /// By the numbers of its own origin, and of that of the receiver whose code makes it.
    by_origin: FxHashMap<(u32, Option<u32>), Object>,
    cells: FxHashMap<(Object, Slot), NodeId>,
    bound: FxHashSet<(Site, u32)>,
    /// The guarded steps whose guard has been met.
    opened: FxHashSet<Site>,
    trace: Trace,
}

impl<'p> Solver<'p> {
    pub fn new(program: &'p Program, plans: &'p [Plan], grain: Grain) -> Solver<'p> {
        let shared = (0..program.classes.len() as u32).map(|it| (ClassId(it), it));
        Solver {
            program,
            plans,
            grain,
            graph: Graph::default(),
            contexts: Vec::new(),
            by_key: FxHashMap::default(),
            unstarted: Vec::new(),
            objects: shared.collect(),
            origins: FxHashMap::default(),
            by_origin: FxHashMap::default(),
            cells: FxHashMap::default(),
            bound: FxHashSet::default(),
            opened: FxHashSet::default(),
            trace: Trace::default(),
        }
    }

    /// `None` if that takes more nodes and edges than the budget has.
    pub fn solve(mut self, budget: usize) -> Option<Inferred> {
        for &procedure in &self.program.roots {
            self.context(Key {
                procedure,
                receiver: None,
                callers: [None; 2],
                taints: Default::default(),
            });
        }
        while self.graph.size() <= budget {
            if let Some(context) = self.unstarted.pop() {
                self.start(context);
            } else if let Some(growth) = self.graph.next_growth() {
                self.pass_on(&growth);
            } else {
                return Some(self.finish());
            }
        }
        None
    }

    fn context(&mut self, key: Key) -> u32 {
        if let Some(&known) = self.by_key.get(&key) {
            return known;
        }
        let (id, procedure) = (self.contexts.len() as u32, key.procedure);
        let first = self.graph.add_nodes(self.program.procedure(procedure).variables, Some(id));
        let (receiver, callers) = (key.receiver, key.callers);
        let is_tainted = key.taints.iter().any(|it| it.1.is_secret());
        self.contexts.push(Context {
            procedure,
            first,
            receiver,
            callers,
            is_tainted,
            choices: Vec::new(),
        });
        for &(index, taint) in &key.taints {
            self.graph.add_taint(self.node(id, Var::parameter(index as usize)), taint);
        }
        self.by_key.insert(key, id);
        self.unstarted.push(id);
        id
    }

    fn node(&self, context: u32, var: Var) -> NodeId {
        NodeId(self.contexts[context as usize].first.0 + var.0)
    }

    fn plan(&self, context: u32) -> &'p Plan {
        &self.plans[self.contexts[context as usize].procedure.0 as usize]
    }

    fn step(&self, site: Site) -> &'p Step {
        let procedure = self.contexts[site.context as usize].procedure;
        &self.program.procedure(procedure).steps[site.step as usize]
    }

    fn cell(&mut self, object: Object, slot: Slot) -> NodeId {
        *self.cells.entry((object, slot)).or_insert_with(|| self.graph.add_nodes(1, None))
    }

    fn start(&mut self, context: u32) {
        for &step in &self.plan(context).first {
            let site = Site { context, step };
            match *self.step(site) {
                Step::Source { to, taint } => {
                    self.graph.add_taint(self.node(context, to), taint);
                    self.trace.source(self.node(context, to), site, taint);
                }
                Step::New { to, class, .. } => self.make(site, to, class),
                Step::Shared { to, set } => {
                    let members = self.program.set(set).members.iter();
                    let shared = members.map(|&class| Object::shared(class)).collect();
                    self.graph.add_objects(self.node(context, to), &shared);
                }
                Step::Call(ref call) => self.call(site, call, &Objects::default()),
                _ => {}
            }
        }
    }

    fn make(&mut self, site: Site, to: Var, class: ClassId) {
        let maker = &mut self.contexts[site.context as usize];
        let origin = Origin {
            step: (maker.procedure, site.step),
            callers: maker.callers,
            is_tainted: maker.is_tainted,
        };
        let count = (self.program.classes.len() + self.origins.len()) as u32;
        let origin = *self.origins.entry(origin).or_insert(count);
        let owner = maker
            .receiver
            .filter(|_| self.grain == Grain::Fine)
            .map(|it| self.objects[it.0 as usize].1);
        let object = *self.by_origin.entry((origin, owner)).or_insert_with(|| {
            self.objects.push((class, origin));
            Object(self.objects.len() as u32 - 1)
        });
        maker.choices.push((site.step, object.0));
        self.graph.add_objects(self.node(site.context, to), &[object].into_iter().collect());
    }

    fn taint(&mut self, from: NodeId, to: NodeId, transfer: Transfer, site: Site, how: Move) {
        let taint = self.graph.node(from).taint.through(transfer);
        if taint != Taint::CLEAN {
            self.graph.add_taint(to, taint);
            let how = if transfer == Transfer::Lookup { Move::Lookup } else { how };
            self.trace.record(from, to, site, how, taint);
        }
    }

    /// From now on, all that one node holds is in the other too.
    fn connect(&mut self, from: NodeId, to: NodeId, site: Site) {
        self.graph.add_edge(from, Edge { to, site: Some(site) });
        self.taint(from, to, Transfer::Same, site, self.move_of(from, to, site));
    }

    fn move_of(&self, from: NodeId, to: NodeId, site: Site) -> Move {
        match (self.graph.node(from).context, self.graph.node(to).context) {
            (None, _) => Move::Load,
            (_, None) => Move::Store,
            _ if matches!(self.step(site), Step::Call(_)) => Move::Return,
            _ => Move::Local,
        }
    }

    fn pass_on(&mut self, growth: &Growth) {
        let (from, mut cursor) = (growth.node, None);
        while let Some(Edge { to, site }) = self.graph.next_edge(from, &mut cursor) {
            self.graph.add_objects(to, &growth.objects);
            if let (Some(site), Some(_)) = (site, growth.taint) {
                self.taint(from, to, Transfer::Same, site, self.move_of(from, to, site));
            }
        }
        let Some(context) = self.graph.node(from).context else { return };
        let var = Var(from.0 - self.contexts[context as usize].first.0);
        for &step in self.plan(context).readers(var) {
            self.read(Site { context, step }, var, growth);
        }
    }

    /// Acts on the growth of a variable that a step reads.
    fn read(&mut self, site: Site, var: Var, growth: &Growth) {
        let first = self.contexts[site.context as usize].first;
        let node = |var: Var| NodeId(first.0 + var.0);
        let opens = !growth.objects.is_empty() || growth.taint.is_some_and(Taint::is_secret);
        match *self.step(site) {
            Step::Flow { to, filter, transfer, .. } => {
                let passes =
                    |it: Object| self.program.passes(self.objects[it.0 as usize].0, filter);
                let passing = growth.objects.filtered(filter, passes);
                self.graph.add_objects(node(to), &passing);
                if growth.taint.is_some() {
                    self.taint(growth.node, node(to), transfer, site, Move::Local);
                }
            }
            Step::When { guard, to, from } if guard == var && opens && self.opened.insert(site) => {
                self.connect(node(from), node(to), site);
            }
            Step::New { to, class, .. } if opens && self.opened.insert(site) => {
                self.make(site, to, class);
            }
            Step::Load { to, slot, is_own, .. } => {
                for object in growth.objects.iter() {
                    let adopts = !is_own && (object.0 as usize) < self.program.classes.len();
                    for slot in std::iter::once(slot).chain(adopts.then(|| slot.adopted())) {
                        let cell = self.cell(object, slot);
                        self.connect(cell, node(to), site);
                    }
                }
                if growth.taint.is_some() {
                    self.taint(growth.node, node(to), Transfer::Computed, site, Move::Local);
                }
            }
            Step::Store { base, slot, from } if base == var => {
                let all = growth.taint.map(|_| self.graph.node(growth.node).objects.clone());
                for object in all.as_ref().unwrap_or(&growth.objects).iter() {
                    let cell = self.cell(object, slot);
                    if growth.objects.contains(object) {
                        self.connect(node(from), cell, site);
                    }
                    self.taint(growth.node, cell, Transfer::Identity, site, Move::Store);
                }
            }
            Step::Call(ref call) => {
                let receiver = call.arguments.first().copied().flatten();
                if growth.taint.is_some() {
                    let all = receiver.map(|it| self.graph.node(node(it)).objects.clone());
                    self.call(site, call, &all.unwrap_or_default());
                } else if receiver == Some(var) {
                    self.call(site, call, &growth.objects);
                }
            }
            _ => {}
        }
    }

    fn call(&mut self, site: Site, call: &Call, receivers: &Objects) {
        if let Callee::Static(procedure) = call.callee {
            return self.bind(site, call, procedure, None);
        }
        for object in receivers.iter() {
            for procedure in self.program.targets(self.objects[object.0 as usize].0, call.callee) {
                self.bind(site, call, procedure, Some(object));
            }
        }
    }

    /// Picks the callee's context for the taints that the arguments have now. A context that was
    /// picked for fewer taints stays, and gives no more than this one.
    fn bind(&mut self, site: Site, call: &Call, procedure: ProcedureId, receiver: Option<Object>) {
        let (plan, first) = (&self.plans[procedure.0 as usize], self.node(site.context, Var(0)));
        let arguments =
            (0..).zip(&call.arguments).take(self.program.procedure(procedure).parameters);
        let arguments =
            arguments.filter_map(|(index, it)| Some((index, NodeId(first.0 + (*it)?.0))));
        let taints = arguments.clone().map(|(index, node)| (index, self.graph.node(node).taint));
        let taints = taints.filter(|it| it.1 != Taint::CLEAN).collect();
        let caller = &self.contexts[site.context as usize];
        let (place, is_root): (Caller, _) =
            ((caller.procedure, site.step), (site.context as usize) < self.program.roots.len());
        let is_apart = plan.passes_objects(receiver.is_some()) || (is_root && plan.takes_objects);
        let callers = if is_apart {
            self.grain.callers(place, caller.callers, receiver.is_some())
        } else {
            [None; 2]
        };
        let told = receiver.filter(|_| self.grain != Grain::Coarsest);
        let callee = self.context(Key { procedure, receiver: told, callers, taints });
        self.graph
            .add_objects(self.node(callee, Var::parameter(0)), &receiver.into_iter().collect());
        if !self.bound.insert((site, callee)) {
            return;
        }
        self.contexts[site.context as usize].choices.push((site.step, callee));
        for (index, from) in arguments {
            let to = self.node(callee, Var::parameter(index as usize));
            if index > 0 || receiver.is_none() {
                self.graph.add_edge(from, Edge { to, site: None });
            }
            let taint = self.graph.node(from).taint;
            self.trace.record(from, to, site, Move::Argument(index as usize), taint);
        }
        for (from, to) in [(Var::RESULT, call.result), (Var::THROWN, call.thrown)] {
            if let Some(to) = to {
                self.connect(self.node(callee, from), self.node(site.context, to), site);
            }
        }
    }

    fn finish(mut self) -> Inferred {
        let mut sinks = Vec::new();
        for (context, each) in (0..).zip(&self.contexts) {
            for &step in self.plan(context).sinks.iter() {
                let site = Site { context, step };
                let Step::Sink { guard, sink, from } = *self.step(site) else { continue };
                let node = |var: Var| self.graph.node(NodeId(each.first.0 + var.0));
                let is_met = |it| !node(it).objects.is_empty() || node(it).taint.is_secret();
                if node(from).taint.is_secret() && guard.is_none_or(is_met) {
                    sinks.push((sink, self.node(context, from), site));
                }
            }
        }
        let procedures = self.contexts.iter().map(|context| context.procedure).collect();
        let routes = std::mem::take(&mut self.trace).into_routes(procedures, sinks);
        let graph = &mut self.graph;
        let mut value = |id: NodeId| Value(graph.take_objects(id), graph.node(id).taint);
        let mut heap = vec![Vec::new(); self.objects.len()];
        for (&(object, slot), &id) in &self.cells {
            let held = Some(value(id)).filter(|held| *held != Value::default());
            heap[object.0 as usize].extend(held.map(|held| Cell(slot, held)));
        }
        heap.iter_mut().for_each(|cells| cells.sort_by_key(|cell| cell.0));
        let summaries =
            self.contexts.into_iter().map(|Context { procedure, first, mut choices, .. }| {
                let mut of = |var: Var| value(NodeId(first.0 + var.0));
                let parameters =
                    (0..self.program.procedure(procedure).parameters).map(Var::parameter);
                choices.sort_unstable();
                Summary {
                    procedure,
                    parameters: parameters.map(&mut of).collect(),
                    result: of(Var::RESULT),
                    thrown: of(Var::THROWN),
                    choices,
                }
            });
        let objects = self.objects.iter().map(|object| object.0).collect();
        Inferred { summaries: Summaries { objects, heap, summaries: summaries.collect() }, routes }
    }
}
