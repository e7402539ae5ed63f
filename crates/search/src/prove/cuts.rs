//! A large term that secrets reach only through many tests or released elements, as an unrolled
//! loop's is. The solver shows that those agree, and never sees what is computed from them.

use hushflow_ir::Budget;
use hushflow_kernel::Judgement::Agree;
use hushflow_kernel::{Rule, Sequent, StepId};
use hushflow_logic::{Head, Sort, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Attempt, Prover};

/// With fewer, the solver can go through their cases.
const MIN_CUTS: usize = 8;

impl Prover<'_> {
    pub(super) fn by_cuts(
        &mut self,
        sequent: Sequent,
        premises: &[StepId],
        budget: Budget<'_>,
    ) -> Option<StepId> {
        let (given, Agree(term)) = (sequent.given, sequent.claim) else { return None };
        let elements = self.released_elements(sequent, premises);
        (!elements.is_empty()).then_some(())?;
        let (cuts, above) = self.cut(term, &elements)?;
        (cuts.len() >= MIN_CUTS).then_some(())?;
        let claim = Agree(self.execution.terms.raw(Head::Tuple, &cuts));
        let focus = self.focus(Sequent { given, claim }, premises);
        let attempt = self.determined(Sequent { given, claim }, premises, focus, budget);
        let Attempt::Proved(all) = attempt else { return None };
        let mut steps = FxHashMap::default();
        for cut in cuts {
            steps.insert(cut, self.add(Rule::Weaken, &[all], given, Agree(cut)));
        }
        for part in above {
            let arguments = self.execution.terms.arguments(part).to_vec().into_iter();
            let premises: Option<Vec<StepId>> = arguments
                .map(|it| steps.get(&it).copied().or_else(|| self.by_dependencies(it)))
                .collect();
            steps.insert(part, self.add(Rule::Congruence, &premises?, given, Agree(part)));
        }
        steps.get(&term).copied()
    }

    /// The elements of released sequences, at the indices that the sequent reads.
    fn released_elements(&mut self, sequent: Sequent, premises: &[StepId]) -> FxHashSet<Term> {
        let (keys, releases) = (self.focus(sequent, premises).instances, self.releases());
        let (terms, mut found) = (&mut self.execution.terms, FxHashSet::default());
        for &(_, element) in releases.iter() {
            let [(index, sort)] = *terms.free_variables(element) else { continue };
            for &key in &keys {
                if terms.sort(key) == sort.into() {
                    found.insert(terms.instantiate(element, index, key));
                }
            }
        }
        found
    }

    /// The lowest elements and formulas through which all secrets reach the term, and the terms
    /// above them, arguments first.
    fn cut(&mut self, term: Term, elements: &FxHashSet<Term>) -> Option<(Vec<Term>, Vec<Term>)> {
        let (execution, taint) = (&*self.execution, &mut self.taint);
        let terms = &execution.terms;
        let (mut covered, mut cuts) = (FxHashSet::default(), FxHashSet::default());
        for part in terms.subterms([term], |part| !taint.is_clean(execution, part)) {
            let arguments = terms.arguments(part);
            let follows = !arguments.is_empty() && arguments.iter().all(|it| covered.contains(it));
            let is_test = terms.sort(part) == Sort::BOOL
                && terms.free(part) == 0
                && terms.head(part) != Head::Tuple;
            if taint.is_clean(execution, part) || follows {
                covered.insert(part);
            } else if is_test || elements.contains(&part) {
                covered.insert(part);
                cuts.insert(part);
            }
        }
        covered.contains(&term).then_some(())?;
        let is_above = |part| !cuts.contains(&part) && !taint.is_clean(execution, part);
        let mut parts = terms.subterms([term], is_above);
        parts.retain(|&part| !taint.is_clean(execution, part));
        Some(parts.into_iter().partition(|part| cuts.contains(part)))
    }
}
