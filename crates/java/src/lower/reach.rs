//! What a library with no model does to the objects that it can reach.
//!
//! Reach is tracked by class: once an object is exposed, so are all objects of its class and of the
//! classes that its fields can hold. Each later call with no model reads and writes their state,
//! and may call their public methods any number of times.

use std::collections::BTreeSet;

use hushflow_ir::{Block, Expr, Loop, Meaning, Start, StmtKind, VarId};
use hushflow_logic::Sort;
use rustc_hash::FxHashMap;

use super::builder::{any, has_tag};
use super::dispatch::Callee;
use super::{Call, Exposure, Lowerer, Operand};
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
    /// Whether some call may be given an input of an unknown class.
    pub reaches_inputs: bool,
}

/// The methods that serialisation calls even if they are private.
const SERIALISING: [&str; 5] =
    ["writeObject", "writeReplace", "readObject", "readObjectNoData", "readResolve"];

/// Gives the argument of a callback, for a name and a type.
type Supply<'a> = fn(&mut Lowerer<'a>, &str, &Type) -> Expr;

impl<'a> Lowerer<'a> {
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
    pub(super) fn is_plain_value(&self, ty: &Type) -> bool {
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
        let name = format!("$expose {}", self.table.type_name(&ty));
        let procedure = self.deferred(&name, &[Sort::OBJECT], None, move |l, given| {
            for tag in l.live_subtypes(&ty) {
                let marks = l.block(|l| match l.is_class_object(tag) {
                    true => l.give_class(Some(&given[0])),
                    false => l.expose_class(tag),
                });
                if !marks.is_empty() {
                    l.emit(StmtKind::If(has_tag(&given[0], &[tag]), marks, Vec::new()));
                }
            }
            None
        });
        self.invoke(procedure, vec![object]);
    }

    /// One procedure serves all the static types at which objects with this tag are exposed.
    fn expose_class(&mut self, tag: i32) {
        let procedure = self.deferred(&format!("$expose #{tag}"), &[], None, move |l, _| {
            l.mark(vec![tag], true);
            None
        });
        self.invoke(procedure, Vec::new());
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
            l.mark(made, false);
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

    /// Marks these tags as exposed, and all that their objects can hold. Objects that the library
    /// has made, and was not given, are no inputs and hold no class that it did not have.
    fn mark(&mut self, mut waiting: Vec<i32>, is_given: bool) {
        let (mut seen, mut types) = (BTreeSet::new(), Vec::new());
        while let Some(tag) = waiting.pop() {
            if !seen.insert(tag) {
                continue;
            }
            if is_given && self.is_class_object(tag) {
                self.give_class(None);
            } else if is_given && self.is_unknown_input(tag) {
                waiting.extend(self.reach_input());
            }
            if is_given {
                self.hooks.exposed(self, &self.kinds.entry(tag).ty.clone(), Exposure::Reached);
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
    pub(super) fn callbacks(&self, tag: i32) -> Vec<Callee> {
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
                || self.library.named.contains(&method.name)
                || SERIALISING.contains(&&*method.name))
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
            let (held, classes) = (l.held_callbacks(), l.given_classes());
            let hidden = [l.reaches_held(&held), l.any_class_given(&classes)];
            let hidden: Vec<Expr> = hidden.into_iter().flatten().collect();
            // A witness has inputs that hold nothing, and a library that leaves classes alone.
            let may_call = match hidden.is_empty() {
                true => any_exposed,
                false => {
                    let does = l.of_world(
                        "the library finds code to call",
                        Vec::new(),
                        Sort::BOOL,
                        Meaning::Mishap,
                    );
                    any([any_exposed, any(hidden).and(does)])
                }
            };
            l.when(may_call, |l| {
                let guard =
                    l.of_world("the library calls back", Vec::new(), Sort::BOOL, Meaning::Unknown);
                let body = l.block(|l| {
                    for &tag in &callable {
                        let is_exposed = Expr::Var(l.is_exposed(tag));
                        l.call_back(tag, is_exposed, &l.callbacks(tag), Self::made_argument);
                    }
                    l.call_held(&held);
                    classes.iter().for_each(|&class| l.use_class(class));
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
        self.hooks.library_runs(self);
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

    /// The library may call one of these on an object with this tag.
    pub(super) fn call_back(
        &mut self,
        tag: i32,
        may: Expr,
        callees: &[Callee],
        argument: Supply<'a>,
    ) {
        let receiver =
            self.of_world("receiver of a callback", Vec::new(), Sort::OBJECT, Meaning::Unknown);
        let receiver = self.keep(receiver, Sort::OBJECT);
        let arms = callees
            .iter()
            .map(|&callee| self.block(|l| l.callback(callee, Some(&receiver), argument)));
        let arms = arms.collect();
        self.when(may.and(has_tag(&receiver, &[tag])), |l| l.library_picks(arms));
    }

    /// The library runs at most one of these, and catches what it throws.
    pub(super) fn library_picks(&mut self, arms: Vec<Block>) {
        let choice = self.of_world("method of a callback", Vec::new(), Sort::I32, Meaning::Unknown);
        let choice = self.keep(choice, Sort::I32);
        let body = self.block(|l| {
            for (number, arm) in (0..).zip(arms) {
                l.when(choice.clone().equals(Expr::i32(number)), |l| l.append(arm));
            }
        });
        let handler = self.block(|l| {
            let thrown = Operand {
                ty: l.table.library_type("java.lang.Throwable"),
                value: l.thrown().into(),
            };
            l.hand_over("a callback throws", vec![thrown]);
        });
        self.attempt(body, handler);
    }

    /// A value that the library may have made. The loop around a callback gives it its state.
    pub(super) fn made_argument(&mut self, name: &str, ty: &Type) -> Expr {
        self.expect_from_library(ty);
        self.library_value(name, ty)
    }

    pub(super) fn callback(
        &mut self,
        callee: Callee,
        receiver: Option<&Expr>,
        argument: Supply<'a>,
    ) {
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
        let arguments = parameters.iter().enumerate().map(|(index, ty)| {
            let value = argument(self, &format!("argument {} of a callback", index + 1), ty);
            self.keep(value, ty.sort())
        });
        let mut arguments: Vec<Expr> = arguments.collect();
        let result = match callee {
            Callee::Method(method) => self.call_checked(&Call {
                method,
                receiver: receiver.cloned(),
                arguments,
                is_virtual: false,
            }),
            Callee::Lambda(tag) => {
                arguments.splice(0..0, receiver.cloned());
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
