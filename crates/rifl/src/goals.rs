//! The kinds of run that are compared for one observer.
//!
//! - Each `main` runs once, in a JVM that has just started.
//! - One call of any other entry is made in such a JVM, on a receiver that has just been made.
//! - If a call can leave state that another reads, so is any sequence of calls.
//! - If the entries use fields, the calls are also made from an arbitrary state.
//!
//! The later kinds take in most of the earlier, whose witnesses are shorter and easier to replay.

use std::sync::Arc;
use std::time::Instant;

use hushflow_ir::{Block, Claim, Diagnostic, Flow, Goal, Observer, Program, Release, StmtKind};

use super::Policy;
use super::document::DomainId;
use super::doubts::Reach;
use super::effects::{Effects, may_emit};
use super::entries::Entry;
use super::harness::Harness;
use super::owned::is_state_of_constants;
use super::weave::{Sinks, Weaver};
use hushflow_java_link::{Emit, Finished, Heap, Legend, Linker, OutOfTime};
use hushflow_java_lower::Codes;
use hushflow_java_types::resolve::Origin;

pub const NO_SINK: &str = "the choice of entries, from which no sink is reached";

/// A block of the harness, which waits in the program's body until the program is finished.
#[derive(Clone, Copy)]
struct Piece(usize);

struct Single {
    before: Piece,
    equations: Piece,
    call: Piece,
    releases: Vec<Release>,
}

struct Run {
    setup: Vec<Piece>,
    body: Vec<Piece>,
    releases: Vec<Release>,
}

type Lowered = (Goal, Arc<Legend>);

/// Why there are no goals.
pub enum Stopped {
    Input(Diagnostic),
    Time(OutOfTime),
}

impl From<Diagnostic> for Stopped {
    fn from(error: Diagnostic) -> Stopped {
        Stopped::Input(error)
    }
}

pub fn lower(
    codes: &Codes,
    policy: &Policy,
    observer: DomainId,
    seen: Sinks,
    deadline: Option<Instant>,
) -> Result<(Vec<Lowered>, Reach), Stopped> {
    let (mains, others): (Vec<_>, Vec<_>) =
        policy.entries.iter().partition(|it| it.is_main(codes.table));
    let mut reach = Reach::default();
    let mut from = |heap, mains| {
        let weaver = Weaver::new(policy, observer, seen);
        let lowered = lower_in(codes, &weaver, mains, &others, heap, deadline);
        reach.extend(weaver.reach.take());
        lowered
    };
    let (mut goals, uses_state) = from(Heap::Empty, &mains)?;
    if uses_state {
        goals.extend(from(Heap::Arbitrary, &[])?.0);
    }
    let emits = |(Goal { program, .. }, _): &Lowered| may_emit(program, &program.body);
    if !goals.iter().any(emits) {
        for (goal, _) in &mut goals {
            let note = StmtKind::Note(NO_SINK.into()).at(policy.heading(observer).1);
            Arc::make_mut(&mut goal.program).body.insert(0, note);
        }
    }
    Ok((goals, reach))
}

/// For an observer that may see all sources, which no program can tell anything.
pub fn trivial(policy: &Policy, observer: DomainId) -> Goal {
    let level = policy.domains.name(observer).text.clone();
    Goal { program: Arc::default(), claim: flow(Observer { level, ..Observer::default() }) }
}

fn flow(observer: Observer) -> Claim {
    Claim::Flow(Flow { observer: Arc::new(observer), outputs: Vec::new(), fields: Vec::new() })
}

fn park(l: &mut Linker, block: Block) -> Piece {
    let label = l.label();
    l.out.program.body.push(StmtKind::Labelled(label, block).at(l.out.span));
    Piece(l.out.program.body.len() - 1)
}

fn single(l: &mut Linker, harness: &Harness, entries: &[Entry]) -> Result<Single, Diagnostic> {
    let single = harness.single(l, entries)?;
    let [before, equations, call] =
        [single.before, single.equations, single.call].map(|it| park(l, it));
    Ok(Single { before, equations, call, releases: single.releases })
}

