//! The least values that a program's steps give, by passing on each growth once.

mod binding;
mod crowds;
mod finish;
mod revise;

use hushflow_flow::{
    ClassId, Object, Objects, ProcedureId, Program, Slot, Step, Taint, Transfer, Var,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::contexts::{Callers, Grain, Key, Origin, Taints};
use crate::graph::{Edge, Graph, Growth, NodeId, Site};
use crate::heap::Heap;
use crate::plan::{Plan, Plans};
use crate::polls::{Polls, Question};
use crate::routes::{Move, Trace};
use revise::Revision;
pub use revise::{Earlier, Revised, revise};

/// For a context with no taints: how many others there are, and all of their taints.
type Variants = FxHashMap<Key, (u8, Taints)>;

/// How a solution has told contexts and objects apart, and numbered its nodes.
pub struct Naming {
    grain: Grain,
    by_key: FxHashMap<Key, u32>,
    variants: Variants,
    heap: Heap,
    /// The first node of each context, and how many nodes there are.
    firsts: Vec<NodeId>,
    nodes: u32,
}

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
    plans: &'p Plans<'p>,
    grain: Grain,
    graph: Graph,
    contexts: Vec<Context>,
    by_key: FxHashMap<Key, u32>,
    unstarted: Vec<u32>,
    heap: Heap,
    variants: Variants,
    bound: FxHashSet<(Site, u32)>,
    /// The guarded steps whose guard has been met.
    opened: FxHashSet<Site>,
    /// The nodes of the program's registers.
    registers: Vec<NodeId>,
    polls: Polls,
    /// For a step with a question, to how many answers with a secret it is bound.
    routed: FxHashMap<Site, usize>,
    trace: Trace,
    revision: Option<Revision<'p>>,
}

impl<'p> Solver<'p> {
    pub fn new(program: &'p Program, plans: &'p Plans<'p>, grain: Grain) -> Solver<'p> {
        Solver {
            program,
            plans,
            grain,
            graph: Graph::default(),
            contexts: Vec::new(),
            by_key: FxHashMap::default(),
            unstarted: Vec::new(),
            heap: Heap::new(program),
            variants: FxHashMap::default(),
            bound: FxHashSet::default(),
            opened: FxHashSet::default(),
            registers: Vec::new(),
            polls: Polls::default(),
            routed: FxHashMap::default(),
            trace: Trace::default(),
            revision: None,
        }
    }

    /// Their contexts come first.
    pub fn add_roots(&mut self) {
        for &procedure in &self.program.roots {
            self.context(Key {
                procedure,
                receiver: None,
                callers: [None; 2],
                taints: Default::default(),
            });
        }
    }

    /// `None` if that takes more nodes and edges than the budget has.
    pub fn solve(mut self, budget: usize) -> Option<Self> {
        while self.graph.size() <= budget {
            if let Some(context) = self.unstarted.pop() {
                self.start(context);
            } else if let Some(growth) = self.graph.next_growth() {
                let growth = self.thin_out(growth);
                self.pass_on(&growth);
            } else if !self.tell() {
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
        if !self.recall_context(id, &key) {
            self.unstarted.push(id);
        }
        self.by_key.insert(key, id);
        id
    }

    fn node(&self, context: u32, var: Var) -> NodeId {
        NodeId(self.contexts[context as usize].first.0 + var.0)
    }

    fn plan(&self, context: u32) -> &'p Plan {
        self.plans.get(self.contexts[context as usize].procedure)
    }

    fn step(&self, site: Site) -> &'p Step {
        let procedure = self.contexts[site.context as usize].procedure;
        &self.program.procedure(procedure).steps[site.step as usize]
    }

    fn cell(&mut self, object: Object, slot: Slot) -> NodeId {
        let next = NodeId(self.graph.nodes());
        let cell = self.heap.cell(&mut self.graph, object, slot);
        if cell != next {
            return cell;
        }
        self.recall_cell(cell, object, slot);
        if self.program.registers.contains(&slot) {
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
                    let shared = self.heap.extents.shared(set);
                    self.graph.add_objects(self.node(context, to), &shared);
                }
                Step::Call(ref call) => self.call_static(site, call),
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
        let taint = self.graph.taint(from).through(transfer);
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
            || node.value.0.count_from(Object(self.program.classes.len() as u32)) <= most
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
        if self.graph.node(from).is_watched {
            self.polls.hear(from);
        }
        let Some(context) = self.graph.node(from).context else { return };
        let var = Var(from.0 - self.contexts[context as usize].first.0);
        if self.ignores(context, var) {
            return;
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
                let passing = self.heap.extents.filter(&growth.objects, filter);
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
                if self.is_crowded(growth.node) {
                    self.poll(site, Question::Load(slot, is_own), &growth.objects);
                } else {
                    growth.objects.iter().for_each(|it| self.serve(site, it));
                }
                if growth.taint.is_some() {
                    self.taint(growth.node, node(to), Transfer::Computed, site, Move::Local);
                }
            }
            Step::Store { base, slot, from } if base == var => {
                let all = growth.taint.map(|_| self.graph.objects(growth.node).clone());
                for object in all.as_ref().unwrap_or(&growth.objects).iter() {
                    let cell = self.cell(object, slot);
                    if growth.objects.contains(object) {
                        self.connect(node(from), cell, site);
                    }
                    self.taint(growth.node, cell, Transfer::Identity, site, Move::Store);
                }
            }
            Step::Call(ref call) => self.read_call(site, call, var, growth),
            _ => {}
        }
    }
}
