//! The procedures of a program. Each is declared when it is first called, and written once.
//!
//! The body of a method depends on no other, and is written as soon as it is found. A [`Plan`]
//! grows by parts until the inventory is complete, and is written then.

mod plan;

use std::collections::{BTreeMap, VecDeque};
use std::time::Instant;

use hushflow_ir::{Domain, Expr, Procedure, ProcedureId, Span, Start, StmtKind};
use hushflow_java_types::resolve::{ClassId, MethodId, Type};
use hushflow_logic::Sort;
use rustc_hash::FxHashMap;

use crate::jvm::Fault;
use crate::library::{Extent, Root};
use crate::models::{Beans, ClassQuery, MemberQuery, Refusal};
use crate::{Emit, Inventory, Linker, OutOfTime, body, initialisation};
use plan::{Growing, Open};

pub use plan::{Piece, Plan, grouped};

/// What a procedure is for. There is one procedure for each.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Job {
    Method(MethodId),
    /// The body of the lambda with this tag.
    Lambda(i32),
    /// The static or the instance initialisers of a class.
    Initialisers(ClassId, bool),
    /// The policy writes its body into the finished program.
    Reserved(String),
    // The others have plans, whose types explain them.
    Dispatch(MethodId),
    FirstUse(ClassId),
    FirstObject(ClassId),
    FixedFields(ClassId),
    Clear(i32),
    CheckStore(Type),
    Fault(Fault),
    Expose(Type),
    Mark(Root, Extent),
    LibraryRuns,
    Doubt,
    Comparison([Type; 2], Span),
    Refuse(Refusal),
    Beans(Beans),
    Classes(ClassQuery),
    Members(MemberQuery),
    /// A plan of the policy's, by its name.
    Policy(String),
}

/// The name and the sorts of a procedure.
pub struct Heading {
    pub name: String,
    pub parameters: Vec<(String, Sort)>,
    pub result: Option<Sort>,
}

#[derive(Default)]
pub(crate) struct Procedures<'a> {
    ids: FxHashMap<Job, ProcedureId>,
    /// With the sort of its result, in the order of the ids.
    jobs: Vec<(Job, Option<Sort>)>,
    /// The plans that have not been written, but for one that is growing just now.
    plans: BTreeMap<ProcedureId, Box<dyn Open<'a> + 'a>>,
    /// Those that are new.
    waiting: VecDeque<ProcedureId>,
}

impl Heading {
    pub fn new(name: String, parameters: &[Sort], result: Option<Sort>) -> Heading {
        let parameters = parameters.iter().map(|&sort| ("$argument".to_owned(), sort));
        Heading { name, parameters: parameters.collect(), result }
    }
}

impl Procedures<'_> {
    pub fn jobs(&self) -> impl Iterator<Item = &Job> {
        self.jobs.iter().map(|entry| &entry.0)
    }
}

impl<'a> Linker<'a> {
    pub(crate) fn procedure(
        &mut self,
        job: Job,
        heading: impl FnOnce(&Inventory) -> Heading,
    ) -> ProcedureId {
        if let Some(&known) = self.procedures.ids.get(&job) {
            return known;
        }
        let Heading { name, parameters, result } = heading(&self.inventory);
        let parameters = parameters.iter().map(|(name, sort)| {
            let variable = self.out.declare(name, *sort, Start::Zero, Domain::Plain);
            self.out.mark_stable(variable);
            variable
        });
        let (parameters, span) = (parameters.collect(), self.out.span);
        let id = ProcedureId(self.out.program.procedures.len() as u32);
        self.out.program.procedures.push(Procedure {
            name,
            span,
            parameters,
            ..Procedure::default()
        });
        self.procedures.ids.insert(job.clone(), id);
        self.procedures.jobs.push((job, result));
        self.procedures.waiting.push_back(id);
        id
    }

    /// The procedure for a job, which follows this plan unless it has one already.
    pub(crate) fn planned(&mut self, job: Job, plan: impl Plan<'a>) -> ProcedureId {
        self.procedures.ids.get(&job).copied().unwrap_or_else(|| {
            let id = self.procedure(job, |inventory| plan.heading(inventory));
            self.procedures.plans.insert(id, Box::new(Growing::new(plan)));
            id
        })
    }

    pub(crate) fn invoke_planned(
        &mut self,
        job: Job,
        plan: impl Plan<'a>,
        arguments: Vec<Expr>,
    ) -> Option<Expr> {
        let procedure = self.planned(job, plan);
        self.invoke(procedure, arguments)
    }

