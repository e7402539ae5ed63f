//! What is true of a term in every run, and so is told to the solver beside it.

use hushflow_logic::{Head, Moment, Op, Sort, Term, Value};

use super::syntax::suffix;
use super::{Query, Spelling, integers};

impl Query<'_> {
    pub(super) fn facts(&mut self, term: Term, run: usize) {
        let terms = &self.execution.terms;
        let (name, zero) = (self.reference(term, run), self.bits(32, 0));
        let is_bits = self.spelling == Spelling::Bits;
        let at_least = if is_bits { "bvsge" } else { ">=" };
        let is_computed =
            matches!(terms.head(term), Head::Op(Op::Add | Op::Mul | Op::Ite | Op::Convert { .. }));
        if !is_bits
            && terms.sort(term) != Sort::OBJECT
            && (!is_computed || terms.is_nonlinear(term) || self.opaque.contains(&term))
            && let Some(fact) = integers::is_value(&name, terms.sort(term))
        {
            self.assert(&fact);
        }
        if self.spelling == Spelling::Strings {
            self.facts_on_strings(term, run);
        } else if let (Some([text]), false) =
            (terms.parts(Op::TextLength, term), self.opaque.contains(&term))
        {
            let text = self.reference(text, run);
            self.assert(&format!(
                "(and ({at_least} {name} {zero}) (= (= {name} {zero}) (= {text} 0)))"
            ));
        }
        // Quotient, divisor and remainder fix the dividend, which no solver sees bit by bit.
        if let Some([a, b]) = terms.parts(Op::Div, term).or_else(|| terms.parts(Op::Rem, term))
            && terms.sort(term) != Sort::INT
            && self.linear
            && !self.opaque.contains(&term)
        {
            let (key, is_quotient) = ((a, b, run), terms.head(term) == Head::Op(Op::Div));
            if let Some(other) = self.divisions.insert(key, name.clone()) {
                let (quotient, rest) = if is_quotient { (&name, &other) } else { (&other, &name) };
                let (a, b) = (self.reference(a, run), self.reference(b, run));
                let function = format!("dividend{}", suffix(terms.sort(term)));
                let parts = [quotient.clone(), b, rest.clone()];
                let dividend = self.unknown(function, &[term; 3], terms.sort(term), &parts);
                self.assert(&format!("(= {a} {dividend})"));
            }
        }
        if terms.head(term) == Head::Op(Op::Mul)
            && terms.sort(term) == Sort::INT
            && terms.arguments(term).chunks(2).all(|pair| pair.get(1) == Some(&pair[0]))
        {
            self.assert(&format!("(>= {name} 0)"));
        }
        let unknown =
            matches!(terms.head(term), Head::Symbol(_) | Head::Function(_) | Head::Op(Op::Select));
        if terms.sort(term) != Sort::OBJECT || !(unknown || self.opaque.contains(&term)) {
            return;
        }
        if terms.age(term) != Moment::MAX {
            self.assert(&format!("(<= 0 (born {name}) {})", terms.age(term)));
        }
        if let Some(tags) = self.execution.tags_of_input(term) {
            let null = self.constant(&Value::null());
            let tags =
                tags.iter().map(|&tag| format!("(= (tag {name}) {})", self.bits(32, tag.into())));
            let tags = tags.collect::<Vec<_>>().join(" ");
            self.assert(&format!(
                "(or (= {name} {null}) (and ({at_least} (len {name}) {zero}) (or false false {tags})))"
            ));
        }
    }
}
