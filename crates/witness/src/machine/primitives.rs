//! The native methods on which the models are built. The package `hushflow` documents them.

use hushflow_ir::{Function, Meaning};
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{Known, MethodId, Origin as Home, Type};
use hushflow_logic::{Op, Text, Value};

use super::{Done, Jump, Machine};
use crate::origin::{Hint, Link, Origin};
use crate::script::Choice;
use crate::value::{Data, Kind, Val};

const TABLES: [&str; 8] = ["item", "slot", "relic", "value", "number", "rank", "trace", "position"];
/// Stands for each number that nobody can compute, such as an identity hash code.
const ANY_NUMBER: i64 = 0x1b6d_3586;

/// The methods of `Text` that are operators of the logic.
fn operator(name: &str) -> Option<Op> {
    Some(match name {
        "charText" => Op::UnitText,
        "charAt" => Op::UnitAt,
        "slice" => Op::Slice,
        "indexOf" => Op::IndexOf,
        "startsWith" => Op::StartsWith,
        "endsWith" => Op::EndsWith,
        _ => return None,
    })
}

impl Machine<'_> {
    pub(super) fn is_primitive(&self, id: MethodId) -> bool {
        let (table, method) = (self.table, self.table.method(id));
        let is_native = !method.is_missing && !method.is_abstract && !method.has_body();
        is_native
            && table.origin(method.owner) == Home::Model
            && (hushflow_java_library::is_primitive(table.name(method.owner))
                || table.is_any(method.owner, &[Known::Enum])
                || &*method.name == "constantsOf")
    }

    pub(super) fn primitive(
        &mut self,
        id: MethodId,
        receiver: Option<Val>,
        arguments: &[Val],
    ) -> Done {
        let (table, method) = (self.table, self.table.method(id));
        let (name, signature) = (&*method.name, table.signature(id));
        let typed = arguments.iter().zip(&signature.parameters);
        let arguments: Vec<Val> =
            typed.map(|(it, ty)| self.adapt(it.clone(), ty)).collect::<Done<_>>()?;
        let class = table.simple_name(method.owner);
        if class == "Cells" {
            return self.cells(name, &arguments, &signature.result);
        }
        let origin = self.join_all(receiver.iter().chain(&arguments));
        let result = match (class, &receiver) {
            ("Enum", Some(constant)) => self.of_constant(name, constant),
            ("Text" | "Numbers", _) => return self.native(id, &arguments, origin),
            ("Run", _) => return self.of_run(name, &arguments, &signature.result),
            ("Unknown", _) => return self.unknown(name, origin),
            _ => return self.of_objects(name, &arguments).map(|it| it.from(origin)),
        };
        result.map(|it| it.from(origin)).ok_or(Jump::NoModel)
    }

    fn of_constant(&mut self, name: &str, constant: &Val) -> Option<Val> {
        let (&Kind::Constant(id), table) = (self.kind(constant)?, self.table) else { return None };
        let fields = table.class(table.field(id).owner).fields.iter();
        match name {
            "name" => Some(self.word(&table.field(id).name)),
            _ => {
                let ordinal = fields
                    .filter(|it| table.field(**it).is_enum_constant())
                    .position(|it| *it == id);
                Some(Val::int(ordinal? as i64))
            }
        }
    }

    fn native(&mut self, id: MethodId, arguments: &[Val], mut origin: Origin) -> Done {
        let (table, name) = (self.table, &*self.table.method(id).name);
        let texts: Vec<Text> =
            arguments.iter().map(|it| self.text(it).cloned().unwrap_or_default()).collect();
        if let ([a, b, ..], [first, second, ..]) = (&*texts, arguments)
            && self.text(second).is_some()
            && name != "concat"
        {
            for (text, other) in [(b, first), (a, second)] {
                if other.origin != Origin::NONE {
                    origin = self.compared(origin, Hint::Text(text.clone()));
                }
            }
        }
        match (name, &*texts) {
            ("shared", [text]) => return Ok(self.literal(text).from(origin)),
            ("fresh", [text]) => return Ok(self.fresh_string(text.clone()).from(origin)),
            ("same", [a, b]) => return Ok(Val::truth(a == b).from(origin)),
            ("length", [text]) => return Ok(Val::int(text.len() as i64).from(origin)),
            ("concat", _) => return self.concatenate(arguments),
            ("digest" | "hash", _) => origin = self.run.origins.add(origin, Link::Digest),
            _ => {}
        }
        // What a mask cuts out of a secret must not rest on a guess.
        let origins = &self.run.origins;
        if let [first, rest @ ..] = arguments
            && origins.secret(first.origin).is_some()
            && rest
                .iter()
                .any(|it| origins.is_unsure(it.origin) && origins.secret(it.origin).is_none())
        {
            return Err(Jump::NoModel);
        }
        let operands = arguments.iter().zip(texts).map(|(argument, text)| match &argument.data {
            Data::Plain(constant) => constant.value(),
            _ => Value::Text(text),
        });
        let operands: Vec<Value> = operands.collect();
        let function =
            self.memo.natives.entry(id).or_insert_with(|| hushflow_java_library::native(name));
        let computed = match (function, operator(name)) {
            (Some(Function { meaning: Meaning::Native(compute), .. }), _) => compute(&operands),
            (_, operator) => operator.and_then(|it| it.evaluate(&operands)),
        };
        let is_pattern = name.to_lowercase().contains("match") || name.contains("Pattern");
        self.spend(if is_pattern { 100 } else { 1 })?;
        let result = match (computed, table.signature(id).result.primitive()) {
            (Some(Value::Text(text)), _) => {
                self.spend(text.len() / 16)?;
                self.literal(&text)
            }
            (Some(Value::Bool(truth)), _) => Val::truth(truth),
            (Some(Value::Bits(_, bits)), Some(ty)) => Val::of_bits(ty, bits),
            _ => return Err(Jump::NoModel),
        };
        Ok(result.from(origin))
    }

    fn of_run(&mut self, name: &str, arguments: &[Val], result: &Type) -> Done {
        let word = arguments.first().and_then(|it| self.string(it)).unwrap_or_default();
        let setting = || match word.strip_prefix('$') {
            Some(variable) => format!("getenv({variable:?})"),
            None => format!("getProperty({word:?})"),
        };
        let asks = matches!(name, "isSet" | "setting") || name.starts_with("next");
        self.ledger.iter_mut().for_each(|it| it.has_asked |= asks);
        match name {
            "assume" if arguments.first().is_some_and(Val::is_true) => Ok(Val::NULL),
            "skips" | "skipsOverride" => Ok(Val::NULL),
            "halt" => Err(Jump::Halt),
            "isSet" => Ok(self.supply_truth(&format!("{} is set", setting()), true)),
            "setting" => self.supply_answer(&setting(), result),
            _ if name.starts_with("next") => {
                let name = self.numbered(word.clone());
                match name.as_str() {
                    "inputIsText" => Ok(Val::truth(true)),
                    _ if word == "inputEnds" => Ok(self.supply_truth(&name, name != word)),
                    _ if *result == Type::BOOLEAN => {
                        Ok(self.supply_truth(&name, word == "inputIsText"))
                    }
                    _ => self.supply_answer(&name, result),
                }
            }
            _ => Err(Jump::NoModel),
        }
    }

    /// Such a value is the same in both runs, so no difference comes of it.
    fn unknown(&mut self, name: &str, origin: Origin) -> Done {
        let origins = &self.run.origins;
        let is_unsure = origins.secret(origin).is_some() || origins.is_unsure(origin);
        let value = match name {
            "mishap" | "mishapOf" => return Ok(Val::truth(false)),
            "library" | "tell" => return Ok(Val::number(Primitive::Long, 0)),
            "text" => self.word("…"),
            "object" => return Err(Jump::NoModel),
            _ => Val::number(Primitive::Long, ANY_NUMBER),
        };
        Ok(value.from(if is_unsure { Origin::UNSURE } else { Origin::NONE }))
    }

    fn of_objects(&mut self, name: &str, arguments: &[Val]) -> Done {
        let (table, Some(first)) = (self.table, arguments.first()) else {
            return Err(Jump::NoModel);
        };
        let named = match self.kind(first) {
            Some(Kind::Class(ty)) => ty.clone(),
            _ => Type::Unknown,
        };
        Ok(match (name, arguments) {
            ("shared" | "fresh", [class, bits]) => {
                let class = self.string(class).unwrap_or_default();
                let ty = table
                    .find_class(&class)
                    .map_or_else(|| table.library_type(&class), Type::class);
                match name {
                    "shared" => self.canonical(ty, Some(bits.bits()), Kind::Bits(bits.bits())),
                    _ => self.make(ty, Kind::Bits(bits.bits())),
                }
            }
            ("bits", _) => {
                let bits = if let Some(Kind::Bits(bits)) = self.kind(first) { *bits } else { 0 };
                Val::number(Primitive::Long, bits)
            }
            ("floatBits", _) => Val::int(first.bits()),
            ("doubleBits", _) => Val::number(Primitive::Long, first.bits()),
            ("floatOf", _) => Val::of_bits(Primitive::Float, first.bits()),
            ("doubleOf", _) => Val::of_bits(Primitive::Double, first.bits()),
            ("isNew" | "isLiteral", _) => Val::truth(true),
            ("isRecreated", _) => Val::truth(false),
            ("classOf", _) => {
                let id = self.non_null(first)?;
                self.class_object(&self.heap[id].ty.clone())
            }
            ("name", _) if named != Type::Unknown => self.word(&self.binary_name(&named, false)),
            ("isInstance", [_, object]) => Val::truth(self.is_instance(object, &named)),
            ("inheritsHashCode", _) => {
                let class = self.class_of(first).filter(|_| self.as_outside(first).is_none());
                let found = class.and_then(|it| self.overload(it, "hashCode", &[]));
                let inherits = |it: MethodId| {
                    table.is_any(table.method(it).owner, &[Known::Object, Known::Enum])
                };
                Val::truth(found.is_none_or(|it| inherits(it.0)))
            }
            ("copy", _) => self.copy(first)?,
            ("resized", [_, length]) => {
                let id = self.non_null(first)?;
                let array =
                    self.new_array(&self.heap[id].ty.clone(), std::slice::from_ref(length))?;
                let old = self.elements(first);
                if let Some(Kind::Array(items, _)) = array.id().map(|it| &mut self.heap[it].kind) {
                    items.iter_mut().zip(old).for_each(|(new, old)| *new = old);
                }
                array
            }
            ("initialise", _) => Val::NULL,
            ("constantsOf", _) => {
                match named.class_id().and_then(|it| self.overload(it, "values", &[])) {
                    Some((values, _)) => self.enter(values, None, Vec::new())?,
                    None => return Err(Jump::NoModel),
                }
            }
            _ => return Err(Jump::NoModel),
        })
    }

    fn binary_name(&self, ty: &Type, is_element: bool) -> String {
        match ty {
            Type::Array(element) => format!("[{}", self.binary_name(element, true)),
            Type::Primitive(it) if is_element => "ZBSCIJFD"[*it as usize..][..1].to_owned(),
            Type::Class(class, _) if is_element => format!("L{};", self.table.name(*class)),
            Type::Class(class, _) => self.table.name(*class).to_string(),
            _ => self.table.type_name(ty),
        }
    }

    fn cells(&mut self, name: &str, arguments: &[Val], result: &Type) -> Done {
        let ends = |table: &&str| {
            name.get(name.len().saturating_sub(table.len())..)
                .is_some_and(|it| it.eq_ignore_ascii_case(table))
        };
        let table = TABLES.iter().position(ends).ok_or(Jump::NoModel)?;
        if name.starts_with("with") {
            return self.unknown(name, Origin::NONE);
        }
        let owner = arguments.first().and_then(Val::id).ok_or(Jump::NoModel)?;
        let key = |it: &Val| {
            (table, it.id().map_or(if it.is_null() { -1 } else { it.bits() }, |id| id as i64))
        };
        match arguments {
            [_] => self.heap[owner].cells.retain(|key, _| key.0 != table),
            [_, from] if name.starts_with("copy") => {
                let mut row = self.heap[from.id().ok_or(Jump::NoModel)?].cells.clone();
                row.retain(|key, _| key.0 == table);
                self.heap[owner].cells.retain(|key, _| key.0 != table);
                self.heap[owner].cells.extend(row);
            }
            [object, at] => {
                let value = self.heap[owner].cells.get(&key(at)).cloned();
                if table >= 3 {
                    self.control = self.join(at.origin, self.control);
                }
                return Ok(self.inside(object, value.unwrap_or_else(|| Val::zero(result))));
            }
            [_, at, value] => drop(self.heap[owner].cells.insert(key(at), value.clone())),
            _ => return Err(Jump::NoModel),
        }
        Ok(Val::NULL)
    }

    pub(super) fn supply_truth(&mut self, name: &str, default: bool) -> Val {
        let (chosen, origin) = self.choose(name, Choice::Truth(default), 0, false);
        if chosen == Choice::Truth(default) {
            self.show(origin, String::new());
        }
        Val::truth(chosen == Choice::Truth(true)).from(origin)
    }
}
