//! Secret constants that javac copies into annotations, where a library can read them.
//!
//! Names are compared without their classes, so a namesake counts too.

use hushflow_java_syntax::ast::{Annotation, Expr, ExprKind};
use hushflow_java_types::resolve::{ClassId, Field, FieldId, Known, Table};
use hushflow_logic::deep;

use super::lockstep::own_classes;
use super::rules::has_word;

/// Whether an expression that may be constant uses one of the names.
fn mentions(expr: &Expr, names: &[&str]) -> bool {
    let inner = |expr: &Expr| deep(|| mentions(expr, names));
    match &expr.kind {
        ExprKind::Name(name) | ExprKind::Select(_, name) => names.contains(&&**name),
        ExprKind::Unary(_, operand) | ExprKind::Cast(_, operand) => inner(operand),
        ExprKind::Binary(_, a, b) => inner(a) || inner(b),
        ExprKind::Conditional(a, b, c) => inner(a) || inner(b) || inner(c),
        ExprKind::ArrayLiteral(_, all) => all.iter().any(inner),
        ExprKind::Annotation(it) => it.arguments.iter().any(|it| inner(&it.1)),
        _ => false,
    }
}

fn initialiser(field: &Field) -> Option<&Expr> {
    field.decl.as_ref()?.initialiser.as_ref().filter(|_| field.is_final)
}

/// The field's name, and those of the constants that are computed from it.
fn carriers<'t>(table: &'t Table, id: FieldId) -> Vec<&'t str> {
    let fields = own_classes(table).flat_map(|class| &table.class(class).fields);
    let fields: Vec<_> = fields.map(|&it| table.field(it)).collect();
    let mut names = vec![&*table.field(id).name];
    while let Some(next) = fields.iter().find(|field| {
        !names.contains(&&*field.name) && initialiser(field).is_some_and(|it| mentions(it, &names))
    }) {
        names.push(&next.name);
    }
    names
}

fn annotates_with(table: &Table, id: ClassId, names: &[&str]) -> bool {
    let class = table.class(id);
    let fields = class.fields.iter().filter_map(|&it| table.field(it).decl.as_ref());
    let methods = || class.methods.iter().filter_map(|&it| table.method(it).decl.as_ref());
    let parameters = methods().flat_map(|it| &it.parameters).chain(&class.decl.components);
    let mut all = (class.decl.annotations.iter())
        .chain(fields.flat_map(|it| &it.annotations))
        .chain(methods().flat_map(|it| &it.annotations))
        .chain(parameters.flat_map(|it| &it.annotations));
    let uses = |it: &Annotation| it.arguments.iter().any(|it| mentions(&it.1, names));
    // The tree does not keep the default of an annotation's element.
    let has_default = methods().filter(|_| class.decl.is_annotation).any(|method| {
        let text = &table.sources.file(method.extent.file).text;
        let rest = text.get(method.span.end as usize..method.extent.end as usize);
        names.iter().any(|name| has_word(rest.unwrap_or_default(), name))
    });
    has_default || all.any(uses)
}

pub fn is_in_annotation(table: &Table, id: FieldId) -> bool {
    let ty = table.field_type(id);
    let may_be_constant = !ty.is_reference() || table.is(ty, Known::String);
    if !may_be_constant || initialiser(table.field(id)).is_none() {
        return false;
    }
    let names = carriers(table, id);
    own_classes(table).any(|class| annotates_with(table, class, &names))
}
