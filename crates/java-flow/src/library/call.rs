//! One call with no source: finds its summary, and applies it.

use hushflow_flow::{Filter, Transfer, Var};
use hushflow_ir::Span;
use hushflow_ir::scan::SinkKind;
use hushflow_java_syntax::ast::ClassKind;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};

use super::evaluate::{Application, Held};
use super::frameworks::Defaults;
use super::syntax::{Function, Source, Target};
use super::{Flow, Profile};
use crate::builder::{Builder, Reflected, Value};
use crate::symbols::{Kind, Part, Place, Query, Set, group};
use crate::types::Shape;
use crate::{Basis, Invoked, SecretPlace, What};

#[derive(Clone)]
pub struct Argument {
    pub value: Value,
    pub ty: Type,
    /// If it is a constant string.
    pub text: Option<String>,
}

pub struct LibraryCall {
    pub invoked: Invoked,
    pub receiver: Option<Argument>,
    pub arguments: Vec<Argument>,
    /// `Void` if it is dropped.
    pub result: Type,
    /// For the constructor of a `new`.
    pub made: Option<ClassId>,
    /// Whether it is the library's own method that runs, whatever the receiver's class declares.
    pub is_super: bool,
    /// The place of its name, if it is written in the sources and so can be a sink.
    pub site: Option<Span>,
}

impl<'w> Builder<'w> {
    /// Whether an argument has the type with this simple name. `None` if only javac could tell.
    fn fits(&self, call: &LibraryCall, index: usize, name: &str) -> Option<bool> {
        let (table, method) = (self.table, call.invoked.method);
        let declared = table
            .signature(method)
            .parameters
            .get(index)
            .filter(|_| !table.method(method).is_made_up());
        let ty = declared.or(call.arguments.get(index).map(|it| &it.ty))?;
        let erased = table.erasure(ty);
        let is_named = |&class: &ClassId| table.simple_name(class) == name;
        match erased.class_id() {
            _ if matches!(ty, Type::Unknown | Type::Null) => None,
            Some(class) if table.ancestors(class).iter().any(is_named) => Some(true),
            Some(class)
                if name == "Throwable"
                    && self.world.profile(class, call.invoked.from).is_throwable =>
            {
                Some(true)
            }
            Some(class) if declared.is_none() && table.is_opaque(class) && name != "String" => None,
            Some(_) => Some(false),
            None => Some(
                name == if erased.element().is_some() { "[]" } else { erased.primitive()?.name() },
            ),
        }
    }

    fn writes_logs(&self, class: ClassId, name: &str, arity: usize) -> bool {
        let profile = self.world.profile(class, self.here());
        let flows = self.world.library.find(&profile, name, arity, |_, _| Some(true));
        flows.iter().flatten().any(|it| it.target == Some(Target::Sink(SinkKind::Logs)))
    }

    /// Whether the summary of a library's method writes a log line.
    pub fn is_logging(&self, id: MethodId, arity: usize) -> bool {
        let method = self.table.method(id);
        !self.world.declares(id) && self.writes_logs(method.owner, &method.name, arity)
    }

    pub(super) fn is_logger(&self, ty: &Type) -> bool {
        ty.class_id().is_some_and(|it| self.writes_logs(it, "log", 2))
    }

