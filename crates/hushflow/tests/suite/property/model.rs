//! Generated programs and their text. Nothing here or in the reference uses the product's code.

use std::fmt::{self, Display};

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

/// A variable or a field, by its index in [`Program::names`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Name(pub usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Input,
    Field,
    /// Its level says only what the generator means to keep in it.
    Scratch,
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
}

impl Op {
    pub fn of<const N: usize>(self, arguments: [Term; N]) -> Term {
        Term { op: self, arguments: arguments.into() }
    }

    /// An infix operator's term.
    pub fn on(self, left: impl Into<Term>, right: impl Into<Term>) -> Term {
        self.of([left.into(), right.into()])
    }

    fn symbol(self) -> &'static str {
        match self {
            Op::Add => "+",
            Op::Sub => "-",
            Op::Mul => "*",
            Op::Div => "/",
            Op::Rem => "%",
            Op::Lt => "<",
            Op::Le => "<=",
            Op::Gt => ">",
            Op::Ge => ">=",
            Op::Eq => "==",
            Op::Ne => "!=",
            Op::And => "&&",
            Op::Or => "||",
            Op::Implies => "==>",
            _ => "",
        }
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

impl Display for Sort {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(["int", "bool", "Object"][*self as usize])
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

    /// The names that the text declares: those that it uses, and the first, which is public.
    pub fn declared(&self) -> Vec<Name> {
        let text = self.without_declarations();
        let used = |&name: &Name| name.0 == 0 || mentions(&text, &self[name].text);
        self.all_names().filter(used).collect()
    }

    pub fn has_loop(&self) -> bool {
        mentions(&self.without_declarations(), "while")
    }

    pub fn sort(&self, term: &Term) -> Sort {
        match term.op {
            Op::Const(sort, _) => sort,
            Op::Var(name) | Op::Field(name) => self[name].sort,
            Op::Call(function) => FUNCTIONS[function].2,
            Op::Old | Op::Choose => self.sort(term.arguments.last().unwrap()),
            Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Rem => Sort::Int,
            _ => Sort::Bool,
        }
    }

    pub fn show(&self, term: &Term) -> String {
        let bare = |index: usize| self.show(&term.arguments[index]);
        let part = |index: usize| match term.arguments[index].arguments.len() {
            0 | 1 => bare(index),
            _ => format!("({})", bare(index)),
        };
        match term.op {
            Op::Const(Sort::Int, value) => value.to_string(),
            Op::Const(Sort::Bool, value) => (value != 0).to_string(),
            Op::Const(Sort::Object, _) => "null".to_owned(),
            Op::Var(name) => self[name].text.clone(),
            Op::Field(name) => format!("{}.{}", part(0), self[name].text),
            Op::Call(function) => format!("{}({})", FUNCTIONS[function].0, bare(0)),
            Op::Old => format!("old({})", bare(0)),
            Op::Not => format!("!{}", part(0)),
            Op::Choose => format!("{} ? {} : {}", part(0), part(1), part(2)),
            infix => format!("{} {} {}", part(0), infix.symbol(), part(1)),
        }
    }

    pub fn show_clause(&self, clause: &Clause) -> String {
        let named = |level: &Level| self.order.levels[*level].0;
        match clause {
            Clause::Declassify { term, level, when } => {
                let condition =
                    (*when != true.into()).then(|| format!(" when {}", self.show(when)));
                let (term, condition) = (self.show(term), condition.unwrap_or_default());
                format!("declassify {term} to {}{condition}", named(level))
            }
            Clause::Observe(term, level) => {
                format!("observe {} at {}", self.show(term), named(level))
            }
            Clause::Requires(formula) => format!("requires {}", self.show(formula)),
            Clause::Ensures(formula) => format!("ensures {}", self.show(formula)),
        }
    }

    fn without_declarations(&self) -> String {
        let clauses = self.clauses.iter().map(|clause| self.show_clause(clause) + ";\n");
        clauses.collect::<String>() + &self.show_block(&self.body, "")
    }

    fn show_block(&self, block: &[Statement], indent: &str) -> String {
        let braced =
            |block| format!("{{\n{}{indent}}}", self.show_block(block, &format!("{indent}    ")));
        let show = |statement| match statement {
            &Statement::Assign(name, ref value) => {
                format!("{} = {};", self[name].text, self.show(value))
            }
            Statement::Store(object, field, value) => {
                let target = Op::Field(*field).of([object.clone()]);
                format!("{} = {};", self.show(&target), self.show(value))
            }
            Statement::New(name) => format!("{} = new;", self[*name].text),
            Statement::If(guard, then, otherwise) if otherwise.is_empty() => {
                format!("if ({}) {}", self.show(guard), braced(then))
            }
            Statement::If(guard, then, otherwise) => {
                format!("if ({}) {} else {}", self.show(guard), braced(then), braced(otherwise))
            }
            Statement::While(guard, invariants, body) => {
                let hints: String = invariants.iter().map(|i| self.show_invariant(i)).collect();
                format!("while ({}) {hints}{}", self.show(guard), braced(body))
            }
        };
        block.iter().map(|statement| format!("{indent}{}\n", show(statement))).collect()
    }

    fn show_invariant(&self, invariant: &Invariant) -> String {
        let text = match invariant {
            Invariant::Holds(formula) => self.show(formula),
            Invariant::Agree { when, term } => {
                format!("({}) ==> agree({})", self.show(when), self.show(term))
            }
            Invariant::Deps(term, name) => {
                format!("deps({}) <= {{{}}}", self.show(term), self[*name].text)
            }
        };
        format!("invariant {text}; ")
    }
}

fn mentions(text: &str, word: &str) -> bool {
    text.split(|character: char| !character.is_ascii_alphanumeric()).any(|found| found == word)
}

impl Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let rest = self.without_declarations();
        out.write_str(self.order.declaration)?;
        for (name, parameter, result) in FUNCTIONS.iter().filter(|f| mentions(&rest, f.0)) {
            writeln!(out, "function {result} {name}({parameter});")?;
        }
        for Declared { text, kind, sort, level } in self.declared().iter().map(|&name| &self[name])
        {
            let level = self.order.levels[*level].0;
            match kind {
                Kind::Input => writeln!(out, "{level} {sort} {text};")?,
                Kind::Field => writeln!(out, "{level} field {sort} {text};")?,
                Kind::Scratch => writeln!(out, "{sort} {text};")?,
            }
        }
        out.write_str(&rest)
    }
}
