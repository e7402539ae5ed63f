//! Labelled blocks, the jumps that leave them, and the `catch` and `finally` blocks on the way.

use hushflow_ir::{Block, Expr, Label, StmtKind, VarId};
use hushflow_java_lower::{self as code, Catch};
use hushflow_java_types::resolve::Known;
use hushflow_logic::{Sort, deep};

use super::Body;
use crate::emitter::terms::any;
use crate::inventory::include;
use crate::{Emit, Linker};

/// A block around the present statement.
pub(crate) struct Exit {
    label: Label,
    uses: usize,
    kind: ExitKind,
}

enum ExitKind {
    Labelled(code::Label),
    /// The body of a `try`. `reason` tells its `finally` how it ended, and `pending` has the jumps.
    Finally {
        reason: VarId,
        pending: Vec<code::Label>,
    },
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

impl Body<'_> {
    pub(super) fn labelled(&mut self, l: &mut Linker, label: code::Label, body: &code::Block) {
        self.within(l, ExitKind::Labelled(label), |own, l| own.block(l, body));
    }

    fn within(
        &mut self,
        l: &mut Linker,
        kind: ExitKind,
        build: impl FnOnce(&mut Self, &mut Linker),
    ) -> Option<ExitKind> {
        let label = l.label();
        self.exits.push(Exit { label, uses: 0, kind });
        let mut block = l.block(|l| build(self, l));
        let exit = self.exits.pop()?;
        if drop_last_exits(&mut block, label) == exit.uses {
            l.append(block);
        } else {
            l.emit(StmtKind::Labelled(label, block));
        }
        Some(exit.kind)
    }

    pub(super) fn exit(&mut self, l: &mut Linker, target: code::Label) {
        let is_next =
            |exit: &&mut Exit| !matches!(exit.kind, ExitKind::Labelled(own) if own != target);
        let Some(exit) = self.exits.iter_mut().rfind(is_next) else {
            return l.unsupported("this jump has no target");
        };
        if let ExitKind::Finally { reason, pending } = &mut exit.kind {
            include(pending, target);
            let earlier = pending.iter().take_while(|&&it| it != target).count();
            l.assign(*reason, Expr::i32(THROWN + 1 + earlier as i32));
        }
        exit.uses += 1;
        l.emit(StmtKind::Exit(exit.label));
    }

    /// The last block is emitted once, and afterwards whatever ended the body goes on.
    pub(super) fn try_finally(&mut self, l: &mut Linker, body: &code::Block, last: &code::Block) {
        let (reason, exception) =
            (l.temporary("$reason", Sort::I32), l.temporary("$exception", Sort::OBJECT));
        l.assign(reason, Expr::i32(NORMAL));
        let left = self.within(l, ExitKind::Finally { reason, pending: Vec::new() }, |own, l| {
            let body = own.nested(l, body);
            let handler = l.block(|l| {
                let thrown = l.thrown();
                l.assign(exception, thrown.into());
                l.assign(reason, Expr::i32(THROWN));
            });
            l.attempt(body, handler);
        });
        self.block(l, last);
        let is = |number| Expr::Var(reason).equals(Expr::i32(number));
        l.when(is(THROWN), |l| l.throw(exception.into()));
        if let Some(ExitKind::Finally { pending, .. }) = left {
            for (number, target) in (THROWN + 1..).zip(pending) {
                l.when(is(number), |l| self.exit(l, target));
            }
        }
    }

    pub(super) fn try_catch(&mut self, l: &mut Linker, body: &code::Block, catches: &[Catch]) {
        let body = self.nested(l, body);
        let handler = l.block(|l| self.handle(l, catches));
        l.attempt(body, handler);
    }

    fn handle(&mut self, l: &mut Linker, catches: &[Catch]) {
        let Some((catch, later)) = catches.split_first() else { return l.emit(StmtKind::Raise) };
        let thrown = Expr::Var(l.thrown());
        let matches = catch.types.iter().map(|ty| match l.table.is(ty, Known::Throwable) {
            true => Expr::TRUE,
            false => l.instance_of(thrown.clone(), ty),
        });
        let matches = any(matches.collect::<Vec<_>>());
        l.out.span = self.code.local(catch.variable).span;
        let caught = l.block(|l| {
            self.assign_non_null(l, catch.variable, thrown);
            self.block(l, &catch.body);
        });
        l.branch(matches, |l| l.append(caught), |l| deep(|| self.handle(l, later)));
    }
}
