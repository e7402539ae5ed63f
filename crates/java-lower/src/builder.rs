//! The state of the lowering of one body: its locals, and the block that is being written.

use std::sync::Arc;

use hushflow_ir::{Diagnostic, Span};
use hushflow_java_syntax::ast::Name;
use hushflow_java_types::resolve::{ClassId, Table, Type};
use hushflow_java_types::typing::{self, Target};
use rustc_hash::FxHashMap;

use crate::statements::Enclosing;
use crate::{Block, Code, Local, LocalId, Operation, Role, Stmt, StmtKind, Term};

pub(crate) struct Builder<'a> {
    pub table: &'a Table<'a>,
    /// The place of the statements that are emitted.
    pub span: Span,
    pub block: Block,
    /// The labelled blocks around the present statement.
    pub enclosing: Vec<Enclosing>,
    pub labels: u32,
    /// Counts the `finally` blocks.
    pub finallies: usize,
    /// Counts the assignments to variables, which can change the value of an earlier term.
    pub assignments: usize,
    locals: Vec<Local>,
    this: Option<LocalId>,
    /// By the address of the typed tree's variable.
    variables: FxHashMap<usize, Term>,
}

impl<'a> Builder<'a> {
    pub fn new(table: &'a Table<'a>) -> Builder<'a> {
        Builder {
            table,
            span: Span::default(),
            block: Block::new(),
            enclosing: Vec::new(),
            labels: 0,
            finallies: 0,
            assignments: 0,
            locals: Vec::new(),
            this: None,
            variables: FxHashMap::default(),
        }
    }

    pub fn body(mut self, given: &[Arc<typing::Local>], ty: &Type, body: &typing::Stmt) -> Code {
        self.span = body.span;
        let parameters = given.iter().map(|parameter| self.local(parameter)).collect();
        let result = self.leavable(Target::RETURN, ty, body);
        self.finish(parameters, result)
    }

    /// The code whose result is the value of an expression.
    pub fn value_as_body(mut self, given: &[Arc<typing::Local>], expr: &typing::Expr) -> Code {
        self.span = expr.span;
        let parameters = given.iter().map(|parameter| self.local(parameter)).collect();
        let value = self.value(expr);
        let result = self.temporary(&expr.ty, Role::ONCE);
        self.assign(result, value);
        self.finish(parameters, Some(result))
    }

    pub fn finish(mut self, parameters: Vec<LocalId>, result: Option<LocalId>) -> Code {
        self.locals.shrink_to_fit();
        self.block.shrink_to_fit();
        let Builder { locals, this, block: body, .. } = self;
        Code { locals, this, captures: Vec::new(), parameters, result, body }
    }

    pub fn emit(&mut self, kind: StmtKind) {
        self.block.push(Stmt { span: self.span, kind });
    }

    pub fn unsupported(&mut self, message: &str) {
        self.emit(StmtKind::Unsupported(Box::new(Diagnostic::at(self.span, message))));
    }

    pub fn at<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.span, span);
        let result = build(self);
        self.span = outer;
        result
    }

    /// What `build` emits goes to a block of its own.
    pub fn collect<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> (Block, T) {
        let outer = std::mem::take(&mut self.block);
        let result = self.at(self.span, build);
        self.block.shrink_to_fit();
        (std::mem::replace(&mut self.block, outer), result)
    }

    pub fn nested(&mut self, statement: &typing::Stmt) -> Block {
        self.collect(|b| b.statement(statement)).0
    }

    fn declare(&mut self, name: Option<Name>, span: Span, ty: Type, role: Role) -> LocalId {
        self.locals.push(Local { name, span, ty, role, annotations: Vec::new() });
        LocalId(self.locals.len() as u32 - 1)
    }

    pub fn declare_this(&mut self, class: ClassId, span: Span) -> LocalId {
        let this = self.declare(Some("this".into()), span, self.table.own_type(class), Role::Final);
        *self.this.insert(this)
    }

    pub fn this(&self) -> Term {
        self.this.map_or(Term::Null, Term::Local)
    }

    pub fn temporary(&mut self, ty: &Type, role: Role) -> LocalId {
        self.declare(None, self.span, ty.clone(), role)
    }

    pub fn local(&mut self, local: &Arc<typing::Local>) -> LocalId {
        if let Some(Term::Local(known)) = self.variables.get(&Arc::as_ptr(local).addr()) {
            return *known;
        }
        let role = if local.is_reassigned() { Role::Variable } else { Role::Final };
        let id = self.declare(Some(local.name.clone()), local.span, local.ty.clone(), role);
        self.locals[id.0 as usize].annotations.clone_from(&local.annotations);
        self.substitute(local, Term::Local(id));
        id
    }

    pub fn pattern(&mut self, local: &Arc<typing::Local>) -> LocalId {
        let id = self.local(local);
        self.locals[id.0 as usize].role = Role::Pattern { is_final: !local.is_reassigned() };
        id
    }

    /// From now on a read of the variable gives this term.
    pub fn substitute(&mut self, local: &Arc<typing::Local>, term: Term) {
        self.variables.insert(Arc::as_ptr(local).addr(), term);
    }

    pub fn read_local(&mut self, local: &Arc<typing::Local>) -> Term {
        let known = self.variables.get(&Arc::as_ptr(local).addr()).cloned();
        known.unwrap_or_else(|| Term::Local(self.local(local)))
    }

    pub fn assign(&mut self, local: LocalId, term: Term) {
        self.assignments += usize::from(self.can_change(&Term::Local(local)));
        self.emit(StmtKind::Assign(Some(local), Operation::Copy(term)));
    }

    /// Runs the operation now, and gives its value.
    pub fn compute(&mut self, ty: &Type, operation: Operation) -> Term {
        let value = (*ty != Type::Void).then(|| self.temporary(ty, Role::ONCE));
        self.emit(StmtKind::Assign(value, operation));
        value.map_or(Term::Null, Term::Local)
    }

    /// Whether a later assignment can give the term another value.
    pub fn can_change(&self, term: &Term) -> bool {
        match term {
            Term::Local(id) => matches!(
                self.locals[id.0 as usize].role,
                Role::Variable | Role::Pattern { is_final: false }
            ),
            _ => term.parts().iter().any(|part| self.can_change(part)),
        }
    }

    /// The value in a form that is cheap to repeat.
    pub fn atom(&mut self, ty: &Type, term: Term) -> Term {
        let atom = match term.parts() {
            [] => term,
            _ => self.compute(ty, Operation::Copy(term)),
        };
        if let Term::Local(id) = atom
            && let Role::Value { is_repeated } = &mut self.locals[id.0 as usize].role
        {
            *is_repeated = true;
        }
        atom
    }

    /// The present value, as an atom that later statements do not change.
    pub fn keep(&mut self, ty: &Type, mut term: Term) -> Term {
        if self.can_change(&term) {
            term = self.compute(ty, Operation::Copy(term));
        }
        self.atom(ty, term)
    }
}

impl Role {
    pub(crate) const ONCE: Role = Role::Value { is_repeated: false };
}
