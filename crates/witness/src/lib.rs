//! Internal to Hushflow, with no stable interface: two runs of a project that one sink tells apart.
//!
//! The `machine` runs lowered methods as they are, so a run costs only the code that it passes. All
//! that comes from outside (arguments, objects, the answers of libraries) it takes from a `script`.
//! `steer` changes the script until a secret gets to the sink, `vary` then changes that secret
//! alone, and [`Divergence`] judges the two runs.
//!
//! A leak rests on the machine and on that judge. The rest only proposes scripts.

pub mod deeds;
mod knowledge;
mod machine;
mod origin;
mod script;
mod steer;
mod value;
mod vary;

use hushflow_ir::{Diagnostic, Span};
use hushflow_java_flow::{Library, Mark, Release, Rules, SecretPlace, Sink};
use hushflow_java_lower::Codes;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId};
use hushflow_kernel::Divergence;
use rustc_hash::FxHashSet;

pub use knowledge::{Format, MODELS, has_plain_mappers};
pub use steer::find;

/// One sink, with what is known of the way to it.
pub struct Quest<'a> {
    pub codes: &'a Codes<'a>,
    pub rules: &'a dyn Rules,
    pub library: &'a Library,
    pub sink: &'a Sink,
    /// Whether the sink may not see a secret with this mark.
    pub is_forbidden: &'a dyn Fn(Mark) -> bool,
    pub releases: &'a dyn Fn(&SecretPlace) -> Vec<Release>,
    /// What outside code might call, one after the other. The likeliest comes first.
    pub plans: Vec<Vec<Entry>>,
    /// The statements that a run should pass.
    pub waypoints: FxHashSet<Span>,
    /// The classes on the way, from the secret on.
    pub classes: Vec<ClassId>,
    /// Those of them whose objects the project may hand to the sink's class.
    pub handed: Vec<ClassId>,
    /// What [`has_plain_mappers`] says of the project.
    pub has_plain_mappers: bool,
    /// Scales the steps that the search may take.
    pub effort: f64,
    /// The part of those that it may take before a secret has got to the sink.
    pub share: f64,
    /// Whether a leak is to have its [`Leak::takes`].
    pub is_replayed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Entry {
    Method(MethodId),
    /// The first use of a class.
    Class(ClassId),
}

pub struct Leak {
    pub divergence: Divergence,
    pub plan: Vec<Entry>,
    /// The place that made the input secret in which the runs differ.
    pub secret: SecretPlace,
    /// What the secret went through from there on.
    pub steps: Vec<(Span, Step)>,
    /// For each run, the arguments and the state that it took from outside.
    pub inputs: [Vec<(String, String)>; 2],
    /// The scripted answers, which are the same in both.
    pub answers: Vec<(String, String)>,
    pub extent: Extent,
    /// One for each run, if the quest asks for them.
    pub takes: Vec<deeds::Take>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Stored(FieldId),
    Passed(MethodId),
    Returned(MethodId),
    /// A method of a library.
    Through(MethodId),
    Guard,
}

/// How much of the secret shows, in the runs that were tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Content,
    Length,
    Digest,
}

/// How near the search came.
#[derive(Clone, Debug)]
pub enum Miss {
    /// The sink got no steps.
    NotTried,
    /// No method that outside code can call leads to the sink.
    NoEntry,
    /// The run that came nearest could not go on.
    Stuck(Diagnostic),
    /// With the exception that ended that run.
    NotReached(Option<Diagnostic>),
    /// Runs got to the sink, but brought no secret.
    NoSecret,
    /// The sink wrote the same for each secret that was tried.
    NoDifference,
}
