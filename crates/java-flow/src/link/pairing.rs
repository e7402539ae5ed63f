//! Which steps of a procedure's new version are those of the old.

use std::collections::VecDeque;
use std::hash::Hash;
use std::mem::discriminant;

use hushflow_flow::{Filter, Procedure, Step, Transfer, Var};
use hushflow_ir::Span;
use rustc_hash::FxHashMap;

use super::numbers::symbol;
use crate::Note;
use crate::builder::Draft;

/// Holds the place of a step that has gone.
pub const IDLE: Step = Step::Flow {
    to: Var::RESULT,
    from: Var::RESULT,
    filter: Filter::None,
    transfer: Transfer::Nothing,
};

/// For each old thing, the index of a new one. Equal ones at the start and at the end go by their
/// order, and so then do those of the rest that are akin.
pub fn pairs<T: Eq, K: Eq + Hash>(
    old: &[T],
    new: &[T],
    kin: impl Fn(&T) -> K,
) -> Vec<Option<usize>> {
    let before = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let rests = old[before..].iter().rev().zip(new[before..].iter().rev());
    let after = rests.take_while(|(a, b)| a == b).count();
    let mut free: FxHashMap<K, VecDeque<usize>> = FxHashMap::default();
    (before..new.len() - after).for_each(|at| free.entry(kin(&new[at])).or_default().push_back(at));
    let between =
        old[before..old.len() - after].iter().map(|it| free.get_mut(&kin(it))?.pop_front());
    (0..before).map(Some).chain(between).chain((new.len() - after..new.len()).map(Some)).collect()
}

/// Moves each step of the draft to the index that it had, since contexts, objects and routes go by
/// that. A step is known by what it names and by its line, which `lines` give for each version.
pub fn keep_places<'t>(
    (old, notes): (&Procedure, &[Note]),
    draft: &mut Draft,
    lines: [&dyn Fn(Span) -> &'t str; 2],
) {
    let likenesses = |steps: &[Step], notes: &[Note], line: &dyn Fn(Span) -> &'t str| -> Vec<_> {
        let likeness = |(step, note): (&Step, &Note)| {
            let named =
                symbol(&mut step.clone()).copied().filter(|_| !matches!(step, Step::Sink { .. }));
            (discriminant(step), named, note.span.map(line))
        };
        steps.iter().zip(notes).map(likeness).collect()
    };
    let steps = std::mem::take(&mut draft.procedure.steps);
    let new = likenesses(&steps, &draft.notes, lines[1]);
    let partners = pairs(&likenesses(&old.steps, notes, lines[0]), &new, |it| *it);
    let mut all: Vec<_> = steps.into_iter().zip(draft.notes.drain(..)).map(Some).collect();
    let kept = partners.into_iter().map(|at| at.and_then(|at| all[at].take()));
    let kept: Vec<_> = kept.map(|it| it.unwrap_or((IDLE, Note::default()))).collect();
    (draft.procedure.steps, draft.notes) =
        kept.into_iter().chain(all.into_iter().flatten()).unzip();
}
