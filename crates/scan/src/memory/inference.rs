//! The checked summaries of one flow program, and the answers that have been read off its routes.

use std::sync::{Arc, Mutex, OnceLock};

use hushflow_flow::{Label, ProcedureId, Program, SinkId, Summaries, Taint};
use hushflow_ir::{Diagnostic, Sources};
use hushflow_java_flow::Legend;
use hushflow_kernel::{Clearance, Unmet, check_summaries};
use hushflow_summarise::{Hop, Inferred, Move, Reach, Routes, infer};
use rustc_hash::FxHashMap;

use super::alignment::Likenesses;
use super::{Alignment, Memory, lock};
use crate::rules::internal;

type ToSinks = Arc<Vec<Option<Vec<Hop>>>>;

/// Summaries that the kernel has checked against a program.
pub struct Checked {
    pub summaries: Summaries,
    pub clearance: Clearance,
    /// For each procedure that has been asked about.
    taints: Vec<OnceLock<Vec<Taint>>>,
}

pub struct Inference {
    pub program: Arc<Program>,
    pub checked: Checked,
    routes: Routes,
    /// With the groups of sources that were asked about.
    reaches: Mutex<(Vec<Vec<usize>>, Vec<Reach>)>,
    /// With what each step has cost.
    ways: Mutex<FxHashMap<Label, (Vec<u32>, ToSinks)>>,
}

/// An inference's routes, in the numbers of the program that is being scanned.
#[derive(Clone, Copy)]
pub struct Guide<'a> {
    pub inference: &'a Inference,
    /// `None` if that is its own program.
    pub alignment: Option<&'a Alignment>,
}

/// The cheapest route to each sink, for one label.
pub struct Ways<'a>(Guide<'a>, ToSinks);

impl Checked {
    pub fn new(program: &Program, summaries: Summaries) -> Result<Checked, Unmet> {
        let clearance = check_summaries(program, &summaries)?;
        Ok(Checked {
            summaries,
            clearance,
            taints: vec![OnceLock::new(); program.procedures.len()],
        })
    }

    /// As [`Clearance::taints`].
    pub fn taints(&self, program: &Program, id: ProcedureId) -> &[Taint] {
        self.taints[id.0 as usize]
            .get_or_init(|| self.clearance.taints(program, &self.summaries, id))
    }
}

impl Inference {
    pub fn of(program: &Arc<Program>) -> Result<Inference, Vec<Diagnostic>> {
        let Inferred { summaries, routes } =
            infer(program).ok_or_else(|| internal("no summaries"))?;
        let checked = Checked::new(program, summaries).map_err(internal)?;
        let (reaches, ways) = Default::default();
        Ok(Inference { program: program.clone(), checked, routes, reaches, ways })
    }
}

impl Memory {
    /// That of this very program.
    pub(crate) fn inference(
        &self,
        program: &Arc<Program>,
        legend: &Legend,
        sources: &Sources,
    ) -> Result<Arc<Inference>, Vec<Diagnostic>> {
        let known = lock(&self.inference).as_ref().map(|it| it.0.clone());
        let inference = match known.filter(|it| it.program == *program) {
            Some(known) => known,
            None => Arc::new(Inference::of(program)?),
        };
        let likenesses = Arc::new(Likenesses::of(program, legend, sources));
        let _earlier = lock(&self.inference).replace((inference.clone(), likenesses));
        Ok(inference)
    }

    /// That of another program, if the two differ only in what sinks see.
    pub(crate) fn near_inference(
        &self,
        program: &Program,
        legend: &Legend,
        sources: &Sources,
    ) -> Option<(Arc<Inference>, Alignment)> {
        let known = lock(&self.inference).clone();
        let (inference, old) = known.filter(|it| *it.0.program != *program)?;
        let new = Likenesses::of(program, legend, sources);
        let alignment = Alignment::of(&inference, &old, program, &new)?;
        Some((inference, alignment))
    }
}

impl<'a> Guide<'a> {
    fn hop(self, old: Hop) -> Option<Hop> {
        self.alignment
            .map_or(Some(old), |it| Some(Hop { step: it.step(old.procedure, old.step)?, ..old }))
    }

    fn hops(self, old: &[Hop]) -> Vec<Hop> {
        old.iter().filter_map(|&hop| self.hop(hop)).collect()
    }

    fn old_sink(self, new: SinkId) -> Option<SinkId> {
        self.alignment.map_or(Some(new), |it| it.old_sink(new))
    }

    /// As [`Routes::sources`].
    pub fn sources(self) -> impl Iterator<Item = (usize, Hop)> {
        self.inference.routes.sources().filter_map(move |(at, hop)| Some((at, self.hop(hop)?)))
    }

    /// As [`Routes::reach`].
    pub fn reach(self, groups: &[&[usize]]) -> Vec<Reach> {
        let mut known = lock(&self.inference.reaches).clone();
        if known.0 != groups {
            known.0 = groups.iter().map(|it| it.to_vec()).collect();
            known.1 = self.inference.routes.reach(groups);
            *lock(&self.inference.reaches) = known.clone();
        }
        let Some(alignment) = self.alignment else { return known.1 };
        for reach in &mut known.1 {
            reach.hops = self.hops(&reach.hops);
            reach.sinks = reach.sinks.iter().filter_map(|&it| alignment.new_sink(it)).collect();
        }
        known.1
    }

    /// As [`Routes::callers`].
    pub fn callers(self, sink: SinkId, is_inner: impl Fn(ProcedureId) -> bool) -> Vec<Hop> {
        let old = self.old_sink(sink).map(|it| self.inference.routes.callers(it, is_inner));
        self.hops(&old.unwrap_or_default())
    }

    /// As [`Routes::ways`].
    pub fn ways(self, label: Label, cost: impl Fn(Hop) -> u32) -> Ways<'a> {
        let Inference { program, routes, ways, .. } = self.inference;
        let cost = |hop| self.hop(hop).map_or(0, &cost);
        let steps = (0..).map(ProcedureId).zip(&program.procedures).flat_map(|(procedure, it)| {
            (0..it.steps.len()).map(move |step| Hop { procedure, step, kind: Move::Local })
        });
        let costs: Vec<u32> = steps.map(cost).collect();
        let known = lock(ways).get(&label).filter(|it| it.0 == costs).map(|it| it.1.clone());
        let to_sinks = known.unwrap_or_else(|| {
            let found = routes.ways(label, cost);
            let all: ToSinks =
                Arc::new((0..program.sinks as u32).map(|it| found.to(SinkId(it))).collect());
            lock(ways).insert(label, (costs, all.clone()));
            all
        });
        Ways(self, to_sinks)
    }
}

impl Ways<'_> {
    pub fn to(&self, sink: SinkId) -> Option<Vec<Hop>> {
        Some(self.0.hops(self.1[self.0.old_sink(sink)?.0 as usize].as_ref()?))
    }
}
