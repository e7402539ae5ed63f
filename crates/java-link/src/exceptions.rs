//! Throwing and catching, and the checks that the JVM makes.

use hushflow_ir::{Block, Expr, Start, StmtKind, VarId};
use hushflow_logic::{Sort, Value};

use super::builder::{any, is_null};
use super::procedures::{Job, Shape};
use super::{Call, Lowerer};
use hushflow_java_types::typing::{Catch, Stmt};

pub(super) const THROWN: &str = "$thrown";

/// An exception that the JVM itself throws.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Fault {
    NullPointer,
    DivisionByZero,
    BadIndex,
    NegativeSize,
    BadCast,
    BadStore,
    FailedInitialiser,
    NoClass,
}

impl Fault {
    /// The method of `hushflow.Support` that makes it, and its parameters.
    fn factory(self) -> (&'static str, &'static [Sort]) {
        match self {
            Fault::NullPointer => ("nullPointer", &[Sort::I32]),
            Fault::DivisionByZero => ("divisionByZero", &[]),
            Fault::BadIndex => ("badIndex", &[Sort::I32, Sort::I32]),
            Fault::NegativeSize => ("negativeSize", &[Sort::I32]),
            Fault::BadCast => ("badCast", &[Sort::OBJECT, Sort::I32]),
            Fault::BadStore => ("badStore", &[Sort::OBJECT]),
            Fault::FailedInitialiser => ("failedInitialiser", &[Sort::OBJECT]),
            Fault::NoClass => ("noClass", &[Sort::I32]),
        }
    }
}

impl Lowerer<'_> {
    /// The variable that holds the exception in flight.
    pub fn thrown(&mut self) -> VarId {
        self.global(THROWN, Sort::OBJECT, Start::Zero)
    }

    pub fn throw(&mut self, exception: Expr) {
        let thrown = self.thrown();
        self.quietly(|l| l.assign(thrown, exception));
        self.emit(StmtKind::Raise);
    }

    /// Every `Try` must be made here, since exceptions get objects only if something catches.
    pub fn attempt(&mut self, body: Block, handler: Block) {
        self.epoch += usize::from(!self.catches);
        self.catches = true;
        self.emit(StmtKind::Try { body, handler });
    }

    /// A number for the present place, since the messages of some exceptions tell it.
    pub(super) fn site(&self) -> Expr {
        let span = self.span;
        Expr::i32(
            (span.start ^ span.end.rotate_left(11) ^ span.file.0.rotate_left(22)).cast_signed(),
        )
    }

    pub(super) fn check(&mut self, fails: Expr, fault: Fault, details: Vec<Expr>) {
        if !self.in_specification() {
            self.when(fails, |l| l.raise(fault, details));
        }
    }

    pub(super) fn raise(&mut self, fault: Fault, details: Vec<Expr>) {
        let (name, parameters) = fault.factory();
        let make =
            self.procedure(Job::Fault(fault), |_| Shape::new(format!("${name}"), parameters, None));
        self.quietly(|l| l.invoke(make, details));
        self.emit(StmtKind::Raise);
    }

    pub(super) fn fill_fault(&mut self, fault: Fault, details: &[Expr]) {
        if !self.catches {
            return;
        }
        let support = self.table.library_class("hushflow.Support");
        let Some(&method) = self.table.class(support).declared_methods(fault.factory().0).first()
        else {
            return self.unsupported("this exception has no model");
        };
        self.frame.scope.class = Some(support);
        self.span = self.table.method(method).span;
        let call = Call { method, receiver: None, arguments: details.to_vec(), is_virtual: false };
        let (exception, thrown) = (self.perform(&call).unwrap_or_else(Expr::null), self.thrown());
        self.assign(thrown, exception);
    }

    pub(super) fn is_never_null(&self, object: &Expr) -> bool {
        match object {
            Expr::Var(variable) => self.never_null.contains(variable),
            Expr::Const(value) => *value != Value::null(),
            _ => false,
        }
    }

    pub fn check_null(&mut self, object: &Expr) {
        if !self.is_never_null(object) {
            self.check(is_null(object), Fault::NullPointer, vec![self.site()]);
        }
    }

    pub(super) fn try_catch(&mut self, body: &Stmt, catches: &[Catch]) {
        let body = self.block(|l| l.statement(body));
        let handler = self.block(|l| l.handle(catches));
        self.attempt(body, handler);
    }

    fn handle(&mut self, catches: &[Catch]) {
        let Some((catch, later)) = catches.split_first() else { return self.emit(StmtKind::Raise) };
        let thrown = Expr::Var(self.thrown());
        let matches = catch.types.iter().map(|ty| match self.table.is(ty, "java.lang.Throwable") {
            true => Expr::TRUE,
            false => self.instance_of(thrown.clone(), ty),
        });
        let matches = any(matches.collect::<Vec<_>>());
        self.span = catch.variable.span;
        let caught = |l: &mut Self| {
            l.set_local(&catch.variable, thrown);
            if let (Expr::Var(variable), false) =
                (l.local(&catch.variable), catch.variable.is_reassigned())
            {
                l.never_null.insert(variable);
            }
            l.statement(&catch.body);
        };
        self.branch(matches, caught, |l| hushflow_logic::deep(|| l.handle(later)));
    }
}
