//! A proof as the sequent tree that a reader of the paper expects.

use hushflow_ir::{ProofLine, Span};
use hushflow_kernel::{Execution, Judgement, Proof, Rule, Sequent, Step, StepId};
use hushflow_logic::Term;

/// Longer terms, and longer trees, are cut off.
const ROOM: usize = 200;
const MAX_LINES: usize = 50_000;

pub fn tree(execution: &Execution, proof: &Proof, place: Span) -> Vec<ProofLine> {
    let (derivation, goal) = (proof.derivation(), execution.goal(0));
    let show = |term| super::term(execution, term, ROOM);
    let level = goal.flow.as_ref().map_or("", |flow| &flow.observer.level);
    let claim = match &goal.flow {
        Some(_) => format!("INIT, DEPS ⟹ [p] deps(outputs) ⊆ LVL({level})"),
        None => "⟹ [p] φ".to_owned(),
    };
    let line = |depth, rule: &str, sequent, span| ProofLine {
        depth,
        rule: rule.to_owned(),
        sequent,
        span,
    };
    let mut lines = vec![line(0, "goal", claim, Some(place))];
    for executed in execution.record().log.iter().take(MAX_LINES / 2) {
        let update = executed.update.iter().take(8).map(|&(variable, value)| {
            format!("{} := {}", super::input(execution.program(), variable), show(value))
        });
        let more = if executed.update.len() > 8 { " ‖ …" } else { "" };
        let update = update.collect::<Vec<_>>().join(" ‖ ");
        lines.push(line(
            1,
            executed.rule,
            format!("⟹ {{{update}{more}}} […]"),
            Some(executed.span),
        ));
    }
    let steps = &derivation.steps;
    let idle = |&root: &StepId| {
        [Term::TRUE, Term::SILENCE].contains(&steps[root as usize].conclusion.claim.term())
    };
    let roots = derivation.roots.into_iter().filter(|root| !idle(root));
    let mut pending: Vec<(StepId, usize)> = roots.rev().map(|root| (root, 1)).collect();
    let mut shown = vec![false; steps.len()];
    while let Some((id, depth)) = pending.pop() {
        if lines.len() >= MAX_LINES {
            lines.push(line(1, "…", "the rest of the proof is not shown".to_owned(), None));
            break;
        }
        let step = &steps[id as usize];
        let (mut text, span) = (sequent(execution, step.conclusion), origin(execution, step));
        if !std::mem::replace(&mut shown[id as usize], true) {
            // That a constant agrees, or that `true` holds, is not worth a line.
            let worth = |&&premise: &&StepId| {
                execution.terms.value(steps[premise as usize].conclusion.claim.term()).is_none()
                    || step.rule != Rule::Congruence
                        && step.rule != Rule::Cases
                        && steps[premise as usize].rule != Rule::Cases
            };
            pending.extend(
                step.premises.iter().filter(worth).rev().map(|&premise| (premise, depth + 1)),
            );
        } else if matches!(step.rule, Rule::Loop { .. }) {
            text.push_str("  (the invariant)");
        } else if !step.premises.is_empty() {
            text.push_str("  (as above)");
        }
        lines.push(line(depth, name(&step.rule), text, span));
    }
    lines
}

fn sequent(execution: &Execution, sequent: Sequent) -> String {
    let show = |term| super::term(execution, term, ROOM);
    let given = if sequent.given == Term::TRUE { String::new() } else { show(sequent.given) + " " };
    match sequent.claim {
        Judgement::Holds(formula) => format!("{given}⟹ {}", show(formula)),
        Judgement::Agree(term) if execution.terms.head(term) == hushflow_logic::Head::Tuple => {
            format!("{given}⟹ agree{}", show(term))
        }
        Judgement::Agree(term) => format!("{given}⟹ agree({})", show(term)),
    }
}

fn origin(execution: &Execution, step: &Step) -> Option<Span> {
    let (term, program) = (step.conclusion.claim.term(), execution.program());
    match (&step.rule, execution.input_read(term)) {
        (Rule::Loop { id, .. }, _) => Some(execution.loops()[*id].span),
        (Rule::Declassify(pair), _) => {
            Some(execution.goal(0).flow.as_ref()?.observer.releases.get(*pair)?.item.span)
        }
        (Rule::Requires, _) => program.requires.first().map(|clause| clause.0),
        (Rule::Visible, Some((input, _))) => Some(program.variable(input).span),
        _ => execution.record().origin(term),
    }
}

fn name(rule: &Rule) -> &'static str {
    match rule {
        Rule::Visible => "visible",
        Rule::Congruence => "congruence",
        Rule::Class => "class",
        Rule::Declassify(_) => "declassify",
        Rule::IfElseSplit => "ifElseSplit^dep",
        Rule::Weaken => "weaken",
        Rule::Requires => "requires",
        Rule::Cases => "cases",
        Rule::Unfold(_) => "unfold",
        Rule::Narrow(..) => "narrow",
        Rule::Determined(_) => "determined",
        Rule::Loop { .. } => "loopInvariant",
        Rule::EqualLoops(_) => "equalLoops",
    }
}
