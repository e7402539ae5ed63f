//! The way from a secret to an output, read off the two runs.
//!
//! The walk goes back from the output along values that differ. Where only one run wrote a value,
//! it goes on at the last step that both runs made, which is the guard at which they parted.

use hushflow_ir::interpreter::Difference;
use hushflow_ir::{FlowStep, Location, Sources, Span, VarId, Witness};
use rustc_hash::{FxHashMap, FxHashSet};

use super::log::{Action, Log, Step, Writer};
use super::show::Names;

/// A longer path is cut in the middle.
const MAX_STEPS: usize = 24;
/// How far past a guard an early exit is looked for.
const EXIT_HORIZON: usize = 2_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Node {
    /// A step that both runs made, as the first run has it.
    Both(Writer),
    /// A step that only this run made.
    Only(usize, u32),
    /// An input, by the hash of its keys.
    Input(VarId, u64),
}

struct Runs<'a> {
    logs: [Log<'a>; 2],
    /// For each step of each run, the same step of the other.
    twins: [Vec<Option<u32>>; 2],
    /// For each step of each run, the last step up to it that both runs made.
    last_shared: [Vec<Option<u32>>; 2],
}

/// A step of the path before it is put in words.
struct Mention {
    step: FlowStep,
    /// Whether it says more than that the secret passes here.
    telling: bool,
}

pub(super) fn path(names: &mut Names<'_>, witness: &Witness, sources: &Sources) -> Vec<FlowStep> {
    let (goal, found) = (names.goal, names.found);
    let Some(flow) = names.flow() else { return Vec::new() };
    let log = |run: usize| Log::of(goal, sources, &found.inputs()[run], &found.runs()[run]);
    let runs = log(0).zip(log(1)).map(|logs| Runs::new(logs.into()));
    let trail = runs.as_ref().and_then(|runs| runs.trail(runs.ends(names))).unwrap_or_default();
    let source = match (&runs, trail.first()) {
        (Some(runs), Some(&Node::Input(variable, keys))) => {
            runs.logs[0].locations.get(&(variable, keys))
        }
        _ => None,
    };
    let mut mentions = Vec::new();
    let mut carrier = String::from("the secret");
    if let Some(location @ Location::Variable(id, _)) = source.or(names.secrets().first().copied())
    {
        carrier = format!("`{}`", names.location(location));
        mentions.push(mention(
            goal.program.variable(*id).span,
            format!("{carrier} is secret"),
            true,
        ));
    }
    if let Some(runs) = &runs {
        for pair in trail.windows(2) {
            runs.describe(names, pair[0], pair[1], &mut carrier, &mut mentions);
        }
    }
    let end = match found.difference() {
        Difference::Output(index) => Some(flow.outputs[*index].span),
        Difference::Field { index, .. } => Some(goal.program.variable(flow.fields[*index]).span),
        Difference::Event(at) if trail.is_empty() => {
            found.runs().iter().find_map(|run| Some(run.trace().get(*at)?.span))
        }
        _ => None,
    };
    let observed = format!("`{}` is observed", witness.output);
    mentions.extend(end.map(|span| mention(span, observed, true)));
    cut(merged(mentions, sources))
}

fn mention(span: Span, message: String, telling: bool) -> Mention {
    Mention { step: FlowStep { span, message }, telling }
}

