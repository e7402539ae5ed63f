//! Terms that come up everywhere.

use std::sync::Arc;

use hushflow_ir::Expr;
use hushflow_java_types::resolve::Type;
use hushflow_logic::{Attribute, Object, Op, Value};

pub(crate) fn tag_of(object: &Expr) -> Expr {
    object.clone().attribute(Attribute::Tag)
}

pub(crate) fn length_of(array: &Expr) -> Expr {
    array.clone().attribute(Attribute::Length)
}

pub(crate) fn is_null(object: &Expr) -> Expr {
    object.clone().equals(Expr::null())
}

pub(crate) fn zero(ty: &Type) -> Expr {
    Value::zero(ty.scalar()).into()
}

pub(crate) fn any(conditions: impl IntoIterator<Item = Expr>) -> Expr {
    let mut all: Vec<Expr> = conditions.into_iter().collect();
    if all.len() > 1 { Expr::Apply(Op::Or, all) } else { all.pop().unwrap_or(Expr::FALSE) }
}

pub(crate) fn has_tag(object: &Expr, tags: &[i32]) -> Expr {
    any(tags.iter().map(|&tag| tag_of(object).equals(Expr::i32(tag))))
}

pub(crate) fn is_class(class: &Expr, tag: i32) -> Expr {
    class.clone().attribute(Attribute::Bits).equals(Value::i64(tag.into()).into())
}

/// The object that a tag alone identifies, or with a text, a string constant.
pub(crate) fn canonical(tag: i32, text: hushflow_logic::Text) -> Expr {
    Value::Object(Arc::new(Object { tag, text, ..Object::default() })).into()
}
