//! Reads and assigns variables, fields and elements (JLS 15.26).

use std::sync::Arc;

use hushflow_ir::Expr;
use hushflow_logic::Sort;

use super::builder::address;
use super::{Lowerer, Write};
use hushflow_java_types::resolve::{FieldId, Type};
use hushflow_java_types::typing::{self, ExprKind, Local, Update};

/// A variable whose operands have been evaluated, and not yet checked.
enum Place<'e> {
    Local(&'e Arc<Local>),
    Field(FieldId, Option<Expr>),
    Element(&'e Type, Expr, Expr),
    Invalid,
}

impl Lowerer<'_> {
    /// Evaluates the operands of a variable, and then `value`.
    fn locate<'e>(
        &mut self,
        place: &'e typing::Expr,
        value: Option<&'e typing::Expr>,
    ) -> (Place<'e>, Option<Expr>) {
        let operands = match &place.kind {
            ExprKind::After(first, inner) => {
                self.statement(first);
                return self.locate(inner, value);
            }
            ExprKind::Field(_, Some(object)) => vec![&**object],
            ExprKind::Element(array, index) => vec![&**array, index],
            _ => Vec::new(),
        };
        let mut values = self.operands(operands.iter().copied().chain(value));
        let value = value.and_then(|_| values.pop());
        let atoms = values
            .into_iter()
            .zip(operands)
            .map(|(value, operand)| self.atom(value, operand.ty.sort()));
        let located = match (&place.kind, atoms.collect::<Vec<_>>().as_slice()) {
            (ExprKind::Local(local), _) => Place::Local(local),
            (ExprKind::Field(field, _), object) => Place::Field(*field, object.first().cloned()),
            (ExprKind::Element(..), [array, index]) => {
                Place::Element(&place.ty, array.clone(), index.clone())
            }
            _ => Place::Invalid,
        };
        (located, value)
    }

    fn check_place(&mut self, place: &Place) {
        match place {
            Place::Local(_) => {}
            Place::Field(_, Some(object)) => self.check_null(object),
            Place::Field(field, None) => self.initialise(self.table.field(*field).owner),
            Place::Element(_, array, index) => self.check_index(array, index),
            Place::Invalid => self.unsupported("this is not a variable"),
        }
    }

    fn get(&mut self, place: &Place) -> Expr {
        match place {
            Place::Local(local) => self.local(local),
            Place::Field(field, object) => self.read_field(*field, object.clone()),
            Place::Element(ty, array, index) => self.load_element(ty, array.clone(), index.clone()),
            Place::Invalid => Expr::null(),
        }
    }

    fn set(&mut self, place: Place, value: Expr) {
        match place {
            Place::Local(local) => self.set_local(local, value),
            Place::Field(field, object) => {
                self.write_field(&Write { field, object, value, is_initialiser: false })
            }
            Place::Element(ty, array, index) => {
                let value = if ty.is_reference() { self.atom(value, Sort::OBJECT) } else { value };
                self.check_store(ty, &array, &value);
                self.store_element(ty, array, index, value);
            }
            Place::Invalid => {}
        }
    }

    pub(super) fn read(&mut self, place: &typing::Expr) -> Expr {
        let (place, _) = self.locate(place, None);
        self.check_place(&place);
        self.get(&place)
    }

    /// The result means nothing unless it `is_used`.
    pub(super) fn assignment(
        &mut self,
        target: &typing::Expr,
        value: &typing::Expr,
        is_used: bool,
    ) -> Expr {
        let (place, value) = self.locate(target, Some(value));
        let mut value = value.unwrap_or_else(Expr::null);
        // The class of a static field is initialised after the value has been computed.
        let initialises = matches!(place, Place::Field(field, None) if self.is_due(self.table.field(field).owner));
        if is_used || initialises {
            value = self.keep(value, target.ty.sort());
        }
        self.check_place(&place);
        let result = if is_used { value.clone() } else { Expr::FALSE };
        self.set(place, value);
        result
    }

    pub(super) fn update(&mut self, update: &Update, is_used: bool) -> Expr {
        let sort = update.place.ty.sort();
        let (mut place, _) = self.locate(&update.place, None);
        let is_simple = !is_used && is_simple(&update.value);
        match &mut place {
            _ if is_simple => {}
            Place::Field(_, Some(object)) => *object = self.keep(object.clone(), Sort::OBJECT),
            Place::Element(_, array, index) => {
                (*array, *index) =
                    (self.keep(array.clone(), Sort::OBJECT), self.keep(index.clone(), Sort::I32));
            }
            _ => {}
        }
        self.check_place(&place);
        let old = self.get(&place);
        let old = if is_simple { old } else { self.keep(old, sort) };
        self.frame.scope.variables.insert(address(&update.old), old.clone());
        let value = self.value(&update.value);
        let new = if is_used { self.keep(value, sort) } else { value };
        let result = if update.gives_old || !is_used { old } else { new.clone() };
        self.set(place, new);
        result
    }
}

/// Whether it is short arithmetic on locals and constants, which changes nothing.
fn is_simple(expr: &typing::Expr) -> bool {
    let is_leaf =
        |expr: &typing::Expr| matches!(expr.kind, ExprKind::Local(_) | ExprKind::Constant(_));
    matches!(&expr.kind, ExprKind::Binary(_, a, b) if is_leaf(a) && is_leaf(b))
}
