//! `@Builder`, and what it shares with `@SuperBuilder`.

use std::sync::Arc;

use super::draft::{Draft, Field, is_assignable, is_ordinary};
use super::selection::Part;
use super::singular::Singular;
use super::text::{angled, capitalised, commas, declared, java, keyword, variables, when};
use super::uses::Use;
use crate::ast::{Access, ClassKind, FieldDecl, Member, MethodDecl, TypeName, TypeParameter};
use crate::reader::Read;

/// A value that a builder collects.
pub(super) struct Slot {
    /// The field or parameter that it is for.
    pub field: Field,
    pub name: String,
    pub setter: String,
    /// The call that gives its value if none is set.
    pub default: Option<String>,
    pub singular: Option<Singular>,
}

/// How the setters of a builder begin and end.
pub(super) struct Chain {
    /// The modifiers and the result type.
    pub header: String,
    pub this: &'static str,
}

/// What `build` calls.
struct Target {
    callee: String,
    result: String,
    /// What stands for `*` in the name of the builder's class.
    stem: String,
    type_parameters: Vec<TypeParameter>,
    throws: String,
    is_static: bool,
    fields: Vec<Field>,
}

impl Slot {
    /// Statements that declare a variable with its value in the builder `from`, and that variable.
    pub fn finish(&self, from: &str) -> (String, String) {
        let (name, ty) = (&self.name, java(&self.field.ty));
        match (&self.singular, &self.default) {
            (Some(singular), _) => (singular.finish(name, from), format!("${name}")),
            (_, Some(default)) => (
                format!(
                    "{ty} ${name} = {from}.{name}$value; if (!{from}.{name}$set) ${name} = {default};"
                ),
                format!("${name}"),
            ),
            _ => (String::new(), format!("{from}.{name}")),
        }
    }
}

