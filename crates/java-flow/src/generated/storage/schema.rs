//! The classes that a database keeps, and the columns that their members stand for.

use std::collections::BTreeSet;

use hushflow_java_syntax::ast::ClassKind;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::sql::{plain, words};
use crate::builder::Builder;
use crate::generated::properties::property_name;
use crate::library::Annotated;
use crate::world::World;

pub struct Schema {
    pub(super) kept: FxHashMap<ClassId, Kept>,
    /// Those of all their columns.
    pub(super) names: FxHashSet<String>,
}

pub(super) struct Kept {
    /// The names that its table may have. The last is its own.
    pub tables: Vec<String>,
    /// Whether it is read from that table alone. Any other class may be the row of any query.
    pub is_entity: bool,
    pub columns: Vec<Column>,
}

#[derive(Clone, Copy)]
pub(super) enum Member {
    Field(FieldId),
    Getter(MethodId),
    /// Of a setter or a constructor.
    Parameter(MethodId, usize),
}

pub(super) struct Column {
    pub member: Member,
    /// Its own, and those that its annotations give it.
    pub names: Vec<String>,
    /// The columns from which it is computed, where `None` is any.
    pub sources: Vec<Option<String>>,
    pub is_key: bool,
    /// The classes whose keys it may hold.
    pub references: Vec<ClassId>,
}

impl<'w> World<'w> {
    pub(super) fn schema(&self) -> &Schema {
        self.schema.get_or_init(|| Builder::new(self, None, 0).schema())
    }

    /// Whether it is a repository whose code a framework makes.
    pub(in crate::generated) fn is_store(&self, class: ClassId) -> bool {
        let (table, names) = (self.table, &self.library.frameworks.storage);
        table.class(class).is_abstract
            && self.profile(class, class).is_repository
            && !self.class_annotations(class).iter().any(|it| it.is_among(&names.remote))
    }

    /// Whether a repository's method writes, as far as its declaration tells with no statement.
    pub(super) fn may_write(&self, id: MethodId) -> bool {
        let (method, names) = (self.table.method(id), &self.library.frameworks.storage);
        names.verbs.iter().any(|it| method.name.starts_with(it))
            || self
                .method_annotations(method.owner, id)
                .iter()
                .any(|it| it.is_among(&names.writing))
    }

    fn column(&self, member: Member, name: &str, annotations: &[Annotated]) -> Column {
        let names = &self.library.frameworks.storage;
        let is_key = annotations.iter().any(|it| it.is_among(&names.keys));
        let mut column = Column {
            member,
            names: vec![plain(name)],
            sources: Vec::new(),
            is_key,
            references: Vec::new(),
        };
        for it in annotations {
            column.sources.extend(it.is_among(&names.expressions).then_some(None));
            for (key, argument) in
                it.annotation.arguments.iter().filter(|_| it.is_among(&names.columns))
            {
                let is_name = ["name", "value"].contains(&&**key);
                match it
                    .spelt(self, argument)
                    .map(|it| words(&it).map(|it| plain(&it)).collect::<Vec<_>>())
                {
                    Some(all) if is_name && all.len() == 1 => column.names.extend(all),
                    Some(all) => column.sources.extend(all.into_iter().map(Some)),
                    None => column.sources.extend(is_name.then_some(None)),
                }
            }
        }
        column
    }
}