    /// `runs` is a guard that is met if the receiver may be an object that runs the library's code.
    pub fn library_call(&mut self, call: &LibraryCall, runs: Value) -> Value {
        let (world, method) = (self.world, self.table.method(call.invoked.method));
        if &*method.name == "$new" {
            // A model whose objects are values makes them by a static method.
            let object = Argument { value: Some(self.var()), ty: call.result.clone(), text: None };
            let (receiver, arguments, made) =
                (Some(object.clone()), call.arguments.clone(), Some(method.owner));
            self.named_call(
                &LibraryCall { receiver, arguments, made, result: Type::Void, ..*call },
                "<init>",
                None,
            );
            return object.value;
        }
        let made = call
            .receiver
            .as_ref()
            .filter(|_| call.made.is_some())
            .map_or(&call.result, |it| &it.ty);
        let owner = Type::class(call.invoked.class);
        let family = if matches!(made, Type::Unknown | Type::Void) { &owner } else { made };
        let first = self.draft().procedure.variables;
        let result = self.as_type(family, |b| b.named_call(call, &method.name, runs));
        let mut result = self.pass_tokens(call, result);
        if world.declares(call.invoked.method) || call.result == Type::Void {
            // The policy's rules on a result count as matched even where it is dropped.
            _ = (
                world.rules.is_released(call.invoked),
                world.rules.result(call.invoked, &Type::Void),
            );
            return result;
        }
        if world.rules.is_released(call.invoked) {
            result = self.released(result, &call.result, first);
        }
        if let Some(mark) = world.rules.result(call.invoked, &call.result) {
            let place = SecretPlace::Result(call.invoked, call.site.unwrap_or(self.span()));
            result = self.marked(result, place, mark, &call.result);
        }
        result
    }

    fn named_call(&mut self, call: &LibraryCall, name: &str, runs: Value) -> Value {
        let (world, invoked) = (self.world, call.invoked);
        let profile = world.profile(invoked.class, invoked.from);
        let (flows, basis) = self.summary(call, name, &profile);
        self.note.what = What::Library(invoked, basis);
        self.construct(call, &flows, basis, &profile);
        let (mut hooks, mut times) = (None, None);
        if world.counts_guards {
            let found = hooks.insert(self.run_hooks(call, &flows));
            match flows.iter().any(|it| it.writes()) {
                true => times = self.level(call),
                false => self.count_guards(call),
            }
            self.load_classes(call, &flows);
            times = self.join([times, found.answers]);
        }
        let is_open = !(profile.is_container || profile.is_throwable || profile.is_any);
        let (mut answered, mut pending) = (None, None);
        if basis == Basis::Default {
            self.share_singleton(call);
            pending = self.throw_on(call);
        } else if is_open && call.made.is_none() {
            answered = self.ask_subclass(call);
        }
        self.mark_views(call, &flows);
        self.install_handlers(call);
        let apply = |b: &mut Self| match times {
            Some(_) => b.repeatedly(times, |b| b.apply(call, name, &flows, basis, runs)),
            None => b.apply(call, name, &flows, basis, runs),
        };
        let value = if profile.is_lazy {
            let thrown = self.var();
            let handler = std::mem::replace(&mut self.handler, thrown);
            let value = apply(self);
            self.handler = handler;
            self.defer(call, thrown, value);
            value
        } else {
            self.throw_pending(call);
            apply(self)
        };
        let (holder, slot) = (
            self.objects_among(pending.and(value), Set::Groups(group::LIBRARY)),
            self.slot(Place::Pending),
        );
        self.store_slot(holder, slot, pending);
        hooks.iter().for_each(|it| self.keep_hooks(call, it, value));
        self.join([value, answered])
    }

    /// The flows of a call: those of the policy, of a shipped summary, or the default.
    fn summary(&self, call: &LibraryCall, name: &str, profile: &Profile) -> (Vec<&'w Flow>, Basis) {
        let (library, arity) = (self.world.library, call.arguments.len());
        if let Some(flows) = self.world.rules.summary(call.invoked) {
            return (flows.iter().collect(), Basis::Certain);
        }
        match library.find(profile, name, arity, |index, ty| self.fits(call, index, ty)) {
            Some(flows) => (flows, Basis::Summary),
            None if name == "<init>" && arity == 0 => (Vec::new(), Basis::Default),
            None => (library.default.iter().collect(), Basis::Default),
        }
    }

