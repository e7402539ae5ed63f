//! What is true of a term in every run, and so is told to the solver beside it.

use hushflow_ir::Domain;
use hushflow_logic::{Head, Moment, Op, Sort, Term, Value};

use super::Query;
use super::syntax::bits;
use crate::Role;

impl Query<'_> {
    pub(super) fn facts(&mut self, term: Term, run: usize) {
        let terms = &self.execution.terms;
        let (name, zero) = (self.reference(term, run), bits(32, 0));
        if let (Some([text]), false) =
            (terms.parts(Op::TextLength, term), self.opaque.contains(&term))
        {
            let text = self.reference(text, run);
            self.assert(&format!("(and (bvsge {name} {zero}) (= (= {name} {zero}) (= {text} 0)))"));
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
            let tags = tags.iter().map(|&tag| format!("(= (tag {name}) {})", bits(32, tag.into())));
            let tags = tags.collect::<Vec<_>>().join(" ");
            self.assert(&format!(
                "(or (= {name} {null}) (and (bvsge (len {name}) {zero}) (or false false {tags})))"
            ));
        }
    }
}

impl crate::Execution {
    /// The input and the keys, if the term reads the initial state directly.
    pub fn input_read(&self, mut term: Term) -> Option<(hushflow_ir::VarId, Vec<Term>)> {
        let mut keys = Vec::new();
        while let Some([map, key]) = self.terms.parts(Op::Select, term) {
            keys.insert(0, key);
            term = map;
        }
        let Role::Input(input) = self.role(term)? else { return None };
        Some((input, keys))
    }

    fn tags_of_input(&self, term: Term) -> Option<&[i32]> {
        match &self.program().variable(self.input_read(term)?.0).domain {
            Domain::Objects(tags) => Some(tags),
            _ => None,
        }
    }
}
