//! The grammar of JML expressions: Java's without effects, with implications and binders.

use hushflow_ir::Span;

use super::keywords::keyword;
use super::lexer::TokenKind;
use super::parser::{Parsed, Parser};
use super::tree::{Binding, Kind, Literal, Node, TypeName};

/// Binary operators, from loosest to tightest.
const LEVELS: [&[&str]; 12] = [
    &["<==>", "<=!=>"],
    &["==>", "<=="],
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">=", "<:", "<#", "<#=", "instanceof"],
    &["<<", ">>", ">>>"],
    &["+", "-"],
    &["*", "/", "%"],
];

const PRIMITIVES: &str = r"boolean byte char double float int long short \bigint \real \seq";

fn is_ordering(operator: &str) -> bool {
    matches!(operator, "<" | "<=" | ">" | ">=")
}

/// Whether two operands share text, as the links of a chain of comparisons do.
fn overlap(operands: &[Node]) -> bool {
    matches!(operands, [first, second] if second.span.start < first.span.end)
}

/// How many parts follow the variables, at least and at most, if the word is a binder.
fn binder_parts(word: &str) -> Option<(usize, usize)> {
    match word.strip_prefix('\\')? {
        "bsum" | "seq_def" => Some((3, 3)),
        "forall" | "exists" | "sum" | "num_of" | "product" | "min" | "max" | "choose"
        | "infinite_union" => Some((1, 2)),
        _ => None,
    }
}

