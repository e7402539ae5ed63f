//! What the slice knows of the JDK: strings, and functions of values.

use hushflow_ir::Expr;
use hushflow_java_lower::{Call, Operand};
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{Known, Type};
use hushflow_logic::{Op, Sort, Value};

use crate::dispatch::Caller;
use crate::program::{and, apply, choose, not};
use crate::state::{Shape, Slot, Sym};
use crate::{Frame, Sliced, Slicer};

/// Given values, each method of these classes gives a function of them and changes nothing, unless
/// its name starts with one of `IMPURE`.
const PURE: [&str; 8] = [
    "java.lang.String",
    "java.lang.Integer",
    "java.lang.Long",
    "java.lang.Boolean",
    "java.lang.Character",
    "java.lang.Math",
    "java.util.Objects",
    "java.util.Arrays",
];
const IMPURE: [&str; 9] = [
    "getInteger",
    "getLong",
    "getBoolean",
    "getChars",
    "random",
    "toChars",
    "sort",
    "parallel",
    "toIdentity",
];

pub fn text(value: Expr) -> Sym {
    Sym::of(Shape::Text(value))
}

pub fn length(text: &Expr) -> Expr {
    apply(Op::TextLength, [text.clone()])
}

pub fn int(value: &Sym) -> Option<Expr> {
    if let Shape::Plain(it, Primitive::Int) = &value.shape { Some(it.clone()) } else { None }
}

