//! Resolves the names in terms and checks their sorts.

use hushflow_ir::{Diagnostic, Expr, Quantified, VarId};
use hushflow_logic::{Binder, Op, Scalar, Value, deep};

use super::Lowering;
use crate::Result;
use crate::syntax::{Associative, Binary, Name, Quantifier, Target, Term, TermKind};

/// Where a term stands. Each place allows the forms of those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Place {
    /// A statement, a release or an `observe`.
    Program,
    Requires,
    /// `ensures`, `prove` or an invariant.
    Logic,
}

/// A checked assignment to a variable, or to a field of `object`.
pub(super) struct Write {
    pub variable: VarId,
    pub object: Option<Expr>,
    pub value: Expr,
}

type Sorted = (Expr, Scalar);

impl<'s> Lowering<'s> {
    pub(super) fn formula(&mut self, term: &Term<'s>, place: Place) -> Result<Expr> {
        self.term_of(Scalar::Bool, term, place)
    }

    fn term_of(&mut self, wanted: Scalar, term: &Term<'s>, place: Place) -> Result<Expr> {
        let (expr, found) = self.term(term, place)?;
        if found == wanted {
            return Ok(expr);
        }
        let (wanted_name, found_name) = (self.sort_name(wanted), self.sort_name(found));
        let message = format!("expected the sort `{wanted_name}`, found `{found_name}`");
        let error = Diagnostic::at(term.span, message);
        Err(match (wanted, found) {
            (Scalar::Bool, Scalar::Int) => error.with_help("compare it, as in `x != 0`"),
            (Scalar::Int, Scalar::Bool) => error.with_help("convert it, as in `b ? 1 : 0`"),
            _ => error,
        })
    }

    pub(super) fn term(&mut self, term: &Term<'s>, place: Place) -> Result<Sorted> {
        deep(|| self.node(term, place))
    }

    fn node(&mut self, term: &Term<'s>, place: Place) -> Result<Sorted> {
        Ok(match &term.kind {
            TermKind::Literal(value) => (value.clone().into(), value.sort()),
            TermKind::Variable(name) => self.read(*name)?,
            TermKind::Field(object, field) => {
                let object = self.term_of(Scalar::Object, object, place)?;
                let field = self.scope.fields.find(**field)?;
                (Expr::Var(field).select(object), self.sort_of(field))
            }
            TermKind::Call(name, arguments) => self.call(term, **name, arguments, place)?,
            TermKind::Not(inner) => (self.formula(inner, place)?.negated(), Scalar::Bool),
            TermKind::Negative(inner) => match self.term_of(Scalar::Int, inner, place)? {
                Expr::Const(Value::Int(number)) => (Value::Int(-number).into(), Scalar::Int),
                inner => (Expr::apply(Op::Neg, [inner]), Scalar::Int),
            },
            TermKind::Chain(operator, operands) => self.chain(*operator, operands, place)?,
            TermKind::Binary(operator, operands) => self.binary(*operator, operands, place)?,
            TermKind::Conditional(parts) => {
                let condition = self.formula(&parts[0], place)?;
                let (then, sort) = self.term(&parts[1], place)?;
                (condition.choose(then, self.term_of(sort, &parts[2], place)?), sort)
            }
            TermKind::Quantified(quantifier) => {
                allow(term, "a quantifier", Place::Requires, place)?;
                (self.quantified(quantifier, place)?, Scalar::Bool)
            }
            TermKind::Update(parts, body) => {
                allow(term, "an update", Place::Logic, place)?;
                let update = parallel(self.writes(parts)?);
                let (body, sort) = self.term(body, place)?;
                (Expr::Update(update, Box::new(body)), sort)
            }
            TermKind::After(statements, body) => {
                allow(term, "a box", Place::Logic, place)?;
                let (block, _) = self.boxed(statements)?;
                (Expr::After(block, Box::new(self.formula(body, place)?)), Scalar::Bool)
            }
            TermKind::Deps(..) => {
                allow(term, "`deps`", Place::Logic, place)?;
                let help = "it cannot stand under `!` or `exists`, in a condition, in a term, or \
                            on both sides of `||`";
                let message = "`deps` can stand only where it is asserted";
                return Err(Diagnostic::at(term.span, message).with_help(help));
            }
        })
    }

