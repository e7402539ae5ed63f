//! What a mapper that the build generates copies from one object of the project to another.

use hushflow_java_syntax::ast::{ClassKind, ExprKind};
use hushflow_java_types::resolve::{ClassId, MethodId, Type};

use crate::SecretPlace;
use crate::builder::{Builder, Value};
use crate::library::{Annotated, Argument};
use crate::symbols::{Job, Kind, Message, Part, Query, Set};
use crate::types::Shape;
use crate::world::World;
use hushflow_flow::Transfer;

/// Below so many nested objects, all that a property reaches counts as copied.
const DEEPEST: usize = 3;

/// The properties that its annotations name, in lower case, if a mapper does no more than copy by name.
fn renamed(world: &World, mapper: ClassId) -> Option<Vec<String>> {
    let (table, names) = (world.table, &world.library.frameworks.copies);
    let mut annotations = world.class_annotations(mapper);
    annotations.iter().find(|it| it.is(world, &names.mapper))?;
    let mut parameters = Vec::new();
    for id in world.instance_methods(mapper) {
        let decl = table.method(id).decl.as_ref().filter(|it| it.body.is_none())?;
        annotations.extend(Annotated::all(&decl.annotations, mapper));
        parameters.extend(decl.parameters.iter().map(|it| &*it.name));
    }
    let has_statics = world
        .own_ancestors(mapper)
        .flat_map(|it| &table.class(it).methods)
        .any(|&it| table.method(it).is_static);
    let mut found = Vec::new();
    while let Some(next) = annotations.pop() {
        next.is_among(&names.plain).then_some(())?;
        for (key, value) in &next.annotation.arguments {
            match &value.kind {
                ExprKind::ArrayLiteral(_, all) => {
                    for it in all {
                        let ExprKind::Annotation(annotation) = &it.kind else { return None };
                        annotations.push(Annotated { annotation, ..next });
                    }
                }
                _ if **key == *names.source => {
                    let path = next
                        .spelt(world, value)
                        .filter(|it| it != "." && !parameters.contains(&it.as_str()))?;
                    found.extend(path.split('.').take(2).map(str::to_lowercase));
                }
                _ if names.settings.iter().any(|it| **it == **key) => {}
                _ => return None,
            }
        }
    }
    (!has_statics).then_some(found)
}

