//! The members of a class that a database keeps go to their columns, and come back from them.

use hushflow_flow::Transfer;
use hushflow_java_types::resolve::{ClassId, MethodId, Type};

use super::schema::{Column, Kept, Member};
use super::{ASSIGNED, COLUMNS};
use crate::What;
use crate::builder::{Builder, Value};
use crate::symbols::{Job, Kind, Part, Place};

/// The state that has the keys of all rows.
const KEYS: &str = "keys";
/// A further name of each column that is a part of a key.
const KEY: &str = "#key";

impl Builder<'_> {
    /// Any of the objects that outside code has may be saved, and filled anew.
    pub(in crate::generated) fn link_rows(&mut self, class: ClassId, rows: Value) {
        let Some(kept) = self.world.schema().kept.get(&class) else { return };
        let mut maps: Vec<_> = kept.tables.iter().map(|it| self.table_of(it)).collect();
        let sources = self.sources(kept, &maps);
        maps.push(self.named_state(COLUMNS));
        let maps = self.join(maps);
        for column in &kept.columns {
            let saved = self.aside(|b| b.saved(column.member, rows));
            column.names.iter().for_each(|it| self.write_column(maps, Some(it), saved));
            if column.is_key {
                let keys = self.named_state(KEYS);
                self.write_column(keys, None, saved);
                self.write_column(maps, Some(KEY), saved);
            }
            if !matches!(column.member, Member::Getter(_)) {
                let value = self.loaded(column, sources);
                self.aside(|b| b.fill(class, column.member, rows, value));
            }
        }
        self.declared_statements(class, kept);
    }

    /// The maps from which its members are read.
    fn sources(&mut self, kept: &Kept, tables: &[Value]) -> Value {
        let shared = self.named_state(if kept.is_entity { ASSIGNED } else { COLUMNS });
        self.join(tables.iter().copied().chain([shared]))
    }

    pub(super) fn saved(&mut self, member: Member, rows: Value) -> Value {
        let value = match member {
            Member::Field(id) => self.field(rows, id),
            Member::Getter(id) if self.table.method(id).has_body() => {
                self.noting(What::Call(id), |b| b.call_exact(Job::method(id), rows, &[]))
            }
            _ => None,
        };
        self.reach(value)
    }

    fn loaded(&mut self, column: &Column, sources: Value) -> Value {
        let mut values: Vec<_> =
            column.names.iter().map(|it| self.read_column(sources, Some(it))).collect();
        for name in &column.sources {
            let all = self.named_state(COLUMNS);
            values.push(self.read_column(all, name.as_deref()));
        }
        for related in column
            .references
            .iter()
            .filter_map(|it| self.world.schema().kept.get(it)?.tables.last())
        {
            let table = self.table_of(related);
            values.push(self.read_column(table, Some(KEY)));
        }
        self.taint(values, Transfer::Content)
    }

    /// Outside code makes the same calls with public values anyway.
    fn fill(&mut self, class: ClassId, member: Member, rows: Value, value: Value) {
        match member {
            Member::Field(id) => {
                self.noting(What::Field(id), |b| b.store(rows, Place::Field(id), value))
            }
            Member::Parameter(id, index) if self.table.method(id).has_body() => {
                let (is_new, mut receiver) = (self.table.method(id).is_constructor(), rows);
                if is_new {
                    receiver = self.make(Kind::Project(class));
                }
                let receiver = self.when(value, receiver);
                let mut given = vec![None; self.table.signature(id).parameters.len()];
                given[index] = value;
                self.noting(What::Call(id), |b| b.call_exact(Job::method(id), receiver, &given));
                self.escape(receiver.filter(|_| is_new), &Type::class(class));
            }
            _ => {}
        }
    }

    /// What a getter with no code gives, if it is that of a projection.
    pub(in crate::generated) fn projected(&mut self, id: MethodId) -> Value {
        let (schema, mut values) = (self.world.schema(), Vec::new());
        for kept in self
            .table
            .subclasses(self.table.method(id).owner)
            .iter()
            .filter_map(|it| schema.kept.get(it))
        {
            for column in kept
                .columns
                .iter()
                .filter(|it| matches!(it.member, Member::Getter(own) if own == id))
            {
                let all = self.named_state(COLUMNS);
                values.push(self.loaded(column, all));
            }
        }
        self.join(values)
    }

    /// All that the getters with no code give, which the text of a projection may show.
    pub(in crate::generated) fn projection(&mut self, class: ClassId) -> Value {
        let methods = self.world.instance_methods(class).into_iter();
        let methods: Vec<_> = methods.filter(|&it| self.table.method(it).is_abstract).collect();
        let values: Vec<_> = methods.into_iter().map(|it| self.projected(it)).collect();
        self.join(values)
    }

    /// Each column of these classes' tables, or of all tables if there are none.
    pub(super) fn any_column(&mut self, classes: &[ClassId]) -> Value {
        let map = self.tables_of(classes).or_else(|| self.named_state(COLUMNS));
        let (statics, mut values) = (self.statics(), vec![self.read_column(map, None)]);
        if classes.is_empty() {
            // Nothing but its being saved may tell that a class is an entity.
            let saved = self.load(statics, Place::State("saved".into()));
            let saved = self.load(saved, Part::Item);
            let fields = self.field_map(saved);
            let fields = self.map_values(fields, Part::Keyed.into());
            values.push(self.aside(|b| b.reach(fields)));
        }
        self.taint(values, Transfer::Content)
    }

    pub(super) fn tables_of(&mut self, classes: &[ClassId]) -> Value {
        let (schema, table) = (self.world.schema(), self.table);
        let (mut waiting, mut all) = (classes.to_vec(), Vec::new());
        while let Some(class) = waiting.pop() {
            if schema.kept.contains_key(&class) && !all.contains(&class) {
                all.push(class);
                waiting.extend(table.subclasses(class));
                waiting.extend(
                    self.world
                        .instance_fields(class)
                        .flat_map(|it| self.row_classes(table.field_type(it))),
                );
            }
        }
        let names = all.iter().filter_map(|it| schema.kept.get(it)?.tables.last());
        let maps: Vec<_> = names.map(|it| self.table_of(it)).collect();
        self.join(maps)
    }
}
