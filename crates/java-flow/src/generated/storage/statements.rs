//! What a statement writes to the columns, and what it gives of them.

use hushflow_flow::Transfer;
use hushflow_java_syntax::ast::ClassKind;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};

use super::schema::Kept;
use super::sql::{CALL, Item, Mentions, Statement, plain, words};
use super::{ASSIGNED, COLUMNS};
use crate::SecretPlace;
use crate::builder::{Builder, Value};
use crate::library::{Annotated, Argument};
use crate::symbols::{Job, Kind, Part, Place, Set};
use crate::types::Shape;

/// Where the placeholders of a statement get their values.
#[derive(Clone, Copy)]
pub(super) enum Parameters<'a> {
    /// A map, by their names.
    Bound(Value),
    /// The arguments of a repository's method.
    Given(MethodId, &'a [Argument]),
}

pub(super) fn named(names: Vec<String>) -> Mentions {
    Mentions { names, is_rough: true, ..Mentions::default() }
}

impl<'w> Builder<'w> {
    /// The taint of the columns. One that no class has may be a secret by its name.
    fn read_columns(&mut self, names: &[String]) -> Value {
        let (all, mut values) = (self.named_state(COLUMNS), Vec::new());
        for name in names {
            values.push(self.read_column(all, Some(&plain(name))));
            let is_known = self.world.schema().names.contains(&plain(name));
            if let Some(mark) =
                self.world.rules.key(name).filter(|_| !is_known && self.note.span.is_some())
            {
                let key = self.secret(SecretPlace::Key(name.as_str().into(), self.span()), mark);
                values.push(self.taint([key], Transfer::Lookup));
            }
        }
        self.join(values)
    }

    /// Whether it may mean a column that goes by another name in the sources.
    fn is_unclear(&self, mentions: &Mentions) -> bool {
        let is_known = |it: &String| self.world.schema().names.contains(&plain(it));
        match mentions.is_rough {
            true => !mentions.names.iter().any(is_known),
            false => !mentions.names.iter().all(is_known),
        }
    }

    /// The values of the placeholders: those that stand alone, and those that are read from an object.
    fn placeholders(&mut self, words: &[String], parameters: Parameters) -> [Value; 2] {
        let (id, given) = match parameters {
            _ if words.is_empty() => return [None, None],
            Parameters::Bound(map) => {
                let values: Vec<_> = words
                    .iter()
                    .map(|it| self.map_values(map, Place::Entry(it.as_str().into())))
                    .collect();
                let values = self.join(values);
                return [self.reach(values), None];
            }
            Parameters::Given(id, given) => (id, given),
        };
        let is_named = |&index: &usize| {
            // A number does not count such a parameter as a `Pageable`.
            let skipped = given[..index]
                .iter()
                .filter(|it| matches!(self.shape(&it.ty), Shape::Library(_)))
                .count();
            let mut numbered: Vec<_> =
                (index - skipped..=index).map(|it| format!("{}", it + 1)).collect();
            numbered.extend([format!("param{}", index + 1), format!("arg{index}")]);
            let own = self.parameter_names(id, index);
            words.iter().any(|it| numbered.contains(it) || own.contains(&plain(it)))
        };
        let mut meant: Vec<_> = (0..given.len()).filter(is_named).collect();
        if meant.is_empty() || words.iter().any(|it| it.is_empty() || it == "0") {
            meant = (0..given.len()).collect();
        }
        let (objects, alone): (Vec<_>, Vec<_>) = meant
            .into_iter()
            .map(|it| &given[it])
            .partition(|it| !self.row_classes(&it.ty).is_empty());
        let (alone, objects) = (
            self.join(alone.iter().map(|it| it.value)),
            self.join(objects.iter().map(|it| it.value)),
        );
        // Each word may be a step on a path of properties, and the last gives a value.
        let (mut objects, mut values) = (self.contents(objects), Vec::new());
        if words.iter().any(|it| it == CALL) {
            values.push(self.reach(objects));
        }
        for word in words {
            let maps = [self.field_map(objects), self.property_map(objects)];
            let maps = self.join(maps.into_iter().filter(|_| objects.is_some()));
            let value = self
                .map_values(maps, Place::Entry(word.strip_prefix("get").unwrap_or(word).into()));
            let inner = self.contents(value);
            values.push(self.computed([inner]));
            objects = self.join([objects, inner]);
        }
        [self.reach(alone), self.join(values)]
    }

