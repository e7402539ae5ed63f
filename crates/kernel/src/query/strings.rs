//! The spelling in which texts are the solver's strings.
//!
//! A code unit is the character of that number. The theory counts in unbounded integers, which no
//! solver carries well to bit-vectors and back, so numbers are spelt as in `integers.rs`.
//!
//! Not every string is a text, so nothing is asserted of them all: a quantified formula is an
//! unknown one.

use std::fmt::Write;

use hushflow_logic::{Head, Op, Term, Value};

use super::Query;
use super::integers::low;

/// `code` and `unit` stand for `str.to_code` and `str.from_code`, on which Z3 is lost.
pub(super) const PRELUDE: &str = "\
(declare-datatypes ((StrObj 0)) (((obj (born Int) (serial Int) (tag Int) (len Int) (bits Int) \
(text String)))))
(define-fun textlen ((s String)) Int (str.len s))
(declare-fun code (String) Int)
(declare-fun unit (Int) String)
";

pub(super) fn literal(units: &[u16]) -> String {
    let mut text = String::from('"');
    for unit in units {
        let _ = write!(text, "\\u{{{unit:x}}}");
    }
    text + "\""
}

/// An operator on texts, applied to these spellings of its arguments.
pub(super) fn operator(op: Op, names: &[String]) -> Option<String> {
    Some(match (op, names) {
        (Op::Concat, _) => format!("(str.++ {})", names.join(" ")),
        (Op::Slice, [text, from, to]) => format!("(str.substr {text} {from} (- {to} {from}))"),
        (Op::UnitAt, [text, index]) => format!("(code (str.substr {text} {index} 1))"),
        (Op::UnitText, [unit]) => format!("(unit {})", low(unit, 16)),
        (Op::IndexOf, [text, part, from]) => format!(
            "(str.indexof {text} {part} \
                 (ite (<= {from} 0) 0 (ite (<= {from} (str.len {text})) {from} (str.len {text}))))"
        ),
        (Op::StartsWith, [text, part, at]) => format!(
            "(and (<= 0 {at} (str.len {text})) (= {part} (str.substr {text} {at} (str.len {part}))))"
        ),
        (Op::EndsWith, [text, part]) => format!("(str.suffixof {part} {text})"),
        _ => return None,
    })
}

impl Query<'_> {
    /// What is true of a closed term in every run.
    pub(super) fn facts_on_strings(&mut self, term: Term, run: usize) {
        let terms = &self.execution.terms;
        let name = self.reference(term, run);
        if self.opaque.contains(&term) {
            return;
        }
        let names: Vec<String> =
            terms.arguments(term).iter().map(|&a| self.reference(a, run)).collect();
        match (terms.head(term), names.as_slice()) {
            (Head::Op(Op::UnitAt), [text, index]) => self.assert(&format!(
                "(let ((c (str.substr {text} {index} 1))) \
                 (ite (= c \"\") (= {name} 0) (and (<= 0 {name} 65535) (= (unit {name}) c))))"
            )),
            (Head::Op(Op::UnitText), [unit]) => self.assert(&format!(
                "(and (= (str.len {name}) 1) (= (code {name}) {}))",
                low(unit, 16)
            )),
            _ => {}
        }
    }

    /// Gives `code` and `unit` their values on the code units that constants mention.
    pub(super) fn name_units(&mut self) {
        let terms = &self.execution.terms;
        let is_used =
            |&term: &Term| matches!(terms.head(term), Head::Op(Op::UnitAt | Op::UnitText));
        if !self.shared.keys().any(is_used) {
            return;
        }
        let mut units: Vec<u16> =
            self.texts.iter().filter_map(Value::as_text).flatten().copied().collect();
        units.sort_unstable();
        units.dedup();
        for unit in units {
            let text = literal(&[unit]);
            self.assert(&format!("(and (= (code {text}) {unit}) (= (unit {unit}) {text}))"));
        }
    }
}
