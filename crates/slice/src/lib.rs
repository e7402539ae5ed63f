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
//!    whether it is null, and under `data` for the text of an object that is not the slice's own.
//!    A value in a secret place is a new secret, unless it is a constant.
//! 2. **No two reads of shared state are related**, since another thread or a call may have written
//!    between them. The exceptions are a final field, outside constructors and initialisers, and
//!    what `given` keeps for a method that only outside code calls.
//! 3. **Only objects that the slice has made and never handed on have known contents.** Storing
//!    one elsewhere, capturing it, or passing it to a call that is left out makes it shared for good.
//! 4. **A loop stands for any of its rounds, and a handler for any throw.** At their starts, the
//!    locals that may have been assigned are new inputs as in 1, and all objects are shared. Under
//!    `data`, a string or a builder may instead be taken to be the same in both runs. It is then a
//!    part of the claim that it is so before the loop and after each round, which is an induction.
//!    A map stays the slice's own if each round leaves it as it was.
//! 5. **Under `data`, both runs take the same branches.** So the guards are computed on a third,
//!    public copy of the secrets, which stands for those of the first run. A guard then rules out
//!    paths that no run takes, but excuses no copy. Only for the conditions of releases is it also
//!    said that an ordering, such as `length < 16`, or a test for `null` comes out the same in each
//!    real run. So does a check of bounds, since a throw is a branch. An exception only ends a path,
//!    so leaving it out adds paths.
//! 6. **Under `all`**, the summaries must show that no secret decides whether the body runs. Guards
//!    and checks are computed in each run, a secret may decide whether a call that is left out
//!    throws, and whether the sink is reached is an output. A handler, or a sink in a loop, is
//!    refused.
//! 7. **The sink sees nothing but what the slice computes.** It is a `toString()`, a sink of the
//!    policy, or a library's call that shows only its arguments. A logger must be of a known class,
//!    with a name that the summaries clear. A response is refused. A logger may also write what a
//!    `toString()` throws, so all that an exception may quote there is a part of what it sees.
//! 8. **A virtual call runs one of the project's methods** if its receiver's class is the project's,
//!    and neither it nor a subclass is abstract or an interface.
//!
//! What none of this covers is refused, and the sink stays `unknown`. All of this crate is trusted.

mod builders;
mod calls;
mod control;
mod dispatch;
mod given;
mod lists;
mod loops;
mod maps;
mod operations;
mod patterns;
mod program;
mod state;
mod strings;
mod terms;

use std::sync::Arc;

use hushflow_ir::{Claim, Expr, Flow, Goal, Item, Obligation, ObligationKind, Span};
use hushflow_java_flow::{Library, Mark, Owner, Release, Rules, SecretPlace, Sink};
use hushflow_java_lower::{Code, Codes, Label, LocalId};
use hushflow_java_types::resolve::{FieldId, Table};
use hushflow_logic::Sort;

use program::Writer;
use state::{Heap, State, Sym};

/// One sink, with what the kernel has checked of the project.
pub struct Subject<'a> {
    pub codes: &'a Codes<'a>,
    pub rules: &'a dyn Rules,
    pub library: &'a Library,
    pub sink: &'a Sink,
    /// Whether the sink may not see a secret with this mark.
    pub is_forbidden: &'a dyn Fn(Mark) -> bool,
    pub releases: &'a dyn Fn(&SecretPlace) -> Vec<Release>,
    /// Of all values that a local ever has.
    pub secrecy: &'a dyn Fn(&Owner, LocalId) -> Secrecy,
    /// Whether the sink may read a secret out of this local of its body, such as a logger's name.
    pub shows_secret: &'a dyn Fn(LocalId) -> bool,
    /// Whether the summaries clear what this statement may print of the local.
    pub prints_publicly: &'a dyn Fn(&Owner, LocalId, Span) -> bool,
    /// Whether a secret may decide that the sink's body runs.
    pub is_called_in_secret: bool,
    /// Whether nothing but outside code calls the sink's body.
    pub is_only_entered: &'a dyn Fn() -> bool,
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

/// How much a slice takes in. A wider one costs more, and may be refused where a narrower is not.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Width {
    /// The calls whose target is certain.
    Certain,
    /// Also virtual calls on objects that it has not made, and calls that may make one.
    Calls,
    /// Also invariants.
    Loops,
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
    /// What else must be the same in both runs.
    invariants: Vec<Expr>,
    /// What the exceptions so far may quote.
    quoted: Vec<(Expr, Sort)>,
    /// While a `toString()` runs, the objects that it must leave as they are.
    frozen: Vec<Heap>,
    width: Width,
    /// The narrowest of the greater widths that would have made another slice.
    wider: Option<Width>,
    /// How many objects have a number.
    objects: usize,
    loops: usize,
    statements: usize,
    /// That of the latest statement.
    span: Span,
}

/// The narrowest comes first. A proof of any of them clears the sink, and one that is refused is `None`.
pub fn slices(subject: &Subject, name: &str) -> impl Iterator<Item = Option<Obligation>> {
    let is_hidden = subject.rules.counts_guards() && subject.is_called_in_secret;
    let code = subject.sink.owner.code(subject.codes).filter(|_| !is_hidden);
    let mut next = Some(Width::Certain);
    std::iter::from_fn(move || {
        let mut slicer = Slicer {
            subject,
            table: subject.codes.table,
            out: Writer::new(subject.sink.span),
            state: State::new(),
            exits: Vec::new(),
            finals: Vec::new(),
            outputs: Vec::new(),
            invariants: Vec::new(),
            quoted: Vec::new(),
            frozen: Vec::new(),
            width: next?,
            wider: None,
            objects: 0,
            loops: 0,
            statements: 0,
            span: subject.sink.span,
        };
        let done = slicer.activation(code.as_ref()?);
        next = slicer.wider;
        Some(done.ok().and_then(|()| obligation(slicer, name)))
    })
}

impl Slicer<'_> {
    fn is_as_wide(&mut self, width: Width) -> bool {
        if self.width < width {
            self.wider = Some(self.wider.map_or(width, |it| it.min(width)));
        }
        self.width >= width
    }
}

fn obligation(slicer: Slicer, name: &str) -> Option<Obligation> {
    let Slicer { subject: Subject { sink, .. }, out, outputs, invariants, .. } = slicer;
    (!outputs.is_empty()).then_some(())?;
    let item = |value| Item {
        name: name.to_owned(),
        span: sink.span,
        indices: Vec::new(),
        value,
        domain: Default::default(),
    };
    let outputs: Vec<Item> = outputs.into_iter().chain(invariants).map(item).collect();
    let (program, observer) = out.finish();
    program.check_sorts().ok()?;
    let claim = Claim::Flow(Flow { observer: Arc::new(observer), outputs, fields: Vec::new() });
    let goal = Goal { program: Arc::new(program), claim };
    goal.check_sorts().ok()?;
    let (name, kind) = (name.to_owned(), ObligationKind::Flow);
    Some(Obligation { name, span: sink.span, kind, goals: vec![goal], side_checks: Vec::new() })
}
