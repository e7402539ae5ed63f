//! The top level of a file: declarations and clauses among the statements.

use hushflow_ir::Diagnostic;

use super::Parser;
use crate::Result;
use crate::lexer::Kind;
use crate::syntax::{Clause, ClauseKind, Declaration, File, Name};

const DECLARATIONS: [&str; 3] = ["levels", "sort", "function"];
const SORTS: [&str; 3] = ["int", "bool", "Object"];
const CLAUSES: [&str; 5] = ["declassify", "observe", "requires", "ensures", "prove"];

impl<'s> Parser<'s> {
    pub(super) fn file(mut self) -> Result<File<'s>> {
        let mut file = File::default();
        while self.token.kind != Kind::End {
            if !self.at_declaration()? {
                self.statement(&mut file.body)?;
                continue;
            }
            let first = self.name("a declaration")?;
            if CLAUSES.contains(&first.text) {
                file.clauses.push(self.clause(first)?);
                self.expect(";")?;
            } else {
                let declaration = self.declaration(first).map_err(|error| misspelt(error, first));
                file.declarations.push(declaration?);
            }
        }
        Ok(File { uses: self.uses, ..file })
    }

    /// A statement never starts with two names, nor with a keyword unless that is assigned.
    pub(super) fn at_declaration(&self) -> Result<bool> {
        if self.token.kind != Kind::Name {
            return Ok(false);
        }
        let (first, next) = (self.token.text, self.peek()?);
        let keyword = DECLARATIONS.iter().chain(&CLAUSES).chain(&SORTS).any(|word| *word == first);
        Ok(next.kind == Kind::Name || (keyword && !matches!(next.text, "=" | ".")))
    }

    fn clause(&mut self, keyword: Name<'s>) -> Result<Clause<'s>> {
        let term = self.term()?;
        let kind = match keyword.text {
            "declassify" => {
                self.expect("to")?;
                let level = self.name("a level")?;
                let when = if self.eat("when")? { Some(self.term()?) } else { None };
                ClauseKind::Declassify { level, when }
            }
            "observe" => {
                self.expect("at")?;
                ClauseKind::Observe { level: self.name("a level")? }
            }
            "requires" => ClauseKind::Requires,
            "ensures" => ClauseKind::Ensures,
            _ => ClauseKind::Prove,
        };
        Ok(Clause { span: keyword.span.to(self.previous), term, kind })
    }

    fn declaration(&mut self, first: Name<'s>) -> Result<Declaration<'s>> {
        let declaration = match first.text {
            "levels" => {
                let chain = |parser: &mut Self| parser.separated("<", |p| p.name("a level"));
                Declaration::Levels(self.separated(",", chain)?)
            }
            "sort" => Declaration::Sorts(self.names()?),
            "function" => Declaration::Function {
                result: self.name("the result's sort")?,
                name: self.name("the function's name")?,
                parameters: self.bracketed(["(", ")"], |parser| parser.name("a sort"))?,
            },
            _ => self.variables(first)?,
        };
        if self.at("=") {
            return Err(Diagnostic::at(self.token.span, "a declaration takes no initial value")
                .with_help("end it with `;`, and assign the value in a statement"));
        }
        self.expect(";")?;
        Ok(declaration)
    }

    fn variables(&mut self, first: Name<'s>) -> Result<Declaration<'s>> {
        let next = self.peek()?;
        let sort_follows = next.kind == Kind::Name || SORTS.contains(&self.token.text);
        if SORTS.contains(&first.text) || !sort_follows {
            return Ok(Declaration::Variables { level: None, sort: first, names: self.names()? });
        }
        if first.text == "field" {
            return Err(Diagnostic::at(first.span, "a field needs a level")
                .with_help("write it as in `high field int f;`"));
        }
        let is_field = self.eat("field")?;
        let (sort, names) = (self.name("a sort")?, self.names()?);
        Ok(if is_field {
            Declaration::Fields { level: first, sort, names }
        } else {
            Declaration::Variables { level: Some(first), sort, names }
        })
    }

    fn names(&mut self) -> Result<Vec<Name<'s>>> {
        self.separated(",", |parser| match parser.token.text {
            word if SORTS.contains(&word) => Err(parser.expected("a new name")),
            _ => parser.name("a new name"),
        })
    }
}

/// A misspelt keyword reads as a level or sort, and the parser stumbles only later.
pub(super) fn misspelt(error: Diagnostic, first: Name) -> Diagnostic {
    if error.help.is_some() {
        return error;
    }
    let keywords = DECLARATIONS.into_iter().chain(CLAUSES).chain(["while", "else", "invariant"]);
    error.suggesting(first.text, keywords)
}
