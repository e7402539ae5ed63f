//! A fault in the policy stops a scan. One in the sources does not, and hides no leak.

use super::{LOGIN, failing, line, scan};
use crate::support::{Outcome, folder};

/// Whether the one sink on this line of the file is secure.
#[track_caller]
fn is_secure(report: &Outcome, file: &str, number: u64) -> bool {
    let mut sinks = report.obligations();
    sinks.retain(|sink| sink["file"] == file && line(sink) == number);
    assert_eq!(sinks.len(), 1, "{report:#?}");
    sinks[0]["verdict"] == "secure"
}

#[test]
fn a_rule_of_any_kind_that_matches_nothing_is_refused() {
    for rule in [
        "[[secret]]\nfield = 'Login.pin'",
        "[[secret]]\nparameter = 'Login.enter#pin'",
        "[[secret]]\nparameter = 'Login.enter#3'",
        "[[secret]]\nresult = 'Vault.read'",
        "[[secret]]\nname = 'iban$'",
        "[[secret]]\nkey = '^db'",
        "[[secret]]\nannotation = 'Pii'",
        "[[public]]\nfield = 'Login.pin'",
        "[[sink]]\ncall = 'Metrics.tag'",
        "[[sink]]\nresult = 'Login.describe'",
        "[[release]]\nresult = 'Login.digest'",
        "[[release]]\nof = 'Login.pin'\nexpression = 'it.length()'",
        "[[library]]\ncall = 'acme.Client.login'\nflows = []",
    ] {
        println!("{rule}");
        scan(folder(&[("Login.java", LOGIN), ("hushflow.toml", rule)]), &[])
            .assert_refused(&["hushflow.toml:2"]);
    }
}

#[test]
fn a_wrong_flow_of_a_library_rule_is_refused_with_its_place() {
    let source = LOGIN.replace("+ password", "+ acme.Masks.hide(password)");
    let with = |flow: &str| {
        let policy = format!("[[library]]\ncall = 'acme.Masks.hide'\nflows = [\n  '{flow}',\n]");
        scan(folder(&[("Login.java", &source), ("hushflow.toml", &policy)]), &[])
    };
    assert_eq!(failing(&with("1 -> result")), [4]);
    assert_eq!(with("1 -> exception").code, 0);
    for (flow, cause) in [
        ("1 -> reslt", "`reslt` is not"),
        ("0 -> result", "number from 1"),
        ("1 > result", "expected `->`"),
        ("1", "expected `->`"),
    ] {
        with(flow).assert_refused(&["hushflow.toml:4:4", cause]);
    }
}

const CALLER: &str = r#"package shop;
public class Caller {
    public void enter(String user, String password) {
        System.out.println(Masks.hide(password));
        System.out.println(new Masks().show(password));
        Masks.note(password);
        System.out.println("hello " + user);
    }
}
"#;

const SAFE: &str = r#"package shop;
class Masks {
    static String hide(String text) { return "***"; }
    String show(String text) { return "***"; }
    static void note(String text) { System.out.println("noted"); }
}
"#;

#[test]
fn a_leak_through_either_of_two_namesakes_is_not_secure() {
    let leaky = SAFE.replace("\"***\"", "text").replace("\"noted\"", "text");
    for (first, second) in [(SAFE, SAFE), (SAFE, &leaky), (&leaky, SAFE)] {
        let files = ["a/shop/Masks.java", "b/shop/Masks.java", "c/shop/Caller.java"];
        let report =
            scan(folder(&[(files[0], first), (files[1], second), (files[2], CALLER)]), &[]);
        let verdicts = [(2, 4), (2, 5), (2, 7), (0, 5), (1, 5)];
        let verdicts = verdicts.map(|(file, line)| is_secure(&report, files[file], line));
        let both = first == second;
        assert_eq!(verdicts, [both, both, true, first == SAFE, second == SAFE], "{report:#?}");
    }
}

#[test]
fn a_leak_through_a_modules_own_namesake_is_not_secure() {
    let leaky = SAFE.replace("\"***\"", "text");
    for (own, other) in [("a", "b"), ("b", "a")] {
        let path = |module: &str, class: &str| format!("{module}/src/main/java/shop/{class}.java");
        let (caller, own, other) = (path(own, "Caller"), path(own, "Masks"), path(other, "Masks"));
        let report = scan(folder(&[(&caller, CALLER), (&own, &leaky), (&other, SAFE)]), &[]);
        assert_eq!([4, 5, 7].map(|line| is_secure(&report, &caller, line)), [false, false, true]);
    }
}

#[test]
fn a_call_into_a_file_that_does_not_parse_may_pass_the_secret_on() {
    let broken = SAFE.replace("return", "return return");
    let report = scan(folder(&[("Caller.java", CALLER), ("Masks.java", &broken)]), &[]);
    assert_eq!([4, 5, 7].map(|line| is_secure(&report, "Caller.java", line)), [false, false, true]);
    assert!(report.obligations().iter().any(|sink| sink["sink"] == "unread"));
}
