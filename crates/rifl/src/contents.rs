//! What a sink shows of an object that is no mere value: its identity, its class and all it holds.

use hushflow_ir::{Expr, Start, StmtKind, VarId};
use hushflow_java_link::{Emit, Emitter, Heading, Inventory, Linker, Piece, Plan, grouped};
use hushflow_java_syntax::ast::ClassKind;
use hushflow_java_types::resolve::{ClassId, FieldId, Known, MethodId, Origin, Table, Type};
use hushflow_logic::{Attribute, Op, Sort};

use super::observe::{Sink, class_of, get, getter, is_value, printed};

/// Every observer looks this many references deep. A public input lets it look deeper, so each
/// finite depth is covered, and no run follows a cycle for ever.
const LEAST_DEPTH: i32 = 4;

/// For each kind of container, the methods that give all of its content.
const CONTAINERS: [(Known, &[&str]); 3] = [
    (Known::Collection, &["toArray"]),
    (Known::Map, &["entrySet"]),
    (Known::MapEntry, &["getKey", "getValue"]),
];

/// Shows an object of an erased type. Its parameters are the object and its depth.
pub struct Contents {
    pub sink: Sink,
    pub declared: Type,
}

/// What is shown of the objects with one tag.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Part {
    Value(Type),
    /// Those of an array of this type.
    Elements(Type),
    /// What this class has from the library.
    Inherited(ClassId),
    Field(FieldId),
    /// A model's field, of which the real class may show less. A proof covers it, and no witness does.
    Internal(FieldId),
    /// What this method of an exception gives.
    Suppressed(MethodId),
    Capture(VarId, Type),
}

/// How the state that a class has from the library is shown. Its fields are a model's, so its own
/// methods are the better way.
#[derive(PartialEq)]
enum Inherited {
    Nothing,
    Getters(Vec<MethodId>),
    Text,
    Fields,
}

fn inherited(table: &Table, class: ClassId) -> Inherited {
    let base = table.lineage(class).find(|&above| table.origin(above) != Origin::Source);
    let Some(base) = base.filter(|_| table.class(class).kind != ClassKind::Enum) else {
        return Inherited::Nothing;
    };
    for (known, getters) in CONTAINERS {
        if let Some(&container) =
            table.ancestors(base).iter().find(|&&it| table.is_any(it, &[known]))
        {
            let getters = getters.iter().filter_map(|name| getter(table, container, name));
            return Inherited::Getters(getters.chain(getter(table, base, "comparator")).collect());
        }
    }
    let is_own = |id| !table.is_any(table.method(id).owner, &[Known::Object]);
    let has_text = table.origin(base) == Origin::Missing
        || getter(table, base, "toString").is_some_and(is_own);
    if has_text { Inherited::Text } else { Inherited::Fields }
}

fn parts_of_class(table: &Table, class: ClassId, in_use: &[(FieldId, VarId)]) -> Vec<Part> {
    let (mut parts, how) = (vec![Part::Inherited(class)], inherited(table, class));
    for &(id, _) in in_use {
        let (field, ty) = (table.field(id), table.field_type(id));
        if field.is_static || !table.is_subclass(class, field.owner) {
            continue;
        }
        // A library object's text need not show what it carries, as an `Optional` does its value.
        let is_cargo = matches!(ty, Type::Variable(_))
            || table.is(ty, Known::Throwable)
            || table.is(ty, "java.util.Properties")
            || table.is_subclass(field.owner, table.library_class("java.nio.Buffer"))
                && ty.element().is_some();
        if table.origin(field.owner) == Origin::Source || how == Inherited::Fields || is_cargo {
            parts.push(Part::Field(id));
        } else if how == Inherited::Text && (is_value(table, ty) || !table.is_open(ty)) {
            // An object of any class that a model holds is its cargo, or a part of its text.
            parts.push(Part::Internal(id));
        }
        // The field is in use only if something can be suppressed.
        if &*field.name == "suppressed" && table.is_any(field.owner, &[Known::Throwable]) {
            parts.extend(getter(table, field.owner, "getSuppressed").map(Part::Suppressed));
        }
    }
    parts
}

impl Contents {
    fn show_elements(&self, l: &mut Linker, element: &Type, array: &Expr, depth: &Expr) {
        let show = |l: &mut Linker, value| self.sink.show_at(l, element, value, depth.clone());
        self.sink.each_element(l, element, array, show);
    }

