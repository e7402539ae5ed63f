//! What reports want to know of an execution. No proof rests on it.

use std::collections::BTreeSet;
use std::sync::Arc;

use hushflow_ir::{Span, VarId};
use hushflow_logic::Term;

/// A statement, and then the calls that were under way there, innermost first.
pub type Places = Vec<Span>;

/// A statement, and the index of the innermost call that was under way.
type Site = (Span, Option<u32>);

/// One application of a program rule, for showing a proof.
#[derive(Clone, Debug)]
pub struct Executed {
    pub rule: &'static str,
    pub span: Span,
    pub update: Vec<(VarId, Term)>,
}

#[derive(Clone, Debug, Default)]
pub struct Record {
    pub notes: BTreeSet<Arc<str>>,
    /// Where an exception may end the run, and under which guards.
    pub escapes: Vec<(Span, Term)>,
    pub log: Vec<Executed>,
    /// For each function after the program's own, the procedure and result that it summarises.
    pub summaries: Vec<String>,
    pub sinks: Vec<Arc<str>>,
    origins: Vec<Option<Site>>,
    calls: Vec<Site>,
    call: Option<u32>,
}

impl Record {
    /// The statement that first made the term, if it was assigned, tested or sent to a sink.
    pub fn origin(&self, term: Term) -> Option<Span> {
        Some((*self.origins.get(term.index())?)?.0)
    }

    /// The same with its callers; nothing if there is none.
    pub fn places(&self, term: Term) -> Places {
        self.origins
            .get(term.index())
            .copied()
            .flatten()
            .map_or(Vec::new(), |site| self.chain(site))
    }

    pub(super) fn here(&self, span: Span) -> Places {
        self.chain((span, self.call))
    }

    fn chain(&self, site: Site) -> Places {
        let sites = std::iter::successors(Some(site), |site| Some(self.calls[site.1? as usize]));
        sites.map(|site| site.0).collect()
    }

    pub(super) fn made(&mut self, term: Term, span: Span) {
        self.origins.resize(self.origins.len().max(term.index() + 1), None);
        self.origins[term.index()].get_or_insert((span, self.call));
    }

    pub(super) fn enter(&mut self, call: Span) {
        self.calls.push((call, self.call));
        self.call = Some(self.calls.len() as u32 - 1);
    }

    pub(super) fn leave(&mut self) {
        self.call = self.call.and_then(|call| self.calls[call as usize].1);
    }
}
