//! `hushflow scan`, around its verdicts. `tests/scan_cases` has those.

mod allow;
mod baseline;
mod command;
mod effort;
mod faults;
mod init;
mod replay;
mod repository;

use std::path::Path;

use serde_json::Value;

use crate::support::{Outcome, hushflow};

/// Line 3 is secure, and line 4 is not.
const LOGIN: &str = r#"public class Login {
    public void enter(String user, String password) {
        System.out.println("hello " + user);
        System.out.println("using " + password);
    }
}
"#;

/// [`LOGIN`] with no finding.
fn mended() -> String {
    LOGIN.replace("+ password", "+ user")
}

fn scan(folder: impl AsRef<Path>, arguments: &[&str]) -> Outcome {
    hushflow(folder, &[&["scan", "--format=json"], arguments].concat())
}

fn line(sink: &Value) -> u64 {
    sink["line"].as_u64().unwrap()
}

/// The lines of the findings that fail the run.
#[track_caller]
fn failing(report: &Outcome) -> Vec<u64> {
    let fails = |sink: &&Value| {
        sink["verdict"] != "secure" && sink["allowed"].is_null() && sink["baseline"].is_null()
    };
    let lines: Vec<_> = report.obligations().iter().filter(fails).map(line).collect();
    assert_eq!(report.code == 0, lines.is_empty(), "{report:#?}");
    lines
}
