//! Effects whose extent is known only when all code is lowered. Each is the call of an empty
//! procedure that is filled in then.

use std::collections::BTreeSet;

use hushflow_ir::{
    Block, Diagnostic, Expr, FileId, Function, Loop, Meaning, ProcedureId, Program, Span, Start,
    Stmt, StmtKind, VarId, Variable,
};
use hushflow_java_link::Emit;
use hushflow_logic::{Attribute, Sort};

use super::reach::Reach;
use super::translate::Translator;

#[derive(Default)]
pub struct Effects {
    /// Gives all of the heap unknown values.
    havoc: Option<Havoc>,
    /// Gives the fields and elements of its argument unknown values.
    fill: Option<Havoc>,
    undone: Vec<Undone>,
}

/// A procedure whose argument is the newest object, and the seed of the values that it draws.
struct Havoc {
    procedure: ProcedureId,
    seed: VarId,
}

/// The variables that hold fields, ghosts and the elements of arrays.
pub struct HeapVariables {
    pub all: BTreeSet<VarId>,
    pub finals: BTreeSet<VarId>,
    /// The fields that only exceptions have.
    pub of_exceptions: BTreeSet<VarId>,
    /// It is put back too, so that the body's call gives what the same released call gave.
    pub library: Option<VarId>,
}

/// A call in a specification. Nothing checks that it is pure, so what it writes is put back.
struct Undone {
    call: Block,
    save: ProcedureId,
    restore: ProcedureId,
    /// Lets a secret decide that the call is skipped. It is needed if the call may not end.
    choice: Block,
    /// Its place, if it gives an object whose fields may be read afterwards.
    gives_object: Option<Span>,
}

impl Translator<'_, '_> {
    pub fn empty_procedure(&mut self, name: &str) -> ProcedureId {
        self.l.reserve(name, &[])
    }

    pub fn havoc_everything(&mut self) {
        let newest = self.newest_object();
        let havoc = self.draw(r"assignable \everything", newest);
        self.session.state().effects.havoc = Some(havoc);
    }

    fn draw(&mut self, name: &str, newest: Expr) -> Havoc {
        let seed = self.next_seed();
        let procedure = self.l.reserve(name, &[Sort::OBJECT]);
        self.l.invoke(procedure, vec![newest]);
        Havoc { procedure, seed }
    }

    /// Makes any number of objects of any class, which may hold any object. A witness makes none.
    pub fn make_objects(&mut self) {
        let (test, guard) = self.collect(|t| t.mishap("a method with no body makes an object"));
        let (body, fill) = self.collect(|t| {
            let attributes = Attribute::ALL.map(|each| t.unspecified("attribute", each.sort()));
            let target = t.l.temporary("made", Sort::OBJECT);
            t.l.emit(StmtKind::New { target, attributes: attributes.into() });
            t.draw("any state", target.into())
        });
        self.session.state().effects.fill = Some(fill);
        self.l.emit(StmtKind::While(Loop { test, guard, body, hints: Vec::new() }.into()));
    }

    /// Runs `call`, and `handler` if it throws or does not end, and leaves the heap as it was.
    pub fn without_effects(&mut self, call: Block, handler: Block, gives_object: Option<Span>) {
        let number = self.session.state().effects.undone.len();
        let save = self.empty_procedure(&format!("save {number}"));
        let restore = self.empty_procedure(&format!("restore {number}"));
        let skips = self.l.global(&format!("call {number} does not end"), Sort::BOOL, Start::Zero);
        let (choice, ()) = self.collect(|t| {
            let is_endless = t.mishap("a call in a specification does not end");
            t.l.assign(skips, is_endless);
        });
        let undone = Undone { call: call.clone(), save, restore, choice, gives_object };
        self.session.state().effects.undone.push(undone);
        self.l.invoke(save, Vec::new());
        let attempt = self.l.block(|l| l.attempt(call, handler.clone()));
        self.l.emit(StmtKind::If(skips.into(), handler, attempt));
        self.l.invoke(restore, Vec::new());
    }
}

impl Effects {
    /// Fills the procedures.
    pub fn complete(
        self,
        program: &mut Program,
        heap: &HeapVariables,
        user_files: &BTreeSet<FileId>,
        span: Span,
    ) {
        if let Some(havoc) = self.havoc {
            for &variable in heap.all.difference(&heap.finals) {
                let value = havoc.value(program, variable, program.variable(variable).sort);
                append(program, havoc.procedure, StmtKind::Assign(variable, value).at(span));
            }
        }
        if let Some(fill) = self.fill {
            for &map in &heap.all {
                let Some((_, entry)) = program.variable(map).sort.entry() else { continue };
                let (keys, value) = (fill.newest(program), fill.value(program, map, entry));
                append(program, fill.procedure, StmtKind::Store { map, keys, value }.at(span));
            }
        }
        let survey = |undone: &Undone| {
            let reach = Reach::of(program, [&undone.call]);
            let written = reach
                .written
                .keys()
                .copied()
                .filter(|each| heap.all.contains(each) || heap.library == Some(*each));
            (written.collect::<Vec<_>>(), !reach.loops.is_empty(), reach.ends(program, user_files))
        };
        let reaches: Vec<_> = self.undone.iter().map(survey).collect();
        // A call in a specification has a handler, so that a throw is a way out of its loops. With
        // a handler that only throws again, the same loops in the body give the same terms.
        if reaches.iter().any(|(_, has_loop, _)| *has_loop) {
            let (body, handler) =
                (std::mem::take(&mut program.body), vec![StmtKind::Raise.at(span)]);
            program.body.push(StmtKind::Try { body, handler }.at(span));
        }
        for (undone, (written, _, ends)) in self.undone.into_iter().zip(reaches) {
            // The real run makes no such call, so it goes on where the call does not.
            if !ends {
                program.procedures[undone.save.0 as usize].body.extend(undone.choice);
            }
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

impl Havoc {
    fn newest(&self, program: &Program) -> Vec<Expr> {
        program.procedure(self.procedure).parameters.iter().copied().map(Expr::Var).collect()
    }

    fn value(&self, program: &mut Program, variable: VarId, result: Sort) -> Expr {
        let function = program.add_function(Function {
            name: format!("assigned {}", program.variable(variable).name),
            parameters: vec![Sort::OBJECT, Sort::I64],
            result,
            meaning: Meaning::Unknown,
        });
        Expr::Call(function, self.newest(program).into_iter().chain([self.seed.into()]).collect())
    }
}

fn append(program: &mut Program, procedure: ProcedureId, statement: Stmt) {
    program.procedures[procedure.0 as usize].body.push(statement);
}
