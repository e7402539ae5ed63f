//! Finding the Java sources of a repository: what git would keep, without tests and build output.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use globset::GlobSet;
use hushflow_ir::Diagnostic;
use ignore::{DirEntry, WalkBuilder};

use super::files::{real_path, unreadable};
use super::{Language, Origin};

/// The folders of unit tests and of integration tests.
const TESTS: [&str; 3] = ["src/test", "src/it", "src/integrationTest"];

/// A folder with one of these in it is a module, whatever its name.
const BUILD_FILES: [&str; 3] = ["pom.xml", "build.gradle", "build.gradle.kts"];

pub(super) enum Found {
    Source(Origin),
    /// A file or folder that may hold sources.
    Unreadable(PathBuf, Diagnostic),
}

/// The policy's `exclude`.
#[derive(Clone)]
pub(super) struct Excluded {
    pub patterns: GlobSet,
    /// The real path of the policy's folder.
    pub base: Option<PathBuf>,
}

/// A file that is named is always read, and one that is reached twice counts once.
pub(super) fn find(origins: &[Origin], excluded: &Excluded) -> Result<Vec<Found>, Diagnostic> {
    let mut walk = Walk { excluded, found: Vec::new(), seen: HashSet::new() };
    for origin in origins {
        match origin {
            Origin::Path(path) if path.is_dir() => walk.root(path)?,
            Origin::Path(path) => {
                let real = real_path(path)?;
                require_java(path)?;
                if walk.seen.insert(real) {
                    walk.found.push(Found::Source(origin.clone()));
                }
            }
            Origin::Memory { name, .. } => {
                require_java(Path::new(name))?;
                walk.found.push(Found::Source(origin.clone()));
            }
        }
    }
    Ok(walk.found)
}

fn require_java(path: &Path) -> Result<(), Diagnostic> {
    let error = Diagnostic::general(format!("{}: not a .java file", path.display()));
    match Language::of(path) {
        Some(Language::Java) => Ok(()),
        Some(Language::Hf) => Err(error.with_help("`hushflow check` reads .hf files")),
        _ if path.extension().is_some_and(|ending| ending == "toml") => {
            Err(error.with_help("a policy goes after `--policy`"))
        }
        _ => Err(error),
    }
}

struct Walk<'a> {
    excluded: &'a Excluded,
    found: Vec<Found>,
    /// The real paths of the files that were found, and of the linked folders that were entered.
    seen: HashSet<PathBuf>,
}

impl Walk<'_> {
    /// Links come last, so that a file goes by its own name if it can.
    fn root(&mut self, root: &Path) -> Result<(), Diagnostic> {
        let real_root = real_path(root)?;
        let from_base = self.excluded.base.as_ref().and_then(|it| real_root.strip_prefix(it).ok());
        let root =
            Root { given: root, real: &real_root, from_base: from_base.unwrap_or(Path::new("")) };
        let mut links = self.folder(&root, Path::new(""), &real_root);
        while let Some(link) = links.pop() {
            match real_root.join(&link).canonicalize() {
                // What is inside has been walked, and a folder above would bring in all beside it.
                Ok(real) if real.is_dir() => {
                    let is_apart = !real.starts_with(&real_root) && !real_root.starts_with(&real);
                    if is_apart && self.seen.insert(real.clone()) {
                        links.extend(self.folder(&root, &link, &real));
                    }
                }
                Ok(real) => self.file(&root, &link, real),
                Err(_) => self.file(&root, &link, real_root.join(&link)),
            }
        }
        Ok(())
    }

    /// Walks the folder that is at `below` from the root, and returns the links in it.
    fn folder(&mut self, root: &Root, below: &Path, real: &Path) -> Vec<PathBuf> {
        let inner = |path: &Path, real: &Path| path.strip_prefix(real).unwrap_or(path).to_owned();
        let (patterns, from_base, top) =
            (self.excluded.patterns.clone(), root.from_base.join(below), real.to_owned());
        let is_kept =
            move |entry: &DirEntry| !patterns.is_match(from_base.join(inner(entry.path(), &top)));
        // Outside a repository, a `.gitignore` further up is about something else.
        let is_in_repository = real.ancestors().any(|folder| folder.join(".git").exists());
        let entries = WalkBuilder::new(real)
            .standard_filters(false)
            .hidden(true)
            .git_ignore(true)
            .parents(is_in_repository)
            .require_git(is_in_repository)
            .sort_by_file_name(Ord::cmp)
            .filter_entry(is_kept)
            .build();
        let mut links = Vec::new();
        for entry in entries {
            match entry {
                Ok(entry) if entry.path_is_symlink() => {
                    links.push(below.join(inner(entry.path(), real)))
                }
                Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_dir()) => {}
                Ok(entry) => {
                    self.file(root, &below.join(inner(entry.path(), real)), entry.into_path())
                }
                Err(ignore::Error::WithPath { path, err }) => {
                    let path = below.join(inner(&path, real));
                    if let Some(error) =
                        err.io_error().filter(|_| root.package(&path.join("_")).is_none())
                    {
                        let shown = root.shown(&path);
                        self.found
                            .push(Found::Unreadable(shown.clone(), unreadable(&shown, error)));
                    }
                }
                // A line of a `.gitignore` that is no pattern, which git passes over too.
                Err(_) => {}
            }
        }
        links.reverse();
        links
    }

    fn file(&mut self, root: &Root, below: &Path, real: PathBuf) {
        if Language::of(below) != Some(Language::Java) || self.seen.contains(&real) {
            return;
        }
        if root.package(below).is_none_or(|ending| is_in_package(&real, &ending)) {
            self.seen.insert(real);
            self.found.push(Found::Source(Origin::Path(root.shown(below))));
        }
    }
}

/// Whether the name of a file's package ends with these parts.
fn is_in_package(file: &Path, ending: &str) -> bool {
    let text = Origin::Path(file.to_owned()).text(None).map(|decoded| decoded.text);
    let package = text.ok().and_then(|text| crate::scan::lexemes::package(&text));
    package.is_some_and(|package| format!(".{package}").ends_with(&format!(".{ending}")))
}

struct Root<'a> {
    given: &'a Path,
    real: &'a Path,
    /// The way to it from the policy's folder, if it is in that.
    from_base: &'a Path,
}

impl Root<'_> {
    fn shown(&self, below: &Path) -> PathBuf {
        let is_here = self.given.components().all(|part| part == std::path::Component::CurDir);
        if is_here && below != Path::new("") { below.to_owned() } else { self.given.join(below) }
    }

    /// If a file is below a folder of tests or of build output: the folders from that one on.
    /// The file is a source all the same if they are its package.
    fn package(&self, file: &Path) -> Option<String> {
        let names: Vec<_> = file.parent()?.iter().collect();
        let mut folder = self.real.to_owned();
        let first = names.iter().position(|name| {
            folder.push(name);
            let is_output = || {
                !folder.ancestors().any(|above| above.ends_with("src/main/java"))
                    && !BUILD_FILES.iter().any(|file| folder.join(file).exists())
            };
            TESTS.iter().any(|it| folder.ends_with(it))
                || ((*name == "build" || *name == "target") && is_output())
        })?;
        let names: Vec<_> = names[first..].iter().map(|name| name.to_string_lossy()).collect();
        Some(names.join("."))
    }
}
