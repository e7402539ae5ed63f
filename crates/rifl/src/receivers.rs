//! The objects that the caller of the entries has: receivers, and what earlier calls gave it.

use hushflow_ir::{Expr, Start, StmtKind, VarId};
use hushflow_logic::{Scalar, Sort};

use super::entries::Entry;
use super::observe::is_value;
use hushflow_java_link::{Emit, Linker};
use hushflow_java_syntax::ast::ClassKind;
use hushflow_java_types::resolve::{ClassId, Origin, Table, Type};

/// The objects of one type.
pub struct Holding {
    pub ty: Type,
    /// The one that is there from the start, if the type has an entry that needs a receiver.
    pub first: Option<VarId>,
    /// Those that entries have made or returned, in slots that the caller chooses.
    pub kept: Option<VarId>,
}

pub struct Holdings(pub Vec<Holding>);

/// The type of the object that an entry gives to its caller.
fn given_by(table: &Table, entry: Entry) -> Option<Type> {
    let ty = match table.method(entry.method).is_constructor() {
        true => Type::class(entry.class),
        false => table.erasure(&table.signature(entry.method).result),
    };
    (!is_value(table, &ty)).then_some(ty)
}

/// The types of the objects that an entry takes.
fn taken_by(table: &Table, entry: Entry) -> impl Iterator<Item = Type> {
    let receiver = entry.has_receiver(table).then(|| Type::class(entry.class));
    table.signature(entry.method).parameters.iter().cloned().chain(receiver)
}

impl Holdings {
    pub fn new(l: &mut Linker, entries: &[Entry]) -> Holdings {
        let (table, mut holdings) = (l.table, Holdings(Vec::new()));
        for &entry in entries {
            if entry.has_receiver(table) {
                let name = format!("$receiver {}", table.name(entry.class));
                holdings.of(Type::class(entry.class)).first =
                    Some(l.global(&name, Sort::OBJECT, Start::Zero));
            }
            let Some(ty) = given_by(table, entry) else { continue };
            let mut wanted = entries.iter().flat_map(|&other| taken_by(table, other));
            if wanted.any(|other| are_related(table, &ty, &other)) {
                let (name, sort) = (
                    format!("$kept {}", table.type_name(&ty)),
                    Sort::Map(Scalar::Bits(32), Scalar::Object),
                );
                holdings.of(ty).kept = Some(l.global(&name, sort, Start::Zero));
            }
        }
        holdings
    }

    fn of(&mut self, ty: Type) -> &mut Holding {
        let index = self.0.iter().position(|holding| holding.ty == ty).unwrap_or_else(|| {
            self.0.push(Holding { ty, first: None, kept: None });
            self.0.len() - 1
        });
        &mut self.0[index]
    }

    /// The objects that the caller could pass as this type; null for one that does not fit. With no
    /// slot, no entry has been called.
    pub fn fitting(&self, l: &mut Linker, ty: &Type, slot: Option<&Expr>) -> Vec<Expr> {
        let table = l.table;
        let mut holdings: Vec<_> =
            self.0.iter().filter(|it| are_related(table, &it.ty, ty)).collect();
        holdings.sort_by_key(|holding| holding.ty != *ty);
        let mut found = Vec::new();
        for holding in holdings {
            let kept =
                holding.kept.zip(slot).map(|(kept, slot)| Expr::Var(kept).select(slot.clone()));
            if table.is_subtype(&holding.ty, ty) {
                found.extend(holding.first.map(Expr::Var).into_iter().chain(kept));
            } else if let Some(kept) = kept {
                found.push(l.instance_of(kept.clone(), ty).choose(kept, Expr::null()));
            }
        }
        found
    }

    pub fn keeps_any(&self) -> bool {
        self.0.iter().any(|holding| holding.kept.is_some())
    }

    pub fn keep(
        &self,
        l: &mut Linker,
        entry: Entry,
        value: Expr,
        slot: impl FnOnce(&mut Linker) -> Expr,
    ) {
        let ty = given_by(l.table, entry);
        if let Some(map) =
            self.0.iter().find(|it| Some(&it.ty) == ty.as_ref()).and_then(|it| it.kept)
        {
            let keys = vec![slot(l)];
            l.emit(StmtKind::Store { map, keys, value });
        }
    }
}

fn are_related(table: &Table, a: &Type, b: &Type) -> bool {
    !is_value(table, b) && (table.is_subtype(a, b) || table.is_subtype(b, a))
}

/// The classes that a receiver of this class can have. It is empty unless `new` can make each of
/// them from outside.
pub fn constructible(table: &Table, class: ClassId) -> Vec<ClassId> {
    let all = table.subclasses(class).iter().copied();
    let concrete: Vec<_> = all.filter(|&id| !table.class(id).is_abstract).collect();
    let is_plain = |&id: &ClassId| {
        let class = table.class(id);
        class.origin == Origin::Source
            && class.kind != ClassKind::Enum
            && class.outer_field.is_none()
            && class.enclosure.is_none()
    };
    let has_lambdas = table.functional_method(class).is_some();
    if concrete.iter().all(is_plain) && !has_lambdas { concrete } else { Vec::new() }
}
