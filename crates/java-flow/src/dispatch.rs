//! Which procedure each class runs for a call, and which classes pass each test of type.

use hushflow_flow::ClassSet;
use hushflow_ir::scan::SinkKind;
use hushflow_java_types::resolve::{ClassId, MethodId};

use crate::link::Numbered;
use crate::symbols::{Job, Kind, Set, group};
use crate::world::World;
use crate::{Closure, Owner};

/// All kinds but the library's exceptions.
pub fn fixed_kinds(world: &World) -> impl Iterator<Item = Kind> {
    let outlets = [Some(SinkKind::Logs), Some(SinkKind::Responses), None].map(Kind::Outlet);
    let library =
        [Kind::Plain, Kind::Supplied, Kind::Function, Kind::Opaque, Kind::Anything, Kind::Statics]
            .into_iter()
            .chain([Kind::Holder])
            .chain(outlets);
    // Relatives are neighbours, which keeps the sets of their objects short.
    let (table, mut classes) = (world.table, world.classes.clone());
    classes.sort_by_cached_key(|&class| {
        let widest = world.own_ancestors(class).max_by_key(|&it| table.subclasses(it).len());
        widest.map(|it| table.name(it))
    });
    let classes = classes.into_iter().map(Kind::Project);
    library.chain(classes).chain(world.lambdas.iter().cloned().map(Kind::Lambda))
}

pub fn groups(world: &World, kind: &Kind) -> u8 {
    let table = world.table;
    let stands_in = |class: ClassId| {
        let is_function =
            |it| table.functional_method(it).is_some() && !world.profile(it, class).is_marker;
        table.is_opaque(class)
            || world.profile(class, class).is_container
            || world.library_ancestors(class).any(is_function)
    };
    let hidden =
        |class: Option<ClassId>| if class.is_none_or(stands_in) { group::HIDDEN } else { 0 };
    match kind {
        Kind::Project(class) if world.table.class(*class).is_abstract => {
            hidden(Some(*class)) | group::UNSEEN
        }
        Kind::Project(class) => hidden(Some(*class)),
        Kind::Lambda(lambda) => hidden(lambda.0.interface.class_id()),
        Kind::Plain | Kind::Holder => group::LIBRARY,
        Kind::Supplied | Kind::Function => group::LIBRARY | group::UNSEEN,
        Kind::Opaque | Kind::Anything => group::LIBRARY | group::OPAQUE | group::UNSEEN,
        Kind::Outlet(_) => group::LIBRARY | group::OUTLET,
        Kind::Throwable { .. } | Kind::Statics => 0,
    }
}

/// What runs for a virtual call of one of the project's methods.
pub fn of_method(world: &World, method: MethodId) -> Vec<(Kind, Job)> {
    let table = world.table;
    let owner = table.method(method).owner;
    let runs = |class| match table.implementation(class, method) {
        Some(found) if world.declares(found) => Job::method(found),
        _ => Job::Inherited(class, method),
    };
    let classes = table.subclasses(owner).iter().map(|&class| (Kind::Project(class), runs(class)));
    let lambdas = world.by_interface.get(&owner).into_iter().flatten().filter_map(|lambda| {
        let interface = lambda.0.interface.class_id()?;
        let job = match table.implementation(interface, method) {
            Some(found) if table.method(found).has_body() => runs(interface),
            _ => Job::Code(Owner::Lambda(lambda.clone())),
        };
        Some((Kind::Lambda(lambda.clone()), job))
    });
    let arity = table.signature(method).parameters.len();
    let delegated = delegated(world, &table.method(method).name, arity);
    classes.chain(lambdas).chain(delegated).collect()
}

fn delegated(world: &World, name: &str, arity: usize) -> Vec<(Kind, Job)> {
    let table = world.table;
    let has = |field| {
        let class = table.erasure(table.field_type(field)).class_id();
        class.is_none_or(|it| {
            table.is_opaque(it)
                || world.may_inherit(it, name)
                || !table.methods_named(it, name).is_empty()
        })
    };
    let classes = world.delegating.iter().filter(|&&class| {
        world.delegates(class).any(has) || world.delegating_methods(class).next().is_some()
    });
    classes
        .map(|&class| (Kind::Project(class), Job::Delegated(class, name.into(), arity)))
        .collect()
}

/// Whether a delegate has the method, and the class inherits none of that name from a library.
fn only_delegates(world: &World, class: ClassId, name: &str, arity: usize) -> bool {
    let table = world.table;
    let mut types =
        world.delegates(class).filter_map(|it| table.erasure(table.field_type(it)).class_id());
    types.any(|it| !world.answers(it, name, arity).is_empty()) && !world.may_inherit(class, name)
}