    /// An array that a container has just made has no identity to show.
    fn show_view(&self, l: &mut Linker, method: MethodId, object: &Expr, depth: &Expr) {
        let (ty, view) = get(l, method, object);
        match ty.element() {
            Some(element) => self.show_elements(l, element, &view, depth),
            None => self.sink.show_at(l, &ty, view, depth.clone()),
        }
    }
}

impl<'a> Plan<'a> for Contents {
    type Part = (i32, Part);

    fn heading(&self, inventory: &Inventory) -> Heading {
        let name =
            format!("$show {} to {}", inventory.table.type_name(&self.declared), self.sink.0);
        Heading::new(name, &[Sort::OBJECT, Sort::I32], None)
    }

    fn parts(&self, inventory: &Inventory) -> Vec<Self::Part> {
        let (table, in_use, mut all) = (inventory.table, inventory.fields_in_use(), Vec::new());
        for tag in inventory.live_subtypes(&self.declared) {
            let mut parts = match inventory.type_of(tag) {
                ty if is_value(table, ty) => vec![Part::Value(ty.clone())],
                Type::Array(element) => vec![Part::Elements((**element).clone())],
                Type::Class(class, _) => parts_of_class(table, *class, &in_use),
                _ => Vec::new(),
            };
            parts.extend(
                inventory.captures(tag).into_iter().map(|(map, ty)| Part::Capture(map, ty)),
            );
            all.extend(parts.into_iter().map(|part| (tag, part)));
        }
        all
    }

    fn link(&mut self, l: &mut Linker, (_, part): &Self::Part, given: &[Expr]) -> Option<Expr> {
        let (table, sink, object) = (l.table, &self.sink, &given[0]);
        let depth = Expr::apply(Op::Add, [given[1].clone(), Expr::i32(1)]);
        match part {
            Part::Value(ty) => sink.show(l, ty, object.clone()),
            Part::Elements(element) => self.show_elements(l, element, object, &depth),
            Part::Inherited(class) => {
                l.use_references(&Type::class(*class));
                match inherited(table, *class) {
                    Inherited::Nothing | Inherited::Fields => {}
                    Inherited::Getters(all) => {
                        all.into_iter().for_each(|it| self.show_view(l, it, object, &depth))
                    }
                    Inherited::Text => {
                        let text = printed(l, object.clone());
                        sink.show(l, &table.string(), text);
                    }
                }
            }
            Part::Field(id) => {
                let value = l.load(*id, Some(object.clone()));
                sink.show_at(l, table.field_type(*id), value, depth);
            }
            Part::Internal(id) => {
                let shows = l.mishap("a library object shows more than its text");
                l.when(shows, |l| {
                    let value = l.load(*id, Some(object.clone()));
                    sink.show_at(l, table.field_type(*id), value, depth);
                });
            }
            Part::Suppressed(method) => self.show_view(l, *method, object, &depth),
            Part::Capture(map, ty) => {
                sink.show_at(l, ty, Expr::Var(*map).select(object.clone()), depth)
            }
        }
        None
    }

    fn write(
        &self,
        out: &mut Emitter,
        _: &Inventory,
        pieces: Vec<(Self::Part, Piece)>,
        given: &[Expr],
    ) -> Option<Expr> {
        let (object, depth, done) = (&given[0], &given[1], out.label());
        let has_tag = |tag| object.clone().attribute(Attribute::Tag).equals(Expr::i32(tag));
        let (values, others): (Vec<_>, Vec<_>) =
            pieces.into_iter().partition(|((_, part), _)| matches!(part, Part::Value(_)));
        let body = out.block(|out| {
            for ((tag, _), piece) in values {
                out.when(has_tag(tag), |out| {
                    out.append(piece.block);
                    out.emit(StmtKind::Exit(done));
                });
            }
            self.sink.emit(out, vec![object.clone(), class_of(object.clone())]);
            let limit = out.global("depth observed", Sort::I32, Start::Input);
            let reaches = |limit| Expr::apply(Op::Le, [limit, depth.clone()]);
            let is_deep = reaches(Expr::i32(LEAST_DEPTH)).and(reaches(limit.into()));
            out.when(is_deep, |out| out.emit(StmtKind::Exit(done)));
            for (tag, pieces) in grouped(others) {
                out.when(has_tag(tag), |out| {
                    pieces.into_iter().for_each(|it| out.append(it.1.block))
                });
            }
        });
        out.emit(StmtKind::Labelled(done, body));
        None
    }
}
