//! Deciding a formula with no solver: simplify, and split on the first atom that is left.
//!
//! This is how two members of a class are shown equal. It is complete for the laws of
//! conditionals and connectives, up to a fixed amount of work, so it gives the same answer always.

use hushflow_logic::{Head, Op, Sort, Substitution, Term, Terms};

use super::Sequent;

/// The number of terms that one decision may rebuild.
const MAX_WORK: usize = 20_000;

/// Whether the premises and `given` plainly imply `formula`.
pub fn by_cases(terms: &mut Terms, premises: &[Sequent], given: Term, formula: Term) -> bool {
    if formula == Term::TRUE || formula == given {
        return true;
    }
    let mut facts = vec![given, terms.not(formula)];
    facts.extend(premises.iter().map(|premise| terms.implies(premise.given, premise.claim.term())));
    let counterexample = terms.all(facts);
    let counterexample = Substitution::new(terms, []).apply(terms, counterexample);
    refuted(terms, counterexample, &mut Vec::new(), &mut 0)
}

/// `case` holds the atoms that are settled, which simplifying may bring back.
fn refuted(
    terms: &mut Terms,
    formula: Term,
    case: &mut Vec<(Term, Term)>,
    work: &mut usize,
) -> bool {
    if formula == Term::FALSE {
        return true;
    }
    if *work > MAX_WORK {
        return false;
    }
    let Some(atom) = next_atom(terms, formula, work) else { return false };
    let settled = case.iter().find(|settled| settled.0 == atom).map(|settled| settled.1);
    settled.map_or(vec![Term::TRUE, Term::FALSE], |truth| vec![truth]).into_iter().all(|truth| {
        let mut assumed = Substitution::new(terms, [(atom, truth)]);
        let mut rest = assumed.apply(terms, formula);
        *work += assumed.work();
        if let (Term::TRUE, Some([a, b])) = (truth, terms.parts(Op::Eq, atom)) {
            // Equals for equals, toward a constant or else by size, whatever the numbering.
            let size = |term| (terms.value(term).is_none(), terms.subterms([term], |_| true).len());
            let mut equals =
                Substitution::new(terms, [if size(a) < size(b) { (b, a) } else { (a, b) }]);
            rest = equals.apply(terms, rest);
            *work += equals.work();
        }
        case.push((atom, truth));
        let absurd = hushflow_logic::deep(|| refuted(terms, rest, case, work));
        case.pop();
        absurd
    })
}

/// The outermost atom that has no atom inside it.
fn next_atom(terms: &Terms, formula: Term, work: &mut usize) -> Option<Term> {
    let is_atom = |term| {
        terms.sort(term) == Sort::BOOL
            && terms.free(term) == 0
            && !matches!(terms.head(term), Head::Const(_) | Head::Op(Op::Not | Op::And | Op::Ite))
    };
    // Breadth first, so that conjuncts come first. An atom gives way to the guards inside it.
    let mut queue = std::collections::VecDeque::from([formula]);
    let mut seen = rustc_hash::FxHashSet::default();
    while let Some(term) = queue.pop_front().filter(|_| *work <= MAX_WORK) {
        if !seen.insert(term) {
            continue;
        }
        *work += 1;
        if is_atom(term) {
            let parts = terms.subterms(terms.arguments(term).iter().copied(), |_| true);
            *work += parts.len();
            if !parts.into_iter().any(is_atom) {
                return Some(term);
            }
        }
        queue.extend(terms.arguments(term));
    }
    None
}
