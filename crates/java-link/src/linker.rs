//! The parts that linking one program needs, and the code on whose behalf it acts just now.

use std::time::Instant;

use hushflow_ir::Expr;
use hushflow_java_lower::Codes;
use hushflow_java_types::resolve::{ClassId, MethodId, Origin, Table};
use hushflow_logic::Sort;

use crate::initialisation::Initialisation;
use crate::procedures::Procedures;
use crate::{Emit, Emitter, Heap, Hooks, Inventory};

pub struct Linker<'a> {
    pub table: &'a Table<'a>,
    pub out: Emitter,
    pub inventory: Inventory<'a>,
    /// Past it, nothing further is linked.
    pub deadline: Option<Instant>,
    pub codes: &'a Codes<'a>,
    pub(crate) hooks: &'a dyn Hooks,
    pub(crate) procedures: Procedures<'a>,
    pub(crate) initialisation: Initialisation,
    pub(crate) context: Context,
}

/// Whose code is being linked. The harness and the procedures of plans are no class's.
#[derive(Default)]
pub(crate) struct Context {
    pub class: Option<ClassId>,
    pub method: Option<MethodId>,
    pub this: Option<Expr>,
    /// The class whose constructor or initialiser this is, and whether that is the static one.
    pub initialises: Option<(ClassId, bool)>,
    /// A specification has no checks, no class initialisation and no hooks.
    pub is_specification: bool,
}

impl Emit for Linker<'_> {
    fn out(&mut self) -> &mut Emitter {
        &mut self.out
    }
}

impl<'a> Linker<'a> {
    pub fn new(codes: &'a Codes<'a>, hooks: &'a dyn Hooks, heap: Heap) -> Linker<'a> {
        Linker {
            table: codes.table,
            out: Emitter::new(),
            inventory: Inventory::new(codes.table, heap),
            deadline: None,
            codes,
            hooks,
            procedures: Procedures::default(),
            initialisation: Initialisation::default(),
            context: Context::default(),
        }
    }

    /// Starts on code of a class.
    pub(crate) fn enter(&mut self, class: ClassId, method: Option<MethodId>, this: Option<Expr>) {
        if let Some(Expr::Var(this)) = this {
            self.out.mark_never_null(this);
        }
        self.context = Context { class: Some(class), method, this, ..Context::default() };
    }

    /// The method whose body, or a lambda in whose body, is being linked.
    pub fn method(&self) -> Option<MethodId> {
        self.context.method
    }

    /// Whether the value is plainly the receiver of that method.
    pub fn is_this(&self, value: &Expr) -> bool {
        matches!((value, &self.context.this), (Expr::Var(a), Some(Expr::Var(b))) if a == b)
    }

    /// The class whose code is being linked.
    pub fn class(&self) -> Option<ClassId> {
        self.context.class
    }

    /// Whether this is a constructor or an initialiser of the class, static or not as given.
    pub fn is_initialising(&self, class: ClassId, is_static: bool) -> bool {
        self.context.initialises == Some((class, is_static))
    }

    pub fn in_model(&self) -> bool {
        self.class().is_some_and(|class| self.table.origin(class) == Origin::Model)
    }

    pub(crate) fn in_specification(&self) -> bool {
        self.context.is_specification
    }

    pub(crate) fn this(&self) -> Expr {
        self.context.this.clone().unwrap_or_else(Expr::null)
    }

    /// The value in a form that is cheap to repeat.
    pub(crate) fn atom(&mut self, value: Expr, sort: Sort) -> Expr {
        if self.in_specification() || matches!(value, Expr::Var(_)) {
            value
        } else {
            self.keep(value, sort)
        }
    }
}
