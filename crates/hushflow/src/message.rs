//! Errors and warnings, which keep the sources that they point into.

use std::fmt;
use std::sync::Arc;

use hushflow_ir::{Diagnostic, Sources};
use hushflow_report::{Colour, Severity};

/// A failed call shows no more errors than this.
const MOST_ERRORS: usize = 20;

/// An error or a warning. It displays as a compiler's would, with its source line; the alternate
/// form `{:#}` adds a terminal's colours.
#[derive(Clone)]
pub struct Message {
    sources: Arc<Sources>,
    severity: Severity,
    diagnostic: Diagnostic,
}

impl Message {
    pub(crate) fn warnings(sources: &Arc<Sources>, warnings: &[Diagnostic]) -> Vec<Message> {
        let message = |diagnostic: &Diagnostic| Message {
            sources: sources.clone(),
            severity: Severity::Warning,
            diagnostic: diagnostic.clone(),
        };
        warnings.iter().map(message).collect()
    }

    /// What is wrong.
    pub fn text(&self) -> &str {
        &self.diagnostic.message
    }

    /// What would put it right.
    pub fn help(&self) -> Option<&str> {
        self.diagnostic.help.as_deref()
    }

    /// The file that it points into.
    pub fn file(&self) -> Option<&str> {
        Some(&self.sources.file(self.diagnostic.span?.file).path)
    }

    /// The line that it points at, counted from 1.
    pub fn line(&self) -> Option<usize> {
        Some(self.sources.position(self.diagnostic.span?).line)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Message { sources, severity, diagnostic } = self;
        f.write_str(&hushflow_report::diagnostic(sources, *severity, diagnostic, colour(f)))
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

pub(crate) fn colour(formatter: &fmt::Formatter<'_>) -> Colour {
    if formatter.alternate() { Colour::Always } else { Colour::Never }
}

/// The input or the call is wrong. It displays as its [`Message`]s do.
#[derive(Clone, Debug)]
pub struct Error {
    messages: Vec<Message>,
}

impl Error {
    pub(crate) fn new(sources: &Arc<Sources>, diagnostics: Vec<Diagnostic>) -> Error {
        let message = |diagnostic| Message {
            sources: sources.clone(),
            severity: Severity::Error,
            diagnostic,
        };
        Error { messages: diagnostics.into_iter().map(message).collect() }
    }

    /// For an error that points into no source.
    pub(crate) fn general(diagnostic: Diagnostic) -> Error {
        Error::new(&Arc::default(), vec![diagnostic])
    }

    pub(crate) fn with(mut self, warnings: Vec<Message>) -> Error {
        self.messages.extend(warnings);
        self
    }

    /// The errors, which all point into the same sources.
    #[cfg(feature = "cli")]
    pub(crate) fn into_diagnostics(self) -> (Arc<Sources>, Vec<Diagnostic>) {
        let sources = self.messages.first().map(|first| first.sources.clone()).unwrap_or_default();
        let errors = self.messages.into_iter().filter(|each| each.severity == Severity::Error);
        (sources, errors.map(|each| each.diagnostic).collect())
    }

    /// Each thing that is wrong, and then any warnings that may explain it.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, message) in self.messages.iter().take(MOST_ERRORS).enumerate() {
            f.write_str(if index == 0 { "" } else { "\n\n" })?;
            message.fmt(f)?;
        }
        match self.messages.len().saturating_sub(MOST_ERRORS) {
            0 => Ok(()),
            more => write!(f, "\n\nand {more} more"),
        }
    }
}

impl std::error::Error for Error {}
