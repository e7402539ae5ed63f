//! Tries to prove an open sink secure by its slice. `hushflow_slice` says why that is enough.

use hushflow_flow::{SinkId, Step, Taint, Transfer, Var};
use hushflow_ir::scan::{SinkFinding, SinkKind};
use hushflow_ir::{Obligation, Verdict};
use hushflow_java_flow::{Mark, Owner, Sink};
use hushflow_java_lower::LocalId;
use hushflow_search::{Effort, Evidence};
use hushflow_slice::{Secrecy, Subject};

use crate::{Analysis, Options, releases};

/// The proof of one sink's slice, as a certificate holds it.
pub type Proved = (u32, Evidence);

impl Analysis<'_> {
    /// Makes the finding `secure` if the stored proof fits, or else if the prover finds one.
    pub fn prove(&self, found: &mut SinkFinding, id: SinkId, sink: &Sink, options: &Options) {
        let is_open = found.finding.verdict == Verdict::Unknown;
        let Some(obligation) = is_open.then(|| self.slice(sink, &found.finding.name)).flatten()
        else {
            return;
        };
        let search = hushflow_search::Options {
            effort: Effort::cheap(options.search.effort.factor()),
            advise: false,
            proof: options.search.proof || options.explain.is_some_and(|it| it.0 == sink.span.file),
            ..options.search.clone()
        };
        let stored = self.stored.iter().find(|it| it.0 == id.0).and_then(|(_, evidence)| {
            let rechecked = hushflow_search::recheck(&obligation, evidence, &search).ok()?;
            Some((rechecked.finding, Some(evidence.clone())))
        });
        let decide = || {
            let all = std::slice::from_ref(&obligation);
            let decisions = hushflow_search::decide(all, self.table.sources, &search);
            decisions.ok()?.pop().map(|it| (it.finding, it.evidence))
        };
        let decided = stored.or_else(|| match self.decisions {
            Some(decisions) => decisions.answer(&obligation, decide),
            None => decide(),
        });
        // Two runs of a slice need not be runs of the project, so they are no leak.
        let Some((ruling, evidence)) = decided.filter(|it| it.0.verdict == Verdict::Secure) else {
            return;
        };
        let ruling = ruling.explained(|finding| {
            (finding.notes, finding.assumptions) = Default::default();
        });
        (found.finding, found.obstacle, found.follows) = (ruling.into(), None, None);
        (found.secrets, found.callers) = Default::default();
        if let (Some(evidence), Ok(mut proved)) = (evidence, self.proved.lock()) {
            proved.push((id.0, evidence));
        }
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

    fn slice(&self, sink: &Sink, name: &str) -> Option<Obligation> {
        let is_forbidden = |taint| self.rules.forbidden(sink.kind, taint).is_some();
        // `None` if the body has no procedure.
        let joined = |owner: &Owner, variables: &dyn Fn(usize) -> Vec<Var>| {
            let id = self.callers.procedure(owner)?;
            let taints = self.checked.taints(self.program, id);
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
        let is_log = |span| {
            self.legend
                .sinks
                .iter()
                .any(|it| it.span == span && it.kind == SinkKind::Logs && !it.is_guarded)
        };
        let subject = Subject {
            codes: self.codes,
            rules: self.rules,
            sink,
            is_forbidden: &|mark: Mark| !self.rules.may_see(sink.kind, mark.label),
            releases: &|place| releases::of(self.codes, self.rules, place).unwrap_or_default(),
            secrecy: &secrecy,
            shows_secret: &shows_secret,
            is_called_in_secret: joined(&sink.owner, &|_| vec![Var::parameter(1)])
                .is_none_or(is_forbidden),
            is_log: &is_log,
        };
        hushflow_slice::slice(&subject, name)
    }
}
