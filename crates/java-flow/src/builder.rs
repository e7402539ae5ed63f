//! Writes the steps of one procedure.
//!
//! Each procedure takes a receiver, then what its being called depends on, and then its arguments.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use hushflow_flow::{
    Call, Callee, ClassId as KindId, Filter, Procedure, ProcedureId, Selector, SetId, SinkId, Slot,
    Step, Taint, Transfer, Var,
};
use hushflow_ir::Span;
use hushflow_java_lower::LocalId;
use hushflow_java_types::resolve::{ClassId, FieldId, Table, Type};
use rustc_hash::{FxHashMap, FxHasher};

use crate::symbols::{Job, Kind, Message, Part, Place, Query, Set, Symbol};
use crate::world::World;
use crate::{Mark, Note, Owner, Secret, SecretPlace, Sink, What};

/// `None` holds no object and depends on nothing.
pub type Value = Option<Var>;

pub const THIS: Value = Some(Var::parameter(0));
const CONTROL: Var = Var::parameter(1);

pub fn parameter(index: usize) -> Value {
    Some(Var::parameter(2 + index))
}

/// A procedure whose ids are indices of its own symbols.
pub struct Draft {
    pub procedure: Procedure,
    pub symbols: Vec<Symbol>,
    pub notes: Vec<Note>,
    pub locals: Vec<(LocalId, Var)>,
    pub printed: Vec<crate::Printed>,
}

/// A value that has been read through a `Field`, and the map of all fields that it is among.
pub struct Reflected {
    pub field: Value,
    pub value: Value,
    pub map: Value,
}

pub struct Builder<'w> {
    pub world: &'w World<'w>,
    pub table: &'w Table<'w>,
    /// `None` in a generated procedure.
    pub owner: Option<Owner>,
    /// That of the steps to come.
    pub note: Note,
    /// What it depends on that a run gets here. Only a policy that counts guards sees it.
    pub control: Value,
    /// Where an exception goes.
    pub handler: Var,
    /// What it depends on that an exception has been thrown, at each place that may throw one.
    pub raised: Vec<Var>,
    pub reflected: Vec<Reflected>,
    /// The arrays that have just been made with a constant length, and the types of their elements.
    pub packed: FxHashMap<Var, Vec<Type>>,
    /// The values that are read from a library's static fields, and those of them that are the console.
    pub singletons: FxHashMap<Var, FieldId>,
    pub consoles: Vec<Var>,
    /// The values that a library has made of a `Class` or a type token, with the classes that it names.
    pub tokens: FxHashMap<Var, Vec<ClassId>>,
    /// The values that are one constant of an enum.
    pub enum_constants: FxHashMap<Var, FieldId>,
    /// The results of trusted calls that have no name yet, each with a public value in its place.
    pub just_released: FxHashMap<Var, Value>,
    family: u32,
    draft: Draft,
    ids: FxHashMap<Symbol, u32>,
    shared: FxHashMap<Set, Var>,
    /// For a handler and a class: what the message of such an exception may quote.
    quoted: FxHashMap<(Var, Kind), Var>,
}

