//! The rules that need no induction. In each, a premise may assume less than is written.

use hushflow_logic::{Binder, Head, Moment, Op, Term, Terms};
use hushflow_smt::Answer;

use super::Judgement::{Agree, Holds};
use super::{Checker, Judgement, Rejection, Rule, Sequent, Step, by_cases, narrowing};
use crate::{Execution, Focus, Query, Role};

pub(super) type Checked<T = ()> = Result<T, &'static str>;

pub(super) fn require(condition: bool, otherwise: &'static str) -> Checked {
    if condition { Ok(()) } else { Err(otherwise) }
}

impl Execution {
    /// Whether both runs give the term one value for no other reason than what it is.
    pub fn is_visible(&self, goal: usize, term: Term) -> bool {
        let observer = self.goal(goal).flow.as_ref().map(|flow| &flow.observer);
        match (self.terms.head(term), self.role(term)) {
            (Head::Const(_) | Head::Bound(..) | Head::Silence, _) | (_, Some(Role::Rigid)) => true,
            (_, Some(Role::Input(input))) => observer.is_some_and(|o| o.visible.contains(&input)),
            _ => false,
        }
    }
}

impl Checker<'_> {
    /// Checks a step, and returns the latest moment whose facts its rule takes for granted.
    pub(super) fn step(&mut self, index: usize, step: &Step) -> Result<Moment, Rejection> {
        let Sequent { given, claim } = step.conclusion;
        let premises = step.premises.iter().map(|&id| self.steps[id as usize].conclusion);
        let premises: smallvec::SmallVec<[Sequent; 4]> = premises.collect();
        let timeless = |checked: Checked| checked.map(|()| 0);
        let checked = match (&step.rule, claim) {
            (Rule::Visible, Agree(term)) => timeless(self.visible(term)),
            (Rule::Congruence, Agree(term)) => timeless(self.congruence(given, term, &premises)),
            (Rule::Class, Agree(term)) => timeless(self.class(given, term, &premises)),
            (Rule::IfElseSplit, Agree(term)) => timeless(self.split(given, term, &premises)),
            (Rule::Declassify(pair), Agree(term)) => self.declassify(*pair, given, term, &premises),
            (Rule::Weaken, _) => timeless(self.weaken(given, claim, &premises)),
            (Rule::Requires, Holds(formula)) => self.requires(formula),
            (Rule::Cases, Holds(formula)) => timeless(self.cases(given, formula, &premises)),
            (Rule::Unfold(sum), Holds(formula)) => timeless(require(
                unfolding(&mut self.execution.terms, *sum) == Some(formula),
                "the formula is not the sum's definition",
            )),
            (Rule::Narrow(read, slice), Holds(formula)) => timeless(require(
                narrowing(&mut self.execution.terms, *read, *slice) == Some(formula),
                "the formula is not the law of the slice",
            )),
            (Rule::Determined(focus), _) => {
                return self.determined(index, step.conclusion, &premises, focus).map(|()| 0);
            }
            (Rule::Loop { id, .. }, _) => {
                self.execution.loops().get(*id).map(|l| l.start).ok_or("there is no such loop")
            }
            (Rule::EqualLoops(pairs), Holds(formula)) => {
                self.equal_loops(pairs, &step.premises, formula)
            }
            _ => Err("the rule concludes the other kind of judgement"),
        };
        checked.map_err(|why| Rejection::Step(index, why))
    }

    /// ```text
    /// ────────────  e is a constant, a logical variable, or an input that the observer sees
    /// Γ ⟹ agree(e)
    /// ```
    fn visible(&self, term: Term) -> Checked {
        require(self.execution.is_visible(self.goal, term), "the observer does not see the term")
    }

    /// ```text
    /// Γ ⟹ agree(e₁)  …  Γ ⟹ agree(eₙ)
    /// ───────────────────────────────  the paper's h; what f binds is not free in Γ
    /// Γ ⟹ agree(f(e₁, …, eₙ))
    /// ```
    fn congruence(&mut self, given: Term, term: Term, premises: &[Sequent]) -> Checked {
        let terms = &self.execution.terms;
        match terms.head(term) {
            Head::Symbol(_) => return Err("a symbol has no arguments"),
            Head::Bind(_, index, _) if terms.free(given) & 1 << index != 0 => {
                return Err("an assumption mentions the bound variable");
            }
            _ => {}
        }
        let arguments = hushflow_logic::Arguments::from(terms.arguments(term));
        require(arguments.len() == premises.len(), "each argument needs one premise")?;
        let mut pairs = arguments.iter().zip(premises);
        let agree =
            pairs.all(|(&argument, &premise)| self.gives(premise, &[given], Agree(argument)));
        require(agree, "an argument is not shown to agree")
    }

    /// ```text
    /// Γ ⟹ e ≐ e′    Γ ⟹ agree(e′)
    /// ───────────────────────────
    /// Γ ⟹ agree(e)
    /// ```
    fn class(&mut self, given: Term, term: Term, premises: &[Sequent]) -> Checked {
        let &[equal, agrees] = premises else { return Err("the rule has two premises") };
        let member = agrees.claim.term();
        let equation = self.execution.terms.raw(Head::Op(Op::Eq), &[term, member]);
        require(self.gives(equal, &[given], Holds(equation)), "the terms are not shown equal")?;
        require(self.gives(agrees, &[given], Agree(member)), "the member is not shown to agree")
    }

    /// ```text
    /// Γ ⟹ agree(c)    Γ, c ⟹ agree(a)    Γ, ¬c ⟹ agree(b)
    /// ───────────────────────────────────────────────────
    /// Γ ⟹ agree(c ? a : b)
    /// ```
    /// Γ grows only by a guard that agrees, and so stays true of both runs.
    fn split(&mut self, given: Term, term: Term, premises: &[Sequent]) -> Checked {
        let &[guard, then, otherwise] = premises else { return Err("the rule has three premises") };
        let [c, a, b] = self.execution.terms.parts(Op::Ite, term).ok_or("it is no conditional")?;
        let unless = self.execution.terms.not(c);
        require(self.gives(guard, &[given], Agree(c)), "the guard is not shown to agree")?;
        let branches = self.gives(then, &[given, c], Agree(a))
            && self.gives(otherwise, &[given, unless], Agree(b));
        require(branches, "a branch is not shown to agree")
    }

    /// ```text
    /// Γ ⟹ φ
    /// ────────────  (φ, e) is released
    /// Γ ⟹ agree(e)
    /// ```
    fn declassify(
        &mut self,
        pair: usize,
        given: Term,
        term: Term,
        premises: &[Sequent],
    ) -> Checked<Moment> {
        let flow = self.execution.goal(self.goal).flow.as_ref();
        let &(when, released) =
            flow.and_then(|f| f.releases.get(pair)).ok_or("there is no such pair")?;
        require(released == term, "the pair releases another term")?;
        let shown = matches!(*premises, [premise] if self.gives(premise, &[given], Holds(when)));
        require(shown, "the pair's condition is not shown")?;
        Ok(self.of_policy(when).max(self.of_policy(term)))
    }

    /// ```text
    /// Γ ⟹ agree((…, e, …))      Γ ⟹ … ∧ φ ∧ …
    /// ────────────────────      ─────────────
    /// Γ ⟹ agree(e)              Γ ⟹ φ
    /// ```
    fn weaken(&mut self, given: Term, claim: Judgement, premises: &[Sequent]) -> Checked {
        let &[premise] = premises else { return Err("the rule has one premise") };
        let (terms, whole) = (&self.execution.terms, premise.claim.term());
        let part = match claim {
            Agree(part) => {
                terms.head(whole) == Head::Tuple && terms.arguments(whole).contains(&part)
            }
            Holds(part) => terms.conjuncts([whole]).contains(&part),
        };
        require(part, "the claim is no part of the premise")?;
        require(self.gives(premise, &[given], claim.about(whole)), "the premise assumes more")
    }

    /// ```text
    /// ──────  φ is the precondition
    /// Γ ⟹ φ
    /// ```
    fn requires(&self, formula: Term) -> Checked<Moment> {
        require(formula == self.execution.requires(), "the formula is not the precondition")?;
        Ok(self.of_policy(formula))
    }

    /// What the policy says of the setup's loops is true of their last round only.
    fn of_policy(&self, term: Term) -> Moment {
        if self.execution.terms.moment(term) == 0 { 0 } else { self.execution.start() }
    }

    /// ```text
    /// Γ₁ ⟹ φ₁  …  Γₙ ⟹ φₙ
    /// ───────────────────  in each case of the atoms, Γ ∧ ⋀(Γᵢ → φᵢ) → φ simplifies to true
    /// Γ ⟹ φ
    /// ```
    fn cases(&mut self, given: Term, formula: Term, premises: &[Sequent]) -> Checked {
        require(premises.iter().all(|p| matches!(p.claim, Holds(_))), "a premise is no formula")?;
        let follows = by_cases(&mut self.execution.terms, premises, given, formula);
        require(follows, "the formula does not simplify to true")
    }

    /// ```text
    /// S₁  …  Sₙ
    /// ─────────  the solver finds no two runs that meet each Sᵢ and break S
    /// S
    /// ```
    fn determined(
        &mut self,
        index: usize,
        goal: Sequent,
        premises: &[Sequent],
        focus: &Focus,
    ) -> Result<(), Rejection> {
        let query = Query::refuting(self.execution, self.goal, premises, goal, focus);
        match self.solver.ask(query.script(), self.budget) {
            Ok(Answer::Unsat) => Ok(()),
            Ok(Answer::Sat) => Err(Rejection::Step(index, "the solver finds runs that break it")),
            Ok(Answer::Unrefuted) => Err(Rejection::Solver(index, "it gave up".to_owned())),
            Ok(Answer::Unknown(why)) => Err(Rejection::Solver(index, why)),
            Err(error) => Err(Rejection::Solver(index, error.to_string())),
        }
    }
}

/// `Σ(from, to) = (from < to ? Σ(from, to - 1) + body[to - 1] : 0)`.
pub fn unfolding(terms: &mut Terms, sum: Term) -> Option<Term> {
    let (head @ Head::Bind(Binder::Sum, index, sort), &[body, from, to]) =
        (terms.head(sum), terms.arguments(sum))
    else {
        return None;
    };
    if terms.free(to) != 0 {
        return None;
    }
    let one = terms.number(sort, 1);
    let last = terms.apply(Op::Sub, &[to, one]);
    let parts = [terms.build(head, &[body, from, last]), terms.instantiate(body, index, last)];
    let (longer, zero) = (terms.apply(Op::Add, &parts), terms.zero(terms.sort(sum)));
    let some = terms.apply(Op::Lt, &[from, to]);
    let value = terms.ite(some, longer, zero);
    Some(terms.equal(sum, value))
}
