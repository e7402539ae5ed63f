//! Writes a generated program as `.hf` text.

use std::fmt::{self, Display};

use super::model::{
    Clause, Declared, FUNCTIONS, Invariant, Kind, Level, Name, Op, Program, RANGE, Sort, Statement,
    Term,
};

impl Op {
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

impl Display for Sort {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(["int", "bool", "Object"][*self as usize])
    }
}

impl Program {
    /// The names that the text declares: those that it uses, and the first, which is public.
    pub fn declared(&self) -> Vec<Name> {
        let text = self.without_declarations();
        let used = |&name: &Name| name.0 == 0 || mentions(&text, &self[name].text);
        self.all_names().filter(used).collect()
    }

    pub fn has_loop(&self) -> bool {
        mentions(&self.without_declarations(), "while")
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
            Op::Update(name) => format!("({{{} := {}}} ({}))", self[name].text, bare(0), bare(1)),
            Op::After(index) => {
                let statements = self.show_block(&self.boxes[index], "");
                let words: Vec<&str> = statements.split_whitespace().collect();
                format!("([{}] ({}))", words.join(" "), bare(0))
            }
            Op::Forall(name) | Op::Exists(name) => {
                let universal = term.op == Op::Forall(name);
                let (binder, link) = if universal { ("forall", "==>") } else { ("exists", "&&") };
                let (k, from, to) = (&self[name].text, RANGE.start, RANGE.end);
                format!("({binder} int {k} :: {from} <= {k} && {k} < {to} {link} {})", part(0))
            }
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
                Kind::Bound => {}
            }
        }
        out.write_str(&rest)
    }
}
