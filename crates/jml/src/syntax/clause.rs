//! The grammar of specification cases and their clauses.

use std::sync::Arc;

use hushflow_ir::Diagnostic;

use super::keywords::{ClauseWord, Keyword, keyword};
use super::lexer::TokenKind;
use super::parser::{Parsed, Parser};
use super::tree::{Behavior, Case, Clause, ClauseKind, FlowClause, Kind, Node};

/// Whether the word starts the next list of a flow clause.
pub fn ends_list(word: &str) -> bool {
    matches!(word, r"\by" | r"\declassifies" | r"\erases" | r"\new_objects")
}

impl Parser<'_> {
    fn clause_word(&self) -> Option<ClauseWord> {
        match keyword(self.peek().text)? {
            Keyword::Clause(word) => Some(word),
            _ => None,
        }
    }

    /// Reads the clauses that continue `case`, and appends the cases that result.
    pub fn cases(&mut self, mut case: Case, cases: &mut Vec<Case>) -> Parsed<()> {
        while let Some(word) = self.clause_word() {
            case.clauses.push(Arc::new(self.clause(word)?));
        }
        if !self.eat("{|") {
            // KeY also writes `accessible` about a whole class, where it starts no case.
            let is_idle = case.kinds().all(|kind| matches!(kind, ClauseKind::Other));
            cases.extend((!is_idle || case.behavior != Behavior::Any).then_some(case));
            return Ok(());
        }
        loop {
            self.nested(|parser| parser.cases(case.clone(), cases))?;
            if !self.eat("also") {
                break;
            }
        }
        self.require("|}")?;
        match self.clause_word() {
            Some(_) => Err(self.expected("`also`")),
            None => Ok(()),
        }
    }

    fn clause(&mut self, word: ClauseWord) -> Parsed<Clause> {
        let start = self.advance().span;
        // KeY's clauses for a named heap, as in `requires<savedHeap>`, say nothing of the real one.
        let functional = !matches!(word, ClauseWord::Determines | ClauseWord::Separates);
        let mut heaps = Vec::new();
        while functional && self.eat("<") {
            heaps.push(self.word("the name of a heap")?);
            self.require(">")?;
        }
        let word =
            if heaps.is_empty() || heaps.contains(&"heap") { word } else { ClauseWord::Skipped };
        let kind = match word {
            ClauseWord::Requires => ClauseKind::Requires(self.expression()?),
            ClauseWord::Ensures => ClauseKind::Ensures(self.expression()?),
            ClauseWord::LoopInvariant => ClauseKind::LoopInvariant(self.expression()?),
            ClauseWord::Assignable => ClauseKind::Assignable(self.list(Self::expression)?),
            ClauseWord::Determines => ClauseKind::Flow(self.flow(true)?),
            ClauseWord::Separates => ClauseKind::Flow(self.flow(false)?),
            ClauseWord::Expressions => self.list(Self::expression).map(|_| ClauseKind::Other)?,
            ClauseWord::ForeignFlow => self.skip_clause().map(|()| ClauseKind::ForeignFlow)?,
            ClauseWord::ForeignName => self.skip_clause().map(|()| ClauseKind::ForeignName)?,
            ClauseWord::Skipped => self.skip_clause().map(|()| ClauseKind::Other)?,
        };
        self.require(";")?;
        Ok(Clause { span: self.since(start), kind })
    }

    /// Goes up to the closing `;`. A missing one must not swallow a clause that matters.
    pub fn skip_clause(&mut self) -> Parsed<()> {
        while !self.at(";") {
            if matches!(self.peek().text, "determines" | "separates" | "requires" | "also") {
                return Err(self.expected("`;`"));
            }
            self.skip_group()?;
        }
        Ok(())
    }

    fn flow(&mut self, has_by: bool) -> Parsed<FlowClause> {
        let mut flow = FlowClause { determines: self.terms()?, ..FlowClause::default() };
        if has_by {
            self.require(r"\by")?;
        }
        let itself = !has_by || self.eat(r"\itself");
        flow.by = if itself { flow.determines.clone() } else { self.terms()? };
        loop {
            if self.eat(r"\declassifies") {
                flow.declassifies.extend(self.terms()?);
            } else if self.at(r"\erases") || self.at(r"\new_objects") {
                flow.has_new_objects |= self.advance().text == r"\new_objects";
                flow.determines.extend(self.terms()?);
            } else if matches!(self.peek().kind, TokenKind::Builtin) {
                return Err(self.expected(r"`\declassifies`, `\erases`, `\new_objects` or `;`"));
            } else {
                return Ok(flow);
            }
        }
    }

    fn terms(&mut self) -> Parsed<Vec<Node>> {
        if self.eat(r"\nothing") {
            return Ok(Vec::new());
        }
        self.list(|parser| match parser.expression()? {
            Node { span, kind: Kind::Builtin(word, _) }
                if word == r"\itself" || word == r"\nothing" =>
            {
                let place = if word == r"\itself" { r"after `\by`" } else { "in a list" };
                Err(Diagnostic::at(span, format!("`{word}` can only stand alone {place}")))
            }
            term => Ok(term),
        })
    }
}
