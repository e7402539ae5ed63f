//! A walk over all of a syntax tree, nested classes and lambdas included.

use hushflow_ir::Sources;

use super::ast::{
    ClassDecl, Expr, ExprKind, LambdaBody, LocalDecl, Member, Stmt, StmtKind, Switch,
};

#[derive(Clone, Copy)]
pub enum Node<'t> {
    Class(&'t ClassDecl),
    Member(&'t Member),
    Stmt(&'t Stmt),
    Expr(&'t Expr),
}

impl<'t> Node<'t> {
    /// This node and all below it, in no set order.
    pub fn descendants(self, sources: &'t Sources) -> impl Iterator<Item = Node<'t>> {
        let mut waiting = Waiting(vec![self]);
        std::iter::from_fn(move || {
            let node = waiting.0.pop()?;
            match node {
                Node::Class(class) => waiting.0.extend(class.members.iter().map(Node::Member)),
                Node::Member(member) => waiting.below_member(member, sources),
                Node::Stmt(statement) => waiting.below_statement(statement),
                Node::Expr(expression) => waiting.below_expression(expression),
            }
            Some(node)
        })
    }
}

struct Waiting<'t>(Vec<Node<'t>>);

impl<'t> Waiting<'t> {
    fn statements(&mut self, all: impl IntoIterator<Item = &'t Stmt>) {
        self.0.extend(all.into_iter().map(Node::Stmt));
    }

    fn expressions(&mut self, all: impl IntoIterator<Item = &'t Expr>) {
        self.0.extend(all.into_iter().map(Node::Expr));
    }

    fn locals(&mut self, all: &'t [LocalDecl]) {
        self.expressions(all.iter().flat_map(|local| &local.initialiser));
    }

    fn switch(&mut self, switch: &'t Switch) {
        self.expressions([&switch.selector]);
        for case in &switch.cases {
            self.expressions(case.labels.iter().chain(&case.guard));
            self.statements(&case.body);
        }
    }

    fn below_member(&mut self, member: &'t Member, sources: &Sources) {
        match member {
            Member::Field(field) => self.expressions(&field.initialiser),
            Member::Method(method) => {
                self.statements(method.body.iter().flat_map(|body| body.get(sources)));
            }
            Member::Class(class) => self.0.push(Node::Class(class)),
            Member::Initialiser(initialiser) => self.statements([&initialiser.body]),
        }
    }

    fn below_statement(&mut self, statement: &'t Stmt) {
        match &statement.kind {
            StmtKind::Block(all) => self.statements(all),
            StmtKind::Commented(_, inner) | StmtKind::Labelled(_, inner) => {
                self.statements([&**inner])
            }
            StmtKind::Locals(locals) => self.locals(locals),
            StmtKind::Class(class) => self.0.push(Node::Class(class)),
            StmtKind::Expr(value) | StmtKind::Yield(value) | StmtKind::Throw(value) => {
                self.expressions([value]);
            }
            StmtKind::Construct { outer, arguments, .. } => {
                self.expressions(outer.iter().chain(arguments));
            }
            StmtKind::If(condition, then, otherwise) => {
                self.expressions([condition]);
                self.statements([&**then].into_iter().chain(otherwise.as_deref()));
            }
            StmtKind::Loop(repeated) => {
                self.expressions(repeated.condition.iter().chain(&repeated.update));
                self.statements(repeated.start.iter().chain([&repeated.body]));
            }
            StmtKind::ForEach(_, value, body) | StmtKind::Synchronized(value, body) => {
                self.expressions([value]);
                self.statements([&**body]);
            }
            StmtKind::Switch(switch) => self.switch(switch),
            StmtKind::Return(value) => self.expressions(value),
            StmtKind::Try(attempt) => {
                self.locals(&attempt.resources);
                self.statements(attempt.catches.iter().map(|catch| &catch.body));
                self.statements(attempt.finally.iter().chain([&attempt.body]));
            }
            StmtKind::Assert(condition, detail) => {
                self.expressions(detail.iter().chain([condition]))
            }
            StmtKind::Break(_) | StmtKind::Continue(_) | StmtKind::Unsupported(_) => {}
        }
    }

    fn below_expression(&mut self, expression: &'t Expr) {
        match &expression.kind {
            ExprKind::Select(inner, _)
            | ExprKind::Unary(_, inner)
            | ExprKind::Step { target: inner, .. }
            | ExprKind::Cast(_, inner)
            | ExprKind::InstanceOf(inner, ..)
            | ExprKind::Matches(inner, _)
            | ExprKind::Reference(inner, ..) => self.expressions([&**inner]),
            ExprKind::Index(a, b) | ExprKind::Binary(_, a, b) | ExprKind::Assign(_, a, b) => {
                self.expressions([&**a, b]);
            }
            ExprKind::Conditional(a, b, c) => self.expressions([&**a, b, c]),
            ExprKind::Call(call) => self.expressions(call.target.iter().chain(&call.arguments)),
            ExprKind::New(new) => {
                self.expressions(new.outer.iter().chain(&new.arguments));
                self.0.extend(new.body.as_deref().map(Node::Class));
            }
            ExprKind::NewArray(_, all) | ExprKind::ArrayLiteral(_, all) => self.expressions(all),
            ExprKind::Switch(switch) => self.switch(switch),
            ExprKind::Lambda(lambda) => match &lambda.body {
                LambdaBody::Expr(body) => self.expressions([body]),
                LambdaBody::Block(body) => self.statements([body]),
            },
            ExprKind::Literal(_)
            | ExprKind::Null
            | ExprKind::Name(_)
            | ExprKind::This(_)
            | ExprKind::Super(_)
            | ExprKind::ClassLiteral(_)
            | ExprKind::Type(_)
            | ExprKind::Annotation(_)
            | ExprKind::Unsupported(_) => {}
        }
    }
}
