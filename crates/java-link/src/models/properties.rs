//! What a JSON mapper with its default settings writes of a class of the sources.
//!
//! The answer is exact, or there is none: where versions differ or a rule has no model, the object
//! goes to the default for libraries.

use hushflow_java_syntax::ast::ClassKind;
use hushflow_java_types::resolve::{ClassId, Known, Origin, Table, Type};

use super::annotations::Heeded;
use super::beans::Mapper;
use super::jackson;
use super::members::Member;

/// The supertypes from the library that add no property and choose no serialiser.
const NEUTRAL: [&str; 4] = [
    "java.io.Serializable",
    "java.lang.Comparable",
    "java.lang.Cloneable",
    "java.lang.constant.Constable",
];

pub(super) struct Property {
    pub name: String,
    pub member: Member,
    pub skips_null: bool,
}

impl Member {
    /// The type of a field, or of a getter's result.
    pub(super) fn held<'t>(self, table: &'t Table) -> &'t Type {
        match self {
            Member::Field(id) => table.field_type(id),
            Member::Method(id) => &table.signature(id).result,
        }
    }
}

pub(super) fn own_ancestors<'t>(
    table: &'t Table,
    class: ClassId,
) -> impl Iterator<Item = ClassId> + 't {
    table.ancestors(class).iter().copied().filter(|&it| table.origin(it) == Origin::Source)
}

pub(super) fn are_distinct<'n>(names: impl Iterator<Item = &'n str>) -> bool {
    let mut seen = std::collections::BTreeSet::new();
    names.into_iter().all(|name| seen.insert(name))
}

impl Mapper {
    /// In the order in which they are written.
    pub(super) fn properties(self, table: &Table, class: ClassId) -> Option<Vec<Property>> {
        let is_plain = |&above: &ClassId| match table.origin(above) {
            Origin::Source => table.rewriting(above).is_none(),
            _ => {
                table.is_any(above, &[Known::Object, Known::Record])
                    || NEUTRAL.contains(&&**table.name(above))
            }
        };
        let own = table.class(class);
        if own.enclosure.is_some()
            || own.is_abstract
            || !table.ancestors(class).iter().all(is_plain)
        {
            return None;
        }
        let properties = match self {
            Mapper::Jackson => jackson::properties(table, class)?,
            Mapper::Gson => of_gson(table, class)?,
        };
        are_distinct(properties.iter().map(|it| &*it.name)).then_some(properties)
    }

    /// Whether the constants of an enum are written by their names.
    pub(super) fn writes_names(self, table: &Table, class: ClassId) -> bool {
        let is_bare = |annotations, within| {
            self.heeded(table, annotations, within).is_some_and(|it| it.is_empty())
        };
        let is_known = |&above: &ClassId| {
            table.origin(above) == Origin::Source
                || table.is_subclass(table.library_class(Known::Enum), above)
        };
        table.ancestors(class).iter().all(is_known)
            && own_ancestors(table, class).all(|id| {
                let own = table.class(id);
                let fields = own.fields.iter().filter_map(|&it| table.field(it).decl.as_ref());
                let methods = own.methods.iter().filter_map(|&it| table.method(it).decl.as_ref());
                let members =
                    fields.map(|it| &it.annotations).chain(methods.map(|it| &it.annotations));
                members.chain([&own.decl.annotations]).all(|all| is_bare(all, id))
            })
    }

    pub(super) fn of_class<'t>(self, table: &'t Table, class: ClassId) -> Option<Vec<Heeded<'t>>> {
        let each = own_ancestors(table, class)
            .map(|it| self.heeded(table, &table.class(it).decl.annotations, it));
        Some(each.collect::<Option<Vec<_>>>()?.concat())
    }
}

/// Gson goes by the declared type, and not by the object's class, where that has type arguments.
fn hides_subclass(table: &Table, ty: &Type) -> bool {
    let (ty, is_own) = (ty.without_wildcard(), |&it: &ClassId| table.origin(it) == Origin::Source);
    let is_extended = ty
        .class_id()
        .filter(is_own)
        .is_some_and(|id| table.subclasses(id).iter().any(|&it| it != id));
    is_extended && !ty.arguments().is_empty()
        || ty.arguments().iter().chain(ty.element()).any(|it| hides_subclass(table, it))
}

fn of_gson(table: &Table, class: ClassId) -> Option<Vec<Property>> {
    Mapper::Gson.of_class(table, class)?.iter().all(|it| it.name != "JsonAdapter").then_some(())?;
    let mut properties = Vec::new();
    let owners = table.lineage(class).filter(|&it| table.origin(it) == Origin::Source);
    for &id in owners.flat_map(|it| &table.class(it).fields) {
        let field = table.field(id);
        let written =
            field.decl.as_ref().filter(|it| !field.is_static && !it.modifiers.is_transient);
        let Some(decl) = written else { continue };
        let mut name = field.name.to_string();
        for annotation in Mapper::Gson.heeded(table, &decl.annotations, field.owner)? {
            match annotation.name {
                "SerializedName" => name = annotation.values()?.pop()?,
                "JsonAdapter" => return None,
                _ => {}
            }
        }
        // Versions differ on whether they read a record's field or call its accessor.
        let accessors = table.class(class).declared_methods(&field.name).iter();
        let mut accessors = accessors.filter_map(|&it| table.method(it).decl.as_ref());
        let is_record = table.class(class).kind == ClassKind::Record;
        if is_record && accessors.any(|it| it.generated.is_none())
            || hides_subclass(table, table.field_type(id))
        {
            return None;
        }
        properties.push(Property { name, member: Member::Field(id), skips_null: true });
    }
    Some(properties)
}
