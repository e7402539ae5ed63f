//! The comment `// hushflow: allow REASON`.

use std::collections::{BTreeMap, BTreeSet};

use hushflow_ir::scan::SinkFinding;
use hushflow_ir::{Diagnostic, FileId, Sources, Span, Verdict};
use hushflow_report::Excuse;

use super::lexemes::{Kind, pieces};

const PREFIX: &str = "hushflow:";
const FORM: &str = "write `// hushflow: allow REASON`, on the sink's line or the line above";

struct Allow {
    span: Span,
    reason: String,
}

/// The comments of a project.
#[derive(Default)]
pub(super) struct Allows {
    /// Those that follow code, by their line. They say nothing of the next line.
    beside: BTreeMap<(FileId, usize), Allow>,
    /// Those on a line of their own, by the line below them.
    above: BTreeMap<(FileId, usize), Allow>,
    pub warnings: Vec<Diagnostic>,
}

impl Allows {
    pub fn read(sources: &Sources, files: &[FileId]) -> Result<Allows, Vec<Diagnostic>> {
        let (mut allows, mut errors) = (Allows::default(), Vec::new());
        for &id in files.iter().filter(|&&id| sources.file(id).text.contains(PREFIX)) {
            let comments = pieces(&sources.file(id).text).filter(|it| it.0 == Kind::Comment);
            for (_, start, comment) in comments {
                let span = Span::new(id, start, start + comment.len());
                errors.extend(allows.add(sources, span).err());
            }
        }
        if errors.is_empty() { Ok(allows) } else { Err(errors) }
    }

    fn add(&mut self, sources: &Sources, span: Span) -> Result<(), Diagnostic> {
        let comment = sources.text(span);
        let content = comment.strip_prefix("/*").map(|it| it.trim_end_matches("*/"));
        let Some(order) = content.unwrap_or(&comment[2..]).trim().strip_prefix(PREFIX) else {
            return Ok(());
        };
        let order = order.trim_start();
        let (word, reason) =
            order.split_at(order.find(|it: char| !it.is_alphabetic()).unwrap_or(order.len()));
        if word != "allow" {
            self.warnings.push(Diagnostic::at(span, "this comment has no effect").with_help(FORM));
            return Ok(());
        }
        if !reason.contains(char::is_alphanumeric) {
            return Err(Diagnostic::at(span, "this `allow` gives no reason").with_help(FORM));
        }
        let reason =
            reason.trim_start_matches(|it: char| it.is_whitespace() || ":-–—".contains(it));
        let allow = Allow { span, reason: reason.split_whitespace().collect::<Vec<_>>().join(" ") };

        let file = sources.file(span.file);
        let before = file.text[..span.start as usize].rsplit('\n').next().unwrap_or_default();
        let after = file.text[span.end as usize..].split('\n').next().unwrap_or_default();
        let line = file.position(span.end).line;
        match before.trim().is_empty() && after.trim().is_empty() {
            true => self.above.insert((span.file, line + 1), allow),
            false => self.beside.insert((span.file, line), allow),
        };
        Ok(())
    }

    /// A sink that takes several lines may have the comment at its start or at its name, and a call
    /// also at its end.
    fn of(&self, sources: &Sources, sink: &SinkFinding) -> impl Iterator<Item = &Allow> {
        let id = sink.finding.span.file;
        let at = |offset| (id, sources.file(id).position(offset).line);
        let starts = [sink.finding.span.start, sink.extent.start].map(at);
        let end = sink.call(sources).map(|_| at(sink.extent.end));
        let beside = starts.into_iter().chain(end).filter_map(|line| self.beside.get(&line));
        beside.chain(starts.into_iter().filter_map(|line| self.above.get(&line)))
    }

    pub fn excuse(&self, sources: &Sources, sink: &SinkFinding) -> Option<Excuse> {
        let allow = self.of(sources, sink).next().filter(|_| is_finding(sink))?;
        Some(Excuse::Allowed(allow.reason.clone()))
    }

    /// A warning for each comment that excuses nothing, in the files whose sinks are all there.
    pub fn needless(
        &self,
        sources: &Sources,
        sinks: &[SinkFinding],
        is_whole: impl Fn(FileId) -> bool,
    ) -> Vec<Diagnostic> {
        let used = |is_counted: fn(&SinkFinding) -> bool| -> BTreeSet<Span> {
            let sinks = sinks.iter().filter(|sink| is_counted(sink));
            sinks.flat_map(|sink| self.of(sources, sink)).map(|allow| allow.span).collect()
        };
        let (needed, at_sinks) = (used(is_finding), used(|_| true));
        let unread = sinks.iter().filter(|sink| sink.is_file());
        let unread: BTreeSet<_> = unread.map(|sink| sink.finding.span.file).collect();
        let spans = self.beside.values().chain(self.above.values()).map(|allow| allow.span);
        let spans = spans
            .filter(|it| !needed.contains(it) && is_whole(it.file) && !unread.contains(&it.file));
        let warning = |span| match at_sinks.contains(&span) {
            true => Diagnostic::at(span, "this `allow` is no longer needed: its sink is secure")
                .with_help("remove it, or it will hide the next leak here"),
            false => {
                Diagnostic::at(span, "this `allow` is not needed: no sink is here").with_help(FORM)
            }
        };
        spans.collect::<BTreeSet<_>>().into_iter().map(warning).collect()
    }
}

/// A comment is about one sink, so none can stand for a whole file that was not read.
fn is_finding(sink: &SinkFinding) -> bool {
    sink.finding.verdict != Verdict::Secure && !sink.is_file()
}