impl<'a> Runs<'a> {
    fn new(logs: [Log<'a>; 2]) -> Self {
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

    fn step(&self, run: usize, at: u32) -> &Step {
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
    fn ends(&self, names: &Names<'_>) -> Vec<Node> {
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
    fn trail(&self, mut ends: Vec<Node>) -> Option<Vec<Node>> {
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

    /// Puts `node` in words. `carrier` is the last thing with a name that held the secret.
    fn describe(
        &self,
        names: &Names<'_>,
        cause: Node,
        node: Node,
        carrier: &mut String,
        out: &mut Vec<Mention>,
    ) {
        let program = &names.goal.program;
        let (step, alone) = match node {
            Node::Both(writer) => (self.step(0, writer.step), false),
            Node::Only(run, at) => {
                out.extend(self.early_exit(cause, run, at));
                (self.step(run, at), true)
            }
            Node::Input(..) => return,
        };
        let named = |id: VarId| match program.variable(id).name.as_str() {
            "" if program.is_field(id) => Some("an array element".to_owned()),
            name => (!name.is_empty() && !name.starts_with('$')).then(|| format!("`{name}`")),
        };
        let former = carrier.clone();
        let (message, telling) = match step.action {
            Action::Output(_) => return,
            Action::Emit if alone => ("only one run sends this to a sink".to_owned(), true),
            Action::Emit => (format!("what is sent to the sink depends on {former}"), true),
            _ if step.in_model => (format!("the library passes {former} on"), false),
            Action::Guard => (format!("the guard depends on {former}"), true),
            Action::Assign(id) if let Some(name) = named(id) => {
                carrier.clone_from(&name);
                match (alone, name == former) {
                    (true, _) => (format!("only one run assigns {name} here"), true),
                    (_, true) => (format!("{name} still depends on the secret"), true),
                    _ => (format!("{name} depends on {former}"), true),
                }
            }
            Action::Call(id) if let Node::Both(writer) = node => {
                let procedure = program.procedure(id);
                let parameter = procedure.parameters.get(usize::from(writer.operand));
                *carrier = parameter.and_then(|id| named(*id)).unwrap_or(former.clone());
                (format!("{former} is passed to `{}`", procedure.name), true)
            }
            Action::Return(id) if !alone => {
                *carrier = format!("the result of `{}`", program.procedure(id).name);
                (format!("{carrier} depends on {former}"), false)
            }
            _ if alone => ("only one run gets here".to_owned(), false),
            _ => (format!("this value depends on {former}"), false),
        };
        out.push(mention(step.span, message, telling));
    }

    /// The `throw` or jump between a guard and a step that only `run` made, if it explains why.
    fn early_exit(&self, guard: Node, run: usize, at: u32) -> Option<Mention> {
        let Node::Both(Writer { step, .. }) = guard else { return None };
        let guards = [step, self.twins[0][step as usize]?];
        let stretch = |run: usize| {
            let steps = (guards[run] + 1..).zip(&self.twins[run][guards[run] as usize + 1..]);
            steps.take(EXIT_HORIZON).take_while(|(_, twin)| twin.is_none()).map(|(at, _)| at)
        };
        let own = stretch(run).take_while(|step| *step < at).map(|at| self.step(run, at));
        let mut both = own.chain(stretch(1 - run).map(|at| self.step(1 - run, at)));
        if let Some(raise) = both.find(|step| step.action == Action::Raise) {
            return Some(mention(raise.span, "one run throws an exception here".to_owned(), true));
        }
        let last = self.step(1 - run, stretch(1 - run).last()?);
        let leaves =
            last.action == Action::Exit && !last.in_model && last.span != self.step(0, step).span;
        leaves.then(|| mention(last.span, "one run leaves here".to_owned(), true))
    }
}

/// Drops what has no place in the user's files, what was said before, and what adds nothing to
/// its line.
fn merged(mentions: Vec<Mention>, sources: &Sources) -> Vec<FlowStep> {
    let line = |span: Span| {
        let file = sources.file(span.file);
        let line = file.line_starts().partition_point(|&start| start <= span.start as usize);
        (!file.shipped && span != Span::default()).then_some((span.file, line))
    };
    let mut said = FxHashSet::default();
    let mut kept: Vec<Mention> = Vec::new();
    for mention in mentions {
        let span = mention.step.span;
        if line(span).is_none() || !said.insert((span, mention.step.message.clone())) {
            continue;
        }
        match kept.last_mut().filter(|last| line(last.step.span) == line(span)) {
            Some(_) if !mention.telling => {}
            Some(last) if !last.telling => *last = mention,
            _ => kept.push(mention),
        }
    }
    kept.into_iter().map(|mention| mention.step).collect()
}

fn cut(mut path: Vec<FlowStep>) -> Vec<FlowStep> {
    if path.len() > MAX_STEPS {
        let middle = MAX_STEPS / 2..path.len() - (MAX_STEPS / 2 - 1);
        let message = format!("{} more steps carry the secret on from here", middle.len());
        let gap = FlowStep { span: path[middle.start].span, message };
        path.splice(middle, [gap]);
    }
    path
}
