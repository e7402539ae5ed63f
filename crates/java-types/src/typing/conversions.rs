//! Conversions (JLS 5), the casts that erasure needs, and common supertypes.

use hushflow_ir::{Diagnostic, Span};
use hushflow_logic::deep;

use super::typer::Typed;
use super::{Call, Expr, ExprKind, Stmt, StmtKind, Typer};
use crate::resolve::{ClassId, MethodId, NAMELESS, Origin, Type};
use hushflow_java_syntax::ast;
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::Primitive;

/// The type of an operand, and its value if it is a constant.
pub(super) type Arm = (Type, Option<Constant>);

impl Typer<'_> {
    /// Types an expression whose value goes to a variable of this type.
    pub(super) fn converted(&mut self, expr: &ast::Expr, to: &Type) -> Typed {
        let value = self.value(expr, Some(to))?;
        self.coerce(value, to)
    }

    pub(super) fn condition(&mut self, expr: &ast::Expr) -> Typed {
        self.converted(expr, &Type::BOOLEAN)
    }

    /// Whether assignment conversion may apply.
    pub(super) fn converts(&self, value: &Expr, to: &Type) -> bool {
        let table = self.table;
        match (&value.ty, table.unboxed(to)) {
            (Type::Void, _) => false,
            _ if *to == Type::Void => false,
            (Type::Unknown, _) => true,
            (Type::Primitive(from), Some(to)) => {
                from.widens_to(to) || value.constant().is_some_and(|constant| constant.fits(to))
            }
            (Type::Primitive(_), None) => {
                *to == Type::Unknown || table.is_subtype(&table.boxed(&value.ty), to)
            }
            (_, Some(primitive)) if !to.is_reference() => match table.unboxed(&value.ty) {
                Some(from) => from.widens_to(primitive),
                None => table.is_subtype(&table.boxed(to), &value.ty),
            },
            _ => !self.are_disjoint(&value.ty, to),
        }
    }

    /// Assignment conversion. A reference keeps its own type.
    pub(super) fn coerce(&self, value: Expr, to: &Type) -> Typed {
        let are_references = value.ty.is_reference() && to.is_reference();
        if value.ty == Type::Void || *to == Type::Void {
            Err(self.mismatch(&value, to))
        } else if value.ty == Type::Unknown {
            Ok(self.revealed(value, to))
        } else if !self.converts(&value, to) {
            self.mark(self.mismatch(&value, to));
            let span = value.span;
            Ok(match are_references {
                true => ExprKind::Convert(Box::new(value)).of(to.clone(), span),
                false => self.unknown_operation("conversion", vec![value], to.clone(), span),
            })
        } else if are_references {
            Ok(self.checked(value, to))
        } else {
            self.cast(value, to)
        }
    }

    /// Converts an argument. javac casts a generic member's value to the instantiated parameter.
    pub(super) fn passed(&self, value: Expr, instantiated: &Type, declared: &Type) -> Typed {
        let table = self.table;
        if table.origin(self.class) != Origin::Source {
            return self.coerce(value, declared);
        }
        let wanted = table.erasure(instantiated);
        let value = self.retargeted(value, &wanted);
        let is_cast = table.is_subtype(&wanted, declared) && table.is_subtype(&value.ty, &wanted);
        self.coerce(if is_cast { self.checked(value, &wanted) } else { value }, declared)
    }

    /// The arms of a conditional between references are cast to its target, and no further.
    pub(super) fn retargeted(&self, value: Expr, to: &Type) -> Expr {
        let table = self.table;
        let applies = value.ty.is_reference() && to.class_id().is_some();
        let kind = match value.kind {
            kind if !applies || !table.is_subtype(&value.ty, to) => kind,
            ExprKind::Conditional(condition, a, b)
                if [&a, &b].iter().any(|arm| table.unboxed(&arm.ty).is_none()) =>
            {
                let [a, b] = [a, b].map(|arm| Box::new(deep(|| self.recast(*arm, to))));
                ExprKind::Conditional(condition, a, b)
            }
            kind => kind,
        };
        Expr { kind, ..value }
    }

    /// Replaces the cast that `checked` has added, if it has.
    fn recast(&self, value: Expr, to: &Type) -> Expr {
        let is_empty = |first: &Stmt| matches!(&first.kind, StmtKind::Block(all) if all.is_empty());
        match value.kind {
            ExprKind::After(first, cast) if is_empty(&first) => match cast.kind {
                ExprKind::Convert(inner) => self.checked(Expr { ty: value.ty, ..*inner }, to),
                kind => Expr { kind, ..value },
            },
            kind => self.retargeted(Expr { kind, ..value }, to),
        }
    }

    /// Adds the cast that javac adds where a generic member's value is used as its own type.
    pub(super) fn self_checked(&self, value: Expr) -> Expr {
        let ty = value.ty.clone();
        self.checked(value, &ty)
    }

    /// Whether two declared classes have no object in common.
    fn are_disjoint(&self, a: &Type, b: &Type) -> bool {
        let table = self.table;
        let (Some(a), Some(b)) = (a.class_id(), b.class_id()) else { return false };
        let is_plain = |class| {
            !table.class(class).is_interface()
                && !table.is_opaque(class)
                && table.namesakes(class).is_empty()
        };
        let is_declared = |class| table.origin(class) != Origin::Missing;
        !table.is_subclass(a, b)
            && !table.is_subclass(b, a)
            && [a, b].into_iter().all(|class| is_declared(class) && is_plain(class))
    }

    pub(super) fn mismatch(&self, value: &Expr, to: &Type) -> Diagnostic {
        let (from, to) = (self.table.type_name(&value.ty), self.table.type_name(to));
        Diagnostic::at(value.span, format!("`{from}` cannot be converted to `{to}`"))
    }

    /// Casting conversion.
    pub(super) fn cast(&self, value: Expr, to: &Type) -> Typed {
        let (table, span) = (self.table, value.span);
        if value.ty == Type::Unknown {
            return Ok(Expr { ty: to.clone(), ..self.revealed(value, to) });
        }
        let is_truth = |ty| table.unboxed(ty).map(|ty| ty == Primitive::Boolean);
        let mixes = is_truth(&value.ty).zip(is_truth(to)).is_some_and(|(a, b)| a != b);
        if value.ty == Type::Void || *to == Type::Void || mixes {
            return Err(self.mismatch(&value, to));
        }
        let folded = to.primitive().and_then(|to| value.constant()?.convert(to));
        if let Some(constant) = folded {
            return Ok(self.constant(constant, span));
        }
        let value = match self.erased_type(&value) {
            Some(erased) if to.is_reference() => Expr { ty: erased, ..value },
            Some(_) => self.self_checked(value),
            None if value.ty == *to => return Ok(value),
            None => value,
        };
        Ok(ExprKind::Convert(Box::new(value)).of(to.clone(), span))
    }

    /// The type that the JVM knows a generic member's value to have.
    pub(super) fn erased_type(&self, value: &Expr) -> Option<Type> {
        let declared = match &value.kind {
            ExprKind::Call(call) => &self.table.signature(call.method).result,
            ExprKind::Field(field, _) => self.table.field_type(*field),
            ExprKind::Assign(place, _) => return self.erased_type(place),
            _ => return None,
        };
        let base = std::iter::successors(Some(declared), |ty| ty.element()).last()?;
        matches!(base, Type::Variable(_)).then(|| self.table.erasure(declared))
    }

    /// Adds the cast that javac adds where a generic member's value is used as this type.
    pub(super) fn checked(&self, value: Expr, to: &Type) -> Expr {
        let table = self.table;
        let is_missing = to.class_id().is_some_and(|class| table.origin(class) == Origin::Missing);
        match self.erased_type(&value) {
            Some(erased) if !table.is_subtype(&erased, to) && !is_missing => {
                let (ty, span) = (value.ty.clone(), value.span);
                let cast =
                    ExprKind::Convert(Box::new(Expr { ty: erased, ..value })).of(to.clone(), span);
                // The outer node only gives the value its static type back.
                Expr { ty, ..cast.after(StmtKind::Block(Vec::new()).at(span)) }
            }
            _ => value,
        }
    }

    /// A value of unknown type, now that its use shows the type.
    fn revealed(&self, value: Expr, to: &Type) -> Expr {
        let (table, span) = (self.table, value.span);
        let erased = table.erasure(to);
        let kind = match value.kind {
            _ if *to == Type::Unknown => return value,
            ExprKind::Call(call) if table.method(call.method).is_made_up() => {
                ExprKind::Call(Box::new(Call {
                    method: self.with_result(call.method, erased),
                    ..*call
                }))
            }
            ExprKind::Field(id, object)
                if table.field(id).is_missing && table.field(id).decl.is_none() =>
            {
                let field = table.field(id);
                ExprKind::Field(
                    table.missing_field(field.owner, &field.name, erased, field.is_static),
                    object,
                )
            }
            _ => return self.unknown_operation("conversion", vec![value], to.clone(), span),
        };
        kind.of(to.clone(), span)
    }

    /// A missing method with another result type.
    pub(super) fn with_result(&self, id: MethodId, result: Type) -> MethodId {
        let (method, parameters) = (self.table.method(id), &self.table.signature(id).parameters);
        self.table.missing_method(
            method.owner,
            &method.name,
            parameters.clone(),
            result,
            method.is_static,
        )
    }

    /// An operation on a value of unknown type, which is as unknown as a call with no model.
    pub(super) fn unknown_operation(
        &self,
        name: &str,
        arguments: Vec<Expr>,
        result: Type,
        span: Span,
    ) -> Expr {
        let table = self.table;
        let parameters = arguments.iter().map(|argument| table.erasure(&argument.ty)).collect();
        let owner = table.nameless_class();
        let method =
            table.missing_method(owner, &name.into(), parameters, table.erasure(&result), true);
        let call = Call {
            method,
            rivals: Vec::new(),
            name: span,
            receiver: None,
            arguments,
            is_virtual: false,
        };
        ExprKind::Call(Box::new(call)).of(result, span)
    }

    /// The type of a member's value, from its declared type and that type's substitution.
    pub(super) fn value_type(&self, substituted: &Type, declared: &Type) -> Type {
        match substituted {
            _ if substituted == declared => declared.clone(),
            Type::Extends(bound) => self.value_type(bound, declared),
            Type::Array(element) if matches!(**element, Type::Extends(_) | Type::Super(_)) => {
                self.table.erasure(substituted)
            }
            Type::Super(_) | Type::Unknown => self.table.erasure(declared),
            _ if self.table.is(substituted, NAMELESS) => Type::Unknown,
            _ if self.table.is_subtype(substituted, declared) => substituted.clone(),
            _ if self.table.may_be_subtype(substituted, declared) => substituted.clone(),
            _ => self.table.erasure(declared),
        }
    }

    /// The type of a conditional or a switch expression that is numeric or boolean (JLS 15.25).
    pub(super) fn primitive_join(&self, arms: &[Arm]) -> Option<Type> {
        let first = &arms.first()?.0;
        let primitives = arms.iter().map(|arm| self.table.unboxed(&arm.0));
        let primitives: Vec<Primitive> = primitives.collect::<Option<_>>()?;
        if arms.iter().all(|arm| arm.0 == *first) {
            return Some(first.clone());
        } else if primitives.contains(&Primitive::Boolean) {
            return primitives.iter().all(|&ty| ty == Primitive::Boolean).then_some(Type::BOOLEAN);
        }
        let holds = |narrow: &Primitive| {
            primitives.contains(narrow)
                && arms.iter().zip(&primitives).all(|(arm, &ty)| {
                    ty.widens_to(*narrow)
                        || (ty == Primitive::Int && arm.1.as_ref().is_some_and(|c| c.fits(*narrow)))
                })
        };
        let narrow = [Primitive::Byte, Primitive::Short, Primitive::Char].into_iter().find(holds);
        let promoted = || primitives.iter().fold(Primitive::Int, |a, &b| a.promoted(b));
        Some(narrow.unwrap_or_else(promoted).into())
    }

    /// The most specific classes and interfaces that all of these types have (JLS 4.10.4).
    pub(super) fn least_shared(&self, types: &[&Type]) -> Vec<ClassId> {
        let table = self.table;
        let classes = types.first().map(|ty| self.member_classes(ty)).unwrap_or_default();
        let mut shared = Vec::new();
        for &class in classes.iter().flat_map(|&class| table.ancestors(class)) {
            let is_shared = types.iter().all(|ty| table.is_subtype(ty, &Type::class(class)));
            // The models have supertypes that the real classes lack.
            let is_real = table.origin(self.class) == Origin::Model || !table.is_internal(class);
            shared.extend((is_shared && is_real && !shared.contains(&class)).then_some(class));
        }
        let is_least = |&class: &ClassId| {
            !shared.iter().any(|&other| other != class && table.is_subclass(other, class))
        };
        shared.iter().copied().filter(is_least).collect()
    }

    /// A supertype of both that is as specific as one class or interface can be.
    pub(super) fn common_supertype(&self, a: &Type, b: &Type) -> Type {
        let table = self.table;
        let (a, b) = (table.boxed(a), table.boxed(b));
        match (&a, &b) {
            (Type::Unknown, _) | (_, Type::Null) => return a,
            (_, Type::Unknown) | (Type::Null, _) => return b,
            _ if a == b => return a,
            (Type::Array(x), Type::Array(y)) if x.is_reference() && y.is_reference() => {
                return self.common_supertype(x, y).array();
            }
            _ => {}
        }
        let least = self.least_shared(&[&a, &b]).into_iter();
        let Some(class) = least.min_by_key(|&class| table.class(class).methods.is_empty()) else {
            return table.object();
        };
        let views =
            [&a, &b].map(|ty| table.view_as(ty, class).unwrap_or_else(|| Type::class(class)));
        let arguments =
            views[0].arguments().iter().zip(views[1].arguments()).map(|(x, y)| match (x, y) {
                // `Object` is also what an argument that could not be inferred becomes.
                _ if x == y || table.is(y, "java.lang.Object") => x.clone(),
                _ if table.is(x, "java.lang.Object") => y.clone(),
                _ => {
                    let shared = table.erasure(x).class_id().and_then(|class| {
                        table
                            .lineage(class)
                            .map(Type::class)
                            .find(|above| table.is_subtype(y, above))
                    });
                    Type::Extends(shared.unwrap_or_else(|| table.object()).into())
                }
            });
        Type::Class(class, arguments.collect())
    }
}
