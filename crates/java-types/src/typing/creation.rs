//! Types `new`, calls between constructors, and the classes that a body declares (JLS 15.9, 8.8.7).

use std::sync::Arc;

use hushflow_ir::{Diagnostic, Span};

use super::calls::{Argument, Callee, Pending, Receiver};
use super::inference::Inference;
use super::missing::Unsettled;
use super::typer::Typed;
use super::{Construction, Expr, ExprKind, StmtKind, Typer};
use crate::resolve::{Capture, ClassId, Enclosure, FieldId, Generic, Origin, Type};
use hushflow_java_syntax::ast::{self, ClassDecl, TypeName};

/// The static methods that stand in for the constructors of a model whose objects never change.
const FACTORY: &str = "$new";

/// The body of an anonymous class, if the object is of one.
pub(super) type Creation<'e> = Option<&'e Arc<ClassDecl>>;

impl Typer<'_> {
    pub(super) fn creation<'e>(&mut self, new: &'e ast::New, span: Span) -> Typed<Argument<'e>> {
        let outer = new.outer.as_ref().map(|outer| self.value(outer, None)).transpose()?;
        let member = match (&outer, &new.class) {
            (Some(outer), TypeName::Named(path, _)) => {
                let mut classes = self.member_classes(&outer.ty).into_iter();
                classes.find_map(|class| self.table.member_class(class, path.last()?))
            }
            _ => None,
        };
        let written = self.resolve(&new.class);
        let own = match &new.class {
            TypeName::Named(_, own) | TypeName::Member(_, _, own) => own.as_deref(),
            _ => None,
        };
        let ty = member.map_or(written, |class| {
            let own = self.resolve_all(own.unwrap_or_default());
            self.table.member_type(class, &own, outer.as_ref().map(|outer| &outer.ty))
        });
        let is_diamond = own.is_some_and(<[_]>::is_empty);
        let arguments = self.arguments(&new.arguments)?;
        let given = self.resolve_all(&new.type_arguments);
        let made = Receiver { value: outer, given, ..Receiver::class(ty) };
        self.instantiate(made, is_diamond, arguments, new.body.as_ref(), span)
    }

    /// The receiver's value is the enclosing instance, if that is written.
    pub(super) fn instantiate<'e>(
        &mut self,
        Receiver { ty, value: outer, given, .. }: Receiver,
        is_diamond: bool,
        arguments: Vec<Argument<'e>>,
        creation: Creation<'e>,
        span: Span,
    ) -> Typed<Argument<'e>> {
        let table = self.table;
        let Some(id) =
            ty.class_id().filter(|&id| creation.is_some() || !table.class(id).is_abstract)
        else {
            return Err(Diagnostic::at(
                span,
                format!("`{}` cannot be instantiated", table.type_name(&ty)),
            ));
        };
        if table.origin(id) == Origin::Model
            && !table.class(id).declared_methods(FACTORY).is_empty()
        {
            let call =
                self.invoke(Receiver::class(ty.clone()), &FACTORY.into(), arguments, span)?;
            let value = self.completed(call, None)?;
            return self.cast(value, &ty).map(Argument::Value);
        }
        let constructed = if table.class(id).is_interface() { table.object() } else { ty.clone() };
        let around = outer.as_ref().map(|outer| outer.ty.clone());
        let links = self.links(id, outer, 0, span)?;
        let callee = Callee::Constructor { links, creation };
        let mut call = self.constructor_call(&constructed, given, arguments, callee, span)?;
        call.result = ty;
        if is_diamond {
            call.inference.variables.extend(table.type_variables(Generic::Class(id)));
            let own: Vec<_> =
                table.type_variables(Generic::Class(id)).map(Type::Variable).collect();
            let around = around.or_else(|| table.implied_outer(id, self.class));
            call.result = table.member_type(id, &own, around.as_ref());
            call.bindings = table.bindings(&call.result);
        }
        Ok(Argument::Pending(Box::new(call)))
    }

    fn constructor_call<'e>(
        &mut self,
        ty: &Type,
        given: Vec<Type>,
        mut arguments: Vec<Argument<'e>>,
        callee: Callee<'e>,
        span: Span,
    ) -> Typed<Pending<'e>> {
        let table = self.table;
        let name = ast::Name::from("<init>");
        let mut constructors = self.methods(ty, "<init>");
        if let (Callee::Constructor { creation: Some(_), .. }, Some(class)) =
            (&callee, ty.class_id())
        {
            let all = table.callable_methods(class, "<init>").to_vec().into_iter();
            let protected = all.filter(|&id| table.method(id).access == ast::Access::Protected);
            constructors
                .extend(protected.filter(|id| !constructors.contains(id)).collect::<Vec<_>>());
        }
        if constructors.is_empty() {
            constructors =
                ty.class_id().map(|class| table.methods_named(class, "<init>")).unwrap_or_default();
            constructors
                .retain(|&method| table.origin(table.method(method).owner) == Origin::Source);
        }
        let choice = self.choose(&constructors, Some(ty), &given, &arguments);
        let (method, rivals, is_variadic) = match self.settle(choice, &name, span) {
            Ok((method, is_variadic)) => (method, Vec::new(), is_variadic),
            Err(candidates) => {
                let Unsettled { method, rivals, arguments: values, .. } =
                    self.unsettled(candidates, ty, &name, false, arguments, span)?;
                arguments = values.into_iter().map(Argument::Value).collect();
                (method, rivals, false)
            }
        };
        let inference = Inference::of(table.type_variables(Generic::Method(method)).collect());
        let bindings = table.bindings(ty);
        Ok(Pending {
            span,
            name: span,
            method,
            rivals,
            is_variadic,
            arguments,
            bindings,
            inference,
            result: Type::Void,
            callee,
        }
        .with_given(given))
    }

    /// Finishes a `new` whose type arguments are known.
    pub(super) fn created(
        &mut self,
        creation: Creation,
        ty: Type,
        mut construction: Construction,
        span: Span,
    ) -> Typed {
        let table = self.table;
        let Some(named) = ty.class_id() else {
            return Err(Diagnostic::at(span, "this is not a class"));
        };
        let Some(body) = creation else {
            return Ok(ExprKind::New(named, Box::new(construction)).of(ty, span));
        };
        let supertypes =
            if table.class(named).is_interface() { vec![table.object(), ty] } else { vec![ty] };
        let class = self.declare_class(body, Some(supertypes));
        construction.links.extend(self.links(class, None, 0, span)?);
        Ok(ExprKind::New(class, Box::new(construction)).of(table.own_type(class), span))
    }

    /// `this(…)` or `super(…)`.
    pub(super) fn chain(
        &mut self,
        is_super: bool,
        outer: Option<&ast::Expr>,
        type_arguments: &[TypeName],
        arguments: &[ast::Expr],
        span: Span,
    ) -> Typed<StmtKind> {
        let table = self.table;
        let outer = outer.map(|outer| self.value(outer, None)).transpose()?;
        let (ty, links) = match table.supertypes(self.class).first() {
            _ if !is_super => (table.own_type(self.class), Vec::new()),
            Some(above @ Type::Class(class, _)) if !table.is(above, "java.lang.Record") => {
                (above.clone(), self.links(*class, outer, 1, span)?)
            }
            _ => return Ok(StmtKind::Block(Vec::new())),
        };
        let arguments = self.arguments(arguments)?;
        let mut call = self.constructor_call(
            &ty,
            self.resolve_all(type_arguments),
            arguments,
            Callee::Static(None),
            span,
        )?;
        let arguments = self.complete_arguments(&mut call)?;
        Ok(StmtKind::Construct(Box::new(Construction {
            constructor: call.method,
            rivals: call.rivals,
            links,
            arguments,
        })))
    }

    /// What an object of this class keeps of the code around it. Its enclosing instance is the one
    /// that is given, or else one of ours that lies at least `nearest` steps out.
    fn links(
        &mut self,
        id: ClassId,
        given: Option<Expr>,
        nearest: usize,
        span: Span,
    ) -> Typed<Vec<(FieldId, Expr)>> {
        let table = self.table;
        let class = table.class(id);
        let mut links = Vec::new();
        if let (Some(field), Some(outer)) = (class.outer_field, class.outer) {
            let suits = |&(_, around): &(usize, ClassId)| {
                around == outer || (class.enclosure.is_none() && table.is_subclass(around, outer))
            };
            let found = table.enclosing(self.class).enumerate().skip(nearest).find(suits);
            links.push((
                field,
                match (given, found) {
                    (Some(given), _) => self.self_checked(given).non_null(),
                    (None, Some((hops, _))) => self.instance(hops, span)?,
                    (None, None) => {
                        return Err(Diagnostic::at(span, "there is no enclosing instance here"));
                    }
                },
            ));
        } else if given.is_some() {
            return Err(Diagnostic::at(
                span,
                format!("`{}` is not known as an inner class", class.name),
            ));
        }
        let captures = class.enclosure.iter().flat_map(|enclosure| &enclosure.captures);
        for (capture, &field) in captures.zip(&class.capture_fields) {
            if capture.constant.is_none() {
                links.push((field, self.captured(capture, span)?));
            }
        }
        Ok(links)
    }

    /// Declares a local class, or with its supertypes an anonymous one. It captures the variables
    /// that it mentions, and those that the local classes which it mentions capture.
    pub(super) fn declare_class(
        &mut self,
        decl: &Arc<ClassDecl>,
        supertypes: Option<Vec<Type>>,
    ) -> ClassId {
        let table = self.table;
        let mentions = |name| decl.mentions.binary_search(name).is_ok();
        let used = self.classes.iter().filter(|(name, _)| mentions(name));
        let used = used.filter_map(|(_, class)| table.class(*class).enclosure.as_ref());
        let passed_on: Vec<Span> =
            used.flat_map(|block| &block.captures).map(|each| each.span).collect();
        let captures = self.variables.iter().filter(|local| {
            let is_static = decl.kind != ast::ClassKind::Class && local.constant.is_none();
            !is_static && (mentions(&local.name) || passed_on.contains(&local.span))
        });
        let captures = captures.map(|local| Capture {
            name: local.name.clone(),
            span: local.span,
            ty: local.ty.clone(),
            constant: local.constant.clone(),
        });
        let enclosure = Enclosure {
            method: self.method,
            is_static: self.is_static,
            classes: self.classes.clone(),
            captures: captures.collect(),
        };
        let class = table.declare_local(self.class, decl, enclosure, supertypes);
        self.declared_classes.push(class);
        class
    }
}
