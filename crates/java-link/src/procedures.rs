//! The worklist of procedures. Each is declared when it is first called, and filled later.

use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Instant;

use hushflow_ir::{Expr, Procedure, ProcedureId, StmtKind};
use hushflow_logic::Sort;
use rustc_hash::FxHashMap;

use super::exceptions::Fault;
use super::{Frame, Lowerer, OutOfTime};
use hushflow_java_types::resolve::{ClassId, MethodId, Type};

/// What a procedure is for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Job {
    Method(MethodId),
    /// The body of the lambda with this tag.
    Lambda(i32),
    /// The static or the instance initialisers of a class.
    Initialisers(ClassId, bool),
    Dispatch(MethodId),
    /// Initialises a class unless that has been begun.
    Initialise(ClassId),
    /// Zeroes the fields of an object with this tag.
    Clear(i32),
    /// Checks a store into an array whose elements have this static type.
    CheckStore(Type),
    Fault(Fault),
    Named(Rc<str>),
}

type Fill<'a> = Rc<dyn Fn(&mut Lowerer<'a>, &[Expr]) -> Option<Expr> + 'a>;

/// The name and the sorts of a procedure.
pub(super) struct Shape {
    pub name: String,
    pub parameters: Vec<(String, Sort)>,
    pub result: Option<Sort>,
}

#[derive(Default)]
pub(super) struct Procedures<'a> {
    ids: FxHashMap<Job, ProcedureId>,
    /// In the order of the ids.
    entries: Vec<Entry<'a>>,
    waiting: VecDeque<ProcedureId>,
}

struct Entry<'a> {
    job: Job,
    result: Option<Sort>,
    fill: Option<Fill<'a>>,
    /// The epoch at which its last filling began.
    filled: usize,
}

impl Job {
    /// Whether its body depends on what else the program holds.
    fn is_deferred(&self) -> bool {
        !matches!(self, Job::Method(_) | Job::Lambda(_) | Job::Initialisers(..))
    }
}

impl Shape {
    pub fn new(name: String, parameters: &[Sort], result: Option<Sort>) -> Shape {
        let parameters = parameters.iter().map(|&sort| ("$argument".to_owned(), sort));
        Shape { name, parameters: parameters.collect(), result }
    }
}

impl Procedures<'_> {
    pub fn jobs(&self) -> impl Iterator<Item = &Job> {
        self.entries.iter().map(|entry| &entry.job)
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn procedure(
        &mut self,
        job: Job,
        shape: impl FnOnce(&Self) -> Shape,
    ) -> ProcedureId {
        if let Some(&known) = self.procedures.ids.get(&job) {
            return known;
        }
        let Shape { name, parameters, result } = shape(self);
        let parameters = parameters.iter().map(|(name, sort)| {
            let variable = self.declare(name, *sort, hushflow_ir::Start::Zero, Default::default());
            self.stable.insert(variable);
            variable
        });
        let parameters = parameters.collect();
        let id = ProcedureId(self.program.procedures.len() as u32);
        self.program.procedures.push(Procedure {
            name,
            span: self.span,
            parameters,
            ..Procedure::default()
        });
        self.procedures.ids.insert(job.clone(), id);
        self.procedures.entries.push(Entry { job, result, fill: None, filled: 0 });
        self.procedures.waiting.push_back(id);
        id
    }

    /// A procedure whose body depends on the classes and fields of the whole program. `fill` runs
    /// again whenever more of those have turned up. Procedures of one name are one procedure.
    pub fn deferred(
        &mut self,
        name: &str,
        parameters: &[Sort],
        result: Option<Sort>,
        fill: impl Fn(&mut Lowerer<'a>, &[Expr]) -> Option<Expr> + 'a,
    ) -> ProcedureId {
        let id = self.procedure(Job::Named(name.into()), |_| {
            Shape::new(name.to_owned(), parameters, result)
        });
        self.procedures.entries[id.0 as usize].fill.get_or_insert_with(|| Rc::new(fill));
        id
    }

    pub fn invoke(&mut self, procedure: ProcedureId, arguments: Vec<Expr>) -> Option<Expr> {
        let sort = self.procedures.entries[procedure.0 as usize].result;
        let result = sort.map(|sort| self.result_variable(sort));
        self.emit(StmtKind::Call { procedure, arguments, result });
        result.map(Expr::Var)
    }

    /// Fills procedures until all are up to date.
    pub fn drain(&mut self) -> Result<(), OutOfTime> {
        loop {
            while let Some(&id) = self.procedures.waiting.front() {
                if self.deadline.is_some_and(|deadline| Instant::now() > deadline) {
                    return Err(OutOfTime);
                }
                self.procedures.waiting.pop_front();
                self.fill(id);
            }
            let declared = self.procedures.entries.len();
            let before = self.epoch;
            self.grow_domains();
            let entries = (0..).map(ProcedureId).zip(&self.procedures.entries[..declared]);
            let stale =
                entries.filter(|(_, entry)| entry.job.is_deferred() && entry.filled != self.epoch);
            let stale: Vec<_> = stale.map(|(id, _)| id).collect();
            self.procedures.waiting.extend(stale);
            if self.procedures.waiting.is_empty() && before == self.epoch {
                return Ok(());
            }
        }
    }

    fn fill(&mut self, id: ProcedureId) {
        let index = id.0 as usize;
        let entry = &mut self.procedures.entries[index];
        entry.filled = self.epoch;
        let (job, sort, fill) = (entry.job.clone(), entry.result, entry.fill.clone());
        let declared = &self.program.procedures[index];
        let parameters: Vec<Expr> = declared.parameters.iter().copied().map(Expr::Var).collect();
        self.span = declared.span;
        self.frame = Frame { locals: Some(Vec::new()), ..Frame::default() };
        let (body, result) = self.collect(|l| {
            let value = match fill {
                Some(fill) => fill(l, &parameters),
                None => l.work(&job, &parameters),
            };
            let is_local =
                |variable| l.frame.locals.as_ref().is_some_and(|all| all.contains(variable));
            match &value {
                Some(Expr::Var(variable)) if is_local(variable) => sort.map(|_| *variable),
                _ => {
                    let result = l.result_variable(sort?);
                    value.into_iter().for_each(|value| l.assign(result, value));
                    Some(result)
                }
            }
        });
        let procedure = &mut self.program.procedures[index];
        (procedure.body, procedure.result) = (body, result);
        procedure.locals = self.frame.locals.take().unwrap_or_default();
    }

    fn work(&mut self, job: &Job, parameters: &[Expr]) -> Option<Expr> {
        match (job, parameters) {
            (Job::Method(method), _) => return self.fill_method(*method, parameters),
            (Job::Dispatch(method), _) => return self.fill_dispatch(*method, parameters),
            (Job::Lambda(tag), _) => return self.fill_lambda(*tag, parameters),
            (Job::Initialisers(class, _), _) => self.fill_initialisers(*class, parameters.first()),
            (Job::Initialise(class), _) => self.fill_initialise(*class),
            (Job::Clear(tag), [object]) => self.fill_clear(*tag, object),
            (Job::CheckStore(element), [array, value]) => {
                self.fill_check_store(element, array, value)
            }
            (Job::Fault(fault), _) => self.fill_fault(*fault, parameters),
            _ => {}
        }
        None
    }
}
