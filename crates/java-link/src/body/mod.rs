//! Instantiates the [`Code`] of one body in a program.
//!
//! `Code` names the value of each operation. Here such a value stays a term until it is read, and
//! gets a variable only if a statement in between could change it.

mod jumps;
mod operations;
mod statements;

use hushflow_ir::{Diagnostic, Expr};
use hushflow_java_lower::{Code, LocalId, Role};
use hushflow_java_syntax::ast::{self};
use hushflow_java_types::resolve::{ClassId, MethodId, Type};
use hushflow_logic::Sort;

use crate::emitter::Moment;
use crate::inventory::notation;
use crate::linker::Context;
use crate::{Call, Emit, Linker, Operand, Scope, initialisation, library};

/// A term is cut into assignments at this depth, so that no later stage needs a deep stack for it.
const MAX_TERM_DEPTH: usize = 48;

struct Body<'c> {
    code: &'c Code,
    /// By local.
    bindings: Vec<Binding>,
    /// The blocks around the present statement that a jump can leave.
    exits: Vec<jumps::Exit>,
}

#[derive(Clone)]
enum Binding {
    Unset,
    Is(Expr),
    /// The value that the term had at that moment.
    Was(Expr, Moment),
}

fn is_deep(term: &Expr, depth: usize) -> bool {
    match term {
        // The first and the last operand are where chains of operators grow.
        Expr::Apply(_, parts) | Expr::Call(_, parts) => {
            let is_chained = |part: &&Expr| matches!(part, Expr::Apply(..) | Expr::Call(..));
            let ends = [parts.iter().find(is_chained), parts.iter().rfind(is_chained)];
            let next = ends[usize::from(parts.len() == 3)];
            depth == 0 || next.is_some_and(|part| is_deep(part, depth - 1))
        }
        _ => false,
    }
}

/// Links the procedure of a method.
pub(crate) fn method(l: &mut Linker, id: MethodId, given: &[Expr]) -> Option<Expr> {
    let method = l.table.method(id);
    let call = Call::of(id, method.is_static, given);
    l.enter(method.owner, Some(id), call.receiver.clone());
    l.context.initialises = method.is_constructor().then_some((method.owner, false));
    if !method.is_static && !method.is_constructor() {
        initialisation::for_receiver(l, method.owner);
    }
    crate::models::refuse_extensions(l, &call);
    l.hooks.body(l, &call)
}

/// Links the procedure of a lambda, which is given its object and its arguments.
pub(crate) fn lambda(l: &mut Linker, tag: i32, given: &[Expr]) -> Option<Expr> {
    let (lambda, (object, arguments)) = (l.inventory.lambda(tag)?, given.split_first()?);
    let code = l.codes.lambda(&lambda);
    let (mut body, mut this) = (Body::new(&code), None);
    for (&local, map) in
        code.captures.iter().zip(l.inventory.capture_maps(&mut l.out, tag, &lambda))
    {
        let value = Expr::Var(map).select(object.clone());
        if Some(local) == code.this {
            this = Some(l.keep(value, Sort::OBJECT));
        } else {
            let value = l.inventory.admit(&code.local(local).ty, value);
            body.assign(l, local, value);
        }
    }
    l.enter(lambda.within.0, lambda.within.1, this);
    l.check_arguments(&lambda, arguments);
    body.run(l, arguments)
}

/// Links the instance initialisers of a class for this object, or with none the static ones.
pub(crate) fn initialisers(l: &mut Linker, class: ClassId, this: Option<&Expr>) -> Option<Expr> {
    l.enter(class, None, this.cloned());
    l.context.initialises = Some((class, this.is_none()));
    instantiate(l, &l.codes.initialisers(class, this.is_none()), &[])
}

/// Emits the code here, in the present context, and gives its result.
pub(crate) fn instantiate(l: &mut Linker, code: &Code, arguments: &[Expr]) -> Option<Expr> {
    Body::new(code).run(l, arguments)
}

