//! The properties that Jackson finds in a class, or `None` where that is not certain.

use hushflow_java_syntax::ast::{Access, ClassKind};
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{ClassId, MethodId, Origin, Table, Type};

use super::annotations::Heeded;
use super::beans::Mapper;
use super::members::Member;
use super::properties::{Property, are_distinct, own_ancestors};

/// A field, a getter or a setter, as Jackson sees it.
struct Accessor<'t> {
    /// The name that the property has if no annotation gives one.
    property: String,
    /// `None` for a setter.
    member: Option<Member>,
    is_visible: bool,
    annotations: Vec<Heeded<'t>>,
}

impl<'t> Accessor<'t> {
    fn has(&self, name: &str) -> bool {
        self.annotations.iter().any(|it| it.name == name)
    }

    fn is_getter(&self) -> bool {
        matches!(self.member, Some(Member::Method(_)))
    }
}

/// The property of `getURL` is `url`, and that of `getApiKey` is `apiKey`.
fn property_name(method: &str, prefix: &str) -> Option<String> {
    let rest = method.strip_prefix(prefix).filter(|it| !it.is_empty())?;
    let (capitals, tail) =
        rest.split_at(rest.find(|it: char| !it.is_uppercase()).unwrap_or(rest.len()));
    Some(capitals.to_lowercase() + tail)
}

/// The fields, those of a superclass first.
fn fields<'t>(table: &'t Table, class: ClassId) -> Option<Vec<Accessor<'t>>> {
    let mut owners: Vec<_> =
        table.lineage(class).filter(|&it| table.origin(it) == Origin::Source).collect();
    owners.reverse();
    let mut all = Vec::new();
    for &id in owners.iter().flat_map(|&it| &table.class(it).fields) {
        let field = table.field(id);
        let Some(decl) = field.decl.as_ref().filter(|_| !field.is_static) else { continue };
        let annotations = Mapper::Jackson.heeded(table, &decl.annotations, field.owner)?;
        if decl.modifiers.is_transient && !annotations.is_empty() {
            return None;
        }
        let is_visible = field.access == Access::Public && !decl.modifiers.is_transient;
        all.push(Accessor {
            property: field.name.to_string(),
            member: Some(Member::Field(id)),
            is_visible,
            annotations,
        });
    }
    are_distinct(all.iter().map(|it| &*it.property)).then_some(all)
}

/// The property that a method gets or sets.
fn property_of(table: &Table, id: MethodId) -> Option<String> {
    let (method, signature) = (table.method(id), table.signature(id));
    let (name, owner) = (&*method.name, table.class(method.owner));
    let is_component = owner.decl.components.iter().any(|it| *it.name == *name);
    match signature.parameters.len() {
        _ if method.is_static => None,
        0 if is_component => Some(name.to_owned()),
        0 if signature.result != Type::Void => {
            property_name(name, "get").or_else(|| property_name(name, "is"))
        }
        1 => property_name(name, "set"),
        _ => None,
    }
}

/// The getters and setters. An override has the annotations of what it overrides.
fn methods<'t>(table: &'t Table, class: ClassId) -> Option<Vec<Accessor<'t>>> {
    let mut all: Vec<Accessor> = Vec::new();
    for &id in own_ancestors(table, class).flat_map(|it| &table.class(it).methods) {
        let (method, signature) = (table.method(id), table.signature(id));
        let Some(decl) = &method.decl else { continue };
        let annotations = Mapper::Jackson.heeded(table, &decl.annotations, method.owner)?;
        let is_implied = decl.generated.is_some() || decl.is_compact;
        let mut parameters = decl.parameters.iter().filter(|_| !is_implied);
        parameters
            .all(|it| {
                Mapper::Jackson
                    .heeded(table, &it.annotations, method.owner)
                    .is_some_and(|it| it.is_empty())
            })
            .then_some(())?;
        let Some(property) = property_of(table, id) else {
            annotations.is_empty().then_some(())?;
            continue;
        };
        let is_truth = table.unboxed(&signature.result).or(signature.result.primitive())
            == Some(Primitive::Boolean);
        if method.name.starts_with("is") && *property != *method.name && !is_truth {
            return None;
        }
        // A name that a record's constructor lacks takes the property out of the constructor's order.
        let is_in_record = table.class(method.owner).kind == ClassKind::Record;
        if is_in_record && !is_implied && annotations.iter().any(|it| it.name == "JsonProperty") {
            return None;
        }
        let member = signature.parameters.is_empty().then_some(Member::Method(id));
        match all
            .iter_mut()
            .find(|it| member.is_some() && it.is_getter() && it.property == property)
        {
            Some(known) if known.member?.name(table) != &*method.name => return None,
            Some(known) => {
                known.is_visible |= method.access == Access::Public;
                known.annotations.extend(annotations);
            }
            None => all.push(Accessor {
                property,
                member,
                is_visible: method.access == Access::Public,
                annotations,
            }),
        }
    }
    Some(all)
}

