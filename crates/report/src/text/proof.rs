//! A sequent tree as indented lines, the conclusion first.

use std::fmt::Write;

use anstyle::{AnsiColor, Style};
use hushflow_ir::ProofLine;

use crate::{Colour, Report, inert};

/// Deeper lines give their depth as a number, so that the text grows linearly with the proof.
const DEEPEST_INDENT: usize = 24;

impl Report<'_> {
    pub(super) fn proof(&self, lines: &[ProofLine], colour: Colour, out: &mut String) {
        let (cyan, dim) = (AnsiColor::Cyan.on_default().bold(), Style::new().dimmed());
        // For each depth below the root: whether the line's ancestor there has a later sibling.
        let mut continues: Vec<bool> = Vec::new();
        for (line, has_sibling) in lines.iter().zip(later_siblings(lines)) {
            continues.resize(line.depth.saturating_sub(1), false);
            let trunk = continues.iter().take(DEEPEST_INDENT);
            let mut guide: String = trunk.map(|&more| if more { "│ " } else { "  " }).collect();
            if line.depth > 0 {
                guide.push_str(if has_sibling { "├ " } else { "└ " });
                continues.push(has_sibling);
            }
            if line.depth > DEEPEST_INDENT + 1 {
                let _ = write!(guide, "({}) ", line.depth);
            }
            let rule = colour.paint(cyan, &format!("[{}]", inert(&line.rule)));
            let _ = write!(out, "  {}{rule} {}", colour.paint(dim, &guide), inert(&line.sequent));
            if let Some(span) = self.visible(line.span) {
                let place = format!("({})", inert(&self.sources.place(span)));
                let _ = write!(out, "  {}", colour.paint(dim, &place));
            }
            out.push('\n');
        }
        if !lines.is_empty() {
            out.push('\n');
        }
    }
}

/// For each line, whether another premise of the same step follows it.
fn later_siblings(lines: &[ProofLine]) -> Vec<bool> {
    let mut seen_at_depth: Vec<bool> = Vec::new();
    let mut answers = vec![false; lines.len()];
    for (line, answer) in lines.iter().zip(&mut answers).rev() {
        seen_at_depth.resize(line.depth + 1, false);
        *answer = std::mem::replace(&mut seen_at_depth[line.depth], true);
    }
    answers
}
