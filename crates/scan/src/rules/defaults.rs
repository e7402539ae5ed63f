//! The names, keys and annotations that are secret with no policy, as `defaults.toml` lists them.

use std::sync::LazyLock;

use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{Table, Type};
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct Defaults {
    endings: Vec<String>,
    suffixes: Vec<String>,
    exemptions: Vec<String>,
    texts: Vec<String>,
    wrappers: Vec<String>,
    getters: Vec<String>,
    keys: Vec<String>,
    public_keys: Vec<String>,
    pub annotations: Vec<String>,
    pub keyed_annotations: Vec<String>,
    likely: Vec<String>,
}

/// No key is longer, so a longer constant is some other text.
const LONGEST_KEY: usize = 200;

/// The words of a name in any case style, in lower case. Digits part words and are dropped.
fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.chars().collect();
    let mut words = vec![String::new()];
    for (index, &letter) in letters.iter().enumerate() {
        let is_lower = |at: Option<usize>| {
            at.and_then(|at| letters.get(at)).is_some_and(|it| it.is_lowercase())
        };
        let starts =
            letter.is_uppercase() && (is_lower(index.checked_sub(1)) || is_lower(Some(index + 1)));
        if starts || !letter.is_alphabetic() {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| letter.is_alphabetic()) {
            word.extend(letter.to_lowercase());
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

impl Defaults {
    pub fn shipped() -> &'static Result<Defaults, toml::de::Error> {
        static SHIPPED: LazyLock<Result<Defaults, toml::de::Error>> =
            LazyLock::new(|| toml::from_str(include_str!("../../defaults.toml")));
        &SHIPPED
    }

    fn ending<'a>(&self, name: &str, endings: &'a [String]) -> Option<&'a str> {
        let joined: String =
            name.chars().filter(|it| it.is_alphabetic()).flat_map(char::to_lowercase).collect();
        let stem =
            self.suffixes.iter().find_map(|it| joined.strip_suffix(it.as_str())).unwrap_or(&joined);
        let ending = endings.iter().find(|it| stem.ends_with(it.as_str()))?;
        (!words(name).iter().any(|word| self.exemptions.contains(word))).then_some(ending)
    }

    pub fn is_secret_name(&self, name: &str) -> bool {
        self.ending(name, &self.endings).is_some()
    }

    /// The ending by which a name may be that of a secret.
    pub fn likely(&self, name: &str) -> Option<&str> {
        self.ending(name, &self.likely).filter(|_| !self.is_secret_name(name))
    }

    /// A placeholder such as `${db.password}` stands for its key. A format such as `%s.password` counts too.
    pub fn is_secret_key(&self, key: &str) -> bool {
        if key.contains("${") {
            let mut keys = key.split("${").skip(1).filter_map(|it| it.split([':', '}']).next());
            return keys.any(|it| self.is_secret_key(it));
        }
        let is_key = key.len() <= LONGEST_KEY
            && key.ends_with(char::is_alphanumeric)
            && key.chars().all(|it| it.is_alphanumeric() || "._-/:%{}".contains(it));
        is_key
            && !self.public_keys.iter().any(|it| it == key)
            && (self.is_secret_name(key) || self.keys.contains(&words(key).concat()))
    }

    pub fn is_getter(&self, name: &str, arity: usize) -> bool {
        arity == 0 || self.getters.iter().any(|start| name.starts_with(start.as_str()))
    }

    /// Whether a place of the type may hold text or bytes.
    pub fn holds_text(&self, table: &Table, ty: &Type) -> bool {
        let is_among = |all: &[String], class| all.iter().any(|it| it == table.simple_name(class));
        match ty {
            Type::Unknown => true,
            Type::Array(element) => {
                matches!(element.primitive(), Some(Primitive::Byte | Primitive::Char))
            }
            Type::Class(class, arguments) if is_among(&self.wrappers, *class) => {
                arguments.iter().any(|it| self.holds_text(table, it.without_wildcard()))
            }
            Type::Class(class, _) => is_among(&self.texts, *class),
            Type::Void | Type::Null | Type::Primitive(_) => false,
            // A variable may stand for a string, unless a bound rules that out.
            _ => {
                let bounds = table.upper_bounds(ty);
                bounds.iter().any(|it| it.class_id().is_some_and(|it| is_among(&self.texts, it)))
                    || bounds.iter().all(|it| table.is_subtype(&table.string(), it))
            }
        }
    }
}
