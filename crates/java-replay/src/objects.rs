//! Values as Java expressions, with a variable for each object.

use std::fmt::Write;

use hushflow_ir::{Domain, Notation, Program};
use hushflow_logic::{Object, Value};
use rustc_hash::FxHashMap;

use super::Obstacle;
use hushflow_java_link::{Legend, Tagged};
use hushflow_java_types::resolve::{Known, Origin, Table, Type};

/// The objects of one run.
pub(super) struct Objects<'a> {
    table: &'a Table<'a>,
    program: &'a Program,
    legend: &'a Legend,
    /// The initial objects by their numbers, which the two runs share.
    numbered: &'a mut Vec<Object>,
    variables: FxHashMap<Object, String>,
    /// The statements that make the objects.
    pub declarations: Vec<String>,
}

impl<'a> Objects<'a> {
    pub fn new(
        table: &'a Table,
        program: &'a Program,
        legend: &'a Legend,
        numbered: &'a mut Vec<Object>,
    ) -> Self {
        Objects {
            table,
            program,
            legend,
            numbered,
            variables: FxHashMap::default(),
            declarations: Vec::new(),
        }
    }

    /// The class of an object, unless it is `null`.
    pub fn type_of(&self, value: &Value) -> Option<&'a Type> {
        Some(&self.legend.tag(value.as_object()?.tag)?.0)
    }

    /// Says which variable holds an object that the run has made.
    pub fn bind(&mut self, value: &Value, variable: &str) {
        if let Some(object) = value.as_object().filter(|object| object.serial < 0) {
            self.variables.entry(object.clone()).or_insert_with(|| variable.to_owned());
        }
    }

    pub fn is_bound(&self, value: &Value) -> bool {
        value.as_object().is_some_and(|object| self.variables.contains_key(object))
    }

    pub fn typed(&mut self, value: &Value, ty: &Type) -> Result<String, Obstacle> {
        let notation = ty.primitive().map_or(Notation::Signed, |primitive| primitive.notation());
        self.literal(value, &Domain::Number(notation))
    }

    pub fn literal(&mut self, value: &Value, domain: &Domain) -> Result<String, Obstacle> {
        match (value, domain) {
            (Value::Bool(truth), _) => Ok(truth.to_string()),
            (Value::Bits(width, bits), Domain::Number(notation)) => {
                Ok(number(*width, *bits, *notation))
            }
            (Value::Bits(width, bits), _) => Ok(number(*width, *bits, Notation::Signed)),
            (Value::Text(text), _) => Ok(quoted_units(text)),
            (Value::Object(object), _) => self.object(object),
            (Value::Int(number), _) => Ok(format!("new BigInteger(\"{number}\")")),
            (Value::Opaque(..), _) => Err("a value has no Java type".to_owned()),
        }
    }

    fn object(&mut self, object: &Object) -> Result<String, Obstacle> {
        let (Some((ty, tagged)), Some(class)) =
            (self.legend.tag(object.tag), self.program.class(object.tag))
        else {
            return Ok("null".to_owned());
        };
        if let Some(variable) = self.variables.get(object) {
            return Ok(variable.clone());
        }
        let (table, type_name) = (self.table, quoted(&class.name));
        let content = match class.boxed {
            Some(_) if class.has_text => {
                object.integer().map(|it| format!("new BigInteger(\"{it}\")"))
            }
            Some((width, notation)) => Some(number(width, object.bits, notation)),
            None => class.has_text.then(|| quoted_units(&object.text)),
        };
        let is_makeable = ty.class_id().is_none_or(|id| {
            let class = table.class(id);
            !class.is_abstract && class.origin != Origin::Missing && !table.is(ty, Known::Class)
        });
        let (number, name) = match (tagged, &content) {
            (Tagged::Constant(id), _) => {
                let field = table.field(*id);
                let (owner, name) = (quoted(table.name(field.owner)), quoted(&field.name));
                return Ok(format!("run.heap.get(null, {owner}, {name})"));
            }
            (Tagged::Lambda, _) => return Err("a lambda cannot be made from outside".to_owned()),
            _ if !is_makeable => {
                return Err(format!("the run needs an object of `{}`", class.name));
            }
            (_, Some(content)) if object.serial == 0 => return Ok(content.clone()),
            _ if object.serial > 0 => {
                let known = self.numbered.iter().position(|other| other == object);
                let number = 1 + known.unwrap_or_else(|| {
                    self.numbered.push(object.clone());
                    self.numbered.len() - 1
                });
                (format!("o{number}"), format!("\"#{number}\""))
            }
            (_, None) if class.elements.is_none() => {
                return Err(format!("the run passes on a `{}` that no call returns", class.name));
            }
            _ => (format!("made{}", self.variables.len()), "\"made\"".to_owned()),
        };
        let making = match content {
            Some(content) if class.boxed.is_none() => {
                format!("named({name}, new String({content}))")
            }
            Some(content) if class.has_text => format!("named({name}, {content})"),
            Some(content) => format!("box({name}, {content})"),
            None if class.elements.is_some() => {
                format!("array({name}, {type_name}, {})", object.length)
            }
            None => format!("object({name}, {type_name})"),
        };
        self.declarations.push(format!("Object {number} = run.heap.{making};"));
        self.variables.insert(object.clone(), number.clone());
        Ok(number)
    }
}

fn number(width: u8, bits: i64, notation: Notation) -> String {
    let (single, double) = (f32::from_bits(bits as u32), f64::from_bits(bits.cast_unsigned()));
    match (notation, width) {
        (Notation::Truth, _) => (bits != 0).to_string(),
        (Notation::Character, _) => format!("(char) {}", bits as u16),
        (Notation::Float, _) if single.is_finite() => format!("{single:?}f"),
        (Notation::Float, _) => format!("Float.intBitsToFloat({bits})"),
        (Notation::Double, _) if double.is_finite() => format!("{double:?}"),
        (Notation::Double, _) => format!("Double.longBitsToDouble({bits}L)"),
        (_, 8) => format!("(byte) {bits}"),
        (_, 16) => format!("(short) {bits}"),
        (_, 32) => bits.to_string(),
        _ => format!("{bits}L"),
    }
}

pub(super) fn quoted(text: &str) -> String {
    quoted_units(&text.encode_utf16().collect::<Vec<_>>())
}

/// In ASCII. Control characters are octal, since javac reads `\u000a` as the end of a line.
pub(super) fn quoted_units(text: &[u16]) -> String {
    let mut literal = String::from('"');
    for &unit in text {
        let _ = match u8::try_from(unit) {
            Ok(special @ (b'"' | b'\\')) => write!(literal, "\\{}", char::from(special)),
            Ok(plain @ b' '..=b'~') => write!(literal, "{}", char::from(plain)),
            Ok(control) => write!(literal, "\\{control:03o}"),
            Err(_) => write!(literal, "\\u{unit:04x}"),
        };
    }
    literal + "\""
}
