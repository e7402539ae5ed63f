//! How each kind of object answers a [`Query`].

use hushflow_flow::{Filter, Transfer};
use hushflow_ir::scan::SinkKind;
use hushflow_java_syntax::ast::{Access, Generator};
use hushflow_java_types::resolve::{ClassId, MethodId, Type};

use super::callbacks::{callbacks, functions, overrides};
use super::outside::is_injected;
use crate::builder::{Builder, Draft, THIS, Value, parameter};
use crate::symbols::{Job, Kind, Mapping, Part, Place, Query, Set, group};
use crate::world::World;
use crate::{Closure, Owner, What};

/// The procedure by which a kind answers, unless that would do nothing.
pub fn job(world: &World, query: Query, kind: &Kind) -> Option<Job> {
    let is_throwable = match kind {
        Kind::Project(class) => world.profile(*class, *class).is_throwable,
        _ => matches!(kind, Kind::Throwable { .. }),
    };
    match query {
        Query::Stir | Query::Notify if is_throwable => return None,
        Query::Stir => {
            return job(world, Query::Give, kind).map(|_| Job::Query(query, kind.clone()));
        }
        _ => {}
    }
    let kind = match (kind, query) {
        (
            Kind::Holder,
            Query::Mapped(Mapping::Jackson | Mapping::Gson | Mapping::Getters) | Query::Export,
        ) => Kind::Plain,
        (Kind::Holder, _) => return None,
        (Kind::Project(class), Query::Compare) if !compares(world, *class).is_empty() => {
            kind.clone()
        }
        (Kind::Project(class), Query::Overrides) if !overrides(world, *class).is_empty() => {
            kind.clone()
        }
        (_, Query::Compare | Query::Overrides) => return None,
        (Kind::Statics | Kind::Outlet(_), _)
        | (
            Kind::Plain | Kind::Supplied | Kind::Function | Kind::Opaque | Kind::Anything,
            Query::Escape | Query::Made,
        ) => {
            return None;
        }
        (Kind::Throwable { .. }, Query::Escape | Query::Equality | Query::Apply(_)) => return None,
        (_, Query::Give) if is_throwable => {
            Kind::Throwable { class: world.throwable, is_exact: false }
        }
        (Kind::Lambda(lambda), Query::Text) if is_text(world, lambda) => kind.clone(),
        (Kind::Lambda(_), Query::Give) => return Some(Job::Query(Query::Notify, kind.clone())),
        (Kind::Lambda(_), Query::Text | Query::Message | Query::Equality | Query::Made) => {
            return None;
        }
        (Kind::Project(class), Query::Message) if !world.profile(*class, *class).is_throwable => {
            return None;
        }
        (Kind::Project(class), Query::Apply(_) | Query::Give | Query::Notify)
            if is_inert(world, *class) =>
        {
            return None;
        }
        (Kind::Throwable { .. }, _) => Kind::Throwable { class: world.throwable, is_exact: false },
        (Kind::Function, Query::Apply(_)) => Kind::Function,
        (Kind::Supplied | Kind::Function, _) => Kind::Plain,
        _ => kind.clone(),
    };
    Some(Job::Query(query, kind))
}

fn is_text(world: &World, lambda: &Closure) -> bool {
    lambda.0.interface.class_id().is_some_and(|it| world.profile(it, lambda.0.within.0).is_text)
}

fn compares(world: &World, class: ClassId) -> Vec<MethodId> {
    ["equals", "compareTo"].map(|name| world.answers(class, name, 1)).concat()
}

/// Whether a library can neither change the class's objects nor call them.
fn is_inert(world: &World, class: ClassId) -> bool {
    world.library_ancestors(class).all(|it| world.profile(it, class).is_marker)
        && callbacks(world, class).is_empty()
}

pub fn answer(world: &World, query: Query, kind: &Kind) -> Draft {
    let arity = match query {
        Query::Mapped(Mapping::Getters | Mapping::Setters) => 1,
        Query::Give | Query::Notify | Query::Compare | Query::Overrides => 1,
        Query::Export | Query::Import | Query::Invoke(_) => 1,
        Query::Apply(arity) => arity,
        _ => 0,
    };
    let mut b = Builder::new(world, None, arity);
    let result = match kind {
        _ if query == Query::Stir => {
            let reached = b.reach(THIS);
            b.give(THIS, reached);
            None
        }
        Kind::Project(class) => b.answer_project(query, *class),
        Kind::Lambda(lambda) => b.answer_lambda(query, lambda),
        _ => b.answer_library(query, kind),
    };
    b.finish(result)
}

