//! Sorts, constants and operators in SMT-LIB 2.
//!
//! An object is a record of when it was made (0 before the run), a number, and its attributes.
//! Texts and traces are numbered, and the solver knows no more of their operations than congruence.
//! `integers.rs` and `strings.rs` have other spellings of numbers and texts.

use hushflow_logic::{Attribute, Binder, Head, Op, Scalar, Sort, Term, Value};
use num_bigint::{BigInt, Sign};

use super::{Query, Spelling, integers, strings};

pub(super) const PRELUDE: &str = "\
(declare-datatypes ((Obj 0)) (((obj (born Int) (serial Int) (tag (_ BitVec 32)) \
(len (_ BitVec 32)) (bits (_ BitVec 64)) (text Int)))))
(declare-fun textlen (Int) (_ BitVec 32))
(assert (= (textlen 0) #x00000000))
";

pub(super) fn application(function: &str, arguments: &[String]) -> String {
    match arguments {
        [] => function.to_owned(),
        _ => format!("({function} {})", arguments.join(" ")),
    }
}

pub(super) fn variable(index: u8, sort: Scalar) -> String {
    format!("v{index}_{}", suffix(sort.into()))
}

pub(super) fn suffix(sort: Sort) -> String {
    format!("{sort:?}").replace(|c: char| !c.is_ascii_alphanumeric(), "")
}

fn integer(number: &BigInt) -> String {
    match number.sign() {
        Sign::Minus => format!("(- {})", number.magnitude()),
        _ => number.to_string(),
    }
}

fn bits(width: u8, value: i64) -> String {
    let low = value.cast_unsigned() & u64::MAX >> (64 - u32::from(width));
    format!("(_ bv{low} {width})")
}

impl Query<'_> {
    pub(super) fn bits(&self, width: u8, value: i64) -> String {
        if self.spelling == Spelling::Bits { bits(width, value) } else { integer(&value.into()) }
    }

    /// The formula, joined to the condition that a logical variable holds a value of its sort.
    pub(super) fn guarded(&self, join: &str, index: u8, sort: Scalar, formula: String) -> String {
        match integers::is_value(&variable(index, sort), sort.into()) {
            Some(guard) if self.spelling != Spelling::Bits => format!("({join} {guard} {formula})"),
            _ => formula,
        }
    }

    pub(super) fn sort(&mut self, sort: Sort) -> String {
        if let Some((key, entry)) = sort.entry() {
            return format!("(Array {} {})", self.sort(key.into()), self.sort(entry));
        }
        match sort.leaf() {
            Scalar::Bool => "Bool".to_owned(),
            Scalar::Text if self.spelling == Spelling::Strings => "String".to_owned(),
            Scalar::Bits(_) if self.spelling != Spelling::Bits => "Int".to_owned(),
            Scalar::Int | Scalar::Text | Scalar::Trace => "Int".to_owned(),
            Scalar::Bits(width) => format!("(_ BitVec {width})"),
            // Z3 remembers a datatype by its name from one question to the next.
            Scalar::Object => String::from(match self.spelling {
                Spelling::Bits => "Obj",
                Spelling::Integers => "IntObj",
                Spelling::Strings => "StrObj",
            }),
            Scalar::Opaque(index) => {
                let name = format!("Sort{index}");
                if self.declared.insert(name.clone()) {
                    self.line(format_args!("(declare-sort {name} 0)"));
                }
                name
            }
        }
    }

    pub fn constant(&mut self, value: &Value) -> String {
        match value {
            Value::Bool(truth) => truth.to_string(),
            Value::Int(number) => integer(number),
            Value::Bits(width, number) => self.bits(*width, *number),
            Value::Object(object) => {
                let (serial, tag) =
                    (integer(&object.serial.into()), self.bits(32, object.tag.into()));
                let (length, payload) =
                    (self.bits(32, object.length.into()), self.bits(64, object.bits));
                let text = self.constant(&Value::Text(object.text.clone()));
                format!("(obj 0 {serial} {tag} {length} {payload} {text})")
            }
            Value::Text(text) if self.spelling == Spelling::Strings => {
                self.texts.push(value.clone());
                strings::literal(text)
            }
            Value::Text(text) => {
                let index =
                    self.texts.iter().position(|known| known == value).unwrap_or_else(|| {
                        let (index, length) = (self.texts.len(), self.bits(32, text.len() as i64));
                        self.texts.push(value.clone());
                        self.assert(&format!("(= (textlen {index}) {length})"));
                        index
                    });
                index.to_string()
            }
            &Value::Opaque(sort, number) => {
                let name = format!("element{sort}_{number}");
                if !self.elements.contains(&(sort, number)) {
                    let sort_name = self.sort(Scalar::Opaque(sort).into());
                    self.line(format_args!("(declare-const {name} {sort_name})"));
                    for (_, other) in self.elements.clone().into_iter().filter(|e| e.0 == sort) {
                        self.assert(&format!("(distinct {name} element{sort}_{other})"));
                    }
                    self.elements.push((sort, number));
                }
                name
            }
        }
    }

    /// The term's head, applied to these spellings of its arguments.
    pub(super) fn operation(&mut self, term: Term, names: &[String]) -> String {
        let terms = &self.execution.terms;
        let (arguments, sort) = (terms.arguments(term), terms.sort(term));
        let signature =
            || arguments.iter().map(|&a| suffix(terms.sort(a))).collect::<Vec<_>>().join("_");
        let unknown = match terms.head(term) {
            Head::Op(Op::Fill(_)) => {
                return format!("((as const {}) {})", self.sort(sort), names[0]);
            }
            Head::Op(op)
                if self.spelling == Spelling::Strings
                    && let Some(known) = strings::operator(op, names) =>
            {
                return known;
            }
            Head::Op(Op::Concat) => {
                let mut join = |a, b: &String| {
                    self.unknown("joined".to_owned(), &arguments[..2], sort, &[a, b.clone()])
                };
                return names[1..].iter().fold(names[0].clone(), &mut join);
            }
            Head::Op(op) if op.is_on_units() || self.linear && terms.is_nonlinear(term) => {
                format!("{op:?}_{}", signature())
            }
            Head::Op(op) if self.spelling != Spelling::Bits => {
                match self.on_integers(op, term, names) {
                    Some(known) => return known,
                    None => format!("{op:?}_{}", signature()),
                }
            }
            // Z3 tells functions and arrays that two bit-vectors are equal only if that is an atom.
            Head::Op(Op::Lt)
                if arguments
                    .iter()
                    .all(|&a| terms.sort(a) != Sort::INT && terms.value(a).is_none()) =>
            {
                return format!("(xor (bvsle {0} {1}) (= {0} {1}))", names[0], names[1]);
            }
            Head::Op(op) => return operator(op, terms.sort(arguments[0]), names),
            Head::Bind(binder, index, bound) => {
                let (word, join) =
                    if binder == Binder::Forall { ("forall", "=>") } else { ("exists", "and") };
                let body = self.guarded(join, index, bound, names[0].clone());
                let (name, bound) = (variable(index, bound), self.sort(bound.into()));
                return format!("({word} (({name} {bound})) {body})");
            }
            Head::Make(moment) => return format!("(obj {moment} 0 {})", names.join(" ")),
            Head::Older(moment) => return format!("(< (born {}) {moment})", names[0]),
            Head::Seal => return names[0].clone(),
            Head::Silence => return "0".to_owned(),
            Head::Function(function) => format!("f{function}"),
            Head::Framed(moment) => format!("framed{moment}_{}", signature()),
            Head::Append(sink) => format!("sent{sink}_{}", signature()),
            Head::Const(_) | Head::Symbol(_) | Head::Bound(..) | Head::Tuple => {
                format!("u{}", term.0)
            }
        };
        self.unknown(unknown, arguments, sort, names)
    }
}

/// `first` is the sort of the first argument.
pub(super) fn operator(op: Op, first: Sort, names: &[String]) -> String {
    let width = if let Sort::Scalar(Scalar::Bits(width)) = first { Some(width) } else { None };
    let either = |integer, fixed| if width.is_some() { fixed } else { integer };
    let (a, b) = (&names[0], &names[names.len() - 1]);
    let name = match op {
        Op::Not => "not",
        Op::And => "and",
        Op::Or => "or",
        Op::Ite => "ite",
        Op::Eq => "=",
        Op::Lt => either("<", "bvslt"),
        Op::Le => either("<=", "bvsle"),
        Op::Add => either("+", "bvadd"),
        Op::Sub => either("-", "bvsub"),
        Op::Neg => either("-", "bvneg"),
        Op::Mul => either("*", "bvmul"),
        // SMT-LIB's `div` is Euclidean, which truncates when the dividend is not negative.
        Op::Div => match width.map(|width| bits(width, 0)) {
            Some(zero) => return format!("(ite (= {b} {zero}) {zero} (bvsdiv {a} {b}))"),
            None => {
                return format!(
                    "(ite (= {b} 0) 0 (ite (>= {a} 0) (div {a} {b}) (- (div (- {a}) {b}))))"
                );
            }
        },
        Op::Rem => match width.map(|width| bits(width, 0)) {
            Some(zero) => return format!("(ite (= {b} {zero}) {a} (bvsrem {a} {b}))"),
            None => {
                return format!(
                    "(ite (= {b} 0) {a} (ite (>= {a} 0) (mod {a} {b}) (- (mod (- {a}) {b}))))"
                );
            }
        },
        Op::BitAnd => "bvand",
        Op::BitOr => "bvor",
        Op::BitXor => "bvxor",
        Op::Shl => "bvshl",
        Op::Shr => "bvashr",
        Op::Ushr => "bvlshr",
        Op::Convert { to, signed } => return conversion(a, width, to, signed),
        Op::Select => "select",
        Op::Store => "store",
        Op::TextLength => "textlen",
        Op::Attribute(Attribute::Tag) => "tag",
        Op::Attribute(Attribute::Length) => "len",
        Op::Attribute(Attribute::Bits) => "bits",
        Op::Attribute(Attribute::Text) => "text",
        Op::Canonical => "obj 0 0",
        Op::IsNew => return format!("(>= (born {a}) 1)"),
        // These need the sort of the result, and `operation` writes them.
        Op::Fill(_) | Op::Concat => "undeclared",
        Op::Slice | Op::UnitAt | Op::UnitText | Op::IndexOf | Op::StartsWith | Op::EndsWith => {
            "undeclared"
        }
    };
    application(name, names)
}

fn conversion(a: &str, from: Option<u8>, to: Scalar, signed: bool) -> String {
    match (from, to) {
        (None, Scalar::Bits(to)) => format!("((_ int2bv {to}) {a})"),
        (None, _) => a.to_owned(),
        (Some(from), Scalar::Bits(to)) if to <= from => format!("((_ extract {} 0) {a})", to - 1),
        (Some(from), Scalar::Bits(to)) => {
            format!("((_ {}_extend {}) {a})", if signed { "sign" } else { "zero" }, to - from)
        }
        (Some(from), _) if signed => {
            format!("(- (bv2nat {a}) (ite (bvslt {a} {}) {} 0))", bits(from, 0), 1u128 << from)
        }
        (Some(_), _) => format!("(bv2nat {a})"),
    }
}
