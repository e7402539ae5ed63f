//! Replaces the placeholders of a program, and shortens the calls that turn out to need less.

use hushflow_ir::{
    Block, Domain, Expr, FunctionId, HintKind, Item, Meaning, Procedure, ProcedureId, Program,
    Start, StmtKind, VarId,
};
use hushflow_logic::{Sort, deep};
use rustc_hash::FxHashMap;

use crate::procedures::Job;
use crate::{Emitter, Inventory};

/// What the placeholders stand for.
pub(super) struct Patch {
    /// The answer to each test, as a term over `argument`.
    answers: FxHashMap<FunctionId, Expr>,
    argument: VarId,
    domains: Vec<Domain>,
    /// The same for the domains of scripted answers.
    scripted: Vec<Domain>,
    /// For each procedure, the one that a call of it comes to; `None` if it does nothing.
    targets: Vec<Option<ProcedureId>>,
}

/// A plan that comes to nothing is not called, and a virtual call with one target is direct.
fn target(id: ProcedureId, procedure: &Procedure, job: &Job) -> Option<ProcedureId> {
    match (job, procedure.body.as_slice()) {
        (Job::Dispatch(_), [only]) => match only.kind {
            StmtKind::Call { procedure: callee, result, .. } if result == procedure.result => {
                Some(callee)
            }
            _ => Some(id),
        },
        (
            Job::Method(_)
            | Job::Lambda(_)
            | Job::Initialisers(..)
            | Job::Dispatch(_)
            | Job::Reserved(_),
            _,
        ) => Some(id),
        (_, []) if procedure.result.is_none() => None,
        _ => Some(id),
    }
}

impl Patch {
    pub fn new(out: &mut Emitter, inventory: &Inventory, jobs: &[Job]) -> Patch {
        let argument = out.declare("$tested", Sort::OBJECT, Start::Zero, Domain::Plain);
        let answers = inventory.answers(out, &argument.into());
        let procedures = (0..).map(ProcedureId).zip(&out.program.procedures).zip(jobs);
        let targets = procedures.map(|((id, procedure), job)| target(id, procedure, job)).collect();
        let (domains, scripted) = inventory.settled_domains();
        Patch { answers, argument, domains, scripted, targets }
    }

    pub fn is_called(&self, procedure: ProcedureId) -> bool {
        self.targets[procedure.0 as usize].is_some()
    }

    pub fn drop_calls(&mut self, procedure: ProcedureId) {
        self.targets[procedure.0 as usize] = None;
    }

    pub(crate) fn program(&self, program: &mut Program) {
        program.variables.iter_mut().for_each(|variable| self.domain(&mut variable.domain));
        for function in &mut program.functions {
            match &mut function.meaning {
                Meaning::Free(domain) => self.domain(domain),
                &mut Meaning::Scripted(Domain::Unsettled(index)) => {
                    function.meaning = Meaning::Scripted(self.scripted[index].clone());
                }
                _ => {}
            }
        }
        program.requires.iter_mut().for_each(|(_, formula)| self.expr(formula));
        let bodies = program.procedures.iter_mut().map(|procedure| &mut procedure.body);
        bodies.chain([&mut program.setup, &mut program.body]).for_each(|block| self.block(block));
    }

    fn domain(&self, domain: &mut Domain) {
        if let Domain::Unsettled(index) = *domain {
            *domain = self.domains[index].clone();
        }
    }

    pub(crate) fn item(&self, item: &mut Item) {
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

    pub(crate) fn expr(&self, expr: &mut Expr) {
        match expr {
            Expr::Const(_) | Expr::Var(_) => {}
            Expr::Apply(_, parts) => deep(|| self.exprs(parts)),
            Expr::Call(function, parts) => {
                deep(|| self.exprs(parts.iter_mut()));
                if let (Some(definition), [object]) = (self.answers.get(function), &parts[..]) {
                    *expr = self.instantiate(definition, object);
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

    fn instantiate(&self, answer: &Expr, object: &Expr) -> Expr {
        let all =
            |parts: &[Expr]| deep(|| parts.iter().map(|it| self.instantiate(it, object)).collect());
        match answer {
            Expr::Var(variable) if *variable == self.argument => object.clone(),
            Expr::Apply(op, parts) => Expr::Apply(*op, all(parts)),
            Expr::Call(function, parts) => Expr::Call(*function, all(parts)),
            _ => answer.clone(),
        }
    }
}
