//! What the library, or an observer who looks into an object, can get at.
//!
//! An object passes between them and the project only under a static type. All classes that such a
//! type can lead to are exposed for the whole run, so it does not matter what the library keeps.

use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{ClassId, Known, Method, Origin, Type};

use super::{Job, Translator, own_classes};

/// What printing, hashing, sorting and the collector call on an object that no type has exposed.
const UNIVERSAL: [&str; 6] = ["toString", "hashCode", "equals", "compareTo", "compare", "finalize"];

/// Serialisation calls private methods such as `writeObject` and `readResolve`.
fn is_callable(method: &Method) -> bool {
    method.access != Access::Private
        || ["read", "write"].iter().any(|it| method.name.starts_with(it))
}

impl Translator<'_> {
    /// What the library can do with no gift from the project.
    pub(super) fn start_library(&mut self) {
        let table = self.table;
        let is_inert = |class| {
            table.origin(class) == Origin::Source
                || table.is_any(class, &[Known::Object, Known::Enum, Known::Record])
                || &**table.name(class) == "java.io.Serializable"
        };
        for class in own_classes(table) {
            // Inherited code has the object. That also covers each exception.
            if !table.supertypes(class).iter().filter_map(Type::class_id).all(is_inert) {
                self.expose(&Type::class(class));
            }
            for &id in UNIVERSAL.iter().flat_map(|name| table.class(class).declared_methods(name)) {
                if table.method(id).has_body() && !table.method(id).is_static {
                    let result = self.call(Job::Method(id), &[]);
                    self.sink(result);
                }
            }
        }
    }

    pub(super) fn expose(&mut self, ty: &Type) {
        let table = self.table;
        match ty {
            Type::Void | Type::Null | Type::Primitive(_) => {}
            Type::Array(inner) | Type::Extends(inner) => self.expose(inner),
            Type::Class(class, arguments) if !table.is_raw(ty) => {
                arguments.iter().for_each(|argument| self.expose(argument));
                if table.is_any(*class, &[Known::Object]) || !table.subclasses(*class).is_empty() {
                    self.call(Job::Exposed(*class), &[]);
                }
            }
            _ => self.expose(&table.object()),
        }
    }

    /// The library reads each field and calls each method, of the class and of those below it.
    pub(super) fn use_in_library(&mut self, class: ClassId) {
        let table = self.table;
        let below: Vec<_> = match table.is_any(class, &[Known::Object]) {
            true => own_classes(table).collect(),
            false => table.subclasses(class).to_vec(),
        };
        for other in below.into_iter().filter(|&other| other != class) {
            self.call(Job::Exposed(other), &[]);
        }
        if table.origin(class) != Origin::Source {
            return;
        }
        let above = table.ancestors(class).iter();
        for &owner in above.filter(|&&owner| table.origin(owner) == Origin::Source) {
            let declared = table.class(owner);
            let links = declared.outer_field.iter().chain(&declared.capture_fields);
            for &field in declared.fields.iter().chain(links) {
                let value = self.load(field);
                self.show(value, table.field_type(field));
            }
            for argument in table.supertypes(owner).iter().flat_map(Type::arguments) {
                self.expose(argument);
            }
            for &id in declared.methods.iter().filter(|&&id| is_callable(table.method(id))) {
                let (result, signature) = (self.call(Job::Method(id), &[]), table.signature(id));
                self.show(result, &signature.result);
                signature.parameters.iter().for_each(|ty| self.expose(ty));
            }
        }
    }
}
