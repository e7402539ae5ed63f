//! What a library that maps objects does with one: it writes it as JSON, or copies its properties.

use hushflow_flow::{Filter, Transfer};
use hushflow_java_syntax::ast::{Access, ClassKind, Expr, ExprKind};
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};

use super::properties::{Member, property_name};
use crate::builder::{Builder, Draft, THIS, Value, parameter};
use crate::library::Annotated;
use crate::symbols::{Job, Kind, Mapping, Part, Place, Query, Set, group};
use crate::types::{Shape, Supply};
use crate::world::{World, is_managed};
use crate::{Closure, Owner, What};

/// What is written of any object that outside code has made.
pub fn any_mapped(world: &World, mapping: Mapping) -> Draft {
    let mut b = Builder::new(world, None, 0);
    let statics = b.statics();
    let objects = b.load(statics, Place::Fresh(world.object));
    let written = b.aside(|b| b.observe(Query::Mapped(mapping), objects));
    let written = b.taint([written], Transfer::Passing);
    b.finish(written)
}

/// A mapper may call the constructors, factories and setters of the class and of its subclasses, and
/// so on for the classes of their fields.
pub fn decode(world: &World, above: ClassId) -> Draft {
    let (mut b, table) = (Builder::new(world, None, 1), world.table);
    // The text also decides which of them run.
    let decided = b.computed([parameter(0).filter(|_| world.counts_guards)]);
    b.control = b.join([b.control, decided]);
    let text = b.make(Kind::Opaque);
    b.store(text, Part::Origin, parameter(0));
    for &class in table.subclasses(above).iter().filter(|&&it| world.is_named(it)) {
        let made = (!table.class(class).is_abstract).then(|| b.instantiate(class)).flatten();
        let declared = table.class(class).methods.iter().copied();
        let creators =
            declared.filter(|&it| table.method(it).is_static || table.method(it).is_constructor());
        for id in creators.chain(world.instance_methods(class)) {
            let (method, types) = (table.method(id), &table.signature(id).parameters);
            let is_input = method.is_constructor()
                || method.name.starts_with("set")
                || method.decl.as_ref().is_some_and(|it| is_managed(&it.annotations));
            if is_input && method.has_body() && (method.is_constructor() || !types.is_empty()) {
                let given: Vec<_> = types.iter().map(|ty| b.decoded_value(text, ty)).collect();
                match method.is_static {
                    true => b.call_static(Job::method(id), &given),
                    false => b.call_exact(Job::method(id), made, &given),
                };
            }
        }
        for field in world.instance_fields(class) {
            let value = b.decoded_value(text, table.field_type(field));
            b.store(made, Place::Field(field), value);
        }
    }
    b.finish(None)
}

impl<'w> Builder<'w> {
    fn decoded_value(&mut self, text: Value, ty: &Type) -> Value {
        let own = ty.class_id().filter(|&it| self.world.is_own(it));
        for class in self.mentioned(ty).into_iter().chain(own) {
            self.call_static(Job::Decode(class), &[parameter(0)]);
        }
        match own {
            Some(_) => {
                let objects = [self.supplied(ty, Supply::Fresh), parameter(0)];
                self.join(objects)
            }
            None => self.coerce(text, &Type::Unknown, ty),
        }
    }

    pub(super) fn map_project(&mut self, mapping: Mapping, class: ClassId) -> Value {
        let (world, profile) = (self.world, self.world.profile(class, class));
        let above = world.library_ancestors(class).map(|it| world.profile(it, class));
        let above: Vec<_> = above.filter(|it| !it.is_marker).collect();
        let mut written = vec![match mapping {
            Mapping::Jackson => self.write_properties(class),
            Mapping::Gson => self.write_fields(class),
            Mapping::Rejected => return self.rejected_members(class),
            Mapping::Getters | Mapping::Setters => return self.copy_properties(mapping, class),
        }];
        if !above.is_empty() {
            written.push(self.write_parts(mapping));
        }
        if profile.is_throwable {
            written.push(self.observe(Query::Logged, THIS));
        } else if self.table.class(class).kind == ClassKind::Enum
            || above.iter().any(|it| it.has_values)
        {
            written.push(self.text(THIS));
        } else if profile.is_message {
            written.push(self.observe(Query::Logged, THIS));
        }
        for (serialiser, method) in self.serialisers(mapping, class) {
            written.push(self.serialise(serialiser, method, THIS));
        }
        written.push(self.write_registered(class));
        self.computed(written)
    }