    /// Makes the object of a `new`, of the kind that its summary calls for.
    fn construct(&mut self, call: &LibraryCall, flows: &[&Flow], basis: Basis, profile: &Profile) {
        let object = call.receiver.as_ref().and_then(|it| it.value);
        let Some((class, object)) = call.made.zip(object) else { return };
        // A wrapper is what it wraps, and a file is no more than the way out.
        let is_other =
            |it: &&Flow| matches!(it.source, Source::Outlet(_)) || it.is_alias(call, self);
        let kind = match basis {
            _ if self.world.is_own(class) || profile.is_value => return,
            _ if profile.is_throwable => Kind::Throwable { class, is_exact: true },
            Basis::Summary if flows.iter().any(is_other) => return,
            Basis::Summary if profile.is_summarised || class == self.world.object => Kind::Plain,
            _ => Kind::Opaque,
        };
        self.make_in(object, kind, None);
    }

    fn apply(
        &mut self,
        call: &LibraryCall,
        name: &str,
        flows: &[&Flow],
        basis: Basis,
        runs: Value,
    ) -> Value {
        let Defaults { labelling, getters } = &self.world.library.frameworks.defaults;
        let is_getter = getters.iter().any(|start| name.starts_with(start));
        let looks_up = basis != Basis::Summary
            && name != "<init>"
            && !labelling.iter().any(|start| name.starts_with(start));
        let keys = call.arguments.iter().take(if is_getter { usize::MAX } else { 1 });
        let mut application = Application::new(self, call, flows, runs);
        for flow in flows {
            let basis = if flow.is_certain { Basis::Certain } else { basis };
            application.b.note.what = What::Library(call.invoked, basis);
            application.follow(flow, basis);
        }
        let may_throw = flows.iter().any(|it| matches!(it.target, Some(Target::Exception(_))));
        let left = (basis == Basis::Summary).then(|| application.unsummarised(may_throw)).flatten();
        application.results.extend(left.map(|it| Held::taint(Some(it))));
        // What a library makes of a key alone, or takes from a collection of them, names the same secret.
        if basis == Basis::Default && (call.receiver.is_none() || call.arguments.is_empty()) {
            let operands =
                application.b.join(call.receiver.iter().chain(&call.arguments).map(|it| it.value));
            let items = application.b.load(operands, Part::Item);
            let key = application.b.taint([operands, items], Transfer::Key);
            application.results.extend(key.map(|it| Held {
                is_copy: true,
                is_looked_up: true,
                ..Held::taint(Some(it))
            }));
        }
        if looks_up {
            let key = application.b.join(keys.map(|it| it.value));
            let found = application.lookup(key, &call.result, is_getter);
            application.results.push(Held::taint(found));
        }
        let (field, map) = (call.receiver.as_ref().and_then(|it| it.value), application.field_map);
        let value = application.finish();
        self.reflected.extend(map.and(value).map(|_| Reflected { field, value, map }));
        value
    }

    /// What a callback throws may come out of the call that gets it, or of a later one on the receiver
    /// or the result.
    fn throw_on(&mut self, call: &LibraryCall) -> Value {
        let operands = call.receiver.iter().chain(&call.arguments);
        let operands = operands.filter(|it| self.shape(&it.ty) != Shape::Value);
        let operands = self.join(operands.map(|it| it.value).collect::<Vec<_>>());
        let holders = self.through(operands, Filter::All, Transfer::Nothing);
        let thrown = self.load(holders, Place::Pending);
        self.copy(self.handler, thrown);
        if let Some(receiver) = call.receiver.as_ref().filter(|_| !call.arguments.is_empty()) {
            let holder = self.through(thrown.and(receiver.value), Filter::All, Transfer::Nothing);
            let slot = self.slot(Place::Pending);
            self.store_slot(holder, slot, thrown);
        }
        thrown
    }

    /// A collection of any type may be a sorted one, whose comparator throws where it is used.
    fn throw_pending(&mut self, call: &LibraryCall) {
        for operand in call.receiver.iter().chain(&call.arguments) {
            if let Shape::Library(class) = self.shape(&operand.ty)
                && self.world.profile(class, call.invoked.from).is_container
            {
                let holder = self.through(operand.value, Filter::All, Transfer::Nothing);
                self.load_into(self.handler, holder, Place::Pending);
            }
        }
    }

