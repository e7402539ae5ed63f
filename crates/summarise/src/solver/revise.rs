//! Solves again near the procedures that an edit has changed, and takes the rest as it was.
//!
//! An earlier context stays *shut*: it gives what it gave, and runs no step until it is handed
//! something new. An earlier slot starts with what it held. What gives or holds more than it
//! did is followed back only to the likeliest readers, and not far, so the result is a guess.

use hushflow_flow::{
    Object, Objects, ProcedureId, Program, Slot, Step, Summaries, Summary, Taint, Value, Var,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Naming, Solver};
use crate::contexts::Key;
use crate::graph::{Growth, NodeId, Site};
use crate::plan::Plans;
use crate::routes::{Renumbering, Routes};

/// How many nodes and edges a revision may take.
const BUDGET: usize = 1_000_000;
/// For how many rounds growth is followed back, and how many contexts of other files a round may open.
const ROUNDS: usize = 6;
const MOST_OPENED: usize = 200;

/// A program, and what was inferred of it.
#[derive(Clone, Copy)]
pub struct Earlier<'e> {
    pub program: &'e Program,
    pub summaries: &'e Summaries,
    pub routes: &'e Routes,
    pub naming: &'e Naming,
}

pub struct Revised {
    /// Those of the whole program.
    pub routes: Routes,
    /// What each variable may depend on, for the procedures that were solved again.
    pub taints: FxHashMap<ProcedureId, Vec<Taint>>,
    /// Their calls: the caller, the step and the callee.
    pub calls: Vec<(ProcedureId, usize, ProcedureId)>,
}

pub(super) struct Revision<'e> {
    earlier: Earlier<'e>,
    changed: &'e FxHashSet<ProcedureId>,
    /// For each context, the earlier one with its key.
    contexts: Vec<Option<u32>>,
    shut: FxHashSet<u32>,
    cells: Vec<Recalled<'e>>,
}

/// A slot that was there before.
struct Recalled<'e> {
    object: Object,
    node: NodeId,
    old: NodeId,
    held: Option<&'e Value>,
}

/// The program must number its things as the earlier one does, down to the steps that both have.
/// `None` if the edit reaches too far.
pub fn revise(
    earlier: Earlier,
    program: &Program,
    changed: &FxHashSet<ProcedureId>,
    near: &FxHashSet<ProcedureId>,
) -> Option<Revised> {
    let plans = Plans::of(program);
    let mut solver = Solver::new(program, &plans, earlier.naming.grain);
    solver.heap = earlier.naming.heap.resumed(program)?;
    solver.variants = earlier.naming.variants.clone();
    let (contexts, shut, cells) = Default::default();
    solver.revision = Some(Revision { earlier, changed, contexts, shut, cells });

    let mut keys: Vec<_> = earlier.naming.by_key.iter().map(|(key, &id)| (id, key)).collect();
    keys.sort_unstable_by_key(|it| it.0);
    let mut due: Vec<_> = keys.extract_if(.., |it| changed.contains(&it.1.procedure)).collect();
    for _ in 0..ROUNDS {
        for (_, key) in due {
            let context = solver.context(key.clone());
            solver.open(context);
        }
        solver = solver.solve(BUDGET)?;
        let (contexts, objects) = solver.grown();
        let is_caller = |id: u32| {
            let summary = &earlier.summaries.summaries[id as usize];
            let steps = &program.procedure(summary.procedure).steps;
            summary
                .choices
                .iter()
                .any(|it| contexts.contains(&it.1) && matches!(steps[it.0 as usize], Step::Call(_)))
        };
        let mut others = 0..MOST_OPENED;
        let may_hear = |&mut (id, key): &mut (u32, &Key)| {
            let is_reader = || key.receiver.is_some_and(|it| objects.contains(it)) || is_caller(id);
            near.contains(&key.procedure) || (is_reader() && others.next().is_some())
        };
        if contexts.is_empty() && objects.is_empty() {
            break;
        }
        due = keys.extract_if(.., may_hear).collect();
        if due.is_empty() {
            break;
        }
    }
    solver.revised()
}

