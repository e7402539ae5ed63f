//! The sources and sinks of one observer, as a replay on a JVM takes them.
//!
//! A rule that has no form there is left out. A replay that needs it then says so.

use super::callee::Callee;
use super::document::Role;
use super::inputs::Secrecy;
use super::observe::is_value;
use super::rules::{Rule, Step, Subject};
use super::state::label;
use super::weave::Weaver;
use hushflow_java_replay::{self as replay, Kind, Plot, spell};
use hushflow_java_types::resolve::{Origin, Table};

impl Weaver<'_> {
    pub fn plot(&self, table: &Table) -> Plot {
        let is_drawn = |(rule, secrecy): &(&Rule, Secrecy)| match &rule.subject {
            Subject::Parameter(..) => *secrecy == Secrecy::Secret,
            Subject::Result(callee) => *secrecy == Secrecy::Secret || !is_modelled(table, callee),
            _ => true,
        };
        let sources = self.sources().filter(is_drawn).map(|source| source.0);
        let mut rules = Vec::new();
        for rule in sources.chain(self.sinks()) {
            let Some(staged) = staged(table, rule) else { continue };
            if rule.subject.callee().is_some_and(|callee| is_skipped(table, callee, staged.kind)) {
                rules.push(replay::Rule {
                    kind: Kind::Answered,
                    label: String::new(),
                    ..staged.clone()
                });
            }
            rules.push(staged);
        }
        let entries = self.policy.entries.iter().map(|entry| entry.method).collect();
        Plot::Policy { entries, rules, observes_exceptions: self.policy.observes_exceptions }
    }
}

/// A native method cannot run, and a source in the library may wait for its input.
fn is_skipped(table: &Table, callee: &Callee, kind: Kind) -> bool {
    let Some(id) = callee.method else { return kind == Kind::ResultSource };
    match table.method(id) {
        method if table.origin(method.owner) == Origin::Source => {
            !method.has_body() && !method.is_abstract
        }
        _ => kind == Kind::ResultSource && is_value(table, &table.signature(id).result),
    }
}

fn is_modelled(table: &Table, callee: &Callee) -> bool {
    let method = callee.method.map(|id| table.method(id));
    method.is_some_and(|it| it.has_body() && table.origin(it.owner) == Origin::Model)
}

fn staged(table: &Table, rule: &Rule) -> Option<replay::Rule> {
    let is_source = rule.role == Role::Source;
    let (kind, parameter, label) = match &rule.subject {
        Subject::Parameter(callee, index, _) if !is_source => {
            (Kind::ParameterSink, *index, callee.label())
        }
        Subject::Parameter(callee, index, path) if path.is_empty() => {
            let name = table.signature(callee.method?).names.get(*index)?;
            (Kind::ParameterSource, *index, callee.parameter_label(name))
        }
        Subject::Result(callee) if is_source => (Kind::ResultSource, 0, callee.call_label()),
        Subject::Result(callee) => (Kind::ResultSink, 0, callee.part_label("result")),
        Subject::Exception(callee) if !is_source => {
            (Kind::ExceptionSink, 0, callee.part_label("exception"))
        }
        Subject::State(owner, step @ Step::Field(field)) => {
            let field = table.field(*field);
            let kind = if is_source { Kind::FieldSource } else { Kind::FieldSink };
            let (member, label) = (field.name.to_string(), label(table, owner, step));
            let owner = table.name(owner.class_id()?).to_string();
            let is_users = table.origin(field.owner) == Origin::Source;
            return is_users.then_some(replay::Rule { kind, owner, member, parameter: 0, label });
        }
        _ => return None,
    };
    let callee = rule.subject.callee()?;
    let owner = callee.class.map_or(&*callee.class_name, |class| table.name(class)).to_owned();
    let member = match &callee.name.parameters {
        Some(parameters) => spell(&callee.name.name, parameters.iter().map(String::as_str)),
        None => format!("{}(*)", callee.name.name),
    };
    Some(replay::Rule { kind, owner, member, parameter, label })
}
