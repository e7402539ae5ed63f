//! Calls of methods and constructors.

use hushflow_ir::{Expr, ProcedureId};
use hushflow_java_types::resolve::{
    Known, KnownMethod, MethodId, Origin, SUPPORT_PACKAGE, Table, Type,
};
use hushflow_logic::Sort;

use super::dispatch::Dispatch;
use crate::procedures::Job;
use crate::{Call, Emit, Heading, Linker, initialisation, library, models};

/// The heading of a method's procedure, and of the one that dispatches calls of it.
pub(super) fn heading(table: &Table, id: MethodId) -> Heading {
    let (method, signature) = (table.method(id), table.signature(id));
    let this = (!method.is_static).then(|| ("this".to_owned(), Sort::OBJECT));
    let named = signature.names.iter().zip(&signature.parameters);
    let named = named.map(|(name, ty)| (name.to_string(), ty.sort()));
    let result = (signature.result != Type::Void).then(|| signature.result.sort());
    Heading {
        name: table.method_name(id),
        parameters: this.into_iter().chain(named).collect(),
        result,
    }
}

impl Linker<'_> {
    /// Checks the receiver or initialises the class, and calls. A constructor is given its object.
    pub fn call(&mut self, call: &Call) -> Option<Expr> {
        let (table, method) = (self.table, self.table.method(call.method));
        if method.is_constructor() && table.is_any(method.owner, &[Known::Object, Known::Enum]) {
            return None;
        }
        match &call.receiver {
            Some(receiver) if matches!(receiver, Expr::Var(_) | Expr::Const(_)) => {
                self.check_null(receiver)
            }
            Some(receiver) => {
                let receiver = Some(self.keep(receiver.clone(), Sort::OBJECT));
                return self.call(&Call { receiver, ..call.clone() });
            }
            None if initialisation::is_due(self, method.owner) => {
                let typed = call.arguments.iter().zip(&table.signature(call.method).parameters);
                let arguments =
                    typed.map(|(value, ty)| self.keep(value.clone(), ty.sort())).collect();
                self.initialise(method.owner);
                return self.call_checked(&Call { arguments, ..call.clone() });
            }
            None => {}
        }
        self.call_checked(call)
    }

    pub(crate) fn call_checked(&mut self, call: &Call) -> Option<Expr> {
        if self.in_specification() || models::is_primitive(self.table, call.method) {
            return self.perform(call);
        }
        self.hooks.call(self, call)
    }

    /// Calls, with no check and no hook.
    pub fn perform(&mut self, call: &Call) -> Option<Expr> {
        let (table, method) = (self.table, self.table.method(call.method));
        if models::is_primitive(table, call.method) {
            return models::primitive(self, call);
        } else if method.is_missing {
            return library::call(self, call);
        }
        let is_model = table.origin(method.owner) == Origin::Model;
        if is_model && !self.in_model() && !method.is_abstract {
            let class = table.class_name(table.top_level_of(method.owner));
            // Users know nothing of the classes that the models share among themselves.
            let is_internal = class.starts_with(SUPPORT_PACKAGE);
            self.note(&format!("model of {}", if is_internal { "the JDK" } else { &class }));
        }
        if is_model && !self.in_model() {
            models::note_caller(self, call.method);
            self.inventory.escapes.computes_classes |=
                table.is(&table.signature(call.method).result, Known::Class);
        }
        // Even a final method of a model says nothing of an object whose class is not modelled.
        let needs_model = is_model
            && method.is_final
            && !method.is_static
            && !table.is_any(method.owner, &[Known::Object]);
        let is_overridable = (call.is_virtual && method.is_virtual()) || needs_model;
        let procedure = if is_overridable && !table.class(method.owner).is_final {
            self.at(method.span, |l| l.planned(Job::Dispatch(call.method), Dispatch(call.method)))
        } else if is_model && !method.has_body() {
            return library::call(self, call);
        } else {
            self.method_procedure(call.method)
        };
        self.invoke(procedure, call.operands())
    }

    pub(super) fn method_procedure(&mut self, id: MethodId) -> ProcedureId {
        self.at(self.table.method(id).span, |l| {
            l.procedure(Job::Method(id), |inventory| heading(inventory.table, id))
        })
    }

    /// A method that the language needs. A stub of its class may lack it.
    pub(super) fn known_method(&mut self, known: KnownMethod) -> Option<MethodId> {
        let found = self.table.known_method(known);
        if found.is_none() {
            self.unsupported(format!("`{known}` has no model"));
        }
        found
    }
}
