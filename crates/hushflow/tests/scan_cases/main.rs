//! Scans each file under `tests/cases/scan/`, and compares with the labels on its lines.
//!
//! - A line that ends in `// leak` or `// secure` holds a sink, which must get that verdict. If
//!   `known-unknowns.txt` lists the line, it must be `unknown` instead.
//! - Lines that start with `//|` are the `hushflow.toml`.
//! - Every proof that is found must also recheck from its certificate.
//! - Most cases are also scanned with their types [`hidden`].
//!
//! `cargo test --test scan_cases -- flow/` runs the cases whose path holds that word. With
//! `HUSHFLOW_UPDATE=1`, it writes the list of `unknown`s anew for the cases that it runs.

mod hidden;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::sync::{Arc, Mutex};

use libtest_mimic::{Arguments, Failed, Trial};
use serde_json::Value;

const HEADING: &str = "\
# The labelled lines that are `unknown` today. To write this list anew:
#   HUSHFLOW_UPDATE=1 cargo test --test scan_cases
";

/// Lines, by the name of their case.
type Unknowns = BTreeMap<String, BTreeSet<u64>>;

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let root =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cases/scan").canonicalize()?;
    let list = root.join("known-unknowns.txt");
    let updates = std::env::var_os("HUSHFLOW_UPDATE").is_some();
    let mut known = read_list(&std::fs::read_to_string(&list)?)?;
    if let Some(gone) = known.keys().find(|name| !updates && !root.join(name).exists()) {
        return Err(format!("known-unknowns.txt names {gone}, which is no case").into());
    }
    known.retain(|name, _| root.join(name).exists());

    let found = Arc::new(Mutex::new(known.clone()));
    let mut trials = Vec::new();
    for path in cases(&root)? {
        let name = path.strip_prefix(&root)?.display().to_string();
        if let Some(text) = hidden::hide(&std::fs::read_to_string(&path)?) {
            let path = path.clone();
            trials.push(Trial::test(format!("hidden/{name}"), move || hidden::run(&path, &text)));
        }
        let (known, found) = (known.remove(&name).unwrap_or_default(), found.clone());
        trials.push(Trial::test(name.clone(), move || {
            let unknowns = run(&path)?;
            found.lock()?.insert(name, unknowns.keys().copied().collect());
            if updates { Ok(()) } else { compare(&unknowns, &known) }
        }));
    }
    let conclusion = libtest_mimic::run(&Arguments::from_args(), trials);
    if updates {
        let found = found.lock().map_err(|_| "a case panicked")?;
        let lines =
            found.iter().flat_map(|(name, all)| all.iter().map(move |it| format!("{name}:{it}\n")));
        std::fs::write(list, HEADING.to_owned() + &lines.collect::<String>())?;
    }
    Ok(conclusion.exit_code())
}

fn read_list(text: &str) -> Result<Unknowns, String> {
    let mut known = Unknowns::new();
    for entry in text.lines().filter(|line| !line.starts_with('#')) {
        let parts = entry.split_once(':').and_then(|(name, line)| Some((name, line.parse().ok()?)));
        let (name, line) =
            parts.ok_or(format!("known-unknowns.txt: `{entry}` is not CASE:LINE"))?;
        known.entry(name.to_owned()).or_default().insert(line);
    }
    Ok(known)
}