impl Slicer<'_> {
    /// String conversion, where it is known.
    pub fn shown(&mut self, frame: &Frame, value: &Sym) -> Option<Expr> {
        let word = |word| Expr::from(Value::text(word));
        let shown = match &value.shape {
            Shape::Null => word("null"),
            Shape::Text(text) => text.clone(),
            Shape::Plain(truth, Primitive::Boolean) => choose(truth, word("true"), word("false")),
            Shape::Plain(unit, Primitive::Char) => apply(
                Op::UnitText,
                [self.convert(unit.clone(), Primitive::Char, Primitive::Int).ok()?],
            ),
            Shape::Plain(number, ty) => self.out.function(
                &format!("{ty:?} as text"),
                vec![(number.clone(), ty.scalar().into())],
                Sort::TEXT,
            ),
            Shape::Level => return None,
            Shape::Object(_) => {
                let built = self.built(value).map(text);
                let text = built
                    .or_else(|| Some(self.text_of_object(frame, value, Caller::Project)?.0))?;
                self.shown(frame, &text)?
            }
        };
        Some(choose(&value.null, word("null"), shown))
    }

    pub fn joined(&mut self, a: Expr, b: Expr) -> Expr {
        self.out.define(apply(Op::Concat, [a, b]), Sort::TEXT)
    }

    pub fn concatenate(
        &mut self,
        frame: &Frame,
        parts: &[Operand],
        is_public: bool,
    ) -> Sliced<Option<Sym>> {
        let (mut whole, mut is_exact) = (Expr::from(Value::text("")), true);
        let statement = self.span;
        for part in parts {
            let value = self.term(frame, &part.term)?;
            if self.prints_publicly(frame, statement, &part.term, &value) {
                self.may_throw(frame)?;
                let shown = self.out.input(Sort::TEXT, false);
                whole = self.joined(whole, shown);
                continue;
            }
            let is_needless =
                is_public && value.object().is_some() && self.state.own(&value).is_none();
            let shown = match (!is_needless).then(|| self.shown(frame, &value)).flatten() {
                Some(shown) => shown,
                None => {
                    // To print a map of strings changes nothing.
                    if !self.state.is_map(&value) {
                        self.state.share(&value);
                    }
                    self.may_throw(frame)?;
                    is_exact = false;
                    self.out.input(Sort::TEXT, true)
                }
            };
            whole = self.joined(whole, shown);
        }
        Ok(Some(text(if is_public && !is_exact {
            self.out.input(Sort::TEXT, false)
        } else {
            whole
        })))
    }

    /// `None` if the call is to be left out.
    pub fn library(
        &mut self,
        frame: &Frame,
        call: &Call,
        receiver: Option<&Sym>,
        arguments: &[Sym],
        is_public: bool,
    ) -> Sliced<Option<Sym>> {
        let (table, method) = (self.table, self.table.method(call.method));
        let (class, name) = (&**table.name(method.owner), &*method.name);
        if method.is_made_up() {
            return Ok(None);
        } else if let Some(builder) =
            receiver.filter(|it| self.state.own(it).is_some_and(|it| it.slot(Slot::Text).is_some()))
        {
            return Ok(self.build(frame, builder, name, arguments));
        }
        if let Some(result) = self.of_list(frame, call, receiver, arguments) {
            return Ok(Some(result));
        }
        if let Some(receiver) = receiver
            .filter(|_| class == "java.lang.String" || class.starts_with("java.util.regex."))
            && let Some(result) = self.of_pattern(frame, name, receiver, arguments)
        {
            return Ok(Some(result));
        }
        let exact = match (class, name, receiver.map(|it| &it.shape), arguments) {
            ("java.util.Arrays", "fill", None, [array, item])
                if self.state.own(array).is_some() =>
            {
                self.may_throw(frame)?;
                let own = array.object().and_then(|id| self.state.heap.get_mut(&id)?.as_mut());
                own.map(|own| {
                    own.slots.extend(own.slots.is_empty().then_some((Slot::AnyItem, Sym::NULL)));
                    own.slots
                        .iter_mut()
                        .filter(|it| it.0 != Slot::Length)
                        .for_each(|it| it.1 = item.clone());
                    Sym::NULL
                })
            }
            ("java.util.Arrays", "fill", None, [array, from, to, unit]) => {
                return Ok(self.fill(frame, array, [from, to], unit));
            }
            ("java.lang.Math", "min" | "max", None, [a, b]) => int(a).zip(int(b)).map(|(a, b)| {
                let is_less = apply(Op::Le, [a.clone(), b.clone()]);
                let chosen =
                    if name == "min" { choose(&is_less, a, b) } else { choose(&is_less, b, a) };
                Sym::int(self.out.define(chosen, Primitive::Int.scalar().into()))
            }),
            ("java.lang.String", "toCharArray", Some(Shape::Text(own)), []) => {
                Some(self.characters(own))
            }
            ("java.util.Arrays", "fill" | "setAll", ..) => return Ok(None),
            ("java.lang.String", _, Some(Shape::Text(own)), _) => {
                self.of_string(frame, own, name, arguments)
            }
            _ => None,
        };
        let is_pure = PURE.contains(&class) && !IMPURE.iter().any(|it| name.starts_with(it));
        let result = call.result.primitive().or_else(|| table.unboxed(&call.result));
        if exact.is_some()
            || !is_pure
            || !(result.is_some() || table.is(&call.result, Known::String))
        {
            return Ok(exact);
        }
        // The identity of an array or a builder may show too, unless the array is packed or read whole.
        let first = table.signature(call.method).parameters.first();
        let reads_arrays = matches!(name, "format" | "formatted" | "join" | "$new")
            || class == "java.util.Arrays"
            || first == Some(&Type::from(Primitive::Char).array());
        let mut operands = Vec::new();
        for value in receiver.into_iter().chain(arguments) {
            let is_flat = self
                .state
                .own(value)
                .is_none_or(|it| reads_arrays && it.slots.iter().all(|it| it.1.object().is_none()));
            let Some(contents) =
                self.contents(value, None).filter(|_| is_flat && value.shape != Shape::Level)
            else {
                return Ok(None);
            };
            operands.push((value.null.clone(), Sort::BOOL));
            operands.extend(contents);
        }
        // Boxes of different types may have the same bits, so each call has a function of its own.
        let is_typed = arguments
            .iter()
            .zip(&table.signature(call.method).parameters)
            .all(|(_, ty)| ty.primitive().is_some() || table.is(ty, Known::String));
        let name = if is_typed {
            table.method_name(call.method)
        } else {
            format!("{name} at {}", self.statements)
        };
        let returns = self.out.function(&format!("{name} returns"), operands.clone(), Sort::BOOL);
        self.quote(Expr::FALSE, operands.clone());
        self.check(frame, returns);
        let sort = result.map_or(Sort::TEXT, |it| it.scalar().into());
        let value = if is_public {
            self.out.input(sort, false)
        } else {
            self.out.function(&name, operands.clone(), sort)
        };
        let may_be_null = class == "java.util.Objects" && call.result.is_reference();
        let null = if may_be_null {
            self.out.function(&format!("{name} is null"), operands, Sort::BOOL)
        } else {
            Expr::FALSE
        };
        let shape = match result {
            Some(ty) => Shape::Plain(value, ty),
            None => Shape::Text(value),
        };
        Ok(Some(Sym { null, shape, is_constant: false, class: None, is_logged_publicly: false }))
    }

    /// The JVM throws, and tells these numbers, unless they are in order and none is negative.
    pub fn ascending(&mut self, frame: &Frame, numbers: &[Expr]) {
        let lower = [Expr::i32(0)].into_iter().chain(numbers.iter().cloned());
        let steps = lower.zip(numbers).map(|(a, b)| apply(Op::Le, [a, b.clone()]));
        self.bounded(frame, steps.fold(Expr::TRUE, and), numbers);
    }

    fn bounded(&mut self, frame: &Frame, holds: Expr, numbers: &[Expr]) {
        self.quote(
            holds.clone(),
            numbers.iter().map(|it| (it.clone(), Primitive::Int.scalar().into())),
        );
        self.check_bounds(frame, holds);
    }

    fn of_string(
        &mut self,
        frame: &Frame,
        own: &Expr,
        name: &str,
        arguments: &[Sym],
    ) -> Option<Sym> {
        let (own, zero, size) = (own.clone(), Expr::i32(0), length(own));
        let part = match arguments.first().map(|it| &it.shape) {
            Some(Shape::Text(part)) => Some(part.clone()),
            Some(Shape::Plain(Expr::Const(Value::Bits(32, unit @ 0..0xd800)), _))
                if name == "indexOf" =>
            {
                Some(Value::Text([*unit as u16].into()).into())
            }
            _ => None,
        };
        let numbers: Vec<_> = arguments.iter().map(int).collect();
        let within = |from: &Expr, to: &Expr| {
            let steps = [
                [zero.clone(), from.clone()],
                [from.clone(), to.clone()],
                [to.clone(), size.clone()],
            ];
            steps.into_iter().map(|it| apply(Op::Le, it)).fold(Expr::TRUE, and)
        };
        let told: Vec<_> = numbers.iter().flatten().cloned().chain([size.clone()]).collect();
        let is_given = || arguments.first().map_or(Expr::TRUE, |it| not(it.null.clone()));
        let (result, holds) = match (name, part, &numbers[..]) {
            ("toString", _, []) => (text(own), Expr::TRUE),
            ("length", _, []) => (Sym::int(size), Expr::TRUE),
            ("isEmpty", _, []) => (Sym::truth(apply(Op::Eq, [size, zero])), Expr::TRUE),
            ("equals", Some(other), [_]) => {
                (Sym::truth(and(is_given(), apply(Op::Eq, [own, other]))), Expr::TRUE)
            }
            ("concat", Some(other), [_]) => (text(apply(Op::Concat, [own, other])), is_given()),
            ("startsWith", Some(part), [_]) => {
                (Sym::truth(apply(Op::StartsWith, [own, part, zero])), is_given())
            }
            ("endsWith", Some(part), [_]) => {
                (Sym::truth(apply(Op::EndsWith, [own, part])), is_given())
            }
            ("indexOf", Some(part), [_]) => {
                (Sym::int(apply(Op::IndexOf, [own, part, zero])), is_given())
            }
            ("contains", Some(part), [_]) => (
                Sym::truth(apply(Op::Le, [zero.clone(), apply(Op::IndexOf, [own, part, zero])])),
                is_given(),
            ),
            ("charAt", _, [Some(at)]) => {
                let unit = self
                    .convert(apply(Op::UnitAt, [own, at.clone()]), Primitive::Int, Primitive::Char)
                    .ok()?;
                let holds =
                    and(apply(Op::Le, [zero, at.clone()]), apply(Op::Lt, [at.clone(), size]));
                (Sym::of(Shape::Plain(unit, Primitive::Char)), holds)
            }
            ("substring", _, [Some(from)]) => {
                (text(apply(Op::Slice, [own, from.clone(), size.clone()])), within(from, &size))
            }
            ("substring", _, [Some(from), Some(to)]) => {
                (text(apply(Op::Slice, [own, from.clone(), to.clone()])), within(from, to))
            }
            _ => return None,
        };
        self.bounded(frame, holds, if told.len() > 1 { &told } else { &[] });
        Some(Sym::of(match result.shape {
            Shape::Text(value) => Shape::Text(self.out.define(value, Sort::TEXT)),
            Shape::Plain(value, ty) => Shape::Plain(self.out.define(value, ty.scalar().into()), ty),
            other => other,
        }))
    }
}
