//! Statements.

use hushflow_ir::Diagnostic;

use super::Parser;
use super::declarations::misspelt;
use crate::Result;
use crate::lexer::Kind;
use crate::syntax::{Name, Statement, Target, Term, TermKind};

impl<'s> Parser<'s> {
    /// Appends one statement, or those of one block.
    pub(super) fn statement(&mut self, into: &mut Vec<Statement<'s>>) -> Result<()> {
        let first = Name { text: self.token.text, span: self.token.span };
        let statement = match first.text {
            "{" => return self.nested(|parser| parser.block("}", into)),
            "if" => self.conditional()?,
            "while" => self.repetition()?,
            _ if self.at_declaration()? => {
                let error = Diagnostic::at(first.span, "a declaration cannot stand in a statement");
                let error = misspelt(error, first);
                let help = error.help.clone();
                return Err(error.with_help(help.unwrap_or("move it to the top level".into())));
            }
            _ if self.token.kind == Kind::Name || matches!(first.text, "(" | "null") => {
                self.assignment(first)?
            }
            _ => return Err(self.expected("a statement")),
        };
        into.push(statement);
        Ok(())
    }

    /// The statements between the bracket at the cursor and `close`.
    pub(super) fn block(&mut self, close: &str, into: &mut Vec<Statement<'s>>) -> Result<()> {
        let open = self.advance()?;
        while !self.eat(close)? {
            if self.token.kind == Kind::End {
                let message = format!("this `{}` has no closing `{close}`", open.text);
                return Err(Diagnostic::at(open.span, message));
            }
            self.statement(into)?;
        }
        Ok(())
    }

    fn body(&mut self) -> Result<Vec<Statement<'s>>> {
        let mut body = Vec::with_capacity(1);
        self.nested(|parser| match parser.token.text {
            "{" => parser.block("}", &mut body),
            _ => parser.statement(&mut body),
        })?;
        Ok(body)
    }

    /// A keyword and the formula in parentheses after it.
    fn guard(&mut self) -> Result<Term<'s>> {
        self.advance()?;
        self.expect("(")?;
        let guard = self.term()?;
        self.expect(")")?;
        Ok(guard)
    }

    fn conditional(&mut self) -> Result<Statement<'s>> {
        let mut arms = Vec::with_capacity(1);
        loop {
            arms.push((self.guard()?, self.body()?));
            if !self.eat("else")? {
                return Ok(Statement::If { arms, otherwise: Vec::new() });
            }
            if !self.at("if") {
                return Ok(Statement::If { arms, otherwise: self.body()? });
            }
        }
    }

    fn repetition(&mut self) -> Result<Statement<'s>> {
        let guard = self.guard()?;
        let mut invariants = Vec::new();
        while self.eat("invariant")? {
            invariants.push(self.term()?);
            self.expect(";")?;
        }
        Ok(Statement::While { guard, invariants, body: self.body()? })
    }

    fn assignment(&mut self, first: Name) -> Result<Statement<'s>> {
        let start = first.span;
        let target = self.target().map_err(|error| misspelt(error, first))?;
        if matches!(self.token.text, "+" | "-" | "*" | "/" | "%") {
            return Err(self.expected("`=`").with_help("write it in full, as in `x = x + 1;`"));
        }
        self.expect("=")?;
        let statement = match target {
            Target::Variable(target) if self.eat("new")? => {
                self.uses.new = true;
                Statement::New { target, span: start.to(self.previous) }
            }
            _ => Statement::Assign { target, value: self.term()?, span: start.to(self.previous) },
        };
        self.expect(";")?;
        Ok(statement)
    }

    pub(super) fn target(&mut self) -> Result<Target<'s>> {
        let term = self.selection()?;
        match term.kind {
            TermKind::Variable(name) => Ok(Target::Variable(name)),
            TermKind::Field(object, field) => Ok(Target::Field(object, field)),
            _ => Err(Diagnostic::at(term.span, "expected a variable or a field to assign to")),
        }
    }
}
