//! `@Getter`, `@Setter` and `@With`, under the names that `@Accessors` gives them.

use std::sync::Arc;

use super::draft::{Draft, Field, is_assignable, is_ordinary};
use super::text::{capitalised, commas, java, keyword, when};
use super::uses::Use;
use crate::ast::{Access, FieldDecl, Member, MethodDecl, TypeName};
use crate::operator::Primitive;
use crate::reader::Read;

/// How the accessors of one field are made.
pub(super) struct Style {
    /// The field's name without its prefix; `None` if it lacks the prefix, and so has no accessors.
    pub base: Option<String>,
    is_truth: bool,
    is_fluent: bool,
    is_chained: bool,
    is_final: bool,
    follows_beans: bool,
}

impl Style {
    /// `getName` for `get` and `name`.
    pub fn joined(&self, verb: &str, name: &str) -> String {
        let stays = self.follows_beans && name.chars().nth(1).is_some_and(char::is_uppercase);
        if stays || verb.is_empty() {
            format!("{verb}{name}")
        } else {
            verb.to_owned() + &capitalised(name)
        }
    }

    /// The name of the accessor, and then the others under which it may be written.
    fn names(&self, verb: &str) -> Vec<String> {
        let Some(base) = self.base.as_deref() else { return Vec::new() };
        let is_word = |rest: &&str| self.is_truth && rest.starts_with(|c: char| !c.is_lowercase());
        let rest = base.strip_prefix("is").filter(is_word);
        if self.is_fluent && verb != "with" {
            return [Some(base), rest].into_iter().flatten().map(str::to_owned).collect();
        }
        let verbs = (self.is_truth && verb == "get").then_some("is").into_iter().chain([verb]);
        let names = verbs.flat_map(|verb| rest.into_iter().chain([base]).map(move |it| (verb, it)));
        names.map(|(verb, name)| self.joined(verb, name)).collect()
    }
}

fn without_prefix(name: &str, prefixes: &[String]) -> Option<String> {
    let strip = |prefix: &String| {
        let mut rest = name.strip_prefix(prefix)?.chars();
        let first = rest.next()?;
        match prefix.chars().last() {
            None => Some(name.to_owned()),
            Some(last) if last.is_alphabetic() && first.is_lowercase() => None,
            Some(_) => Some(first.to_lowercase().chain(rest).collect()),
        }
    };
    if prefixes.is_empty() { Some(name.to_owned()) } else { prefixes.iter().find_map(strip) }
}

