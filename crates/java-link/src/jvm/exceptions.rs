//! Throwing and catching, and the checks that the JVM makes.

use hushflow_ir::{Block, Expr, Start, StmtKind, VarId};
use hushflow_java_types::resolve::Known;
use hushflow_logic::Sort;

use crate::emitter::terms::is_null;
use crate::procedures::Job;
use crate::{Call, Emit, Heading, Inventory, Linker, Plan};

/// An exception that the JVM itself throws.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Fault {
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

impl Linker<'_> {
    /// The variable that holds the exception in flight.
    pub fn thrown(&mut self) -> VarId {
        self.global("$thrown", Sort::OBJECT, Start::Zero)
    }

    pub fn throw(&mut self, exception: Expr) {
        let thrown = self.thrown();
        self.quietly(|l| l.assign(thrown, exception));
        self.emit(StmtKind::Raise);
    }

    /// Makes a `Try`, and says that there is one: exceptions get objects only if something catches.
    pub fn attempt(&mut self, body: Block, handler: Block) {
        self.inventory.catches = true;
        self.emit(StmtKind::Try { body, handler });
    }

    /// A number for the present place, since the messages of some exceptions tell it.
    pub(crate) fn site(&self) -> Expr {
        let span = self.out.span;
        Expr::i32(
            (span.start ^ span.end.rotate_left(11) ^ span.file.0.rotate_left(22)).cast_signed(),
        )
    }

    pub(crate) fn check(&mut self, fails: Expr, fault: Fault, details: Vec<Expr>) {
        if !self.in_specification() {
            self.when(fails, |l| l.raise(fault, details));
        }
    }

    pub fn check_null(&mut self, object: &Expr) {
        if !self.out.is_never_null(object) {
            self.check(is_null(object), Fault::NullPointer, vec![self.site()]);
        }
    }

    pub(crate) fn raise(&mut self, fault: Fault, details: Vec<Expr>) {
        self.quietly(|l| l.invoke_planned(Job::Fault(fault), MakeException(fault), details));
        self.emit(StmtKind::Raise);
    }
}

/// Makes the object of one of the JVM's exceptions, if anything could look at it.
struct MakeException(Fault);

impl<'a> Plan<'a> for MakeException {
    type Part = ();

    fn heading(&self, _: &Inventory) -> Heading {
        let (name, parameters) = self.0.factory();
        Heading::new(format!("${name}"), parameters, None)
    }

    fn parts(&self, inventory: &Inventory) -> Vec<()> {
        Vec::from_iter(inventory.catches.then_some(()))
    }

    fn link(&mut self, l: &mut Linker, (): &(), given: &[Expr]) -> Option<Expr> {
        let support = l.table.library_class(Known::Support);
        let Some(&method) = l.table.class(support).declared_methods(self.0.factory().0).first()
        else {
            l.unsupported("this exception has no model");
            return None;
        };
        l.enter(support, None, None);
        l.out.span = l.table.method(method).span;
        let exception = l.perform(&Call::of(method, true, given)).unwrap_or_else(Expr::null);
        let thrown = l.thrown();
        l.assign(thrown, exception);
        None
    }
}
