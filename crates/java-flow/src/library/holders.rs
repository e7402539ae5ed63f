//! A library's object may hold a secret from the start, as a private key does. Its getter gives that,
//! and so may any code that takes the whole object.

use hushflow_ir::Span;
use hushflow_java_types::resolve::{ClassId, Type};

use crate::builder::{Builder, Value};
use crate::symbols::{Kind, Part};
use crate::types::Shape;
use crate::{Invoked, SecretPlace};

/// The secret that each object of a class holds.
#[derive(Clone)]
pub struct Holding {
    pub getter: String,
    /// Whether any library may show it, and its text too. Else only a mapper or reflection does.
    pub is_shown: bool,
}

impl Builder<'_> {
    /// The value for a mapper, or for code that takes it as an `Object`.
    pub fn as_object(&mut self, value: Value, ty: &Type) -> Value {
        let holder = value.and(self.note.span).and_then(|span| Some((self.holder_in(ty)?, span)));
        let Some(((class, holding), span)) = holder else { return value };
        let name = holding.getter.as_str().into();
        let method = self.table.missing_method(class, &name, Vec::new(), Type::Unknown, false);
        let (rules, invoked) = (self.world.rules, Invoked { method, class, from: self.here() });
        let by_name = rules.result(invoked, &Type::Unknown);
        let Some(mark) = by_name.or_else(|| rules.material(invoked)) else { return value };
        let (kind, part) =
            if holding.is_shown { (Kind::Plain, Part::Size) } else { (Kind::Holder, Part::Cause) };
        let (secret, holder) =
            (self.secret(SecretPlace::Result(invoked, span), mark), self.make(kind));
        self.store(holder, part, secret);
        self.join([value, holder])
    }

    /// The argument for a library's parameter of this type, if it is known. One that asks for a key uses
    /// it as one, unless its summary says more.
    pub fn as_argument(&mut self, value: Value, ty: &Type, wanted: Option<&Type>) -> Value {
        let is_shown = self.holder_in(ty).is_some_and(|it| it.1.is_shown);
        match is_shown && wanted.is_none_or(|it| self.holder_in(it).is_none()) {
            true => self.as_object(value, ty),
            false => value,
        }
    }

    /// The same for what the member at this place gives to a framework.
    pub fn declared_as_object(&mut self, value: Value, ty: &Type, declared: Span) -> Value {
        let outer = self.note.span.replace(declared);
        let value = self.as_object(value, ty);
        self.note.span = outer;
        value
    }

    /// Such a class with what it holds, if it is the type's own, its element's or among its arguments.
    fn holder_in(&self, ty: &Type) -> Option<(ClassId, Holding)> {
        let Shape::Library(class) = self.shape(ty) else { return self.holder_in(ty.element()?) };
        let holding = self.world.profile(class, self.here()).secret.clone();
        let mut classes = ty.arguments().iter().map(Type::without_wildcard);
        let inner = |it: &Type| matches!(it, Type::Class(..)).then(|| self.holder_in(it)).flatten();
        holding.map(|it| (class, it)).or_else(|| classes.find_map(inner))
    }
}
