//! A web framework calls a handler, and sends its result.

use hushflow_flow::Transfer;
use hushflow_ir::scan::SinkKind;
use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{ClassId, MethodId, Type};

use super::failures::may_be_caught;
use crate::builder::{Builder, Value};
use crate::library::{Annotated, Argument};
use crate::symbols::{Job, Kind, Mapping, Part, Place, Query, Set};
use crate::types::{Shape, Supply};
use crate::world::{World, is_managed};
use crate::{SecretPlace, What};

/// The states that have what the project's resolvers give, the handlers' models, the principals, and the
/// bodies of responses and requests.
const RESOLVED: &str = "resolved";
const MODEL: &str = "model";
const USERS: &str = "users";
const SENT: &str = "sent";
const RECEIVED: &str = "received";

fn is_handler(world: &World, class: ClassId, id: MethodId) -> bool {
    let (table, web) = (world.table, &world.library.frameworks.web);
    let annotations = world.with_meta(world.method_annotations(class, id), |_| true);
    let is_controller = || {
        let of_class = world.with_meta(world.class_annotations(class), |_| true);
        of_class.iter().any(|it| it.is_among(&web.controllers))
    };
    // The mapping may be on an interface that the build generates.
    let may_inherit = || {
        table.method(id).access >= Access::Protected
            && table.unknown_supertypes(class).any(|it| !world.profile(it, class).is_marker)
            && table.overridden(id).into_iter().all(|it| world.declares(it))
    };
    let may_be_mapped = || annotations.iter().any(|it| it.name().ends_with(&web.mapping));
    annotations.iter().any(|it| it.is_among(&web.handlers))
        || world.implements(class, id, &web.implementations)
        || ((may_be_mapped() || may_inherit()) && is_controller())
}

/// Whether a framework may call it on the way to a handler or back, as it does a filter.
fn takes_part(world: &World, class: ClassId, id: MethodId) -> bool {
    let (table, web) = (world.table, &world.library.frameworks.web);
    let is_called = table.method(id).decl.as_ref().is_some_and(|it| is_managed(&it.annotations))
        || (table.method(id).access >= Access::Protected
            && world.library_ancestors(class).next().is_some());
    let mut types = table.signature(id).parameters.iter().filter_map(Type::class_id);
    (types.any(|it| web.exchanged.iter().any(|name| name == table.simple_name(it))) && is_called)
        || world.method_annotations(class, id).iter().any(|it| it.is_among(&web.controllers))
}

/// The body of a request is no object that was there before. A converter may look up any other parameter.
pub fn supply(world: &World, id: MethodId, index: usize) -> Supply {
    match is_marked(world, id, index, &world.library.frameworks.web.built) {
        true => Supply::Fresh,
        false => Supply::Shared,
    }
}

fn is_marked(world: &World, id: MethodId, index: usize, names: &[String]) -> bool {
    world.parameter_annotations(id, index).iter().any(|it| it.is_among(names))
}

fn is_view(world: &World, class: ClassId) -> bool {
    let names = &world.library.frameworks.web.models;
    names.iter().any(|it| it == world.table.simple_name(class))
        && !world.profile(class, class).is_container
}

