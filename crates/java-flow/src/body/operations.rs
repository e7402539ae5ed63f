//! The values of terms and operations, and reads and writes of the heap.

use hushflow_flow::Transfer;
use hushflow_java_lower::{LocalId, Operand, Operation, Place as Variable, Term};
use hushflow_java_syntax::ast::Member;
use hushflow_java_syntax::constant::Constant;
use hushflow_java_types::resolve::{ClassId, FieldId, Table, Type};
use hushflow_java_types::typing::{Expr, ExprKind};
use hushflow_logic::deep;

use super::Body;
use crate::builder::{Builder, THIS, Value};
use crate::symbols::{Job, Kind, Part, Place, Query};
use crate::types::Shape;
use crate::{Closure, Owner, SecretPlace, What};

/// A limit of the JVM.
const MOST_PARAMETERS: i64 = 255;

/// Whether it is an enum constant whose making has no effect and cannot fail, so that nothing shows
/// when that happens.
fn is_plain_constant(table: &Table, id: FieldId) -> bool {
    let has_constants = |made: &Expr| matches!(&made.kind, ExprKind::New(_, call) if call.arguments.iter().all(|it| it.constant().is_some()));
    table.field(id).is_enum_constant()
        && table.is_fixed(id)
        && table.static_initialiser(id).is_some_and(has_constants)
}

pub fn text_of(term: &Term) -> Option<String> {
    match term {
        Term::Constant(Constant::Text(text)) => Some(String::from_utf16_lossy(text)),
        _ => None,
    }
}

impl Body<'_, '_> {
    pub(super) fn term(&mut self, term: &Term) -> Value {
        match term {
            Term::Local(local) => self.locals.value(*local),
            Term::Constant(_) => self.key(&text_of(term)?),
            Term::Choose(parts) => {
                let [guard, then, otherwise] = &**parts;
                let guard = self.tracks_guards.then(|| self.term(guard)).flatten();
                let guard = self.b.noting(What::Guard, |b| b.computed([guard]));
                let arms = [then, otherwise].map(|arm| deep(|| self.term(arm)));
                self.b.join(arms.into_iter().chain([guard]))
            }
            _ => {
                let parts: Vec<_> = term.parts().iter().map(|it| deep(|| self.term(it))).collect();
                self.b.computed(parts)
            }
        }
    }

    /// That of a text which may name a secret.
    fn key(&mut self, text: &str) -> Value {
        let mark = self.b.world.rules.key(text)?;
        self.b.secret(SecretPlace::Key(text.into(), self.b.span()), mark)
    }

    /// The operand, as a value of this type.
    pub(super) fn operand(&mut self, operand: &Operand, ty: &Type) -> Value {
        let value = self.term(&operand.term);
        let from = if let Term::Local(local) = operand.term {
            &self.code.local(local).ty
        } else {
            &operand.ty
        };
        self.b.coerce(value, from, ty)
    }

    fn reference(&mut self, operand: &Operand) -> Value {
        let value = self.term(&operand.term);
        if matches!(self.b.shape(&operand.ty), Shape::Any | Shape::Library(_)) {
            self.b.settled(value)
        } else {
            value
        }
    }

    /// The JVM throws if the reference is null, or the divisor zero.
    pub(super) fn check(&mut self, term: &Term) {
        if self.b.world.counts_guards {
            let value = self.term(term);
            let is_new = matches!(term, Term::Local(it) if self.unconstructed.contains_key(it));
            if value != THIS && !is_new {
                self.b.may_throw([value]);
            }
        }
    }

