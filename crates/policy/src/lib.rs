//! Internal to Hushflow, with no stable interface: the policy file `hushflow.toml`.
//!
//! This crate reads the rules and checks their form. It knows no Java: whether a rule matches
//! anything is for the scanner to say, at the rule's `span`, which is that of the name in it.

mod names;
mod read;
mod table;

use std::fmt;

use globset::GlobSet;
use hushflow_ir::Span;
use hushflow_ir::scan::{Flows, SinkKind};
pub use regex_lite::Regex;

/// The name under which a project keeps its policy.
pub const FILE_NAME: &str = "hushflow.toml";

#[derive(Clone, Debug)]
pub struct Policy {
    pub flows: Flows,
    /// The built-in kinds to check. Those of `sink_rules` are checked whatever this holds.
    pub sinks: Vec<SinkKind>,
    pub default_secrets: bool,
    /// Whether the exceptions of an unknown library may hold what it was given.
    pub library_exceptions_quote: bool,
    /// Files and folders that are not read, by their paths from the policy's folder.
    pub exclude: GlobSet,
    pub secrets: Vec<SecretRule>,
    pub publics: Vec<PublicRule>,
    pub sink_rules: Vec<SinkRule>,
    pub releases: Vec<Release>,
    pub libraries: Vec<LibraryRule>,
}

impl Default for Policy {
    fn default() -> Policy {
        Policy {
            flows: Flows::Data,
            sinks: vec![SinkKind::Logs, SinkKind::Exceptions, SinkKind::ToString],
            default_secrets: true,
            library_exceptions_quote: true,
            exclude: GlobSet::empty(),
            secrets: Vec::new(),
            publics: Vec::new(),
            sink_rules: Vec::new(),
            releases: Vec::new(),
            libraries: Vec::new(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct SecretRule {
    pub place: Place,
    /// The kinds of sink that may see it.
    pub allow: Vec<SinkKind>,
    pub span: Span,
}

/// Takes back a default secret.
#[derive(Clone, Debug)]
pub struct PublicRule {
    pub place: Place,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum SinkRule {
    /// `arguments` count from 1. Without them, the sink sees all.
    Call {
        method: MethodName,
        arguments: Option<Vec<usize>>,
        span: Span,
    },
    Result {
        method: MethodName,
        span: Span,
    },
}

/// The span of a text is that of its content, without the quotes.
#[derive(Clone, Debug)]
pub enum Release {
    /// What the method returns is public.
    Trusted { method: MethodName, span: Span },
    /// `of` is a `Parameter` if it has a `#`, and else a `Field`.
    Proved { of: Place, expression: (String, Span), when: Option<(String, Span)>, span: Span },
}

/// What a method with no source does.
#[derive(Clone, Debug)]
pub struct LibraryRule {
    pub method: MethodName,
    /// Such as `1 -> result`.
    pub flows: Vec<(String, Span)>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Place {
    /// Such as `shop.Customer.iban`. It has at least one dot.
    Field(String),
    Parameter(MethodName, Parameter),
    Result(MethodName),
    /// Whatever is declared with a name in which this finds a match.
    Name(Regex),
    /// What a library gives for a constant key in which this finds a match.
    Key(Regex),
    /// Simple or qualified, without the `@`.
    Annotation(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Parameter {
    Name(String),
    /// Counted from 1.
    Number(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MethodName {
    /// Such as `shop.Outer.Inner`.
    pub class: String,
    /// For a constructor, the class's simple name.
    pub name: String,
    /// The types as they were written, without spaces or type arguments, and with `[]` for `...`.
    /// Without them, the name covers all overloads.
    pub parameters: Option<Vec<String>>,
}

impl fmt::Display for MethodName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}.{}", self.class, self.name)?;
        self.parameters.iter().try_for_each(|types| write!(formatter, "({})", types.join(", ")))
    }
}

impl fmt::Display for Parameter {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Parameter::Name(name) => name.fmt(formatter),
            Parameter::Number(number) => number.fmt(formatter),
        }
    }
}

/// As the policy writes it, without the key.
impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Place::Field(name) | Place::Annotation(name) => name.fmt(formatter),
            Place::Parameter(method, parameter) => write!(formatter, "{method}#{parameter}"),
            Place::Result(method) => method.fmt(formatter),
            Place::Name(pattern) | Place::Key(pattern) => pattern.as_str().fmt(formatter),
        }
    }
}
