//! Why a goal is `unknown`: the step that blocked the proof, in the user's code, and what would help.

use hushflow_ir::{Diagnostic, FlowStep, Function, Meaning, Sources, Span};
use hushflow_kernel::{Execution, Judgement, Role, Sequent};
use hushflow_logic::{Head, Op, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::prove::{Prover, is_unknown};

const ROOM: usize = 80;
const MAX_STEPS: usize = 12;
const STUB: &str = "pass a stub for the library class as one more path";

#[derive(Clone, Copy)]
pub struct Blame<'a> {
    pub sources: Option<&'a Sources>,
    /// Whether the solver has runs against the goal however exactly its loops and calls are known.
    pub is_hopeless: bool,
}

/// The first of the places that is in a program's source, and not in a model or a policy.
pub fn own_place(sources: Option<&Sources>, places: &[Span]) -> Option<Span> {
    places.iter().copied().find(|place| {
        let file = sources.map(|sources| sources.file(place.file));
        file.is_none_or(|file| {
            let path = file.path.to_lowercase();
            !file.shipped && (path.ends_with(".java") || path.ends_with(".hf"))
        })
    })
}

pub fn obstacle(
    prover: &mut Prover,
    open: Option<Sequent>,
    blame: Blame<'_>,
) -> (Diagnostic, Vec<FlowStep>) {
    let Some(open) = open else {
        return (Diagnostic::general("the outputs hold too many objects to compare"), Vec::new());
    };
    let is_starved = prover.is_spent() || prover.is_starved;
    let way = way(prover, open.claim.term());
    let execution = &*prover.execution;
    let secret = way
        .first()
        .map_or("a secret".to_owned(), |&it| format!("`{}`", super::term(execution, it, ROOM)));
    let case = Case { execution, open, way, secret, blame };
    // Where the solver gave no answer, what it was not told is not known to be the only cause.
    let is_answered = prover.trouble.is_none() && !is_starved;
    let lacking =
        case.through_unknown_code().or_else(|| case.under_unknown_guard().filter(|_| is_answered));
    let is_lacking = lacking.is_some();
    let mut reason = lacking
        .or_else(|| case.in_loop().or_else(|| case.in_summary()).filter(|_| !blame.is_hopeless))
        .or_else(|| case.beside_unknown_code())
        .or_else(|| case.in_native().filter(|_| is_answered))
        .unwrap_or_else(|| case.in_term());
    if let Some(undecided) = case.unknown_among(vec![execution.requires()]) {
        let name = case.function(undecided).map_or("", |function| &function.name);
        reason.message += &format!("; no run is known to meet the precondition ({name})");
        reason.help =
            Some("leave that part of the precondition out, or say it in another way".to_owned());
    } else if prover.has_binder(execution.requires()) && is_answered {
        reason.message += "; a witness would have to be checked against a quantified `requires`";
    }
    if !is_lacking {
        reason.message.extend(prover.trouble.iter().map(|trouble| format!("; {trouble}")));
        if !prover.has_solver() {
            reason.help = Some("there is no solver; installing Z3 may help".to_owned());
        } else if is_starved {
            reason.help = reason.help.map(|help| format!("raise `--effort`, or {help}"));
        }
    }
    (reason, case.path())
}

/// A sequent that is left open. Each method that gives a reason stands for one kind of cause.
struct Case<'a> {
    execution: &'a Execution,
    open: Sequent,
    way: Vec<Term>,
    secret: String,
    blame: Blame<'a>,
}