fn cases(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.is_dir() {
            found.extend(cases(&path)?);
        } else if path.extension().is_some_and(|ending| ending == "java") {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}

fn compare(unknowns: &BTreeMap<u64, String>, known: &BTreeSet<u64>) -> Result<(), Failed> {
    let new = unknowns.iter().filter(|(line, _)| !known.contains(line));
    let new = new.map(|(line, reason)| format!("line {line} is unknown: {reason}\n"));
    let stale = known.iter().filter(|line| !unknowns.contains_key(line));
    let stale =
        stale.map(|line| format!("line {line} is in known-unknowns.txt, but is not unknown\n"));
    let faults: String = new.chain(stale).collect();
    if faults.is_empty() { Ok(()) } else { Err(faults.into()) }
}

/// The labelled lines that are `unknown`, with their reasons. Any other miss is a failure.
fn run(path: &Path) -> Result<BTreeMap<u64, String>, Failed> {
    let text = std::fs::read_to_string(path)?;
    let scratch = tempfile::tempdir()?;
    write_policy(scratch.path(), &text)?;
    let sinks = hushflow(scratch.path(), &["scan", "--certificate", "proofs.json"], path)?;
    sinks.iter().try_for_each(is_backed)?;

    let (mut unknowns, mut faults) = (BTreeMap::new(), String::new());
    let labels = (1..).zip(text.lines()).filter_map(|(line, code)| Some((line, label(code)?)));
    let labels: Vec<(u64, _)> = labels.collect();
    for &(line, label) in &labels {
        let here = sinks.iter().filter(|sink| sink["line"] == line);
        let with = |verdict: &&str| here.clone().find(|sink| sink["verdict"] == *verdict);
        match ["leak", "unknown", "secure"].iter().find_map(with) {
            Some(sink) if sink["verdict"] == label => {}
            Some(sink) if sink["verdict"] == "unknown" => {
                unknowns.insert(line, sink["reason"].to_string());
            }
            Some(sink) => faults += &format!("line {line} is labelled {label}, but: {sink:#}\n"),
            None => faults += &format!("line {line} is labelled {label}, but has no sink\n"),
        }
    }
    if labels.is_empty() {
        faults += "no line has a label\n";
    }
    let rechecked = hushflow(scratch.path(), &["recheck", "proofs.json"], path)?;
    let is_secure = |sink: &Value| sink["verdict"] == "secure";
    if sinks.iter().map(is_secure).ne(rechecked.iter().map(is_secure)) {
        faults += &format!("the certificate rechecks as {:#}\n", Value::from(rechecked));
    }
    if faults.is_empty() { Ok(unknowns) } else { Err(faults.into()) }
}

/// Other lines stay as empty ones, so that an error in the policy has the case's line.
fn write_policy(folder: &Path, text: &str) -> std::io::Result<()> {
    let policy = text.lines().map(|line| line.strip_prefix("//|").unwrap_or("").to_owned() + "\n");
    std::fs::write(folder.join("case.toml"), policy.collect::<String>())
}

fn label(line: &str) -> Option<&str> {
    line.trim_end().rsplit_once("// ").map(|it| it.1).filter(|it| ["leak", "secure"].contains(it))
}

fn hushflow(folder: &Path, command: &[&str], case: &Path) -> Result<Vec<Value>, Failed> {
    let mut process = Command::new(env!("CARGO_BIN_EXE_hushflow"));
    process.current_dir(folder).args(command).arg(case);
    // A debug build on a busy machine must not run out of time.
    let output = process.args(["--policy=case.toml", "--format=json", "--timeout=60"]).output()?;
    let errors = String::from_utf8_lossy(&output.stderr);
    let report: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    match report["obligations"].as_array() {
        Some(sinks) if !errors.contains("panicked") => Ok(sinks.clone()),
        _ => Err(format!("{}\n{errors}", output.status).into()),
    }
}

/// A verdict that is not a proof comes with its runs or its reason.
fn is_backed(sink: &Value) -> Result<(), Failed> {
    let runs = sink["witness"]["runs"].as_array().map_or(&[][..], Vec::as_slice);
    match (sink["verdict"].as_str(), runs) {
        (Some("leak"), [first, second]) if first["observed"] != second["observed"] => Ok(()),
        (Some("unknown"), []) if sink["reason"].as_str().is_some_and(|why| !why.is_empty()) => {
            Ok(())
        }
        (Some("secure"), []) => Ok(()),
        _ => Err(format!("the verdict lacks its backing: {sink:#}").into()),
    }
}
