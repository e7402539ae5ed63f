//! Scans a case again with its locals and its password passed through a library that has no types.
//!
//! That library may give back what it gets, so each line that leaks still does, and none may be `secure`.

use std::path::Path;

use libtest_mimic::Failed;
use regex_lite::{Captures, Regex};

use super::{hushflow, label, write_policy};

const SAME: &str = "com.acme.Hidden.same";

/// The lines that leak only through what a summary knows beyond the default.
const BEYOND: [(&str, &str); 2] = [
    ("KeptCallbacks.java", "own.getThreadFactory()"),
    ("ThroughTheLibrary.java", "context.getEnvironment()"),
];

/// `None` if the case has nothing to hide, or has rules, which may name the types.
pub fn hide(text: &str) -> Option<String> {
    let local =
        Regex::new(r"(?m)^( {8,})[A-Z][\w.]*(?:<[^=]*>)?(?:\[\])* (\w+) = ([^;{}=]*\));$").ok()?;
    let password = Regex::new(r"([(,+] ?)password(\)[^ ])").ok()?;
    let hidden = local.replace_all(text, |it: &Captures| match it[0].contains("Log") {
        true => it[0].to_owned(),
        false => format!("{}var {} = {SAME}({});", &it[1], &it[2], &it[3]),
    });
    let hidden = password.replace_all(&hidden, format!("${{1}}{SAME}(password)$2"));
    (hidden != text && text.contains("// leak") && !text.contains("//| [[")).then(|| hidden.into())
}

pub fn run(case: &Path, text: &str) -> Result<(), Failed> {
    let (scratch, name) = (tempfile::tempdir()?, case.file_name().ok_or("no name")?);
    let path = scratch.path().join(name);
    std::fs::write(&path, text)?;
    write_policy(scratch.path(), text)?;
    let sinks = hushflow(scratch.path(), &["scan", "--effort=0.01", "--solver=none"], &path)?;
    let mut faults = String::new();
    for (line, code) in (1..).zip(text.lines()).filter(|it| label(it.1) == Some("leak")) {
        let verdicts: Vec<_> =
            sinks.iter().filter(|it| it["line"] == line).map(|it| &it["verdict"]).collect();
        let is_beyond = BEYOND.iter().any(|it| name == it.0 && code.contains(it.1));
        if (!verdicts.is_empty() && verdicts.iter().all(|it| *it == "secure")) != is_beyond {
            faults += &format!("line {line} is {verdicts:?}: {}\n", code.trim());
        }
    }
    if faults.is_empty() { Ok(()) } else { Err(faults.into()) }
}
