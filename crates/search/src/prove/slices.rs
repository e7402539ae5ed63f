//! Instances of `narrow` that lead from what a program reads of a text to its released slices.
//!
//! With them the solver needs only congruence and arithmetic, which is far surer than its strings.

use hushflow_kernel::Judgement::Holds;
use hushflow_kernel::{Rule, StepId, narrowing};
use hushflow_logic::{Head, Op, Term};
use rustc_hash::FxHashSet;

use super::Prover;

const MAX_READS: usize = 400;

impl Prover<'_> {
    /// For the reads among `parts`.
    pub(super) fn narrowings(&mut self, parts: &[Term]) -> Vec<StepId> {
        let releases = self.releases();
        let terms = &mut self.execution.terms;
        let mut released = terms.subterms(releases.iter().map(|pair| pair.1), |_| true);
        released.retain(|&part| terms.head(part) == Head::Op(Op::Slice) && terms.free(part) == 0);
        let mut pending = if released.is_empty() { Vec::new() } else { parts.to_vec() };
        let (mut seen, mut pairs) = (FxHashSet::default(), Vec::new());
        while let Some(read) = pending.pop().filter(|_| seen.len() < MAX_READS) {
            let Head::Op(op @ (Op::UnitAt | Op::Slice | Op::StartsWith | Op::EndsWith)) =
                terms.head(read)
            else {
                continue;
            };
            if terms.free(read) != 0 || !seen.insert(read) {
                continue;
            }
            let mut arguments = terms.arguments(read).to_vec();
            let text = arguments[0];
            let cuts = released
                .iter()
                .filter(|&&slice| slice != read && terms.arguments(slice)[0] == text);
            pairs.extend(cuts.map(|&slice| (read, slice)));
            if let Some([_, then, otherwise]) = terms.parts(Op::Ite, text) {
                for side in [then, otherwise] {
                    arguments[0] = side;
                    pending.push(terms.apply(op, &arguments));
                }
            } else if let Some([whole, from, _]) = terms.parts(Op::Slice, text) {
                // A read of a slice is one of the whole text, further on.
                arguments[0] = whole;
                for index in &mut arguments[1..] {
                    if terms.sort(*index).is_number() {
                        *index = terms.apply(Op::Add, &[*index, from]);
                    }
                }
                let wider = terms.apply(op, &arguments);
                pairs.push((wider, text));
                pending.push(wider);
            }
        }
        let step = |(read, slice)| {
            let law = narrowing(&mut self.execution.terms, read, slice)?;
            Some(self.add(Rule::Narrow(read, slice), &[], Term::TRUE, Holds(law)))
        };
        pairs.into_iter().filter_map(step).collect()
    }
}
