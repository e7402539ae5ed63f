//! An obligation as a flow program, whose summaries may prove it with no exact link.
//!
//! The program's one sink sees each use of a value but these: to copy it to a local, a parameter, a
//! result or a field of the project, and to compute a number or a text from it. If no secret gets
//! there, none decides a branch, a call, a check of the JVM or an element, and none is known to the
//! library. Any two runs then take the same steps, and send the same to the policy's sinks.
//!
//! A field is one slot for all objects, a call may run each override, and `exposure` goes by types.
//! So nothing is assumed of the state that an entry starts in, nor of what the library remembers.
//!
//! All of this is trusted: it may add a dependency that no run has, and must leave none out.

mod body;
mod exposure;
mod rules;

use hushflow_flow::{
    Call, Callee, Class, ClassId as FlowClass, ClassSet, Filter, Label, Procedure, ProcedureId,
    Program, SetId, SinkId, Slot, Step, Taint, Transfer, Var,
};
use hushflow_java_library as library;
use hushflow_java_lower::Codes;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Table, Type};
use rustc_hash::FxHashMap;

use crate::doubts::Reach;
use crate::names::constructors;
use crate::observe::is_value;
use crate::weave::Weaver;

pub const ASSUMPTION: &str = "a library gets at the project's code and objects only by the types \
    that it is given, and a logger or a print method uses only the text of an object";

/// A procedure.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Job {
    /// What the entries' caller and the JVM do.
    Root,
    Method(MethodId),
    /// The static ones, or else those of an instance.
    Initialisers(ClassId, bool),
    /// With its index among the table's.
    Lambda(usize),
    /// What a library does with an object of this class.
    Exposed(ClassId),
}

/// The code has something that the argument above does not cover.
struct Refused;

struct Translator<'a> {
    table: &'a Table<'a>,
    codes: &'a Codes<'a>,
    weaver: &'a Weaver<'a>,
    jobs: Vec<Job>,
    ids: FxHashMap<Job, ProcedureId>,
    slots: FxHashMap<FieldId, Slot>,
    /// The one that is being written.
    procedure: Procedure,
}

/// `None` holds nothing secret.
type Value = Option<Var>;

/// `None` if the policy or the code that it reaches is not covered.
pub fn translate(codes: &Codes, weaver: &Weaver) -> Option<(Program, Reach)> {
    let table = codes.table;
    // The models call a stub of a library class, and Lombok may override any method.
    let models = library::files_of_check();
    let is_stub = |&class: &ClassId| {
        models.binary_search_by_key(&&**table.name(class), |file| file.0).is_ok()
    };
    if !rules::are_covered(codes, weaver)
        || table.source_classes().iter().any(is_stub)
        || own_classes(table).any(|class| table.rewriting(class).is_some())
    {
        return None;
    }
    let mut translator = Translator {
        table,
        codes,
        weaver,
        jobs: Vec::new(),
        ids: FxHashMap::default(),
        slots: FxHashMap::default(),
        procedure: Procedure::default(),
    };
    let (root, mut procedures) = (translator.id(Job::Root), Vec::new());
    while let Some(&job) = translator.jobs.get(procedures.len()) {
        translator.write(job).ok()?;
        procedures.push(std::mem::take(&mut translator.procedure));
    }
    let program = Program {
        procedures,
        classes: vec![Class::default()],
        sets: vec![ClassSet { groups: 0, members: vec![FlowClass(0)] }],
        roots: vec![root],
        sinks: 1,
        ..Program::default()
    };
    Some((program, weaver.reach.take()))
}

pub fn own_classes<'t>(table: &'t Table) -> impl Iterator<Item = ClassId> + 't {
    table.source_classes().iter().chain(table.local_classes()).copied()
}

