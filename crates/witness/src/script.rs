//! All that a run takes from outside. One script always gives the same run.

use std::collections::BTreeMap;
use std::rc::Rc;

/// By the input's name, such as `login.user` or `rows.next()`. One that is left out has its default.
pub type Script = BTreeMap<Rc<str>, Choice>;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Choice {
    Null,
    Truth(bool),
    Number(i64),
    Text(String),
    /// One of several classes, constructors, sizes or constants.
    Pick(usize),
}

/// An input that a run has read.
#[derive(Clone, Debug)]
pub struct Input {
    pub name: Rc<str>,
    pub default: Choice,
    pub chosen: Choice,
    /// How many picks there are.
    pub picks: usize,
    pub may_be_null: bool,
    /// As the report shows it. Empty if it says nothing to a reader.
    pub shown: String,
    /// Whether a library gave it.
    pub is_answer: bool,
}

impl Input {
    /// Whether a script may give it this choice.
    pub fn admits(&self, choice: &Choice) -> bool {
        match (choice, &self.default) {
            (Choice::Null, _) => self.may_be_null,
            (Choice::Pick(index), Choice::Pick(_)) => *index < self.picks,
            _ => std::mem::discriminant(choice) == std::mem::discriminant(&self.default),
        }
    }
}

/// The last word of a name, which makes a text that reads like one.
pub fn sample(name: &str) -> String {
    let quoted = name.strip_suffix("\")").and_then(|it| it.rsplit('"').next());
    let word = quoted.or_else(|| {
        let plain = name.trim_end_matches(|c: char| !c.is_alphabetic());
        let is_call = name.ends_with(')') && !name.ends_with("()");
        let plain = name.rsplit_once('(').filter(|_| is_call).map_or(plain, |it| it.0);
        plain.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next()
    });
    let word = word.unwrap_or_default();
    match word.strip_prefix("get").filter(|it| it.starts_with(char::is_uppercase)) {
        Some(rest) => rest.to_lowercase(),
        None if word.is_empty() => "text".to_owned(),
        None => word.to_owned(),
    }
}
