//! What a scan of a project found. The scanner fills these in, and reports only render them.

use std::sync::Arc;

use crate::{Diagnostic, Finding, Sources, Span};

#[derive(Clone, Debug, Default)]
pub struct Scan {
    pub flows: Flows,
    /// In the order of the files, and of the text.
    pub sinks: Vec<SinkFinding>,
    pub secrets: Vec<Secret>,
    /// What every verdict of the scan rests on.
    pub assumptions: Vec<String>,
    pub warnings: Vec<Diagnostic>,
}

/// What `secure` means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Flows {
    /// Runs that take the same branches write the same values.
    #[default]
    Data,
    /// Branches count too.
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum SinkKind {
    Logs,
    Exceptions,
    ToString,
    Responses,
    /// One that a `[[sink]]` rule names.
    Policy,
    /// Source that could not be read, and so may hold any sink.
    Unread,
}

/// A place whose content is secret.
#[derive(Clone, Debug)]
pub struct Secret {
    /// Such as `shop.Login.password` or `shop.Till.pay#pin`.
    pub name: String,
    pub span: Span,
    /// The rule that makes it one, in words.
    pub rule: String,
    /// The methods to which it can travel, each with the place at which it first arrives.
    pub travels: Vec<(Arc<str>, Span)>,
}

#[derive(Clone, Debug)]
pub struct SinkFinding {
    pub kind: SinkKind,
    /// Its name is like `log.info in shop.Till.pay(int)`, and its span is the sink's own name.
    pub finding: Finding,
    /// The whole call or declaration.
    pub extent: Span,
    /// The indices of the secrets that may reach it.
    pub secrets: Vec<usize>,
    /// If it only passes on a parameter: each method that brings a secret, with its call.
    pub callers: Vec<(String, Span)>,
    /// A sink, such as a `toString()`, whose fix would clear this one too. Another shard may have it.
    pub follows: Option<(String, Span)>,
    /// For `unknown`: findings with equal obstacles are reported together.
    pub obstacle: Option<Obstacle>,
    /// A rule in TOML that would permit the flow, if it is meant.
    pub permit: Option<String>,
    /// For `unknown` in an editor: it seems secure, but the kernel has yet to say so.
    pub is_pending: bool,
}

/// The one step that kept a sink from being decided.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Obstacle {
    /// Such as "`com.acme.Client.login` has no summary".
    pub step: String,
    /// A rule in TOML that would settle it.
    pub rule: Option<String>,
}

impl SinkFinding {
    /// The text of the call or the `new`, unless the sink is a declaration.
    pub fn call<'s>(&self, sources: &'s Sources) -> Option<&'s str> {
        let text = sources.text(self.extent).trim_end_matches(';');
        text.ends_with(')').then_some(text)
    }

    /// Whether it stands for a whole file that could not be read. Its extent is then empty.
    pub fn is_file(&self) -> bool {
        self.kind == SinkKind::Unread && self.extent.start == self.extent.end
    }
}

impl Flows {
    pub fn name(self) -> &'static str {
        match self {
            Flows::Data => "data",
            Flows::All => "all",
        }
    }
}

impl SinkKind {
    pub fn name(self) -> &'static str {
        match self {
            SinkKind::Logs => "logs",
            SinkKind::Exceptions => "exceptions",
            SinkKind::ToString => "tostring",
            SinkKind::Responses => "responses",
            SinkKind::Policy => "policy",
            SinkKind::Unread => "unread",
        }
    }
}
