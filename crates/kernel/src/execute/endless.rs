//! Programs of which no run ends. Only a prefix of the trace counts, so a longer one may stand for it.

use hushflow_logic::{Head, Op, Substitution, Term};

use super::Machine;
use super::state::State;

/// How many of the last branches that send events are looked through.
const MAX_BRANCHES: u32 = 6;

impl Machine<'_> {
    /// If the trace is what an outermost loop has sent, more rounds of it would only make it longer,
    /// and its ways out do not matter.
    pub(super) fn outlast(&mut self, end: &mut State) {
        let trace = self.read(end, self.trace());
        let trace = self.longest(trace, MAX_BRANCHES);
        end.set(self.trace(), Some(trace));
        let Some((id, _)) = self.out.slot(trace) else { return };
        let start = self.out.loops[id].start;
        if !self.out.loops.iter().any(|outer| outer.start < start && start < outer.end) {
            self.out.loops[id].again = Term::TRUE;
        }
    }

    /// A trace of which this one is a prefix in every run.
    fn longest(&mut self, trace: Term, depth: u32) -> Term {
        let terms = &self.out.terms;
        let earlier = |&trace: &Term| {
            matches!(terms.head(trace), Head::Append(_)).then(|| terms.arguments(trace)[0])
        };
        let branch = std::iter::successors(Some(trace), earlier).last();
        let Some([guard, _, _]) =
            branch.and_then(|it| terms.parts(Op::Ite, it)).filter(|_| depth > 0)
        else {
            return trace;
        };
        let [a, b] = [Term::TRUE, Term::FALSE].map(|truth| {
            let terms = &mut self.out.terms;
            let side = Substitution::new(terms, [(guard, truth)]).apply(terms, trace);
            self.longest(side, depth - 1)
        });
        match (self.is_prefix(a, b), self.is_prefix(b, a)) {
            (true, _) => b,
            (_, true) => a,
            _ => self.out.terms.ite(guard, a, b),
        }
    }

    fn is_prefix(&self, shorter: Term, longer: Term) -> bool {
        let terms = &self.out.terms;
        let earlier = |&trace: &Term| match terms.head(trace) {
            Head::Append(_) => Some(terms.arguments(trace)[0]),
            _ => self.out.slot(trace).map(|(_, slot)| slot.first),
        };
        std::iter::successors(Some(longer), earlier).any(|trace| trace == shorter)
    }
}
