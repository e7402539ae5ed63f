//! Terms and formulas, by precedence climbing.

use hushflow_ir::{Diagnostic, Span};
use hushflow_logic::{Binder, Value};
use num_bigint::BigInt;

use super::Parser;
use crate::Result;
use crate::lexer::{Kind, Token};
use crate::limits::MAX_DIGITS;
use crate::syntax::{Associative, Binary, Name, Quantifier, Target, Term, TermKind};

/// From loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Conditional,
    Implication,
    Disjunction,
    Conjunction,
    Equality,
    Order,
    Sum,
    Product,
    Unary,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Infix {
    Conditional,
    Chain(Associative),
    Binary(Binary),
}

/// An operator with its precedence and that of its right operand.
fn infix(symbol: &str) -> Option<(Infix, Precedence, Precedence)> {
    use Precedence::*;
    Some(match symbol {
        "?" => (Infix::Conditional, Conditional, Conditional),
        "==>" => (Infix::Binary(Binary::Implies), Implication, Implication),
        "||" => (Infix::Chain(Associative::Or), Disjunction, Conjunction),
        "&&" => (Infix::Chain(Associative::And), Conjunction, Equality),
        "==" => (Infix::Binary(Binary::Equal), Equality, Order),
        "!=" => (Infix::Binary(Binary::Unequal), Equality, Order),
        "<" => (Infix::Binary(Binary::Less), Order, Sum),
        "<=" => (Infix::Binary(Binary::AtMost), Order, Sum),
        ">" => (Infix::Binary(Binary::Greater), Order, Sum),
        ">=" => (Infix::Binary(Binary::AtLeast), Order, Sum),
        "+" | "-" => (Infix::Chain(Associative::Add), Sum, Product),
        "*" => (Infix::Chain(Associative::Multiply), Product, Unary),
        "/" => (Infix::Binary(Binary::Divide), Product, Unary),
        "%" => (Infix::Binary(Binary::Remainder), Product, Unary),
        _ => return None,
    })
}