impl Draft<'_> {
    pub fn style(&self, field: &FieldDecl) -> Read<Style> {
        let (lombok, config) = (self.lombok, &self.lombok.config);
        let nearest_first = field.annotations.iter().chain(self.around.iter().rev());
        let uses =
            nearest_first.filter_map(|it| lombok.find(std::slice::from_ref(it), "Accessors"));
        let uses: Vec<Use> = uses.collect();
        let giver = |key: &str| uses.iter().find(|it| it.argument(key).is_some());
        let given = |key: &str| giver(key).map_or(Ok(None), |it| it.flag(key));
        let set = |key: &str| config.flag(&format!("lombok.accessors.{key}"));
        let prefixes = giver("prefix").map_or(Ok(None), |it| it.texts("prefix"))?;
        let prefixes = prefixes.unwrap_or_else(|| config.list("lombok.accessors.prefix"));
        let (fluent, chain) = (given("fluent")?, given("chain")?);
        Ok(Style {
            base: without_prefix(&field.name, &prefixes),
            is_truth: matches!(field.ty, TypeName::Primitive(Primitive::Boolean))
                && !config.is_set("lombok.getter.noIsPrefix"),
            is_fluent: fluent.or(set("fluent")) == Some(true),
            is_chained: chain.or(fluent).or(set("chain")).or(set("fluent")) == Some(true),
            is_final: given("makeFinal")?.or(set("makeFinal")) == Some(true),
            follows_beans: config
                .choice("lombok.accessors.capitalization", &["basic", "beanspec"])?
                == "beanspec",
        })
    }

    /// The name of the field, without its prefix if it has one.
    pub fn plain_name(&self, field: &FieldDecl) -> Read<String> {
        Ok(self.style(field)?.base.unwrap_or_else(|| field.name.to_string()))
    }

    /// The annotation that asks for an accessor: the field's own, or else the class's.
    fn request(&self, field: &FieldDecl, name: &'static str, implied_by: &[&str]) -> Option<Use> {
        let own = self.lombok.find(&field.annotations, name);
        own.or_else(|| self.find_or_implied(name, implied_by).filter(|_| is_ordinary(field)))
    }

    pub fn add_accessors(&mut self) -> Read<()> {
        for field in self.fields.clone() {
            if let Some(getter) = self.request(&field, "Getter", &["Data", "Value"]) {
                self.add_getter(&field, &getter)?;
            }
            if let Some(setter) = self.request(&field, "Setter", &["Data"])
                && !field.modifiers.is_final
            {
                self.add_setter(&field, &setter)?;
            }
            let with = self.request(&field, "With", &[]).or(self.request(&field, "Wither", &[]));
            if let Some(with) = with.filter(|_| is_assignable(&field)) {
                self.add_with(&field, &with)?;
            }
        }
        Ok(())
    }

    /// The modifiers and the name of an accessor, unless none is due.
    fn header(
        &self,
        field: &FieldDecl,
        request: &Use,
        verb: &str,
    ) -> Read<Option<(String, String)>> {
        let style = self.style(field)?;
        let (names, count) = (style.names(verb), usize::from(verb != "get"));
        let is_written = self.methods().any(|method| {
            names.iter().any(|name| name.eq_ignore_ascii_case(&method.name))
                && self.has_overload(&method.name, count)
        });
        let level = request.level("value", Some(Access::Public))?.filter(|_| !is_written);
        let modifiers = level.map(|level| {
            let is_static = when(field.modifiers.is_static, "static");
            format!("{} {is_static} {}", keyword(level), when(style.is_final, "final"))
        });
        Ok(modifiers.zip(names.into_iter().next()))
    }

    fn add_accessor(&mut self, text: &str, field: &Field, request: &Use) -> Read<()> {
        let method = self.add_method(text, std::slice::from_ref(field))?;
        method.annotations = request.annotations("onMethod");
        for parameter in &mut method.parameters {
            parameter.annotations.extend(request.annotations("onParam"));
        }
        Ok(())
    }

    fn place(&self, field: &FieldDecl) -> String {
        format!("{}.{}", if field.modifiers.is_static { &self.path } else { "this" }, field.name)
    }

    fn add_getter(&mut self, field: &Field, getter: &Use) -> Read<()> {
        let Some((modifiers, name)) = self.header(field, getter, "get")? else { return Ok(()) };
        let body = match getter.is_set("lazy")? {
            true => self.make_lazy(field, getter)?,
            false => format!("return {};", self.place(field)),
        };
        self.add_accessor(
            &format!("{modifiers} {} {name}() {{ {body} }}", java(&field.ty)),
            field,
            getter,
        )
    }

    /// Makes the field hold a cache, and gives the body of its getter. The cache itself stands for `null`.
    fn make_lazy(&mut self, field: &Field, getter: &Use) -> Read<String> {
        let Some(value) = field.initialiser.clone() else {
            return getter.refuse("with no initialiser");
        };
        let (name, ty, place) = (&field.name, java(&field.ty), self.place(field));
        let is_static = when(field.modifiers.is_static, "static");
        self.add_initialiser(&format!("private {is_static} {ty} $lazy${name}()"), field, value)?;
        let holder = "java.util.concurrent.atomic.AtomicReference<java.lang.Object>";
        let cache = self.parse_field(&format!("{holder} cache = new {holder}();"))?;
        for member in &mut self.class.members {
            if let Member::Field(old) = member
                && old.name == *name
            {
                let old = Arc::make_mut(old);
                (old.ty, old.initialiser) = (cache.ty.clone(), cache.initialiser.clone());
            }
        }
        let (kept, result) = match field.ty {
            TypeName::Primitive(it) => (name.to_string(), format!("({}) $value", it.box_name())),
            _ => (
                format!("{name} == null ? (java.lang.Object) {place} : (java.lang.Object) {name}"),
                format!("({ty}) ($value == {place} ? null : $value)"),
            ),
        };
        Ok(format!(
            "java.lang.Object $value = {place}.get();
             if ($value == null) {{ {ty} {name} = $lazy${name}(); $value = {kept}; {place}.set($value); }}
             return {result};"
        ))
    }

    fn add_setter(&mut self, field: &Field, setter: &Use) -> Read<()> {
        let Some((modifiers, method)) = self.header(field, setter, "set")? else { return Ok(()) };
        let is_chained = self.style(field)?.is_chained && !field.modifiers.is_static;
        let result = if is_chained { self.own_type() } else { "void".to_owned() };
        let (name, ty, place) = (&field.name, java(&field.ty), self.place(field));
        let (check, end) = (self.field_check(field, name, name)?, when(is_chained, "return this;"));
        let text = format!(
            "{modifiers} {result} {method}({ty} {name}) {{ {check} {place} = {name}; {end} }}"
        );
        self.add_accessor(&text, field, setter)
    }

    fn add_with(&mut self, field: &Field, with: &Use) -> Read<()> {
        let Some((modifiers, method)) = self.header(field, with, "with")? else { return Ok(()) };
        let (name, own) = (&field.name, self.own_type());
        let header = format!("{modifiers} {own} {method}({} {name})", java(&field.ty));
        if self.class.modifiers.is_abstract {
            return self.add_accessor(&format!("abstract {header};"), field, with);
        }
        let all = self.fields_where(is_assignable);
        let all =
            commas(all.iter().map(|it| format!("{}{}", when(it.name != *name, "this."), it.name)));
        let check = self.field_check(field, name, name)?;
        let text = format!(
            "{header} {{ {check} return this.{name} == {name} ? this : new {own}({all}); }}"
        );
        self.add_accessor(&text, field, with)
    }

    /// The getter through which `toString`, `equals` and `hashCode` read a field.
    pub fn getter(&self, field: &FieldDecl, prefers_field: bool) -> Read<Option<&Arc<MethodDecl>>> {
        let request = self.request(field, "Getter", &["Data"]);
        let is_lazy = request.as_ref().map_or(Ok(false), |it| it.is_set("lazy"))?;
        let level = request.map_or(Ok(None), |it| it.level("value", Some(Access::Public)))?;
        // Where a getter is asked for, Lombok calls whatever has kept it from generating one.
        let named = |name: &String| {
            self.methods().find(|method| {
                name.eq_ignore_ascii_case(&method.name)
                    && match level {
                        Some(_) => method.parameters.iter().all(|it| it.is_variadic),
                        None => method.parameters.is_empty() && !method.modifiers.is_static,
                    }
            })
        };
        Ok(self
            .style(field)?
            .names("get")
            .iter()
            .find_map(named)
            .filter(|_| is_lazy || !prefers_field))
    }
}
