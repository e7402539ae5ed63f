//! The record of one run: each step, what it read, and which step had written that.

use std::hash::{Hash, Hasher};

use hushflow_ir::interpreter::{Environment, Limits, Notice, Observation, Slot};
use hushflow_ir::{
    Goal, Inputs, Location, ProcedureId, Program, Sources, Span, Start, StmtKind, VarId,
};
use hushflow_logic::Value;
use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

/// Of a longer run no record is kept.
const MAX_STEPS: u64 = 3_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Assign(VarId),
    /// Assigns the result of the innermost call.
    Result,
    Guard,
    Call(ProcedureId),
    Return(ProcedureId),
    Emit,
    Exit,
    Raise,
    Output(usize),
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Code {
    Written,
    /// Of a shipped model.
    Library,
    /// Made up by the front end, such as a dispatch or the call of an entry. It has the span of
    /// a procedure.
    Implicit,
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    /// Equal in two runs where they do the same thing.
    pub point: u64,
    /// Unless the code is the user's, that of the call which led into it, if there is one.
    pub span: Span,
    pub code: Code,
    pub action: Action,
    first_read: u32,
}

/// A step, and for a call which of its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Writer {
    pub step: u32,
    pub operand: u16,
}

#[derive(Clone, Debug)]
pub(super) struct Read {
    pub variable: VarId,
    pub operand: u16,
    /// Hashes, in which a new object counts as the point that made it. Zero is no scalar.
    pub keys: u64,
    pub value: u64,
    pub writer: Option<Writer>,
}

pub(super) struct Log<'a> {
    program: &'a Program,
    sources: &'a Sources,
    inputs: &'a Inputs,
    pub steps: Vec<Step>,
    reads: Vec<Read>,
    /// The step of each event.
    pub events: Vec<u32>,
    /// The inputs by the hash of their keys.
    pub locations: FxHashMap<(VarId, u64), Location>,
    variable_writers: Vec<Option<Writer>>,
    entry_writers: FxHashMap<(VarId, u64), Writer>,
    /// The writers of the variables that open calls hide.
    hidden: Vec<Option<Writer>>,
    /// The open calls, each with its span.
    calls: Vec<(ProcedureId, Span)>,
    procedure_spans: FxHashSet<Span>,
    /// The points at which the new objects were made.
    allocations: Vec<u64>,
    operand: u16,
}

impl<'a> Log<'a> {
    /// Makes the run again.
    pub fn of(
        goal: &'a Goal,
        sources: &'a Sources,
        inputs: &'a Inputs,
        run: &Observation,
    ) -> Option<Self> {
        let mut log = Log {
            program: &goal.program,
            sources,
            inputs,
            steps: Vec::new(),
            reads: Vec::new(),
            events: Vec::new(),
            locations: FxHashMap::default(),
            variable_writers: vec![None; goal.program.variables.len()],
            entry_writers: FxHashMap::default(),
            hidden: Vec::new(),
            calls: Vec::new(),
            procedure_spans: goal.program.procedures.iter().map(|it| it.span).collect(),
            allocations: Vec::new(),
            operand: 0,
        };
        let steps = Some(run.steps()).filter(|steps| *steps <= MAX_STEPS)?;
        Observation::of(goal, &mut log, Limits { steps, deadline: None }).0.ok().map(|_| log)
    }

    pub fn reads(&self, step: u32) -> &[Read] {
        let from = self.steps[step as usize].first_read as usize;
        let to = self.steps.get(step as usize + 1).map(|next| next.first_read as usize);
        &self.reads[from..to.unwrap_or(self.reads.len())]
    }

    /// The last step that wrote the entry, or a map that holds it.
    pub fn writer(&self, variable: VarId, keys: &[Value]) -> Option<Writer> {
        let entries = (1..=keys.len()).map(|count| (variable, self.hash(&keys[..count])));
        let writers = entries.filter_map(|entry| self.entry_writers.get(&entry).copied());
        writers.chain(self.variable_writers[variable.0 as usize]).max()
    }

    fn hash(&self, values: &[Value]) -> u64 {
        let mut hasher = FxHasher::default();
        for value in values {
            match value.as_object().filter(|object| object.serial < 0) {
                Some(object) => {
                    let made = self.allocations.get(object.serial.unsigned_abs() as usize - 1);
                    (made, object.tag, object.length, object.bits, &object.text).hash(&mut hasher);
                }
                None => value.hash(&mut hasher),
            }
        }
        hasher.finish().max(1)
    }