    pub(super) fn operation(&mut self, target: Option<LocalId>, operation: &Operation) -> Value {
        let wanted = target.map_or(&Type::Void, |local| &self.code.local(local).ty);
        match operation {
            Operation::Copy(term) => {
                self.operand(&Operand { ty: wanted.clone(), term: term.clone() }, wanted)
            }
            Operation::Read(place) => self.read(place, wanted),
            Operation::Length(array) => {
                self.check(&array.term);
                let array = self.term(&array.term);
                self.b.load(array, Part::Size)
            }
            Operation::Call(call) => self.call(call, wanted),
            Operation::Allocate(class) | Operation::AllocateConstant(class, _) => {
                self.unconstructed.extend(target.map(|local| (local, *class)));
                match self.b.world.is_own(*class) {
                    true => {
                        let rivals = self.b.world.rivals(*class, self.b.here());
                        let made: Vec<_> = rivals
                            .iter()
                            .chain([class])
                            .map(|&it| self.b.instantiate(it))
                            .collect();
                        self.b.join(made)
                    }
                    // Its constructor's summary says what kind of object it is.
                    false => Some(self.b.var()),
                }
            }
            Operation::NewArray(ty, lengths) => {
                let array = self.new_array(ty, lengths);
                if let (Some(array), [Term::Constant(Constant::Integral(_, length))]) =
                    (array, &lengths[..])
                    && (0..=MOST_PARAMETERS).contains(length)
                {
                    self.b.packed.insert(array, vec![Type::Unknown; *length as usize]);
                }
                array
            }
            Operation::CloneArray(array) => {
                self.check(&array.term);
                let (array, copy) = (self.term(&array.term), self.b.make(Kind::Plain));
                for part in [Part::Item, Part::Size] {
                    let held = self.b.part(array, part);
                    self.b.store(copy, part, held);
                }
                copy
            }
            Operation::Closure(lambda, captured) => {
                let interface = lambda.interface.class_id().filter(|_| self.b.world.counts_guards);
                interface.into_iter().for_each(|it| self.initialise(it));
                let object = self.b.make(Kind::Lambda(Closure(lambda.clone())));
                self.b.note.what = What::Capture;
                for (index, term) in captured.iter().enumerate() {
                    let (value, slot) = (self.term(term), self.b.slot(Place::Capture(index)));
                    self.b.store_slot(object, slot, value);
                }
                // No function is taken for dead because a summary does not say when it runs.
                let code = Job::Code(Owner::Lambda(Closure(lambda.clone())));
                self.b.aside(|b| b.call_exact(code, object, &[]));
                // What an `Iterable` that is a lambda holds is what its iterator does.
                if lambda
                    .interface
                    .class_id()
                    .is_some_and(|it| self.b.world.profile(it, self.b.here()).is_container)
                {
                    let iterator = self.b.aside(|b| b.ask(Query::Apply(0), object, &[]));
                    for part in [Part::Item, Part::Size] {
                        let held = self.b.part(iterator, part);
                        self.b.store(object, part, held);
                    }
                }
                object
            }
            Operation::Concat(parts) => self.concatenate(parts),
            Operation::Convert(operand, to) => {
                let value = self.operand(operand, to);
                let can_fail = operand.ty.is_reference()
                    && (!to.is_reference() || !self.b.table.is_subtype(&operand.ty, to));
                if can_fail && self.b.world.counts_guards {
                    let tested = self.b.computed([value]);
                    self.b.may_throw([tested]);
                }
                value
            }
            Operation::InstanceOf(operand, _) => {
                let value = self.reference(operand);
                self.b.computed([value])
            }
            Operation::Same(pair) => {
                let values = [&pair[0], &pair[1]].map(|it| self.reference(it));
                let tests_null = pair.iter().any(|it| matches!(it.term, Term::Null));
                self.b
                    .taint(values, if tests_null { Transfer::Identity } else { Transfer::Computed })
            }
        }
    }

    fn new_array(&mut self, ty: &Type, lengths: &[Term]) -> Value {
        let lengths: Vec<_> =
            lengths.iter().map(|it| (self.term(it), matches!(it, Term::Constant(_)))).collect();
        let (mut inner, negative) =
            (None, self.b.table.library_class("java.lang.NegativeArraySizeException"));
        for (length, is_constant) in lengths.into_iter().rev() {
            let (array, size, item) = (
                self.b.as_type(ty, |b| b.make(Kind::Plain)),
                self.b.slot(Part::Size),
                self.b.slot(Part::Item),
            );
            for (slot, value) in
                [(size, length), (item, inner)].into_iter().filter(|it| it.1.is_some())
            {
                self.b.store_slot(array, slot, value);
            }
            if !is_constant {
                self.b.noting(What::Check, |b| b.may_quote(negative, true, length));
                self.b.may_throw([]);
            }
            inner = array;
        }
        inner.filter(|_| ty.element().is_some())
    }

    /// The identity of an array is all that shows of it.
    fn concatenate(&mut self, parts: &[Operand]) -> Value {
        self.b.note.what = What::Concat;
        let (mut texts, mut last) = (Vec::new(), None);
        for part in parts {
            let value = self.term(&part.term);
            last = if text_of(&part.term).is_some_and(|it| it.is_empty()) { last } else { value };
            let value = self.b.as_object(self.b.as_printed(value), &part.ty);
            texts.push(match self.b.shape(&part.ty) {
                Shape::Value => value,
                Shape::Array => self.b.taint([value], Transfer::Identity),
                _ => self.b.text(value),
            });
            self.note_printed(part, texts.last().copied().flatten());
        }
        // It is the end of a key that names a secret, but a rule may speak of any part.
        let mut keys = vec![last];
        for text in parts.iter().filter_map(|it| text_of(&it.term)) {
            let mark = self.b.world.rules.key_start(&text);
            keys.extend(
                mark.map(|it| self.b.secret(SecretPlace::Key(text.into(), self.b.span()), it)),
            );
        }
        let key = self.b.taint(keys, Transfer::Key);
        let text = self.b.taint(texts, Transfer::Content);
        self.b.join([text, key])
    }

