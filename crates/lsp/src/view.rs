//! What the editor shows of one file: its diagnostics, a hover and the quick fix.

use std::path::Path;
use std::sync::Arc;

use hushflow_ir::{Diagnostic, FileId, SourceFile, Span, Verdict};
use serde_json::{Value, json};

use crate::drift::Drift;
use crate::place::{self, Point, range};
use crate::{Answer, Sink};

const ERROR: u8 = 1;
const WARNING: u8 = 2;
const INFORMATION: u8 = 3;

const ALLOW: &str = "// hushflow: allow TODO: give the reason";

/// The latest answer that covers a file.
#[derive(Clone)]
pub struct Scanned {
    pub answer: Arc<Answer>,
    pub file: FileId,
}

/// That answer, moved to where the lines are now.
pub struct View<'a> {
    answer: &'a Answer,
    id: FileId,
    file: &'a SourceFile,
    drift: Option<Drift>,
}

impl Scanned {
    /// `text` is the editor's, if it has the file open.
    pub fn view(&self, text: Option<&str>) -> View<'_> {
        let file = self.answer.sources.file(self.file);
        let drift = text.map(|text| Drift::between(&file.text, text)).filter(|it| !it.is_none());
        View { answer: &self.answer, id: self.file, file, drift }
    }
}

impl View<'_> {
    pub fn is_current(&self) -> bool {
        self.drift.is_none()
    }

    fn sinks(&self) -> impl Iterator<Item = &Sink> {
        self.answer.sinks.iter().filter(|sink| sink.span.file == self.id)
    }

    /// There is none among lines that were edited since the scan.
    fn ends(&self, span: Span) -> Option<[Point; 2]> {
        let moved = |point: Point| {
            let line = self.drift.map_or(Some(point.line), |drift| drift.forward(point.line))?;
            Some(Point { line, ..point })
        };
        let [start, end] = ends(self.file, span).map(moved);
        Some([start?, end?])
    }

    pub fn diagnostics(&self) -> Vec<Value> {
        let messages = [(&self.answer.errors, ERROR), (&self.answer.warnings, INFORMATION)];
        let messages = messages.into_iter().flat_map(|(all, severity)| {
            all.iter().filter_map(move |each| {
                let span = each.span.filter(|span| span.file == self.id)?;
                Some(self.diagnostic(span, severity, "policy", &sentence(each)))
            })
        });
        let problems = self.sinks().filter(|sink| sink.is_problem());
        problems.map(|sink| self.problem(sink)).chain(messages).collect()
    }

    fn diagnostic(&self, span: Span, severity: u8, code: &str, message: &str) -> Value {
        json!({
            "range": range(self.ends(span).unwrap_or_else(|| ends(self.file, span))),
            "severity": severity,
            "source": "hushflow",
            "code": code,
            "message": message,
        })
    }

    fn problem(&self, sink: &Sink) -> Value {
        let severity = if sink.verdict == Verdict::Unknown { WARNING } else { ERROR };
        let mut diagnostic =
            self.diagnostic(sink.span, severity, sink.verdict.name(), &sink.account);
        let steps = sink.route.iter().map(|step| {
            let file = self.answer.sources.file(step.span.file);
            let uri = place::uri(&place::real(Path::new(&file.path)));
            let location = json!({ "uri": uri, "range": range(ends(file, step.span)) });
            json!({ "location": location, "message": step.message })
        });
        diagnostic["relatedInformation"] = steps.collect();
        diagnostic
    }

    /// The innermost sink at a point. A sink reaches from its start to the end of its call, or of
    /// its name if it is a declaration, so that a hover does not cover a whole class.
    pub fn hover(&self, at: Point) -> Option<Value> {
        let reach = |sink: &Sink| {
            let extent = sink.extent.unwrap_or(sink.span);
            let is_declaration = self.answer.sources.text(extent).ends_with('}');
            self.ends(if is_declaration { extent.to(sink.span) } else { extent })
        };
        let sinks = self.sinks().filter_map(|sink| Some((sink, reach(sink)?)));
        let around = sinks.filter(|(_, [start, end])| (*start..=*end).contains(&at));
        let (sink, ends) =
            around.min_by_key(|(_, [start, end])| (*end, std::cmp::Reverse(*start)))?;

        let mut lines = vec![sink.account.clone()];
        lines.extend(sink.excuse.iter().map(|excuse| format!("This finding is {excuse}")));
        lines.extend((1..).zip(&sink.route).map(|(number, step)| {
            let place = self.answer.sources.place(step.span);
            let short = place.rsplit(['/', '\\']).next().unwrap_or(&place);
            format!("{number}. {} ({short})", step.message)
        }));
        // Plain text, since a source could put links and images into Markdown.
        let contents = json!({ "kind": "plaintext", "value": lines.join("\n") });
        Some(json!({ "contents": contents, "range": range(ends) }))
    }

    /// For each problem on these lines, an edit of `text` that puts an `allow` above it.
    pub fn fixes(&self, uri: &str, text: &str, from: Point, to: Point) -> Vec<Value> {
        let fix = |sink: &Sink| {
            let ([start, _], [_, end]) = (self.ends(sink.extent?)?, self.ends(sink.span)?);
            let line = text.split('\n').nth(start.line)?;
            let indent = &line[..line.len() - line.trim_start_matches([' ', '\t']).len()];
            let ending = if text.contains("\r\n") { "\r\n" } else { "\n" };
            let at = Point { character: 0, ..start };
            let edit =
                json!({ "range": range([at, at]), "newText": format!("{indent}{ALLOW}{ending}") });
            (from.line <= end.line && start.line <= to.line).then(|| {
                json!({
                    "title": "Allow this finding with `// hushflow: allow`",
                    "kind": "quickfix",
                    "diagnostics": [self.problem(sink)],
                    "edit": { "changes": { uri: [edit] } },
                })
            })
        };
        let mut fixes: Vec<_> = self.sinks().filter(|it| it.is_problem()).filter_map(fix).collect();
        fixes.dedup_by(|a, b| a["edit"] == b["edit"]);
        fixes
    }
}

fn ends(file: &SourceFile, span: Span) -> [Point; 2] {
    [span.start, span.end.max(span.start)].map(|offset| Point::at(file, offset))
}

pub fn sentence(diagnostic: &Diagnostic) -> String {
    let help = diagnostic.help.iter().map(|help| format!("; {help}"));
    diagnostic.message.clone() + &help.collect::<String>()
}
