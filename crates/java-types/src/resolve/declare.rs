//! Enters class declarations and their members in the table.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

use hushflow_logic::deep;

use super::signatures::Listing;
use super::{
    Class, ClassId, Enclosure, Field, FieldId, Method, MethodId, Origin, Table, Type, implicit,
};
use hushflow_java_syntax::ast::{
    Access, ClassDecl, ClassKind, CompilationUnit, FieldDecl, Member, MethodDecl, Name,
};

/// Where a class stands.
struct Site<'u> {
    unit: &'u Arc<CompilationUnit>,
    outer: Option<ClassId>,
    in_interface: bool,
    enclosure: Option<Enclosure>,
}

impl<'u> Site<'u> {
    fn top(unit: &'u Arc<CompilationUnit>) -> Site<'u> {
        Site { unit, outer: None, in_interface: false, enclosure: None }
    }
}

impl Table<'_> {
    pub(super) fn declare_top_level(
        &self,
        name: Name,
        unit: &Arc<CompilationUnit>,
        decl: &Arc<ClassDecl>,
    ) -> ClassId {
        self.declare(name, Origin::Source, decl, Site::top(unit))
    }

    /// A model that does not parse counts as missing; a test sees to it that all do.
    pub(super) fn declare_model(&self, id: ClassId, unit: &Arc<CompilationUnit>) -> Option<Class> {
        Some(self.build(id, unit.classes.first()?, Site::top(unit)))
    }

    /// A listing that is malformed counts as absent; a test sees to it that none is.
    pub(super) fn declare_listed(
        &self,
        id: ClassId,
        listing: Listing,
        model: Option<&ClassDecl>,
    ) -> Option<Class> {
        let decl = Arc::new(listing.declaration(model).ok()?);
        let unit = CompilationUnit { package: listing.package().into(), ..Default::default() };
        let mut class = Class {
            name: self.name(id).clone(),
            origin: Origin::Missing,
            kind: decl.kind,
            is_abstract: decl.modifiers.is_abstract || decl.kind == ClassKind::Interface,
            is_final: decl.modifiers.is_final,
            outer: self.name(id).rsplit_once('$').map(|(outer, _)| self.binary_class(outer)),
            decl: decl.clone(),
            unit: Arc::new(unit),
            ..Class::default()
        };
        for member in &decl.members {
            match member {
                Member::Field(field) => self.add_field(id, &mut class, field),
                Member::Method(method) => self.add_method(id, &mut class, method),
                _ => {}
            }
        }
        Some(class)
    }

    /// Declares a class of a block. An anonymous one is given its supertypes.
    pub fn declare_local(
        &self,
        outer: ClassId,
        decl: &Arc<ClassDecl>,
        enclosure: Enclosure,
        supertypes: Option<Vec<Type>>,
    ) -> ClassId {
        let around = self.class(outer);
        // javac numbers these in an order of its own, so the place stands in for the number.
        let place = self.sources.position(decl.span);
        let name = format!("{}${}_{}{}", around.name, place.line, place.column, decl.name);
        let site =
            Site { outer: Some(outer), enclosure: Some(enclosure), ..Site::top(&around.unit) };
        let id = self.declare(name.into(), around.origin, decl, site);
        if let Some(supertypes) = supertypes {
            self.class(id).supertypes.get_or_init(|| supertypes);
        }
        id
    }

    fn declare(&self, name: Name, origin: Origin, decl: &Arc<ClassDecl>, site: Site) -> ClassId {
        let id = self.reserve(name, origin, None);
        self.classes[id.0].class.get_or_init(|| deep(|| self.build(id, decl, site)));
        id
    }

    fn build(&self, id: ClassId, decl: &Arc<ClassDecl>, site: Site) -> Class {
        let mut class = Class {
            name: self.name(id).clone(),
            origin: self.origin(id),
            kind: decl.kind,
            is_abstract: decl.modifiers.is_abstract || decl.kind == ClassKind::Interface,
            is_final: decl.modifiers.is_final || decl.kind == ClassKind::Record,
            outer: site.outer,
            decl: decl.clone(),
            unit: site.unit.clone(),
            enclosure: site.enclosure,
            ..Class::default()
        };
        let is_static = decl.modifiers.is_static
            || decl.kind != ClassKind::Class
            || site.in_interface
            || class.enclosure.as_ref().is_some_and(|enclosure| enclosure.is_static);
        let hidden = |name: &str, ty| {
            FieldId(self.fields.push(Field::synthetic(id, name.into(), decl.span, ty)))
        };
        let outer = site.outer.filter(|_| !is_static);
        class.outer_field = outer.map(|outer| hidden("this$0", Type::class(outer)));
        let captures = class.enclosure.iter().flat_map(|enclosure| &enclosure.captures);
        let captures = captures.map(|each| hidden(&format!("val${}", each.name), each.ty.clone()));
        class.capture_fields = captures.collect();

        for member in implicit::members(decl, &class.name).iter().chain(&decl.members) {
            match member {
                Member::Field(field) => self.add_field(id, &mut class, field),
                Member::Method(method) => self.add_method(id, &mut class, method),
                Member::Class(inner) => {
                    let name = format!("{}${}", class.name, inner.name).into();
                    let in_interface = class.is_interface();
                    let site = Site { outer: Some(id), in_interface, ..Site::top(site.unit) };
                    class.nested.push(self.declare(name, class.origin, inner, site));
                }
                Member::Initialiser(_) => {}
            }
        }
        class
    }

    pub(super) fn add_field(&self, owner: ClassId, class: &mut Class, decl: &Arc<FieldDecl>) {
        let in_interface = class.is_interface();
        let id = FieldId(self.fields.push(Field {
            owner,
            name: decl.name.clone(),
            span: decl.span,
            access: if in_interface { Access::Public } else { decl.modifiers.access },
            is_static: in_interface || decl.modifiers.is_static,
            is_final: in_interface || decl.modifiers.is_final,
            is_missing: class.origin == Origin::Missing,
            decl: Some(decl.clone()),
            ty: OnceLock::new(),
            constant: OnceLock::new(),
            is_fixed: OnceLock::new(),
            stays_variable: AtomicBool::new(false),
        }));
        class.fields.push(id);
        class.fields_by_name.insert(decl.name.clone(), id);
    }

    pub(super) fn add_method(&self, owner: ClassId, class: &mut Class, decl: &Arc<MethodDecl>) {
        let written = decl.modifiers;
        let lacks_body = decl.body.is_none() && class.origin != Origin::Missing;
        let is_public = class.is_interface() && written.access != Access::Private;
        let id = MethodId(self.methods.push(Method {
            owner,
            name: decl.name.clone(),
            span: decl.span,
            access: if is_public { Access::Public } else { written.access },
            is_static: written.is_static,
            is_abstract: written.is_abstract
                || (class.is_interface() && lacks_body && !written.is_static),
            is_final: written.is_final,
            is_missing: class.origin == Origin::Missing,
            decl: Some(decl.clone()),
            signature: OnceLock::new(),
            thrown: OnceLock::new(),
            body: OnceLock::new(),
        }));
        class.methods.push(id);
        class.methods_by_name.entry(decl.name.clone()).or_default().push(id);
    }
}
