//! A scan's page: an overview, and below it all sinks in one list that filters.
//!
//! Every sink is in the page, but `list.js` shows only the first few that fit the filters, so the
//! browser lays out little however many there are.

mod overview;

use std::fmt::{self, Write};

use hushflow_ir::Verdict;
use hushflow_ir::scan::SinkFinding;

use super::finding::{advice, assumptions, remarks};
use super::markup::{Place, Prose, Text};
use super::proof::tree;
use super::source::Excerpt;
use super::{close_page, open_page};
use crate::inert::shortened;
use crate::scan::{Blocked, short};
use crate::{Excuse, ScanReport, holds};

const VERDICTS: [Verdict; 3] = [Verdict::Leak, Verdict::Unknown, Verdict::Secure];
/// How many sinks show at first, and how many more at each request.
const PAGE: usize = 100;
const LONGEST_CODE: usize = 160;

impl ScanReport<'_> {
    pub fn html(&self) -> String {
        let mut out = String::new();
        // Writing to a string cannot fail.
        let _ = self.page(&mut out);
        out
    }

    fn page(&self, out: &mut String) -> fmt::Result {
        open_page(&self.summary(), include_str!("scan.css"), out)?;
        writeln!(out, "<header><h1>Hushflow</h1><p>{}</p></header>\n<main>", self.summary())?;
        let groups = self.blocked(self.with_verdict(Verdict::Unknown));
        self.overview(&groups, out)?;
        self.common().warning_list(out)?;
        self.filters(&groups, out)?;

        let mut obstacles = vec![None; self.scan.sinks.len()];
        for (number, group) in groups.iter().enumerate() {
            group.sinks.iter().for_each(|&index| obstacles[index] = Some(number));
        }
        let mut order: Vec<_> = VERDICTS.into_iter().flat_map(|it| self.with_verdict(it)).collect();
        order.sort_by_key(|&it| {
            (holds(self.scan.sinks[it].finding.verdict), self.excuses[it].is_some())
        });
        writeln!(out, "<div id=\"sinks\" data-page=\"{PAGE}\">")?;
        for (rank, index) in order.into_iter().enumerate() {
            self.item(index, obstacles[index], rank >= PAGE, out)?;
        }
        writeln!(out, "</div><button type=\"button\" id=\"more\" hidden>Show more</button>")?;
        close_page(include_str!("list.js"), out)
    }

    fn filters(&self, groups: &[Blocked], out: &mut String) -> fmt::Result {
        writeln!(out, "<form id=\"filters\" aria-label=\"Filters\"><h2>Sinks</h2>")?;
        select("Verdict", VERDICTS.iter().map(|it| (it.name().to_owned(), it.name())), out)?;
        let secrets = self.scan.secrets.iter().enumerate();
        select("Secret", secrets.map(|(index, it)| (index.to_string(), short(&it.name))), out)?;
        let steps = groups.iter().enumerate();
        select("Obstacle", steps.map(|(index, it)| (index.to_string(), &*it.obstacle.step)), out)?;
        writeln!(
            out,
            "<label>File <input type=\"search\" name=\"file\" placeholder=\"part of a path\"></label>\
             <button type=\"reset\">Clear</button><span id=\"count\" role=\"status\"></span></form>"
        )
    }

    /// A card that unfolds, or one line for a sink about which there is no more to say.
    fn item(
        &self,
        index: usize,
        obstacle: Option<usize>,
        is_hidden: bool,
        out: &mut String,
    ) -> fmt::Result {
        let sink = &self.scan.sinks[index];
        let finding = &sink.finding;
        let verdict = finding.verdict.name();
        let secrets: Vec<_> = sink.secrets.iter().map(usize::to_string).collect();
        let attributes = format!(
            "id=\"o{index}\" data-verdict=\"{verdict}\" data-secret=\"{}\" data-obstacle=\"{}\"{}",
            secrets.join(" "),
            obstacle.map(|number| number.to_string()).unwrap_or_default(),
            if is_hidden { " hidden" } else { "" },
        );
        let badge = format!("<span class=\"verdict\">{verdict}</span>");
        let place = self.sources.place(finding.span);
        let place = Place(&place);
        let is_bare =
            finding.notes.is_empty() && finding.proof.is_empty() && finding.assumptions.is_empty();
        if holds(finding.verdict) && is_bare {
            let code = self.code(sink);
            return writeln!(
                out,
                "<div class=\"row {verdict}\" {attributes}>{badge} <code>{}</code> {place}</div>",
                Text(&code)
            );
        }
        let excuse = match self.excuses[index] {
            Some(Excuse::Allowed(_)) => " <span class=\"excuse\">allowed</span>",
            Some(Excuse::Baseline) => " <span class=\"excuse\">baseline</span>",
            None => "",
        };
        let title = match holds(finding.verdict) {
            true => format!("<code>{}</code>", Text(&self.code(sink))),
            false => format!("<h2>{}</h2>", Prose(&self.headline(sink))),
        };
        writeln!(
            out,
            "<details class=\"card {verdict}\" {attributes}><summary>{badge}{excuse} {title} {place}\
             </summary>\n<noscript><div class=\"columns\"><div class=\"account\">",
        )?;
        let mut excerpt = Excerpt::new(self.common(), index, finding.span).brief();
        self.details(index, &mut excerpt, out)?;
        writeln!(out, "</div>")?;
        excerpt.write(out)?;
        writeln!(out, "</div></noscript></details>")
    }

    fn code(&self, sink: &SinkFinding) -> String {
        let code = shortened(sink.call(self.sources).unwrap_or(&sink.finding.name), LONGEST_CODE);
        code.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    fn details(&self, index: usize, excerpt: &mut Excerpt<'_>, out: &mut String) -> fmt::Result {
        let sink = &self.scan.sinks[index];
        let finding = &sink.finding;
        if let Some(Excuse::Allowed(reason)) = &self.excuses[index] {
            writeln!(out, "<h3>Allowed</h3><p>{}</p>", Text(reason))?;
        }
        self.common().evidence(finding, excerpt, out)?;
        if !sink.callers.is_empty() {
            writeln!(out, "<h3>The secret comes from</h3>")?;
        }
        for (name, span) in &sink.callers {
            writeln!(out, "<p><code>{}</code> {}</p>", Text(name), excerpt.link(Some(*span)))?;
        }
        if let Some(first) = self.cause(sink) {
            let name = Text(&self.scan.sinks[first].finding.name);
            writeln!(
                out,
                "<h3>Cause</h3><p>A fix of <a href=\"#o{first}\"><code>{name}</code></a> clears this too.</p>"
            )?;
        }
        for each in self.advice(sink) {
            writeln!(out, "<h3>Rule</h3>")?;
            advice(&each, out)?;
        }
        remarks("Notes", &finding.notes, excerpt, out)?;
        tree(&finding.proof, excerpt, out)?;
        if finding.assumptions.is_empty() { Ok(()) } else { assumptions(finding, out) }
    }
}

fn select<'a>(
    label: &str,
    options: impl Iterator<Item = (String, &'a str)>,
    out: &mut String,
) -> fmt::Result {
    let name = label.to_lowercase();
    write!(out, "<label>{label} <select name=\"{name}\"><option value=\"\">any")?;
    for (value, text) in options {
        write!(out, "<option value=\"{value}\">{}", Text(&shortened(text, LONGEST_CODE)))?;
    }
    writeln!(out, "</select></label>")
}
