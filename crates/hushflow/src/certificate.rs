//! The certificate file: a versioned JSON envelope around the proof of each obligation.
//!
//! Nothing in the envelope is trusted. Names and places only say which proof to try for which
//! obligation; the kernel then checks it against a goal that is built anew from the sources. The
//! stamp of the lowering only says whether a proof that does not fit is worth making anew.

use std::fmt;
use std::path::{Path, PathBuf};

use hushflow_ir::{Diagnostic, Finding, Sources};
use hushflow_search::Evidence;
use serde::{Deserialize, Serialize};

use crate::draft::Draft;
use crate::input::read;
use crate::{Error, Input};

const FORMAT: &str = "hushflow-certificate";
const VERSION: u64 = 1;
/// What this build lowers programs with; see `build.rs`.
const LOWERING: &str = env!("HUSHFLOW_LOWERING");
/// The size of a certificate file, in bytes.
const LARGEST: u64 = 512 << 20;

/// Saved proofs, which [`Checker::recheck`](crate::Checker::recheck) replays with no search.
///
/// ```
/// use hushflow::{Certificate, Checker, Input, Status};
///
/// let input = Input::new().source("zero.hf", "high int h; low int l; l = h - h;");
/// let report = Checker::new().certificate(true).check(&input)?;
/// let saved = report.certificate().unwrap().to_json();
///
/// let certificate = Certificate::from_json(&saved)?;
/// assert_eq!(Checker::new().recheck(&certificate, &input)?.status(), Status::Holds);
/// let edited = Input::new().source("zero.hf", "high int h; low int l; l = h + h;");
/// assert_eq!(Checker::new().recheck(&certificate, &edited)?.status(), Status::Rejected);
/// # Ok::<(), hushflow::Error>(())
/// ```
pub struct Certificate {
    lowering: Option<String>,
    pub(crate) proofs: Vec<Proof>,
    /// A scan's proofs share their summaries, so they are one piece.
    pub(crate) scan: Option<hushflow_scan::Evidence>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Proof {
    pub name: String,
    pub file: String,
    pub line: usize,
    pub evidence: Evidence,
}

/// What every version of the format has.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Deserialize)]
struct Body {
    lowering: Option<String>,
    obligations: Vec<Proof>,
    scan: Option<hushflow_scan::Evidence>,
}

impl Certificate {
    pub(crate) fn empty() -> Certificate {
        Certificate { lowering: Some(LOWERING.to_owned()), proofs: Vec::new(), scan: None }
    }

    /// Whether its proofs may be about other terms than this build makes of the same sources.
    pub(crate) fn is_of_another_lowering(&self) -> bool {
        self.lowering.as_deref() != Some(LOWERING)
    }

    pub(crate) fn of_scan(evidence: hushflow_scan::Evidence) -> Certificate {
        Certificate { scan: Some(evidence), ..Certificate::empty() }
    }

    pub(crate) fn add(&mut self, sources: &Sources, finding: &Finding, evidence: Evidence) {
        let file = sources.file(finding.span.file).path.clone();
        let line = sources.position(finding.span).line;
        self.proofs.push(Proof { name: finding.name.clone(), file, line, evidence });
    }

    /// The file's text, with one proof to a line.
    pub fn to_json(&self) -> String {
        // A proof holds no map and no custom serialiser, so this cannot fail.
        let lines = self.proofs.iter().flat_map(serde_json::to_string);
        let scan = self.scan.iter().flat_map(serde_json::to_string);
        format!(
            "{{\"format\":\"{FORMAT}\",\"version\":{VERSION},\"generator\":\"hushflow {}\",\
             \"lowering\":{},\"obligations\":[\n{}\n]{}}}\n",
            env!("CARGO_PKG_VERSION"),
            serde_json::json!(self.lowering),
            lines.collect::<Vec<_>>().join(",\n"),
            scan.map(|scan| format!(",\"scan\":\n{scan}")).collect::<String>(),
        )
    }

    /// Reads what [`Self::to_json`] wrote.
    ///
    /// # Errors
    ///
    /// If the text is cut off, is not a certificate, or is one of a later version.
    pub fn from_json(text: &str) -> Result<Certificate, Error> {
        Certificate::parse("certificate", text.as_bytes()).map_err(Error::general)
    }

    /// Reads a file.
    ///
    /// # Errors
    ///
    /// As [`Self::from_json`], and if the file cannot be read.
    pub fn load(path: impl AsRef<Path>) -> Result<Certificate, Error> {
        let path = path.as_ref();
        let parse = |bytes: Vec<u8>| Certificate::parse(&path.display().to_string(), &bytes);
        read(path, LARGEST).and_then(parse).map_err(Error::general)
    }

    fn parse(name: &str, bytes: &[u8]) -> Result<Certificate, Diagnostic> {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let broken = |what: &str, error: serde_json::Error| {
            let what = if error.is_eof() { "the certificate is cut off" } else { what };
            Diagnostic::general(format!("{name}: {what}: {error}"))
                .with_help("`hushflow check --certificate FILE` writes a new one")
        };
        let header: Header =
            serde_json::from_slice(bytes).map_err(|error| broken("not a certificate", error))?;
        if header.format != FORMAT {
            let message = format!("{name}: not a certificate: its `format` is not `{FORMAT}`");
            return Err(Diagnostic::general(message));
        }
        if header.version != VERSION {
            let message = format!(
                "{name}: the certificate has version {}, and this Hushflow reads version {VERSION}",
                header.version
            );
            let help = "use the Hushflow that wrote it, or write a new one with `--certificate`";
            return Err(Diagnostic::general(message).with_help(help));
        }
        let body: Body = serde_json::from_slice(bytes)
            .map_err(|error| broken("the certificate is malformed", error))?;
        Ok(Certificate { lowering: body.lowering, proofs: body.obligations, scan: body.scan })
    }

    /// Writes a file whole or not at all.
    ///
    /// # Errors
    ///
    /// As [`Self::can_save`], and if writing fails. What was at `path` then stays as it was.
    pub fn save(&self, path: impl AsRef<Path>, input: &Input) -> Result<(), Error> {
        draft(path.as_ref(), input)?.replace(&self.to_json())
    }

    /// Finds out before a long check whether [`Self::save`] would refuse a path.
    ///
    /// # Errors
    ///
    /// If the path is one of `input`'s files, is named like a source or a policy, is not a
    /// regular file, or is in no folder that can be written to.
    pub fn can_save(path: impl AsRef<Path>, input: &Input) -> Result<(), Error> {
        draft(path.as_ref(), input).map(drop)
    }
}

impl fmt::Debug for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.proofs.iter().map(|proof| &proof.name)).finish()
    }
}

fn draft(path: &Path, input: &Input) -> Result<Draft, Error> {
    let draft = Draft::new(path, "the certificate")?;
    let is_target = |source: &PathBuf| source.canonicalize().is_ok_and(|it| it == draft.target);
    if draft.target.exists() && input.paths().iter().any(is_target) {
        return Err(draft.refusal("it is one of the inputs"));
    }
    Ok(draft)
}
