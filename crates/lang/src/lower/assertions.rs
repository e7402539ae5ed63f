//! Peels an asserted formula from outside into statements and what is claimed after them.
//!
//! `deps` speaks of two runs, so it is no term and must come out on top. Other formulas are peeled
//! too, because the interpreter can run the statements and so find a state that breaks the claim.

use hushflow_ir::{Block, Diagnostic, Expr, Item, Span, StmtKind, VarId};
use hushflow_logic::{Binder, Scalar, Sort, deep};

use super::Lowering;
use super::terms::{Place, Write};
use crate::Result;
use crate::syntax::{Associative, Binary, Form, Quantifier, Target, Term, TermKind};

pub(super) enum Assertion {
    Holds(Expr),
    /// The item is fixed by the initial values of the variables.
    Deps(Item, Vec<VarId>),
    All(Vec<Assertion>),
    /// It holds for each value of the variable, which nothing assigns.
    Forall(VarId, Box<Assertion>),
    /// It holds at the end of each run of the statements that ends and meets their `Assume`s.
    After(Block, Box<Assertion>),
}

impl<'s> Lowering<'s> {
    /// `made` says whether objects may have been made before the state in which `term` is read.
    pub(super) fn assertion(&mut self, term: &Term<'s>, made: bool) -> Result<Assertion> {
        deep(|| match &term.kind {
            _ if term.form == Form::Plain => self.holds(term),
            TermKind::Deps(inner, names) => {
                Ok(Assertion::Deps(self.item(inner, Place::Logic)?.0, self.dependencies(names)?))
            }
            TermKind::Chain(Associative::And, parts) => {
                let parts = parts.iter().map(|part| self.assertion(part, made));
                Ok(Assertion::All(parts.collect::<Result<_>>()?))
            }
            TermKind::Chain(Associative::Or, parts) => self.disjunction(parts, made),
            TermKind::Binary(Binary::Implies, sides) if sides[1].form != Form::Plain => {
                let condition = self.formula(&sides[0], Place::Logic)?;
                Ok(given(condition, sides[0].span, self.assertion(&sides[1], made)?))
            }
            TermKind::Conditional(parts) => {
                let (span, condition) = (parts[0].span, self.formula(&parts[0], Place::Logic)?);
                let then = given(condition.clone(), span, self.assertion(&parts[1], made)?);
                let otherwise = given(condition.negated(), span, self.assertion(&parts[2], made)?);
                Ok(Assertion::All(vec![then, otherwise]))
            }
            TermKind::Quantified(quantifier) if quantifier.binder == Binder::Forall => {
                self.universal(term, quantifier, made)
            }
            TermKind::Update(parts, body) => {
                let block = self.parallel_assignment(parts, term.span)?;
                Ok(Assertion::After(block, Box::new(self.assertion(body, made)?)))
            }
            TermKind::After(statements, body) => {
                let (block, allocates) = self.boxed(statements)?;
                Ok(Assertion::After(block, Box::new(self.assertion(body, made || allocates)?)))
            }
            _ => self.holds(term),
        })
    }

    fn holds(&mut self, term: &Term<'s>) -> Result<Assertion> {
        self.formula(term, Place::Logic).map(Assertion::Holds)
    }

    /// The richest part is asserted where the others are false.
    fn disjunction(&mut self, parts: &[Term<'s>], made: bool) -> Result<Assertion> {
        let asserted = (0..parts.len()).max_by_key(|&index| parts[index].form).unwrap_or(0);
        let mut block = Vec::new();
        for (_, part) in parts.iter().enumerate().filter(|(index, _)| *index != asserted) {
            let refuted = self.formula(part, Place::Logic)?.negated();
            block.push(StmtKind::Assume(refuted).at(part.span));
        }
        Ok(Assertion::After(block, Box::new(self.assertion(&parts[asserted], made)?)))
    }

    fn universal(
        &mut self,
        whole: &Term<'s>,
        quantifier: &Quantifier<'s>,
        made: bool,
    ) -> Result<Assertion> {
        // An input never holds a new object, so it cannot stand for every object once one is made.
        if made && self.scope.sorts.find(quantifier.sort)? == Scalar::Object {
            if whole.form == Form::Relational {
                let message = "`deps` cannot stand under a quantifier over objects after a `new`";
                return Err(Diagnostic::at(whole.span, message));
            }
            return self.holds(whole);
        }
        let (variable, body) =
            self.binding(quantifier, |this| this.assertion(&quantifier.body, made))?;
        Ok(Assertion::Forall(variable, Box::new(body)))
    }

    /// Reads all parts of an update before it writes any.
    fn parallel_assignment(
        &mut self,
        parts: &[(Target<'s>, Term<'s>)],
        span: Span,
    ) -> Result<Block> {
        let (mut reads, mut writes) = (Vec::new(), Vec::new());
        for Write { variable, object, value } in self.writes(parts)? {
            let name = format!("${}", self.program.variable(variable).name);
            let sort = self.sort_of(variable).into();
            let mut keep = |value, sort| {
                let kept = self.helper(&name, span, sort);
                reads.push(StmtKind::Assign(kept, value).at(span));
                Expr::Var(kept)
            };
            let object = object.map(|object| keep(object, Sort::OBJECT));
            writes.push(Write { variable, object, value: keep(value, sort) }.statement(span));
        }
        reads.append(&mut writes);
        Ok(reads)
    }
}

fn given(condition: Expr, span: Span, then: Assertion) -> Assertion {
    Assertion::After(vec![StmtKind::Assume(condition).at(span)], Box::new(then))
}
