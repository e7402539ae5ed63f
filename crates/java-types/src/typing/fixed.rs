//! Finds the static state that is the same in every JVM, although it is no compile-time constant.
//!
//! A run from an arbitrary state takes such state from its initialiser, and not from an input.

use std::sync::atomic::Ordering;

use hushflow_logic::deep;

use super::{Expr, ExprKind, Stmt, StmtKind};
use crate::resolve::{ClassId, FieldId, MethodId, Origin, Table, Type};
use hushflow_java_syntax::Node;
use hushflow_java_syntax::ast::{self, Access};
use hushflow_java_syntax::constant::Constant;

/// The models whose methods are functions of their operands, but for those named below.
const PURE: [&str; 7] = [
    "java.lang.Math",
    "java.lang.Integer",
    "java.lang.Long",
    "java.lang.Character",
    "java.lang.Double",
    "java.lang.String",
    "java.math.BigInteger",
];
const IMPURE: [&str; 4] = ["random", "getInteger", "getLong", "probablePrime"];
/// Their method `of` makes a collection that cannot change.
const COLLECTIONS: [&str; 3] = ["java.util.List", "java.util.Set", "java.util.Map"];

/// The statements of a body, without the blocks around them.
fn steps(statement: &Stmt) -> Vec<&Stmt> {
    match &statement.kind {
        StmtKind::Block(inner) => deep(|| inner.iter().flat_map(steps).collect()),
        _ => vec![statement],
    }
}

fn dimensions(ty: &Type) -> usize {
    std::iter::successors(ty.element(), |ty| ty.element()).count()
}

/// How deep arrays lie in each other. In an `Object[]` that may be deeper than its type shows.
fn nesting(value: &Expr) -> usize {
    match &value.kind {
        ExprKind::ArrayLiteral(all) => 1 + deep(|| all.iter().map(nesting).max().unwrap_or(0)),
        _ => 0,
    }
}

