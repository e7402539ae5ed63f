//! The code that a framework makes for the methods of a repository.

use hushflow_java_types::resolve::{ClassId, MethodId, Type};

use super::schema::Member;
use super::sql::Statement;
use super::statements::{Parameters, named};
use crate::What;
use crate::builder::{Builder, Value};
use crate::library::Argument;
use crate::symbols::{Kind, Message, Set};
use crate::types::Shape;

/// The state that has the arguments of all queries.
const QUERIED: &str = "queried";

impl Builder<'_> {
    /// A method of a repository writes its arguments, and gives the taint of its rows.
    pub(in crate::generated) fn query(&mut self, id: MethodId, given: &[Argument]) -> Value {
        let (world, table, method) = (self.world, self.table, self.table.method(id));
        let stores: Vec<_> =
            table.subclasses(method.owner).iter().filter(|&&it| world.is_store(it)).collect();
        stores.first()?;
        let classes: Vec<_> = stores.iter().flat_map(|&&it| self.kept_by(it)).flatten().collect();
        let (annotations, names) =
            (world.method_annotations(method.owner, id), &world.library.frameworks.storage);
        let has = |names: &[String]| annotations.iter().any(|it| it.is_among(names));
        self.hand_over(id, given);

        let (parameters, row) =
            (Parameters::Given(id, given), &self.row_type(&table.signature(id).result));
        let statements = self.annotated(annotations.clone(), parameters, &classes);
        if statements.is_empty() && world.may_write(id) {
            for (index, argument) in given.iter().enumerate() {
                if self.row_classes(&argument.ty).is_empty() {
                    // A statement in another language than SQL may give it any column.
                    let own = if has(&names.statements) {
                        Vec::new()
                    } else {
                        self.parameter_names(id, index)
                    };
                    let value = self.reach(argument.value);
                    self.assign(&named(own), None, value, &classes);
                }
            }
        }
        let is_number = self.shape(row) == Shape::Value && !table.is(row, "java.lang.String");
        let counts =
            world.may_write(id) || names.counting.iter().any(|it| method.name.starts_with(it));
        match &statements[..] {
            _ if has(&names.reshaping) => self.any_column(&[]),
            [] if is_number => self.numbers(if counts { &[] } else { &classes }, row),
            [] if self.row_classes(row).is_empty() => {
                self.row(&Statement::unknown().items, row, parameters, &classes)
            }
            all => {
                let giving = all.iter().filter(|it| !is_number || it.assignments.is_empty());
                let values: Vec<_> =
                    giving.map(|it| self.row(&it.items, row, parameters, &[])).collect();
                self.join(values)
            }
        }
    }

    /// The framework's hooks and the method's helpers get the arguments, and a handler among them gets the rows.
    fn hand_over(&mut self, id: MethodId, given: &[Argument]) {
        let (world, table) = (self.world, self.table);
        let all = self.join(given.iter().map(|it| it.value));
        let (all, queried) = (self.aside(|b| b.reach(all)), self.named_state(QUERIED));
        self.write_column(queried, None, all);
        for helper in world.helpers(&world.method_annotations(table.method(id).owner, id)) {
            self.run_any_method(helper, all);
        }
        let is_handler = |class| {
            world
                .library
                .frameworks
                .storage
                .handlers
                .iter()
                .any(|it| it == table.simple_name(class))
        };
        for handler in given.iter().filter(|it| it.ty.class_id().is_some_and(is_handler)) {
            let rows = self.any_column(&[]);
            self.give(handler.value, rows);
        }
    }

    /// That of one row in a result of this type, such as a list, a page or a map of them.
    fn row_type(&self, mut ty: &Type) -> Type {
        loop {
            let has_rows = ty.arguments().len() == 1 || !self.row_classes(ty).is_empty();
            match ty.element().or(ty.arguments().last().filter(|_| has_rows)) {
                Some(inner) => ty = inner.without_wildcard(),
                None => return self.table.erasure_unless_unknown(ty),
            }
        }
    }

    /// A repository may send the call on to a class that is named after the method's interface.
    pub(in crate::generated) fn call_fragment(
        &mut self,
        id: MethodId,
        given: &[Argument],
    ) -> Value {
        let (world, table, method) = (self.world, self.table, self.table.method(id));
        let stores = table.subclasses(method.owner).iter().filter(|&&it| world.is_store(it));
        let ending = &world.library.frameworks.storage.fragment;
        let names: Vec<_> = stores
            .flat_map(|&it| world.own_ancestors(it))
            .map(|it| format!("{}{ending}", table.simple_name(it)))
            .collect();
        let classes = world.by_method.get(&method.name).filter(|_| !names.is_empty())?.iter();
        let classes = classes.filter(|&&it| names.iter().any(|name| name == table.simple_name(it)));
        let objects: Vec<_> =
            classes.map(|&it| self.shared(Set::Only(Kind::Project(it)))).collect();
        let (objects, given) =
            (self.join(objects), given.iter().map(|it| it.value).collect::<Vec<_>>());
        self.noting(What::Call(id), |b| {
            b.send(Message::Named(method.name.clone(), given.len()), objects, &given)
        })
    }

    /// The fields of these classes that a value of the type, which is no text, may be made of.
    fn numbers(&mut self, classes: &[ClassId], ty: &Type) -> Value {
        let (table, mut values) = (self.table, Vec::new());
        for &class in classes.iter().filter(|_| *ty != Type::Void) {
            for id in self.world.instance_fields(class) {
                let own = table.field_type(id);
                if self.shape(own) == Shape::Value && !table.is(own, "java.lang.String") {
                    let rows = self.shared(Set::Named(class));
                    values.push(self.saved(Member::Field(id), rows));
                }
            }
        }
        self.join(values)
    }
}
