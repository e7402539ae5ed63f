//! A proof as a tree that folds.
//!
//! The steps form a flat list, each with its level, because browsers cap the nesting of elements
//! far below the depth of a long proof. `page.js` does the folding.

use std::fmt::{self, Write};

use hushflow_ir::ProofLine;

use super::markup::Text;
use super::source::Excerpt;
use crate::wording;

/// A proof starts unfolded to the greatest depth that shows at most this many steps.
const FIRST_SHOWN: usize = 40;
/// The conclusion's own premises are shown in any case, if there are fewer than this.
const MOST_PREMISES_SHOWN: usize = 1_000;
/// Deeper steps give their depth as a number, and are indented no further.
const DEEPEST_INDENT: usize = 12;

pub(super) fn tree(
    lines: &[ProofLine],
    excerpt: &mut Excerpt<'_>,
    out: &mut String,
) -> fmt::Result {
    if lines.is_empty() {
        return Ok(());
    }
    writeln!(
        out,
        "<section class=\"proof\"><div class=\"bar\"><h3>Proof, {}</h3>\
         <button type=\"button\" data-open=\"true\">Unfold all</button>\
         <button type=\"button\" data-open=\"false\">Fold all</button></div>\n\
         <ul role=\"tree\" aria-label=\"Proof\">",
        wording::counted(lines.len(), "step"),
    )?;
    let shown = shown_depth(lines);
    let mut places = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        // A step with no line of its own has that of its conclusion.
        places.truncate(line.depth);
        let inherited = places.last().copied().unwrap_or(excerpt.obligation());
        let place = line.span.filter(|span| excerpt.can_show(*span)).unwrap_or(inherited);
        places.push(place);
        let indent = line.depth.min(DEEPEST_INDENT);
        write!(out, "<li role=\"treeitem\" aria-level=\"{}\"", line.depth + 1)?;
        write!(
            out,
            " style=\"--indent:{indent}\" tabindex=\"{}\"",
            if index == 0 { 0 } else { -1 }
        )?;
        if lines.get(index + 1).is_some_and(|next| next.depth > line.depth) {
            write!(out, " aria-expanded=\"{}\"", line.depth < shown)?;
        }
        write!(out, "{}><span>", if line.depth > shown { " hidden" } else { "" })?;
        if line.depth > DEEPEST_INDENT {
            write!(out, "<i>{}</i> ", line.depth)?;
        }
        // The tree is one stop for the Tab key; Enter follows a step's link.
        let link = excerpt.link(Some(place)).replacen("<a ", "<a tabindex=\"-1\" ", 1);
        writeln!(out, "<b>{}</b> {}</span>{link}", Text(&line.rule), Text(&line.sequent))?;
    }
    writeln!(
        out,
        "</ul><p class=\"keys\">Arrow keys move and fold. Enter shows a step's line.</p></section>"
    )
}

fn shown_depth(lines: &[ProofLine]) -> usize {
    let mut depths: Vec<usize> = lines.iter().map(|line| line.depth).collect();
    depths.sort_unstable();
    let fitting = |most: usize| depths.get(most).map_or(usize::MAX, |over| over.saturating_sub(1));
    fitting(FIRST_SHOWN).max(fitting(MOST_PREMISES_SHOWN).min(1))
}
