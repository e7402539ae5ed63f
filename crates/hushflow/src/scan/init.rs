//! A first `hushflow.toml`, from what a project holds.

use std::fmt::{self, Write};
use std::path::{Path, PathBuf};

use hushflow_ir::Diagnostic;
use hushflow_policy::FILE_NAME;
use hushflow_scan::Survey;

use crate::input::{Project, cause};
use crate::{Checker, Error, Input, draft};

/// How many names one comment lists.
const MOST_NAMES: usize = 8;
/// Past this many likely fields with one ending, one rule on the ending covers them all.
const MOST_FIELD_RULES: usize = 2;

impl Checker {
    /// Writes a commented `hushflow.toml` into the input's first path, and returns its path. It lists
    /// the secrets, loggers and handlers that the project has, and likely secrets to switch on.
    ///
    /// # Errors
    ///
    /// If the file is there already, which then stays as it is; if it cannot be written; or if
    /// there is no Java source.
    pub fn init(&self, input: &Input) -> Result<PathBuf, Error> {
        let folder = input.first_folder().filter(|folder| *folder != Path::new("."));
        let path = folder.unwrap_or(Path::new("")).join(FILE_NAME);
        let survey = self.on_pool(|| {
            let input = input.clone().policy_source(FILE_NAME, "");
            let Project { sources, models, files, .. } = input.load_project()?;
            if path.symlink_metadata().is_ok() {
                let error = Diagnostic::general(format!("{}: it is there already", path.display()));
                return Err(Error::general(
                    error.with_help("edit it, or move it away to start anew"),
                ));
            }
            hushflow_scan::survey(&sources, &models, &files).map_err(|it| Error::new(&sources, it))
        })?;
        draft::create(&path, &FirstPolicy(&survey).to_string()).map_err(|error| {
            let message = format!("{}: cannot write it: {}", path.display(), cause(&error));
            Error::general(Diagnostic::general(message))
        })?;
        Ok(path)
    }
}

struct FirstPolicy<'a>(&'a Survey);

impl fmt::Display for FirstPolicy<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Survey { secrets, likely, loggers, handlers } = self.0;
        writeln!(f, "# The policy of `hushflow scan`.\nversion = 1\n")?;

        let loggers: Vec<_> =
            loggers.iter().map(|(class, calls)| format!("{class} ({calls})")).collect();
        list("Calls that write a log", &loggers, f)?;
        if !handlers.is_empty() {
            list("Handlers that write a response", handlers, f)?;
        }
        let responses = if handlers.is_empty() { "" } else { ", \"responses\"" };
        writeln!(f, "sinks = [\"logs\", \"exceptions\", \"tostring\"{responses}]\n")?;

        list("Secret by default; `[[public]]` takes one back", secrets, f)?;
        writeln!(f, "default-secrets = true\n")?;

        if likely.is_empty() {
            return writeln!(
                f,
                "# To name another secret:\n# [[secret]]\n# field = \"pkg.Class.field\""
            );
        }
        writeln!(f, "# These may be secrets too. Uncomment those that are.")?;
        for (ending, fields) in likely {
            let ends_so = |field: &&String| field.to_lowercase().ends_with(ending);
            let (mut alike, mut others): (Vec<_>, Vec<_>) = fields.iter().partition(ends_so);
            if alike.len() > MOST_FIELD_RULES {
                let example = format!("{} and {} more", alike[0], alike.len() - 1);
                writeln!(f, "\n# [[secret]]\n# name = \"(?i){ending}$\"  # {example}")?;
            } else {
                others.append(&mut alike);
            }
            others.iter().try_for_each(|it| writeln!(f, "\n# [[secret]]\n# field = \"{it}\""))?;
        }
        Ok(())
    }
}

fn list(title: &str, names: &[String], f: &mut impl Write) -> fmt::Result {
    writeln!(f, "# {title}:{}", if names.is_empty() { " none was found" } else { "" })?;
    for name in names.iter().take(MOST_NAMES) {
        writeln!(f, "#   {}", hushflow_report::inert(name))?;
    }
    match names.len().saturating_sub(MOST_NAMES) {
        0 => Ok(()),
        more => writeln!(f, "#   and {more} more"),
    }
}
