//! Code that mixes secrets into public outputs, and yet is secure, or nearly so.

use super::generate::Generator;
use super::model::Op::*;
use super::model::Statement::{If, New, Store};
use super::model::{Kind, Level, Name, Sort, Statement, Term};

fn set(target: Name, value: impl Into<Term>) -> Statement {
    Statement::Assign(target, value.into())
}

fn add(target: Name, step: impl Into<Term>) -> Statement {
    set(target, Add.on(target, step))
}

fn when(guard: Term, statement: Statement) -> Statement {
    If(guard, vec![statement], Vec::new())
}

impl Generator {
    /// A scratch variable that other statements may read only at the highest level.
    fn scratch(&mut self, sort: Sort) -> Name {
        self.declare("s", Kind::Scratch, sort, self.top())
    }

    /// A term with the same value that mentions a secret.
    pub fn disguised(&mut self, term: Term) -> Term {
        let (secret, condition) = (self.secret(Sort::Int), self.secret(Sort::Bool));
        match (self.program.sort(&term), self.random.u8(..9)) {
            (Sort::Int, 0 | 1) => Sub.on(Add.on(term, &secret), &secret),
            (Sort::Int, 2) => Add.on(term, Mul.on(secret, 0)),
            (Sort::Int, 3) => Add.on(term, Rem.on(Mul.on(secret, 2), 2)),
            (Sort::Int, 4) => Choose.of([Eq.on(&secret, &term), secret, term]),
            (Sort::Int, 5) => {
                let whole = Add.on(Mul.on(Div.on(&secret, 3), 3), Rem.on(&secret, 3));
                Add.on(Sub.on(term, secret), whole)
            }
            (Sort::Bool, 0..=3) => {
                Or.on(And.on(&term, &condition), And.on(term, Not.of([condition])))
            }
            (_, 6) => Choose.of([condition, term.clone(), term]),
            (sort, _) => Choose.of([self.never(), self.leaf(sort, self.top()), term]),
        }
    }

    /// A condition on secrets that is always false.
    fn never(&mut self) -> Term {
        let (secret, bound) = (self.secret(Sort::Int), self.small());
        match self.random.u8(..5) {
            0 => And.on(Gt.on(&secret, bound), Lt.on(secret, bound + 1)),
            1 => Lt.on(Mul.on(&secret, &secret), 0),
            2 => Eq.on(Mul.on(secret, 2), 2 * bound + 1),
            3 => Gt.on(Rem.on(secret, 3), 2),
            _ => Ge.on(&secret, Add.on(&secret, 1)),
        }
    }

    pub fn idiom(&mut self, context: Level, depth: usize) -> Vec<Statement> {
        let (out, level) = self.target(Sort::Int, context);
        let (secret, condition) = (self.secret(Sort::Int), self.secret(Sort::Bool));
        let public = self.term(Sort::Int, level, 1);
        if let Some((term, condition)) = self.release(level)
            && self.chance(70)
        {
            let shown = match self.program.sort(&term) {
                Sort::Int => set(out, self.pick(&[Add, Mul, Sub]).on(term, &public)),
                _ => when(term, add(out, 1)),
            };
            return vec![If(condition, vec![shown], vec![set(out, public)])];
        }
        let kept = self.scratch(Sort::Int);
        match self.random.u8(..7) {
            0 => vec![
                set(kept, public),
                set(out, secret),
                self.assignment(self.top()),
                set(out, kept),
            ],
            1 => {
                vec![If(condition, vec![set(out, &public)], vec![set(out, self.disguised(public))])]
            }
            2 => {
                let block = self.block(context, depth);
                vec![If(condition, block.clone(), block)]
            }
            3 => vec![when(self.never(), set(out, secret))],
            4 => {
                let guard = self.comparison(level, 0);
                vec![when(guard.clone(), set(kept, secret)), when(Not.of([guard]), add(out, kept))]
            }
            5 => vec![
                set(kept, secret),
                add(out, kept),
                add(out, public),
                set(out, Sub.on(out, kept)),
            ],
            _ => vec![
                set(kept, Choose.of([condition, 1.into(), 2.into()])),
                when(Gt.on(kept, 0), set(out, public)),
            ],
        }
    }