/// What may run for a call of a library's method, or of one on a value of unknown type.
pub fn of_name(world: &World, name: &str, arity: usize) -> Vec<(Kind, Job)> {
    let table = world.table;
    let jobs = |class| {
        world.answers(class, name, arity).into_iter().map(move |method| {
            let is_variadic = table.signature(method).is_variadic;
            if is_variadic { Job::Spread(method, arity) } else { Job::method(method) }
        })
    };
    let mut found = delegated(world, name, arity);
    for &class in world.by_method.get(name).into_iter().flatten() {
        found.extend(jobs(class).map(|job| (Kind::Project(class), job)));
    }
    for lambda in world.by_function.get(name).into_iter().flatten() {
        let kind = || Kind::Lambda(lambda.clone());
        match lambda.0.interface.class_id() {
            _ if implements(world, lambda, name, arity) => {
                found.push((kind(), Job::Code(Owner::Lambda(lambda.clone()))));
            }
            interface => {
                found.extend(interface.into_iter().flat_map(jobs).map(|job| (kind(), job)))
            }
        }
    }
    found
}

fn implements(world: &World, lambda: &Closure, name: &str, arity: usize) -> bool {
    lambda.0.parameters.len() == arity
        && lambda.0.implements.is_some_and(|it| &*world.table.method(it).name == name)
}

/// Whether a method of the project takes the place of the library's, and is no mere overload.
fn overrides(world: &World, method: MethodId) -> bool {
    let table = world.table;
    let annotations = table.method(method).decl.iter().flat_map(|decl| &decl.annotations);
    table.signature(method).parameters.is_empty()
        || annotations.filter_map(|it| it.name.last()).any(|name| &**name == "Override")
        || table.overridden(method).into_iter().any(|above| !world.declares(above))
}

/// `thrown` are the kinds of the library's exceptions.
pub fn members(world: &World, kinds: &Numbered<Kind>, thrown: &[&Kind], set: &Set) -> ClassSet {
    let table = world.table;
    let own = |class| {
        let lambdas =
            world.by_interface.get(&class).into_iter().flatten().cloned().map(Kind::Lambda);
        table.subclasses(class).iter().copied().map(Kind::Project).chain(lambdas)
    };
    let throwables = |passes: &dyn Fn(ClassId, bool) -> bool| {
        let passing = thrown.iter().copied().filter(
            |it| matches!(**it, Kind::Throwable { class, is_exact } if passes(class, is_exact)),
        );
        passing.cloned().collect::<Vec<_>>()
    };
    let (groups, listed): (u8, Vec<Kind>) = match *set {
        Set::Only(ref kind) => (0, vec![kind.clone()]),
        Set::Groups(groups) => (groups, Vec::new()),
        Set::Possibly(wanted) if world.is_own(wanted) => {
            (0, table.namesakes(wanted).iter().chain([&wanted]).flat_map(|&it| own(it)).collect())
        }
        Set::Possibly(wanted) => {
            // A signature may skip supertypes, but shows whether an exception is checked.
            let is = |class, name| table.is_subclass(class, table.library_class(name));
            let is_unchecked = |class| is(class, "java.lang.RuntimeException");
            let is_checked = |class| is(class, "java.lang.Exception") && !is_unchecked(class);
            let may_be = |below, above| {
                table.is_subclass(below, above)
                    || (table.is_opaque(below) && !(is_checked(below) && is_unchecked(above)))
            };
            let passes = |class, is_exact: bool| {
                may_be(class, wanted) || (!is_exact && may_be(wanted, class))
            };
            (group::LIBRARY | group::HIDDEN, own(wanted).chain(throwables(&passes)).collect())
        }
        Set::Surely(wanted) => (
            0,
            own(wanted).chain(throwables(&|class, _| table.is_subclass(class, wanted))).collect(),
        ),
        Set::Named(wanted) => {
            let named = table.subclasses(wanted).iter().filter(|&&it| world.is_named(it));
            (0, named.copied().map(Kind::Project).collect())
        }
        Set::Overriding(ref name, arity) => {
            // An overload of the same arity may be the one that a class overrides.
            let is_sure = |class| {
                let inherited =
                    world.library_ancestors(class).flat_map(|it| table.library_methods(it, name));
                let mut rivals =
                    inherited.filter(|&it| table.signature(it).parameters.len() == arity);
                let answers = world.answers(class, name, arity);
                answers.iter().any(|&it| overrides(world, it))
                    && rivals.all(|above| {
                        let alike =
                            |it| table.signature(it).parameters.iter().map(|ty| table.erasure(ty));
                        let is_over = |&it: &MethodId| {
                            table.overrides(it, above) || alike(it).eq(alike(above))
                        };
                        table.method(above).is_static || answers.iter().any(is_over)
                    })
            };
            let classes =
                world.by_method.get(name).into_iter().flatten().filter(|&&it| is_sure(it));
            let lambdas = world.by_function.get(name).into_iter().flatten();
            let lambdas =
                lambdas.filter(|it| implements(world, it, name, arity)).cloned().map(Kind::Lambda);
            let delegating =
                world.delegating.iter().filter(|&&it| only_delegates(world, it, name, arity));
            (0, classes.chain(delegating).copied().map(Kind::Project).chain(lambdas).collect())
        }
    };
    let ids = listed.iter().filter_map(|kind| kinds.find(kind));
    let mut members: Vec<_> = ids.map(hushflow_flow::ClassId).collect();
    members.sort_unstable();
    members.dedup();
    ClassSet { groups, members }
}