impl<'s> Parser<'s> {
    pub(super) fn term(&mut self) -> Result<Term<'s>> {
        self.operand(Precedence::Conditional)
    }

    /// A term with no operator looser than `loosest` outside brackets.
    fn operand(&mut self, loosest: Precedence) -> Result<Term<'s>> {
        self.nested(|parser| parser.measured(|parser| parser.operators(loosest)))
    }

    /// Reads a term whose depth is counted apart from that of its siblings.
    fn measured(&mut self, read: impl FnOnce(&mut Self) -> Result<Term<'s>>) -> Result<Term<'s>> {
        let siblings = std::mem::replace(&mut self.deepest, self.depth);
        let term = read(self);
        self.deepest = self.deepest.max(siblings);
        term
    }

    fn operators(&mut self, loosest: Precedence) -> Result<Term<'s>> {
        let start = self.token.span;
        let mut left = self.prefixed()?;
        while let Some((operator, own, right)) = infix(self.token.text)
            && own >= loosest
        {
            self.sink()?;
            let kind = match operator {
                Infix::Chain(operator) => self.chain(operator, left, right)?,
                Infix::Binary(operator) => {
                    self.advance()?;
                    TermKind::Binary(operator, Box::new([left, self.operand(right)?]))
                }
                Infix::Conditional => {
                    self.advance()?;
                    let then = self.term()?;
                    self.expect(":")?;
                    TermKind::Conditional(Box::new([left, then, self.term()?]))
                }
            };
            left = self.since(start, kind);
        }
        Ok(left)
    }

    fn chain(
        &mut self,
        operator: Associative,
        first: Term<'s>,
        right: Precedence,
    ) -> Result<TermKind<'s>> {
        let mut operands = Vec::with_capacity(2);
        operands.push(first);
        while infix(self.token.text).is_some_and(|(next, ..)| next == Infix::Chain(operator)) {
            let subtracts = self.advance()?.text == "-";
            let operand = self.operand(right)?;
            operands.push(if subtracts {
                Term::new(operand.span, TermKind::Negative(Box::new(operand)))
            } else {
                operand
            });
        }
        Ok(TermKind::Chain(operator, operands))
    }

    fn prefixed(&mut self) -> Result<Term<'s>> {
        let start = self.token.span;
        let kind = match self.token.text {
            "-" | "!" => {
                let node = if self.at("-") { TermKind::Negative } else { TermKind::Not };
                self.advance()?;
                node(Box::new(self.operand(Precedence::Unary)?))
            }
            "forall" | "exists" => {
                let binder = if self.at("forall") { Binder::Forall } else { Binder::Exists };
                self.advance()?;
                let sort = self.name("a sort")?;
                self.uses.quantifier_over_objects |= sort.text == "Object";
                return self.quantified(start, binder, sort);
            }
            "{" => {
                let parts = self.nested(|parser| {
                    parser.bracketed(["{", "}"], |parser| {
                        let target = parser.target()?;
                        parser.expect(":=")?;
                        Ok((target, parser.term()?))
                    })
                })?;
                // The parts that write to fields become stores within stores.
                let stores = parts.iter().filter(|part| matches!(part.0, Target::Field(..)));
                self.reach(self.deepest + stores.count())?;
                TermKind::Update(parts, Box::new(self.operand(Precedence::Equality)?))
            }
            "[" => {
                let mut statements = Vec::new();
                self.nested(|parser| parser.block("]", &mut statements))?;
                TermKind::After(statements, Box::new(self.operand(Precedence::Equality)?))
            }
            _ => return self.selection(),
        };
        Ok(self.since(start, kind))
    }

    /// What follows a quantifier's sort: `x, y :: φ`.
    fn quantified(&mut self, start: Span, binder: Binder, sort: Name<'s>) -> Result<Term<'s>> {
        let variable = self.name("a variable")?;
        let body = if self.eat(",")? {
            self.nested(|parser| parser.quantified(start, binder, sort))?
        } else {
            self.expect("::")?;
            self.term()?
        };
        let quantifier = Quantifier { binder, sort, variable, body };
        Ok(self.since(start, TermKind::Quantified(Box::new(quantifier))))
    }

    /// A primary term with the fields that are read from it.
    pub(super) fn selection(&mut self) -> Result<Term<'s>> {
        self.measured(|parser| {
            let mut term = parser.primary()?;
            while parser.eat(".")? {
                parser.sink()?;
                let (start, field) = (term.span, parser.name("a field")?);
                term = parser.since(start, TermKind::Field(Box::new(term), Box::new(field)));
            }
            Ok(term)
        })
    }

    fn primary(&mut self) -> Result<Term<'s>> {
        let start = self.token.span;
        let literal = match (self.token.kind, self.token.text) {
            (Kind::Name, _) => return self.named(),
            (Kind::Number, _) => number(self.token)?,
            (_, "true") => Value::Bool(true),
            (_, "false") => Value::Bool(false),
            (_, "null") => Value::null(),
            (_, "(") => {
                self.advance()?;
                let inner = self.term()?;
                self.expect(")")?;
                return Ok(Term { span: start.to(self.previous), ..inner });
            }
            (_, "new") => {
                return Err(Diagnostic::at(start, "`new` can only be assigned to a variable")
                    .with_help("write `x = new;` first, and use `x` here"));
            }
            _ => return Err(self.expected("a term")),
        };
        self.advance()?;
        Ok(Term::new(start, TermKind::Literal(literal)))
    }

    fn named(&mut self) -> Result<Term<'s>> {
        let name = self.name("a term")?;
        if !self.at("(") {
            return Ok(Term::new(name.span, TermKind::Variable(name)));
        }
        let mut arguments = self.bracketed(["(", ")"], Self::term)?;
        if name.text == "deps"
            && arguments.len() == 1
            && self.at("<=")
            && self.peek()?.text == "{"
            && let Some(term) = arguments.pop()
        {
            self.advance()?;
            let names = self.bracketed(["{", "}"], |parser| parser.name("a variable"))?;
            return Ok(self.since(name.span, TermKind::Deps(Box::new(term), names)));
        }
        Ok(self.since(name.span, TermKind::Call(Box::new(name), arguments)))
    }

    fn since(&self, start: Span, kind: TermKind<'s>) -> Term<'s> {
        Term::new(start.to(self.previous), kind)
    }
}

fn number(token: Token) -> Result<Value> {
    if token.text.len() > MAX_DIGITS {
        let message = format!("this number is longer than the limit of {MAX_DIGITS} digits");
        return Err(Diagnostic::at(token.span, message));
    }
    if let Ok(small) = token.text.parse::<u64>() {
        return Ok(Value::int(small));
    }
    let (digits, radix) = token.text.strip_prefix("0x").map_or((token.text, 10), |hex| (hex, 16));
    let value = BigInt::parse_bytes(digits.as_bytes(), radix).map(Value::Int);
    value.ok_or_else(|| Diagnostic::at(token.span, format!("`{}` is not a number", token.text)))
}
