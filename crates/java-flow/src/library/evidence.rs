//! A library may make objects of the project's classes, as a mapper or a query does. It knows of those
//! that its operands name.

use hushflow_java_types::resolve::{ClassId, Type};

use super::evaluate::Application;
use super::{Argument, LibraryCall};
use crate::builder::{Builder, Value};
use crate::symbols::{Kind, Part};
use crate::types::{Shape, Supply};

impl Builder<'_> {
    /// The classes of a `Class`, a type token or a mapper, and of what has been made of one in this body.
    fn named_by(&self, operand: &Argument) -> Vec<ClassId> {
        let (table, ty) = (self.table, &operand.ty);
        let named = match (self.shape(ty), ty.class_id()) {
            (_, Some(class)) if table.class(class).is_anonymous() => {
                table.supertypes(class).first()
            }
            (Shape::Library(class), _) => {
                Some(ty).filter(|_| !self.world.profile(class, self.here()).is_container)
            }
            _ => Some(ty).filter(|it| table.is(it, "java.lang.Class")),
        };
        let made = operand.value.and_then(|it| self.tokens.get(&it)).into_iter().flatten();
        named.into_iter().flat_map(|it| self.mentioned(it)).chain(made.copied()).collect()
    }

    /// What a call makes of a `Class` or a type token stands for that class too, as a row mapper does.
    pub(super) fn pass_tokens(&mut self, call: &LibraryCall, mut result: Value) -> Value {
        let table = self.table;
        let is_token = |it: &&Argument| {
            it.value.is_some_and(|it| self.tokens.contains_key(&it))
                || it.ty.class_id().is_some_and(|it| table.class(it).is_anonymous())
        };
        let given =
            call.arguments.iter().filter(|it| is_token(it) || table.is(&it.ty, "java.lang.Class"));
        let classes: Vec<_> = given
            .chain(call.receiver.iter().filter(is_token))
            .flat_map(|it| self.named_by(it))
            .collect();
        let is_plain = !call.result.is_reference()
            || table.is(&call.result, "java.lang.String")
            || matches!(self.shape(&call.result), Shape::Project(_));
        let holder = match &call.receiver {
            _ if classes.is_empty() => return result,
            Some(made) if call.made.is_some() => made.value,
            _ if is_plain && call.result != Type::Unknown => return result,
            _ => Some(*result.get_or_insert_with(|| self.var())),
        };
        self.tokens.extend(holder.map(|it| (it, classes)));
        result
    }
}

impl Application<'_, '_> {
    /// The classes that the operands name, and those that a repository is for.
    pub(super) fn evidence(&self) -> Vec<ClassId> {
        let b = &self.b;
        let mut all: Vec<_> = self.call.arguments.iter().flat_map(|it| b.named_by(it)).collect();

        if let Some(receiver) =
            self.call.receiver.as_ref().filter(|_| self.is_reached || self.is_repository())
        {
            let own = receiver.ty.class_id().into_iter().flat_map(|it| b.world.own_ancestors(it));
            let types = own.flat_map(|it| b.table.supertypes(it)).chain([&receiver.ty]);
            all.extend(types.flat_map(|it| b.mentioned(it)));
            all.extend(receiver.value.and_then(|it| b.tokens.get(&it)).into_iter().flatten());
        }
        all
    }

    fn is_repository(&self) -> bool {
        self.b.world.profile(self.call.invoked.class, self.call.invoked.from).is_repository
    }

    /// Whether a type variable stands where a class would be named, so that it may be any.
    fn is_generic(&self) -> bool {
        let classes =
            self.call.arguments.iter().filter(|it| self.b.table.is(&it.ty, "java.lang.Class"));
        let mut named = classes.chain(self.call.receiver.iter().filter(|_| self.is_repository()));
        named.any(|it| it.ty.mentions(&|_| true))
    }

    /// An object that the library makes, of which nothing more is known.
    pub(super) fn supplied(&mut self) -> Value {
        let (made, evidence) = (self.b.make(Kind::Opaque), self.evidence());
        self.b.stock(made, &evidence, Supply::Shared);
        if self.is_generic() {
            let (any, slot) = (self.b.outside(&Type::Unknown), self.b.slot(Part::Item));
            self.b.store_slot(made, slot, any);
            let saved = if self.is_repository() { self.b.entities() } else { Vec::new() };
            self.b.stock(made, &saved, Supply::Shared);
        }
        made
    }

    pub(super) fn opaque_result(&mut self) -> Value {
        if self.opaque.is_none() {
            self.opaque = self.supplied();
        }
        self.opaque
    }
}
