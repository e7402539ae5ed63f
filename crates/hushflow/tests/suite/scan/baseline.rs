//! `--write-baseline` and `--baseline`.

use std::fs;

use tempfile::TempDir;

use super::{LOGIN, failing, mended, scan};
use crate::saved_files::forms;
use crate::support::{Outcome, folder};

/// A project with one file, whose findings are in `old.json`.
fn adopted(source: &str) -> TempDir {
    let project = folder(&[("Login.java", source)]);
    assert_eq!(scan(&project, &["--write-baseline", "old.json"]).code, 0);
    project
}

fn after_edit(project: &TempDir, source: &str) -> Outcome {
    fs::write(project.path().join("Login.java"), source).unwrap();
    scan(project, &["--baseline", "old.json"])
}

#[test]
fn a_finding_stays_known_when_it_moves_or_is_laid_out_anew() {
    let project = adopted(LOGIN);
    let saved = fs::read_to_string(project.path().join("old.json")).unwrap();
    let call = "System.out\n.println( // why\n\"usi\"\n    + \"ng \"+password\n)";
    let moved = format!("// A licence.\n\n{LOGIN}")
        .replace("System.out.println(\"using \" + password)", call);
    let report = after_edit(&project, &moved);
    assert_eq!((report.code, &report.obligations()[1]["baseline"]), (0, &true.into()));

    let elsewhere = folder(&[("module/src/Login.java", moved)]);
    let path = project.path().join("old.json");
    assert_eq!(scan(&elsewhere, &["--write-baseline", path.to_str().unwrap()]).code, 0);
    assert_eq!(fs::read_to_string(path).unwrap(), saved);
}

#[test]
fn another_finding_fails() {
    let project = adopted(LOGIN);
    let sink = "System.out.println(\"using \" + password);";
    let before = LOGIN.replace("+ user", "+ password");
    assert_eq!(failing(&after_edit(&project, &before)), [3]);
    let twice = LOGIN.replace(sink, &format!("{sink}\n{sink}"));
    assert_eq!(failing(&after_edit(&project, &twice)), [5]);
}

const WRAPPER: &str = r#"public class Login {
    private String apiKey;
    private void say(String text) { System.out.println(text); }
    public void enter(String password) { say(password); }
    public void connect() { say(apiKey); }
    public void retry() { say("again"); }
}
"#;

#[test]
fn a_known_sink_does_not_hide_the_next_caller_or_secret() {
    let project = adopted(WRAPPER);
    assert_eq!(failing(&after_edit(&project, &WRAPPER.replace("\"again\"", "apiKey"))), [3]);
    assert_eq!(after_edit(&project, &WRAPPER.replace("say(apiKey)", "say(\"\")")).code, 0);

    let project = adopted(&WRAPPER.replace("say(apiKey)", "say(\"\")"));
    let source =
        WRAPPER.replace("say(apiKey)", "say(\"\")").replace("(password)", "(password + apiKey)");
    assert_eq!(failing(&after_edit(&project, &source)), [3]);
}

#[test]
fn a_finding_that_is_gone_gets_a_warning() {
    let report = after_edit(&adopted(LOGIN), &mended());
    assert_eq!(report.code, 0);
    assert!(report.stderr.contains("no longer has 1 of the baseline's findings"));
}

#[test]
fn a_baseline_means_the_same_in_every_form() {
    let project = adopted(&LOGIN.replace("using", "größe"));
    let path = project.path().join("old.json");
    for (form, bytes) in forms(&fs::read_to_string(&path).unwrap()) {
        fs::write(&path, bytes).unwrap();
        assert_eq!(scan(&project, &["--baseline", "old.json"]).code, 0, "{form}");
    }
}

#[test]
fn a_wrong_baseline_is_refused() {
    let project = adopted(LOGIN);
    let path = project.path().join("old.json");
    let saved = fs::read_to_string(&path).unwrap();
    for (text, words) in [
        (saved[..saved.len() / 2].to_owned(), "is cut off"),
        (saved.replace("\"version\": 1", "\"version\": 2"), "has version 2"),
        (saved.replace("\"name\"", "\"nom\""), "is malformed"),
        (saved.replace("  \"findings", "<<<<<<< HEAD\n  \"findings"), "old.json:4"),
        ("{\"version\": 1}".to_owned(), "not a baseline"),
    ] {
        fs::write(&path, text).unwrap();
        scan(&project, &["--baseline", "old.json"]).assert_refused(&["old.json", words]);
    }
    scan(&project, &["--baseline", "none.json"]).assert_refused(&["none.json", "cannot read"]);
}

#[test]
fn writing_a_baseline_loses_no_file() {
    let project = adopted(LOGIN);
    fs::write(project.path().join("package.json"), "{}").unwrap();
    for name in ["Login.java", "package.json", "hushflow.toml", "no/such/folder.json", "."] {
        let before = fs::read(project.path().join(name)).ok();
        scan(&project, &["--write-baseline", name]).assert_refused(&["cannot write the baseline"]);
        assert_eq!(fs::read(project.path().join(name)).ok(), before);
    }
    let saved = fs::read(project.path().join("old.json")).unwrap();
    scan(&project, &["--write-baseline", "old.json", "--shard", "1/2"])
        .assert_refused(&["--shard"]);
    scan(&project, &["--write-baseline", "old.json", "Gone.java"]).assert_refused(&["Gone.java"]);
    assert_eq!(fs::read(project.path().join("old.json")).unwrap(), saved);
    assert_eq!(project.path().read_dir().unwrap().count(), 3);
}

#[test]
fn an_unknown_that_becomes_a_leak_is_new() {
    let project = adopted(LOGIN);
    let path = project.path().join("old.json");
    fs::write(&path, fs::read_to_string(&path).unwrap().replace("leak", "unknown")).unwrap();
    assert_eq!(failing(&after_edit(&project, LOGIN)), [4]);
}
