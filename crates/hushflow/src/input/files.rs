//! Finding source files, and reading them within a size limit.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use hushflow_ir::Diagnostic;

use super::{Language, Origin};

/// The size of a source or policy file, in bytes.
pub(super) const LARGEST: u64 = 16 << 20;

/// Replaces each folder by the sources in it. A file that is reached twice counts once.
pub(super) fn expand(origins: &[Origin]) -> Result<Vec<(Origin, Language)>, Diagnostic> {
    let mut search = Search::default();
    for origin in origins {
        match origin {
            Origin::Memory { name, .. } => {
                search.found.push((origin.clone(), source_language(Path::new(name))?));
            }
            Origin::Path(path) if path.is_dir() => search.root(path)?,
            Origin::Path(path) => {
                let real = real_path(path)?;
                search.file(path.clone(), real, source_language(path)?);
            }
        }
    }
    if search.found.is_empty() {
        return Err(Diagnostic::general("nothing to check: no source is given"));
    }
    Ok(search.found)
}

#[derive(Default)]
struct Search {
    found: Vec<(Origin, Language)>,
    /// With all symbolic links resolved.
    real_files: HashSet<PathBuf>,
}

impl Search {
    fn file(&mut self, path: PathBuf, real: PathBuf, language: Language) {
        if self.real_files.insert(real) {
            self.found.push((Origin::Path(path), language));
        }
    }

    /// Depth first and by name. Links come last, so that a file goes by its own name if it can.
    fn root(&mut self, root: &Path) -> Result<(), Diagnostic> {
        let mut entered = HashSet::new();
        let mut has_source = false;
        let mut pending = vec![(root.to_owned(), real_path(root)?, true)];
        let mut links = Vec::new();
        while let Some((path, real, is_folder)) = pending.pop().or_else(|| links.pop()) {
            if !is_folder {
                if let Some(language) = searched_language(&path) {
                    has_source = true;
                    self.file(path, real, language);
                }
            } else if entered.insert(real.clone()) {
                for (name, kind) in entries(&path)?.into_iter().rev() {
                    let child =
                        if path == Path::new(".") { (&name).into() } else { path.join(&name) };
                    if !kind.is_symlink() {
                        pending.push((child, real.join(name), kind.is_dir()));
                    } else if child.is_dir() || searched_language(&child).is_some() {
                        let target = real_path(&child)?;
                        // A link to a folder above would bring in all that lies beside the root.
                        if !real.starts_with(&target) {
                            links.push((child, target.clone(), target.is_dir()));
                        }
                    }
                }
            }
        }
        if has_source {
            return Ok(());
        }
        let root = root.display();
        Err(Diagnostic::general(format!("{root}: nothing to check: it holds no .java or .hf file")))
    }
}

/// A folder's entries in order, without the hidden ones, which no package can be named after.
fn entries(folder: &Path) -> Result<Vec<(std::ffi::OsString, fs::FileType)>, Diagnostic> {
    let named = |entry: io::Result<fs::DirEntry>| {
        entry.and_then(|entry| Ok((entry.file_name(), entry.file_type()?)))
    };
    let entries = fs::read_dir(folder).and_then(|entries| entries.map(named).collect());
    let mut entries: Vec<_> = entries.map_err(|error| unreadable(folder, &error))?;
    entries.retain(|(name, _)| !name.as_encoded_bytes().starts_with(b"."));
    entries.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(entries)
}

fn searched_language(path: &Path) -> Option<Language> {
    Language::of(path).filter(|language| *language != Language::Rifl)
}

fn source_language(path: &Path) -> Result<Language, Diagnostic> {
    searched_language(path).ok_or_else(|| {
        let error = Diagnostic::general(format!("{}: not a .java or .hf file", path.display()));
        match Language::of(path) {
            Some(_) => error.with_help("a RIFL policy goes after `--policy`"),
            None => error.with_help("the ending of a file's name says which language it is in"),
        }
    })
}

pub(super) fn real_path(path: &Path) -> Result<PathBuf, Diagnostic> {
    path.canonicalize().map_err(|error| unreadable(path, &error))
}

/// Reads a regular file of at most `largest` bytes. Anything else, such as a pipe, could block.
pub(crate) fn read(path: &Path, largest: u64) -> Result<Vec<u8>, Diagnostic> {
    let name = path.display().to_string();
    let metadata = path.metadata().map_err(|error| unreadable(path, &error))?;
    if !metadata.is_file() {
        let kind = if metadata.is_dir() { "a folder" } else { "a pipe or a device" };
        return Err(Diagnostic::general(format!("{name}: cannot read it: it is {kind}")));
    }
    check_size(&name, metadata.len(), largest)?;
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    File::open(path)
        .and_then(|file| file.take(largest + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(path, &error))?;
    check_size(&name, bytes.len() as u64, largest)?;
    Ok(bytes)
}

pub(super) fn check_size(name: &str, size: u64, largest: u64) -> Result<(), Diagnostic> {
    if size <= largest {
        return Ok(());
    }
    let limit = largest >> 20;
    Err(Diagnostic::general(format!("{name}: too large: the limit for a file is {limit} MiB")))
}

pub(super) fn unreadable(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::general(format!("{}: cannot read it: {}", path.display(), cause(error)))
}

/// The system's words for an error, without its number or what a library has added to it.
pub(crate) fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}
