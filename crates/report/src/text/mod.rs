//! The report for a terminal: a pass is one line, and a failure reads like a compiler's error.

mod failure;
mod proof;
mod scan;
mod snippet;

use std::fmt::Write;

use anstyle::{AnsiColor, Style};
use hushflow_ir::Verdict;

use crate::{Entry, PolicyLanguage, Report, holds, inert, wording};

pub use snippet::{Severity, diagnostic};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Never,
    Always,
}

impl Colour {
    fn paint(self, style: Style, text: &str) -> String {
        match self {
            Colour::Never => text.to_owned(),
            Colour::Always => format!("{style}{text}{style:#}"),
        }
    }
}

impl Report<'_> {
    /// Warnings are left out: they are for standard error, through [`diagnostic`].
    pub fn text(&self, colour: Colour) -> String {
        let mut out = String::new();
        let mut paragraphs = 0;
        for group in self.entries.chunk_by(share_a_line) {
            let finding = &group[0].finding;
            paragraphs += 1;
            if holds(finding.verdict) {
                self.pass(group, colour, &mut out);
                self.proof(&finding.proof, colour, &mut out);
            } else {
                blank_line(&mut out);
                out.push_str(&self.failure(&group[0], colour));
                out.push_str("\n\n");
            }
        }
        if paragraphs != 1 {
            blank_line(&mut out);
            out.push_str(&colour.paint(Style::new().bold(), &self.summary()));
        }
        format!("{}\n", out.trim_end())
    }

    fn pass(&self, group: &[Entry], colour: Colour, out: &mut String) {
        let finding = &group[0].finding;
        let green = AnsiColor::BrightGreen.on_default().bold();
        let names: Vec<String> = group.iter().map(|entry| entry.finding.name.clone()).collect();
        let mut line = wording::listed(&names, 8, str::to_owned);
        let _ = match group {
            [_] => write!(line, " ({})", self.sources.place(finding.span)),
            _ => write!(line, " ({})", self.sources.file(finding.span.file).path),
        };
        if let Some(steps) = group[0].replayed {
            let _ = write!(line, ": {}", wording::replayed(steps));
        }
        if !finding.assumptions.is_empty() {
            let most = if finding.proof.is_empty() { 3 } else { usize::MAX };
            let assumptions = wording::listed(&finding.assumptions, most, str::to_owned);
            let _ = write!(line, ", resting on: {assumptions}");
        }
        let _ = writeln!(out, "{}: {}", colour.paint(green, finding.verdict.name()), inert(&line));
        for note in &finding.notes {
            let _ = writeln!(out, "  note: {}", inert(&self.located(note)));
        }
    }
}

/// The outputs of one `.hf` program pass together, unless there is more to say about one.
fn share_a_line(first: &Entry, second: &Entry) -> bool {
    let is_bare = |Entry { finding, policy, replayed }: &Entry| {
        (*policy, finding.verdict, *replayed) == (PolicyLanguage::Hf, Verdict::Secure, None)
            && finding.assumptions.is_empty()
            && finding.notes.is_empty()
            && finding.proof.is_empty()
    };
    is_bare(first) && is_bare(second) && first.finding.span.file == second.finding.span.file
}

fn blank_line(out: &mut String) {
    if !out.is_empty() && !out.ends_with("\n\n") {
        out.push('\n');
    }
}
