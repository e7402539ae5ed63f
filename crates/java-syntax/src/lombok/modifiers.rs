//! `@Value`, `@FieldDefaults` and `@UtilityClass` as they change modifiers, and `@FieldNameConstants`.

use std::sync::Arc;

use super::draft::{Draft, is_ordinary};
use super::text::{keyword, quoted};
use crate::ast::{Access, ClassKind, Member};
use crate::reader::Read;

impl Draft<'_> {
    pub fn set_modifiers(&mut self) -> Read<()> {
        let (lombok, config) = (self.lombok, &self.lombok.config);
        let (is_value, is_utility) = (self.has("Value"), self.has("UtilityClass"));
        let mut level =
            config.is_set("lombok.fieldDefaults.defaultPrivate").then_some(Access::Private);
        let mut is_final = config.is_set("lombok.fieldDefaults.defaultFinal");
        if let Some(defaults) = self.find("FieldDefaults") {
            level = defaults.level("level", level)?;
            is_final = defaults.flag("makeFinal")?.unwrap_or(is_final);
        } else if is_value {
            (level, is_final) = (Some(Access::Private), true);
        }
        self.class.modifiers.is_final |= is_utility || (is_value && !self.has("NonFinal"));
        self.class.modifiers.is_static |= is_utility && self.path.contains('.');
        let has_defaults = (level.is_some() || is_final) && self.class.kind != ClassKind::Interface;
        for member in &mut self.class.members {
            match member {
                Member::Field(field) if is_utility => {
                    Arc::make_mut(field).modifiers.is_static = true
                }
                Member::Method(method) if is_utility => {
                    Arc::make_mut(method).modifiers.is_static = true
                }
                Member::Class(class) if is_utility => {
                    Arc::make_mut(class).modifiers.is_static = true
                }
                Member::Field(field) if has_defaults && is_ordinary(field) => {
                    let field = Arc::make_mut(field);
                    if field.modifiers.access == Access::Package
                        && !lombok.has(&field.annotations, "PackagePrivate")
                    {
                        field.modifiers.access = level.unwrap_or_default();
                    }
                    field.modifiers.is_final |=
                        is_final && !lombok.has(&field.annotations, "NonFinal");
                }
                _ => {}
            }
        }
        Ok(())
    }

    pub fn add_field_names(&mut self) -> Read<()> {
        let Some(names) = self.find("FieldNameConstants") else { return Ok(()) };
        let (lombok, config) = (self.lombok, &self.lombok.config);
        if names.is_set("asEnum")? || config.is_set("lombok.fieldNameConstants.uppercase") {
            return names.refuse("as an enum or in upper case");
        }
        let Some(level) = names.level("level", Some(Access::Public))? else { return Ok(()) };
        let only_included = names.is_set("onlyExplicitlyIncluded")?;
        let fields = self.fields_where(|field| {
            let is_usual = !only_included && is_ordinary(field) && !field.modifiers.is_transient;
            !lombok.has(&field.annotations, "FieldNameConstants.Exclude")
                && (is_usual || lombok.has(&field.annotations, "FieldNameConstants.Include"))
        });
        let given = names.identifier("innerTypeName")?;
        let name = given.as_deref().or(config.text("lombok.fieldNameConstants.innerTypeName"));
        let name = name.unwrap_or("Fields");
        let mut class =
            self.member_class(name, &format!("{} static final class {name}", keyword(level)))?;
        for field in fields {
            let (name, value) = (&field.name, quoted(&field.name));
            class.add_field(
                &format!("public static final java.lang.String {name} = {value};"),
                &[],
            )?;
        }
        Ok(())
    }
}
