//! The checked summaries of one flow program, and the answers that have been read off its routes.

use std::sync::{Arc, Mutex, OnceLock};

use hushflow_flow::{Label, ProcedureId, Program, SinkId, Summaries, Taint};
use hushflow_ir::Diagnostic;
use hushflow_kernel::{Clearance, Unmet, check_summaries};
use hushflow_summarise::{Earlier, Hop, Inferred, Naming, Reach, Routes, infer};
use rustc_hash::FxHashMap;

use super::{Memory, lock};
use crate::route::Costs;
use crate::rules::internal;

/// The cheapest route to each sink, for one label.
pub type Ways = Arc<Vec<Option<Vec<Hop>>>>;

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
    pub guide: Guide,
    naming: Naming,
}

/// Routes that keep their answers.
pub struct Guide {
    pub routes: Routes,
    /// With the groups of sources that were asked about.
    reaches: Mutex<(Vec<Vec<usize>>, Vec<Reach>)>,
    /// With what each step has cost.
    ways: Mutex<FxHashMap<Label, (Costs, Ways)>>,
}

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
        let Inferred { summaries, routes, naming } =
            infer(program).ok_or_else(|| internal("no summaries"))?;
        let checked = Checked::new(program, summaries).map_err(internal)?;
        Ok(Inference { program: program.clone(), checked, guide: routes.into(), naming })
    }

    pub fn as_earlier(&self) -> Earlier<'_> {
        let Inference { program, checked, guide, naming } = self;
        Earlier { program, summaries: &checked.summaries, routes: &guide.routes, naming }
    }
}

impl Memory {
    /// That of this very program.
    pub(crate) fn inference(
        &self,
        program: &Arc<Program>,
    ) -> Result<Arc<Inference>, Vec<Diagnostic>> {
        let known = lock(&self.inference).clone();
        let inference = match known.filter(|it| it.program == *program) {
            Some(known) => known,
            None => Arc::new(Inference::of(program)?),
        };
        let _earlier = lock(&self.inference).replace(inference.clone());
        Ok(inference)
    }
}

impl From<Routes> for Guide {
    fn from(routes: Routes) -> Guide {
        Guide { routes, reaches: Mutex::default(), ways: Mutex::default() }
    }
}

impl Guide {
    /// As [`Routes::reach`].
    pub fn reach(&self, groups: &[&[usize]]) -> Vec<Reach> {
        let mut known = lock(&self.reaches).clone();
        if known.0 != groups {
            known = (groups.iter().map(|it| it.to_vec()).collect(), self.routes.reach(groups));
            *lock(&self.reaches) = known.clone();
        }
        known.1
    }

    /// As [`Routes::ways`].
    pub fn ways(&self, label: Label, costs: &Costs, sinks: usize) -> Ways {
        let known = lock(&self.ways).get(&label).filter(|it| it.0 == *costs).map(|it| it.1.clone());
        known.unwrap_or_else(|| {
            let found = self.routes.ways(label, |hop| costs.of(hop));
            let all: Ways = Arc::new((0..sinks as u32).map(|it| found.to(SinkId(it))).collect());
            lock(&self.ways).insert(label, (costs.clone(), all.clone()));
            all
        })
    }
}
