//! What reflection does with an object: it reads or writes its fields, or calls any of its methods.

use hushflow_java_types::resolve::{ClassId, FieldId, Type};

use crate::builder::{Builder, Draft, THIS, Value, parameter};
use crate::symbols::{Job, Kind, Part, Place, Query, Statics};
use crate::world::World;

fn static_fields<'w>(world: &'w World) -> impl Iterator<Item = FieldId> + 'w {
    let table = world.table;
    let fields = world.classes.iter().flat_map(|&class| &table.class(class).fields).copied();
    fields.filter(|&it| table.field(it).is_static && table.constant(it).is_none())
}

impl Statics {
    pub fn for_object(object: Value) -> Statics {
        if object.is_none() { Statics::All } else { Statics::Quoted }
    }

    fn covers(self, world: &World, name: &str) -> bool {
        let pieces = world.texts().flat_map(|it| it.split('"'));
        let quoted = || pieces.filter(|it| !it.contains([' ', '\n'])).map(String::from).collect();
        self == Statics::All || world.quoted.get_or_init(quoted).contains(name)
    }
}

/// Reflection cannot write a static field that is final.
pub fn set_any_static(world: &World, which: Statics) -> Draft {
    let mut b = Builder::new(world, None, 1);
    let statics = b.statics();
    let is_meant = |&id: &FieldId| {
        let field = world.table.field(id);
        !field.is_final && which.covers(world, &field.name)
    };
    for field in static_fields(world).filter(is_meant) {
        b.store(statics, Place::Field(field), parameter(0));
    }
    b.finish(None)
}

/// Calls these static methods, or else the constructors.
pub fn invoke_any(world: &World, types: Option<&[Type]>, statics: Option<Statics>) -> Draft {
    let (mut b, table, mut results) = (Builder::new(world, None, 1), world.table, Vec::new());
    for &method in world.classes.iter().flat_map(|&class| &table.class(class).methods) {
        let (declared, wanted) = (table.method(method), &table.signature(method).parameters);
        let is_meant = match statics {
            Some(which) => declared.is_static && which.covers(world, &declared.name),
            None => declared.is_constructor(),
        };
        // The constructor of an inner class also takes its outer object and what it captures.
        let has_more = statics.is_none() && world.links(declared.owner).next().is_some();
        let fits = |types: &[Type]| match has_more {
            true => types.len() >= wanted.len(),
            false => {
                types.len() == wanted.len()
                    && types.iter().zip(wanted).all(|(a, c)| b.may_meet(a, c))
            }
        };
        if is_meant && types.is_none_or(fits) {
            let given: Vec<_> = wanted.iter().map(|ty| b.library_value(ty, parameter(0))).collect();
            results.push(if statics.is_none() {
                let made = b.instantiate(declared.owner);
                b.escape(made, &Type::Unknown);
                b.call_exact(Job::method(method), made, &given)
            } else {
                b.call_static(Job::method(method), &given)
            });
        }
    }
    let results = b.join(results);
    let result = b.reach(results);
    b.finish(result)
}

pub fn initialise_any(world: &World) -> Draft {
    let mut b = Builder::new(world, None, 0);
    let control = b.control;
    for &class in &world.classes {
        b.control = control;
        b.initialise(class);
    }
    b.finish(None)
}

/// Each field of the new object may hold any of the bytes.
pub fn revive(world: &World) -> Draft {
    let (mut b, table) = (Builder::new(world, None, 1), world.table);
    let bytes = b.make(Kind::Opaque);
    b.store(bytes, Part::Origin, parameter(0));
    for &class in world.classes.iter().filter(|&&it| !table.class(it).is_abstract) {
        let hooks = world.hooks(class, &world.library.frameworks.serialisation.reading);
        if hooks.is_empty() {
            continue;
        }
        let (made, fields) = (b.instantiate(class), b.make(Kind::Plain));
        b.store(fields, Part::Item, bytes);
        b.ask(Query::Import, made, &[fields]);
        for hook in hooks {
            b.call_exact(
                Job::method(hook),
                made,
                &vec![bytes; table.signature(hook).parameters.len()],
            );
        }
    }
    b.finish(None)
}

