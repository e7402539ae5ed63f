//! Internal to Hushflow, with no stable interface.
//!
//! RIFL policies: from an XML file and a list of entries to one obligation for each domain.
//!
//! `document` reads the file, and `rules`, `entries` and `hatch` resolve its names. For one observer,
//! `weave` adds sources and sinks to the lowering, `harness` adds the code that calls the entries,
//! and `goals` cuts the result into the runs that are compared.

mod aliases;
mod callee;
mod calls;
mod contents;
mod document;
mod effects;
mod entries;
mod goals;
mod harness;
mod hatch;
mod indirect;
mod inputs;
mod names;
mod nearest;
mod observe;
mod owned;
mod receivers;
mod rules;
mod shortcuts;
mod stage;
mod state;
mod weave;
mod xml;

use std::sync::Arc;
use std::time::Instant;

use hushflow_ir::{Diagnostic, FileId, Obligation, ObligationKind, Span};

use document::{DomainId, Domains, Role};
use entries::Entry;
use goals::Stopped;
use hatch::Hatch;
use hushflow_java_lower::Codes;
use hushflow_java_replay::Stage;
use hushflow_java_types::resolve::Table;
use rules::Rule;

pub struct Policy {
    domains: Domains,
    rules: Vec<Rule>,
    entries: Vec<Entry>,
    hatches: Vec<Hatch>,
    observes_exceptions: bool,
    warnings: Vec<Diagnostic>,
}

impl Policy {
    pub fn load(
        table: &Table,
        file: FileId,
        entries: &[String],
        observes_exceptions: bool,
    ) -> Result<Policy, Vec<Diagnostic>> {
        let text = &table.sources.file(file).text;
        let document = document::read(file, text).map_err(|error| vec![error])?;
        let rules::Resolved { rules, warnings } = rules::resolve(table, &document)?;
        let entries = entries::find(table, entries, &rules)?;
        let hatches = document.hatches.iter().map(|hatch| Hatch::resolve(table, hatch, &entries));
        let hatches = hatches.collect::<Result<_, _>>().map_err(|error| vec![error])?;
        let domains = document.domains;
        Ok(Policy { domains, rules, entries, hatches, observes_exceptions, warnings })
    }

    /// The domains that see something and may not see everything. If the policy permits all flows,
    /// the report still says so of each domain that sees something.
    fn observers(&self) -> Vec<DomainId> {
        let sees =
            |&domain: &DomainId| self.observes_exceptions || self.first_sink(domain).is_some();
        let seeing = self.domains.all().filter(sees);
        let (restricted, free): (Vec<_>, _) = seeing.partition(|&it| self.has_secret_for(it));
        if restricted.is_empty() { free } else { restricted }
    }

    fn has_secret_for(&self, observer: DomainId) -> bool {
        let mut sources = self.rules.iter().filter(|rule| rule.role == Role::Source);
        sources.any(|source| !self.domains.may_flow(source.domain, observer))
    }

    fn first_sink(&self, domain: DomainId) -> Option<&Rule> {
        self.rules.iter().find(|rule| rule.role == Role::Sink && rule.domain == domain)
    }

    fn heading(&self, observer: DomainId) -> (String, Span) {
        let domain = self.domains.name(observer);
        let span = self.first_sink(observer).map_or(domain.span, |sink| sink.span);
        (format!("flows to {}", domain.text), span)
    }
}

impl Policy {
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.warnings.clone()
    }

    pub fn list(&self) -> Vec<(String, Span)> {
        self.observers().into_iter().map(|observer| self.heading(observer)).collect()
    }

    pub fn lower(
        &self,
        codes: &Codes,
        index: usize,
        deadline: Instant,
    ) -> Result<Obligation, Diagnostic> {
        let observer = self.observers()[index];
        let (name, span) = self.heading(observer);
        let goals = match self.has_secret_for(observer) {
            true => match goals::lower(codes, self, observer, Some(deadline)) {
                Ok(goals) => goals.into_iter().map(|goal| goal.0).collect(),
                Err(Stopped::Time(late)) => vec![late.goal(span)],
                Err(Stopped::Input(error)) => return Err(error),
            },
            false => vec![goals::trivial(self, observer)],
        };
        Ok(Obligation { name, span, kind: ObligationKind::Flow, goals, side_checks: Vec::new() })
    }

    pub fn stage(&self, codes: &Codes, index: usize, goal: usize) -> Option<Stage> {
        let observer = self.observers()[index];
        let (goal, legend) =
            goals::lower(codes, self, observer, None).ok()?.into_iter().nth(goal)?;
        let plot = weave::Weaver::new(self, observer).plot(codes.table);
        Some(Stage { goal, legend: Arc::unwrap_or_clone(legend), plot })
    }
}
