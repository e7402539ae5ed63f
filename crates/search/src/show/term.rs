//! Terms in the syntax that `.hf` and Java share, cut off at a given length.

use std::fmt::Write;

use hushflow_ir::Meaning;
use hushflow_kernel::{Execution, Role};
use hushflow_logic::{Attribute, Binder, Head, Op, Scalar, Term, Value};

/// How tightly each form binds, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Any,
    Or,
    And,
    Bitwise,
    Equality,
    Order,
    Shift,
    Sum,
    Product,
    Unary,
    Atom,
}

pub struct Printer<'a> {
    pub execution: &'a Execution,
    pub room: usize,
    /// Whether a loop's result is shown with the inputs that feed it, as the paper's `W(…)`.
    pub loops_as_functions: bool,
}

pub fn term(execution: &Execution, term: Term, room: usize) -> String {
    Printer { execution, room, loops_as_functions: false }.print(term)
}

/// Whether a policy could name the term, in this many characters.
pub fn is_sayable(execution: &Execution, root: Term, room: usize) -> bool {
    let (terms, program) = (&execution.terms, execution.program());
    let mut count = 0;
    let parts = terms.subterms([root], |_| {
        count += 1;
        count < room
    });
    let sayable = |&part: &Term| match terms.head(part) {
        Head::Const(_) => terms.value(part).and_then(Value::as_object).is_none_or(|o| o.tag == 0),
        Head::Symbol(_) => matches!(execution.role(part), Some(Role::Input(_))),
        Head::Function(index) => program
            .functions
            .get(index as usize)
            .is_some_and(|f| matches!(f.meaning, Meaning::Free(_))),
        Head::Op(Op::Select) => {
            execution.input_read(part).is_some_and(|read| program.is_field(read.0))
        }
        Head::Op(Op::Attribute(attribute)) => attribute == Attribute::Length,
        Head::Op(op) => !matches!(op, Op::Store | Op::Fill(_) | Op::Canonical),
        head => head == Head::Seal,
    };
    parts.iter().all(sayable) && !term(execution, root, room).ends_with('…')
}

