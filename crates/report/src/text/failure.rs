//! A leak, an invalid claim or an `unknown`: the lines on the way, the runs, and what would help.

use std::fmt::Write;

use annotate_snippets::{Group, Level, Message};
use anstyle::Style;
use hushflow_ir::{Finding, Span, Verdict, Witness};
use unicode_width::UnicodeWidthStr;

use super::snippet::{Mark, prose, render, snippets};
use crate::inert::shortened;
use crate::{Colour, Entry, Report, encloses, inert, wording};

/// A longer path shows this many steps, half from each end.
const MOST_STEPS: usize = 12;
const MOST_ROWS: usize = 40;
const WIDEST_CELL: usize = 200;

impl Report<'_> {
    pub(super) fn failure(&self, entry: &Entry, colour: Colour) -> String {
        let finding = &entry.finding;
        let advice = finding.suggestion.iter().map(|each| wording::advice(each, entry.policy));
        let group = titled(finding.verdict, &wording::headline(entry))
            .elements(snippets(self.sources, &self.marks(finding, self.focus(finding))))
            .elements(self.remarks(finding, colour))
            .elements(advice.map(|advice| list(Level::HELP, &advice.sentence, &advice.lines)));
        render(group, colour)
    }

    /// The path, numbered from the secret on; the obligation; and the place that blocked the proof.
    pub(super) fn marks(&self, finding: &Finding, focus: Span) -> Vec<Mark> {
        let path = self.path(finding);
        let is_shown =
            |index: usize| index < MOST_STEPS / 2 || path.len() - index <= MOST_STEPS / 2;
        let mut marks = Vec::new();
        for (index, step) in path.iter().enumerate().filter(|(index, _)| is_shown(*index)) {
            let label = match path.len() {
                1 => step.message.clone(),
                _ => format!("{}. {}", index + 1, step.message),
            };
            marks.push(Mark {
                span: step.span,
                label: Some(label),
                is_primary: step.span == focus,
            });
        }
        if marks.iter().all(|mark| mark.span != focus) {
            let label = (focus != finding.span).then(|| "the proof stops here".to_owned());
            marks.push(Mark { span: focus, label, is_primary: true });
        }
        if !marks.iter().any(|mark| encloses(finding.span, mark.span)) {
            let label = Some("the obligation".to_owned());
            marks.push(Mark { span: finding.span, label, is_primary: false });
        }
        // The files stand in the order in which the flow first meets them.
        let files: Vec<_> = marks.iter().map(|mark| mark.span.file).collect();
        let rank = |mark: &Mark| files.iter().position(|file| *file == mark.span.file);
        marks.sort_by_key(|mark| (rank(mark), mark.span.start));
        marks
    }

    pub(super) fn remarks(&self, finding: &Finding, colour: Colour) -> Vec<Message<'static>> {
        let named =
            |name: &'static str, text: &str| Level::NOTE.with_name(name).message(prose(text));
        let mut remarks = Vec::new();
        if let Some(reason) = &finding.reason {
            remarks.push(named("reason", &reason.message));
            remarks.extend(reason.help.iter().map(|help| named("help", help)));
        }
        let steps = self.path(finding).len();
        if steps > MOST_STEPS {
            let left_out = wording::counted(steps - MOST_STEPS, "step");
            remarks.push(named("note", &format!("`--format html` shows {left_out} more")));
        }
        if let Some(witness) = &finding.witness {
            remarks.push(Level::NOTE.with_name("witness").message(table(witness, colour)));
        }
        remarks.extend(finding.notes.iter().map(|note| named("note", &self.located(note))));
        if !finding.assumptions.is_empty() {
            let assumptions = wording::listed(&finding.assumptions, 8, str::to_owned);
            remarks.push(named("note", &format!("this rests on: {assumptions}")));
        }
        remarks
    }
}

pub(super) fn titled(verdict: Verdict, headline: &str) -> Group<'static> {
    let level = match verdict {
        Verdict::Leak | Verdict::Invalid => Level::ERROR,
        Verdict::Unknown => Level::WARNING,
        Verdict::Secure | Verdict::Valid => Level::NOTE,
    };
    Group::with_title(level.with_name(verdict.name()).primary_title(prose(headline)))
}

/// A sentence, and lines indented below it.
pub(super) fn list(level: Level<'static>, sentence: &str, lines: &[String]) -> Message<'static> {
    let lines = lines.iter().map(|line| format!("\n  {}", inert(line)));
    level.message(format!("{}:{}", prose(sentence), lines.collect::<String>()))
}

/// The runs side by side, with the rows in which they differ in bold.
fn table(witness: &Witness, colour: Colour) -> String {
    let cell = |text: &str| inert(&shortened(text, WIDEST_CELL)).into_owned();
    let row = |name: &str, values: Vec<&str>, is_bold: bool| {
        (std::iter::once(name).chain(values).map(cell).collect::<Vec<_>>(), is_bold)
    };
    let mut inputs = wording::rows(witness);
    let left_out = inputs.len().saturating_sub(MOST_ROWS);
    if left_out > 0 {
        inputs.sort_by_key(|input| !input.differs());
        inputs.truncate(MOST_ROWS);
    }

    let mut rows = Vec::new();
    if witness.runs.len() == 2 {
        rows.push(row("", vec!["run 1", "run 2"], false));
    }
    for input in &inputs {
        let values = input.values.iter().map(|value| value.unwrap_or("-"));
        rows.push(row(input.name, values.collect(), input.differs()));
    }
    rows.push(row("observed", witness.runs.iter().map(|run| &*run.observed).collect(), true));

    let width = |column: usize| {
        rows.iter().filter_map(|(cells, _)| cells.get(column)).map(|cell| cell.width()).max()
    };
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let mut text = prose(&wording::caption(witness));
    for (cells, is_bold) in &rows {
        let padded = cells.iter().zip(&widths);
        let line: String = padded
            .map(|(cell, width)| cell.clone() + &" ".repeat(width + 3 - cell.width()))
            .collect();
        let style = if *is_bold { Style::new().bold() } else { Style::new() };
        let _ = write!(text, "\n{}", colour.paint(style, line.trim_end()));
    }
    if left_out > 0 {
        let _ =
            write!(text, "\n`--format json` gives {} more", wording::counted(left_out, "input"));
    }
    if !witness.functions.is_empty() {
        let results = witness.functions.iter().map(|(call, result)| format!("{call} = {result}"));
        let results = wording::listed(&results.collect::<Vec<_>>(), 8, str::to_owned);
        let _ = write!(text, "\nwhere {}", prose(&results));
    }
    text
}
