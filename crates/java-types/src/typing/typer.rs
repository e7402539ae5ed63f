//! The state of typing one body: what is in scope, and where jumps lead.

use std::cell::Cell;
use std::sync::Arc;

use hushflow_ir::{Diagnostic, FileId, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Expr, ExprKind, Lambda, Local, Stmt, StmtKind, Target};
use crate::resolve::{ClassId, Context, MethodId, Table, Type};
use hushflow_java_syntax::ast::{Name, TypeName};
use hushflow_java_syntax::constant::Constant;

pub(super) type Typed<T = Expr> = Result<T, Diagnostic>;

pub struct Typer<'t> {
    pub(super) table: &'t Table<'t>,
    pub(super) class: ClassId,
    pub(super) method: Option<MethodId>,
    pub(super) is_static: bool,
    /// A specification may name private members.
    pub(super) is_specification: bool,
    pub(super) variables: Vec<Arc<Local>>,
    /// The indices in `variables` that bear each name.
    by_name: FxHashMap<Name, Vec<usize>>,
    pub(super) classes: Vec<(Name, ClassId)>,
    pub(super) closures: Vec<Closure>,
    pub(super) jumps: Jumps,
    /// The targets that some jump names.
    pub(super) reached: FxHashSet<Target>,
    targets: u32,
    pub(super) has_patterns: bool,
    /// The places of the variables that take their type from a rough value.
    pub(super) rough: FxHashSet<Span>,
    /// The types of the values that each switch expression yields.
    pub(super) arms: FxHashMap<Target, Vec<Type>>,
    /// The types of the arms of each conditional that is neither numeric nor boolean.
    pub(super) reference_arms: FxHashMap<Span, Vec<Type>>,
    /// What a first typing has shown, so that nesting does not double the work at each level: the
    /// arms of the arguments that wait for their parameter, and the conditionals that take no target.
    pub(super) postponed: FxHashMap<Span, Vec<Type>>,
    pub(super) standalone: FxHashSet<Span>,
    /// The places of the variables that patterns have bound.
    pub(super) pattern_variables: FxHashSet<Span>,
    /// The names of those that are out of scope unless a statement cannot finish, which is not certain.
    pub(super) disputed: FxHashSet<Name>,
    /// The target of each `break` so far.
    pub(super) broken: Vec<Target>,
    /// Whether javac copies this code: into each constructor, or to each exit through `finally`.
    pub(super) is_copied: bool,
    /// The enums that are switched on, each with the place of the switch.
    pub(super) switched: Vec<(Span, ClassId)>,
    /// The number of functions that are being typed on trial.
    pub(super) trials: usize,
    /// The number of returned values that did not fit.
    pub(super) misfits: usize,
    /// The first thing that is not certain in the innermost statement.
    doubt: Cell<Option<Diagnostic>>,
    /// Whether the function that is about to be typed takes its parameters' types from inference.
    pub(super) infers_parameters: bool,
    pub(super) declared_classes: Vec<ClassId>,
    pub(super) lambdas: Vec<Arc<Lambda>>,
}

/// A lambda whose body is being typed.
#[derive(Default)]
pub(super) struct Closure {
    /// The variables before this index are those of the code around it.
    pub first_variable: usize,
    pub captures: Vec<Arc<Local>>,
    pub captures_this: bool,
}

/// Where the jumps of the innermost method or lambda lead. The innermost target is last.
#[derive(Default)]
pub(super) struct Jumps {
    pub breaks: Vec<(Option<Name>, Target)>,
    pub continues: Vec<(Vec<Name>, Target)>,
    pub yields: Vec<Results>,
    pub returns: Option<Results>,
}

/// The values with which a body or a switch expression is left.
pub(super) struct Results {
    pub target: Target,
    pub expected: Option<Type>,
    /// The type of each, and its value if it is a constant.
    pub seen: Vec<(Type, Option<Constant>)>,
}

impl<'t> Typer<'t> {
    pub fn new(
        table: &'t Table<'t>,
        class: ClassId,
        method: Option<MethodId>,
        is_static: bool,
    ) -> Self {
        Typer {
            table,
            class,
            method,
            is_static,
            is_specification: false,
            variables: Vec::new(),
            by_name: FxHashMap::default(),
            classes: Vec::new(),
            closures: Vec::new(),
            jumps: Jumps::default(),
            reached: FxHashSet::default(),
            targets: 0,
            has_patterns: false,
            rough: FxHashSet::default(),
            arms: FxHashMap::default(),
            reference_arms: FxHashMap::default(),
            pattern_variables: FxHashSet::default(),
            disputed: FxHashSet::default(),
            postponed: FxHashMap::default(),
            standalone: FxHashSet::default(),
            broken: Vec::new(),
            is_copied: false,
            switched: Vec::new(),
            trials: 0,
            misfits: 0,
            doubt: Cell::default(),
            infers_parameters: false,
            declared_classes: Vec::new(),
            lambdas: Vec::new(),
        }
    }