    fn note_printed(&mut self, operand: &Operand, text: Value) {
        if let Term::Local(local) = operand.term {
            self.printed.push(crate::Printed { local, statement: self.b.span(), text });
        }
    }

    /// A logger's summary joins its arguments. The proof of a mask must know each of the others.
    pub(super) fn note_logged(&mut self, operand: &Operand) {
        if self.b.world.rules.has_releases() && matches!(operand.term, Term::Local(_)) {
            let value = self.operand(operand, &operand.ty);
            let text = match self.b.shape(&operand.ty) {
                Shape::Value => value,
                _ => {
                    let whole = self.b.as_object(value, &operand.ty);
                    let whole = self.b.contents(whole);
                    self.b.aside(|b| b.observe(Query::Logged, whole))
                }
            };
            self.note_printed(operand, text);
        }
    }

    pub(super) fn initialise(&mut self, class: ClassId) {
        let (world, table) = (self.b.world, self.b.table);
        if !world.is_own(class) || table.is_subclass(self.b.here(), class) {
            return;
        }
        for above in world.own_ancestors(class) {
            let has_code = table.class(above).decl.members.iter().any(|member| match member {
                Member::Initialiser(block) => block.is_static,
                Member::Field(decl) => {
                    table.class(above).declared_field(&decl.name).is_some_and(|it| {
                        decl.initialiser.is_some()
                            && table.field(it).is_static
                            && table.constant(it).is_none()
                            && !is_plain_constant(table, it)
                    })
                }
                _ => false,
            });
            if has_code {
                self.b.initialise(above);
            }
        }
    }

    /// The object that has a field.
    fn holder(&mut self, field: FieldId, object: Option<&Operand>, checks: bool) -> Value {
        let owner = self.b.table.field(field).owner;
        let Some(object) = object else {
            for &class in self.b.world.rivals(owner, self.b.here()).iter().chain([&owner]) {
                self.initialise(class);
            }
            return self.b.statics();
        };
        if checks {
            self.check(&object.term);
        }
        self.operand(object, &Type::class(owner))
    }

    /// The project's fields that a field of an object of unknown type may be, with their holders.
    fn namesakes(&mut self, field: FieldId, object: Option<&Operand>) -> Vec<(FieldId, Value)> {
        let (world, table) = (self.b.world, self.b.table);
        let Some(object) = object.filter(|it| self.b.shape(&it.ty) == Shape::Any) else {
            return Vec::new();
        };
        let named = world
            .classes
            .iter()
            .filter_map(|&it| table.class(it).declared_field(&table.field(field).name));
        let holder = |own: FieldId| match table.field(own).is_static {
            true => (own, self.b.statics()),
            false => (own, self.operand(object, &Type::class(table.field(own).owner))),
        };
        named.map(holder).collect()
    }

    /// The array and the index of an element. The exception of a wrong index quotes it and the length.
    fn element(&mut self, array: &Operand, index: &Term, checks: bool) -> (Value, Value) {
        let (array, index) = (self.operand(array, &array.ty), self.term(index));
        if checks {
            let class = self.b.table.library_class("java.lang.ArrayIndexOutOfBoundsException");
            self.b.noting(What::Check, |b| {
                let length = b.load(array, Part::Size);
                [length, index].into_iter().for_each(|it| b.may_quote(class, true, it));
            });
        }
        (array, self.b.computed([index]))
    }

    fn read(&mut self, place: &Variable, wanted: &Type) -> Value {
        let table = self.b.table;
        match place {
            Variable::Field(field, object) if self.b.world.is_own(table.field(*field).owner) => {
                let holder = self.holder(*field, object.as_ref(), true);
                let value = self.b.field(holder, *field);
                let value = self.b.coerce(value, table.field_type(*field), wanted);
                if table.field(*field).is_enum_constant() {
                    self.b.enum_constants.extend(value.map(|it| (it, *field)));
                }
                value
            }
            Variable::Field(field, object) => {
                object.iter().for_each(|it| self.check(&it.term));
                let mut values = Vec::new();
                for (own, holder) in self.namesakes(*field, object.as_ref()) {
                    let value = self.b.field(holder, own);
                    values.push(self.b.coerce(value, table.field_type(own), wanted));
                }
                let object = object.as_ref().map(|it| self.term(&it.term));
                values.push(self.b.library_field(*field, object, wanted));
                self.b.join(values)
            }
            Variable::Element(array, index) => {
                let (array, index) = self.element(array, index, true);
                self.b.note.what = What::Element;
                let item = match self.b.shape(wanted) {
                    Shape::Value => self.b.load(array, Part::Item),
                    _ => self.b.part(array, Part::Item),
                };
                let item = self.b.coerce(item, &Type::Unknown, wanted);
                self.b.join([item, index])
            }
        }
    }