    pub(super) fn parameter_names(&self, id: MethodId, index: usize) -> Vec<String> {
        let (world, own) = (self.world, self.table.signature(id).names.get(index));
        let annotations = world.parameter_annotations(id, index).into_iter();
        let aliases = annotations.filter_map(|it| it.spelt(world, it.argument("value")?));
        aliases.chain(own.map(ToString::to_string)).map(|it| plain(&it)).collect()
    }

    /// If the target is unclear, a value that stands `alone` may go to any column of the classes.
    pub(super) fn assign(
        &mut self,
        to: &Mentions,
        value: Value,
        alone: Value,
        classes: &[ClassId],
    ) {
        let maps = [self.named_state(COLUMNS), self.named_state(ASSIGNED)];
        let (maps, value) = (self.join(maps), self.join([value, alone]));
        to.names.iter().for_each(|it| self.write_column(maps, Some(&plain(it)), value));
        let anywhere = match () {
            _ if to.is_all || to.names.is_empty() => value,
            _ if self.is_unclear(to) => alone,
            _ => None,
        };
        let tables = anywhere.and_then(|_| self.tables_of(classes)).or(maps);
        self.write_column(tables, None, anywhere);
    }

    fn execute(&mut self, statement: &Statement, parameters: Parameters, classes: &[ClassId]) {
        for it in &statement.assignments {
            let [alone, read] = self.placeholders(&it.from.parameters, parameters);
            let any = it.from.is_all.then(|| self.any_column(classes)).flatten();
            let values = [read, any, self.read_columns(&it.from.names)];
            let value = self.join(values);
            self.assign(&it.to, value, alone, classes);
        }
    }

    /// The taint of a row of this type, beside what the members of a class get by their names.
    pub(super) fn row(
        &mut self,
        items: &[Item],
        row: &Type,
        parameters: Parameters,
        classes: &[ClassId],
    ) -> Value {
        let (table, mut values) = (self.table, Vec::new());
        let class = row.class_id().filter(|it| self.row_classes(row).contains(it));
        let kept = class.and_then(|it| self.world.schema().kept.get(&it));
        let is_named = class.zip(kept).is_some_and(|(class, kept)| {
            let is_bare = |&id: &MethodId| {
                table.method(id).is_constructor() && table.signature(id).parameters.is_empty()
            };
            kept.is_entity
                || table.class(class).kind == ClassKind::Interface
                || table.class(class).methods.iter().any(is_bare)
        });
        for Item { value, is_plain } in items {
            let has_member = |name: &String| {
                kept.iter().flat_map(|it| &it.columns).any(|it| it.names.contains(&plain(name)))
            };
            if *is_plain && kept.is_some() && (is_named || value.names.iter().all(has_member)) {
                continue;
            }
            let is_any = match value.is_rough && kept.is_some() {
                true => false,
                false => value.is_all || self.is_unclear(value),
            };
            values.extend(self.placeholders(&value.parameters, parameters));
            values.extend([
                self.read_columns(&value.names),
                is_any.then(|| self.any_column(classes)).flatten(),
            ]);
        }
        let value = self.taint(values, Transfer::Content);
        if let Some(class) = class {
            self.aside(|b| b.call_if_secret(Job::Decode(class), value));
        }
        value
    }

    /// The constructor that `select new a.B(…)` names gets the columns, whatever becomes of the rows.
    fn construct_rows(&mut self, text: &str, value: Value) {
        let names: Vec<_> = text.split(|it: char| !it.is_alphanumeric() && it != '_').collect();
        if words(text).any(|it| it == "new") {
            for &class in
                self.world.classes.iter().filter(|&&it| names.contains(&self.table.simple_name(it)))
            {
                if !self.world.schema().kept.get(&class).is_some_and(|it| it.is_entity) {
                    self.aside(|b| b.call_if_secret(Job::Decode(class), value));
                }
            }
        }
    }

