//! The names of types and members, as reports and policies spell them.

use super::table::qualify;
use super::{ClassId, FieldId, MethodId, Table, Type};

impl Table<'_> {
    /// Qualified, with dots before member classes.
    pub fn class_name(&self, id: ClassId) -> String {
        let name = self.name(id);
        if !name.contains('$') {
            return name.to_string();
        }
        match self.class(id) {
            class if class.enclosure.is_some() => name.to_string(),
            class => match class.outer {
                Some(outer) => qualify(&self.class_name(outer), &class.decl.name),
                None => name.to_string(),
            },
        }
    }

    /// Without package and enclosing classes.
    pub fn simple_name(&self, id: ClassId) -> &str {
        let name = self.name(id);
        name.rsplit(['.', '$']).next().unwrap_or(name)
    }

    /// Of the erasure.
    pub fn type_name(&self, ty: &Type) -> String {
        match ty {
            Type::Void => "void".to_owned(),
            Type::Null => "null".to_owned(),
            Type::Unknown => "?".to_owned(),
            Type::Primitive(primitive) => primitive.name().to_owned(),
            Type::Class(class, _) => self.class_name(*class),
            Type::Array(element) => self.type_name(element) + "[]",
            _ => self.type_name(&self.erasure(ty)),
        }
    }

    /// Such as `a.C.m(int,java.lang.String)`; a constructor is `a.C.C(…)`.
    pub fn method_name(&self, id: MethodId) -> String {
        let method = self.method(id);
        let name =
            if method.is_constructor() { self.simple_name(method.owner) } else { &method.name };
        let parameters = self.signature(id).parameters.iter().map(|ty| self.type_name(ty));
        let parameters = parameters.collect::<Vec<_>>().join(",");
        format!("{}.{name}({parameters})", self.class_name(method.owner))
    }

    /// Such as `a.C.f`.
    pub fn field_name(&self, id: FieldId) -> String {
        qualify(&self.class_name(self.field(id).owner), &self.field(id).name)
    }
}
