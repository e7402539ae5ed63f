//! Where a model falls short of its real class, from the lists beside the models.

use std::collections::BTreeMap;
use std::sync::LazyLock;

/// The words after each class's name.
type List = BTreeMap<&'static str, Vec<&'static str>>;

static OVERRIDES: LazyLock<List> = LazyLock::new(|| read(include_str!("../models/overrides.txt")));
static SETTINGS: LazyLock<List> = LazyLock::new(|| read(include_str!("../models/settings.txt")));
static SUPERTYPES: LazyLock<List> =
    LazyLock::new(|| read(include_str!("../models/supertypes.txt")));

fn read(text: &'static str) -> List {
    let mut list = List::new();
    for mut words in text.lines().filter(|it| !it.starts_with('#')).map(str::split_whitespace) {
        if let Some(class) = words.next() {
            list.entry(class).or_default().extend(words);
        }
    }
    list
}

fn words(list: &'static List, class: &str) -> &'static [&'static str] {
    list.get(&*class.replace("jakarta.servlet", "javax.servlet")).map_or(&[], Vec::as_slice)
}

/// Whether the model of a class calls an override of this method as the real class does.
pub fn may_override(class: &str, method: &str) -> bool {
    let words = words(&OVERRIDES, class);
    let is_excepted = words.iter().any(|word| word.strip_prefix('-') == Some(method));
    words.contains(&method) || words.contains(&"*") && !is_excepted
}

/// Whether a method sets the library up in a way that the models would not heed.
pub fn is_setting(class: &str, method: &str) -> bool {
    words(&SETTINGS, class).contains(&method)
}

/// Whether a model's class and the real one may differ on having this supertype.
pub fn may_differ_on(class: &str, supertype: &str) -> bool {
    words(&SUPERTYPES, class).contains(&supertype)
}

/// Whether that holds of any class.
pub fn is_doubtful_supertype(supertype: &str) -> bool {
    SUPERTYPES.values().any(|words| words.contains(&supertype))
}

/// Whether the real class is that of a container, a driver or a logger, which nobody here knows.
pub fn is_of_any_vendor(class: &str) -> bool {
    may_differ_on(class, "*")
}
