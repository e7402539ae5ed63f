//! Reads `libraries.toml`.

use std::collections::BTreeMap;
use std::sync::{LazyLock, RwLock};

use hushflow_java_flow::Invoked;
use hushflow_java_types::resolve::Table;
use regex_lite::Regex;
use rustc_hash::FxHashMap;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct Knowledge {
    pub scripted: Pattern,
    pub quiet: Pattern,
    pub agreeing: Pattern,
    pub present: Pattern,
    pub picking: Pattern,
    pub advancing: Pattern,
    pub altering: Pattern,
    pub computing: Pattern,
    pub asking: Pattern,
    pub looking_up: Pattern,
    pub reflecting: Pattern,
    pub serialising: Pattern,
    pub reconfiguring: Vec<String>,
    pub showing: Pattern,
    pub loading: Pattern,
    pub responses: Pattern,
    pub fluent: Pattern,
    pub supplied: Pattern,
    formats: Vec<(Format, Pattern)>,
    stand_ins: BTreeMap<String, Vec<String>>,
}

#[derive(Deserialize)]
#[serde(try_from = "String")]
pub struct Pattern {
    regex: Regex,
    /// The searches of all sinks ask for the same few names.
    answers: RwLock<FxHashMap<Box<str>, bool>>,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum Format {
    Plain,
    /// `{}` stands for the next argument.
    Braces,
    /// `{0}` stands for the first.
    Numbered,
    Printf,
}

impl TryFrom<String> for Pattern {
    type Error = regex_lite::Error;

    fn try_from(text: String) -> Result<Pattern, regex_lite::Error> {
        Ok(Pattern { regex: Regex::new(&format!("^(?:{text})"))?, answers: RwLock::default() })
    }
}

impl Pattern {
    pub fn covers(&self, name: &str) -> bool {
        if let Some(known) = self.answers.read().ok().and_then(|it| it.get(name).copied()) {
            return known;
        }
        let covers = self.regex.is_match(name);
        if let Ok(mut answers) = self.answers.write() {
            answers.insert(name.into(), covers);
        }
        covers
    }
}

impl Knowledge {
    pub fn shipped() -> &'static Result<Knowledge, String> {
        static SHIPPED: LazyLock<Result<Knowledge, String>> = LazyLock::new(|| {
            toml::from_str(include_str!("../libraries.toml")).map_err(|it| it.to_string())
        });
        &SHIPPED
    }

    pub fn format(&self, name: &str) -> Format {
        self.formats.iter().find(|it| it.1.covers(name)).map_or(Format::Plain, |it| it.0)
    }

    /// The binary name of the model that stands in for a class.
    pub fn stand_in(&self, class: &str) -> Option<String> {
        let found = self.stand_ins.iter().find(|it| it.1.iter().any(|name| name == class));
        found.map(|it| format!("{STAND_INS}{}", it.0))
    }
}

/// Whether the sources have no word by which a JSON mapper may hide more than annotations say.
pub fn has_plain_mappers(table: &Table) -> bool {
    let outermost =
        table.source_classes().iter().map(|&it| table.class(it)).filter(|it| it.outer.is_none());
    let mut texts = outermost.map(|it| table.sources.text(it.decl.extent));
    Knowledge::shipped().as_ref().is_ok_and(|knowledge| {
        !texts.any(|text| knowledge.reconfiguring.iter().any(|word| text.contains(word)))
    })
}

/// The name that the patterns are held against.
pub fn library_name(table: &Table, Invoked { class, method, .. }: Invoked) -> String {
    format!("{}.{}", table.name(class).replace('$', "."), table.method(method).name)
}

pub const STAND_INS: &str = "hushflow.standins.";

macro_rules! stand_ins {
    ($($name:literal)*) => {[$((
        concat!("hushflow.standins.", $name),
        concat!("<library>/hushflow/standins/", $name, ".java"),
        include_str!(concat!("../standins/", $name, ".java")),
    )),*]};
}

/// The qualified name, path and text of each class that stands in for a library's in a witness.
pub const MODELS: &[(&str, &str, &str)] = &stand_ins!(
    "Checks" "Containers" "Couple" "Describing" "Digests" "Emptiness" "Escaping" "FixedLists" "FixedMaps"
    "Joining" "Promise" "Reply" "Sequential" "Signing" "Tasks" "Texts" "Waiting"
);

#[test]
fn each_stand_in_has_its_model() {
    for name in Knowledge::shipped().as_ref().unwrap().stand_ins.keys() {
        assert!(MODELS.iter().any(|it| it.0 == format!("{STAND_INS}{name}")), "{name}");
    }
}
