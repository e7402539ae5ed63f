//! What must be proved of a goal: the sequents that together say that it holds.

use hushflow_logic::{Head, Op, Sort, Term, Terms};
use serde::{Deserialize, Serialize};

use crate::{Execution, FlowTerms, Judgement, Sequent};

/// No view follows fields from more objects than this.
const MAX_OBJECTS: usize = 96;

/// How the final states are compared. Either way shows that a renaming of new objects exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Comparison {
    /// Objects made at the same moment, in the same rounds, are paired; whole fields agree.
    ByBirth,
    /// Objects at the same path from an output are paired. Fields are followed this deep.
    ByPath(u8),
}

/// The sequents that a proof of a goal ends in.
#[derive(Clone, Copy, Debug)]
pub struct Duties {
    /// Does not assume that the runs end, which is why a run that does not has a prefix.
    pub trace: Sequent,
    pub outputs: Sequent,
    /// A claim's formula, or that paths lead to no further new object; and that a bound leaves out
    /// no run.
    pub holds: Sequent,
}

impl Duties {
    pub fn all(self) -> [Sequent; 3] {
        [self.trace, self.outputs, self.holds]
    }
}

impl Execution {
    /// `None` if the comparison would be too large, or does not suit the goal.
    pub fn duties(&mut self, goal: usize, comparison: Comparison) -> Option<Duties> {
        let goal = self.goal(goal).clone();
        let (mut seen, mut holds, mut trace) = (Vec::new(), goal.holds, Term::SILENCE);
        if let Some(flow) = &goal.flow {
            trace = flow.trace;
            seen.extend(flow.outputs.iter().map(|output| output.0));
            match comparison {
                Comparison::ByBirth => {
                    seen.extend(flow.outputs.iter().map(|output| output.1));
                    seen.extend(&flow.fields);
                }
                // The trace pairs objects by birth, and there is only one renaming.
                Comparison::ByPath(depth) if !self.sends_objects() => {
                    holds = by_path(&mut self.terms, flow, depth, &mut seen)?;
                }
                Comparison::ByPath(_) => return None,
            }
        }
        let (cut_off, terms) = (self.cut_off(), &mut self.terms);
        let mut holds = Sequent { given: goal.ends, claim: Judgement::Holds(holds) };
        if cut_off != Term::FALSE {
            let parts = [terms.not(cut_off), terms.implies(goal.ends, holds.claim.term())];
            holds = Sequent { given: Term::TRUE, claim: Judgement::Holds(terms.all(parts)) };
        }
        seen.retain(|&term| terms.value(term).is_none());
        seen.sort_unstable();
        seen.dedup();
        let seen = if let [only] = *seen { only } else { terms.raw(Head::Tuple, &seen) };
        Some(Duties {
            trace: Sequent { given: Term::TRUE, claim: Judgement::Agree(trace) },
            outputs: Sequent { given: goal.ends, claim: Judgement::Agree(seen) },
            holds,
        })
    }

    fn sends_objects(&self) -> bool {
        let terms = &self.terms;
        let events = (0..terms.count() as u32).map(Term);
        let mut events = events.filter(|&term| matches!(terms.head(term), Head::Append(_)));
        events.any(|event| terms.arguments(event).iter().any(|&v| terms.sort(v) == Sort::OBJECT))
    }
}

/// Adds all that shows of the objects at each path: which are one, the old ones themselves, and
/// the fields of the new ones. Returns the formula that longer paths lead to no other new object.
fn by_path(terms: &mut Terms, flow: &FlowTerms, depth: u8, seen: &mut Vec<Term>) -> Option<Term> {
    let mut layer: Vec<Term> = flow.outputs.iter().map(|output| output.1).collect();
    for &object in &flow.objects {
        layer.extend(flow.fields.iter().map(|&field| terms.select(field, object)));
    }
    let mut objects: Vec<Term> = Vec::new();
    let mut closed = Vec::new();
    for level in 0..=depth {
        let followed = objects.len();
        for value in std::mem::take(&mut layer) {
            let is_object = terms.sort(value) == Sort::OBJECT;
            let new = if is_object { terms.apply(Op::IsNew, &[value]) } else { Term::FALSE };
            if new == Term::FALSE {
                seen.push(value);
                continue;
            }
            if objects.contains(&value) {
                continue;
            }
            let null = terms.zero(Sort::OBJECT);
            seen.extend([new, terms.ite(new, null, value)]);
            let same: Vec<Term> = objects.iter().map(|&known| terms.equal(known, value)).collect();
            seen.extend(&same);
            objects.push(value);
            if objects.len() > MAX_OBJECTS {
                return None;
            }
            if level == depth && !flow.fields.is_empty() {
                let followed = terms.any(same[..followed].iter().copied());
                closed.push(terms.implies(new, followed));
                continue;
            }
            for &field in &flow.fields {
                let entry = terms.select(field, value);
                let zero = terms.zero(terms.sort(entry));
                layer.push(terms.ite(new, entry, zero));
            }
        }
    }
    Some(terms.all(closed))
}
