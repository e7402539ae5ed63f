//! `check --certificate` and `recheck`. `tests/cases.rs` rechecks the certificate of every case.

use std::fs;

use tempfile::TempDir;

use crate::support::{
    ECHO, JAVA, LEAKY, NEEDS_SOLVER, POLICY, SECURE, folder, hushflow, repository,
};

/// A folder with `a.hf` and its certificate `proofs.json`.
fn certified(program: &str) -> TempDir {
    let files = folder(&[("a.hf", program)]);
    assert_eq!(hushflow(&files, &["check", "a.hf", "--certificate", "proofs.json"]).code, 0);
    files
}

#[test]
fn a_certificate_outlasts_a_move_and_a_comment_but_not_a_leak() {
    let files = certified(SECURE);
    fs::write(files.path().join("moved.hf"), format!("// A comment.\n{SECURE}")).unwrap();
    let moved = hushflow(&files, &["recheck", "proofs.json", "moved.hf", "--solver=none"]);
    assert!(moved.code == 0 && moved.stdout.contains("replayed, 0 by the solver"), "{moved:#?}");

    fs::write(files.path().join("a.hf"), LEAKY).unwrap();
    let edited = hushflow(&files, &["recheck", "proofs.json", "a.hf"]);
    assert!(edited.code == 2 && edited.stdout.contains("proof is rejected"), "{edited:#?}");
}

#[test]
fn a_stored_certificate_of_version_1_still_rechecks() {
    let stored = repository().join("tests/certificates");
    for [certificate, program] in
        [["version-1.json", "program.hf"], ["version-1-java.json", "Account.java"]]
    {
        let recheck = hushflow(&stored, &["recheck", certificate, program]);
        assert_eq!((recheck.code, recheck.stderr.as_str()), (0, ""), "{}", recheck.stdout);
    }
}

#[test]
fn every_obligation_needs_a_proof() {
    let files = certified(SECURE);
    fs::write(files.path().join("a.hf"), format!("{SECURE}low int more;")).unwrap();
    let grown = hushflow(&files, &["recheck", "proofs.json", "a.hf"]);
    assert!(grown.code == 2 && grown.stdout.contains("has no proof of it"), "{grown:#?}");

    let files = folder(&[("Two.java", JAVA)]);
    assert_eq!(hushflow(&files, &["check", "Two.java", "--certificate=proofs.json"]).code, 1);
    let partial = hushflow(&files, &["recheck", "proofs.json", "Two.java", "--format=json"]);
    let verdicts: Vec<_> =
        partial.obligations().iter().map(|each| each["verdict"].clone()).collect();
    assert_eq!((partial.code, verdicts), (2, vec!["secure".into(), "unknown".into()]));
}

#[test]
fn a_proof_that_nothing_asks_for_gets_a_warning() {
    let files = certified(&format!("{SECURE}low int dropped;"));
    fs::write(files.path().join("a.hf"), format!("{SECURE}high int dropped;")).unwrap();
    let shrunk = hushflow(&files, &["recheck", "proofs.json", "a.hf"]);
    assert!(shrunk.code == 0 && shrunk.stderr.contains("proves `dropped`"), "{shrunk:#?}");
}

#[test]
fn a_rifl_proof_is_rechecked_against_the_policy() {
    let files = folder(&[("Echo.java", &*ECHO.replace("return s", "return 1")), ("p.xml", POLICY)]);
    let sources = ["Echo.java", "--policy", "p.xml"];
    let run = |command: &[&str]| hushflow(&files, &[command, &sources].concat()).code;
    assert_eq!(run(&["check", "--certificate", "proofs.json"]), 0);
    assert_eq!(run(&["recheck", "proofs.json"]), 0);
    fs::write(files.path().join("Echo.java"), ECHO).unwrap();
    assert_eq!(run(&["recheck", "proofs.json"]), 2);
}

#[test]
fn solver_steps_are_counted_and_asked_again() {
    let files = certified(NEEDS_SOLVER);
    let recheck = |solver| {
        hushflow(&files, &["recheck", "proofs.json", "a.hf", "--format=json", "--solver", solver])
    };
    let second_opinion = recheck("cvc5");
    assert_eq!(second_opinion.code, 0);
    assert!(second_opinion.obligations()[0]["replayed"]["solver_steps"].as_u64().unwrap() > 0);
    assert_eq!(recheck("none").code, 3);
}

#[test]
fn a_broken_certificate_gets_a_clear_error() {
    let files = certified(SECURE);
    let whole = fs::read_to_string(files.path().join("proofs.json")).unwrap();
    let broken = [
        (String::new(), "cut off"),
        (whole[..whole.len() / 2].to_owned(), "cut off"),
        (whole[..whole.len() - 2].to_owned(), "cut off"),
        (
            whole.replace("\"version\":1", "\"version\":2").replace("evidence", "new"),
            "has version 2",
        ),
        (whole.replace("evidence", "hearsay"), "malformed"),
        (whole.replace("hushflow-certificate", "other"), "not a certificate"),
        (SECURE.to_owned(), "not a certificate"),
        ("[".repeat(1_000_000), "not a certificate"),
    ];
    for (text, cause) in broken {
        fs::write(files.path().join("proofs.json"), text).unwrap();
        hushflow(&files, &["recheck", "proofs.json", "a.hf"])
            .assert_refused(&["proofs.json", cause]);
    }
}

#[test]
fn a_certificate_is_written_whole_and_never_over_an_input() {
    let names = ["Echo.java", "a.hf", "b.hf", "old.json", "policy", "wrong.hf"];
    let contents = [ECHO, SECURE, SECURE, "old", POLICY, "low int"];
    let files = folder(&names.into_iter().zip(contents).collect::<Vec<_>>());
    let calls: [(&[&str], &str); 6] = [
        (&["a.hf", "a.hf"], "named like a source"),
        (&["b.hf", "a.hf"], "named like a source"),
        (&["./policy", "Echo.java", "--policy", "policy"], "one of the inputs"),
        (&[".", "a.hf"], "not a regular file"),
        (&["gone/proofs.json", "a.hf"], "No such file or directory"),
        (&["old.json", "wrong.hf"], "wrong.hf:1"),
    ];
    for (arguments, cause) in calls {
        hushflow(&files, &[&["check", "--certificate"], arguments].concat())
            .assert_refused(&[cause]);
    }
    for (name, content) in names.into_iter().zip(contents) {
        assert_eq!(fs::read_to_string(files.path().join(name)).unwrap(), content);
    }
    assert_eq!(hushflow(&files, &["check", "a.hf", "--certificate", "old.json"]).code, 0);
    assert_eq!(hushflow(&files, &["recheck", "old.json", "a.hf"]).code, 0);
    assert_eq!(fs::read_dir(&files).unwrap().count(), names.len(), "a draft was left behind");
}
