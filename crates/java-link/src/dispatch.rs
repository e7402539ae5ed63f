//! Virtual calls: a test of the receiver's tag, over the classes that have objects.

use hushflow_ir::Expr;
use hushflow_logic::deep;
use rustc_hash::FxHashMap;

use super::builder::has_tag;
use super::kinds::Kind;
use super::procedures::Job;
use super::{Call, Lowerer, Operand};
use hushflow_java_types::resolve::{FieldId, MethodId, Origin, Type};

/// What a virtual call comes to for one tag.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Callee {
    Method(MethodId),
    Lambda(i32),
    /// `name` or `ordinal` of this enum constant.
    Constant(FieldId),
    Unmodelled,
}

impl Lowerer<'_> {
    pub(super) fn callee(&self, tag: i32, id: MethodId) -> Callee {
        let (table, entry, method) = (self.table, self.kinds.entry(tag), self.table.method(id));
        let class = entry.ty.class_id().or(table.object().class_id());
        let found = class.and_then(|class| table.implementation(class, id));
        let is_open = |found: MethodId| !table.method(found).has_body();
        match (&entry.kind, found) {
            (Kind::Lambda(lambda), Some(found))
                if is_open(found)
                    && lambda
                        .implements
                        .is_some_and(|own| table.method(own).name == method.name) =>
            {
                Callee::Lambda(tag)
            }
            (Kind::Constant(field), Some(found))
                if is_open(found)
                    && &**table.name(table.method(found).owner) == "java.lang.Enum" =>
            {
                Callee::Constant(*field)
            }
            (_, Some(found)) if !is_open(found) && !table.method(found).is_abstract => {
                Callee::Method(found)
            }
            // The contract of a user's method with no body may say what it does.
            (_, Some(found)) if table.origin(table.method(found).owner) == Origin::Source => {
                Callee::Method(found)
            }
            _ => Callee::Unmodelled,
        }
    }

    /// Whether it is one of the `$` methods of a base class in `hushflow`. The models call those
    /// only on themselves and on their own parts, whose classes all have models.
    fn is_inner_hook(&self, id: MethodId) -> bool {
        let (table, method) = (self.table, self.table.method(id));
        method.name.starts_with('$')
            && table.origin(method.owner) == Origin::Model
            && table.name(method.owner).starts_with("hushflow.")
            && table.class(method.owner).is_abstract
    }

    pub(super) fn fill_dispatch(&mut self, id: MethodId, parameters: &[Expr]) -> Option<Expr> {
        let call = Call::of(id, false, parameters);
        let owner = self.table.method(id).owner;
        let mut groups: Vec<(Callee, Vec<i32>)> = Vec::new();
        let mut indices = FxHashMap::default();
        let mut tags = self.live_subtypes(&Type::class(owner));
        if self.is_inner_hook(id) {
            tags.retain(|&tag| self.kinds.entry(tag).ty != self.foreign_type());
        }
        for tag in tags {
            let callee = self.callee(tag, id);
            self.refuse_rewritten(tag, &parameters[0]);
            let index = *indices.entry(callee).or_insert(groups.len());
            match groups.get_mut(index) {
                Some(group) => group.1.push(tag),
                None => groups.push((callee, vec![tag])),
            }
        }
        // The last group needs no test. It also gets the tags that no real run has here.
        groups.sort_by_key(|(callee, tags)| (*callee != Callee::Unmodelled, tags.len()));
        if let [(only, _)] = groups[..] {
            return self.call_callee(only, &call);
        }
        let ty = &self.table.signature(id).result;
        let result = (*ty != Type::Void).then(|| self.result_variable(ty.sort()));
        self.select(&groups, &parameters[0], &mut |l, callee| {
            if let (Some(value), Some(result)) = (l.call_callee(*callee, &call), result) {
                l.assign(result, value);
            }
        });
        result.map(Expr::Var)
    }

    /// A class that Lombok rewrites may override any method.
    fn refuse_rewritten(&mut self, tag: i32, object: &Expr) {
        let (table, class) = (self.table, self.kinds.entry(tag).ty.class_id());
        let own = class.filter(|&class| table.origin(class) == Origin::Source);
        if let Some(cause) = own.and_then(|it| table.lineage(it).find_map(|it| table.rewriting(it)))
        {
            let refusal = hushflow_ir::StmtKind::Unsupported(cause.clone().into());
            self.when(has_tag(object, &[tag]), |l| l.emit(refusal));
        }
    }

    /// Runs `act` for the group that has the object's tag, or else for the last.
    pub(super) fn select<T>(
        &mut self,
        groups: &[(T, Vec<i32>)],
        object: &Expr,
        act: &mut dyn FnMut(&mut Self, &T),
    ) {
        match groups {
            [] => {}
            [(last, _)] => act(self, last),
            [(first, tags), rest @ ..] => {
                let then = self.block(|l| act(l, first));
                let otherwise = self.block(|l| deep(|| l.select(rest, object, act)));
                self.emit(hushflow_ir::StmtKind::If(has_tag(object, tags), then, otherwise));
            }
        }
    }

    fn call_callee(&mut self, callee: Callee, call: &Call) -> Option<Expr> {
        let table = self.table;
        match callee {
            Callee::Unmodelled => self.unmodelled(call),
            Callee::Lambda(tag) => self.call_lambda(tag, call.operands()),
            Callee::Constant(field) if &*table.method(call.method).name == "name" => {
                Some(self.string_literal(&table.field(field).name))
            }
            Callee::Constant(field) => {
                let mut constants = table.class(table.field(field).owner).fields.iter();
                Some(Expr::i32(constants.position(|&other| other == field)? as i32))
            }
            Callee::Method(target) => {
                // An override with narrower erased parameters is reached through a bridge that casts.
                let [given, wanted] =
                    [call.method, target].map(|id| &table.signature(id).parameters);
                let arguments = call.arguments.iter().zip(given.iter().zip(wanted)).map(
                    |(value, (given, wanted))| {
                        let is_same = table.may_be_same(given, wanted);
                        let operand = Operand { ty: table.erasure(given), value: value.clone() };
                        if is_same { operand.value } else { self.convert(operand, wanted) }
                    },
                );
                let operands = call.receiver.iter().cloned().chain(arguments).collect();
                let procedure = self.method_procedure(Job::Method(target), target);
                self.invoke(procedure, operands)
            }
        }
    }
}
