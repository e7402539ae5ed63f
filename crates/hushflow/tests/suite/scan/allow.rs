//! `// hushflow: allow`.

use super::{LOGIN, failing, mended, scan};
use crate::support::folder;

const ALLOWED: &str = r#"public class Allowed {
    public void enter(String password) {
        // hushflow: allow shown once
        System.out.println(password);
        System.out.println(password);
        System.out.println(password); // hushflow: allow: beside it
        System.out.println(password);
        // hushflow: allow above a call of several lines
        System.out
            .println(password);
        System.out.println(
            password); /* hushflow: allow at its end */
        System.out.println("// hushflow: allow in a string" + '"' + password);
        String block = """
            // hushflow: allow in a text block
            """; System.out.println(password);
    }
}
"#;

#[test]
fn a_comment_excuses_its_own_sink_and_no_other() {
    let report = scan(folder(&[("Allowed.java", ALLOWED)]), &[]);
    assert_eq!(failing(&report), [5, 7, 13, 16]);
    let sinks = report.obligations();
    assert_eq!([&sinks[0]["allowed"], &sinks[2]["allowed"]], ["shown once", "beside it"]);
    assert_eq!(sinks[0]["verdict"], sinks[1]["verdict"]);
    assert_eq!(report.stderr, "");
}

#[test]
fn a_run_whose_findings_are_all_allowed_passes() {
    let source = LOGIN.replace("password);", "password); // hushflow: allow a demo");
    assert_eq!(scan(folder(&[("Login.java", source)]), &[]).code, 0);
}

#[test]
fn an_allow_needs_a_reason() {
    for comment in ["// hushflow: allow", "//hushflow:allow -- ", "/* hushflow: allow */"] {
        let source = LOGIN.replace("password);", &format!("password); {comment}"));
        scan(folder(&[("Login.java", source)]), &[]).assert_refused(&["Login.java:4", "no reason"]);
    }
}

#[test]
fn a_comment_that_excuses_nothing_gets_a_warning() {
    let source = mended()
        .replace("Login {", "Login { // hushflow: allow far from a sink")
        .replacen("user);", "user); // hushflow: allow mended since", 1)
        .replace("    }", "    } // hushflow: alow misspelt");
    let report = scan(folder(&[("Login.java", source)]), &[]);
    assert_eq!(report.code, 0);
    let warnings = report.json()["warnings"].as_array().unwrap().clone();
    assert_eq!(warnings.len(), 3);
    for (line, words) in [(1, "no sink is here"), (3, "no longer needed"), (5, "has no effect")] {
        let warning = warnings.iter().find(|warning| warning["line"] == line).unwrap();
        assert!(warning["message"].as_str().unwrap().contains(words), "{warning}");
    }
}