/// Also says whether the entries other than `main` depend on the state that they start in.
fn lower_in(
    codes: &Codes,
    weaver: &Weaver,
    mains: &[Entry],
    others: &[Entry],
    heap: Heap,
    deadline: Option<Instant>,
) -> Result<(Vec<Lowered>, bool), Stopped> {
    let (table, mut l) = (codes.table, Linker::new(codes, weaver, heap));
    l.deadline = deadline;
    let harness = Harness::new(&mut l, weaver, others);
    let starts = mains.iter().map(|main| single(&mut l, &harness, &[*main]));
    let starts = starts.collect::<Result<Vec<_>, _>>()?;
    let mut rest = None;
    if !others.is_empty() {
        let prologue = l.block(|l| harness.prologue(l, others, heap));
        let (sequence, outcome) = l.collect(|l| {
            if !mains.is_empty() {
                harness.sequence(l, others)?;
                harness.optional(l, mains)?;
            }
            harness.sequence(l, others)
        });
        outcome?;
        rest = Some((
            park(&mut l, prologue),
            single(&mut l, &harness, others)?,
            park(&mut l, sequence),
        ));
    }
    let finished = l.finish().map_err(Stopped::Time)?;
    weaver.hide_lengths(table, &finished.fields);
    let pieces = Pieces::of(&finished.program);
    let mut runs: Vec<_> = starts.iter().map(|main| pieces.once(None, main)).collect();
    let mut uses_state = false;
    if let Some((prologue, once, sequence)) = rest {
        let ready: Vec<_> = others.iter().map(|entry| entry.class).collect();
        let effects = |all: &[Single]| {
            let blocks = all.iter().flat_map(|it| [it.before, it.call]).map(|it| pieces.block(it));
            Effects::of(table, &finished, &blocks.collect::<Vec<_>>(), &ready)
        };
        let (ours, theirs) = (effects(std::slice::from_ref(&once)), effects(&starts));
        let is_carried = harness.passes_results_on()
            || ours.may_affect(&ours)
            || ours.may_affect(&theirs)
            || theirs.may_affect(&ours);
        if heap == Heap::Empty || !is_carried {
            runs.push(pieces.once(Some(prologue), &once));
        }
        if is_carried {
            runs.push(Run { setup: vec![], body: vec![prologue, sequence], releases: vec![] });
        }
        uses_state = finished.fields.iter().any(|&(id, variable)| {
            let field = table.field(id);
            let is_held = |entry: &Entry| {
                let mut classes = table.subclasses(entry.class).iter();
                entry.has_receiver(table) && classes.any(|&it| table.is_subclass(it, field.owner))
            };
            let is_shared = match field.is_static {
                true => table.origin(field.owner) == Origin::Source && !weaver.is_source(id),
                false => others.iter().any(is_held) || is_state_of_constants(table, id),
            };
            is_shared && ours.reads(variable)
        });
    }
    let legend = Arc::new(finished.legend.clone());
    let goals = cut(finished, weaver, runs).into_iter().map(|goal| (goal, legend.clone()));
    Ok((goals.collect(), uses_state))
}

/// A goal for each run, with a program of its own.
fn cut(finished: Finished, weaver: &Weaver, runs: Vec<Run>) -> Vec<Goal> {
    let level = &weaver.policy.domains.name(weaver.observer).text;
    let visible = weaver.inputs.visible(&finished.program);
    let goal = |run: &Run| {
        let (level, visible, releases) = (level.clone(), visible.clone(), run.releases.clone());
        finished.goal(flow(Observer { level, visible, releases }))
    };
    let mut goals: Vec<Goal> = runs.iter().map(goal).collect();
    // The last goal is then the program's only owner, and need not copy it.
    drop(finished);
    for (goal, run) in goals.iter_mut().zip(runs) {
        let program = Arc::make_mut(&mut goal.program);
        let pieces = Pieces::of(program);
        let (setup, body) = (pieces.join(&run.setup), pieces.join(&run.body));
        program.setup.extend(setup);
        program.body = body;
    }
    goals
}

struct Pieces<'p> {
    program: &'p Program,
    blocks: Vec<&'p Block>,
}

impl<'p> Pieces<'p> {
    fn of(program: &'p Program) -> Pieces<'p> {
        let blocks = program.body.iter().filter_map(|statement| match &statement.kind {
            StmtKind::Labelled(_, block) => Some(block),
            _ => None,
        });
        Pieces { program, blocks: blocks.collect() }
    }

    fn block(&self, piece: Piece) -> &'p Block {
        self.blocks[piece.0]
    }

    fn join(&self, pieces: &[Piece]) -> Block {
        pieces.iter().flat_map(|&piece| self.block(piece)).cloned().collect()
    }

    /// Releases are read after the setup, which may send nothing to sinks.
    fn once(&self, prologue: Option<Piece>, single: &Single) -> Run {
        let before: Vec<_> = prologue.into_iter().chain([single.before]).collect();
        let is_silent = |&piece: &Piece| !may_emit(self.program, self.block(piece));
        if !single.releases.is_empty() && before.iter().all(is_silent) {
            return Run {
                setup: before,
                body: vec![single.call],
                releases: single.releases.clone(),
            };
        }
        let body = [before, vec![single.equations, single.call]].concat();
        Run { setup: Vec::new(), body, releases: Vec::new() }
    }
}