impl Builder<'_> {
    /// The project's classes that a value of the type may have rows of. An enum is a mere value.
    pub(in crate::generated) fn row_classes(&self, ty: &Type) -> Vec<ClassId> {
        let own = self.table.erasure(ty).class_id().filter(|&it| self.world.is_own(it));
        let all = own.into_iter().chain(self.mentioned(ty));
        all.filter(|&it| self.table.class(it).kind != ClassKind::Enum).collect()
    }

    pub fn entities(&self) -> Vec<ClassId> {
        let kept = &self.world.schema().kept;
        self.world
            .classes
            .iter()
            .copied()
            .filter(|it| kept.get(it).is_some_and(|it| it.is_entity))
            .collect()
    }

    /// The classes that a repository's supertypes name, and those that its methods give or write.
    pub(super) fn kept_by(&self, repository: ClassId) -> [Vec<ClassId>; 2] {
        let (world, table, mut others) = (self.world, self.table, Vec::new());
        for id in world
            .instance_methods(repository)
            .into_iter()
            .filter(|&it| !table.method(it).has_body())
        {
            let signature = table.signature(id);
            let written = signature.parameters.iter().filter(|_| world.may_write(id));
            others.extend(written.chain([&signature.result]).flat_map(|it| self.row_classes(it)));
        }
        let above = world.own_ancestors(repository).flat_map(|it| table.supertypes(it));
        [above.flat_map(|it| self.mentioned(it)).collect(), others]
    }

    fn schema(&self) -> Schema {
        let (world, table, names) =
            (self.world, self.table, &self.world.library.frameworks.storage);
        let [mut entities, mut others] = [Vec::new(), Vec::new()];
        for &class in &world.classes {
            if world.class_annotations(class).iter().any(|it| it.is_among(&names.entities)) {
                entities.push(class);
            } else if world.is_store(class) {
                let [named, more] = self.kept_by(class);
                entities.extend(named);
                others.extend(more);
            }
        }
        let mut kept = FxHashMap::default();
        for (mut waiting, is_entity) in [(entities, true), (others, false)] {
            while let Some(class) = waiting.pop() {
                if kept.contains_key(&class) || table.class(class).kind == ClassKind::Enum {
                    continue;
                }
                let columns = self.columns(class, &mut waiting);
                kept.insert(class, Kept { tables: self.tables(class), is_entity, columns });
                waiting.extend(table.subclasses(class));
            }
        }
        let columns = kept.values().flat_map(|it| &it.columns);
        let names: FxHashSet<_> = columns.flat_map(|it| it.names.clone()).collect();
        // In a projection, `ownerName` may stand for `owner.name`.
        let fields = kept.keys().flat_map(|&it| world.instance_fields(it));
        let relations = fields.filter(|&it| !self.row_classes(table.field_type(it)).is_empty());
        let relations: BTreeSet<_> = relations.map(|it| plain(&table.field(it).name)).collect();
        for column in kept.values_mut().filter(|it| !it.is_entity).flat_map(|it| &mut it.columns) {
            let mut paths = vec![column.names[0].as_str()];
            while let Some(path) = paths.pop() {
                let rests: Vec<_> = relations
                    .iter()
                    .filter_map(|it| {
                        path.strip_prefix(it.as_str()).filter(|it| it.len() < path.len())
                    })
                    .collect();
                column.sources.extend(
                    rests.iter().filter(|it| names.contains(**it)).map(|it| Some(it.to_string())),
                );
                paths.extend(rests);
            }
        }
        Schema { names, kept }
    }

    fn tables(&self, class: ClassId) -> Vec<String> {
        let (world, names) = (self.world, &self.world.library.frameworks.storage.tables);
        let fields = world.instance_fields(class).flat_map(|it| world.field_annotations(it));
        let annotations: Vec<_> = world
            .class_annotations(class)
            .into_iter()
            .chain(fields)
            .flat_map(Annotated::nested)
            .filter(|it| it.is_among(names))
            .collect();
        // A subclass is kept in the table of a class that has one.
        let above = annotations.iter().map(|it| self.table.simple_name(it.within).to_owned());
        let named = annotations
            .iter()
            .filter_map(|it| it.spelt(world, it.argument("name").or(it.argument("value"))?));
        let named = named.filter_map(|it| words(&it).last());
        let own = plain(self.table.simple_name(class));
        let others = named.chain(above).map(|it| plain(&it)).filter(|it| *it != own);
        others.chain([own.clone()]).collect()
    }

    /// The column of each relation, with the classes that it leads to.
    fn foreign_keys(&self, class: ClassId) -> Vec<(Column, Vec<ClassId>)> {
        let (world, table) = (self.world, self.table);
        let relations =
            world.instance_fields(class).map(|it| (it, self.row_classes(table.field_type(it))));
        let column = |id| {
            let annotations: Vec<_> =
                world.field_annotations(id).into_iter().flat_map(Annotated::nested).collect();
            world.column(Member::Field(id), &format!("{}id", table.field(id).name), &annotations)
        };
        relations.filter(|it| !it.1.is_empty()).map(|(id, classes)| (column(id), classes)).collect()
    }

    /// A member that holds objects of the project is no column, and their classes are added to `held`.
    fn columns(&self, class: ClassId, held: &mut Vec<ClassId>) -> Vec<Column> {
        let (world, table, mut all) = (self.world, self.table, Vec::new());
        let mut add = |member, name: &str, ty: &Type, annotations: &[Annotated]| match self
            .row_classes(ty)
        {
            none if none.is_empty() => all.push(world.column(member, name, annotations)),
            classes => held
                .extend(classes.into_iter().filter(|_| !matches!(member, Member::Parameter(..)))),
        };
        for id in world.instance_fields(class) {
            let field = table.field(id);
            add(Member::Field(id), &field.name, table.field_type(id), &world.field_annotations(id));
        }
        let constructors = table
            .class(class)
            .methods
            .iter()
            .copied()
            .filter(|&it| table.method(it).is_constructor());
        for id in constructors.chain(world.instance_methods(class)) {
            let (method, signature) = (table.method(id), table.signature(id));
            let named = |prefixes| property_name(&method.name, prefixes);
            match (&signature.parameters[..], named(&["get", "is"]), named(&["set"])) {
                ([], Some(name), _) => add(
                    Member::Getter(id),
                    &name,
                    &signature.result,
                    &world.method_annotations(class, id),
                ),
                ([ty], _, Some(name)) => add(Member::Parameter(id, 0), &name, ty, &[]),
                (types, ..) if method.is_constructor() => {
                    for (index, (ty, name)) in types.iter().zip(&signature.names).enumerate() {
                        add(
                            Member::Parameter(id, index),
                            name,
                            ty,
                            &world.parameter_annotations(id, index),
                        );
                    }
                }
                _ => {}
            }
        }
        let foreign = self.foreign_keys(class);
        // The annotations of one member hold for the others of its property.
        let described: Vec<_> =
            all.iter().map(|it| (it.names.clone(), it.sources.clone())).collect();
        for column in &mut all {
            let own = column.names[0].clone();
            let alike = || described.iter().filter(|it| it.0[0] == own);
            column.names = alike().flat_map(|it| it.0.clone()).collect();
            column.names.dedup();
            column.sources = alike().flat_map(|it| it.1.clone()).collect();
            let is_for = |it: &&(Column, _)| {
                (it.0.is_key && column.is_key)
                    || it.0.names.iter().any(|it| column.names.contains(it))
            };
            column.references = foreign.iter().filter(is_for).flat_map(|it| it.1.clone()).collect();
        }
        all
    }
}