impl Builder<'_> {
    /// Runs each method of the class that serves a request on the receiver.
    pub(super) fn serve(&mut self, class: ClassId, receiver: Value) {
        let (world, table) = (self.world, self.table);
        let logins = &world.library.frameworks.web.logins;
        if world
            .library_ancestors(class)
            .any(|it| logins.iter().any(|name| name == table.simple_name(it)))
        {
            let users = self.named_state(USERS);
            self.store(users, Part::Item, receiver);
        }
        let declared = table.class(class).methods.iter().copied();
        let statics = declared.filter(|&it| table.method(it).is_static);
        for id in world.instance_methods(class).into_iter().chain(statics) {
            let decl = table.method(id).decl.as_ref();
            if decl.is_none_or(|it| it.body.is_none() || it.generated.is_some()) {
                continue;
            }
            let is_handler = is_handler(world, class, id);
            if is_handler || takes_part(world, class, id) {
                self.noting(What::Entry(id), |b| {
                    b.aside(|b| b.handle(class, id, receiver, is_handler))
                });
            }
        }
    }

    fn handle(&mut self, class: ClassId, id: MethodId, receiver: Value, is_handler: bool) {
        let (world, table, mut shown) = (self.world, self.table, Vec::new());
        let count = table.signature(id).parameters.len();
        let mut values = Vec::new();
        for index in 0..count {
            let given = [
                self.request_value(class, id, index, &mut shown),
                self.resolved(id, index).filter(|_| is_handler),
            ];
            values.push(self.join(given));
        }
        if is_handler {
            self.bind(id, &mut values);
        }
        let result = match table.method(id).is_static {
            true => self.call_static(Job::method(id), &values),
            false => self.call_exact(Job::method(id), receiver, &values),
        };
        self.note.what = What::Nothing;
        let thrown = Some(self.handler);
        // A future that it gives may fail too.
        let future = self.objects_among(result, Set::Only(Kind::Plain));
        let all = [thrown, self.load(future, Part::Cause), self.load(future, Place::Pending)];
        let all = self.join(all);
        self.fail(all);
        if !is_handler {
            return;
        }
        let result =
            self.declared_as_object(result, &table.signature(id).result, table.method(id).span);
        let body = match self.shape(&table.signature(id).result) {
            Shape::Value => [self.boxed(result), None],
            Shape::Library(class) if is_view(world, class) => [None, None],
            _ => [result, self.load(result, Part::Item)],
        };
        let is_body = |it: &usize| is_marked(world, id, *it, &world.library.frameworks.web.built);
        let received = (0..count).filter(is_body).map(|it| (RECEIVED, values[it]));
        for (name, body) in received.chain(body.map(|it| (SENT, it))).collect::<Vec<_>>() {
            let all = self.named_state(name);
            self.store(all, Part::Item, body);
        }
        if !world.rules.wants(SinkKind::Responses) {
            return;
        }
        // A redirect gets the variables of the request's path that it names.
        let text = table.method(id).decl.as_ref().map_or("", |it| table.sources.text(it.extent));
        let text = text.split_once(&world.library.frameworks.web.redirecting).map_or("", |it| it.1);
        for (index, name) in table.signature(id).names.iter().enumerate() {
            let is_view =
                table.signature(id).result != Type::Void && world.carriers().writes_models;
            if is_view || text.contains(&format!("{{{name}}}")) {
                let mark = world.rules.parameter(id, index);
                shown.push(values[index]);
                shown.extend(mark.map(|it| self.secret(SecretPlace::Parameter(id, index), it)));
            }
        }
        let shown = self.join(shown);
        let (outer, unwritten) = (self.handler, self.var());
        self.handler = unwritten;
        let mut sent =
            vec![self.observe(Query::Mapped(Mapping::Jackson), result), self.reach(shown)];
        self.handler = outer;
        // What a getter throws is wrapped in an exception of the framework's.
        let text = self.aside(|b| b.observe(Query::Logged, Some(unwritten)));
        self.may_quote(world.throwable, false, text);
        self.copy(outer, Some(unwritten));
        let annotations = [world.method_annotations(class, id), world.class_annotations(class)];
        let is_produces = |it: &&Annotated| it.name() == world.library.frameworks.web.produces;
        if let Some(produces) = annotations.iter().flatten().find(is_produces) {
            let types = table.sources.text(produces.annotation.span).to_lowercase();
            if types.split(',').any(|it| !it.contains("json")) {
                sent.push(self.text(result));
            }
        }
        sent.push(self.taint([thrown.filter(|_| world.counts_guards)], Transfer::Identity));
        let sent = self.join(sent);
        self.sink(self.result_sink(SinkKind::Responses, id), None, sent);
    }

    /// What the framework passes as a parameter. If a view may show that, it is added to `shown`.
    fn request_value(
        &mut self,
        served: ClassId,
        id: MethodId,
        index: usize,
        shown: &mut Vec<Value>,
    ) -> Value {
        let (world, table, method) = (self.world, self.table, self.table.method(id));
        let (web, ty) = (&world.library.frameworks.web, &table.signature(id).parameters[index]);
        let is_decoded = is_marked(world, id, index, &web.decoded);
        let is_among =
            |names: &[String], class| names.iter().any(|it| it == table.simple_name(class));
        match self.shape(ty) {
            Shape::Project(class) | Shape::Library(class)
                if world.profile(class, method.owner).is_throwable
                    || may_be_caught(world, id, class) =>
            {
                self.caught(served, id, class)
            }
            Shape::Any | Shape::Library(_) if is_decoded => self.decoded(ty),
            Shape::Library(class) if is_among(&web.models, class) => {
                let (model, all) = (self.decoded(ty), self.named_state(MODEL));
                // A summary says what any other model keeps.
                self.store(all, Part::Base, model.filter(|_| !is_view(world, class)));
                shown.push(model);
                model
            }
            Shape::Library(class) if is_among(&web.bodies, class) => self.response_body(),
            Shape::Project(_) => self.supplied(ty, supply(world, id, index)),
            _ => self.outside(ty),
        }
    }

    /// What the project's own resolvers may pass, if the framework has none for the parameter.
    fn resolved(&mut self, id: MethodId, index: usize) -> Value {
        let (world, ty) = (self.world, &self.table.signature(id).parameters[index]);
        let is_annotated = !world.parameter_annotations(id, index).is_empty();
        let is_open = !is_marked(world, id, index, &world.library.frameworks.web.decoded)
            && (is_annotated || matches!(self.shape(ty), Shape::Project(_)));
        let resolved = is_open.then(|| self.named_state(RESOLVED))?;
        let value = self.load(resolved, Part::Item);
        self.coerce(value, &Type::Unknown, ty)
    }

    /// A library's object that holds none of the project's classes but those that its type names.
    fn decoded(&mut self, ty: &Type) -> Value {
        let object = self.as_type(ty, |b| b.make(Kind::Opaque));
        self.expect(object, ty);
        object
    }

    /// A library that gets a response may write to it.
    pub fn as_response(&mut self, operand: &mut Argument) {
        if self.world.rules.wants(SinkKind::Responses)
            && operand
                .ty
                .class_id()
                .is_some_and(|it| self.world.profile(it, self.here()).is_response)
        {
            let all = [operand.value, self.response_body()];
            operand.value = self.join(all);
        }
    }

    pub(super) fn response_body(&mut self) -> Value {
        self.shared(Set::Only(Kind::Outlet(Some(SinkKind::Responses))))
    }
}
