//! Writing a file whole or not at all.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use hushflow_ir::Diagnostic;
use tempfile::NamedTempFile;

use crate::Error;
use crate::input::{Language, cause};

/// A temporary file, beside the one whose name it is to take.
pub(crate) struct Draft {
    file: NamedTempFile,
    /// With all symbolic links resolved.
    pub target: PathBuf,
    /// Such as `a.json: cannot write the certificate there`.
    failure: String,
}

impl Draft {
    /// `what` is such as `the certificate`.
    pub fn new(path: &Path, what: &str) -> Result<Draft, Error> {
        let failure = format!("{}: cannot write {what} there", path.display());
        let target = path.canonicalize().or_else(|_| std::path::absolute(path));
        let target = target.map_err(|error| refusal(&failure, &cause(&error)))?;
        let is_input = |path: &Path| {
            Language::of(path).is_some() || path.ends_with(hushflow_policy::FILE_NAME)
        };
        if is_input(path) || is_input(&target) {
            return Err(refusal(&failure, "it is named like a source or a policy"));
        } else if target.exists() && !target.is_file() {
            return Err(refusal(&failure, "it is not a regular file"));
        }
        let file = beside(&target).map_err(|error| refusal(&failure, &cause(&error)))?;
        Ok(Draft { file, target, failure })
    }

    pub fn refusal(&self, why: &str) -> Error {
        refusal(&self.failure, why)
    }

    /// If this fails, what was at the target stays as it was.
    pub fn replace(self, text: &str) -> Result<(), Error> {
        let Draft { mut file, target, failure } = self;
        let written = fill(&mut file, text).and_then(|()| Ok(file.persist(target)?));
        written.map(drop).map_err(|error| refusal(&failure, &cause(&error)))
    }
}

/// Writes a file whole, unless one is there.
pub(crate) fn create(path: &Path, text: &str) -> io::Result<()> {
    let mut file = beside(&std::path::absolute(path)?)?;
    fill(&mut file, text)?;
    Ok(file.persist_noclobber(path).map(drop)?)
}

fn beside(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target.parent().ok_or(io::ErrorKind::NotFound)?;
    tempfile::Builder::new()
        .prefix(".hushflow")
        .make_in(folder, |name| std::fs::File::create_new(name))
}

fn fill(file: &mut NamedTempFile, text: &str) -> io::Result<()> {
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()
}

fn refusal(failure: &str, why: &str) -> Error {
    Error::general(Diagnostic::general(format!("{failure}: {why}")))
}
