//! Runs the command on each file under `tests/cases/`, and compares with the file's first line.
//!
//! - `// expect: VERDICT` is about the whole file: `leak` or `invalid` if any obligation is, else
//!   `unknown` if any is. `// expect: by name` asks each Java method whose name starts with
//!   `secure`, `leak` or `unknown` for that verdict.
//! - `X.xml` beside `X.java` is its RIFL policy, and a line `// options: …` adds arguments.
//! - An `unknown` must have a reason that holds the text of some line `// reason: …`, or
//!   else the words "no model". No case may reach the timeout.
//! - Some warning must hold the text of each line `// warning: …`. With `none`, there must be none.
//! - `// proof: summaries` asks for a proof from dependency summaries.
//! - A case that expects an `unknown` gets a part of the usual effort, unless its options say more.
//! - Files in a folder named `support` are not cases, and `scan_cases` runs those in `scan`.
//!
//! Every proof that is found must also recheck from its certificate.
//! `cargo test --test cases -- heap/ Alias` runs the cases whose path holds one of those words.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use libtest_mimic::{Arguments, Failed, Trial};
use serde_json::Value;

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cases").canonicalize()?;
    // The runner takes one filter, and here any number of words may select cases.
    let (words, options) = split_arguments();
    let mut trials = Vec::new();
    for path in cases(&root)? {
        let name = path.strip_prefix(&root)?.display().to_string();
        if words.is_empty() || words.iter().any(|word| name.contains(word)) {
            trials.push(Trial::test(name, move || Case::read(&path)?.run()));
        }
    }
    Ok(libtest_mimic::run(&Arguments::from_iter(options), trials).exit_code())
}

fn split_arguments() -> (Vec<String>, Vec<String>) {
    let all: Vec<String> = std::env::args().collect();
    let is_word = |argument: &&String| !argument.starts_with('-');
    let count = all.iter().skip(1).take_while(is_word).count();
    let mut options = all;
    let words = if count > 1 { options.drain(1..=count).collect() } else { Vec::new() };
    (words, options)
}

