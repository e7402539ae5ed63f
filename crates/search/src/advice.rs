//! Help with a policy: the release that would permit a leak, and releases that no proof needs.

use std::collections::BTreeSet;
use std::sync::Arc;

use hushflow_ir::{
    Budget, Claim, Diagnostic, Domain, Expr, Flow, FunctionId, Goal, Item, Obligation, Observer,
    Release, Span, Suggestion,
};
use hushflow_kernel::{Comparison, Execution, Oracle, Proof, Role, Rule, Settings, execute};
use hushflow_logic::{Head, Op, Sort, Term};

use crate::ladder::{Aim, Answer, Ladder};
use crate::prove::Taint;
use crate::{Options, show};

/// A suggestion has at most this many terms, of at most this many characters.
const MAX_TERMS: usize = 4;
const MAX_LENGTH: usize = 72;
/// No release is looked for in a program with more terms.
pub const MAX_NODES: usize = 20_000;

/// For each goal of a proved obligation, the declassification pairs that its proof mentions.
#[derive(Clone, Default)]
pub struct Usage(Vec<BTreeSet<usize>>);

impl Usage {
    pub fn of(proofs: &[Proof]) -> Usage {
        Usage(proofs.iter().map(pairs_used).collect())
    }
}

pub fn pairs_used(proof: &Proof) -> BTreeSet<usize> {
    let rules = proof.derivation().steps.iter().map(|step| &step.rule);
    rules.filter_map(|r| if let Rule::Declassify(pair) = r { Some(*pair) } else { None }).collect()
}

/// Whether the kernel proves the goal for an observer who is changed in this way.
pub fn holds_with(
    goal: &Goal,
    change: impl FnOnce(&mut Observer),
    oracle: &mut Oracle,
    budget: Budget<'_>,
) -> Option<Proof> {
    let Claim::Flow(flow) = &goal.claim else { return None };
    let mut observer = Observer::clone(&flow.observer);
    change(&mut observer);
    let claim = Claim::Flow(Flow { observer: Arc::new(observer), ..flow.clone() });
    let ladder = Ladder { log: false, aim: Aim::Proof, budget, sources: None };
    match ladder.climb(&Goal { program: goal.program.clone(), claim }, oracle) {
        Answer::Proved(_, proof) => Some(proof),
        Answer::Refuted(_) | Answer::Unknown(_) => None,
    }
}

/// The least release found under which a leaking goal is proved.
pub fn release_for(goal: &Goal, oracle: &mut Oracle, budget: Budget<'_>) -> Option<Suggestion> {
    let Claim::Flow(flow) = &goal.claim else { return None };
    let mut execution = execute(&goal.program, &[&goal.claim], Settings::default(), budget).ok()?;
    execution.unsupported().is_none().then_some(())?;
    let mut terms = culprits(&mut execution)?;
    let mut permits = |terms: &[Term]| {
        let release = |&term| {
            let value = expression(&execution, term)?;
            let item = Item {
                name: String::new(),
                span: Span::default(),
                indices: Vec::new(),
                value,
                domain: Domain::Plain,
            };
            Some(Release { when: Expr::TRUE, item, declassifies: true })
        };
        let releases: Vec<Release> = terms.iter().map(release).collect::<Option<_>>()?;
        holds_with(goal, |observer| observer.releases.extend(releases), oracle, budget)
    };
    permits(&terms)?;
    for index in (0..terms.len()).rev().filter(|_| !budget.is_spent()) {
        let fewer = [&terms[..index], &terms[index + 1..]].concat();
        if !fewer.is_empty() && permits(&fewer).is_some() {
            terms = fewer;
        }
    }
    Some(Suggestion {
        whole_secret: terms.iter().any(|&term| execution.input_read(term).is_some()),
        terms: terms.iter().map(|&term| show::term(&execution, term, MAX_LENGTH)).collect(),
        level: flow.observer.level.clone(),
    })
}

