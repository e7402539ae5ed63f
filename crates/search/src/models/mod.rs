//! Witnesses from the solver: asks for runs against a goal, and reads its model as inputs.

mod reader;

use hushflow_ir::{Budget, FunctionId, Goal, Inputs, Location, Meaning};
use hushflow_kernel::Judgement::{Agree, Holds};
use hushflow_kernel::{
    Comparison, Execution, Focus, Oracle, Query, Sequent, Settings, Spelling, execute,
};
use hushflow_logic::{Binder, Head, Sort, Term, Terms};
use hushflow_smt::Answer;

use crate::prove::spelling;
use crate::witness::{self, Counterexample};
use reader::Reader;
pub use reader::number;

/// No question is asked of more terms than this.
const MAX_TERMS: usize = 100_000;
/// With quantifiers, a question takes at least this many steps for each of its terms.
const QUANTIFIED_STEPS: u64 = 400;
/// The solver is first asked for arrays and texts no longer than this.
const SHORT: i64 = 4;

/// What the solver says of some of a goal's runs.
pub enum Found {
    Runs(Box<Counterexample>),
    /// It has runs against the goal that need what the interpreter cannot compute, or computes
    /// otherwise.
    Unreal,
    /// A question got no answer, as a larger one would not.
    TooHard,
    Nothing,
}

impl Found {
    fn or(self, other: Found) -> Found {
        if let Found::Nothing = self { other } else { self }
    }

    pub fn runs(self) -> Option<Counterexample> {
        if let Found::Runs(runs) = self { Some(*runs) } else { None }
    }
}

/// Looks among the runs with at most `bound` rounds of each loop, and says whether a higher bound
/// may help. It cannot if there is no solver or no budget, or the terms are too many.
pub fn within_bound(
    goal: &Goal,
    bound: u32,
    is_last: bool,
    oracle: &mut Oracle,
    budget: Budget<'_>,
) -> (Found, bool) {
    let settings = Settings { bound: Some(bound), ..Settings::default() };
    let run = || execute(&goal.program, &[&goal.claim], settings, budget.share(0.5)).ok();
    let execution = (oracle.is_available() && !budget.is_spent()).then(run).flatten();
    let Some(mut execution) = execution.filter(|it| it.terms.count() < MAX_TERMS) else {
        return (Found::Nothing, false);
    };
    let found = of_execution(goal, &mut execution, is_last, oracle, budget.share(0.7));
    (found, execution.cut_off() != Term::FALSE)
}

/// Tries each bound in turn. More rounds seldom make unreal runs real, so the second such ends it.
/// The error says whether a higher bound may help.
pub fn within_bounds(
    goal: &Goal,
    bounds: &[u32],
    oracle: &mut Oracle,
    budget: Budget<'_>,
) -> Result<Counterexample, bool> {
    let mut is_unreal = false;
    for &bound in bounds {
        match within_bound(goal, bound, true, oracle, budget) {
            (Found::Runs(runs), _) => return Ok(*runs),
            (Found::Unreal, true) if !is_unreal => is_unreal = true,
            (Found::Nothing, true) => {}
            _ => return Err(false),
        }
    }
    Err(true)
}

