//! The parts of an initial state that can be turned one at a time.

use std::sync::Arc;

use hushflow_ir::{Inputs, Location, Program};
use hushflow_logic::{Object, Scalar, Value};
use num_bigint::BigInt;

/// Nothing longer is asked of an array or a text.
const MAX_LENGTH: usize = 1 << 16;
/// Only the characters before this one are knobs.
const CHARACTERS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Whole,
    Length,
    Bits,
    TextLength,
    Character(usize),
}

/// A number in an initial state: an input, or a part of the object or text that it holds.
#[derive(Clone, Debug)]
pub(super) struct Knob {
    pub location: Location,
    pub part: Part,
    pub position: BigInt,
}

impl Knob {
    pub fn all(program: &Program, location: &Location, value: &Value) -> Vec<Knob> {
        let mut parts: Vec<(Part, BigInt)> = Vec::new();
        parts.extend(value.as_number().map(|number| (Part::Whole, number)));
        if let Some(object) = value.as_object()
            && let Some(class) = program.class(object.tag)
        {
            parts.extend(class.elements.as_ref().map(|_| (Part::Length, object.length.into())));
            parts.extend(class.boxed.map(|_| (Part::Bits, object.bits.into())));
        }
        if let Some(text) = text_of(program, value) {
            parts.push((Part::TextLength, text.len().into()));
            let units = text.iter().take(CHARACTERS).enumerate();
            parts.extend(units.map(|(at, &unit)| (Part::Character(at), unit.into())));
        }
        let knob = |(part, position)| Knob { location: location.clone(), part, position };
        parts.into_iter().map(knob).collect()
    }

    /// `value` with this part at `position`, if it can stand there.
    pub fn turned(&self, program: &Program, value: &Value, position: &BigInt) -> Option<Value> {
        let length = || usize::try_from(position).ok().filter(|length| *length <= MAX_LENGTH);
        let object = || value.as_object().cloned();
        let mut text = text_of(program, value).unwrap_or_default().to_vec();
        let object = match self.part {
            Part::Whole => return Some(Value::number(value.sort(), position)),
            Part::Length => Object { length: length()?.try_into().ok()?, ..object()? },
            Part::Bits => {
                Object { bits: Value::number(Scalar::Bits(64), position).as_bits()?, ..object()? }
            }
            Part::TextLength => {
                text.resize(length()?, b'a'.into());
                return with_text(value, &text);
            }
            Part::Character(at) => {
                *text.get_mut(at)? = u16::try_from(position).ok()?;
                return with_text(value, &text);
            }
        };
        Some(Value::Object(Arc::new(object)))
    }
}

/// The content of a text, or of an object whose class has one.
pub(super) fn text_of<'a>(program: &Program, value: &'a Value) -> Option<&'a [u16]> {
    match value {
        Value::Object(object) => program
            .class(object.tag)
            .filter(|class| class.has_text && class.boxed.is_none())
            .map(|_| &*object.text),
        _ => value.as_text(),
    }
}

pub(super) fn with_text(value: &Value, text: &[u16]) -> Option<Value> {
    Some(match value {
        Value::Text(_) => Value::Text(text.into()),
        _ => Value::Object(Arc::new(Object { text: text.into(), ..value.as_object()?.clone() })),
    })
}

pub(super) fn with_keys(location: &Location, change: impl FnMut(&Value) -> Value) -> Location {
    let keys = location.keys().iter().map(change).collect();
    match location {
        Location::Variable(id, _) => Location::Variable(*id, keys),
        Location::Function(id, _) => Location::Function(*id, keys),
    }
}

/// `inputs` with `change` applied to every key and every value.
pub(super) fn substitute(inputs: &Inputs, mut change: impl FnMut(&Value) -> Value) -> Inputs {
    inputs.iter().map(|(at, value)| (with_keys(at, &mut change), change(value))).collect()
}

/// `inputs` with one object in the place of another, as a key and as a value.
pub(super) fn replace(inputs: &Inputs, old: &Value, new: &Value) -> Inputs {
    substitute(inputs, |value| if value == old { new } else { value }.clone())
}

/// Gives `copy` the fields and elements of `original`.
pub(super) fn copy_fields(inputs: &mut Inputs, original: &Value, copy: &Value) {
    let fields = inputs.iter().filter(|(at, _)| at.keys().first() == Some(original));
    let rename = |key: &Value| if key == original { copy } else { key }.clone();
    let copied: Vec<_> = fields.map(|(at, value)| (with_keys(at, rename), value.clone())).collect();
    inputs.extend(copied);
}
