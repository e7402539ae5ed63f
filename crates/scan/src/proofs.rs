//! Tries to prove an open sink secure by its slice. `hushflow_slice` says why that is enough.

use std::cell::LazyCell;

use hushflow_flow::{Callee, SinkId, Step, Taint, Transfer, Var};
use hushflow_ir::scan::{SinkFinding, SinkKind};
use hushflow_ir::{Obligation, Verdict};
use hushflow_java_flow::{Mark, Owner, Sink, What};
use hushflow_java_lower::LocalId;
use hushflow_search::{Effort, Evidence, Ruling};
use hushflow_slice::{Secrecy, Subject};
use rustc_hash::FxHashSet;

use crate::findings::Open;
use crate::{Analysis, Options, releases};

/// The part of its steps that the prover has for a sink with a small share.
const GLANCE: f64 = 0.02;

/// The proof of one sink's slice, as a certificate holds it.
pub type Proved = (u32, Evidence);

impl Analysis<'_> {
    /// Makes the finding `secure` if the stored proof fits, or else if the prover finds one.
    pub fn prove(&self, found: &mut SinkFinding, id: SinkId, open: &Open, options: &Options) {
        let (sink, stored) = (open.sink, self.stored.iter().find(|it| it.0 == id.0));
        // A release is of no use without the solver.
        let is_released = self.source(&open.route).is_some_and(|it| {
            releases::of(self.codes, self.rules, &it.place).is_ok_and(|it| !it.is_empty())
        });
        let is_thorough = is_released || open.share >= 1.0 || open.steps(options) >= 1.0;
        if found.finding.verdict != Verdict::Unknown
            || !(is_thorough || stored.is_some() || open.is_searched(options))
        {
            return;
        }
        let search = hushflow_search::Options {
            effort: Effort::cheap(options.search.effort.factor()),
            advise: false,
            proof: options.search.proof || options.explain.is_some_and(|it| it.0 == sink.span.file),
            ..options.search.clone()
        };
        let recheck = |obligation: Obligation, evidence: &Evidence| {
            let rechecked = hushflow_search::recheck(&obligation, evidence, &search).ok()?;
            Some((rechecked.finding, Some(evidence.clone())))
        };
        let glance = hushflow_search::Options {
            solver: None,
            effort: Effort::cheap(GLANCE * search.effort.factor()),
            ..search.clone()
        };
        let decide = |(index, obligation): (usize, Option<Obligation>)| {
            let (obligation, search) = (obligation?, if is_thorough { &search } else { &glance });
            let decide = || {
                let all = std::slice::from_ref(&obligation);
                let decisions = hushflow_search::decide(all, self.table.sources, search);
                decisions.ok()?.pop().map(|it| (it.finding, it.evidence))
            };
            match self.decisions {
                Some(decisions) => decisions.answer(&obligation, (index, is_thorough), decide),
                None => decide(),
            }
        };
        // Two runs of a slice need not be runs of the project, so they are no leak.
        let is_proof = |it: &(Ruling, _)| it.0.verdict == Verdict::Secure;
        let decided = self.with_subject(sink, |subject| {
            let slices = || hushflow_slice::slices(subject, &found.finding.name);
            let stored = stored.and_then(|it| {
                slices().flatten().filter_map(|slice| recheck(slice, &it.1)).find(is_proof)
            });
            let count = if is_thorough { usize::MAX } else { 1 };
            stored.or_else(|| slices().take(count).enumerate().filter_map(decide).find(is_proof))
        });
        let Some((ruling, evidence)) = decided else { return };
        let ruling = ruling.explained(|finding| {
            (finding.notes, finding.assumptions) = Default::default();
        });
        (found.finding, found.obstacle, found.follows) = (ruling.into(), None, None);
        (found.secrets, found.callers) = Default::default();
        if let (Some(evidence), Ok(mut proved)) = (evidence, self.proved.lock()) {
            proved.push((id.0, evidence));
        }
    }

    /// Whether each call that may run the body is one by which outside code enters.
    fn is_only_entered(&self, owner: &Owner) -> bool {
        let (Owner::Method(_), Some(id)) = (owner, self.callers.procedure(owner)) else {
            return false;
        };
        let entries = self.program.classes.iter().flat_map(|class| &class.methods);
        let selectors: FxHashSet<_> = entries.filter(|it| it.1 == id).map(|it| it.0).collect();
        let calls = |step: &Step| match step {
            Step::Call(call) => match call.callee {
                Callee::Static(callee) | Callee::Exact(callee) => callee == id,
                Callee::Virtual(selector) => selectors.contains(&selector),
            },
            _ => false,
        };
        let procedures = self.program.procedures.iter().zip(&self.legend.procedures);
        let mut steps =
            procedures.flat_map(|(procedure, legend)| procedure.steps.iter().zip(&legend.1));
        steps.all(|(step, note)| !calls(step) || matches!(note.what, What::Entry(_)))
    }

    /// The variables of a local, and those that get what the sink's call reads out of its objects.
    fn read_from(&self, procedure: usize, local: LocalId, sink: &Sink) -> Vec<Var> {
        let own = self.legend.locals[procedure].iter().filter(|it| it.0 == local);
        let mut read: Vec<Var> = own.map(|it| it.1).collect();
        let mut holders = read.clone();
        let steps = self.program.procedures[procedure]
            .steps
            .iter()
            .zip(&self.legend.procedures[procedure].1);
        for (step, _) in steps.filter(|it| it.1.span == Some(sink.extent)) {
            let (from, to, is_read) = match step {
                Step::Flow { from, to, .. } | Step::When { from, to, .. } => {
                    (Some(*from), Some(*to), false)
                }
                // What the call throws is not what it shows.
                Step::Load { to: Var::THROWN, .. } => continue,
                Step::Load { base, to, .. } => (Some(*base), Some(*to), true),
                Step::Call(call) => (call.arguments.first().copied().flatten(), call.result, true),
                _ => continue,
            };
            let to = to.filter(|_| from.is_some_and(|it| holders.contains(&it)));
            holders.extend(to);
            read.extend(to.filter(|_| is_read));
        }
        read
    }

    fn with_subject<T>(&self, sink: &Sink, work: impl FnOnce(&Subject) -> T) -> T {
        let is_forbidden = |taint| self.rules.forbidden(sink.kind, taint).is_some();
        // `None` if the body has no procedure.
        let joined = |owner: &Owner, variables: &dyn Fn(usize) -> Vec<Var>| {
            let id = self.callers.procedure(owner)?;
            let taints = self.grounds.taints(self.program, id)?;
            Some(
                variables(id.0 as usize)
                    .iter()
                    .fold(Taint::CLEAN, |sum, it| sum | taints[it.index()]),
            )
        };
        let secrecy = |owner: &Owner, local| {
            let variables = |at: usize| {
                self.legend.locals[at].iter().filter(|it| it.0 == local).map(|it| it.1).collect()
            };
            joined(owner, &variables).map_or(Secrecy::ALL, |taint| Secrecy {
                content: is_forbidden(taint),
                nullness: is_forbidden(taint.through(Transfer::Identity)),
            })
        };
        let shows_secret = |local| {
            joined(&sink.owner, &|at| self.read_from(at, local, sink)).is_none_or(is_forbidden)
        };
        let prints_publicly = |owner: &Owner, local, statement| {
            let printed = |at: usize| {
                self.legend.printed[at]
                    .iter()
                    .filter(move |it| it.local == local && it.statement == statement)
            };
            self.callers.procedure(owner).is_some_and(|it| printed(it.0 as usize).next().is_some())
                && joined(owner, &|at| printed(at).filter_map(|it| it.text).collect())
                    .is_some_and(|it| !is_forbidden(it))
        };
        let is_log = |span| {
            self.legend
                .sinks
                .iter()
                .any(|it| it.span == span && it.kind == SinkKind::Logs && !it.is_guarded)
        };
        let is_only_entered = LazyCell::new(|| self.is_only_entered(&sink.owner));
        let subject = Subject {
            codes: self.codes,
            rules: self.rules,
            library: self.library,
            sink,
            is_forbidden: &|mark: Mark| !self.rules.may_see(sink.kind, mark.label),
            releases: &|place| releases::of(self.codes, self.rules, place).unwrap_or_default(),
            secrecy: &secrecy,
            shows_secret: &shows_secret,
            prints_publicly: &prints_publicly,
            is_called_in_secret: joined(&sink.owner, &|_| vec![Var::parameter(1)])
                .is_none_or(is_forbidden),
            is_only_entered: &|| *is_only_entered,
            is_log: &is_log,
        };
        work(&subject)
    }
}
