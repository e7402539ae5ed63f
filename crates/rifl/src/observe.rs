//! What a sink shows of a value: a number or a text itself, and of any other object its identity,
//! its class and all that it holds.

use std::sync::Arc;

use hushflow_ir::{Expr, Loop, Start, StmtKind};
use hushflow_logic::{Attribute, Op, Sort, Value};

use super::inputs::increment;
use hushflow_java_library::class_shape;
use hushflow_java_link::{Call, Lowerer};
use hushflow_java_syntax::ast::ClassKind;
use hushflow_java_types::resolve::{ClassId, MethodId, Origin, Table, Type};

/// Every observer looks this many references deep. A public input lets it look deeper, so each
/// finite depth is covered, and no run follows a cycle for ever.
const LEAST_DEPTH: i32 = 4;

/// For each kind of container, the methods that give all of its content.
const CONTAINERS: [(&str, &[&str]); 3] = [
    ("java.util.Collection", &["toArray"]),
    ("java.util.Map", &["entrySet"]),
    ("java.util.Map$Entry", &["getKey", "getValue"]),
];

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
fn class_of(object: Expr) -> Expr {
    let tag = object.attribute(Attribute::Tag);
    Expr::apply(Op::Canonical, [tag, Expr::i32(0), Value::i64(0).into(), Value::text("").into()])
}

/// The string that printing an object writes.
pub fn printed(l: &mut Lowerer, object: Expr) -> Expr {
    let support = l.table.library_class("hushflow.Support");
    let method = l.table.methods_named(support, "text").first().copied();
    let call = |method| Call { method, receiver: None, arguments: vec![object], is_virtual: false };
    let text = method.and_then(|method| l.call(&call(method)));
    text.map_or_else(Expr::null, |text| l.keep(text, Sort::OBJECT))
}

fn getter(table: &Table, class: ClassId, name: &str) -> Option<MethodId> {
    let mut methods = table.methods_named(class, name).into_iter();
    methods.find(|&id| table.signature(id).parameters.is_empty())
}

fn get(l: &mut Lowerer, method: MethodId, object: &Expr) -> (Type, Expr) {
    let call = Call { method, receiver: Some(object.clone()), arguments: vec![], is_virtual: true };
    let value = l.call(&call).unwrap_or_else(Expr::null);
    (l.table.signature(method).result.clone(), l.keep(value, Sort::OBJECT))
}

impl Sink {
    pub fn emit(&self, l: &mut Lowerer, values: Vec<Expr>) {
        l.emit(StmtKind::Emit { sink: self.0.clone(), values });
    }

    pub fn show(&self, l: &mut Lowerer, ty: &Type, value: Expr) {
        self.show_at(l, ty, value, Expr::i32(0));
    }