/// Where the execution has symbols for loops, the solver's runs may not be real ones. Only the
/// last search for them is worth a model of the quantifiers.
pub fn of_execution(
    goal: &Goal,
    execution: &mut Execution,
    is_last: bool,
    oracle: &mut Oracle,
    budget: Budget<'_>,
) -> Found {
    let is_possible = oracle.is_available() && execution.terms.count() < MAX_TERMS;
    let Some(Questions { premises, sequents }) =
        is_possible.then(|| Questions::of(execution)).flatten()
    else {
        return Found::Nothing;
    };
    let terms = &execution.terms;
    let roots = premises.iter().chain(&sequents).flat_map(|s| [s.given, s.claim.term()]);
    let parts = terms.subterms(roots, |_| true);
    let has = |test: fn(Head) -> bool| parts.iter().any(|&part| test(terms.head(part)));
    let cuts_texts = has(|head| matches!(head, Head::Op(op) if op.is_on_units()));
    // Whether a question tells the solver all that the prover could of sums and code units.
    let has_sum = parts.iter().any(|&part| is_arithmetic_sum(terms, part));
    let has_variable = has(|head| matches!(head, Head::Bound(..)));
    let is_whole = |way| !has_sum && (!cuts_texts || way == Try::Strings && !has_variable);
    if has_variable && parts.len() as u64 * QUANTIFIED_STEPS > budget.left() {
        return Found::TooHard;
    }
    let (usual, ends) = (spelling(terms, &parts), execution.goal(0).ends);
    let reads = reads(execution, parts);
    let sized = reads.iter().any(|&read| execution.terms.sort(read) == Sort::OBJECT)
        && !goal.program.classes.is_empty();
    let tries = [(sized, Try::Short), (true, Try::Any), (cuts_texts, Try::Strings)];
    let mut found = Found::Nothing;
    for sequent in sequents {
        let mut ways: Vec<Try> = tries.iter().rev().filter(|it| it.0).map(|it| it.1).collect();
        while let Some(way) = ways.pop().filter(|_| !budget.is_spent()) {
            let (spelling, part) =
                if way == Try::Strings { (Spelling::Strings, 0.3) } else { (usual, 0.6) };
            let (focus, share) = (Focus { spelling, ..Focus::default() }, budget.share(part));
            let mut query = Query::refuting(execution, 0, &premises, sequent, &focus);
            let runs = if matches!(sequent.claim, Agree(_)) { 2 } else { 1 };
            match solve(execution, &mut query, &reads, runs, way, oracle, share) {
                Some((answer, runs)) => match witness::confirm(goal, &runs, budget) {
                    Some(runs) => return Found::Runs(Box::new(runs)),
                    None if answer == Answer::Unrefuted => {
                        found = found.or(Found::TooHard);
                        ways = Vec::from_iter(is_last.then_some(Try::Whole));
                    }
                    None if sequent.given == ends && is_whole(way) => found = Found::Unreal,
                    None => {}
                },
                None if share.is_spent() || way == Try::Whole => {
                    found = found.or(Found::TooHard);
                    break;
                }
                None => {}
            }
        }
    }
    found
}

/// A sum that a loop may compute, unlike one that encodes a sequence by an unknown function.
pub fn is_arithmetic_sum(terms: &Terms, term: Term) -> bool {
    matches!(terms.head(term), Head::Bind(Binder::Sum, ..))
        && !matches!(terms.head(terms.arguments(term)[0]), Head::Function(_))
}

/// Runs that meet the premises and break one of the sequents break the goal.
struct Questions {
    premises: Vec<Sequent>,
    sequents: Vec<Sequent>,
}

