//! Internal to Hushflow, with no stable interface: the code before one sink, as an obligation for
//! the prover. It clears what summaries cannot see, such as `h - h`, a masked copy or a release.
//!
//! A slice is *one activation* of the body that holds the sink, with the calls that can be put in
//! line. Its claim is that any two corresponding activations write the same. That covers every way
//! by which a secret can get to the sink, for these reasons:
//!
//! 1. **What enters is secret unless the kernel has checked that it is not.** Each parameter, each
//!    read of the heap and each result of a call that is left out is a new input. Both runs share it
//!    only if no checked summary of its body, in any context, taints its local. The same goes for
//!    whether it is null. A value in a secret place is a new secret, unless it is a constant.
//! 2. **No two reads of shared state are related**, since another thread or a call may have written
//!    between them. The exception is a final field, outside constructors and initialisers.
//! 3. **Only objects that the slice has made and never handed on have known contents.** Storing
//!    one elsewhere, capturing it, or passing it to a call that is left out makes it shared for good.
//! 4. **A loop stands for any of its rounds, and a handler for any throw.** At their starts, the
//!    locals that may have been assigned are new inputs as in 1, and all objects are shared.
//! 5. **Under `data`, both runs take the same branches.** So the guards are computed on a third,
//!    public copy of the secrets, which stands for those of the first run. A guard then rules out
//!    paths that no run takes, but excuses no copy. Only for the conditions of releases is it also
//!    said that an ordering, such as `length < 16`, comes out the same in each real run. An
//!    exception only ends a path, so leaving it out adds paths.
//! 6. **Under `all`**, the summaries must show that no secret decides whether the body runs. Guards
//!    and checks are computed in each run, a secret may decide whether a call that is left out
//!    throws, and whether the sink is reached is an output. A handler, or a sink in a loop, is
//!    refused.
//!
//! 7. **The sink sees nothing but what the slice computes.** It is a `toString()`, a sink of the
//!    policy, or a library's call that shows only its arguments. A logger must be of a known class,
//!    with a name that the summaries clear. A response is refused.
//!
//! What none of this covers is refused, and the sink stays `unknown`. All of this crate is trusted.

mod calls;
mod control;
mod lists;
mod operations;
mod program;
mod state;
mod strings;
mod terms;

use std::sync::Arc;

use hushflow_ir::{Claim, Expr, Flow, Goal, Item, Obligation, ObligationKind, Span};
use hushflow_java_flow::{Mark, Owner, Release, Rules, SecretPlace, Sink};
use hushflow_java_lower::{Code, Codes, Label, LocalId};
use hushflow_java_types::resolve::{FieldId, Table};

use program::Writer;
use state::{State, Sym};

/// One sink, with what the kernel has checked of the project.
pub struct Subject<'a> {
    pub codes: &'a Codes<'a>,
    pub rules: &'a dyn Rules,
    pub sink: &'a Sink,
    /// Whether the sink may not see a secret with this mark.
    pub is_forbidden: &'a dyn Fn(Mark) -> bool,
    pub releases: &'a dyn Fn(&SecretPlace) -> Vec<Release>,
    /// Of all values that a local ever has.
    pub secrecy: &'a dyn Fn(&Owner, LocalId) -> Secrecy,
    /// Whether the sink may read a secret out of this local of its body, such as a logger's name.
    pub shows_secret: &'a dyn Fn(LocalId) -> bool,
    /// Whether a secret may decide that the sink's body runs.
    pub is_called_in_secret: bool,
    /// Whether the call whose name is here is a sink of the kind `logs`.
    pub is_log: &'a dyn Fn(Span) -> bool,
}

/// What of a value may depend on a secret that the sink may not see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Secrecy {
    pub content: bool,
    pub nullness: bool,
}

impl Secrecy {
    pub const ALL: Secrecy = Secrecy { content: true, nullness: true };
}

/// The slice cannot stand for this code.
struct Refused;

type Sliced<T = Sym> = Result<T, Refused>;

/// A body that is being sliced.
struct Frame<'f> {
    /// `None` for the expression of a release.
    owner: Option<&'f Owner>,
    code: &'f Code,
    depth: usize,
    /// Whether each run computes the guards for itself.
    has_real_guards: bool,
    /// Whether it counts that an operation may throw.
    has_real_checks: bool,
}

/// The number of an object, one of its final fields, and what is secret of that.
type FinalRead = (Option<usize>, FieldId, Secrecy);

struct Slicer<'s> {
    subject: &'s Subject<'s>,
    table: &'s Table<'s>,
    out: Writer,
    state: State,
    /// The states that have left for a label of the present body.
    exits: Vec<(Label, State)>,
    /// The final fields that have been read, by the number of their object.
    finals: Vec<(FinalRead, Sym)>,
    /// What the sink sees, and whether it is reached.
    outputs: Vec<Expr>,
    /// How many objects have a number.
    objects: usize,
    loops: usize,
    statements: usize,
}

/// `None` if the slice cannot stand for the code.
pub fn slice(subject: &Subject, name: &str) -> Option<Obligation> {
    let (sink, counts_guards) = (subject.sink, subject.rules.counts_guards());
    let code = sink
        .owner
        .code(subject.codes)
        .filter(|_| !(counts_guards && subject.is_called_in_secret))?;
    let mut slicer = Slicer {
        subject,
        table: subject.codes.table,
        out: Writer::new(sink.span),
        state: State::new(),
        exits: Vec::new(),
        finals: Vec::new(),
        outputs: Vec::new(),
        objects: 0,
        loops: 0,
        statements: 0,
    };
    slicer.activation(&code).ok()?;
    let Slicer { out, outputs, .. } = slicer;
    let item = |value| Item {
        name: name.to_owned(),
        span: sink.span,
        indices: Vec::new(),
        value,
        domain: Default::default(),
    };
    let outputs: Vec<Item> = outputs.into_iter().map(item).collect();
    let (program, observer) = out.finish();
    (!outputs.is_empty() && program.check_sorts().is_ok()).then_some(())?;
    let claim = Claim::Flow(Flow { observer: Arc::new(observer), outputs, fields: Vec::new() });
    let goal = Goal { program: Arc::new(program), claim };
    goal.check_sorts().ok()?;
    let (name, kind) = (name.to_owned(), ObligationKind::Flow);
    Some(Obligation { name, span: sink.span, kind, goals: vec![goal], side_checks: Vec::new() })
}
