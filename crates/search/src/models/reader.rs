//! The values of a solver's model, as values of the logic.

use hushflow_ir::Program;
use hushflow_logic::{Attribute, Object, Scalar, Value};
use hushflow_smt::Sexp;
use num_bigint::BigInt;
use rustc_hash::FxHashMap;

pub struct Reader<'a> {
    program: &'a Program,
    texts: &'a [Value],
    constants: Vec<Object>,
    /// A number for each object, text and opaque value that the model has made up.
    numbers: FxHashMap<(Scalar, String), u32>,
}

impl<'a> Reader<'a> {
    pub fn new(program: &'a Program, texts: &'a [Value], constants: Vec<Object>) -> Self {
        Reader { program, texts, constants, numbers: FxHashMap::default() }
    }

    /// `length` is that of the value's text, if it has one.
    pub fn value(&mut self, sort: Scalar, value: &Sexp, length: &Sexp) -> Option<Value> {
        let value = &without_lets(value, &[]);
        Some(match sort {
            Scalar::Bool => Value::Bool(value.as_atom()? == "true"),
            Scalar::Int | Scalar::Bits(_) => Value::number(sort, &number(value)?),
            Scalar::Opaque(index) => Value::Opaque(index, self.numbered(sort, value)),
            Scalar::Trace => return None,
            Scalar::Text if let Some(units) = string(value) => Value::Text(units.into()),
            Scalar::Text => {
                match usize::try_from(number(value)?).ok().and_then(|i| self.texts.get(i)) {
                    Some(known) => known.clone(),
                    None => {
                        let length = usize::try_from(number(length)?).ok()?.clamp(1, 200);
                        let digits = std::iter::successors(Some(self.numbered(sort, value)), |n| {
                            Some(n / 26)
                        });
                        Value::Text(
                            digits
                                .take(length)
                                .map(|digit| u16::from(b'a') + (digit % 26) as u16)
                                .collect(),
                        )
                    }
                }
            }
            Scalar::Object => Value::Object(self.object(value, length)?.into()),
        })
    }

    fn object(&mut self, value: &Sexp, length: &Sexp) -> Option<Object> {
        let [_, born, serial, attributes @ ..] = value.as_list()? else { return None };
        (number(born)? == BigInt::ZERO).then_some(())?;
        let attributes = Attribute::ALL
            .iter()
            .zip(attributes)
            .map(|(a, v)| self.value(a.sort().leaf(), v, length));
        let mut object = Object::new(0, &attributes.collect::<Option<Vec<_>>>()?)?;
        if number(serial)? == BigInt::ZERO
            && (object == Object::default() || self.constants.contains(&object))
        {
            return Some(object);
        }
        let serial = i64::from(self.numbered(Scalar::Object, value)) + 1;
        let Some(class) = self.program.class(object.tag) else {
            return Some(Object { serial, ..Object::default() });
        };
        object.serial = serial;
        object.length *= i32::from(class.elements.is_some());
        object.bits = class
            .boxed
            .and_then(|(width, _)| Value::bits(width, object.bits).as_bits())
            .unwrap_or(0);
        if !class.has_text {
            object.text = Default::default();
        }
        Some(object)
    }

    fn numbered(&mut self, sort: Scalar, value: &Sexp) -> u32 {
        let next = self.numbers.keys().filter(|key| key.0 == sort).count() as u32;
        *self.numbers.entry((sort, value.to_string())).or_insert(next)
    }
}

fn without_lets(value: &Sexp, scope: &[(&str, Sexp)]) -> Sexp {
    match value {
        Sexp::Atom(name) => {
            scope.iter().rfind(|bound| bound.0 == name).map_or(value, |b| &b.1).clone()
        }
        Sexp::List(items) => match items.as_slice() {
            [word, Sexp::List(bindings), body] if word.as_atom() == Some("let") => {
                let mut inner = scope.to_vec();
                for binding in bindings {
                    if let Some([Sexp::Atom(name), bound]) = binding.as_list() {
                        inner.push((name, without_lets(bound, scope)));
                    }
                }
                without_lets(body, &inner)
            }
            _ => Sexp::List(items.iter().map(|item| without_lets(item, scope)).collect()),
        },
    }
}

/// The code units of a string literal.
fn string(value: &Sexp) -> Option<Vec<u16>> {
    let text = value.as_atom()?.strip_prefix('"')?.strip_suffix('"')?.replace("\"\"", "\"");
    let mut pieces = text.split("\\u{");
    let mut units: Vec<u16> = pieces.next()?.encode_utf16().collect();
    for piece in pieces {
        let (digits, rest) = piece.split_once('}')?;
        units.push(u32::from_str_radix(digits, 16).ok()? as u16);
        units.extend(rest.encode_utf16());
    }
    Some(units)
}

pub fn number(value: &Sexp) -> Option<BigInt> {
    match value {
        Sexp::Atom(text) => match text.split_at_checked(2) {
            Some(("#x", digits)) => BigInt::parse_bytes(digits.as_bytes(), 16),
            Some(("#b", digits)) => BigInt::parse_bytes(digits.as_bytes(), 2),
            _ => text.parse().ok(),
        },
        Sexp::List(items) => match items.as_slice() {
            [minus, inner] if minus.as_atom() == Some("-") => Some(-number(inner)?),
            [_, Sexp::Atom(digits), _] => digits.strip_prefix("bv")?.parse().ok(),
            _ => None,
        },
    }
}