impl Solver<'_> {
    /// Says whether a new context can stay shut.
    pub(super) fn recall_context(&mut self, id: u32, key: &Key) -> bool {
        let Some(revision) = &mut self.revision else { return false };
        let old = revision.earlier.naming.by_key.get(key).copied();
        revision.contexts.push(old);
        let Some(old) = old.filter(|_| !revision.changed.contains(&key.procedure)) else {
            return false;
        };
        revision.shut.insert(id);
        let summary = &revision.earlier.summaries.summaries[old as usize];
        self.seed(self.node(id, Var::RESULT), &summary.result);
        self.seed(self.node(id, Var::THROWN), &summary.thrown);
        true
    }

    pub(super) fn recall_cell(&mut self, node: NodeId, object: Object, slot: Slot) {
        let (Some(revision), object) = (&mut self.revision, self.heap.find(object)) else { return };
        let Earlier { naming, summaries, .. } = revision.earlier;
        let Some(old) = naming.heap.known_cell(object, slot) else { return };
        let held = summaries.heap[object.0 as usize].iter().find(|it| it.0 == slot).map(|it| &it.1);
        revision.cells.push(Recalled { object, node, old, held });
        held.into_iter().for_each(|it| self.seed(node, it));
    }

    fn seed(&mut self, node: NodeId, value: &Value) {
        self.graph.add_objects(node, &value.0);
        self.graph.add_taint(node, value.1);
    }

    /// Says whether the context takes no notice of a variable's growth. It opens if that is news to it.
    pub(super) fn ignores(&mut self, context: u32, var: Var) -> bool {
        let Some(revision) = self.revision.as_ref().filter(|it| it.shut.contains(&context)) else {
            return false;
        };
        let old = revision.contexts[context as usize].zip(var.index().checked_sub(2));
        let summaries = &revision.earlier.summaries.summaries;
        let bound = old.and_then(|(old, at)| summaries[old as usize].parameters.get(at));
        if bound.is_some_and(|it| !it.covers(&self.graph.node(self.node(context, var)).value)) {
            self.open(context);
        }
        true
    }

    /// Runs an earlier context on what it was given then, and on what it has been given since.
    fn open(&mut self, context: u32) {
        let Some(revision) = &mut self.revision else { return };
        let Some(old) = revision.contexts[context as usize] else { return };
        let was_shut = revision.shut.remove(&context);
        let given = &revision.earlier.summaries.summaries[old as usize].parameters;
        self.unstarted.extend(was_shut.then_some(context));
        for (var, earlier) in (0..).map(Var::parameter).zip(given) {
            let node = self.node(context, var);
            let Value(objects, taint) = self.graph.node(node).value.clone();
            let missed = Growth { node, objects, taint: Some(taint) };
            for &step in self.plan(context).readers(var).iter().filter(|_| was_shut) {
                self.read(Site { context, step }, var, &missed);
            }
            self.seed(node, earlier);
        }
    }

    /// The earlier contexts that give more than they did. And their receivers, with the objects that hold more.
    fn grown(&self) -> (FxHashSet<u32>, Objects) {
        let Some(revision) = &self.revision else { return Default::default() };
        let (value, nothing) = (|node| &self.graph.node(node).value, Value::default());
        let fuller =
            revision.cells.iter().filter(|it| !it.held.unwrap_or(&nothing).covers(value(it.node)));
        let (mut contexts, mut objects) =
            (FxHashSet::default(), fuller.map(|it| it.object).collect::<Objects>());
        for (id, old) in (0..).zip(&revision.contexts).filter_map(|it| Some((it.0, (*it.1)?))) {
            let Summary { result, thrown, .. } =
                &revision.earlier.summaries.summaries[old as usize];
            if !result.covers(value(self.node(id, Var::RESULT)))
                || !thrown.covers(value(self.node(id, Var::THROWN)))
            {
                contexts.insert(old);
                self.contexts[id as usize]
                    .receiver
                    .into_iter()
                    .for_each(|it| _ = objects.insert(it));
            }
        }
        (contexts, objects)
    }

    fn revised(mut self) -> Option<Revised> {
        let Revision { earlier, changed, contexts, shut, cells } = self.revision.take()?;
        let mut nodes: Vec<_> =
            (0..self.graph.nodes()).map(|it| it + earlier.naming.nodes).collect();
        cells.iter().for_each(|it| nodes[it.node.0 as usize] = it.old.0);
        let (mut taints, mut calls) = (FxHashMap::<_, Vec<Taint>>::default(), Vec::new());
        for ((id, context), old) in (0..).zip(&self.contexts).zip(&contexts) {
            let procedure = self.program.procedure(context.procedure);
            if let Some(old) = old {
                let before = earlier.program.procedure(context.procedure).variables;
                let olds = (earlier.naming.firsts[*old as usize].0..).take(before);
                let news = nodes[context.first.0 as usize..].iter_mut().take(procedure.variables);
                news.zip(olds).for_each(|(new, old)| *new = old);
            }
            if !shut.contains(&id) {
                let all = taints.entry(context.procedure).or_default();
                all.resize(procedure.variables, Taint::CLEAN);
                for (var, taint) in (0..).map(Var).zip(all) {
                    *taint |= self.graph.taint(self.node(id, var));
                }
            }
            for &(step, callee) in &context.choices {
                if let Step::Call(_) = procedure.steps[step as usize] {
                    let callee = self.contexts[callee as usize].procedure;
                    calls.push((context.procedure, step as usize, callee));
                }
            }
        }
        let first = earlier.summaries.summaries.len() as u32;
        let contexts = (first..).zip(contexts).map(|(new, old)| old.unwrap_or(new)).collect();
        let (added, sinks) = (self.procedures(), self.tainted_sinks());
        let numbers = Renumbering { nodes, contexts };
        let routes = earlier.routes.revised(changed, &self.trace, &numbers, &added, &sinks);
        Some(Revised { routes, taints, calls })
    }
}
