//! What a name in an expression means (JLS 6.5.2, 6.5.6), and the way to enclosing instances.

use hushflow_ir::{Diagnostic, Span};
use hushflow_logic::deep;

use super::typer::Typed;
use super::{Expr, ExprKind, Typer};
use crate::resolve::{Capture, ClassId, FieldId, Origin, Type};
use hushflow_java_syntax::ast::{self, Access, Name, TypeName};

pub(super) enum Meaning {
    Value(Expr),
    Type(Type),
    /// A dotted name that is neither, so far.
    Package(Vec<Name>),
}

impl Typer<'_> {
    /// The meaning of what stands before a dot. An undeclared name in capitals is a missing class.
    pub(super) fn qualifier(&mut self, expr: &ast::Expr) -> Typed<Meaning> {
        Ok(match self.meaning(expr)? {
            Meaning::Package(path)
                if path.last().is_some_and(|last| last.starts_with(char::is_uppercase))
                    && !matches!(&path[..], [name] if self.is_named_as_constant(name)) =>
            {
                Meaning::Type(Type::class(self.table.missing_class(&path.join("."))))
            }
            meaning => meaning,
        })
    }

    fn is_named_as_constant(&self, name: &str) -> bool {
        let is_imported = || self.static_imports(name).any(|(_, on_demand)| !on_demand);
        !name.contains(char::is_lowercase) && (name.contains('_') || is_imported())
    }

    /// Whether it is the `java` of a qualified name in generated code, which no field may obscure.
    fn is_generated_package(&self, target: &ast::Expr, next: &str) -> bool {
        let decl = self.method.and_then(|id| self.table.method(id).decl.as_ref());
        matches!(&target.kind, ast::ExprKind::Name(name) if &**name == "java")
            && matches!(next, "lang" | "util")
            && decl.is_some_and(|decl| decl.generated.is_some())
    }

    /// The target of a call or a method reference: a value or a type.
    pub(super) fn owner(&mut self, expr: &ast::Expr) -> Typed<Result<Expr, Type>> {
        match self.qualifier(expr)? {
            Meaning::Type(ty) => Ok(Err(ty)),
            meaning => self.as_value(meaning, expr.span).map(Ok),
        }
    }

    pub(super) fn meaning(&mut self, expr: &ast::Expr) -> Typed<Meaning> {
        let span = expr.span;
        match &expr.kind {
            ast::ExprKind::Type(name) => Ok(Meaning::Type(self.resolve(name))),
            ast::ExprKind::Name(name) => Ok(match self.variable(name, span)? {
                Some(value) => Meaning::Value(value),
                None => match self.table.simple_type(name, self.context()) {
                    Some(ty) => Meaning::Type(ty),
                    None => Meaning::Package(vec![name.clone()]),
                },
            }),
            ast::ExprKind::Select(target, name) if self.is_generated_package(target, name) => {
                Ok(Meaning::Package(vec!["java".into(), name.clone()]))
            }
            ast::ExprKind::Select(target, name) => match deep(|| self.qualifier(target))? {
                Meaning::Value(object) => self.member(object, name, span).map(Meaning::Value),
                Meaning::Type(ty) => self.static_member(&ty, name, span),
                Meaning::Package(mut path) => {
                    if let Some(class) =
                        self.table.class_in_package(&path.join("."), name, self.file())
                    {
                        return Ok(Meaning::Type(Type::class(class)));
                    }
                    path.push(name.clone());
                    Ok(Meaning::Package(path))
                }
            },
            _ => self.value(expr, None).map(Meaning::Value),
        }
    }

    pub(super) fn as_value(&mut self, meaning: Meaning, span: Span) -> Typed {
        match meaning {
            Meaning::Value(value) => Ok(value),
            Meaning::Type(ty) => {
                Err(Diagnostic::at(span, format!("`{}` is a type", self.table.type_name(&ty))))
            }
            Meaning::Package(path) => {
                let (owner, object) = self.undeclared(&path[0], span);
                let field =
                    self.table.missing_field(owner, &path[0], Type::Unknown, object.is_none());
                let first = ExprKind::Field(field, object.map(Box::new)).of(Type::Unknown, span);
                path[1..].iter().try_fold(first, |object, name| self.member(object, name, span))
            }
        }
    }

    /// The library class that could hold a member which a simple name finds nowhere, and `this` if
    /// the member would be inherited.
    pub(super) fn undeclared(&mut self, name: &str, span: Span) -> (ClassId, Option<Expr>) {
        let table = self.table;
        let mut imported = self.static_imports(name).filter(|&(owner, _)| self.is_partial(owner));
        let import = imported.next();
        drop(imported);
        let classes = || table.enclosing(self.class).enumerate();
        let likely = classes().find(|&(_, class)| table.unknown_supertypes(class).count() > 0);
        let mut holders = likely.into_iter().chain(classes().filter(|_| import.is_none()));
        let inherited =
            holders.find_map(|(hops, class)| Some((hops, self.partial_ancestor(class)?)));
        match (import, inherited) {
            (Some((owner, false)), _) | (Some((owner, _)), None) => {
                self.mark_if_hidden(name, usize::MAX, span);
                (owner, None)
            }
            (_, Some((hops, owner))) => (owner, self.instance(hops, span).ok()),
            (None, None) => {
                self.mark(Diagnostic::at(span, format!("`{name}` is not declared")));
                (table.nameless_class(), self.this(span).ok())
            }
        }
    }

    /// Whether the real class may have members that its declaration here lacks.
    fn is_partial(&self, class: ClassId) -> bool {
        let name = self.table.name(class);
        match self.table.origin(class) {
            Origin::Source => name.starts_with("java.") || name.starts_with("javax."),
            _ => !matches!(&**name, "java.lang.Object" | "java.lang.Record" | "java.lang.Enum"),
        }
    }

    pub(super) fn partial_ancestor(&self, class: ClassId) -> Option<ClassId> {
        let unknown =
            self.table.unknown_supertypes(class).next().filter(|_| !self.is_partial(class));
        unknown
            .or_else(|| self.table.ancestors(class).iter().copied().find(|&it| self.is_partial(it)))
    }

    /// The classes whose static members with this name are imported, and whether on demand.
    pub(super) fn static_imports(&self, name: &str) -> impl Iterator<Item = (ClassId, bool)> {
        let (table, file) = (self.table, self.file());
        let imports = table.class(self.class).unit.imports.iter().filter(|import| import.is_static);
        let single = imports.clone().filter(|import| !import.on_demand).filter_map(move |import| {
            let (last, owner) = import.path.split_last()?;
            (&**last == name).then(|| (table.imported_class(owner, file), false))
        });
        let on_demand = imports.filter(|import| import.on_demand);
        single.chain(on_demand.map(move |import| (table.imported_class(&import.path, file), true)))
    }

    pub(super) fn may_access(&self, owner: ClassId, access: Access) -> bool {
        (self.is_specification && self.table.origin(owner) == Origin::Source)
            || self.table.may_access(self.class, owner, access)
    }

    fn field_of(&self, class: ClassId, name: &str) -> Option<FieldId> {
        let table = self.table;
        let private = || {
            let mut owners = table.lineage(class).filter(|_| self.is_specification);
            owners.find_map(|owner| table.class(owner).declared_field(name))
        };
        let field = table.find_field(class, name).or_else(private)?;
        let (owner, access) = (table.field(field).owner, table.field(field).access);
        (table.origin(owner) == Origin::Source || self.may_access(owner, access)).then_some(field)
    }

    fn variable(&mut self, name: &Name, span: Span) -> Typed<Option<Expr>> {
        if let Some(index) = self.variable_named(name) {
            return Ok(Some(self.use_variable(index, span)));
        } else if self.disputed.contains(name) {
            let cause = format!("cannot tell whether `{name}` is still the variable of a pattern");
            return Err(Diagnostic::at(span, cause).with_help("rename one of the two"));
        }
        let table = self.table;
        for (hops, class) in table.enclosing(self.class).enumerate() {
            if let Some(field) = self.field_of(class, name) {
                self.mark_if_hidden(name, hops, span);
                if table.field(field).is_static || table.constant(field).is_some() {
                    return Ok(Some(self.static_field(field, span)));
                }
                let object = self.instance(hops, span)?;
                return Ok(Some(self.instance_field(object, field, span)));
            } else if let Some(value) = self.capture(hops, class, &|each| each.name == *name, span)
            {
                self.mark_if_hidden(name, hops + 1, span);
                return value.map(Some);
            }
        }
        // A single import of a field that no model has still hides those on demand.
        let is_hiding = |(owner, on_demand): (_, bool)| {
            !on_demand && table.origin(owner) == Origin::Missing && table.is_opaque(owner)
        };
        let is_hidden = self.static_imports(name).any(is_hiding);
        let imports = self.static_imports(name).filter(|&(_, on_demand)| !(on_demand && is_hidden));
        let mut fields = imports.filter_map(|(owner, _)| self.field_of(owner, name));
        let Some(field) = fields.find(|&field| table.field(field).is_static) else {
            return Ok(None);
        };
        self.mark_if_hidden(name, usize::MAX, span);
        Ok(Some(self.static_field(field, span)))
    }

    /// A variable of the code around a local class, as the class keeps it.
    fn capture(
        &mut self,
        hops: usize,
        class: ClassId,
        test: &dyn Fn(&Capture) -> bool,
        span: Span,
    ) -> Option<Typed> {
        let class = self.table.class(class);
        let mut kept = class.enclosure.as_ref()?.captures.iter().zip(&class.capture_fields);
        let (capture, &field) = kept.find(|(capture, _)| test(capture))?;
        Some(match &capture.constant {
            Some(constant) => Ok(self.constant(constant.clone(), span)),
            None => self.instance(hops, span).map(|object| {
                ExprKind::Field(field, Some(Box::new(object))).of(capture.ty.clone(), span)
            }),
        })
    }

    /// The present value of the variable that a local class captures.
    pub(super) fn captured(&mut self, wanted: &Capture, span: Span) -> Typed {
        let is_same = |name: &Name, place| *name == wanted.name && place == wanted.span;
        if let Some(index) =
            self.variables.iter().rposition(|local| is_same(&local.name, local.span))
        {
            return Ok(self.use_variable(index, span));
        }
        let table = self.table;
        let found = table.enclosing(self.class).enumerate().find_map(|(hops, class)| {
            self.capture(hops, class, &|each| is_same(&each.name, each.span), span)
        });
        found.unwrap_or_else(|| {
            Err(Diagnostic::at(span, format!("`{}` is out of reach", wanted.name)))
        })
    }

    /// The instance of the class that lies this many steps outside the current one.
    pub(super) fn instance(&mut self, hops: usize, span: Span) -> Typed {
        let table = self.table;
        let this = self.this(span)?;
        table.enclosing(self.class).take(hops).try_fold(this, |inner, class| {
            match (table.outer_field(class), table.class(class).outer) {
                (Some(field), Some(outer)) => {
                    Ok(ExprKind::Field(field, Some(Box::new(inner)))
                        .of(table.own_type(outer), span))
                }
                _ => Err(Diagnostic::at(span, "there is no enclosing instance here")),
            }
        })
    }

    /// `this`, or `Outer.this`.
    pub(super) fn qualified_this(&mut self, qualifier: Option<&TypeName>, span: Span) -> Typed {
        let wanted = qualifier.map_or(Some(self.class), |name| self.resolve(name).class_id());
        let hops = self.table.enclosing(self.class).position(|class| Some(class) == wanted);
        self.instance(
            hops.ok_or_else(|| Diagnostic::at(span, "this is not an enclosing class"))?,
            span,
        )
    }

    /// `super`, `Outer.super` or `Interface.super`.
    pub(super) fn qualified_super(&mut self, qualifier: Option<&TypeName>, span: Span) -> Typed {
        let named = qualifier.and_then(|name| self.resolve(name).class_id());
        let table = self.table;
        let direct =
            &table.supertypes(self.class)[usize::from(table.superclass(self.class).is_some())..];
        if let Some(interface) = direct.iter().find(|ty| ty.class_id() == named) {
            return Ok(Expr { ty: interface.clone(), ..self.this(span)? });
        }
        let this = self.qualified_this(qualifier, span)?;
        let above = table.supertypes(named.unwrap_or(self.class)).first();
        Ok(Expr { ty: above.cloned().unwrap_or_else(|| table.object()), ..this })
    }

    pub(super) fn static_field(&self, field: FieldId, span: Span) -> Expr {
        match self.table.constant(field) {
            Some(constant) => self.constant(constant, span),
            None => ExprKind::Field(field, None).of(self.table.field_type(field).clone(), span),
        }
    }

    fn instance_field(&self, object: Expr, field: FieldId, span: Span) -> Expr {
        let (declared, owner) = (self.table.field_type(field), self.table.field(field).owner);
        let ty = match self.table.is_raw_member(&object.ty, owner) {
            true => self.table.erasure_unless_unknown(declared),
            false => self.table.member_bindings(&object.ty, owner).apply(declared),
        };
        let (table, name) = (self.table, &self.table.field(field).name);
        let class = table.erasure(&object.ty).class_id();
        let field = match class.and_then(|class| table.unmodelled_below(class, owner)) {
            Some(holder) => table.missing_field(holder, name, table.erasure(declared), false),
            None => field,
        };
        let object = self.checked(object, &Type::class(owner));
        ExprKind::Field(field, Some(Box::new(object))).of(self.value_type(&ty, declared), span)
    }

    /// The classes whose members a value of this type has.
    pub(super) fn member_classes(&self, ty: &Type) -> Vec<ClassId> {
        match ty {
            Type::Unknown => vec![self.table.nameless_class()],
            Type::Void | Type::Null | Type::Primitive(_) => Vec::new(),
            _ => {
                let bounds = self.table.upper_bounds(ty).into_iter();
                bounds.filter_map(|ty| ty.class_id().or(self.table.object().class_id())).collect()
            }
        }
    }

    fn member(&mut self, object: Expr, name: &Name, span: Span) -> Typed {
        if &**name == "length" && object.ty.element().is_some() {
            let ty = object.ty.clone();
            return Ok(ExprKind::Length(Box::new(self.checked(object, &ty))).of(Type::INT, span));
        }
        let classes = self.member_classes(&object.ty);
        let field = classes.iter().find_map(|&class| self.field_of(class, name));
        if classes.is_empty() {
            return Err(self.no_member(&object.ty, "field", name, span));
        }
        let field = field.unwrap_or_else(|| self.undeclared_field(&object.ty, name, false, span));
        Ok(match self.table.field(field).is_static {
            true => self.static_field(field, span).after(object.statement()),
            false => self.instance_field(object, field, span),
        })
    }

    fn undeclared_field(&self, ty: &Type, name: &Name, is_static: bool, span: Span) -> FieldId {
        let holder = self.member_classes(ty).into_iter().find_map(|it| self.partial_ancestor(it));
        let owner = holder.unwrap_or_else(|| {
            let what = if is_static { "static field" } else { "field" };
            self.mark(self.no_member(ty, what, name, span));
            self.stand_in_owner(ty, is_static)
        });
        self.table.missing_field(owner, name, Type::Unknown, is_static)
    }

    fn static_member(&mut self, ty: &Type, name: &Name, span: Span) -> Typed<Meaning> {
        let Some(class) = ty.class_id() else {
            return Err(self.no_member(ty, "field", name, span));
        };
        let table = self.table;
        if let Some(field) =
            self.field_of(class, name).filter(|&field| table.field(field).is_static)
        {
            return Ok(Meaning::Value(self.static_field(field, span)));
        } else if let Some(inner) = table.member_class(class, name) {
            return Ok(Meaning::Type(Type::class(inner)));
        }
        Ok(Meaning::Value(self.static_field(self.undeclared_field(ty, name, true, span), span)))
    }

    pub(super) fn no_member(&self, ty: &Type, what: &str, name: &str, span: Span) -> Diagnostic {
        Diagnostic::at(span, format!("`{}` has no {what} `{name}`", self.table.type_name(ty)))
    }
}
