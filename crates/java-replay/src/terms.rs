//! The terms of a `determines` clause as Java that reads them off the state after the call.

use hushflow_ir::interpreter::{Limits, Machine};
use hushflow_ir::{Claim, Domain, Expr, Inputs, Item, Location, Start, VarId};
use hushflow_logic::{Attribute, Op, Scalar, Value, deep};

use super::objects::{Objects, quoted};
use super::record::Record;
use super::{Obstacle, Stage};
use hushflow_java_types::resolve::{Origin, Table};

const LIMITS: Limits = Limits { steps: 1_000_000, deadline: None };
const RESULT: &str = r"\result";
const EXCEPTION: &str = r"\exception";

/// A Java expression: a `boolean`, a `BigInteger`, a `String` or an `Object`, as the sort says.
struct Term {
    code: String,
    sort: Scalar,
    /// Whether it is an `Object` all the same, as reflection gives it.
    is_boxed: bool,
}

impl Term {
    fn new(code: String, sort: Scalar) -> Term {
        Term { code, sort, is_boxed: false }
    }

    fn boxed(code: String, sort: Scalar) -> Term {
        Term { code, sort, is_boxed: true }
    }

    fn operand(&self) -> String {
        match self.sort {
            Scalar::Bool if self.is_boxed => format!("Terms.truth({})", self.code),
            Scalar::Int | Scalar::Bits(_) if self.is_boxed => {
                format!("Terms.number({})", self.code)
            }
            _ => self.code.clone(),
        }
    }
}

fn wrapped(code: String, sort: Scalar) -> Term {
    match sort {
        Scalar::Bits(width) => Term::new(format!("Terms.wrap({width}, {code})"), sort),
        _ => Term::new(code, sort),
    }
}

pub(super) struct Observer<'a, 'o> {
    pub table: &'a Table<'a>,
    pub stage: &'a Stage,
    pub inputs: &'a Inputs,
    pub record: &'a Record,
    /// The object that a constructor makes.
    pub this: Option<&'a Value>,
    pub objects: &'a mut Objects<'o>,
    pub bound: Vec<VarId>,
}

impl<'a> Observer<'a, '_> {
    /// The call, and each output that Java can read. The one that shows the leak must be one.
    pub fn lines(mut self, call: &str, leaking: &str) -> Result<Vec<String>, Obstacle> {
        let Claim::Flow(flow) = &self.stage.goal.claim else { return Ok(Vec::new()) };
        let variables = &self.stage.goal.program.variables;
        let mut lines = vec![format!("Object result = {call};")];
        if variables.iter().any(|variable| variable.name == EXCEPTION) {
            lines = vec![
                "Object result = null;".to_owned(),
                "Throwable exception = null;".to_owned(),
                format!("try {{ result = {call}; }}"),
                "catch (InvocationTargetException thrown) { exception = thrown.getCause(); }"
                    .into(),
            ];
        }
        let (mut is_shown, mut exception) = (false, None);
        for item in &flow.outputs {
            let line = self.item(item);
            is_shown |= item.name == leaking && (line.is_some() || exception == Some(item.span));
            lines.extend(line);
            if matches!(item.value, Expr::Var(id) if variables[id.0 as usize].name == EXCEPTION) {
                exception = Some(item.span);
                lines.push(
                    r#"run.observe("message", exception == null ? null : exception.getMessage());"#
                        .into(),
                );
            }
        }
        match is_shown {
            true => Ok(lines),
            false => Err(format!("the leak shows in `{leaking}`, which no field or result holds")),
        }
    }

    fn item(&mut self, item: &'a Item) -> Option<String> {
        let mut line = String::new();
        self.bound.clear();
        for index in &item.indices {
            let (from, to) = (self.term(&index.from)?.operand(), self.term(&index.to)?.operand());
            let i = format!("i{}", self.bound.len());
            line += &format!("for (BigInteger {i} : Terms.range({from}, {to})) ");
            self.bound.push(index.variable);
        }
        let term = match &item.value {
            Expr::Apply(Op::Attribute(Attribute::Tag), object) => {
                let object = self.term(object.first()?)?.code;
                Term::new(format!("Heap.className({object})"), Scalar::Text)
            }
            value => self.term(value)?,
        };
        let method = if term.sort == Scalar::Object { "observeObject" } else { "observe" };
        Some(format!("{line}run.{method}({}, {});", quoted(&item.name), term.code))
    }

    fn constant(&mut self, value: &Value, domain: &Domain) -> Option<Term> {
        let code = match self.this == Some(value) {
            true => "result".to_owned(),
            false => self.objects.literal(value, domain).ok()?,
        };
        Some(Term::boxed(code, value.sort()))
    }

    fn variable(&mut self, id: VarId, object: Option<&'a Expr>) -> Option<Term> {
        let variable = self.stage.goal.program.variable(id);
        let sort = variable.sort.leaf();
        if let Some(field) = self.stage.legend.field(id).map(|field| self.table.field(field)) {
            let object = object.map_or(Some("null".to_owned()), |it| Some(self.term(it)?.code))?;
            let (owner, name) = (quoted(self.table.name(field.owner)), quoted(&field.name));
            let code = format!("run.heap.get({object}, {owner}, {name})");
            return (self.table.origin(field.owner) == Origin::Source)
                .then(|| Term::boxed(code, sort));
        }
        if let Some(depth) = self.bound.iter().position(|bound| *bound == id) {
            return Some(Term::new(format!("i{depth}"), sort));
        }
        match (variable.name.as_str(), self.record.variables.get(&id)) {
            _ if object.is_some() => None,
            (RESULT | EXCEPTION, _) => Some(Term::boxed(variable.name[1..].to_owned(), sort)),
            (_, Some((Some(value), in_body))) if !in_body || self.this == Some(value) => {
                self.constant(value, &variable.domain)
            }
            (_, None) if variable.start == Start::Input && variable.sort == sort.into() => {
                let value = self.inputs.get(&Location::Variable(id, Vec::new()));
                self.constant(value.unwrap_or(&Value::zero(sort)), &variable.domain)
            }
            _ => None,
        }
    }

    /// Nothing for a term that needs ghost state, a call or a quantifier.
    fn term(&mut self, term: &'a Expr) -> Option<Term> {
        match term {
            Expr::Const(value) => self.constant(value, &Domain::Plain),
            Expr::Var(id) => self.variable(*id, None),
            Expr::Old(inner) if self.bound.is_empty() => {
                let mut machine = Machine::new(&self.stage.goal.program, self.inputs, LIMITS);
                machine.start().ok()?;
                self.constant(&machine.value(inner)?, &Domain::Plain)
            }
            Expr::Apply(op, operands) => deep(|| self.apply(*op, operands)),
            _ => None,
        }
    }

    fn apply(&mut self, op: Op, operands: &'a [Expr]) -> Option<Term> {
        match (op, operands) {
            (Op::Select, [Expr::Var(field), object]) => self.variable(*field, Some(object)),
            (Op::Select, [Expr::Apply(Op::Select, row), index]) => {
                let [Expr::Var(elements), array] = &row[..] else { return None };
                let elements = Some(self.stage.goal.program.variable(*elements))
                    .filter(|it| it.name.is_empty())?;
                let (array, index) = (self.term(array)?.code, self.term(index)?.operand());
                Some(Term::boxed(format!("Terms.element({array}, {index})"), elements.sort.leaf()))
            }
            // An object with the tag of an enum constant is that constant.
            (
                Op::Canonical,
                [
                    Expr::Apply(Op::Attribute(Attribute::Tag), object),
                    _,
                    Expr::Const(_),
                    Expr::Const(_),
                ],
            ) => self.term(object.first()?),
            _ => {
                let terms = operands.iter().map(|it| self.term(it)).collect::<Option<Vec<_>>>()?;
                operation(op, &terms)
            }
        }
    }
}

