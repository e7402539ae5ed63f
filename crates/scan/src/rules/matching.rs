//! Whether a name in the policy means a class, a field, a method or a parameter.

use hushflow_java_flow::Invoked;
use hushflow_java_syntax::ast::{Access, Annotation, Expr, ExprKind, Generator, TypeName};

use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, NAMELESS, Origin, Table};
use hushflow_policy::{MethodName, Parameter};

/// A class with no source may go by its simple name, where `from` imports its package on demand.
fn names_class(table: &Table, name: &str, class: ClassId, from: ClassId) -> bool {
    if !name.ends_with(table.simple_name(class)) {
        return false;
    }
    let own = table.class_name(class).replace('$', ".");
    let package = name.strip_suffix(own.as_str()).and_then(|it| it.strip_suffix('.'));
    let unit = &table.class(from).unit;
    let is_seen = |package: &str| {
        unit.package == package
            || unit.imports.iter().any(|it| it.on_demand && it.path.join(".") == package)
    };
    own == name || (table.origin(class) == Origin::Missing && package.is_some_and(is_seen))
}

fn names_parameters(table: &Table, name: &MethodName, id: MethodId) -> bool {
    let (parameters, is_made_up) = (&table.signature(id).parameters, table.method(id).is_made_up());
    name.parameters.as_ref().is_none_or(|written| {
        let fits = |(written, ty): (&String, _)| {
            let full = table.type_name(ty).replace('$', ".");
            // The types of a call's arguments are all that is known of a method with no signature.
            is_made_up || full == *written || full.ends_with(&format!(".{written}"))
        };
        written.len() == parameters.len() && written.iter().zip(parameters).all(fits)
    })
}

/// A name covers the method's overrides.
pub fn names_method(
    table: &Table,
    name: &MethodName,
    Invoked { method: id, class, from }: Invoked,
) -> bool {
    let method = table.method(id);
    let is_class = |class| names_class(table, &name.class, class, from);
    if method.is_constructor() || &*method.name == "$new" {
        return name.name == table.simple_name(method.owner)
            && is_class(method.owner)
            && names_parameters(table, name, id);
    }
    // A static or private method is overridden by none, and overrides none.
    let is_virtual =
        |it: &MethodId| !table.method(*it).is_static && table.method(*it).access != Access::Private;
    let covers = |named: ClassId| {
        table.is_subclass(named, method.owner)
            || table.origin(named) != Origin::Source
            || method.is_missing
            || (is_virtual(&id) && table.methods_named(named, &method.name).iter().any(is_virtual))
    };
    *method.name == name.name
        && table.ancestors(class).iter().any(|&it| is_class(it) && covers(it))
        && std::iter::once(id)
            .chain(table.overridden(id))
            .any(|it| names_parameters(table, name, it))
}

/// Whether a call may be of the method by that name: its receiver has no known type, or a subclass
/// lets it stand for that method or overrides it.
pub fn may_be_meant(table: &Table, name: &MethodName, invoked: Invoked) -> bool {
    let is_named = |&it: &MethodId| names_method(table, name, declared(table, it));
    // A library's override has no code that could be marked.
    let is_below = |class: ClassId| {
        table.origin(class) != Origin::Source
            && table.is_subclass(class, invoked.class)
            && table.object().class_id() != Some(invoked.class)
            && names_parameters(table, name, invoked.method)
    };
    *table.method(invoked.method).name == name.name
        && ((table.simple_name(invoked.class) == NAMELESS
            && names_parameters(table, name, invoked.method))
            || table.also_implemented(invoked.method).iter().any(is_named)
            || table.find_class(&name.class).is_some_and(is_below))
}

/// Whether a call may run a method that the name covers, if only by dispatch.
pub fn may_run(table: &Table, name: &MethodName, invoked: Invoked) -> bool {
    let method = table.method(invoked.method);
    let below = |class: ClassId| {
        let own = table.class(class).declared_methods(&method.name).iter();
        own.filter(|&&it| table.overrides(it, invoked.method))
            .any(|&method| names_method(table, name, Invoked { method, class, from: class }))
    };
    names_method(table, name, invoked)
        || may_be_meant(table, name, invoked)
        || (*method.name == name.name
            && table.subclasses(invoked.class).iter().any(|&it| below(it)))
}

