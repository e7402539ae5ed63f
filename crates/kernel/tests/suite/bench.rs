//! An executed `.hf` program, and a derivation about it that a test writes step by step.

use std::time::{Duration, Instant};

use hushflow_ir::{Budget, Meter, Sources};
use hushflow_kernel::Judgement::{Agree, Holds};
use hushflow_kernel::{
    Comparison, Derivation, Execution, Judgement, Oracle, Proof, Rejection, Role, Rule, Sequent,
    Settings, Step, StepId, check, execute,
};
use hushflow_logic::{Head, Op, Scalar, Term};
use hushflow_smt::{Solver, SolverCommand};

#[derive(Clone)]
pub struct Bench {
    pub execution: Execution,
    pub steps: Vec<Step>,
}

pub fn patiently() -> Budget<'static> {
    Box::leak(Box::new(Meter::new(Instant::now() + Duration::from_secs(600)))).unlimited()
}

pub fn oracle(solver: Option<&str>) -> Oracle {
    let command = SolverCommand::locate(solver).expect("the tests need a solver; see the README");
    Oracle::new(Solver::new(Some(command)))
}

impl Bench {
    /// About the program's first obligation.
    pub fn new(text: &str) -> Bench {
        Bench::with(text, Settings::default())
    }

    pub fn with(text: &str, settings: Settings) -> Bench {
        let mut sources = Sources::default();
        let file = sources.add("test.hf", text);
        let unit = hushflow_lang::lower(&sources, file).unwrap();
        let goal = &unit.obligations[0].goals[0];
        let execution = execute(&goal.program, &[&goal.claim], settings, patiently()).unwrap();
        Bench { execution, steps: Vec::new() }
    }

    pub fn input(&self, name: &str) -> Term {
        let named = |&term: &Term| match self.execution.role(term) {
            Some(Role::Input(input)) => self.execution.program().variable(input).name == name,
            _ => false,
        };
        (0..self.execution.terms.count() as u32).map(Term).find(named).unwrap()
    }

    /// The loops that were kept, inner ones first.
    pub fn loops(&self) -> Vec<usize> {
        let loops = self.execution.loops().iter().enumerate();
        loops.filter(|entry| entry.1.kept).map(|entry| entry.0).collect()
    }

    pub fn carried(&self, id: usize, name: &str) -> Term {
        let named = |variable| self.execution.program().variable(variable).name == name;
        let mut slots = self.execution.loops()[id].slots.iter();
        slots.find(|slot| slot.variable.is_some_and(named)).unwrap().symbol
    }

    pub fn int(&mut self, number: i64) -> Term {
        self.execution.terms.number(Scalar::Int, number)
    }

    pub fn apply(&mut self, op: Op, arguments: &[Term]) -> Term {
        self.execution.terms.apply(op, arguments)
    }

    pub fn positive(&mut self, term: Term) -> Term {
        let zero = self.int(0);
        self.apply(Op::Lt, &[zero, term])
    }

    pub fn step(
        &mut self,
        rule: Rule,
        premises: &[StepId],
        given: Term,
        claim: Judgement,
    ) -> StepId {
        self.steps.push(Step {
            rule,
            premises: premises.into(),
            conclusion: Sequent { given, claim },
        });
        self.steps.len() as StepId - 1
    }

    pub fn holds(&mut self, given: Term, formula: Term) -> StepId {
        self.step(Rule::Cases, &[], given, Holds(formula))
    }

    /// By congruence down to the leaves, which are taken as visible unless a step has them.
    pub fn agrees(&mut self, term: Term) -> StepId {
        let wanted = Sequent { given: Term::TRUE, claim: Agree(term) };
        if let Some(known) = self.steps.iter().position(|step| step.conclusion == wanted) {
            return known as StepId;
        }
        let arguments = self.execution.terms.arguments(term).to_vec().into_iter();
        let premises: Vec<StepId> = arguments.map(|argument| self.agrees(argument)).collect();
        let leaf = premises.is_empty() && self.execution.terms.head(term) != Head::Tuple;
        let rule = if leaf { Rule::Visible } else { Rule::Congruence };
        self.step(rule, &premises, Term::TRUE, Agree(term))
    }

    pub fn check(&self, comparison: Comparison, roots: [StepId; 3]) -> Result<Proof, Rejection> {
        let derivation = Derivation { comparison, steps: self.steps.clone(), roots };
        check(&mut self.execution.clone(), 0, derivation, &mut oracle(None), patiently())
    }

    /// Steps are checked before the goal is, so only the missing roots are at fault.
    #[track_caller]
    pub fn accepted(&self) {
        let outcome = self.check(Comparison::ByBirth, [StepId::MAX; 3]).err();
        assert_eq!(outcome, Some(Rejection::Goal("the steps do not end in the goal")));
    }

    /// Adds steps to a copy, and expects the kernel to reject one for this reason.
    #[track_caller]
    pub fn rejects(&self, reason: &str, add: impl FnOnce(&mut Bench) -> StepId) {
        let mut copy = self.clone();
        let step = add(&mut copy) as usize;
        match copy.check(Comparison::ByBirth, [StepId::MAX; 3]).err() {
            Some(Rejection::Step(index, why)) if index == step && why.contains(reason) => {}
            other => assert_eq!(format!("{other:?}"), format!("step {step}: {reason}")),
        }
    }
}