/// Outside code hands no secret back under another name, so what such a text shows of a secret
/// place is followed down the calls that get it, and not into the heap.
pub fn any_text(world: &World) -> Draft {
    let mut b = Builder::new(world, None, 0);
    let statics = b.statics();
    let objects = b.load(statics, Place::Fresh(world.object));
    let text = b.aside(|b| b.text(objects));
    let text = b.taint([text], Transfer::Passing);
    b.finish(text)
}

impl Builder<'_> {
    /// What a query makes of a value: its own taint, and what its objects answer.
    pub fn observe(&mut self, query: Query, value: Value) -> Value {
        let times = self.taint([self.seen_control().and(value)], Transfer::Identity);
        let answer = self.repeatedly(times, |b| b.ask(query, value, &[]));
        self.computed([value, answer])
    }

    pub fn text(&mut self, value: Value) -> Value {
        self.observe(Query::Text, value)
    }

    /// That of an exception, with what a library has added since it was made.
    pub fn message(&mut self, exception: Value) -> Value {
        let parts = [self.observe(Query::Message, exception), self.load(exception, Part::Item)];
        self.computed(parts)
    }

    pub fn reach(&mut self, value: Value) -> Value {
        self.observe(Query::Reach, value)
    }

    /// Lets a taint flow into the library objects, the arrays and the callbacks that a value holds.
    /// That holds at all times, so whatever is given the same taint needs no link to the rest.
    pub fn give(&mut self, holder: Value, value: Value) {
        let taint = self.computed([value, self.seen_control()]);
        let holder = self.when(taint, holder);
        self.repeatedly(taint, |b| b.ask(Query::Give, holder, &[taint]));
        self.quietly(|b| b.ask(Query::Compare, holder, &[taint]));
    }

    /// What the project's `equals` and `compareTo` answer, where the objects and those that they hold
    /// meet each other, or a value with this taint.
    pub fn compare(&mut self, objects: Value, taint: Value) -> Value {
        let all = self.through(objects, Filter::All, Transfer::Nothing)?;
        let (holders, held) = (self.objects_among(Some(all), Set::Only(Kind::Plain)), self.var());
        for part in [Part::Item, Part::Keyed, Part::Key] {
            self.load_into(held, holders, part);
        }
        self.flow(all, Some(held), Filter::All, Transfer::Nothing);
        let library = Filter::NotIn(self.set(Set::Groups(group::LIBRARY)));
        let own = self.through(Some(all), library, Transfer::Nothing);
        let other = self.join([Some(all), taint]);
        self.ask(Query::Compare, own, &[other])
    }

    fn run(&mut self, methods: Vec<MethodId>, arguments: &[Value]) -> Value {
        let results: Vec<_> = methods
            .into_iter()
            .map(|method| {
                self.noting(What::Call(method), |b| {
                    b.call_exact(Job::method(method), THIS, arguments)
                })
            })
            .collect();
        self.join(results)
    }

    /// The `toString()` that a class of the project inherits from the library.
    pub fn inherited_text(&mut self, object: Value, class: ClassId) -> Value {
        let (world, profile) = (self.world, self.world.profile(class, class));
        let superclass = self.table.lineage(class).find(|&it| !world.is_own(it));
        match superclass.filter(|&it| it != world.object) {
            _ if profile.is_throwable => self.message(object),
            Some(above) => {
                let fields = self.fields(object.filter(|_| self.table.is_opaque(above)), class);
                let given =
                    self.ask(Query::Overrides, object.filter(|_| !profile.is_container), &[None]);
                let parts = self.parts(object);
                let all = self.join([fields, parts, given]);
                self.text(all)
            }
            None => {
                let hashes = world.answers(class, "hashCode", 0).into_iter();
                let hashes: Vec<_> = hashes
                    .map(|it| {
                        self.noting(What::Call(it), |b| b.call_exact(Job::method(it), object, &[]))
                    })
                    .collect();
                self.computed(hashes)
            }
        }
    }

    /// The declared fields. What a lambda or an inner class captures shows only through its code.
    fn fields(&mut self, object: Value, class: ClassId) -> Value {
        let fields = self.world.instance_fields(class).filter(|_| object.is_some());
        let values: Vec<_> = fields.map(|it| self.field(object, it)).collect();
        self.join(values)
    }

    fn answer_project(&mut self, query: Query, class: ClassId) -> Value {
        let (world, table) = (self.world, self.table);
        let answers = |name, arity| world.answers(class, name, arity);
        let profile = world.profile(class, class);
        let has_parts =
            world.library_ancestors(class).any(|it| !world.profile(it, class).is_marker);
        let this = THIS.filter(|_| has_parts);
        let mut values = match query {
            Query::Text => {
                let written = match answers("toString", 0) {
                    own if own.is_empty() => self.inherited_text(THIS, class),
                    own => self.run(own, &[]),
                };
                // A view has the library's `toString()`, whatever this one hides.
                let viewed = self.load(THIS.filter(|_| profile.is_container), Place::Viewed);
                let shown = if profile.is_text { this } else { viewed };
                let parts = self.parts(shown);
                vec![
                    written,
                    self.text(parts),
                    profile.is_text.then(|| self.spelt_out(class)).flatten(),
                ]
            }
            Query::Message => {
                let own = answers("getMessage", 0);
                let kept = self.part(THIS.filter(|_| own.is_empty()), Part::Message);
                vec![kept, self.run([own, answers("getLocalizedMessage", 0)].concat(), &[])]
            }
            Query::Logged => {
                let mut more = Vec::new();
                if profile.is_throwable {
                    more.extend([
                        self.part(THIS, Part::Cause),
                        self.run(answers("getCause", 0), &[]),
                    ]);
                    more.push(self.message(THIS));
                    more.push(self.run(answers("getStackTrace", 0), &[]));
                    // A logger may leave the trace to the exception itself.
                    let printers = answers("printStackTrace", 1);
                    let buffer = (!printers.is_empty()).then(|| self.make(Kind::Plain)).flatten();
                    self.run(printers, &[buffer]);
                    more.push(buffer);
                } else if profile.is_message {
                    let mut getters = callbacks(world, class);
                    getters.retain(|&it| table.signature(it).parameters.is_empty());
                    more.push(self.run(getters, &[]));
                }
                // A logger reports what a `toString()` throws.
                let thrown = self.var();
                let outer = std::mem::replace(&mut self.handler, thrown);
                let text = self.text(THIS);
                self.handler = outer;
                self.copy(outer, Some(thrown));
                let more = self.join(more.into_iter().chain([Some(thrown)]));
                vec![text, self.observe(Query::Logged, more)]
            }
            Query::Equality => {
                let extends =
                    table.lineage(class).any(|it| !world.is_own(it) && it != world.object);
                let asks = extends && !profile.is_container && answers("hashCode", 0).is_empty();
                let parts =
                    [self.parts(this), self.ask(Query::Overrides, this.filter(|_| asks), &[None])];
                let parts = self.join(parts);
                let inherited = self.observe(Query::Equality, parts);
                vec![
                    self.run(answers("hashCode", 0), &[]),
                    self.run(compares(world, class), &[THIS]),
                    inherited,
                ]
            }
            Query::Mapped(mapping) => return self.map_project(mapping, class),
            Query::Stir => Vec::new(),
            Query::Overrides => vec![self.run_overrides(class)],
            Query::Compare => vec![self.run(compares(world, class), &[parameter(0)])],
            Query::Reach => return self.reach_project(class, this),
            Query::Export | Query::Import | Query::Invoke(_) => {
                return self.reflect_on_project(query, class);
            }
            Query::Give => {
                self.take(this);
                self.ask(Query::Notify, THIS, &[parameter(0)]);
                Vec::new()
            }
            Query::Notify => {
                let jobs = callbacks(world, class).into_iter();
                let jobs = jobs.map(|it| (Job::method(it), table.signature(it).parameters.len()));
                self.call_back(jobs.collect(), !world.is_named(class));
                self.notify_parts(this);
                Vec::new()
            }
            Query::Apply(arity) => {
                let given: Vec<_> = (0..arity).map(parameter).collect();
                let results = functions(world, class, arity).into_iter().map(|method| {
                    let given = self.adapt(&given, table.signature(method).parameters.len());
                    self.run(vec![method], &given)
                });
                let results: Vec<_> = results.collect();
                return self.join(results);
            }
            Query::Escape if world.is_named(class) => {
                self.escape_named(class);
                Vec::new()
            }
            Query::Escape => {
                self.escape_unnamed(Ok(class));
                Vec::new()
            }
            Query::Made => {
                self.made(class);
                Vec::new()
            }
        };
        if matches!(query, Query::Text | Query::Equality) && table.class(class).is_interface() {
            values.extend([self.call_handler(&[], &table.string()), self.projection(class)]);
        }
        self.computed(values)
    }

    /// What the methods of a number, a sequence of characters or a `Formattable` give or write.
    fn spelt_out(&mut self, class: ClassId) -> Value {
        let buffer = self.make(Kind::Plain);
        let mut values = vec![self.load(buffer, Part::Size)];
        for method in callbacks(self.world, class) {
            let given = vec![buffer; self.table.signature(method).parameters.len()];
            values.push(self.run(vec![method], &given));
        }
        self.computed(values)
    }

    /// What the methods by which a class serialises itself give or write.
    fn serialised(&mut self, class: ClassId) -> Value {
        let mut values = Vec::new();
        for hook in self.world.hooks(class, &self.world.library.frameworks.serialisation.writing) {
            let stream = self.make(Kind::Plain);
            let given = vec![stream; self.table.signature(hook).parameters.len()];
            values.extend([stream, self.run(vec![hook], &given)]);
        }
        self.join(values)
    }

    /// A library may read each field, and call `toString()` and the getters.
    fn reach_project(&mut self, class: ClassId, inherits: Value) -> Value {
        let table = self.table;
        let mut getters = self.world.instance_methods(class);
        getters.retain(|&id| {
            let (method, signature) = (table.method(id), table.signature(id));
            method.access == Access::Public
                && method.has_body()
                && signature.parameters.is_empty()
                && signature.result != Type::Void
                && ["get", "is"].iter().any(|prefix| method.name.starts_with(prefix))
        });
        let own = [
            self.fields(THIS, class),
            self.quietly(|b| b.run(getters, &[])),
            self.quietly(|b| b.text(THIS)),
            self.quietly(|b| b.serialised(class)),
        ];
        if !is_inert(self.world, class) && !self.world.profile(class, class).is_throwable {
            self.aside(|b| b.ask(Query::Notify, THIS, &[]));
        }
        let held = [self.load(THIS, Place::Returned), self.parts(inherits)];
        let all = self.join(own.into_iter().chain(held));
        self.reach(all)
    }

    /// Injection fills the receiver's annotated fields, and its `toString()` is a sink.
    fn made(&mut self, class: ClassId) {
        let (world, table) = (self.world, self.table);
        for field in world.instance_fields(class).filter(|&it| is_injected(world, it)) {
            let value = self.outside(table.field_type(field));
            self.store(THIS, Place::Field(field), value);
        }
        let profile = world.profile(class, class);
        if profile.is_container {
            self.run_container(class);
        } else if !profile.is_throwable
            && table
                .lineage(class)
                .any(|it| !world.is_own(it) && world.profile(it, class).is_summarised)
        {
            // The code that it inherits may hand what it holds to its own methods.
            let parts = self.parts(THIS);
            let held = self.aside(|b| b.reach(parts));
            let this = self.when(held, THIS);
            self.ask(Query::Notify, this, &[held]);
        }
        self.run(world.answers(class, "finalize", 0), &[]);
        // A library may call a local class, as outside code may a named one.
        if !world.is_named(class) {
            self.ask(Query::Notify, THIS, &[]);
            self.escape(THIS.filter(|_| world.profile(class, class).is_throwable), &Type::Unknown);
        }
        for id in world.answers(class, "toString", 0) {
            let decl = table.method(id).decl.as_ref().filter(|decl| decl.body.is_some());
            let is_seen = decl.is_some_and(|decl| decl.generated != Some(Generator::LombokBuilder));
            if is_seen && world.rules.wants(SinkKind::ToString) {
                let text = self.run(vec![id], &[]);
                self.sink(self.result_sink(SinkKind::ToString, id), None, text);
            }
        }
    }

    /// The arguments for a function that takes another number of them.
    fn adapt(&mut self, given: &[Value], count: usize) -> Vec<Value> {
        if given.len() == count {
            given.to_vec()
        } else {
            vec![self.join(given.iter().copied()); count]
        }
    }

    fn answer_lambda(&mut self, query: Query, lambda: &Closure) -> Value {
        let (job, count) = (Job::Code(Owner::Lambda(lambda.clone())), lambda.0.parameters.len());
        match query {
            Query::Mapped(mapping) => self.map_lambda(mapping, lambda),
            Query::Text | Query::Logged if is_text(self.world, lambda) => {
                let buffer = self.make(Kind::Plain);
                self.call_exact(job, THIS, &vec![buffer; count]);
                self.load(buffer, Part::Size)
            }
            Query::Logged if lambda.0.result != Type::Void => {
                let supplied = self.call_exact(job, THIS, &[]);
                self.observe(Query::Logged, supplied)
            }
            Query::Reach => {
                self.aside(|b| b.ask(Query::Notify, THIS, &[]));
                let returned = self.load(THIS, Place::Returned);
                self.reach(returned)
            }
            Query::Notify => {
                self.call_back(vec![(job, count)], true);
                None
            }
            Query::Invoke(_) => {
                let given = self.reach(parameter(0));
                self.ask(Query::Notify, THIS, &[given]);
                self.reach(THIS)
            }
            Query::Apply(arity) => {
                let given = self.adapt(&(0..arity).map(parameter).collect::<Vec<_>>(), count);
                self.call_exact(job, THIS, &given)
            }
            Query::Export => {
                for index in 0..lambda.0.captures.len() + usize::from(lambda.0.captures_this) {
                    let captured = self.load(THIS, Place::Capture(index));
                    self.store(parameter(0), Part::Item, captured);
                }
                None
            }
            Query::Escape => {
                self.escape_unnamed(Err(lambda));
                None
            }
            _ => None,
        }
    }

    /// The argument's taint may go to any part of a library object.
    fn take(&mut self, holder: Value) {
        [Part::Item, Part::Size]
            .into_iter()
            .for_each(|part| self.store(holder, part, parameter(0)));
    }

    fn notify_parts(&mut self, holder: Value) {
        let parts = self.parts(holder);
        self.ask(Query::Notify, parts, &[parameter(0)]);
    }

    fn answer_library(&mut self, query: Query, kind: &Kind) -> Value {
        let is_throwable = matches!(kind, Kind::Throwable { .. });
        let is_opaque = matches!(kind, Kind::Opaque | Kind::Anything);
        let any = (*kind == Kind::Anything && matches!(query, Query::Text | Query::Logged))
            .then(|| self.call_static(Job::AnyText, &[]));
        let result = match query {
            Query::Message if is_throwable => self.part(THIS, Part::Message),
            Query::Text if is_throwable => self.message(THIS),
            Query::Give if is_throwable => {
                self.store(THIS, Part::Item, parameter(0));
                None
            }
            Query::Text | Query::Message | Query::Logged => {
                let parts = self.parts(THIS);
                self.observe(if query == Query::Logged { query } else { Query::Text }, parts)
            }
            Query::Equality => {
                let parts = self.parts(THIS);
                self.observe(query, parts)
            }
            Query::Reach => {
                let parts = self.parts(THIS);
                self.reach(parts)
            }
            Query::Give => {
                self.take(THIS);
                self.notify_parts(THIS);
                if *kind == Kind::Plain {
                    let parts = self.parts(THIS);
                    let nested = self.objects_among(parts, Set::Only(Kind::Plain));
                    self.ask(Query::Give, nested, &[parameter(0)]);
                }
                None
            }
            Query::Notify => {
                self.notify_parts(THIS);
                None
            }
            // A function that a summary makes is the identity, and any other is unknown.
            Query::Apply(arity) => {
                let given = self.join((0..arity).map(parameter));
                if *kind == Kind::Function {
                    self.escape(given, &Type::Unknown);
                    self.may_throw([]);
                    let quoted = given.filter(|_| self.world.rules.library_quotes());
                    self.may_quote(self.world.throwable, false, quoted);
                    // What it reads out of an object counts as the text of an object from outside does.
                    let reached = self.reach(given);
                    let reached = self.taint([reached], Transfer::Passing);
                    let (answer, own) =
                        (self.outside(&Type::Unknown), self.computed([THIS, given]));
                    return self.join([answer, own, reached]);
                } else if !is_opaque {
                    let told = self.computed([given]);
                    self.store(THIS, Part::Size, told);
                    self.store(THIS, Part::Item, given);
                    return given;
                }
                let result = self.make(Kind::Opaque);
                let all = self.join([THIS, given, result]);
                let known = self.reach(all);
                self.escape(all, &Type::Unknown);
                let told = self.reach(given);
                self.give(THIS, told);
                self.may_quote(
                    self.world.throwable,
                    false,
                    known.filter(|_| self.world.rules.library_quotes()),
                );
                let known = self.computed([known]);
                self.store(result, Part::Origin, known);
                self.join([result, self.seen_control().and(known)])
            }
            Query::Export | Query::Import | Query::Invoke(_) => self.reflect_on_library(query),
            Query::Mapped(mapping) => self.map_library(mapping, kind),
            Query::Escape | Query::Made | Query::Compare | Query::Stir | Query::Overrides => None,
        };
        self.join([result, any.flatten()])
    }
}
