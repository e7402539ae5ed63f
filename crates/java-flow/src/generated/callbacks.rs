//! The project's methods that a library can call on an object.

use hushflow_flow::{Filter, Transfer};
use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{ClassId, MethodId, Type};

use crate::builder::{Builder, THIS, Value, parameter};
use crate::symbols::{Job, Kind, Part, Place, Query, Set, group};
use crate::world::{World, is_managed};

/// Those that may override a library's method, other than `Object`'s, and the annotated ones.
pub fn callbacks(world: &World, class: ClassId) -> Vec<MethodId> {
    let table = world.table;
    let above: Vec<_> = world.library_ancestors(class).collect();
    let has_unknown = table.unknown_supertypes(class).any(|it| !world.profile(it, class).is_marker);
    let mut methods = world.instance_methods(class);
    methods.retain(|&id| {
        let (method, count) = (table.method(id), table.signature(id).parameters.len());
        let is_alike = |&other: &MethodId| table.signature(other).parameters.len() == count;
        let is_of = |&it: &ClassId| table.library_methods(it, &method.name).iter().any(is_alike);
        let listens =
            count > 0 && method.decl.as_ref().is_some_and(|it| is_managed(&it.annotations));
        let may_override =
            || method.access >= Access::Protected && (has_unknown || above.iter().any(is_of));
        // The policy may speak of one that outside code implements.
        let runs = method.has_body() || (!has_unknown && above.iter().any(is_of));
        runs && !is_of(&world.object) && (listens || may_override())
    });
    methods
}

/// Those by which the class may answer the code that it inherits: each has a result or may fill an argument.
pub fn overrides(world: &World, class: ClassId) -> Vec<MethodId> {
    let (table, mut methods) = (world.table, callbacks(world, class));
    methods.retain(|&id| {
        let (method, signature) = (table.method(id), table.signature(id));
        let mut annotations = method.decl.iter().flat_map(|it| &it.annotations);
        let is_listed = |it| !table.library_methods(it, &method.name).is_empty();
        let is_override = method.access == Access::Protected
            || annotations.any(|it| it.name.last().is_some_and(|name| &**name == "Override"))
            || world.library_ancestors(class).any(is_listed);
        is_override && (signature.result != Type::Void || !signature.parameters.is_empty())
    });
    methods
}

/// Those that run when an object of the class is used as a function of so many arguments.
pub fn functions(world: &World, class: ClassId, arity: usize) -> Vec<MethodId> {
    let table = world.table;
    let functional = world.library_ancestors(class).filter_map(|it| table.functional_method(it));
    let names: Vec<_> = functional.map(|it| &table.method(it).name).collect();
    let mut methods = callbacks(world, class);
    methods.retain(|&it| table.signature(it).parameters.len() <= arity);
    if methods.iter().any(|&it| names.contains(&&table.method(it).name)) {
        methods.retain(|&it| names.contains(&&table.method(it).name));
    }
    methods
}

impl Builder<'_> {
    /// Runs code of the receiver on objects of the library's, which have the argument's taint. The
    /// library keeps these, the results and the exceptions. Those of a lambda or a local class may also
    /// come out of the call as they are.
    pub(super) fn call_back(&mut self, jobs: Vec<(Job, usize)>, is_local: bool) {
        if jobs.is_empty() {
            return;
        }
        let (outer, kept) = (self.handler, self.var());
        let made = jobs.iter().any(|job| job.1 > 0).then(|| self.make(Kind::Opaque)).flatten();
        let given = self.join([made, self.seen_control().and(parameter(0))]);
        self.copy(kept, made);
        self.handler = self.var();
        let items = self.slot(Part::Item);
        self.repeatedly(parameter(0), |b| {
            for (job, count) in jobs {
                let result = b.call_exact(job, THIS, &vec![given; count]);
                b.copy(kept, result);
                // It may be the place where the library is to put things.
                let holder = b.objects_among(result, Set::Groups(group::LIBRARY));
                b.store_slot(holder, items, parameter(0));
            }
        });
        let thrown = std::mem::replace(&mut self.handler, outer);
        let own = self.through(Some(thrown).filter(|_| is_local), Filter::All, Transfer::Nothing);
        let slot = self.slot(Place::Pending);
        self.store_slot(own.and(THIS), slot, own);
        self.leave_uncaught(thrown);
        // An error also goes on to the caller.
        let errors = self.set(Set::Surely(self.table.library_class("java.lang.Error")));
        self.flow(outer, Some(thrown), Filter::In(errors), Transfer::Nothing);
        let thrown = self.aside(|b| b.observe(Query::Logged, Some(thrown)));
        self.escape(Some(kept), &Type::Unknown);
        self.store(made, Part::Origin, parameter(0));
        self.ask(Query::Notify, Some(kept), &[parameter(0)]);
        self.copy(kept, thrown);
        self.store(THIS, Place::Returned, Some(kept));
    }

    /// What the overrides give or write, when they get the argument's taint.
    pub(super) fn run_overrides(&mut self, class: ClassId) -> Value {
        let (buffer, mut results) = (self.make(Kind::Plain), Vec::new());
        let given = self.join([buffer, parameter(0)]);
        for method in overrides(self.world, class) {
            let given = vec![given; self.table.signature(method).parameters.len()];
            results.push(self.call_own(method, &given));
        }
        let all = self.join(results.into_iter().chain([buffer]));
        self.reach(all)
    }

    /// The code that a collection or a stream of the project inherits runs on its own methods: they
    /// get what summaries store in the receiver, and summaries read what they give.
    pub(super) fn run_container(&mut self, class: ClassId) {
        let (held, mut given) = (self.var(), Vec::new());
        for part in [Part::Item, Part::Keyed, Part::Key] {
            given.push(self.load(THIS, part));
            self.load_into(held, Some(held), part);
        }
        let bases = self.load(THIS, Part::Base);
        given.push(self.map_values(bases, Part::Keyed.into()));
        let given = self.join(given);
        for method in callbacks(self.world, class) {
            let signature = self.table.signature(method);
            let (buffer, mut values) = (self.make(Kind::Plain), Vec::new());
            self.store(buffer, Part::Item, given);
            for ty in &signature.parameters {
                let is_function =
                    ty.class_id().is_some_and(|it| self.world.profile(it, class).is_function);
                values.push(if ty.element().is_some() || is_function {
                    self.join([given, buffer])
                } else {
                    given
                });
            }
            let result = self.aside(|b| b.call_exact(Job::method(method), THIS, &values));
            self.copy(held, result);
            self.copy(held, buffer);
            if !signature.result.is_reference() {
                self.store(THIS, Part::Size, result);
            }
        }
        let size = self.load(Some(held), Part::Size);
        self.store(THIS, Part::Size, size);
        [Part::Item, Part::Key].into_iter().for_each(|part| self.store(THIS, part, Some(held)));
    }
}