pub fn declared(table: &Table, method: MethodId) -> Invoked {
    let class = table.method(method).owner;
    Invoked { method, class, from: class }
}

/// An override may call the parameter otherwise.
pub fn names_parameter(
    table: &Table,
    name: &MethodName,
    which: &Parameter,
    id: MethodId,
    index: usize,
) -> bool {
    names_method(table, name, declared(table, id))
        && match which {
            Parameter::Number(number) => *number == index + 1,
            Parameter::Name(wanted) => std::iter::once(id).chain(table.overridden(id)).any(|it| {
                table.signature(it).names.get(index).is_some_and(|own| **own == **wanted)
            }),
        }
}

/// A field may be named by a class that inherits it.
pub fn names_field(table: &Table, name: &str, id: FieldId) -> bool {
    let field = table.field(id);
    name.rsplit_once('.').is_some_and(|(class, own)| {
        *field.name == *own
            && (names_class(table, class, field.owner, field.owner)
                || table.find_class(class).is_some_and(|it| table.find_field(it, own) == Some(id)))
    })
}

/// The field that a parameter of a setter, a builder or a constructor is for.
pub fn field_of_parameter(table: &Table, id: MethodId, index: usize) -> Option<FieldId> {
    let (method, name) = (table.method(id), table.signature(id).names.get(index)?);
    let is_for =
        |start| method.name.strip_prefix(start).is_some_and(|it| it.eq_ignore_ascii_case(name));
    let is_setter = method.is_constructor() || ["set", "with", ""].into_iter().any(is_for);
    let is_builder =
        method.decl.as_ref().is_some_and(|it| it.generated == Some(Generator::LombokBuilder));
    let class = if is_builder { table.class(method.owner).outer? } else { method.owner };
    table.lineage(class).filter(|_| is_setter).find_map(|it| table.class(it).declared_field(name))
}

/// The annotations and those on their declarations, each with the class in which it is written.
pub fn with_meta<'a>(
    table: &'a Table,
    own: &'a [Annotation],
    class: ClassId,
) -> Vec<(&'a Annotation, ClassId)> {
    let mut all: Vec<_> = own.iter().flat_map(Annotation::written).map(|it| (it, class)).collect();
    let (mut next, mut seen) = (0, Vec::new());
    while let Some(&(annotation, within)) = all.get(next) {
        next += 1;
        let declared = table
            .resolve_type(&TypeName::Named(annotation.name.clone(), None), within, None)
            .class_id();
        if let Some(class) =
            declared.filter(|it| table.origin(*it) == Origin::Source && !seen.contains(it))
        {
            seen.push(class);
            all.extend(table.class(class).decl.annotations.iter().map(|it| (it, class)));
        }
    }
    all
}

pub fn names_annotation(name: &str, annotation: &Annotation) -> bool {
    let written = annotation.name.join(".");
    let ends = |long: &str, short: &str| {
        long.strip_suffix(short).is_some_and(|it| it.is_empty() || it.ends_with('.'))
    };
    ends(name, &written) || ends(&written, name)
}

/// The text of a constant. One that is not known goes by its name.
fn key_text(table: &Table, value: &Expr, class: ClassId) -> Option<String> {
    match &value.kind {
        ExprKind::Binary(_, left, right) => {
            let [left, right] =
                [left, right].map(|it| hushflow_logic::deep(|| key_text(table, it, class)));
            Some(left.unwrap_or_default() + &right.unwrap_or_default())
        }
        ExprKind::Name(name) | ExprKind::Select(_, name) => {
            table.constant_text(value, class).or(Some(name.to_string()))
        }
        _ => table.constant_text(value, class),
    }
}

/// The keys in an annotation such as `@Value("${db.password:none}")` or `@RequestHeader(AUTH)`.
pub fn keys(table: &Table, annotation: &Annotation, class: ClassId) -> Vec<String> {
    let named = annotation
        .arguments
        .iter()
        .filter(|it| ["value", "name", "lookup", "expression"].contains(&&*it.0));
    let texts = named.filter_map(|(_, value)| key_text(table, value, class));
    let split = |text: String| -> Vec<String> {
        let placeholders =
            text.split('{').skip(1).filter_map(|it| it.split([':', '}', '(']).next());
        let quoted = text.split('\'').skip(1).step_by(2);
        placeholders.chain(quoted).map(String::from).chain([text.clone()]).collect()
    };
    texts.flat_map(split).collect()
}
