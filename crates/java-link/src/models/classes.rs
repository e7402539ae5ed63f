//! The primitives of `hushflow.Classes`, which need to know all classes of the program.

use hushflow_ir::{Expr, Meaning, StmtKind};
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{Known, KnownMethod, Origin, SUPPORT_PACKAGE, Table, Type};
use hushflow_logic::{Attribute, Op, Sort, Value};

use super::limits::recreated;
use crate::emitter::terms::{any, has_tag, is_class};
use crate::inventory::Kind;
use crate::jvm::{Callee, callee};
use crate::procedures::Job;
use crate::{Emit, Emitter, Heading, Inventory, Linker, Piece, Plan};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum ClassQuery {
    /// The text of a class's name.
    Name,
    IsInstance,
    InheritsHashCode,
    IsRecreated,
    IsLiteral,
    /// Gives the second object the state of the first.
    CopyState,
}

pub(super) fn primitive(l: &mut Linker, method: &str, arguments: &[Expr]) -> Option<Expr> {
    let query = match (method, arguments) {
        ("name", _) => {
            let string = Expr::i32(l.inventory.tag(&l.table.string()));
            let text = ask(l, ClassQuery::Name, arguments.to_vec())?;
            return Some(Expr::apply(
                Op::Canonical,
                [string, Expr::i32(0), Value::i64(0).into(), text],
            ));
        }
        ("isInstance", _) => ClassQuery::IsInstance,
        ("inheritsHashCode", _) => ClassQuery::InheritsHashCode,
        ("isRecreated", _) => ClassQuery::IsRecreated,
        ("isLiteral", _) => ClassQuery::IsLiteral,
        ("copy", [object]) => return Some(copy(l, object, None)),
        ("resized", [object, length]) => return Some(copy(l, object, Some(length))),
        _ => return None,
    };
    ask(l, query, arguments.to_vec())
}

fn ask(l: &mut Linker, query: ClassQuery, arguments: Vec<Expr>) -> Option<Expr> {
    l.invoke_planned(Job::Classes(query), query, arguments)
}

/// A new object of the same class and with the same state, of this length if one is given.
fn copy(l: &mut Linker, object: &Expr, length: Option<&Expr>) -> Expr {
    let object = l.keep(object.clone(), Sort::OBJECT);
    let [tag, own, bits, text] = Attribute::ALL.map(|it| object.clone().attribute(it));
    let copy = l.fresh([tag, length.cloned().unwrap_or(own), bits, text]);
    ask(l, ClassQuery::CopyState, vec![object, copy.clone()]);
    l.hooks.copied(l, &copy);
    copy
}

impl<'a> Plan<'a> for ClassQuery {
    /// For `IsInstance`, the answer for the class with this tag.
    type Part = i32;

    fn heading(&self, _: &Inventory) -> Heading {
        let (name, objects, result) = match self {
            ClassQuery::Name => ("name", 1, Some(Sort::TEXT)),
            ClassQuery::IsInstance => ("isInstance", 2, Some(Sort::BOOL)),
            ClassQuery::InheritsHashCode => ("inheritsHashCode", 1, Some(Sort::BOOL)),
            ClassQuery::IsRecreated => ("isRecreated", 1, Some(Sort::BOOL)),
            ClassQuery::IsLiteral => ("isLiteral", 1, Some(Sort::BOOL)),
            ClassQuery::CopyState => ("copy", 2, None),
        };
        Heading::new(format!("$Classes.{name}"), &vec![Sort::OBJECT; objects], result)
    }

    fn parts(&self, inventory: &Inventory) -> Vec<i32> {
        match self {
            ClassQuery::IsInstance => inventory.tags.all().map(|(tag, _)| tag).collect(),
            _ => Vec::new(),
        }
    }

    fn link(&mut self, l: &mut Linker, &tag: &i32, given: &[Expr]) -> Option<Expr> {
        let entry = l.inventory.tags.entry(tag);
        Some(match (&entry.kind, entry.ty.clone()) {
            (Kind::Plain, ty) if ty.is_reference() => l.instance_of(given[1].clone(), &ty),
            _ => has_tag(&given[1], &[tag]),
        })
    }

