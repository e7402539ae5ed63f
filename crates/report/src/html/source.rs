//! The source lines that one card refers to, with the flow marked.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Write};
use std::ops::Range;

use hushflow_ir::{FileId, SourceFile, Span};

use super::markup::{Text, file_name};
use crate::Report;

/// A file of at most this many lines is shown whole.
const SHORT_FILE: usize = 80;
/// In a longer one, this many lines are shown on each side of a line that matters.
const CONTEXT: usize = 6;
const BRIEF_CONTEXT: usize = 3;
/// Bytes shown of one line.
const LONGEST_LINE: usize = 2_000;

#[derive(Default)]
struct Line {
    /// Offsets into the file.
    marks: Vec<Range<usize>>,
    /// The numbers of the flow's steps that are on this line.
    steps: Vec<usize>,
}

pub(super) struct Excerpt<'a> {
    report: Report<'a>,
    card: usize,
    obligation: Span,
    is_brief: bool,
    files: BTreeMap<FileId, BTreeMap<usize, Line>>,
}

impl<'a> Excerpt<'a> {
    pub fn new(report: Report<'a>, card: usize, obligation: Span) -> Excerpt<'a> {
        let mut excerpt =
            Excerpt { report, card, obligation, is_brief: false, files: BTreeMap::new() };
        excerpt.line(obligation);
        excerpt
    }

    /// Few lines of context even in a short file, for a page that may have thousands of cards.
    pub fn brief(self) -> Excerpt<'a> {
        Excerpt { is_brief: true, ..self }
    }

    pub fn can_show(&self, span: Span) -> bool {
        self.report.visible(Some(span)).is_some()
    }

    pub fn obligation(&self) -> Span {
        self.obligation
    }

    fn line(&mut self, span: Span) -> &mut Line {
        let number = self.report.sources.position(span).line;
        self.files.entry(span.file).or_default().entry(number).or_default()
    }

    pub fn mark(&mut self, span: Span, step: Option<usize>) {
        if self.can_show(span) {
            let line = self.line(span);
            line.marks.push(span.start as usize..span.end as usize);
            line.steps.extend(step);
        }
    }

    /// A link to the span's line, which the excerpt will now hold; nothing if there is none.
    pub fn link(&mut self, span: Option<Span>) -> String {
        let Some(span) = self.report.visible(span) else { return String::new() };
        self.line(span);
        let line = self.report.sources.position(span).line;
        let label = if span.file == self.obligation().file {
            format!("line {line}")
        } else {
            let path = &self.report.sources.file(span.file).path;
            format!("{}:{line}", file_name(path))
        };
        format!("<a class=\"line\" href=\"#{}\">{}</a>", self.anchor(span.file, line), Text(&label))
    }

    fn anchor(&self, file: FileId, line: usize) -> String {
        format!("o{}-f{}-L{line}", self.card, file.0)
    }

    pub fn write(&self, out: &mut String) -> fmt::Result {
        writeln!(
            out,
            "<div class=\"source\" tabindex=\"0\" role=\"region\" aria-label=\"Source\">"
        )?;
        for (&id, lines) in &self.files {
            let file = self.report.sources.file(id);
            writeln!(out, "<h3>{}</h3><div class=\"lines\">", Text(&file.path))?;
            let mut previous = 0;
            for number in shown(file, lines, self.is_brief) {
                if number != previous + 1 {
                    writeln!(out, "<div class=\"gap\"></div>")?;
                }
                previous = number;
                self.write_line(id, number, lines.get(&number), out)?;
            }
            writeln!(out, "</div>")?;
        }
        writeln!(out, "</div>")
    }

    fn write_line(
        &self,
        id: FileId,
        number: usize,
        line: Option<&Line>,
        out: &mut String,
    ) -> fmt::Result {
        let file = self.report.sources.file(id);
        let start = file.line_starts()[number - 1];
        let whole = file.line_starts().get(number).map_or(file.text.len(), |next| next - 1);
        let end = file.text.floor_char_boundary(whole.min(start + LONGEST_LINE));
        let stated = self.obligation();
        let is_stated = stated.file == id && file.position(stated.start).line == number;
        let class = if is_stated { " class=\"stated\"" } else { "" };
        write!(
            out,
            "<div id=\"{}\" data-line=\"{number}\"{class}><code>",
            self.anchor(id, number)
        )?;
        let mut marks = line.map(|line| line.marks.clone()).unwrap_or_default();
        marks.sort_by_key(|mark| mark.start);
        let mut done = start;
        for mark in marks {
            let from = file.text.floor_char_boundary(mark.start.clamp(done, end));
            let to = file.text.floor_char_boundary(mark.end.clamp(from, end));
            if from < to {
                let (before, marked) = (Text(&file.text[done..from]), Text(&file.text[from..to]));
                write!(out, "{before}<mark>{marked}</mark>")?;
                done = to;
            }
        }
        write!(
            out,
            "{}{}</code>",
            Text(&file.text[done..end]),
            if end < whole { "…" } else { "" }
        )?;
        for step in line.iter().flat_map(|line| &line.steps) {
            write!(out, "<b title=\"Step {step} of the flow\">{step}</b>")?;
        }
        writeln!(out, "</div>")
    }
}

fn shown(file: &SourceFile, lines: &BTreeMap<usize, Line>, is_brief: bool) -> BTreeSet<usize> {
    let count = file.line_starts().len() - usize::from(file.text.ends_with('\n'));
    let reach = match count {
        _ if is_brief => BRIEF_CONTEXT,
        ..=SHORT_FILE => SHORT_FILE,
        _ => CONTEXT,
    };
    let around =
        |&line: &usize| line.saturating_sub(reach).max(1)..=(line + reach).min(count).max(line);
    lines.keys().flat_map(around).collect()
}
