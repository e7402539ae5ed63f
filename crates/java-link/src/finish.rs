//! Completes a program: empties the worklist, and replaces all placeholders.

use std::sync::Arc;

use hushflow_ir::{
    Block, Claim, Domain, Expr, Goal, HintKind, Item, Meaning, Procedure, ProcedureId, Program,
    Start, StmtKind, VarId,
};
use hushflow_logic::deep;

use super::procedures::Job;
use super::{Frame, Legend, Lowerer};
use hushflow_java_types::resolve::{ClassId, FieldId};

/// Stands for the argument in the definition of a late function.
const ARGUMENT: VarId = VarId(u32::MAX);

/// The lowerer's deadline has passed, and there is no program.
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

/// What the placeholders stand for.
struct Patch {
    functions: Vec<Expr>,
    domains: Vec<Domain>,
    /// For each procedure, the one that a call of it comes to; `None` if it does nothing.
    targets: Vec<Option<ProcedureId>>,
}

impl Lowerer<'_> {
    /// Lowers all that the program's `setup`, `requires` and `body` can reach.
    pub fn finish(mut self) -> Result<Finished, OutOfTime> {
        self.drain()?;
        self.frame = Frame::default();
        let mut eager = self.eager_initialisers();
        let late = self.kinds.late.clone();
        let functions = late.iter().map(|late| self.settle(late, &ARGUMENT.into())).collect();
        let domains = self.domains.placeholders.iter().map(|ty| self.settled_domain(ty)).collect();
        self.describe_arrays();
        // A map in which no initial object has an entry is no input.
        let mut initial = self.initial_maps();
        initial.extend(&self.state.pinned);
        for map in self.state.maps.iter().filter(|map| !initial.contains(map)) {
            self.program.variables[map.0 as usize].start = Start::Zero;
        }
        let jobs: Vec<Job> = self.procedures.jobs().cloned().collect();
        let procedures = (0..).map(ProcedureId).zip(&self.program.procedures).zip(&jobs);
        let targets = procedures.map(|((id, procedure), job)| target(id, procedure, job)).collect();
        let mut patch = Patch { functions, domains, targets };
        patch.program(&mut self.program);
        patch.block(&mut eager);
        let prelude = eager.len();
        self.program.setup.splice(0..0, eager);
        self.initialise_early(prelude, &mut patch);
        let legend = self.legend();
        let (program, fields, hidden) =
            (Arc::new(self.program), self.state.fields, self.state.hidden);
        Ok(Finished { legend, program, fields, hidden, jobs, patch })
    }

    /// Initialises the inert classes in the setup, and nowhere else.
    fn initialise_early(&mut self, prelude: usize, patch: &mut Patch) {
        let inert = self.inert_initialisers(prelude);
        if !inert.is_empty() {
            inert.iter().for_each(|procedure| patch.targets[procedure.0 as usize] = None);
            patch.program(&mut self.program);
        }
        let calls = inert.into_iter().map(|procedure| {
            let call = StmtKind::Call { procedure, arguments: Vec::new(), result: None };
            call.at(self.program.procedure(procedure).span)
        });
        let calls: Block = calls.collect();
        self.program.setup.splice(prelude..prelude, calls);
    }

    fn describe_arrays(&mut self) {
        let arrays =
            self.kinds.all().filter_map(|(tag, entry)| Some((tag, entry.ty.element()?.clone())));
        for (tag, element) in arrays.collect::<Vec<_>>() {
            let domain = if element.is_reference() {
                self.settled_domain(&element)
            } else {
                super::domains::notation(&element)
            };
            self.program.classes[tag as usize].elements = Some(domain);
        }
    }
}

/// A check that has nothing to check is not called, and a virtual call with one target is direct.
fn target(id: ProcedureId, procedure: &Procedure, job: &Job) -> Option<ProcedureId> {
    match (job, procedure.body.as_slice()) {
        (Job::Clear(_) | Job::CheckStore(_) | Job::Fault(_), []) => None,
        (Job::Named(name), []) if name.starts_with('$') && procedure.result.is_none() => None,
        (Job::Dispatch(_), [only]) => match only.kind {
            StmtKind::Call { procedure: callee, result, .. } if result == procedure.result => {
                Some(callee)
            }
            _ => Some(id),
        },
        _ => Some(id),
    }
}

impl Finished {
    /// The goal of a claim that was built with the program's lowerer.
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
        Goal { program: self.program.clone(), claim }
    }

    /// The class that a procedure initialises at its first use, if it does that.
    pub fn initialised_by(&self, procedure: ProcedureId) -> Option<ClassId> {
        match self.jobs.get(procedure.0 as usize)? {
            Job::Initialise(class) => Some(*class),
            _ => None,
        }
    }
}

