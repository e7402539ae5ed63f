//! Statements: the paper's, with labelled exits, procedures, handlers and sinks.

use std::sync::Arc;

use crate::{Diagnostic, Expr, ProcedureId, Span, VarId};

pub type Block = Vec<Stmt>;

/// Names an enclosing [`StmtKind::Labelled`] of the same procedure; the innermost one counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub u32);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stmt {
    pub span: Span,
    pub kind: StmtKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StmtKind {
    Assign(VarId, Expr),
    /// `map[keys[0]][keys[1]] = value`, with one key or two.
    Store {
        map: VarId,
        keys: Vec<Expr>,
        value: Expr,
    },
    /// Makes an object unlike every other, with the attributes of `Attribute::ALL`. Its entry in
    /// each map must be stored before it is read.
    New {
        target: VarId,
        attributes: Box<[Expr; 4]>,
    },
    /// The statement's span is that of its guard, as is a loop's.
    If(Expr, Block, Block),
    While(Box<Loop>),
    Labelled(Label, Block),
    /// Goes on after the labelled block.
    Exit(Label),
    Call {
        procedure: ProcedureId,
        arguments: Vec<Expr>,
        result: Option<VarId>,
    },
    /// Goes to the handler of the innermost `Try`, across calls. With none, the run halts. What
    /// was raised is for the front end to keep in a variable.
    Raise,
    Try {
        body: Block,
        handler: Block,
    },
    /// Stops the run with no result. What it sent to sinks still counts.
    Halt,
    /// A fact that the front end knows of every real run. A run that breaks it is no witness.
    /// After an equation, the prover reads its left side as its right side.
    Assume(Expr),
    /// Appends an event with scalar values to the trace. Events are equal if sink and values are.
    Emit {
        sink: Arc<str>,
        values: Vec<Expr>,
    },
    /// Does nothing. A verdict on a program that can get here lists the text as an assumption.
    Note(Arc<str>),
    /// Has no model: a program that can get here has no proof, and a run that does is no witness.
    Unsupported(Box<Diagnostic>),
}

/// Each round runs `test`, leaves unless `guard` holds, and runs `body`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loop {
    pub test: Block,
    pub guard: Expr,
    pub body: Block,
    /// Read at the start of each round, before `test`.
    pub hints: Vec<Hint>,
}

/// A written invariant. It is checked before use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    pub span: Span,
    pub kind: HintKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum HintKind {
    Holds(Expr),
    /// Both runs have the same value in every round.
    Agree(Expr),
    /// The value is fixed by the initial values of these variables.
    Deps(Expr, Vec<VarId>),
}

impl StmtKind {
    pub fn at(self, span: Span) -> Stmt {
        Stmt { span, kind: self }
    }
}
