//! The members that `@ToString` and `@EqualsAndHashCode` take in, and `toString` itself.

use std::cmp::Reverse;

use super::draft::{Draft, is_ordinary};
use super::text::{array_method, java, quoted};
use super::uses::Use;
use crate::ast::{Annotation, ClassKind, Member, TypeName};
use crate::operator::Primitive;
use crate::reader::Read;

/// A field or a method whose value is shown or compared.
pub(super) struct Part {
    pub label: String,
    /// What follows `this.` to read it.
    pub read: String,
    pub ty: TypeName,
}

/// How the two annotations differ.
pub(super) struct Rules {
    /// The start of its keys in `lombok.config`.
    pub settings: &'static str,
    pub include: &'static str,
    pub exclude: &'static str,
    /// The argument of `include` that names the field whose place a method takes.
    pub replaces: &'static str,
    pub takes_transient: bool,
    pub rank: fn(&TypeName) -> i64,
}

const TO_STRING: Rules = Rules {
    settings: "lombok.toString",
    include: "ToString.Include",
    exclude: "ToString.Exclude",
    replaces: "name",
    takes_transient: true,
    rank: |_| 0,
};

/// `equals` and `hashCode` start with what is cheap.
pub(super) fn cheapness(ty: &TypeName) -> i64 {
    let name = java(ty);
    let is_box =
        |it: &Primitive| [name.as_str(), &format!("java.lang.{name}")].contains(&it.box_name());
    match ty {
        TypeName::Primitive(_) => 1000,
        _ if Primitive::ALL.iter().any(is_box) => 800,
        _ => 0,
    }
}

impl Draft<'_> {
    fn option(&self, request: &Use, rules: &Rules, key: &str) -> Read<Option<bool>> {
        Ok(request.flag(key)?.or(self.lombok.config.flag(&format!("{}.{key}", rules.settings))))
    }

    pub fn calls_super(&self, request: &Use, rules: &Rules) -> Read<bool> {
        let key = format!("{}.callSuper", rules.settings);
        let is_usual = self.lombok.config.choice(&key, &["skip", "warn", "call"])? == "call";
        Ok(request.flag("callSuper")?.unwrap_or(is_usual && self.has_superclass()))
    }

    pub fn parts(&self, request: &Use, rules: &Rules) -> Read<Vec<Part>> {
        let (listed, excluded) = (request.texts("of")?, request.texts("exclude")?);
        if listed.is_some() && excluded.is_some() {
            return request.refuse("with both `of` and `exclude`");
        }
        let only_included = self.option(request, rules, "onlyExplicitlyIncluded")? == Some(true);
        let prefers_field = self.option(request, rules, "doNotUseGetters")? == Some(true);
        let include = |annotations: &[Annotation]| self.lombok.find(annotations, rules.include);
        let (mut parts, mut replaced) = (Vec::new(), Vec::new());
        let mut add = |mark: Option<Use>, declared: &TypeName, mut part: Part, at: u32| {
            let mut rank = (rules.rank)(declared);
            if let Some(mark) = &mark {
                rank = mark.number("rank")?.unwrap_or(rank);
                part.label =
                    mark.text(rules.replaces)?.filter(|it| !it.is_empty()).unwrap_or(part.label);
            }
            parts.push(((Reverse(rank), at), mark.is_some(), part));
            Read::Ok(parts.last().map(|it| it.2.label.clone()))
        };
        for field in &self.fields {
            let (name, mark) = (field.name.to_string(), include(&field.annotations));
            let is_usual =
                is_ordinary(field) && (rules.takes_transient || !field.modifiers.is_transient);
            let is_implied =
                !only_included && listed.as_ref().map_or(is_usual, |it| it.contains(&name));
            let is_excluded = self.lombok.has(&field.annotations, rules.exclude)
                || excluded.as_ref().is_some_and(|it| it.contains(&name));
            if !is_excluded && (mark.is_some() || is_implied) {
                let (read, ty) = match self.getter(field, prefers_field)? {
                    Some(getter) => (format!("{}()", getter.name), getter.result.clone()),
                    None => (name.clone(), field.ty.clone()),
                };
                add(mark, &field.ty, Part { label: name, read, ty }, field.span.start)?;
            }
        }
        for member in &self.class.members {
            if let Member::Method(method) = member
                && let Some(mark) = include(&method.annotations)
            {
                let (label, ty) = (method.name.to_string(), method.result.clone());
                let part = Part { read: format!("{label}()"), label, ty };
                replaced.extend(add(Some(mark), &method.result, part, method.span.start)?);
            }
        }
        parts.retain(|(_, is_marked, part)| *is_marked || !replaced.contains(&part.label));
        parts.sort_by_key(|part| part.0);
        Ok(parts.into_iter().map(|part| part.2).collect())
    }

    pub fn add_to_string(&mut self) -> Read<()> {
        let Some(request) = self.find_or_implied("ToString", &["Data", "Value"]) else {
            return Ok(());
        };
        let has_names = self.option(&request, &TO_STRING, "includeFieldNames")? != Some(false);
        let parts = self.parts(&request, &TO_STRING)?;
        self.write_to_string(&parts, self.calls_super(&request, &TO_STRING)?, has_names)
    }

    pub fn write_to_string(
        &mut self,
        parts: &[Part],
        calls_super: bool,
        has_names: bool,
    ) -> Read<()> {
        if self.has_overload("toString", 0) {
            return Ok(());
        }
        let inherited = calls_super.then(|| ("super=".to_owned(), "super.toString()".to_owned()));
        let own = parts.iter().map(|Part { label, read, ty }| {
            let show = array_method(ty, "toString").unwrap_or_default();
            (
                if has_names { format!("{label}=") } else { String::new() },
                format!("{show}(this.{read})"),
            )
        });
        let shown: Vec<_> = inherited.into_iter().chain(own).collect();
        let (mut code, mut text) = (String::new(), self.path.clone());
        let is_enum = self.class.kind == ClassKind::Enum;
        if is_enum {
            code = format!("{} + this.name() + ", quoted(&(std::mem::take(&mut text) + ".")));
        }
        let [open, close] = if is_enum && shown.is_empty() { ["", ""] } else { ["(", ")"] };
        text += open;
        for (index, (label, value)) in shown.iter().enumerate() {
            text += if index > 0 { ", " } else { "" };
            code += &format!("{} + {value} + ", quoted(&(std::mem::take(&mut text) + label)));
        }
        self.add(&format!(
            "public java.lang.String toString() {{ return {code}{}; }}",
            quoted(&(text + close))
        ))
    }
}
