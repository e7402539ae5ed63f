//! One self-contained page: a summary, then each obligation beside its source.
//!
//! The page loads nothing, and its content security policy forbids it to. All input reaches it
//! through [`markup`].

mod finding;
mod markup;
mod proof;
mod scan;
mod source;

use std::fmt::{self, Write};

use markup::{Prose, Text};

use crate::{Report, holds, wording};

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; \
                      img-src data:; base-uri 'none'; form-action 'none'";

impl Report<'_> {
    pub fn html(&self) -> String {
        let mut out = String::new();
        // Writing to a string cannot fail.
        let _ = self.page(&mut out);
        out
    }

    fn page(&self, out: &mut String) -> fmt::Result {
        open_page(&self.summary(), "", out)?;
        self.masthead(out)?;
        writeln!(out, "<main>")?;
        let mut order: Vec<usize> = (0..self.entries.len()).collect();
        order.sort_by_key(|&index| {
            wording::VERDICTS.iter().position(|v| *v == self.entries[index].finding.verdict)
        });
        if order.len() > 1 {
            self.contents(&order, out)?;
        }
        self.warning_list(out)?;
        let all_hold = self.entries.iter().all(|entry| holds(entry.finding.verdict));
        for (rank, &index) in order.iter().enumerate() {
            const MOST_OPEN: usize = 20;
            let is_wanted = all_hold || !holds(self.entries[index].finding.verdict);
            self.card(index, is_wanted && rank < MOST_OPEN, out)?;
        }
        close_page("", out)
    }

    fn masthead(&self, out: &mut String) -> fmt::Result {
        let total = wording::counted(self.entries.len(), "obligation");
        write!(out, "<header><h1>Hushflow</h1><p>{total}")?;
        for verdict in wording::VERDICTS {
            let count = self.count(verdict);
            if count > 0 {
                let tally = wording::tally(verdict, count);
                write!(out, " <span class=\"verdict {}\">{tally}</span>", verdict.name())?;
            }
        }
        writeln!(out, "</p></header>")
    }

    fn contents(&self, order: &[usize], out: &mut String) -> fmt::Result {
        writeln!(
            out,
            "<nav aria-label=\"Obligations\"><table><thead><tr><th>Verdict<th>Obligation<th>Place<tbody>"
        )?;
        for &index in order {
            let finding = &self.entries[index].finding;
            writeln!(
                out,
                "<tr><td><span class=\"verdict {0}\">{0}</span>\
                 <td><a href=\"#o{index}\"><code>{1}</code></a><td class=\"place\">{2}",
                finding.verdict.name(),
                Text(&finding.name),
                Text(&self.sources.place(finding.span)),
            )?;
        }
        writeln!(out, "</table></nav>")
    }

    fn warning_list(&self, out: &mut String) -> fmt::Result {
        if self.warnings.is_empty() {
            return Ok(());
        }
        writeln!(out, "<section class=\"warnings\"><h2>Warnings</h2><ul>")?;
        for warning in self.warnings {
            let place = self.visible(warning.span).map(|span| self.sources.place(span));
            let message = wording::with_help(warning);
            let place = Text(place.as_deref().unwrap_or(""));
            writeln!(out, "<li>{} <span class=\"place\">{place}</span>", Prose(&message))?;
        }
        writeln!(out, "</ul></section>")
    }
}

fn open_page(summary: &str, more_style: &str, out: &mut String) -> fmt::Result {
    writeln!(
        out,
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <link rel=\"icon\" href=\"data:,\">\n\
         <title>Hushflow: {summary}</title>\n<style>\n{}{more_style}</style>\n</head>\n<body>",
        include_str!("page.css"),
    )
}

fn close_page(more_script: &str, out: &mut String) -> fmt::Result {
    let version = env!("CARGO_PKG_VERSION");
    writeln!(out, "</main>\n<footer>Hushflow {version}</footer>")?;
    writeln!(out, "<script>\n{}{more_script}</script>\n</body>\n</html>", include_str!("page.js"))
}