    /// What a query gives beside entities, when the map has its parameters. If its text is not known,
    /// the map's cause is what it may write.
    pub fn selected(&mut self, text: Option<&str>, row: Option<&Type>, map: Value) -> Value {
        let (row, parameters) = (row.unwrap_or(&Type::Unknown), Parameters::Bound(map));
        let statement = text.and_then(Statement::read).unwrap_or_else(|| {
            let all = self.map_values(map, Part::Keyed.into());
            let all = self.reach(all);
            self.store(map, Part::Cause, all);
            Statement::unknown()
        });
        self.execute(&statement, parameters, &[]);
        let value = self.row(&statement.items, row, parameters, &[]);
        self.construct_rows(text.unwrap_or_default(), value);
        match self.shape(row) {
            Shape::Value | Shape::Project(_) => value,
            _ if statement.items.iter().all(|it| it.is_plain && it.value.is_all) => {
                self.boxed(value)
            }
            _ => value,
        }
    }

    /// Runs the statements in these annotations, and ties the names that one of them pairs.
    pub(super) fn annotated(
        &mut self,
        all: Vec<Annotated<'w>>,
        parameters: Parameters,
        classes: &[ClassId],
    ) -> Vec<Statement> {
        let (world, names, mut found) =
            (self.world, &self.world.library.frameworks.storage, Vec::new());
        for it in all.into_iter().flat_map(Annotated::nested) {
            let texts = |of: Annotated<'w>| {
                of.annotation.arguments.iter().filter_map(move |it| of.spelt(world, &it.1))
            };
            if it.is_among(&names.pairing) {
                let all = it
                    .nested()
                    .into_iter()
                    .flat_map(texts)
                    .flat_map(|it| words(&it).collect::<Vec<_>>());
                let all = named(all.collect());
                let value = self.read_columns(&all.names);
                self.assign(&all, value.filter(|_| !all.names.is_empty()), None, classes);
            } else if it.is_among(&names.statements) {
                let own = ["value", "query", "sql"]
                    .into_iter()
                    .find_map(|key| it.spelt(world, it.argument(key)?));
                found.extend(own.and_then(|text| Statement::read(&text)));
            }
        }
        found.iter().for_each(|it| self.execute(it, parameters, classes));
        found
    }

    /// The keys of a map in this field may be a column of its values.
    fn map_keys(&mut self, class: ClassId, id: FieldId) {
        let (world, names) = (self.world, &self.world.library.frameworks.storage);
        let Some(it) =
            world.field_annotations(id).into_iter().find(|it| it.is_among(&names.reshaping))
        else {
            return;
        };
        let keys = match it.argument("name").and_then(|name| it.spelt(world, name)) {
            Some(name) => self.read_columns(&[name]),
            None => self.any_column(&self.row_classes(self.table.field_type(id))),
        };
        let rows = self.shared(Set::Only(Kind::Project(class)));
        let map = self.load(rows, Place::Field(id));
        self.store(map, Part::Key, keys);
    }

    /// A class may declare statements, and may be the row of a query in place of a table's.
    pub(super) fn declared_statements(&mut self, class: ClassId, kept: &Kept) {
        let (world, none) = (self.world, Parameters::Bound(None));
        let (views, mut others): (Vec<_>, Vec<_>) = world
            .class_annotations(class)
            .into_iter()
            .partition(|it| it.is_among(&world.library.frameworks.storage.views));
        for id in world.instance_fields(class) {
            others.extend(world.field_annotations(id));
            self.map_keys(class, id);
        }
        self.annotated(others, none, &[]);
        for view in views {
            let text = view.argument("value").and_then(|it| view.spelt(world, it));
            let statement =
                text.and_then(|it| Statement::read(&it)).unwrap_or_else(Statement::unknown);
            let value = self.row(&statement.items, &Type::Unknown, none, &[]);
            let own = kept.tables.last().and_then(|it| self.table_of(it));
            self.write_column(own, None, value);
        }
    }
}