    fn begin(&mut self, point: u64, span: Span, action: Action) {
        let code = if span == Span::default() || self.sources.file(span.file).shipped {
            Code::Library
        } else if self.is_implicit(span) {
            Code::Implicit
        } else {
            Code::Written
        };
        let span = match self.calls.last() {
            _ if code == Code::Written => span,
            Some(&(_, call)) if call != Span::default() => call,
            _ if action == Action::Emit => span,
            _ => Span::default(),
        };
        self.steps.push(Step { point, span, code, action, first_read: self.reads.len() as u32 });
        self.operand = 0;
    }

    fn is_implicit(&self, span: Span) -> bool {
        match self.calls.last() {
            Some(&(id, _)) => self.program.procedure(id).span == span,
            None => self.procedure_spans.contains(&span),
        }
    }

    fn statement(&mut self, point: u64, span: Span, kind: &StmtKind) {
        let result = self.calls.last().and_then(|call| self.program.procedure(call.0).result);
        let is_unnamed = |id| self.program.variable(id).name.starts_with('$');
        let action = match kind {
            StmtKind::Assign(variable, _) if result == Some(*variable) && is_unnamed(*variable) => {
                Action::Result
            }
            StmtKind::Assign(variable, _) | StmtKind::Store { map: variable, .. } => {
                Action::Assign(*variable)
            }
            StmtKind::New { target, .. } => {
                self.allocations.push(point);
                Action::Assign(*target)
            }
            StmtKind::If(..) | StmtKind::While(_) => Action::Guard,
            StmtKind::Call { procedure, .. } => Action::Call(*procedure),
            StmtKind::Emit { .. } => {
                self.events.push(self.steps.len() as u32);
                Action::Emit
            }
            StmtKind::Exit(_) => Action::Exit,
            StmtKind::Raise => Action::Raise,
            _ => Action::Other,
        };
        self.begin(point, span, action);
    }

    fn here(&self, operand: u16) -> Option<Writer> {
        Some(Writer { step: self.steps.len().checked_sub(1)? as u32, operand })
    }

    fn enter(&mut self, id: ProcedureId) {
        self.calls.push((id, self.steps.last().map(|step| step.span).unwrap_or_default()));
        let procedure = self.program.procedure(id);
        let parameters = (0..).zip(&procedure.parameters).map(|(at, it)| (it, self.here(at)));
        let writers: Vec<_> =
            parameters.chain(procedure.locals.iter().map(|it| (it, None))).collect();
        for (variable, writer) in writers {
            let slot = &mut self.variable_writers[variable.0 as usize];
            self.hidden.push(std::mem::replace(slot, writer));
        }
    }

    fn leave(&mut self, id: ProcedureId) {
        self.calls.pop();
        let procedure = self.program.procedure(id);
        for variable in procedure.parameters.iter().chain(&procedure.locals).rev() {
            self.variable_writers[variable.0 as usize] = self.hidden.pop().flatten();
        }
    }
}

impl Environment for Log<'_> {
    fn input(&mut self, location: &Location, _: Slot<'_>) -> Option<Value> {
        if let Location::Variable(variable, keys) = location
            && self.program.variable(*variable).start == Start::Input
        {
            self.locations.insert((*variable, self.hash(keys)), location.clone());
        }
        self.inputs.get(location).cloned()
    }

    fn known(&self) -> Option<&Inputs> {
        Some(self.inputs)
    }

    fn watches(&self) -> bool {
        true
    }

    fn notice(&mut self, notice: Notice<'_>) {
        match notice {
            Notice::Step { stmt, point } => self.statement(point, stmt.span, &stmt.kind),
            Notice::Return { call, procedure, point } => {
                // The call's own span is the one below those of the calls within it.
                let own = self.calls.pop();
                self.begin(point, call.span, Action::Return(procedure));
                self.calls.extend(own);
            }
            Notice::Output(index) => {
                self.begin(index as u64, Span::default(), Action::Output(index))
            }
            Notice::Release(0) => self.begin(u64::MAX, Span::default(), Action::Other),
            Notice::Read { variable, keys, value } => self.reads.push(Read {
                variable,
                operand: self.operand,
                keys: self.hash(keys),
                value: value.map_or(0, |value| self.hash(std::slice::from_ref(value))),
                writer: self.writer(variable, keys),
            }),
            Notice::Write { variable, keys: [], .. } => {
                self.variable_writers[variable.0 as usize] = self.here(0);
            }
            Notice::Write { variable, keys, .. } => {
                let entry = (variable, self.hash(keys));
                self.entry_writers.extend(self.here(0).map(|writer| (entry, writer)));
            }
            Notice::Operand(_) => self.operand = self.operand.saturating_add(1),
            Notice::Enter(procedure) => self.enter(procedure),
            Notice::Leave(procedure) => self.leave(procedure),
            _ => {}
        }
    }
}
