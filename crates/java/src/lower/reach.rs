//! What a library with no model does to the objects that it can reach.
//!
//! Reach is tracked by class: once an object is exposed, so are all objects of its class and of the
//! classes that its fields can hold. Each later call with no model reads and writes their state,
//! and may call their public methods any number of times.

use std::collections::BTreeSet;

use hushflow_ir::{Expr, Loop, Meaning, Start, StmtKind, VarId};
use hushflow_logic::{Op, Sort};
use rustc_hash::FxHashMap;

use super::builder::{any, has_tag};
use super::dispatch::Callee;
use super::{Call, Lowerer, Operand};
use crate::resolve::{ClassId, MethodId, Origin, Type};
use crate::syntax::ast::{Access, Name};

#[derive(Default)]
pub(super) struct Library {
    /// The tags that some call may expose.
    exposable: BTreeSet<i32>,
    /// The types that the user's code casts to or tests for, in order.
    casts: Vec<Type>,
    /// The members that are used on values of unknown type.
    named: BTreeSet<Name>,
    pub has_stand_in: bool,
}

impl Lowerer<'_> {
    pub(super) fn note_cast(&mut self, ty: &Type) {
        if !self.library.casts.contains(ty) {
            self.library.casts.push(ty.clone());
            self.epoch += 1;
        }
    }

    fn is_exposed(&mut self, tag: i32) -> VarId {
        let name = format!("${} #{tag} is exposed", self.program.classes[tag as usize].name);
        self.global(&name, Sort::BOOL, Start::Zero)
    }

    /// Whether the values of a type are all that there is to them.
    fn is_plain_value(&self, ty: &Type) -> bool {
        let is_box = || {
            self.table.unboxed(ty).is_some()
                && ty.class_id().is_some_and(|class| self.table.origin(class) == Origin::Model)
        };
        !ty.is_reference() || *ty == Type::Null || self.table.is(ty, "java.lang.String") || is_box()
    }

    pub(super) fn expose(&mut self, ty: &Type, object: Expr) {
        if self.is_plain_value(ty) {
            return;
        }
        let ty = self.table.erasure(ty);
        if self.table.is(&ty, "java.lang.Class") {
            self.may_initialise(object.clone());
        }
        let name = format!("$expose {}", self.table.type_name(&ty));
        let procedure = self.deferred(&name, &[Sort::OBJECT], None, move |l, given| {
            for tag in l.live_subtypes(&ty) {
                let marks = l.block(|l| l.mark(l.with_wrapped(tag)));
                if !marks.is_empty() {
                    l.emit(StmtKind::If(has_tag(&given[0], &[tag]), marks, Vec::new()));
                }
            }
            None
        });
        self.invoke(procedure, vec![object]);
    }

    /// A tag, and if it is that of an input of an unknown class, the tags of what that may be a view
    /// of: the arrays and the library's objects among the inputs.
    fn with_wrapped(&self, tag: i32) -> Vec<i32> {
        let is_view = self.is_initial(tag) && self.kinds.entry(tag).ty == self.foreign_type();
        let is_users = |ty: &Type| {
            ty.class_id().is_some_and(|class| self.table.origin(class) == Origin::Source)
        };
        let wrapped = self.kinds.live().filter(|(other, entry)| {
            is_view
                && self.is_initial(*other)
                && !is_users(&entry.ty)
                && self.lambda(*other).is_none()
        });
        wrapped.map(|(other, _)| other).chain([tag]).collect()
    }

    /// The library may make objects of a type that it gives. Says whether those can have state.
    pub(super) fn expect_from_library(&mut self, ty: &Type) -> bool {
        if *ty == Type::Unknown {
            self.foreign_tag();
            return false;
        } else if self.is_plain_value(ty) {
            if ty.class_id().is_some() {
                self.tag(ty);
            }
            return false;
        }
        let ty = self.table.erasure(ty);
        let name = format!("$receive {}", self.table.type_name(&ty));
        let procedure = self.deferred(&name, &[], None, move |l, _| {
            let made = l.made_by_library(&ty);
            l.mark(made);
            None
        });
        self.invoke(procedure, Vec::new());
        true
    }

    /// A value of unknown type may be of any of the user's classes that has a member of this name.
    pub(super) fn expect_owners(&mut self, owner: ClassId, member: &Name) {
        let table = self.table;
        let is_universal =
            !table.methods_named(table.library_class("java.lang.Object"), member).is_empty();
        if owner != table.nameless_class() || is_universal {
            return;
        }
        self.epoch += usize::from(self.library.named.insert(member.clone()));
        for &id in table.source_classes().iter().chain(table.local_classes()) {
            let class = table.class(id);
            if class.declared_field(member).is_some() || !class.declared_methods(member).is_empty()
            {
                self.expect_from_library(&Type::class(id));
            }
        }
    }

    /// The tags of what the library can make for a type. For one that it can extend, a foreign
    /// object covers all but the classes to which the user's code casts.
    fn made_by_library(&mut self, ty: &Type) -> Vec<i32> {
        let table = self.table;
        if !table.is_open(ty) {
            return if ty.is_reference() { self.population(ty) } else { Vec::new() };
        }
        let mut tags = vec![self.foreign_tag()];
        for target in self.library.casts.clone() {
            if !table.is_open(&target)
                && (table.is_subtype(&target, ty) || table.may_be_subtype(&target, ty))
            {
                tags.extend(self.population(&target));
            }
        }
        tags
    }

    /// Marks these tags as exposed, and all that their objects can hold.
    fn mark(&mut self, mut waiting: Vec<i32>) {
        let (mut seen, mut types) = (BTreeSet::new(), Vec::new());
        while let Some(tag) = waiting.pop() {
            if !seen.insert(tag) {
                continue;
            }
            // A lambda's captures have maps only once its body is lowered, which a callback does.
            let parts = self.parts(tag);
            if !parts.is_empty() || !self.callbacks(tag).is_empty() {
                self.epoch += usize::from(self.library.exposable.insert(tag));
                let flag = self.is_exposed(tag);
                self.assign(flag, Expr::TRUE);
            }
            for (_, ty) in parts {
                if !self.is_plain_value(&ty) && !types.contains(&ty) {
                    waiting.extend(self.made_by_library(&ty));
                    waiting.extend(self.live_subtypes(&ty));
                    types.push(ty);
                }
            }
        }
    }

    /// The user's code that the library can call on an object with this tag.
    fn callbacks(&self, tag: i32) -> Vec<Callee> {
        let table = self.table;
        let mut found = Vec::new();
        if let Some(lambda) = self.lambda(tag) {
            found.extend(
                (table.origin(lambda.within.0) == Origin::Source).then_some(Callee::Lambda(tag)),
            );
        }
        let class = self
            .kinds
            .entry(tag)
            .ty
            .class_id()
            .filter(|&class| table.origin(class) == Origin::Source);
        let own = class
            .iter()
            .flat_map(|&class| table.ancestors(class))
            .filter(|&&owner| table.origin(owner) == Origin::Source);
        for &id in own.flat_map(|&owner| &table.class(owner).methods) {
            let method = table.method(id);
            let is_visible = (method.access >= Access::Protected
                || self.library.named.contains(&method.name))
                && !method.is_static
                && !method.is_constructor();
            if is_visible
                && method.has_body()
                && (!method.is_virtual() || self.callee(tag, id) == Callee::Method(id))
            {
                found.push(Callee::Method(id));
            }
        }
        found
    }

    /// Each map in which objects with these tags have state, with the tags that use it.
    pub(super) fn holders(&self, tags: &[i32]) -> Vec<(VarId, Vec<i32>)> {
        let mut holders: FxHashMap<VarId, Vec<i32>> = FxHashMap::default();
        for &tag in tags {
            for (map, _) in self.parts(tag) {
                holders.entry(map).or_default().push(tag);
            }
        }
        self.state.maps.iter().filter_map(|map| holders.remove_entry(map)).collect()
    }

    pub(super) fn let_library_run(&mut self) {
        let procedure = self.deferred("$library runs", &[], None, |l, _| {
            let tags: Vec<i32> = l.library.exposable.iter().copied().collect();
            l.exchange(&tags);
            let callable: Vec<i32> =
                tags.iter().copied().filter(|&tag| !l.callbacks(tag).is_empty()).collect();
            let any_exposed = l.any_exposed(&callable);
            l.when(any_exposed, |l| {
                let guard =
                    l.of_world("the library calls back", Vec::new(), Sort::BOOL, Meaning::Unknown);
                let body = l.block(|l| {
                    callable.iter().for_each(|&tag| l.call_back(tag));
                    l.tell("the library goes on", Vec::new());
                    l.exchange(&tags);
                });
                l.emit(StmtKind::While(Box::new(Loop {
                    test: Vec::new(),
                    guard,
                    body,
                    hints: Vec::new(),
                })));
            });
            None
        });
        self.invoke(procedure, Vec::new());
    }

    fn any_exposed(&mut self, tags: &[i32]) -> Expr {
        any(tags.iter().map(|&tag| Expr::Var(self.is_exposed(tag))).collect::<Vec<_>>())
    }

    /// The library reads the state of all exposed objects, and then writes it.
    fn exchange(&mut self, tags: &[i32]) {
        let holders = self.holders(tags);
        for (map, tags) in &holders {
            let (is_exposed, sort) = (self.any_exposed(tags), self.program.variable(*map).sort);
            self.when(is_exposed, |l| l.tell("the library reads", vec![((*map).into(), sort)]));
        }
        for (map, tags) in holders {
            let (is_exposed, sort) = (self.any_exposed(&tags), self.program.variable(map).sort);
            let written = self.of_world(
                "the library writes",
                vec![(Expr::i32(map.0.cast_signed()), Sort::I32)],
                sort,
                Meaning::Unknown,
            );
            self.when(is_exposed, |l| l.assign(map, written));
        }
    }

    /// The library may call one method on an exposed object with this tag.
    fn call_back(&mut self, tag: i32) {
        let is_exposed = Expr::Var(self.is_exposed(tag));
        let receiver =
            self.of_world("receiver of a callback", Vec::new(), Sort::OBJECT, Meaning::Unknown);
        let choice = self.of_world("method of a callback", Vec::new(), Sort::I32, Meaning::Unknown);
        let (receiver, choice) = (self.keep(receiver, Sort::OBJECT), self.keep(choice, Sort::I32));
        let body = self.block(|l| {
            for (number, callee) in (0..).zip(l.callbacks(tag)) {
                l.when(Expr::apply(Op::Eq, [choice.clone(), Expr::i32(number)]), |l| {
                    l.callback(callee, &receiver)
                });
            }
        });
        let handler = self.block(|l| {
            let thrown = Operand {
                ty: l.table.library_type("java.lang.Throwable"),
                value: l.thrown().into(),
            };
            l.hand_over("a callback throws", vec![thrown]);
        });
        self.when(is_exposed.and(has_tag(&receiver, &[tag])), |l| l.attempt(body, handler));
    }

    fn callback(&mut self, callee: Callee, receiver: &Expr) {
        let table = self.table;
        let of_method = |id: MethodId| {
            (table.signature(id).parameters.clone(), table.signature(id).result.clone())
        };
        let (parameters, ty) = match callee {
            Callee::Method(id) => of_method(id),
            Callee::Lambda(tag) => {
                let Some(lambda) = self.lambda(tag) else { return };
                (
                    lambda.parameters.iter().map(|local| local.ty.clone()).collect(),
                    lambda.result.clone(),
                )
            }
            _ => return,
        };
        // The loop around this gives the objects that the arguments stand for their state.
        let arguments = parameters.iter().enumerate().map(|(index, ty)| {
            self.expect_from_library(ty);
            let value = self.library_value(&format!("argument {} of a callback", index + 1), ty);
            self.keep(value, ty.sort())
        });
        let mut arguments: Vec<Expr> = arguments.collect();
        let result = match callee {
            Callee::Method(method) => self.call_checked(&Call {
                method,
                receiver: Some(receiver.clone()),
                arguments,
                is_virtual: false,
            }),
            Callee::Lambda(tag) => {
                arguments.insert(0, receiver.clone());
                self.call_lambda(tag, arguments)
            }
            _ => None,
        };
        self.hand_over(
            "a callback returns",
            result.map(|value| Operand { ty, value }).into_iter().collect(),
        );
    }
}