impl Parser<'_> {
    fn node(&self, start: Span, kind: Kind) -> Node {
        Node { span: self.since(start), kind }
    }

    pub fn expression(&mut self) -> Parsed<Node> {
        self.nested(|parser| {
            let start = parser.peek().span;
            let condition = parser.binary(0)?;
            if !parser.eat("?") {
                return Ok(condition);
            }
            let then = parser.expression()?;
            parser.require(":")?;
            let parts = Box::new([condition, then, parser.expression()?]);
            Ok(parser.node(start, Kind::Conditional(parts)))
        })
    }

    fn operator(&self) -> Option<(usize, &'static str)> {
        let text = self.peek().text;
        let mut levels = LEVELS.iter().enumerate();
        levels.find_map(|(level, all)| Some((level, *all.iter().find(|one| **one == text)?)))
    }

    fn binary(&mut self, loosest: usize) -> Parsed<Node> {
        let (start, depth) = (self.peek().span, self.depth);
        let mut left = self.unary()?;
        // The last operand of `a < b`, which `a < b < c` compares again.
        let mut compared: Option<Node> = None;
        while let Some((level, operator)) = self.operator().filter(|found| found.0 >= loosest) {
            self.descend()?;
            self.advance();
            let previous = compared.take().filter(|_| is_ordering(operator));
            let kind = match operator {
                "instanceof" => Kind::InstanceOf(left.into(), self.type_name()?),
                "&&" => Kind::All(self.chain(left, level, operator)?),
                "||" => Kind::Any(self.chain(left, level, operator)?),
                _ => {
                    let tighter = level + usize::from(operator != "==>");
                    let right = self.nested(|parser| parser.binary(tighter))?;
                    compared = is_ordering(operator).then(|| right.clone());
                    match previous {
                        None => Kind::Binary(operator, left.into(), right.into()),
                        Some(middle) => self.chained(left, middle, operator, right),
                    }
                }
            };
            left = self.node(start, kind);
        }
        self.depth = depth;
        Ok(left)
    }

    fn chained(&self, left: Node, middle: Node, operator: &'static str, right: Node) -> Kind {
        // The middle is copied, so chains inside it would double the tree at each level.
        if middle.contains(|inner| matches!(&inner.kind, Kind::All(all) if overlap(all))) {
            return Kind::Foreign("a chain of comparisons around another formula");
        }
        let link = self.node(middle.span, Kind::Binary(operator, middle.into(), right.into()));
        Kind::All(vec![left, link])
    }

    fn chain(&mut self, first: Node, level: usize, operator: &str) -> Parsed<Vec<Node>> {
        let mut operands = vec![first, self.binary(level + 1)?];
        while self.eat(operator) {
            operands.push(self.binary(level + 1)?);
        }
        Ok(operands)
    }

    fn unary(&mut self) -> Parsed<Node> {
        let start = self.peek().span;
        let kind = if let TokenKind::Symbol(operator @ ("!" | "~" | "-" | "+")) = self.peek().kind {
            self.advance();
            match (operator, self.nested(Self::unary)?) {
                ("-", Node { kind: Kind::Literal(Literal::Integer { value, long }), .. })
                    if value.sign() == num_bigint::Sign::Plus =>
                {
                    Kind::Literal(Literal::Integer { value: -value, long })
                }
                (_, operand) => Kind::Unary(operator, operand.into()),
            }
        } else if let Some(ty) = self.cast() {
            Kind::Cast(ty, self.nested(Self::unary)?.into())
        } else {
            return self.postfix();
        };
        Ok(self.node(start, kind))
    }

    /// Reads `(T)` if an operand follows it, and nothing otherwise.
    fn cast(&mut self) -> Option<TypeName> {
        let position = self.position;
        let ty = self.eat("(").then(|| self.type_name().ok()).flatten().filter(|ty| {
            let primitive = PRIMITIVES.split(' ').any(|name| name == ty.name);
            let next = self.ahead(1);
            let operand = match next.kind {
                TokenKind::Symbol(symbol) => matches!(symbol, "(" | "!" | "~"),
                TokenKind::End => false,
                _ => next.text != "instanceof" && !super::clause::ends_list(next.text),
            };
            self.at(")") && (primitive || operand)
        });
        self.position = if ty.is_some() { self.position + 1 } else { position };
        ty
    }

    fn postfix(&mut self) -> Parsed<Node> {
        let (start, depth) = (self.peek().span, self.depth);
        let mut node = self.primary()?;
        while self.at(".") || self.at("[") {
            self.descend()?;
            let kind =
                if self.advance().text == "." { self.member(node)? } else { self.index(node)? };
            node = self.node(start, kind);
        }
        self.depth = depth;
        Ok(node)
    }

    fn member(&mut self, target: Node) -> Parsed<Kind> {
        if self.at("*") || matches!(self.peek().kind, TokenKind::Builtin) {
            return Ok(Kind::Member(target.into(), self.advance().text.to_owned()));
        }
        let name = self.word("a member's name")?.to_owned();
        Ok(if self.at("(") {
            Kind::Call(Some(target.into()), name, self.bracketed(Self::expression)?)
        } else {
            Kind::Member(target.into(), name)
        })
    }

    fn index(&mut self, array: Node) -> Parsed<Kind> {
        let kind = if self.eat("*") {
            Kind::Slice(array.into(), None)
        } else {
            let index = self.expression()?;
            if !self.eat("..") {
                Kind::Index(array.into(), index.into())
            } else if self.at("]") {
                Kind::Foreign("a range with no end")
            } else {
                Kind::Slice(array.into(), Some(Box::new((index, self.expression()?))))
            }
        };
        self.require("]")?;
        Ok(kind)
    }

    fn primary(&mut self) -> Parsed<Node> {
        let start = self.peek().span;
        let token = self.advance();
        let kind = match (token.kind, token.text) {
            (TokenKind::Literal(literal), _) => Kind::Literal(literal),
            (TokenKind::Foreign(what), _) => Kind::Foreign(what),
            (_, "(") => {
                let inner = self.expression()?;
                self.require(")")?;
                inner.kind
            }
            (_, "null") => Kind::Literal(Literal::Null),
            (_, truth @ ("true" | "false")) => Kind::Literal(Literal::Boolean(truth == "true")),
            (_, "new") => {
                self.type_name()?;
                while matches!(self.peek().text, "(" | "[" | "{") {
                    self.skip_group()?;
                }
                Kind::Foreign("`new` in a specification")
            }
            (TokenKind::Word, name) if self.at("(") => {
                Kind::Call(None, name.to_owned(), self.bracketed(Self::expression)?)
            }
            (TokenKind::Word, name) => Kind::Name(name.to_owned()),
            (TokenKind::Builtin, word) if !super::clause::ends_list(word) => self.builtin(word)?,
            _ => {
                self.position -= 1;
                return Err(self.expected("an expression"));
            }
        };
        Ok(self.node(start, kind))
    }

    fn builtin(&mut self, word: &str) -> Parsed<Kind> {
        let arguments = match (word, binder_parts(word)) {
            (r"\infinite_union", _) if self.at("(") => {
                self.skip_group()?;
                return Ok(Kind::Foreign(r"`\infinite_union`"));
            }
            (_, Some(parts)) if !self.at("(") => return self.binding(word, parts),
            (r"\lblpos" | r"\lblneg" | r"\lbl", _) if !self.at("(") => {
                self.word("a label")?;
                return Ok(self.expression()?.kind);
            }
            (r"\let", _) => {
                while !self.eat(";") {
                    self.skip_group()?;
                }
                self.expression()?;
                return Ok(Kind::Foreign(r"`\let`"));
            }
            (r"\type" | r"\static_invariant_for", _) => self.bracketed(|parser| {
                let ty = parser.type_name()?;
                Ok(Node { span: ty.span, kind: Kind::Type(ty) })
            })?,
            _ if self.at("(") => self.bracketed(Self::expression)?,
            _ => Vec::new(),
        };
        Ok(Kind::Builtin(word.to_owned(), arguments))
    }

    fn binding(&mut self, binder: &str, (least, most): (usize, usize)) -> Parsed<Kind> {
        let bracketed = self.follows_bracket();
        self.skip_nullness();
        let ty = self.type_name()?;
        let variables = self.list(|parser| parser.declared(&ty))?;
        self.depth += variables.len();
        let mut parts = Vec::new();
        while parts.len() < least || (parts.len() < most && self.has_part(bracketed)) {
            self.require(";")?;
            if parts.is_empty() && least == 1 {
                self.eat(";");
            }
            parts.push(self.expression()?);
        }
        Ok(Kind::Binding(Box::new(Binding { binder: binder.to_owned(), variables, parts })))
    }

    /// Without brackets around a binder, a `;` may also end the clause.
    fn has_part(&self, bracketed: bool) -> bool {
        let next = self.ahead(1);
        let ends_clause = matches!(next.text, "" | "{|" | "|}") || keyword(next.text).is_some();
        self.at(";") && (bracketed || !ends_clause)
    }
}
