//! The top of a scan's page: the counts, the secrets with where they travel, and what is in the way.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use hushflow_ir::scan::Secret;
use hushflow_ir::{FileId, Verdict};

use super::VERDICTS;
use crate::ScanReport;
use crate::html::finding::advice;
use crate::html::markup::{Place, Prose, Text, file_name};
use crate::scan::{Blocked, short};
use crate::wording::{counted, number};

/// How many of the methods that one secret reaches are listed.
const MOST_METHODS: usize = 200;

/// How many leaks and `unknown`s something has a part in.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Tally {
    leaks: usize,
    unknowns: usize,
}

impl Tally {
    fn add(&mut self, verdict: Verdict) {
        self.leaks += usize::from(verdict == Verdict::Leak);
        self.unknowns += usize::from(verdict == Verdict::Unknown);
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = [(self.leaks, "leak"), (self.unknowns, "unknown")];
        counts.into_iter().filter(|(count, _)| *count > 0).try_for_each(|(count, name)| {
            write!(f, "<span class=\"verdict {name}\">{} {name}</span>", number(count))
        })
    }
}

impl ScanReport<'_> {
    pub(super) fn overview(&self, groups: &[Blocked], out: &mut String) -> fmt::Result {
        writeln!(out, "<section id=\"overview\" aria-label=\"Overview\"><div class=\"tiles\">")?;
        for verdict in VERDICTS {
            let (name, count) = (verdict.name(), self.with_verdict(verdict).count());
            let excused = match count - self.unexcused(verdict).count() {
                0 => String::new(),
                excused => format!("<small>{} allowed or in the baseline</small>", number(excused)),
            };
            writeln!(
                out,
                "<button type=\"button\" class=\"{name}\" data-filter=\"verdict\" value=\"{name}\"{}>\
                 <b>{}</b> {name} {excused}</button>",
                if count == 0 { " disabled" } else { "" },
                number(count),
            )?;
        }
        writeln!(out, "</div><div class=\"panels\">")?;
        self.secret_panel(out)?;
        self.file_panel(out)?;
        self.obstacle_panel(groups, out)?;
        writeln!(out, "</div><ul class=\"assumptions\"><li>Secure means that {}.", self.meaning())?;
        for assumption in &self.scan.assumptions {
            writeln!(out, "<li>Assuming: {}", Prose(assumption))?;
        }
        writeln!(out, "</ul></section>")
    }

    fn secret_panel(&self, out: &mut String) -> fmt::Result {
        let mut tallies = vec![Tally::default(); self.scan.secrets.len()];
        for sink in &self.scan.sinks {
            sink.secrets.iter().for_each(|&index| tallies[index].add(sink.finding.verdict));
        }
        let mut order: Vec<_> = tallies.into_iter().enumerate().collect();
        order.sort_by_key(|(_, tally)| std::cmp::Reverse(*tally));
        writeln!(out, "<section id=\"secrets\"><h2>Secrets, and where they travel</h2><div>")?;
        for (index, tally) in order {
            let secret = &self.scan.secrets[index];
            writeln!(out, "<details><summary><code>{}</code>", Text(short(&secret.name)))?;
            filter("secret", &index.to_string(), tally, out)?;
            writeln!(out, "</summary>")?;
            self.travels(secret, out)?;
            writeln!(out, "</details>")?;
        }
        writeln!(out, "</div></section>")
    }

    fn travels(&self, secret: &Secret, out: &mut String) -> fmt::Result {
        let (name, place) = (Text(&secret.name), self.sources.place(secret.span));
        writeln!(out, "<p><code>{name}</code> {}</p>", Place(&place))?;
        writeln!(out, "<p class=\"sentence\">{}.</p>", Prose(&secret.rule))?;
        writeln!(out, "<p>It can travel to {}.</p><ul>", counted(secret.travels.len(), "method"))?;
        for (method, span) in secret.travels.iter().take(MOST_METHODS) {
            let place = self.sources.place(*span);
            writeln!(out, "<li><code>{}</code> {}", Text(short(method)), Place(&place))?;
        }
        if secret.travels.len() > MOST_METHODS {
            writeln!(out, "<li>and {} more", number(secret.travels.len() - MOST_METHODS))?;
        }
        writeln!(out, "</ul>")
    }

    fn file_panel(&self, out: &mut String) -> fmt::Result {
        let mut tallies: BTreeMap<FileId, Tally> = BTreeMap::new();
        for finding in self.scan.sinks.iter().map(|sink| &sink.finding) {
            tallies.entry(finding.span.file).or_default().add(finding.verdict);
        }
        let mut files: Vec<_> = tallies.into_iter().filter(|it| it.1 != Tally::default()).collect();
        if files.is_empty() {
            return Ok(());
        }
        files.sort_by_key(|(_, tally)| std::cmp::Reverse(*tally));
        writeln!(out, "<section id=\"files\"><h2>Files with findings</h2><div>")?;
        for (file, tally) in files {
            let path = &self.sources.file(file).path;
            let name = file_name(path);
            write!(out, "<div class=\"row\"><code title=\"{}\">{}</code>", Text(path), Text(name))?;
            filter("file", path, tally, out)?;
            writeln!(out, "</div>")?;
        }
        writeln!(out, "</div></section>")
    }

    fn obstacle_panel(&self, groups: &[Blocked], out: &mut String) -> fmt::Result {
        if groups.is_empty() {
            return Ok(());
        }
        writeln!(out, "<section id=\"obstacles\"><h2>What is in the way of a verdict</h2><div>")?;
        for (index, group) in groups.iter().enumerate() {
            let rule = self.settling(&group.obstacle);
            let (open, close) = match rule {
                Some(_) => ("<details><summary>", "</summary>"),
                None => ("<div class=\"row\">", "</div>"),
            };
            write!(out, "{open}<span>{}</span>", Prose(&group.obstacle.step))?;
            filter(
                "obstacle",
                &index.to_string(),
                Tally { leaks: 0, unknowns: group.sinks.len() },
                out,
            )?;
            writeln!(out, "{close}")?;
            if let Some(rule) = rule {
                advice(&rule, out)?;
                writeln!(out, "</details>")?;
            }
        }
        writeln!(out, "</div></section>")
    }
}

/// Counts that, when pressed, show their sinks in the list.
fn filter(name: &str, value: &str, tally: Tally, out: &mut String) -> fmt::Result {
    if tally == Tally::default() {
        return Ok(());
    }
    write!(
        out,
        "<button type=\"button\" data-filter=\"{name}\" value=\"{}\">{tally}</button>",
        Text(value)
    )
}
