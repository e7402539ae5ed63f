//! Generates programs that a security type system would mostly accept, with their policies.
//!
//! `idioms` adds what no type system accepts, and a last mutation makes near misses of both.

use fastrand::Rng;

use super::model::Op::*;
use super::model::{
    CHAIN, Clause, DIAMOND, Declared, Invariant, Kind, Level, Name, Program, Sort, Statement, TWO,
    Term,
};
use super::{edit, refute};

pub struct Generator {
    pub random: Rng,
    pub program: Program,
    pub loops: bool,
    pub heap: bool,
    pub allocates: bool,
    functions: bool,
    /// How often in a hundred a term reads a variable above its level.
    slips: u8,
    /// The variables of the enclosing loops and quantifiers, which their bodies leave alone.
    pub counters: Vec<Name>,
}

pub fn program(seed: u64) -> Program {
    let mut random = Rng::with_seed(seed);
    let order = [&TWO, &TWO, &TWO, &TWO, &CHAIN, &DIAMOND][random.usize(..6)];
    let heap = random.u8(..100) < 30;
    let mut generator = Generator {
        program: Program {
            order,
            names: Vec::new(),
            clauses: Vec::new(),
            body: Vec::new(),
            boxes: Vec::new(),
        },
        loops: random.u8(..100) < 65,
        heap,
        allocates: heap && random.bool(),
        functions: random.u8(..100) < 20,
        slips: [0, 5, 25, 50][random.usize(..4)],
        counters: Vec::new(),
        random,
    };
    generator.declarations();
    generator.policy();
    let parts = (0..generator.random.usize(1..=4)).map(|_| generator.statements(0, 2));
    generator.program.body = parts.flatten().collect();
    if generator.chance(15) {
        generator.claim();
    }
    generator.expose_scratch();
    for _ in 0..generator.pick(&[0, 1, 2, 3, 5]) {
        edit::mutate(&mut generator.program, &mut generator.random);
    }
    let mut program = generator.program;
    if !refute::has_run(&program) {
        program.clauses.retain(|clause| !matches!(clause, Clause::Requires(_)));
    }
    program
}