    /// A lazy object's functions run, and so throw, at any later use of it or of what is made of it.
    fn defer(&mut self, call: &LibraryCall, thrown: Var, result: Value) {
        let is_lazy = |b: &Self, ty: &Type| match b.shape(ty) {
            Shape::Library(class) => b.world.profile(class, call.invoked.from).is_lazy,
            _ => false,
        };
        let operands =
            call.receiver.iter().chain(&call.arguments).filter(|it| is_lazy(self, &it.ty));
        let operands: Vec<_> = operands.map(|it| it.value).collect();
        let operands = self.join(operands);
        let holders = self.through(operands, Filter::All, Transfer::Nothing);
        self.load_into(thrown, holders, Place::Pending);
        self.copy(self.handler, Some(thrown));
        let made = call.receiver.as_ref().filter(|_| call.made.is_some());
        let (result, is_passed_on) =
            made.map_or((result, is_lazy(self, &call.result)), |it| (it.value, true));
        if is_passed_on {
            let (holder, slot) =
                (self.through(result, Filter::All, Transfer::Nothing), self.slot(Place::Pending));
            self.store_slot(holder, slot, Some(thrown));
        }
        // How far they run depends on how the use ends.
        if self.world.counts_guards {
            let end =
                if is_passed_on { self.load(result, Part::Size) } else { self.computed([result]) };
            self.store(operands, Part::Size, end);
        }
    }

    /// The library's code may hand its arguments to the methods that the receiver's class overrides, and
    /// make its result or its exception of theirs.
    fn ask_subclass(&mut self, call: &LibraryCall) -> Value {
        let (class, method) = (call.invoked.class, self.table.method(call.invoked.method));
        let is_extended = self.world.is_own(class) || !self.table.subclasses(class).is_empty();
        let is_template = self.table.class(method.owner).kind == ClassKind::Class
            || !(method.is_abstract || method.is_made_up());
        let receiver = call.receiver.as_ref().filter(|_| is_extended && is_template)?;
        let given = self.computed(call.arguments.iter().map(|it| it.value));
        let library = Filter::NotIn(self.set(Set::Groups(group::LIBRARY)));
        let own = self.through(receiver.value, library, Transfer::Nothing);
        let told = self.when(given, own);
        self.ask(Query::Notify, told, &[given]);
        self.ask(Query::Overrides, own.filter(|_| method.owner != self.world.object), &[given])
    }

    /// A summary lets a collection stand for its views and its entries, and a map be the base of its copies.
    fn mark_views(&mut self, call: &LibraryCall, flows: &[&Flow]) {
        let is_container = |b: &Self, ty: &Type| {
            ty.class_id().is_some_and(|it| b.world.profile(it, call.invoked.from).is_container)
        };
        let gives_view = self.table.signature(call.invoked.method).result.class_id().is_some();
        for flow in flows {
            let is_view = match flow.target {
                Some(Target::Result) => gives_view,
                Some(Target::Part(Source::Result, Part::Item)) => flow.source == Source::This,
                Some(Target::Part(_, part)) => part == Part::Base,
                _ => false,
            };
            let operands: Vec<_> = match flow.source {
                _ if !is_view => continue,
                Source::This => call.receiver.iter().collect(),
                Source::Argument(index) => call.arguments.get(index).into_iter().collect(),
                Source::Arguments(_) | Source::All => {
                    call.receiver.iter().chain(&call.arguments).collect()
                }
                _ => continue,
            };
            for operand in operands {
                let is_extended = |it| !self.table.subclasses(it).is_empty();
                if is_container(self, &operand.ty) && operand.ty.class_id().is_some_and(is_extended)
                {
                    let library = Filter::NotIn(self.set(Set::Groups(group::LIBRARY)));
                    let (own, slot) = (
                        self.through(operand.value, library, Transfer::Nothing),
                        self.slot(Place::Viewed),
                    );
                    self.store_slot(own, slot, own);
                }
            }
        }
    }

