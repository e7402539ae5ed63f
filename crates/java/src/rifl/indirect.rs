//! Sources and sinks that code with no model may call, on a library object that it has been given.
//!
//! Nobody knows whether it does, so a proof covers such calls and a witness has none.

use hushflow_ir::{Expr, Meaning, Start, VarId};
use hushflow_logic::Sort;

use super::callee::Callee;
use super::document::Role;
use super::inputs::{Input, Secrecy};
use super::names::{CONSTRUCTOR, same_name};
use super::observe::Sink;
use super::weave::Weaver;
use crate::lower::{Exposure, Lowerer};
use crate::resolve::{Origin, Table, Type};

/// The user's own methods are reached as callbacks, which meet the rules as any call does.
fn is_library_method(table: &Table, callee: &Callee) -> bool {
    let method = callee.method.map(|id| table.method(id));
    &*callee.name.name != CONSTRUCTOR
        && method.is_none_or(|it| !it.is_static && table.origin(it.owner) != Origin::Source)
}

fn is_callable_on(table: &Table, callee: &Callee, ty: &Type, how: Exposure) -> bool {
    let Some(class) = table.erasure(ty).class_id() else { return false };
    match callee.class {
        Some(named) => table.is_subclass(class, named),
        // Each call of a missing class reaches its receiver, and what it does there is its own affair.
        None => {
            let is_named = |&id: &_| same_name(table.name(id), &callee.class_name);
            how == Exposure::Argument && table.ancestors(class).iter().any(is_named)
        }
    }
}

fn is_within_reach(l: &mut Lowerer, callee: &Callee) -> VarId {
    l.global(&format!("$the library has a {}", callee.class_name), Sort::BOOL, Start::Zero)
}

impl<'p> Weaver<'p> {
    fn library_methods(&self, table: &Table) -> Vec<(Role, &'p Callee)> {
        let secrets = self.sources().filter(|(_, secrecy)| *secrecy == Secrecy::Secret);
        let rules = secrets.map(|source| source.0).chain(self.sinks());
        let methods = rules.filter_map(|rule| Some((rule.role, rule.subject.callee()?)));
        let mut methods: Vec<_> = methods.filter(|it| is_library_method(table, it.1)).collect();
        // Overloads make no difference here.
        methods.dedup_by_key(|(role, callee)| (*role, &callee.class_name, &callee.name.name));
        methods
    }

    pub fn expose(&self, l: &mut Lowerer, ty: &Type, how: Exposure) {
        for (_, callee) in self.library_methods(l.table) {
            if is_callable_on(l.table, callee, ty, how) {
                let flag = is_within_reach(l, callee);
                l.assign(flag, Expr::TRUE);
            }
        }
    }

    /// Sources come first, so that the sinks see them.
    pub fn let_library_call(&self, l: &mut Lowerer) {
        for (role, callee) in self.library_methods(l.table) {
            let name = format!("{} in the library", callee.call_label());
            let may = Expr::Var(is_within_reach(l, callee));
            let does = l.of_world(&name, Vec::new(), Sort::BOOL, Meaning::Mishap);
            l.when(may, |l| match role {
                Role::Source => {
                    let input = Input { name, ty: Type::LONG, secrecy: Secrecy::Secret };
                    l.when(does, |l| {
                        let secret = self.inputs.value(l, &input, None);
                        l.tell("the library calls a source", vec![(secret, Sort::I64)]);
                    });
                }
                Role::Sink => l.when(does, |l| {
                    let known = l.world();
                    Sink(name.into()).emit(l, vec![known.into()]);
                }),
            });
        }
    }
}
