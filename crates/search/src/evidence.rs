//! Proofs as data: what a certificate holds for an obligation, and its replay with no search.
//!
//! `docs/certificates.md` gives the format.

use hushflow_flow::Summaries;
use hushflow_ir::{Meter, Obligation};
use hushflow_kernel::{
    Derivation, Execution, Proof, Rejection, Rule, Ruling, Settings, check, execute,
};
use hushflow_logic::{Head, Term, Terms, Value};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::{Options, show};

/// A proof of each goal of an obligation, in order, or else summaries that clear its sinks.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Evidence {
    pub(crate) goals: Vec<Stored>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) summaries: Option<Summaries>,
}

impl Evidence {
    /// Whether it is about a flow program, and not about goals.
    pub fn has_summaries(&self) -> bool {
        self.summaries.is_some()
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Stored {
    settings: Settings,
    /// The derivation's terms are indices into this list, as are those of its entries.
    terms: Vec<Node>,
    #[serde(flatten)]
    derivation: Derivation,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(untagged)]
enum Node {
    Apply(Head, Vec<u32>),
    Constant(Value),
}

pub struct Rechecked {
    pub steps: usize,
    pub solver_steps: usize,
    pub finding: Ruling,
}

#[derive(Clone, Debug, thiserror::Error)]
pub enum RecheckError {
    /// The evidence is no proof of the obligation.
    #[error("{0}")]
    Rejected(String),
    /// It may be one, but the solver or the time to confirm it was lacking.
    #[error("{0}")]
    Solver(String),
}

impl Stored {
    pub(crate) fn new(execution: &Execution, proof: &Proof) -> Stored {
        let (terms, mut derivation) = (&execution.terms, proof.derivation().clone());
        let mentioned: Vec<Term> =
            derivation.steps.iter_mut().flat_map(|s| s.terms().map(|t| *t)).collect();
        let all = terms.subterms(mentioned, |_| true);
        let number: FxHashMap<Term, u32> = all.iter().copied().zip(0..).collect();
        derivation
            .steps
            .iter_mut()
            .flat_map(|step| step.terms())
            .for_each(|term| *term = Term(number[term]));
        let node = |&term: &Term| match terms.value(term) {
            Some(value) => Node::Constant(value.clone()),
            None => Node::Apply(
                terms.head(term),
                terms.arguments(term).iter().map(|a| number[a]).collect(),
            ),
        };
        Stored { settings: execution.settings(), terms: all.iter().map(node).collect(), derivation }
    }

    fn derivation(&self, terms: &mut Terms) -> Option<Derivation> {
        let mut built: Vec<Term> = Vec::new();
        for node in &self.terms {
            built.push(match node {
                Node::Constant(value) => terms.constant(value.clone()),
                Node::Apply(head, arguments) => {
                    let arguments =
                        arguments.iter().map(|&argument| built.get(argument as usize).copied());
                    terms.raw(*head, &arguments.collect::<Option<Vec<_>>>()?)
                }
            });
        }
        let mut derivation = self.derivation.clone();
        for term in derivation.steps.iter_mut().flat_map(|step| step.terms()) {
            *term = *built.get(term.index())?;
        }
        terms.ill_sorted().is_none().then_some(derivation)
    }
}

/// Rebuilds each goal from the program, and has the kernel check the stored steps against it.
/// There is no search to limit, so only the timeout does.
pub fn recheck(
    obligation: &Obligation,
    evidence: &Evidence,
    options: &Options,
) -> Result<Rechecked, RecheckError> {
    let rejected = |why: &str| RecheckError::Rejected(why.to_owned());
    if evidence.has_summaries() {
        return Err(rejected("its summaries do not clear the sinks of this program"));
    } else if evidence.goals.len() != obligation.goals.len() {
        return Err(rejected("it has proofs for another number of goals"));
    }
    let meter = Meter::new(options.deadline());
    let (mut oracle, budget) = (options.oracle(), meter.unlimited());
    let (mut proofs, mut limits) = (Vec::new(), Vec::new());
    for (goal, stored) in obligation.goals.iter().zip(&evidence.goals) {
        let executed = execute(&goal.program, &[&goal.claim], stored.settings, budget);
        let mut execution = executed.map_err(|failure| match failure {
            hushflow_kernel::Failure::Timeout(_) => RecheckError::Solver(failure.to_string()),
            _ => rejected(&failure.to_string()),
        })?;
        let derivation = stored.derivation(&mut execution.terms);
        let derivation =
            derivation.ok_or_else(|| rejected("its terms are not terms of this program"))?;
        let proof =
            check(&mut execution, 0, derivation, &mut oracle, budget).map_err(|rejection| {
                match rejection {
                    Rejection::Solver(..) | Rejection::Timeout => {
                        RecheckError::Solver(rejection.to_string())
                    }
                    Rejection::Step(..) | Rejection::Goal(_) => rejected(&rejection.to_string()),
                }
            })?;
        proofs.push(proof);
        limits.push(show::Limits::of(&execution, 0));
    }
    let ruling =
        Ruling::proved(obligation, &proofs).ok_or_else(|| rejected("it proves other goals"))?;
    let steps = || proofs.iter().flat_map(|proof| &proof.derivation().steps);
    Ok(Rechecked {
        steps: steps().count(),
        solver_steps: steps().filter(|step| matches!(step.rule, Rule::Determined(_))).count(),
        finding: ruling.explained(|finding| limits.into_iter().for_each(|it| it.add_to(finding))),
    })
}
