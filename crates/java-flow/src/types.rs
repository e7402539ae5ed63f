//! What static types say of values: which have no objects, which objects pass a cast, and what
//! outside code may supply.

use hushflow_flow::{Filter, Transfer};
use hushflow_java_syntax::ast::ClassKind;
use hushflow_java_types::resolve::{ClassId, Type};

use crate::builder::{Builder, Value};
use crate::symbols::{Kind, Part, Place, Set, group};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// It never changes and has no identity that matters, so it needs no object.
    Value,
    Array,
    Project(ClassId),
    Library(ClassId),
    /// `Object`, or a type that is not known.
    Any,
}

/// Which objects of the project's classes outside code supplies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Supply {
    /// Any that it has got hold of.
    Shared,
    /// Only those that it has made and filled itself.
    Fresh,
}

impl Builder<'_> {
    /// The class whose code is being translated.
    pub fn here(&self) -> ClassId {
        self.owner.as_ref().map_or(self.world.object, |owner| owner.class(self.table))
    }

    pub fn shape(&self, ty: &Type) -> Shape {
        match ty {
            Type::Void | Type::Null | Type::Primitive(_) => Shape::Value,
            Type::Array(_) => Shape::Array,
            Type::Unknown => Shape::Any,
            Type::Class(class, _) if self.world.is_own(*class) => Shape::Project(*class),
            Type::Class(class, _) => match self.world.profile(*class, self.here()) {
                profile if profile.is_value => Shape::Value,
                profile if profile.is_any => Shape::Any,
                _ => Shape::Library(*class),
            },
            _ => self.shape(&self.table.erasure(ty)),
        }
    }

    /// Whether it is an array of values.
    pub fn is_flat(&self, ty: &Type) -> bool {
        ty.element().is_some_and(|it| self.shape(it) == Shape::Value)
    }

    /// Whether one value may have both types, boxed or widened as reflection does.
    pub fn may_meet(&self, a: &Type, b: &Type) -> bool {
        let (table, world) = (self.table, self.world);
        let is_text = |ty| table.is(ty, "java.lang.String");
        match (self.shape(a), self.shape(b)) {
            _ if *a == Type::Null => true,
            (Shape::Any, _) | (_, Shape::Any) | (Shape::Array, Shape::Array) => true,
            (Shape::Value, Shape::Value) => [(a, b), (b, a)]
                .into_iter()
                .all(|(text, other)| !is_text(text) || other.is_reference()),
            (Shape::Project(x), Shape::Project(y)) => {
                let is_interface = |it| table.class(it).kind == ClassKind::Interface;
                let has_twins = |it| !table.namesakes(it).is_empty();
                [x, y].into_iter().any(has_twins)
                    || table.subclasses(x).iter().any(|&it| table.is_subclass(it, y))
                    || (is_interface(x) && is_interface(y))
            }
            (Shape::Project(own), Shape::Library(other))
            | (Shape::Library(other), Shape::Project(own)) => {
                let may_be = |&it: &ClassId| table.is_opaque(it) || table.is_subclass(it, other);
                table.subclasses(own).iter().any(may_be)
            }
            (Shape::Value, Shape::Library(class)) | (Shape::Library(class), Shape::Value) => {
                table.is_opaque(class)
                    || world.profile(class, self.here()).has_values
                    || table.is_subtype(a, b)
                    || table.is_subtype(b, a)
            }
            (Shape::Library(_), Shape::Library(_)) => true,
            (Shape::Array, _) | (_, Shape::Array) => {
                table.is_subtype(a, b) || table.is_subtype(b, a)
            }
            (Shape::Value, Shape::Project(_)) | (Shape::Project(_), Shape::Value) => false,
        }
    }

    /// What a library passes as a parameter of the type, made from a taint.
    pub fn library_value(&mut self, ty: &Type, taint: Value) -> Value {
        if self.shape(ty) == Shape::Value {
            return self.computed([taint]);
        }
        let made = self.as_type(ty, |b| b.make(Kind::Opaque));
        self.store(made, Part::Origin, taint);
        self.coerce(made, &Type::Unknown, ty)
    }

    /// The value of one static type, as one of another. An object of unknown class that gets a
    /// type of the project is one that outside code has made.
    pub fn coerce(&mut self, value: Value, from: &Type, to: &Type) -> Value {
        if value.is_none() || from == to {
            return value;
        }
        match (self.shape(from), self.shape(to)) {
            (Shape::Value, Shape::Value) if from.is_reference() != to.is_reference() => {
                self.computed([value])
            }
            (Shape::Value, _) => value,
            (_, Shape::Any) => self.as_object(value, from),
            (Shape::Any | Shape::Library(_), Shape::Value | Shape::Array) => {
                let value = self.settled(value);
                match self.shape(to) {
                    Shape::Array => {
                        self.expect(value, to);
                        self.narrow(value, to)
                    }
                    _ if to.is_reference() => self.taint([value], Transfer::Same),
                    _ => self.computed([value]),
                }
            }
            (_, Shape::Value) => self.computed([value]),
            (Shape::Project(_), _) if self.table.is_subtype(from, to) => value,
            (_, Shape::Project(_)) => {
                let unseen = self.objects_among(value, Set::Groups(group::UNSEEN));
                let (supplied, held) = (self.outside(to), self.narrow(value, to));
                let supplied = self.when(unseen, supplied);
                let origin = self.load(unseen, Part::Origin);
                if let Shape::Project(class) = self.shape(to)
                    && self.table.class(class).is_abstract
                {
                    let (handler, slot) =
                        (self.load(unseen, Part::Handler), self.slot(Part::Handler));
                    let proxy = self.shared(Set::Only(Kind::Project(class)));
                    self.store_slot(proxy, slot, handler);
                }
                self.join([held, supplied, origin])
            }
            (Shape::Any, _) => {
                self.expect(value, to);
                self.narrow(value, to)
            }
            _ => {
                if self.mentioned(to).iter().any(|it| !self.mentioned(from).contains(it)) {
                    self.expect(value, to);
                }
                if self.table.is_subtype(from, to) { value } else { self.narrow(value, to) }
            }
        }
    }

    /// The value with all of its taint on the reference, for what is computed from that alone.
    pub fn settled(&mut self, value: Value) -> Value {
        let library = self.objects_among(value, Set::Groups(group::LIBRARY));
        let origin = self.load(library, Part::Origin)?;
        self.copy(origin, value);
        Some(origin)
    }

    /// A string or a number among objects. No cast to a class of the project lets its taint through.
    pub fn boxed(&mut self, value: Value) -> Value {
        let made = self.make(Kind::Plain);
        self.store(made, Part::Origin, value);
        made
    }

    fn narrow(&mut self, value: Value, to: &Type) -> Value {
        let class = self.table.erasure(to).class_id();
        self.among(value, class.map_or(Set::Groups(group::LIBRARY), Set::Possibly))
    }

    /// An opaque `List<User>` may hold users that a library or outside code has made.
    pub fn expect(&mut self, value: Value, ty: &Type) {
        let mentioned = self.mentioned(ty);
        if !mentioned.is_empty() {
            let opaque = self.objects_among(value, Set::Groups(group::OPAQUE));
            self.stock(opaque, &mentioned, Supply::Shared);
        }
    }

    pub fn stock(&mut self, holder: Value, classes: &[ClassId], supply: Supply) {
        let slot = self.slot(Part::Item);
        for &class in classes {
            let objects = self.supplied_objects(class, supply);
            self.store_slot(holder, slot, objects);
        }
    }

    /// The project's classes among the type arguments and the element type, at any depth.
    pub fn mentioned(&self, ty: &Type) -> Vec<ClassId> {
        let inner = |ty: &Type| -> Vec<Type> {
            ty.arguments()
                .iter()
                .chain(ty.element())
                .map(|it| it.without_wildcard().clone())
                .collect()
        };
        let (mut found, mut waiting) = (Vec::new(), inner(ty));
        while let Some(next) = waiting.pop() {
            let class = self.table.erasure(&next).class_id().filter(|&it| self.world.is_own(it));
            found.extend(class.filter(|class| !found.contains(class)));
            waiting.extend(inner(&next));
        }
        found
    }

    /// Any public value of the type that outside code could supply.
    pub fn outside(&mut self, ty: &Type) -> Value {
        self.supplied(ty, Supply::Shared)
    }

    /// A collection, a map or an array from outside, whose parts are as their types say.
    fn supplied_container(&mut self, ty: &Type, supply: Supply) -> Value {
        let (table, ty) = (self.table, ty.without_wildcard());
        let view =
            |name| table.view_as(ty, table.library_class(name)).filter(|_| ty.class_id().is_some());
        let (parts, types) = match (ty.element(), view("java.util.Map"), view("java.lang.Iterable"))
        {
            (Some(element), ..) => (&[Part::Item][..], vec![element.clone()]),
            (_, Some(map), _) => (&[Part::Key, Part::Item][..], map.arguments().to_vec()),
            (_, _, Some(all)) => (&[Part::Item][..], all.arguments().to_vec()),
            _ => return None,
        };
        // A class such as `Path` is a collection of itself.
        if types.iter().any(|it| {
            it.class_id().is_some() && it.class_id() == ty.class_id() && ty.arguments().is_empty()
        }) {
            return None;
        }
        let container = self.as_type(ty, |b| b.make(Kind::Supplied));
        for (index, &part) in parts.iter().enumerate() {
            let (value, slot) = (
                self.supplied(types.get(index).unwrap_or(&Type::Unknown), supply),
                self.slot(part),
            );
            self.store_slot(value.and(container), slot, value);
        }
        container
    }

    pub fn supplied(&mut self, ty: &Type, supply: Supply) -> Value {
        let class = match self.shape(ty) {
            Shape::Value => return None,
            Shape::Project(class) => return self.supplied_objects(class, supply),
            Shape::Any => return self.as_type(ty, |b| b.make(Kind::Anything)),
            Shape::Array => return self.supplied_container(ty, supply),
            Shape::Library(class) => class,
        };
        if let Some(container) = self.supplied_container(ty, supply) {
            return Some(container);
        }
        if self.world.profile(class, self.here()).is_function {
            let (made, own) = (self.make(Kind::Function), self.supplied_objects(class, supply));
            return self.join([made, own]);
        }
        let holds_any = ty.arguments().iter().any(|it| self.shape(it) == Shape::Any);
        let object =
            self.as_type(ty, |b| b.make(if holds_any { Kind::Anything } else { Kind::Opaque }));
        self.stock(object, &self.mentioned(ty), supply);
        // A framework wires the project's services together, and no secret comes back in data.
        let own = match self.world.profile(class, self.here()) {
            profile if profile.is_container || self.table.subclasses(class).is_empty() => None,
            profile if profile.is_throwable => self.supplied_objects(class, Supply::Fresh),
            _ => self.supplied_objects(class, supply),
        };
        self.join([object, own])
    }

    fn supplied_objects(&mut self, class: ClassId, supply: Supply) -> Value {
        let statics = self.statics();
        if supply == Supply::Fresh {
            return self.load(statics, Place::Fresh(class));
        }
        let named = self.shared(Set::Named(class));
        let has_others = self.world.by_interface.contains_key(&class)
            || self.world.above_unnamed.contains(&class);
        if !has_others
            || !(self.world.is_own(class) || self.world.profile(class, self.here()).is_function)
        {
            return named;
        }
        let (escaped, filter) = (self.load(statics, Place::Escaped), self.set(Set::Surely(class)));
        let escaped = self.through(escaped, Filter::In(filter), Transfer::Nothing);
        self.join([named, escaped])
    }

    /// A part of a library object. Each part of an opaque one may be any that it holds.
    pub fn part(&mut self, base: Value, part: Part) -> Value {
        let size = self.load(base, Part::Size)?;
        let opaque = self.objects_among(base, Set::Groups(group::OPAQUE));
        self.load_into(size, opaque, Part::Origin);
        if part == Part::Size {
            return Some(size);
        }
        let to = self.var();
        self.depend(to, Some(size));
        self.load_into(to, base, part);
        self.copy(to, opaque);
        if part != Part::Item {
            self.load_into(to, opaque, Part::Item);
        }
        Some(to)
    }

    /// The value with all items, keys and values in it, at any depth.
    pub fn contents(&mut self, value: Value) -> Value {
        let all = value.map(|_| self.var())?;
        self.copy(all, value);
        for part in [Part::Item, Part::Keyed, Part::Key, Part::Base, Part::Size] {
            self.load_into(all, Some(all), part);
        }
        Some(all)
    }

    /// The content of all parts of a library object.
    pub fn parts(&mut self, base: Value) -> Value {
        let to = base.map(|_| self.var())?;
        Part::ALL.into_iter().for_each(|part| self.load_into(to, base, part));
        Some(to)
    }
}
