//! What a sink shows of a value: a number or a text itself, and of any other object its identity,
//! its class and all that it holds.

use std::sync::Arc;

use hushflow_ir::{Expr, Loop, StmtKind};
use hushflow_logic::{Attribute, Op, Sort, Value};

use super::contents::Contents;
use super::inputs::increment;
use hushflow_java_library::class_shape;
use hushflow_java_link::{Call, Emit, Linker};
use hushflow_java_syntax::ast::ClassKind;
use hushflow_java_types::resolve::{ClassId, Known, KnownMethod, MethodId, Table, Type};

/// A sink, by the name that reports give it.
#[derive(Clone)]
pub struct Sink(pub Arc<str>);

/// Whether the type's values are no more than their content, which never changes.
pub fn is_value(table: &Table, ty: &Type) -> bool {
    let has_content = |class| class_shape(table.name(class)) != (false, None);
    !ty.is_reference() || table.erasure(ty).class_id().is_some_and(has_content)
}

/// Whether it makes no difference that two variables hold the same object of this type.
pub fn has_no_aliases(table: &Table, ty: &Type) -> bool {
    is_value(table, ty) || ty.class_id().is_some_and(|id| table.class(id).kind == ClassKind::Enum)
}

/// A scalar that is equal for two values of such a type just if their contents are.
pub fn content(table: &Table, ty: &Type, value: Expr) -> Expr {
    let Some(class) = table.erasure(ty).class_id() else { return value };
    let (has_text, boxed) = class_shape(table.name(class));
    let part = |is_used, attribute, zero: Value| match is_used {
        true => value.clone().attribute(attribute),
        false => zero.into(),
    };
    let bits = part(boxed.is_some(), Attribute::Bits, Value::i64(0));
    let text = part(has_text, Attribute::Text, Value::text(""));
    Expr::apply(Op::Canonical, [value.attribute(Attribute::Tag), Expr::i32(0), bits, text])
}

/// An object that stands for the class of this one.
pub fn class_of(object: Expr) -> Expr {
    let tag = object.attribute(Attribute::Tag);
    Expr::apply(Op::Canonical, [tag, Expr::i32(0), Value::i64(0).into(), Value::text("").into()])
}

/// The string that printing an object writes.
pub fn printed(l: &mut Linker, object: Expr) -> Expr {
    let method = l.table.known_method(KnownMethod::Printed);
    let call = |method| Call { method, receiver: None, arguments: vec![object], is_virtual: false };
    let text = method.and_then(|method| l.call(&call(method)));
    text.map_or_else(Expr::null, |text| l.keep(text, Sort::OBJECT))
}

pub fn getter(table: &Table, class: ClassId, name: &str) -> Option<MethodId> {
    let mut methods = table.methods_named(class, name).into_iter();
    methods.find(|&id| table.signature(id).parameters.is_empty())
}

pub fn get(l: &mut Linker, method: MethodId, object: &Expr) -> (Type, Expr) {
    let call = Call { method, receiver: Some(object.clone()), arguments: vec![], is_virtual: true };
    let value = l.call(&call).unwrap_or_else(Expr::null);
    (l.table.signature(method).result.clone(), l.keep(value, Sort::OBJECT))
}

impl Sink {
    pub fn emit(&self, l: &mut impl Emit, values: Vec<Expr>) {
        l.emit(StmtKind::Emit { sink: self.0.clone(), values });
    }

    pub fn show(&self, l: &mut Linker, ty: &Type, value: Expr) {
        self.show_at(l, ty, value, Expr::i32(0));
    }

    /// As a formatted print shows its array of arguments.
    pub fn show_printed_elements(&self, l: &mut Linker, array: Expr) {
        let (object, string) = (l.table.object(), l.table.string());
        self.each_element(l, &object, &array, |l, element| {
            let element = l.keep(element, Sort::OBJECT);
            let text = printed(l, element.clone());
            self.show(l, &string, text);
            // `%b` and `%x` tell `null` from "null", and an `int` from a `long`.
            let shows = l.mishap("the format shows a class");
            let shown = shows.choose(class_of(element), Expr::null());
            self.emit(l, vec![shown]);
        });
    }

    pub fn show_elements(&self, l: &mut Linker, element: &Type, array: &Expr) {
        self.each_element(l, element, array, |l, value| self.show(l, element, value));
    }

    /// Shows whether the block throws, and the class and message of what it throws.
    pub fn show_outcome(&self, l: &mut Linker, run: impl FnOnce(&mut Linker), escapes: bool) {
        let body = l.block(run);
        let handler = l.block(|l| {
            let thrown = l.thrown();
            let thrown = l.keep(thrown.into(), Sort::OBJECT);
            self.emit(l, vec![class_of(thrown.clone())]);
            let throwable = l.table.library_class(Known::Throwable);
            if let Some(method) = getter(l.table, throwable, "getMessage") {
                let (ty, message) = get(l, method, &thrown);
                self.show(l, &ty, message);
            }
            if escapes { l.emit(StmtKind::Halt) } else { l.throw(thrown) }
        });
        l.attempt(body, handler);
    }

    /// Shows the text of what the block throws and of its cause. The run then has no result, so
    /// whether it throws does not show.
    pub fn show_message(&self, l: &mut Linker, run: impl FnOnce(&mut Linker)) {
        let body = l.block(run);
        let handler = l.block(|l| {
            let thrown = l.thrown();
            let thrown = l.keep(thrown.into(), Sort::OBJECT);
            let throwable = l.table.library_class(Known::Throwable);
            let text = printed(l, thrown.clone());
            self.show(l, &l.table.string(), text);
            if let Some(method) = getter(l.table, throwable, "getCause") {
                let (_, cause) = get(l, method, &thrown);
                let text = printed(l, cause);
                self.show(l, &l.table.string(), text);
            }
            l.emit(StmtKind::Halt);
        });
        l.attempt(body, handler);
    }

    /// The event for a block that has not thrown.
    pub fn show_no_exception(&self, l: &mut Linker) {
        self.emit(l, vec![Expr::null()]);
    }

    pub fn show_at(&self, l: &mut Linker, ty: &Type, value: Expr, depth: Expr) {
        if is_value(l.table, ty) {
            return self.emit(l, vec![content(l.table, ty, value)]);
        }
        l.follow(
            Contents { sink: self.clone(), declared: l.table.erasure(ty) },
            vec![value, depth],
        );
    }

    pub fn each_element(
        &self,
        l: &mut Linker,
        element: &Type,
        array: &Expr,
        show: impl FnOnce(&mut Linker, Expr),
    ) {
        self.emit(l, vec![array.clone().attribute(Attribute::Length)]);
        each_index(l, array, |l, index| {
            let value = Expr::Var(l.elements(element)).select(array.clone()).select(index);
            show(l, value);
        });
    }
}

pub fn each_index(l: &mut Linker, array: &Expr, body: impl FnOnce(&mut Linker, Expr)) {
    let index = l.temporary("$index", Sort::I32);
    l.assign(index, Expr::i32(0));
    let body = l.block(|l| {
        body(l, index.into());
        increment(l, index);
    });
    let guard = Expr::apply(Op::Lt, [index.into(), array.clone().attribute(Attribute::Length)]);
    l.emit(StmtKind::While(Box::new(Loop { test: vec![], guard, body, hints: vec![] })));
}
