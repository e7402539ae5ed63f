//! The syntax tree of generated programs. It shares no code with the product.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Int,
    Bool,
    Object,
}

/// An index into the names of an [`Order`]. Level 0 is the lowest, and the last is the highest.
pub type Level = usize;

pub struct Order {
    pub declaration: &'static str,
    /// Each level's name, and the levels at or below it.
    pub levels: &'static [(&'static str, &'static [Level])],
}

pub const TWO: Order = Order { declaration: "", levels: &[("low", &[0]), ("high", &[0, 1])] };
pub const CHAIN: Order = Order {
    declaration: "levels low < mid < high;\n",
    levels: &[("low", &[0]), ("mid", &[0, 1]), ("high", &[0, 1, 2])],
};
pub const DIAMOND: Order = Order {
    declaration: "levels low < left < both < high, low < right < both;\n",
    levels: &[
        ("low", &[0]),
        ("left", &[0, 1]),
        ("right", &[0, 2]),
        ("both", &[0, 1, 2, 3]),
        ("high", &[0, 1, 2, 3, 4]),
    ],
};

impl Order {
    pub fn sees(&self, observer: Level, level: Level) -> bool {
        self.levels[observer].1.contains(&level)
    }

    pub fn top(&self) -> Level {
        self.levels.len() - 1
    }
}

/// The name, parameter and result of each function.
pub const FUNCTIONS: [(&str, Sort, Sort); 3] = [
    ("hash", Sort::Int, Sort::Int),
    ("valid", Sort::Int, Sort::Bool),
    ("id", Sort::Object, Sort::Int),
];

pub const RANGE: std::ops::Range<i128> = -1..3;

/// A variable or a field, by its index in [`Program::names`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Name(pub usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Input,
    Field,
    /// Its level says only what the generator means to keep in it.
    Scratch,
    /// A quantifier's variable, which no declaration introduces.
    Bound,
}

impl Kind {
    pub fn is_variable(self) -> bool {
        matches!(self, Kind::Input | Kind::Scratch)
    }
}

#[derive(Clone)]
pub struct Declared {
    pub text: String,
    pub kind: Kind,
    pub sort: Sort,
    pub level: Level,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Op {
    Const(Sort, i128),
    Var(Name),
    Field(Name),
    Call(usize),
    Old,
    /// `{name := first} second`.
    Update(Name),
    /// The box with the statements at this index of [`Program::boxes`].
    After(usize),
    /// The quantifiers range over [`RANGE`].
    Forall(Name),
    Exists(Name),
    Not,
    Choose,
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Lt,
    Le,
    Gt,
    Ge,
    Eq,
    Ne,
    And,
    Or,
    Implies,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Term {
    pub op: Op,
    pub arguments: Vec<Term>,
}

#[derive(Clone)]
pub enum Statement {
    Assign(Name, Term),
    Store(Term, Name, Term),
    New(Name),
    If(Term, Vec<Statement>, Vec<Statement>),
    While(Term, Vec<Invariant>, Vec<Statement>),
}

#[derive(Clone)]
pub enum Invariant {
    Holds(Term),
    Agree { when: Term, term: Term },
    Deps(Term, Name),
}

#[derive(Clone)]
pub enum Clause {
    Declassify { term: Term, level: Level, when: Term },
    Observe(Term, Level),
    Requires(Term),
    Ensures(Term),
}

#[derive(Clone)]
pub struct Program {
    pub order: &'static Order,
    pub names: Vec<Declared>,
    pub clauses: Vec<Clause>,
    pub body: Vec<Statement>,
    pub boxes: Vec<Vec<Statement>>,
}

impl Op {
    pub fn of<const N: usize>(self, arguments: [Term; N]) -> Term {
        Term { op: self, arguments: arguments.into() }
    }

    /// An infix operator's term.
    pub fn on(self, left: impl Into<Term>, right: impl Into<Term>) -> Term {
        self.of([left.into(), right.into()])
    }
}

impl From<Name> for Term {
    fn from(name: Name) -> Term {
        Op::Var(name).of([])
    }
}

impl From<i128> for Term {
    fn from(value: i128) -> Term {
        Op::Const(Sort::Int, value).of([])
    }
}

impl From<bool> for Term {
    fn from(value: bool) -> Term {
        Op::Const(Sort::Bool, value.into()).of([])
    }
}

impl From<&Term> for Term {
    fn from(term: &Term) -> Term {
        term.clone()
    }
}

impl Sort {
    pub fn zero(self) -> Term {
        Op::Const(self, 0).of([])
    }
}

impl std::ops::Index<Name> for Program {
    type Output = Declared;

    fn index(&self, name: Name) -> &Declared {
        &self.names[name.0]
    }
}

impl Program {
    pub fn all_names(&self) -> impl Iterator<Item = Name> + use<> {
        (0..self.names.len()).map(Name)
    }

    pub fn sort(&self, term: &Term) -> Sort {
        match term.op {
            Op::Const(sort, _) => sort,
            Op::Var(name) | Op::Field(name) => self[name].sort,
            Op::Call(function) => FUNCTIONS[function].2,
            Op::Old | Op::Update(_) | Op::Choose => self.sort(term.arguments.last().unwrap()),
            Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Rem => Sort::Int,
            _ => Sort::Bool,
        }
    }
}
