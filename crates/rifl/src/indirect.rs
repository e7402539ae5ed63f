//! Sources and sinks that code with no model may use: the methods of a library object that it has
//! been given, the fields that have no declaration, and the constants in annotations.
//!
//! Nobody knows whether it does, so a proof covers such uses and a witness has none.

use hushflow_ir::{Expr, Meaning, Start, VarId};
use hushflow_logic::Sort;

use super::annotated::is_in_annotation;
use super::callee::Callee;
use super::document::Role;
use super::inputs::{Input, Secrecy};
use super::names::{CONSTRUCTOR, same_name, simple};
use super::observe::Sink;
use super::rules::{Step, Subject};
use super::weave::Weaver;
use hushflow_java_link::{Emit, Exposure, Linker, library};
use hushflow_java_types::resolve::{Known, Method, Origin, Table, Type};

/// The user's own bodies are reached as callbacks, which meet the rules as any call does.
fn is_library_method(table: &Table, callee: &Callee) -> bool {
    let is_own = |it: &Method| table.origin(it.owner) == Origin::Source && it.has_body();
    &*callee.name.name != CONSTRUCTOR
        && callee.method.map(|id| table.method(id)).is_none_or(|it| !it.is_static && !is_own(it))
}

fn is_callable_on(table: &Table, callee: &Callee, ty: &Type, how: Exposure) -> bool {
    let Some(class) = table.erasure(ty).class_id() else { return false };
    let is_argument = how == Exposure::Argument;
    let owner = callee.method.map(|id| table.method(id).owner);
    match callee.class {
        Some(named) if owner.is_none_or(|owner| table.origin(owner) != Origin::Source) => {
            // A request, a response or a connection hands out writers, sessions and statements.
            let hands_out = table.is_subclass(class, table.library_class(Known::Provided));
            table.is_subclass(class, named) || (is_argument && hands_out)
        }
        // Each call with no body reaches its receiver, and what it does there is its own affair.
        Some(named) => is_argument && table.is_subclass(class, named),
        None => {
            let is_named = |&id: &_| same_name(table.name(id), &callee.class_name);
            is_argument && table.ancestors(class).iter().any(is_named)
        }
    }
}

fn is_within_reach(l: &mut Linker, callee: &Callee) -> VarId {
    l.global(&format!("$the library has a {}", callee.class_name), Sort::BOOL, Start::Zero)
}

impl<'p> Weaver<'p> {
    fn library_methods(&self, table: &Table) -> Vec<(Role, &'p Callee)> {
        let rules = self.secrets_and_sinks();
        let methods = rules.filter_map(|rule| Some((rule.role, rule.subject.callee()?)));
        let mut methods: Vec<_> = methods.filter(|it| is_library_method(table, it.1)).collect();
        // Overloads make no difference here.
        methods.dedup_by_key(|(role, callee)| (*role, &callee.class_name, &callee.name.name));
        methods
    }

    pub fn expose(&self, l: &mut Linker, ty: &Type, how: Exposure) {
        for (_, callee) in self.library_methods(l.table) {
            if is_callable_on(l.table, callee, ty, how) {
                let flag = is_within_reach(l, callee);
                l.assign(flag, Expr::TRUE);
            }
        }
    }

    pub fn let_library_use(&self, l: &mut Linker) {
        let mut uses = Vec::new();
        for (role, callee) in self.library_methods(l.table) {
            uses.push((role, callee.call_label(), is_within_reach(l, callee).into()));
        }
        for rule in self.secrets_and_sinks() {
            if let Subject::Undeclared { class, name } = &rule.subject {
                uses.push((rule.role, format!("{}.{name}", simple(class)), Expr::TRUE));
            } else if let Subject::State(_, Step::Field(id)) = rule.subject
                && rule.role == Role::Source
                && is_in_annotation(l.table, id)
            {
                let label = format!("an annotation with {}", l.table.field_name(id));
                uses.push((rule.role, label, Expr::TRUE));
            }
        }
        // Sources come first, so that the sinks see them.
        uses.sort_by_key(|(role, ..)| *role == Role::Sink);
        for (role, label, may) in uses {
            let name = format!("{label} in the library");
            let does = library::of_world(l, &name, Vec::new(), Sort::BOOL, Meaning::Mishap);
            l.when(may, |l| l.when(does, |l| self.use_in_library(l, role, name)));
        }
    }

    fn use_in_library(&self, l: &mut Linker, role: Role, name: String) {
        if role == Role::Sink {
            let known = library::world(l);
            return Sink(name.into()).emit(l, vec![known.into()]);
        }
        let input = Input { name, ty: Type::LONG, secrecy: Secrecy::Secret };
        let secret = self.inputs.value(l, &input, None);
        library::tell(l, "the library uses a source", vec![(secret, Sort::I64)]);
    }
}
