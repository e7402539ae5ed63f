//! Effects whose extent is known only when all code is lowered. Each is the call of an empty
//! procedure that is filled in then.

use std::collections::BTreeSet;

use hushflow_ir::{
    Block, Diagnostic, Expr, Function, Meaning, ProcedureId, Program, Span, Start, Stmt, StmtKind,
    VarId, Variable,
};

use super::translate::Translator;

#[derive(Default)]
pub struct Effects {
    /// Gives all of the heap unknown values.
    havoc: Option<(ProcedureId, VarId)>,
    undone: Vec<Undone>,
}

/// The variables that hold fields, ghosts and the elements of arrays.
pub struct HeapVariables {
    pub all: BTreeSet<VarId>,
    pub finals: BTreeSet<VarId>,
    /// The fields that only exceptions have.
    pub of_exceptions: BTreeSet<VarId>,
}

/// A call in a specification. Nothing checks that it is pure, so what it writes is put back.
struct Undone {
    call: Block,
    save: ProcedureId,
    restore: ProcedureId,
    /// Its place, if it gives an object whose fields may be read afterwards.
    gives_object: Option<Span>,
}

impl Translator<'_, '_> {
    fn empty_procedure(&mut self, name: &str) -> ProcedureId {
        self.l.deferred(name, &[], None, |_, _| None)
    }

    pub fn havoc_everything(&mut self) {
        let seed = self.next_seed();
        let procedure = self.empty_procedure(r"assignable \everything");
        self.session.state().effects.havoc = Some((procedure, seed));
        self.l.invoke(procedure, Vec::new());
    }

    /// Runs `call`, and `handler` if it throws, and leaves the heap as it was.
    pub fn without_effects(&mut self, call: Block, handler: Block, gives_object: Option<Span>) {
        let number = self.session.state().effects.undone.len();
        let save = self.empty_procedure(&format!("save {number}"));
        let restore = self.empty_procedure(&format!("restore {number}"));
        let undone = Undone { call: call.clone(), save, restore, gives_object };
        self.session.state().effects.undone.push(undone);
        self.l.invoke(save, Vec::new());
        self.l.attempt(call, handler);
        self.l.invoke(restore, Vec::new());
    }
}

impl Effects {
    /// Fills the procedures.
    pub fn complete(self, program: &mut Program, heap: &HeapVariables, span: Span) {
        if let Some((havoc, seed)) = self.havoc {
            for &variable in heap.all.difference(&heap.finals) {
                let Variable { name, sort, .. } = program.variable(variable);
                let function = Function {
                    name: format!("assigned {name}"),
                    parameters: vec![program.variable(seed).sort],
                    result: *sort,
                    meaning: Meaning::Unknown,
                };
                let value = Expr::Call(program.add_function(function), vec![seed.into()]);
                append(program, havoc, StmtKind::Assign(variable, value).at(span));
            }
        }
        let reaches: Vec<_> = self.undone.iter().map(|each| reach(program, &each.call)).collect();
        // A call in a specification has a handler, so that a throw is a way out of its loops. With
        // a handler that only throws again, the same loops in the body give the same terms.
        if reaches.iter().any(|reach| reach.has_loop) {
            let (body, handler) =
                (std::mem::take(&mut program.body), vec![StmtKind::Raise.at(span)]);
            program.body.push(StmtKind::Try { body, handler }.at(span));
        }
        for (undone, reach) in self.undone.iter().zip(reaches) {
            let written = &reach.written & &heap.all;
            // Putting the fields back would wipe those of an object that the call made.
            let wipes =
                |field: &VarId| program.is_field(*field) && !heap.of_exceptions.contains(field);
            if let Some(place) = undone.gives_object.filter(|_| written.iter().any(wipes)) {
                let message = "an object from a call that writes or allocates is not supported";
                let stop = StmtKind::Unsupported(Diagnostic::at(place, message).into());
                append(program, undone.restore, stop.at(place));
            }
            for variable in written {
                let copy = Variable { start: Start::Zero, ..program.variable(variable).clone() };
                let copy = program.add_variable(copy);
                append(program, undone.save, StmtKind::Assign(copy, variable.into()).at(span));
                append(program, undone.restore, StmtKind::Assign(variable, copy.into()).at(span));
            }
        }
    }
}

fn append(program: &mut Program, procedure: ProcedureId, statement: Stmt) {
    program.procedures[procedure.0 as usize].body.push(statement);
}

/// What a block and the procedures that it reaches may do.
struct Reach {
    written: BTreeSet<VarId>,
    has_loop: bool,
}

fn reach(program: &Program, block: &Block) -> Reach {
    let (mut written, mut has_loop) = (BTreeSet::new(), false);
    let mut reached = BTreeSet::new();
    let mut pending = vec![block];
    while let Some(block) = pending.pop() {
        for statement in block {
            match &statement.kind {
                StmtKind::Assign(target, _)
                | StmtKind::Store { map: target, .. }
                | StmtKind::New { target, .. } => written.extend([*target]),
                StmtKind::Call { procedure, result, .. } => {
                    written.extend(*result);
                    if reached.insert(*procedure) {
                        pending.push(&program.procedure(*procedure).body);
                    }
                }
                StmtKind::If(_, body, other) | StmtKind::Try { body, handler: other } => {
                    pending.extend([body, other]);
                }
                StmtKind::While(repeat) => {
                    has_loop = true;
                    pending.extend([&repeat.test, &repeat.body]);
                }
                StmtKind::Labelled(_, body) => pending.push(body),
                _ => {}
            }
        }
    }
    Reach { written, has_loop }
}
