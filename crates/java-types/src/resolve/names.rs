//! What the name of a type means at a place (JLS 6.4, 6.5.5).

use std::collections::VecDeque;
use std::sync::Arc;

use hushflow_ir::FileId;
use hushflow_logic::deep;
use rustc_hash::FxHashSet;

use super::table::qualify;
use super::{ClassId, Generic, MethodId, Origin, Table, Type, TypeVariable};
use hushflow_java_syntax::ast::{Access, CompilationUnit, Name, TypeName};

/// A place in a class.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub class: ClassId,
    pub method: Option<MethodId>,
    /// The local classes in scope, innermost last.
    pub classes: &'a [(Name, ClassId)],
    /// In the clauses `extends` and `implements`, a class's own members are not in scope.
    pub is_header: bool,
}

impl Context<'_> {
    pub fn of(class: ClassId, method: Option<MethodId>) -> Context<'static> {
        Context { class, method, classes: &[], is_header: false }
    }
}

impl Table<'_> {
    /// A declared or listed class by its qualified name, with `.` or `$` before the name of a member.
    pub fn find_class(&self, name: &str) -> Option<ClassId> {
        let path: Vec<Name> = name.split(['.', '$']).map(Name::from).collect();
        let (class, rest) = match self.top_level.get(name) {
            Some(class) => return Some(*class),
            None => self.longest_top_level(&path, FileId::default())?,
        };
        rest.iter().try_fold(class, |outer, name| self.member_class(outer, name))
    }

    /// The top-level class that a prefix of the path names, and the rest of the path.
    fn longest_top_level<'p>(
        &self,
        path: &'p [Name],
        user: FileId,
    ) -> Option<(ClassId, &'p [Name])> {
        (0..path.len()).rev().find_map(|last| {
            let class = self.class_in_package(&path[..last].join("."), &path[last], user)?;
            Some((class, &path[last + 1..]))
        })
    }

    pub fn resolve_type(&self, name: &TypeName, class: ClassId, method: Option<MethodId>) -> Type {
        self.resolve_in(name, Context::of(class, method))
    }

    /// A class that is nowhere declared becomes a missing one.
    pub fn resolve_in(&self, name: &TypeName, context: Context) -> Type {
        let inner = |name| Arc::new(deep(|| self.resolve_in(name, context)));
        let all = |names: &Option<Vec<TypeName>>| -> Vec<Type> {
            names.iter().flatten().map(|name| deep(|| self.resolve_in(name, context))).collect()
        };
        match name {
            TypeName::Void => Type::Void,
            TypeName::Inferred => Type::Unknown,
            TypeName::Primitive(primitive) => Type::Primitive(*primitive),
            TypeName::Array(element) => Type::Array(inner(element)),
            TypeName::Extends(None) => Type::Extends(Arc::new(self.object())),
            TypeName::Extends(Some(bound)) => Type::Extends(inner(bound)),
            TypeName::Super(bound) => Type::Super(inner(bound)),
            TypeName::Named(path, arguments) => match self.named_type(path, context) {
                Type::Class(class, _) => {
                    let around = self.unwritten_outer(class, path, context);
                    self.member_type(class, &all(arguments), around.as_ref())
                }
                variable => variable,
            },
            TypeName::Member(outer, name, arguments) => {
                let outer = inner(outer);
                let member = |class| self.member_path(class, std::slice::from_ref(name));
                let class = outer.class_id().and_then(member).unwrap_or_else(|| {
                    self.missing_class(&format!("{}.{name}", self.type_name(&outer)))
                });
                self.member_type(class, &all(arguments), Some(&outer))
            }
        }
    }

    /// The enclosing type of an inner class whose name gives that type no arguments.
    fn unwritten_outer(&self, class: ClassId, path: &[Name], context: Context) -> Option<Type> {
        self.instance_outer(class)?;
        match path {
            [_] if context.is_header => self.implied_outer(class, self.class(context.class).outer?),
            [_] => self.implied_outer(class, context.class),
            _ => {
                let qualifier = TypeName::Named(path.split_last()?.1.to_vec(), None);
                Some(deep(|| self.resolve_in(&qualifier, context)))
            }
        }
    }

    fn known_type(&self, path: &[Name], context: Context) -> Option<Type> {
        let (first, rest) = path.split_first()?;
        let (class, rest) = match self.simple_type(first, context) {
            Some(Type::Class(class, _)) => (class, rest),
            Some(variable) => return Some(variable),
            None => {
                let found = self.longest_top_level(path, self.class(context.class).unit.file);
                found.filter(|(_, later)| later.len() < rest.len())?
            }
        };
        self.member_path(class, rest).map(Type::class)
    }

    fn named_type(&self, path: &[Name], context: Context) -> Type {
        // Only the lists of signatures put dots inside a word.
        if let [binary] = path
            && binary.contains('.')
        {
            return Type::class(self.binary_class(binary));
        }
        let missing = || Type::class(self.missing_class(&path.join(".")));
        self.known_type(path, context).unwrap_or_else(missing)
    }

    fn member_path(&self, class: ClassId, path: &[Name]) -> Option<ClassId> {
        path.iter().try_fold(class, |outer, name| {
            self.member_class(outer, name).or_else(|| {
                let is_library = self.origin(outer) != Origin::Source;
                is_library.then(|| self.missing_class(&format!("{}${name}", self.name(outer))))
            })
        })
    }

    /// The class that an import names.
    pub fn imported_class(&self, path: &[Name], user: FileId) -> ClassId {
        let known = self.longest_top_level(path, user);
        let known = known.and_then(|(class, rest)| self.member_path(class, rest));
        known.unwrap_or_else(|| self.missing_class(&path.join(".")))
    }

    /// The top-level class with this name in a package, as a file sees it.
    pub fn class_in_package(&self, package: &str, name: &str, user: FileId) -> Option<ClassId> {
        let name = qualify(package, name);
        let declared = self.top_level.get(name.as_str()).map(|&class| self.nearest(class, user));
        declared.or_else(|| self.listed_class(&name))
    }

    pub(super) fn declared_class(&self, owner: ClassId, name: &str) -> Option<ClassId> {
        let mut nested = self.class(owner).nested.iter().copied();
        nested.find(|&inner| &*self.class(inner).decl.name == name).or_else(|| {
            self.listing(owner)
                .and_then(|_| self.listed_class(&format!("{}${name}", self.name(owner))))
        })
    }

    /// A member class that is declared or inherited.
    pub fn member_class(&self, class: ClassId, name: &str) -> Option<ClassId> {
        let declared = |owner| self.declared_class(owner, name);
        declared(class).or_else(|| {
            let is_inherited = |&inner: &ClassId| {
                // What a model does not make public, the real class does not have.
                let is_hidden =
                    self.origin(inner) == Origin::Model && self.origin(class) != Origin::Model;
                let Some(owner) = self.class(inner).outer else { return false };
                match self.class(inner).decl.modifiers.access {
                    _ if self.class(owner).is_interface() => true,
                    Access::Package if is_hidden => false,
                    access => self.inherits(class, owner, access),
                }
            };
            // A declaration hides those above it, whether or not it is inherited itself (JLS 8.5).
            let (mut seen, mut waiting) = (FxHashSet::default(), VecDeque::from([class]));
            let mut all = self.ancestors(class).iter().filter_map(|&owner| declared(owner));
            all.find(is_inherited)?;
            while let Some(owner) = waiting.pop_front() {
                let found = declared(owner);
                if let Some(inner) = found.filter(is_inherited) {
                    return Some(inner);
                }
                let hides = match self.listing(owner) {
                    Some(listing) if self.origin(class) != Origin::Model => listing.hides(name),
                    _ => found.is_some() && self.origin(owner) == Origin::Source,
                };
                let direct = self.supertypes(owner).iter().filter_map(Type::class_id);
                waiting.extend(direct.filter(|&above| !hides && seen.insert(above)));
            }
            None
        })
    }

    pub fn simple_type(&self, name: &str, start: Context) -> Option<Type> {
        let mut context = start;
        loop {
            let class = self.class(context.class);
            if let Some((_, local)) = context.classes.iter().rfind(|(other, _)| &**other == name) {
                return Some(Type::class(*local));
            }
            let generics = context.method.map(Generic::Method).into_iter();
            for owner in generics.chain([Generic::Class(context.class)]) {
                let mut parameters = self.type_parameters(owner).iter();
                if let Some(index) = parameters.position(|parameter| &*parameter.name == name) {
                    return Some(Type::Variable(TypeVariable { owner, index }));
                }
            }
            if !context.is_header
                && let Some(member) = self.member_class(context.class, name)
            {
                return Some(Type::class(member));
            }
            if &*class.decl.name == name {
                return Some(Type::class(context.class));
            }
            let Some(outer) = class.outer else {
                return self.type_in_unit(name, &class.unit).map(Type::class);
            };
            context = match &class.enclosure {
                Some(block) => {
                    Context { classes: &block.classes, ..Context::of(outer, block.method) }
                }
                None => Context::of(outer, None),
            };
        }
    }

    fn type_in_unit(&self, name: &str, unit: &CompilationUnit) -> Option<ClassId> {
        let single = unit.imports.iter().filter(|import| !import.on_demand);
        for import in single.filter(|import| import.path.last().is_some_and(|last| &**last == name))
        {
            let owner = &import.path[..import.path.len() - 1];
            if !import.is_static {
                return Some(self.imported_class(&import.path, unit.file));
            } else if let Some(member) =
                self.member_class(self.imported_class(owner, unit.file), name)
            {
                return Some(member);
            }
        }
        let is_visible = |&class: &ClassId| {
            self.is(&Type::class(class), "java.lang.String")
                || self.class(class).decl.modifiers.access == Access::Public
        };
        let mut on_demand = unit.imports.iter().filter(|import| import.on_demand);
        self.class_in_package(&unit.package, name, unit.file)
            .or_else(|| {
                on_demand.find_map(|import| {
                    self.class_in_package(&import.path.join("."), name, unit.file)
                        .filter(is_visible)
                        .or_else(|| {
                            let (class, rest) = self.longest_top_level(&import.path, unit.file)?;
                            self.member_class(self.member_path(class, rest)?, name)
                        })
                })
            })
            .or_else(|| self.class_in_package("java.lang", name, unit.file).filter(is_visible))
            .or_else(|| {
                let mut packages = self.packages_of_modules(unit).into_iter();
                packages
                    .find_map(|it| self.class_in_package(it, name, unit.file).filter(is_visible))
            })
    }
}
