//! No summary knows what a call with none has left in an object, so that may show in any of the object's
//! results and errors.

use hushflow_flow::{Filter, Transfer};
use hushflow_java_types::resolve::Type;

use super::evaluate::Application;
use super::syntax::Source;
use crate::builder::Value;
use crate::symbols::{Place, Set, group};
use crate::types::Shape;

impl Application<'_, '_> {
    /// One for each section that speaks of the type, unless its summaries read all that it holds anyway.
    fn places(&self, ty: &Type) -> Vec<Place> {
        let Shape::Library(class) = self.b.shape(ty) else { return Vec::new() };
        let profile = self.b.world.profile(class, self.call.invoked.from);
        let is_read = profile.is_container || profile.is_throwable || profile.is_repository;
        let own = profile.sections.iter().filter(|_| !is_read);
        let library = self.b.world.library;
        let common = library.by_class.get("java.lang.Object");
        let own = own.filter(|it| {
            !common.is_some_and(|all| all.contains(it))
                && library.sections[**it].traits.iter().all(|it| it != "any")
        });
        own.map(|&it| Place::Unsummarised(it)).collect()
    }

    pub(super) fn leave_unsummarised(&mut self, operand: &Source, holder: Value, value: Value) {
        let operands = self.operands(operand).into_iter().flatten();
        for place in operands.flat_map(|it| self.places(&it.ty)).collect::<Vec<_>>() {
            let kept = Filter::NotIn(self.b.set(Set::Groups(group::OUTLET)));
            let (holder, slot) =
                (self.b.through(holder, kept, Transfer::Nothing), self.b.slot(place));
            let taint = self.b.taint([value], Transfer::Content);
            self.b.store_slot(holder, slot, taint);
        }
    }

    /// What shows of it in the result of a call on the object.
    pub(super) fn unsummarised(&mut self, may_throw: bool) -> Value {
        let (world, invoked, receiver) =
            (self.b.world, self.call.invoked, self.call.receiver.as_ref()?);
        let places = Some(self.places(&receiver.ty)).filter(|it| !it.is_empty())?;
        let (holder, left) =
            (self.b.through(receiver.value, Filter::All, Transfer::Nothing), self.b.var());
        places.into_iter().for_each(|it| self.b.load_into(left, holder, it));
        if may_throw && world.rules.library_quotes() {
            self.b.may_quote(
                world.table.library_class("java.lang.RuntimeException"),
                false,
                Some(left),
            );
        }
        let shows = self.call.result != Type::Void
            && !world.profile(invoked.class, invoked.from).is_connection;
        shows.then_some(left)
    }
}
