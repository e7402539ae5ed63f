//! Operations on the heap. Where one gives `None`, its value is any that the summaries allow.

use hushflow_ir::Expr;
use hushflow_java_flow::{Owner, SecretPlace};
use hushflow_java_lower::{LocalId, Operand, Operation, Place, Stmt, StmtKind, Term};
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{ClassId, FieldId, Known, Origin, Type};
use hushflow_logic::Value;

use crate::program::{and, not};
use crate::state::{Shape, Slot, Sym};
use crate::{Frame, Secrecy, Sliced, Slicer, lists};

const LONGEST_ARRAY: i64 = 32;
/// A class with no other supertypes from libraries has no state or behaviour but the project's.
const PLAIN_SUPERTYPES: [&str; 5] = [
    "java.lang.Object",
    "java.lang.Record",
    "java.io.Serializable",
    "java.lang.Cloneable",
    "java.lang.Comparable",
];

impl Slicer<'_> {
    pub fn operation(
        &mut self,
        frame: &Frame,
        operation: &Operation,
        target: Option<LocalId>,
    ) -> Sliced<Option<Sym>> {
        let secrecy = target.map_or(Secrecy::ALL, |it| self.secrecy(frame, it));
        Ok(match operation {
            Operation::Copy(term) => Some(self.term(frame, term)?),
            Operation::Read(Place::Field(field, object)) => {
                self.read_field(frame, *field, object.as_ref(), target)?
            }
            Operation::Read(Place::Element(array, index)) => {
                let (array, index) = (self.term(frame, &array.term)?, self.term(frame, index)?);
                let own = self.state.own(&array);
                let item =
                    own.and_then(|it| it.slot(Slot::Item(index.constant_number()?))).cloned();
                let any = own.and_then(|it| it.slot(Slot::AnyItem)).cloned();
                self.check(frame, not(array.null.clone()));
                if item.is_none() {
                    self.may_throw(frame)?;
                }
                if item.is_none() && any.is_none() {
                    self.state.share(&array);
                }
                item.or(any)
            }
            Operation::Length(array) => {
                let array = self.term(frame, &array.term)?;
                self.check(frame, not(array.null.clone()));
                self.state.own(&array).and_then(|it| it.slot(Slot::Length)).cloned()
            }
            Operation::Call(call) => self.call(frame, call, secrecy)?,
            Operation::Allocate(class) => Some(self.allocate(*class)),
            Operation::AllocateConstant(..) => Some(self.any_object(Expr::FALSE)),
            Operation::NewArray(ty, lengths) => {
                let length = lengths
                    .first()
                    .map(|it| self.term(frame, it))
                    .transpose()?
                    .filter(|_| lengths.len() == 1);
                let count = length
                    .as_ref()
                    .and_then(Sym::constant_number)
                    .filter(|it| (0..=LONGEST_ARRAY).contains(it));
                if count.is_none() {
                    self.may_throw(frame)?;
                }
                Some(match length.zip(ty.element()) {
                    Some((length, element)) => {
                        let slots = count
                            .map_or(vec![Slot::AnyItem], |it| (0..it).map(Slot::Item).collect());
                        let items = slots.into_iter().map(|it| (it, Sym::zero(element)));
                        self.make(ty.clone(), items.chain([(Slot::Length, length)]).collect())
                    }
                    None => self.any_object(Expr::FALSE),
                })
            }
            Operation::CloneArray(operand) => {
                let array = self.term(frame, &operand.term)?;
                self.check(frame, not(array.null.clone()));
                let slots = self.state.own(&array).map(|it| it.slots.clone()).unwrap_or_default();
                Some(self.make(operand.ty.clone(), slots))
            }
            Operation::Closure(_, captured) => {
                for term in captured {
                    let value = self.term(frame, term)?;
                    self.state.share(&value);
                }
                Some(self.any_object(Expr::FALSE))
            }
            Operation::Concat(parts) => self.concatenate(frame, parts, !secrecy.content)?,
            Operation::Convert(operand, to) => self.cast(frame, operand, to)?,
            Operation::InstanceOf(..) => None,
            Operation::Same(pair) => {
                let (a, b) = (self.term(frame, &pair[0].term)?, self.term(frame, &pair[1].term)?);
                (a.shape == Shape::Null || b.shape == Shape::Null)
                    .then(|| Sym::truth(and(a.null, b.null)))
            }
        })
    }

    pub fn is_plain(&self, class: ClassId) -> bool {
        let table = self.table;
        let is_plain = |it: &ClassId| match table.origin(*it) {
            Origin::Source => table.class(*it).enclosure.is_none(),
            _ => PLAIN_SUPERTYPES.contains(&&**table.name(*it)),
        };
        table.ancestors(class).iter().all(is_plain) && !self.has_delegates(class)
    }

    fn allocate(&mut self, class: ClassId) -> Sym {
        let table = self.table;
        if let Some(map) = self.new_map(class) {
            return map;
        } else if self.is_builder(class) {
            return self.make(
                Type::class(class),
                vec![(Slot::Text, Sym::of(Shape::Text(Value::text("").into())))],
            );
        } else if table.origin(class) != Origin::Source && &**table.name(class) == lists::ARRAY_LIST
        {
            return self.make(Type::class(class), lists::slots(Vec::new()));
        } else if table.origin(class) != Origin::Source || !self.is_plain(class) {
            return self.any_object(Expr::FALSE);
        }
        let fields = table
            .lineage(class)
            .flat_map(|it| &table.class(it).fields)
            .filter(|it| !table.field(**it).is_static);
        let slots = fields.map(|&it| (Slot::Field(it), Sym::zero(table.field_type(it)))).collect();
        self.make(Type::class(class), slots)
    }

    fn cast(&mut self, frame: &Frame, operand: &Operand, to: &Type) -> Sliced<Option<Sym>> {
        let (table, value) = (self.table, self.term(frame, &operand.term)?);
        let inside = to.primitive().or_else(|| table.unboxed(to));
        if operand.ty.is_reference() && !table.is_subtype(&operand.ty, to) {
            self.may_fail(frame)?;
        }
        Ok(match (value.shape.clone(), inside) {
            (Shape::Plain(number, from), Some(inside)) => {
                let null = if to.is_reference() { value.null } else { Expr::FALSE };
                Some(Sym {
                    null,
                    shape: Shape::Plain(self.convert(number, from, inside)?, inside),
                    ..value
                })
            }
            (Shape::Null, _) if to.is_reference() => Some(value),
            (Shape::Object(_), _) if inside.is_some() || table.is(to, Known::String) => {
                self.state.share(&value);
                None
            }
            (_, None) => Some(value),
            _ => None,
        })
    }

    /// The use of a class may run its initialiser, unless the running code has needed that, or
    /// there is nothing in it that can fail.
    pub fn initialise(&mut self, frame: &Frame, class: ClassId) -> Sliced<()> {
        let (table, here) = (self.table, frame.owner.map(|it| it.class(self.table)));
        let is_inert = |&class: &ClassId| match table.origin(class) {
            Origin::Source => {
                Owner::Initialisers(class, true).code(self.subject.codes).is_none_or(|code| {
                    let is_constant = |it: &Stmt| {
                        matches!(
                            &it.kind,
                            StmtKind::Put(_, Operand { term: Term::Constant(_), .. }, _)
                        )
                    };
                    code.body.iter().all(is_constant)
                })
            }
            _ => table.name(class).starts_with("java."),
        };
        match here.is_some_and(|it| table.lineage(it).any(|it| it == class))
            || [class].iter().chain(table.ancestors(class)).all(is_inert)
            || table.name(class).starts_with("java.")
        {
            true => Ok(()),
            false => self.may_fail(frame),
        }
    }

    fn read_field(
        &mut self,
        frame: &Frame,
        id: FieldId,
        object: Option<&Operand>,
        target: Option<LocalId>,
    ) -> Sliced<Option<Sym>> {
        let (table, field) = (self.table, self.table.field(id));
        let object = object.map(|it| self.term(frame, &it.term)).transpose()?;
        match &object {
            Some(object) => self.check(frame, not(object.null.clone())),
            None => self.initialise(frame, field.owner)?,
        }
        let mark = self.subject.rules.field(id);
        if object.is_none()
            && mark.is_none()
            && table.origin(field.owner) != Origin::Source
            && table.simple_name(field.owner) == "Level"
        {
            return Ok(Some(Sym::of(Shape::Level)));
        }
        if mark.is_none()
            && let Some(pattern) = self.compiled(id)
        {
            return Ok(Some(pattern));
        }
        let own = object.as_ref().and_then(|it| self.state.own(it)?.slot(Slot::Field(id))).cloned();
        let is_unshared = object.as_ref().is_some_and(|it| self.state.given.has(it));
        let own = own.or_else(|| self.state.given.read(object.as_ref()?, id).cloned());
        // A part of a given object may lead back to it, so to read one is to share it.
        if own.is_none() && !(is_unshared && self.is_scalar(table.field_type(id))) {
            object.iter().for_each(|it| self.state.share(it));
        }
        let Some(target) = target else { return Ok(None) };
        let is_settled = match &self.subject.sink.owner {
            Owner::Method(method) => !table.method(*method).is_constructor(),
            owner => matches!(owner, Owner::Lambda(_)),
        };
        let key = (object.as_ref().and_then(Sym::object), id, self.secrecy(frame, target));
        // An object that the slice has made may be shared before its constructor has set the field.
        let is_given =
            object.is_none() || key.0.is_some_and(|it| !self.state.heap.contains_key(&it));
        let is_final = field.is_final
            && is_settled
            && is_given
            && table.origin(field.owner) == Origin::Source
            && !self.is_constructing(frame);
        if let Some(known) = self.finals.iter().find(|it| it.0 == key).filter(|_| is_final) {
            return Ok(Some(known.1.clone()));
        }
        let mut value = own.unwrap_or_else(|| self.input(&frame.code.local(target).ty, key.2));
        if self.hide(&mut value, table.field_type(id), mark) {
            self.release(&SecretPlace::Field(id), &value, &[]);
        }
        let value = self.of_type(value, table.field_type(id));
        self.finals.extend(is_final.then(|| (key, value.clone())));
        Ok(Some(value))
    }

    fn is_scalar(&self, ty: &Type) -> bool {
        !ty.is_reference() || self.table.unboxed(ty).is_some() || self.table.is(ty, Known::String)
    }

    fn is_constructing(&self, frame: &Frame) -> bool {
        frame
            .owner
            .is_none_or(|it| it.method().is_none_or(|it| self.table.method(it).is_constructor()))
    }

    pub fn write(
        &mut self,
        frame: &Frame,
        place: &Place,
        value: &Term,
        is_checked: bool,
    ) -> Sliced<()> {
        let value = self.argument(frame, value)?;
        let (object, slot) = match place {
            Place::Field(field, None) => {
                self.state.share(&value);
                return self.initialise(frame, self.table.field(*field).owner);
            }
            Place::Field(field, Some(object)) => {
                (self.term(frame, &object.term)?, Some(Slot::Field(*field)))
            }
            Place::Element(array, index) => {
                if is_checked {
                    self.may_throw(frame)?;
                }
                let index = Sym::int(self.plain(frame, index, Primitive::Int)?);
                (self.term(frame, &array.term)?, index.constant_number().map(Slot::Item))
            }
        };
        self.check(frame, not(object.null.clone()));
        let is_kept = slot.is_some_and(|slot| {
            self.state.store(&object, slot, &value)
                || matches!(slot, Slot::Field(field) if self.write_given(&object, field, &value))
        });
        if !is_kept {
            self.state.share(&object);
            self.state.share(&value);
        }
        Ok(())
    }
}
