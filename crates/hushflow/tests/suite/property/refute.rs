//! Searches small inputs for runs that refute a `secure` or a `valid`.
//!
//! The search is exhaustive where the visible inputs, and the secret ones, each have at most
//! [`CHOICES`] combinations of small values. Beyond that it draws so many.

use fastrand::Rng;

use super::model::{FUNCTIONS, Kind, Level, Name, Program, Sort, Term};
use super::observer::{Released, View, complete, is_admitted};
use super::reference::{Run, State, Value};

const CHOICES: usize = 49;
const INTEGERS: [Value; 7] = [0, 1, -1, 2, 3, -2, 6];
/// With `null`.
const OBJECTS: usize = 3;
const ROUNDS: usize = 30;

/// A variable, or one object's field.
type Cell = (Name, Option<Value>);

/// Two states whose runs the observer must not tell apart in any of `views`, but does.
pub fn leak(program: &Program, observer: Level, views: &[View]) -> Option<String> {
    let mut random = Rng::with_seed(0);
    let all = cells(program);
    let (visible, secret): (Vec<Cell>, Vec<Cell>) =
        all.iter().partition(|cell| program.order.sees(observer, program[cell.0].level));
    let blank = State::new(program, OBJECTS);
    for (seed, public) in (0..).zip(fillings(program, &blank, &visible, &mut random)) {
        let functions = |function, argument| interpretation(seed, function, argument);
        let mut earlier: Vec<(State, Released, Vec<Vec<Value>>)> = Vec::new();
        for initial in fillings(program, &public, &secret, &mut random) {
            let Ok((released, run)) = complete(program, observer, &initial, &functions, ROUNDS)
            else {
                continue;
            };
            let Some(seen) = views.iter().map(|view| view.look(&run)).collect() else { continue };
            let differs = earlier.iter().find(|run| released.relates(&run.1) && run.2 != seen);
            if let Some((other, ..)) = differs {
                let level = program.order.levels[observer].0;
                let [first, second] = [other, &initial].map(|state| show(program, &all, state));
                return Some(format!("at {level}, {first} against {second}"));
            }
            if !earlier.iter().any(|run| run.1 == released) {
                earlier.push((initial, released, seen));
            }
        }
    }
    None
}

/// A state whose run ends where `formula` is false.
pub fn counterexample(program: &Program, formula: &Term) -> Option<String> {
    let all = cells(program);
    let (blank, mut random) = (State::new(program, OBJECTS), Rng::with_seed(0));
    let (some, others) = all.split_at(all.len() / 2);
    for (seed, half) in (0..).zip(fillings(program, &blank, some, &mut random)) {
        let functions = |function, argument| interpretation(seed, function, argument);
        for initial in fillings(program, &half, others, &mut random) {
            if let Ok((_, run)) = complete(program, 0, &initial, &functions, ROUNDS)
                && run.holds(formula) == Some(false)
            {
                return Some(show(program, &all, &initial));
            }
        }
    }
    None
}

/// Whether some small state meets `requires`.
pub fn has_run(program: &Program) -> bool {
    let blank = State::new(program, OBJECTS);
    let states = fillings(program, &blank, &cells(program), &mut Rng::with_seed(0));
    let functions = |function, argument| interpretation(0, function, argument);
    states
        .iter()
        .any(|state| is_admitted(program, &Run::new(program, state, &functions, 0)) == Some(true))
}

fn cells(program: &Program) -> Vec<Cell> {
    let of = |name: Name| match program[name].kind {
        Kind::Scratch | Kind::Bound => Vec::new(),
        Kind::Input => vec![(name, None)],
        Kind::Field => (0..OBJECTS as Value).map(|object| (name, Some(object))).collect(),
    };
    program.declared().into_iter().flat_map(of).collect()
}

fn values(sort: Sort) -> &'static [Value] {
    match sort {
        Sort::Int => &INTEGERS,
        Sort::Bool => &[0, 1],
        Sort::Object => &[0, 1, 2],
    }
}

/// `base` with small values in these cells.
fn fillings(program: &Program, base: &State, cells: &[Cell], random: &mut Rng) -> Vec<State> {
    let choices = |cell: &Cell| values(program[cell.0].sort);
    let total = cells.iter().fold(1_usize, |total, cell| total.saturating_mul(choices(cell).len()));
    let fill = |index: usize| {
        let (mut state, mut digits) = (base.clone(), index);
        // Drawing from few values makes equal ones, and so related runs, common.
        let spread = random.usize(2..=INTEGERS.len());
        for cell in cells {
            let values = choices(cell);
            let drawn = random.usize(..spread.min(values.len()));
            state.set(
                cell.0,
                cell.1,
                values[if total <= CHOICES { digits % values.len() } else { drawn }],
            );
            digits /= values.len();
        }
        state
    };
    (0..total.min(CHOICES)).map(fill).collect()
}

/// One of many interpretations of the functions.
fn interpretation(seed: u64, function: usize, argument: Value) -> Value {
    let mut random = Rng::with_seed((seed << 40) ^ ((function as u64) << 32) ^ argument as u64);
    let results = values(FUNCTIONS[function].2);
    results[random.usize(..results.len())]
}

fn show(program: &Program, cells: &[Cell], state: &State) -> String {
    let cell = |&(name, object): &Cell| {
        let owner = object.map(|object| format!("#{object}.")).unwrap_or_default();
        format!("{owner}{} = {}", program[name].text, state.get(name, object))
    };
    format!("({})", cells.iter().map(cell).collect::<Vec<_>>().join(", "))
}
