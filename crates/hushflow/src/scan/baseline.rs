//! The baseline file: the findings that a project has today, so that only others fail.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use hushflow_ir::scan::{Scan, SinkFinding};
use hushflow_ir::{Diagnostic, Sources, Verdict};
use hushflow_report::Excuse;
use serde::{Deserialize, Serialize};
use serde_json::error::Category;

use super::lexemes::compact;
use crate::draft::Draft;
use crate::input::read_text;
use crate::{Error, Report};

const FORMAT: &str = "hushflow-baseline";
const VERSION: u64 = 1;
/// The size of a baseline file, in bytes.
const LARGEST: u64 = 256 << 20;

/// Findings of a scan that are known, and no longer fail it. See [`Report::with_baseline`].
///
/// A finding is known by its method and its code, and not by its line or its layout. It is a new
/// one if another secret reaches it, another caller brings one, or an `unknown` becomes a leak.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Baseline {
    format: String,
    version: u64,
    findings: Vec<Known>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Known {
    /// Without its folder, which depends on where the scan is started.
    file: String,
    name: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    code: String,
    verdict: Failure,
    secrets: BTreeSet<String>,
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    callers: BTreeSet<String>,
}

/// The milder first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Failure {
    Unknown,
    Leak,
}

/// What every version of the format has.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

impl Known {
    fn of(sources: &Sources, scan: &Scan, sink: &SinkFinding) -> Option<Known> {
        let verdict = match sink.finding.verdict {
            Verdict::Secure | Verdict::Valid => return None,
            Verdict::Leak | Verdict::Invalid => Failure::Leak,
            Verdict::Unknown => Failure::Unknown,
        };
        let path = Path::new(&sources.file(sink.finding.span.file).path);
        Some(Known {
            file: path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            name: sink.finding.name.clone(),
            code: sink.call(sources).map(compact).unwrap_or_default(),
            verdict,
            secrets: sink.secrets.iter().map(|&index| scan.secrets[index].name.clone()).collect(),
            callers: sink.callers.iter().map(|(name, _)| name.clone()).collect(),
        })
    }

    fn sink(&self) -> [String; 3] {
        [self.file.clone(), self.name.clone(), self.code.replace(' ', "")]
    }

    fn covers(&self, found: &Known) -> bool {
        found.verdict <= self.verdict
            && found.secrets.is_subset(&self.secrets)
            && found.callers.is_subset(&self.callers)
    }
}

impl Baseline {
    /// The findings of a scan that no comment allows. The report of a check has none.
    pub fn of(report: &Report) -> Baseline {
        let mut findings = Vec::new();
        if let Some((sources, scanned)) = report.scanned() {
            let sinks = scanned.scan.sinks.iter().zip(&scanned.excuses);
            let sinks = sinks.filter(|(_, excuse)| !matches!(excuse, Some(Excuse::Allowed(_))));
            findings.extend(sinks.filter_map(|(sink, _)| Known::of(sources, &scanned.scan, sink)));
        }
        findings.sort();
        Baseline { format: FORMAT.to_owned(), version: VERSION, findings }
    }

    /// Reads a file.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is cut off, is not a baseline, or is one of a later version.
    pub fn load(path: impl AsRef<Path>) -> Result<Baseline, Error> {
        let path = path.as_ref();
        let parse = |text: String| Baseline::parse(&path.display().to_string(), &text);
        read_text(path, LARGEST).and_then(parse).map_err(Error::general)
    }

    fn parse(name: &str, text: &str) -> Result<Baseline, Diagnostic> {
        let refused = |message: String| {
            Diagnostic::general(message)
                .with_help("`hushflow scan --write-baseline FILE` writes a new one")
        };
        let broken = |what: &str, error: serde_json::Error| {
            let what = match error.classify() {
                Category::Eof => "the baseline is cut off",
                Category::Syntax => "the baseline is not JSON",
                _ => what,
            };
            refused(format!("{name}:{}: {what}: {error}", error.line()))
        };
        let header: Header =
            serde_json::from_str(text).map_err(|it| broken("not a baseline", it))?;
        if header.format != FORMAT {
            return Err(refused(format!("{name}: not a baseline: its `format` is not `{FORMAT}`")));
        }
        if header.version != VERSION {
            return Err(refused(format!(
                "{name}: the baseline has version {}, and this Hushflow reads version {VERSION}",
                header.version
            )));
        }
        serde_json::from_str(text).map_err(|error| broken("the baseline is malformed", error))
    }

    /// Writes a file whole or not at all. It is sorted and has no line numbers, so it diffs well.
    ///
    /// # Errors
    ///
    /// As [`Self::can_save`], and if writing fails. What was at `path` then stays as it was.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        // Strings and lists of them always serialise.
        let value = serde_json::to_value(self).unwrap_or_default();
        draft(path.as_ref())?.replace(&hushflow_report::printed(&value))
    }

    /// Finds out before a long scan whether [`Self::save`] would refuse a path.
    ///
    /// # Errors
    ///
    /// If a file is there that is not a baseline, or its folder cannot be written to.
    pub fn can_save(path: impl AsRef<Path>) -> Result<(), Error> {
        draft(path.as_ref()).map(drop)
    }

    /// Excuses each finding that it holds, once for each time that it holds it. Returns how many of
    /// its findings are left over.
    pub(crate) fn excuse(
        &self,
        sources: &Sources,
        scan: &Scan,
        excuses: &mut [Option<Excuse>],
    ) -> usize {
        let mut unused: HashMap<_, Vec<&Known>> = HashMap::new();
        for known in &self.findings {
            unused.entry(known.sink()).or_default().push(known);
        }
        let found: Vec<_> = scan.sinks.iter().map(|sink| Known::of(sources, scan, sink)).collect();
        // Of two like sinks, one that has got milder must not take the other's entry.
        for is_exact in [true, false] {
            for (found, excuse) in found.iter().zip(excuses.iter_mut()) {
                if let (Some(found), None) = (found, &excuse)
                    && let Some(entries) = unused.get_mut(&found.sink())
                    && let Some(index) = entries
                        .iter()
                        .position(|known| known.covers(found) && (!is_exact || found.covers(known)))
                {
                    entries.swap_remove(index);
                    *excuse = Some(Excuse::Baseline);
                }
            }
        }
        unused.values().map(Vec::len).sum()
    }
}

fn draft(path: &Path) -> Result<Draft, Error> {
    let draft = Draft::new(path, "the baseline")?;
    // One that a merge has left in conflict may be replaced too.
    let is_replaceable =
        |text: String| text.trim().is_empty() || text.contains(&format!("\"{FORMAT}\""));
    if path.exists() && !read_text(path, LARGEST).is_ok_and(is_replaceable) {
        return Err(draft.refusal("a file is there that is not a baseline"));
    }
    Ok(draft)
}
