//! The grammar of a whole annotation: modifiers, contracts, declarations and statements.

use hushflow_ir::Diagnostic;

use super::keywords::{COMMON, Keyword, keyword};
use super::lexer::TokenKind;
use super::parser::{Parsed, Parser};
use super::tree::{
    Annotation, Case, Declared, Invariant, Kind, Literal, ModelMethod, Modifiers, Node, Represents,
    SpecVariable, Statement,
};

impl Parser<'_> {
    pub fn annotation(&mut self) -> Parsed<Annotation> {
        let mut annotation = Annotation::default();
        while !self.at_end() {
            let mut modifiers = Modifiers::default();
            while let Some(Keyword::Modifier(modifier)) = keyword(self.peek().text) {
                modifiers.0.push(modifier);
                self.advance();
                self.eat(",");
            }
            let declares = modifiers.has("ghost") || modifiers.has("model");
            if declares && !self.at("import") {
                self.declaration(modifiers, &mut annotation)?;
            } else {
                self.element(&modifiers, &mut annotation)?;
                annotation.modifiers.0.extend(modifiers.0);
            }
        }
        Ok(annotation)
    }

    fn element(&mut self, modifiers: &Modifiers, annotation: &mut Annotation) -> Parsed<()> {
        if self.at_end() || self.eat(";") {
            return Ok(());
        }
        let word = match keyword(self.peek().text) {
            Some(Keyword::Clause(_)) => return self.cases(Case::default(), &mut annotation.cases),
            None if self.at("{|") => return self.cases(Case::default(), &mut annotation.cases),
            None => return Err(self.unknown_keyword()),
            Some(word) => word,
        };
        let text = self.advance().text;
        match word {
            Keyword::Also | Keyword::Modifier(_) | Keyword::Clause(_) => return Ok(()),
            Keyword::Behavior(behavior) => {
                return self.cases(Case { behavior, clauses: Vec::new() }, &mut annotation.cases);
            }
            Keyword::Invariant => {
                self.skip_label();
                let is_static = modifiers.has("static");
                annotation.invariants.push(Invariant { is_static, formula: self.expression()? });
            }
            Keyword::Represents => annotation.represents.push(self.represents()?),
            Keyword::Set => annotation.statements.push(self.assignment()?),
            Keyword::Assume => annotation.statements.push(Statement::Assume(self.expression()?)),
            Keyword::Assert => {
                self.skip_label();
                annotation.statements.push(Statement::Assert(self.expression()?));
                if self.eat(r"\by") && self.at("{") {
                    return self.skip_group();
                }
                self.skip_clause()?;
            }
            Keyword::Skipped if self.at_end() && matches!(text, "nowarn" | "unreachable") => {
                return Ok(());
            }
            Keyword::Skipped => self.skip_clause()?,
        }
        self.require(";")
    }

    fn skip_label(&mut self) {
        if matches!(self.peek().kind, TokenKind::Word) && self.ahead(1).text == ":" {
            self.position += 2;
        }
    }

    fn unknown_keyword(&self) -> Diagnostic {
        self.expected("a keyword").suggesting(self.peek().text, COMMON.split(' '))
    }

    fn represents(&mut self) -> Parsed<Represents> {
        while self.ahead(1).text == "." {
            self.word("a model field")?;
            self.advance();
        }
        let field = self.word("a model field")?.to_owned();
        if self.eat(r"\such_that") {
            self.expression()?;
            return Ok(Represents { field, value: None });
        }
        let arrow = self.eat("<");
        self.require(if arrow { "-" } else { "=" })?;
        let start = self.peek().span;
        let value = match <[Node; 1]>::try_from(self.list(Self::expression)?) {
            Ok([value]) => value,
            Err(all) => {
                Node { span: self.since(start), kind: Kind::Builtin(r"\locset".into(), all) }
            }
        };
        Ok(Represents { field, value: Some(value) })
    }

    fn assignment(&mut self) -> Parsed<Statement> {
        let target = self.expression()?;
        if self.eat("=") {
            return Ok(Statement::Set { target, value: self.expression()? });
        }
        let operator = match self.peek().text {
            "++" | "+=" => "+",
            "--" | "-=" => "-",
            _ => return Err(self.expected("`=`")),
        };
        let token = self.advance();
        let one = Kind::Literal(Literal::Integer { value: 1.into(), long: false });
        let step = match token.text {
            "++" | "--" => Node { span: token.span, kind: one },
            _ => self.expression()?,
        };
        let kind = Kind::Binary(operator, target.clone().into(), step.into());
        Ok(Statement::Set { value: Node { span: self.since(target.span), kind }, target })
    }

    fn declaration(&mut self, modifiers: Modifiers, annotation: &mut Annotation) -> Parsed<()> {
        let ty = self.type_name()?;
        if self.ahead(1).text == "(" {
            // The contract just read is this method's, and not that of the Java method below.
            if let Some(flow) = annotation.cases.iter().flat_map(Case::flows).next() {
                return Err(Diagnostic::at(flow.span, "a model method has no flows to check"));
            }
            annotation.cases.clear();
            let declared = self.declared(&ty)?;
            annotation.methods.push(self.model_method(modifiers, declared)?);
            return Ok(());
        }
        let variables = self.list(|parser| {
            let declared = parser.declared(&ty)?;
            let initialiser = parser.eat("=").then(|| parser.expression()).transpose()?;
            Ok(SpecVariable { modifiers: modifiers.clone(), declared, initialiser })
        })?;
        annotation.statements.extend(variables.into_iter().map(Statement::Declare));
        self.require(";")
    }

    fn model_method(&mut self, modifiers: Modifiers, declared: Declared) -> Parsed<ModelMethod> {
        let parameters = self.bracketed(|parser| {
            parser.skip_nullness();
            let ty = parser.type_name()?;
            parser.declared(&ty)
        })?;
        let mut value = None;
        if !self.eat(";") {
            if !self.at("{") {
                return Err(self.expected("`;` or a body"));
            }
            let position = self.position;
            value = self.returned().ok();
            self.position = position;
            self.skip_group()?;
        }
        Ok(ModelMethod { modifiers, declared, parameters, value })
    }

    /// Reads statements that are only `if` and `return` as the expression that they return.
    pub fn returned(&mut self) -> Parsed<Node> {
        self.nested(|parser| {
            let start = parser.peek().span;
            if parser.eat("{") {
                let value = parser.returned()?;
                return parser.require("}").map(|()| value);
            }
            if parser.eat("return") {
                let value = parser.expression()?;
                return parser.require(";").map(|()| value);
            }
            parser.require("if")?;
            parser.require("(")?;
            let condition = parser.expression()?;
            parser.require(")")?;
            let then = parser.returned()?;
            parser.eat("else");
            let kind = Kind::Conditional(Box::new([condition, then, parser.returned()?]));
            Ok(Node { span: parser.since(start), kind })
        })
    }
}