impl Printer<'_> {
    pub fn print(&self, term: Term) -> String {
        let mut text = String::new();
        self.write(&mut text, term, Level::Any);
        if text.len() > self.room {
            text.truncate(text.floor_char_boundary(self.room));
            text.push('…');
        }
        text
    }

    fn write(&self, out: &mut String, term: Term, outer: Level) {
        self.write_signed(out, term, true, outer, 0);
    }

    /// Writes the term, or with `positive` false its negation.
    fn write_signed(
        &self,
        out: &mut String,
        term: Term,
        positive: bool,
        outer: Level,
        depth: usize,
    ) {
        if out.len() > self.room || depth > self.room {
            return out.push('…');
        }
        let terms = &self.execution.terms;
        let mut parts = terms.arguments(term).to_vec();
        let inner =
            |out: &mut String, part, level| self.write_signed(out, part, true, level, depth + 1);
        let wrapped = |out: &mut String, level: Level, body: &dyn Fn(&mut String)| {
            out.push_str(if level < outer { "(" } else { "" });
            body(out);
            out.push_str(if level < outer { ")" } else { "" });
        };
        let head = terms.head(term);
        if matches!(
            head,
            Head::Op(Op::And | Op::Add | Op::Mul | Op::Eq | Op::BitAnd | Op::BitOr | Op::BitXor)
        ) {
            let last = head != Head::Op(Op::Mul);
            parts.sort_by_key(|&part| {
                (terms.value(part).is_some() == last, self.is_negative(part), self.first_leaf(part))
            });
        }
        let infix = |out: &mut String, sign: &str, level: Level, tighter: Level| {
            wrapped(out, level, &|out| {
                for (index, &part) in parts.iter().enumerate() {
                    out.push_str(if index == 0 { "" } else { sign });
                    let loose = index == 0 && level >= Level::Sum;
                    let own_sign = positive || level != Level::Or;
                    self.write_signed(
                        out,
                        part,
                        own_sign,
                        if loose { level } else { tighter },
                        depth + 1,
                    );
                }
            });
        };
        match (head, parts.as_slice()) {
            (Head::Op(Op::Not), &[formula]) => {
                self.write_signed(out, formula, !positive, outer, depth + 1)
            }
            (Head::Seal, &[sum]) => inner(out, sum, outer),
            (Head::Op(Op::And), _) if positive => infix(out, " && ", Level::And, Level::And),
            (Head::Op(Op::And), _) => infix(out, " || ", Level::Or, Level::Or),
            (Head::Op(Op::Eq), _) => {
                infix(out, if positive { " == " } else { " != " }, Level::Equality, Level::Shift)
            }
            (Head::Op(Op::Lt), &[a, b]) => wrapped(out, Level::Order, &|out| {
                let flipped = terms.value(a).is_some();
                inner(out, if flipped { b } else { a }, Level::Shift);
                out.push_str(
                    [[" >= ", " < "], [" <= ", " > "]][usize::from(flipped)][usize::from(positive)],
                );
                inner(out, if flipped { a } else { b }, Level::Shift);
            }),
            _ if !positive => {
                out.push('!');
                inner(out, term, Level::Unary);
            }
            (Head::Op(Op::Ite), &[guard, a, b]) => wrapped(out, Level::Any, &|out| {
                for (part, after, level) in
                    [(guard, " ? ", Level::Or), (a, " : ", Level::Or), (b, "", Level::Any)]
                {
                    inner(out, part, level);
                    out.push_str(after);
                }
            }),
            (Head::Op(Op::Add), _) => {
                wrapped(out, Level::Sum, &|out| self.write_sum(out, &parts, depth))
            }
            (Head::Op(Op::Mul), &[factor, part]) if terms.small_number(factor) == Some(-1) => {
                out.push('-');
                inner(out, part, Level::Atom);
            }
            (Head::Op(op), _) if let Some((sign, level, tighter)) = spelling(op) => {
                infix(out, sign, level, tighter)
            }
            (Head::Op(Op::Convert { to, signed }), &[number]) => {
                wrapped(out, Level::Unary, &|out| {
                    out.push_str(cast(terms.sort(number).leaf(), to, signed));
                    inner(out, number, Level::Unary);
                })
            }
            (Head::Op(Op::Select), &[map, key]) => self.write_entry(out, map, key, depth),
            (Head::Op(op @ (Op::Attribute(_) | Op::TextLength)), &[object]) => {
                inner(out, object, Level::Atom);
                out.push_str(match op {
                    Op::Attribute(Attribute::Tag) => ".class",
                    Op::Attribute(Attribute::Length) => ".length",
                    Op::Attribute(Attribute::Bits) => ".value",
                    Op::Attribute(Attribute::Text) => ".text",
                    _ => ".length()",
                });
            }
            (Head::Op(op), [text, rest @ ..]) if let Some(method) = text_method(op) => {
                inner(out, *text, Level::Atom);
                let _ = write!(out, ".{method}(");
                for (index, &part) in rest.iter().enumerate() {
                    out.push_str(if index == 0 { "" } else { ", " });
                    inner(out, part, Level::Any);
                }
                out.push(')');
            }
            (Head::Bind(Binder::Forall, index, _), &[body]) => wrapped(out, Level::Any, &|out| {
                let _ = write!(out, "forall v{index} :: ");
                inner(out, body, Level::Any);
            }),
            (Head::Make(_), _) | (_, []) if head != Head::Tuple => self.write_name(out, term),
            _ => {
                self.write_name(out, term);
                for (index, &part) in parts.iter().enumerate() {
                    out.push_str(if index == 0 { "(" } else { ", " });
                    inner(out, part, Level::Any);
                }
                out.push_str(if parts.is_empty() { "()" } else { ")" });
            }
        }
    }

    /// Operands are shown in the order in which their inputs were declared.
    fn first_leaf(&self, term: Term) -> Term {
        let terms = &self.execution.terms;
        let mut count = 0;
        let parts = terms.subterms([term], |_| {
            count += 1;
            count < 8
        });
        parts.into_iter().find(|&part| matches!(terms.head(part), Head::Symbol(_))).unwrap_or(term)
    }

    fn is_negative(&self, term: Term) -> bool {
        let terms = &self.execution.terms;
        let factor = terms.parts(Op::Mul, term).map_or(term, |[factor, _]| factor);
        terms
            .small_number(factor)
            .is_some_and(|n| n < 0 && n != i64::MIN && n != i64::from(i32::MIN))
    }

    fn write_sum(&self, out: &mut String, parts: &[Term], depth: usize) {
        for (index, &part) in parts.iter().enumerate() {
            let mut text = String::new();
            let rest = Printer { room: self.room.saturating_sub(out.len()), ..*self };
            rest.write_signed(&mut text, part, true, Level::Product, depth + 1);
            let _ = match text.strip_prefix('-').filter(|_| self.is_negative(part)) {
                _ if index == 0 => write!(out, "{text}"),
                Some(magnitude) => write!(out, " - {magnitude}"),
                None => write!(out, " + {text}"),
            };
        }
    }

    fn write_entry(&self, out: &mut String, map: Term, key: Term, depth: usize) {
        let program = self.execution.program();
        match self.execution.role(map) {
            Some(Role::Input(field)) if program.is_field(field) => {
                self.write_signed(out, key, true, Level::Atom, depth + 1);
                let name = &program.variable(field).name;
                let _ = write!(out, "{}{name}", if name.is_empty() { "" } else { "." });
            }
            _ => {
                self.write_signed(out, map, true, Level::Atom, depth + 1);
                out.push('[');
                self.write_signed(out, key, true, Level::Any, depth + 1);
                out.push(']');
            }
        }
    }

    fn write_name(&self, out: &mut String, term: Term) {
        let (execution, program) = (self.execution, self.execution.program());
        let _ =
            match (execution.terms.head(term), execution.role(term), execution.terms.value(term)) {
                (_, _, Some(value)) => write!(out, "{}", constant(execution, value)),
                (_, Some(Role::Input(input)), _) => write!(out, "{}", super::input(program, input)),
                (_, Some(Role::Carried(id, slot)), _) => {
                    let variable = execution.loops()[id].slots[slot].variable;
                    let name = variable.map_or("running".to_owned(), |v| super::input(program, v));
                    let _ = write!(
                        out,
                        "W{}_{name}",
                        execution.loops()[..id].iter().filter(|other| other.kept).count() + 1
                    );
                    if self.loops_as_functions {
                        let inputs = super::inputs_of(execution, &[term]).into_iter();
                        let inputs: Vec<String> =
                            inputs.map(|input| super::input(program, input)).collect();
                        let _ = write!(out, "({})", inputs.join(", "));
                    }
                    Ok(())
                }
                (Head::Symbol(index), ..) => write!(out, "any{index}"),
                (Head::Bound(index, _), ..) => write!(out, "v{index}"),
                (Head::Function(index), ..) => {
                    let own = program.functions.iter().map(|function| &function.name);
                    let name = own.chain(&execution.record().summaries).nth(index as usize);
                    write!(out, "{}", name.map_or("f", String::as_str))
                }
                (Head::Append(sink), ..) => {
                    write!(
                        out,
                        "sent‹{}›",
                        execution.record().sinks.get(sink as usize).map_or("", |s| s)
                    )
                }
                (Head::Make(moment), ..) => write!(out, "new{moment}"),
                (Head::Older(moment), ..) => write!(out, "older{moment}"),
                (Head::Framed(moment), ..) => write!(out, "framed{moment}"),
                (Head::Bind(_, index, _), ..) => write!(out, "sum‹v{index}›"),
                (Head::Silence, ..) => write!(out, "silence"),
                (Head::Op(Op::Fill(_)), ..) => write!(out, "all"),
                (Head::Op(op), ..) => write!(out, "{}", format!("{op:?}").to_lowercase()),
                (Head::Const(_) | Head::Seal | Head::Tuple, ..) => Ok(()),
            };
    }
}