fn cases(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.is_dir() && !path.ends_with("support") && !path.ends_with("cases/scan") {
            found.extend(cases(&path)?);
        } else if path.extension().is_some_and(|ending| ending == "hf" || ending == "java") {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}

struct Case {
    folder: PathBuf,
    arguments: Vec<String>,
    expected: String,
    reasons: Vec<String>,
    warnings: Vec<String>,
    proof: Option<String>,
}

impl Case {
    fn read(path: &Path) -> Result<Case, Failed> {
        let text = String::from_utf8_lossy(&std::fs::read(path)?).into_owned();
        let expected = text.lines().next().and_then(|line| line.strip_prefix("// expect:"));
        let expected = expected.ok_or("the first line is not `// expect: …`")?.trim().to_owned();
        let name =
            |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let mut arguments = vec![name(path)];
        let policy = path.with_extension("xml");
        if policy.exists() {
            arguments.extend(["--policy".to_owned(), name(&policy)]);
        }
        let options = text.lines().filter_map(|line| line.strip_prefix("// options:"));
        let words = options.flat_map(str::split_whitespace);
        arguments.extend(words.map(|word| word.trim_matches(['\'', '"']).to_owned()));
        let [mut reasons, warnings, mut proofs] =
            ["// reason:", "// warning:", "// proof:"].map(|key| {
                let lines = text.lines().filter_map(|line| line.strip_prefix(key));
                lines.map(|line| line.trim().to_owned()).collect::<Vec<_>>()
            });
        reasons.push("no model".to_owned());
        let lacks = |option| !arguments.iter().any(|argument| argument.starts_with(option));
        let effort = (expected == "unknown" && lacks("--effort")).then_some("--effort=0.1");
        let timeout = lacks("--timeout").then_some("--timeout=900");
        arguments.extend(effort.into_iter().chain(timeout).map(String::from));
        let folder = path.parent().ok_or("no folder")?.to_owned();
        Ok(Case { folder, arguments, expected, reasons, warnings, proof: proofs.pop() })
    }

    fn run(&self) -> Result<(), Failed> {
        let scratch = tempfile::tempdir()?;
        let certificate = scratch.path().join("proofs.json").display().to_string();
        let (code, obligations, warnings) =
            self.hushflow(&["check", "--certificate", &certificate])?;
        let has = |verdict: &str| obligations.iter().any(|each| each["verdict"] == verdict);
        let due = if has("leak") || has("invalid") { 1 } else { i32::from(has("unknown")) * 3 };
        if code != due {
            return Err(format!("exit code {code} for\n{}", listed(&obligations)).into());
        }
        obligations.iter().try_for_each(is_backed)?;
        let is_unforeseen = |each: &&Value| {
            let reason = each["reason"].as_str().filter(|_| each["verdict"] == "unknown");
            reason.is_some_and(|reason| !self.reasons.iter().any(|due| reason.contains(due)))
        };
        let unforeseen: Vec<Value> = obligations.iter().filter(is_unforeseen).cloned().collect();
        if !unforeseen.is_empty() {
            return Err(format!("no `// reason:` line foresees\n{}", listed(&unforeseen)).into());
        }
        if self.expected == "by name" {
            by_name(&obligations)?;
        } else if !has(&self.expected) || code != exit_code(&self.expected) {
            return Err(format!("expected {}, got\n{}", self.expected, listed(&obligations)).into());
        }
        let is_given =
            |due: &String| if due == "none" { warnings == "[]" } else { warnings.contains(due) };
        if let Some(due) = self.warnings.iter().find(|due| !is_given(due)) {
            return Err(format!("expected the warning `{due}`, got {warnings}").into());
        }
        let has_summaries =
            std::fs::read_to_string(&certificate).unwrap_or_default().contains("\"summaries\":");
        if self.proof.as_ref().is_some_and(|due| (due == "summaries") != has_summaries) {
            return Err("the proof is of the other kind".into());
        }
        if !has("secure") && !has("valid") {
            return Ok(());
        }
        let (code, rechecked, _) = self.hushflow(&["recheck", &certificate])?;
        let holds = |each: &Value| each["verdict"] == "secure" || each["verdict"] == "valid";
        if (code == 0) != (due == 0)
            || obligations.iter().map(holds).ne(rechecked.iter().map(holds))
        {
            return Err(format!("the certificate rechecks as\n{}", listed(&rechecked)).into());
        }
        Ok(())
    }

    /// The exit code, the obligations and the warnings.
    fn hushflow(&self, command: &[&str]) -> Result<(i32, Vec<Value>, String), Failed> {
        let mut process = Command::new(env!("CARGO_BIN_EXE_hushflow"));
        process.current_dir(&self.folder).args(command).args(&self.arguments);
        let output = process.args(["--format", "json"]).output()?;
        let errors = String::from_utf8_lossy(&output.stderr);
        let report: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
        let is_sound = !["panicked", "the timeout cut"].iter().any(|bad| errors.contains(bad));
        match (output.status.code(), report["obligations"].as_array()) {
            (Some(code), Some(all)) if is_sound => {
                Ok((code, all.clone(), report["warnings"].to_string()))
            }
            _ => Err(format!("{}\n{errors}", output.status).into()),
        }
    }
}

fn exit_code(verdict: &str) -> i32 {
    match verdict {
        "leak" | "invalid" => 1,
        "unknown" => 3,
        _ => 0,
    }
}

/// A verdict that is not a proof comes with its runs or its reason.
fn is_backed(obligation: &Value) -> Result<(), Failed> {
    let runs = obligation["witness"]["runs"].as_array().map_or(&[][..], Vec::as_slice);
    let is_backed = match (obligation["verdict"].as_str(), runs) {
        (Some("leak"), [first, second]) => first["observed"] != second["observed"],
        (Some("invalid"), [_] | [_, _]) | (Some("secure" | "valid"), []) => true,
        (Some("unknown"), []) => obligation["reason"].as_str().is_some_and(|why| !why.is_empty()),
        _ => false,
    };
    if is_backed {
        Ok(())
    } else {
        Err(format!("the verdict lacks its backing: {obligation:#}").into())
    }
}

fn by_name(obligations: &[Value]) -> Result<(), Failed> {
    let due = |obligation: &Value| {
        let method = obligation["name"].as_str()?.split('(').next()?.rsplit('.').next()?;
        ["secure", "leak", "unknown"].into_iter().find(|verdict| method.starts_with(verdict))
    };
    if obligations.iter().all(|each| due(each).is_none()) {
        return Err("no method's name starts with a verdict".into());
    }
    let is_wrong = |each: &&Value| due(each).is_some_and(|verdict| each["verdict"] != verdict);
    let wrong: Vec<Value> = obligations.iter().filter(is_wrong).cloned().collect();
    if wrong.is_empty() {
        Ok(())
    } else {
        Err(format!("against their names:\n{}", listed(&wrong)).into())
    }
}

fn listed(obligations: &[Value]) -> String {
    let line = |each: &Value| {
        let text = |key: &str| each[key].as_str().unwrap_or("").to_owned();
        let runs = each["witness"].get("runs").map(Value::to_string).unwrap_or_default();
        format!(
            "  {}: {} (line {}) {}{runs}\n",
            text("verdict"),
            text("name"),
            each["line"],
            text("reason")
        )
    };
    obligations.iter().map(line).collect()
}
