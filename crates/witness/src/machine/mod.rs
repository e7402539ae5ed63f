//! Runs lowered Java on concrete values, and takes what comes from outside from a script.
//!
//! | Module | Job |
//! | --- | --- |
//! | `statements`, `operations`, `objects`, `calls` | What the JVM does |
//! | `primitives` | The native methods on which the models are built |
//! | `library` | A call that leaves the project: its model, or else its scripted answer |
//! | `outside` | The calls that outside code makes |
//! | `supply`, `fields` | The values and the state that outside code has made |
//! | `secrets` | The secret places and their releases |
//! | `sinks`, `lines`, `json` | What the sink writes |
//! | `ledger` | What a JVM needs to make the run again |

mod calls;
mod fields;
mod json;
mod ledger;
mod library;
mod lines;
mod memo;
mod objects;
mod operations;
mod outside;
mod primitives;
mod secrets;
mod sinks;
mod statements;
mod supply;

use std::rc::Rc;

use hushflow_ir::{Diagnostic, Span};
use hushflow_java_lower::Label;
use hushflow_java_types::resolve::{ClassId, FieldId, Table, Type};
use hushflow_kernel::Transcript;
use hushflow_logic::Text;
use rustc_hash::{FxHashMap, FxHashSet};

pub use memo::Memo;

use crate::deeds::{Call, Deed, Prop};
use crate::knowledge::Knowledge;
use crate::origin::{Origin, Origins};
use crate::script::{Input, Script};
use crate::value::{Object, ObjectId, Stage, Val};
use crate::{Entry, Quest};

pub const MOST_STEPS: u64 = 60_000;
/// Of those, what a class's initialiser or the constructor of an input may take.
const MOST_STEPS_ASIDE: u64 = 15_000;
const DEEPEST_CALL: usize = 120;

/// What a run has done.
pub struct Run {
    pub transcript: Transcript,
    /// That of each text in the transcript.
    pub written: Vec<Origin>,
    pub inputs: Vec<Input>,
    pub origins: Origins,
    /// Those that depend on an input.
    pub branches: Vec<Branch>,
    /// The waypoints that it passed, and the branches that it took towards one.
    pub passed: FxHashSet<Span>,
    pub stuck: Option<Diagnostic>,
    /// What its last call threw.
    pub failure: Option<Diagnostic>,
    pub steps: u64,
    /// If they were asked for.
    pub deeds: Vec<Deed>,
}

#[derive(Clone, Copy)]
pub struct Terms {
    pub most_steps: u64,
    pub keeps_deeds: bool,
}

#[derive(Clone, Copy)]
pub struct Branch {
    pub span: Span,
    pub taken: bool,
    pub origin: Origin,
    /// Whether the other side is known to lead to a waypoint.
    pub is_missed_turn: bool,
}

enum Jump {
    Exit(Label),
    Throw(Val),
    /// A model cannot go on. The call of the library may still get a scripted answer.
    NoModel,
    Stuck(Box<Diagnostic>),
    Halt,
}

type Done<T = Val> = Result<T, Jump>;

struct Machine<'m> {
    quest: &'m Quest<'m>,
    table: &'m Table<'m>,
    knowledge: &'m Knowledge,
    memo: &'m mut Memo,
    script: &'m Script,
    run: Run,
    heap: Vec<Object>,
    strings: FxHashMap<Text, ObjectId>,
    /// The one object of a class with these bits, or with none the class's own.
    shared: FxHashMap<(Type, Option<i64>), ObjectId>,
    constants: FxHashMap<FieldId, ObjectId>,
    statics: FxHashMap<FieldId, Val>,
    /// The static fields that outside code can no longer have filled.
    used_statics: FxHashSet<FieldId>,
    classes: FxHashMap<ClassId, Stage>,
    /// What each name of the script has come to stand for.
    supplied: FxHashMap<Rc<str>, Val>,
    /// How often each call has been answered.
    asked: FxHashMap<String, usize>,
    /// The objects of the project that outside code has from its earlier calls.
    known: Vec<Val>,
    /// What the enclosing `try`s catch on the way to a waypoint.
    awaited: Vec<Type>,
    /// What the branches of the present library call depend on.
    control: Origin,
    /// The statement of the project that is running.
    span: Span,
    depth: usize,
    limit: u64,
    /// Whether the running code is no part of the program, as a release is not.
    is_aside: bool,
    is_answering: bool,
    ledger: Option<ledger::Ledger>,
}

