//! What a scan reads: the policy, and then the sources that it does not exclude.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::Encoding;
use hushflow_ir::{Diagnostic, FileId, Sources};
use hushflow_policy::Policy;
use rayon::prelude::*;

use super::repository::{self, Excluded, Found};
use super::{Input, Language, Origin, decode, lombok};
use crate::{Error, Message};

pub(crate) struct Project {
    pub sources: Arc<Sources>,
    pub models: hushflow_java::Models,
    pub files: Vec<FileId>,
    /// What could not be read. Each stands in the sources as an empty file.
    pub unread: Vec<(FileId, Diagnostic)>,
    pub policy: Policy,
    pub policy_file: Option<FileId>,
    pub warnings: Vec<Diagnostic>,
}

impl Project {
    /// The Java files, read or not.
    pub fn all_files(&self) -> impl Iterator<Item = FileId> {
        self.files.iter().copied().chain(self.unread.iter().map(|(file, _)| *file))
    }
}

impl Input {
    /// The first path, or its folder if it is a file.
    pub(crate) fn first_folder(&self) -> Option<&Path> {
        self.sources.iter().find_map(|origin| match origin {
            Origin::Path(path) if path.is_dir() => Some(path.as_path()),
            Origin::Path(path) => path.parent(),
            Origin::Memory { .. } => None,
        })
    }

    /// The policy that is given, or else the one in the first path or in the current folder.
    fn scan_policy(&self) -> Option<Origin> {
        let by_name = || {
            let first = self.first_folder().filter(|folder| *folder != Path::new("."));
            let folders = first.into_iter().chain(self.first_folder().map(|_| Path::new("")));
            let mut paths = folders.map(|folder| folder.join(hushflow_policy::FILE_NAME));
            // A broken link is an error, and not a reason to scan with other rules.
            paths.find(|path| path.symlink_metadata().is_ok()).map(Origin::Path)
        };
        self.policy.clone().or_else(by_name)
    }

    pub(crate) fn load_project(&self) -> Result<Project, Error> {
        if !self.entries.is_empty() || self.observe_exceptions {
            let message = "a scan takes neither `--entry` nor `--observe-exceptions`";
            return Err(Error::general(Diagnostic::general(message)));
        }
        let encoding = self.encoding.as_deref().map(decode::named).transpose();
        let encoding = encoding.map_err(Error::general)?;
        let (mut sources, mut warnings) = (Sources::default(), Vec::new());

        let origin = self.scan_policy();
        let mut policy_file = None;
        if let Some(origin) = &origin {
            let decoded = self.policy_text(origin, encoding).map_err(Error::general)?;
            policy_file = Some(sources.add(origin.name(), decoded.text));
            warnings.extend(decoded.warning);
        }
        let policy = match policy_file.map(|file| Policy::parse(&sources, file)).transpose() {
            Ok(policy) => policy.unwrap_or_default(),
            Err(errors) => {
                // A guessed encoding may be the cause.
                let sources = Arc::new(sources);
                return Err(
                    Error::new(&sources, errors).with(Message::warnings(&sources, &warnings))
                );
            }
        };

        let excluded =
            Excluded { patterns: policy.exclude.clone(), base: origin.and_then(folder_of) };
        let found = repository::find(&self.sources, &excluded).map_err(Error::general)?;
        if found.is_empty() {
            return Err(Error::general(self.no_sources()));
        }
        let texts = found.into_par_iter().map(|found| match found {
            Found::Source(origin) => (self.text(&origin, encoding), origin),
            Found::Unreadable(path, error) => (Err(error), Origin::Path(path)),
        });
        let (mut files, mut on_disk, mut unread) = (Vec::new(), Vec::new(), Vec::new());
        for (text, origin) in texts.collect::<Vec<_>>() {
            match text {
                Ok(decode::Decoded { text, warning }) => {
                    let file = sources.add(origin.name(), text);
                    files.push(file);
                    if let Origin::Path(path) = origin {
                        on_disk.push((file, path));
                    }
                    warnings.extend(warning);
                }
                Err(error) => unread.push((sources.add(origin.name(), ""), error)),
            }
        }
        if files.is_empty() {
            return Err(Error::new(&Arc::default(), unread.into_iter().map(|it| it.1).collect()));
        }
        let on_disk = on_disk.iter().map(|(file, path)| (*file, path.as_path()));
        lombok::configure(&mut sources, on_disk).map_err(Error::general)?;
        let models = hushflow_scan::models(&mut sources);
        Ok(Project {
            sources: Arc::new(sources),
            models,
            files,
            unread,
            policy,
            policy_file,
            warnings,
        })
    }

    /// `--encoding` is for the sources. A policy is UTF-8 if it can be, as TOML demands.
    fn policy_text(
        &self,
        origin: &Origin,
        encoding: Option<&'static Encoding>,
    ) -> Result<decode::Decoded, Diagnostic> {
        let name = origin.name();
        if Language::of(Path::new(&name)) == Some(Language::Rifl) {
            return Err(Diagnostic::general(format!("{name}: a scan's policy is in TOML"))
                .with_help("`hushflow check` reads RIFL"));
        }
        let decoded = self.text(origin, None)?;
        if decoded.warning.is_some() { self.text(origin, encoding) } else { Ok(decoded) }
    }

    /// An editor's text of a file comes before the disk's.
    fn text(
        &self,
        origin: &Origin,
        encoding: Option<&'static Encoding>,
    ) -> Result<decode::Decoded, Diagnostic> {
        if let Origin::Path(path) = origin
            && !self.unsaved.is_empty()
            && let Some(text) = path.canonicalize().ok().and_then(|real| self.unsaved.get(&real))
        {
            return Origin::Memory { name: origin.name(), text: text.clone() }.text(None);
        }
        origin.text(encoding)
    }

    fn no_sources(&self) -> Diagnostic {
        let names: Vec<_> = self.sources.iter().map(|it| format!("`{}`", it.name())).collect();
        if names.is_empty() {
            return Diagnostic::general("nothing to scan: no source is given");
        }
        Diagnostic::general(format!("nothing to scan: no .java file is in {}", names.join(" or ")))
            .with_help(
                "`src/test`, `target`, `build`, and what `.gitignore` and `exclude` name are left \
                 out; give such a folder or file as a path to scan it",
            )
    }
}

fn folder_of(policy: Origin) -> Option<PathBuf> {
    let Origin::Path(path) = policy else { return None };
    std::path::absolute(path).ok()?.parent()?.canonicalize().ok()
}

/// A file of Hushflow's own, such as a baseline, however an editor has saved it.
pub(crate) fn read_text(path: &Path, largest: u64) -> Result<String, Diagnostic> {
    let bytes = super::read(path, largest)?;
    decode::decode(&path.display().to_string(), bytes, None).map(|decoded| decoded.text)
}
