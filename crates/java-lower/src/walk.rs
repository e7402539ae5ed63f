//! Visits the statements of a body.

use hushflow_logic::deep;

use crate::{Block, Stmt, StmtKind};

/// Calls `visit` on each statement of a block, at any depth.
pub fn walk(block: &Block, visit: &mut impl FnMut(&Stmt)) {
    for statement in block {
        visit(statement);
        let inner: Vec<&Block> = match &statement.kind {
            StmtKind::If(_, a, b) | StmtKind::Finally(a, b) => vec![a, b],
            StmtKind::Loop(repeated) => vec![&repeated.test, &repeated.body],
            StmtKind::Labelled(_, body)
            | StmtKind::Assertion(body)
            | StmtKind::Commented(_, body) => {
                vec![body]
            }
            StmtKind::Try(body, catches) => {
                std::iter::once(body).chain(catches.iter().map(|it| &it.body)).collect()
            }
            _ => continue,
        };
        inner.into_iter().for_each(|block| deep(|| walk(block, visit)));
    }
}
