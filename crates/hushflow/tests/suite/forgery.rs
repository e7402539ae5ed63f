//! Mutated programs and mutated certificates: none may be accepted for an obligation that leaks.

use std::fs;
use std::time::Duration;

use fastrand::Rng;
use hushflow::{Certificate, Checker, Input, Verdict};
use serde_json::{Value, json};

use crate::support::repository;

const MUTANTS_OF_A_PROGRAM: usize = 12;

fn input(text: &str) -> Input {
    Input::new().source("case.hf", text)
}

fn checker() -> Checker {
    Checker::new().jobs(1).advice(false).timeout(Duration::from_secs(600))
}

fn certificate_of(program: &str) -> Value {
    let report = checker().certificate(true).check(&input(program)).unwrap();
    serde_json::from_str(&report.certificate().unwrap().to_json()).unwrap()
}

/// Whether each obligation is accepted; nothing if the program or the certificate is malformed.
fn accepted(certificate: &Value, program: &str) -> Option<Vec<bool>> {
    let certificate = Certificate::from_json(&certificate.to_string()).ok()?;
    let report =
        checker().timeout(Duration::from_secs(5)).recheck(&certificate, &input(program)).ok()?;
    Some(report.obligations().map(|each| each.verdict() != Verdict::Unknown).collect())
}

/// The search is short, since a mutant may have neither a proof nor a witness.
fn leaks(program: &str) -> bool {
    let report = checker().effort(0.05).check(&input(program)).unwrap();
    report.obligations().any(|each| each.witness().is_some())
}

pub fn forged(genuine: &Value, random: &mut Rng) -> Value {
    let mut forged = genuine.clone();
    (0..random.usize(..4)).for_each(|_| alter(&mut forged, random));
    forged
}

#[test]
fn no_mutant_that_a_certificate_proves_has_a_leak() {
    let mut random = Rng::with_seed(2016);
    let (mut passed, mut rejected) = (0, 0);
    for program in cases("secure") {
        let genuine = certificate_of(&program);
        for _ in 0..MUTANTS_OF_A_PROGRAM {
            let mutant = mutated_program(&program, &mut random);
            let certificate = forged(&genuine, &mut random);
            match accepted(&certificate, &mutant) {
                Some(each) if each.contains(&false) => rejected += 1,
                Some(_) => {
                    assert!(!leaks(&mutant), "{mutant}\nis proved by\n{certificate}");
                    passed += 1;
                }
                None => {}
            }
        }
    }
    assert!(passed >= 10 && rejected >= 100, "{passed} passed, {rejected} were rejected");
}

#[test]
fn no_forgery_proves_a_case_that_leaks() {
    let mut random = Rng::with_seed(2017);
    let genuine: Vec<Value> = cases("secure").iter().map(|it| certificate_of(it)).collect();
    let proofs: Vec<Value> =
        genuine.iter().flat_map(|each| each["obligations"].as_array().unwrap().clone()).collect();
    let mut tried = 0;
    for program in cases("leak") {
        let report = checker().check(&input(&program)).unwrap();
        let leak = report.obligations().position(|each| each.witness().is_some()).unwrap();
        for round in 0..MUTANTS_OF_A_PROGRAM {
            let mut proof = random.choice(&proofs).unwrap().clone();
            proof["name"] = report.obligations().nth(leak).unwrap().name().into();
            // With no stamp, a proof that does not fit has the obligation decided anew.
            let stolen = json!({
                "format": "hushflow-certificate", "version": 1, "obligations": [proof],
                "lowering": if round == 0 { &Value::Null } else { &genuine[0]["lowering"] },
            });
            let certificate = forged(&stolen, &mut random);
            let Some(accepted) = accepted(&certificate, &program) else { continue };
            assert!(!accepted[leak], "{program}\nis proved by\n{certificate}");
            tried += 1;
        }
    }
    assert!(tried >= 100, "only {tried} forgeries were well formed");
}

