//! Internal to Hushflow, with no stable interface.
//!
//! RIFL policies: from an XML file and a list of entries to one obligation for each domain.
//!
//! `document` reads the file, and `rules`, `entries` and `hatch` resolve its names. For one observer,
//! `weave` adds sources and sinks to the lowering, `harness` adds the code that calls the entries,
//! and `goals` cuts the result into the runs that are compared. `lockstep` makes the flow program
//! that may spare all that, and `doubts` says where a proof may miss the policy's intent.

mod aliases;
mod annotated;
mod arrays;
mod callee;
mod calls;
mod contents;
mod document;
mod doubts;
mod effects;
mod entries;
mod goals;
mod harness;
mod hatch;
mod indirect;
mod inputs;
mod lockstep;
mod logged;
mod names;
mod nearest;
mod observe;
mod outputs;
mod owned;
mod receivers;
mod rules;
mod settled;
mod shortcuts;
mod stage;
mod state;
mod weave;
mod xml;

use std::sync::Arc;
use std::time::Instant;

use hushflow_ir::{Diagnostic, FileId, Goal, Obligation, ObligationKind, Span};

use document::{DomainId, Domains, Role};
use entries::Entry;
use goals::Stopped;
use hatch::Hatch;
use hushflow_java_lower::Codes;
use hushflow_java_replay::Stage;
use hushflow_java_types::resolve::Table;
use rules::{Rule, Subject};
use weave::{Sinks, Weaver};

pub use doubts::{Probe, Reach, Review};

pub struct Policy {
    domains: Domains,
    rules: Vec<Rule>,
    entries: Vec<Entry>,
    are_entries_implied: bool,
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
        let are_entries_implied = entries.is_empty();
        let entries = entries::find(table, entries, &rules)?;
        let hatches = document.hatches.iter().map(|hatch| Hatch::resolve(table, hatch, &entries));
        let hatches = hatches.collect::<Result<_, _>>().map_err(|error| vec![error])?;
        let domains = document.domains;
        Ok(Policy {
            domains,
            rules,
            entries,
            are_entries_implied,
            hatches,
            observes_exceptions,
            warnings,
        })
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

    /// The one whose obligation has this index.
    pub fn observer<'a>(&'a self, codes: Codes<'a>, index: usize) -> Observer<'a> {
        Observer { policy: self, codes, domain: self.observers()[index] }
    }

    pub fn stage(&self, codes: &Codes, index: usize, goal: usize) -> Option<Stage> {
        let observer = self.observers()[index];
        let (goals, _) = goals::lower(codes, self, observer, Sinks::Named, None).ok()?;
        let (goal, legend) = goals.into_iter().nth(goal)?;
        let plot = Weaver::new(self, observer, Sinks::Named).plot(codes.table);
        Some(Stage { goal, legend: Arc::unwrap_or_clone(legend), plot })
    }

    fn obligation(&self, observer: DomainId, goals: Vec<Goal>) -> Obligation {
        let (name, span) = self.heading(observer);
        Obligation { name, span, kind: ObligationKind::Flow, goals, side_checks: Vec::new() }
    }
}

/// A domain that sees something, with the forms that its obligation can take.
pub struct Observer<'a> {
    policy: &'a Policy,
    codes: Codes<'a>,
    domain: DomainId,
}

impl Observer<'_> {
    pub fn heading(&self) -> (String, Span) {
        self.policy.heading(self.domain)
    }

    fn weaver(&self) -> Weaver<'_> {
        Weaver::new(self.policy, self.domain, Sinks::Named)
    }

    /// The obligation holds if no secret gets to this program's sink.
    pub fn flow_program(&self) -> Option<(hushflow_flow::Program, Reach)> {
        let has_secret = self.policy.has_secret_for(self.domain);
        has_secret.then(|| lockstep::translate(&self.codes, &self.weaver()))?
    }

    /// What a proof about the flow program rests on.
    pub fn flow_assumptions(&self, reach: &Reach) -> Vec<String> {
        let is_met = |rule: &Rule| {
            matches!(rule.subject, Subject::State(..)) || reach.rules.contains(&rule.span)
        };
        let is_silent = !self.policy.observes_exceptions && !self.weaver().sinks().any(is_met);
        let all = [lockstep::ASSUMPTION].into_iter().chain(is_silent.then_some(goals::NO_SINK));
        all.map(str::to_owned).collect()
    }

    /// The exact obligation, and what its runs reach if there are any to compare.
    pub fn lower(&self, deadline: Instant) -> Result<(Obligation, Option<Reach>), Diagnostic> {
        let Observer { policy, codes, domain } = self;
        let (goals, reach) = match policy.has_secret_for(*domain) {
            true => match goals::lower(codes, policy, *domain, Sinks::Named, Some(deadline)) {
                Ok((goals, reach)) => (goals.into_iter().map(|goal| goal.0).collect(), Some(reach)),
                Err(Stopped::Time(late)) => (vec![late.goal(self.heading().1)], None),
                Err(Stopped::Input(error)) => return Err(error),
            },
            false => (vec![goals::trivial(policy, *domain)], None),
        };
        Ok((policy.obligation(*domain, goals), reach))
    }

    /// For an obligation that holds.
    pub fn review<'r>(&'r self, reach: &'r Reach) -> Review<'r> {
        Review::new(&self.codes, self.weaver(), reach)
    }
}
