//! What outside code does: it calls whatever is not private, fills fields, implements interfaces,
//! and keeps the objects that it is given.

use hushflow_flow::{Filter, Transfer};
use hushflow_java_lower::{Operation, Place as Variable, StmtKind, Term, walk};
use hushflow_java_syntax::ast::{Access, ClassKind};
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::arguments;
use crate::builder::{Builder, Draft, THIS, Value};
use crate::library::{Argument, LibraryCall};
use crate::symbols::{Job, Kind, Part, Place, Query, Set, group};
use crate::types::{Shape, Supply};
use crate::world::{World, is_managed};
use crate::{Closure, Invoked, Owner, What};

/// What the project's own code does with its members.
#[derive(Default)]
pub struct Uses {
    called: FxHashSet<MethodId>,
    /// The fields to which it assigns `null`, and those to which it assigns anything else.
    cleared: FxHashSet<FieldId>,
    assigned: FxHashSet<FieldId>,
    /// The classes from which fields lead to a secret field.
    sensitive: FxHashSet<ClassId>,
}

impl Uses {
    pub fn of(world: &World, jobs: &[Job]) -> Uses {
        let codes = jobs.par_iter().filter_map(|job| match job {
            Job::Code(owner) => Some((owner.method(), owner.code(world.codes)?)),
            _ => None,
        });
        let found = codes.fold(Uses::default, |mut uses, (own, code)| {
            walk(&code.body, &mut |statement| match &statement.kind {
                StmtKind::Assign(_, Operation::Call(call)) if Some(call.method) != own => {
                    uses.called.insert(call.method);
                }
                StmtKind::Write(Variable::Field(field, _), value)
                | StmtKind::Put(Variable::Field(field, _), value, _) => {
                    let is_null = matches!(value.term, Term::Null);
                    if is_null { &mut uses.cleared } else { &mut uses.assigned }.insert(*field);
                }
                _ => {}
            });
            uses
        });
        let uses = found.reduce(Uses::default, |mut all, more| {
            all.called.extend(more.called);
            all.cleared.extend(more.cleared);
            all.assigned.extend(more.assigned);
            all
        });
        Uses { sensitive: sensitive(world), ..uses }
    }

    /// Which objects outside code may put in a field, unless the project's own cover them all.
    fn supply(&self, b: &Builder, id: FieldId, is_constructed: bool) -> Option<Supply> {
        let (field, ty) = (b.table.field(id), b.table.field_type(id));
        let mut classes = b.mentioned(ty).into_iter().chain(b.table.erasure(ty).class_id());
        if !is_constructed || !self.assigned.contains(&id) || is_assignable(b.world, id) {
            Some(Supply::Shared)
        } else if field.is_final && !self.cleared.contains(&id) && b.mentioned(ty).is_empty() {
            None
        } else {
            // Deserialisation adds nothing to what the project assigns but secret places.
            classes.any(|it| self.sensitive.contains(&it)).then_some(Supply::Fresh)
        }
    }

    /// A private method that is annotated, or that nothing calls, is there for reflection.
    fn is_entry(&self, world: &World, id: MethodId) -> bool {
        let method = world.table.method(id);
        method.has_body()
            && (method.access != Access::Private
                || !self.called.contains(&id)
                || method.decl.as_ref().is_some_and(|decl| is_managed(&decl.annotations)))
    }
}

/// The classes whose objects, or those of a subclass, have a secret field or may hold one that has.
fn sensitive(world: &World) -> FxHashSet<ClassId> {
    let (b, table) = (Builder::new(world, None, 0), world.table);
    let (mut holders, mut waiting): (FxHashMap<ClassId, Vec<ClassId>>, _) =
        (FxHashMap::default(), Vec::new());
    for &class in &world.classes {
        for field in world.instance_fields(class) {
            let ty = table.field_type(field);
            waiting.extend(world.rules.field(field).map(|_| class));
            let held = b.mentioned(ty).into_iter().chain(ty.class_id());
            held.for_each(|it| holders.entry(it).or_default().push(class));
        }
    }
    let mut found = FxHashSet::default();
    while let Some(class) = waiting.pop() {
        for above in world.own_ancestors(class).filter(|&it| found.insert(it)) {
            waiting.extend(holders.remove(&above).into_iter().flatten());
        }
    }
    found
}

