//! Source lines with marks under them, and the errors and warnings that are made of those.

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use hushflow_ir::{Diagnostic, Sources, Span};

use crate::inert::{is_active, shortened, stand_in};
use crate::{Colour, Report, inert, wording};

/// A line longer than this, in bytes, is named and not quoted.
const LONGEST_LINE: usize = 10_000;
/// The renderer indexes all bytes between two marks of a snippet, and prints all columns between.
const WIDEST_GAP: u32 = 50_000;
const WIDEST_SPREAD: usize = 120;
/// Bounds a message that quotes its input.
const LONGEST_MESSAGE: usize = 2_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// An error or a warning with its source line.
pub fn diagnostic(
    sources: &Sources,
    severity: Severity,
    diagnostic: &Diagnostic,
    colour: Colour,
) -> String {
    let level = match severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let marks = diagnostic.span.map(|span| Mark { span, label: None, is_primary: true });
    let group = Group::with_title(level.primary_title(prose(&diagnostic.message)))
        .elements(snippets(sources, marks.as_slice()))
        .elements(diagnostic.help.iter().map(|help| Level::HELP.message(prose(help))));
    render(group, colour)
}

impl Report<'_> {
    /// A message on one line, with its place after it.
    pub(super) fn located(&self, diagnostic: &Diagnostic) -> String {
        let message = wording::with_help(diagnostic);
        match self.visible(diagnostic.span) {
            Some(span) => format!("{message} ({})", self.sources.place(span)),
            None => message,
        }
    }
}

pub(super) struct Mark {
    pub span: Span,
    pub label: Option<String>,
    pub is_primary: bool,
}

pub(super) fn prose(text: &str) -> String {
    inert(&shortened(text, LONGEST_MESSAGE)).into_owned()
}

/// One snippet for each stretch of nearby marks, which are in order within each file. A mark covers
/// its span's first line.
pub(super) fn snippets<'a>(sources: &'a Sources, marks: &[Mark]) -> Vec<Element<'a>> {
    let are_near = |a: &Mark, b: &Mark| {
        let (from, to) = (sources.position(a.span), sources.position(b.span));
        a.span.file == b.span.file
            && a.span.start.abs_diff(b.span.start) <= WIDEST_GAP
            && from.column.abs_diff(to.column) <= WIDEST_SPREAD
    };
    let stretches = marks.chunk_by(are_near);
    stretches.map(|stretch| snippet(sources, stretch)).collect()
}

fn snippet<'a>(sources: &'a Sources, marks: &[Mark]) -> Element<'a> {
    let file = sources.file(marks[0].span.file);
    let path = inert(&file.path);
    let line_of = |mark: &Mark| file.position(mark.span.start).line;
    let bounds = |line: usize| {
        let end = file.line_starts().get(line).map_or(file.text.len(), |next| next - 1);
        (file.line_starts()[line - 1], end)
    };
    if marks.iter().map(|mark| bounds(line_of(mark))).any(|(from, to)| to - from > LONGEST_LINE) {
        let position = file.position(marks[marks.len() - 1].span.start);
        return Origin::path(path).line(position.line).char_column(position.column).into();
    }
    let first = marks.iter().map(line_of).min().unwrap_or(1);
    let last = marks.iter().map(line_of).max().unwrap_or(1);
    let base = bounds(first).0;
    let annotations = marks.iter().map(|mark| {
        let start = file.text.floor_char_boundary(mark.span.start as usize);
        let end = file.text.floor_char_boundary(mark.span.end as usize);
        let end = end.min(bounds(line_of(mark)).1).max(start);
        let kind = if mark.is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
        kind.span(start - base..end - base).label(mark.label.as_deref().map(prose))
    });
    let source = Snippet::source(&file.text[base..bounds(last).1]).line_start(first);
    source.path(path).annotations(annotations).into()
}

pub(super) fn render(group: Group<'_>, colour: Colour) -> String {
    let renderer = match colour {
        Colour::Never => Renderer::plain(),
        Colour::Always => Renderer::styled(),
    };
    // The renderer replaces the ASCII controls in source lines, and no others.
    let is_left = |character: char| !character.is_ascii() && is_active(character);
    renderer.render(&[group]).chars().map(|c| if is_left(c) { stand_in(c) } else { c }).collect()
}
