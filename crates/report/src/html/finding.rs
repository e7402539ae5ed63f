//! One obligation's card: what was found on the left, and the source on the right.

use std::fmt::{self, Write};

use hushflow_ir::{Diagnostic, Finding, Verdict, Witness};

use super::markup::{Prose, Text};
use super::proof::tree;
use super::source::Excerpt;
use crate::{Entry, Report, wording};

impl Report<'_> {
    pub(super) fn card(&self, index: usize, is_open: bool, out: &mut String) -> fmt::Result {
        let Entry { finding, policy, replayed } = &self.entries[index];
        let mut excerpt = Excerpt::new(*self, index, finding.span);
        writeln!(
            out,
            "<details class=\"card {0}\" id=\"o{index}\"{1}><summary>\
             <span class=\"verdict {0}\">{0}</span> <h2>{2}</h2> <span class=\"place\">{3}</span>\
             </summary>\n<div class=\"columns\"><div class=\"account\">",
            finding.verdict.name(),
            if is_open { " open" } else { "" },
            Prose(&wording::headline(&self.entries[index])),
            Text(&self.sources.place(finding.span)),
        )?;
        self.evidence(finding, &mut excerpt, out)?;
        if let Some(suggestion) = &finding.suggestion {
            writeln!(out, "<h3>Release</h3>")?;
            advice(&wording::advice(suggestion, *policy), out)?;
        }
        remarks("Notes", &finding.notes, &mut excerpt, out)?;
        if let Some(steps) = replayed {
            writeln!(out, "<h3>Certificate</h3><p>{}.</p>", wording::replayed(*steps))?;
        }
        tree(&finding.proof, &mut excerpt, out)?;
        assumptions(finding, out)?;
        writeln!(out, "</div>")?;
        excerpt.write(out)?;
        writeln!(out, "</div></details>")
    }

    /// The reason, the flow and the runs.
    pub(super) fn evidence(
        &self,
        finding: &Finding,
        excerpt: &mut Excerpt<'_>,
        out: &mut String,
    ) -> fmt::Result {
        remarks("Reason", finding.reason.as_slice(), excerpt, out)?;
        self.flow(finding, excerpt, out)?;
        finding.witness.iter().try_for_each(|witness| runs(witness, out))
    }

    fn flow(&self, finding: &Finding, excerpt: &mut Excerpt<'_>, out: &mut String) -> fmt::Result {
        let path = self.path(finding);
        if path.is_empty() {
            return Ok(());
        }
        let title = if finding.verdict == Verdict::Unknown { "Suspected flow" } else { "Flow" };
        writeln!(out, "<h3>{title}</h3><ol class=\"flow\">")?;
        for (number, step) in (1..).zip(path) {
            excerpt.mark(step.span, Some(number));
            writeln!(
                out,
                "<li><span>{}</span> {}",
                Prose(&step.message),
                excerpt.link(Some(step.span))
            )?;
        }
        writeln!(out, "</ol>")
    }
}

pub(super) fn advice(advice: &wording::Advice, out: &mut String) -> fmt::Result {
    write!(out, "<p class=\"sentence\">{}:</p><pre>", Prose(&advice.sentence))?;
    advice.lines.iter().try_for_each(|line| writeln!(out, "{}", Text(line)))?;
    writeln!(out, "</pre>")
}

pub(super) fn remarks(
    title: &str,
    remarks: &[Diagnostic],
    excerpt: &mut Excerpt<'_>,
    out: &mut String,
) -> fmt::Result {
    if !remarks.is_empty() {
        writeln!(out, "<h3>{title}</h3>")?;
    }
    for remark in remarks {
        remark.span.into_iter().for_each(|span| excerpt.mark(span, None));
        let message = wording::with_help(remark);
        writeln!(
            out,
            "<p class=\"sentence\">{}. {}</p>",
            Prose(&message),
            excerpt.link(remark.span)
        )?;
    }
    Ok(())
}

fn runs(witness: &Witness, out: &mut String) -> fmt::Result {
    let caption = wording::caption(witness);
    write!(out, "<h3>Witness</h3><p class=\"sentence\">{}.</p>", Prose(&caption))?;
    write!(out, "<table class=\"runs\"><thead><tr><td>")?;
    (1..=witness.runs.len()).try_for_each(|run| write!(out, "<th scope=\"col\">Run {run}"))?;
    writeln!(out, "<tbody>")?;
    for row in wording::rows(witness) {
        let class = if row.differs() { " class=\"differs\"" } else { "" };
        write!(out, "<tr{class}><th scope=\"row\">{}", Text(row.name))?;
        row.values
            .iter()
            .try_for_each(|value| write!(out, "<td>{}", Text(value.unwrap_or("-"))))?;
    }
    write!(out, "<tfoot><tr><th scope=\"row\">observed")?;
    witness.runs.iter().try_for_each(|run| write!(out, "<td>{}", Text(&run.observed)))?;
    writeln!(out, "</table>")?;
    if !witness.functions.is_empty() {
        write!(out, "<p>With these results of functions:</p><pre>")?;
        for (call, result) in &witness.functions {
            writeln!(out, "{} = {}", Text(call), Text(result))?;
        }
        writeln!(out, "</pre>")?;
    }
    Ok(())
}

pub(super) fn assumptions(finding: &Finding, out: &mut String) -> fmt::Result {
    write!(out, "<h3>Assumptions</h3>")?;
    if finding.assumptions.is_empty() {
        return writeln!(out, "<p class=\"none\">None.</p>");
    }
    write!(out, "<ul class=\"assumptions\">")?;
    finding.assumptions.iter().try_for_each(|text| writeln!(out, "<li>{}", Prose(text)))?;
    writeln!(out, "</ul>")
}
