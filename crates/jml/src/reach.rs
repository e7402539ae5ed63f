//! What a block of the finished program may write, and whether it is sure to end.

use std::collections::{BTreeMap, BTreeSet};

use hushflow_ir::{Block, Expr, FileId, Loop, ProcedureId, Program, StmtKind, VarId};
use hushflow_logic::{Op, Value};

/// What some blocks and the procedures that they reach may do.
#[derive(Default)]
pub struct Reach<'p> {
    /// With the number of statements that write each.
    pub written: BTreeMap<VarId, usize>,
    pub loops: Vec<(FileId, &'p Loop)>,
    procedures: BTreeSet<ProcedureId>,
    halts: bool,
}

impl<'p> Reach<'p> {
    pub fn of<const N: usize>(program: &'p Program, blocks: [&'p Block; N]) -> Reach<'p> {
        let (mut reach, mut pending) = (Reach::default(), blocks.to_vec());
        while let Some(block) = pending.pop() {
            for statement in block {
                match &statement.kind {
                    StmtKind::Assign(target, _)
                    | StmtKind::Store { map: target, .. }
                    | StmtKind::New { target, .. } => reach.write(*target),
                    StmtKind::Call { procedure, result, .. } => {
                        result.iter().for_each(|target| reach.write(*target));
                        if reach.procedures.insert(*procedure) {
                            pending.push(&program.procedure(*procedure).body);
                        }
                    }
                    StmtKind::If(_, body, other) | StmtKind::Try { body, handler: other } => {
                        pending.extend([body, other]);
                    }
                    StmtKind::While(repeat) => {
                        reach.loops.push((statement.span.file, repeat));
                        pending.extend([&repeat.test, &repeat.body]);
                    }
                    StmtKind::Labelled(_, body) => pending.push(body),
                    StmtKind::Halt => reach.halts = true,
                    _ => {}
                }
            }
        }
        reach
    }

    fn write(&mut self, target: VarId) {
        *self.written.entry(target).or_default() += 1;
    }

    /// Whether each run returns or throws. The library does, unless the user's code drives it.
    pub fn ends(&self, program: &Program, user_files: &BTreeSet<FileId>) -> bool {
        let is_users = |id: &ProcedureId| user_files.contains(&program.procedure(*id).span.file);
        let recurses = |id: &ProcedureId| {
            Reach::of(program, [&program.procedure(*id).body]).procedures.contains(id)
        };
        let loop_ends = |&(file, code): &(FileId, &Loop)| {
            let round = Reach::of(program, [&code.test, &code.body]);
            round.counts_down(code)
                || !(user_files.contains(&file) || round.procedures.iter().any(is_users))
        };
        !self.halts
            && self.loops.iter().all(loop_ends)
            && !self.procedures.iter().filter(|id| is_users(id)).any(recurses)
    }

    /// Whether each round, of which this is the reach, brings a variable nearer to failing the guard.
    fn counts_down(&self, code: &Loop) -> bool {
        let is_checkpoint = matches!(code.guard, Expr::Const(Value::Bool(false)));
        let steps = code.body.iter().any(|statement| match &statement.kind {
            StmtKind::Assign(counter, next) if self.written.get(counter) == Some(&1) => {
                stops(&code.guard, *counter, next)
            }
            _ => false,
        });
        is_checkpoint || steps
    }
}

/// Whether the guard fails in the end if `counter = next` is repeated, whatever else changes.
fn stops(guard: &Expr, counter: VarId, next: &Expr) -> bool {
    let is_counter = |term: &Expr| matches!(term, Expr::Var(variable) if *variable == counter);
    let Expr::Apply(op, operands) = next else { return false };
    let [old, amount] = &operands[..] else { return false };
    let Some(amount) = number(amount).filter(|_| is_counter(old)) else { return false };
    let (rises, falls) = ((*op, amount) == (Op::Add, 1), (*op, amount) == (Op::Sub, 1));
    let shrinks = matches!((op, amount), (Op::Div, 2..) | (Op::Ushr, 1..));
    let is_zero = |term: &Expr| number(term) == Some(0);
    let Expr::Apply(test, parts) = guard else { return false };
    match (test, &parts[..]) {
        (Op::And, _) => parts.iter().any(|part| stops(part, counter, next)),
        // A strict bound leaves room for the step, so the counter does not wrap around.
        (Op::Lt, [low, _]) if is_counter(low) => rises,
        (Op::Lt, [low, high]) => is_counter(high) && (falls || shrinks && is_zero(low)),
        (Op::Le, [low, high]) => is_counter(high) && falls && matches!(number(low), Some(0..)),
        (Op::Not, [Expr::Apply(Op::Eq, sides)]) => {
            shrinks && sides.iter().any(is_counter) && sides.iter().any(is_zero)
        }
        _ => false,
    }
}

/// The value of a constant, or of a masked one as the count of a shift is.
fn number(term: &Expr) -> Option<i64> {
    match term {
        Expr::Const(value) => value.as_bits(),
        Expr::Apply(Op::BitAnd, parts) => {
            parts.iter().try_fold(-1, |all, part| Some(all & number(part)?))
        }
        _ => None,
    }
}
