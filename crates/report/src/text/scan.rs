//! A scan for a terminal: the leaks, the `unknown`s by what is in their way, and one summary line.

use std::collections::BTreeMap;
use std::fmt::Write;

use annotate_snippets::{Level, Message};
use anstyle::Style;
use hushflow_ir::Verdict;
use hushflow_ir::scan::SinkFinding;

use super::failure::{list, titled};
use super::snippet::{Mark, prose, render, snippets};
use crate::scan::{brief, short};
use crate::wording::{counted, listed, number};
use crate::{Colour, ScanReport, holds};

/// How many places one finding lists.
const MOST_PLACES: usize = 20;
const WIDTH: usize = 100;

impl ScanReport<'_> {
    /// Warnings are left out: they are for standard error.
    pub fn text(&self, colour: Colour) -> String {
        let mut out = String::new();
        for (index, sink) in self.scan.sinks.iter().enumerate() {
            let finding = &sink.finding;
            if self.explains || (holds(finding.verdict) && !finding.proof.is_empty()) {
                out += &self.paragraph(index, None, colour);
                self.common().proof(&finding.proof, colour, &mut out);
            }
        }
        if !self.explains {
            self.leaks(colour, &mut out);
            self.unknowns(colour, &mut out);
        }
        for assumption in &self.scan.assumptions {
            let line = wrapped("assuming:", &prose(assumption));
            let _ = writeln!(out, "{}", colour.paint(Style::new().dimmed(), &line));
        }
        out + &colour.paint(Style::new().bold(), &self.summary()) + "\n"
    }

    /// A leak that another's fix would clear is listed under that one.
    fn leaks(&self, colour: Colour, out: &mut String) {
        let mut followers: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        let leads = |index: &usize| {
            let sink = &self.scan.sinks[*index];
            sink.finding.verdict == Verdict::Leak
                && self.excuses[*index].is_none()
                && sink.follows.is_none()
        };
        for index in self.unexcused(Verdict::Leak) {
            match self.cause(&self.scan.sinks[index]).filter(leads) {
                Some(first) => followers.entry(first).or_default().push(index),
                None => drop(followers.entry(index).or_default()),
            }
        }
        for (index, others) in followers {
            let others = self.others("a fix here also clears", &others);
            *out += &self.paragraph(index, others, colour);
        }
    }

    /// Where no one step is to blame, each secret's path is worth showing.
    fn unknowns(&self, colour: Colour, out: &mut String) {
        let kin = |index: &usize| {
            let sink = &self.scan.sinks[*index];
            sink.secrets.first().filter(|_| sink.obstacle.is_none())
        };
        for mut group in self.blocked(self.unexcused(Verdict::Unknown)) {
            group.sinks.sort_by_key(kin);
            for sinks in group.sinks.chunk_by(|a, b| kin(a) == kin(b)) {
                let others = self.others("the same holds of", &sinks[1..]);
                *out += &self.paragraph(sinks[0], others, colour);
            }
        }
    }

    fn others(&self, sentence: &str, sinks: &[usize]) -> Option<Message<'static>> {
        let line = |&index: &usize| {
            let sink = &self.scan.sinks[index];
            let secrets = listed(&self.secrets_at(sink), 2, brief);
            let with = if secrets.is_empty() { "" } else { ", with " };
            format!(
                "{}: {}{with}{secrets}",
                self.sources.place(sink.finding.span),
                short(sink.finding.name.split_once(" in ").map_or(&sink.finding.name, |it| it.1))
            )
        };
        let sentence = format!("{sentence} {}", counted(sinks.len(), "more sink"));
        places(&sentence, sinks.iter().map(line))
    }

    fn paragraph(&self, index: usize, others: Option<Message<'static>>, colour: Colour) -> String {
        let (common, sink) = (self.common(), &self.scan.sinks[index]);
        let finding = &sink.finding;
        let callers = sink.callers.iter();
        let callers = callers.map(|(name, span)| format!("{}: {name}", self.sources.place(*span)));
        let mut notes = Vec::new();
        notes.extend(holds(finding.verdict).then(|| format!("this is proved: {}", self.meaning())));
        notes.extend(self.excuses[index].iter().map(|excuse| excuse.sentence()));
        let advice = self.advice(sink);
        let group = titled(finding.verdict, &self.headline(sink))
            .elements(snippets(self.sources, &self.marks(sink)))
            .elements(notes.iter().map(|note| Level::NOTE.message(prose(note))))
            .elements(common.remarks(finding, colour))
            .elements(places("the secret comes from", callers))
            .elements(others)
            .elements(advice.iter().map(|it| list(Level::HELP, &it.sentence, &it.lines)));
        render(group, colour) + "\n\n"
    }

    fn marks(&self, sink: &SinkFinding) -> Vec<Mark> {
        let (common, finding) = (self.common(), &sink.finding);
        let blocked = common.visible(finding.reason.as_ref().and_then(|reason| reason.span));
        if sink.is_file() {
            let span = blocked.unwrap_or(finding.span);
            let has_text = !self.sources.file(span.file).text.is_empty();
            return has_text
                .then_some(Mark { span, label: None, is_primary: true })
                .into_iter()
                .collect();
        }
        let last = common.path(finding).last().map(|step| step.span);
        let at_sink = last.filter(|span| crate::encloses(sink.extent, *span));
        let mut marks = common.marks(finding, at_sink.unwrap_or(finding.span));
        // Where the path ends in the sink, that step is mark enough.
        marks.retain(|mark| mark.label.as_deref() != Some("the obligation"));
        marks
    }
}

/// Lines after the first are indented by the title's width.
fn wrapped(title: &str, text: &str) -> String {
    let (mut lines, mut column) = (title.to_owned(), title.len());
    for word in text.split(' ') {
        if column + 1 + word.len() > WIDTH {
            column = title.len();
            let _ = write!(lines, "\n{:column$}", "");
        }
        column += 1 + word.len();
        let _ = write!(lines, " {word}");
    }
    lines
}

fn places(sentence: &str, all: impl ExactSizeIterator<Item = String>) -> Option<Message<'static>> {
    let left_out = all.len().saturating_sub(MOST_PLACES);
    let mut lines: Vec<_> = all.take(MOST_PLACES).collect();
    if left_out > 0 {
        lines.push(format!("and {} more, which `--format html` shows", number(left_out)));
    }
    (!lines.is_empty()).then(|| list(Level::NOTE, sentence, &lines))
}
