//! Applying the current update to a term: the paper's `wrap`, and its dynamic logic.

use hushflow_ir::{Block, Expr, Meaning, Quantified, VarId};
use hushflow_logic::{Attribute, Binder, Head, Op, Sort, Term, deep};

use super::origins::shown_as_new;
use super::state::State;
use super::{Failure, Machine};

impl Machine<'_> {
    pub(super) fn value(&mut self, expr: &Expr, state: &State) -> Result<Term, Failure> {
        let term = match expr {
            Expr::Const(value) => self.out.terms.constant(value.clone()),
            Expr::Var(variable) => self.variable(*variable, state),
            Expr::Apply(op, arguments) => {
                let arguments = deep(|| self.values(arguments, state))?;
                self.out.terms.apply(*op, &arguments)
            }
            Expr::Call(function, _)
                if matches!(self.program.function(*function).meaning, Meaning::Caution) =>
            {
                Term::TRUE
            }
            Expr::Call(function, arguments) => {
                let arguments = deep(|| self.values(arguments, state))?;
                self.out.terms.build(Head::Function(function.0), &arguments)
            }
            Expr::Old(inner) => deep(|| self.value(inner, &self.old.clone()))?,
            Expr::Update(update, inner) => {
                let mut updated = state.clone();
                for (target, value) in update {
                    let value = deep(|| self.value(value, state))?;
                    self.assign(&mut updated, *target, value, self.span)?;
                }
                deep(|| self.value(inner, &updated))?
            }
            Expr::After(block, formula) => deep(|| self.after(block, formula, state))?,
            Expr::Quantified(quantified) => deep(|| self.quantified(quantified, state))?,
        };
        Ok(self.facts.rewritten(state.known, term))
    }

    /// A formula, simplified by what the way here has shown.
    pub(super) fn guard(&mut self, expr: &Expr, state: &State) -> Result<Term, Failure> {
        let formula = self.value(expr, state)?;
        if self.out.terms.sort(formula) != Sort::BOOL {
            return self.malformed("internal error: a lowered guard is no formula");
        }
        Ok(self.simplified(formula, state, 2))
    }

    fn simplified(&mut self, formula: Term, state: &State, depth: u32) -> Term {
        let terms = &self.out.terms;
        if terms.value(formula).is_some() {
            return formula;
        }
        if let Some([inner]) = terms.parts(Op::Not, formula) {
            let inner = self.simplified(inner, state, depth);
            return self.out.terms.not(inner);
        }
        match self.facts.decides(terms, state.known, formula) {
            Some(true) => Term::TRUE,
            Some(false) => Term::FALSE,
            None if let Some(test) = self.tag_test(formula) => self.simplified(test, state, 0),
            None if depth > 0 && self.out.terms.head(formula) == Head::Op(Op::And) => {
                let parts = self.out.terms.arguments(formula).to_vec().into_iter();
                let parts: Vec<Term> =
                    parts.map(|p| self.simplified(p, state, depth - 1)).collect();
                self.out.terms.all(parts)
            }
            None => formula,
        }
    }

    /// A test of an input's tag, if the input's domain decides it up to `null`.
    fn tag_test(&mut self, formula: Term) -> Option<Term> {
        let terms = &self.out.terms;
        let [a, b] = terms.parts(Op::Eq, formula)?;
        let (tag, number) = if terms.value(a).is_some() { (b, a) } else { (a, b) };
        let [object] = terms.parts(Op::Attribute(Attribute::Tag), tag)?;
        let number = i32::try_from(terms.small_number(number)?).ok().filter(|&n| n != 0)?;
        let tags = self.out.tags_of_input(object)?;
        if !tags.contains(&number) {
            return Some(Term::FALSE);
        }
        (tags.len() == 1).then(|| {
            let null = self.out.terms.zero(Sort::OBJECT);
            let is_null = self.out.terms.equal(object, null);
            self.out.terms.not(is_null)
        })
    }

    fn variable(&mut self, variable: VarId, state: &State) -> Term {
        if let Some(&(_, bound)) = self.bound.iter().rfind(|bound| bound.0 == variable) {
            return bound;
        }
        let mut value = self.read(state, variable);
        while let Some([condition, a, b]) = self.out.terms.parts(Op::Ite, value)
            && let Some(taken) = self.facts.decides(&self.out.terms, state.known, condition)
            && (taken || shown_as_new(&self.out.terms, value).is_none())
        {
            value = if taken { a } else { b };
        }
        value
    }

    /// The box. A run that does not end makes `alive` false, and so the box true.
    fn after(&mut self, block: &Block, formula: &Expr, state: &State) -> Result<Term, Failure> {
        let (symbols, context) = (self.out.roles.len(), self.context);
        self.context = self.out.terms.and(context, state.alive);
        let mut start = state.clone();
        start.alive = Term::TRUE;
        let end = self.run(block, start)?;
        // A loop's symbols are not functions of a logical variable.
        if self.out.roles.len() > symbols && !self.bound.is_empty() {
            return self.malformed(
                "a loop in a box under a quantifier is understood only if that is a leading `forall`",
            );
        }
        self.context = self.out.terms.and(self.context, end.alive);
        let afterwards = self.value(formula, &end)?;
        self.context = context;
        Ok(self.out.terms.implies(end.alive, afterwards))
    }

    fn quantified(&mut self, quantified: &Quantified, state: &State) -> Result<Term, Failure> {
        let Quantified { binder, variable, range, body } = quantified;
        let range = match range {
            Some((from, to)) => Some([self.value(from, state)?, self.value(to, state)?]),
            None => None,
        };
        let index = self.bind(*variable)?;
        let body = self.value(body, state)?;
        let bound = self.bound.pop().map_or(body, |(_, bound)| bound);
        let head = Head::Bind(*binder, index, self.sort(*variable).leaf());
        let within = range.map_or(Term::TRUE, |[from, to]| self.within(bound, from, to));
        let terms = &mut self.out.terms;
        let arguments = match (binder, range) {
            (Binder::Sum, Some([from, to])) => vec![body, from, to],
            (Binder::Exists, _) => vec![terms.and(within, body)],
            _ => vec![terms.implies(within, body)],
        };
        Ok(terms.build(head, &arguments))
    }

    /// Brings a logical variable into scope, numbered by its depth.
    pub(super) fn bind(&mut self, variable: VarId) -> Result<u8, Failure> {
        let Ok(index @ 0..64) = u8::try_from(self.bound.len()) else {
            return self.malformed("more than 64 quantifiers are nested");
        };
        let bound = self.out.terms.raw(Head::Bound(index, self.sort(variable).leaf()), &[]);
        self.bound.push((variable, bound));
        Ok(index)
    }

    pub(super) fn within(&mut self, index: Term, from: Term, to: Term) -> Term {
        let terms = &mut self.out.terms;
        let (above, below) =
            (terms.apply(Op::Le, &[from, index]), terms.apply(Op::Lt, &[index, to]));
        terms.and(above, below)
    }
}