impl Builder<'_> {
    /// Fills the argument that a mapper is to update.
    pub(super) fn fill_targets(&mut self, id: MethodId, given: &[Argument]) {
        let (world, method) = (self.world, self.table.method(id));
        for (index, parameter) in method.decl.iter().flat_map(|it| &it.parameters).enumerate() {
            let mut annotations = Annotated::all(&parameter.annotations, method.owner);
            if annotations.any(|it| it.name() == world.library.frameworks.copies.target) {
                let others = given.iter().enumerate().filter(|it| it.0 != index);
                let others = self.join(others.map(|it| it.1.value));
                let (copied, fields) = (self.reach(others), self.make(Kind::Plain));
                self.store(fields, Part::Item, copied);
                self.ask(Query::Import, given[index].value, &[fields]);
            }
        }
    }

    /// A mapper runs the constructors and setters of what it makes, and the helpers that it names. This gives what it may add.
    pub(super) fn run_mapper(
        &mut self,
        id: MethodId,
        given: &[Argument],
        copied: Option<Value>,
    ) -> Value {
        let (world, owner) = (self.world, self.table.method(id).owner);
        let annotations = world.class_annotations(owner);
        if annotations.iter().any(|it| it.is(world, &world.library.frameworks.copies.mapper)) {
            let all = self.join(given.iter().map(|it| it.value));
            let copied = copied.unwrap_or_else(|| self.reach(all));
            for class in self.row_classes(&self.table.signature(id).result) {
                self.call_if_secret(Job::Decode(class), copied);
            }
            world.helpers(&annotations).into_iter().for_each(|it| self.run_any_method(it, copied));
            return self.expressions(id, copied);
        }
        None
    }

    /// Java in a mapper's annotation may use the static members that it names, and look up a key.
    fn expressions(&mut self, id: MethodId, given: Value) -> Value {
        let (world, mut values) = (self.world, Vec::new());
        for it in world
            .method_annotations(self.table.method(id).owner, id)
            .into_iter()
            .flat_map(Annotated::nested)
        {
            for code in it
                .values()
                .filter_map(|value| it.spelt(world, value))
                .filter(|it| it.starts_with("java("))
            {
                for name in code.split(|it: char| !it.is_alphanumeric() && it != '_') {
                    values.push(self.use_statics(name, given));
                }
                for key in code.split('"').skip(1).step_by(2) {
                    let mark = world
                        .rules
                        .key(key)
                        .map(|it| self.secret(SecretPlace::Key(key.into(), self.span()), it));
                    values.push(self.taint(mark, Transfer::Lookup));
                }
            }
        }
        self.join(values)
    }

    /// The result of a method that makes one object of another, if it only copies by name.
    pub(super) fn copy_by_name(&mut self, id: MethodId, given: &[Argument]) -> Option<Value> {
        let ([source], result) = (given, &self.table.signature(id).result) else { return None };
        self.bean(&source.ty).zip(self.bean(result))?;
        let renamed = renamed(self.world, self.table.method(id).owner)?;
        let copied = self.copied(source.value, &source.ty, result, &renamed, DEEPEST);
        self.may_quote(self.table.library_class("java.lang.RuntimeException"), false, copied);
        self.escape(source.value, &source.ty);
        let made = self.outside(result);
        Some(self.join([made, copied]))
    }

    /// The project's class of a value or of a collection's elements, if all its properties are known.
    fn bean(&self, ty: &Type) -> Option<ClassId> {
        let all = self.table.view_as(ty, self.table.library_class("java.lang.Iterable"));
        let element = all
            .as_ref()
            .filter(|_| matches!(self.shape(ty), Shape::Library(_)))
            .and_then(|it| it.arguments().first());
        let Type::Class(class, _) = *element.unwrap_or(ty) else { return None };
        let is_plain =
            self.world.library_ancestors(class).all(|it| self.world.profile(it, class).is_marker);
        (self.world.is_own(class) && is_plain && self.table.class(class).kind != ClassKind::Enum)
            .then_some(class)
    }

    /// The taint of the properties that the other type has a field or a parameter for.
    fn copied(
        &mut self,
        value: Value,
        from: &Type,
        to: &Type,
        renamed: &[String],
        depth: usize,
    ) -> Value {
        let (world, table) = (self.world, self.table);
        let Some((source, target)) =
            self.bean(from).zip(self.bean(to)).filter(|it| depth > 0 && it.0 != it.1)
        else {
            return self.reach(value);
        };
        let mut wanted: Vec<(String, &Type)> =
            renamed.iter().map(|it| (it.clone(), &Type::Unknown)).collect();
        wanted.extend(
            world
                .instance_fields(target)
                .map(|it| (table.field(it).name.to_lowercase(), table.field_type(it))),
        );
        // A builder of the class is one of its members.
        let nested =
            world.classes.iter().copied().filter(|&it| table.class(it).outer == Some(target));
        for &id in world.own_ancestors(target).chain(nested).flat_map(|it| &table.class(it).methods)
        {
            let (name, signature) = (table.method(id).name.to_lowercase(), table.signature(id));
            let own = signature.names.iter().map(|it| it.to_lowercase()).zip(&signature.parameters);
            let property =
                ["set", "get", ""].iter().find_map(|it| name.strip_prefix(it)).unwrap_or_default();
            let ty = signature
                .parameters
                .first()
                .or(Some(&signature.result).filter(|_| name.starts_with("get")));
            wanted.extend(own.chain(ty.map(|ty| (property.to_owned(), ty))));
        }
        let items = self.part(value, Part::Item);
        let all = self.join([value, items]);
        let objects = self.among(all, Set::Possibly(source));
        let (mut taints, mut seen) = (vec![objects], Vec::new());
        for (name, ty) in &wanted {
            if seen.contains(&(name, ty)) {
                continue;
            }
            seen.push((name, ty));
            for id in world
                .instance_fields(source)
                .filter(|&it| table.field(it).name.eq_ignore_ascii_case(name))
            {
                let value = self.field(objects, id);
                taints.push(self.copied(value, table.field_type(id), ty, renamed, depth - 1));
            }
            for id in world.instance_methods(source) {
                let (own, signature) = (table.method(id).name.to_lowercase(), table.signature(id));
                if signature.parameters.is_empty()
                    && own.strip_suffix(name).is_some_and(|it| ["get", "is", ""].contains(&it))
                {
                    let value = self.send(Message::Method(id), objects, &[]);
                    taints.push(self.copied(value, &signature.result, ty, renamed, depth - 1));
                }
            }
        }
        self.computed(taints)
    }
}
