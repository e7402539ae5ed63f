//! Sets of locations. They have a meaning in `assignable` and `\disjoint`, and are not values.

use hushflow_ir::{Expr, Span, StmtKind, VarId};
use hushflow_logic::Op;

use super::{
    Context, Failure, Named, Place, SpecType, Translated, Translator, Val, all, connect,
    unsupported,
};
use crate::syntax::{Case, ClauseKind, Kind, Node};
use hushflow_java_link::Emit;
use hushflow_java_types::resolve::{MethodId, Type};

/// A variable, one of its entries, or with fewer keys than it takes, all entries under them.
#[derive(Clone)]
pub struct Location {
    pub variable: VarId,
    pub keys: Vec<Expr>,
}

impl Location {
    /// Whether one of the others covers it.
    pub fn among(&self, others: &[Location]) -> Expr {
        let covers = |other: &Location| {
            let keys = self.keys.iter().cloned().zip(other.keys.iter().cloned());
            all(keys.map(|(a, b)| a.equals(b)).collect())
        };
        let alike = others.iter().filter(|other| other.variable == self.variable);
        connect(Op::Or, alike.map(covers).collect())
    }
}

impl Translator<'_, '_> {
    /// None for `\everything`, which is also the default and covers what is not understood.
    pub fn assignable(
        &mut self,
        method: MethodId,
        case: &Case,
        before: &Context,
    ) -> Option<Vec<Location>> {
        if self.specs.is_pure(self.table, method) {
            Some(Vec::new())
        } else {
            self.listed(case, before)
        }
    }

    /// What the `assignable` clauses of a case list.
    pub fn listed(&mut self, case: &Case, before: &Context) -> Option<Vec<Location>> {
        let mut locations = Vec::new();
        let lists = case.kinds().filter_map(|kind| match kind {
            ClauseKind::Assignable(list) => Some(list),
            _ => None,
        });
        let nodes: Vec<&Node> = lists.flatten().collect();
        nodes.first()?;
        for node in nodes {
            match self.locations(node, before, &mut locations) {
                // The fields of a constructor's object are no locations of the state before it.
                Ok(()) | Err(Failure::Absent(_)) => {}
                Err(_) => return None,
            }
        }
        for location in &mut locations {
            let mut sort = self.l.out.program.variable(location.variable).sort;
            for key in &mut location.keys {
                let (key_sort, entry) = sort.entry()?;
                (*key, sort) = (self.l.keep(key.clone(), key_sort.into()), entry);
            }
        }
        Some(locations)
    }

    /// Appends at least the locations that `node` names.
    fn locations(
        &mut self,
        node: &Node,
        context: &Context,
        into: &mut Vec<Location>,
    ) -> Translated<()> {
        match &node.kind {
            Kind::Builtin(word, parts) => match (word.as_str(), &parts[..]) {
                (r"\nothing" | r"\strictly_nothing" | r"\empty", []) => Ok(()),
                (r"\locset" | r"\singleton" | r"\set_union" | r"\storeref", _) => {
                    parts.iter().try_for_each(|part| {
                        self.nested(part.span, |t| t.locations(part, context, into))
                    })
                }
                (r"\all_fields", [object]) => self.all_fields(object, context, into),
                _ => unsupported(node.span, "this set of locations"),
            },
            // A local is no part of the heap.
            Kind::Name(name) if context.variable(name).is_some() => Ok(()),
            Kind::Slice(object, _) => self.all_fields(object, context, into),
            Kind::Member(object, name) if name == "*" => self.all_fields(object, context, into),
            _ => match self.named(node, context)? {
                Named::Place(Place { variable, keys, ty, .. })
                    if !matches!(ty, SpecType::Locset) =>
                {
                    into.push(Location { variable, keys });
                    Ok(())
                }
                Named::Model(owner, field, receiver) if field.declared.ty.name == r"\locset" => {
                    for (class, term) in self.representations(owner, field, node.span)? {
                        let inner = self.inside(class, receiver.clone(), context);
                        self.unfold(term.span, |t| {
                            t.nested(term.span, |t| t.locations(term, &inner, into))
                        })?;
                    }
                    Ok(())
                }
                _ => unsupported(node.span, "this set of locations"),
            },
        }
    }

    fn all_fields(
        &mut self,
        object: &Node,
        context: &Context,
        into: &mut Vec<Location>,
    ) -> Translated<()> {
        let (ty, value) = self.reference(object, context)?;
        if let Some(element) = ty.element() {
            into.push(Location { variable: self.l.elements(element), keys: vec![value] });
            return Ok(());
        }
        let (table, specs) = (self.table, self.specs);
        let Some(class) = ty.class_id().filter(|class| specs.class(*class).is_some()) else {
            return unsupported(object.span, "the fields of a library class");
        };
        for &owner in table.subclasses(class).iter().chain(table.ancestors(class)) {
            for &field in table.class(owner).fields.iter().filter(|f| !table.field(**f).is_static) {
                into.push(Location {
                    variable: self.l.field_variable(field),
                    keys: vec![value.clone()],
                });
            }
            for place in self.instance_ghosts(owner, &value) {
                into.push(Location { variable: place.variable, keys: place.keys });
            }
        }
        Ok(())
    }

    fn instance_ghosts(
        &mut self,
        class: hushflow_java_types::resolve::ClassId,
        object: &Expr,
    ) -> Vec<Place> {
        let ghosts = self.ghost_fields(class);
        ghosts
            .into_iter()
            .filter_map(|ghost| self.ghost(class, ghost, Some(object.clone())).ok())
            .collect()
    }

    /// `\disjoint(a.*, b.*)`, which says that the objects differ.
    pub(super) fn disjoint(
        &mut self,
        a: &Node,
        b: &Node,
        span: Span,
        context: &Context,
    ) -> Translated<Expr> {
        let mut object = |node: &Node| -> Translated<(Type, Expr)> {
            match &node.kind {
                Kind::Member(object, name) if name == "*" => self.reference(object, context),
                _ => unsupported(span, r"`\disjoint` of these sets"),
            }
        };
        Ok(object(a)?.1.equals(object(b)?.1).negated())
    }

    pub fn write(&mut self, Location { variable, keys }: Location, value: Expr) {
        match keys.is_empty() {
            true => self.l.assign(variable, value),
            false => self.l.emit(StmtKind::Store { map: variable, keys, value }),
        }
    }

    pub fn store(&mut self, place: Place, value: Val, span: Span) -> Translated<()> {
        let value = self.stored(&place.ty, value, span)?;
        self.write(Location { variable: place.variable, keys: place.keys }, value);
        Ok(())
    }
}
