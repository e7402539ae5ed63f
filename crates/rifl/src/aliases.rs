//! A secret result may be an object that the program has made, although no input can be one.
//!
//! The method's body may be unable to reach that object, so a proof covers it and a witness does not.

use hushflow_ir::{Expr, Start, StmtKind, VarId};
use hushflow_logic::{Scalar, Sort};

use super::inputs::{Input, Secrecy, increment};
use super::observe::has_no_aliases;
use super::rules::Subject;
use super::weave::Weaver;
use hushflow_java_link::{Emit, Linker};
use hushflow_java_types::resolve::{Origin, Table, Type};

/// The objects of an erased type that the user's code has made, by number.
fn made(l: &mut Linker, ty: &Type) -> VarId {
    let name = format!("$each {} so far", l.table.type_name(ty));
    l.global(&name, Sort::Map(Scalar::Bits(32), Scalar::Object), Start::Zero)
}

impl Weaver<'_> {
    /// The erased types of the secret results of the user's methods that can have aliases.
    fn aliased_results(&self, table: &Table) -> Vec<Type> {
        let mut types = Vec::new();
        for (rule, secrecy) in self.sources() {
            if let (Subject::Result(callee), Secrecy::Secret) = (&rule.subject, secrecy)
                && let Some(method) = callee.method
                && table.origin(table.method(method).owner) == Origin::Source
            {
                let ty = table.erasure(&table.signature(method).result);
                if !has_no_aliases(table, &ty) && !types.contains(&ty) {
                    types.push(ty);
                }
            }
        }
        types
    }

    pub fn remember(&self, l: &mut Linker, class: &Type, object: &Expr) {
        if l.in_model() {
            return;
        }
        for ty in self.aliased_results(l.table) {
            if l.table.is_subtype(class, &ty) {
                let map = made(l, &ty);
                let count = l.global(&format!("$count{}", map.0), Sort::I32, Start::Zero);
                l.emit(StmtKind::Store { map, keys: vec![count.into()], value: object.clone() });
                increment(l, count);
            }
        }
    }

    /// The value of a source, or by a secret choice one of those objects.
    pub fn or_remembered(&self, l: &mut Linker, input: &Input, value: Expr) -> Expr {
        let ty = l.table.erasure(&input.ty);
        if input.secrecy == Secrecy::Public || !self.aliased_results(l.table).contains(&ty) {
            return value;
        }
        let result = l.temporary("$result", Sort::OBJECT);
        l.assign(result, value);
        let name = format!("object that {} gives", input.name);
        let doubt = l.mishap(&name);
        l.when(doubt, |l| {
            let number = self.inputs.next(l, &Input { name, ty: Type::INT, ..*input });
            let object = Expr::Var(made(l, &ty)).select(number);
            let is_none = object.clone().equals(Expr::null());
            l.assign(result, is_none.choose(result.into(), object));
        });
        result.into()
    }
}
