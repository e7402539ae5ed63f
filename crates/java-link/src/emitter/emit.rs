//! The interface of the emitter, for itself and for all that hold one.

use hushflow_ir::{
    Block, Diagnostic, Domain, Expr, FunctionId, Label, Meaning, Span, Start, StmtKind, VarId,
};
use hushflow_logic::{Sort, Value};

use super::Open;
use crate::Emitter;

impl Emit for Emitter {
    fn out(&mut self) -> &mut Emitter {
        self
    }
}

/// The closures get the whole of `Self`, so that code which builds a block can do all that its
/// caller can.
pub trait Emit: Sized {
    fn out(&mut self) -> &mut Emitter;

    fn emit(&mut self, statement: StmtKind) {
        let out = self.out();
        let writes = matches!(
            statement,
            StmtKind::Assign(..) | StmtKind::Store { .. } | StmtKind::Call { .. }
        );
        out.effects += usize::from(writes);
        let statement = statement.at(out.span);
        out.statements().push(statement);
    }

    fn append(&mut self, block: Block) {
        self.out().effects += 1;
        self.out().statements().extend(block);
    }

    fn unsupported(&mut self, message: impl Into<String>) {
        let cause = Diagnostic::at(self.out().span, message);
        self.emit(StmtKind::Unsupported(Box::new(cause)));
    }

    /// What `build` emits goes to a block of its own.
    fn collect<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> (Block, T) {
        let span = self.out().span;
        self.out().open.push(Open::default());
        let result = self.at(span, build);
        (self.out().open.pop().unwrap_or_default().close(), result)
    }

    fn at<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.out().span, span);
        let result = build(self);
        self.out().span = outer;
        result
    }

    /// For statements that change nothing which a pending term reads.
    fn quietly<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let effects = self.out().effects;
        let result = build(self);
        self.out().effects = effects;
        result
    }

    fn assign(&mut self, variable: VarId, value: Expr) {
        self.emit(StmtKind::Assign(variable, value));
    }

    fn note(&mut self, text: &str) {
        self.emit(StmtKind::Note(text.into()));
    }

    fn block(&mut self, build: impl FnOnce(&mut Self)) -> Block {
        self.collect(build).0
    }

    fn branch(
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

    fn when(&mut self, condition: Expr, then: impl FnOnce(&mut Self)) {
        self.branch(condition, then, |_| {});
    }

    fn label(&mut self) -> Label {
        self.out().labels += 1;
        Label(self.out().labels)
    }

    /// A local of the current procedure, or in the harness a global variable.
    fn temporary(&mut self, name: &str, sort: Sort) -> VarId {
        let variable = self.out().declare(name, sort, Start::Zero, Domain::Plain);
        if let Some(locals) = &mut self.out().locals {
            locals.push(variable);
        }
        variable
    }

    /// A temporary that is assigned once on each way to its uses.
    fn result_variable(&mut self, sort: Sort) -> VarId {
        let variable = self.temporary("$value", sort);
        self.out().mark_stable(variable);
        variable
    }

    /// The present value, in a form that later statements do not change.
    fn keep(&mut self, value: Expr, sort: Sort) -> Expr {
        if self.out().is_stable(&value) {
            return value;
        }
        let variable = self.result_variable(sort);
        self.quietly(|l| l.assign(variable, value));
        variable.into()
    }

    /// A new object with these attributes, whose fields are not yet zeroed.
    fn fresh(&mut self, attributes: [Expr; 4]) -> Expr {
        let target = self.result_variable(Sort::OBJECT);
        self.out().mark_never_null(target);
        self.emit(StmtKind::New { target, attributes: Box::new(attributes) });
        target.into()
    }

    /// Variables of one name, sort and start are one variable.
    fn global(&mut self, name: &str, sort: Sort, start: Start) -> VarId {
        self.out().named_variable(name, sort, start)
    }

    /// A global variable that one call of an entry leaves to the next, as it does a static field.
    fn hidden_state(&mut self, name: &str, sort: Sort) -> VarId {
        let variable = self.global(name, sort, Start::Zero);
        if !self.out().hidden.contains(&variable) {
            self.out().hidden.push(variable);
        }
        variable
    }

    /// Functions of one name and signature are one function.
    fn function(
        &mut self,
        name: &str,
        parameters: &[Sort],
        result: Sort,
        meaning: Meaning,
    ) -> FunctionId {
        self.out().named_function(name, parameters, result, meaning)
    }

    /// A condition that a proof must take both ways. See [`Meaning::Mishap`].
    fn mishap(&mut self, name: &str) -> Expr {
        Expr::Call(self.function(name, &[], Sort::BOOL, Meaning::Mishap), Vec::new())
    }
}
