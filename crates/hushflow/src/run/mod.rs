//! Running a `.hf` program in the interpreter.

mod notation;

use std::collections::BTreeMap;
use std::fmt;

use hushflow_ir::interpreter::{Limits, Machine, Stop};
use hushflow_ir::{Diagnostic, Inputs, Location};
use hushflow_lang::Unit;
use hushflow_logic::Value;
use serde_json::json;

use crate::input::Loaded;
use crate::obligation::pairs;
use crate::{Checker, Error, Input, Message};

/// The state in which a run ended or was stopped. It displays as one `name = value` to a line.
#[derive(Debug)]
pub struct Execution {
    state: Vec<(String, String)>,
    stop: Option<String>,
    steps: u64,
    warnings: Vec<Message>,
}

/// Runs the one `.hf` program of `input` for at most `steps` statements.
///
/// `initial` gives inputs as a witness does: `("x", "-3")`, `("o", "#1")`, `("#1.f", "true")`,
/// `("hash(3)", "7")`. What it leaves out is `0`, `false` or `null`.
///
/// ```
/// let input = hushflow::Input::new().source("double.hf", "low int x; x = x + x;");
/// let execution = hushflow::run(&input, [("x", "21")], 1000)?;
/// assert_eq!(execution.state().collect::<Vec<_>>(), [("x", "42")]);
/// # Ok::<(), hushflow::Error>(())
/// ```
///
/// # Errors
///
/// If the program is wrong, or if `initial` does not fit its declarations or its `requires`.
pub fn run<'a>(
    input: &Input,
    initial: impl IntoIterator<Item = (&'a str, &'a str)>,
    steps: u64,
) -> Result<Execution, Error> {
    let initial: Vec<_> = initial.into_iter().collect();
    Checker::new().jobs(1).with_input(input, |Loaded { sources, programs }| {
        let fail = |error| Error::new(&sources, vec![error]);
        let ([file], None) = (programs.hf.as_slice(), &programs.java) else {
            return Err(fail(Diagnostic::general("`run` takes one .hf file")));
        };
        let unit = hushflow_lang::lower(&sources, *file).map_err(fail)?;
        let inputs = notation::inputs(&unit, &initial).map_err(fail)?;
        let mut machine = Machine::new(&unit.program, &inputs, Limits { steps, deadline: None });
        let mut warnings = programs.warnings;
        let ended = match machine.start() {
            Err(stop @ Stop::Unmet(span)) => {
                let error = Diagnostic::at(span, stop.to_string());
                return Err(fail(error.with_help("`--set NAME=VALUE` gives an input its value")));
            }
            Err(stop @ Stop::Undecided(span)) => {
                warnings.push(Diagnostic::at(span, format!("{stop}, and is taken to hold")));
                machine.finish()
            }
            started => started.and_then(|()| machine.finish()),
        };
        Ok(Execution {
            steps: machine.steps().min(steps),
            state: state(&unit, &inputs, &mut machine),
            stop: ended.err().map(|stop| stop.to_string()),
            warnings: Message::warnings(&sources, &warnings),
        })
    })
}

/// Each variable, and each field of each object where it was given or written.
fn state(unit: &Unit, inputs: &Inputs, machine: &mut Machine<'_>) -> Vec<(String, String)> {
    let program = &unit.program;
    let show = |value: Option<&Value>| match value {
        Some(value) => notation::show(program, value),
        None => "(too large to compute)".to_owned(),
    };
    let mut variables = Vec::new();
    let mut fields = BTreeMap::new();
    for &id in &unit.variables {
        let name = &program.variable(id).name;
        if !program.is_field(id) {
            variables.push((name.clone(), show(machine.scalar(id).as_ref())));
            continue;
        }
        let given = inputs.iter().filter_map(|(location, value)| match location {
            Location::Variable(field, keys) if *field == id => {
                Some((keys.first()?.clone(), Some(value.clone())))
            }
            _ => None,
        });
        for (object, value) in given.chain(machine.written(id)) {
            let serial = object.as_object().map_or(0, |object| object.serial);
            let entry = (format!("{}.{name}", show(Some(&object))), show(value.as_ref()));
            fields.insert((serial < 0, serial.abs(), id), entry);
        }
    }
    variables.into_iter().chain(fields.into_values()).collect()
}

impl Execution {
    /// The variables in the order of their declarations, and then the fields of objects.
    pub fn state(&self) -> impl Iterator<Item = (&str, &str)> {
        pairs(&self.state)
    }

    /// Why the run did not get to its end, such as the step limit.
    pub fn stop(&self) -> Option<&str> {
        self.stop.as_deref()
    }

    /// How many steps it took.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// What may not be as it was meant.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// The same as JSON, ending in a line break.
    pub fn to_json(&self) -> String {
        let state: serde_json::Value = self.state().collect();
        let run = json!({ "version": 1, "state": state, "steps": self.steps, "stop": self.stop });
        hushflow_report::printed(&run)
    }
}

impl fmt::Display for Execution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.state().try_for_each(|(name, value)| writeln!(f, "{name} = {value}"))
    }
}