    /// What a registered function writes. A library's serialiser may write all that it reaches.
    fn write_registered(&mut self, class: ClassId) -> Value {
        let (statics, all) = (self.statics(), self.var());
        self.world
            .own_ancestors(class)
            .for_each(|it| self.load_into(all, statics, Place::Serialiser(it)));
        let library = self.objects_among(Some(all), Set::Groups(group::LIBRARY));
        let (whole, functions) =
            (self.when(library, THIS), Filter::NotIn(self.set(Set::Groups(group::LIBRARY))));
        let (functions, output) =
            (self.through(Some(all), functions, Transfer::Nothing), self.var());
        self.make_in(output, Kind::Opaque, functions);
        let given = self.ask(Query::Apply(3), functions, &[THIS, Some(output), Some(output)]);
        let all = self.join([whole, given, Some(output)]);
        self.reach(all)
    }

    /// A handler may return a task that gives the response, or one that writes it.
    pub(super) fn map_lambda(&mut self, mapping: Mapping, lambda: &Closure) -> Value {
        let job = Job::Code(Owner::Lambda(lambda.clone()));
        let body = (mapping == Mapping::Jackson).then(|| self.response_body())?;
        let result = self.call_exact(job, THIS, &vec![body; lambda.0.parameters.len()]);
        self.observe(Query::Mapped(mapping), result)
    }

    pub(super) fn map_library(&mut self, mapping: Mapping, kind: &Kind) -> Value {
        let any = match mapping {
            Mapping::Getters => return self.reflect_on_library(Query::Export),
            Mapping::Setters => return self.reflect_on_library(Query::Import),
            _ if *kind == Kind::Anything => self.call_static(Job::AnyMapped(mapping), &[]),
            _ => None,
        };
        let parts = self.write_parts(mapping);
        self.join([parts, any])
    }

    /// The keys of a map are written as text.
    fn write_parts(&mut self, mapping: Mapping) -> Value {
        let (parts, keys) = (self.parts(THIS), self.load(THIS, Part::Key));
        let written = [self.observe(Query::Mapped(mapping), parts), self.text(keys)];
        self.join(written)
    }

    fn write_properties(&mut self, class: ClassId) -> Value {
        let world = self.world;
        let (own, replaces) =
            self.write_custom(&world.unbundled(world.class_annotations(class)), THIS);
        if replaces {
            return own;
        }
        let mut written = vec![own];
        for id in world.instance_methods(class) {
            if world.implements(class, id, &world.library.frameworks.jackson.writers) {
                let output = self.make(Kind::Opaque);
                self.call_own(id, &vec![output; self.table.signature(id).parameters.len()]);
                written.push(self.text(output));
            }
        }
        for property in world.written_by_jackson(class) {
            let value = match property.member {
                Member::Field(id) => self.written_field(id),
                Member::Getter(id) => {
                    let (value, table) = (self.call_own(id, &[]), self.table);
                    self.declared_as_object(
                        value,
                        &table.signature(id).result,
                        table.method(id).span,
                    )
                }
                Member::Input => None,
            };
            let (custom, replaces) = self.write_custom(&property.annotations, value);
            written.push(custom);
            if !replaces {
                written.push(self.observe(Query::Mapped(Mapping::Jackson), value));
            }
        }
        self.join(written)
    }

    fn written_field(&mut self, id: FieldId) -> Value {
        let value = self.field(THIS, id);
        self.declared_as_object(value, self.table.field_type(id), self.table.field(id).span)
    }

