//! Internal to Hushflow, with no stable interface: the Java files of one command, with their JML
//! contracts and RIFL policy.

mod obligations;
mod project;

pub use hushflow_java_replay::Replay;
pub use hushflow_java_syntax::is_last_config;
pub use hushflow_java_types::resolve::Models;
pub use project::{Options, Project};

/// Registers the texts of the shipped models.
pub fn add_models(sources: &mut hushflow_ir::Sources) -> Models {
    Models::add(sources, &hushflow_java_library::files_of_check())
}