    /// A quantifier over objects ranges over those that exist in the state in which it is read.
    fn quantified(&mut self, quantifier: &Quantifier<'s>, place: Place) -> Result<Expr> {
        let binder = quantifier.binder;
        let (variable, mut body) =
            self.binding(quantifier, |this| this.formula(&quantifier.body, place))?;
        if let Some(made) = self.made.filter(|_| self.sort_of(variable) == Scalar::Object) {
            let is_new = Expr::apply(Op::IsNew, [variable.into()]);
            let exists = is_new.implies(Expr::Var(made).select(variable.into()));
            body = if binder == Binder::Forall { exists.implies(body) } else { exists.and(body) };
        }
        Ok(Expr::Quantified(Box::new(Quantified { binder, variable, range: None, body })))
    }

    fn chain(&mut self, operator: Associative, terms: &[Term<'s>], place: Place) -> Result<Sorted> {
        let (op, sort) = match operator {
            Associative::Or => (Op::Or, Scalar::Bool),
            Associative::And => (Op::And, Scalar::Bool),
            Associative::Add => (Op::Add, Scalar::Int),
            Associative::Multiply => (Op::Mul, Scalar::Int),
        };
        let mut operands = Vec::with_capacity(terms.len());
        for term in terms {
            operands.push(self.term_of(sort, term, place)?);
        }
        Ok((Expr::Apply(op, operands), sort))
    }

    fn binary(&mut self, operator: Binary, terms: &[Term<'s>; 2], place: Place) -> Result<Sorted> {
        let (left, sort) = match operator {
            Binary::Equal | Binary::Unequal => self.term(&terms[0], place)?,
            Binary::Implies => (self.formula(&terms[0], place)?, Scalar::Bool),
            _ => (self.term_of(Scalar::Int, &terms[0], place)?, Scalar::Int),
        };
        let right = self.term_of(sort, &terms[1], place)?;
        let formula = match operator {
            Binary::Divide => return Ok((Expr::apply(Op::Div, [left, right]), sort)),
            Binary::Remainder => return Ok((Expr::apply(Op::Rem, [left, right]), sort)),
            Binary::Implies => left.implies(right),
            Binary::Equal => left.equals(right),
            Binary::Unequal => left.equals(right).negated(),
            Binary::Less => Expr::apply(Op::Lt, [left, right]),
            Binary::AtMost => Expr::apply(Op::Le, [left, right]),
            Binary::Greater => Expr::apply(Op::Lt, [right, left]),
            Binary::AtLeast => Expr::apply(Op::Le, [right, left]),
        };
        Ok((formula, Scalar::Bool))
    }

    fn call(
        &mut self,
        whole: &Term,
        name: Name,
        arguments: &[Term<'s>],
        place: Place,
    ) -> Result<Sorted> {
        let error = |message: &str| Err(Diagnostic::at(whole.span, message));
        let id = match (self.scope.functions.find(name), name.text, arguments) {
            (Ok(id), ..) => id,
            (_, "old", [inner]) => {
                allow(whole, "`old`", Place::Logic, place)?;
                let (inner, sort) = self.term(inner, place)?;
                return Ok((Expr::Old(Box::new(inner)), sort));
            }
            (_, "old", _) => return error("`old` takes one term"),
            (_, "deps", _) => return error("`deps` is written as in `deps(t) <= {x, y}`"),
            (_, "agree", _) => {
                return error("`agree(t)` can stand only as an invariant, or after its `==>`");
            }
            (Err(undeclared), ..) => return Err(undeclared),
        };
        let function = self.program.function(id);
        let (parameters, result) = (function.parameters.clone(), function.result.leaf());
        if parameters.len() != arguments.len() {
            let (name, wanted, given) = (name.text, parameters.len(), arguments.len());
            let plural = if wanted == 1 { "" } else { "s" };
            return error(&format!("`{name}` takes {wanted} argument{plural}, not {given}"));
        }
        let pairs = parameters.iter().zip(arguments);
        let arguments = pairs.map(|(sort, argument)| self.term_of(sort.leaf(), argument, place));
        Ok((Expr::Call(id, arguments.collect::<Result<_>>()?), result))
    }

    /// A variable, or a constant written without its parentheses.
    fn read(&mut self, name: Name) -> Result<Sorted> {
        match self.bound_variable(name).map_or_else(|| self.variable(name), Ok) {
            Ok(variable) => Ok((variable.into(), self.sort_of(variable))),
            Err(_) if self.scope.functions.get(name.text).is_some() => {
                let whole = Term::new(name.span, TermKind::Variable(name));
                self.call(&whole, name, &[], Place::Program)
            }
            Err(error) => Err(error),
        }
    }

    fn bound_variable(&self, name: Name) -> Option<VarId> {
        self.bound.iter().rfind(|bound| bound.0 == name.text).map(|bound| bound.1)
    }

    /// A declared variable that no quantifier hides.
    pub(super) fn variable(&self, name: Name) -> Result<VarId> {
        let text = name.text;
        if self.bound_variable(name).is_some() {
            let message = format!("`{text}` is quantified, so it cannot be assigned");
            return Err(Diagnostic::at(name.span, message));
        }
        self.scope.variables.find(name).map_err(|error| match self.scope.fields.get(text) {
            Some(_) => error.with_help(format!("`{text}` is a field: write it as in `o.{text}`")),
            None => error,
        })
    }

    /// The variables and fields on the right of `deps(t) <=`.
    pub(super) fn dependencies(&self, names: &[Name]) -> Result<Vec<VarId>> {
        let find = |&name| match self.bound_variable(name) {
            Some(bound) => Ok(bound),
            None => self.variable(name).or_else(|e| self.scope.fields.find(name).map_err(|_| e)),
        };
        names.iter().map(find).collect()
    }

    /// Lowers something with the quantifier's variable in scope.
    pub(super) fn binding<T>(
        &mut self,
        quantifier: &Quantifier<'s>,
        lower: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(VarId, T)> {
        let sort = self.scope.sorts.find(quantifier.sort)?;
        let Name { text, span } = quantifier.variable;
        // A witness must tell the variable from those that it hides.
        let hidden = self.bound.iter().filter(|bound| bound.0 == text).count()
            + usize::from(self.scope.variables.get(text).is_some());
        let variable = self.helper(&(text.to_owned() + &"'".repeat(hidden)), span, sort.into());
        self.bound.push((text, variable));
        let result = lower(self)?;
        self.bound.pop();
        Ok((variable, result))
    }

    pub(super) fn write(
        &mut self,
        target: &Target<'s>,
        value: &Term<'s>,
        place: Place,
    ) -> Result<Write> {
        let (object, variable) = match target {
            Target::Variable(name) => (None, self.variable(*name)?),
            Target::Field(object, field) => (
                Some(self.term_of(Scalar::Object, object, place)?),
                self.scope.fields.find(**field)?,
            ),
        };
        Ok(Write { variable, object, value: self.term_of(self.sort_of(variable), value, place)? })
    }

    pub(super) fn writes(&mut self, parts: &[(Target<'s>, Term<'s>)]) -> Result<Vec<Write>> {
        parts.iter().map(|(target, value)| self.write(target, value, Place::Logic)).collect()
    }

    /// The sort of a variable, or of a field's entries.
    pub(super) fn sort_of(&self, variable: VarId) -> Scalar {
        self.program.variable(variable).sort.leaf()
    }

    pub(super) fn sort_name(&self, sort: Scalar) -> &str {
        match sort {
            Scalar::Bool => "bool",
            Scalar::Object => "Object",
            Scalar::Opaque(index) => &self.program.sorts[usize::from(index)],
            _ => "int",
        }
    }
}

fn allow(term: &Term, form: &str, from: Place, place: Place) -> Result<()> {
    if place >= from {
        return Ok(());
    }
    let requires = if from == Place::Requires { "`requires`, " } else { "" };
    let message = format!("{form} can stand only in {requires}`ensures`, `prove` and invariants");
    Err(Diagnostic::at(term.span, message))
}

/// An update of whole variables. The writes to one field pile up, so that the rightmost wins.
fn parallel(writes: Vec<Write>) -> Vec<(VarId, Expr)> {
    let mut update: Vec<(VarId, Expr)> = Vec::new();
    for Write { variable, object, value } in writes {
        let value = match object {
            None => value,
            Some(object) => {
                let earlier = update.iter().position(|part| part.0 == variable);
                let map = earlier.map_or(variable.into(), |index| update.remove(index).1);
                Expr::apply(Op::Store, [map, object, value])
            }
        };
        update.push((variable, value));
    }
    update
}