impl Generator {
    pub fn chance(&mut self, percent: u8) -> bool {
        self.random.u8(..100) < percent
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    pub fn top(&self) -> Level {
        self.program.order.top()
    }

    pub fn declare(&mut self, stem: &str, kind: Kind, sort: Sort, level: Level) -> Name {
        let name = Name(self.program.names.len());
        self.program.names.push(Declared { text: format!("{stem}{}", name.0), kind, sort, level });
        name
    }

    fn declarations(&mut self) {
        let top = self.top();
        for level in [0, top, 0, top].into_iter().chain(1..top) {
            self.declare(if level == top { "h" } else { "l" }, Kind::Input, Sort::Int, level);
        }
        let mut others = vec![("b", Kind::Input, Sort::Bool), ("t", Kind::Scratch, Sort::Int)];
        if self.heap {
            others.extend([("o", Kind::Input, Sort::Object), ("p", Kind::Scratch, Sort::Object)]);
            others.extend([("f", Kind::Field, Sort::Int), ("next", Kind::Field, Sort::Object)]);
        }
        for (stem, kind, sort) in others {
            let extra = self.random.usize(..top);
            for level in [0, top].into_iter().chain((stem == "o").then_some(extra)) {
                self.declare(stem, kind, sort, level);
            }
        }
    }

    fn policy(&mut self) {
        let top = self.top();
        for _ in 0..self.pick(&[0, 0, 0, 1, 1, 2]) {
            let level = self.random.usize(..top);
            let sort = self.pick(&[Sort::Int, Sort::Int, Sort::Bool]);
            let term = self.secret(sort);
            let when = match self.random.u8(..6) {
                0 => self.term(Sort::Bool, level, 1),
                1 | 2 => self.secret(Sort::Bool),
                _ => true.into(),
            };
            if !when.arguments.is_empty() && self.chance(60) {
                let (term, when) = (when.clone(), true.into());
                self.program.clauses.push(Clause::Declassify { term, level, when });
            }
            self.program.clauses.push(Clause::Declassify { term, level, when });
        }
        if self.chance(20) {
            let formula = self.comparison(top, 0);
            self.program.clauses.push(Clause::Requires(formula));
        }
        if self.chance(15) {
            let (level, sort) = (self.random.usize(..top), self.sort());
            // A report names an observed input as it names the input itself.
            let term = self.term(sort, level, 1);
            if !matches!(term.op, Var(name) if self.program[name].kind == Kind::Input) {
                self.program.clauses.push(Clause::Observe(term, level));
            }
        }
    }

    /// Ends the program by showing its public scratch number, if it uses that.
    fn expose_scratch(&mut self) {
        let shown = self.program.declared().into_iter().find(|&name| {
            let Declared { kind, sort, level, .. } = self.program[name];
            (kind, sort, level) == (Kind::Scratch, Sort::Int, 0)
        });
        self.program
            .body
            .extend(shown.map(|name| Statement::Assign(Name(2), Add.on(Name(2), name))));
    }

    pub fn sort(&mut self) -> Sort {
        match self.random.u8(..10) {
            0 => Sort::Bool,
            1..=3 if self.heap => Sort::Object,
            _ => Sort::Int,
        }
    }

    /// A variable, or else a field, whose level is one that `fits`.
    pub fn name(&mut self, sort: Sort, field: bool, fits: impl Fn(Level) -> bool) -> Option<Name> {
        let suits = |&name: &Name| {
            let declared = &self.program[name];
            let kind =
                if field { declared.kind == Kind::Field } else { declared.kind.is_variable() };
            kind && declared.sort == sort && fits(declared.level)
        };
        let names: Vec<Name> = self.program.all_names().filter(suits).collect();
        self.random.choice(names)
    }

    /// A variable that may be written under a guard of level `context`, and its level.
    pub fn target(&mut self, sort: Sort, context: Level) -> (Name, Level) {
        let (order, highest) = (self.program.order, self.chance(25));
        loop {
            let name = self.name(sort, false, |level| order.sees(level, context)).unwrap();
            let level = self.program[name].level;
            // Writes to the highest level cannot leak, so they are kept rare.
            if !self.counters.contains(&name) && (level < order.top() || highest || self.chance(20))
            {
                return (name, level);
            }
        }
    }

    pub fn small(&mut self) -> i128 {
        self.pick(&[0, 0, 1, 1, 1, 2, 2, 3, -1, 5])
    }

    /// A term with a secret input in it.
    pub fn secret(&mut self, sort: Sort) -> Term {
        let [secret, other] = self.pick(&[[Name(1), Name(3)], [Name(3), Name(1)]]);
        let number = match self.random.u8(..8) {
            0 => Add.on(secret, other),
            1 => self.pick(&[Rem, Div]).on(secret, self.pick(&[2, 3])),
            2 => self.pick(&[Add, Sub, Mul]).on(secret, Name(0)),
            3 if self.functions => Call(0).of([secret.into()]),
            4 if self.heap => self.selection(Sort::Int, self.top()),
            _ => secret.into(),
        };
        match sort {
            Sort::Int => number,
            _ => self.pick(&[Gt, Le, Eq, Ne, Lt]).on(number, self.leaf(Sort::Int, 0)),
        }
    }

    /// A term over what `level` may know.
    pub fn term(&mut self, sort: Sort, level: Level, depth: usize) -> Term {
        if depth == 0 {
            return self.leaf(sort, level);
        }
        let part = |this: &mut Self, sort| {
            let depth = this.random.usize(..depth);
            this.term(sort, level, depth)
        };
        match (sort, self.random.u8(..20)) {
            (_, 0) => Choose.of([self.comparison(level, 0), part(self, sort), part(self, sort)]),
            (Sort::Object, _) => self.leaf(sort, level),
            (Sort::Int, 1..=3) if self.functions => {
                match self.heap && !self.allocates && self.chance(40) {
                    true => Call(2).of([part(self, Sort::Object)]),
                    false => Call(0).of([part(self, sort)]),
                }
            }
            (Sort::Int, 4) => {
                self.pick(&[Mul, Mul, Div, Rem]).on(part(self, sort), part(self, sort))
            }
            (Sort::Int, 5..=7) => {
                self.pick(&[Mul, Div, Rem]).on(part(self, sort), self.pick(&[2, 2, 3, -2]))
            }
            (Sort::Int, 8..=10) => self.leaf(sort, level),
            (Sort::Int, _) => self.pick(&[Add, Add, Sub]).on(part(self, sort), part(self, sort)),
            (Sort::Bool, 1..=3) if self.functions => Call(1).of([part(self, Sort::Int)]),
            (Sort::Bool, 4) => Not.of([part(self, sort)]),
            (Sort::Bool, 5..=7) => {
                self.pick(&[And, Or, Implies, Ne]).on(self.comparison(level, 0), part(self, sort))
            }
            (Sort::Bool, 8..=9) => self.leaf(sort, level),
            (Sort::Bool, _) => self.comparison(level, depth - 1),
        }
    }

    pub fn comparison(&mut self, level: Level, depth: usize) -> Term {
        let sort = if self.heap && self.chance(25) { Sort::Object } else { Sort::Int };
        let op = self.pick(if sort == Sort::Int { &[Lt, Le, Gt, Ge, Eq, Ne] } else { &[Eq, Ne] });
        op.on(self.variable(sort, level), self.term(sort, level, depth))
    }

    pub fn leaf(&mut self, sort: Sort, level: Level) -> Term {
        if self.chance(25)
            && let Some((term, when)) = self.release(level)
            && when == true.into()
            && self.program.sort(&term) == sort
        {
            return term;
        }
        match (sort, self.random.u8(..10)) {
            (Sort::Int, 0..=2) => self.small().into(),
            (Sort::Object, 0) => sort.zero(),
            (Sort::Int | Sort::Object, 3..=4) if self.heap => self.selection(sort, level),
            _ => self.variable(sort, level).into(),
        }
    }

    /// A variable that `level` may read; now and then, any variable.
    pub fn variable(&mut self, sort: Sort, level: Level) -> Name {
        let (order, slips) = (self.program.order, self.chance(self.slips));
        self.name(sort, false, |own| slips || order.sees(level, own)).unwrap()
    }

    fn selection(&mut self, sort: Sort, level: Level) -> Term {
        let order = self.program.order;
        let field = self.name(sort, true, |own| order.sees(level, own)).unwrap();
        Field(field).of([self.leaf(Sort::Object, level)])
    }

    /// A term that is released to `observer`, and its condition.
    pub fn release(&mut self, observer: Level) -> Option<(Term, Term)> {
        let releases = self.program.clauses.iter().filter_map(|clause| match clause {
            Clause::Declassify { term, level, when }
                if self.program.order.sees(observer, *level) =>
            {
                Some((term.clone(), when.clone()))
            }
            _ => None,
        });
        self.random.choice(releases.collect::<Vec<_>>())
    }

    /// The level of a guard that stands under one of level `context`.
    pub fn guard_level(&mut self, context: Level) -> Level {
        let level = self.random.usize(..=self.top());
        if self.chance(60) && self.program.order.sees(level, context) { level } else { context }
    }

    pub fn block(&mut self, context: Level, depth: usize) -> Vec<Statement> {
        (0..self.pick(&[1, 1, 2])).flat_map(|_| self.statements(context, depth)).collect()
    }

    /// One statement or idiom under guards of level `context`.
    fn statements(&mut self, context: Level, depth: usize) -> Vec<Statement> {
        if depth == 0 {
            return vec![self.assignment(context)];
        }
        let level = self.guard_level(context);
        match self.random.u8(..20) {
            0..=3 if self.loops => self.repetition(level, depth - 1),
            4..=6 if self.loops && context < self.top() => self.loop_idiom(context),
            7..=9 if self.heap && context < self.top() => self.heap_idiom(context),
            10..=13 if context < self.top() => self.idiom(context, depth - 1),
            14..=16 => {
                let guard = self.term(Sort::Bool, level, 2);
                let then = self.block(level, depth - 1);
                let otherwise =
                    if self.chance(50) { self.block(level, depth - 1) } else { Vec::new() };
                vec![Statement::If(guard, then, otherwise)]
            }
            _ => vec![self.assignment(context)],
        }
    }

    pub fn assignment(&mut self, context: Level) -> Statement {
        let (order, sort) = (self.program.order, self.sort());
        if self.heap && sort != Sort::Bool && self.chance(40) {
            let field = self.name(sort, true, |level| order.sees(level, context)).unwrap();
            let level = self.program[field].level;
            return Statement::Store(
                self.leaf(Sort::Object, level),
                field,
                self.term(sort, level, 1),
            );
        }
        let (target, level) = self.target(sort, context);
        if sort == Sort::Object && self.allocates && self.chance(60) {
            return Statement::New(target);
        }
        let value = self.term(sort, level, 2);
        Statement::Assign(target, if self.chance(20) { self.disguised(value) } else { value })
    }

    fn repetition(&mut self, level: Level, depth: usize) -> Vec<Statement> {
        let shape = self.random.u8(..10);
        if shape == 0 {
            let (guard, body) = (self.term(Sort::Bool, level, 1), self.block(level, depth));
            return vec![self.while_loop(guard, body)];
        }
        let walks = self.heap && shape <= 3;
        let sort = if walks { Sort::Object } else { Sort::Int };
        let bound = self.leaf(sort, level);
        let counter = self.declare("i", Kind::Scratch, sort, level);
        let (start, guard, next) = if walks {
            let next = self.name(sort, true, |own| own == 0).unwrap();
            (bound, Ne.on(counter, sort.zero()), Field(next).of([counter.into()]))
        } else if shape <= 6 {
            (
                0.into(),
                self.pick(&[Lt, Lt, Le]).on(counter, bound),
                Add.on(counter, self.pick(&[1, 1, 2])),
            )
        } else {
            (bound, self.pick(&[Gt, Gt, Ne]).on(counter, 0), Sub.on(counter, 1))
        };
        self.counters.push(counter);
        let mut body = self.block(level, depth);
        self.counters.pop();
        body.push(Statement::Assign(counter, next));
        vec![Statement::Assign(counter, start), self.while_loop(guard, body)]
    }

    /// Now and then it has an invariant, which is as likely to be false as true.
    pub fn while_loop(&mut self, guard: Term, body: Vec<Statement>) -> Statement {
        let top = self.top();
        let term = self.variable(Sort::Int, top).into();
        let invariant = match self.random.u8(..25) {
            0 | 1 => Some(Invariant::Holds(self.comparison(top, 0))),
            2 => Some(Invariant::Agree { when: true.into(), term }),
            3 => Some(Invariant::Agree { when: self.comparison(top, 0), term }),
            4 => Some(Invariant::Deps(term, self.variable(Sort::Int, 0))),
            _ => None,
        };
        Statement::While(guard, invariant.into_iter().collect(), body)
    }
}