    fn write(
        &self,
        out: &mut Emitter,
        inventory: &Inventory,
        pieces: Vec<(i32, Piece)>,
        given: &[Expr],
    ) -> Option<Expr> {
        let (table, object) = (inventory.table, &given[0]);
        let live = || inventory.tags.live().map(|(tag, _)| tag);
        Some(match self {
            ClassQuery::Name => class_name(out, inventory, object),
            ClassQuery::IsInstance => {
                let unknown =
                    out.function("is instance", &[Sort::OBJECT; 2], Sort::BOOL, Meaning::Unknown);
                let answer = out.result_variable(Sort::BOOL);
                out.assign(answer, Expr::Call(unknown, given.to_vec()));
                for (tag, piece) in pieces {
                    out.when(is_class(object, tag), |out| piece.emit_to(out, Some(answer)));
                }
                answer.into()
            }
            ClassQuery::InheritsHashCode => {
                let method = table.known_method(KnownMethod::HashCode)?;
                let inherits = |&tag: &i32| {
                    matches!(callee(inventory, tag, method), Callee::Method(found)
                        if table.is_any(table.method(found).owner, &[Known::Object, Known::Enum]))
                };
                has_tag(object, &live().filter(inherits).collect::<Vec<_>>())
            }
            ClassQuery::IsRecreated => has_tag(object, &recreated(inventory, &table.object())),
            ClassQuery::IsLiteral => {
                let text = object.clone().attribute(Attribute::Text);
                any(inventory
                    .literals
                    .iter()
                    .map(|it| text.clone().equals(Value::Text(it.clone()).into())))
            }
            ClassQuery::CopyState => {
                for (map, tags) in inventory.holders(&live().collect::<Vec<_>>()) {
                    let (keys, value) =
                        (vec![given[1].clone()], Expr::Var(map).select(object.clone()));
                    out.when(has_tag(object, &tags), |out| {
                        out.emit(StmtKind::Store { map, keys, value })
                    });
                }
                return None;
            }
        })
    }
}

/// The name by which `Class.getName` knows an array's element type.
fn descriptor(table: &Table, ty: &Type) -> String {
    match ty {
        Type::Array(element) => format!("[{}", descriptor(table, element)),
        Type::Class(class, _) => format!("L{};", table.name(*class)),
        Type::Primitive(Primitive::Boolean) => "Z".to_owned(),
        Type::Primitive(Primitive::Long) => "J".to_owned(),
        _ => table.type_name(ty)[..1].to_uppercase(),
    }
}

/// Whether the JVM's name for a type is the one that the table has.
fn has_sure_name(table: &Table, ty: &Type) -> bool {
    match ty {
        Type::Array(element) => has_sure_name(table, element),
        Type::Class(class, _) if table.is(ty, Known::String) => {
            table.origin(*class) == Origin::Model
        }
        Type::Class(class, _) => table.enclosing(*class).all(|class| {
            let class = table.class(class);
            let is_hidden = class.origin == Origin::Model
                && (class.outer.is_some() || class.name.starts_with(SUPPORT_PACKAGE));
            class.origin != Origin::Missing && class.enclosure.is_none() && !is_hidden
        }),
        _ => true,
    }
}

fn class_name(out: &mut Emitter, inventory: &Inventory, class: &Expr) -> Expr {
    let unknown = out.function("name of class", &[Sort::I64], Sort::TEXT, Meaning::Unknown);
    let text = out.result_variable(Sort::TEXT);
    out.assign(text, Expr::Call(unknown, vec![class.clone().attribute(Attribute::Bits)]));
    for (tag, entry) in inventory.tags.all() {
        if matches!(entry.kind, Kind::Plain) && has_sure_name(inventory.table, &entry.ty) {
            let name = match entry.ty {
                Type::Array(_) => descriptor(inventory.table, &entry.ty),
                _ => entry.class.name.clone(),
            };
            out.when(is_class(class, tag), |out| out.assign(text, Value::text(&name).into()));
        }
    }
    text.into()
}
