//! Reads and assigns variables, fields and elements (JLS 15.26).

use hushflow_java_types::resolve::Type;
use hushflow_java_types::typing::{Expr, ExprKind, Update};

use crate::builder::Builder;
use crate::{Cause, LocalId, Operand, Operation, Place, StmtKind, Term};

/// A variable whose operands have been evaluated.
enum Variable {
    Local(LocalId),
    Heap(Place),
}

impl Builder<'_> {
    /// Evaluates the operands of a variable, and then `value`.
    fn locate(&mut self, place: &Expr, value: Option<&Expr>) -> Option<(Variable, Vec<Operand>)> {
        let parts = match &place.kind {
            ExprKind::After(first, inner) => {
                self.statement(first);
                return self.locate(inner, value);
            }
            ExprKind::Field(_, Some(object)) => vec![&**object],
            ExprKind::Element(array, index) => vec![&**array, index],
            _ => Vec::new(),
        };
        let mut operands = self.operands(parts.iter().copied().chain(value));
        let (rest, mut parts) = (operands.split_off(parts.len()), operands.into_iter());
        let variable = match &place.kind {
            ExprKind::Local(local) => Variable::Local(self.local(local)),
            ExprKind::Field(field, _) => Variable::Heap(Place::Field(*field, parts.next())),
            ExprKind::Element(..) => {
                Variable::Heap(Place::Element(parts.next()?, parts.next()?.term))
            }
            _ => {
                self.unsupported("this is not a variable");
                return None;
            }
        };
        Some((variable, rest))
    }

    fn get(&mut self, ty: &Type, variable: &Variable) -> Term {
        match variable {
            Variable::Local(local) => Term::Local(*local),
            Variable::Heap(place) => self.compute(ty, Operation::Read(place.clone())),
        }
    }

    pub fn read(&mut self, place: &Expr) -> Term {
        self.locate(place, None).map_or(Term::Null, |(variable, _)| self.get(&place.ty, &variable))
    }

    /// The result means nothing unless it `is_used`.
    pub fn assignment(&mut self, target: &Expr, value: &Expr, is_used: bool) -> Term {
        let located = self.locate(target, Some(value));
        let Some((variable, Some(mut value))) = located.map(|(it, mut rest)| (it, rest.pop()))
        else {
            return Term::Null;
        };
        let mut result = Term::Null;
        if is_used {
            value.term = self.keep(&target.ty, value.term);
            result = value.term.clone();
        }
        match variable {
            Variable::Local(local) => self.assign(local, value.term),
            Variable::Heap(place) => self.emit(StmtKind::Write(place, value)),
        }
        result
    }

    /// The result means nothing unless it `is_used`.
    pub fn update(&mut self, update: &Update, is_used: bool) -> Term {
        let ty = &update.place.ty;
        let Some((mut variable, _)) = self.locate(&update.place, None) else { return Term::Null };
        let is_simple = !is_used && is_simple(&update.value);
        let hold = if is_simple { Self::atom } else { Self::keep };
        if let Variable::Heap(Place::Field(_, Some(object)) | Place::Element(object, _)) =
            &mut variable
        {
            object.term = hold(self, &object.ty, object.term.clone());
        }
        if let Variable::Heap(Place::Element(_, index)) = &mut variable {
            *index = hold(self, &Type::INT, index.clone());
        }
        let old = self.get(ty, &variable);
        let old = if is_simple { old } else { self.keep(ty, old) };
        self.substitute(&update.old, old.clone());
        let mut new = self.operand(&update.value);
        if is_used {
            new.term = self.keep(ty, new.term);
        }
        let result = if update.gives_old || !is_used { old } else { new.term.clone() };
        match variable {
            Variable::Local(local) => self.assign(local, new.term),
            Variable::Heap(place) => self.emit(StmtKind::Put(place, new, Cause::Update)),
        }
        result
    }
}

/// Whether it is short arithmetic on locals and constants, which changes nothing.
fn is_simple(expr: &Expr) -> bool {
    let is_leaf = |expr: &Expr| matches!(expr.kind, ExprKind::Local(_) | ExprKind::Constant(_));
    matches!(&expr.kind, ExprKind::Binary(_, a, b) if is_leaf(a) && is_leaf(b))
}
