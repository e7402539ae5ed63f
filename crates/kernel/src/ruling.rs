//! Verdicts with their grounds: the only place that makes `secure` and `valid`.

use std::ops::Deref;

use hushflow_flow::{Label, SinkId};
use hushflow_ir::interpreter::Violation;
use hushflow_ir::{Diagnostic, Finding, Obligation, ObligationKind, Span, Verdict};

use crate::{Clearance, Divergence, Proof};

/// A finding whose verdict cannot be changed, and says that the obligation holds only if the
/// kernel has proved all of it.
///
/// ```compile_fail
/// fn forge(mut ruling: hushflow_kernel::Ruling) {
///     ruling.verdict = hushflow_ir::Verdict::Secure;
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Ruling(Finding);

impl Ruling {
    /// `None` unless the proofs are of the obligation's goals, one for each and in order.
    pub fn proved(obligation: &Obligation, proofs: &[Proof]) -> Option<Ruling> {
        let mut pairs = proofs.iter().zip(&obligation.goals);
        let is_whole =
            proofs.len() == obligation.goals.len() && pairs.all(|(proof, goal)| proof.proves(goal));
        is_whole.then(|| Ruling::holds(&obligation.name, obligation.span, obligation.kind))
    }

    /// `None` if the summaries let the sink see a secret whose label it `may_see` not.
    pub fn cleared(
        name: &str,
        span: Span,
        clearance: &Clearance,
        sink: SinkId,
        may_see: impl Fn(Label) -> bool,
    ) -> Option<Ruling> {
        let mut labels = (0..Label::COUNT).filter_map(Label::new);
        let is_clear = labels.all(|it| !clearance.seen(sink).depends_on(it) || may_see(it));
        is_clear.then(|| Ruling::holds(name, span, ObligationKind::Flow))
    }

    fn holds(name: &str, span: Span, kind: ObligationKind) -> Ruling {
        let is_flow = kind == ObligationKind::Flow;
        Ruling::new(name, span, if is_flow { Verdict::Secure } else { Verdict::Valid })
    }

    /// Only the interpreter's judge makes the runs that this asks for.
    pub fn refuted(obligation: &Obligation, _runs: &Violation) -> Ruling {
        let is_flow = obligation.kind == ObligationKind::Flow;
        let verdict = if is_flow { Verdict::Leak } else { Verdict::Invalid };
        Ruling::new(&obligation.name, obligation.span, verdict)
    }

    /// For a sink of a scan, which tells two runs apart.
    pub fn shown(name: &str, span: Span, _runs: &Divergence) -> Ruling {
        Ruling::new(name, span, Verdict::Leak)
    }

    pub fn unknown(name: &str, span: Span, reason: Diagnostic) -> Ruling {
        Ruling(Finding { reason: Some(reason), ..Ruling::new(name, span, Verdict::Unknown).0 })
    }

    fn new(name: &str, span: Span, verdict: Verdict) -> Ruling {
        Ruling(Finding {
            name: name.to_owned(),
            span,
            verdict,
            assumptions: Vec::new(),
            notes: Vec::new(),
            reason: None,
            witness: None,
            path: Vec::new(),
            suggestion: None,
            proof: Vec::new(),
        })
    }

    /// Lets `add` fill in what explains the verdict. The verdict and its subject stay.
    #[must_use]
    pub fn explained(mut self, add: impl FnOnce(&mut Finding)) -> Ruling {
        let (name, span, verdict) = (self.name.clone(), self.span, self.verdict);
        add(&mut self.0);
        Ruling(Finding { name, span, verdict, ..self.0 })
    }
}

impl Deref for Ruling {
    type Target = Finding;

    fn deref(&self) -> &Finding {
        &self.0
    }
}

impl From<Ruling> for Finding {
    fn from(ruling: Ruling) -> Finding {
        ruling.0
    }
}
