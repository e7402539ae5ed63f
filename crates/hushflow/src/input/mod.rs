//! What to check. Every source and policy, in any language, is found, read and decoded here.

mod decode;
mod files;
mod lombok;
mod project;
mod repository;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::Encoding;
use hushflow_ir::{Diagnostic, FileId, Sources};
use rayon::prelude::*;

pub(crate) use files::{cause, read};
pub(crate) use project::{Project, read_text};

use crate::Error;

/// The sources and the policy. Each `.hf` file is its own program; all Java files form one.
///
/// ```
/// let input = hushflow::Input::new().path("src").policy("rifl.xml").entry("shop.Main.main");
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Input {
    sources: Vec<Origin>,
    policy: Option<Origin>,
    entries: Vec<String>,
    observe_exceptions: bool,
    encoding: Option<String>,
    /// What an editor holds of some files, by their real paths.
    pub(crate) unsaved: BTreeMap<PathBuf, String>,
}

#[derive(Clone, Debug)]
enum Origin {
    Path(PathBuf),
    Memory { name: String, text: String },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Hf,
    Java,
    Rifl,
}

impl Language {
    pub fn of(path: &Path) -> Option<Language> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "hf" => Some(Language::Hf),
            "java" => Some(Language::Java),
            "xml" | "rifl" => Some(Language::Rifl),
            _ => None,
        }
    }
}

impl Input {
    /// No sources, and no policy but the one that they will hold.
    pub fn new() -> Input {
        Input::default()
    }

    /// Adds a `.hf` or `.java` file, or a folder to search for them.
    pub fn path(mut self, path: impl Into<PathBuf>) -> Input {
        self.sources.push(Origin::Path(path.into()));
        self
    }

    /// Adds a source that is in memory. Its name must end in `.hf` or `.java`.
    pub fn source(mut self, name: impl Into<String>, text: impl Into<String>) -> Input {
        self.sources.push(Origin::Memory { name: name.into(), text: text.into() });
        self
    }

    /// Sets the policy of the Java program: RIFL for a check, and TOML for a scan.
    pub fn policy(self, path: impl Into<PathBuf>) -> Input {
        Input { policy: Some(Origin::Path(path.into())), ..self }
    }

    /// Sets a policy that is in memory.
    pub fn policy_source(self, name: impl Into<String>, text: impl Into<String>) -> Input {
        Input { policy: Some(Origin::Memory { name: name.into(), text: text.into() }), ..self }
    }

    /// Adds a method at which runs start, such as `pkg.Class.method(int,java.lang.String)`.
    pub fn entry(mut self, method: impl Into<String>) -> Input {
        self.entries.push(method.into());
        self
    }

    /// Whether an exception that escapes from a Java entry is seen. By default it is not.
    pub fn observe_exceptions(self, observe_exceptions: bool) -> Input {
        Input { observe_exceptions, ..self }
    }

    /// The encoding of files that do not mark their own, such as `shift_jis`. By default a file
    /// is UTF-8 if it can be, and otherwise Windows-1252.
    pub fn encoding(self, label: impl Into<String>) -> Input {
        Input { encoding: Some(label.into()), ..self }
    }

    /// The files on disk that a check reads.
    pub(crate) fn paths(&self) -> Vec<PathBuf> {
        // What a check cannot walk, it refuses itself, and a scan goes on past it.
        let sources = files::expand(&self.sources).unwrap_or_default();
        let origins = sources.into_iter().map(|(origin, _)| origin).chain(self.policy.clone());
        let path = |origin| match origin {
            Origin::Path(path) => Some(path),
            Origin::Memory { .. } => None,
        };
        origins.filter_map(path).collect()
    }

    pub(crate) fn load(&self) -> Result<Loaded, Error> {
        let encoding = self.encoding.as_deref().map(decode::named).transpose();
        let encoding = encoding.map_err(Error::general)?;
        let mut origins = files::expand(&self.sources).map_err(Error::general)?;
        let has_java = origins.iter().any(|(_, language)| *language == Language::Java);
        let mismatch = match &self.policy {
            Some(policy) if policy.name().ends_with(".toml") => {
                Some("a policy in TOML is for `hushflow scan`; `check` reads RIFL")
            }
            Some(_) if !has_java => Some("a RIFL policy is for Java, and no Java file is given"),
            None if !self.entries.is_empty() => {
                Some("`--entry` is for a RIFL policy, and no `--policy` is given")
            }
            _ => None,
        };
        if let Some(message) = mismatch {
            return Err(Error::general(Diagnostic::general(message)));
        }
        origins.extend(self.policy.clone().map(|policy| (policy, Language::Rifl)));
        let texts: Vec<_> = origins.par_iter().map(|(origin, _)| origin.text(encoding)).collect();

        let mut sources = Sources::default();
        let (mut files, mut warnings, mut errors) = (Vec::new(), Vec::new(), Vec::new());
        for ((origin, language), text) in origins.iter().zip(texts) {
            match text {
                Ok(decode::Decoded { text, warning }) => {
                    files.push((sources.add(origin.name(), text), *language));
                    warnings.extend(warning);
                }
                Err(error) => errors.push(error),
            }
        }
        if !errors.is_empty() {
            return Err(Error::new(&Arc::default(), errors));
        }
        let on_disk = files.iter().zip(&origins).filter_map(|(file, origin)| match origin {
            (Origin::Path(path), Language::Java) => Some((file.0, path.as_path())),
            _ => None,
        });
        lombok::configure(&mut sources, on_disk).map_err(Error::general)?;
        let of = |wanted| files.iter().filter(move |file| file.1 == wanted).map(|file| file.0);
        let java = has_java.then(|| Java {
            files: of(Language::Java).collect(),
            models: hushflow_java::add_models(&mut sources),
            options: hushflow_java::Options {
                policy: of(Language::Rifl).next(),
                entries: self.entries.clone(),
                observe_exceptions: self.observe_exceptions,
            },
        });
        let programs = Programs { hf: of(Language::Hf).collect(), java, warnings };
        Ok(Loaded { sources: Arc::new(sources), programs })
    }
}

impl Origin {
    fn name(&self) -> String {
        match self {
            Origin::Path(path) => path.display().to_string(),
            Origin::Memory { name, .. } => name.clone(),
        }
    }

    fn text(&self, encoding: Option<&'static Encoding>) -> Result<decode::Decoded, Diagnostic> {
        let name = self.name();
        match self {
            Origin::Path(path) => decode::decode(&name, read(path, files::LARGEST)?, encoding),
            Origin::Memory { text, .. } => {
                files::check_size(&name, text.len() as u64, files::LARGEST)?;
                Ok(decode::Decoded { text: decode::tidy(&name, text.clone())?, warning: None })
            }
        }
    }
}

/// An input, read and decoded.
pub(crate) struct Loaded {
    pub sources: Arc<Sources>,
    pub programs: Programs,
}

/// Which of the sources form which program.
pub(crate) struct Programs {
    pub hf: Vec<FileId>,
    pub java: Option<Java>,
    pub warnings: Vec<Diagnostic>,
}

pub(crate) struct Java {
    pub files: Vec<FileId>,
    pub models: hushflow_java::Models,
    pub options: hushflow_java::Options,
}
