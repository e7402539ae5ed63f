//! The way from a secret to an output, in words and at places in the user's files.

use hushflow_ir::interpreter::Difference;
use hushflow_ir::{FlowStep, Location, ProcedureId, Program, Sources, Span, VarId, Witness};
use rustc_hash::FxHashSet;

use super::log::{Action, Code, Log, Step};
use super::show::Names;
use super::trail::{Node, Runs};

/// A longer path is cut in the middle.
const MAX_STEPS: usize = 24;

struct Mention {
    step: FlowStep,
    /// Whether it says more than that the secret passes here.
    telling: bool,
}

struct Narrator<'a> {
    program: &'a Program,
    sources: &'a Sources,
    output: &'a str,
    /// The last thing with a name that held the secret.
    carrier: String,
    mentions: Vec<Mention>,
}

pub(super) fn path(names: &mut Names<'_>, witness: &Witness, sources: &Sources) -> Vec<FlowStep> {
    let (goal, found) = (names.goal, names.found);
    let Some(flow) = names.flow() else { return Vec::new() };
    let log = |run: usize| Log::of(goal, sources, &found.inputs()[run], &found.runs()[run]);
    let runs = log(0).zip(log(1)).map(|logs| Runs::new(logs.into()));
    let trail = runs.as_ref().and_then(|runs| runs.trail(runs.ends(names))).unwrap_or_default();
    let source = match (&runs, trail.first()) {
        (Some(runs), Some(&Node::Input(id, keys))) => runs.logs[0].locations.get(&(id, keys)),
        _ => None,
    };
    let (program, output, carrier) = (&*goal.program, &witness.output, "the secret".to_owned());
    let mut narrator = Narrator { program, sources, output, carrier, mentions: Vec::new() };
    if let Some(location @ Location::Variable(id, _)) = source.or(names.secrets().first().copied())
    {
        narrator.carrier = format!("`{}`", names.location(location));
        narrator.say(program.variable(*id).span, format!("{} is secret", narrator.carrier), true);
    }
    for (runs, pair) in runs.iter().flat_map(|runs| trail.windows(2).map(move |it| (runs, it))) {
        match pair[1] {
            Node::Both(writer) => narrator.in_both(runs.step(0, writer.step), writer.operand),
            Node::Only(run, at) => {
                runs.early_exit(pair[0], run, at).into_iter().for_each(|it| narrator.in_one(it));
                narrator.in_one(runs.step(run, at));
            }
            Node::Input(..) => {}
        }
    }
    let end = match found.difference() {
        Difference::Output(index) => Some(flow.outputs[*index].span),
        Difference::Field { index, .. } => Some(program.variable(flow.fields[*index]).span),
        Difference::Event(at) if trail.is_empty() => {
            found.runs().iter().find_map(|run| Some(run.trace().get(*at)?.span))
        }
        _ => None,
    };
    end.into_iter().for_each(|span| narrator.say(span, format!("`{output}` is observed"), true));
    cut(merged(narrator.mentions, sources))
}

impl Narrator<'_> {
    fn say(&mut self, span: Span, message: String, telling: bool) {
        self.mentions.push(Mention { step: FlowStep { span, message }, telling });
    }

    /// Nothing for a temporary.
    fn variable(&self, id: VarId) -> Option<String> {
        match (self.program.variable(id).name.as_str(), self.program.is_field(id)) {
            ("", true) => Some("an array element".to_owned()),
            (name, _) if name.is_empty() || name.starts_with('$') => None,
            (name, true) => Some(format!("the field `{name}`")),
            (name, false) => Some(format!("`{name}`")),
        }
    }

    /// Without its package and parameters. Nothing for one that no source declares.
    fn procedure(&self, id: ProcedureId) -> Option<String> {
        let procedure = self.program.procedure(id);
        let (head, _) = procedure.name.split_once('(')?;
        // The class that declares a model's method may be the model's own.
        let qualifiers = usize::from(!self.sources.file(procedure.span.file).shipped);
        let start = head.rmatch_indices('.').nth(qualifiers).map_or(0, |(dot, _)| dot + 1);
        (!head.starts_with('$')).then(|| format!("`{}`", &head[start..]))
    }

    /// A step that both runs make, on different values.
    fn in_both(&mut self, step: &Step, operand: u16) {
        let former = self.carrier.clone();
        let (message, telling) = match (step.action, step.code) {
            (Action::Output(_), _) => return,
            (Action::Emit, _) => (format!("{former} reaches `{}`", self.output), true),
            (_, Code::Library) => (format!("{former} flows through this library call"), false),
            (Action::Guard, Code::Implicit) => {
                (format!("which code runs depends on {former}"), true)
            }
            (Action::Guard, _) => (format!("the guard depends on {former}"), true),
            (Action::Result, Code::Written) => {
                (format!("what is returned depends on {former}"), true)
            }
            (Action::Assign(id), Code::Written) if let Some(name) = self.variable(id) => {
                self.carrier.clone_from(&name);
                match name == former {
                    true => (format!("{name} still depends on the secret"), true),
                    false => (format!("{name} depends on {former}"), true),
                }
            }
            (Action::Call(id), code) if let Some(name) = self.procedure(id) => {
                let callee = self.program.procedure(id);
                let parameter = callee.parameters.get(usize::from(operand));
                let parameter = parameter.filter(|_| !self.sources.file(callee.span.file).shipped);
                let renamed =
                    parameter.and_then(|id| self.variable(*id)).filter(|it| it != "`this`");
                self.carrier = renamed.unwrap_or(former.clone());
                (format!("{former} is passed to {name}"), code == Code::Written)
            }
            (Action::Return(id), Code::Written) if let Some(name) = self.procedure(id) => {
                self.carrier = format!("the result of {name}");
                (format!("{} depends on {former}", self.carrier), false)
            }
            _ => (format!("this value depends on {former}"), false),
        };
        self.say(step.span, message, telling);
    }

    fn in_one(&mut self, step: &Step) {
        let (deed, telling) = match (step.action, step.code) {
            (Action::Emit, _) => (format!("reaches `{}` here", self.output), true),
            (Action::Raise, _) => ("throws an exception here".to_owned(), true),
            (Action::Exit, _) => ("leaves here".to_owned(), true),
            (Action::Result, Code::Written) => ("returns here".to_owned(), true),
            (Action::Assign(id), Code::Written) if let Some(name) = self.variable(id) => {
                self.carrier.clone_from(&name);
                (format!("assigns {name} here"), true)
            }
            (_, Code::Library) => ("changes the library's state here".to_owned(), false),
            _ => ("gets here".to_owned(), false),
        };
        self.say(step.span, format!("only one run {deed}"), telling);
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
