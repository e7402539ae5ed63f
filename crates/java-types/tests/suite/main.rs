//! The tests of the class table and of typing.

#![cfg(test)]

mod agreement;
mod inexact;
mod library;
mod survey;
mod tolerance;

use hushflow_java_types::resolve::{MethodId, Table};
use hushflow_java_types::typing::{ExprKind, StmtKind};
use survey::Files;
use survey::walk::{Node, nodes};

fn with_table<T>(files: &[(&str, &str)], work: impl FnOnce(&Table) -> T) -> T {
    let files = Files::new(files.iter().map(|(path, text)| (path.to_string(), text.to_string())));
    let (units, errors) = files.parse();
    assert!(errors.is_empty(), "{errors:?}");
    work(&Table::tolerant(&files.sources, &files.models, units))
}

/// A made-up method has a `?` after it.
fn callees(table: &Table, method: MethodId, rivals: &[MethodId]) -> String {
    let show = |&id: &MethodId| {
        table.method_name(id) + if table.method(id).is_made_up() { "?" } else { "" }
    };
    [method]
        .iter()
        .chain(rivals)
        .map(show)
        .collect::<Vec<_>>()
        .join(" | ")
        .replace("java.lang.", "")
}

/// The marks, calls and creations in the methods named `m`, outermost first.
fn outline(text: &str) -> Vec<String> {
    with_table(&[("T.java", text)], |table| {
        let methods =
            table.source_classes().iter().flat_map(|&it| table.class(it).declared_methods("m"));
        let all = methods.flat_map(|&id| nodes(&table.body(id).unwrap().statement));
        let line = |node| match node {
            Node::Stmt(statement) => match &statement.kind {
                StmtKind::Inexact(cause) => Some(format!("inexact: {}", cause.message)),
                StmtKind::Unsupported(cause) => Some(format!("unsupported: {}", cause.message)),
                _ => None,
            },
            Node::Expr(expr) => match &expr.kind {
                ExprKind::Call(call) => Some(callees(table, call.method, &call.rivals)),
                ExprKind::New(_, made) => Some(callees(table, made.constructor, &made.rivals)),
                _ => None,
            },
        };
        all.filter_map(line).collect()
    })
}
