//! Reads `libraries.toml`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex_lite::Regex;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct Knowledge {
    pub scripted: Pattern,
    pub quiet: Pattern,
    pub agreeing: Pattern,
    pub advancing: Pattern,
    pub altering: Pattern,
    pub computing: Pattern,
    pub asking: Pattern,
    pub looking_up: Pattern,
    pub loading: Pattern,
    pub responses: Pattern,
    pub fluent: Pattern,
    pub supplied: Pattern,
    formats: Vec<(Format, Pattern)>,
    stand_ins: BTreeMap<String, Vec<String>>,
}

#[derive(Deserialize)]
#[serde(try_from = "String")]
pub struct Pattern(Regex);

#[derive(Clone, Copy, Deserialize, PartialEq, Eq)]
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
        Regex::new(&format!("^(?:{text})")).map(Pattern)
    }
}

impl Pattern {
    pub fn covers(&self, name: &str) -> bool {
        self.0.is_match(name)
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
    "Joining" "Promise" "Reply" "Sequential" "Signing" "Tasks" "Texts"
);

#[test]
fn each_stand_in_has_its_model() {
    for name in Knowledge::shipped().as_ref().unwrap().stand_ins.keys() {
        assert!(MODELS.iter().any(|it| it.0 == format!("{STAND_INS}{name}")), "{name}");
    }
}