    pub(super) fn write(&mut self, place: &Variable, value: &Operand, checks: bool) {
        let table = self.b.table;
        match place {
            Variable::Field(field, object) => {
                if !self.b.world.is_own(table.field(*field).owner) {
                    for (own, holder) in self.namesakes(*field, object.as_ref()) {
                        let value = self.operand(value, table.field_type(own));
                        self.b.noting(What::Field(own), |b| {
                            b.store(holder, Place::Field(own), value)
                        });
                    }
                }
                let (ty, value) = (&value.ty, self.operand(value, table.field_type(*field)));
                let name = Some(table.field(*field))
                    .filter(|it| it.is_enum_constant())
                    .and_then(|it| self.key(&it.name));
                let value = self.b.join([value, name]);
                let holder = self.holder(*field, object.as_ref(), checks);
                self.b.note.what = What::Field(*field);
                self.b.store(holder, Place::Field(*field), value);
                if !self.b.world.is_own(table.field(*field).owner) && object.is_some() {
                    self.b.store(holder, Part::Item, value);
                    let taint = self.b.computed([value]);
                    self.b.store(holder, Part::Size, taint);
                    // Its methods may write to what the field holds.
                    let objects = value.filter(|_| self.b.shape(ty) != Shape::Value);
                    let given = self.b.load(objects.and(holder), Part::Size);
                    self.b.give(objects, given);
                    let profile = self.b.world.profile(table.field(*field).owner, self.b.here());
                    if profile.is_container {
                        let content = self.b.parts(value);
                        self.b.store(holder, Part::Item, content);
                    } else if profile.is_throwable {
                        let text = self.b.aside(|b| b.text(value));
                        self.b.store(holder, Part::Item, text);
                        self.b.store(holder, Part::Cause, value);
                    }
                }
            }
            Variable::Element(array, index) => {
                let packed = self.term(&array.term).and_then(|it| self.b.packed.get_mut(&it));
                if let (Some(types), Term::Constant(Constant::Integral(_, at))) = (packed, index)
                    && let Some(ty) = types.get_mut(*at as usize).filter(|_| !checks)
                {
                    ty.clone_from(&value.ty);
                }
                let value = self.operand(value, array.ty.element().unwrap_or(&Type::Unknown));
                // The array may be one of a narrower type.
                let may_refuse =
                    checks && array.ty.element().is_some_and(|it| self.b.shape(it) != Shape::Value);
                let (array, index) = self.element(array, index, checks);
                if may_refuse {
                    self.b.may_throw([value, array]);
                }
                self.b.note.what = What::Element;
                let value = self.b.join([value, index]);
                self.b.store(array, Part::Item, value);
            }
        }
    }
}

impl Builder<'_> {
    /// A new object of one of the project's classes.
    pub fn instantiate(&mut self, class: ClassId) -> Value {
        let object = self.make(Kind::Project(class));
        self.aside(|b| b.ask(Query::Made, object, &[]));
        object
    }

    /// Builds what is no part of this run: its exceptions go nowhere, and no branch decides it.
    pub fn aside<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let (handler, raised, nowhere) = (self.handler, self.raised.len(), self.var());
        let control = self.control.take();
        self.handler = nowhere;
        let built = build(self);
        (self.handler, self.control) = (handler, control);
        self.raised.truncate(raised);
        built
    }

    /// The same for a part of this run whose exceptions the library may swallow.
    pub fn quietly<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let control = self.control;
        self.aside(|b| {
            b.control = control;
            build(b)
        })
    }

    pub fn initialise(&mut self, class: ClassId) {
        self.call_static(Job::Initialise(class), &[]);
    }

    /// Reads a field of the project.
    pub fn field(&mut self, holder: Value, field: FieldId) -> Value {
        let value = self.noting(What::Field(field), |b| b.load(holder, Place::Field(field)));
        let injected = self.injected_field(field);
        let value = self.join([value, injected]);
        match self.world.rules.field(field) {
            Some(mark) => {
                self.marked(value, SecretPlace::Field(field), mark, self.table.field_type(field))
            }
            None => value,
        }
    }
}
