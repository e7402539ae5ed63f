//! What a handler throws goes to the handlers of exceptions.

use hushflow_flow::{Filter, Transfer};
use hushflow_java_syntax::ast::{Expr, ExprKind};
use hushflow_java_types::resolve::{ClassId, MethodId, Type};

use crate::builder::{Builder, Value};
use crate::library::Annotated;
use crate::symbols::{Kind, Part, Query, Set};
use crate::world::World;

/// The state that has the exceptions as its items, and their text as its message.
const FAILED: &str = "failed";

fn catching<'w>(world: &World<'w>, id: MethodId) -> Option<Annotated<'w>> {
    let method = world.table.method(id);
    let mut annotations = Annotated::all(&method.decl.as_ref()?.annotations, method.owner);
    annotations.find(|it| it.is(world, &world.library.frameworks.web.catching))
}

/// Of the handlers of exceptions in one class, Spring runs the one that names the nearest class. These
/// are the classes that another names, or an inherited one, and that are nearer than this one's.
fn taken_first(world: &World, class: ClassId, id: MethodId, own: &[ClassId]) -> Vec<ClassId> {
    let (table, names) = (world.table, &world.library.frameworks.validation);
    if catching(world, id).is_none() {
        return Vec::new();
    }
    let mut taken = Vec::new();
    for other in world.instance_methods(class) {
        match catching(world, other).map(|it| it.annotation.arguments.len()) {
            Some(0) => {
                taken.extend(table.signature(other).parameters.iter().filter_map(Type::class_id))
            }
            Some(1) => taken.extend(handled(world, other).into_iter().flatten()),
            _ => {}
        }
    }
    let mut above = world.library_ancestors(class);
    if above.any(|it| names.handling.iter().any(|name| name == table.simple_name(it))) {
        let inherited = [&names.body, &names.form, &names.reactive];
        taken.extend(inherited.map(|it| table.library_class(it.as_str())));
    }
    taken.retain(|&it| own.iter().all(|&wide| it != wide && table.is_subclass(it, wide)));
    taken
}

/// The classes to which its annotation confines a handler of exceptions.
fn handled(world: &World, id: MethodId) -> Option<Vec<ClassId>> {
    let (table, method) = (world.table, world.table.method(id));
    let named = catching(world, id)?.argument("value")?;
    let all = match &named.kind {
        ExprKind::ArrayLiteral(_, all) => &all[..],
        _ => std::slice::from_ref(named),
    };
    let class = |it: &Expr| match &it.kind {
        ExprKind::ClassLiteral(ty) => table.resolve_type(ty, method.owner, None).class_id(),
        _ => None,
    };
    all.iter().map(class).collect::<Option<Vec<_>>>().filter(|it| !it.is_empty())
}

/// Whether a parameter of a class whose supertypes are not known may be the exception that a method handles.
pub(super) fn may_be_caught(world: &World, id: MethodId, class: ClassId) -> bool {
    let (owner, names) =
        (world.table.method(id).owner, &world.library.frameworks.web.implementations);
    world.table.is_opaque(class)
        && !world.profile(class, owner).is_summarised
        && (catching(world, id).is_some()
            || (world.implements(owner, id, names)
                && world.table.signature(id).parameters.len() == 1))
}

impl Builder<'_> {
    /// The exceptions go to the handlers. Spring wraps an error, so that one for `Exception` gets it.
    pub(super) fn fail(&mut self, thrown: Value) {
        let (failed, table) = (self.named_state(FAILED), self.table);
        let errors =
            self.objects_among(thrown, Set::Surely(table.library_class("java.lang.Error")));
        let (wrapper, class) = (self.var(), table.library_class("javax.servlet.ServletException"));
        let text = self.aside(|b| b.text(errors));
        if text.is_some() {
            self.make_in(wrapper, Kind::Throwable { class, is_exact: false }, text);
            self.store(Some(wrapper), Part::Message, text);
            self.store(Some(wrapper), Part::Cause, errors);
        }
        let (all, slot) = (self.join([thrown, Some(wrapper)]), self.slot(Part::Item));
        self.store_slot(failed, slot, all);
        let text = self.aside(|b| b.observe(Query::Logged, all));
        self.store(failed, Part::Message, text);
    }

    /// What a method of the served class gets as its parameter of this class of exceptions.
    pub(super) fn caught(&mut self, served: ClassId, id: MethodId, class: ClassId) -> Value {
        let (world, table, ty) = (self.world, self.table, &Type::class(class));
        let is_refusal = |it| {
            world.library.frameworks.web.refusals.iter().any(|name| name == table.simple_name(it))
        };
        let (failed, all) = (self.named_state(FAILED), self.var());
        self.load_into(all, failed, Part::Item);
        // A handler is also chosen by an exception's causes.
        self.load_into(all, Some(all), Part::Cause);
        let (classes, mut all) = (handled(world, id).unwrap_or(vec![class]), Some(all));
        for taken in taken_first(world, served, id, &classes) {
            let others = Filter::NotIn(self.set(Set::Surely(taken)));
            all = self.through(all, others, Transfer::Same);
        }
        let caught = |it| match is_refusal(it) && !table.name(it).starts_with("java.") {
            true => Set::Surely(it),
            false => Set::Possibly(it),
        };
        let mut values: Vec<_> =
            classes.into_iter().map(|it| self.among(all, caught(it))).collect();
        values.push(self.outside(ty));
        self.join(values)
    }
}