impl Draft<'_> {
    fn has_default(&self, field: &FieldDecl) -> bool {
        (self.has("Builder") || self.has("SuperBuilder"))
            && is_ordinary(field)
            && self.lombok.has(&field.annotations, "Builder.Default")
    }

    /// Moves the initialiser of each field with `@Builder.Default` into a static method.
    pub fn move_defaults(&mut self) -> Read<()> {
        for index in 0..self.class.members.len() {
            if let Member::Field(field) = self.class.members[index].clone()
                && self.has_default(&field)
                && let Some(value) = field.initialiser.clone()
            {
                let generics = angled(declared(&self.class.type_parameters));
                let (ty, name) = (java(&field.ty), self.plain_name(&field)?);
                self.add_initialiser(
                    &format!("private static {generics} {ty} $default${name}()"),
                    &field,
                    value,
                )?;
                let emptied = FieldDecl { initialiser: None, ..Arc::unwrap_or_clone(field) };
                self.class.members[index] = Member::Field(Arc::new(emptied));
            }
        }
        Ok(())
    }

    pub fn default_of(&self, field: &FieldDecl) -> Read<Option<String>> {
        if !self.has_default(field) {
            return Ok(None);
        }
        let method = format!("$default${}", self.plain_name(field)?);
        let generics = angled(variables(&self.class.type_parameters));
        Ok(self.has_method(&method).then(|| format!("{}.{generics}{method}()", self.path)))
    }

    /// `are_fields` tells fields from parameters, which keep their prefixes.
    pub fn slots(&self, fields: &[Field], are_fields: bool, request: &Use) -> Read<Vec<Slot>> {
        let prefix = request.identifier("setterPrefix")?.unwrap_or_default();
        let slot = |field: &Field| {
            let style = self.style(field)?;
            let name = if are_fields { self.plain_name(field)? } else { field.name.to_string() };
            Ok(Slot {
                field: field.clone(),
                setter: style.joined(&prefix, &name),
                default: self.default_of(field)?,
                singular: self.singular(field, &name, &prefix, &style)?,
                name,
            })
        };
        fields.iter().map(slot).collect()
    }

    pub fn builder_class_name(&self, stem: &str) -> String {
        self.lombok.config.text("lombok.builder.className").unwrap_or("*Builder").replace('*', stem)
    }

    pub fn add_builders(&mut self) -> Read<()> {
        if let Some(request) = self.find("Builder") {
            let target = self.constructor_target(self.fields_where(is_assignable));
            if self.class.kind != ClassKind::Record
                && !self.asks_for_constructor()
                && !self.has_method("<init>")
            {
                self.add_constructor(Access::Package, &target.fields, &request)?;
            }
            self.add_builder(&request, &target, true)?;
        }
        for method in self.methods().cloned().collect::<Vec<_>>() {
            if let Some(request) = self.lombok.find(&method.annotations, "Builder") {
                self.add_builder(&request, &self.method_target(&method), false)?;
            }
        }
        Ok(())
    }

    fn constructor_target(&self, fields: Vec<Field>) -> Target {
        Target {
            callee: format!("new {}", self.own_type()),
            result: self.own_type(),
            stem: self.class.name.to_string(),
            type_parameters: self.class.type_parameters.clone(),
            throws: String::new(),
            is_static: true,
            fields,
        }
    }

    fn method_target(&self, method: &MethodDecl) -> Target {
        let fields = method.parameters.iter().map(|it| Arc::new(it.field())).collect();
        let thrown = commas(method.throws.iter().map(java));
        let throws = format!("{} {thrown}", when(!thrown.is_empty(), "throws"));
        if &*method.name == "<init>" {
            return Target { throws, ..self.constructor_target(fields) };
        }
        let (result, is_static) = (java(&method.result), method.modifiers.is_static);
        let generics = angled(variables(&method.type_parameters));
        Target {
            callee: format!("{}.{}{generics}{}", self.path, when(!is_static, "this."), method.name),
            stem: capitalised(method.result.last_name().map_or(&result, |name| name)),
            result,
            type_parameters: method.type_parameters.clone(),
            throws,
            is_static,
            fields,
        }
    }

    fn add_builder(&mut self, request: &Use, target: &Target, are_fields: bool) -> Read<()> {
        let level = request.level("access", Some(Access::Public))?.unwrap_or(Access::Public);
        let inner = keyword(if level == Access::Protected { Access::Public } else { level });
        let outer = format!("{} {}", keyword(level), when(target.is_static, "static"));
        let name = request.identifier("builderClassName")?;
        let name = name.unwrap_or_else(|| self.builder_class_name(&target.stem));
        let generics = angled(declared(&target.type_parameters));
        let ty = format!("{}.{name}{}", self.path, angled(variables(&target.type_parameters)));
        let slots = self.slots(&target.fields, are_fields, request)?;

        let mut builder = self.member_class(&name, &format!("{outer} class {name}{generics}"))?;
        if !builder.has_method("<init>") {
            builder.add(&format!("{name}() {{}}"))?;
        }
        builder.add_slots(
            &slots,
            &Chain { header: format!("{inner} {ty}"), this: "this" },
            false,
        )?;
        let build = request.identifier("buildMethodName")?.unwrap_or_else(|| "build".to_owned());
        if !builder.has_method(&build) {
            let (steps, values): (String, Vec<_>) =
                slots.iter().map(|it| it.finish("this")).unzip();
            let Target { callee, result, throws, .. } = target;
            let call =
                format!("{} {callee}({});", when(result != "void", "return"), commas(values));
            builder.add(&format!("{inner} {result} {build}() {throws} {{ {steps} {call} }}"))?;
        }

        if let Some(start) = self.start_method(request)? {
            self.add(&format!("{outer} {generics} {ty} {start}() {{ return new {ty}(); }}"))?;
        }
        if request.is_set("toBuilder")? && !self.has_overload("toBuilder", 0) {
            if !generics.is_empty() && !target.callee.starts_with("new ") {
                return request.refuse("with `toBuilder` on a generic method");
            }
            let (mut reads, mut steps) = (String::new(), String::new());
            let mut chain = format!("new {ty}()");
            for slot in &slots {
                let (mut value, setter) = (self.obtained(slot, "this")?, &slot.setter);
                if value.ends_with(')') {
                    reads += &format!("{} ${} = {value};", java(&slot.field.ty), slot.name);
                    value = format!("${}", slot.name);
                }
                match slot.singular {
                    Some(_) => steps += &format!("if ({value} != null) $$.{setter}({value});"),
                    None => chain += &format!(".{setter}({value})"),
                }
            }
            let body = format!("{reads} {ty} $$ = {chain}; {steps} return $$;");
            self.add(&format!("{} {ty} toBuilder() {{ {body} }}", keyword(level)))?;
        }
        Ok(())
    }

    /// The name of the method that makes a builder, if it is to be generated.
    pub fn start_method(&self, request: &Use) -> Read<Option<String>> {
        let usual = request.argument("builderMethodName").is_none().then(|| "builder".to_owned());
        Ok(request.identifier("builderMethodName")?.or(usual).filter(|it| !self.has_method(it)))
    }

    /// How `toBuilder` reads a slot's value from an object.
    pub fn obtained(&self, slot: &Slot, object: &str) -> Read<String> {
        let via = self.lombok.find(&slot.field.annotations, "Builder.ObtainVia");
        let via = via.unwrap_or_else(|| Use::implied("Builder.ObtainVia", self.span));
        Ok(match (via.identifier("method")?, via.identifier("field")?) {
            (Some(method), _) if via.is_set("isStatic")? => {
                format!("{}.{method}({object})", self.path)
            }
            (Some(method), _) => format!("{object}.{method}()"),
            (None, field) => format!("{object}.{}", field.as_deref().unwrap_or(&slot.field.name)),
        })
    }

    /// Gives the class of a builder its fields, its setters and `toString`.
    pub fn add_slots(&mut self, slots: &[Slot], chain: &Chain, calls_super: bool) -> Read<()> {
        let mut stores = Vec::new();
        for slot in slots {
            match &slot.singular {
                Some(singular) => stores.extend(self.add_singular(slot, singular, chain)?),
                None => stores.push(self.add_slot(slot, chain)?),
            }
        }
        let fields = self.declared_fields();
        let part = |name: String| {
            let ty = fields
                .iter()
                .find(|it| *it.name == name)
                .map_or(TypeName::Inferred, |it| it.ty.clone());
            Part { label: name.clone(), read: name, ty }
        };
        self.write_to_string(&stores.into_iter().map(part).collect::<Vec<_>>(), calls_super, true)
    }

    /// Gives the name of the field that holds the value.
    fn add_slot(&mut self, slot: &Slot, Chain { header, this }: &Chain) -> Read<String> {
        let Slot { field, name, setter, default, .. } = slot;
        let (ty, store) = (java(&field.ty), format!("{name}{}", when(default.is_some(), "$value")));
        let parameter = &field.name;
        let mut body =
            self.field_check(field, parameter, name)? + &format!("this.{store} = {parameter};");
        self.add_field(&format!("private {ty} {store};"), &field.annotations)?;
        if default.is_some() {
            self.add_field(&format!("private boolean {name}$set;"), &[])?;
            body += &format!("this.{name}$set = true;");
        }
        if !self.has_method(setter) {
            let text = format!("{header} {setter}({ty} {parameter}) {{ {body} return {this}; }}");
            self.add_method(&text, std::slice::from_ref(field))?;
        }
        Ok(store)
    }
}
