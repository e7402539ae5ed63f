//! Limits on translation. Unfolding definitions can double a term at each level, or never end.

use hushflow_ir::{Expr, Span};
use hushflow_logic::deep;

use super::{Translated, Translator, unsupported};

const MAX_STEPS: usize = 100_000;
const MAX_DEPTH: usize = 600;
const MAX_TERM_SIZE: usize = 20_000;

const TOO_LARGE: &str = "a specification that unfolds to this size";

#[derive(Default)]
pub struct Spent {
    steps: usize,
    depth: usize,
}

impl Translator<'_, '_> {
    /// Takes one step, one level further down. All recursion goes through here.
    pub fn nested<T>(
        &mut self,
        span: Span,
        step: impl FnOnce(&mut Self) -> Translated<T>,
    ) -> Translated<T> {
        self.spend(1, span)?;
        self.work.spent.depth += 1;
        let result = match self.work.spent.depth > MAX_DEPTH {
            true => unsupported(span, TOO_LARGE),
            false => deep(|| step(self)),
        };
        self.work.spent.depth -= 1;
        result
    }

    pub fn spend(&mut self, steps: usize, span: Span) -> Translated<()> {
        self.work.spent.steps += steps;
        if self.work.spent.steps > MAX_STEPS { unsupported(span, TOO_LARGE) } else { Ok(()) }
    }
}

pub fn check_size(term: &Expr, span: Span) -> Translated<()> {
    let too_large = |(count, (_, depth))| count > MAX_TERM_SIZE || depth > MAX_DEPTH;
    if subterms(term).enumerate().any(too_large) { unsupported(span, TOO_LARGE) } else { Ok(()) }
}

/// The term and all inside it, each with its depth.
pub fn subterms(term: &Expr) -> impl Iterator<Item = (&Expr, usize)> {
    let mut pending = vec![(term, 0)];
    std::iter::from_fn(move || {
        let (term, depth) = pending.pop()?;
        let mut push = |inner| pending.push((inner, depth + 1));
        match term {
            Expr::Apply(_, arguments) | Expr::Call(_, arguments) => arguments.iter().for_each(push),
            Expr::Old(inner) => push(inner),
            Expr::Quantified(binder) => {
                let range = binder.range.iter().flat_map(|(from, to)| [from, to]);
                range.chain([&binder.body]).for_each(push);
            }
            _ => {}
        }
        Some((term, depth))
    })
}
