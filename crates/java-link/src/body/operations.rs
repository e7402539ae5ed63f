//! Instantiates terms, operations and writes.

use hushflow_ir::Expr;
use hushflow_java_lower::{self as code, Cause, LocalId, Operation, Place, Role, Term};
use hushflow_java_types::resolve::{FieldId, Type};
use hushflow_logic::{Attribute, Op, Sort, Value};

use super::Body;
use crate::emitter::terms::length_of;
use crate::{Call, Emit, Linker, Operand, Write, initialisation, library, models};

/// A place whose operands have been evaluated.
enum Location<'c> {
    Field(FieldId, Option<Expr>),
    /// With the static type of the elements.
    Element(&'c Type, Expr, Expr),
}

fn element_of(array: &Type) -> &Type {
    array.element().unwrap_or(&Type::Unknown)
}

impl Location<'_> {
    fn check(&self, l: &mut Linker) {
        match self {
            Location::Field(_, Some(object)) => l.check_null(object),
            Location::Field(field, None) => l.initialise(l.table.field(*field).owner),
            Location::Element(_, array, index) => l.check_index(array, index),
        }
    }
}

impl Body<'_> {
    pub(super) fn term(&mut self, l: &mut Linker, term: &Term) -> Expr {
        match term {
            Term::Constant(constant) => l.constant(constant),
            Term::Null => Expr::null(),
            Term::Local(local) => self.read(l, *local),
            Term::Class(named) => library::class_literal(l, named),
            Term::EnumConstant(field) => l.load(*field, None),
            Term::Unary(operator, ty, operand) => {
                let value = self.term(l, operand);
                l.unary(*operator, *ty, value)
            }
            Term::Binary(operator, ty, operands) => {
                let [a, b] = operands.each_ref().map(|it| self.term(l, it));
                l.binary(*operator, *ty, a, b)
            }
            Term::Convert(from, to, operand) => {
                let value = self.term(l, operand);
                l.convert_primitive(value, *from, *to)
            }
            Term::HasText(string, text) => {
                self.term(l, string).attribute(Attribute::Text).equals(text.value().into())
            }
            Term::Choose(parts) => {
                let [guard, then, otherwise] = parts.each_ref().map(|it| self.term(l, it));
                guard.choose(then, otherwise)
            }
        }
    }

    pub(super) fn operand(&mut self, l: &mut Linker, operand: &code::Operand) -> Operand {
        Operand { ty: operand.ty.clone(), value: self.term(l, &operand.term) }
    }

    fn object(&mut self, l: &mut Linker, operand: &code::Operand) -> Expr {
        let object = self.term(l, &operand.term);
        l.atom(object, Sort::OBJECT)
    }

    /// Gives the value, if there is one. All operands are read before anything else is emitted.
    pub(super) fn operation(
        &mut self,
        l: &mut Linker,
        operation: &Operation,
        target: Option<LocalId>,
    ) -> Option<Expr> {
        Some(match operation {
            Operation::Copy(term) => self.term(l, term),
            Operation::Read(place) => {
                let location = self.locate(l, place);
                location.check(l);
                match location {
                    Location::Field(field, object) => l.read_field(field, object),
                    Location::Element(ty, array, index) => l.load_element(ty, array, index),
                }
            }
            Operation::Length(array) => {
                let array = self.object(l, array);
                l.check_null(&array);
                length_of(&array)
            }
            // Its arguments need not fit, and no run gets past the mark before it.
            Operation::Call(call) if !call.rivals.is_empty() => return None,
            Operation::Call(call) => {
                let receiver = call.receiver.as_ref().map(|it| self.term(l, &it.term));
                let arguments = call.arguments.iter().map(|it| self.term(l, &it.term)).collect();
                let (on, given) = (call.receiver.as_ref(), call.arguments.iter().map(|it| &it.ty));
                let method =
                    l.table.as_called(call.method, on.map(|it| &it.ty), given, &call.result);
                if let Some((object, on)) = receiver.as_ref().zip(on) {
                    models::refuse_class_of(l, method, object, &on.ty);
                }
                library::expect_at_call(l, method, on.map(|it| &it.ty), &call.result);
                l.call(&Call { method, receiver, arguments, is_virtual: call.is_virtual })?
            }
            Operation::Allocate(class) => l.allocate_initialised(*class),
            Operation::AllocateConstant(_, field) => l.allocate_constant(*field),
            Operation::NewArray(ty, lengths) => {
                let lengths = lengths.iter().map(|length| {
                    let length = self.term(l, length);
                    l.keep(length, Sort::I32)
                });
                let lengths: Vec<_> = lengths.collect();
                l.new_arrays(ty, &lengths)
            }
            Operation::CloneArray(operand) => {
                let array = self.object(l, operand);
                l.check_null(&array);
                l.copy_array(element_of(&operand.ty), &array, length_of(&array))
            }
            Operation::Closure(lambda, values) => {
                let values = values.iter().map(|value| self.term(l, value)).collect();
                l.new_lambda(lambda, values)
            }
            Operation::Concat(parts) => {
                let mut texts: Vec<_> = parts.iter().map(|part| self.text(l, part)).collect();
                let text =
                    if texts.len() == 1 { texts.pop()? } else { Expr::Apply(Op::Concat, texts) };
                if target.is_some_and(|it| self.is_text(it)) {
                    return Some(text);
                }
                let is_empty = |part: &code::Operand| matches!(&part.term, Term::Constant(it) if it.shown().is_some_and(|text| text.is_empty()));
                match parts.iter().filter(|part| !is_empty(part)).collect::<Vec<_>>()[..] {
                    [only] if only.ty.primitive().is_some() => {
                        let operand = self.operand(l, only);
                        l.string_of(operand, text)
                    }
                    _ => l.new_string(text),
                }
            }
            Operation::Convert(operand, ty) => {
                let operand = self.operand(l, operand);
                l.convert(operand, ty)
            }
            Operation::InstanceOf(operand, tested) => {
                let object = self.object(l, operand);
                library::doubt(l, &operand.ty, &object);
                l.passes_test(object, tested)
            }
            Operation::Same(sides) => {
                let sides = sides.each_ref().map(|side| self.operand(l, side));
                l.compare_references(sides)
            }
        })
    }

    fn is_text(&self, local: LocalId) -> bool {
        self.code.local(local).role == Role::Text
    }

    /// Only a lone operand can be an object whose `toString` runs.
    fn text(&mut self, l: &mut Linker, part: &code::Operand) -> Expr {
        let operand = self.operand(l, part);
        match &part.term {
            Term::Local(local) if self.is_text(*local) => operand.value,
            Term::Constant(constant) if let Some(text) = constant.shown() => {
                Value::Text(text).into()
            }
            _ => l.text_of(operand),
        }
    }

    fn locate<'p>(&mut self, l: &mut Linker, place: &'p Place) -> Location<'p> {
        match place {
            Place::Field(field, object) => {
                if let Some(object) = object {
                    models::refuse_field(l, *field, &object.ty);
                }
                Location::Field(*field, object.as_ref().map(|it| self.object(l, it)))
            }
            Place::Element(array, index) => {
                let (object, index) = (self.object(l, array), self.term(l, index));
                Location::Element(element_of(&array.ty), object, l.atom(index, Sort::I32))
            }
        }
    }

    /// With a cause, the place needs no check.
    pub(super) fn write(
        &mut self,
        l: &mut Linker,
        place: &Place,
        operand: &code::Operand,
        cause: Option<Cause>,
    ) {
        let (location, mut value) = (self.locate(l, place), self.term(l, &operand.term));
        if cause.is_none() {
            // The class of a static field is initialised after the value has been computed.
            if matches!(location, Location::Field(it, None) if initialisation::is_due(l, l.table.field(it).owner))
            {
                value = l.keep(value, operand.ty.sort());
            }
            location.check(l);
        }
        match location {
            Location::Field(field, object) => {
                let write = Write {
                    field,
                    object,
                    value,
                    is_initialiser: cause == Some(Cause::Declaration),
                };
                match cause {
                    Some(Cause::Capture) => l.store(&write),
                    // Its tag alone identifies the object of a constant, so no variable holds it.
                    Some(Cause::Declaration) if l.table.field(field).is_enum_constant() => {}
                    _ => l.write_field(&write),
                }
            }
            Location::Element(ty, array, index) => {
                if cause == Some(Cause::Literal) {
                    value = l.hooks.listed(l, ty, value);
                } else if ty.is_reference() {
                    value = l.atom(value, Sort::OBJECT);
                    l.check_store(ty, &array, &value);
                }
                l.store_element(ty, array, index, value);
            }
        }
    }
}
