//! What the statements of a repository write to the objects that it keeps, and what they read.

use hushflow_flow::Transfer;
use hushflow_java_syntax::ast::{Expr, ExprKind};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};
use hushflow_logic::deep;
use rustc_hash::FxHashSet;

use crate::builder::{Builder, Value};
use crate::library::{Annotated, Argument};
use crate::symbols::{Kind, Part, Place, Set};
use crate::types::Shape;

/// A column `first_name` is the field `firstName`.
fn plain(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}

fn words(text: &str) -> Vec<String> {
    let all = text.split(|it: char| !it.is_alphanumeric() && it != '_');
    all.filter(|it| !it.is_empty()).map(plain).collect()
}

/// The text of an annotation's argument, if all of it is written out.
pub fn spelt(expr: &Expr) -> Option<String> {
    match &expr.kind {
        ExprKind::Literal(Constant::Text(text)) => Some(String::from_utf16_lossy(text)),
        ExprKind::ArrayLiteral(_, all) => all.iter().map(|it| Some(spelt(it)? + " ")).collect(),
        ExprKind::Binary(_, left, right) => deep(|| Some(spelt(left)? + &spelt(right)?)),
        _ => None,
    }
}

/// The text on both sides of the first such word that no bracket encloses.
fn split_at_word<'t>(text: &'t str, word: &str) -> Option<(&'t str, &'t str)> {
    let is_letter = |it: char| it.is_alphanumeric() || "_.:".contains(it);
    let mut halves =
        text.match_indices(word).map(|(at, _)| (&text[..at], &text[at + word.len()..]));
    halves.find(|(before, after)| {
        !before.ends_with(is_letter)
            && !after.starts_with(is_letter)
            && before.matches('(').count() == before.matches(')').count()
    })
}

/// The parts of a statement in lower case that each name some columns and what they get. There are
/// none if it only reads or deletes.
fn assignments(statement: &str) -> Vec<String> {
    let has_calls = |list: &str| list.contains('(');
    let list = |text: &str| Some(text.split_once('(')?.1.trim_end().strip_suffix(')')?.to_owned());
    if let Some((columns, values)) = split_at_word(statement, "values")
        && let Some((columns, values)) = list(columns).zip(list(values))
        && columns.split(',').count() == values.split(',').count()
        && !has_calls(&values)
    {
        return columns
            .split(',')
            .zip(values.split(','))
            .map(|it| [it.0, it.1].join("="))
            .collect();
    }
    let is_first =
        |verbs: &[&str]| words(statement).first().is_some_and(|it| verbs.contains(&&**it));
    match split_at_word(statement, "set").filter(|_| is_first(&["update"])) {
        Some((_, rest)) => {
            let list = split_at_word(rest, "where").map_or(rest, |it| it.0);
            list.split(|it| it == ',' && !has_calls(list)).map(String::from).collect()
        }
        None if is_first(&["select", "from", "delete"]) => Vec::new(),
        None => vec![statement.to_owned()],
    }
}

