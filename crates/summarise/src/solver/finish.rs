//! Reads the summaries and the routes off a solution.

use hushflow_flow::{
    Cell, Object, Objects, ProcedureId, SinkId, Step, Summaries, Summary, Value, Var,
};

use super::{Context, Naming, Solver};
use crate::Inferred;
use crate::graph::{NodeId, Site};

impl Solver<'_> {
    pub(super) fn procedures(&self) -> Vec<ProcedureId> {
        self.contexts.iter().map(|context| context.procedure).collect()
    }

    /// The steps at which a sink sees a secret, each with the node that has it.
    pub(super) fn tainted_sinks(&self) -> Vec<(SinkId, NodeId, Site)> {
        let mut sinks = Vec::new();
        for (context, each) in (0..).zip(&self.contexts) {
            for &step in self.plan(context).sinks.iter() {
                let site = Site { context, step };
                let Step::Sink { guard, sink, from } = *self.step(site) else { continue };
                let node = |var: Var| self.graph.node(NodeId(each.first.0 + var.0));
                let is_met = |it| node(it).value.is_something();
                if node(from).value.1.is_secret() && guard.is_none_or(is_met) {
                    sinks.push((sink, self.node(context, from), site));
                }
            }
        }
        sinks
    }

    pub fn finish(mut self) -> Inferred {
        let (procedures, sinks) = (self.procedures(), self.tainted_sinks());
        let firsts = self.contexts.iter().map(|context| context.first).collect();
        let routes = std::mem::take(&mut self.trace).into_routes(procedures, &sinks);
        let (graph, classes) = (&mut self.graph, self.heap.classes());
        let merged: Objects =
            (0..classes.len() as u32).map(Object).filter(|&it| self.heap.find(it) != it).collect();
        let mut value = |id: NodeId| {
            let all = graph.take_objects(id);
            let mut kept = all.without(&merged);
            all.without(&kept).iter().for_each(|it| _ = kept.insert(self.heap.find(it)));
            Value(kept, graph.taint(id))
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
        let Solver { grain, by_key, variants, heap, graph, .. } = self;
        let naming = Naming { grain, by_key, variants, heap, firsts, nodes: graph.nodes() };
        Inferred { summaries, routes, naming }
    }
}