impl Translator<'_> {
    fn id(&mut self, job: Job) -> ProcedureId {
        *self.ids.entry(job).or_insert_with(|| {
            self.jobs.push(job);
            ProcedureId(self.jobs.len() as u32 - 1)
        })
    }

    /// The first parameter is the receiver, which is never secret: a call checks it for `null`.
    fn write(&mut self, job: Job) -> Result<(), Refused> {
        let parameters = 1 + match job {
            Job::Method(method) => self.table.signature(method).parameters.len(),
            _ => 0,
        };
        self.procedure.parameters = parameters;
        self.procedure.variables = Var::parameter(parameters).index();
        match job {
            Job::Root => self.root(),
            Job::Exposed(class) => self.use_in_library(class),
            Job::Method(method) => return self.method(method),
            Job::Lambda(index) => return self.lambda(index),
            Job::Initialisers(class, is_static) => {
                let code = self.codes.initialisers(class, is_static);
                self.body((class, None), &code, &[])?;
            }
        }
        Ok(())
    }

    fn root(&mut self) {
        let table = self.table;
        for entry in &self.weaver.policy.entries {
            let result = self.dispatch(entry.method, entry.has_receiver(table), &[]);
            // An object that an entry returns may be an argument of the next.
            if !is_value(table, &table.signature(entry.method).result) {
                self.sink(result);
            }
            let classes = table.subclasses(entry.class).iter();
            for &class in classes.filter(|_| entry.has_receiver(table)) {
                for constructor in constructors(table, class) {
                    self.call(Job::Method(constructor), &[]);
                }
            }
        }
        for class in own_classes(table) {
            self.call(Job::Initialisers(class, true), &[]);
        }
        for index in 0..table.lambdas().len() {
            self.call(Job::Lambda(index), &[]);
        }
        self.start_rules();
        self.start_library();
    }

    fn var(&mut self) -> Var {
        self.procedure.variables += 1;
        Var(self.procedure.variables as u32 - 1)
    }

    fn copy(&mut self, to: Var, from: Value) {
        let (filter, transfer) = (Filter::None, Transfer::Same);
        let from = from.filter(|&from| from != to);
        self.procedure.steps.extend(from.map(|from| Step::Flow { to, from, filter, transfer }));
    }

    fn join(&mut self, values: impl IntoIterator<Item = Value>) -> Value {
        let all: Vec<Var> = values.into_iter().flatten().collect();
        if all.len() < 2 {
            return all.first().copied();
        }
        let to = self.var();
        all.into_iter().for_each(|from| self.copy(to, Some(from)));
        Some(to)
    }

    fn secret(&mut self) -> Value {
        let to = self.var();
        self.procedure.steps.push(Step::Source { to, taint: Taint::secret(Label::default()) });
        Some(to)
    }

    fn sink(&mut self, value: Value) {
        let step = |from| Step::Sink { guard: None, sink: SinkId(0), from };
        self.procedure.steps.extend(value.map(step));
    }

    /// The sink sees a value, and all that it holds.
    fn show(&mut self, value: Value, ty: &Type) {
        self.sink(value);
        self.expose(ty);
    }

    fn call(&mut self, job: Job, given: &[Value]) -> Value {
        let count = match job {
            Job::Method(method) => self.table.signature(method).parameters.len(),
            _ => 0,
        };
        let given = (0..count).map(|index| given.get(index).copied().flatten());
        let arguments = std::iter::once(None).chain(given).collect();
        let (callee, result) = (Callee::Static(self.id(job)), Some(self.var()));
        let call = Call { callee, arguments, result, thrown: None };
        self.procedure.steps.push(Step::Call(Box::new(call)));
        result
    }

    /// The one object that has all fields, and the slot of this one.
    fn place(&mut self, field: FieldId) -> (Var, Slot) {
        let (to, next) = (self.var(), Slot(self.slots.len() as u32));
        self.procedure.steps.push(Step::Shared { to, set: SetId(0) });
        (to, *self.slots.entry(field).or_insert(next))
    }

    fn load(&mut self, field: FieldId) -> Value {
        let ((base, slot), to) = (self.place(field), self.var());
        self.procedure.steps.push(Step::Load { to, base, slot, is_own: false });
        Some(to)
    }

    fn store(&mut self, field: FieldId, value: Value) {
        if let Some(from) = value {
            let (base, slot) = self.place(field);
            self.procedure.steps.push(Step::Store { base, slot, from });
        }
    }
}
