//! Proves that a program keeps its secrets, or shows two runs that give one away.
//!
//! Name the sources and the policy with an [`Input`], and have a [`Checker`] make a [`Report`].
//!
//! ```
//! use hushflow::{Checker, Input, Verdict};
//!
//! let program = "high int pin; low int guess; low bool granted; granted = guess == pin;";
//! let report = Checker::new().check(&Input::new().source("door.hf", program))?;
//!
//! let leak = report.obligations().find(|each| each.verdict() == Verdict::Leak).unwrap();
//! assert_eq!(leak.name(), "granted");
//! let runs: Vec<_> = leak.witness().unwrap().runs().collect();
//! assert_ne!(runs[0].observed(), runs[1].observed());
//!
//! // A door must say whether it opens. With that much released, the program is proved secure.
//! let released = format!("{program} declassify guess == pin to low;");
//! let report = Checker::new().check(&Input::new().source("door.hf", released))?;
//! assert!(report.obligations().all(|each| each.verdict() == Verdict::Secure));
//! # Ok::<(), hushflow::Error>(())
//! ```
//!
//! [`Verdict::Secure`] needs a proof that the kernel has checked, and [`Verdict::Leak`] two runs
//! that the interpreter has replayed. All else is [`Verdict::Unknown`], with a reason.
//!
//! | To | Use |
//! | --- | --- |
//! | Scan a Java project's logs, exceptions and responses | [`Checker::scan`], [`Baseline`] |
//! | Decide a policy | [`Checker::check`] |
//! | Save proofs, and replay them | [`Report::certificate`], [`Checker::recheck`] |
//! | Replay a Java leak on a JVM | [`Checker::replays`], [`Replay`] |
//! | See what each output depends on | [`Checker::dependencies`] |
//! | Run a `.hf` program | [`run()`] |
//!
//! This crate is the only one with a stable interface; those named `hushflow-…` are its insides.
#![warn(missing_docs)]

mod certificate;
mod checker;
mod dependencies;
mod draft;
mod flows;
mod input;
mod message;
mod obligation;
mod recheck;
mod replay;
mod report;
mod run;
mod scan;
mod shard;
mod workload;

pub use certificate::Certificate;
pub use checker::{Checker, Progress};
pub use dependencies::{Dependencies, Output};
pub use input::Input;
pub use message::{Error, Message};
pub use obligation::{Obligation, Run, Verdict, Witness};
pub use replay::Replay;
pub use report::{Format, Report, Status};
pub use run::{Execution, run};
pub use scan::Baseline;
pub use shard::Shard;