/// The names that the class's annotations leave out, and whether they leave out `null`.
fn left_out(table: &Table, class: ClassId) -> Option<(Vec<String>, bool)> {
    let (all, mut names) = (Mapper::Jackson.of_class(table, class)?, Vec::new());
    are_distinct(all.iter().map(|it| it.name)).then_some(())?;
    for &annotation in all.iter().filter(|&&it| !skips_null(it)) {
        let lists = annotation.name == "JsonIgnoreProperties"
            && annotation.has_only(&["value", "ignoreUnknown"]);
        names = annotation.values().filter(|_| lists)?;
    }
    Some((names, all.into_iter().any(skips_null)))
}

fn skips_null(annotation: Heeded) -> bool {
    annotation.name == "JsonInclude"
        && annotation.has_only(&["value"])
        && annotation.constant("value") == Some("NON_NULL")
}

/// What all the `@JsonProperty` of one property say, if they agree: its name, and whether it is written.
fn declared(property: &[&Accessor]) -> Option<(Option<String>, bool)> {
    let mut said = Vec::new();
    for annotation in property.iter().flat_map(|it| &it.annotations) {
        match annotation.name {
            "JsonIgnore" if annotation.has_only(&[]) => {}
            _ if skips_null(*annotation) => {}
            "JsonAlias" | "JsonPropertyDescription" => {}
            "JsonProperty" if annotation.has_only(&["value", "access", "required"]) => {
                let is_auto = annotation.has_only(&["value", "required"]);
                let access = if is_auto { "AUTO" } else { annotation.constant("access")? };
                // The other kinds of access make members visible in ways that differ by version.
                ["AUTO", "WRITE_ONLY"].contains(&access).then_some(())?;
                said.push((
                    annotation.values()?.pop().filter(|it| !it.is_empty()),
                    access == "AUTO",
                ));
            }
            _ => return None,
        }
    }
    said.dedup();
    (said.len() <= 1).then(|| said.pop().unwrap_or((None, true)))
}

/// The member by which a property is written, if it is.
fn written(property: &[&Accessor]) -> Option<Option<Member>> {
    let is_explicit = |it: &Accessor| it.has("JsonProperty");
    let shown =
        property.iter().filter(|it| it.member.is_some() && (it.is_visible || is_explicit(it)));
    let shown: Vec<_> = shown.filter(|it| !it.has("JsonIgnore")).collect();
    if !property.iter().any(|it| it.has("JsonIgnore")) {
        return Some(shown.iter().max_by_key(|it| it.is_getter()).and_then(|it| it.member));
    }
    (shown.is_empty() || !property.iter().any(|it| is_explicit(it))).then_some(None)
}

/// In the order in which they are written.
pub(super) fn properties(table: &Table, class: ClassId) -> Option<Vec<Property>> {
    let ((ignored, skips_all), mut accessors) = (left_out(table, class)?, fields(table, class)?);
    accessors.extend(methods(table, class)?);
    let (mut names, mut properties) = (Vec::new(), Vec::new());
    for (index, first) in accessors.iter().enumerate() {
        if accessors[..index].iter().any(|it| it.property == first.property) {
            continue;
        }
        let property: Vec<_> =
            accessors.iter().filter(|it| it.property == first.property).collect();
        // Jackson may refuse setters that it cannot choose between.
        (property.iter().filter(|it| it.member.is_none()).count() <= 1).then_some(())?;
        let ((given, is_output), member) = (declared(&property)?, written(&property)?);
        names.push(first.property.clone());
        names.extend(given.clone().filter(|it| *it != first.property));
        let (is_named, name) = (given.is_some(), given.unwrap_or_else(|| first.property.clone()));
        let Some(member) = member.filter(|_| is_output && !ignored.contains(&name)) else {
            continue;
        };
        let held = member.held(table).class_id().map(|it| Mapper::Jackson.of_class(table, it));
        if held.is_some_and(|all| {
            all.is_none_or(|all| all.iter().any(|it| it.name == "JsonIgnoreType"))
        }) {
            return None;
        }
        let skips_null = skips_all || property.iter().any(|it| it.has("JsonInclude"));
        properties.push((is_named, Property { name, member, skips_null }));
    }
    // A property that is given a name moves to the end, unless a record's constructor sets the order.
    properties.sort_by_key(|it| it.0 && table.class(class).kind != ClassKind::Record);
    // Properties of one name are merged, and a class with none is refused.
    let is_plain = are_distinct(names.iter().map(String::as_str)) && !properties.is_empty();
    is_plain.then(|| properties.into_iter().map(|it| it.1).collect())
}
