//! A library's object may hold a secret from the start, as a private key does. Its getter gives that,
//! and so may any code that takes the whole object.

use hushflow_ir::Span;
use hushflow_java_types::resolve::{ClassId, Type};

use crate::builder::{Builder, Value};
use crate::symbols::{Kind, Part};
use crate::types::Shape;
use crate::{Invoked, SecretPlace};

impl Builder<'_> {
    /// The value for a library, or for code that takes it as an `Object`.
    pub fn as_object(&mut self, value: Value, ty: &Type) -> Value {
        let holder = value.and(self.note.span).and_then(|span| Some((self.holder_in(ty)?, span)));
        let Some(((class, getter), span)) = holder else { return value };
        let name = getter.as_str().into();
        let method = self.table.missing_method(class, &name, Vec::new(), Type::Unknown, false);
        let invoked = Invoked { method, class, from: self.here() };
        let Some(mark) = self.world.rules.material(invoked) else { return value };
        let (secret, holder) =
            (self.secret(SecretPlace::Result(invoked, span), mark), self.make(Kind::Plain));
        self.store(holder, Part::Size, secret);
        self.join([value, holder])
    }

    /// The same for what the member at this place gives to a framework.
    pub fn declared_as_object(&mut self, value: Value, ty: &Type, declared: Span) -> Value {
        let outer = self.note.span.replace(declared);
        let value = self.as_object(value, ty);
        self.note.span = outer;
        value
    }

    /// Such a class with its getter, if it is the type's own or among its arguments.
    pub fn holder_in(&self, ty: &Type) -> Option<(ClassId, String)> {
        let Shape::Library(class) = self.shape(ty) else { return None };
        let getter = self.world.profile(class, self.here()).secret.clone();
        let mut classes = ty.arguments().iter().map(Type::without_wildcard);
        let inner = |it: &Type| matches!(it, Type::Class(..)).then(|| self.holder_in(it)).flatten();
        getter.map(|it| (class, it)).or_else(|| classes.find_map(inner))
    }
}
