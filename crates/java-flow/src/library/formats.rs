//! The conversions of a format that show more than the text of a value.

use hushflow_java_types::resolve::{Table, Type};

use super::evaluate::Application;
use super::syntax::{Function, Source};
use super::{Argument, Library};
use crate::Invoked;
use crate::builder::Value;
use crate::symbols::{Part, Query};
use crate::types::Shape;

/// Whether the text has a specifier such as `%-4c`, with this letter in either case.
pub fn has_conversion(text: &str, letter: char) -> bool {
    let is_flag = |it: char| it.is_ascii_digit() || "$-#+,(<.".contains(it);
    let mut letters = text.split('%').skip(1).filter_map(|it| it.chars().find(|&it| !is_flag(it)));
    letters.any(|it| it.eq_ignore_ascii_case(&letter))
}

impl Library {
    /// Whether the shipped summary of a call takes a format, in which a `%h` may stand.
    pub fn takes_format(&self, table: &Table, invoked: Invoked, arity: usize) -> bool {
        let profile = self.profile(table, invoked.class, &table.class(invoked.from).unit);
        let flows = self.find(&profile, &table.method(invoked.method).name, arity, |_, _| None);
        flows.is_none_or(|all| {
            all.iter().any(|it| matches!(it.source, Source::Function(Function::Hashes, _)))
        })
    }
}

impl Application<'_, '_> {
    /// The format is the first text among the operands. `None` if it is no constant.
    fn format_has(&self, operands: &[&Argument], letter: char) -> Option<bool> {
        let is_text =
            |it: &&&Argument| it.ty == Type::Unknown || self.b.table.is(&it.ty, "java.lang.String");
        match operands.iter().find(is_text) {
            Some(format) => format.text.as_deref().map(|it| has_conversion(it, letter)),
            None => Some(false),
        }
    }

    /// A value of the wrong class is an error, and that for a `%c` that is no character quotes the number.
    pub(super) fn characters(&mut self, operands: &[&Argument]) -> Value {
        let items = operands.last()?.value;
        if self.b.world.counts_guards
            && "acdefgotx".chars().any(|it| self.format_has(operands, it) != Some(false))
        {
            let values = self.b.load(items, Part::Item);
            self.b.may_throw([values]);
        }
        let is_other = |ty: &Type| {
            self.b.table.is(ty, "java.lang.String") || matches!(self.b.shape(ty), Shape::Project(_))
        };
        let types = items.and_then(|it| self.b.packed.get(&it));
        if self.format_has(operands, 'c') == Some(false)
            || types.is_some_and(|it| it.iter().all(is_other))
        {
            return None;
        }
        let numbers = self.b.part(items, Part::Item);
        let numbers = self.b.settled(numbers);
        self.b.computed([numbers])
    }

    /// A `%h` prints `hashCode()`. A format that is no constant has one only if the sources do.
    pub(super) fn hashes(&mut self, operands: &[&Argument]) -> Value {
        let world = self.b.world;
        let in_sources = || world.texts().any(|it| has_conversion(it, 'h'));
        let has_one = self.format_has(operands, 'h');
        has_one.unwrap_or_else(|| *world.prints_hashes.get_or_init(in_sources)).then_some(())?;
        let values = self.b.join(operands.iter().map(|it| it.value));
        self.b.observe(Query::Equality, values)
    }
}
