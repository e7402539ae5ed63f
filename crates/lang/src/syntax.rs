//! The syntax tree. Names are not resolved, and sorts are not checked.

use hushflow_ir::Span;
use hushflow_logic::{Binder, Value};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Name<'s> {
    pub text: &'s str,
    pub span: Span,
}

/// Each list is in the order of the file.
#[derive(Default)]
pub(crate) struct File<'s> {
    pub declarations: Vec<Declaration<'s>>,
    pub clauses: Vec<Clause<'s>>,
    pub body: Vec<Statement<'s>>,
    pub uses: Uses,
}

/// Forms that occur somewhere in a file, in a box or outside.
#[derive(Clone, Copy, Default)]
pub(crate) struct Uses {
    pub new: bool,
    pub quantifier_over_objects: bool,
}

/// What introduces names.
pub(crate) enum Declaration<'s> {
    /// Rising chains.
    Levels(Vec<Vec<Name<'s>>>),
    Sorts(Vec<Name<'s>>),
    Function {
        result: Name<'s>,
        name: Name<'s>,
        parameters: Vec<Name<'s>>,
    },
    Variables {
        level: Option<Name<'s>>,
        sort: Name<'s>,
        names: Vec<Name<'s>>,
    },
    Fields {
        level: Name<'s>,
        sort: Name<'s>,
        names: Vec<Name<'s>>,
    },
}

/// A part of the policy, or a claim.
pub(crate) struct Clause<'s> {
    /// From the keyword to before the semicolon.
    pub span: Span,
    pub term: Term<'s>,
    pub kind: ClauseKind<'s>,
}

pub(crate) enum ClauseKind<'s> {
    Declassify { level: Name<'s>, when: Option<Term<'s>> },
    Observe { level: Name<'s> },
    Requires,
    Ensures,
    Prove,
}

pub(crate) enum Statement<'s> {
    Assign {
        target: Target<'s>,
        value: Term<'s>,
        span: Span,
    },
    New {
        target: Name<'s>,
        span: Span,
    },
    /// An `if` with each `else if` that follows it, and the last `else`.
    If {
        arms: Vec<(Term<'s>, Vec<Statement<'s>>)>,
        otherwise: Vec<Statement<'s>>,
    },
    While {
        guard: Term<'s>,
        invariants: Vec<Term<'s>>,
        body: Vec<Statement<'s>>,
    },
}

/// The left side of an assignment or update.
pub(crate) enum Target<'s> {
    Variable(Name<'s>),
    Field(Box<Term<'s>>, Box<Name<'s>>),
}

pub(crate) struct Term<'s> {
    pub span: Span,
    pub kind: TermKind<'s>,
    /// The richest form that occurs in it.
    pub form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Form {
    /// One state gives its value.
    Plain,
    /// It has a quantifier or a box.
    Modal,
    /// It has `deps` or `agree`, which speak of two runs.
    Relational,
}

/// Rare parts are boxed, since the size of a term decides how fast a long file is read.
pub(crate) enum TermKind<'s> {
    Literal(Value),
    Variable(Name<'s>),
    Field(Box<Term<'s>>, Box<Name<'s>>),
    /// Also `old(t)` and `agree(t)`, unless a function has that name.
    Call(Box<Name<'s>>, Vec<Term<'s>>),
    Not(Box<Term<'s>>),
    Negative(Box<Term<'s>>),
    /// Two or more operands of an associative operator.
    Chain(Associative, Vec<Term<'s>>),
    Binary(Binary, Box<[Term<'s>; 2]>),
    Conditional(Box<[Term<'s>; 3]>),
    Quantified(Box<Quantifier<'s>>),
    Update(Vec<(Target<'s>, Term<'s>)>, Box<Term<'s>>),
    After(Vec<Statement<'s>>, Box<Term<'s>>),
    Deps(Box<Term<'s>>, Vec<Name<'s>>),
}

pub(crate) struct Quantifier<'s> {
    pub binder: Binder,
    pub sort: Name<'s>,
    pub variable: Name<'s>,
    pub body: Term<'s>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Associative {
    Or,
    And,
    /// `a - b` is the sum of `a` and `-b`.
    Add,
    Multiply,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Binary {
    Implies,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Divide,
    Remainder,
}

impl<'s> Term<'s> {
    pub fn new(span: Span, kind: TermKind<'s>) -> Self {
        let richest = |terms: &[Term]| terms.iter().map(|t| t.form).max().unwrap_or(Form::Plain);
        let form = match &kind {
            TermKind::Literal(_) | TermKind::Variable(_) => Form::Plain,
            TermKind::Deps(..) => Form::Relational,
            TermKind::Call(name, _) if name.text == "agree" => Form::Relational,
            TermKind::Field(inner, _)
            | TermKind::Not(inner)
            | TermKind::Negative(inner)
            | TermKind::Update(_, inner) => inner.form,
            TermKind::Call(_, terms) | TermKind::Chain(_, terms) => richest(terms),
            TermKind::Binary(_, terms) => richest(&**terms),
            TermKind::Conditional(terms) => richest(&**terms),
            TermKind::Quantified(quantifier) => quantifier.body.form.max(Form::Modal),
            TermKind::After(_, inner) => inner.form.max(Form::Modal),
        };
        Term { span, kind, form }
    }
}