/// Whether outside code can assign the field of an object that it did not make.
pub fn is_assignable(world: &World, id: FieldId) -> bool {
    let field = world.table.field(id);
    !field.is_final && (field.access != Access::Private || is_injected(world, id))
}

pub fn is_injected(world: &World, id: FieldId) -> bool {
    let field = world.table.field(id);
    !field.is_final && field.decl.as_ref().is_some_and(|decl| is_managed(&decl.annotations))
}

pub fn entries(world: &World, uses: &Uses, class: ClassId) -> Draft {
    let (mut b, table) = (Builder::new(world, None, 0), world.table);
    b.control = None;
    b.aside(|b| b.initialise(class));
    let declared = table.class(class);
    for &field in declared.fields.iter().filter(|&&it| table.field(it).is_static) {
        let statics = b.statics();
        if is_assignable(world, field) {
            let value = b.outside(table.field_type(field));
            b.store(statics, Place::Field(field), value);
        }
        if table.field(field).access != Access::Private {
            let value = b.load(statics, Place::Field(field));
            b.escape(value, table.field_type(field));
        }
    }
    let entered = || declared.methods.iter().copied().filter(|&it| uses.is_entry(world, it));
    entered().filter(|&it| table.method(it).is_static).for_each(|it| b.enter(it, None));
    if !world.is_named(class) {
        return b.finish(None);
    }
    let (shared, fresh) = (b.shared(Set::Only(Kind::Project(class))), b.make(Kind::Project(class)));
    let constructors: Vec<_> = entered().filter(|&it| table.method(it).is_constructor()).collect();
    // The shared object adopts what these put in the objects that they make.
    let is_constructed = !constructors.is_empty() || declared.kind == ClassKind::Enum;
    for field in world.instance_fields(class).chain(world.links(class)) {
        let (ty, slot) = (table.field_type(field), b.slot(Place::Field(field)));
        let value = b.supplied(ty, Supply::Fresh);
        b.store_slot(fresh, slot, value);
        if let Some(supply) =
            uses.supply(&b, field, is_constructed).filter(|_| b.shape(ty) != Shape::Value)
        {
            let value = b.supplied(ty, supply);
            b.store_slot(
                shared,
                if is_assignable(world, field) { slot } else { slot.adopted() },
                value,
            );
        }
    }
    if world.library_ancestors(class).any(|it| !world.profile(it, class).is_marker) {
        let (part, slot) = (b.make(Kind::Opaque), b.slot(Part::Item));
        table.supertypes(class).iter().for_each(|above| b.expect(part, above));
        b.store_slot(shared, slot.adopted(), part);
    }
    for &above in table.ancestors(class) {
        let (statics, slot) = (b.statics(), b.slot(Place::Fresh(above)));
        b.store_slot(statics, slot, fresh);
    }
    for constructor in constructors {
        let object = b.instantiate(class);
        for field in world.links(class) {
            let value = b.outside(table.field_type(field));
            b.store(object, Place::Field(field), value);
        }
        b.enter(constructor, object);
        b.escape(object, &Type::class(class));
    }
    b.aside(|b| b.ask(Query::Made, shared, &[]));
    b.escape(shared, &Type::class(class));
    let is_store = world.is_store(class);
    for method in
        world.instance_methods(class).into_iter().filter(|&it| is_store || uses.is_entry(world, it))
    {
        b.enter(method, shared);
    }
    b.serve(class, shared);
    b.check_members(class, shared);
    b.link_rows(class, shared);
    b.finish(None)
}

/// Outside code uses all that it has got hold of.
pub fn escaped(world: &World) -> Draft {
    let mut b = Builder::new(world, None, 0);
    let statics = b.statics();
    let all = b.load(statics, Place::Outside);
    let library = Filter::In(b.set(Set::Groups(group::LIBRARY)));
    let holders = b.through(all, library, Transfer::Nothing);
    let parts = b.parts(holders);
    b.escape(parts, &Type::Unknown);
    b.aside(|b| b.ask(Query::Escape, all, &[]));
    b.finish(None)
}

