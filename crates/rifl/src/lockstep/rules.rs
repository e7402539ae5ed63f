//! The policy's sources and sinks in a flow program.

use hushflow_java_library as library;
use hushflow_java_lower::{Codes, Operation, StmtKind, walk};
use hushflow_java_types::resolve::{MethodId, Origin, Type};

use super::{Translator, Value};
use crate::annotated::is_in_annotation;
use crate::callee::Callee;
use crate::document::Role;
use crate::outputs::{is_logging, is_printing};
use crate::rules::{Rule, Step, Subject};
use crate::weave::Weaver;

/// Only a hatch's own link can tell whether its expression is a mistake, so none is passed over.
pub fn are_covered(codes: &Codes, weaver: &Weaver) -> bool {
    let table = codes.table;
    let is_own = |callee: &Callee| {
        callee.method.is_some_and(|id| table.origin(table.method(id).owner) == Origin::Source)
    };
    let is_covered = |rule: &Rule| match (&rule.subject, rule.role) {
        (Subject::State(_, Step::Field(id)), _) => {
            table.origin(table.field(*id).owner) == Origin::Source && !is_in_annotation(table, *id)
        }
        (Subject::State(..) | Subject::Undeclared { .. }, _) => false,
        // Boxing is a call of `valueOf`, which may have a secret here.
        (subject, Role::Sink) => subject.callee().is_none_or(|it| it.name.name != "valueOf"),
        (Subject::Parameter(callee, _, path), _) => path.is_empty() && is_own(callee),
        (Subject::Result(callee), _) => is_own(callee) || is_called_by_project_only(codes, callee),
        (Subject::Exception(_), _) => false,
    };
    weaver.policy.hatches.is_empty() && weaver.secrets_and_sinks().all(is_covered)
}

/// Whether these are static methods of a model, which no model calls but for their own overloads.
fn is_called_by_project_only(codes: &Codes, callee: &Callee) -> bool {
    let (table, name) = (codes.table, &*callee.name.name);
    let Some(class) = callee.class else { return false };
    let overloads = table.methods_named(class, name);
    let is_static = |&id: &MethodId| table.method(id).is_static && table.method(id).owner == class;
    if overloads.is_empty() || !overloads.iter().all(is_static) {
        return false;
    }
    let uses = [format!(".{name}("), format!("::{name}")];
    if library::files_of_check().iter().any(|file| uses.iter().any(|it| file.2.contains(it))) {
        return false;
    }
    let file = &table.sources.file(table.class(class).unit.file).text;
    let mentions = file.matches(&format!("{name}(")).count();
    // Each mention in its own file is a declaration of an overload, or a call in one.
    let mut known = overloads.len();
    for code in overloads.iter().filter_map(|&id| codes.method(id)) {
        walk(&code.body, &mut |statement| {
            if let StmtKind::Assign(_, Operation::Call(inner)) = &statement.kind {
                known += usize::from(overloads.contains(&inner.method));
            }
        });
    }
    mentions <= known
}

impl<'a> Translator<'a> {
    pub(super) fn start_rules(&mut self) {
        for rule in self.weaver.secrets_and_sinks() {
            let Subject::State(_, Step::Field(field)) = rule.subject else { continue };
            if rule.role == Role::Source {
                let secret = self.secret();
                self.store(field, secret);
            } else {
                let value = self.load(field);
                self.show(value, self.table.field_type(field));
            }
        }
    }

    /// Those that may cover a call. A library's overloads may pass a call on to each other.
    fn rules_on(&self, id: MethodId) -> Vec<&'a Rule> {
        let (table, method) = (self.table, self.table.method(id));
        let is_library = method.is_missing || table.origin(method.owner) != Origin::Source;
        let covers = |rule: &&Rule| {
            rule.subject.callee().is_some_and(|callee| {
                callee.covers(table, id, true).is_some()
                    || (is_library && *callee.name.name == *method.name)
            })
        };
        self.weaver.record_rules(table, id, true);
        self.weaver.secrets_and_sinks().filter(covers).collect()
    }

    pub(super) fn arguments_by_rules(&mut self, id: MethodId, mut given: Vec<Value>) -> Vec<Value> {
        let (table, mut rules) = (self.table, self.rules_on(id));
        let is_own = table.origin(table.method(id).owner) == Origin::Source
            && !(is_logging(table, id) || is_printing(table, id));
        // Sources come first, so that the sinks see them.
        rules.sort_by_key(|rule| rule.role == Role::Sink);
        for rule in rules {
            let Subject::Parameter(_, index, _) = rule.subject else { continue };
            let Some(value) = given.get_mut(index) else { continue };
            if rule.role == Role::Source {
                let secret = self.secret();
                *value = self.join([*value, secret]);
                continue;
            }
            self.sink(*value);
            // A call of the library has exposed its arguments, by their narrower types.
            let ty = table.signature(id).parameters.get(index).filter(|_| is_own);
            ty.into_iter().for_each(|ty| self.expose(ty));
        }
        given
    }

    pub(super) fn result_by_rules(&mut self, id: MethodId, mut result: Value) -> Value {
        let (method, mut rules) = (self.table.method(id), self.rules_on(id));
        rules.retain(|rule| matches!(rule.subject, Subject::Result(_)));
        if rules.iter().any(|rule| rule.role == Role::Source) {
            let secret = self.secret();
            result = self.join([result, secret]);
        }
        if rules.iter().any(|rule| rule.role == Role::Sink) {
            match method.is_constructor() {
                true => self.show(result, &Type::class(method.owner)),
                false => self.show(result, &self.table.signature(id).result),
            }
        }
        result
    }
}