    /// What a call leaves in the object of a library's static field is there for each later read.
    fn share_singleton(&mut self, call: &LibraryCall) {
        let receiver = call.receiver.as_ref().and_then(|it| it.value);
        if let Some(&field) = receiver.and_then(|it| self.singletons.get(&it)) {
            let (statics, slot) = (self.statics(), self.slot(Place::Field(field)));
            self.store_slot(statics, slot, receiver);
        }
    }

    /// Reads a field that no source declares, of an object or else a static one.
    pub fn library_field(&mut self, id: FieldId, object: Option<Value>, ty: &Type) -> Value {
        let (world, field) = (self.world, self.table.field(id));
        let holder = object.unwrap_or_else(|| self.statics());
        let mut values = vec![self.field(holder, id)];

        // Only the name of a library's constant shows, as in `HttpHeaders.AUTHORIZATION`.
        if let Some(mark) = world.rules.key(&field.name).filter(|_| object.is_none()) {
            values.push(self.secret(SecretPlace::Key(field.name.clone(), self.span()), mark));
        }
        let (profile, name) = (world.profile(field.owner, self.here()), format!(".{}", field.name));
        let flows = world.library.find(&profile, &name, 0, |_, _| None);
        if let Some(object) = object {
            let named = flows.iter().flatten().find_map(|flow| match flow.source {
                Source::Part(_, part) => Some(part),
                _ => None,
            });
            let held = match named {
                Some(part) => self.load(object, part),
                None => self.part(object, Part::Item),
            };
            values.push(self.coerce(held, &Type::Unknown, ty));
            // An exception's field may be what its constructor was given.
            if profile.is_throwable {
                let given = [Part::Message, Part::Cause].map(|it| self.load(object, it));
                let given = self.join(given);
                values.push(self.coerce(given, &Type::Unknown, ty));
            }
        }
        for flow in flows.iter().flatten() {
            if let Source::Part(holder, part) = &flow.source
                && let Source::Static(name) = &**holder
            {
                let statics = self.statics();
                let holder = self.load(statics, Place::State(name.as_str().into()));
                values.push(self.load(holder, *part));
            }
        }
        let outlet = flows.iter().flatten().find_map(|flow| match flow.source {
            Source::Outlet(kind) => Some(kind),
            _ => None,
        });
        values.push(match outlet {
            Some(kind) => self.shared(Set::Only(Kind::Outlet(kind))),
            None if self.shape(ty) == Shape::Value => None,
            None => {
                let made = self.make(Kind::Opaque);
                let holder = object.flatten().filter(|_| flows.is_none());
                self.store(holder, Part::Item, made);
                // It may be where a collection keeps its content.
                if profile.is_container && holder.is_some() {
                    let content = self.parts(made);
                    self.store(holder, Part::Item, content);
                }
                made
            }
        });
        let value = self.join(values);
        self.singletons.extend(value.filter(|_| object.is_none()).map(|it| (it, id)));
        self.consoles.extend(value.filter(|_| outlet == Some(Some(SinkKind::Logs))));
        value
    }
}

impl LibraryCall {
    pub(super) fn is_of_project(&self, b: &Builder) -> bool {
        self.made.is_some_and(|class| b.world.is_own(class))
    }
}

impl Flow {
    fn writes(&self) -> bool {
        match self.target {
            Some(Target::Sink(kind)) => kind != SinkKind::Exceptions,
            _ => matches!(self.target, Some(Target::Write(_))),
        }
    }

    /// Whether it makes the new object one with an argument that surely has objects.
    fn is_alias(&self, call: &LibraryCall, b: &Builder) -> bool {
        let is_stream =
            |it: &Argument| matches!(b.shape(&it.ty), Shape::Library(_) | Shape::Project(_));
        self.target == Some(Target::This)
            && matches!(&self.source, Source::Function(Function::Objects, _))
            && call.arguments.first().is_some_and(|it| it.value.is_some() && is_stream(it))
    }
}