/// Outside code keeps what the method puts in the argument.
pub fn argument(world: &World, id: MethodId, index: usize) -> Draft {
    let (mut b, ty) = (Builder::new(world, None, 0), &world.table.signature(id).parameters[index]);
    let value = b.outside(ty);
    let made = b.objects_among(value, Set::Groups(group::LIBRARY));
    b.escape(made, ty);
    b.finish(value)
}

/// Outside code implements the method, so its result is public. But where the project has no
/// implementation, that is a library's, and only a repository or a projection keeps its
/// operands out of its answers.
pub fn bodiless(world: &World, id: MethodId) -> Draft {
    let (table, method, signature) =
        (world.table, world.table.method(id), world.table.signature(id));
    let mut b = Builder::new(world, Some(Owner::Method(id)), signature.parameters.len());
    b.note.span = Some(method.span);
    let (invoked, given) = (
        Invoked { method: id, class: method.owner, from: method.owner },
        arguments(signature.parameters.iter().cloned()),
    );
    let is_implemented = world.by_interface.contains_key(&method.owner)
        || table.subclasses(method.owner).iter().any(|&it| !table.class(it).is_abstract);
    let projected = method.is_abstract.then(|| b.projected(id)).flatten();
    let is_public = world.rules.summary(invoked).is_none()
        && method.is_abstract
        && (is_implemented
            || projected.is_some()
            || world.profile(method.owner, method.owner).is_repository);
    let values: Vec<_> = given.iter().map(|it| it.value).collect();
    let proxied = b.call_handler(&values, &signature.result).filter(|_| method.is_abstract);
    let mut stored = Vec::new();
    if method.is_abstract {
        stored.extend([projected, b.call_fragment(id, &given)]);
    }
    if !is_implemented {
        stored.push(b.query(id, &given));
        b.fill_targets(id, &given);
    }
    let result = if is_public {
        given.iter().for_each(|it| b.escape(it.value, &it.ty));
        b.may_throw([]);
        b.quote_url(id, &given);
        for ty in method.decl.iter().flat_map(|decl| &decl.throws) {
            let ty = table.resolve_type(ty, method.owner, Some(id));
            if let Shape::Project(_) = b.shape(&ty) {
                let exception = b.supplied(&ty, Supply::Fresh);
                b.copy(b.handler, exception);
            }
        }
        b.outside(&signature.result)
    } else if world.rules.summary(invoked).is_none()
        && let Some(copy) = b.copy_by_name(id, &given)
    {
        stored.push(b.run_mapper(id, &given, Some(copy)));
        copy
    } else {
        stored.push(b.run_mapper(id, &given, None));
        let receiver = (!method.is_static).then(|| Argument {
            value: THIS,
            ty: Type::class(method.owner),
            text: None,
        });
        let result = signature.result.clone();
        let call = LibraryCall {
            invoked,
            receiver,
            arguments: given,
            result,
            made: None,
            is_super: true,
            site: None,
        };
        b.library_call(&call, None)
    };
    let result = b.join(stored.into_iter().chain([result, proxied]));
    let result = b.returned(id, result);
    b.finish(result)
}

