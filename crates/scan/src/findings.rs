//! What becomes of each sink. It is `secure` only where the kernel's clearance says so.

use std::sync::atomic::{AtomicUsize, Ordering};

use hushflow_flow::{Label, SinkId};
use hushflow_ir::scan::{SinkFinding, SinkKind};
use hushflow_ir::{Diagnostic, FileId, Span, Verdict};
use hushflow_java_flow::{Owner, Sink};
use hushflow_kernel::Ruling;
use hushflow_summarise::Hop;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::memory::Ways;
use crate::route::Costs;
use crate::secrets::owner_name;
use crate::shares::shares;
use crate::{Analysis, Options};

/// With a smaller part of the usual steps, hardly a run gets to its end.
const LEAST_SEARCH: f64 = 0.02;

/// A sink that the summaries do not clear.
pub struct Open<'a> {
    pub sink: &'a Sink,
    pub route: Vec<Hop>,
    /// Its part of a whole search.
    pub share: f64,
}

impl Open<'_> {
    /// How many times the usual steps it gets.
    pub fn steps(&self, options: &Options) -> f64 {
        self.share * options.search.effort.factor()
    }

    pub fn is_searched(&self, options: &Options) -> bool {
        self.share >= 1.0 || self.steps(options) >= LEAST_SEARCH
    }
}

fn listed(kind: SinkKind, ruling: Ruling, extent: Span) -> SinkFinding {
    let finding = ruling.into();
    SinkFinding {
        kind,
        finding,
        extent,
        secrets: Vec::new(),
        callers: Vec::new(),
        follows: None,
        obstacle: None,
        permit: None,
        is_pending: false,
    }
}

fn pending(sink: &Sink, name: &str) -> SinkFinding {
    let reason = Diagnostic::at(sink.span, "the proof is under way");
    SinkFinding {
        is_pending: true,
        ..listed(sink.kind, Ruling::unknown(name, sink.span, reason), sink.extent)
    }
}