impl<'w> Builder<'w> {
    pub fn new(world: &'w World<'w>, owner: Option<Owner>, arguments: usize) -> Builder<'w> {
        let parameters = 2 + arguments;
        let variables = Var::parameter(parameters).index();
        let procedure =
            Procedure { parameters, variables, steps: Vec::new(), is_common: owner.is_none() };
        Builder {
            world,
            table: world.table,
            owner,
            note: Note::default(),
            control: world.counts_guards.then_some(CONTROL),
            handler: Var::THROWN,
            raised: Vec::new(),
            reflected: Vec::new(),
            packed: FxHashMap::default(),
            singletons: FxHashMap::default(),
            consoles: Vec::new(),
            tokens: FxHashMap::default(),
            enum_constants: FxHashMap::default(),
            just_released: FxHashMap::default(),
            family: 0,
            draft: Draft {
                procedure,
                symbols: Vec::new(),
                notes: Vec::new(),
                locals: Vec::new(),
                printed: Vec::new(),
            },
            ids: FxHashMap::default(),
            shared: FxHashMap::default(),
            quoted: FxHashMap::default(),
        }
    }

    pub fn finish(mut self, result: Value) -> Draft {
        self.note.what = What::Nothing;
        self.copy(Var::RESULT, result);
        // Which procedure gives the result may be what depends on a secret.
        self.depend(Var::RESULT, self.world.counts_guards.then_some(CONTROL));
        self.draft
    }

    pub fn draft(&self) -> &Draft {
        &self.draft
    }

    fn id(&mut self, symbol: Symbol) -> u32 {
        *self.ids.entry(symbol).or_insert_with_key(|symbol| {
            self.draft.symbols.push(symbol.clone());
            self.draft.symbols.len() as u32 - 1
        })
    }

    fn emit(&mut self, step: Step) {
        self.draft.procedure.steps.push(step);
        self.draft.notes.push(self.note.clone());
    }

    pub fn noting<T>(&mut self, what: What, build: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.note.what, what);
        let built = build(self);
        self.note.what = outer;
        built
    }

    pub fn span(&self) -> Span {
        self.note.span.unwrap_or_default()
    }

    pub fn var(&mut self) -> Var {
        self.draft.procedure.variables += 1;
        Var(self.draft.procedure.variables as u32 - 1)
    }

    pub fn flow(&mut self, to: Var, from: Value, filter: Filter, transfer: Transfer) {
        if let Some(from) = from.filter(|&from| from != to || transfer != Transfer::Same) {
            self.emit(Step::Flow { to, from, filter, transfer });
        }
    }

    pub fn copy(&mut self, to: Var, from: Value) {
        self.flow(to, from, Filter::All, Transfer::Same);
    }

    pub fn depend(&mut self, to: Var, from: Value) {
        self.flow(to, from, Filter::None, Transfer::Computed);
    }

    pub fn through(&mut self, from: Value, filter: Filter, transfer: Transfer) -> Value {
        let to = from.map(|_| self.var())?;
        self.flow(to, from, filter, transfer);
        Some(to)
    }

    /// The objects of the value that are in the set, with its taint.
    pub fn among(&mut self, value: Value, set: Set) -> Value {
        let filter = Filter::In(self.set(set));
        self.through(value, filter, Transfer::Same)
    }

    /// Those objects with no taint, as a guard needs them.
    pub fn objects_among(&mut self, value: Value, set: Set) -> Value {
        let filter = Filter::In(self.set(set));
        self.through(value, filter, Transfer::Nothing)
    }

    /// What the values' taints become, with no object.
    pub fn taint(&mut self, values: impl IntoIterator<Item = Value>, transfer: Transfer) -> Value {
        let mut to = None;
        for value in values.into_iter().flatten() {
            let to = *to.get_or_insert_with(|| self.var());
            self.flow(to, Some(value), Filter::None, transfer);
        }
        to
    }

    pub fn computed(&mut self, values: impl IntoIterator<Item = Value>) -> Value {
        self.taint(values, Transfer::Computed)
    }

    /// Any of the values.
    pub fn join(&mut self, values: impl IntoIterator<Item = Value>) -> Value {
        let mut all: Vec<Var> = values.into_iter().flatten().collect();
        all.sort_unstable();
        all.dedup();
        if all.len() < 2 {
            return all.pop();
        }
        let to = self.var();
        all.into_iter().for_each(|from| self.copy(to, Some(from)));
        Some(to)
    }

    /// The value if the guard is met, and else nothing.
    pub fn when(&mut self, guard: Value, value: Value) -> Value {
        let (guard, from) = guard.zip(value)?;
        let to = self.var();
        self.emit(Step::When { guard, to, from });
        Some(to)
    }

    pub fn secret(&mut self, place: SecretPlace, mark: Mark) -> Value {
        let is_key = matches!(place, SecretPlace::Key(..));
        let taint = if is_key { Taint::key(mark.label) } else { Taint::secret(mark.label) };
        let (to, what) = (self.var(), What::Secret(Arc::new(Secret { place, mark })));
        self.noting(what, |b| b.emit(Step::Source { to, taint }));
        Some(to)
    }

    pub fn set(&mut self, set: Set) -> SetId {
        SetId(self.id(Symbol::Set(set)))
    }

    pub fn make_in(&mut self, to: Var, kind: Kind, guard: Value) {
        let (class, family) = (KindId(self.id(Symbol::Kind(kind))), self.family);
        self.emit(Step::New { guard, to, class, family });
    }

    /// Makes the library's objects that are built meanwhile of the family of this type.
    pub fn as_type<T>(&mut self, ty: &Type, build: impl FnOnce(&mut Self) -> T) -> T {
        let (mut hasher, mut waiting) = (FxHasher::default(), vec![ty]);
        while let Some(next) = waiting.pop().map(Type::without_wildcard) {
            next.class_id().map(|class| self.table.name(class)).hash(&mut hasher);
            next.primitive().hash(&mut hasher);
            waiting.extend(next.arguments().iter().chain(next.element()));
        }
        let outer = std::mem::replace(&mut self.family, hasher.finish() as u32);
        let built = build(self);
        self.family = outer;
        built
    }

    pub fn make(&mut self, kind: Kind) -> Value {
        let to = self.var();
        self.make_in(to, kind, None);
        Some(to)
    }

    pub fn shared(&mut self, set: Set) -> Value {
        if let Some(&known) = self.shared.get(&set) {
            return Some(known);
        }
        let (to, id) = (self.var(), self.set(set.clone()));
        self.emit(Step::Shared { to, set: id });
        self.shared.insert(set, to);
        Some(to)
    }

    pub fn statics(&mut self) -> Value {
        self.shared(Set::Only(Kind::Statics))
    }

    pub fn slot(&mut self, place: impl Into<Place>) -> Slot {
        let place = match place.into() {
            Place::Field(field) => Place::Field(self.world.canonical(field)),
            place => place,
        };
        Slot(self.id(Symbol::Place(place)))
    }

    pub fn load_into(&mut self, to: Var, base: Value, place: impl Into<Place>) {
        if let Some(base) = base {
            let slot = self.slot(place);
            self.emit(Step::Load { to, base, slot, is_own: false });
        }
    }

    pub fn load(&mut self, base: Value, place: impl Into<Place>) -> Value {
        let to = base.map(|_| self.var())?;
        self.load_into(to, base, place);
        Some(to)
    }

    /// What has been written through a shared object.
    pub fn load_own(&mut self, base: Value, slot: Slot) -> Value {
        let (base, to) = (base?, self.var());
        self.emit(Step::Load { to, base, slot, is_own: true });
        Some(to)
    }

    pub fn store(&mut self, base: Value, place: impl Into<Place>, value: Value) {
        let slot = self.slot(place);
        let value = self.join([value, self.seen_control()]);
        self.store_slot(base, slot, value);
    }

    /// Even a public value makes the slot depend on which object is written.
    pub fn store_slot(&mut self, base: Value, slot: Slot, value: Value) {
        if let Some(base) = base {
            let from = value.unwrap_or_else(|| self.var());
            self.emit(Step::Store { base, slot, from });
        }
    }

    pub fn seen_control(&self) -> Value {
        self.control.filter(|_| self.world.counts_guards)
    }

    pub fn call_static(&mut self, job: Job, arguments: &[Value]) -> Value {
        let callee = Callee::Static(ProcedureId(self.id(Symbol::Job(job))));
        self.call(callee, None, arguments)
    }

    pub fn call_exact(&mut self, job: Job, receiver: Value, arguments: &[Value]) -> Value {
        let callee = Callee::Exact(ProcedureId(self.id(Symbol::Job(job))));
        self.call(callee, Some(receiver?), arguments)
    }

    pub fn send(&mut self, message: Message, receiver: Value, arguments: &[Value]) -> Value {
        let callee = Callee::Virtual(Selector(self.id(Symbol::Message(message))));
        self.call(callee, Some(receiver?), arguments)
    }

    /// Asks the objects in a value. The taint of the value itself is for the caller to pass on, but
    /// under `Apply` it is that of what the function has captured.
    pub fn ask(&mut self, query: Query, value: Value, arguments: &[Value]) -> Value {
        let receiver = match query {
            Query::Apply(_) => value,
            _ => self.through(value, Filter::All, Transfer::Nothing),
        };
        self.send(Message::Query(query), receiver, arguments)
    }

    fn call(&mut self, callee: Callee, receiver: Value, given: &[Value]) -> Value {
        let (result, mut thrown, mut control) = (self.var(), self.handler, None);
        if self.world.counts_guards {
            thrown = self.var();
            let dispatched = receiver.filter(|_| matches!(callee, Callee::Virtual(_)));
            control = self.computed([self.control, dispatched]);
        }
        let arguments = [receiver, control].into_iter().chain(given.iter().copied()).collect();
        let call = Call { callee, arguments, result: Some(result), thrown: Some(thrown) };
        self.emit(Step::Call(Box::new(call)));
        if self.world.counts_guards {
            self.copy(self.handler, Some(thrown));
            let throws = self.taint([Some(thrown)], Transfer::Identity);
            self.raised.extend(throws);
            self.control = self.join([self.control, throws]);
        }
        Some(result)
    }

    /// Builds what a library may run any number of times, as `times` and its exceptions decide.
    pub fn repeatedly<T>(&mut self, times: Value, build: impl FnOnce(&mut Self) -> T) -> T {
        if !self.world.counts_guards {
            return build(self);
        }
        let (before, first, control) = (self.control, self.raised.len(), self.var());
        self.copy(control, before);
        self.depend(control, times);
        self.control = Some(control);
        let built = build(self);
        self.copy(control, self.control);
        let raised: Vec<_> = self.raised[first..].iter().copied().map(Some).collect();
        self.control = self.join(raised.into_iter().chain([before]));
        built
    }

    /// An exception may be thrown here, as the identity of these values decides.
    pub fn may_throw(&mut self, deciders: impl IntoIterator<Item = Value>) {
        if self.world.counts_guards {
            let decided = self.taint(deciders, Transfer::Identity);
            self.control = self.join([self.control, decided]);
            self.raised.extend(self.control);
            self.depend(self.handler, self.control);
        }
    }

    /// The library or the JVM may throw an exception whose message quotes the value. One that
    /// quotes no secret needs no object: each `catch` makes its own.
    pub fn may_quote(&mut self, class: ClassId, is_exact: bool, value: Value) {
        if value.is_none() {
            return;
        }
        let key = (self.handler, Kind::Throwable { class, is_exact });
        let quoted = self.quoted.get(&key).copied().unwrap_or_else(|| {
            let (quoted, exception, slot) = (self.var(), self.var(), self.slot(Part::Size));
            self.noting(What::Nothing, |b| {
                b.make_in(exception, key.1.clone(), Some(quoted));
                b.store_slot(Some(exception), slot, Some(quoted));
                b.copy(key.0, Some(exception));
            });
            self.quoted.insert(key, quoted);
            quoted
        });
        self.depend(quoted, value);
        if self.world.counts_guards {
            let decides = self.computed([value]);
            self.may_throw([decides]);
        }
    }

    pub fn sink(&mut self, sink: Sink, guard: Value, seen: Value) {
        let from = self.computed([seen, self.seen_control()]).unwrap_or_else(|| self.var());
        let sink = SinkId(self.id(Symbol::Sink(sink)));
        self.emit(Step::Sink { guard, sink, from });
    }
}
