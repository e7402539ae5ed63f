//! Inputs and values of a `.hf` program, written as witnesses write them.

use std::sync::Arc;

use hushflow_ir::{Diagnostic, FunctionId, Inputs, Location, Program, Start, VarId};
use hushflow_lang::Unit;
use hushflow_logic::{Object, Scalar, Value};
use num_bigint::BigInt;

pub(super) fn show(program: &Program, value: &Value) -> String {
    match value {
        Value::Bool(truth) => truth.to_string(),
        Value::Int(number) => number.to_string(),
        Value::Bits(_, number) => number.to_string(),
        Value::Text(text) => format!("{:?}", String::from_utf16_lossy(text)),
        Value::Opaque(sort, number) => format!("{}#{number}", sort_name(program, *sort)),
        Value::Object(object) => match object.serial {
            0 => "null".to_owned(),
            serial @ 1.. => format!("#{serial}"),
            serial => format!("new#{}", -serial),
        },
    }
}

fn sort_name(program: &Program, sort: u16) -> &str {
    program.sorts.get(usize::from(sort)).map_or("", String::as_str)
}

pub(super) fn inputs(unit: &Unit, settings: &[(&str, &str)]) -> Result<Inputs, Diagnostic> {
    let mut reader = Reader { unit, inputs: Inputs::new() };
    // Variables come first and short paths next, since `o.f` needs the value of `o`.
    let mut settings = settings.to_vec();
    settings.sort_by_key(|(name, _)| name.matches('.').count());
    for (name, value) in settings {
        reader.set(name.trim(), value).map_err(|error| Diagnostic {
            message: format!("cannot set `{name}`: {}", error.message),
            ..error
        })?;
    }
    Ok(reader.inputs)
}

struct Reader<'u> {
    unit: &'u Unit,
    inputs: Inputs,
}

impl Reader<'_> {
    fn set(&mut self, name: &str, value: &str) -> Result<(), Diagnostic> {
        let (location, sort) = self.location(name)?;
        let value = self.value(value, sort)?;
        match self.inputs.insert(location, value.clone()) {
            Some(former) if former != value => Err(Diagnostic::general("it is given two values")),
            _ => Ok(()),
        }
    }

    /// `x`, `#1.f`, `o.next.f`, `hash(3, true)` or `constant`.
    fn location(&self, name: &str) -> Result<(Location, Scalar), Diagnostic> {
        let program = &self.unit.program;
        let call = name.strip_suffix(')').and_then(|call| call.split_once('('));
        let (function, arguments) = call.unwrap_or((name, ""));
        if let Some(index) = program.functions.iter().position(|each| each.name == function.trim())
        {
            return self.call(FunctionId(index as u32), arguments);
        }
        let mut path = function.split('.').map(str::trim);
        let first = path.next().unwrap_or("");
        let mut keys = Vec::new();
        let mut id = match object(first).filter(|_| function.contains('.')) {
            Some(object) => {
                keys.push(object);
                self.variable(path.next().unwrap_or(""), true)?
            }
            None => self.variable(first, false)?,
        };
        for field in path {
            if program.variable(id).sort.leaf() != Scalar::Object {
                let name = &program.variable(id).name;
                return Err(Diagnostic::general(format!("`{name}` is not an object")));
            }
            let holder = self.inputs.get(&Location::Variable(id, keys));
            keys = vec![holder.cloned().unwrap_or_else(Value::null)];
            id = self.variable(field, true)?;
        }
        Ok((Location::Variable(id, keys), program.variable(id).sort.leaf()))
    }

    fn call(&self, id: FunctionId, arguments: &str) -> Result<(Location, Scalar), Diagnostic> {
        let function = self.unit.program.function(id);
        let arguments: Vec<&str> = arguments.split(',').filter(|a| !a.trim().is_empty()).collect();
        let count = function.parameters.len();
        if arguments.len() != count {
            let plural = if count == 1 { "" } else { "s" };
            return Err(Diagnostic::general(format!("it takes {count} argument{plural}")));
        }
        let typed = arguments.iter().zip(&function.parameters);
        let values = typed.map(|(text, sort)| self.value(text, sort.leaf()));
        Ok((Location::Function(id, values.collect::<Result<_, _>>()?), function.result.leaf()))
    }

    fn variable(&self, name: &str, is_field: bool) -> Result<VarId, Diagnostic> {
        let program = &self.unit.program;
        let of_kind = self.unit.variables.iter().filter(|&&id| program.is_field(id) == is_field);
        let known = of_kind.map(|&id| (id, program.variable(id)));
        match known.clone().find(|(_, variable)| variable.name == name) {
            Some((id, variable)) if variable.start == Start::Input => Ok(id),
            Some((_, variable)) => {
                Err(Diagnostic::at(variable.span, "it is a scratch variable, and not an input")
                    .with_help("give it a level to make it one"))
            }
            _ => {
                let kind = if is_field { "field" } else { "variable" };
                let error = Diagnostic::general(format!("no {kind} is named `{name}`"));
                Err(error.suggesting(name, known.map(|(_, variable)| variable.name.as_str())))
            }
        }
    }

    fn value(&self, text: &str, sort: Scalar) -> Result<Value, Diagnostic> {
        let text = text.trim();
        let (value, expected) = match sort {
            Scalar::Bool => (text.parse().ok().map(Value::Bool), "`true` or `false`".to_owned()),
            Scalar::Object => (object(text), "`null`, `#1`, `#2` or the like".to_owned()),
            Scalar::Opaque(index) => {
                let name = sort_name(&self.unit.program, index);
                let number = text.strip_prefix(name).unwrap_or(text).trim_start_matches('#');
                let value = number.parse().ok().map(|number| Value::Opaque(index, number));
                (value, format!("`{name}#0`, `{name}#1` or the like"))
            }
            _ => (text.parse::<BigInt>().ok().map(Value::Int), "an integer".to_owned()),
        };
        value.ok_or_else(|| Diagnostic::general(format!("`{text}` is not {expected}")))
    }
}

fn object(text: &str) -> Option<Value> {
    if text == "null" {
        return Some(Value::null());
    }
    let serial = text.strip_prefix('#')?.parse().ok().filter(|serial| *serial > 0)?;
    Some(Value::Object(Arc::new(Object { serial, ..Object::default() })))
}