    pub fn loop_idiom(&mut self, context: Level) -> Vec<Statement> {
        let (out, level) = self.target(Sort::Int, context);
        let (secret, public) = (self.secret(Sort::Int), self.variable(Sort::Int, level));
        let [i, a, b] = [(); 3].map(|()| self.scratch(Sort::Int));
        let (start, constant) = (self.small(), self.small());
        let mut before = vec![set(i, 0), set(a, start), set(b, start)];
        let (secret_bound, public_bound) = (Lt.on(i, &secret), Lt.on(i, public));
        let (guard, mut body, after) = match self.random.u8(..10) {
            // The exit condition fixes the counter.
            0 => (Ne.on(i, &secret), Vec::new(), set(out, Sub.on(i, secret))),
            // Two sums stay equal.
            1 => (secret_bound, vec![add(a, i), add(b, i)], set(out, Sub.on(a, b))),
            // A sum keeps step with the counter.
            2 => (secret_bound, vec![add(a, constant)], set(out, Sub.on(a, Mul.on(i, constant)))),
            // A sum keeps its sign.
            3 => (secret_bound, vec![add(a, i)], when(Ge.on(a, start), add(out, 1))),
            // A sum keeps its parity.
            4 => (
                secret_bound,
                vec![add(a, 2)],
                when(Eq.on(Rem.on(Sub.on(a, b), 2), 0), add(out, 1)),
            ),
            // The counter's range keeps a branch dead.
            5 => (public_bound, vec![when(Lt.on(i, 0), set(a, secret))], set(out, a)),
            // The secret arrives if there are enough rounds.
            6 => (Lt.on(i, constant), vec![set(a, b), set(b, secret)], set(out, a)),
            // The secret is overwritten in each round before it is read.
            7 => (public_bound, vec![set(b, i), add(a, b), set(b, secret)], set(out, a)),
            // A secret is added and taken away again.
            8 => {
                before.push(add(a, &secret));
                (public_bound, vec![add(a, i)], set(out, Sub.on(a, secret)))
            }
            // A flag says when the variable is public.
            _ => {
                let even = Eq.on(Rem.on(i, 2), 0);
                let next = Choose.of([even.clone(), secret, i.into()]);
                let read = when(even, add(a, b));
                (public_bound, vec![read, set(b, next)], set(out, a))
            }
        };
        body.push(add(i, 1));
        before.extend([self.while_loop(guard, body), after]);
        before
    }

    pub fn heap_idiom(&mut self, context: Level) -> Vec<Statement> {
        let (out, level) = self.target(Sort::Int, context);
        let (secret, condition) = (self.secret(Sort::Int), self.secret(Sort::Bool));
        let field = self.name(Sort::Int, true, |_| true).unwrap();
        let [a, b] = [(); 2].map(|()| Term::from(self.variable(Sort::Object, level)));
        let read = |object: &Term| Field(field).of([object.clone()]);
        let write = |object: &Term, value: Term| Store(object.clone(), field, value);
        let (kept, other) = (self.scratch(Sort::Int), self.scratch(Sort::Object));
        let (x, y) = (self.target(Sort::Object, context).0, self.target(Sort::Object, context).0);
        match self.random.u8(..if self.allocates { 9 } else { 4 }) {
            0 => vec![set(kept, read(&a)), write(&a, secret), write(&a, kept.into())],
            1 => vec![
                write(&a, 1.into()),
                write(&b, 1.into()),
                set(other, Choose.of([condition, a.clone(), b])),
                write(&other.into(), 1.into()),
                set(out, read(&a)),
            ],
            2 => vec![
                write(&b, 0.into()),
                when(Ne.on(&a, &b), write(&a, secret)),
                set(out, read(&b)),
                write(&a, 0.into()),
            ],
            3 => {
                vec![write(&a, secret), write(&b, 2.into()), when(Eq.on(&a, b), set(out, read(&a)))]
            }
            4 => vec![
                write(&a, 0.into()),
                New(other),
                write(&other.into(), secret),
                set(out, read(&a)),
            ],
            5 => vec![If(condition, vec![New(x), New(y)], vec![New(y), New(x)])],
            6 => vec![when(condition, New(other)), New(x)],
            7 => vec![New(x), If(condition, vec![New(y)], vec![set(y, x)])],
            _ => {
                let link = self.name(Sort::Object, true, |_| true).unwrap();
                vec![New(other), write(&other.into(), secret), Store(a, link, other.into())]
            }
        }
    }
}
