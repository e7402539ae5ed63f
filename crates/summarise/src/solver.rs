//! The least values that a program's steps give, by passing on each growth once.

use hushflow_flow::{
    Call, Callee, Cell, ClassId, Object, Objects, ProcedureId, Program, Slot, Step, Summaries,
    Summary, Taint, Transfer, Value, Var,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Inferred;
use crate::contexts::{Caller, Callers, Grain, Key, MOST_VARIANTS, Origin, Taints};
use crate::graph::{Edge, Graph, Growth, NodeId, Site};
use crate::heap::Heap;
use crate::plan::Plan;
use crate::routes::{Move, Trace};
use crate::silent::Silent;

/// With no more receivers, a call is bound to each at once.
const FEW_RECEIVERS: usize = 3;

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
    heap: Heap,
    /// For a context with no taints: how many others there are, and all of their taints.
    variants: FxHashMap<Key, (u8, Taints)>,
    bound: FxHashSet<(Site, u32)>,
    /// The guarded steps whose guard has been met, and the calls that `silent` knows of.
    opened: FxHashSet<Site>,
    /// The nodes of the program's registers.
    registers: Vec<NodeId>,
    silent: Silent,
    trace: Trace,
}

impl<'p> Solver<'p> {
    pub fn new(program: &'p Program, plans: &'p [Plan], grain: Grain) -> Solver<'p> {
        Solver {
            program,
            plans,
            grain,
            graph: Graph::default(),
            contexts: Vec::new(),
            by_key: FxHashMap::default(),
            unstarted: Vec::new(),
            heap: Heap::new(program.classes.len()),
            variants: FxHashMap::default(),
            bound: FxHashSet::default(),
            opened: FxHashSet::default(),
            registers: Vec::new(),
            silent: Silent::default(),
            trace: Trace::default(),
        }
    }

    /// `None` if that takes more nodes and edges than the budget has.
    pub fn solve(mut self, budget: usize) -> Option<Self> {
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
                let growth = self.thin_out(growth);
                self.pass_on(&growth);
            } else if !self.bind_loud() {
                return Some(self);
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
        let cell = self.heap.cell(&mut self.graph, object, slot);
        if self.program.registers.contains(&slot) && !self.registers.contains(&cell) {
            self.registers.push(cell);
        }
        cell
    }

    fn start(&mut self, context: u32) {
        for &step in &self.plan(context).first {
            let site = Site { context, step };
            match *self.step(site) {
                Step::Source { to, taint } => {
                    self.graph.add_taint(self.node(context, to), taint);
                    self.trace.source(self.node(context, to), site, taint);
                }
                Step::New { to, class, family, .. } => self.make(site, to, (class, family), false),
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

    fn make(&mut self, site: Site, to: Var, class: (ClassId, u32), is_guarded: bool) {
        let maker = &mut self.contexts[site.context as usize];
        let origin = Origin {
            step: (maker.procedure, site.step),
            callers: maker.callers,
            is_tainted: maker.is_tainted || is_guarded,
        };
        let size = self.program.classes[class.0.0 as usize].size;
        let owner = maker.receiver.filter(|_| self.grain.tells_owners(size));
        let allowance = self.grain.allowance(size);
        let object = self.heap.make(class, origin, owner, allowance);
        maker.choices.push((site.step, object.0));
        self.graph.add_objects(self.node(site.context, to), &[object].into_iter().collect());
    }

    fn taint(&mut self, from: NodeId, to: NodeId, transfer: Transfer, site: Site, how: Move) {
        let taint = self.graph.node(from).taint.through(transfer);
        let taint = if how == Move::Store { taint.stored() } else { taint };
        if taint != Taint::CLEAN {
            self.graph.add_taint(to, taint);
            let how = match transfer {
                Transfer::Lookup => Move::Lookup,
                Transfer::Passing => Move::Passing,
                _ => how,
            };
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
            (None, None) => Move::Merge,
            (None, _) => Move::Load,
            (_, None) => Move::Store,
            _ if matches!(self.step(site), Step::Call(_)) => Move::Return,
            _ => Move::Local,
        }
    }

    /// Merges the objects that come to a slot, a parameter or an outcome that has many.
    fn thin_out(&mut self, mut growth: Growth) -> Growth {
        let (node, Some(crowd)) = (self.graph.node(growth.node), self.grain.crowd()) else {
            return growth;
        };
        let most = match node.context.map(|it| &self.contexts[it as usize]) {
            None if self.registers.contains(&growth.node) => return growth,
            None => crowd,
            Some(context) => match Var(growth.node.0 - context.first.0) {
                Var::RESULT | Var::THROWN => crowd,
                var if var == Var::parameter(0) => return growth,
                var if var
                    < Var::parameter(self.program.procedure(context.procedure).parameters) =>
                {
                    2 * crowd
                }
                _ => return growth,
            },
        };
        if growth.objects.is_empty()
            || node.objects.count_from(Object(self.program.classes.len() as u32)) <= most
        {
            return growth;
        }
        let mut twins = Vec::new();
        let admitted: Objects =
            growth.objects.iter().map(|it| self.heap.admit(growth.node, it, &mut twins)).collect();
        growth.objects = self.graph.replace(growth.node, &growth.objects, &admitted);
        for (a, b) in twins {
            [(a, b), (b, a)]
                .into_iter()
                .for_each(|(from, to)| self.connect(from, to, Site { context: 0, step: 0 }));
        }
        growth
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
        if matches!(var, Var::RESULT | Var::THROWN) {
            self.silent.hear(context);
        }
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
                let passes = |it: Object| self.program.passes(self.heap.class(it), filter);
                let passing = growth.objects.filtered(filter, passes);
                self.graph.add_objects(node(to), &passing);
                if growth.taint.is_some() {
                    self.taint(growth.node, node(to), transfer, site, Move::Local);
                }
            }
            Step::When { guard, to, from } if guard == var && opens && self.opened.insert(site) => {
                self.connect(node(from), node(to), site);
            }
            Step::New { to, class, family, .. } if opens && self.opened.insert(site) => {
                self.make(site, to, (class, family), true);
            }
            Step::Load { to, slot, is_own, .. } => {
                for object in growth.objects.iter() {
                    let adopts = !is_own && self.heap.is_shared(object);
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
                    let loud = self.ask_silently(site, call, growth);
                    self.call(site, call, loud.as_ref().unwrap_or(&growth.objects));
                }
            }
            _ => {}
        }
    }

    /// If the call passes nothing to many receivers: those of the new ones that give something.
    fn ask_silently(&mut self, site: Site, call: &Call, growth: &Growth) -> Option<Objects> {
        let Callee::Virtual(selector) = call.callee else { return None };
        let is_clean =
            |var: &Var| self.graph.node(self.node(site.context, *var)).taint == Taint::CLEAN;
        let is_due = self.graph.node(growth.node).objects.count_from(Object(0)) > FEW_RECEIVERS
            && call.arguments.iter().skip(2).all(Option::is_none)
            && call.arguments.iter().flatten().all(is_clean);
        if !is_due {
            return None;
        } else if self.opened.insert(site) {
            self.silent.add_site(selector, site);
        }
        let (new, loud) = self.silent.ask(selector, &growth.objects);
        for object in new.iter() {
            for procedure in self.program.targets(self.heap.class(object), call.callee) {
                let receiver = Some(object).filter(|_| self.grain != Grain::Coarsest);
                let context = self.context(Key {
                    procedure,
                    receiver,
                    callers: [None; 2],
                    taints: Taints::new(),
                });
                self.graph.add_objects(
                    self.node(context, Var::parameter(0)),
                    &[object].into_iter().collect(),
                );
                self.silent.watch(context, selector, object);
                let gives = |var| self.graph.node(self.node(context, var)).is_filled();
                if gives(Var::RESULT) || gives(Var::THROWN) {
                    self.silent.hear(context);
                }
            }
        }
        Some(loud)
    }

    /// Says whether there was any receiver to bind.
    fn bind_loud(&mut self) -> bool {
        let news = self.silent.tell();
        for (site, loud) in
            news.iter().flat_map(|(sites, loud)| sites.iter().map(move |&it| (it, loud)))
        {
            if let Step::Call(call) = self.step(site)
                && let Some(&Some(receiver)) = call.arguments.first()
            {
                let receivers =
                    self.graph.node(self.node(site.context, receiver)).objects.within(loud);
                self.call(site, call, &receivers);
            }
        }
        !news.is_empty()
    }

    fn call(&mut self, site: Site, call: &Call, receivers: &Objects) {
        if let Callee::Static(procedure) = call.callee {
            return self.bind(site, call, procedure, None);
        }
        for object in receivers.iter() {
            for procedure in self.program.targets(self.heap.class(object), call.callee) {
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
        let is_apart = plan.passes_objects(receiver.is_some())
            || (is_root && plan.takes_objects && self.grain == Grain::Fine);
        let callers = if is_apart {
            self.grain.callers(place, caller.callers, receiver.is_some())
        } else {
            [None; 2]
        };
        let told = receiver.filter(|_| self.grain != Grain::Coarsest);
        let key = self.bounded(Key { procedure, receiver: told, callers, taints });
        let callee = self.context(key);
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

    pub fn finish(mut self) -> Inferred {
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
        let (graph, classes) = (&mut self.graph, self.heap.classes());
        let merged: Objects =
            (0..classes.len() as u32).map(Object).filter(|&it| self.heap.find(it) != it).collect();
        let mut value = |id: NodeId| {
            let all = graph.take_objects(id);
            let mut kept = all.without(&merged);
            all.without(&kept).iter().for_each(|it| _ = kept.insert(self.heap.find(it)));
            Value(kept, graph.node(id).taint)
        };
        let heap = self.heap.cells().map(|cells| {
            let cells = cells.iter().map(|&(slot, id)| Cell(slot, value(id)));
            cells.filter(|cell| cell.1 != Value::default()).collect()
        });
        let mut heap: Vec<Vec<Cell>> = heap.collect();
        heap.iter_mut().for_each(|cells| cells.sort_by_key(|cell| cell.0));
        let summaries = self.contexts.into_iter().map(
            |Context { procedure: id, first, mut choices, .. }| {
                let (mut of, procedure) =
                    (|var: Var| value(NodeId(first.0 + var.0)), self.program.procedure(id));
                for (step, chosen) in &mut choices {
                    if let Step::New { .. } = procedure.steps[*step as usize] {
                        *chosen = self.heap.find(Object(*chosen)).0;
                    }
                }
                choices.sort_unstable();
                let parameters =
                    (0..procedure.parameters).map(Var::parameter).map(&mut of).collect();
                Summary {
                    procedure: id,
                    parameters,
                    result: of(Var::RESULT),
                    thrown: of(Var::THROWN),
                    choices,
                }
            },
        );
        let summaries = Summaries { objects: classes, heap, summaries: summaries.collect() };
        Inferred { summaries, routes }
    }
}
