//! What a framework carries from one of the project's methods to another: an event, a log
//! record, or the call that an aspect advises. `frameworks.toml` names both ends.
//!
//! It waits in the state that summaries call `@name`, either as its taint or as its items.

use hushflow_flow::{Filter, Transfer, Var};
use hushflow_ir::scan::SinkKind;

use hushflow_java_types::resolve::{ClassId, MethodId, Type};

use crate::Owner;
use crate::builder::{Builder, Value};
use crate::library::{Annotated, LibraryCall, Listener};
use crate::symbols::{Job, Part, Place, Query};

use crate::world::World;

const LOGGED: &str = "logged";
const UNCAUGHT: &str = "uncaught";
const ARGUMENTS: &str = "arguments";
const RESULTS: &str = "results";
const FAILURES: &str = "failures";

/// What the project's frameworks may carry.
pub struct Carriers {
    /// The methods whose results are injected, each with the index of its wire.
    pub(super) providers: Vec<(usize, MethodId)>,
    has_aspects: bool,
    has_log_handlers: bool,
    has_last_resorts: bool,
    pub(super) is_reactive: bool,
    /// Whether the project makes the messages of constraints in its own way.
    pub(super) interpolates: bool,
    /// Whether a view may write its whole model.
    pub(super) writes_models: bool,
    /// The helpers that get the fields of all entities.
    pub(super) automatic: Vec<ClassId>,
}

fn state(name: &str) -> Place {
    Place::State(name.into())
}

impl<'w> World<'w> {
    pub(super) fn carriers(&self) -> &Carriers {
        self.carriers.get_or_init(|| {
            let names = &self.library.frameworks;
            let methods = || self.classes.iter().flat_map(|&it| &self.table.class(it).methods);
            let mut providers = Vec::new();
            for (index, wire) in names.wires.iter().enumerate() {
                let provides = |&&id: &&MethodId| {
                    self.has_any(self.on_method(id), &wire.from)
                        || self.implements(self.table.method(id).owner, id, &wire.methods)
                };
                providers.extend(methods().filter(provides).map(|&id| (index, id)));
            }
            Carriers {
                providers,
                is_reactive: self.mentions(&names.validation.reactive_words),
                interpolates: self.mentions(&names.validation.interpolating),
                writes_models: self.mentions(&names.web.serialising),
                automatic: self.automatic_helpers(),
                has_last_resorts: self.mentions(&names.uncaught.words),
                has_aspects: self.mentions(&names.aspects.words),
                has_log_handlers: self.mentions(&names.logs.attaching)
                    || methods()
                        .any(|&id| self.listeners(id).any(|it| it.to.as_deref() == Some(LOGGED))),
            }
        })
    }

    /// Whether the build gives the method code that writes its arguments to a log.
    pub fn is_generated_log(&self, id: MethodId) -> bool {
        let method = self.table.method(id);
        let mut annotations =
            method.decl.iter().flat_map(|it| Annotated::all(&it.annotations, method.owner));
        method.is_abstract
            && annotations.any(|it| it.is_among(&self.library.frameworks.logs.generating))
    }

    pub(super) fn on_method(&self, id: MethodId) -> Vec<Annotated<'w>> {
        self.method_annotations(self.table.method(id).owner, id)
    }

    pub(super) fn has_any(&self, annotations: Vec<Annotated<'w>>, names: &[String]) -> bool {
        let is_named =
            |it: &Annotated| it.is_among(names) || names.iter().any(|name| it.is(self, name));
        self.with_meta(annotations, |_| true).iter().any(is_named)
    }

    fn listeners(&self, id: MethodId) -> impl Iterator<Item = &'w Listener> {
        let method = self.table.method(id);
        let mut annotations = self.on_method(id);
        let parameters = method.decl.iter().flat_map(|it| &it.parameters);
        annotations.extend(parameters.flat_map(|it| Annotated::all(&it.annotations, method.owner)));
        self.library.frameworks.listeners.iter().filter(move |it| {
            self.has_any(annotations.clone(), &it.annotations)
                || self.implements(method.owner, id, &it.methods)
        })
    }
}

impl<'w> Builder<'w> {
    /// The object that summaries call `@name`.
    pub fn named_state(&mut self, name: &str) -> Value {
        self.aside(|b| b.call_static(Job::State(name.into()), &[]))
    }

    pub(super) fn keep(&mut self, place: Place, value: Value) {
        let statics = self.statics();
        self.store(statics, place, value);
    }

    pub(super) fn kept(&mut self, place: Place) -> Value {
        let statics = self.statics();
        self.load(statics, place)
    }

    fn keep_taint(&mut self, name: &str, query: Query, value: Value) {
        let seen = self.aside(|b| b.observe(query, value));
        let seen = self.taint([seen], Transfer::Content);
        self.keep(state(name), seen);
    }

    pub fn tell_log_handlers(&mut self, line: Value) {
        if self.world.carriers().has_log_handlers {
            let line = self.taint([line], Transfer::Content);
            self.keep(state(LOGGED), line);
        }
    }

    /// These exceptions may end their thread.
    pub(super) fn leave_uncaught(&mut self, thrown: Var) {
        if self.world.carriers().has_last_resorts {
            let (text, all) = (
                self.aside(|b| b.observe(Query::Logged, Some(thrown))),
                self.named_state(UNCAUGHT),
            );
            let text = self.taint([text], Transfer::Content);
            self.store(all, Part::Item, text);
        }
    }

