//! Links edited files into a program that was linked before, whose things keep their numbers.
//!
//! The procedures of other files stay, although an edit can bear on them. So nothing may be proved
//! of the result.

use hushflow_flow::{Procedure, ProcedureId, Program, Step};
use hushflow_ir::{FileId, Span};
use hushflow_java_lower::Codes;
use hushflow_java_types::resolve::{ClassId, Table};
use rayon::prelude::*;

use super::pairing::{keep_places, pairs};
use super::{Linker, build};
use crate::builder::Draft;
use crate::generated::Uses;
use crate::symbols::{Job, Kind, Place, Symbol};
use crate::world::World;
use crate::{Closure, Legend, Library, Owner, Rules};

pub struct Relinked {
    pub program: Program,
    pub legend: Legend,
    /// The procedures of the edited files, and those among them whose steps have changed.
    pub near: Vec<ProcedureId>,
    pub changed: Vec<ProcedureId>,
}

/// The files that the table has anew, each with its earlier text.
#[derive(Clone, Copy)]
struct Edited<'e>(&'e [(FileId, &'e str)]);

impl<'e> Edited<'e> {
    fn old_text(self, file: FileId) -> Option<&'e str> {
        self.0.iter().find(|it| it.0 == file).map(|it| it.1)
    }

    fn has(self, table: &Table, class: ClassId) -> bool {
        self.old_text(table.class(class).unit.file).is_some()
    }
}

/// The line on which a span starts.
fn line(text: &str, span: Span) -> &str {
    let (before, _) = text.split_at_checked(span.start as usize).unwrap_or_default();
    text[before.rfind('\n').map_or(0, |at| at + 1)..].lines().next().unwrap_or_default().trim()
}

/// The table must be the one that the program was linked from, with these files [anew](Table::renew).
pub fn relink(
    codes: &Codes,
    library: &Library,
    rules: &dyn Rules,
    (program, mut legend): (Program, Legend),
    edited: &[(FileId, &str)],
) -> Relinked {
    let (world, edited) = (&World::new(codes, library, rules), Edited(edited));
    let mut linker = Linker { numbers: std::mem::take(&mut legend.numbers), program, legend };
    let known = linker.known();
    linker.renew_classes(world, edited);
    let mut changed = linker.renew_lambdas(world, edited);
    let jobs = &mut linker.numbers.jobs;
    for &class in world.classes.iter().filter(|&&it| edited.has(world.table, it)) {
        world.table.class(class).methods.iter().for_each(|&it| _ = jobs.id(Job::method(it)));
    }
    for id in 0..jobs.all.len() {
        let Job::Query(query, kind) = &jobs.all[id] else { continue };
        let kinds = &linker.numbers.kinds;
        let present = kinds.find(kind).map(|it| &kinds.all[it as usize]).filter(|it| *it != kind);
        present
            .map(|it| Job::Query(*query, it.clone()))
            .into_iter()
            .for_each(|it| jobs.assign(id as u32, it));
    }
    let near = linker.procedures_of(world.table, edited);
    let uses = Uses::of(world, &linker.numbers.jobs.all);
    let job = |id: &ProcedureId| &linker.numbers.jobs.all[id.0 as usize];
    let drafts: Vec<_> = near.par_iter().map(|id| build(world, &uses, job(id))).collect();
    linker.renew_sinks(edited, &near, &drafts);
    for (&id, draft) in near.iter().zip(drafts) {
        changed.extend(linker.replace(world.table, edited, id, draft).then_some(id));
    }
    linker.complete(world, &uses, known);
    let (program, legend) = linker.finish();
    Relinked { program, legend, near, changed }
}

fn sinks(procedure: &Procedure) -> impl Iterator<Item = u32> {
    procedure.steps.iter().filter_map(|step| match step {
        Step::Sink { sink, .. } => Some(sink.0),
        _ => None,
    })
}

impl Linker {
    /// Each local class takes the numbers of the one that stood in its place.
    fn renew_classes(&mut self, world: &World, edited: Edited) {
        let (table, numbers) = (world.table, &mut self.numbers);
        let is_renewed = |&class: &ClassId| !world.is_named(class) && edited.has(table, class);
        let old = numbers.jobs.all.iter().filter_map(|job| match job {
            Job::Entries(class) => Some(*class).filter(is_renewed),
            _ => None,
        });
        let new = world.classes.iter().copied().filter(is_renewed);
        for (old, new) in old.zip(new).collect::<Vec<_>>() {
            numbers.kinds.replace(&Kind::Project(old), Kind::Project(new));
            let jobs = |class| {
                let methods = table.class(class).methods.iter().map(|&it| Job::method(it));
                let initialisers =
                    [true, false].map(|it| Job::Code(Owner::Initialisers(class, it)));
                methods.chain(initialisers).chain([Job::Entries(class), Job::Initialise(class)])
            };
            jobs(old).zip(jobs(new)).for_each(|(old, new)| numbers.jobs.replace(&old, new));
            let fields = |class| {
                let class = table.class(class);
                class.fields.iter().chain(&class.outer_field).chain(&class.capture_fields).copied()
            };
            for old in fields(old) {
                let namesake =
                    fields(new).find(|&it| table.field(it).name == table.field(old).name);
                namesake
                    .into_iter()
                    .for_each(|it| numbers.places.replace(&Place::Field(old), Place::Field(it)));
            }
        }
    }

    /// The same for lambdas, which may also come and go. Gives the procedures of those that have gone.
    fn renew_lambdas(&mut self, world: &World, edited: Edited) -> Vec<ProcedureId> {
        let old_text = |it: &Closure| edited.old_text(it.0.span.file);
        let old = self.legend.procedures.iter().filter_map(|it| match &it.0 {
            Some(Owner::Lambda(lambda)) => old_text(lambda).map(|_| lambda.clone()),
            _ => None,
        });
        let mut old: Vec<_> = old.collect();
        let mut new: Vec<_> = world.lambdas.iter().filter(|it| old_text(it).is_some()).collect();
        old.sort_by_key(|it| it.0.span);
        new.sort_by_key(|it| it.0.span);
        let shape = |it: &Closure| (it.0.span.file, it.0.implements, it.0.parameters.len());
        let now = |it: &Closure| &*world.table.sources.file(it.0.span.file).text;
        let partners = pairs(
            &old.iter()
                .map(|it| (shape(it), old_text(it).map(|text| line(text, it.0.span))))
                .collect::<Vec<_>>(),
            &new.iter().map(|it| (shape(it), Some(line(now(it), it.0.span)))).collect::<Vec<_>>(),
            |it| it.0,
        );
        let (job, mut gone) = (|it: &Closure| Job::Code(Owner::Lambda(it.clone())), Vec::new());
        for (old, partner) in old.into_iter().zip(partners) {
            let Some(id) = self.numbers.jobs.find(&job(&old)) else { continue };
            match partner.map(|at| new[at]) {
                Some(new) => {
                    self.numbers.jobs.assign(id, job(new));
                    self.numbers.kinds.replace(&Kind::Lambda(old), Kind::Lambda(new.clone()));
                }
                None => {
                    self.program.procedures[id as usize].steps.fill(super::pairing::IDLE);
                    let (owner, notes) = &mut self.legend.procedures[id as usize];
                    notes.fill(Default::default());
                    *owner = None;
                    gone.push(ProcedureId(id));
                }
            }
        }
        for lambda in new {
            self.numbers.kinds.id(Kind::Lambda(lambda.clone()));
            self.numbers.jobs.id(job(lambda));
        }
        gone
    }

    /// Their bodies, what outside code and libraries do with their classes, and whatever else has their sinks.
    fn procedures_of(&self, table: &Table, edited: Edited) -> Vec<ProcedureId> {
        let is_edited =
            |sink: u32| edited.old_text(self.numbers.sinks.all[sink as usize].span.file).is_some();
        let is_near = |&id: &ProcedureId| match (
            &self.numbers.jobs.all[id.0 as usize],
            self.legend.owner(id),
        ) {
            (_, Some(owner)) => edited.has(table, owner.class(table)),
            (Job::Entries(class) | Job::Query(_, Kind::Project(class)), _)
                if edited.has(table, *class) =>
            {
                true
            }
            _ => sinks(self.program.procedure(id)).any(is_edited),
        };
        (0..self.program.procedures.len() as u32).map(ProcedureId).filter(is_near).collect()
    }

    /// The sinks of each draft take the numbers of its procedure's, in order.
    fn renew_sinks(&mut self, edited: Edited, ids: &[ProcedureId], drafts: &[Draft]) {
        let all = &mut self.numbers.sinks;
        let mut is_free: Vec<_> =
            all.all.iter().map(|it| edited.old_text(it.span.file).is_some()).collect();
        for id in (0..is_free.len()).filter(|&it| is_free[it]) {
            all.forget(id as u32);
            // So it is not listed, unless a draft takes its number.
            all.all[id].is_guarded = true;
        }
        for (&id, draft) in ids.iter().zip(drafts) {
            let mut old = sinks(self.program.procedure(id));
            for symbol in &draft.symbols {
                if let Symbol::Sink(sink) = symbol
                    && all.find(sink).is_none()
                    && let Some(free) = old.find(|&it| std::mem::take(&mut is_free[it as usize]))
                {
                    all.assign(free, sink.clone());
                }
            }
        }
    }

    /// Says whether the steps have changed.
    fn replace(
        &mut self,
        table: &Table,
        edited: Edited,
        id: ProcedureId,
        mut draft: Draft,
    ) -> bool {
        self.numbers.apply(&mut draft);
        let (at, old) = (id.0 as usize, self.program.procedure(id));
        let has_changed = *old != draft.procedure;
        if has_changed {
            let now = |span: Span| line(&table.sources.file(span.file).text, span);
            let then =
                |span: Span| edited.old_text(span.file).map_or(now(span), |it| line(it, span));
            keep_places((old, &self.legend.procedures[at].1), &mut draft, [&then, &now]);
        }
        self.program.procedures[at] = draft.procedure;
        self.legend.procedures[at] = (self.numbers.jobs.all[at].owner(), draft.notes);
        (self.legend.locals[at], self.legend.printed[at]) = (draft.locals, draft.printed);
        has_changed
    }
}
