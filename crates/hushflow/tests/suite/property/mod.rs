//! Holds the verdicts on generated `.hf` programs against a reference evaluator.
//!
//! | Variable | Meaning |
//! | --- | --- |
//! | `HUSHFLOW_PROGRAMS` | How many programs to generate. |
//! | `HUSHFLOW_SEED` | The seed of the first; each later one takes the next number. |
//! | `HUSHFLOW_MILLISECONDS` | The time for each obligation, which an `unknown` uses up. |
//! | `HUSHFLOW_SHOW_UNKNOWN` | How many `unknown` programs to shrink and print. |

mod certificates;
mod claims;
mod edit;
mod generate;
mod idioms;
mod java;
mod model;
mod observer;
mod reference;
mod refute;
mod text;
mod verdicts;
mod witness;

use model::Program;
use serde_json::Value as Json;

use crate::support::{command, folder};

fn setting(variable: &str, default: u64) -> u64 {
    std::env::var(variable).map_or(default, |text| text.parse().unwrap())
}

fn effort() -> String {
    format!("--effort={}", setting("HUSHFLOW_EFFORT_PERCENT", 25) as f64 / 100.0)
}

fn seeds(default_count: u64) -> std::ops::Range<u64> {
    let first = setting("HUSHFLOW_SEED", 0);
    first..first + setting("HUSHFLOW_PROGRAMS", default_count)
}

/// The obligations of each program in one JSON report, or what the command said instead.
fn check(programs: &[Program]) -> Result<Vec<Vec<Json>>, String> {
    let names: Vec<String> = (0..programs.len()).map(|index| format!("{index}.hf")).collect();
    let texts = programs.iter().map(Program::to_string);
    let files = folder(&names.iter().map(String::as_str).zip(texts).collect::<Vec<_>>());
    let arguments = ["check", ".", "--format=json", "--jobs=1", "--no-advice", &effort()];
    let output = command(&files, &arguments).output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    if !matches!(output.status.code(), Some(0 | 1 | 3)) || stderr.contains("panicked") {
        return Err(format!("{}: {stderr}", output.status));
    }
    let report: Json = serde_json::from_slice(&output.stdout).unwrap();
    let all = report["obligations"].as_array().unwrap();
    let file =
        |obligation: &Json| obligation["file"].as_str()?.rsplit('/').next().map(String::from);
    let of = |name| all.iter().filter(|each| file(each).as_ref() == Some(name)).cloned().collect();
    Ok(names.iter().map(of).collect())
}

fn check_one(program: &Program) -> Result<Vec<Json>, String> {
    check(std::slice::from_ref(program)).map(|mut reports| reports.remove(0))
}

fn has(obligations: &[Json], verdict: &str) -> bool {
    obligations.iter().any(|obligation| obligation["verdict"] == verdict)
}
