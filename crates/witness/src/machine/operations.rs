//! The operations of a body, and the JVM's checks.

use hushflow_java_lower::{Operand, Operation, Place, Term};
use hushflow_java_types::resolve::{ClassId, Known, Origin as Home, Type};

use super::statements::Frame;
use super::{Done, Jump, Machine};
use crate::Step;
use crate::origin::{Hint, Origin};
use crate::value::{Data, Kind, ObjectId, Val};

/// No run makes a longer array.
const LONGEST_ARRAY: i64 = 1 << 16;

impl Machine<'_> {
    pub(super) fn operation(
        &mut self,
        frame: &Frame,
        operation: &Operation,
        is_kept: bool,
    ) -> Done {
        match operation {
            Operation::Copy(term) => self.term(frame, term),
            Operation::Read(Place::Field(field, None)) => self.read_static(*field),
            Operation::Read(Place::Field(field, Some(object))) => {
                let object = self.term(frame, &object.term)?;
                self.read_field(object, *field)
            }
            Operation::Read(Place::Element(array, index)) => {
                let (array, index, origin) = self.element(frame, array, index)?;
                let item = self.items(&array)[index].clone();
                let mut item = self.inside(&array, item);
                if self.is_value(&item) {
                    item.origin = self.join(item.origin, origin);
                }
                Ok(item)
            }
            Operation::Length(array) => {
                let array = self.array(frame, array)?;
                Ok(self.length(&array))
            }
            Operation::Call(call) => self.call(frame, call, is_kept),
            Operation::Allocate(class) => Ok(self.allocate(*class)),
            Operation::AllocateConstant(class, field) => {
                let constant = self.enum_constant(*field);
                constant.id().into_iter().for_each(|id| self.heap[id].ty = Type::class(*class));
                Ok(constant)
            }
            Operation::NewArray(ty, lengths) => {
                let lengths = self.terms(frame, lengths)?;
                self.new_array(ty, &lengths)
            }
            Operation::CloneArray(array) => {
                let array = self.array(frame, array)?;
                self.copy(&array)
            }
            Operation::Closure(lambda, captured) => {
                let kind = Kind::Lambda(lambda.clone(), self.terms(frame, captured)?);
                Ok(self.make(lambda.interface.clone(), kind))
            }
            Operation::Concat(parts) => {
                let mut texts = Vec::new();
                for part in parts {
                    let value = self.term(frame, &part.term)?;
                    let value = self.adapt(value, &part.ty)?;
                    texts.push(self.printed(value)?);
                }
                self.concatenate(&texts)
            }
            Operation::Convert(operand, to) => {
                let value = self.term(frame, &operand.term)?;
                self.cast(value, to)
            }
            Operation::InstanceOf(operand, ty) => {
                let value = self.term(frame, &operand.term)?;
                let (value, origin) = self.tested(value, ty, frame.body.is_own)?;
                Ok(Val::truth(self.is_instance(&value, ty)).from(origin))
            }
            Operation::Same(pair) => {
                let (a, b) = (self.term(frame, &pair[0].term)?, self.term(frame, &pair[1].term)?);
                let (a, b) = match (&a.data, &b.data) {
                    (Data::Plain(it), _) => (a.clone(), self.adapt_to(b, it.primitive())?),
                    (_, Data::Plain(it)) => (self.adapt_to(a, it.primitive())?, b),
                    _ => (a, b),
                };
                let mut origin = self.join(a.origin, b.origin);
                if a.is_null() || b.is_null() {
                    origin = self.compared(origin, Hint::Null);
                }
                Ok(Val::truth(a.data == b.data).from(origin))
            }
        }
    }

    fn terms(&mut self, frame: &Frame, terms: &[Term]) -> Done<Vec<Val>> {
        terms.iter().map(|it| self.term(frame, it)).collect()
    }

    pub(super) fn write(&mut self, frame: &Frame, place: &Place, value: Val) -> Done<()> {
        match place {
            Place::Field(field, object) => {
                let mut value = self.adapt(value, self.table.field_type(*field))?;
                if frame.body.is_own {
                    value = self.via(value, Step::Stored(*field));
                }
                let object = object.as_ref().map(|it| self.term(frame, &it.term)).transpose()?;
                self.write_field(object, *field, value)
            }
            Place::Element(array, index) => {
                let (array, index, _) = self.element(frame, array, index)?;
                let id = self.non_null(&array)?;
                let element = self.heap[id].ty.element().cloned().unwrap_or(Type::Unknown);
                let value = self.adapt(value, &element)?;
                if let Kind::Array(items, _) = &mut self.heap[id].kind {
                    items[index] = value;
                }
                Ok(())
            }
        }
    }

    fn array(&mut self, frame: &Frame, array: &Operand) -> Done {
        let value = self.term(frame, &array.term)?;
        let ty =
            if array.ty.element().is_some() { array.ty.clone() } else { Type::Unknown.array() };
        let value = self.adapt(value, &ty)?;
        let id = self.non_null(&value)?;
        match self.heap[id].kind {
            Kind::Array(..) => Ok(value),
            _ => self.stuck("a type is in doubt"),
        }
    }

    /// The array, the checked index, and the origin of that.
    fn element(
        &mut self,
        frame: &Frame,
        array: &Operand,
        index: &Term,
    ) -> Done<(Val, usize, Origin)> {
        let (array, index) = (self.array(frame, array)?, self.term(frame, index)?);
        let index = self.adapt(index, &Type::INT)?;
        if frame.body.is_written {
            self.note_turn(self.span, false, index.origin, false);
        }
        match usize::try_from(index.bits()).ok().filter(|&it| it < self.items(&array).len()) {
            Some(at) => Ok((array, at, index.origin)),
            None => {
                let length = self.length(&array);
                let origin = self.join(index.origin, length.origin);
                let origin = self.compared(origin, Hint::Number(index.bits() + 1));
                self.fault("badIndex", vec![index, length], origin)
            }
        }
    }

    pub(super) fn length(&mut self, array: &Val) -> Val {
        match array.id().map(|id| &self.heap[id].kind) {
            Some(Kind::Array(items, origin)) => {
                let length = Val::int(items.len() as i64).from(*origin);
                self.inside(array, length)
            }
            _ => Val::int(0),
        }
    }

    pub(super) fn new_array(&mut self, ty: &Type, lengths: &[Val]) -> Done {
        let ([length, inner @ ..], Some(element)) = (lengths, ty.element()) else {
            return Ok(Val::NULL);
        };
        let length = self.adapt(length.clone(), &Type::INT)?;
        if length.bits() < 0 {
            return self.fault("negativeSize", vec![length.clone()], length.origin);
        } else if length.bits() > LONGEST_ARRAY {
            return self.stuck("the run makes a very long array");
        }
        let count = length.bits() as usize;
        self.spend(count / 16)?;
        let items = match inner {
            [] => vec![Val::zero(element); count],
            _ => (0..count).map(|_| self.new_array(element, inner)).collect::<Done<_>>()?,
        };
        self.spend(inner.len() * count)?;
        Ok(self.make(ty.clone(), Kind::Array(items, length.origin)))
    }

    fn allocate(&mut self, class: ClassId) -> Val {
        let table = self.table;
        let is_scripted = || self.knowledge.scripted.covers(&format!("{}.", table.name(class)));
        let has_code = match table.origin(class) {
            Home::Source => true,
            Home::Model => table.name(class).starts_with("java.lang") || !is_scripted(),
            Home::Missing => false,
        };
        let constructs = |it: &ClassId| !table.class(*it).is_abstract;
        match self.stand_in(class).filter(constructs) {
            Some(stand_in) if !has_code => self.make(Type::class(stand_in), Kind::Instance),
            _ if has_code || self.is_throwable(class) => {
                self.make(Type::class(class), Kind::Instance)
            }
            _ => self.outside(&format!("new {}()", table.simple_name(class)), &Type::class(class)),
        }
    }

    fn cast(&mut self, value: Val, to: &Type) -> Done {
        let value = self.adapt(value, to)?;
        let Some(id) = value.id().filter(|_| to.is_reference()) else { return Ok(value) };
        let class = self.table.erasure_unless_unknown(to);
        let is_doubtful = |ty: &Type| {
            *ty == Type::Unknown || ty.class_id().is_some_and(|it| self.is_doubtful(it))
        };
        let passes = match self.heap[id].kind {
            _ if self.is_instance(&value, to) || class == Type::Unknown => true,
            Kind::Outside(_) | Kind::Lambda(..) => class.class_id().is_some_and(|it| {
                !self.table.is_any(it, &[Known::String])
                    && (!self.is_own(it) || self.table.class(it).is_interface())
            }),
            Kind::Array(..) => class.element().is_some_and(Type::is_reference),
            Kind::Text(_) | Kind::Bits(_) => false,
            _ => {
                let is_library = class.class_id().is_some_and(|it| !self.is_own(it));
                is_library && (is_doubtful(&self.heap[id].ty) || is_doubtful(&class))
            }
        };
        match passes {
            true => Ok(value),
            false => self.fault("badCast", vec![value.clone(), Val::int(0)], value.origin),
        }
    }

    pub(super) fn non_null(&mut self, value: &Val) -> Done<ObjectId> {
        match value.data {
            Data::Object(id) => Ok(id),
            Data::Plain(_) => self.stuck("a type is in doubt"),
            Data::Null => {
                let origin = self.compared(value.origin, Hint::Null);
                self.fault("nullPointer", vec![Val::int(0)], origin)
            }
        }
    }

    /// Throws what this method of `hushflow.Support` makes.
    pub(super) fn fault<T>(&mut self, name: &str, arguments: Vec<Val>, cause: Origin) -> Done<T> {
        self.control = self.join(cause, self.control);
        self.note_turn(self.span, true, cause, false);
        Err(Jump::Throw(self.call_library(Known::Support.as_ref(), name, arguments)?))
    }
}
