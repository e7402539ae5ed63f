//! Splits written invariants into hints, so that one wrong conjunct does not cost the others.

use hushflow_ir::{Expr, Hint, HintKind};
use hushflow_logic::{Value, deep};

use super::terms::Place;
use super::{Lowering, length};
use crate::Result;
use crate::syntax::{Associative, Binary, Form, Term, TermKind};

impl<'s> Lowering<'s> {
    pub(super) fn hints(&mut self, invariants: &[Term<'s>]) -> Result<Vec<Hint>> {
        let mut hints = Vec::new();
        for invariant in invariants {
            self.split(invariant, &mut Vec::new(), &mut hints)?;
        }
        Ok(hints)
    }

    /// Adds the hints for `term`, which is claimed where all `conditions` hold.
    fn split<'t>(
        &mut self,
        term: &'t Term<'s>,
        conditions: &mut Vec<&'t Term<'s>>,
        into: &mut Vec<Hint>,
    ) -> Result<()> {
        let kind = match &term.kind {
            TermKind::Chain(Associative::And, parts) => {
                return parts
                    .iter()
                    .try_for_each(|part| deep(|| self.split(part, conditions, into)));
            }
            TermKind::Binary(Binary::Implies, sides) if term.form == Form::Relational => {
                conditions.push(&sides[0]);
                deep(|| self.split(&sides[1], conditions, into))?;
                conditions.pop();
                return Ok(());
            }
            TermKind::Call(name, arguments)
                if name.text == "agree"
                    && self.scope.functions.find(**name).is_err()
                    && let [inner] = &arguments[..] =>
            {
                HintKind::Agree(self.guarded(inner, conditions)?)
            }
            TermKind::Deps(inner, names) => {
                HintKind::Deps(self.guarded(inner, conditions)?, self.dependencies(names)?)
            }
            _ => match (self.condition(conditions)?, self.formula(term, Place::Logic)?) {
                (Some(condition), formula) => HintKind::Holds(condition.implies(formula)),
                (None, formula) => HintKind::Holds(formula),
            },
        };
        into.push(Hint { span: term.span, kind });
        Ok(())
    }

    /// The term where the conditions hold, and zero elsewhere.
    fn guarded(&mut self, term: &Term<'s>, conditions: &[&Term<'s>]) -> Result<Expr> {
        let condition = self.condition(conditions)?;
        let (value, sort) = self.term(term, Place::Logic)?;
        Ok(match condition {
            Some(condition) => condition.choose(value, Value::zero(sort).into()),
            None => value,
        })
    }

    fn condition(&mut self, conditions: &[&Term<'s>]) -> Result<Option<Expr>> {
        let mut lowered = Vec::new();
        for condition in conditions {
            self.repeat(length(condition.span), condition.span)?;
            lowered.push(self.formula(condition, Place::Logic)?);
        }
        Ok(lowered.into_iter().reduce(Expr::and))
    }
}
