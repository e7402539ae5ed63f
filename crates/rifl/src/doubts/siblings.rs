//! Outputs beside the policy's sinks, which it was likely meant to cover.

use std::time::Instant;

use hushflow_ir::{Diagnostic, Finding, Obligation, Span, Verdict};
use hushflow_java_lower::{Call, StmtKind, Term};
use hushflow_java_types::resolve::{ClassId, MethodId, Origin};

use super::Review;
use crate::callee::Callee;
use crate::document::Role;
use crate::goals;
use crate::names::MethodName;
use crate::outputs::{is_console, is_logger, is_logging, is_printing, is_stream};
use crate::rules::{Rule, Subject};
use crate::weave::{Sinks, Weaver};

/// An obligation with such outputs for its sinks.
pub struct Probe {
    pub obligation: Obligation,
    /// Each with its place in the code, if it has one.
    outputs: Vec<(Option<Span>, String)>,
    help: &'static str,
}

impl Probe {
    /// The warning that its finding calls for.
    pub fn warning(&self, finding: &Finding) -> Option<Diagnostic> {
        let at = |span: Span| {
            let is_around =
                |it: Span| it.file == span.file && it.start <= span.start && span.end <= it.end;
            self.outputs.iter().find(|output| output.0.is_some_and(is_around))
        };
        let met = finding.path.iter().rev().find_map(|step| at(step.span));
        let (verb, (span, name)) = match finding.verdict {
            Verdict::Leak => ("reaches", met.or(self.outputs.first())?),
            Verdict::Unknown => ("may reach", met?),
            _ => return None,
        };
        let message = format!("a secret {verb} {name}, which is no sink of the policy");
        Some(Diagnostic::at(span.unwrap_or(self.obligation.span), message).with_help(self.help))
    }
}

impl Review<'_> {
    /// The library's methods whose parameters are sinks.
    fn named_outputs(&self) -> impl Iterator<Item = &Callee> {
        let callees = self.weaver.sinks().filter_map(|rule| match &rule.subject {
            Subject::Parameter(callee, ..) => Some(callee),
            _ => None,
        });
        callees.filter(|it| it.class.is_none_or(|class| self.table.origin(class) != Origin::Source))
    }

    fn class_of(&self, callee: &Callee) -> ClassId {
        callee.class.unwrap_or_else(|| self.table.library_class(&callee.class_name))
    }

    /// Whether the console or a logger is a sink.
    fn has_log(&self) -> bool {
        let mut classes = self.named_outputs().map(|callee| self.class_of(callee));
        classes.any(|class| is_console(self.table, class) || is_logger(self.table, class))
    }

    fn is_sibling(&self, id: MethodId, wraps_console: bool) -> bool {
        let (table, method) = (self.table, self.table.method(id));
        let is_write = &*method.name == "write" && is_stream(table, method.owner);
        let is_log = is_logging(table, id)
            || (is_printing(table, id) && is_console(table, method.owner))
            || (wraps_console && (is_printing(table, id) || is_write));
        let is_beside = |callee: &Callee| {
            let class = self.class_of(callee);
            (table.is_subclass(method.owner, class) || table.is_subclass(class, method.owner))
                && (*method.name == *callee.name.name || is_printing(table, id))
        };
        table.origin(method.owner) != Origin::Source
            && ((is_log && self.has_log()) || self.named_outputs().any(is_beside))
    }

    /// A sink of another domain is one that the policy has thought of.
    fn is_named(&self, call: &Call, index: usize) -> bool {
        self.weaver.policy.rules.iter().any(|rule| {
            let is_it = matches!(rule.subject, Subject::Parameter(_, named, _) if named == index);
            rule.role == Role::Sink
                && (is_it || rule.domain != self.weaver.observer)
                && self.covers(rule, call)
        })
    }

    fn probe(&self, sinks: Sinks, deadline: Instant) -> Option<Obligation> {
        let Weaver { policy, observer, .. } = self.weaver;
        let (goals, _) = goals::lower(self.codes, policy, observer, sinks, Some(deadline)).ok()?;
        Some(policy.obligation(observer, goals.into_iter().map(|goal| goal.0).collect()))
    }

    fn other_calls(&self, deadline: Instant) -> Option<Probe> {
        let (table, domain) = (self.table, self.weaver.observer);
        let (mut rules, mut outputs, mut known) = (Vec::new(), Vec::new(), Vec::new());
        let wraps_console = self.wraps_console();
        for body in self.reached() {
            body.calls(|span, call| {
                let is_open = |&index: &usize| {
                    !matches!(call.arguments[index].term, Term::Constant(_) | Term::Null)
                        && self.is_sibling(call.method, wraps_console)
                        && !self.is_named(call, index)
                };
                for index in (0..call.arguments.len()).filter(is_open) {
                    let (id, owner) = (call.method, table.method(call.method).owner);
                    let callee = Callee {
                        class_name: table.name(owner).to_string(),
                        name: MethodName::of(table, id),
                        class: (table.origin(owner) != Origin::Missing).then_some(owner),
                        method: (!table.method(id).is_missing).then_some(id),
                    };
                    outputs.push((
                        Some(span),
                        format!("parameter {} of `{}`", index + 1, callee.label()),
                    ));
                    if !known.contains(&(id, index)) {
                        known.push((id, index));
                        let subject = Subject::Parameter(callee, index, Vec::new());
                        rules.push(Rule { role: Role::Sink, domain, subject, span });
                    }
                }
            });
        }
        let obligation =
            self.probe(Sinks::Instead(Some(&rules[..]).filter(|it| !it.is_empty())?), deadline)?;
        Some(Probe { obligation, outputs, help: "add it to the policy, if it is an output too" })
    }

    /// The JVM or a container writes to the log what escapes from an entry.
    fn escapes(&self, deadline: Instant) -> Option<Probe> {
        let (table, mut may_quote) = (self.table, false);
        for body in self.reached() {
            body.visit(|statement| may_quote |= matches!(statement.kind, StmtKind::Throw(_)));
            body.calls(|_, call| {
                let method = table.method(call.method);
                may_quote |= table.origin(method.owner) != Origin::Source
                    && !is_printing(table, call.method)
                    && !is_logging(table, call.method)
                    && call.arguments.iter().any(|it| matches!(it.term, Term::Local(_)));
            });
        }
        if !may_quote || !self.has_log() || self.weaver.policy.observes_exceptions {
            return None;
        }
        let outputs = vec![(None, "the message of an exception that escapes".to_owned())];
        let obligation = self.probe(Sinks::Messages, deadline)?;
        Some(Probe { obligation, outputs, help: "`--observe-exceptions` counts that as a flow" })
    }

    pub fn probes(&self, deadline: Instant) -> impl Iterator<Item = Probe> {
        self.other_calls(deadline).into_iter().chain(self.escapes(deadline))
    }
}