/// The largest short terms over the inputs through which all secrets reach the outputs. A larger
/// term is a function of the smaller ones, so it gives away no more than they do.
fn culprits(execution: &mut Execution) -> Option<Vec<Term>> {
    let duties = execution
        .duties(0, Comparison::ByPath(2))
        .or_else(|| execution.duties(0, Comparison::ByBirth))?;
    let (execution, mut taint) = (&*execution, Taint::new(execution, 0));
    let mut pending = vec![duties.trace.claim.term(), duties.outputs.claim.term()];
    let (mut seen, mut found) = (BTreeSet::new(), Vec::new());
    while let Some(term) = pending.pop() {
        if taint.is_clean(execution, term) || !seen.insert(term) {
            continue;
        }
        let feeders = execution.feeders(term);
        let secret: Vec<Term> =
            feeders.iter().copied().filter(|&f| !taint.is_clean(execution, f)).collect();
        // Releasing `x + 1`, `!x` or `x ? 1 : 2` would only obscure `x`.
        let obscures = match execution.terms.head(term) {
            Head::Op(Op::Not) => execution.terms.head(feeders[0]) != Head::Op(Op::Lt),
            Head::Op(Op::Add | Op::BitXor | Op::Concat | Op::Convert { signed: false, .. }) => {
                secret.len() == 1
            }
            Head::Op(Op::Mul) => {
                execution.terms.sort(term) == Sort::INT
                    && execution.terms.value(feeders[0]).is_some()
            }
            Head::Op(Op::Ite) => secret == feeders[..1],
            _ => false,
        };
        let scalar = execution.terms.sort(term).entry().is_none();
        let sayable = scalar && show::is_sayable(execution, term, MAX_LENGTH);
        match (sayable && !obscures, secret.is_empty()) {
            (true, _) => found.push(term),
            (false, false) => pending.extend(secret),
            (false, true) => return None,
        }
        (found.len() <= MAX_TERMS).then_some(())?;
    }
    found.sort_unstable();
    Some(found).filter(|found| !found.is_empty())
}

/// A term over the inputs as an expression to be read at the start.
fn expression(execution: &Execution, term: Term) -> Option<Expr> {
    let terms = &execution.terms;
    let arguments = terms.arguments(term).iter().map(|&argument| expression(execution, argument));
    let mut arguments: Vec<Expr> = arguments.collect::<Option<_>>()?;
    match (terms.head(term), execution.role(term)) {
        (_, Some(Role::Input(input))) => Some(input.into()),
        (Head::Const(_), _) => terms.value(term).cloned().map(Expr::Const),
        (Head::Op(op), _) => Some(Expr::Apply(op, arguments)),
        (Head::Function(index), _) => Some(Expr::Call(FunctionId(index), arguments)),
        (Head::Seal, _) => arguments.pop(),
        _ => None,
    }
}

/// The releases without which every goal that has them is still proved, each with an obligation
/// to report it under. Of two that can stand in for each other, only one is named.
pub fn unneeded(
    obligations: &[Obligation],
    usages: &[Usage],
    options: &Options,
    budget: Budget<'_>,
) -> Vec<(usize, Diagnostic)> {
    let mut goals = Vec::new();
    for (index, (obligation, usage)) in obligations.iter().zip(usages).enumerate() {
        for (position, goal) in obligation.goals.iter().enumerate() {
            if let Claim::Flow(flow) = &goal.claim {
                goals.push((index, goal, &flow.observer.releases, usage.0.get(position)));
            }
        }
    }
    let written = goals.iter().flat_map(|goal| goal.2).filter(|release| release.declassifies);
    let written: BTreeSet<Span> = written.map(|release| release.item.span).collect();
    let mut oracle = options.oracle();
    let (mut unneeded, mut warnings) = (Vec::new(), Vec::new());
    for span in written.into_iter().rev() {
        unneeded.push(span);
        let gone =
            |release: &Release| release.declassifies && unneeded.contains(&release.item.span);
        let users: Vec<_> =
            goals.iter().filter(|goal| goal.2.iter().any(|r| r.item.span == span)).collect();
        let spare = users.iter().all(|user| user.3.is_some())
            && users.iter().all(|&&(_, goal, releases, used)| {
                used.is_some_and(|used| used.iter().all(|&pair| !gone(&releases[pair])))
                    || holds_with(
                        goal,
                        |observer| observer.releases.retain(|r| !gone(r)),
                        &mut oracle,
                        budget,
                    )
                    .is_some()
            });
        match users.first().filter(|_| spare) {
            Some(user) => warnings.push((
                user.0,
                Diagnostic::at(span, "no proof needs this release")
                    .with_help("remove it, to make the policy stricter"),
            )),
            None => drop(unneeded.pop()),
        }
    }
    warnings.reverse();
    warnings
}
