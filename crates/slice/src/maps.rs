//! Maps of strings that the slice makes, as long as each key that is put in is a constant.
//!
//! The slice knows what a key may give, and leaves it to the summaries whether it gives anything. So
//! a view of the keys, which can only remove entries, does not share the map.

use hushflow_ir::Expr;
use hushflow_java_lower::Call;
use hushflow_java_types::resolve::{ClassId, Origin, Type};
use hushflow_logic::{Op, Sort, Value};

use crate::program::{and, apply, choose, not};
use crate::state::{Shape, Slot, State, Sym};
use crate::{Frame, Secrecy, Slicer};

/// Made with no arguments, each finds a string by `equals` and has no defaults. The view of its keys
/// does not lead back to it, as that of a `ConcurrentHashMap` does.
const MAPS: [&str; 5] = [
    "java.util.HashMap",
    "java.util.Hashtable",
    "java.util.LinkedHashMap",
    "java.util.Properties",
    "java.util.TreeMap",
];

impl State {
    pub fn is_map(&self, value: &Sym) -> bool {
        self.own(value).is_some_and(|it| it.slot(Slot::Entries).is_some())
    }
}

fn text_or_null(value: &Sym) -> Option<Expr> {
    match &value.shape {
        Shape::Text(text) => Some(text.clone()),
        Shape::Null => Some(Value::text("").into()),
        _ => None,
    }
}

impl Slicer<'_> {
    pub fn new_map(&mut self, class: ClassId) -> Option<Sym> {
        let table = self.table;
        (table.origin(class) != Origin::Source && MAPS.contains(&&**table.name(class)))
            .then(|| self.make(Type::class(class), vec![(Slot::Entries, Sym::NULL)]))
    }

    /// `None` if the call is none of those that are known. `secrecy` is that of its result.
    pub fn of_map(
        &mut self,
        frame: &Frame,
        call: &Call,
        map: &Sym,
        arguments: &[Sym],
        secrecy: Secrecy,
    ) -> Option<Sym> {
        (self.state.is_map(map) && !frame.has_real_checks).then_some(())?;
        match (&*self.table.method(call.method).name, arguments) {
            ("<init>", []) => Some(Sym::NULL),
            ("keySet" | "stringPropertyNames" | "size" | "isEmpty", []) => {
                Some(self.input(&call.result, secrecy))
            }
            ("containsKey", [key]) => text_or_null(key).map(|_| self.input(&call.result, secrecy)),
            ("get" | "getProperty", [key]) => self.entry(map, key, &Sym::NULL, secrecy),
            ("getOrDefault" | "getProperty", [key, other]) => self.entry(map, key, other, secrecy),
            ("put" | "setProperty", [key, value]) => {
                let Shape::Text(Expr::Const(Value::Text(name))) = &key.shape else { return None };
                text_or_null(value)?;
                let (old, mut value) = (self.entry(map, key, &Sym::NULL, secrecy)?, value.clone());
                let mark = self.subject.rules.key(&String::from_utf16_lossy(name));
                self.hide(&mut value, &self.table.string(), mark);
                let slots = &mut self.state.heap.get_mut(&map.object()?)?.as_mut()?.slots;
                let index = slots.len();
                slots.extend([(Slot::Key(index), key.clone()), (Slot::Value(index), value)]);
                Some(old)
            }
            _ => None,
        }
    }

    /// The latest value under the key, or the other if there is none.
    fn entry(&mut self, map: &Sym, key: &Sym, other: &Sym, secrecy: Secrecy) -> Option<Sym> {
        let (own, wanted) = (self.state.own(map)?.clone(), text_or_null(key)?);
        let (absent, mut text) = (text_or_null(other)?, text_or_null(other)?);
        for (slot, stored) in &own.slots {
            if let Slot::Key(index) = *slot {
                let is_it = apply(Op::Eq, [wanted.clone(), text_or_null(stored)?]);
                let is_it = and(not(key.null.clone()), is_it);
                let value = text_or_null(own.slot(Slot::Value(index))?)?;
                text = self.out.define(choose(&is_it, value, text), Sort::TEXT);
            }
        }
        if other.shape != Shape::Null {
            let is_removed = self.out.input(Sort::BOOL, secrecy.nullness);
            text = self.out.define(choose(&is_removed, absent, text), Sort::TEXT);
        }
        let null = self.out.nullness(secrecy.nullness);
        Some(Sym { null, is_constant: false, ..Sym::of(Shape::Text(text)) })
    }
}
