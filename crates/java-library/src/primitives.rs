//! Lowers calls of the `native` methods in the package `hushflow`, which documents them.

use hushflow_ir::{Diagnostic, Domain, Expr, Function, FunctionId, Meaning, Span, StmtKind, VarId};
use hushflow_logic::{Attribute, Op, Scalar, Sort, Value};

use super::native;

/// What the primitives need of the program that is being lowered.
pub trait Host {
    /// The place of the call.
    fn span(&self) -> Span;
    fn push(&mut self, statement: StmtKind);
    fn temporary(&mut self, sort: Sort) -> VarId;
    /// Functions of one name are one function.
    fn function(&mut self, function: Function) -> FunctionId;
    /// The tag of a class, which from now on may have objects.
    fn tag(&mut self, class: &str) -> i32;
    /// Says that the class has canonical objects, which an input may be.
    fn share(&mut self, class: &str);
    /// A map from objects that is part of the heap, as a field is. Models fill their own entries.
    fn table(&mut self, name: &str, sort: Sort) -> VarId;
    /// Takes the next value of a public stream of inputs.
    fn stream(&mut self, name: &str, sort: Scalar) -> Expr;
    /// Whether the policy names this method of a class whose name has this ending.
    fn policy_names(&self, ending: &str, method: &str) -> bool;
    /// Refuses an object whose class has a method of this name from the sources.
    fn refuse_override(&mut self, object: &Expr, method: &str);
    /// All that the calls with no model know. It is zero before the first.
    fn library(&mut self) -> VarId;
    /// Whether the text of the sources has this word.
    fn mentions(&self, word: &str) -> bool;
    /// Lowers a method of `hushflow.Beans` that writes.
    fn bean_primitive(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr>;
    /// Lowers a method of `hushflow.Classes`.
    fn class_primitive(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr>;
    /// Lowers a method of `hushflow.Members`.
    fn member_primitive(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr>;
}

const STRING: &str = "java.lang.String";
const INT: Scalar = Scalar::Bits(32);
const LONG: Scalar = Scalar::Bits(64);

/// The tables of `hushflow.Cells`: name, key and entry.
const TABLES: [(&str, Scalar, Scalar); 8] = [
    ("slot", INT, Scalar::Object),
    ("item", INT, Scalar::Object),
    ("relic", INT, Scalar::Object),
    ("trace", INT, LONG),
    ("number", INT, INT),
    ("rank", INT, INT),
    ("value", Scalar::Object, Scalar::Object),
    ("position", Scalar::Object, INT),
];

pub fn is_primitive(class: &str) -> bool {
    matches!(
        class.strip_prefix("hushflow."),
        Some(
            "Beans"
                | "Big"
                | "Cells"
                | "Classes"
                | "Members"
                | "Numbers"
                | "Run"
                | "Text"
                | "Unknown"
                | "Values"
        )
    )
}

/// Lowers a call in line, and gives its value unless the method is `void`.
pub fn lower_primitive(
    host: &mut dyn Host,
    class: &str,
    method: &str,
    arguments: &[Expr],
) -> Option<Expr> {
    let mut call = Call { host };
    match class.strip_prefix("hushflow.")? {
        "Beans" if method == "mention" => {
            let words = call.literal(arguments.first()?);
            Some(Value::Bool(words.split(' ').any(|word| call.host.mentions(word))).into())
        }
        "Beans" => call.host.bean_primitive(method, arguments),
        "Big" => call.big(method, arguments),
        "Cells" => call.cells(method, arguments),
        "Classes" => call.host.class_primitive(method, arguments),
        "Members" => call.host.member_primitive(method, arguments),
        "Run" => call.run(method, arguments),
        "Text" => call.text(method, arguments),
        "Unknown" => call.unknown(method, arguments),
        "Values" => call.values(method, arguments),
        _ => call.native(method, arguments),
    }
}

struct Call<'h> {
    host: &'h mut dyn Host,
}

impl Call<'_> {
    fn run(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr> {
        let statement = match (method, arguments) {
            ("assume", [fact]) => StmtKind::Assume(fact.clone()),
            ("halt", []) => StmtKind::Halt,
            ("unsupported", [reason]) => {
                let reason = self.literal(reason);
                self.unsupported(reason)
            }
            ("skips", [ending, method]) => {
                let (ending, method) = (self.literal(ending), self.literal(method));
                if !self.host.policy_names(&ending, &method) {
                    return None;
                }
                self.unsupported(format!(
                    "the policy names `{method}` of a {}, and the model of the library does not make the calls of it that Java does here",
                    ending.to_lowercase()
                ))
            }
            ("skipsOverride", [object, method]) => {
                let method = self.literal(method);
                self.host.refuse_override(object, &method);
                return None;
            }
            ("isSet" | "setting", [key]) => {
                let result = if method == "isSet" { Sort::BOOL } else { Sort::TEXT };
                let (name, meaning) = (method.to_owned(), Meaning::Free(Domain::Plain));
                let function = Function { name, parameters: vec![Sort::TEXT], result, meaning };
                return Some(self.call(function, vec![text(key)]));
            }
            ("nextText", [name]) => {
                let name = self.literal(name);
                let text = self.host.stream(&name, Scalar::Text);
                return Some(self.string(text));
            }
            (_, [name]) => {
                let sort = match method {
                    "nextBoolean" => Scalar::Bool,
                    "nextInt" => INT,
                    _ => LONG,
                };
                let name = self.literal(name);
                return Some(self.host.stream(&name, sort));
            }
            _ => return None,
        };
        self.host.push(statement);
        None
    }

    fn unknown(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr> {
        let (parameters, result, arguments) = match (method, arguments) {
            ("of", [what]) => (vec![Sort::TEXT], Sort::I64, vec![text(what)]),
            ("with", _) => (vec![Sort::I64; 2], Sort::I64, arguments.to_vec()),
            ("withText", [key, part]) => {
                (vec![Sort::I64, Sort::TEXT], Sort::I64, vec![key.clone(), text(part)])
            }
            ("withObject", _) => (vec![Sort::I64, Sort::OBJECT], Sort::I64, arguments.to_vec()),
            ("text", _) => (vec![Sort::I64], Sort::TEXT, arguments.to_vec()),
            ("object", _) => (vec![Sort::I64], Sort::OBJECT, arguments.to_vec()),
            ("mishap", [what]) => (vec![Sort::TEXT], Sort::BOOL, vec![text(what)]),
            ("mishapOf", _) => (vec![Sort::I64], Sort::BOOL, arguments.to_vec()),
            ("library", []) => {
                let (library, now) = (self.host.library(), self.host.temporary(Sort::I64));
                self.host.push(StmtKind::Assign(now, library.into()));
                return Some(now.into());
            }
            ("tell", [more]) => {
                let library = self.host.library();
                let known = self.unknown("with", &[library.into(), more.clone()])?;
                self.host.push(StmtKind::Assign(library, known));
                return None;
            }
            _ => return None,
        };
        let meaning = if result == Sort::BOOL { Meaning::Mishap } else { Meaning::Unknown };
        let name = format!("Unknown.{method}");
        Some(self.call(Function { name, parameters, result, meaning }, arguments))
    }

    fn text(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr> {
        Some(match (method, arguments) {
            ("same", [a, b]) => text(a).equals(text(b)),
            ("length", [a]) => Expr::apply(Op::TextLength, [text(a)]),
            ("concat", [a, b]) => self.string(Expr::apply(Op::Concat, [text(a), text(b)])),
            ("charText", [unit]) => self.string(Expr::apply(Op::UnitText, [unit.clone()])),
            ("charAt", [a, index]) => Expr::apply(Op::UnitAt, [text(a), index.clone()]),
            ("slice", [a, from, to]) => {
                self.string(Expr::apply(Op::Slice, [text(a), from.clone(), to.clone()]))
            }
            ("indexOf", [a, b, from]) => Expr::apply(Op::IndexOf, [text(a), text(b), from.clone()]),
            ("startsWith", [a, b, at]) => {
                Expr::apply(Op::StartsWith, [text(a), text(b), at.clone()])
            }
            ("endsWith", [a, b]) => Expr::apply(Op::EndsWith, [text(a), text(b)]),
            ("shared", [a]) => self.string(text(a)),
            ("fresh", [a]) => {
                let attributes = self.attributes(STRING, Value::i64(0).into(), text(a));
                self.fresh(attributes)
            }
            _ => self.native(method, arguments)?,
        })
    }

    fn values(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr> {
        let empty = Value::text("").into();
        Some(match (method, arguments) {
            ("bits", [object]) => object.clone().attribute(Attribute::Bits),
            ("isNew", [object]) => Expr::apply(Op::IsNew, [object.clone()]),
            ("floatBits" | "floatOf" | "doubleBits" | "doubleOf", [value]) => value.clone(),

            ("shared" | "fresh", [class, bits]) => {
                let class = self.literal(class);
                let attributes = self.attributes(&class, bits.clone(), empty);
                match method {
                    "shared" => {
                        self.host.share(&class);
                        Expr::apply(Op::Canonical, attributes)
                    }
                    _ => self.fresh(attributes),
                }
            }
            _ => return None,
        })
    }

    /// `item(o, k)` reads and `setItem(o, k, v)` writes. `clearItem(o)`, `copyItem(o, from)` and
    /// `withItem(known, o)` take `o`'s row as a whole.
    fn cells(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr> {
        let method = method.to_ascii_lowercase();
        let (name, key, entry) = TABLES.into_iter().find(|table| method.ends_with(table.0))?;
        let map = self.host.table(name, Sort::Table(Scalar::Object, key, entry));
        let row = |owner: &Expr| Expr::Var(map).select(owner.clone());
        let (keys, value) = match arguments {
            [known, owner] if method.starts_with("with") => {
                let parameters = vec![Sort::I64, Sort::Map(key, entry)];
                let (name, meaning) = (format!("Cells.{method}"), Meaning::Unknown);
                let function = Function { name, parameters, result: Sort::I64, meaning };
                return Some(self.call(function, vec![known.clone(), row(owner)]));
            }
            [_, from] if method.starts_with("copy") => (&arguments[..1], row(from)),
            [owner, key] => return Some(row(owner).select(key.clone())),
            [_] => (arguments, Expr::apply(Op::Fill(key), [Value::zero(entry).into()])),
            [keys @ .., value] => (keys, value.clone()),
            [] => return None,
        };
        self.host.push(StmtKind::Store { map, keys: keys.to_vec(), value });
        None
    }

    fn big(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr> {
        let operation = match method {
            "sum" => Op::Add,
            "difference" => Op::Sub,
            "product" => Op::Mul,
            "quotient" => Op::Div,
            "rest" => Op::Rem,
            "less" => Op::Lt,
            "equal" => Op::Eq,
            "of" => return self.big_object(convert(arguments.first()?.clone(), Scalar::Int)),
            "small" => {
                let (bits, empty) = (arguments.first()?.clone(), Value::text("").into());
                let attributes = self.attributes("java.math.BigInteger", bits, empty);
                return Some(Expr::apply(Op::Canonical, attributes));
            }
            _ => return self.native(method, arguments),
        };
        let operands = arguments.iter().map(|operand| self.big_value(operand));
        let result = Expr::Apply(operation, operands.collect::<Option<_>>()?);
        if matches!(operation, Op::Lt | Op::Eq) { Some(result) } else { self.big_object(result) }
    }

    /// A `BigInteger`'s attributes spell its value, so that inputs and outputs have one. A new one
    /// also has it in a field, where the prover can do arithmetic on it.
    fn big_value(&mut self, object: &Expr) -> Option<Expr> {
        let field = self.host.table("magnitude", Sort::Map(Scalar::Object, Scalar::Int));
        let high = Expr::Call(self.host.function(native("highPart")?), vec![text(object)]);
        // The solver is not told the function's values, and this is the one that matters.
        let high = text(object).equals(Value::text("").into()).choose(Value::int(0).into(), high);
        let low = convert(object.clone().attribute(Attribute::Bits), Scalar::Int);
        let high = Expr::apply(Op::Mul, [high, Value::int(1_u128 << 64).into()]);
        let stored = Expr::Var(field).select(object.clone());
        let is_new = Expr::apply(Op::IsNew, [object.clone()]);
        Some(is_new.choose(stored, Expr::apply(Op::Add, [low, high])))
    }

    fn big_object(&mut self, value: Expr) -> Option<Expr> {
        let saved = self.host.temporary(Sort::INT);
        self.host.push(StmtKind::Assign(saved, value));
        let high = Expr::Call(self.host.function(native("highText")?), vec![saved.into()]);
        let attributes = self.attributes("java.math.BigInteger", convert(saved.into(), LONG), high);
        let object = self.fresh(attributes);
        let map = self.host.table("magnitude", Sort::Map(Scalar::Object, Scalar::Int));
        self.host.push(StmtKind::Store { map, keys: vec![object.clone()], value: saved.into() });
        Some(object)
    }

    /// Texts and unbounded integers come and go as `String` and `BigInteger` objects.
    fn native(&mut self, name: &str, arguments: &[Expr]) -> Option<Expr> {
        let function = native(name)?;
        let unwrapped =
            function.parameters.iter().zip(arguments).map(|(sort, argument)| match *sort {
                Sort::TEXT => Some(text(argument)),
                Sort::INT => self.big_value(argument),
                _ => Some(argument.clone()),
            });
        let arguments = unwrapped.collect::<Option<_>>()?;
        let is_big = function.result == Sort::INT;
        let result = self.call(function, arguments);
        if is_big { self.big_object(result) } else { Some(result) }
    }

    fn call(&mut self, function: Function, arguments: Vec<Expr>) -> Expr {
        let is_text = function.result == Sort::TEXT;
        let result = Expr::Call(self.host.function(function), arguments);
        if is_text { self.string(result) } else { result }
    }

    fn attributes(&mut self, class: &str, bits: Expr, text: Expr) -> [Expr; 4] {
        [Expr::i32(self.host.tag(class)), Expr::i32(0), bits, text]
    }

    fn string(&mut self, text: Expr) -> Expr {
        Expr::apply(Op::Canonical, self.attributes(STRING, Value::i64(0).into(), text))
    }

    fn fresh(&mut self, attributes: [Expr; 4]) -> Expr {
        let target = self.host.temporary(Sort::OBJECT);
        self.host.push(StmtKind::New { target, attributes: Box::new(attributes) });
        target.into()
    }

    /// The text of an argument that has to be a string literal.
    fn literal(&mut self, argument: &Expr) -> String {
        let text = match argument {
            Expr::Const(Value::Object(object)) => Some(&*object.text),
            Expr::Apply(Op::Canonical, attributes) => match attributes.last() {
                Some(Expr::Const(text)) => text.as_text(),
                _ => None,
            },
            _ => None,
        };
        text.map(String::from_utf16_lossy).unwrap_or_else(|| {
            let refusal = self.unsupported("this primitive needs a string literal".to_owned());
            self.host.push(refusal);
            "java.lang.Object".to_owned()
        })
    }

    fn unsupported(&self, reason: String) -> StmtKind {
        StmtKind::Unsupported(Box::new(Diagnostic::at(self.host.span(), reason)))
    }
}

fn text(string: &Expr) -> Expr {
    string.clone().attribute(Attribute::Text)
}

fn convert(number: Expr, to: Scalar) -> Expr {
    Expr::apply(Op::Convert { to, signed: true }, [number])
}
