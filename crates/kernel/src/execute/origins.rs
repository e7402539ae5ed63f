//! Which values a conditional chooses from: what a summarised call can give, and where a write can go.

use std::collections::BTreeSet;

use hushflow_logic::{Head, Moment, Op, Term, Terms};

/// A conditional with more parts than this is not taken apart.
const MAX_PARTS: usize = 64;

/// The term's value is that of one of the `others`, or, if `new`, an object made since some moment.
#[derive(Default)]
pub(super) struct Choices {
    pub others: BTreeSet<Term>,
    pub new: bool,
}

impl Choices {
    /// It looks no further into the terms that `is_settled` accepts.
    pub fn of(terms: &Terms, term: Term, since: Moment, is_settled: impl Fn(Term) -> bool) -> Self {
        let (mut choices, mut pending, mut parts) = (Choices::default(), vec![term], 0);
        while let Some(term) = pending.pop() {
            parts += 1;
            match (terms.head(term), terms.arguments(term)) {
                (Head::Make(moment), _) if moment >= since => choices.new = true,
                (Head::Op(Op::Ite), &[_, a, b]) if parts < MAX_PARTS && !is_settled(term) => {
                    let is_new = shown_as_new(terms, term).is_some_and(|at| at >= since);
                    choices.new |= is_new;
                    pending.extend([a].into_iter().chain((!is_new).then_some(b)));
                }
                _ => drop(choices.others.insert(term)),
            }
        }
        choices
    }
}

/// If the term is `older(b) ? a : b`, the moment since which its second branch was made.
pub(super) fn shown_as_new(terms: &Terms, term: Term) -> Option<Moment> {
    let [guard, _, b] = terms.parts(Op::Ite, term)?;
    let Head::Older(moment) = terms.head(guard) else { return None };
    (terms.arguments(guard) == [b]).then_some(moment)
}

/// A value that a procedure has from the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Given {
    /// Or `null`.
    Zero,
    Argument(usize),
}

impl Given {
    pub fn find(terms: &mut Terms, term: Term, arguments: &[Term]) -> Option<Given> {
        let argument = arguments.iter().position(|&it| it == term).map(Given::Argument);
        argument.or_else(|| (term == terms.zero(terms.sort(term))).then_some(Given::Zero))
    }
}

/// What a procedure's result can be.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Origins {
    /// No way to return has been seen yet.
    #[default]
    Unseen,
    /// One of these, or, if `new`, an object that the call makes.
    Among {
        given: BTreeSet<Given>,
        new: bool,
    },
    Any,
}

impl Origins {
    /// Of a body that began at `since`. While nothing is seen, the result of a recursive call, which
    /// applies the function `own`, adds nothing.
    pub fn widened(
        &self,
        terms: &mut Terms,
        result: Term,
        arguments: &[Term],
        since: Moment,
        own: u32,
    ) -> Origins {
        let Choices { mut others, mut new } = Choices::of(terms, result, since, |_| false);
        let mut given = BTreeSet::new();
        match self {
            Origins::Unseen => others.retain(|&it| terms.head(it) != Head::Function(own)),
            Origins::Among { given: known, new: was_new } => {
                (given, new) = (known.clone(), new || *was_new);
            }
            Origins::Any => return Origins::Any,
        }
        for other in others {
            let Some(other) = Given::find(terms, other, arguments) else { return Origins::Any };
            given.insert(other);
        }
        if given.is_empty() && !new { Origins::Any } else { Origins::Among { given, new } }
    }

    /// A term that equals `result` if that has these origins, and whose form shows them. `made` is
    /// some object of the call.
    pub fn shown(&self, terms: &mut Terms, result: Term, arguments: &[Term], made: Term) -> Term {
        let Origins::Among { given, new } = self else { return result };
        let mut shown = None;
        for given in given {
            let value = match *given {
                Given::Zero => terms.zero(terms.sort(result)),
                Given::Argument(index) => arguments[index],
            };
            shown = Some(shown.map_or(value, |other| {
                let is_it = terms.equal(result, value);
                terms.ite(is_it, value, other)
            }));
        }
        let shown = shown.unwrap_or(made);
        if !new {
            return shown;
        }
        let is_old = terms.build(Head::Older(terms.moment(made)), &[result]);
        terms.ite(is_old, shown, result)
    }
}
