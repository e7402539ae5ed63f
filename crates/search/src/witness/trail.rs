//! The steps that carry a secret to an output, read off the two runs.
//!
//! The walk goes back from the output along values that differ. Where only one run wrote a value,
//! it goes on at the last step that both runs made, which is the guard at which they parted.

use hushflow_ir::VarId;
use hushflow_ir::interpreter::Difference;
use rustc_hash::{FxHashMap, FxHashSet};

use super::log::{Action, Code, Log, Step, Writer};
use super::show::Names;

/// How far past a guard an early exit is looked for.
const EXIT_HORIZON: usize = 2_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// A step that both runs made, as the first run has it.
    Both(Writer),
    /// A step that only this run made.
    Only(usize, u32),
    /// An input, by the hash of its keys.
    Input(VarId, u64),
}

pub(super) struct Runs<'a> {
    pub logs: [Log<'a>; 2],
    /// For each step of each run, the same step of the other.
    twins: [Vec<Option<u32>>; 2],
    /// For each step of each run, the last step up to it that both runs made.
    last_shared: [Vec<Option<u32>>; 2],
}

impl<'a> Runs<'a> {
    pub fn new(logs: [Log<'a>; 2]) -> Self {
        let mut twins = logs.each_ref().map(|log| vec![None; log.steps.len()]);
        let second: FxHashMap<u64, u32> =
            logs[1].steps.iter().map(|it| it.point).zip(0..).collect();
        for (at, step) in (0..).zip(&logs[0].steps) {
            if let Some(&twin) = second.get(&step.point) {
                twins[0][at as usize] = Some(twin);
                twins[1][twin as usize] = Some(at);
            }
        }
        let last_shared = twins.each_ref().map(|twins| {
            let shared = (0..).zip(twins).scan(None, |last, (at, twin)| {
                *last = twin.map(|_| at).or(*last);
                Some(*last)
            });
            shared.collect()
        });
        Runs { logs, twins, last_shared }
    }

    pub fn step(&self, run: usize, at: u32) -> &Step {
        &self.logs[run].steps[at as usize]
    }

    fn node(&self, run: usize, writer: Writer) -> Node {
        match self.twins[run][writer.step as usize] {
            None => Node::Only(run, writer.step),
            Some(_) if run == 0 => Node::Both(writer),
            Some(step) => Node::Both(Writer { step, ..writer }),
        }
    }

    /// The nodes of the steps that wrote one place in each run, likeliest cause first.
    fn writers(&self, writers: [Option<Writer>; 2]) -> Vec<Node> {
        let mut nodes: Vec<_> =
            (0..2).filter_map(|run| Some(self.node(run, writers[run]?))).collect();
        nodes.sort_by_key(|node| match node {
            Node::Both(writer) => Some(std::cmp::Reverse(writer.step)),
            _ => None,
        });
        nodes
    }

    /// Where the walk may start.
    pub fn ends(&self, names: &Names<'_>) -> Vec<Node> {
        let whole = |step| Writer { step, operand: 0 };
        let outputs = (0..).zip(&self.logs[0].steps).filter_map(|(at, step)| match step.action {
            Action::Output(index) => Some((index, Node::Both(whole(at)))),
            _ => None,
        });
        let mut outputs: Vec<_> = outputs.collect();
        let mut ends = match names.found.difference() {
            Difference::Event(at) => {
                let events =
                    self.logs.each_ref().map(|log| log.events.get(*at).copied().map(whole));
                let earlier = (0..2).flat_map(|run| {
                    self.logs[run].events.iter().take(*at).map(move |&it| self.node(run, whole(it)))
                });
                self.writers(events).into_iter().chain(earlier).collect()
            }
            Difference::Field { index, objects, .. } => {
                let field = names.flow().map(|flow| flow.fields[*index]);
                self.writers([0, 1].map(|run| self.logs[run].writer(field?, &objects[run..=run])))
            }
            Difference::Output(index) => {
                outputs.sort_by_key(|output| output.0 != *index);
                Vec::new()
            }
            Difference::Formula => Vec::new(),
        };
        ends.extend(outputs.into_iter().map(|output| output.1));
        ends
    }

    /// What may have made a node differ, likeliest first.
    fn causes(&self, node: Node) -> Vec<Node> {
        let writer = match node {
            Node::Input(..) => return Vec::new(),
            Node::Only(run, at) => {
                let guard = self.last_shared[run][at as usize];
                return guard
                    .map(|step| self.node(run, Writer { step, operand: 0 }))
                    .into_iter()
                    .collect();
            }
            Node::Both(writer) => writer,
        };
        let Some(twin) = self.twins[0][writer.step as usize] else { return Vec::new() };
        let is_call = matches!(self.step(0, writer.step).action, Action::Call(_));
        let [first, second] = [(0, writer.step), (1, twin)].map(|(run, step)| {
            self.logs[run].reads(step).iter().filter(|it| !is_call || it.operand == writer.operand)
        });
        let (mut causes, mut perhaps) = (Vec::new(), Vec::new());
        for (a, b) in first.zip(second).filter(|(a, b)| a.variable == b.variable) {
            let writers = self.writers([a.writer, b.writer]);
            if a.value == 0 || b.value == 0 {
                perhaps.extend(writers);
            } else if a.value != b.value && writers.is_empty() && a.keys == b.keys {
                causes.push(Node::Input(a.variable, a.keys));
            } else if a.value != b.value {
                causes.extend(writers);
            }
        }
        causes.extend(perhaps);
        causes
    }

    /// Nodes from an input to one of `ends`, each a cause of the next.
    pub fn trail(&self, mut ends: Vec<Node>) -> Option<Vec<Node>> {
        let mut visited = FxHashSet::default();
        let mut trail = Vec::new();
        ends.reverse();
        let mut untried = vec![ends];
        while let Some(alternatives) = untried.last_mut() {
            match alternatives.pop() {
                Some(input @ Node::Input(..)) => {
                    return Some([input].into_iter().chain(trail.into_iter().rev()).collect());
                }
                Some(node) if visited.insert(node) => {
                    trail.push(node);
                    untried.push(self.causes(node).into_iter().rev().collect());
                }
                Some(_) => {}
                None => {
                    untried.pop();
                    trail.pop();
                }
            }
        }
        None
    }

    /// The `throw` or jump between a guard and a step that only `run` made, if it explains why.
    pub fn early_exit(&self, guard: Node, run: usize, at: u32) -> Option<&Step> {
        let Node::Both(Writer { step, .. }) = guard else { return None };
        let guards = [step, self.twins[0][step as usize]?];
        let stretch = |run: usize| {
            let steps = (guards[run] + 1..).zip(&self.twins[run][guards[run] as usize + 1..]);
            steps.take(EXIT_HORIZON).take_while(|(_, twin)| twin.is_none()).map(|(at, _)| at)
        };
        let own = stretch(run).take_while(|step| *step < at).map(|at| self.step(run, at));
        let mut both = own.chain(stretch(1 - run).map(|at| self.step(1 - run, at)));
        both.find(|step| step.action == Action::Raise).or_else(|| {
            let last = self.step(1 - run, stretch(1 - run).last()?);
            let is_written = last.code == Code::Written && last.span != self.step(0, step).span;
            (last.action == Action::Exit && is_written).then_some(last)
        })
    }
}
