//! The syntax of the names in rules.

use hushflow_ir::{Diagnostic, Span};

use crate::{MethodName, Parameter, Place, Regex};

/// A string of the policy, with its place.
pub type Text<'a> = (&'a str, Span);

fn is_identifier(text: &str) -> bool {
    let is_part = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
    text.starts_with(|c: char| !c.is_numeric()) && text.chars().all(is_part)
}

fn is_qualified(text: &str) -> bool {
    text.split('.').all(is_identifier)
}

fn expected((text, span): Text, what: &str, example: &str) -> Diagnostic {
    Diagnostic::at(span, format!("`{text}` is not the name of {what}"))
        .with_help(format!("write it like {example}"))
}

pub fn field(text: Text) -> Result<Place, Diagnostic> {
    match is_qualified(text.0) && text.0.contains('.') {
        true => Ok(Place::Field(text.0.to_owned())),
        false => Err(expected(text, "a field", "`shop.Customer.iban`")),
    }
}

pub fn method(text: Text) -> Result<MethodName, Diagnostic> {
    let example = "`shop.Till.pay` or `shop.Till.pay(String, int)`";
    method_name(text.0).ok_or_else(|| expected(text, "a method", example))
}

fn method_name(text: &str) -> Option<MethodName> {
    let (name, parameters) = match text.split_once('(') {
        Some((name, list)) => (name, Some(types(list.strip_suffix(')')?)?)),
        None => (text, None),
    };
    let (class, name) = name.rsplit_once('.').filter(|_| is_qualified(name))?;
    Some(MethodName { class: class.to_owned(), name: name.to_owned(), parameters })
}

fn types(list: &str) -> Option<Vec<String>> {
    let (mut erased, mut depth) = (String::new(), 0_usize);
    for character in list.chars() {
        match character {
            '<' => depth += 1,
            '>' => depth = depth.checked_sub(1)?,
            _ if depth == 0 => erased.push(character),
            _ => {}
        }
    }
    if depth > 0 {
        return None;
    }
    if erased.trim().is_empty() {
        return Some(Vec::new());
    }
    let one = |written: &str| {
        let written = written.trim().replace("...", "[]").replace(" []", "[]");
        is_qualified(written.trim_end_matches("[]")).then_some(written)
    };
    erased.split(',').map(one).collect()
}

pub fn parameter(text: Text) -> Result<Place, Diagnostic> {
    let wrong = || expected(text, "a parameter", "`shop.Till.pay#pin` or `shop.Till.pay#2`");
    let (method, parameter) = text.0.split_once('#').ok_or_else(wrong)?;
    let parameter = match parameter.parse() {
        Ok(0) => return Err(Diagnostic::at(text.1, "parameters are counted from 1")),
        Ok(number) => Parameter::Number(number),
        Err(_) if is_identifier(parameter) => Parameter::Name(parameter.to_owned()),
        Err(_) => return Err(wrong()),
    };
    Ok(Place::Parameter(method_name(method).ok_or_else(wrong)?, parameter))
}

pub fn annotation(text: Text) -> Result<Place, Diagnostic> {
    let name = text.0.strip_prefix('@').unwrap_or(text.0);
    match is_qualified(name) {
        true => Ok(Place::Annotation(name.to_owned())),
        false => Err(expected(text, "an annotation", "`Pii` or `shop.Pii`")),
    }
}

pub fn pattern((text, span): Text) -> Result<Regex, Diagnostic> {
    if text.is_empty() {
        return Err(Diagnostic::at(span, "an empty regular expression would match everything"));
    }
    Regex::new(text)
        .map_err(|error| Diagnostic::at(span, format!("this is not a regular expression: {error}")))
}
