//! What a library with no model does to the objects that it can reach.
//!
//! Reach is tracked by class: once an object is exposed, so are all objects of its class and of the
//! classes that its fields can hold. Each later call with no model reads and writes their state,
//! and may call their public methods any number of times, as `callbacks` has it.

use std::collections::BTreeSet;

use hushflow_ir::{Expr, Loop, Meaning, Start, StmtKind, VarId};
use hushflow_logic::Sort;
use rustc_hash::FxHashMap;

use super::builder::{any, has_tag};
use super::{Exposure, Lowerer};
use hushflow_java_syntax::ast::Name;
use hushflow_java_types::resolve::{ClassId, Origin, Type};

#[derive(Default)]
pub(super) struct Library {
    /// The tags that some call may expose.
    exposable: BTreeSet<i32>,
    /// The types that the user's code casts to or tests for, in order.
    casts: Vec<Type>,
    /// The members that are used on values of unknown type.
    pub named: BTreeSet<Name>,
    pub has_stand_in: bool,
    /// Whether some call may be given an input of an unknown class.
    pub reaches_inputs: bool,
}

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
        self.expect_elements(ty);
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

    /// A `List<User>` that the library gives may hold users that it has made.
    fn expect_elements(&mut self, ty: &Type) {
        let inner = match ty {
            Type::Class(_, arguments) => &arguments[..],
            Type::Array(inner) | Type::Extends(inner) => std::slice::from_ref(&**inner),
            _ => &[],
        };
        for part in inner {
            match part.class_id().filter(|&class| self.table.origin(class) == Origin::Source) {
                Some(_) => drop(self.expect_from_library(part)),
                None => self.expect_elements(part),
            }
        }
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
            let ty = self.kinds.entry(tag).ty.clone();
            if is_given {
                self.hooks.exposed(self, &ty, Exposure::Reached);
                self.read_input(tag);
            }
            if !self.table.is(&ty, "java.lang.String") {
                self.use_references(&ty);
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

    pub fn let_library_run(&mut self) {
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
}
