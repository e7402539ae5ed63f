//! The classes and methods of the library that the language itself, or Hushflow, relies on.

use std::fmt;

use hushflow_java_syntax::operator::Primitive;

use super::{ClassId, MethodId, Table, Type};

/// Starts the names of the classes that the models share among themselves.
pub const SUPPORT_PACKAGE: &str = "hushflow.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Known {
    Object,
    String,
    Class,
    Enum,
    Record,
    Throwable,
    RuntimeException,
    Runnable,
    Comparator,
    Collection,
    Map,
    MapEntry,
    /// Makes the JVM's exceptions, and does what else the JVM does in Java.
    Support,
    /// Keeps the identity hash codes.
    Identity,
    /// Marks a model whose default methods stand for each class that a container or driver may use.
    Provided,
    Unextended,
    /// Marks a model that makes an object anew where the real class keeps one.
    Recreated,
    SeldomKept,
    Outside,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KnownMethod {
    HashCode,
    Box(Primitive),
    Unbox(Primitive),
    /// What the JVM calls to print an exception that escapes.
    Report,
    /// The string that printing an object writes.
    Printed,
}

/// Its binary name.
impl AsRef<str> for Known {
    fn as_ref(&self) -> &str {
        match self {
            Known::Object => "java.lang.Object",
            Known::String => "java.lang.String",
            Known::Class => "java.lang.Class",
            Known::Enum => "java.lang.Enum",
            Known::Record => "java.lang.Record",
            Known::Throwable => "java.lang.Throwable",
            Known::RuntimeException => "java.lang.RuntimeException",
            Known::Runnable => "java.lang.Runnable",
            Known::Comparator => "java.util.Comparator",
            Known::Collection => "java.util.Collection",
            Known::Map => "java.util.Map",
            Known::MapEntry => "java.util.Map$Entry",
            Known::Support => "hushflow.Support",
            Known::Identity => "hushflow.Identity",
            Known::Provided => "hushflow.Provided",
            Known::Unextended => "hushflow.Unextended",
            Known::Recreated => "hushflow.Recreated",
            Known::SeldomKept => "hushflow.SeldomKept",
            Known::Outside => "hushflow.Outside",
        }
    }
}

impl KnownMethod {
    /// The names of its class and of itself.
    fn names(self) -> (&'static str, String) {
        match self {
            KnownMethod::HashCode => (Known::Object.as_ref(), "hashCode".to_owned()),
            KnownMethod::Box(ty) => (ty.box_name(), "valueOf".to_owned()),
            KnownMethod::Unbox(ty) => (ty.box_name(), format!("{}Value", ty.name())),
            KnownMethod::Report => (Known::Support.as_ref(), "report".to_owned()),
            KnownMethod::Printed => (Known::Support.as_ref(), "text".to_owned()),
        }
    }

    fn parameter(self, table: &Table) -> Option<Type> {
        match self {
            KnownMethod::HashCode | KnownMethod::Unbox(_) => None,
            KnownMethod::Box(ty) => Some(ty.into()),
            KnownMethod::Report => Some(table.library_type(Known::Throwable)),
            KnownMethod::Printed => Some(table.object()),
        }
    }
}

impl fmt::Display for KnownMethod {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (class, name) = self.names();
        write!(f, "{class}.{name}")
    }
}

impl Table<'_> {
    /// Whether the class is one of these. It does not cause a model to be parsed.
    pub fn is_any(&self, class: ClassId, known: &[Known]) -> bool {
        known.iter().any(|it| it.as_ref() == &**self.name(class))
    }

    /// `None` if a stub of its class leaves it out.
    pub fn known_method(&self, known: KnownMethod) -> Option<MethodId> {
        let ((class, name), parameter) = (known.names(), known.parameter(self));
        let mut named =
            self.class(self.library_class(class)).declared_methods(&name).iter().copied();
        named.find(|&id| self.signature(id).parameters == parameter.as_slice())
    }
}
