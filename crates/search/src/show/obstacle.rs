//! Why a goal is `unknown`: the loop or term that blocked the proof, and what would help.

use hushflow_ir::{Diagnostic, FlowStep};
use hushflow_kernel::{Judgement, Role, Sequent};
use hushflow_logic::{Head, Term};
use rustc_hash::FxHashMap;

use crate::prove::{Prover, is_unknown};

const ROOM: usize = 80;
const MAX_STEPS: usize = 12;

pub fn obstacle(prover: &mut Prover, open: Option<Sequent>) -> (Diagnostic, Vec<FlowStep>) {
    let Some(open) = open else {
        return (Diagnostic::general("the outputs hold too many objects to compare"), Vec::new());
    };
    let (solver, spent) = (prover.has_solver(), prover.is_spent() || prover.is_starved);
    let way = way(prover, open.claim.term());
    let (execution, program) = (&*prover.execution, prover.execution.program());
    let show = |term| super::term(execution, term, ROOM);
    let origin = |term: &Term| execution.record().origin(*term);
    let secret = way.first().map_or("a secret".to_owned(), |&secret| format!("`{}`", show(secret)));
    let flow = matches!(open.claim, Judgement::Agree(_));
    let function = |term: Term| match execution.terms.head(term) {
        Head::Function(index) => Some(program.functions.get(index as usize)),
        _ => None,
    };
    let (span, mut message, mut help) = if let Some(&call) =
        way.iter().find(|&&term| is_unknown(execution, term))
    {
        let message =
            format!("{secret} may flow through code that has no model, in `{}`", show(call));
        (
            way.iter().skip_while(|&&term| term != call).find_map(origin),
            message,
            "pass a stub for the library class as one more path",
        )
    } else if let Some((id, slot)) = way.iter().rev().find_map(|&term| execution.slot(term)) {
        let name = slot
            .variable
            .map_or("the exit".to_owned(), |v| format!("`{}`", super::input(program, v)));
        let message = match flow {
            true => format!(
                "no invariant was found that keeps {secret} from reaching {name} in this loop"
            ),
            false => format!("no invariant was found that says enough of {name} in this loop"),
        };
        (Some(execution.loops()[id].span), message, "write an invariant for the loop")
    } else if let Some(&call) =
        way.iter().find(|&&term| function(term).is_some_and(|own| own.is_none()))
    {
        let message = format!(
            "{secret} feeds `{}`, a call that is known only by what it depends on",
            show(call)
        );
        (origin(&call), message, "keep the secret out of the call, or release what it computes")
    } else {
        let term =
            way.iter().rev().copied().find(|&term| execution.terms.head(term) != Head::Tuple);
        let term = term.unwrap_or(open.claim.term());
        let message = match flow {
            true => format!("`{}` could not be shown to be independent of {secret}", show(term)),
            false => format!("`{}` could not be shown", show(open.claim.term())),
        };
        (
            way.iter().rev().find_map(origin),
            message,
            if flow {
                "simplify the term, or release it with a declassification"
            } else {
                "split the claim, or bound its quantifiers"
            },
        )
    };
    let mut required = execution.terms.subterms([execution.requires()], |_| true).into_iter();
    let undecided = required.find(|&term| is_unknown(execution, term)).and_then(function).flatten();
    if let Some(undecided) = undecided {
        message += &format!("; no run is known to meet the precondition ({})", undecided.name);
        help = "leave that part of the precondition out, or say it in another way";
    } else if prover.has_binder(execution.requires()) && prover.trouble.is_none() {
        message.push_str("; a witness would have to be checked against a quantified `requires`");
    }
    if let Some(trouble) = &prover.trouble {
        message = format!("{message}; {trouble}");
    }
    let help = match (solver, spent) {
        (false, _) => "there is no solver; installing Z3 may help".to_owned(),
        (true, true) => format!("raise `--effort`, or {help}"),
        (true, false) => help.to_owned(),
    };
    let mut path: Vec<FlowStep> = Vec::new();
    for term in way.iter().filter(|_| flow) {
        let span = execution
            .slot(*term)
            .map(|(id, _)| execution.loops()[id].span)
            .or_else(|| origin(term));
        if let Some(span) = span.filter(|&span| path.last().is_none_or(|last| last.span != span)) {
            path.push(FlowStep { span, message: format!("this may depend on {secret}") });
        }
    }
    if path.len() > MAX_STEPS {
        path.drain(MAX_STEPS / 2..path.len() - MAX_STEPS / 2);
    }
    (Diagnostic { span, message, help: Some(help) }, path)
}

/// A shortest way through tainted terms, from a secret input to the root.
fn way(prover: &mut Prover, root: Term) -> Vec<Term> {
    let mut user = FxHashMap::default();
    let mut queue = std::collections::VecDeque::from([root]);
    while let Some(term) = queue.pop_front() {
        if matches!(prover.execution.role(term), Some(Role::Input(_))) {
            return std::iter::successors(Some(term), |term| user.get(term).copied()).collect();
        }
        for feeder in prover.execution.feeders(term) {
            if feeder != root && !prover.is_clean(feeder) && !user.contains_key(&feeder) {
                user.insert(feeder, term);
                queue.push_back(feeder);
            }
        }
    }
    let mut parts = prover.execution.terms.subterms([root], |_| true);
    parts.retain(|&part| part == root || prover.execution.slot(part).is_some());
    parts
}