/// Makes the calls of the plan, as outside code would.
pub fn run(
    quest: &Quest,
    knowledge: &Knowledge,
    memo: &mut Memo,
    plan: &[Entry],
    script: &Script,
    terms: Terms,
) -> Run {
    let run = Run {
        transcript: Transcript::default(),
        written: Vec::new(),
        inputs: Vec::new(),
        origins: Origins::new(),
        branches: Vec::new(),
        passed: FxHashSet::default(),
        stuck: None,
        failure: None,
        steps: 0,
        deeds: Vec::new(),
    };
    let mut machine = Machine {
        quest,
        table: quest.codes.table,
        knowledge,
        memo,
        script,
        run,
        heap: Vec::new(),
        strings: FxHashMap::default(),
        shared: FxHashMap::default(),
        constants: FxHashMap::default(),
        statics: FxHashMap::default(),
        used_statics: FxHashSet::default(),
        classes: FxHashMap::default(),
        supplied: FxHashMap::default(),
        asked: FxHashMap::default(),
        known: Vec::new(),
        awaited: Vec::new(),
        control: Origin::NONE,
        span: quest.sink.span,
        depth: 0,
        limit: terms.most_steps,
        is_aside: false,
        is_answering: false,
        ledger: terms.keeps_deeds.then(Default::default),
    };
    let ended = plan.iter().try_for_each(|&entry| {
        let done = match entry {
            Entry::Class(class) => {
                let (arguments, callbacks) = Default::default();
                let call = Call { entry, receiver: Prop::Null, arguments, result: None, callbacks };
                machine.note(|_| Some(Deed::Calls(call)));
                machine.initialise(class)
            }
            Entry::Method(method) => machine.call_from_outside(method, plan.len() > 1),
        };
        machine.run.failure = None;
        let Err(Jump::Throw(thrown)) = &done else { return done };
        // Outside code may catch what is thrown, and go on.
        let class =
            machine.class_of(thrown).map_or("an exception", |it| machine.table.simple_name(it));
        machine.run.failure =
            Some(Diagnostic::at(machine.span, format!("the nearest run ends with `{class}`")));
        Ok(())
    });
    machine.run.transcript.is_whole = ended.is_ok();
    if let Err(Jump::Stuck(cause)) = ended {
        machine.run.stuck = Some(*cause);
    }
    machine.run.deeds = machine.close_ledger();
    machine.run
}

impl Machine<'_> {
    fn stuck<T>(&self, why: impl Into<String>) -> Done<T> {
        Err(Jump::Stuck(Box::new(Diagnostic::at(self.span, why.into()))))
    }

    fn spend(&mut self, steps: usize) -> Done<()> {
        self.run.steps += steps as u64;
        if self.run.steps > self.limit {
            self.stuck("the run takes too many steps")
        } else {
            Ok(())
        }
    }

    /// Runs what happened before the run, on a share of its steps. Says whether that came to its end.
    fn beforehand(&mut self, work: impl FnOnce(&mut Self) -> Done<()>) -> Done<Stage> {
        let (limit, span, control) = (self.limit, self.span, self.control);
        let awaited = std::mem::take(&mut self.awaited);
        let is_answering = std::mem::take(&mut self.is_answering);
        self.limit = limit.min(self.run.steps + MOST_STEPS_ASIDE);
        let done = work(self);
        (self.limit, self.span, self.control) = (limit, span, control);
        (self.awaited, self.is_answering) = (awaited, is_answering);
        match done {
            Ok(()) => Ok(Stage::Built),
            Err(Jump::Halt) => Err(Jump::Halt),
            Err(Jump::Throw(_)) => Ok(Stage::Failed),
            Err(_) => Ok(Stage::HalfBuilt),
        }
    }

    /// Notes a choice of control in the project's sources.
    fn branch(&mut self, span: Span, taken: bool, origin: Origin, is_missed_turn: bool) {
        if !self.is_aside {
            self.run.transcript.branches.push((span, taken));
            self.note_turn(span, taken, origin, is_missed_turn);
        }
    }

    /// Tells the search that other inputs might have led elsewhere.
    fn note_turn(&mut self, span: Span, taken: bool, origin: Origin, is_missed_turn: bool) {
        if self.run.origins.has_input(origin) && !self.is_aside {
            self.run.branches.push(Branch { span, taken, origin, is_missed_turn });
        }
    }

    fn join(&mut self, a: Origin, b: Origin) -> Origin {
        self.run.origins.join(a, b)
    }

    fn join_all<'v>(&mut self, values: impl IntoIterator<Item = &'v Val>) -> Origin {
        values.into_iter().fold(Origin::NONE, |sum, it| self.join(sum, it.origin))
    }
}
