//! `run`: initial states in, final states out.

use crate::support::{JAVA, folder, hushflow, repository};

const PROGRAM: &str = "sort Key;
function int hash(int, Key);
high Key key;
low int n, out;
low bool done;
low Object head;
low field int value;
low field Object next;
Object copy;
requires n >= 0;
out = hash(head.next.value, key) * n;
copy = new;
copy.value = out;
done = true;
";

#[test]
fn the_final_state_follows_from_the_settings() {
    let settings =
        ["n=100000000000000000000", "key=Key#2", "head.next.value=4", "head=#1", "#1.next=#2"];
    let settings = settings.iter().chain(&["hash(4, Key#2)=-3"]).flat_map(|each| ["--set", each]);
    let arguments: Vec<&str> = ["run", "a.hf"].into_iter().chain(settings).collect();
    let run = hushflow(folder(&[("a.hf", PROGRAM)]), &arguments);
    let expected = "key = Key#2
n = 100000000000000000000
out = -300000000000000000000
done = true
head = #1
copy = new#1
#1.next = #2
#2.value = 4
new#1.value = -300000000000000000000
new#1.next = null
";
    assert_eq!((run.code, run.stdout.as_str()), (0, expected), "{}", run.stderr);
}

#[test]
fn a_wrong_setting_is_refused() {
    let files = folder(&[("a.hf", PROGRAM), ("Two.java", JAVA)]);
    let settings = [
        ("n", "NAME=VALUE"),
        ("n=one", "`one` is not an integer"),
        ("done=1", "`true` or `false`"),
        ("head=#0", "`null`, `#1`"),
        ("otu=1", "did you mean `out`?"),
        ("copy=#1", "scratch variable"),
        ("n.value=1", "`n` is not an object"),
        ("#1.size=1", "no field is named `size`"),
        ("hash(1)=1", "it takes 2 arguments"),
        ("n=-1", "a.hf:10"),
    ];
    for (setting, cause) in settings {
        hushflow(&files, &["run", "a.hf", "--set", setting]).assert_refused(&[cause]);
    }
    hushflow(&files, &["run", "a.hf", "--set=n=1", "--set=n=2"]).assert_refused(&["two values"]);
    hushflow(&files, &["run", "Two.java"]).assert_refused(&["one .hf file"]);
}

#[test]
fn a_run_that_does_not_end_is_stopped() {
    let files = folder(&[("a.hf", "int i; while (true) { i = i + 1; }")]);
    let run = hushflow(&files, &["run", "a.hf", "--steps=1000", "--format=json"]);
    assert_eq!((run.code, &run.json()["steps"]), (3, &1000.into()));
    assert!(run.stderr.contains("step limit"), "{}", run.stderr);
}

#[test]
fn a_witness_can_be_run_again() {
    for case in ["core/hash-wrong-argument.hf", "core/magic-value.hf", "heap/may-alias.hf"] {
        let cases = repository().join("tests/cases");
        let leak = hushflow(&cases, &["check", case, "--format=json"]).obligations().remove(0);
        for run in leak["witness"]["runs"].as_array().unwrap() {
            let maps = [&run["initial"], &leak["witness"]["functions"]];
            let settings: Vec<String> = (maps.iter().flat_map(|map| map.as_object().unwrap()))
                .map(|(name, value)| format!("--set={name}={}", value.as_str().unwrap()))
                .collect();
            let mut arguments = vec!["run", case, "--format=json"];
            arguments.extend(settings.iter().map(String::as_str));
            let state = &hushflow(&cases, &arguments).json()["state"];
            assert_eq!(state[leak["name"].as_str().unwrap()], run["observed"], "{case}");
        }
    }
}
