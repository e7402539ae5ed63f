//! Leaks replayed on a JVM. `Replays.java` runs many of them in one process.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::support::{folder, hushflow, outcome, repository};

const LEAK: &str = "1";
const SAME: &str = "0";
const NO_REPLAY: &str = "2";

/// Contracts whose witnesses need objects, arrays, strings, exceptions and terms.
const CONTRACTS: &str = r#"package bank;
class Bank {
    enum Plan { FREE, PAID }
    static class Node { final int value; /*@ nullable @*/ Node next; Node(int value) { this.value = value; } }
    static final int[] TOTALS = new int[2];
    private static long rate;
    int shown;
    private double hidden;

    //@ determines shown \by shown;
    Bank(int pin) { shown = MASK(pin); }

    //@ determines \result \by \nothing;
    static int second(Node list) { return list.next == null ? MASK(0) : MASK(list.next.value); }

    //@ requires into.length > 1;
    //@ determines (\seq_def int i; 0; into.length; into[i] + 1) \by into, (\seq_def int i; 0; into.length; into[i]);
    static void fill(int[] into, byte[] key) { into[1] = MASK(key.length); }

    //@ determines \result \by \nothing;
    static String greet(String name, Integer age, Plan plan) {
        return "" + MASK(name.equals("r\u00e9\n\"") && age == 1000 && plan == Plan.PAID ? 1 : 0);
    }

    //@ determines \exception \by \nothing;
    static void charge(char grade) { if (MASK(grade) == 'q') throw new IllegalStateException(); }

    //@ determines shown % 2 \by shown;
    void round() { shown += MASK(hidden > 1.5 && rate > 5 ? 1 : 0); }

    //@ determines \result \by \nothing;
    static int lottery(int pin) { return new java.util.Random().nextInt() == 77 ? MASK(pin) : 0; }
}"#;

fn write(folder: &Path, name: &str, text: &str) {
    fs::create_dir_all(folder).unwrap();
    fs::write(folder.join(name), text).unwrap();
}

/// Checks a program that leaks, and writes its replays into `into/replays`.
fn check(at: &Path, arguments: &[&str], into: &Path) -> String {
    let replays = into.join("replays");
    let options = ["--no-advice", "--timeout", "120", "--replay", replays.to_str().unwrap()];
    let checked = hushflow(at, &[&["check"], arguments, &options].concat());
    assert_eq!(checked.code, 1, "{checked:#?}");
    checked.stderr
}

fn java(at: &Path) -> Command {
    let mut command = Command::new("java");
    command.current_dir(at).args(["-XX:TieredStopAtLevel=1", "-Dreplay.seconds=120"]);
    command
}

/// The code of each replay against each version of its program, by `folder/version/replay`.
fn replayed(root: &Path, folders: &[&str]) -> BTreeMap<String, String> {
    let driver = repository().join("crates/hushflow/tests/suite/Replays.java");
    let ran = outcome(java(root).arg(driver).args(folders));
    assert_eq!(ran.code, 0, "{ran:#?}");
    let results =
        ran.stdout.lines().filter_map(|line| line.strip_prefix("result ")?.split_once(' '));
    results.map(|(name, code)| (name.to_owned(), code.to_owned())).collect()
}

#[track_caller]
fn assert_all(results: &BTreeMap<String, String>, part: &str, count: usize, code: &str) {
    let chosen: Vec<_> = results.iter().filter(|(name, _)| name.contains(part)).collect();
    assert_eq!(chosen.len(), count, "{results:#?}");
    assert!(chosen.iter().all(|(_, found)| *found == code), "{chosen:#?}");
}

#[test]
fn the_leaks_of_contracts_reproduce_and_their_fixes_pass() {
    let root = TempDir::new().unwrap();
    let (cases, bank) = (root.path().join("cases"), root.path().join("bank"));
    let mut leaks = 0;
    for entry in fs::read_dir(repository().join("tests/cases/java")).unwrap() {
        let path = entry.unwrap().path();
        let text = fs::read_to_string(&path).unwrap_or_default();
        let is_alone = !text.contains("// options:") && text.matches("determines").count() == 1;
        if text.starts_with("// expect: leak\n") && is_alone {
            write(&cases.join("leaking"), path.file_name().unwrap().to_str().unwrap(), &text);
            leaks += 1;
        }
    }
    assert!(leaks >= 13);
    write(&bank.join("leaking"), "Bank.java", &CONTRACTS.replace("MASK", "+"));
    write(&bank.join("fixed"), "Bank.java", &CONTRACTS.replace("MASK", "0 * "));
    for folder in [&cases, &bank] {
        assert_eq!(check(folder, &["leaking"], folder), "");
    }
    let results = replayed(root.path(), &["cases", "bank"]);
    assert_all(&results, "cases/leaking", leaks, LEAK);
    assert_all(&results, "bank/leaking", 7, LEAK);
    assert_all(&results, "bank/fixed", 7, SAME);
}

