//! Finds the classes whose initialisation no run can observe, so that it can be done beforehand.
//!
//! Otherwise a secret that decides when a class is first used would seem to reach all of its state.
//! An initialiser is inert if a run of it ends, reads no input, and touches only the class's static
//! fields, the objects that it makes, and `final` fields of what is already initialised. Such a run
//! is the same whenever it happens, and commutes with all other code.

use hushflow_ir::Location;
use hushflow_ir::interpreter::{Environment, Limits, Machine, Notice, Slot};
use hushflow_ir::{ProcedureId, StmtKind, VarId};
use hushflow_java_types::resolve::{ClassId, Origin, Table};
use hushflow_logic::Value;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inventory::Kind;
use crate::procedures::Job;
use crate::{Heap, Linker};

/// The steps that one initialiser may take, and that all of a program may take together.
const MAX_STEPS: u64 = 100_000;
const MAX_TOTAL_STEPS: u64 = 2_000_000;
/// A class can be inert only once those that it uses are known to be.
const PASSES: usize = 4;

/// What a variable is to the initialiser of a class.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Local,
    /// A static field of this class, or one of its flags.
    Static {
        owner: ClassId,
        is_final: bool,
    },
    FinalField,
}

struct Watcher<'a> {
    class: ClassId,
    roles: &'a FxHashMap<VarId, Role>,
    /// The inert classes so far, with the procedures that initialise them.
    inert: &'a [(ClassId, ProcedureId)],
    table: &'a Table<'a>,
    /// The tags of the class's enum constants.
    constants: Vec<i32>,
    made: FxHashSet<i64>,
    is_making: bool,
    has_begun: bool,
    /// How many initialisers of inert classes are running, which need no watching.
    nested: usize,
    is_inert: bool,
}

impl Watcher<'_> {
    fn allows(&self, variable: VarId, keys: &[Value], writes: bool) -> bool {
        let is_own = |key: &Value| {
            key.as_object().is_some_and(|it| {
                self.made.contains(&it.serial) || self.constants.contains(&it.tag)
            })
        };
        match self.roles.get(&variable) {
            Some(Role::Local) => true,
            Some(&Role::Static { owner, is_final }) => {
                let is_ready = self.table.origin(owner) == Origin::Model
                    || self.inert.iter().any(|it| it.0 == owner);
                owner == self.class || (!writes && is_final && is_ready)
            }
            Some(Role::FinalField) if !writes => true,
            _ => keys.first().is_some_and(is_own),
        }
    }
}

impl Environment for Watcher<'_> {
    fn input(&mut self, _: &Location, _: Slot<'_>) -> Option<Value> {
        self.is_inert = false;
        None
    }

    fn watches(&self) -> bool {
        true
    }

    fn notice(&mut self, notice: Notice<'_>) {
        let is_known = |procedure| self.inert.iter().any(|it| it.1 == procedure);
        match notice {
            Notice::Body => self.has_begun = true,
            Notice::Enter(procedure) if is_known(procedure) => self.nested += 1,
            Notice::Leave(procedure) if is_known(procedure) => self.nested -= 1,
            _ if self.nested > 0 || !self.has_begun => {}
            Notice::Step { stmt, .. } => self.is_making = matches!(stmt.kind, StmtKind::New { .. }),
            Notice::Write { value: Some(Value::Object(object)), .. } if self.is_making => {
                self.made.insert(object.serial);
            }
            Notice::Write { variable, keys, .. } => {
                self.is_inert &= self.allows(variable, keys, true)
            }
            Notice::Read { variable, keys, .. } => {
                self.is_inert &= self.allows(variable, keys, false)
            }
            _ => {}
        }
    }
}

/// The procedures that initialise inert classes, each after those that it needs. The program
/// has no placeholders left, and the first `prelude` statements of its setup serve the models.
pub(crate) fn inert_initialisers(l: &mut Linker, prelude: usize) -> Vec<ProcedureId> {
    let jobs = (0..).map(ProcedureId).zip(l.procedures.jobs());
    let lazy =
        jobs.filter_map(
            |(id, job)| {
                if let Job::FirstUse(class) = job { Some((*class, id)) } else { None }
            },
        );
    let mut waiting: Vec<_> = lazy.collect();
    if waiting.is_empty() || l.inventory.heap == Heap::Arbitrary {
        return Vec::new();
    }
    let roles = roles(l);
    let program = &mut l.out.program;
    let harness = (
        program.setup.split_off(prelude),
        std::mem::take(&mut program.requires),
        std::mem::take(&mut program.body),
    );
    let (mut inert, mut budget) = (Vec::new(), MAX_TOTAL_STEPS);
    for _ in 0..PASSES {
        let before = inert.len();
        for candidate in std::mem::take(&mut waiting).into_iter().rev() {
            let passes = budget > 0 && is_inert(l, candidate, &roles, &inert, &mut budget);
            (if passes { &mut inert } else { &mut waiting }).push(candidate);
        }
        if inert.len() == before {
            break;
        }
    }
    l.out.program.setup.extend(harness.0);
    (l.out.program.requires, l.out.program.body) = (harness.1, harness.2);
    inert.into_iter().map(|class| class.1).collect()
}

fn roles(l: &mut Linker) -> FxHashMap<VarId, Role> {
    let thrown = l.thrown();
    let procedures = l.out.program.procedures.iter();
    let locals =
        procedures.flat_map(|procedure| procedure.parameters.iter().chain(&procedure.locals));
    let locals = locals.chain([&thrown]).map(|&local| (local, Role::Local));
    let fields =
        l.inventory.maps.fields.iter().filter_map(|&(id, variable)| match l.table.field(id) {
            field if field.is_static => {
                Some((variable, Role::Static { owner: field.owner, is_final: field.is_final }))
            }
            field => field.is_final.then_some((variable, Role::FinalField)),
        });
    let flags = l
        .initialisation
        .flags
        .iter()
        .map(|(&flag, &owner)| (flag, Role::Static { owner, is_final: false }));
    locals.chain(fields).chain(flags).collect()
}

fn is_inert(
    l: &mut Linker,
    (class, procedure): (ClassId, ProcedureId),
    roles: &FxHashMap<VarId, Role>,
    inert: &[(ClassId, ProcedureId)],
    budget: &mut u64,
) -> bool {
    let call = StmtKind::Call { procedure, arguments: Vec::new(), result: None };
    l.out.program.body = vec![call.at(l.out.program.procedure(procedure).span)];
    let table = l.table;
    let constants = l.inventory.tags.all().filter(
        |(_, entry)| matches!(entry.kind, Kind::Constant(id) if table.field(id).owner == class),
    );
    let mut watcher = Watcher {
        class,
        roles,
        inert,
        table,
        constants: constants.map(|(tag, _)| tag).collect(),
        made: FxHashSet::default(),
        is_making: false,
        has_begun: false,
        nested: 0,
        is_inert: true,
    };
    let mut machine =
        Machine::new(&l.out.program, &mut watcher, Limits { steps: MAX_STEPS, deadline: None });
    let is_silent = machine.run().is_ok() && machine.trace().is_empty();
    *budget = budget.saturating_sub(machine.steps());
    drop(machine);
    is_silent && watcher.is_inert
}