impl Linker<'_> {
    /// Emits the body of the method whose procedure is being written.
    pub fn run_body(&mut self, call: &Call) -> Option<Expr> {
        match self.codes.method(call.method) {
            Some(code) => instantiate(self, &code, &call.arguments),
            None => library::call(self, call),
        }
    }

    /// Links a Java expression with no checks, no class initialisation and no hooks. It emits
    /// statements only for calls, `new` and assignments.
    pub fn specification(
        &mut self,
        scope: &Scope,
        expr: &ast::Expr,
    ) -> Result<Operand, Diagnostic> {
        let Scope { class, method, this, variables } = scope;
        let typed: Vec<_> =
            variables.iter().map(|(name, it)| (name.clone(), it.ty.clone())).collect();
        let code = self.codes.specification(*class, *method, this.is_some(), &typed, expr)?;
        let inner = Context {
            class: Some(*class),
            method: *method,
            this: this.clone(),
            initialises: self.context.initialises,
            is_specification: true,
        };
        let outer = std::mem::replace(&mut self.context, inner);
        let arguments: Vec<_> = variables.iter().map(|(_, it)| it.value.clone()).collect();
        let value = instantiate(self, &code, &arguments).unwrap_or_else(Expr::null);
        self.context = outer;
        Ok(Operand { ty: code.result.map_or(Type::Void, |it| code.local(it).ty.clone()), value })
    }
}

impl<'c> Body<'c> {
    fn new(code: &'c Code) -> Body<'c> {
        Body { code, bindings: vec![Binding::Unset; code.locals.len()], exits: Vec::new() }
    }

    fn run(mut self, l: &mut Linker, arguments: &[Expr]) -> Option<Expr> {
        let code = self.code;
        if let Some(this) = code.this {
            self.bindings[this.0 as usize] = Binding::Is(l.this());
        }
        for (&parameter, value) in code.parameters.iter().zip(arguments) {
            let stays = code.local(parameter).role == Role::Final && l.out.is_stable(value);
            if stays || l.in_specification() {
                self.bindings[parameter.0 as usize] = Binding::Is(value.clone());
            } else {
                self.assign(l, parameter, value.clone());
            }
        }
        self.block(l, &code.body);
        code.result.map(|result| self.read(l, result))
    }

    fn read(&mut self, l: &mut Linker, id: LocalId) -> Expr {
        let (local, binding) = (self.code.local(id), &mut self.bindings[id.0 as usize]);
        match binding {
            Binding::Is(value) => value.clone(),
            Binding::Was(value, moment) => {
                l.out.recall(value, local.ty.sort(), *moment);
                value.clone()
            }
            Binding::Unset => {
                let name = local.name.as_deref().unwrap_or("$value");
                let variable = l.at(local.span, |l| l.temporary(name, local.ty.sort()));
                if local.name.is_some() {
                    l.out.program.variables[variable.0 as usize].domain = notation(&local.ty);
                }
                if !matches!(local.role, Role::Variable | Role::Pattern { is_final: false }) {
                    l.out.mark_stable(variable);
                }
                *binding = Binding::Is(variable.into());
                variable.into()
            }
        }
    }

    /// Gives a local the present value of a term.
    fn define(&mut self, l: &mut Linker, id: LocalId, value: Expr) {
        let local = self.code.local(id);
        match local.role {
            Role::Value { is_repeated } => self.postpone(l, id, value, is_repeated),
            Role::Text => self.bindings[id.0 as usize] = Binding::Is(l.keep(value, Sort::TEXT)),
            Role::Pattern { .. } => {
                let value = l.inventory.admit(&local.ty, value);
                self.assign(l, id, value);
            }
            Role::Final if l.out.is_never_null(&value) => self.assign_non_null(l, id, value),
            _ => self.assign(l, id, value),
        }
    }

    fn postpone(&mut self, l: &mut Linker, id: LocalId, mut value: Expr, is_repeated: bool) {
        if is_repeated || is_deep(&value, MAX_TERM_DEPTH) {
            value = l.atom(value, self.code.local(id).ty.sort());
        }
        self.bindings[id.0 as usize] = Binding::Was(value, l.out.moment());
    }

    fn assign(&mut self, l: &mut Linker, id: LocalId, value: Expr) {
        match self.read(l, id) {
            Expr::Var(variable) => l.assign(variable, value),
            _ => {
                let name = self.code.local(id).name.as_deref().unwrap_or_default();
                l.unsupported(format!("`{name}` cannot be assigned here"));
            }
        }
    }

    fn assign_non_null(&mut self, l: &mut Linker, id: LocalId, value: Expr) {
        if let (Expr::Var(variable), Role::Final) = (self.read(l, id), self.code.local(id).role) {
            l.out.mark_never_null(variable);
        }
        self.assign(l, id, value);
    }
}
