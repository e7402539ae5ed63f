//! What reaches a terminal or a pipe.

use std::process::Stdio;

use crate::support::{LEAKY, command, folder, hushflow, outcome};

#[test]
fn source_text_stays_text() {
    let escapes = "\u{1b}[2J\u{1b}]0;title\u{7}\u{9b}31m\u{8}\u{202e}";
    let name = format!("a{escapes}.hf");
    let leaky = LEAKY.replace("l = 1;", &format!("l = 1; // {escapes}"));
    let files = folder(&[(&name, leaky), ("wrong.hf", format!("low int l; {escapes}"))]);
    let calls: [&[&str]; 7] = [
        &["check", &name],
        &["check", &name, "--format=json"],
        &["check", &name, "--format=sarif"],
        &["check", &name, "--format=html"],
        &["deps", &name, "--format=json"],
        &["check", "wrong.hf"],
        &["check", &format!("gone{name}")],
    ];
    for arguments in calls {
        let printed = hushflow(&files, arguments);
        let text = printed.stdout + &printed.stderr;
        let is_active = |c: char| (c.is_control() && c != '\n') || c == '\u{202e}';
        assert!(text.contains("2J") && !text.contains(is_active), "{arguments:?}: {text:?}");
    }
}

#[test]
fn long_lines_and_long_paths_make_a_short_report() {
    let comment = |length| format!("/*{}*/", "x".repeat(length));
    let programs = [
        format!("high int h; low int l; {} l = h;", comment(5_000)),
        format!("high int h; low int l; {} l = h;", comment(500_000)),
        format!("high int h; low int l; int t; t = h;\n{}l = t;", "t = t + 1;\n".repeat(300)),
    ];
    for program in programs {
        let leak = hushflow(folder(&[("a.hf", program)]), &["check", "a.hf"]);
        assert!(leak.code == 1 && leak.stdout.len() < 2_500, "{}", leak.stdout);
    }
}

#[test]
fn colour_is_for_terminals_or_on_request() {
    let files = folder(&[("a.hf", LEAKY)]);
    let has_colour = |variables: &[(&str, &str)], format: &str| {
        let mut command = command(&files, &["check", "a.hf", "--format", format]);
        outcome(command.env_remove("NO_COLOR").envs(variables.to_vec())).stdout.contains('\u{1b}')
    };
    assert!(!has_colour(&[], "text"));
    assert!(has_colour(&[("CLICOLOR_FORCE", "1")], "text"));
    assert!(!has_colour(&[("CLICOLOR_FORCE", "1")], "json"));
}

#[test]
fn a_closed_pipe_keeps_the_exit_code() {
    let files = folder(&[("a.hf", LEAKY)]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let closed = outcome(command(&files, &["check", "a.hf"]).stdout(writer));
    assert_eq!((closed.code, closed.stderr.as_str()), (1, ""));
}

#[cfg(target_os = "linux")]
#[test]
fn a_report_that_cannot_be_written_is_no_pass() {
    let files = folder(&[("a.hf", crate::support::SECURE)]);
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let failed = outcome(command(&files, &["check", "a.hf"]).stdout(Stdio::from(full)));
    failed.assert_refused(&["cannot write to standard output"]);
}