/// The cases that expect a verdict, without their comments.
fn cases(verdict: &str) -> Vec<String> {
    let topics =
        ["core", "loops", "heap"].map(|topic| repository().join("tests/cases").join(topic));
    let entries = topics.iter().flat_map(|topic| topic.read_dir().unwrap());
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let texts = paths.iter().map(|path| fs::read_to_string(path).unwrap());
    let code =
        |text: String| text.lines().filter(|l| !l.starts_with("//")).collect::<Vec<_>>().join("\n");
    texts.filter(|text| text.starts_with(&format!("// expect: {verdict}"))).map(code).collect()
}

/// Replaces one token by another of the program's tokens of its kind, or drops a line of policy.
fn mutated_program(program: &str, random: &mut Rng) -> String {
    let is_policy = |line: &&str| line.starts_with("declassify") || line.starts_with("requires");
    let policy: Vec<&str> = program.lines().filter(is_policy).collect();
    if !policy.is_empty() && random.u8(..4) == 0 {
        return program.replacen(random.choice(policy).unwrap(), "", 1);
    }
    let is_word = |c: char| c.is_alphanumeric();
    let characters: Vec<char> = program.chars().collect();
    let chunks = characters.chunk_by(|a, b| is_word(*a) && is_word(*b));
    let mut tokens: Vec<String> = chunks.map(|chunk| chunk.iter().collect()).collect();
    const KEYWORDS: &str =
        "int bool Object field function sort if else while new declassify to when requires levels";
    let kind = |token: &str| match token {
        "high" | "low" => Some("level"),
        "+" | "-" | "*" | "/" | "%" => Some("operator"),
        "<" | ">" => Some("comparison"),
        _ if KEYWORDS.split(' ').any(|keyword| keyword == token) => None,
        _ => token.starts_with(is_word).then_some("operand"),
    };
    let places: Vec<usize> = (0..tokens.len()).filter(|&at| kind(&tokens[at]).is_some()).collect();
    let at = *random.choice(&places).unwrap();
    let is_fit = |other: &&String| **other != tokens[at] && kind(other) == kind(&tokens[at]);
    if let Some(other) = random.choice(tokens.iter().filter(is_fit).collect::<Vec<_>>()) {
        tokens[at] = other.clone();
    }
    tokens.concat()
}

/// Changes one part of one proof, mostly in a way that keeps the certificate well-formed.
fn alter(certificate: &mut Value, random: &mut Rng) {
    let mut places = Vec::new();
    for (index, proof) in certificate["obligations"].as_array().unwrap().iter().enumerate() {
        pointers(&proof["evidence"], format!("/obligations/{index}/evidence"), &mut places);
    }
    let place = random.choice(&places).unwrap();
    // A part that has the same role, in this proof or another, has the right shape.
    let role = |place: &str| place.replace(|character: char| character.is_ascii_digit(), "");
    let alike: Vec<&String> = places.iter().filter(|other| role(other) == role(place)).collect();
    let donor = certificate.pointer(random.choice(alike).unwrap()).unwrap().clone();
    match (certificate.pointer_mut(place).unwrap(), random.u8(..3)) {
        (Value::Bool(truth), _) => *truth = !*truth,
        (Value::Number(number), 0 | 1) => {
            let near = number.as_u64().unwrap_or(0);
            let choices = [0, near.saturating_sub(1), near + 1, random.u64(..40), u32::MAX.into()];
            *number = random.choice(choices).unwrap().into();
        }
        (Value::Array(items), 0) if !items.is_empty() => {
            drop(items.remove(random.usize(..items.len())))
        }
        (Value::Array(items), 1) => random.shuffle(items),
        (part, _) => *part = donor,
    }
}

/// The JSON pointers to a value and to all of its parts.
fn pointers(value: &Value, pointer: String, into: &mut Vec<String>) {
    let mut part = |key: String, part| pointers(part, format!("{pointer}/{key}"), into);
    match value {
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(i, item)| part(i.to_string(), item))
        }
        Value::Object(members) => {
            members.iter().for_each(|(key, member)| part(key.clone(), member))
        }
        _ => {}
    }
    into.push(pointer);
}
