//! Fields whose own object is in every state as its constructor left it.
//!
//! A mapper that other code might have set up could write anything. One that the sources only ask
//! to write has its default settings, in an arbitrary state too.

use hushflow_java_syntax::Node;
use hushflow_java_syntax::ast::{Access, Expr, ExprKind, Stmt, StmtKind};
use hushflow_java_types::resolve::{FieldId, MethodId, Origin, Table, Type};

use super::names::constructors;
use super::owned::assigned;

const MARKER: &str = "hushflow.Settled";

/// The constructor with no parameters, if the field always has a `ty` that this has made, and is
/// only the receiver of methods with a model.
pub fn settling_constructor(table: &Table, id: FieldId, ty: &Type) -> Option<MethodId> {
    let class = ty.class_id().filter(|&it| table.origin(it) == Origin::Model)?;
    let (field, own) = (table.field(id), &table.class(table.field(id).owner).unit);
    if field.access > Access::Package || !table.is_subclass(class, table.find_class(MARKER)?) {
        return None;
    }
    let is_it = |expr: &Expr| matches!(&expr.kind, ExprKind::Name(name) | ExprKind::Select(_, name) if *name == field.name);
    let has_model = |name| {
        table.class(class).declared_methods(name).iter().any(|&it| table.method(it).has_body())
    };
    let units = table.units().iter().filter(|unit| match field.access {
        Access::Private => unit.file == own.file,
        _ => unit.package == own.package,
    });
    let (mut uses, mut harmless) = (0, 0);
    for node in
        units.flat_map(|it| &it.classes).flat_map(|it| Node::Class(it).descendants(table.sources))
    {
        if let Some(value) = assigned(node, &field.name) {
            matches!(&value.kind, ExprKind::New(new) if new.arguments.is_empty()).then_some(())?;
        }
        // An assignment is harmless as a statement. As an operand it hands its value on.
        if let Node::Stmt(Stmt {
            kind: StmtKind::Expr(Expr { kind: ExprKind::Assign(_, target, _), .. }),
            ..
        }) = node
        {
            harmless += usize::from(is_it(target));
        }
        let Node::Expr(expr) = node else { continue };
        uses += usize::from(is_it(expr));
        if let ExprKind::Call(call) = &expr.kind {
            harmless +=
                usize::from(call.target.as_ref().is_some_and(is_it) && has_model(&call.name));
        }
    }
    let mut plain = constructors(table, class).into_iter();
    plain.find(|&it| table.signature(it).parameters.is_empty()).filter(|_| uses == harmless)
}
