//! Tells when a name could mean a member which the class table lacks (JLS 6.4.1, 15.12.1).

use hushflow_ir::{Diagnostic, Span};

use super::Typer;
use super::calls::Argument;
use crate::resolve::{ClassId, MethodId, Origin, Type};

impl Typer<'_> {
    /// Marks a name if one of the innermost `passed` classes may have a member that hides it.
    pub(super) fn mark_if_hidden(&self, name: &str, passed: usize, span: Span) {
        let table = self.table;
        for class in table.enclosing(self.class).take(passed) {
            if let Some(above) = table.unknown_supertypes(class).next() {
                let above = table.class_name(above);
                let cause = format!("`{name}` may be a member that is inherited from `{above}`");
                let help = format!("qualify or rename it, or pass a stub for `{above}`");
                self.mark(Diagnostic::at(span, cause).with_help(help));
            }
        }
    }

    /// Whether the receiver's class may have an overload that suits the arguments better.
    pub(super) fn has_unknown_rival(
        &self,
        chosen: MethodId,
        receiver: &Type,
        arguments: &[Argument],
    ) -> bool {
        let (table, method) = (self.table, self.table.method(chosen));
        // No member that a model leaves out resolves to one that it has.
        let is_modelled = |above: ClassId| {
            let mut modelled = table.methods_named(above, &method.name).into_iter();
            table.origin(above) == Origin::Model
                && modelled.any(|other| other == chosen || table.overrides(chosen, other))
        };
        let has_rival = |class| table.unknown_supertypes(class).any(|it| !is_modelled(it));
        !method.is_constructor()
            && !method.is_missing
            && self.member_classes(receiver).into_iter().any(has_rival)
            && !self.fits_exactly(chosen, Some(receiver), arguments)
    }

    /// Whether a static import may bring in an overload that suits the arguments better.
    pub(super) fn has_imported_rival(&self, chosen: MethodId, arguments: &[Argument]) -> bool {
        let (table, method) = (self.table, self.table.method(chosen));
        let is_own = table.origin(method.owner) == Origin::Source;
        let has_rival = |(owner, _)| match table.origin(owner) {
            Origin::Missing => table.is_opaque(owner),
            Origin::Model => {
                is_own
                    && !table.is_listed(owner)
                    && !table.methods_named(owner, &method.name).is_empty()
            }
            Origin::Source => table.unknown_supertypes(owner).count() > 0,
        };
        self.static_imports(&method.name).any(has_rival)
            && !self.fits_exactly(chosen, None, arguments)
    }

    /// Whether each argument has its parameter's own type, so that no overload can be closer.
    fn fits_exactly(&self, id: MethodId, receiver: Option<&Type>, arguments: &[Argument]) -> bool {
        let (table, parameters) = (self.table, &self.table.signature(id).parameters);
        let bindings = receiver.map(|ty| table.member_bindings(ty, table.method(id).owner));
        let bindings = bindings.unwrap_or_default();
        let fits = |(argument, parameter): (&Argument, &Type)| {
            let wanted = table.member_erasure(parameter, &bindings);
            let is_final = wanted.class_id().is_some_and(|class| table.class(class).is_final);
            match argument.erased_type(table) {
                Some(Type::Null) => is_final,
                Some(ty) if ty == wanted => {
                    is_final || !ty.is_reference() || !self.is_rough_argument(argument)
                }
                _ => false,
            }
        };
        arguments.len() == parameters.len() && arguments.iter().zip(parameters).all(fits)
    }
}
