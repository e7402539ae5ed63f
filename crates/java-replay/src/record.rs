//! Makes a run of a witness again, and notes what crosses the edge of the user's code.

use hushflow_ir::interpreter::{Environment, Limits, Notice, Observation, Slot};
use hushflow_ir::{Inputs, Location, ProcedureId, Run, StmtKind, VarId};
use hushflow_logic::{Scalar, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Obstacle, Plot, Stage};
use hushflow_java_link::Purpose;
use hushflow_java_types::resolve::{MethodId, Origin, Table};

/// A JVM method has room for little more.
const MAX_ANSWERS: usize = 2_000;

/// What the harness does.
pub(super) enum Act {
    Call(Call),
    Store {
        variable: VarId,
        keys: Vec<Value>,
        value: Value,
    },
    /// Gives an array the elements that an input has under these keys.
    Fill {
        array: Value,
        from: (VarId, Vec<Value>),
    },
}

pub(super) struct Call {
    pub method: MethodId,
    /// With the receiver first.
    pub operands: Vec<Option<Value>>,
    /// Absent if it is unknown or not used.
    pub result: Option<Value>,
}

/// The calls of one library method by the user's code.
pub(super) struct Answers {
    pub method: MethodId,
    pub results: Vec<Option<Value>>,
    /// Whether one of them depended on the world outside the program.
    pub are_inputs: bool,
}

#[derive(Default)]
pub(super) struct Record {
    pub acts: Vec<Act>,
    pub answers: Vec<Answers>,
    /// What the harness's variables last held, and whether the body wrote that.
    pub variables: FxHashMap<VarId, (Option<Value>, bool)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Author {
    Harness,
    User,
    Library,
}

#[derive(Clone, Copy)]
struct Frame {
    author: Author,
    /// Whether the harness has called something other than an entry.
    is_aside: bool,
    /// The entry in `acts` or `answers` that waits for this call's result.
    act: Option<usize>,
    answer: Option<usize>,
    /// The entry in `answers` of the library call that this frame is part of.
    within: Option<usize>,
}

struct Recorder<'a> {
    table: &'a Table<'a>,
    stage: &'a Stage,
    inputs: &'a Inputs,
    /// The sink that shows the leak.
    output: &'a str,
    record: Record,
    obstacle: Option<Obstacle>,
    top: Frame,
    below: Vec<Frame>,
    in_body: bool,
    is_returning: bool,
    operands: Vec<Option<Value>>,
    /// The map or row that the current step read last.
    row: Option<(VarId, Vec<Value>)>,
    rows: FxHashSet<VarId>,
}

pub(super) fn record(
    table: &Table,
    stage: &Stage,
    run: &Run,
    output: &str,
) -> Result<Record, Obstacle> {
    let mut recorder = Recorder {
        table,
        stage,
        inputs: &run.inputs,
        output,
        record: Record::default(),
        obstacle: None,
        top: Frame {
            author: Author::Harness,
            is_aside: false,
            act: None,
            answer: None,
            within: None,
        },
        below: Vec::new(),
        in_body: false,
        is_returning: false,
        operands: Vec::new(),
        row: None,
        rows: FxHashSet::default(),
    };
    let limits = Limits { steps: run.steps, deadline: None };
    Observation::of(&stage.goal, &mut recorder, limits).0.map_err(|stop| stop.to_string())?;
    recorder.obstacle.map_or(Ok(recorder.record), Err)
}