impl Patch {
    fn program(&self, program: &mut Program) {
        program.variables.iter_mut().for_each(|variable| self.domain(&mut variable.domain));
        for function in &mut program.functions {
            if let Meaning::Free(domain) = &mut function.meaning {
                self.domain(domain);
            }
        }
        program.requires.iter_mut().for_each(|(_, formula)| self.expr(formula));
        let bodies = program.procedures.iter_mut().map(|procedure| &mut procedure.body);
        bodies.chain([&mut program.setup, &mut program.body]).for_each(|block| self.block(block));
    }

    fn domain(&self, domain: &mut Domain) {
        if let Domain::Objects(tags) = domain
            && let [index @ ..0] = **tags
        {
            *domain = self.domains[!index as usize].clone();
        }
    }

    fn item(&self, item: &mut Item) {
        self.domain(&mut item.domain);
        self.expr(&mut item.value);
        for index in &mut item.indices {
            self.exprs([&mut index.from, &mut index.to]);
        }
    }

    fn block(&self, block: &mut Block) {
        block.retain_mut(|statement| deep(|| self.statement(&mut statement.kind)));
    }

    /// Says whether the statement stays.
    fn statement(&self, statement: &mut StmtKind) -> bool {
        match statement {
            StmtKind::Assign(_, value) | StmtKind::Assume(value) => self.expr(value),
            StmtKind::Store { keys, value, .. } => self.exprs(keys.iter_mut().chain([value])),
            StmtKind::New { attributes, .. } => self.exprs(attributes.iter_mut()),
            StmtKind::Emit { values, .. } => self.exprs(values),
            StmtKind::If(guard, then, otherwise) => {
                self.expr(guard);
                self.block(then);
                self.block(otherwise);
            }
            StmtKind::While(repeated) => {
                self.expr(&mut repeated.guard);
                self.block(&mut repeated.test);
                self.block(&mut repeated.body);
                self.exprs(repeated.hints.iter_mut().map(|hint| match &mut hint.kind {
                    HintKind::Holds(term) | HintKind::Agree(term) | HintKind::Deps(term, _) => term,
                }));
            }
            StmtKind::Labelled(_, body) => self.block(body),
            StmtKind::Try { body, handler } => {
                self.block(body);
                self.block(handler);
            }
            StmtKind::Call { procedure, arguments, .. } => {
                let Some(target) = self.targets[procedure.0 as usize] else { return false };
                *procedure = target;
                self.exprs(arguments);
            }
            StmtKind::Exit(_)
            | StmtKind::Raise
            | StmtKind::Halt
            | StmtKind::Note(_)
            | StmtKind::Unsupported(_) => {}
        }
        true
    }

    fn exprs<'e>(&self, all: impl IntoIterator<Item = &'e mut Expr>) {
        all.into_iter().for_each(|expr| self.expr(expr));
    }

    fn expr(&self, expr: &mut Expr) {
        match expr {
            Expr::Const(_) | Expr::Var(_) => {}
            Expr::Apply(_, parts) => deep(|| self.exprs(parts)),
            Expr::Call(function, parts) => {
                deep(|| self.exprs(parts.iter_mut()));
                if let (Some(definition), [object]) =
                    (self.functions.get(!function.0 as usize), &parts[..])
                {
                    *expr = instantiate(definition, object);
                }
            }
            Expr::Old(inner) => self.expr(inner),
            Expr::Update(updates, inner) => {
                self.exprs(updates.iter_mut().map(|update| &mut update.1).chain([&mut **inner]))
            }
            Expr::After(block, inner) => {
                self.block(block);
                self.expr(inner);
            }
            Expr::Quantified(quantified) => {
                let range = quantified.range.iter_mut().flat_map(|(from, to)| [from, to]);
                deep(|| self.exprs(range.chain([&mut quantified.body])));
            }
        }
    }
}

fn instantiate(definition: &Expr, object: &Expr) -> Expr {
    let all =
        |parts: &[Expr]| deep(|| parts.iter().map(|part| instantiate(part, object)).collect());
    match definition {
        Expr::Var(ARGUMENT) => object.clone(),
        Expr::Apply(op, parts) => Expr::Apply(*op, all(parts)),
        Expr::Call(function, parts) => Expr::Call(*function, all(parts)),
        _ => definition.clone(),
    }
}
