//! Finds what a name stands for: a variable, a class, or a field of Java, a ghost or a model.

use hushflow_ir::{Diagnostic, Expr, Span};
use hushflow_logic::Attribute;

use super::expression::mismatch;
use super::{
    Context, Failure, Integer, Named, Place, SpecType, Translated, Translator, Val, error,
    unsupported,
};
use crate::syntax::{Kind, Node, SpecVariable};
use hushflow_java_syntax::ast::{self, ClassKind, ExprKind};
use hushflow_java_types::resolve::{ClassId, FieldId, Origin, Type};

enum Member<'t> {
    Java(FieldId),
    Spec(ClassId, &'t SpecVariable),
}

/// The parts of a dotted name.
pub fn path(mut node: &Node) -> Option<Vec<&str>> {
    let mut parts = Vec::new();
    while let Kind::Member(target, name) = &node.kind {
        parts.push(name.as_str());
        node = target;
    }
    let Kind::Name(first) = &node.kind else { return None };
    parts.push(first);
    parts.reverse();
    Some(parts)
}

impl<'t> Translator<'t, '_> {
    pub fn named(&mut self, node: &Node, context: &Context) -> Translated<Named<'t>> {
        match &node.kind {
            Kind::Name(name) => self.simple_name(name, node.span, context),
            Kind::Member(target, name) => self.member(target, name, node.span, context),
            Kind::Index(target, index) => {
                let (target, index) = (self.value(target, context)?, self.integer(index, context)?);
                self.indexed(target, &index, node.span)
            }
            _ => self.value(node, context).map(Named::Value),
        }
    }

    fn simple_name(&mut self, name: &str, span: Span, context: &Context) -> Translated<Named<'t>> {
        if name == "this" || name == "super" {
            let parent = self.table.superclass(context.class).filter(|_| name == "super");
            let ty = Type::class(parent.unwrap_or(context.class));
            return Ok(Named::Value(Val::of(&ty, self.this(span, context)?)));
        }
        if let Some(value) = context.variable(name) {
            return Ok(Named::Value(value.clone()));
        }
        if let Some(place) = self.ghost_local(name, context) {
            return Ok(Named::Place(place));
        }
        match self.enclosing_member(name, context) {
            Some((_, member)) if self.is_static(&member) => self.select(member, None, context),
            Some((class, member)) => {
                let receiver = match class == context.class {
                    true => self.this(span, context)?,
                    false => self.outer_this(&self.table.class_name(class), span, context)?.1,
                };
                self.select(member, Some(receiver), context)
            }
            None => self.imported(name, span, context).map(Named::Value),
        }
    }

    /// A name that only Java's own rules can find, such as one of a static import.
    fn imported(&mut self, name: &str, span: Span, context: &Context) -> Translated<Val> {
        match self.as_java(&[], span, context, |_| ExprKind::Name(name.into())) {
            Ok(value) if !matches!(&value, Val::Java(o) if matches!(o.ty, Type::Unknown)) => {
                Ok(value)
            }
            _ => self.undeclared(name, context.class, span, context),
        }
    }

    fn undeclared<T>(
        &self,
        name: &str,
        class: ClassId,
        span: Span,
        context: &Context,
    ) -> Translated<T> {
        let ancestors = self.table.ancestors(class).iter().map(|class| self.table.class(*class));
        let is_foreign = |class: &&hushflow_java_types::resolve::Class| match class.origin {
            Origin::Source => false,
            _ => &*class.name != "java.lang.Object",
        };
        if let Some(library) = ancestors.clone().find(is_foreign) {
            return unsupported(
                span,
                &format!("`{name}`, which only `{}` may have,", library.name),
            );
        }
        let fields = ancestors.flat_map(|class| &class.fields);
        let fields = fields.map(|field| &*self.table.field(*field).name);
        let names = context.variables.iter().map(|(name, _)| name.as_str()).chain(fields);
        let error = Diagnostic::at(span, format!("`{name}` is not declared"));
        Err(Failure::Error(error.suggesting(name, names)))
    }

    pub(super) fn this(&self, span: Span, context: &Context) -> Translated<Expr> {
        match (&context.this, context.method) {
            (Some(this), _) => Ok(this.clone()),
            (_, Some(method)) if self.table.method(method).is_constructor() => {
                Err(Failure::Absent(span))
            }
            _ => error(span, "this needs an object, and the context is static"),
        }
    }

    fn outer_this(
        &mut self,
        class: &str,
        span: Span,
        context: &Context,
    ) -> Translated<(Type, Expr)> {
        if context.this.is_none() {
            return unsupported(span, "the object around one that does not exist yet");
        }
        let class = ast::TypeName::Named(class.split('.').map(Into::into).collect(), None);
        let outer = self.as_java(&[], span, context, |_| ExprKind::This(Some(class)))?;
        outer.operand(span).map(|outer| (outer.ty, outer.value))
    }

    fn ghost_local(&self, name: &str, context: &Context) -> Option<Place> {
        let state = self.session.state();
        let mut locals = state.ghost_locals.iter().filter(|_| context.in_body);
        locals.rfind(|local| local.0 == context.method && local.1 == name).map(|l| l.2.clone())
    }

    fn enclosing_member(&self, name: &str, context: &Context) -> Option<(ClassId, Member<'t>)> {
        let mut enclosing =
            std::iter::successors(Some(context.class), |&inner| self.table.class(inner).outer);
        enclosing.find_map(|class| Some((class, self.find_member(class, name, context)?)))
    }

    fn find_member(&self, class: ClassId, name: &str, context: &Context) -> Option<Member<'t>> {
        let specs = self.specs;
        let java = self.table.find_field(class, name);
        let java = java.filter(|field| !self.table.field(*field).is_missing);
        let nearer = self.table.ancestors(class).iter().filter(|_| !context.is_code);
        let mut nearer = nearer
            .take_while(|each| java.is_none_or(|java| self.table.field(java).owner != **each));
        let spec = nearer.find_map(|&owner| {
            let field = specs.class(owner)?.fields.iter().find(|f| f.declared.name == name)?;
            Some(Member::Spec(owner, field))
        });
        spec.or(java.map(Member::Java))
    }

    fn is_static(&self, member: &Member) -> bool {
        match member {
            Member::Java(field) => self.table.field(*field).is_static,
            Member::Spec(owner, field) => self.is_static_ghost(*owner, field),
        }
    }

    pub fn is_static_ghost(&self, owner: ClassId, field: &SpecVariable) -> bool {
        let in_interface = self.table.class(owner).kind == ClassKind::Interface;
        field.modifiers.has("static") || (in_interface && !field.modifiers.has("instance"))
    }

    /// The class that a dotted name stands for, if no variable hides it.
    pub(super) fn class_named(&self, node: &Node, context: &Context) -> Option<ClassId> {
        let parts = path(node)?;
        let first = *parts.first()?;
        let is_value = parts.iter().any(|part| matches!(*part, "this" | "super" | "class"))
            || context.variable(first).is_some()
            || self.ghost_local(first, context).is_some()
            || self.enclosing_member(first, context).is_some();
        if is_value {
            return None;
        }
        if let Kind::Member(target, name) = &node.kind
            && let Some(outer) = self.class_named(target, context)
            && self.table.class(outer).origin != Origin::Missing
        {
            let nested =
                self.table.ancestors(outer).iter().flat_map(|c| &self.table.class(*c).nested);
            return nested.copied().find(|class| *self.table.class(*class).decl.name == **name);
        }
        let name = ast::TypeName::Named(parts.into_iter().map(Into::into).collect(), None);
        let class = self.table.resolve_type(&name, context.class, context.method).class_id()?;
        (self.table.class(class).origin != Origin::Missing).then_some(class)
    }

    fn member(
        &mut self,
        target: &Node,
        name: &str,
        span: Span,
        context: &Context,
    ) -> Translated<Named<'t>> {
        if name == "*" {
            return unsupported(span, "a set of locations as a value");
        }
        let (ty, receiver) = match self.class_named(target, context) {
            Some(class) if name == "this" => {
                let (ty, outer) = self.outer_this(&self.table.class_name(class), span, context)?;
                return Ok(Named::Value(Val::of(&ty, outer)));
            }
            Some(class) => (Type::class(class), None),
            None => match self.qualifier(target, context)? {
                Val::Seq(sequence) if name == "length" => {
                    return Ok(Named::Value(Val::Integer(sequence.length(span)?)));
                }
                Val::Java(object) if object.ty.is_reference() && object.ty != Type::Unknown => {
                    (object.ty, Some(object.value))
                }
                other => return mismatch(&other, target.span, "an object"),
            },
        };
        let (written, ty) = (ty.clone(), self.table.erasure(&ty));
        if let (Some(_), Some(array), "length") = (ty.element(), &receiver, name) {
            self.dereference(array);
            let length = Integer::length(array.clone().attribute(Attribute::Length));
            return Ok(Named::Value(Val::Integer(length)));
        }
        let Some(class) = ty.class_id().filter(|_| !name.starts_with('\\') && name != "class")
        else {
            return match (name, ty.class_id()) {
                (r"\inv", Some(class)) => {
                    self.invariant_value(class, receiver, span, context).map(Named::Value)
                }
                _ => unsupported(span, &format!("`{name}` of this value")),
            };
        };
        let Some(member) = self.find_member(class, name, context) else {
            return self.undeclared(name, class, span, context);
        };
        match receiver {
            _ if self.is_static(&member) => self.select(member, None, context),
            Some(receiver) => {
                self.dereference(&receiver);
                let owner = match member {
                    Member::Java(field) => self.table.field(field).owner,
                    Member::Spec(owner, _) => owner,
                };
                let mut named = self.select(member, Some(receiver), context)?;
                if let Named::Place(Place { ty: SpecType::Java(ty), .. }) = &mut named {
                    *ty = self.table.member_bindings(&written, owner).apply(ty);
                }
                Ok(named)
            }
            None => error(span, format!("`{name}` is not static")),
        }
    }

    /// The value before a dot. A capitalised name that is nowhere declared may be a library's class.
    pub(super) fn qualifier(&mut self, target: &Node, context: &Context) -> Translated<Val> {
        match self.value(target, context) {
            Err(Failure::Error(_))
                if path(target).is_some_and(|parts| {
                    parts.iter().any(|p| p.starts_with(char::is_uppercase))
                }) =>
            {
                unsupported(target.span, "a class that is not among the sources")
            }
            result => result,
        }
    }

    fn select(
        &mut self,
        member: Member<'t>,
        receiver: Option<Expr>,
        context: &Context,
    ) -> Translated<Named<'t>> {
        match member {
            Member::Java(field) => Ok(self.java_field(field, receiver)),
            Member::Spec(owner, field) if field.modifiers.has("model") => {
                Ok(Named::Model(owner, field, receiver))
            }
            Member::Spec(owner, field) => match self.view(field, receiver.as_ref(), context) {
                Some(view) => Ok(Named::Value(view)),
                None => self.ghost(owner, field, receiver).map(Named::Place),
            },
        }
    }
}
