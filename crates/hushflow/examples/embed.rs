//! Checks a Java method from a Rust program: `cargo run --example embed`.

use hushflow::{Checker, Error, Input};

const DOOR: &str = r"
class Door {
    //@ determines \result \by guess \declassifies guess == pin;
    static boolean opens(int pin, int guess) { return guess == pin; }

    //@ determines \result \by guess \declassifies guess == pin;
    static int hint(int pin, int guess) { return guess < pin ? 1 : 0; }
}";

fn main() -> Result<(), Error> {
    let report = Checker::new().check(&Input::new().source("Door.java", DOOR))?;
    for obligation in report.obligations() {
        println!("{}: {}", obligation.name(), obligation.verdict());
        for run in obligation.witness().into_iter().flat_map(|witness| witness.runs()) {
            let inputs: Vec<_> =
                run.initial().map(|(name, value)| format!("{name} = {value}")).collect();
            println!("  {} gives {}", inputs.join(", "), run.observed());
        }
    }
    Ok(())
}