impl Questions {
    fn of(execution: &mut Execution) -> Option<Questions> {
        let duties = execution
            .duties(0, Comparison::ByPath(2))
            .or_else(|| execution.duties(0, Comparison::ByBirth))?;
        let goal = execution.goal(0);
        let mut premises = vec![Sequent { given: Term::TRUE, claim: Holds(execution.requires()) }];
        let Some(flow) = &goal.flow else {
            let sequents = vec![Sequent { given: goal.ends, claim: Holds(goal.holds) }];
            return Some(Questions { premises, sequents });
        };
        premises.extend(
            flow.releases.iter().map(|&(when, term)| Sequent { given: when, claim: Agree(term) }),
        );
        let mut sequents =
            vec![duties.outputs, Sequent { given: goal.ends, ..duties.trace }, duties.trace];
        sequents.retain(|sequent| {
            let term = sequent.claim.term();
            execution.role(term).is_some() || !execution.terms.arguments(term).is_empty()
        });
        sequents.dedup();
        Some(Questions { premises, sequents })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Try {
    Short,
    Any,
    /// With short arrays, and a model of the quantifiers in place of a guess.
    Whole,
    /// With short arrays, and the code units of texts.
    Strings,
}

/// The scalars of the input that these terms read. Under a quantifier, that is the first few.
fn reads(execution: &mut Execution, mut pending: Vec<Term>) -> Vec<Term> {
    pending.retain(|&term| place(execution, term).is_some());
    let mut found = Vec::new();
    while let Some(term) = pending.pop().filter(|_| found.len() < MAX_TERMS) {
        match *execution.terms.free_variables(term) {
            [] => found.push(term),
            [(index, sort), ..] if Sort::from(sort).is_number() => {
                for number in 0..SHORT {
                    let number = execution.terms.number(sort, number);
                    pending.push(execution.terms.instantiate(term, index, number));
                }
            }
            _ => {}
        }
    }
    found.retain(|&term| place(execution, term).is_some());
    found.sort_unstable();
    found.dedup();
    found
}

/// The location that a term reads, less its keys, and the terms of those.
fn place(execution: &Execution, term: Term) -> Option<(Location, Vec<Term>)> {
    execution.terms.sort(term).entry().is_none().then_some(())?;
    if let Head::Function(index) = execution.terms.head(term) {
        let free =
            matches!(execution.program().functions.get(index as usize)?.meaning, Meaning::Free(_));
        let arguments = execution.terms.arguments(term).to_vec();
        return free.then_some((Location::Function(FunctionId(index), Vec::new()), arguments));
    }
    let (input, keys) = execution.input_read(term)?;
    Some((Location::Variable(input, Vec::new()), keys))
}

fn solve(
    execution: &Execution,
    query: &mut Query,
    reads: &[Term],
    runs: usize,
    way: Try,
    oracle: &mut Oracle,
    budget: Budget<'_>,
) -> Option<(Answer, Vec<Inputs>)> {
    let terms = &execution.terms;
    let (mut names, mut wanted) = (Vec::new(), Vec::new());
    for (run, &read) in (0..runs).flat_map(|run| reads.iter().map(move |read| (run, read))) {
        let (location, keys) = place(execution, read)?;
        for &term in keys.iter().chain([&read]) {
            let name = query.name(term, run);
            let length = match terms.sort(term) {
                Sort::OBJECT => format!("(textlen (text {name}))"),
                Sort::TEXT => format!("(textlen {name})"),
                _ => "true".to_owned(),
            };
            match way {
                _ if term != read || terms.sort(term) != Sort::OBJECT => {}
                Try::Any => {}
                Try::Short | Try::Whole if query.spelling() == Spelling::Bits => {
                    query.assert(&format!(
                        "(and (bvule (len {name}) (_ bv{SHORT} 32)) (bvule {length} (_ bv64 32)))"
                    ))
                }
                Try::Short | Try::Whole => {
                    query.assert(&format!("(and (<= 0 (len {name}) {SHORT}) (<= 0 {length} 64))"))
                }
                Try::Strings => query.assert(&format!("(<= 0 (len {name}) {SHORT})")),
            }
            names.extend([name, length]);
        }
        wanted.push((run, location, keys, read));
    }
    let ask = if way == Try::Whole { Oracle::probe } else { Oracle::guess };
    let answer = ask(oracle, query.script(), budget).ok()?;
    let values = oracle.values(&names, budget).filter(|_| answer != Answer::Unsat)?;
    let constants =
        query.terms().into_iter().filter_map(|term| terms.value(term)?.as_object().cloned());
    let mut reader = Reader::new(execution.program(), query.texts(), constants.collect());
    let mut values = values.chunks_exact(2);
    let mut inputs = vec![Inputs::new(); runs];
    for (run, mut location, keys, read) in wanted {
        let mut next = |term| {
            values.next().and_then(|pair| reader.value(terms.sort(term).leaf(), &pair[0], &pair[1]))
        };
        let keys: Vec<_> = keys.into_iter().map(&mut next).collect();
        if let (Some(value), Some(keys)) = (next(read), keys.into_iter().collect()) {
            let (Location::Variable(_, place) | Location::Function(_, place)) = &mut location;
            *place = keys;
            inputs[run].insert(location, value);
        }
    }
    Some((answer, inputs))
}
