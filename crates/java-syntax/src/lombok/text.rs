//! Writes parts of a syntax tree as Java.

use hushflow_logic::deep;

use crate::ast::{Access, TypeName, TypeParameter};
use crate::operator::Primitive;

pub(super) fn qualified(outer: &str, name: &str) -> String {
    if outer.is_empty() { name.to_owned() } else { format!("{outer}.{name}") }
}

pub(super) fn commas(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().collect::<Vec<_>>().join(", ")
}

/// `<…>`, or nothing if there are no parts.
pub(super) fn angled(parts: impl IntoIterator<Item = String>) -> String {
    Some(commas(parts))
        .filter(|all| !all.is_empty())
        .map(|all| format!("<{all}>"))
        .unwrap_or_default()
}

pub(super) fn java(ty: &TypeName) -> String {
    let arguments = |all: &Option<Vec<TypeName>>| angled(all.iter().flatten().map(java));
    deep(|| match ty {
        TypeName::Void => "void".to_owned(),
        TypeName::Inferred => "var".to_owned(),
        TypeName::Primitive(primitive) => primitive.name().to_owned(),
        TypeName::Named(path, all) => path.join(".") + &arguments(all),
        TypeName::Member(outer, name, all) => format!("{}.{name}{}", java(outer), arguments(all)),
        TypeName::Array(element) => java(element) + "[]",
        TypeName::Extends(None) => "?".to_owned(),
        TypeName::Extends(Some(bound)) => format!("? extends {}", java(bound)),
        TypeName::Super(bound) => format!("? super {}", java(bound)),
    })
}

/// Each with its bounds.
pub(super) fn declared(parameters: &[TypeParameter]) -> impl Iterator<Item = String> {
    parameters.iter().map(|TypeParameter { name, bounds }| match bounds.as_slice() {
        [] => name.to_string(),
        _ => format!("{name} extends {}", bounds.iter().map(java).collect::<Vec<_>>().join(" & ")),
    })
}

pub(super) fn variables(parameters: &[TypeParameter]) -> impl Iterator<Item = String> {
    parameters.iter().map(|parameter| parameter.name.to_string())
}

pub(super) fn keyword(access: Access) -> &'static str {
    match access {
        Access::Private => "private",
        Access::Package => "",
        Access::Protected => "protected",
        Access::Public => "public",
    }
}

/// The code if the condition holds, and else nothing.
pub(super) fn when(condition: bool, code: &str) -> &str {
    if condition { code } else { "" }
}

pub(super) fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", escaped.replace('\n', "\\n").replace('\r', "\\r"))
}

pub(super) fn zero(ty: &TypeName) -> &'static str {
    match ty {
        TypeName::Primitive(Primitive::Boolean) => "false",
        TypeName::Primitive(_) => "0",
        _ => "null",
    }
}

pub(super) fn capitalised(name: &str) -> String {
    let mut letters = name.chars();
    let first = letters.next().map(|first| match first.to_uppercase() {
        upper if upper.len() == 1 => upper.collect(),
        _ => first.to_string(),
    });
    first.unwrap_or_default() + letters.as_str()
}

/// For an array, the name of the method of `Arrays` that does `plain` for it, or for what it holds.
pub(super) fn array_method(ty: &TypeName, plain: &str) -> Option<String> {
    match ty {
        TypeName::Array(element) if matches!(**element, TypeName::Primitive(_)) => {
            Some(format!("java.util.Arrays.{plain}"))
        }
        TypeName::Array(_) => Some(format!("java.util.Arrays.deep{}", capitalised(plain))),
        _ => None,
    }
}