fn text_method(op: Op) -> Option<&'static str> {
    Some(match op {
        Op::Slice => "substring",
        Op::UnitAt => "charAt",
        Op::IndexOf => "indexOf",
        Op::StartsWith => "startsWith",
        Op::EndsWith => "endsWith",
        _ => return None,
    })
}

/// The sign, its level, and the level that its right operand needs.
fn spelling(op: Op) -> Option<(&'static str, Level, Level)> {
    Some(match op {
        Op::Mul => (" * ", Level::Product, Level::Unary),
        Op::Div => (" / ", Level::Product, Level::Unary),
        Op::Rem => (" % ", Level::Product, Level::Unary),
        Op::Concat => (" + ", Level::Sum, Level::Product),
        Op::Sub => (" - ", Level::Sum, Level::Product),
        Op::Shl => (" << ", Level::Shift, Level::Sum),
        Op::Shr => (" >> ", Level::Shift, Level::Sum),
        Op::Ushr => (" >>> ", Level::Shift, Level::Sum),
        Op::BitAnd => (" & ", Level::Bitwise, Level::Product),
        Op::BitOr => (" | ", Level::Bitwise, Level::Product),
        Op::BitXor => (" ^ ", Level::Bitwise, Level::Product),
        _ => return None,
    })
}

fn cast(from: Scalar, to: Scalar, signed: bool) -> &'static str {
    match (from, to) {
        (Scalar::Bits(16), _) if !signed => "(char) ",
        (_, Scalar::Bits(8)) => "(byte) ",
        (_, Scalar::Bits(16)) => "(short) ",
        (_, Scalar::Bits(32)) => "(int) ",
        (_, Scalar::Bits(_)) => "(long) ",
        _ => "(\\bigint) ",
    }
}

fn constant(execution: &Execution, value: &Value) -> String {
    match value {
        Value::Bool(truth) => truth.to_string(),
        Value::Int(number) => number.to_string(),
        Value::Bits(64, number) => format!("{number}L"),
        Value::Bits(_, number) => number.to_string(),
        Value::Text(text) => format!("{:?}", String::from_utf16_lossy(text)),
        Value::Opaque(_, number) => format!("#{number}"),
        Value::Object(object) => match execution.program().class(object.tag) {
            _ if *value == Value::null() => "null".to_owned(),
            Some(class) if class.has_text => constant(execution, &Value::Text(object.text.clone())),
            Some(class) => format!("{}({})", class.name, object.bits),
            None => format!("#{}", object.serial),
        },
    }
}
