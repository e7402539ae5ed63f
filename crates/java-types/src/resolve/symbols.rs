//! The entries of the class table.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock, RwLock};

use hushflow_ir::Span;
use rustc_hash::FxHashMap;

use super::Type;
use crate::typing::Body;
use hushflow_java_syntax::ast::{
    Access, ClassDecl, ClassKind, CompilationUnit, FieldDecl, MethodDecl, Name,
};
use hushflow_java_syntax::constant::Constant;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassId(pub(super) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MethodId(pub(super) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FieldId(pub(super) usize);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    /// A file that the user gave, be it a stub.
    Source,
    Model,
    /// It has no code. The lists of signatures may have its supertypes and members.
    #[default]
    Missing,
}

#[derive(Debug, Default)]
pub struct Class {
    /// The binary name. That of a missing class is simple, unless an import says more.
    pub name: Name,
    pub origin: Origin,
    pub kind: ClassKind,
    pub is_abstract: bool,
    pub is_final: bool,
    pub outer: Option<ClassId>,
    pub decl: Arc<ClassDecl>,
    pub unit: Arc<CompilationUnit>,
    /// In the order of the text, after a record's components.
    pub fields: Vec<FieldId>,
    /// With constructors and implicit members.
    pub methods: Vec<MethodId>,
    pub nested: Vec<ClassId>,
    /// Where an inner class keeps its enclosing instance.
    pub outer_field: Option<FieldId>,
    /// For a local or anonymous class.
    pub enclosure: Option<Enclosure>,
    /// Where it keeps each of its enclosure's captures.
    pub capture_fields: Vec<FieldId>,
    pub(super) fields_by_name: FxHashMap<Name, FieldId>,
    pub(super) methods_by_name: FxHashMap<Name, Vec<MethodId>>,
    /// Those that it declares or inherits, for the names that have been asked for.
    pub(super) callable: RwLock<FxHashMap<Name, Arc<[MethodId]>>>,
    /// The superclass, if there is one, comes first.
    pub(super) supertypes: OnceLock<Vec<Type>>,
    pub(super) ancestors: OnceLock<Vec<ClassId>>,
    /// Those of an instance, and the static ones.
    pub(crate) initialisers: [OnceLock<Body>; 2],
    pub(crate) switched: OnceLock<Vec<ClassId>>,
}

/// What a local or anonymous class sees of the block around it.
#[derive(Clone, Debug, Default)]
pub struct Enclosure {
    pub method: Option<MethodId>,
    /// Whether the block has no `this` to give.
    pub is_static: bool,
    pub classes: Vec<(Name, ClassId)>,
    pub captures: Vec<Capture>,
}

/// A local variable that a class copies when it is instantiated.
#[derive(Clone, Debug)]
pub struct Capture {
    pub name: Name,
    /// The place of its declaration, which identifies it.
    pub span: Span,
    pub ty: Type,
    pub constant: Option<Constant>,
}

#[derive(Debug)]
pub struct Method {
    pub owner: ClassId,
    pub name: Name,
    pub span: Span,
    pub access: Access,
    pub is_static: bool,
    pub is_abstract: bool,
    pub is_final: bool,
    /// Neither a source nor a model declares it. It is listed, or else [made up](Method::is_made_up).
    pub is_missing: bool,
    pub decl: Option<Arc<MethodDecl>>,
    pub(super) signature: OnceLock<Signature>,
    pub(super) thrown: OnceLock<Option<Vec<Type>>>,
    pub(crate) body: OnceLock<Body>,
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub parameters: Vec<Type>,
    pub names: Vec<Name>,
    pub result: Type,
    pub is_variadic: bool,
}

#[derive(Debug)]
pub struct Field {
    pub owner: ClassId,
    pub name: Name,
    pub span: Span,
    pub access: Access,
    pub is_static: bool,
    pub is_final: bool,
    /// Neither a source nor a model declares it. It is listed, or else made up from a use.
    pub is_missing: bool,
    pub decl: Option<Arc<FieldDecl>>,
    pub(super) ty: OnceLock<Type>,
    pub(crate) constant: OnceLock<Option<Constant>>,
    pub(crate) is_fixed: OnceLock<bool>,
    /// Set where a policy gives it a value other than its initialiser's.
    pub(crate) stays_variable: AtomicBool,
}

impl Class {
    pub fn is_interface(&self) -> bool {
        self.kind == ClassKind::Interface
    }

    pub fn is_anonymous(&self) -> bool {
        self.enclosure.is_some() && self.decl.name.is_empty()
    }

    pub fn declared_field(&self, name: &str) -> Option<FieldId> {
        self.fields_by_name.get(name).copied()
    }

    pub fn declared_methods(&self, name: &str) -> &[MethodId] {
        self.methods_by_name.get(name).map_or(&[], Vec::as_slice)
    }
}

impl Method {
    pub fn is_constructor(&self) -> bool {
        &*self.name == "<init>"
    }

    /// Whether only a call shows it. Its parameters then have the types of the arguments.
    pub fn is_made_up(&self) -> bool {
        self.decl.is_none()
    }

    pub fn has_body(&self) -> bool {
        self.decl.as_ref().is_some_and(|decl| decl.body.is_some())
    }

    /// Whether a subclass could override it.
    pub fn is_virtual(&self) -> bool {
        !(self.is_static
            || self.is_final
            || self.access == Access::Private
            || self.is_constructor())
    }
}

impl Signature {
    /// The parameters that `count` arguments meet, if the last is variadic and they are enough.
    pub fn spread(&self, count: usize) -> Option<Vec<Type>> {
        let (last, fixed) = self.parameters.split_last().filter(|_| self.is_variadic)?;
        let rest = std::iter::repeat_n(last.element()?, count.checked_sub(fixed.len())?);
        Some(fixed.iter().chain(rest).cloned().collect())
    }
}

impl Field {
    /// A field that no text declares.
    pub(super) fn synthetic(owner: ClassId, name: Name, span: Span, ty: Type) -> Field {
        Field {
            owner,
            name,
            span,
            access: Access::Private,
            is_static: false,
            is_final: true,
            is_missing: false,
            decl: None,
            ty: ty.into(),
            constant: OnceLock::new(),
            is_fixed: OnceLock::new(),
            stays_variable: AtomicBool::new(false),
        }
    }

    pub fn is_enum_constant(&self) -> bool {
        self.decl.as_ref().is_some_and(|decl| decl.is_enum_constant)
    }
}
