//! Resolved types.

use std::sync::Arc;

use hushflow_logic::{Scalar, Sort};

use super::{ClassId, MethodId};
use hushflow_java_syntax::operator::Primitive;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Void,
    Null,
    Primitive(Primitive),
    /// With its type arguments and then those of its enclosing types. A raw type has none.
    Class(ClassId, Arc<[Type]>),
    Array(Arc<Type>),
    Variable(TypeVariable),
    /// A wildcard with an upper bound.
    Extends(Arc<Type>),
    /// A wildcard with a lower bound.
    Super(Arc<Type>),
    /// The type of a member that is nowhere declared. At run time its values are objects.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeVariable {
    pub owner: Generic,
    pub index: usize,
}

/// What declares a type variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Generic {
    Class(ClassId),
    Method(MethodId),
}

impl Type {
    pub const BOOLEAN: Type = Type::Primitive(Primitive::Boolean);
    pub const INT: Type = Type::Primitive(Primitive::Int);
    pub const LONG: Type = Type::Primitive(Primitive::Long);

    pub fn class(id: ClassId) -> Type {
        Type::Class(id, Arc::default())
    }

    pub fn array(self) -> Type {
        Type::Array(Arc::new(self))
    }

    pub fn primitive(&self) -> Option<Primitive> {
        match self {
            Type::Primitive(primitive) => Some(*primitive),
            _ => None,
        }
    }

    pub fn is_reference(&self) -> bool {
        !matches!(self, Type::Void | Type::Primitive(_))
    }

    pub fn element(&self) -> Option<&Type> {
        match self {
            Type::Array(element) => Some(element),
            _ => None,
        }
    }

    pub fn class_id(&self) -> Option<ClassId> {
        match self {
            Type::Class(id, _) => Some(*id),
            _ => None,
        }
    }

    pub fn arguments(&self) -> &[Type] {
        match self {
            Type::Class(_, arguments) => arguments,
            _ => &[],
        }
    }

    /// A wildcard's bound, or the type itself.
    pub fn without_wildcard(&self) -> &Type {
        match self {
            Type::Extends(bound) | Type::Super(bound) => bound.without_wildcard(),
            _ => self,
        }
    }

    pub fn scalar(&self) -> Scalar {
        self.primitive().map_or(Scalar::Object, Primitive::scalar)
    }

    pub fn sort(&self) -> Sort {
        self.scalar().into()
    }

    /// Whether a type variable that meets the test occurs in it.
    pub fn mentions(&self, test: &impl Fn(TypeVariable) -> bool) -> bool {
        match self {
            Type::Variable(variable) => test(*variable),
            Type::Class(_, arguments) => arguments.iter().any(|ty| ty.mentions(test)),
            Type::Array(inner) | Type::Extends(inner) | Type::Super(inner) => inner.mentions(test),
            _ => false,
        }
    }
}

impl From<Primitive> for Type {
    fn from(primitive: Primitive) -> Type {
        Type::Primitive(primitive)
    }
}
