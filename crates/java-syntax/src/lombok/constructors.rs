//! The constructors that Lombok generates, and their static factories.

use super::draft::{Draft, Field, is_assignable};
use super::text::{angled, commas, declared, java, keyword, zero};
use super::uses::Use;
use crate::ast::{Access, ClassKind, FieldDecl};
use crate::reader::Read;

const ANNOTATIONS: [&str; 3] =
    ["NoArgsConstructor", "RequiredArgsConstructor", "AllArgsConstructor"];

/// `T a, U b`.
fn parameters(fields: &[Field]) -> String {
    commas(fields.iter().map(|field| format!("{} {}", java(&field.ty), field.name)))
}

impl Draft<'_> {
    pub fn asks_for_constructor(&self) -> bool {
        ANNOTATIONS.iter().any(|name| self.has(name))
    }

    fn is_required(&self, field: &FieldDecl) -> bool {
        is_assignable(field)
            && field.initialiser.is_none()
            && (field.modifiers.is_final || self.lombok.is_non_null(&field.annotations))
    }

    fn fields_taken_by(&self, annotation: &str) -> Vec<Field> {
        self.fields_where(|field| match annotation {
            "AllArgsConstructor" | "Value" => is_assignable(field),
            "RequiredArgsConstructor" | "Data" => self.is_required(field),
            _ => false,
        })
    }

    pub fn add_constructors(&mut self) -> Read<()> {
        let bundle = self.find("Value").or_else(|| self.find("Data"));
        if let Some(bundle) = &bundle
            && !self.asks_for_constructor()
            && !self.has("Builder")
        {
            let (fields, factory) =
                (self.fields_taken_by(bundle.name), bundle.identifier("staticConstructor")?);
            if !self.has_method("<init>") {
                let level = if factory.is_some() { Access::Private } else { Access::Public };
                self.add_constructor(level, &fields, bundle)?;
            }
            self.add_factory(Access::Public, factory, &fields)?;
        }
        for name in ANNOTATIONS {
            let Some(request) = self.find(name) else { continue };
            let Some(level) = request.level("access", Some(Access::Public))? else { continue };
            let (fields, factory) = (self.fields_taken_by(name), request.identifier("staticName")?);
            self.add_constructor(
                if factory.is_some() { Access::Private } else { level },
                &fields,
                &request,
            )?;
            self.add_factory(level, factory, &fields)?;
        }
        if let Some(bundle) = &bundle
            && self.lombok.config.is_set("lombok.noArgsConstructor.extraPrivate")
            && !self.has_superclass()
            && !self.has_overload("<init>", 0)
        {
            self.add_constructor(Access::Private, &[], bundle)?;
        }
        if self.has("UtilityClass") {
            self.add(&format!(
                "private {}() {{ throw new java.lang.UnsupportedOperationException(
                     \"This is a utility class and cannot be instantiated\"); }}",
                self.class.name
            ))?;
        }
        self.add_exception_constructors()
    }

    /// The other fields get their defaults for the builder, or zero if they are final.
    pub fn add_constructor(&mut self, level: Access, fields: &[Field], request: &Use) -> Read<()> {
        let (mut checks, mut assignments) = (String::new(), String::new());
        for field in fields {
            checks += &self.field_check(field, &field.name, &self.plain_name(field)?)?;
            assignments += &format!("this.{0} = {0};", field.name);
        }
        for field in self.fields_where(|it| fields.iter().all(|taken| taken.name != it.name)) {
            if let Some(default) = self.default_of(&field)? {
                assignments += &format!("this.{} = {default};", field.name);
            } else if is_assignable(&field) && field.modifiers.is_final {
                assignments += &format!("this.{} = {};", field.name, zero(&field.ty));
            }
        }
        let level =
            keyword(if self.class.kind == ClassKind::Enum { Access::Private } else { level });
        let text = format!(
            "{level} {}({}) {{ {checks} {assignments} }}",
            self.class.name,
            parameters(fields)
        );
        self.add_method(&text, fields)?.annotations = request.annotations("onConstructor");
        Ok(())
    }

    fn add_factory(&mut self, level: Access, name: Option<String>, fields: &[Field]) -> Read<()> {
        let Some(name) = name else { return Ok(()) };
        let (own, generics) = (self.own_type(), angled(declared(&self.class.type_parameters)));
        let header =
            format!("{} static {generics} {own} {name}({})", keyword(level), parameters(fields));
        let arguments = commas(fields.iter().map(|field| field.name.to_string()));
        self.add_method(&format!("{header} {{ return new {own}({arguments}); }}"), fields).map(drop)
    }

    fn add_exception_constructors(&mut self) -> Read<()> {
        let Some(request) = self.find("StandardException") else { return Ok(()) };
        let level =
            keyword(request.level("access", Some(Access::Public))?.unwrap_or(Access::Public));
        let (message, cause) = (("String", "message"), ("Throwable", "cause"));
        for (taken, body) in [
            (&[][..], "this((java.lang.String) null, (java.lang.Throwable) null);"),
            (&[message], "this(message, (java.lang.Throwable) null);"),
            (&[cause], "this(cause != null ? cause.getMessage() : null, cause);"),
            (&[message, cause], "super(message); if (cause != null) super.initCause(cause);"),
        ] {
            let is_written = self.rivals("<init>").any(|other| {
                let types = other.parameters.iter().map(|it| it.ty.last_name().map(|name| &**name));
                types.eq(taken.iter().map(|it| Some(it.0)))
            });
            if !is_written {
                let list = commas(taken.iter().map(|(ty, name)| format!("java.lang.{ty} {name}")));
                self.add(&format!("{level} {}({list}) {{ {body} }}", self.class.name))?;
            }
        }
        Ok(())
    }
}
