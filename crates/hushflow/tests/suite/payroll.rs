//! The service in `examples/payroll` leaks, and its fix does not.

use crate::support::{Outcome, folder, hushflow};

const EXAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/payroll");

fn check(version: &str, policy: &str) -> Outcome {
    let options = ["--solver", "none", "--timeout", "120", "--no-advice"];
    hushflow(EXAMPLE, &[&["check", "src", version, "--policy", policy][..], &options].concat())
}

#[test]
fn the_wording_of_a_failed_login_leaks_the_password() {
    let Outcome { code, stdout, .. } = check("leaking", "policy.xml");
    assert_eq!(code, 1, "{stdout}");
    for part in ["`Account.password", "`PrintStream.println(String)`", "account.resembles("] {
        assert!(stdout.contains(part), "{stdout}");
    }
}

#[test]
fn the_fix_is_secure() {
    let Outcome { code, stdout, .. } = check("fixed", "policy.xml");
    assert_eq!(code, 0, "{stdout}");
}

#[test]
fn the_fix_needs_the_release_of_the_password_check() {
    let policy = std::fs::read_to_string(format!("{EXAMPLE}/policy.xml")).unwrap();
    let without =
        folder(&[("policy.xml", policy.replace("accounts.accepts(user, password)", "0"))]);
    let Outcome { code, stdout, .. } =
        check("fixed", without.path().join("policy.xml").to_str().unwrap());
    assert_eq!(code, 1, "{stdout}");
}