impl Case<'_> {
    fn is_flow(&self) -> bool {
        matches!(self.open.claim, Judgement::Agree(_))
    }

    fn show(&self, term: Term) -> String {
        super::term(self.execution, term, ROOM)
    }

    /// The program's own function that the term applies.
    fn function(&self, term: Term) -> Option<&Function> {
        let Head::Function(index) = self.execution.terms.head(term) else { return None };
        self.execution.program().functions.get(index as usize)
    }

    fn place(&self, term: Term) -> Option<Span> {
        own_place(self.blame.sources, &self.execution.record().places(term))
    }

    /// At the statement that made the term, or else at the next one that uses it or the secret.
    fn reason(&self, term: Term, message: String, help: &str) -> Diagnostic {
        let terms = &self.execution.terms;
        let mut users = FxHashSet::from_iter([term]);
        let later = (term.0 + 1..terms.count() as u32).map(Term);
        let users = later.filter(|&it| {
            terms.arguments(it).iter().any(|a| users.contains(a)) && users.insert(it)
        });
        let mut near = [term].into_iter().chain(users).chain(self.way.iter().rev().copied());
        Diagnostic {
            span: near.find_map(|term| self.place(term)),
            message,
            help: Some(help.to_owned()),
        }
    }

    /// The nearest term that stands for code with no model, among what feeds these.
    fn unknown_among(&self, roots: Vec<Term>) -> Option<Term> {
        let (mut queue, mut seen) = (std::collections::VecDeque::from(roots), FxHashSet::default());
        while let Some(term) = queue.pop_front() {
            if is_unknown(self.execution, term) {
                return Some(term);
            }
            queue.extend(self.execution.feeders(term).into_iter().filter(|&it| seen.insert(it)));
        }
        None
    }

    fn through_unknown_code(&self) -> Option<Diagnostic> {
        let &call = self.way.iter().find(|&&term| is_unknown(self.execution, term))?;
        let message = format!(
            "{} may flow through code that has no model, in `{}`",
            self.secret,
            self.show(call)
        );
        Some(self.reason(call, message, STUB))
    }

    fn under_unknown_guard(&self) -> Option<Diagnostic> {
        let terms = &self.execution.terms;
        let guards = self.way.iter().flat_map(|&term| match terms.head(term) {
            Head::Op(Op::Ite) => &terms.arguments(term)[..1],
            Head::Op(Op::And) => terms.arguments(term),
            _ => &[],
        });
        let is_cause =
            self.blame.is_hopeless || self.in_loop().or_else(|| self.in_summary()).is_none();
        self.resting_on(self.unknown_among(guards.copied().collect()).filter(|_| is_cause)?)
    }

    fn beside_unknown_code(&self) -> Option<Diagnostic> {
        let flow = self.execution.goal(0).flow.iter();
        let released =
            flow.flat_map(|flow| flow.releases.iter()).flat_map(|&(when, term)| [when, term]);
        let roots =
            [self.open.claim.term(), self.execution.goal(0).ends].into_iter().chain(released);
        self.resting_on(self.unknown_among(roots.collect())?)
    }

    fn resting_on(&self, call: Term) -> Option<Diagnostic> {
        let (name, secret) = (&self.function(call)?.name, &self.secret);
        let subject =
            if self.is_flow() { format!("{secret} shows") } else { "it holds".to_owned() };
        let message = format!("whether {subject} may rest on something that has no model: {name}");
        Some(self.reason(
            call,
            message,
            "keep the secret away from it, or pass a stub if it is a library's",
        ))
    }

    fn in_loop(&self) -> Option<Diagnostic> {
        let (_, slot) = self.way.iter().rev().find_map(|&term| self.execution.slot(term))?;
        let name = |variable| format!("`{}`", super::input(self.execution.program(), variable));
        let (name, secret) = (slot.variable.map_or("the exit".to_owned(), name), &self.secret);
        let message = match self.is_flow() {
            true => format!(
                "no invariant was found that keeps {secret} from reaching {name} in this loop"
            ),
            false => format!("no invariant was found that says enough of {name} in this loop"),
        };
        Some(self.reason(slot.symbol, message, "write an invariant for the loop"))
    }

    fn in_summary(&self) -> Option<Diagnostic> {
        let is_call = |term| matches!(self.execution.terms.head(term), Head::Function(_));
        let &call =
            self.way.iter().find(|&&term| is_call(term) && self.function(term).is_none())?;
        let message = format!(
            "{} feeds `{}`, a call that is known only by what it depends on",
            self.secret,
            self.show(call)
        );
        Some(self.reason(
            call,
            message,
            "keep the secret out of the call, or release what it computes",
        ))
    }

    fn in_native(&self) -> Option<Diagnostic> {
        let is_native =
            |term| self.function(term).is_some_and(|it| matches!(it.meaning, Meaning::Native(_)));
        let &call = self.way.iter().find(|&&term| is_native(term))?;
        let message = format!(
            "{} feeds `{}`, whose value the prover knows only on constants",
            self.secret,
            self.show(call)
        );
        Some(self.reason(call, message, "release what it computes"))
    }

    fn in_term(&self) -> Diagnostic {
        let (terms, claim) = (&self.execution.terms, self.open.claim.term());
        if !self.is_flow() {
            let message = format!("`{}` could not be shown", self.show(claim));
            return self.reason(claim, message, "split the claim, or bound its quantifiers");
        }
        let is_shown = |&term: &Term| terms.head(term) != Head::Tuple;
        let term = self.way.iter().rev().copied().find(is_shown).unwrap_or(claim);
        let message = format!(
            "`{}` could not be shown to be independent of {}",
            self.show(term),
            self.secret
        );
        self.reason(term, message, "simplify the term, or release it with a declassification")
    }

    fn path(&self) -> Vec<FlowStep> {
        let mut places: Vec<Span> = self
            .way
            .iter()
            .filter(|_| self.is_flow())
            .filter_map(|&term| self.place(term))
            .collect();
        places.dedup();
        if places.len() > MAX_STEPS {
            places.drain(MAX_STEPS / 2..places.len() - MAX_STEPS / 2);
        }
        let step = |span| FlowStep { span, message: format!("this may depend on {}", self.secret) };
        places.into_iter().map(step).collect()
    }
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
