//! `@SuperBuilder`: an abstract builder that extends that of the superclass, and a class that ends it.

use super::builder::{Chain, Slot};
use super::draft::{Draft, is_assignable};
use super::text::{angled, declared, java, variables, when};
use super::uses::Use;
use crate::ast::{Member, TypeName};
use crate::reader::Read;

impl Draft<'_> {
    pub fn add_super_builder(&mut self) -> Read<()> {
        let Some(request) = self.find("SuperBuilder") else { return Ok(()) };
        let slots = self.slots(&self.fields_where(is_assignable), true, &request)?;
        let name = self.builder_class_name(&self.class.name);
        let build = request.identifier("buildMethodName")?.unwrap_or_else(|| "build".to_owned());
        self.add_abstract_builder(&request, &name, &build, &slots)?;

        let (own, any) = (self.own_type(), self.builder_type(&name, "?", "?"));
        let takes_builder = |ty: &TypeName| ty.last_name().is_some_and(|last| **last == name);
        if !self
            .rivals("<init>")
            .any(|it| matches!(&it.parameters[..], [b] if takes_builder(&b.ty)))
        {
            let mut body = when(self.class.superclass.is_some(), "super(b);").to_owned();
            for slot @ Slot { field, .. } in &slots {
                let ((steps, value), place) = (slot.finish("b"), format!("this.{}", field.name));
                body += &format!(
                    "{steps} {place} = {value}; {}",
                    self.field_check(field, &place, &field.name)?
                );
            }
            self.add(&format!("protected {}({any} b) {{ {body} }}", self.class.name))?;
        }
        if self.class.modifiers.is_abstract {
            return Ok(());
        }

        let generics = angled(declared(&self.class.type_parameters));
        let last =
            format!("{}.{name}Impl{}", self.path, angled(variables(&self.class.type_parameters)));
        let above = self.builder_type(&name, &own, &last);
        let header = format!("private static final class {name}Impl{generics} extends {above}");
        let mut class = self.member_class(&format!("{name}Impl"), &header)?;
        class.add_unless("<init>", &format!("private {name}Impl() {{}}"))?;
        class.add_unless("self", &format!("protected {last} self() {{ return this; }}"))?;
        class
            .add_unless(&build, &format!("public {own} {build}() {{ return new {own}(this); }}"))?;
        if let Some(start) = self.start_method(&request)? {
            self.add(&format!(
                "public static {generics} {any} {start}() {{ return new {last}(); }}"
            ))?;
        }
        if request.is_set("toBuilder")? {
            let body = format!("return new {last}().$fillValuesFrom(this);");
            self.add_unless("toBuilder", &format!("public {any} toBuilder() {{ {body} }}"))?;
        }
        Ok(())
    }

    /// Adds a method with no parameters, unless it is written.
    fn add_unless(&mut self, name: &str, text: &str) -> Read<()> {
        if self.has_overload(name, 0) { Ok(()) } else { self.add(text) }
    }

    fn builder_type(&self, name: &str, built: &str, this: &str) -> String {
        let last = [built, this].map(str::to_owned);
        format!(
            "{}.{name}{}",
            self.path,
            angled(variables(&self.class.type_parameters).chain(last))
        )
    }

    /// The builder's variables for the class that it builds and for its own.
    fn builder_variables(&self, name: &str) -> [String; 2] {
        let written = self.class.members.iter().find_map(|member| match member {
            Member::Class(class) if *class.name == *name => class.type_parameters.last_chunk::<2>(),
            _ => None,
        });
        written.map_or(["$C", "$B"].map(str::to_owned), |both| {
            both.clone().map(|it| it.name.to_string())
        })
    }

    fn add_abstract_builder(
        &mut self,
        request: &Use,
        name: &str,
        build: &str,
        slots: &[Slot],
    ) -> Read<()> {
        let (own, [built, this]) = (self.own_type(), self.builder_variables(name));
        let above = match &self.class.superclass {
            None => String::new(),
            Some(TypeName::Named(path, arguments)) if let Some(last) = path.last() => {
                let arguments =
                    arguments.iter().flatten().map(java).chain([built.clone(), this.clone()]);
                format!(
                    "extends {}.{}{}",
                    path.join("."),
                    self.builder_class_name(last),
                    angled(arguments)
                )
            }
            Some(_) => return request.refuse("below an inner class"),
        };
        let bounded = [
            format!("{built} extends {own}"),
            format!("{this} extends {}", self.builder_type(name, &built, &this)),
        ];
        let generics = angled(declared(&self.class.type_parameters).chain(bounded));
        let mut copy = String::new();
        for slot in slots {
            let value = self.obtained(slot, "instance")?;
            let given = slot.singular.as_ref().map_or(value.clone(), |it| it.or_empty(&value));
            copy += &format!("b.{}({given});", slot.setter);
        }
        let copy = format!(
            "private static {} void $fillValuesFromInstanceIntoBuilder({own} instance, {} b) {{ {copy} }}",
            angled(declared(&self.class.type_parameters)),
            self.builder_type(name, "?", "?"),
        );

        let mut class = self.member_class(
            name,
            &format!("public static abstract class {name}{generics} {above}"),
        )?;
        class.add_slots(
            slots,
            &Chain { header: format!("public {this}"), this: "self()" },
            !above.is_empty(),
        )?;
        class.add_unless("self", &format!("protected abstract {this} self();"))?;
        class.add_unless(build, &format!("public abstract {built} {build}();"))?;
        if request.is_set("toBuilder")? {
            class.add(&copy)?;
            class.add(&format!(
                "protected {this} $fillValuesFrom({built} instance) {{
                     {} $fillValuesFromInstanceIntoBuilder(instance, this); return self();
                 }}",
                when(!above.is_empty(), "super.$fillValuesFrom(instance);")
            ))?;
        }
        Ok(())
    }
}
