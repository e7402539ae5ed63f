//! Lists the nodes of a typed tree.

use hushflow_java_types::typing::{Construction, Expr, ExprKind, Stmt, StmtKind};

#[derive(Clone, Copy)]
pub enum Node<'t> {
    Stmt(&'t Stmt),
    Expr(&'t Expr),
}

/// A statement and all below it, each before its parts and in the order of the tree.
pub fn nodes(statement: &Stmt) -> Vec<Node<'_>> {
    let (mut found, mut waiting) = (Vec::new(), vec![Node::Stmt(statement)]);
    while let Some(node) = waiting.pop() {
        found.push(node);
        let (exprs, statements) = match node {
            Node::Stmt(statement) => statement_parts(statement),
            Node::Expr(expr) => expression_parts(expr),
        };
        waiting.extend(statements.into_iter().rev().map(Node::Stmt));
        waiting.extend(exprs.into_iter().rev().map(Node::Expr));
    }
    found
}

type Parts<'t> = (Vec<&'t Expr>, Vec<&'t Stmt>);

fn operands(construction: &Construction) -> Vec<&Expr> {
    construction.links.iter().map(|link| &link.1).chain(&construction.arguments).collect()
}

fn statement_parts(statement: &Stmt) -> Parts<'_> {
    use StmtKind::*;
    match &statement.kind {
        Block(all) => (vec![], all.iter().collect()),
        Commented(_, inner) | Labelled(_, inner) | Assertion(inner) => (vec![], vec![inner]),
        Expr(value) | Declare(_, value) | InitialiseField(_, value) | Throw(value) => {
            (vec![value], vec![])
        }
        Construct(construction) => (operands(construction), vec![]),
        If(test, then, otherwise) => {
            (vec![test], [&**then].into_iter().chain(otherwise.as_deref()).collect())
        }
        Loop(repeated) => (vec![&repeated.condition], vec![&repeated.body]),
        Switch(cases) => (
            cases.iter().flat_map(|case| &case.tests).collect(),
            cases.iter().map(|case| &case.body).collect(),
        ),
        Jump(_, value) => (value.iter().collect(), vec![]),
        Catch(body, catches) => {
            (vec![], [&**body].into_iter().chain(catches.iter().map(|it| &it.body)).collect())
        }
        Finally(body, last) => (vec![], vec![body, last]),
        InitialiseInstance(_) | InitialiseSwitched(_) | Inexact(_) | Unsupported(_) => {
            Parts::default()
        }
    }
}

fn expression_parts(expr: &Expr) -> Parts<'_> {
    use ExprKind::*;
    let operands = match &expr.kind {
        Constant(_) | Null | This | Local(_) | EnumConstant(_) | Class(_) => vec![],
        Field(_, object) => object.as_deref().into_iter().collect(),
        Length(a)
        | CloneArray(a)
        | Unary(_, a)
        | HasText(a, _)
        | Convert(a)
        | InstanceOf(a, ..)
        | NonNull(a) => vec![&**a],
        Element(a, b) | Binary(_, a, b) | Assign(a, b) => vec![&**a, b],
        Conditional(a, b, c) => vec![&**a, b, c],
        Call(call) => call.receiver.iter().chain(&call.arguments).collect(),
        New(_, construction) => operands(construction),
        NewArray(all) | ArrayLiteral(all) | Concat(all) => all.iter().collect(),
        Update(update) => vec![&update.value, &update.place],
        After(first, value) => return (vec![value], vec![first]),
        Yielded(_, body) => return (vec![], vec![body]),
        Lambda(lambda) => return (vec![], vec![&lambda.body]),
    };
    (operands, vec![])
}
