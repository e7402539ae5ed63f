//! Emits statements, and declares the variables and functions that they use.

use std::sync::Arc;

use hushflow_ir::{
    Block, Diagnostic, Domain, Expr, Function, FunctionId, Label, Meaning, Span, Start, StmtKind,
    VarId, Variable,
};
use hushflow_logic::{Attribute, Op, Sort, Value};

use super::{Lowerer, Operand};
use hushflow_java_types::resolve::Type;
use hushflow_java_types::typing::Local;

pub(super) fn tag_of(object: &Expr) -> Expr {
    object.clone().attribute(Attribute::Tag)
}

pub(super) fn length_of(array: &Expr) -> Expr {
    array.clone().attribute(Attribute::Length)
}

pub(super) fn is_null(object: &Expr) -> Expr {
    object.clone().equals(Expr::null())
}

pub(super) fn zero(ty: &Type) -> Expr {
    Value::zero(ty.scalar()).into()
}

pub(super) fn any(conditions: impl IntoIterator<Item = Expr>) -> Expr {
    let mut all: Vec<Expr> = conditions.into_iter().collect();
    if all.len() > 1 { Expr::Apply(Op::Or, all) } else { all.pop().unwrap_or(Expr::FALSE) }
}

pub(super) fn has_tag(object: &Expr, tags: &[i32]) -> Expr {
    any(tags.iter().map(|&tag| tag_of(object).equals(Expr::i32(tag))))
}

pub(super) fn address(local: &Arc<Local>) -> usize {
    Arc::as_ptr(local).addr()
}

