//! Writes the slice's program: a list of definitions, in which each variable that depends on a
//! secret has a public twin.

use std::collections::BTreeSet;

use hushflow_ir::{
    Domain, Expr, Function, FunctionId, Item, Meaning, Observer, Program, Release, Span, Start,
    StmtKind, VarId, Variable,
};
use hushflow_logic::{Op, Sort, Value};

const MOST_PIECES: usize = 64;

pub struct Writer {
    span: Span,
    program: Program,
    observer: Observer,
    /// For each variable, the one that holds it for the third copy of the secrets.
    twins: Vec<VarId>,
    /// The variables whose definitions are orderings.
    orderings: BTreeSet<VarId>,
    /// Whether the sink has been passed, so that later guards say nothing.
    pub is_past_sink: bool,
}

impl Writer {
    pub fn new(span: Span) -> Writer {
        let (program, observer) = Default::default();
        Writer {
            span,
            program,
            observer,
            twins: Vec::new(),
            orderings: BTreeSet::new(),
            is_past_sink: false,
        }
    }

    pub fn finish(mut self) -> (Program, Observer) {
        if self.observer.releases.is_empty() {
            self.program.requires.clear();
        }
        (self.program, self.observer)
    }

    fn variable(&mut self, sort: Sort, start: Start) -> VarId {
        let (name, span) = (format!("v{}", self.twins.len()), self.span);
        let id =
            self.program.add_variable(Variable { name, span, sort, start, domain: Domain::Plain });
        self.twins.push(id);
        id
    }

    pub fn input(&mut self, sort: Sort, is_secret: bool) -> Expr {
        let public = self.variable(sort, Start::Input);
        self.observer.visible.insert(public);
        if !is_secret {
            return public.into();
        }
        let secret = self.variable(sort, Start::Input);
        self.twins[secret.0 as usize] = public;
        secret.into()
    }

    /// Whether an input is null.
    pub fn nullness(&mut self, is_secret: bool) -> Expr {
        let null = self.input(Sort::BOOL, is_secret);
        self.orderings.extend(if let Expr::Var(id) = null { Some(id) } else { None });
        null
    }

    /// The value in a form that is cheap to repeat.
    pub fn define(&mut self, value: Expr, sort: Sort) -> Expr {
        if matches!(value, Expr::Const(_) | Expr::Var(_)) {
            return value;
        }
        let (twin, own) = (self.twin(&value), self.variable(sort, Start::Zero));
        if twin != value {
            self.orderings.extend((sort == Sort::BOOL && self.is_ordering(&value)).then_some(own));
            let public = self.variable(sort, Start::Zero);
            self.twins[own.0 as usize] = public;
            self.program.setup.push(StmtKind::Assign(public, twin).at(self.span));
        }
        self.program.setup.push(StmtKind::Assign(own, value).at(self.span));
        own.into()
    }

    /// The value for the third copy of the secrets.
    pub fn twin(&self, value: &Expr) -> Expr {
        let all = |parts: &[Expr]| parts.iter().map(|it| self.twin(it)).collect();
        match value {
            Expr::Var(id) => self.twins[id.0 as usize].into(),
            Expr::Apply(op, parts) => Expr::Apply(*op, all(parts)),
            Expr::Call(function, parts) => Expr::Call(*function, all(parts)),
            other => other.clone(),
        }
    }

    /// Whether secrets count in the fact only where it compares numbers by size, or tests for `null`.
    pub fn is_ordering(&self, fact: &Expr) -> bool {
        match fact {
            Expr::Apply(Op::Lt | Op::Le, _) => true,
            Expr::Apply(Op::Not | Op::And | Op::Or | Op::Ite, parts) => {
                parts.iter().all(|it| self.is_ordering(it))
            }
            Expr::Var(id) if self.orderings.contains(id) => true,
            _ => self.twin(fact) == *fact,
        }
    }

    /// Texts that together are this one.
    pub fn pieces(&self, text: &Expr) -> Vec<Expr> {
        let (mut pieces, mut waiting) = (Vec::new(), vec![text]);
        while let Some(text) = waiting.pop() {
            let definition = self.program.setup.iter().find_map(|it| match (&it.kind, text) {
                (StmtKind::Assign(id, value), Expr::Var(wanted)) if id == wanted => Some(value),
                _ => None,
            });
            match definition.unwrap_or(text) {
                Expr::Apply(Op::Concat, parts) if pieces.len() + waiting.len() < MOST_PIECES => {
                    waiting.extend(parts.iter().rev())
                }
                _ => pieces.push(text.clone()),
            }
        }
        pieces
    }

    /// A function of which nothing is known but that it is the same in both runs.
    pub fn function(&mut self, name: &str, arguments: Vec<(Expr, Sort)>, result: Sort) -> Expr {
        let (arguments, parameters): (Vec<_>, Vec<_>) = arguments.into_iter().unzip();
        let is_it =
            |it: &Function| it.name == name && it.parameters == parameters && it.result == result;
        let known = self.program.functions.iter().position(is_it).map(|it| FunctionId(it as u32));
        let id = known.unwrap_or_else(|| {
            let (name, meaning) = (name.to_owned(), Meaning::Free(Domain::Plain));
            self.program.add_function(Function { name, parameters, result, meaning })
        });
        self.define(Expr::Call(id, arguments), result)
    }

    /// Says what holds of both runs up to the sink. It is kept only if something is released.
    pub fn require(&mut self, fact: Expr) {
        if !self.is_past_sink {
            self.program.requires.push((self.span, fact));
        }
    }

    pub fn release(&mut self, when: Expr, value: Expr) {
        let (name, span) = ("a release".to_owned(), self.span);
        let item = Item { name, span, indices: Vec::new(), value, domain: Domain::Plain };
        self.observer.releases.push(Release { when, item, declassifies: false });
    }
}

/// The operation, computed at once if its operands are constants.
pub fn apply<const N: usize>(op: Op, operands: [Expr; N]) -> Expr {
    let constant = |it: &Expr| if let Expr::Const(value) = it { Some(value.clone()) } else { None };
    let constants: Option<Vec<Value>> = operands.iter().map(constant).collect();
    constants.and_then(|it| op.evaluate(&it)).map_or_else(|| Expr::apply(op, operands), Expr::Const)
}

pub fn not(fact: Expr) -> Expr {
    match fact {
        Expr::Apply(Op::Not, mut inner) if inner.len() == 1 => inner.remove(0),
        _ => apply(Op::Not, [fact]),
    }
}

pub fn and(a: Expr, b: Expr) -> Expr {
    match (a, b) {
        (Expr::Const(Value::Bool(true)), other) | (other, Expr::Const(Value::Bool(true))) => other,
        (Expr::Const(_), _) | (_, Expr::Const(_)) => Expr::FALSE,
        (a, b) => a.and(b),
    }
}

pub fn or(a: Expr, b: Expr) -> Expr {
    not(and(not(a), not(b)))
}

pub fn choose(guard: &Expr, then: Expr, otherwise: Expr) -> Expr {
    match guard {
        Expr::Const(Value::Bool(false)) => otherwise,
        _ if *guard == Expr::TRUE || then == otherwise => then,
        _ => guard.clone().choose(then, otherwise),
    }
}
