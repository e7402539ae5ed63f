//! `scan --replay`. `bench/replay` holds many more replays against the report.

use std::process::Command;

use super::{LOGIN, mended, scan};
use crate::support::{folder, outcome};

#[test]
fn a_replay_fails_until_the_leak_is_mended_and_says_if_the_sink_has_moved() {
    let moved = format!("\n\n{LOGIN}");
    let project = folder(&[
        ("leaky/Login.java", LOGIN),
        ("mended/Login.java", &mended()),
        ("moved/Login.java", &moved),
    ]);
    assert_eq!(scan(&project, &["leaky", "--replay", "replays"]).code, 1);
    let written: Vec<_> = project
        .path()
        .join("replays")
        .read_dir()
        .unwrap()
        .map(|it| it.unwrap().file_name())
        .collect();
    assert_eq!(written, ["Replay_Login_4.java"]);

    let jdk = |tool: &str, arguments: &[&str]| {
        outcome(Command::new(tool).current_dir(&project).args(arguments))
    };
    let compile = |file: &str| {
        let compiled = jdk("javac", &["-J-XX:TieredStopAtLevel=1", "-d", "classes", file]);
        assert_eq!(compiled.code, 0, "{compiled:#?}");
    };
    compile("replays/Replay_Login_4.java");
    for (version, code, words) in [
        ("leaky", 1, "run 1: using hunter2\n  run 2: using p4ssw0d"),
        ("mended", 0, "the runs look the same"),
        ("moved", 2, "the sink is not on the line that the scan saw"),
    ] {
        compile(&format!("{version}/Login.java"));
        let ran = jdk("java", &["-Dreplay.seconds=120", "-cp", "classes", "Replay_Login_4"]);
        assert!(ran.code == code && ran.stdout.contains(words), "{version}: {ran:#?}");
    }
}
