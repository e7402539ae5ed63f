//! Texts that change: builders, and the arrays of a string's characters.

use hushflow_ir::Expr;
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{ClassId, Origin, Type};
use hushflow_logic::{Op, Sort};

use crate::program::{apply, choose, not};
use crate::state::{Shape, Slot, Sym};
use crate::strings::{int, length, text};
use crate::{Frame, Slicer};

impl Slicer<'_> {
    pub fn is_builder(&self, class: ClassId) -> bool {
        self.table.origin(class) != Origin::Source
            && matches!(
                &**self.table.name(class),
                "java.lang.StringBuilder" | "java.lang.StringBuffer"
            )
    }

    fn text_in(&self, object: &Sym, slot: Slot) -> Option<Expr> {
        match &self.state.own(object)?.slot(slot)?.shape {
            Shape::Text(text) => Some(text.clone()),
            _ => None,
        }
    }

    /// The text of one of the slice's own builders.
    pub fn built(&self, builder: &Sym) -> Option<Expr> {
        self.text_in(builder, Slot::Text)
    }

    /// The text with another in place of a part.
    fn spliced(&mut self, own: &Expr, from: Expr, to: Expr, middle: Expr) -> Expr {
        let tail = apply(Op::Slice, [own.clone(), to, length(own)]);
        let rest = self.joined(middle, tail);
        match from == Expr::i32(0) {
            true => rest,
            false => self.joined(apply(Op::Slice, [own.clone(), Expr::i32(0), from]), rest),
        }
    }

    /// `None` if the call is none of those that are known.
    pub fn build(
        &mut self,
        frame: &Frame,
        builder: &Sym,
        name: &str,
        arguments: &[Sym],
    ) -> Option<Sym> {
        let own = self.built(builder)?;
        let (is_text, size) = (|it: &Sym| matches!(it.shape, Shape::Text(_)), length(&own));
        // A null `char[]` makes a call throw, and an object's `toString()` may change the builder.
        let is_value = |it: &Sym| matches!(it.shape, Shape::Text(_) | Shape::Plain(..));
        let whole = match (name, arguments) {
            ("toString", []) => return Some(text(own)),
            ("length", []) => return Some(Sym::int(size)),
            ("<init>", []) => return Some(Sym::NULL),
            ("<init>", [start]) if is_text(start) => {
                self.check(frame, not(start.null.clone()));
                self.shown(frame, start)?
            }
            ("<init>", [capacity]) => {
                self.ascending(frame, &[int(capacity)?]);
                return Some(Sym::NULL);
            }
            ("append", [more]) if is_value(more) => {
                let more = self.shown(frame, more)?;
                self.joined(own, more)
            }
            ("append", [more, from, to]) if is_text(more) => {
                let (more, from, to) = (self.shown(frame, more)?, int(from)?, int(to)?);
                self.ascending(frame, &[from.clone(), to.clone(), length(&more)]);
                self.joined(own, apply(Op::Slice, [more, from, to]))
            }
            ("insert", [at, more]) if is_value(more) => {
                let (at, more) = (int(at)?, self.shown(frame, more)?);
                self.ascending(frame, &[at.clone(), size]);
                self.spliced(&own, at.clone(), at, more)
            }
            ("replace" | "delete", [from, to, middle @ ..]) if middle.iter().all(is_text) => {
                let (from, to) = (int(from)?, int(to)?);
                let to = choose(&apply(Op::Le, [to.clone(), size.clone()]), to, size.clone());
                let middle =
                    middle.first().cloned().unwrap_or(text(hushflow_logic::Value::text("").into()));
                self.check(frame, not(middle.null.clone()));
                self.ascending(frame, &[from.clone(), to.clone(), size]);
                let middle = self.shown(frame, &middle)?;
                self.spliced(&own, from, to, middle)
            }
            _ => return None,
        };
        self.state.store(builder, Slot::Text, &text(whole)).then(|| builder.clone())
    }

    pub fn characters(&mut self, string: &Expr) -> Sym {
        let slots =
            vec![(Slot::Units, text(string.clone())), (Slot::Length, Sym::int(length(string)))];
        self.make(Type::from(Primitive::Char).array(), slots)
    }

    /// `Arrays.fill` on a part of a string's characters.
    pub fn fill(
        &mut self,
        frame: &Frame,
        array: &Sym,
        bounds: [&Sym; 2],
        unit: &Sym,
    ) -> Option<Sym> {
        let (own, from, to) = (self.text_in(array, Slot::Units)?, int(bounds[0])?, int(bounds[1])?);
        let Shape::Plain(unit, Primitive::Char) = unit.shape.clone() else { return None };
        self.check(frame, not(array.null.clone()));
        self.ascending(frame, &[from.clone(), to.clone(), length(&own)]);
        let count = apply(Op::Sub, [to.clone(), from.clone()]);
        let operands =
            vec![(unit, Primitive::Char.scalar().into()), (count, Primitive::Int.scalar().into())];
        let run = self.out.function("a run of one character", operands, Sort::TEXT);
        let whole = text(self.spliced(&own, from, to, run));
        self.state.store(array, Slot::Units, &whole).then_some(Sym::NULL)
    }
}
