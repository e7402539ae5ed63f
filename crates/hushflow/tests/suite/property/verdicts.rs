//! No `secure` or `valid` can be refuted, each witness is real, and `unknown` is rare.

use rayon::prelude::*;
use serde_json::Value as Json;

use super::model::Program;
use super::observer::{View, claim};
use super::witness::{Replay, replay};
use super::{check, check_one, edit, generate, has, refute, seeds, setting};

/// The programs that share one process.
const BATCH: usize = 20;

struct Outcome {
    seed: u64,
    has_loop: bool,
    leaks: bool,
    /// Whether any of its obligations is.
    unknown: bool,
    unreplayed: bool,
    fault: Option<String>,
}

#[test]
fn generated_programs_get_true_verdicts() {
    let seeds: Vec<u64> = seeds(200).collect();
    let outcomes: Vec<Outcome> = seeds.par_chunks(BATCH).flat_map(judge_batch).collect();
    let count = |which: &dyn Fn(&Outcome) -> bool| outcomes.iter().filter(|o| which(o)).count();
    let (all, loop_free) = (outcomes.len(), count(&|o| !o.has_loop));
    let (unknown, unknown_loop_free) =
        (count(&|o| o.unknown), count(&|o| o.unknown && !o.has_loop));
    let (secure, leaking) = (count(&|o| !o.unknown && !o.leaks), count(&|o| !o.unknown && o.leaks));
    let (wrong, unreplayed) = (count(&|o| o.fault.is_some()), count(&|o| o.unreplayed));
    println!(
        "{all} programs: {secure} secure, {leaking} leaking, {unknown} with an unknown, {wrong} \
         wrong; {unknown_loop_free} of {loop_free} loop-free ones with an unknown; {unreplayed} \
         with a witness too long for the reference"
    );

    let shown = setting("HUSHFLOW_SHOW_UNKNOWN", 0) as usize;
    outcomes.iter().filter(|o| o.unknown).take(shown).for_each(|o| show_unknown(o.seed));
    outcomes.iter().filter(|o| o.fault.is_some()).take(3).for_each(show_fault);
    let faulty: Vec<u64> = outcomes.iter().filter(|o| o.fault.is_some()).map(|o| o.seed).collect();
    assert!(faulty.is_empty(), "wrong verdicts for the seeds {faulty:?}");
    assert!(unknown_loop_free * 100 <= loop_free * 3, "over 3% of loop-free programs are unknown");
    assert!(unknown * 100 <= all * 10, "over 10% of programs are unknown");
    assert!(unreplayed * 100 <= all, "over 1% of programs have a witness that was not replayed");
    assert!(secure * 6 >= all && leaking * 6 >= all, "the generator is lopsided");
}

/// The search must be strong enough to find nearly every leak that the product finds.
#[test]
fn the_search_refutes_forged_verdicts() {
    let programs: Vec<Program> = (0..40).map(generate::program).collect();
    let (mut forged, mut caught) = (0, 0);
    for (program, mut obligations) in programs.iter().zip(check(&programs).unwrap()) {
        if let Some(leak) = obligations.iter_mut().find(|each| each["verdict"] == "leak") {
            let runs = &mut leak["witness"]["runs"];
            runs[1] = runs[0].clone();
            assert!(matches!(replays(program, &obligations).next(), Some(Replay::Wrong(_))));
            let leaks = obligations.iter_mut().filter(|each| each["verdict"] == "leak");
            leaks.for_each(|leak| leak["verdict"] = "secure".into());
            forged += 1;
            caught += usize::from(refutation(program, &obligations).is_some());
        }
    }
    assert!(forged >= 5 && caught * 10 >= forged * 9, "{caught} of {forged} were refuted");
}

fn judge_batch(seeds: &[u64]) -> Vec<Outcome> {
    let programs: Vec<Program> = seeds.iter().map(|&seed| generate::program(seed)).collect();
    let reports: Vec<_> = match check(&programs) {
        Ok(reports) => reports.into_iter().map(Ok).collect(),
        Err(_) => programs.iter().map(check_one).collect(),
    };
    let judge = |((&seed, program), report): ((&u64, &Program), Result<Vec<Json>, String>)| {
        let obligations = report.as_deref().unwrap_or_default();
        Outcome {
            seed,
            has_loop: program.has_loop(),
            leaks: has(obligations, "leak") || has(obligations, "invalid"),
            unknown: has(obligations, "unknown"),
            unreplayed: replays(program, obligations).any(|r| matches!(r, Replay::TooLong)),
            fault: fault(program, &report),
        }
    };
    seeds.iter().zip(&programs).zip(reports).map(judge).collect()
}

fn name(obligation: &Json) -> &str {
    obligation["name"].as_str().unwrap()
}

fn replays(program: &Program, obligations: &[Json]) -> impl Iterator<Item = Replay> {
    let broken = |each: &&Json| matches!(each["verdict"].as_str(), Some("leak" | "invalid"));
    obligations.iter().filter(broken).map(|each| replay(program, name(each), &each["witness"]))
}

fn fault(program: &Program, report: &Result<Vec<Json>, String>) -> Option<String> {
    let obligations = match report {
        Ok(obligations) if obligations.is_empty() => return Some("there is no verdict".to_owned()),
        Ok(obligations) => obligations,
        Err(failure) => return Some(failure.clone()),
    };
    let false_witness = replays(program, obligations).find_map(|replay| match replay {
        Replay::Wrong(cause) => Some(format!("a witness is false: {cause}")),
        Replay::Real | Replay::TooLong => None,
    });
    false_witness.or_else(|| refutation(program, obligations))
}

fn refutation(program: &Program, obligations: &[Json]) -> Option<String> {
    let with =
        |verdict| obligations.iter().filter(move |each| each["verdict"] == verdict).map(name);
    for valid in with("valid") {
        if let Some(state) = refute::counterexample(program, claim(program, valid).unwrap()) {
            return Some(format!("`{valid}` is called valid, but fails from {state}"));
        }
    }
    let passes = !has(obligations, "leak") && !has(obligations, "unknown");
    (0..program.order.top()).find_map(|observer| {
        // A pass promises the whole definition, however the product divides it into obligations.
        let mut views = match passes {
            true => vec![View::of(program, |_, level| program.order.sees(observer, level))],
            false => with("secure").map(|secure| View::named(program, secure)).collect(),
        };
        views.retain(|view| view.is_seen_at(program, observer));
        let runs = (!views.is_empty()).then(|| refute::leak(program, observer, &views))??;
        Some(format!("an output is called secure, but shows a difference {runs}"))
    })
}

fn show_fault(outcome: &Outcome) {
    let fault_of = |program: &Program| fault(program, &check_one(program));
    let fails = |program: &Program| refute::has_run(program) && fault_of(program).is_some();
    let small = edit::shrink(generate::program(outcome.seed), fails);
    let cause = fault_of(&small).or(outcome.fault.clone()).unwrap();
    println!("// WRONG, seed {}: {cause}\n{small}", outcome.seed);
}

fn show_unknown(seed: u64) {
    let reason = |program: &Program| {
        let obligations = check_one(program).ok()?;
        let unknown = obligations.iter().find(|each| each["verdict"] == "unknown")?;
        Some(format!("{}: {}", name(unknown), unknown["reason"]))
    };
    let small = edit::shrink(generate::program(seed), |program| reason(program).is_some());
    println!("// unknown, seed {seed}: {}\n{small}", reason(&small).unwrap_or_default());
}