#[test]
fn the_leaks_of_policies_reproduce_and_their_secure_twins_pass() {
    let twins = [
        "AfterMain",
        "CallCount",
        "EndlessRun",
        "ExceptionMessage",
        "Exit",
        "FreshSecrets",
        "InstanceSink",
        "LazyClass",
        "MethodReference",
        "PathContent",
        "ResultChain",
        "ReturnedObject",
        "SinkBySupertype",
        "Supplier",
        "WhichStream",
    ];
    let (root, cases) = (TempDir::new().unwrap(), repository().join("tests/cases/rifl"));
    let all =
        [&twins[..], &["LibrarySource", "SourceNamedTwice", "Constant", "ArraySink"]].concat();
    for name in &all {
        let (folder, file) = (root.path().join(name), format!("{name}Leak.java"));
        let text = fs::read_to_string(cases.join(&file)).unwrap();
        write(&folder.join("leaking"), "App.java", &text);
        if twins.contains(name) {
            let twin = fs::read_to_string(cases.join(format!("{name}Secure.java"))).unwrap();
            write(&folder.join("fixed"), "App.java", &twin);
        }
        let options = text.lines().find_map(|line| line.strip_prefix("// options: ")).unwrap();
        let arguments: Vec<_> = options.split(' ').chain([file.as_str()]).collect();
        let warnings = check(&cases, &arguments, &folder);
        assert_eq!(warnings.contains("cannot be replayed"), *name == "ArraySink", "{warnings}");
    }
    let mut results = replayed(root.path(), &all);
    for name in ["Constant", "ArraySink"] {
        let result = results.remove(&format!("{name}/leaking/Replay_flows_to_low"));
        assert_eq!(result.as_deref(), Some(NO_REPLAY), "{name}");
    }
    assert_all(&results, "/leaking/", twins.len() + 2, LEAK);
    assert_all(&results, "/fixed/", twins.len(), SAME);
}

#[test]
fn runs_that_both_fail_before_they_show_anything_are_no_replay() {
    let (root, cases) = (TempDir::new().unwrap(), repository().join("tests/cases/rifl"));
    let (at, file) = (root.path().join("app"), "SourceNamedTwiceLeak.java");
    let text = fs::read_to_string(cases.join(file)).unwrap();
    let failing = |start: &str| text.replace("class App {", &format!("class App {{ {start}"));
    write(&at.join("leaking"), "App.java", &text);
    write(&at.join("throws"), "App.java", &failing("static int port = Integer.parseInt(\"\");"));
    let unlinked = "static { System.out.println(); if (true) throw new NoSuchMethodError(); }";
    write(&at.join("unlinked"), "App.java", &failing(unlinked));
    check(&cases, &[file, "--policy", "support/environment-twice.xml"], &at);
    let results = replayed(root.path(), &["app"]);
    assert_all(&results, "/leaking/", 1, LEAK);
    assert_all(&results, "/throws/", 1, NO_REPLAY);
    assert_all(&results, "/unlinked/", 1, NO_REPLAY);
}

const DOOR: &str = "class Door {
    //@ determines \\result \\by guess;
    static boolean opens(int pin, int guess) { return pin == guess; }
}";

#[test]
fn a_replay_runs_from_its_source_and_needs_the_classes() {
    let root = folder(&[("Door.java", DOOR)]);
    check(root.path(), &["Door.java"], root.path());
    let replay =
        || outcome(java(root.path()).args(["-cp", "out", "replays/Replay_Door_opens.java"]));
    let missing = replay();
    assert_eq!(missing.code, 2);
    assert!(missing.stdout.contains("Door is not on the class path"), "{missing:#?}");

    let mut javac = Command::new("javac");
    assert_eq!(outcome(javac.current_dir(&root).args(["-d", "out", "Door.java"])).code, 0);
    let ran = replay();
    let report =
        "leak: the runs look different\n  run 1: \\result = true\n  run 2: \\result = false\n";
    assert_eq!((ran.code, ran.stdout.as_str()), (1, report));
}

#[test]
fn a_replay_overwrites_only_another_replay() {
    let root = folder(&[("Door.java", DOOR), ("mine/Replay_Door_opens.java", "class Mine {}")]);
    let replay = |into| hushflow(&root, &["check", "Door.java", "--replay", into]);
    assert_eq!([replay("new").code, replay("new").code], [1, 1]);
    replay("mine").assert_refused(&["Replay_Door_opens.java", "another file has that name"]);
    replay("Door.java").assert_refused(&["cannot write the replay"]);
}
