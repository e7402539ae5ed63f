//! A plain evaluator of generated programs, written from `docs/language.md`.

use super::model::{Kind, Name, Op, Program, RANGE, Statement, Term};

/// An integer, a truth value as 0 or 1, or an object by its number, where 0 is `null`.
pub type Value = i128;

/// The result of each function, by its index and argument.
pub type Functions<'a> = &'a dyn Fn(usize, Value) -> Value;

#[derive(Clone)]
pub struct State {
    /// A row for the variables, then one for the fields of each object. A row has all names.
    cells: Vec<Value>,
    width: usize,
}

impl State {
    /// All is zero. The count of objects includes `null`.
    pub fn new(program: &Program, objects: usize) -> State {
        State { cells: vec![0; program.names.len() * (objects + 1)], width: program.names.len() }
    }

    pub fn objects(&self) -> Value {
        (self.cells.len() / self.width - 1) as Value
    }

    /// A variable, or the field of an object.
    pub fn get(&self, name: Name, object: Option<Value>) -> Value {
        self.cells[self.cell(name, object)]
    }

    pub fn set(&mut self, name: Name, object: Option<Value>, value: Value) {
        let cell = self.cell(name, object);
        self.cells[cell] = value;
    }

    fn cell(&self, name: Name, object: Option<Value>) -> usize {
        (object.unwrap_or(-1) + 1) as usize * self.width + name.0
    }
}

/// Methods give `None` if a number outgrows [`Value`] or the loops use up their rounds.
pub struct Run<'a> {
    pub initial: &'a State,
    pub state: State,
    program: &'a Program,
    functions: Functions<'a>,
    rounds: usize,
}

impl<'a> Run<'a> {
    pub fn new(
        program: &'a Program,
        initial: &'a State,
        functions: Functions<'a>,
        rounds: usize,
    ) -> Self {
        Run { initial, state: initial.clone(), program, functions, rounds }
    }

    pub fn execute(&mut self, block: &[Statement]) -> Option<()> {
        for statement in block {
            match statement {
                Statement::Assign(name, value) => self.state.set(*name, None, self.value(value)?),
                Statement::Store(object, field, value) => {
                    self.state.set(*field, Some(self.value(object)?), self.value(value)?);
                }
                Statement::New(name) => {
                    self.state.set(*name, None, self.state.objects());
                    self.state.cells.resize(self.state.cells.len() + self.state.width, 0);
                }
                Statement::If(guard, then, otherwise) => {
                    self.execute(if self.holds(guard)? { then } else { otherwise })?;
                }
                Statement::While(guard, _, body) => {
                    while self.holds(guard)? {
                        self.rounds = self.rounds.checked_sub(1)?;
                        self.execute(body)?;
                    }
                }
            }
        }
        Some(())
    }

    pub fn holds(&self, formula: &Term) -> Option<bool> {
        Some(self.value(formula)? != 0)
    }

    pub fn value(&self, term: &Term) -> Option<Value> {
        self.value_in(&self.state, term)
    }

    fn value_in(&self, state: &State, term: &Term) -> Option<Value> {
        let part = |index: usize| self.value_in(state, &term.arguments[index]);
        let with = |name, value| {
            let mut changed = state.clone();
            changed.set(name, None, value);
            self.value_in(&changed, term.arguments.last()?)
        };
        match term.op {
            Op::Const(_, value) => Some(value),
            Op::Var(name) => Some(state.get(name, None)),
            Op::Field(name) => Some(state.get(name, Some(part(0)?))),
            Op::Call(function) => Some((self.functions)(function, part(0)?)),
            Op::Old => {
                let mut initial = self.initial.clone();
                let bound =
                    self.program.all_names().filter(|&k| self.program[k].kind == Kind::Bound);
                bound.for_each(|name| initial.set(name, None, state.get(name, None)));
                self.value_in(&initial, &term.arguments[0])
            }
            Op::Update(name) => with(name, part(0)?),
            Op::After(index) => {
                let mut boxed = Run { state: state.clone(), ..*self };
                boxed.execute(&self.program.boxes[index])?;
                boxed.value(&term.arguments[0])
            }
            Op::Forall(name) => RANGE.map(|value| with(name, value)).product(),
            Op::Exists(name) => Some(RANGE.map(|k| with(name, k)).sum::<Option<Value>>()?.min(1)),
            Op::Not => Some(1 - part(0)?),
            Op::Choose => part(if part(0)? != 0 { 1 } else { 2 }),
            infix => combine(infix, part(0)?, part(1)?),
        }
    }
}

fn combine(infix: Op, a: Value, b: Value) -> Option<Value> {
    Some(Value::from(match infix {
        Op::Add => return a.checked_add(b),
        Op::Sub => return a.checked_sub(b),
        Op::Mul => return a.checked_mul(b),
        Op::Div => return if b == 0 { Some(0) } else { a.checked_div(b) },
        Op::Rem => return if b == 0 { Some(a) } else { a.checked_rem(b) },
        Op::Lt => a < b,
        Op::Le => a <= b,
        Op::Gt => a > b,
        Op::Ge => a >= b,
        Op::Eq => a == b,
        Op::Ne => a != b,
        Op::And => a != 0 && b != 0,
        Op::Or => a != 0 || b != 0,
        Op::Implies => a == 0 || b != 0,
        _ => panic!("not an infix operator"),
    }))
}
