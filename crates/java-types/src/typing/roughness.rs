//! Tells when the choice among overloads rests on more than erased types can show.

use super::calls::{Argument, Callee};
use super::{Expr, ExprKind, Typer};
use crate::resolve::{Generic, MethodId, Origin, Type, TypeVariable};

impl Typer<'_> {
    /// The other methods that javac, which knows all type arguments, could choose.
    pub(super) fn rivals_by_type_arguments(
        &self,
        chosen: MethodId,
        methods: &[MethodId],
        receiver: Option<&Type>,
        arguments: &[Argument],
    ) -> Vec<MethodId> {
        let table = self.table;
        let parameter = |method, index: usize| {
            let signature = table.signature(method);
            let last = signature
                .parameters
                .last()
                .filter(|_| signature.is_variadic && index + 1 >= signature.parameters.len());
            let fits = signature.is_variadic || signature.parameters.len() == arguments.len();
            last.and_then(Type::element).or(signature.parameters.get(index)).filter(|_| fits)
        };
        let is_own = |method| table.origin(table.method(method).owner) == Origin::Source;
        let rivals =
            methods.iter().filter(|&&other| other != chosen && (is_own(other) || is_own(chosen)));
        rivals
            .copied()
            .filter(|&rival| {
                arguments.iter().enumerate().any(|(index, argument)| {
                    let (Some(ours), Some(theirs)) =
                        (parameter(chosen, index), parameter(rival, index))
                    else {
                        return false;
                    };
                    let ty = match argument {
                        Argument::Function(_) | Argument::Switch(..) => return false,
                        Argument::Value(value) => &value.ty,
                        Argument::Pending(call) => &call.result,
                    };
                    let is_rough = self.is_rough_argument(argument);
                    let is_final = ty.class_id().is_some_and(|class| table.class(class).is_final);
                    let may_be_narrower = is_rough
                        && ty.is_reference()
                        && !is_final
                        && theirs.is_reference()
                        && !table.is_subtype(ours, theirs)
                    && !matches!(argument, Argument::Value(value) if self.rules_out(value, theirs));
                    let bindings =
                        receiver.map(|ty| table.member_bindings(ty, table.method(chosen).owner));
                    may_be_narrower
                        || (table.is_subtype(ty, theirs)
                            && !self.may_contain(&bindings.unwrap_or_default().apply(ours), ty))
                })
            })
            .collect()
    }

    /// The methods to which javac could pass as an array what this choice passes as one object.
    /// That is where the library's overloads differ in what they show, as `valueOf(char[])` and `asList` do.
    pub(super) fn rivals_for_arrays(
        &self,
        chosen: MethodId,
        spreads: bool,
        methods: &[MethodId],
        arguments: &[Argument],
    ) -> Vec<MethodId> {
        let table = self.table;
        let rivals = methods.iter().copied().filter(|&other| other != chosen || spreads);
        rivals
            .filter(|&other| {
                let list = &table.signature(other).parameters;
                list.len() == arguments.len()
                    && list.iter().zip(arguments).enumerate().any(
                        |(index, (parameter, argument))| {
                            let (ty, is_free) = match argument {
                                Argument::Function(_) | Argument::Switch(..) => return false,
                                Argument::Value(value) => {
                                    (&value.ty, self.takes_type_from_target(value))
                                }
                                Argument::Pending(call) => {
                                    (&call.result, self.gives_own_variable(call.method))
                                }
                            };
                            let ours = &table.signature(chosen).parameters;
                            let is_spread = spreads && index + 1 >= ours.len();
                            let may_be_array = match ty {
                                Type::Unknown => is_spread,
                                _ => {
                                    is_free
                                        && ty.element().is_none()
                                        && table.is_subtype(parameter, ty)
                                }
                            };
                            may_be_array
                                && parameter.element().is_some()
                                && (is_spread
                                    || ours.get(index).is_some_and(|ty| ty.element().is_none()))
                        },
                    )
            })
            .collect()
    }

    /// Whether a value cannot have this type, however it is inferred: it may be one that has not.
    fn rules_out(&self, value: &Expr, ty: &Type) -> bool {
        let table = self.table;
        hushflow_logic::deep(|| match &value.kind {
            ExprKind::After(_, inner) => self.rules_out(inner, ty),
            ExprKind::Convert(inner) if inner.span == value.span => self.rules_out(inner, ty),
            ExprKind::Conditional(_, a, b) => self.rules_out(a, ty) || self.rules_out(b, ty),
            ExprKind::Call(call)
                if self.gives_own_variable(call.method) && call.rivals.is_empty() =>
            {
                let signature = table.signature(call.method);
                let mut passed = call.arguments.iter().zip(&signature.parameters);
                passed
                    .any(|(value, formal)| *formal == signature.result && self.rules_out(value, ty))
            }
            _ => {
                let own = table.boxed(&value.ty);
                own != Type::Unknown
                    && !self.is_rough(value)
                    && self.erased_type(value).is_none()
                    && !table.is_subtype(&own, ty)
                    && !table.may_be_subtype(&own, ty)
                    && !table.may_be_generated_below(&own, ty)
            }
        })
    }

    fn gives_own_variable(&self, method: MethodId) -> bool {
        matches!(&self.table.signature(method).result, Type::Variable(it) if matches!(it.owner, Generic::Method(_)))
    }

    fn takes_type_from_target(&self, value: &Expr) -> bool {
        hushflow_logic::deep(|| match &value.kind {
            ExprKind::Call(call) => self.gives_own_variable(call.method),
            ExprKind::Conditional(_, a, b) => {
                self.takes_type_from_target(a) || self.takes_type_from_target(b)
            }
            ExprKind::After(_, inner) => self.takes_type_from_target(inner),
            ExprKind::Convert(inner) => {
                inner.span == value.span && self.takes_type_from_target(inner)
            }
            _ => false,
        })
    }

    pub(super) fn is_rough_argument(&self, argument: &Argument) -> bool {
        match argument {
            Argument::Value(value) => self.is_rough(value),
            Argument::Pending(call) if let Callee::Instance { receiver, .. } = &call.callee => {
                let declared = &self.table.signature(call.method).result;
                self.is_narrowed(call.method, receiver)
                    || (declared.mentions(&|_| true) && self.is_rough(receiver))
            }
            _ => false,
        }
    }

    /// Whether the real class overrides, with a narrower result, a method that its model inherits.
    fn is_narrowed(&self, id: MethodId, receiver: &Expr) -> bool {
        let (table, method) = (self.table, self.table.method(id));
        let narrows = |class| {
            let mut real = table.lineage(class).flat_map(|it| table.real_methods(it, &method.name));
            real.any(|&it| table.has_narrower_result(it, id) && table.same_signature(class, it, id))
        };
        table.origin(method.owner) == Origin::Model && receiver.ty.class_id().is_some_and(narrows)
    }

    /// Whether a value's type comes from inference, so that the true one may be more specific.
    pub(super) fn is_rough(&self, mut value: &Expr) -> bool {
        let table = self.table;
        loop {
            let (declared, owner, receiver) = match &value.kind {
                ExprKind::Call(call)
                    if call
                        .receiver
                        .as_ref()
                        .is_some_and(|it| self.is_narrowed(call.method, it)) =>
                {
                    return true;
                }
                ExprKind::Call(call) => (
                    &table.signature(call.method).result,
                    table.method(call.method).owner,
                    call.receiver.as_ref(),
                ),
                ExprKind::Field(field, object) => {
                    (table.field_type(*field), table.field(*field).owner, object.as_deref())
                }
                ExprKind::After(_, inner) | ExprKind::Element(inner, _) => {
                    value = inner;
                    continue;
                }
                // A cast that erasure needs keeps the type of its operand, and a written one does not.
                ExprKind::Convert(inner) if inner.span == value.span => {
                    value = inner;
                    continue;
                }
                ExprKind::Conditional(_, a, b) => {
                    return a.ty != b.ty && a.ty != Type::Null && b.ty != Type::Null;
                }
                ExprKind::Yielded(..) => {
                    return self
                        .arm_types(value)
                        .iter()
                        .any(|ty| *ty != value.ty && *ty != Type::Null);
                }
                ExprKind::Local(local) => return self.rough.contains(&local.span),
                _ => return false,
            };
            let is_foreign = |variable: TypeVariable| variable.owner != Generic::Class(owner);
            match receiver.filter(|_| declared.mentions(&|_| true)) {
                _ if declared.mentions(&is_foreign) => return true,
                Some(receiver) => value = receiver,
                None => return false,
            }
        }
    }

    /// False if the type arguments or the further bounds of a parameter rule a type out.
    fn may_contain(&self, parameter: &Type, ty: &Type) -> bool {
        let table = self.table;
        let is_inferred =
            |ty: &Type| ty.mentions(&|variable| matches!(variable.owner, Generic::Method(_)));
        let Some(class) = parameter.class_id() else {
            return !ty.is_reference()
                || table.upper_bounds(parameter).iter().all(|bound| table.is_subtype(ty, bound));
        };
        let view = table.view_as(ty, class);
        parameter.arguments().iter().zip(view.iter().flat_map(Type::arguments)).all(
            |(formal, actual)| match formal {
                _ if formal == actual || is_inferred(actual) => true,
                Type::Super(bound) => {
                    is_inferred(bound) || table.is_subtype(bound, actual.without_wildcard())
                }
                Type::Extends(_) => table.is_subtype(actual, formal),
                _ => is_inferred(formal) && table.is_subtype(actual, formal),
            },
        )
    }
}
