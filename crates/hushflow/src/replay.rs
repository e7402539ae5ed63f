//! Java programs that make the two runs of a leak on a JVM.

use std::collections::BTreeSet;
use std::path::Path;

use hushflow_ir::{Diagnostic, Finding, Span};
use hushflow_java::Project;

use crate::Error;
use crate::input::cause;

/// Keeps a file's name within what every file system allows.
const LONGEST_NAME: usize = 100;

/// A self-contained Java program for one leak. With the checked classes on its class path it makes
/// both runs, and exits with 1 if they look different.
#[derive(Clone, Debug)]
pub struct Replay {
    obligation: String,
    class: String,
    source: String,
    obstacle: Option<String>,
}

impl Replay {
    /// The replay of the obligation at `index`, if that leaks, and a warning if it has an obstacle.
    pub(crate) fn of(
        project: &Project,
        index: usize,
        class: &str,
        finding: &Finding,
    ) -> Option<(Replay, Option<Diagnostic>)> {
        let written = project.replay(index, finding.witness.as_ref()?, &finding.name, class);
        Some(Replay::new(&finding.name, finding.span, class, written))
    }

    pub(crate) fn new(
        obligation: &str,
        span: Span,
        class: &str,
        hushflow_java::Replay { source, obstacle }: hushflow_java::Replay,
    ) -> (Replay, Option<Diagnostic>) {
        let warning = obstacle.as_ref().map(|obstacle| {
            Diagnostic::at(span, format!("this leak cannot be replayed on a JVM: {obstacle}"))
        });
        let (obligation, class) = (obligation.to_owned(), class.to_owned());
        (Replay { obligation, class, source, obstacle }, warning)
    }

    /// The name of the obligation that leaks.
    pub fn obligation(&self) -> &str {
        &self.obligation
    }

    /// Such as `Replay_Login_check.java`.
    pub fn file_name(&self) -> String {
        format!("{}.java", self.class)
    }

    /// The program's text.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// Why the runs cannot be set up from outside. The program then says so and exits with 2.
    pub fn obstacle(&self) -> Option<&str> {
        self.obstacle.as_deref()
    }

    /// Writes the program into a folder, which is made if need be.
    ///
    /// # Errors
    ///
    /// If writing fails, or a file of that name is there that is not a replay.
    pub fn save(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let path = folder.as_ref().join(self.file_name());
        let refuse = |why: &str| {
            Error::general(Diagnostic::general(format!(
                "{}: cannot write the replay: {why}",
                path.display()
            )))
        };
        let is_replay = || {
            path.is_file()
                && std::fs::read(&path)
                    .is_ok_and(|it| it.starts_with(hushflow_java::Replay::HEADING.as_bytes()))
        };
        if path.exists() && !is_replay() {
            return Err(refuse("another file has that name"));
        }
        let written =
            std::fs::create_dir_all(&folder).and_then(|()| std::fs::write(&path, &self.source));
        written.map_err(|error| refuse(&cause(&error)))
    }
}

/// A class name for each obligation. It does not depend on verdicts or shards.
pub(crate) fn class_names(project: &Project) -> Vec<String> {
    let mut taken = BTreeSet::new();
    let name = |(obligation, _): (String, _)| {
        let head = obligation.split('(').next().unwrap_or_default();
        let words =
            head.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let mut stem = ["Replay"].into_iter().chain(words).collect::<Vec<_>>().join("_");
        stem.truncate(LONGEST_NAME);
        let mut names = (1..).map(|n| if n == 1 { stem.clone() } else { format!("{stem}_{n}") });
        // Some file systems do not tell capitals from small letters.
        names.find(|name| taken.insert(name.to_ascii_lowercase())).unwrap_or_default()
    };
    project.obligations().into_iter().map(name).collect()
}
