//! Sources and sinks that the runs from the entries do not meet.

use hushflow_ir::{Diagnostic, Span};
use hushflow_java_lower::Call;
use hushflow_java_types::resolve::{ClassId, MethodId};
use rustc_hash::FxHashSet;

use super::{Body, Context, Review, written_field};
use crate::document::Role;
use crate::names::simple;
use crate::rules::{Rule, Step, Subject};
use crate::state::label;

/// A secret is followed through this many methods that may return it.
const MOST_GETTERS: usize = 3;

const MORE_ENTRIES: &str = "name with `--entry` each method that a framework or a caller runs";

impl Review<'_> {
    /// A secret field that no run reads is no mistake, as long as its class is in use.
    fn is_met(&self, rule: &Rule) -> bool {
        let table = self.table;
        match rule.subject {
            Subject::State(_, Step::Field(id)) if rule.role == Role::Source => {
                let owner = table.field(id).owner;
                let entries = self.weaver.policy.entries.iter().map(|entry| entry.class);
                let holders = self.reach.fields.iter().map(|&it| table.field(it).owner);
                let mut used = self.reach.code.iter().map(|it| it.0).chain(entries).chain(holders);
                used.any(|class| table.is_subclass(class, owner))
            }
            Subject::State(..) | Subject::Undeclared { .. } => true,
            _ => self.reach.rules.contains(&rule.span),
        }
    }

    fn has_entry(&self, class: ClassId) -> bool {
        self.weaver.policy.entries.iter().any(|entry| entry.class == class)
    }

    fn first_call(
        &self,
        is_among: impl Fn(&Body) -> bool,
        is_it: impl Fn(&Call) -> bool,
    ) -> Option<(Context, MethodId)> {
        let mut found = None;
        for body in self.bodies.iter().filter(|body| is_among(body)) {
            body.calls(|_, call| {
                found = found.or_else(|| is_it(call).then_some((body.context, call.method)));
            });
        }
        found
    }

    /// Why a rule may have been missed, if the program shows that it was meant to be met.
    fn cause(&self, rule: &Rule) -> Option<String> {
        let (table, callee) = (self.table, rule.subject.callee()?);
        // A class that stands in for a library calls its own methods, whether or not anyone uses it.
        let is_aside = |body: &Body| {
            let class = body.context.0;
            !body.is_reached && (callee.class != Some(class) || self.has_entry(class))
        };
        if let Some((context, _)) = self.first_call(is_aside, |call| self.covers(rule, call)) {
            return Some(format!("{} calls it, and no entry reaches that", self.name(context)));
        }
        let is_namesake = |call: &Call| {
            let method = table.method(call.method);
            let is_alike = |&class: &_| table.simple_name(class) == simple(&callee.class_name);
            *method.name == *callee.name.name
                && table.ancestors(method.owner).iter().any(is_alike)
                && !self.weaver.policy.rules.iter().any(|other| self.covers(other, call))
        };
        let (_, other) = self.first_call(|body| body.is_reached, is_namesake)?;
        Some(format!("the program calls `{}` instead", table.method_name(other)))
    }

    /// A policy may list methods that the program has no use for, beside one that it has.
    pub(super) fn unreached_rules(&self) -> Vec<Diagnostic> {
        let (table, mut warnings) = (self.table, Vec::new());
        for (role, word) in [(Role::Source, "source"), (Role::Sink, "sink")] {
            let rules: Vec<_> =
                self.weaver.secrets_and_sinks().filter(|it| it.role == role).collect();
            let (is_empty, before) = (!rules.iter().any(|rule| self.is_met(rule)), warnings.len());
            let warning = |rule: &Rule, cause: Option<String>| {
                let name = match (&rule.subject, rule.subject.callee()) {
                    (Subject::State(owner, step), _) => label(table, owner, step),
                    (_, callee) => callee.map(|it| it.short_label()).unwrap_or_default(),
                };
                let cause = cause.map(|cause| format!(": {cause}")).unwrap_or_default();
                Diagnostic::at(rule.span, format!("no run reaches the {word} `{name}`{cause}"))
                    .with_help(format!("mend the rule, or {MORE_ENTRIES}"))
            };
            for overloads in rules.chunk_by(|a, b| a.span == b.span) {
                if overloads.iter().any(|rule| self.is_met(rule)) {
                    continue;
                }
                let class = overloads[0].subject.callee().and_then(|callee| callee.class);
                let cause = overloads.iter().find_map(|rule| self.cause(rule));
                if cause.is_some() || class.is_some_and(|it| self.has_entry(it)) {
                    warnings.push(warning(overloads[0], cause));
                }
            }
            if is_empty && warnings.len() == before {
                warnings.extend(rules.first().map(|rule| warning(rule, None)));
            }
        }
        warnings
    }

    /// The place of a call that gives a secret, itself or through one of these methods.
    fn secret_call(&self, body: &Body, bearers: &FxHashSet<MethodId>) -> Option<Span> {
        let mut found = None;
        body.calls(|span, call| {
            let is_it = || bearers.contains(&call.method) || self.gives_secret(call);
            found = found.or_else(|| is_it().then_some(span));
        });
        found
    }

    /// Code that no entry reaches takes a secret. That matters if it fills a field that the runs
    /// use, or if the entries are only guessed.
    pub(super) fn sources_aside(&self) -> Vec<Diagnostic> {
        let (mut bearers, mut warnings) = (FxHashSet::default(), Vec::new());
        for _ in 0..MOST_GETTERS {
            let giving = self.bodies.iter().filter(|body| body.code.result.is_some());
            let giving = giving.filter(|body| self.secret_call(body, &bearers).is_some());
            let giving: Vec<_> = giving.filter_map(|body| body.context.1).collect();
            bearers.extend(giving);
        }
        for body in self.bodies.iter().filter(|body| !body.is_reached) {
            let Some(span) = self.secret_call(body, &bearers) else { continue };
            let (mut filled, mut has_sink) = (None, false);
            body.visit(|statement| {
                filled =
                    filled.or(written_field(statement).filter(|it| self.reach.fields.contains(it)));
            });
            body.calls(|_, call| has_sink |= self.weaver.sinks().any(|it| self.covers(it, call)));
            let effect = match filled.filter(|&field| !self.weaver.is_source(field)) {
                Some(field) => format!(
                    "fills `{}`, which the proof takes for public",
                    self.table.field(field).name
                ),
                None if has_sink && self.weaver.policy.are_entries_implied => {
                    "calls a sink".to_owned()
                }
                None => continue,
            };
            let place = self.name(body.context);
            let message =
                format!("no entry reaches {place}, which takes a secret here and {effect}");
            warnings.push(Diagnostic::at(span, message).with_help(MORE_ENTRIES));
        }
        warnings
    }
}