    /// As a formatted print shows its array of arguments.
    pub fn show_printed_elements(&self, l: &mut Lowerer, array: Expr) {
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

    pub fn show_elements(&self, l: &mut Lowerer, element: &Type, array: &Expr) {
        self.each_element(l, element, array, |l, value| self.show(l, element, value));
    }

    /// Shows whether the block throws, and the class and message of what it throws.
    pub fn show_outcome(&self, l: &mut Lowerer, run: impl FnOnce(&mut Lowerer), escapes: bool) {
        let body = l.block(run);
        let handler = l.block(|l| {
            let thrown = l.thrown();
            let thrown = l.keep(thrown.into(), Sort::OBJECT);
            self.emit(l, vec![class_of(thrown.clone())]);
            let throwable = l.table.library_class("java.lang.Throwable");
            if let Some(method) = getter(l.table, throwable, "getMessage") {
                let (ty, message) = get(l, method, &thrown);
                self.show(l, &ty, message);
            }
            if escapes { l.emit(StmtKind::Halt) } else { l.throw(thrown) }
        });
        l.attempt(body, handler);
    }

    /// The event for a block that has not thrown.
    pub fn show_no_exception(&self, l: &mut Lowerer) {
        self.emit(l, vec![Expr::null()]);
    }

    fn show_at(&self, l: &mut Lowerer, ty: &Type, value: Expr, depth: Expr) {
        if is_value(l.table, ty) {
            return self.emit(l, vec![content(l.table, ty, value)]);
        }
        let (sink, declared) = (self.clone(), l.table.erasure(ty));
        let name = format!("$show {} to {}", l.table.type_name(&declared), self.0);
        let procedure = l.deferred(&name, &[Sort::OBJECT, Sort::I32], None, move |l, given| {
            sink.show_object(l, &declared, &given[0], &given[1]);
            None
        });
        l.invoke(procedure, vec![value, depth]);
    }

    fn show_object(&self, l: &mut Lowerer, declared: &Type, object: &Expr, depth: &Expr) {
        let table = l.table;
        let mut classes = l.live_types();
        classes
            .retain(|(_, ty)| table.is_subtype(ty, declared) || table.may_be_subtype(ty, declared));
        let (values, others): (Vec<_>, Vec<_>) =
            classes.into_iter().partition(|(_, ty)| is_value(table, ty));
        let has_tag = |tag| object.clone().attribute(Attribute::Tag).equals(Expr::i32(tag));
        let done = l.label();
        let body = l.block(|l| {
            for (tag, ty) in values {
                l.when(has_tag(tag), |l| {
                    self.show(l, &ty, object.clone());
                    l.emit(StmtKind::Exit(done));
                });
            }
            self.emit(l, vec![object.clone(), class_of(object.clone())]);
            let limit = l.global("depth observed", Sort::I32, Start::Input);
            let reaches = |limit| Expr::apply(Op::Le, [limit, depth.clone()]);
            let is_deep = reaches(Expr::i32(LEAST_DEPTH)).and(reaches(limit.into()));
            l.when(is_deep, |l| l.emit(StmtKind::Exit(done)));
            let deeper = Expr::apply(Op::Add, [depth.clone(), Expr::i32(1)]);
            for (tag, ty) in others {
                l.when(has_tag(tag), |l| {
                    self.show_parts(l, &ty, object, &deeper);
                    for (map, ty) in l.captures(tag) {
                        self.show_at(l, &ty, Expr::Var(map).select(object.clone()), deeper.clone());
                    }
                });
            }
        });
        l.emit(StmtKind::Labelled(done, body));
    }

    fn show_parts(&self, l: &mut Lowerer, ty: &Type, object: &Expr, depth: &Expr) {
        let table = l.table;
        if let Some(element) = ty.element() {
            let show = |l: &mut Lowerer, value| self.show_at(l, element, value, depth.clone());
            return self.each_element(l, element, object, show);
        }
        let Some(class) = ty.class_id() else { return };
        l.use_references(ty);
        let is_understood = self.show_library_part(l, class, object, depth);
        for (id, _) in l.fields_in_use() {
            let field = table.field(id);
            let ty = table.field_type(id);
            // A library object's text need not show what it carries, as an `Optional` does its value.
            let is_cargo = matches!(ty, Type::Variable(_)) || table.is(ty, "java.lang.Throwable");
            let is_shown =
                table.origin(field.owner) == Origin::Source || !is_understood || is_cargo;
            if is_shown && !field.is_static && table.is_subclass(class, field.owner) {
                let value = l.load(id, Some(object.clone()));
                self.show_at(l, ty, value, depth.clone());
            }
            // The field is in use only if something can be suppressed.
            if &*field.name == "suppressed"
                && table.is(&Type::class(field.owner), "java.lang.Throwable")
                && table.is_subclass(class, field.owner)
                && let Some(method) = getter(table, field.owner, "getSuppressed")
            {
                let (ty, all) = get(l, method, object);
                self.show_view(l, &ty, &all, depth);
            }
        }
    }

    /// Shows what an object has from library classes through their own methods, since their fields
    /// are a model's. Returns false if they have no such method.
    fn show_library_part(
        &self,
        l: &mut Lowerer,
        class: ClassId,
        object: &Expr,
        depth: &Expr,
    ) -> bool {
        let table = l.table;
        let base = table.lineage(class).find(|&above| table.origin(above) != Origin::Source);
        let Some(base) = base.filter(|_| table.class(class).kind != ClassKind::Enum) else {
            return true;
        };
        for (container, getters) in CONTAINERS {
            let container =
                table.ancestors(base).iter().find(|&&id| **table.name(id) == *container);
            let Some(&container) = container else { continue };
            for method in getters.iter().filter_map(|name| getter(table, container, name)) {
                let (ty, part) = get(l, method, object);
                self.show_view(l, &ty, &part, depth);
            }
            return true;
        }
        let is_own = |id| !table.is(&Type::class(table.method(id).owner), "java.lang.Object");
        let has_text = table.origin(base) == Origin::Missing
            || getter(table, base, "toString").is_some_and(is_own);
        if has_text {
            let text = printed(l, object.clone());
            self.show(l, &table.string(), text);
        }
        has_text
    }

    /// An array that a container has just made has no identity to show.
    fn show_view(&self, l: &mut Lowerer, ty: &Type, view: &Expr, depth: &Expr) {
        match ty.element() {
            Some(_) => self.show_parts(l, ty, view, depth),
            None => self.show_at(l, ty, view.clone(), depth.clone()),
        }
    }

    fn each_element(
        &self,
        l: &mut Lowerer,
        element: &Type,
        array: &Expr,
        show: impl FnOnce(&mut Lowerer, Expr),
    ) {
        self.emit(l, vec![array.clone().attribute(Attribute::Length)]);
        each_index(l, array, |l, index| {
            let value = Expr::Var(l.elements(element)).select(array.clone()).select(index);
            show(l, value);
        });
    }
}

pub fn each_index(l: &mut Lowerer, array: &Expr, body: impl FnOnce(&mut Lowerer, Expr)) {
    let index = l.temporary("$index", Sort::I32);
    l.assign(index, Expr::i32(0));
    let body = l.block(|l| {
        body(l, index.into());
        increment(l, index);
    });
    let guard = Expr::apply(Op::Lt, [index.into(), array.clone().attribute(Attribute::Length)]);
    l.emit(StmtKind::While(Box::new(Loop { test: vec![], guard, body, hints: vec![] })));
}
