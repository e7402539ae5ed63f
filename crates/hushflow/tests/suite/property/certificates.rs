//! No certificate, however it is altered, proves a program that leaks.

use fastrand::Rng;
use rayon::prelude::*;
use serde_json::Value as Json;

use super::model::Program;
use super::{check, edit, effort, generate, refute, seeds};
use crate::forgery::forged;
use crate::support::{folder, hushflow};

/// How many mutants of each program are checked in search of one that leaks.
const MUTANTS: usize = 6;
/// How many altered certificates are tried on each.
const FORGERIES: usize = 5;

#[test]
fn no_certificate_proves_a_leaking_program() {
    let seeds: Vec<u64> = seeds(20).collect();
    let refused: usize = seeds.par_iter().map(|&seed| attempts(seed)).sum();
    println!("{refused} certificates were refused for leaking programs");
    assert!(refused >= seeds.len(), "too few mutants leak");
}

/// The number of times that a proof was offered for an obligation that leaks.
fn attempts(seed: u64) -> usize {
    let (program, mut random) = (generate::program(seed), Rng::with_seed(seed));
    let files = folder(&[("a.hf", program.to_string())]);
    hushflow(&files, &["check", "a.hf", "--certificate=proofs.json", "--no-advice", &effort()]);
    let certificate = std::fs::read(files.path().join("proofs.json")).unwrap();
    let certificate: Json = serde_json::from_slice(&certificate).unwrap();
    let mut proved = names(certificate["obligations"].as_array().unwrap(), |_| true);
    assert_eq!(accepted(&program, &certificate), proved, "seed {seed}: a true proof is refused");

    let mutant = |_| {
        let mut mutant = program.clone();
        (0..random.usize(1..=2)).for_each(|_| edit::mutate(&mut mutant, &mut random));
        mutant
    };
    let mutants: Vec<Program> = (0..MUTANTS).map(mutant).filter(refute::has_run).collect();
    let mut attempts = 0;
    for (mutant, report) in mutants.iter().zip(check(&mutants).unwrap()) {
        let mut leaking = names(&report, |each| each.get("witness").is_some());
        leaking.retain(|name| proved.contains(name));
        if leaking.is_empty() {
            continue;
        }
        let forgeries = (0..FORGERIES).map(|_| forged(&certificate, &mut random));
        for forged in forgeries.chain([certificate.clone()]) {
            let wrongly = accepted(mutant, &forged).into_iter().find(|name| leaking.contains(name));
            assert_eq!(wrongly, None, "seed {seed}:\n{mutant}\nis proved by\n{forged}");
            attempts += 1;
        }
        proved.retain(|name| !leaking.contains(name));
    }
    attempts
}

fn names(obligations: &[Json], wanted: impl Fn(&Json) -> bool) -> Vec<Json> {
    obligations.iter().filter(|each| wanted(each)).map(|each| each["name"].clone()).collect()
}

/// The obligations that `recheck` finds proved.
fn accepted(program: &Program, certificate: &Json) -> Vec<Json> {
    let files = folder(&[("a.hf", program.to_string()), ("proofs.json", certificate.to_string())]);
    let outcome = hushflow(&files, &["recheck", "proofs.json", "a.hf", "--format=json"]);
    assert!(matches!(outcome.code, 0 | 2 | 3), "{program}\n{certificate}\n{outcome:#?}");
    if outcome.stdout.is_empty() {
        return Vec::new();
    }
    names(&outcome.obligations(), |each| each["verdict"] != "unknown")
}
