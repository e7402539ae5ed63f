//! The meaning of JML expressions, as terms of the IR.
//!
//! Terms are total, as KeY's are: a read through `null` or past an array's end has some value
//! that no run can see. Calls that cannot be unfolded become statements before the term.

mod assumption;
mod builtin;
mod call;
mod encoding;
mod expression;
mod fold;
mod integer;
mod limits;
mod location;
mod name;
mod place;
mod quantifier;
mod sequence;
mod value;

pub use assumption::{Promises, View};
use hushflow_ir::{
    Block, Diagnostic, Expr, Index, Meaning, Quantified, Span, Start, VarId, Variable,
};
use hushflow_logic::{Attribute, Binder, Op, Scalar, Sort, Value};
pub use integer::{Integer, Math};
pub use location::Location;
pub use place::{Named, Place};
pub use sequence::Seq;
pub use value::{SpecType, Val};

use super::session::Session;
use super::specs::Specs;
use hushflow_java_link::{Emit, Linker, Scope};
use hushflow_java_types::resolve::{ClassId, MethodId, Table, Type};

/// Why an expression has no term.
pub enum Failure {
    /// It is wrong, and so is the input.
    Error(Diagnostic),
    /// It may be right, and is not understood.
    Unsupported(Diagnostic),
    /// It speaks of what does not exist yet, such as `\result` at the start.
    Absent(Span),
}

pub type Translated<T> = Result<T, Failure>;

pub fn error<T>(span: Span, message: impl Into<String>) -> Translated<T> {
    Err(Failure::Error(Diagnostic::at(span, message)))
}

pub fn unsupported<T>(span: Span, what: &str) -> Translated<T> {
    Err(Failure::Unsupported(Diagnostic::at(span, format!("{what} is not supported"))))
}

impl Failure {
    pub fn diagnostic(self) -> Diagnostic {
        match self {
            Failure::Error(diagnostic) | Failure::Unsupported(diagnostic) => diagnostic,
            Failure::Absent(span) => Diagnostic::at(span, "this has no value at this point"),
        }
    }
}

/// What `\old` refers to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Past {
    /// The present state.
    Now,
    /// The start of the program's body.
    Start,
    /// The state in which [`Work::earlier`] runs.
    Earlier,
    Unavailable,
}

/// What the names in an expression stand for.
#[derive(Clone)]
pub struct Context {
    pub class: ClassId,
    pub method: Option<MethodId>,
    pub this: Option<Expr>,
    /// With `\result`, `\exception` and `\index`. The last of a name counts.
    pub variables: Vec<(String, Val)>,
    pub math: Math,
    pub past: Past,
    /// Whether the heap is read at the start of the program's body.
    pub is_old: bool,
    /// Whether the expression is Java, which sees no ghosts.
    pub is_code: bool,
    /// Whether the expression stands in the method's body, and so sees its ghost locals.
    pub in_body: bool,
}

impl Context {
    pub fn new(class: ClassId, this: Option<Expr>) -> Context {
        Context {
            class,
            method: None,
            this,
            variables: Vec::new(),
            math: Math::Either,
            past: Past::Unavailable,
            is_old: false,
            is_code: false,
            in_body: false,
        }
    }

    pub fn with(mut self, name: &str, value: Val) -> Context {
        self.variables.push((name.to_owned(), value));
        self
    }

    pub fn variable(&self, name: &str) -> Option<&Val> {
        self.variables.iter().rfind(|(each, _)| each == name).map(|(_, value)| value)
    }

    /// A variable of the heap, in the state that this context reads.
    fn read(&self, variable: Expr) -> Expr {
        if self.is_old { Expr::Old(Box::new(variable)) } else { variable }
    }
}

/// What translation finds besides the terms.
#[derive(Default)]
pub struct Work {
    /// Where all of these hold, the terms so far do not read through `null` or the like.
    pub defined: Vec<Expr>,
    /// Statements that must run in the state that `\old` refers to.
    pub earlier: Block,
    /// Whether arithmetic under [`Math::Either`] may leave the range of its Java type.
    pub overflows: bool,
    /// Whether a part of an assumption was left out.
    pub dropped: bool,
    /// The types of the references that are compared, alone or in an encoding.
    pub compared: Vec<Type>,
    /// The number of calls that became statements.
    pub calls: usize,
    /// Whether a ghost sequence of `this` stands for the term that an invariant equates it with.
    pub unfolds_views: bool,
    /// The definitions that are being unfolded.
    unfolding: Vec<Span>,
    /// The variables that a binder binds.
    bound: Vec<VarId>,
    spent: limits::Spent,
}