/// What any static field may hold.
pub fn any_static(world: &World) -> Draft {
    let mut b = Builder::new(world, None, 0);
    let statics = b.statics();
    let values: Vec<_> = static_fields(world).map(|field| b.field(statics, field)).collect();
    let taint = b.computed(values);
    b.finish(taint)
}

impl Builder<'_> {
    /// Runs a procedure on a taint, and only if that or its being called is secret: outside code does the rest anyway.
    pub fn call_if_secret(&mut self, job: Job, taint: Value) -> Value {
        let (guard, token) = (self.computed([taint, self.seen_control()])?, self.var());
        self.make_in(token, Kind::Plain, Some(guard));
        self.call_exact(job, Some(token), &[Some(guard)])
    }

    /// What the project's static fields and methods of this name give, for arguments with this taint.
    pub(super) fn use_statics(&mut self, name: &str, taint: Value) -> Value {
        let (table, statics, mut values) = (self.table, self.statics(), Vec::new());
        for class in self.world.classes.iter().map(|&it| table.class(it)) {
            let field = class.declared_field(name).filter(|&it| table.field(it).is_static);
            values.extend(field.map(|it| self.field(statics, it)));
            for &id in class.declared_methods(name).iter().filter(|&&it| table.method(it).is_static)
            {
                let given: Vec<_> = table
                    .signature(id)
                    .parameters
                    .iter()
                    .map(|ty| self.library_value(ty, taint))
                    .collect();
                values.push(self.call_static(Job::method(id), &given));
            }
        }
        let all = self.join(values);
        self.reach(all)
    }

    /// A new map from the name of each field of the objects to its value.
    pub fn field_map(&mut self, objects: Value) -> Value {
        let (map, taint) = (self.make(Kind::Plain), self.computed([objects]));
        self.store(map, Part::Size, taint);
        self.ask(Query::Export, objects, &[map]);
        map
    }

    /// The values of a map under no constant key and at this place, and those of its bases.
    pub fn map_values(&mut self, map: Value, place: Place) -> Value {
        let all = map.map(|_| self.var())?;
        self.copy(all, map);
        self.load_into(all, Some(all), Part::Base);
        let values = self.part(Some(all), Part::Item)?;
        self.load_into(values, Some(all), place);
        Some(values)
    }

    pub(super) fn reflect_on_project(&mut self, query: Query, class: ClassId) -> Value {
        let (world, table, given) = (self.world, self.table, parameter(0));
        let Query::Invoke(arity) = query else {
            let links = world.links(class).filter(|_| query == Query::Export);
            for field in world.instance_fields(class).chain(links) {
                let entry = Place::Entry(table.field(field).name.to_lowercase().into());
                if query == Query::Export {
                    let value = self.field(THIS, field);
                    [entry, Part::Keyed.into()]
                        .into_iter()
                        .for_each(|it| self.store(given, it, value));
                } else {
                    let value = self.map_values(given, entry);
                    let value = self.coerce(value, &Type::Unknown, table.field_type(field));
                    self.store(THIS, Place::Field(field), value);
                }
            }
            return None;
        };
        let mut results = Vec::new();
        for method in world.instance_methods(class) {
            let count = table.signature(method).parameters.len();
            if table.method(method).has_body() && arity.is_none_or(|arity| arity == count) {
                results.push(self.call_exact(Job::method(method), THIS, &vec![given; count]));
            }
        }
        let results = self.join(results);
        self.escape(results, &Type::Unknown);
        self.reach(results)
    }

    pub(super) fn reflect_on_library(&mut self, query: Query) -> Value {
        let (given, parts) = (parameter(0), self.parts(THIS));
        match query {
            Query::Export => {
                let made = self.make(Kind::Opaque);
                let all = self.join([parts, made]);
                self.store(given, Part::Item, all);
                None
            }
            _ => {
                let given =
                    if query == Query::Import { self.reach(given) } else { self.text(given) };
                self.give(THIS, given);
                self.reach(THIS)
            }
        }
    }
}