fn operation(op: Op, terms: &[Term]) -> Option<Term> {
    let code: Vec<String> = terms.iter().map(Term::operand).collect();
    let sort = terms.last()?.sort;
    let truth = |code| Term::new(code, Scalar::Bool);
    let chain = |method: &str| {
        let rest: String = code[1..].iter().map(|next| format!(".{method}({next})")).collect();
        wrapped(format!("{}{rest}", code[0]), sort)
    };
    Some(match (op, &code[..]) {
        (Op::Not, [a]) => truth(format!("!{a}")),
        (Op::And, _) => truth(format!("({})", code.join(" && "))),
        (Op::Or, _) => truth(format!("({})", code.join(" || "))),
        (Op::Ite, [c, a, b]) if sort == Scalar::Object => {
            Term::new(format!("({c} ? (Object) ({a}) : {b})"), sort)
        }
        (Op::Ite, [c, a, b]) => Term::new(format!("({c} ? {a} : {b})"), sort),
        (Op::Eq, [a, b]) if matches!(sort, Scalar::Object | Scalar::Bool) => {
            truth(format!("({a} == {b})"))
        }
        (Op::Eq, [a, b]) => truth(format!("{a}.equals({b})")),
        (Op::Lt, [a, b]) => truth(format!("({a}.compareTo({b}) < 0)")),
        (Op::Le, [a, b]) => truth(format!("({a}.compareTo({b}) <= 0)")),
        (Op::Add, _) => chain("add"),
        (Op::Sub, _) => chain("subtract"),
        (Op::Mul, _) => chain("multiply"),
        (Op::BitAnd, _) => chain("and"),
        (Op::BitOr, _) => chain("or"),
        (Op::BitXor, _) => chain("xor"),
        (Op::Concat, _) => chain("concat"),
        (Op::Neg, [a]) => wrapped(format!("{a}.negate()"), sort),
        (Op::Div, [a, b]) => wrapped(format!("Terms.quotient({a}, {b})"), sort),
        (Op::Rem, [a, b]) => Term::new(format!("Terms.remainder({a}, {b})"), sort),
        (Op::Convert { to, signed: false }, [a]) if let Scalar::Bits(width) = sort => {
            wrapped(format!("Terms.unsigned({width}, {a})"), to)
        }
        (Op::Convert { to, .. }, [a]) => wrapped(a.clone(), to),
        (Op::Attribute(Attribute::Length), [a]) => {
            Term::boxed(format!("Terms.length({a})"), Scalar::Bits(32))
        }
        (Op::Attribute(Attribute::Bits), [a]) => {
            Term::new(format!("Terms.number({a})"), Scalar::Bits(64))
        }
        (Op::Attribute(Attribute::Text), [a]) => {
            Term::new(format!("Terms.text({a})"), Scalar::Text)
        }
        _ => return None,
    })
}