    /// What the serialisers that the annotations name make of a value, and whether that is surely all.
    fn write_custom(&mut self, annotations: &[Annotated<'w>], value: Value) -> (Value, bool) {
        let (world, table) = (self.world, self.table);
        let name = &world.library.frameworks.jackson.serialize;
        let named: Vec<_> = annotations.iter().filter(|it| name.ends_with(it.name())).collect();
        let (mut written, mut replaces) =
            (Vec::new(), named.len() == 1 && world.annotations_hold());
        for it in named {
            for (key, argument) in &it.annotation.arguments {
                let ExprKind::ClassLiteral(ty) = &argument.kind else { continue };
                let class = table.resolve_type(ty, it.within, None).class_id();
                let class = class.filter(|&it| world.is_own(it) && &**key == "using");
                let methods = class.map(|it| world.answers(it, "serialize", 3)).unwrap_or_default();
                // A contextual serialiser may choose any other.
                let is_direct =
                    class.is_some_and(|it| world.answers(it, "createContextual", 2).is_empty());
                if methods.is_empty() || !is_direct {
                    written.push(self.reach(value));
                }
                written.extend(
                    class
                        .iter()
                        .flat_map(|&class| methods.iter().map(move |&it| (class, it)))
                        .map(|(class, method)| self.serialise(class, method, value)),
                );
            }
            let is_literal = |it: &Expr| matches!(it.kind, ExprKind::ClassLiteral(_));
            replaces &= it.is(world, name) && it.argument("using").is_some_and(is_literal);
        }
        if annotations.iter().any(|it| it.is_among(&world.library.frameworks.jackson.printing)) {
            written.push(self.text(value));
        }
        // Whether it is null shows all the same.
        written.push(self.taint([value.filter(|_| replaces)], Transfer::Identity));
        (self.join(written), replaces)
    }

    fn write_fields(&mut self, class: ClassId) -> Value {
        let (world, table) = (self.world, self.table);
        let is_adapter = |it: Annotated| it.name() == world.library.frameworks.gson.adapter;
        if world.class_annotations(class).into_iter().any(is_adapter) {
            return self.reach(THIS);
        }
        let mut written = Vec::new();
        let declared = world.own_ancestors(class).flat_map(|it| &table.class(it).fields);
        for &id in declared
            .filter(|&&it| table.field(it).is_static && world.mapper_setup().gson_sees_transient)
        {
            let statics = self.statics();
            let value = self.field(statics, id);
            written.push(self.observe(Query::Mapped(Mapping::Gson), value));
        }
        for id in world.instance_fields(class) {
            let Some(decl) = &table.field(id).decl else { continue };
            if decl.modifiers.is_transient && !world.mapper_setup().gson_sees_transient {
                continue;
            }
            let mut values = vec![self.written_field(id)];
            if table.class(class).kind == ClassKind::Record {
                values.extend(
                    world
                        .answers(class, &decl.name, 0)
                        .into_iter()
                        .map(|it| self.call_own(it, &[])),
                );
            }
            let value = self.join(values);
            written.push(match Annotated::all(&decl.annotations, class).any(is_adapter) {
                true => self.reach(value),
                false => self.observe(Query::Mapped(Mapping::Gson), value),
            });
        }
        self.join(written)
    }

    /// Those of the project that take objects of this class. Any of them may have been registered.
    fn serialisers(&self, mapping: Mapping, class: ClassId) -> Vec<(ClassId, MethodId)> {
        let (world, table, names) = (self.world, self.table, &self.world.library.frameworks);
        let listed = if mapping == Mapping::Gson {
            &names.gson.serialisers
        } else {
            &names.jackson.serialisers
        };
        let takes = |ty: &Type| matches!(self.shape(ty), Shape::Project(above) if table.is_subclass(class, above));
        let mut names: Vec<_> = listed.iter().filter_map(|it| it.rsplit('.').next()).collect();
        names.dedup();
        let mut found = Vec::new();
        for name in names {
            for &serialiser in world.by_method.get(name).into_iter().flatten() {
                let methods = table.methods_named(serialiser, name).into_iter().filter(|&id| {
                    world.declares(id)
                        && world.implements(serialiser, id, listed)
                        && table.signature(id).parameters.iter().any(takes)
                });
                found.extend(methods.map(|it| (serialiser, it)));
            }
        }
        found
    }

    /// What a serialiser returns, and what it gives to the library's objects among its parameters.
    fn serialise(&mut self, serialiser: ClassId, method: MethodId, value: Value) -> Value {
        let types = &self.table.signature(method).parameters;
        let at =
            types.iter().position(|it| matches!(self.shape(it), Shape::Project(_))).unwrap_or(0);
        let output = self.make(Kind::Opaque);
        let values: Vec<_> =
            (0..types.len()).map(|it| if it == at { value } else { output }).collect();
        let receiver = match self.world.is_named(serialiser) {
            true => self.shared(Set::Only(Kind::Project(serialiser))),
            // To register it is to hand it over.
            false => self.outside(&Type::class(serialiser)),
        };
        let result = self
            .noting(What::Call(method), |b| b.call_exact(Job::method(method), receiver, &values));
        let all = self.join([result, output]);
        self.text(all)
    }

    pub(super) fn call_own(&mut self, method: MethodId, arguments: &[Value]) -> Value {
        self.noting(What::Call(method), |b| b.call_exact(Job::method(method), THIS, arguments))
    }

    /// Getters put their results in the map that is the argument, and setters take theirs from it.
    fn copy_properties(&mut self, mapping: Mapping, class: ClassId) -> Value {
        let (world, table, map) = (self.world, self.table, parameter(0));
        let is_record = table.class(class).kind == ClassKind::Record;
        for id in world.instance_methods(class) {
            let (method, signature) = (table.method(id), table.signature(id));
            let is_component =
                is_record && table.class(class).declared_field(&method.name).is_some();
            let prefixes: &[&str] = match mapping {
                Mapping::Setters => &["set"],
                _ if is_component => &[""],
                _ => &["get", "is"],
            };
            let name =
                property_name(&method.name, prefixes).filter(|_| method.access == Access::Public);
            let Some(entry) = name.map(|it| Place::Entry(it.to_lowercase().into())) else {
                continue;
            };
            match (mapping, &signature.parameters[..]) {
                (Mapping::Getters, []) => {
                    let value = self.call_own(id, &[]);
                    [entry, Part::Keyed.into()]
                        .into_iter()
                        .for_each(|it| self.store(map, it, value));
                }
                (Mapping::Setters, [ty]) => {
                    let value = self.map_values(map, entry);
                    // A converter may make text of an object.
                    let text = (self.shape(ty) == Shape::Value).then(|| self.text(value)).flatten();
                    let value = self.join([value, text]);
                    self.call_own(id, &[value]);
                }
                _ => {}
            }
        }
        // A superclass with no source may have properties of any name.
        if table.lineage(class).any(|it| !world.is_own(it) && table.is_opaque(it)) {
            if mapping == Mapping::Getters {
                self.reflect_on_library(Query::Export);
            } else {
                let values = self.map_values(map, Part::Keyed.into());
                self.store(THIS, Part::Item, values);
            }
        }
        None
    }

    /// A new map from the name of each property of the objects to its value.
    pub fn property_map(&mut self, objects: Value) -> Value {
        let (map, taint) = (self.make(Kind::Plain), self.computed([objects]));
        self.store(map, Part::Size, taint);
        self.ask(Query::Mapped(Mapping::Getters), objects, &[map]);
        map
    }

    /// The values of the fields of an object of this type, but for those with these names.
    pub fn fields_except(&mut self, object: Value, ty: &Type, names: &[&str]) -> Value {
        let Shape::Project(above) = self.shape(ty) else {
            let map = self.field_map(object);
            return self.map_values(map, Part::Keyed.into());
        };
        let (world, table) = (self.world, self.table);
        let mut values = vec![self.parts(object)];
        for &class in table.subclasses(above) {
            let holder = self.among(object, Set::Only(Kind::Project(class)));
            let fields =
                world.instance_fields(class).filter(|&it| !names.contains(&&*table.field(it).name));
            values.extend(fields.map(|it| self.field(holder, it)));
        }
        self.join(values)
    }
}
