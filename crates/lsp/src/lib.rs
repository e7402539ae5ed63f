//! Internal to Hushflow, with no stable interface: a scan's verdicts in an editor.
//!
//! This crate speaks the Language Server Protocol, and knows of the scanner only [`Scanner`]. After
//! a save it hears first of the sinks of the open files, and then of all.

mod drift;
mod place;
mod progress;
mod server;
mod view;
mod worker;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use hushflow_ir::{Diagnostic, FlowStep, Sources, Span, Verdict};

pub use server::serve;

/// It may be called from two threads at a time.
pub type Scanner = dyn Fn(&Question, &Preview) -> Answer + Send + Sync;

/// Takes the verdicts of the open files, ahead of the others.
pub type Preview<'a> = dyn Fn(Answer) + Sync + 'a;

#[derive(Clone)]
pub struct Question {
    /// The folders that the editor has open.
    pub folders: Vec<PathBuf>,
    /// The editor's text of each open file, by its real path.
    pub open: BTreeMap<PathBuf, String>,
    /// Once this is true the answer will be dropped, so it may lack sinks.
    pub is_abandoned: Arc<dyn Fn() -> bool + Send + Sync>,
}

#[derive(Default)]
pub struct Answer {
    pub sources: Arc<Sources>,
    pub sinks: Vec<Sink>,
    /// Why there are no verdicts.
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

pub struct Sink {
    /// What to underline.
    pub span: Span,
    /// The whole call or declaration, above which an `allow` would go. An unread file has none.
    pub extent: Option<Span>,
    pub verdict: Verdict,
    /// Whether it is `unknown` only until a proof arrives.
    pub is_pending: bool,
    /// The verdict in a few sentences.
    pub account: String,
    /// Why it is no problem, whatever its verdict.
    pub excuse: Option<String>,
    /// From the secret to the sink.
    pub route: Vec<FlowStep>,
}

impl Sink {
    fn is_problem(&self) -> bool {
        self.verdict != Verdict::Secure && !self.is_pending && self.excuse.is_none()
    }
}
