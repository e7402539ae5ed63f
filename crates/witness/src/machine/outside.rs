//! The calls of outside code.

use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{MethodId, Type};

use super::{Done, Machine};
use crate::Entry;
use crate::deeds::{Call, Deed};
use crate::value::{Kind, Val};

impl Machine<'_> {
    pub(super) fn call_from_outside(&mut self, id: MethodId, is_one_of_many: bool) -> Done<()> {
        let (table, method) = (self.table, self.table.method(id));
        let of =
            if method.is_constructor() { table.simple_name(method.owner) } else { &method.name };
        let prefix =
            if is_one_of_many { self.numbered(of.to_owned()) + ": " } else { String::new() };
        let receiver = match method.is_static {
            true => None,
            false => Some(self.supply_receiver(&format!("{prefix}this"), id)?),
        };
        let mut arguments = self.supply_arguments(&prefix, id)?;
        self.alias(&prefix, id, &mut arguments);
        let first_new = self.heap.len();
        let result = self.enter(id, receiver.clone(), arguments.clone());
        let returned = result.as_ref().ok().cloned();
        let (result, callbacks) = self.with_callbacks(returned.as_slice(), |m| {
            result.and_then(|it| m.call_back(&it, &prefix))
        });
        self.note(|m| {
            let (mut this, mut given) = (receiver.clone().unwrap_or(Val::NULL), arguments.clone());
            let mut result = returned.as_ref().and_then(Val::id);
            if method.is_constructor() {
                given.splice(..0, m.enclosing(&this));
                result = std::mem::take(&mut this).id();
            }
            let (entry, receiver, arguments) = (Entry::Method(id), m.prop(&this), m.props(&given));
            Some(Deed::Calls(Call { entry, receiver, arguments, result, callbacks }))
        });
        // Nobody has the object of a constructor that throws.
        let receiver = receiver.filter(|_| returned.is_some() || !method.is_constructor());
        if is_one_of_many {
            let held = receiver.iter().chain(&returned).chain(&arguments).cloned();
            let given = (first_new..self.heap.len()).filter(|&it| self.heap[it].given.is_some());
            let all: Vec<_> = held.chain(given.map(Val::object)).collect();
            for value in all {
                if self.class_of(&value).is_some_and(|it| self.is_own(it)) {
                    self.known.push(value);
                }
            }
        }
        result?;
        receiver.map_or(Ok(()), |it| self.call_fields(&it, &prefix))
    }

    /// Lets the script give one array, builder or collection for two parameters.
    fn alias(&mut self, prefix: &str, id: MethodId, arguments: &mut [Val]) {
        let signature = self.table.signature(id);
        for (later, ty) in signature.parameters.iter().enumerate() {
            let holds = |it: &Val| {
                ty.element().is_some_and(Type::is_reference)
                    || self.is_a(it, "java.lang.StringBuilder")
                    || (!self.held_types(it, ty).is_empty()
                        && self.class_of(it).is_some_and(|it| !self.is_own(it)))
            };
            let earlier = signature.parameters[..later].iter().position(|it| it == ty);
            let Some(earlier) = earlier.filter(|&it| holds(&arguments[it])) else { continue };
            let (index, origin) =
                self.pick(&format!("{prefix}{} is", signature.names[later]), 2, false);
            self.note_turn(self.table.method(id).span, index == Some(0), origin, false);
            if index == Some(1) {
                self.show(origin, format!("the same as `{}`", signature.names[earlier]));
                arguments[later] = arguments[earlier].clone();
            }
        }
    }

    /// Calls the functions on the way that an object has in fields which are not private.
    fn call_fields(&mut self, object: &Val, prefix: &str) -> Done<()> {
        let (Some(at), Some(class), table) = (object.id(), self.class_of(object), self.table)
        else {
            return Ok(());
        };
        for &id in table.lineage(class).flat_map(|it| &table.class(it).fields) {
            let function = self.heap[at].fields.get(&id).cloned().unwrap_or(Val::NULL);
            if table.field(id).access == Access::Private
                || !matches!(self.kind(&function), Some(Kind::Lambda(..)))
            {
                continue;
            }
            let prefix = format!("{prefix}{}: ", table.field(id).name);
            let (done, callbacks) = self.with_callbacks(std::slice::from_ref(&function), |m| {
                m.call_back(&function, &prefix)
            });
            self.note(|_| (!callbacks.is_empty()).then_some(Deed::Applies(at, id, callbacks)));
            done?;
        }
        Ok(())
    }
}
