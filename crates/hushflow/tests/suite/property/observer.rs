//! The definition of "secure": what an observer knows of a run's start, and sees of its end.

use super::model::{Clause, Kind, Level, Name, Program, Sort, Term};
use super::reference::{Functions, Run, State, Value};

/// Outputs that are compared under one renaming of new objects.
#[derive(Default)]
pub struct View {
    terms: Vec<(Term, Sort)>,
    fields: Vec<(Name, Sort)>,
    levels: Vec<Level>,
}

impl View {
    /// The outputs that `wanted` accepts by their name and level.
    pub fn of(program: &Program, wanted: impl Fn(&str, Level) -> bool) -> View {
        let mut view = View::default();
        for name in program.declared() {
            let declared = &program[name];
            if matches!(declared.kind, Kind::Input | Kind::Field)
                && wanted(&declared.text, declared.level)
            {
                view.levels.push(declared.level);
                match declared.kind {
                    Kind::Field => view.fields.push((name, declared.sort)),
                    _ => view.terms.push((name.into(), declared.sort)),
                }
            }
        }
        for clause in &program.clauses {
            if let Clause::Observe(term, level) = clause
                && wanted(&program.show(term), *level)
            {
                view.levels.push(*level);
                view.terms.push((term.clone(), program.sort(term)));
            }
        }
        view
    }

    /// What the obligation of this name is about.
    pub fn named(program: &Program, obligation: &str) -> View {
        View::of(program, |name, _| obligation.split(", ").any(|part| part == name))
    }

    pub fn is_seen_at(&self, program: &Program, observer: Level) -> bool {
        !self.levels.is_empty() && self.levels.iter().all(|&l| program.order.sees(observer, l))
    }

    /// The values in a fixed order, with new objects numbered in the order in which they turn up.
    pub fn look(&self, run: &Run) -> Option<Vec<Value>> {
        let mut reached: Vec<Value> = (0..run.initial.objects()).collect();
        let rename = |reached: &mut Vec<Value>, value: Value, sort: Sort| {
            if sort != Sort::Object {
                return value;
            }
            if !reached.contains(&value) {
                reached.push(value);
            }
            reached.iter().position(|&object| object == value).unwrap() as Value
        };
        let mut seen = Vec::new();
        for (term, sort) in &self.terms {
            seen.push(rename(&mut reached, run.value(term)?, *sort));
        }
        let mut next = 0;
        while let Some(&object) = reached.get(next) {
            for &(field, sort) in &self.fields {
                seen.push(rename(&mut reached, run.state.get(field, Some(object)), sort));
            }
            next += 1;
        }
        Some(seen)
    }
}

/// The value of each term that is released to an observer, if its condition holds.
#[derive(PartialEq, Eq)]
pub struct Released(Vec<Option<Value>>);

impl Released {
    /// Whether two runs with the same visible inputs have to look the same.
    pub fn relates(&self, other: &Released) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a.is_none() || b.is_none() || a == b)
    }
}

/// Whether the state of a run that has not started meets `requires`.
pub fn is_admitted(program: &Program, run: &Run) -> Option<bool> {
    program.clauses.iter().try_fold(true, |met, clause| match clause {
        Clause::Requires(formula) => Some(met && run.holds(formula)?),
        _ => Some(met),
    })
}

/// Why a state gives no run to compare.
#[derive(Debug, PartialEq, Eq)]
pub enum Skipped {
    BreaksRequires,
    /// The run takes too many rounds, or its numbers grow too large.
    TooLong,
}

/// Runs the program to its end.
pub fn complete<'a>(
    program: &'a Program,
    observer: Level,
    initial: &'a State,
    functions: Functions<'a>,
    rounds: usize,
) -> Result<(Released, Run<'a>), Skipped> {
    let mut run = Run::new(program, initial, functions, rounds);
    if !is_admitted(program, &run).ok_or(Skipped::TooLong)? {
        return Err(Skipped::BreaksRequires);
    }
    let mut released = Vec::new();
    for clause in &program.clauses {
        if let Clause::Declassify { term, level, when } = clause
            && program.order.sees(observer, *level)
        {
            let (holds, value) = run.holds(when).zip(run.value(term)).ok_or(Skipped::TooLong)?;
            released.push(holds.then_some(value));
        }
    }
    run.execute(&program.body).ok_or(Skipped::TooLong)?;
    Ok((Released(released), run))
}

/// The formula of the `ensures` that has this name as an obligation.
pub fn claim<'p>(program: &'p Program, obligation: &str) -> Option<&'p Term> {
    program.clauses.iter().find_map(|clause| match clause {
        Clause::Ensures(formula) if program.show_clause(clause) == obligation => Some(formula),
        _ => None,
    })
}