impl Table<'_> {
    /// What the declaration of a static field assigns to it.
    pub fn static_initialiser(&self, id: FieldId) -> Option<&Expr> {
        let StmtKind::Block(all) = &self.initialisers(self.field(id).owner, true).statement.kind
        else {
            return None;
        };
        all.iter().find_map(|step| match &step.kind {
            StmtKind::InitialiseField(field, value) if *field == id => Some(value),
            _ => None,
        })
    }

    /// Whether a user's `static final` field holds a value that depends on nothing and never changes.
    pub fn is_fixed(&self, id: FieldId) -> bool {
        let field = self.field(id);
        let may_be =
            field.is_static && field.is_final && self.origin(field.owner) == Origin::Source;
        may_be
            && !field.stays_variable.load(Ordering::Relaxed)
            && *field.is_fixed.get_or_init(|| {
                self.static_initialiser(id).is_some_and(|value| match &value.kind {
                    ExprKind::New(class, construction) if field.is_enum_constant() => {
                        self.only_keeps_arguments(*class, construction.constructor)
                            && construction
                                .arguments
                                .iter()
                                .all(|each| self.is_closed(each, id) && self.is_value(&each.ty))
                    }
                    ExprKind::ArrayLiteral(_) => {
                        nesting(value) <= dimensions(self.field_type(id))
                            && self.is_closed(value, id)
                            && self.is_only_read(id)
                    }
                    ExprKind::Call(call) if self.is_collection_factory(call.method) => {
                        self.is_closed(value, id)
                    }
                    _ => self.is_value(&value.ty) && self.is_closed(value, id),
                })
            })
    }

    /// Whether the values of a type have no state.
    fn is_value(&self, ty: &Type) -> bool {
        let is_pure =
            |class| self.origin(class) == Origin::Model && PURE.contains(&&**self.name(class));
        !ty.is_reference()
            || *ty == Type::Null
            || self.unboxed(ty).is_some()
            || ty.class_id().is_some_and(is_pure)
    }

    fn is_collection_factory(&self, id: MethodId) -> bool {
        let method = self.method(id);
        &*method.name == "of"
            && method.has_body()
            && self.origin(method.owner) == Origin::Model
            && COLLECTIONS.contains(&&**self.name(method.owner))
    }

    /// Whether it is computed from constants and from earlier fixed fields of the same class.
    fn is_closed(&self, expr: &Expr, user: FieldId) -> bool {
        let closed = |part: &Expr| deep(|| self.is_closed(part, user));
        let is_value = |part: &Expr| self.is_value(&part.ty) && closed(part);
        let is_item = |part: &Expr| match part.kind {
            ExprKind::ArrayLiteral(_) => closed(part),
            ExprKind::Field(field, None) if self.field(field).is_enum_constant() => true,
            ExprKind::Convert(ref inner) => is_value(inner),
            _ => is_value(part),
        };
        match &expr.kind {
            ExprKind::Constant(_) | ExprKind::Null => true,
            ExprKind::Field(id, None) => {
                let (field, user) = (self.field(*id), self.field(user));
                let is_of_model = self.origin(field.owner) == Origin::Model && field.is_final;
                let is_earlier = field.owner == user.owner && field.span < user.span;
                self.is_value(&expr.ty) && (is_of_model || (is_earlier && self.is_fixed(*id)))
            }
            ExprKind::Unary(_, a) | ExprKind::Convert(a) => is_value(a),
            ExprKind::Binary(_, a, b) => is_value(a) && is_value(b),
            ExprKind::Conditional(a, b, c) => [a, b, c].into_iter().all(|part| is_value(part)),
            ExprKind::Concat(parts) => parts.iter().all(is_value),
            ExprKind::ArrayLiteral(elements) => elements.iter().all(is_item),
            ExprKind::Call(call) if self.is_collection_factory(call.method) => {
                // An array is an element only if it is not the last parameter's own.
                let is_packed = self.signature(call.method).is_variadic;
                call.arguments.iter().all(|each| match &each.kind {
                    ExprKind::ArrayLiteral(all) if is_packed => {
                        all.iter().all(|each| each.ty.element().is_none() && is_item(each))
                    }
                    _ => each.ty.element().is_none() && is_item(each),
                })
            }
            ExprKind::Call(call) => {
                let method = self.method(call.method);
                self.is_value(&Type::class(method.owner))
                    && self.origin(method.owner) == Origin::Model
                    && method.has_body()
                    && !IMPURE.contains(&&*method.name)
                    && call.receiver.iter().chain(&call.arguments).all(is_value)
            }
            _ => false,
        }
    }

    /// Whether an enum's fields are all final, and its constructor does no more than set them.
    fn only_keeps_arguments(&self, class: ClassId, constructor: MethodId) -> bool {
        let owner = self.method(constructor).owner;
        let is_plain = |&class: &ClassId| {
            let mut fields = self.class(class).fields.iter().map(|&field| self.field(field));
            fields.all(|field| {
                field.is_static || (field.is_final && !field.stays_variable.load(Ordering::Relaxed))
            }) && steps(&self.initialisers(class, false).statement).is_empty()
        };
        let only_sets = |step: &&Stmt| match &step.kind {
            StmtKind::Construct(call) => self.method(call.constructor).owner != owner,
            StmtKind::InitialiseInstance(_) => true,
            StmtKind::Expr(Expr { kind: ExprKind::Assign(place, value), .. }) => {
                matches!(&place.kind, ExprKind::Field(_, Some(object)) if matches!(object.kind, ExprKind::This))
                    && matches!(value.kind, ExprKind::Local(_) | ExprKind::Constant(_))
            }
            _ => false,
        };
        [class, owner].iter().all(is_plain)
            && self
                .body(constructor)
                .is_some_and(|body| steps(&body.statement).iter().all(only_sets))
    }

    /// Whether all that the sources do with an array of this name is read its lengths and its
    /// innermost elements. Then nothing changes it, and nothing else refers to it.
    fn is_only_read(&self, id: FieldId) -> bool {
        let (field, own) = (self.field(id), &self.class(self.field(id).owner).unit);
        let dimensions = dimensions(self.field_type(id));
        // How many times the field is indexed, if that is all there is to the expression.
        let depth = |mut expr: &ast::Expr| {
            let mut depth = 0;
            while let ast::ExprKind::Index(array, _) = &expr.kind {
                (expr, depth) = (array, depth + 1);
            }
            matches!(&expr.kind, ast::ExprKind::Name(name) | ast::ExprKind::Select(_, name) if *name == field.name).then_some(depth)
        };
        let units = self.units().iter().filter(|unit| match field.access {
            Access::Private => unit.file == own.file,
            _ => unit.package == own.package,
        });
        let classes = units.flat_map(|unit| &unit.classes);
        let (mut uses, mut reads) = (0, 0);
        for node in classes.flat_map(|class| Node::Class(class).descendants(self.sources)) {
            match node {
                Node::Stmt(ast::Stmt { kind: ast::StmtKind::ForEach(_, values, _), .. }) => {
                    reads +=
                        usize::from(depth(values).is_some_and(|depth| depth + 1 == dimensions));
                }
                Node::Expr(expr) => {
                    uses += usize::from(depth(expr) == Some(0));
                    reads += usize::from(depth(expr) == Some(dimensions));
                    match &expr.kind {
                        // Reflection may get at it by its name.
                        ast::ExprKind::Literal(text) => {
                            uses += usize::from(*text == Constant::text(&field.name))
                        }
                        ast::ExprKind::Select(array, name) if &**name == "length" => {
                            reads +=
                                usize::from(depth(array).is_some_and(|depth| depth < dimensions));
                        }
                        ast::ExprKind::Assign(_, place, _)
                        | ast::ExprKind::Step { target: place, .. }
                            if depth(place).is_some() =>
                        {
                            return false;
                        }
                        _ => {}
                    }
                }
                _ => {}
            }
        }
        field.access <= Access::Package && dimensions > 0 && uses == reads
    }
}