    /// A handler of uncaught exceptions may get any of them, whatever library installs it.
    pub fn install_handlers(&mut self, call: &LibraryCall) {
        let (table, words) = (self.table, &self.world.library.frameworks.uncaught.words);
        let has_word = |name: &str| words.first().is_some_and(|it| name.contains(it));
        let is_setter = has_word(&table.method(call.invoked.method).name);
        for argument in &call.arguments {
            if is_setter || argument.ty.class_id().is_some_and(|it| has_word(table.name(it))) {
                let all = self.named_state(UNCAUGHT);
                let thrown = self.load(all, Part::Item);
                self.aside(|b| b.ask(Query::Apply(2), argument.value, &[None, thrown]));
            }
        }
    }

    /// What the method or the lambda listens to. Whether it runs depends on whether there is any.
    pub fn heard(&mut self, id: Option<MethodId>) -> Value {
        let (world, mut values) = (self.world, Vec::new());
        let interface = match &self.owner {
            Some(Owner::Lambda(lambda)) => lambda.0.interface.class_id(),
            _ => None,
        };
        let is_for = |name: &String| {
            let mut above = interface.iter().flat_map(|&it| world.table.ancestors(it));
            above.any(|&it| name.split('.').next() == Some(world.table.simple_name(it)))
        };
        let by_type =
            world.library.frameworks.listeners.iter().filter(|it| it.methods.iter().any(is_for));
        for listener in
            id.into_iter().flat_map(|it| world.listeners(it)).chain(by_type).collect::<Vec<_>>()
        {
            let holder = listener.to.as_ref().and_then(|it| self.kept(state(it)));
            values.extend([self.taint([holder], Transfer::Same), self.load(holder, Part::Item)]);
            values.push(self.load(holder, Part::Keyed));
        }
        let heard = self.join(values);
        if let Some(control) = self.seen_control() {
            self.flow(control, heard, Filter::None, Transfer::Identity);
        }
        heard
    }

    /// What a framework may pass as a parameter, beside what outside code does.
    pub fn carried_argument(&mut self, id: MethodId, index: usize, heard: Value) -> Value {
        let (world, table, method) = (self.world, self.table, self.table.method(id));
        let (ty, contexts) =
            (&table.signature(id).parameters[index], &world.library.frameworks.aspects.contexts);
        if ty.class_id().is_some_and(|it| contexts.iter().any(|name| name == table.simple_name(it)))
        {
            return None;
        }
        let own = method.decl.as_ref()?.parameters.get(index)?;
        let bean =
            self.injected(&own.annotations, method.owner, ty, || match method.is_constructor() {
                true => [world.on_method(id), world.class_annotations(method.owner)].concat(),
                false => world.on_method(id),
            });
        let heard = self.coerce(heard, &Type::Unknown, ty);
        let bound = self.bound(id, index, &own.name);
        self.join([heard, bean, bound])
    }

    /// What a framework looks up for a parameter with this name.
    fn bound(&mut self, id: MethodId, index: usize, name: &str) -> Value {
        let (world, table, mut values) = (self.world, self.table, Vec::new());
        let ty = &table.signature(id).parameters[index];
        let annotations = world.with_meta(world.parameter_annotations(id, index), |_| true);
        for binding in &world.library.frameworks.bindings {
            let is_listed =
                |&it: &ClassId| binding.types.iter().any(|name| name == table.simple_name(it));
            let is_typed = ty.class_id().is_some_and(|it| !world.is_own(it) && is_listed(&it));
            let key = match annotations.iter().find(|it| it.is_among(&binding.annotations)) {
                Some(it) => {
                    let key = it.argument("value").or(it.argument("name"));
                    key.map_or(Some(name.into()), |key| it.spelt(world, key))
                }
                None if is_typed => None,
                None => continue,
            };
            let place = key.map_or(Part::Keyed.into(), |it| Place::Entry(it.to_lowercase().into()));
            let map = self.kept(state(&binding.from));
            values.push(self.map_values(map, place));
        }
        let value = self.join(values);
        self.coerce(value, &Type::Unknown, ty)
    }

    /// Leaves what a method gets, gives and throws where the frameworks find it.
    pub fn offer(&mut self, id: MethodId, arguments: &[Value], result: Value) {
        let (world, thrown) = (self.world, Some(Var::THROWN));
        if world.carriers().providers.iter().any(|it| it.1 == id) {
            self.keep(Place::Provided(id), result);
        }
        for listener in world.listeners(id) {
            if let Some(name) = &listener.results {
                let (holder, all) = (self.named_state(name), self.contents(result));
                self.store(holder, Part::Item, all);
            }
            if let Some(name) = &listener.thrown {
                let holder = self.named_state(name);
                self.store(holder, Part::Item, thrown);
            }
            if listener.writes && world.rules.wants(SinkKind::Logs) {
                let line = self.aside(|b| b.observe(Query::Logged, result));
                self.sink(self.result_sink(SinkKind::Logs, id), None, line);
            }
        }
        self.check_call(id, arguments, result);
        let is_written =
            self.table.method(id).decl.as_ref().is_some_and(|it| it.generated.is_none());
        if world.carriers().has_aspects && is_written {
            let arguments = self.join(arguments.iter().copied());
            self.keep_taint(ARGUMENTS, Query::Reach, arguments);
            self.keep_taint(RESULTS, Query::Reach, result);
            self.keep_taint(FAILURES, Query::Logged, thrown);
        }
    }
}
