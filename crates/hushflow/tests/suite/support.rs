//! Running the command, in a folder of files that a test has written.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// What the command did.
#[derive(Debug)]
pub struct Outcome {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:#?}"))
    }

    /// The obligations of a JSON report.
    pub fn obligations(&self) -> Vec<Value> {
        self.json()["obligations"].as_array().unwrap().clone()
    }

    /// Asserts that the input was refused, with a message that holds each of `words`.
    #[track_caller]
    pub fn assert_refused(&self, words: &[&str]) {
        assert_eq!((self.code, self.stdout.as_str()), (2, ""), "{}", self.stderr);
        for word in words {
            assert!(self.stderr.contains(word), "no `{word}` in:\n{}", self.stderr);
        }
    }
}

/// The root of the repository.
pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap()
}

pub fn command(folder: &impl AsRef<Path>, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hushflow"));
    command.current_dir(folder).args(arguments).env_remove("CLICOLOR_FORCE");
    command
}

pub fn hushflow(folder: impl AsRef<Path>, arguments: &[&str]) -> Outcome {
    outcome(&mut command(&folder, arguments))
}

pub fn outcome(command: &mut Command) -> Outcome {
    let output = command.output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert!(!stderr.contains("panicked"), "{stderr}");
    let code = output.status.code().unwrap_or_else(|| panic!("{}: {stderr}", output.status));
    Outcome { code, stdout: String::from_utf8(output.stdout).unwrap(), stderr }
}

/// A temporary folder with these files in it.
pub fn folder<T: AsRef<[u8]>>(files: &[(&str, T)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }
    folder
}

/// Secure, with no need of a solver.
pub const SECURE: &str = "high int h;\nlow int l;\nl = l + h - h;\n";
/// Leaks on line 4.
pub const LEAKY: &str = "high int h;\nlow int l;\nif (h > 0)\n    l = 1;\n";
/// Secure, which only a solver can show.
pub const NEEDS_SOLVER: &str =
    "high int h;\nlow int l;\nif (h > 0 && l > 0 && 3 * h + 5 * l == 12) { l = h; }\n";
/// `same` is secure, and `sign` leaks on line 6.
pub const JAVA: &str = r"class Two {
    //@ determines \result \by l;
    static int same(int h, int l) { return l; }
    //@ determines \result \by l;
    static int sign(int h, int l) {
        return h < 0 ? -1 : 1;
    }
}
";
/// Leaks under [`POLICY`].
pub const ECHO: &str = "public class Echo {\n    public static int of(int s) { return s; }\n}\n";
pub const POLICY: &str = r#"<?xml version="1.0"?>
<riflspec>
  <interfacespec>
    <assignable handle="in"><source>
      <parameter class="Echo" method="of(int)" parameter="1"/>
    </source></assignable>
    <assignable handle="out"><sink><returnvalue class="Echo" method="of(int)"/></sink></assignable>
  </interfacespec>
  <domains><domain name="high"/><domain name="low"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment>
    <assign handle="in" domain="high"/><assign handle="out" domain="low"/>
  </domainassignment>
</riflspec>
"#;
