//! Labelled blocks, the jumps that leave them, and the `finally` blocks on the way.

use hushflow_ir::{Block, Expr, Label, StmtKind, VarId};
use hushflow_logic::{Sort, deep};

use super::{Lowerer, Operand};
use hushflow_java_types::resolve::Type;
use hushflow_java_types::typing::{Stmt, Target};

/// A block around the present statement.
pub(super) struct Exit {
    label: Label,
    uses: usize,
    kind: ExitKind,
}

enum ExitKind {
    /// With the variable and the type of the value that it gives.
    Target(Target, Option<(VarId, Type)>),
    /// The body of a `try`. `reason` tells its `finally` how it ended, and `pending` has the jumps.
    Finally { reason: VarId, pending: Vec<(Target, Option<Operand>)> },
}

/// The reasons for which the body of a `try` ends. The jumps are numbered after these.
const NORMAL: i32 = 0;
const THROWN: i32 = 1;

/// Removes the exits after which nothing in the block would run anyway, and counts them.
fn drop_last_exits(block: &mut Block, label: Label) -> usize {
    match block.last_mut().map(|last| &mut last.kind) {
        Some(StmtKind::Exit(own)) if *own == label => usize::from(block.pop().is_some()),
        Some(StmtKind::If(_, a, b) | StmtKind::Try { body: a, handler: b }) => {
            deep(|| drop_last_exits(a, label) + drop_last_exits(b, label))
        }
        Some(StmtKind::Labelled(_, inner)) => deep(|| drop_last_exits(inner, label)),
        _ => 0,
    }
}

impl Lowerer<'_> {
    /// Lowers a statement that jumps can leave, with a value unless `ty` is `void`.
    pub(super) fn leavable(&mut self, target: Target, ty: &Type, body: &Stmt) -> Option<Expr> {
        let result = (*ty != Type::Void).then(|| (self.result_variable(ty.sort()), ty.clone()));
        let value = result.as_ref().map(|(variable, _)| Expr::Var(*variable));
        self.within(ExitKind::Target(target, result), |l| l.statement(body));
        value
    }

    fn within(&mut self, kind: ExitKind, build: impl FnOnce(&mut Self)) -> Option<ExitKind> {
        let label = self.label();
        self.frame.exits.push(Exit { label, uses: 0, kind });
        let mut block = self.block(build);
        let exit = self.frame.exits.pop()?;
        if drop_last_exits(&mut block, label) == exit.uses {
            self.append(block);
        } else {
            self.emit(StmtKind::Labelled(label, block));
        }
        Some(exit.kind)
    }

    pub(super) fn jump(&mut self, target: Target, value: Option<Operand>) {
        let is_next = |exit: &Exit| !matches!(exit.kind, ExitKind::Target(own, _) if own != target);
        let Some(index) = self.frame.exits.iter().rposition(is_next) else {
            return self.unsupported("this jump has no target");
        };
        match (&self.frame.exits[index].kind, value) {
            (ExitKind::Target(_, Some((variable, ty))), Some(value)) => {
                let (variable, ty) = (*variable, ty.clone());
                // A reference has been checked where it was typed.
                let is_plain = ty.is_reference() && value.ty.is_reference();
                let value = if is_plain { value.value } else { self.convert(value, &ty) };
                self.assign(variable, value);
            }
            (ExitKind::Target(..), _) => {}
            (ExitKind::Finally { .. }, value) => {
                let kept = value.map(|Operand { ty, value }| Operand {
                    value: self.keep(value, ty.sort()),
                    ty,
                });
                if let ExitKind::Finally { reason, pending } = &mut self.frame.exits[index].kind {
                    pending.push((target, kept));
                    let (reason, number) = (*reason, THROWN + pending.len() as i32);
                    self.assign(reason, Expr::i32(number));
                }
            }
        }
        self.frame.exits[index].uses += 1;
        self.emit(StmtKind::Exit(self.frame.exits[index].label));
    }

    /// The last block is lowered once, and afterwards whatever ended the body goes on.
    pub(super) fn try_finally(&mut self, body: &Stmt, last: &Stmt) {
        let (reason, exception) =
            (self.temporary("$reason", Sort::I32), self.temporary("$exception", Sort::OBJECT));
        self.assign(reason, Expr::i32(NORMAL));
        let left = self.within(ExitKind::Finally { reason, pending: Vec::new() }, |l| {
            let body = l.block(|l| l.statement(body));
            let handler = l.block(|l| {
                let thrown = l.thrown();
                l.assign(exception, thrown.into());
                l.assign(reason, Expr::i32(THROWN));
            });
            l.attempt(body, handler);
        });
        self.statement(last);
        let is = |number| Expr::Var(reason).equals(Expr::i32(number));
        self.when(is(THROWN), |l| l.throw(exception.into()));
        if let Some(ExitKind::Finally { pending, .. }) = left {
            for (number, (target, value)) in (THROWN + 1..).zip(pending) {
                self.when(is(number), |l| l.jump(target, value));
            }
        }
    }
}