impl Analysis<'_> {
    /// All sinks in the order of the text, less the writes to streams that are no outlet.
    fn sinks(&self) -> Vec<(SinkId, &Sink)> {
        let all = (0..).map(SinkId).zip(&self.legend.sinks);
        let mut all: Vec<_> =
            all.filter(|(id, it)| !it.is_guarded || self.may_be_reached(*id)).collect();
        all.sort_by_key(|(_, it)| (it.span, it.kind, it.extent));
        all
    }

    /// Why a scan would prove nothing, if it would.
    pub fn lack(&self) -> Option<Diagnostic> {
        let (what, help) = match () {
            _ if self.secrets.listed.is_empty() => {
                ("secret", "name one under `[[secret]]` in hushflow.toml")
            }
            _ if self.sinks().is_empty() => {
                ("sink", "choose `sinks`, or name one under `[[sink]]` in hushflow.toml")
            }
            _ => return None,
        };
        Some(
            Diagnostic::general(format!("nothing to scan: the sources have no {what}"))
                .with_help(help),
        )
    }

    fn name(&self, sink: &Sink) -> String {
        let owner = owner_name(self.table, &sink.owner);
        match sink.called {
            Some(called) => format!("{} in {owner}", self.short_name(called)),
            None if sink.kind == SinkKind::Unread => format!("a statement in {owner}"),
            None => owner,
        }
    }

    pub fn findings(&self, unread: &[(FileId, Diagnostic)], options: &Options) -> Vec<SinkFinding> {
        let sources = self.table.sources;
        let is_wanted =
            |span: Span, name: &str| (options.is_wanted)(&sources.file(span.file).path, name);
        let mut sinks: Vec<_> =
            self.sinks().into_par_iter().map(|(id, it)| (id, it, self.name(it))).collect();
        // Each `toString()` that may tell a secret.
        let telling = sinks.iter().filter(|(id, sink, _)| {
            sink.kind == SinkKind::ToString && self.forbidden(*id, sink).is_some()
        });
        let telling: FxHashMap<&Owner, (SinkId, String, Span)> =
            telling.map(|(id, it, name)| (&it.owner, (*id, name.clone(), it.span))).collect();
        sinks.retain(|(_, sink, name)| is_wanted(sink.span, name));
        (options.progress)(0, sinks.len());
        let is_any_open = sinks.iter().any(|(id, sink, _)| self.forbidden(*id, sink).is_some());
        let open = if is_any_open { self.open(options) } else { FxHashMap::default() };
        let done = AtomicUsize::new(0);
        let findings = sinks.par_iter().map(|(id, sink, name)| {
            let may_see = |label| self.rules.may_see(sink.kind, label);
            let cleared = |it| Ruling::cleared(name, sink.span, it, *id, may_see);
            let ruling = match sink.kind {
                SinkKind::Unread => Ruling::unknown(name, sink.span, self.untyped(sink)),
                _ => self.grounds.clearance().and_then(cleared).unwrap_or_else(|| {
                    let reason = "a secret may get here, and no two runs show it";
                    Ruling::unknown(name, sink.span, Diagnostic::at(sink.span, reason))
                }),
            };
            let mut found = listed(sink.kind, ruling, sink.extent);
            if let Some(open) = open.get(id).filter(|_| !(options.is_abandoned)()) {
                self.leave_open(&mut found, *id, &open.route);
                let passed = self.show_leak(&mut found, open, options);
                let passed = passed.unwrap_or_else(|| self.owners(&open.route).cloned().collect());
                let earlier = passed.iter().find_map(|owner| telling.get(owner));
                found.follows = earlier.filter(|it| it.0 != *id).map(|it| (it.1.clone(), it.2));
                self.prove(&mut found, *id, open, options);
            }
            let seems_secure = found.finding.verdict == Verdict::Secure || !open.contains_key(id);
            if self.grounds.clearance().is_none() && seems_secure && sink.kind != SinkKind::Unread {
                found = pending(sink, name);
            }
            let line = (sink.span.file, sources.position(sink.span).line);
            if found.finding.verdict == Verdict::Secure
                && found.finding.proof.is_empty()
                && (options.explain == Some(line) || options.search.proof)
            {
                found.finding.proof = self.explain(*id, sink, options.explain.is_some());
            }
            (options.progress)(done.fetch_add(1, Ordering::Relaxed) + 1, sinks.len());
            found
        });
        let mut findings: Vec<SinkFinding> = findings.collect();
        (options.progress)(findings.len(), findings.len());
        for (file, cause) in unread {
            let (start, path) = (Span::new(*file, 0, 0), &sources.file(*file).path);
            let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
            let ruling = Ruling::unknown(name, cause.span.unwrap_or(start), cause.clone());
            findings
                .extend(is_wanted(start, name).then(|| listed(SinkKind::Unread, ruling, start)));
        }
        findings
    }

    /// All open sinks of the project. One that is to be explained gets a whole search.
    fn open(&self, options: &Options) -> FxHashMap<SinkId, Open<'_>> {
        let sinks = self.sinks().into_iter().filter(|it| it.1.kind != SinkKind::Unread);
        let sinks: Vec<_> =
            sinks.filter_map(|(id, it)| Some((id, it, self.forbidden(id, it)?))).collect();
        let costs = &Costs::new(self.legend);
        let mut ways: FxHashMap<Label, Ways> = FxHashMap::default();
        for &(_, _, label) in &sinks {
            ways.entry(label).or_insert_with(|| self.guide.ways(label, costs, self.program.sinks));
        }
        let routes: Vec<_> = sinks
            .par_iter()
            .map(|(id, _, label)| ways[label][id.0 as usize].clone().unwrap_or_default())
            .collect();
        let weighed = routes.iter().map(|route| {
            (
                self.source(route).map(|it| &it.place),
                route.iter().map(|&hop| 1 + costs.of(hop)).sum(),
            )
        });
        let shares = shares(&weighed.collect::<Vec<_>>());
        let each =
            sinks.into_iter().zip(routes).zip(shares).map(|(((id, sink, _), route), share)| {
                let line = (sink.span.file, self.table.sources.position(sink.span).line);
                (
                    id,
                    Open {
                        sink,
                        route,
                        share: if options.explain == Some(line) { 1.0 } else { share },
                    },
                )
            });
        each.collect()
    }

    /// A label that the sink may not see, and of which the kernel cannot clear it.
    fn forbidden(&self, id: SinkId, sink: &Sink) -> Option<Label> {
        self.rules.forbidden(sink.kind, self.seen(id))
    }

    fn leave_open(&self, found: &mut SinkFinding, id: SinkId, route: &[Hop]) {
        let secrets = self.secrets.at_sink.get(&id).into_iter().flatten();
        found.secrets =
            secrets.filter(|it| !self.rules.may_see(found.kind, it.1)).map(|it| it.0).collect();
        found.finding.path = self.path(route, found.extent);
        let callers =
            self.guide.routes.callers(id, |procedure| self.legend.owner(procedure).is_none());
        let callers = callers.into_iter().filter_map(|hop| {
            Some((owner_name(self.table, self.legend.owner(hop.procedure)?), self.note(hop).span?))
        });
        found.callers = callers.collect();
        found.callers.dedup();
        if let Some((obstacle, reason)) = self.obstacle(route) {
            (found.obstacle, found.finding.reason) = (Some(obstacle), Some(reason));
        }
    }
}