impl Builder<'_> {
    /// The fields of these classes, each with the objects that outside code has.
    fn columns(&mut self, classes: &[ClassId]) -> Vec<(FieldId, Value)> {
        let mut all = Vec::new();
        for &class in classes.iter().flat_map(|&it| self.table.subclasses(it)) {
            let rows = self.shared(Set::Only(Kind::Project(class)));
            all.extend(self.world.instance_fields(class).map(|it| (it, rows)));
        }
        all
    }

    /// The names that the annotations of a field have in their texts: its column, or those of a formula.
    fn aliases(&self, field: FieldId) -> Vec<String> {
        let annotations = self.table.field(field).decl.iter().flat_map(|it| &it.annotations);
        let named = annotations
            .flat_map(|it| &it.arguments)
            .filter(|it| ["name", "value"].contains(&&*it.0));
        named.filter_map(|it| spelt(&it.1)).flat_map(|it| words(&it)).collect()
    }

    fn is_among(&self, field: FieldId, words: &[String]) -> bool {
        words.contains(&plain(&self.table.field(field).name))
            || self.aliases(field).iter().any(|it| words.contains(it))
    }

    fn copy_column(&mut self, from: (FieldId, Value), to: (FieldId, Value)) {
        if from.0 != to.0 && self.shape(self.table.field_type(to.0)) == Shape::Value {
            let held = self.field(from.1, from.0);
            let held = self.taint([held], Transfer::Content);
            self.store(to.1, Place::Field(to.0), held);
        }
    }

    /// A field of an entity may be read from the column of another.
    pub(super) fn link_columns(&mut self, class: ClassId, rows: Value) {
        let fields: Vec<_> = self.world.instance_fields(class).collect();
        for &to in &fields {
            let aliases = self.aliases(to);
            for &from in
                fields.iter().filter(|&&it| self.is_among(it, &aliases)).collect::<Vec<_>>()
            {
                self.copy_column((from, rows), (to, rows));
            }
        }
    }

    /// A statement may assign one column to another.
    fn copy_columns(&mut self, parts: &[String], columns: &[(FieldId, Value)]) {
        // A part with calls may hold several assignments.
        let sides =
            parts.iter().filter_map(|it| Some((it.rsplit_once('=')?.0, it.split_once('=')?.1)));
        for (left, right) in sides {
            // A parameter is no column, whatever its name.
            let right: Vec<_> = right
                .split(|it: char| !it.is_alphanumeric() && !"_.:#${}".contains(it))
                .filter(|it| !it.starts_with([':', '#', '$']))
                .flat_map(words)
                .collect();
            let [to, from] = [words(left), right].map(|words| {
                columns.iter().copied().filter(|it| self.is_among(it.0, &words)).collect::<Vec<_>>()
            });
            for &to in &to {
                from.iter().for_each(|&from| self.copy_column(from, to));
            }
        }
    }

    /// An argument that is no object of the project goes to the columns that the statement gives it,
    /// or that it is named after. If none of these is a field, it may go to any.
    pub(super) fn update_rows(&mut self, id: MethodId, given: &[Argument]) {
        let (world, table, method) = (self.world, self.table, self.table.method(id));
        let (names, Some(decl)) = (&world.library.frameworks.storage, &method.decl) else { return };
        let mut annotations = Annotated::all(&decl.annotations, method.owner);
        let writes = names.verbs.iter().any(|it| method.name.starts_with(it))
            || Annotated::all(&decl.annotations, method.owner)
                .any(|it| it.is_among(&names.writing));
        if !writes
            || !world.profile(method.owner, method.owner).is_repository
            || world.class_annotations(method.owner).iter().any(|it| it.is_among(&names.remote))
        {
            return;
        }
        let statement = annotations.find(|it| it.is_among(&names.statements));
        let statement = statement.and_then(|it| spelt(it.argument("value")?));
        let parts = statement.map(|it| assignments(&it.to_lowercase()));
        let columns = self.columns(&self.kept_by(method.owner));
        self.copy_columns(parts.as_deref().unwrap_or_default(), &columns);
        for (index, (argument, parameter)) in given.iter().zip(&decl.parameters).enumerate() {
            let aliases = parameter
                .annotations
                .iter()
                .flat_map(|it| &it.arguments)
                .filter_map(|it| spelt(&it.1));
            let mut own: Vec<_> =
                aliases.chain([parameter.name.to_string()]).map(|it| plain(&it)).collect();
            let named: Vec<Vec<String>> = match &parts {
                _ if matches!(self.shape(&argument.ty), Shape::Project(_)) => continue,
                _ if !self.mentioned(&argument.ty).is_empty() => continue,
                Some(parts) => {
                    own.extend([
                        format!("{}", index + 1),
                        format!("param{}", index + 1),
                        format!("arg{index}"),
                    ]);
                    let is_anonymous = |part: &str| {
                        (given.len() == 1 && part.contains('{'))
                            || part.split('?').skip(1).any(|it| !it.starts_with(char::is_numeric))
                    };
                    let takes = |part: &&String| {
                        let value = part.split_once('=').map_or(&***part, |it| it.1);
                        is_anonymous(part) || words(value).iter().any(|it| own.contains(it))
                    };
                    parts.iter().filter(takes).map(|it| words(it)).collect()
                }
                None => vec![own],
            };
            let taint = self.reach(argument.value);
            let taint = self.taint([taint], Transfer::Content);
            for words in named {
                let is_named = |id: FieldId| words.contains(&plain(&table.field(id).name));
                let is_any = !columns.iter().any(|it| is_named(it.0));
                for &(field, rows) in &columns {
                    if is_any || self.is_among(field, &words) {
                        self.store(rows, Place::Field(field), taint);
                    }
                }
            }
        }
    }

    /// The project's classes that a repository's supertypes and methods name.
    fn kept_by(&self, repository: ClassId) -> Vec<ClassId> {
        let (world, table) = (self.world, self.table);
        let above = world.own_ancestors(repository).flat_map(|it| table.supertypes(it));
        let methods = world.instance_methods(repository).into_iter().map(|it| table.signature(it));
        let results = methods.map(|it| &it.result);
        let own = results.clone().filter_map(Type::class_id).filter(|&it| world.is_own(it));
        let (all, mut seen) =
            (above.chain(results).flat_map(|it| self.mentioned(it)), FxHashSet::default());
        all.chain(own).filter(|&it| seen.insert(it)).collect()
    }

    /// What a query gives beside entities of the class that it is asked for: the fields that it
    /// selects, or else whole entities. One that is no constant may give either.
    pub fn selected(&mut self, statement: Option<&str>, row: Option<&Type>) -> Value {
        let (world, table, row) = (self.world, self.table, row.unwrap_or(&Type::Unknown));
        let is_entity = |&class: &ClassId| {
            let names = &world.library.frameworks.storage.entities;
            world.class_annotations(class).iter().any(|it| it.is_among(names))
        };
        let statement = statement.map(str::to_lowercase);
        let entities: Vec<_> = world.classes.iter().copied().filter(is_entity).collect();
        if let Some(parts) = statement.as_deref().map(assignments).filter(|it| !it.is_empty()) {
            let columns = self.columns(&entities);
            self.copy_columns(&parts, &columns);
        }
        let list = statement
            .as_ref()
            .and_then(|it| split_at_word(it, "from"))
            .map(|it| it.0.replace("(*)", ""));
        let named = list.as_deref().filter(|it| !it.contains('*')).map(words);
        let fields = world.classes.iter().flat_map(|&it| &table.class(it).fields);
        let fields = fields.filter(|&&it| named.iter().any(|all| self.is_among(it, all)));
        let fields: Vec<_> = fields.map(|&it| &table.field(it).name).collect();
        // A text must come from some column, whatever the database calls it.
        let named = named.filter(|_| !(fields.is_empty() && table.is(row, "java.lang.String")));
        match self.shape(row) {
            Shape::Project(class) if is_entity(&class) => return None,
            Shape::Project(_)
                if named.as_ref().is_none_or(|it| !it.iter().any(|it| it == "new")) =>
            {
                return None;
            }
            Shape::Value if named.is_none() && !table.is(row, "java.lang.String") => return None,
            _ => {}
        }
        let statics = self.statics();
        let saved = self.load(statics, Place::State("saved".into()));
        let mut rows = vec![self.load(saved, Part::Item)];
        rows.extend(entities.into_iter().map(|it| self.shared(Set::Named(it))));
        let rows = self.join(rows);
        let (map, mut values) = (self.field_map(rows), Vec::new());
        if named.is_none() {
            let any = self.map_values(map, Part::Keyed.into());
            return self.join([any, rows]);
        }
        for name in fields {
            values.push(self.load(map, Place::Entry(name.to_lowercase().into())));
        }
        let is_whole = self.shape(row) != Shape::Value
            && list.is_some_and(|it| {
                it.split(',').any(|it| !it.contains('.') && !it.contains("count"))
            });
        values.push(rows.filter(|_| is_whole));
        self.join(values)
    }
}
