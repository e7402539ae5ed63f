//! The policy as one observer has it, woven into the lowering through its hooks.

use std::cell::RefCell;

use hushflow_ir::Expr;

use super::Policy;
use super::document::{DomainId, Role};
use super::doubts::Reach;
use super::inputs::{Inputs, Secrecy};
use super::rules::Rule;
use hushflow_java_link::{Call, Exposure, Hooks, Linker, Write};
use hushflow_java_types::resolve::{FieldId, MethodId, Origin, Table, Type};

/// What the observer sees. All but the first serve only to warn.
#[derive(Clone, Copy)]
pub enum Sinks<'p> {
    Named,
    Instead(&'p [Rule]),
    /// Those of the exceptions that escape from an entry.
    Messages,
}

pub struct Weaver<'p> {
    pub policy: &'p Policy,
    pub observer: DomainId,
    pub seen: Sinks<'p>,
    pub inputs: Inputs,
    /// What has been linked so far.
    pub reach: RefCell<Reach>,
}

impl<'p> Weaver<'p> {
    pub fn new(policy: &'p Policy, observer: DomainId, seen: Sinks<'p>) -> Weaver<'p> {
        Weaver { policy, observer, seen, inputs: Inputs::default(), reach: RefCell::default() }
    }

    pub fn observes_exceptions(&self) -> bool {
        self.policy.observes_exceptions && matches!(self.seen, Sinks::Named)
    }

    /// Notes the rules that a call meets.
    pub fn record_rules(&self, table: &Table, method: MethodId, is_virtual: bool) {
        let is_met = |rule: &&Rule| {
            rule.subject.callee().is_some_and(|it| it.likely_covers(table, method, is_virtual))
        };
        let met = self.policy.rules.iter().filter(is_met);
        self.reach.borrow_mut().rules.extend(met.map(|rule| rule.span));
    }

    /// Notes the code that is being linked, and a field that it uses.
    fn record(&self, l: &Linker, field: Option<FieldId>) {
        if let Some(class) = l.class().filter(|&class| l.table.origin(class) == Origin::Source) {
            let mut reach = self.reach.borrow_mut();
            reach.code.insert((class, l.method()));
            reach.fields.extend(field);
        }
    }

    pub fn sources(&self) -> impl Iterator<Item = (&'p Rule, Secrecy)> {
        let rules = self.policy.rules.iter().filter(|rule| rule.role == Role::Source);
        rules.map(|rule| match self.policy.domains.may_flow(rule.domain, self.observer) {
            true => (rule, Secrecy::Public),
            false => (rule, Secrecy::Secret),
        })
    }

    /// The sinks of other domains are those of other observers.
    pub fn sinks(&self) -> impl Iterator<Item = &'p Rule> {
        let is_ours = |rule: &&Rule| rule.role == Role::Sink && rule.domain == self.observer;
        let rules = match self.seen {
            Sinks::Named => &self.policy.rules[..],
            Sinks::Instead(rules) => rules,
            Sinks::Messages => &[],
        };
        rules.iter().filter(is_ours)
    }

    /// The rules that can start or end a leak.
    pub fn secrets_and_sinks(&self) -> impl Iterator<Item = &'p Rule> {
        let secrets = self.sources().filter(|(_, secrecy)| *secrecy == Secrecy::Secret);
        secrets.map(|source| source.0).chain(self.sinks())
    }
}

impl Hooks for Weaver<'_> {
    fn call(&self, l: &mut Linker, call: &Call) -> Option<Expr> {
        self.record(l, None);
        self.refuse_shortcut(l, call);
        self.inner_call(l, call).map(|result| self.conceal_result(l, call, result))
    }

    fn body(&self, l: &mut Linker, call: &Call) -> Option<Expr> {
        self.record(l, None);
        self.show_closing(l, call);
        l.run_body(call)
    }

    fn names(&self, ending: &str, method: &str) -> bool {
        let mut callees = self.policy.rules.iter().filter_map(|rule| rule.subject.callee());
        callees.any(|callee| callee.class_name.ends_with(ending) && &*callee.name.name == method)
    }

    fn read_field(&self, l: &mut Linker, field: FieldId, object: Option<Expr>) -> Expr {
        self.record(l, Some(field));
        self.undeclared_source(l, field).unwrap_or_else(|| l.load(field, object))
    }

    fn write_field(&self, l: &mut Linker, write: &Write) {
        self.record(l, Some(write.field));
        self.undeclared_sink(l, write);
        self.write(l, write);
    }

    fn allocated(&self, l: &mut Linker, ty: &Type, object: &Expr) {
        self.fill_sources(l, ty, object);
        self.watch(l, Some(ty), object);
        self.remember(l, ty, object);
    }

    fn listed(&self, l: &mut Linker, element: &Type, value: Expr) -> Expr {
        self.conceal_element(l, element, value)
    }

    fn copied(&self, l: &mut Linker, copy: &Expr) {
        self.watch(l, None, copy);
    }

    fn exposed(&self, l: &mut Linker, ty: &Type, how: Exposure) {
        self.expose(l, ty, how);
    }

    fn scripts_answers(&self) -> bool {
        true
    }

    fn library_runs(&self, l: &mut Linker) {
        self.let_library_use(l);
    }
}