impl Lowerer<'_> {
    pub fn emit(&mut self, statement: StmtKind) {
        let writes = matches!(
            statement,
            StmtKind::Assign(..) | StmtKind::Store { .. } | StmtKind::Call { .. }
        );
        self.effects += usize::from(writes);
        self.block.push(statement.at(self.span));
    }

    pub fn append(&mut self, block: Block) {
        self.effects += 1;
        self.block.extend(block);
    }

    pub fn assign(&mut self, variable: VarId, value: Expr) {
        self.emit(StmtKind::Assign(variable, value));
    }

    pub fn unsupported(&mut self, message: impl Into<String>) {
        self.emit(StmtKind::Unsupported(Box::new(Diagnostic::at(self.span, message))));
    }

    pub fn note(&mut self, text: &str) {
        self.emit(StmtKind::Note(text.into()));
    }

    /// What `build` emits goes to a block of its own.
    pub fn collect<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> (Block, T) {
        let outer = std::mem::take(&mut self.block);
        let result = self.at(self.span, build);
        (std::mem::replace(&mut self.block, outer), result)
    }

    pub fn block(&mut self, build: impl FnOnce(&mut Self)) -> Block {
        self.collect(build).0
    }

    pub fn at<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.span, span);
        let result = build(self);
        self.span = outer;
        result
    }

    /// For statements that change nothing which a pending operand reads.
    pub(super) fn quietly<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let effects = self.effects;
        let result = build(self);
        self.effects = effects;
        result
    }

    pub fn branch(
        &mut self,
        condition: Expr,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        match condition {
            Expr::Const(Value::Bool(true)) => then(self),
            Expr::Const(Value::Bool(false)) => otherwise(self),
            _ => {
                let (then, otherwise) = (self.block(then), self.block(otherwise));
                self.emit(StmtKind::If(condition, then, otherwise));
            }
        }
    }

    pub fn when(&mut self, condition: Expr, then: impl FnOnce(&mut Self)) {
        self.branch(condition, then, |_| {});
    }

    pub fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    pub(super) fn declare(
        &mut self,
        name: &str,
        sort: Sort,
        start: Start,
        domain: Domain,
    ) -> VarId {
        let (name, span) = (name.to_owned(), self.span);
        self.program.add_variable(Variable { name, span, sort, start, domain })
    }

    /// A local of the current procedure, or in the harness a global variable.
    pub fn temporary(&mut self, name: &str, sort: Sort) -> VarId {
        let variable = self.declare(name, sort, Start::Zero, Domain::Plain);
        if let Some(locals) = &mut self.frame.locals {
            locals.push(variable);
        }
        variable
    }

    /// A temporary that is assigned once on each way to its uses.
    pub(super) fn result_variable(&mut self, sort: Sort) -> VarId {
        let variable = self.temporary("$value", sort);
        self.stable.insert(variable);
        variable
    }

    pub(super) fn is_stable(&self, value: &Expr) -> bool {
        match value {
            Expr::Const(_) => true,
            Expr::Var(variable) => self.stable.contains(variable),
            _ => false,
        }
    }

    /// The present value, in a form that later statements do not change.
    pub fn keep(&mut self, value: Expr, sort: Sort) -> Expr {
        if self.is_stable(&value) {
            return value;
        }
        let variable = self.result_variable(sort);
        self.quietly(|l| l.assign(variable, value));
        variable.into()
    }

    /// The value in a form that is cheap to repeat.
    pub(super) fn atom(&mut self, value: Expr, sort: Sort) -> Expr {
        if self.in_specification() || matches!(value, Expr::Var(_)) {
            value
        } else {
            self.keep(value, sort)
        }
    }

    /// Variables of one name are one variable.
    pub fn global(&mut self, name: &str, sort: Sort, start: Start) -> VarId {
        self.globals.get(name).copied().unwrap_or_else(|| {
            let variable = self.declare(name, sort, start, Domain::Plain);
            self.globals.insert(name.to_owned(), variable);
            variable
        })
    }

    /// A condition that a proof must take both ways. See [`Meaning::Mishap`].
    pub fn mishap(&mut self, name: &str) -> Expr {
        Expr::Call(self.function(name, &[], Sort::BOOL, Meaning::Mishap), Vec::new())
    }

    /// Functions of one name are one function.
    pub fn function(
        &mut self,
        name: &str,
        parameters: &[Sort],
        result: Sort,
        meaning: Meaning,
    ) -> FunctionId {
        self.functions.get(name).copied().unwrap_or_else(|| {
            let function = Function {
                name: name.to_owned(),
                parameters: parameters.to_vec(),
                result,
                meaning,
            };
            let id = self.program.add_function(function);
            self.functions.insert(name.to_owned(), id);
            id
        })
    }

    /// The variable of the IR that holds a local.
    pub(super) fn local(&mut self, local: &Arc<Local>) -> Expr {
        if let Some(known) = self.frame.scope.variables.get(&address(local)) {
            return known.clone();
        }
        let variable = self.at(local.span, |l| l.temporary(&local.name, local.ty.sort()));
        self.program.variables[variable.0 as usize].domain = super::domains::notation(&local.ty);
        if !local.is_reassigned() {
            self.stable.insert(variable);
        }
        self.frame.scope.variables.insert(address(local), variable.into());
        variable.into()
    }

    pub(super) fn set_local(&mut self, local: &Arc<Local>, value: Expr) {
        match self.local(local) {
            Expr::Var(variable) => self.assign(variable, value),
            _ => self.unsupported(format!("`{}` cannot be assigned here", local.name)),
        }
    }

    /// Gives a local the value that a parameter has.
    pub(super) fn bind(&mut self, local: &Arc<Local>, value: Expr) {
        if local.is_reassigned() || !self.is_stable(&value) {
            return self.set_local(local, value);
        }
        self.frame.scope.variables.insert(address(local), value);
    }

    pub(super) fn operand_of(&mut self, local: &Arc<Local>) -> Operand {
        let value = local.constant.as_ref().map(|constant| self.constant(constant));
        Operand { ty: local.ty.clone(), value: value.unwrap_or_else(|| self.local(local)) }
    }
}
