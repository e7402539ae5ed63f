//! Replays a report's witness in the reference evaluator.

use serde_json::{Map, Value as Json};

use super::model::{FUNCTIONS, Kind, Name, Program};
use super::observer::{Skipped, View, claim, complete};
use super::reference::{State, Value};

const ROUNDS: usize = 200_000;

pub enum Replay {
    Real,
    /// Its numbers or rounds are beyond the reference evaluator.
    TooLong,
    Wrong(&'static str),
}

pub fn replay(program: &Program, obligation: &str, witness: &Json) -> Replay {
    match check(program, obligation, witness) {
        Ok(None) => Replay::Real,
        Ok(Some(fault)) => Replay::Wrong(fault),
        Err(Skipped::BreaksRequires) => Replay::Wrong("a run breaks `requires`"),
        Err(Skipped::TooLong) => Replay::TooLong,
    }
}

fn check(
    program: &Program,
    obligation: &str,
    witness: &Json,
) -> Result<Option<&'static str>, Skipped> {
    let table = function_table(witness["functions"].as_object().unwrap())?;
    let functions = |function: usize, argument: Value| {
        table.iter().find(|entry| entry.0 == (function, argument)).map_or(0, |entry| entry.1)
    };
    let objects = 1 + largest_object(witness);
    let runs = witness["runs"].as_array().unwrap().iter();
    let states = runs.map(|run| state(program, objects, run["initial"].as_object().unwrap()));
    let states: Vec<State> = states.collect::<Result<_, _>>()?;

    if let Some(formula) = claim(program, obligation) {
        let (_, run) = complete(program, 0, &states[0], &functions, ROUNDS)?;
        return Ok(run.holds(formula).ok_or(Skipped::TooLong)?.then_some("the claim holds"));
    }
    let level = program.order.levels.iter().position(|level| witness["level"] == level.0).unwrap();
    let view = View::named(program, obligation);
    if !view.is_seen_at(program, level) {
        return Ok(Some("the level does not see the output"));
    }
    let agrees = |name: Name| {
        let same = |object| states[0].get(name, object) == states[1].get(name, object);
        same(None) && (0..objects as Value).map(Some).all(same)
    };
    if !program
        .all_names()
        .all(|name| !program.order.sees(level, program[name].level) || agrees(name))
    {
        return Ok(Some("the runs differ in a visible input"));
    }
    let (released, first) = complete(program, level, &states[0], &functions, ROUNDS)?;
    let (other, second) = complete(program, level, &states[1], &functions, ROUNDS)?;
    if !released.relates(&other) {
        return Ok(Some("the runs differ in a released term"));
    }
    let (first, second) = view.look(&first).zip(view.look(&second)).ok_or(Skipped::TooLong)?;
    Ok((first == second).then_some("the runs look the same"))
}

fn state(program: &Program, objects: usize, initial: &Map<String, Json>) -> Result<State, Skipped> {
    let mut state = State::new(program, objects);
    for (place, text) in initial {
        let (object, name) = match place.split_once('.') {
            Some((object, field)) => (Some(value(object)?), field),
            None => (None, place.as_str()),
        };
        let name = program.all_names().find(|&known| program[known].text == name).unwrap();
        assert!(program[name].kind != Kind::Scratch, "a witness sets the scratch `{place}`");
        state.set(name, object, value(text.as_str().unwrap())?);
    }
    Ok(state)
}

type Entry = ((usize, Value), Value);

fn function_table(functions: &Map<String, Json>) -> Result<Vec<Entry>, Skipped> {
    let entry = |(call, result): (&String, &Json)| {
        let (name, argument) = call.trim_end_matches(')').split_once('(').unwrap();
        let function = FUNCTIONS.iter().position(|function| function.0 == name).unwrap();
        Ok(((function, value(argument)?), value(result.as_str().unwrap())?))
    };
    functions.iter().map(entry).collect()
}

fn value(text: &str) -> Result<Value, Skipped> {
    match text {
        "false" | "null" => Ok(0),
        "true" => Ok(1),
        _ => text.trim_start_matches('#').parse().map_err(|_| Skipped::TooLong),
    }
}

fn largest_object(witness: &Json) -> usize {
    let number = |rest: &str| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok();
    witness.to_string().split('#').filter_map(number).max().unwrap_or(0)
}
