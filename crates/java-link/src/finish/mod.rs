//! Completes a program: writes what depends on all of it, and replaces all placeholders.

mod legend;
mod patch;
mod undecidable;

use std::sync::Arc;

use hushflow_ir::{Block, Claim, Goal, ProcedureId, Program, Start, StmtKind, VarId};
use hushflow_java_types::resolve::{ClassId, FieldId};

use crate::procedures::Job;
use crate::{Linker, initialisation};
use patch::Patch;

pub use legend::{Legend, Purpose, Tagged};
pub use undecidable::undecidable;

/// The linker's deadline has passed, and there is no program.
#[derive(Clone, Copy, Debug)]
pub struct OutOfTime;

pub struct Finished {
    pub program: Arc<Program>,
    /// The fields that the program uses.
    pub fields: Vec<(FieldId, VarId)>,
    /// The other state that outlasts a call.
    pub hidden: Vec<VarId>,
    pub legend: Legend,
    jobs: Vec<Job>,
    patch: Patch,
}

impl Finished {
    /// What stands for all the state of the library, if the program has it.
    pub fn library_state(&self) -> Option<VarId> {
        let is_it = |&id: &VarId| self.program.variable(id).name == crate::library::world::WORLD;
        self.hidden.iter().copied().find(is_it)
    }
}

impl Linker<'_> {
    /// Links all that the program's `setup`, `requires` and `body` can reach.
    pub fn finish(mut self) -> Result<Finished, OutOfTime> {
        self.discover()?;
        self.write_plans();
        self.out.program.classes = self.inventory.classes();
        for map in self.inventory.maps_of_new_objects() {
            self.out.program.variables[map.0 as usize].start = Start::Zero;
        }
        let jobs: Vec<Job> = self.procedures.jobs().cloned().collect();
        let mut patch = Patch::new(&mut self.out, &self.inventory, &jobs);
        let mut prelude = self.initialisation.prelude();
        prelude.retain(|&procedure| patch.is_called(procedure));
        call_in_setup(&mut self.out.program, 0, &prelude);
        patch.program(&mut self.out.program);
        // The inert classes are initialised in the setup, and nowhere else.
        let inert = initialisation::inert_initialisers(&mut self, prelude.len());
        if !inert.is_empty() {
            inert.iter().for_each(|&procedure| patch.drop_calls(procedure));
            patch.program(&mut self.out.program);
        }
        call_in_setup(&mut self.out.program, prelude.len(), &inert);
        debug_assert_eq!(self.out.program.check_sorts(), Ok(()));
        let legend = Legend::new(&self.inventory, &jobs);
        let (program, fields, hidden) =
            (Arc::new(self.out.program), self.inventory.maps.fields, self.out.hidden);
        Ok(Finished { legend, program, fields, hidden, jobs, patch })
    }
}

fn call_in_setup(program: &mut Program, position: usize, procedures: &[ProcedureId]) {
    let calls = procedures.iter().map(|&procedure| {
        let call = StmtKind::Call { procedure, arguments: Vec::new(), result: None };
        call.at(program.procedure(procedure).span)
    });
    let calls: Block = calls.collect();
    program.setup.splice(position..position, calls);
}

impl Finished {
    /// The goal of a claim that was built with the program's linker.
    pub fn goal(&self, mut claim: Claim) -> Goal {
        match &mut claim {
            Claim::Holds(formula) => self.patch.expr(formula),
            Claim::Flow(flow) => {
                flow.outputs.iter_mut().for_each(|item| self.patch.item(item));
                for release in &mut Arc::make_mut(&mut flow.observer).releases {
                    self.patch.expr(&mut release.when);
                    self.patch.item(&mut release.item);
                }
            }
        }
        let goal = Goal { program: self.program.clone(), claim };
        debug_assert_eq!(goal.check_sorts(), Ok(()));
        goal
    }

    /// The class that a procedure initialises at its first use, if it does that.
    pub fn initialised_by(&self, procedure: ProcedureId) -> Option<ClassId> {
        match self.jobs.get(procedure.0 as usize)? {
            Job::FirstUse(class) => Some(*class),
            _ => None,
        }
    }
}
