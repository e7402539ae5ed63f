//! Calls of methods and constructors, and the procedures for their bodies.

use hushflow_ir::{Expr, ProcedureId};
use hushflow_logic::Sort;

use super::procedures::{Job, Shape};
use super::{Call, Lowerer};
use hushflow_java_types::resolve::{MethodId, Origin, Type};
use hushflow_java_types::typing::Target;

impl Call {
    /// The call that a procedure with these parameters stands for.
    pub(super) fn of(method: MethodId, is_static: bool, parameters: &[Expr]) -> Call {
        let (receiver, arguments) = parameters.split_at(usize::from(!is_static));
        Call {
            method,
            receiver: receiver.first().cloned(),
            arguments: arguments.to_vec(),
            is_virtual: false,
        }
    }

    pub(super) fn operands(&self) -> Vec<Expr> {
        self.receiver.iter().chain(&self.arguments).cloned().collect()
    }
}

impl Lowerer<'_> {
    /// Checks the receiver or initialises the class, and calls. A constructor is given its object.
    pub fn call(&mut self, call: &Call) -> Option<Expr> {
        let (table, method) = (self.table, self.table.method(call.method));
        if method.is_constructor()
            && matches!(&**table.name(method.owner), "java.lang.Object" | "java.lang.Enum")
        {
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
            None if self.is_due(method.owner) => {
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

    pub(super) fn call_checked(&mut self, call: &Call) -> Option<Expr> {
        if self.in_specification() || self.is_primitive(call.method) {
            return self.perform(call);
        }
        self.hooks.call(self, call)
    }

    /// Calls, with no check and no hook.
    pub fn perform(&mut self, call: &Call) -> Option<Expr> {
        let (table, method) = (self.table, self.table.method(call.method));
        if self.is_primitive(call.method) {
            return self.primitive(call);
        } else if method.is_missing {
            return self.unmodelled(call);
        }
        let is_model = table.origin(method.owner) == Origin::Model;
        if is_model && !self.in_model() && !method.is_abstract {
            let class = table.class_name(table.top_level_of(method.owner));
            // Users know nothing of the classes that the models share among themselves.
            let is_internal = class.starts_with("hushflow.");
            self.note(&format!("model of {}", if is_internal { "the JDK" } else { &class }));
        }
        if is_model && !self.in_model() {
            self.note_reflection(call.method);
            self.note_class_result(&table.signature(call.method).result);
        }
        // Even a final method of a model says nothing of an object whose class is not modelled.
        let needs_model = is_model
            && method.is_final
            && !method.is_static
            && !table.is(&Type::class(method.owner), "java.lang.Object");
        let is_overridable = (call.is_virtual && method.is_virtual()) || needs_model;
        let procedure = if is_overridable && !table.class(method.owner).is_final {
            self.method_procedure(Job::Dispatch(call.method), call.method)
        } else if is_model && !method.has_body() {
            return self.unmodelled(call);
        } else {
            self.method_procedure(Job::Method(call.method), call.method)
        };
        self.invoke(procedure, call.operands())
    }

    pub(super) fn method_procedure(&mut self, job: Job, id: MethodId) -> ProcedureId {
        let (method, signature) = (self.table.method(id), self.table.signature(id));
        let shape = |l: &Self| {
            let this = (!method.is_static).then(|| ("this".to_owned(), Sort::OBJECT));
            let named = signature.names.iter().zip(&signature.parameters);
            let named = named.map(|(name, ty)| (name.to_string(), ty.sort()));
            let result = (signature.result != Type::Void).then(|| signature.result.sort());
            Shape {
                name: l.table.method_name(id),
                parameters: this.into_iter().chain(named).collect(),
                result,
            }
        };
        self.at(method.span, |l| l.procedure(job, shape))
    }

    pub(super) fn fill_method(&mut self, id: MethodId, parameters: &[Expr]) -> Option<Expr> {
        let method = self.table.method(id);
        let call = Call::of(id, method.is_static, parameters);
        self.enter(method.owner, Some(id), call.receiver.clone());
        self.frame.initialises = method.is_constructor().then_some((method.owner, false));
        if !method.is_static && !method.is_constructor() {
            self.initialise_for_receiver(method.owner);
        }
        self.hooks.body(self, &call)
    }

    /// Starts on code of a class.
    pub(super) fn enter(
        &mut self,
        class: hushflow_java_types::resolve::ClassId,
        method: Option<MethodId>,
        this: Option<Expr>,
    ) {
        if let Some(Expr::Var(this)) = this {
            self.never_null.insert(this);
        }
        let scope = &mut self.frame.scope;
        (scope.class, scope.method, scope.this) = (Some(class), method, this);
    }

    /// Lowers the body of the method whose procedure is being filled.
    pub fn run_body(&mut self, call: &Call) -> Option<Expr> {
        let Some(body) = self.table.body(call.method) else { return self.unmodelled(call) };
        for (parameter, value) in body.parameters.iter().zip(&call.arguments) {
            self.bind(parameter, value.clone());
        }
        self.leavable(Target::RETURN, &self.table.signature(call.method).result, &body.statement)
    }
}
