//! Internal to Hushflow, with no stable interface.
//!
//! The Java library as Hushflow knows it: models written in Java, and the primitives under them.
//!
//! All of this is trusted. A model must hide no flow of the real class, and allow no witness that a
//! JVM could not make.

mod limits;
mod natives;
mod primitives;

use hushflow_ir::Notation;

pub use limits::{
    is_doubtful_supertype, is_of_any_vendor, is_setting, may_differ_on, may_override,
};
pub use natives::native;
pub use primitives::{Host, is_primitive, lower_primitive};

/// The qualified name, path and text of each shipped class, sorted by name.
pub static FILES: &[(&str, &str, &str)] = include!(concat!(env!("OUT_DIR"), "/models.rs"));

/// Those of Spring, Jackson and Gson. A scan knows these classes by their summaries instead.
static SERVICES: &[(&str, &str, &str)] = include!(concat!(env!("OUT_DIR"), "/services.rs"));

/// All the models that `check` uses, sorted by name.
pub fn files_of_check() -> Vec<(&'static str, &'static str, &'static str)> {
    let mut files = [FILES, SERVICES].concat();
    files.sort_by_key(|file| file.0);
    files
}

/// The larger of the models that printing, joining strings and throwing rest on.
pub const COMMON: [&str; 16] = [
    "java.lang.String",
    "java.lang.Throwable",
    "java.lang.Integer",
    "hushflow.Support",
    "java.io.PrintStream",
    "java.lang.Class",
    "hushflow.Text",
    "java.lang.Long",
    "hushflow.Members",
    "hushflow.Numbers",
    "hushflow.Cells",
    "hushflow.Identity",
    "hushflow.Outside",
    "hushflow.Run",
    "hushflow.Values",
    "java.io.InputStream",
];

/// Whether a class's objects use their `text`, and how they use their `bits`.
pub fn class_shape(class: &str) -> (bool, Option<(u8, Notation)>) {
    let boxed = match class {
        "java.lang.String" => return (true, None),
        "java.math.BigInteger" => return (true, Some((64, Notation::Signed))),
        "java.lang.Boolean" => (1, Notation::Truth),
        "java.lang.Byte" => (8, Notation::Signed),
        "java.lang.Short" => (16, Notation::Signed),
        "java.lang.Character" => (16, Notation::Character),
        "java.lang.Integer" => (32, Notation::Signed),
        "java.lang.Long" => (64, Notation::Signed),
        "java.lang.Float" => (32, Notation::Float),
        "java.lang.Double" => (64, Notation::Double),
        _ => return (false, None),
    };
    (false, Some(boxed))
}

/// A modelled class that an input of this abstract type may have, so that a witness can use one.
pub fn usual_class(class: &str) -> Option<&'static str> {
    match class {
        "java.util.Collection" | "java.util.List" => Some("java.util.ArrayList"),
        "java.util.Set" => Some("java.util.HashSet"),
        "java.util.Map" | "hushflow.Keyed" => Some("java.util.HashMap"),
        "java.lang.CharSequence" => Some("java.lang.String"),
        _ => None,
    }
}
