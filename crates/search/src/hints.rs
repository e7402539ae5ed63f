//! Checking written invariants for their own sake, to warn of those that cannot be shown.

use std::collections::BTreeMap;
use std::sync::Arc;

use hushflow_ir::{
    Block, Budget, Claim, Diagnostic, Expr, Flow, Goal, HintKind, Observer, Program, Span, StmtKind,
};
use hushflow_kernel::Judgement::{Agree, Holds};
use hushflow_kernel::{Execution, HintTerm, Oracle, Settings, execute};
use hushflow_logic::{Term, Value, deep};

use crate::Options;
use crate::invariants::{Flaw, Inference, Stage};
use crate::prove::Prover;

/// A warning for each invariant that fails: a formula anywhere, an agreement for every observer.
pub fn check(
    program: &Arc<Program>,
    goals: &[&Goal],
    options: &Options,
    budget: Budget<'_>,
) -> Vec<Diagnostic> {
    let (mut written, mut checkpoints) = (Vec::new(), Vec::new());
    let bodies = program.procedures.iter().map(|procedure| &procedure.body);
    bodies.chain([&program.body]).for_each(|block| collect(block, &mut written, &mut checkpoints));
    if written.is_empty() {
        return Vec::new();
    }
    // Each observer, with the place of the `deps` invariant that it is made for.
    let mut observers: Vec<(Arc<Observer>, Option<Span>)> = Vec::new();
    for goal in goals {
        if let Claim::Flow(flow) = &goal.claim
            && !observers.iter().any(|known| Arc::ptr_eq(&known.0, &flow.observer))
        {
            observers.push((flow.observer.clone(), None));
        }
    }
    if observers.is_empty() {
        observers.push((Arc::default(), None));
    }
    for (span, kind) in written {
        if let HintKind::Deps(_, on) = kind {
            let observer =
                Observer { visible: on.iter().copied().collect(), ..Observer::default() };
            observers.push((Arc::new(observer), Some(span)));
        }
    }
    let flow = |observer: &Arc<Observer>| Flow {
        observer: observer.clone(),
        outputs: Vec::new(),
        fields: Vec::new(),
    };
    let claims: Vec<Claim> =
        observers.iter().map(|observer| Claim::Flow(flow(&observer.0))).collect();
    let mut oracle = options.oracle();
    let settings = Settings { unroll_hinted: false, ..Settings::default() };
    let Ok(mut execution) = execute(program, &claims.iter().collect::<Vec<_>>(), settings, budget)
    else {
        return Vec::new();
    };
    let mut verdicts: BTreeMap<Span, Option<Flaw>> = BTreeMap::new();
    for (goal, (_, only)) in observers.iter().enumerate() {
        for (span, flaw) in flaws(&mut execution, goal, *only, &mut oracle, budget) {
            verdicts.entry(span).and_modify(|known| *known = known.and(flaw)).or_insert(flaw);
        }
    }
    let solver = oracle.is_available();
    let warning = |(span, flaw): (Span, Option<Flaw>)| {
        let why = match flaw? {
            _ if checkpoints.contains(&span) => {
                let message = "this hint cannot be shown where it stands, so it is left out";
                return Some(Diagnostic::at(span, message));
            }
            Flaw::OnEntry => "fails on entry to the loop",
            Flaw::NotPreserved => "is not preserved by the loop's body",
            Flaw::OutOfStep => "is not preserved: two runs may leave the loop in different rounds",
            Flaw::Undecided if solver => "could not be shown with the effort given",
            Flaw::Undecided => "cannot be shown without a solver",
        };
        Some(Diagnostic::at(span, format!("this invariant {why}, so it is left out")))
    };
    verdicts.into_iter().filter_map(warning).collect()
}

/// The hints of a loop that never runs are `checkpoints`: they speak of one place in the code.
fn collect<'p>(
    block: &'p Block,
    found: &mut Vec<(Span, &'p HintKind)>,
    checkpoints: &mut Vec<Span>,
) {
    for statement in block {
        let inner: [&Block; 2] = match &statement.kind {
            StmtKind::While(code) => {
                found.extend(code.hints.iter().map(|hint| (hint.span, &hint.kind)));
                if matches!(code.guard, Expr::Const(Value::Bool(false))) {
                    checkpoints.extend(code.hints.iter().map(|hint| hint.span));
                }
                [&code.test, &code.body]
            }
            StmtKind::If(_, a, b) | StmtKind::Try { body: a, handler: b } => [a, b],
            StmtKind::Labelled(_, body) => [body, const { &Vec::new() }],
            _ => continue,
        };
        inner.into_iter().for_each(|block| deep(|| collect(block, found, checkpoints)));
    }
}

/// The written invariants that concern one observer, each with its flaw if it has one.
fn flaws(
    execution: &mut Execution,
    goal: usize,
    only: Option<Span>,
    oracle: &mut Oracle,
    budget: Budget<'_>,
) -> BTreeMap<Span, Option<Flaw>> {
    let mut wanted = Vec::new();
    let mut roots = Vec::new();
    for (id, the_loop) in execution.loops().iter().enumerate().filter(|entry| entry.1.kept) {
        for (span, hint) in &the_loop.hints {
            match (hint, only) {
                (&HintTerm::Holds(formula), None) => {
                    let conjuncts = execution.terms.conjuncts([formula]).into_iter();
                    wanted.extend(conjuncts.map(|conjunct| (*span, id, Holds(conjunct))));
                }
                (&HintTerm::Agree(term), None) => wanted.push((*span, id, Agree(term))),
                (&HintTerm::Deps(term, _), Some(only)) if only == *span => {
                    wanted.push((*span, id, Agree(term)))
                }
                _ => continue,
            }
            roots.push(the_loop.slots[0].symbol);
        }
    }
    roots.extend(wanted.iter().map(|wanted| wanted.2.term()));
    let mut prover = Prover::new(execution, goal, oracle, budget);
    let mut inference = Inference::for_terms(&mut prover, &roots, true);
    let shown = |prover: &mut Prover, inference: &Inference, id, claim| match claim {
        _ if inference.shown.contains(&(id, claim)) => true,
        Holds(formula) => formula == Term::TRUE,
        Agree(term) => prover.is_clean(term),
    };
    for stage in [Stage::Written, Stage::Facts, Stage::Written, Stage::Agreements] {
        let open = wanted.iter().filter(|w| !shown(&mut prover, &inference, w.1, w.2));
        let open: Vec<bool> = open.map(|w| matches!(w.2, Agree(_))).collect();
        if open.contains(&(stage == Stage::Agreements)) || stage == Stage::Facts && !open.is_empty()
        {
            inference.run(&mut prover, stage, budget);
        }
    }
    let mut flaws = BTreeMap::new();
    for (span, id, claim) in wanted {
        let dropped =
            inference.dropped.iter().rfind(|dropped| (dropped.0, dropped.1) == (id, claim));
        let unexplained = if claim == Holds(Term::FALSE) { Flaw::OnEntry } else { Flaw::Undecided };
        let flaw = (!shown(&mut prover, &inference, id, claim))
            .then(|| dropped.map_or(unexplained, |d| d.2));
        flaws
            .entry(span)
            .and_modify(|known: &mut Option<Flaw>| *known = known.or(flaw))
            .or_insert(flaw);
    }
    flaws
}
