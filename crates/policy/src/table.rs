//! TOML's values, read with their places.

use std::ops::Range;

use hushflow_ir::{Diagnostic, FileId, Sources, Span};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::names::Text;

#[derive(Clone, Copy)]
pub struct File<'a> {
    pub sources: &'a Sources,
    pub id: FileId,
}

impl File<'_> {
    pub fn span(self, range: Range<usize>) -> Span {
        Span::new(self.id, range.start, range.end)
    }
}

#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub file: File<'a>,
    pub entries: &'a DeTable<'a>,
    /// Such as "`[[secret]]`".
    pub name: &'a str,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Value<'a> {
    file: File<'a>,
    pub key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Table<'a> {
    pub fn get(self, key: &'a str) -> Option<Value<'a>> {
        self.entries.get(key).map(|value| Value { file: self.file, key, value })
    }

    pub fn require(self, key: &'a str) -> Result<Value<'a>, Diagnostic> {
        let missing = || Diagnostic::at(self.span, format!("this {} needs `{key}`", self.name));
        self.get(key).ok_or_else(missing)
    }

    /// The keys that are not among `known`, with their places.
    pub fn others(self, known: &[&str]) -> impl Iterator<Item = Text<'a>> {
        let keys =
            self.entries.keys().map(move |key| (&**key.get_ref(), self.file.span(key.span())));
        keys.filter(|(key, _)| !known.contains(key))
    }

    pub fn unknown_key(self, (key, span): Text, known: &[&str]) -> Diagnostic {
        Diagnostic::at(span, format!("{} has no key `{key}`", self.name))
            .with_help(format!("its keys are {}", listed(known, "and")))
            .suggesting(key, known.iter().copied())
    }

    /// The value of the only one of `keys` that is there.
    pub fn one_of(self, keys: &[&'a str]) -> Result<Value<'a>, Diagnostic> {
        let mut present: Vec<_> = keys.iter().filter_map(|key| self.get(key)).collect();
        present.sort_by_key(|value| value.span());
        match present[..] {
            [only] => Ok(only),
            [] => {
                let message = format!("this {} needs {}", self.name, listed(keys, "or"));
                Err(Diagnostic::at(self.span, message))
            }
            [first, second, ..] => {
                let message = format!("this rule has both `{}` and `{}`", first.key, second.key);
                let help = format!("give each a {} of its own", self.name);
                Err(Diagnostic::at(second.span(), message).with_help(help))
            }
        }
    }

    /// Fails if `key` is there, as it belongs only with `partner`.
    pub fn forbid(self, key: &'a str, partner: &str) -> Result<(), Diagnostic> {
        let message = format!("`{key}` goes only with `{partner}`");
        self.get(key).map_or(Ok(()), |value| Err(Diagnostic::at(value.span(), message)))
    }
}

impl<'a> Value<'a> {
    pub fn span(self) -> Span {
        self.file.span(self.value.span())
    }

    fn expected(self, what: &str) -> Diagnostic {
        let found = match self.value.get_ref() {
            DeValue::String(_) => "a string",
            DeValue::Integer(_) | DeValue::Float(_) => "a number",
            DeValue::Boolean(_) => "a boolean",
            DeValue::Datetime(_) => "a date",
            DeValue::Array(_) => "a list",
            DeValue::Table(_) => "a table",
        };
        Diagnostic::at(self.span(), format!("`{}` takes {what}, not {found}", self.key))
    }

    pub fn text(self) -> Result<Text<'a>, Diagnostic> {
        let text = self.value.get_ref().as_str().ok_or_else(|| self.expected("a string"))?;
        let span = self.span();
        let written = self.file.sources.text(span);
        let is_long = written.starts_with("'''") || written.starts_with("\"\"\"");
        let quotes = if is_long { 3 } else { 1 };
        // TOML drops a line break just after the opening quotes.
        let skipped = u32::from(is_long && written[3..].starts_with('\n'));
        Ok((text, Span { start: span.start + quotes + skipped, end: span.end - quotes, ..span }))
    }

    pub fn boolean(self) -> Result<bool, Diagnostic> {
        self.value.get_ref().as_bool().ok_or_else(|| self.expected("`true` or `false`"))
    }

    pub fn positive(self) -> Result<usize, Diagnostic> {
        let integer = self.value.get_ref().as_integer();
        let number = integer.and_then(|n| usize::from_str_radix(n.as_str(), n.radix()).ok());
        let message = || format!("`{}` takes whole numbers from 1", self.key);
        number.filter(|&number| number > 0).ok_or_else(|| Diagnostic::at(self.span(), message()))
    }

    pub fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Result<T, Diagnostic> {
        let (text, span) = self.text()?;
        let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
        let wrong = || {
            let message = format!("`{}` takes {}, not `{text}`", self.key, listed(&names, "or"));
            Diagnostic::at(span, message).suggesting(text, names.iter().copied())
        };
        choices.iter().find(|(name, _)| *name == text).map(|(_, choice)| *choice).ok_or_else(wrong)
    }

    pub fn list<T>(
        self,
        read: impl Fn(Value<'a>) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        let items = self.value.get_ref().as_array();
        let items = items.ok_or_else(|| self.expected("a list in `[` and `]`"))?;
        items.iter().map(|value| read(Value { value, ..self })).collect()
    }

    pub fn tables(self, name: &'a str) -> Result<Vec<Table<'a>>, Diagnostic> {
        let table = |item: Value<'a>| {
            let entries = item.value.get_ref().as_table().ok_or_else(|| item.expected("rules"))?;
            Ok(Table { file: self.file, entries, name, span: item.span() })
        };
        self.list(table).map_err(|_| {
            Diagnostic::at(self.span(), format!("`{}` takes a list of rules", self.key))
                .with_help(format!("start each rule with {name}, in double brackets"))
        })
    }
}

fn listed(names: &[&str], last_word: &str) -> String {
    let quoted: Vec<_> = names.iter().map(|name| format!("`{name}`")).collect();
    match quoted.split_last() {
        Some((last, others)) if !others.is_empty() => {
            format!("{} {last_word} {last}", others.join(", "))
        }
        _ => quoted.concat(),
    }
}