impl Recorder<'_> {
    fn is_entry(&self, method: MethodId) -> bool {
        match &self.stage.plot {
            Plot::Contract(subject) => {
                let is_first = !self.record.acts.iter().any(|act| matches!(act, Act::Call(_)));
                self.in_body && is_first && method == *subject
            }
            Plot::Policy { entries, .. } => {
                let runs =
                    |&entry: &MethodId| entry == method || self.table.overrides(method, entry);
                self.table.method(method).is_constructor() || entries.iter().any(runs)
            }
        }
    }

    fn enter(&mut self, procedure: ProcedureId) {
        let (caller, purpose) = (self.top, self.stage.legend.procedures[procedure.0 as usize]);
        let mut frame = Frame { act: None, answer: None, ..caller };
        match purpose {
            Purpose::Method(method)
                if self.table.origin(self.table.method(method).owner) == Origin::Source =>
            {
                (frame.author, frame.within) = (Author::User, None);
                if caller.author == Author::Harness && !caller.is_aside && self.is_entry(method) {
                    frame.act = Some(self.record.acts.len());
                    let operands = std::mem::take(&mut self.operands);
                    self.record.acts.push(Act::Call(Call { method, operands, result: None }));
                }
            }
            Purpose::Method(method) => {
                frame.author = Author::Library;
                if caller.author == Author::User {
                    frame.answer = Some(self.await_answer(method));
                    frame.within = frame.answer;
                }
            }
            Purpose::Code(class) if self.table.origin(class) == Origin::Source => {
                (frame.author, frame.within) = (Author::User, None);
            }
            Purpose::Code(_) => frame.author = Author::Library,
            Purpose::Dispatch => {}
            Purpose::Other => frame.is_aside = true,
        }
        self.below.push(std::mem::replace(&mut self.top, frame));
    }

    fn await_answer(&mut self, method: MethodId) -> usize {
        let answers = &mut self.record.answers;
        let at = answers.iter().position(|known| known.method == method).unwrap_or_else(|| {
            answers.push(Answers { method, results: Vec::new(), are_inputs: false });
            answers.len() - 1
        });
        if answers[at].results.len() < MAX_ANSWERS {
            answers[at].results.push(None);
        }
        at
    }

    fn returned(&mut self, value: Option<&Value>) {
        if let Some(Act::Call(call)) = self.top.act.map(|at| &mut self.record.acts[at]) {
            call.result = value.cloned();
        }
        let results = self.top.answer.map(|at| &mut self.record.answers[at].results);
        if let Some(last) = results.and_then(|results| results.last_mut()) {
            *last = last.take().or(value.cloned());
        }
    }

    fn written(&mut self, variable: VarId, keys: &[Value], value: Option<&Value>) {
        let is_state = self.stage.legend.field(variable).is_some()
            || self.stage.goal.program.is_field(variable);
        if !is_state {
            self.record.variables.insert(variable, (value.cloned(), self.in_body));
            return;
        }
        match (value, keys, self.row.take()) {
            (Some(value), ..) => {
                self.record.acts.push(Act::Store {
                    variable,
                    keys: keys.to_vec(),
                    value: value.clone(),
                });
            }
            (None, [array], Some(from)) => {
                self.rows.insert(from.0);
                self.record.acts.push(Act::Fill { array: array.clone(), from });
            }
            _ => {}
        }
    }

    fn emitted(&mut self, sink: &str) {
        let mut rules = self.stage.plot.rules().iter().filter(|rule| rule.label == sink);
        let problem = match self.top.author {
            Author::Library => "the library calls it",
            Author::User if !rules.any(|rule| rule.can_be_woven()) => "no code can watch it",
            _ => return,
        };
        if sink == self.output {
            self.obstacle.get_or_insert(format!("the leak shows at `{sink}`, and {problem}"));
        }
    }

    /// Whether the replay gives the program this input by itself.
    fn supplies(&self, location: &Location) -> bool {
        let Location::Variable(id, keys) = location else { return false };
        let name = &self.stage.goal.program.variable(*id).name;
        let label = name.strip_suffix(" is replaced").unwrap_or(name);
        let mut sources = self.stage.plot.rules().iter().filter(|rule| rule.kind.is_source());
        keys.first().is_none_or(|key| key.sort() == Scalar::Object)
            || self.rows.contains(id)
            || self.top.author == Author::User
                && sources.any(|it| it.label == label && it.can_be_woven())
    }
}

impl Environment for Recorder<'_> {
    fn input(&mut self, location: &Location, _: Slot<'_>) -> Option<Value> {
        let program = &self.stage.goal.program;
        if program.is_scripted(location) {
            let answer = self.inputs.get(location)?;
            self.obstacle.get_or_insert("it rests on a scripted answer of a library".to_owned());
            return Some(answer.clone());
        } else if self.top.author != Author::Harness && !self.supplies(location) {
            let name = match location {
                Location::Variable(id, _) => &program.variable(*id).name,
                Location::Function(id, _) => &program.function(*id).name,
            };
            match self.top.within.map(|at| &mut self.record.answers[at]) {
                Some(answers) if !self.table.method(answers.method).is_constructor() => {
                    answers.are_inputs = true;
                }
                _ => drop(self.obstacle.get_or_insert(format!("no caller can choose `{name}`"))),
            }
        }
        self.inputs.get(location).cloned()
    }

    fn watches(&self) -> bool {
        true
    }

    fn notice(&mut self, notice: Notice<'_>) {
        match notice {
            Notice::Body => self.in_body = true,
            Notice::Step { stmt, .. } => {
                self.operands.clear();
                self.row = None;
                if let StmtKind::Emit { sink, .. } = &stmt.kind {
                    self.emitted(sink);
                }
            }
            Notice::Operand(value) => self.operands.push(value.cloned()),
            Notice::Enter(procedure) => self.enter(procedure),
            Notice::Return { .. } => self.is_returning = true,
            Notice::Read { value, .. } if std::mem::take(&mut self.is_returning) => {
                self.returned(value)
            }
            Notice::Read { variable, keys, value: None } => {
                self.row = Some((variable, keys.to_vec()))
            }
            Notice::Leave(_) => self.top = self.below.pop().unwrap_or(self.top),
            Notice::Write { variable, keys, value } if self.top.author == Author::Harness => {
                self.written(variable, keys, value);
            }
            _ => {}
        }
    }
}
