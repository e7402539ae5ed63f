//! A statement that could not be typed. It is reported as unread, and may do with whatever its
//! words name all that a library could do.

use hushflow_ir::scan::SinkKind;
use hushflow_java_lower::LocalId;
use hushflow_java_types::resolve::Type;
use rustc_hash::FxHashSet;

use super::Body;
use crate::symbols::{Job, Kind, Message, Place, Set};
use crate::{SecretPlace, Sink, What};

impl Body<'_, '_> {
    pub(super) fn untyped(&mut self) {
        let (world, table, span) = (self.b.world, self.b.table, self.b.span());
        self.b.note.what = What::Untyped;
        let text = table.sources.text(span);
        let mut seen = FxHashSet::default();
        let words = text.split(|c: char| !c.is_alphanumeric() && !"_$".contains(c));
        let words: Vec<&str> =
            words.filter(|word| !word.is_empty() && seen.insert(*word)).collect();
        let pool = *self.untyped.get_or_insert_with(|| self.b.var());
        let held = Some(pool);
        self.b.make_in(pool, Kind::Opaque, None);
        self.b.copy(pool, self.code.this.and_then(|this| self.locals.value(this)));
        let locals = (0..).map(LocalId).zip(&self.code.locals);
        for (id, local) in
            locals.filter(|it| it.1.name.as_ref().is_some_and(|name| seen.contains(&**name)))
        {
            self.b.copy(pool, self.locals.value(id));
            let value = self.b.coerce(held, &Type::Unknown, &local.ty);
            self.assign(id, value, false);
        }
        for &word in &words {
            let named = world.rules.local(word, &table.string(), &[], self.owner);
            if let Some(mark) = named.or_else(|| world.rules.key(word)) {
                let secret =
                    self.b.secret(SecretPlace::Local(self.owner.clone(), word.into(), span), mark);
                self.b.copy(pool, secret);
            }
        }
        for class in world.classes.iter().map(|&class| table.class(class)) {
            for field in words.iter().filter_map(|word| class.declared_field(word)) {
                let holder = if table.field(field).is_static { self.b.statics() } else { held };
                let value = self.b.field(holder, field);
                self.b.copy(pool, value);
                self.b.store(holder, Place::Field(field), held);
            }
            let made = class
                .declared_methods("<init>")
                .iter()
                .filter(|_| seen.contains(&*class.decl.name));
            for &id in words.iter().flat_map(|word| class.declared_methods(word)).chain(made) {
                let (method, types) = (table.method(id), &table.signature(id).parameters);
                let values: Vec<_> =
                    types.iter().map(|ty| self.b.coerce(held, &Type::Unknown, ty)).collect();
                let receiver = match method.is_constructor() {
                    true => self.b.instantiate(method.owner),
                    false => self.b.among(held, Set::Possibly(method.owner)),
                };
                self.b.copy(pool, receiver);
                let result = match () {
                    _ if method.is_static => self.b.call_static(Job::method(id), &values),
                    _ if method.is_virtual() => self.b.send(Message::Method(id), receiver, &values),
                    _ => self.b.call_exact(Job::method(id), receiver, &values),
                };
                self.b.copy(pool, result);
            }
        }
        let reached = self.b.reach(held);
        self.b.copy(pool, reached);
        self.b.give(held, held);
        self.b.escape(held, &Type::Unknown);
        self.b.copy(self.b.handler, held);
        self.b.may_throw([held]);
        let owner = self.owner.clone();
        let sink = Sink {
            kind: SinkKind::Unread,
            span,
            extent: span,
            owner,
            called: None,
            is_guarded: false,
        };
        self.b.sink(sink, None, held);
    }
}