impl Builder<'_> {
    pub fn escape(&mut self, value: Value, ty: &Type) {
        if self.shape(ty) != Shape::Value && !self.is_flat(ty) {
            let (statics, slot) = (self.statics(), self.slot(Place::Outside));
            let objects = self.through(value, Filter::All, Transfer::Nothing);
            self.store_slot(objects.and(statics), slot, objects);
        }
    }

    /// The errors of a remote service's client name the URL.
    fn quote_url(&mut self, id: MethodId, given: &[Argument]) {
        let (world, names) = (self.world, &self.world.library.frameworks.storage);
        if world
            .class_annotations(self.table.method(id).owner)
            .iter()
            .any(|it| it.is_among(&names.remote))
        {
            for (index, argument) in given.iter().enumerate() {
                if world
                    .parameter_annotations(id, index)
                    .iter()
                    .any(|it| it.is_among(&names.locating))
                {
                    let quoted = self.reach(argument.value);
                    self.may_quote(
                        self.table.library_class("java.lang.RuntimeException"),
                        false,
                        quoted,
                    );
                }
            }
        }
    }

    /// The receiver may be a proxy, whose handler gets the arguments in an array.
    pub fn call_handler(&mut self, given: &[Value], result: &Type) -> Value {
        let handler = self.load(THIS, Part::Handler);
        let (method, array) = (self.var(), self.var());
        self.make_in(method, Kind::Opaque, handler);
        self.make_in(array, Kind::Plain, handler);
        given.iter().for_each(|&it| self.store(Some(array), Part::Item, it));
        let answer = self.ask(Query::Apply(3), handler, &[THIS, Some(method), Some(array)]);
        self.coerce(answer, &Type::Unknown, result)
    }

    /// Outside code calls a method, and keeps its result.
    pub(super) fn enter(&mut self, id: MethodId, receiver: Value) {
        let signature = self.table.signature(id);
        self.note.what = What::Entry(id);
        let values =
            signature.parameters.iter().enumerate().map(|(index, ty)| match self.shape(ty) {
                Shape::Value | Shape::Project(_) => {
                    self.supplied(ty, super::handlers::supply(self.world, id, index))
                }
                _ => self.aside(|b| b.call_static(Job::Argument(id, index), &[])),
            });
        let apart: Vec<_> = values.collect();
        // It may pass one array or library object twice.
        let mut values = Vec::new();
        for (ty, &own) in signature.parameters.iter().zip(&apart) {
            let (table, may_alias) =
                (self.table, matches!(self.shape(ty), Shape::Array | Shape::Library(_)));
            let is_alike = |it: &(&Type, _)| may_alias && table.is_subtype(it.0, ty);
            let alike = signature.parameters.iter().zip(&apart).filter(is_alike);
            values.push(self.join(alike.map(|it| *it.1).chain([own])));
        }
        let result = self.aside(|b| {
            let result = match receiver {
                Some(_) => b.call_exact(Job::method(id), receiver, &values),
                None => b.call_static(Job::method(id), &values),
            };
            b.leave_uncaught(b.handler);
            result
        });
        self.escape(result, &signature.result);
        self.note.what = What::Nothing;
    }

    /// The receiver, of a named class, becomes one of the objects that the shared one stands for.
    pub(super) fn escape_named(&mut self, class: ClassId) {
        let (world, table) = (self.world, self.table);
        let shared = self.shared(Set::Only(Kind::Project(class)));
        let fields = world.instance_fields(class).chain(world.links(class));
        let mut places: Vec<_> = fields.map(Place::Field).collect();
        if world.library_ancestors(class).any(|it| !world.profile(it, class).is_marker) {
            places.extend(Part::ALL.map(Place::Part).into_iter().chain([Place::Returned]));
        }
        for place in places {
            let (slot, field) = (self.slot(place.clone()), place.field());
            self.note.what = field.map_or(What::Nothing, What::Field);
            // The slots of single keys are not carried over, so their values count under any key.
            let target = if place == Part::Keyed.into() { self.slot(Part::Item) } else { slot };
            let held = self.load_own(THIS, slot);
            self.store_slot(shared, target.adopted(), held);
            if field.is_none_or(|it| !table.field(it).is_final) {
                let written = self.load_own(shared, slot);
                self.store_slot(THIS, target, written);
            }
            if field.is_none_or(|it| table.field(it).access != Access::Private) {
                self.escape(held, field.map_or(&Type::Unknown, |it| table.field_type(it)));
            }
        }
    }

    /// The receiver is a lambda or of a local class, so only now can outside code call it.
    pub(super) fn escape_unnamed(&mut self, class: Result<ClassId, &Closure>) {
        let (statics, slot) = (self.statics(), self.slot(Place::Escaped));
        self.store_slot(statics, slot, THIS);
        match class {
            Ok(class) => {
                let mut methods = self.world.instance_methods(class);
                methods.retain(|&it| self.table.method(it).access != Access::Private);
                methods.into_iter().for_each(|method| self.enter(method, THIS));
                self.serve(class, THIS);
            }
            Err(lambda) => {
                let values: Vec<_> =
                    lambda.0.parameters.iter().map(|it| self.outside(&it.ty)).collect();
                let job = Job::Code(Owner::Lambda(lambda.clone()));
                let result = self.aside(|b| b.call_exact(job, THIS, &values));
                self.escape(result, &lambda.0.result);
            }
        }
    }
}