    /// Types an expression of a specification, in the scope of these variables.
    pub fn specification(
        mut self,
        variables: &[Arc<Local>],
        expr: &hushflow_java_syntax::ast::Expr,
    ) -> Typed {
        self.is_specification = true;
        self.bind_all(variables.to_vec());
        self.exactly(|typer| typer.value(expr, None))
    }

    /// Says that the statement which is being typed is not exact.
    pub(super) fn mark(&self, cause: Diagnostic) {
        self.doubt.set(self.doubt.take().or(Some(cause)));
    }

    /// Types a statement, after an `Inexact` if something in it is marked.
    pub(super) fn marking(&mut self, inside: impl FnOnce(&mut Self) -> Stmt) -> Stmt {
        let outer = self.doubt.take();
        let statement = inside(self);
        match self.doubt.replace(outer) {
            Some(cause) if !matches!(statement.kind, StmtKind::Unsupported(_)) => {
                let span = statement.span;
                StmtKind::Block(vec![StmtKind::Inexact(cause).at(span), statement]).at(span)
            }
            _ => statement,
        }
    }

    /// Types an expression that stands in no statement, so that a mark is an error.
    pub(super) fn exactly(&mut self, inside: impl FnOnce(&mut Self) -> Typed) -> Typed {
        let outer = self.doubt.take();
        let value = inside(self);
        self.doubt.replace(outer).map_or(value, Err)
    }

    pub(super) fn file(&self) -> FileId {
        self.table.class(self.class).unit.file
    }

    pub(super) fn context(&self) -> Context<'_> {
        Context { classes: &self.classes, ..Context::of(self.class, self.method) }
    }

    pub(super) fn resolve(&self, name: &TypeName) -> Type {
        self.table.resolve_in(name, self.context())
    }

    pub(super) fn resolve_all(&self, names: &[TypeName]) -> Vec<Type> {
        names.iter().map(|name| self.resolve(name)).collect()
    }

    pub(super) fn target(&mut self) -> Target {
        self.targets += 1;
        Target(self.targets)
    }

    pub(super) fn bind(&mut self, local: Arc<Local>) -> Arc<Local> {
        self.by_name.entry(local.name.clone()).or_default().push(self.variables.len());
        self.variables.push(local.clone());
        local
    }

    pub(super) fn bind_all(&mut self, locals: Vec<Arc<Local>>) {
        for local in locals {
            self.bind(local);
        }
    }

    pub(super) fn declare(&mut self, name: &Name, span: Span, ty: Type) -> Arc<Local> {
        self.bind(Local::new(name.clone(), span, ty, None))
    }

    /// What `inside` declares is in scope only there.
    pub(super) fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let (variables, classes) = (self.variables.len(), self.classes.len());
        let result = inside(self);
        for local in self.variables.drain(variables..) {
            self.by_name.get_mut(&local.name).and_then(Vec::pop);
        }
        self.classes.truncate(classes);
        result
    }

    /// The variables that `inside` declares stay in scope, and those of its patterns do not.
    pub(super) fn without_patterns<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let first = self.variables.len();
        let (result, declared) =
            self.scoped(|typer| (inside(typer), typer.variables[first..].to_vec()));
        for local in declared {
            if !self.pattern_variables.contains(&local.span) {
                self.bind(local);
            }
        }
        result
    }

    /// Brings a pattern's variables into scope for the statements that follow.
    pub(super) fn introduce(&mut self, variables: Vec<Arc<Local>>) {
        self.pattern_variables.extend(variables.iter().map(|local| local.span));
        self.bind_all(variables);
    }

    /// Before typing something that may have to be typed again.
    pub(super) fn checkpoint(&self) -> (usize, usize) {
        (self.declared_classes.len(), self.lambdas.len())
    }

    pub(super) fn forget_since(&mut self, (classes, lambdas): (usize, usize)) {
        self.declared_classes.truncate(classes);
        self.lambdas.truncate(lambdas);
    }

    pub(super) fn variable_named(&self, name: &str) -> Option<usize> {
        self.by_name.get(name)?.last().copied()
    }

    /// Reads a variable in scope, which the lambdas in between then capture.
    pub(super) fn use_variable(&mut self, index: usize, span: Span) -> Expr {
        let local = &self.variables[index];
        for closure in self.closures.iter_mut().filter(|closure| index < closure.first_variable) {
            let is_known = closure.captures.iter().any(|other| Arc::ptr_eq(other, local));
            if !is_known && local.constant.is_none() {
                closure.captures.push(local.clone());
            }
        }
        local.read(span)
    }

    pub(super) fn this(&mut self, span: Span) -> Typed {
        if self.is_static {
            return Err(Diagnostic::at(span, "there is no `this` in a static context"));
        }
        for closure in &mut self.closures {
            closure.captures_this = true;
        }
        Ok(ExprKind::This.of(self.table.own_type(self.class), span))
    }

    pub(super) fn constant(&self, constant: Constant, span: Span) -> Expr {
        let ty = constant.primitive().map_or_else(|| self.table.string(), Type::Primitive);
        ExprKind::Constant(constant).of(ty, span)
    }
}
