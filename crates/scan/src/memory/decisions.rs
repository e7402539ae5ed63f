//! The dear parts of deciding a sink, with what each has read.

use std::sync::{Arc, Mutex};

use hushflow_ir::scan::SinkKind;
use hushflow_ir::{FileId, Obligation, Span};
use hushflow_java_lower::Codes;
use hushflow_kernel::Ruling;
use hushflow_search::Evidence;
use hushflow_witness::{Entry, Leak, Miss, Quest};
use rustc_hash::FxHashMap;

use super::lock;

/// A sink, by what stays the same from one class table to the next.
type Place = (Span, Span, SinkKind);

type Answer = Option<(Ruling, Option<Evidence>)>;

/// Which of a sink's slices, and whether the prover has all of its steps.
type Attempt = (usize, bool);

/// With the text of the slice.
type Answered = Arc<(String, Answer)>;

#[derive(Default)]
pub struct Decisions {
    misses: Mutex<FxHashMap<Place, Arc<Missed>>>,
    answers: Mutex<FxHashMap<(Span, Attempt), Answered>>,
}

/// A leak names the symbols of its own table, so it is searched for again. That seldom takes long.
pub(super) struct Missed {
    task: Task,
    /// Those whose code the search has looked at.
    files: Vec<FileId>,
    miss: Miss,
}

/// What the summaries have told a search.
#[derive(PartialEq)]
struct Task {
    share: f64,
    has_plain_mappers: bool,
    plans: Vec<Vec<(FileId, String)>>,
    waypoints: Vec<Span>,
    classes: Vec<(FileId, String)>,
    handed: Vec<(FileId, String)>,
}

impl Task {
    fn of(quest: &Quest) -> Task {
        // Those that are passed over follow from the declarations, the policy and the options.
        let Quest {
            plans,
            waypoints,
            classes,
            handed,
            codes: Codes { table, .. },
            sink: _,
            rules: _,
            library: _,
            is_forbidden: _,
            releases: _,
            effort: _,
            is_replayed: _,
            share,
            has_plain_mappers,
        } = quest;
        let class = |&class: &_| (table.class(class).unit.file, table.name(class).to_string());
        let entry = |entry: &Entry| match entry {
            Entry::Method(id) => (table.method(*id).span.file, table.method_name(*id)),
            Entry::Class(id) => class(id),
        };
        let mut waypoints: Vec<_> = waypoints.iter().copied().collect();
        waypoints.sort_unstable();
        Task {
            share: *share,
            has_plain_mappers: *has_plain_mappers,
            plans: plans.iter().map(|plan| plan.iter().map(entry).collect()).collect(),
            waypoints,
            classes: classes.iter().map(class).collect(),
            handed: handed.iter().map(class).collect(),
        }
    }
}

impl Decisions {
    /// Those that still hold after an edit of bodies in these files.
    pub(super) fn without(&self, edited: &[FileId]) -> Decisions {
        let (mut misses, mut answers) = (lock(&self.misses).clone(), lock(&self.answers).clone());
        misses.retain(|place, missed| {
            !edited.iter().any(|file| *file == place.0.file || missed.files.contains(file))
        });
        answers.retain(|(span, _), _| !edited.contains(&span.file));
        Decisions { misses: misses.into(), answers: answers.into() }
    }

    /// As [`hushflow_witness::find`].
    pub fn find(&self, quest: Quest) -> Result<Leak, Miss> {
        let (place, task) =
            ((quest.sink.span, quest.sink.extent, quest.sink.kind), Task::of(&quest));
        if let Some(known) = lock(&self.misses).get(&place).filter(|it| it.task == task) {
            return Err(known.miss.clone());
        }
        let codes = quest.codes.watched();
        hushflow_witness::find(&Quest { codes: &codes, ..quest }).inspect_err(|miss| {
            let missed = Missed { task, files: codes.files_read(), miss: miss.clone() };
            lock(&self.misses).insert(place, Arc::new(missed));
        })
    }

    /// What the prover has said of this slice, or else what it says now.
    pub fn answer(
        &self,
        slice: &Obligation,
        attempt: Attempt,
        prove: impl FnOnce() -> Answer,
    ) -> Answer {
        let text = format!("{slice:?}");
        if let Some(known) =
            lock(&self.answers).get(&(slice.span, attempt)).filter(|it| it.0 == text)
        {
            return known.1.clone();
        }
        let answer = prove();
        lock(&self.answers).insert((slice.span, attempt), Arc::new((text, answer.clone())));
        answer
    }
}

#[cfg(test)]
impl Decisions {
    pub(super) fn misses_in(&self, file: u32) -> Vec<Arc<Missed>> {
        let all: std::collections::BTreeMap<_, _> =
            lock(&self.misses).clone().into_iter().collect();
        all.into_iter().filter(|it| it.0.0.file == FileId(file)).map(|it| it.1).collect()
    }
}
