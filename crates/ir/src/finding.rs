//! What became of an obligation. Search fills these in, and reports only render them.

use hushflow_logic::Object;

use crate::{Diagnostic, Inputs, Span};

#[derive(Clone, Debug)]
pub struct Finding {
    pub name: String,
    pub span: Span,
    pub verdict: Verdict,
    /// The library models, defaults and bodiless contracts that the verdict rests on.
    pub assumptions: Vec<String>,
    /// Limits of a `secure` verdict, such as an exception that a secret may let escape.
    pub notes: Vec<Diagnostic>,
    /// Why the verdict is `unknown`, and what would help.
    pub reason: Option<Diagnostic>,
    /// For `leak` and `invalid`.
    pub witness: Option<Witness>,
    /// From the secret to the output: the way of a leak, or the suspected way of an `unknown`.
    pub path: Vec<FlowStep>,
    pub suggestion: Option<Suggestion>,
    /// The sequent tree in preorder, if it was asked for.
    pub proof: Vec<ProofLine>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    Secure,
    Leak,
    Valid,
    Invalid,
    Unknown,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Secure => "secure",
            Verdict::Leak => "leak",
            Verdict::Valid => "valid",
            Verdict::Invalid => "invalid",
            Verdict::Unknown => "unknown",
        }
    }
}

/// Replayed runs: two that an observer tells apart, or one that breaks a claim.
#[derive(Clone, Debug, Default)]
pub struct Witness {
    /// The index of the obligation's goal that fails.
    pub goal: usize,
    /// The observer's level; none for a claim about one run.
    pub level: Option<String>,
    /// The names of the inputs in which the runs differ.
    pub secrets: Vec<String>,
    /// What shows the difference: an output, a field or a sink.
    pub output: String,
    /// Such as `("hash(3)", "7")`.
    pub functions: Vec<(String, String)>,
    pub runs: Vec<Run>,
    /// The objects that are called `#1`, `#2`, ….
    pub objects: Vec<Object>,
}

#[derive(Clone, Debug, Default)]
pub struct Run {
    /// Such as `("#1.f", "4")`.
    pub initial: Vec<(String, String)>,
    pub observed: String,
    /// The same initial state, as the interpreter took it.
    pub inputs: Inputs,
    /// How long the interpreter let it run.
    pub steps: u64,
}

/// A place on the way from a secret to an output.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FlowStep {
    pub span: Span,
    /// Such as "the guard depends on `h`".
    pub message: String,
}

/// A release under which the kernel proved the obligation.
#[derive(Clone, Debug)]
pub struct Suggestion {
    /// The released terms, in the syntax that `.hf` and Java share.
    pub terms: Vec<String>,
    pub level: String,
    /// Whether they give a secret away whole.
    pub whole_secret: bool,
}

/// A node of a sequent tree. The lines after it that are one level deeper are its premises.
#[derive(Clone, Debug)]
pub struct ProofLine {
    pub depth: usize,
    pub rule: String,
    pub sequent: String,
    pub span: Option<Span>,
}