    /// Calls the procedure of a policy's plan. Plans of one name are one procedure.
    pub fn follow(&mut self, plan: impl Plan<'a>, arguments: Vec<Expr>) -> Option<Expr> {
        self.invoke_planned(Job::Policy(plan.heading(&self.inventory).name), plan, arguments)
    }

    /// A procedure whose body the policy writes into the finished program.
    pub fn reserve(&mut self, name: &str, parameters: &[Sort]) -> ProcedureId {
        self.procedure(Job::Reserved(name.to_owned()), |_| {
            Heading::new(name.to_owned(), parameters, None)
        })
    }

    pub fn invoke(&mut self, procedure: ProcedureId, arguments: Vec<Expr>) -> Option<Expr> {
        let sort = self.procedures.jobs[procedure.0 as usize].1;
        let result = sort.map(|sort| self.result_variable(sort));
        self.emit(StmtKind::Call { procedure, arguments, result });
        result.map(Expr::Var)
    }

    /// Finds all that the statements so far can reach. Only a body, a part or an input can add to
    /// the inventory, so it is complete after a round in which there is no new one.
    pub fn discover(&mut self) -> Result<(), OutOfTime> {
        loop {
            initialisation::declare_prelude(self);
            while let Some(&id) = self.procedures.waiting.front() {
                self.check_time()?;
                self.procedures.waiting.pop_front();
                self.start(id);
                initialisation::declare_prelude(self);
            }
            let mut has_grown = self.inventory.close_inputs();
            for id in self.procedures.plans.keys().copied().collect::<Vec<_>>() {
                self.check_time()?;
                has_grown |= self.grow(id);
            }
            if !has_grown {
                return Ok(());
            }
        }
    }

    fn check_time(&self) -> Result<(), OutOfTime> {
        if self.deadline.is_some_and(|it| Instant::now() > it) { Err(OutOfTime) } else { Ok(()) }
    }

    fn start(&mut self, id: ProcedureId) {
        match self.procedures.jobs[id.0 as usize].0 {
            Job::Method(method) => self.write(id, |l, given| body::method(l, method, given)),
            Job::Lambda(tag) => self.write(id, |l, given| body::lambda(l, tag, given)),
            Job::Initialisers(class, _) => {
                self.write(id, |l, given| body::initialisers(l, class, given.first()))
            }
            _ => drop(self.grow(id)),
        }
    }

    /// Links the new parts of a plan, and says whether there were any.
    fn grow(&mut self, id: ProcedureId) -> bool {
        let Some(mut plan) = self.procedures.plans.remove(&id) else { return false };
        let has_grown = self.within(id, |l, given| plan.grow(l, given));
        self.procedures.plans.insert(id, plan);
        has_grown
    }

    /// Writes the procedures of all plans. The inventory is complete.
    pub(crate) fn write_plans(&mut self) {
        for (id, plan) in std::mem::take(&mut self.procedures.plans) {
            self.write(id, |l, given| plan.write(&mut l.out, &l.inventory, given));
        }
    }

    /// Works inside a procedure, with its place, its parameters and its locals.
    fn within<T>(&mut self, id: ProcedureId, work: impl FnOnce(&mut Self, &[Expr]) -> T) -> T {
        let procedure = &mut self.out.program.procedures[id.0 as usize];
        let given: Vec<Expr> = procedure.parameters.iter().copied().map(Expr::Var).collect();
        let (span, locals) = (procedure.span, std::mem::take(&mut procedure.locals));
        let outer = (self.out.locals.replace(locals), std::mem::take(&mut self.context));
        let result = self.at(span, |l| work(l, &given));
        let locals = std::mem::replace(&mut self.out.locals, outer.0);
        self.out.program.procedures[id.0 as usize].locals = locals.unwrap_or_default();
        self.context = outer.1;
        result
    }

    fn write(&mut self, id: ProcedureId, build: impl FnOnce(&mut Self, &[Expr]) -> Option<Expr>) {
        let sort = self.procedures.jobs[id.0 as usize].1;
        let (body, result) = self.within(id, |l, given| {
            l.collect(|l| match build(l, given) {
                Some(Expr::Var(variable)) if l.out.locals.as_ref()?.contains(&variable) => {
                    sort.map(|_| variable)
                }
                value => {
                    let result = l.result_variable(sort?);
                    value.into_iter().for_each(|value| l.assign(result, value));
                    Some(result)
                }
            })
        });
        let procedure = &mut self.out.program.procedures[id.0 as usize];
        (procedure.body, procedure.result) = (body, result);
    }
}
