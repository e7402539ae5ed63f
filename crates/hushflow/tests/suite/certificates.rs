//! `check --certificate` and `recheck`. `tests/cases.rs` rechecks the certificate of every case.

use std::fs;

use serde_json::Value;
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
    let plain = hushflow(&stored, &["recheck", "version-1.json", "program.hf"]);
    assert_eq!((plain.code, plain.stderr.as_str()), (0, ""), "{}", plain.stdout);

    // The terms of a Java program change with the lowering and the models.
    let scratch = TempDir::new().unwrap();
    let saved = scratch.path().join("saved.json").display().to_string();
    let java =
        hushflow(&stored, &["recheck", "version-1-java.json", "Account.java", "--save", &saved]);
    assert_eq!(java.code, 0, "{java:#?}");
    assert_eq!(java.stderr.matches("warning").count(), java.stderr.matches("proved anew").count());
    let again = hushflow(&stored, &["recheck", &saved, "Account.java"]);
    assert_eq!((again.code, again.stderr.as_str()), (0, ""), "{}", again.stdout);
}

/// Gives `proofs.json` another stamp, or none.
fn restamp(files: &TempDir, lowering: Option<&str>) {
    let path = files.path().join("proofs.json");
    let mut certificate: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    let members = certificate.as_object_mut().unwrap();
    assert!(members.remove("lowering").unwrap().is_string());
    members.extend(lowering.map(|stamp| ("lowering".to_owned(), stamp.into())));
    fs::write(path, certificate.to_string()).unwrap();
}

#[test]
fn only_a_certificate_of_another_lowering_is_renewed() {
    for lowering in [None, Some("0.0.1")] {
        let files = certified(SECURE);
        // As under another lowering, the obligation now has other terms.
        fs::write(files.path().join("a.hf"), format!("{SECURE}l = l * l;")).unwrap();
        let recheck =
            || hushflow(&files, &["recheck", "proofs.json", "a.hf", "--save=proofs.json"]);
        assert_eq!(recheck().code, 2);

        restamp(&files, lowering);
        let renewed = recheck();
        assert!(renewed.code == 0 && renewed.stderr.contains("proved anew"), "{renewed:#?}");
        assert!(!renewed.stdout.contains("replayed"), "{renewed:#?}");
        let saved = recheck();
        assert!(saved.code == 0 && saved.stderr.is_empty() && saved.stdout.contains("replayed"));
    }
}

#[test]
fn renewal_rejects_what_leaks_is_unproved_or_never_had_a_proof() {
    let grown = format!("{SECURE}low int more;");
    let edits =
        [(LEAKY, "runs against it"), (NEEDS_SOLVER, "no new one"), (&grown, "no proof of it")];
    for (edited, cause) in edits {
        let files = certified(SECURE);
        restamp(&files, None);
        let before = fs::read(files.path().join("proofs.json")).unwrap();
        fs::write(files.path().join("a.hf"), edited).unwrap();
        let arguments = ["recheck", "proofs.json", "a.hf", "--save=proofs.json", "--solver=none"];
        let recheck = hushflow(&files, &arguments);
        assert!(recheck.code == 2 && recheck.stdout.contains(cause), "{recheck:#?}");
        assert_eq!(fs::read(files.path().join("proofs.json")).unwrap(), before);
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
fn stored_summaries_prove_no_program_that_leaks() {
    let cases = repository().join("tests/cases/rifl");
    let read = |name: &str| fs::read_to_string(cases.join(name)).unwrap();
    let files = folder(&[
        ("App.java", read("summaries/OtherFieldSecure.java")),
        ("policy.xml", read("support/pin-to-result.xml")),
    ]);
    let run = |command: &[&str]| {
        hushflow(
            &files,
            &[command, &["proofs.json", "App.java", "--policy", "policy.xml"]].concat(),
        )
    };
    assert_eq!(run(&["check", "--certificate"]).code, 0);
    restamp(&files, Some("another"));
    assert_eq!(run(&["recheck"]).code, 0);
    fs::write(files.path().join("App.java"), read("summaries/AliasedArgumentsLeak.java")).unwrap();
    let rejected = run(&["recheck"]);
    assert_eq!(rejected.code, 2, "{rejected:#?}");
    assert!(rejected.stdout.contains("its summaries do not clear"), "{rejected:#?}");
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