pub struct Translator<'t, 'a> {
    pub l: &'t mut Linker<'a>,
    pub table: &'a Table<'a>,
    pub session: &'t Session<'t>,
    pub specs: &'t Specs,
    pub work: &'t mut Work,
}

impl<'a> Translator<'_, 'a> {
    pub fn run<T>(
        l: &mut Linker<'a>,
        session: &Session,
        step: impl FnOnce(&mut Translator<'_, 'a>) -> T,
    ) -> T {
        let (table, work) = (l.table, &mut Work::default());
        step(&mut Translator { l, table, session, specs: session.specs, work })
    }

    /// Runs `step`, and returns the statements that it emits in place of emitting them.
    pub fn collect<T>(&mut self, step: impl FnOnce(&mut Translator<'_, 'a>) -> T) -> (Block, T) {
        let Translator { table, session, specs, .. } = *self;
        let work = &mut *self.work;
        self.l.collect(|l| step(&mut Translator { l, table, session, specs, work }))
    }

    /// Translates something that counts only where `guard` holds.
    pub fn guarded<T>(
        &mut self,
        guard: &Expr,
        step: impl FnOnce(&mut Translator<'_, 'a>) -> T,
    ) -> T {
        let known = self.work.defined.len();
        let (calls, result) = self.collect(step);
        if self.work.defined.len() > known {
            let defined = all(self.work.defined.split_off(known));
            self.work.defined.push(guard.clone().implies(defined));
        }
        if calls.is_empty() || self.is_bound(guard) {
            self.l.append(calls);
        } else {
            self.l.emit(hushflow_ir::StmtKind::If(guard.clone(), calls, Vec::new()));
        }
        result
    }

    /// Translates something in which `variable` takes each value of its range.
    pub fn for_each<T>(
        &mut self,
        variable: VarId,
        range: Option<(Expr, Expr)>,
        step: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let known = self.work.defined.len();
        let result = step(self);
        if self.work.defined.len() > known {
            let body = all(self.work.defined.split_off(known));
            self.work.defined.push(quantified(Binder::Forall, variable, range, body));
        }
        result
    }

    fn bind(&mut self, name: &str, sort: Sort) -> VarId {
        let (name, span, domain) = (name.to_owned(), self.l.out.span, Default::default());
        let variable = Variable { name, span, sort, start: Start::Zero, domain };
        let variable = self.l.out.program.add_variable(variable);
        self.work.bound.push(variable);
        variable
    }

    /// Whether the term has a bound variable outside of its binder.
    fn is_bound(&self, term: &Expr) -> bool {
        let binds = |variable| {
            limits::subterms(term)
                .any(|(each, _)| matches!(each, Expr::Quantified(q) if q.variable == variable))
        };
        limits::subterms(term).any(|(each, _)| {
            matches!(each, Expr::Var(v) if self.work.bound.binary_search(v).is_ok() && !binds(*v))
        })
    }

    /// Unfolds the definition at `place`, unless that is under way already.
    fn unfold<T>(
        &mut self,
        place: Span,
        step: impl FnOnce(&mut Self) -> Translated<T>,
    ) -> Translated<T> {
        if self.work.unfolding.contains(&place) {
            return unsupported(place, "a recursive definition");
        }
        self.work.unfolding.push(place);
        let result = step(self);
        self.work.unfolding.pop();
        result
    }

    /// Moves the seed on, so that what is drawn next has nothing to do with what was drawn before.
    pub fn next_seed(&mut self) -> VarId {
        let seed = self.l.global("unspecified", Sort::I64, Start::Input);
        self.session.state().seed = Some(seed);
        self.l.assign(seed, Expr::apply(Op::Add, [seed.into(), Value::i64(1).into()]));
        seed
    }

    /// A value of which nothing is known, not even that two runs agree on it.
    pub fn unspecified(&mut self, what: &str, sort: Sort) -> Expr {
        let seed = self.next_seed();
        let name = format!("{what} #{}", self.l.out.program.functions.len());
        let mut arguments = vec![(seed.into(), Sort::I64)];
        if sort.leaf() == Scalar::Object {
            arguments.push((self.newest_object(), Sort::OBJECT));
        }
        let (values, sorts): (Vec<_>, Vec<_>) = arguments.into_iter().unzip();
        let function = self.l.function(&name, &sorts, sort, Meaning::Unknown);
        self.l.keep(Expr::Call(function, values), sort)
    }

    /// A function gives no object that is newer than its arguments. With this one it may give any.
    pub fn newest_object(&mut self) -> Expr {
        let target = self.l.temporary("newest", Sort::OBJECT);
        let attributes = Attribute::ALL.map(|each| Value::zero(each.sort().leaf()).into());
        self.l.emit(hushflow_ir::StmtKind::New { target, attributes: attributes.into() });
        target.into()
    }

    /// A secret truth value, which is false in a witness.
    pub fn mishap(&mut self, what: &str) -> Expr {
        let seed = self.next_seed();
        let function = self.l.function(what, &[Sort::I64], Sort::BOOL, Meaning::Mishap);
        Expr::Call(function, vec![seed.into()])
    }

    /// A formula that a proof cannot use and that no run is known to meet.
    pub fn undecided(&mut self, what: &str) -> Expr {
        Expr::Call(self.l.function(what, &[], Sort::BOOL, Meaning::Unknown), Vec::new())
    }

    /// Does nothing, but a run that gets here is a witness only if it meets `condition`.
    pub fn ask_of_witness(&mut self, condition: Expr, what: &str) {
        let guard = condition.or(self.undecided(what));
        self.l.emit(hushflow_ir::StmtKind::If(guard, Vec::new(), Vec::new()));
    }

    pub fn context_in(&self, scope: &Scope) -> Context {
        let variables = scope.variables.iter();
        let variables = variables.map(|(name, value)| (name.to_string(), value.clone().into()));
        let context = self.context_of(scope.class, scope.method, scope.this.clone());
        Context { variables: variables.collect(), in_body: true, ..context }
    }

    pub fn context_of(
        &self,
        class: ClassId,
        method: Option<MethodId>,
        this: Option<Expr>,
    ) -> Context {
        let math = self.specs.math(self.table, class, method).unwrap_or(Math::Either);
        Context { method, math, ..Context::new(class, this) }
    }

    /// The context of a definition in `class` that is used in `user`.
    fn inside(&self, class: ClassId, this: Option<Expr>, user: &Context) -> Context {
        let math = self.specs.math(self.table, class, None).unwrap_or(user.math);
        Context { math, is_old: user.is_old, ..Context::new(class, this) }
    }

    /// The source text, on one line.
    pub fn quote(&self, span: Span) -> String {
        let words = self.table.sources.text(span).split_whitespace();
        words.filter(|word| !matches!(*word, "@" | "//@")).collect::<Vec<_>>().join(" ")
    }
}

pub fn all(formulas: Vec<Expr>) -> Expr {
    connect(Op::And, formulas)
}

pub fn implication(premise: Expr, conclusion: Expr) -> Expr {
    match premise {
        Expr::Const(Value::Bool(true)) => conclusion,
        _ => premise.implies(conclusion),
    }
}

/// Joins formulas by `And` or `Or`, without those that change nothing.
pub fn connect(op: Op, mut formulas: Vec<Expr>) -> Expr {
    let neutral = Value::Bool(op == Op::And);
    formulas.retain(|formula| !matches!(formula, Expr::Const(value) if *value == neutral));
    match formulas.len() {
        0 | 1 => formulas.pop().unwrap_or(neutral.into()),
        _ => Expr::Apply(op, formulas),
    }
}

pub fn quantified(
    binder: Binder,
    variable: VarId,
    range: Option<(Expr, Expr)>,
    body: Expr,
) -> Expr {
    Expr::Quantified(Box::new(Quantified { binder, variable, range, body }))
}

pub fn over(binder: Binder, index: &Index, body: Expr) -> Expr {
    quantified(binder, index.variable, Some((index.from.clone(), index.to.clone())), body)
}
