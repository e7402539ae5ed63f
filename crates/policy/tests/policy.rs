//! Policies that are read, and those that are refused with their place and cause.

#![cfg(test)]

use hushflow_ir::Sources;
use hushflow_ir::scan::{Flows, SinkKind};
use hushflow_policy::{Policy, Release, SinkRule};

const EVERYTHING: &str = r#"
version = 1
flows = "all"
sinks = ["logs", "responses"]
default-secrets = false
library-exceptions = "public"
exclude = ["**/generated/**", "./old/", "*.java"]
public = [{ name = "(?i)ssn$" }, { key = '^db\.' }, { annotation = "@Pii" }, { result = "a.B.c()" }]

[[secret]]
field = "shop.Customer.iban"
allow = ["responses"]
[[secret]]
parameter = "shop.Till.pay(Map<String, int[]>, char ...)#2"
[[sink]]
call = "shop.Metrics.tag"
arguments = [2]
[[release]]
result = "shop.Masks.digest"
[[release]]
of = "shop.Till.pay#pin"
expression = '''
it.length()'''
when = "it != null"
[[library]]
call = "com.acme.Client.login"
flows = ["1 -> this"]
"#;

#[test]
fn every_key_is_read() {
    let mut sources = Sources::default();
    let file = sources.add("hushflow.toml", EVERYTHING);
    let policy = Policy::parse(&sources, file).unwrap();
    assert_eq!(policy.flows, Flows::All);
    assert_eq!(policy.sinks, [SinkKind::Logs, SinkKind::Responses]);
    assert!(!policy.default_secrets && !policy.library_exceptions_quote);
    let excluded = ["a/generated/B.java", "old", "A.java", "a/old", "a/A.java"];
    assert_eq!(
        excluded.map(|path| policy.exclude.is_match(path)),
        [true, true, true, false, false]
    );

    let publics: Vec<_> = policy.publics.iter().map(|rule| rule.place.to_string()).collect();
    assert_eq!(publics, ["(?i)ssn$", "^db\\.", "Pii", "a.B.c()"]);
    assert_eq!(sources.text(policy.secrets[0].span), "shop.Customer.iban");
    assert_eq!(policy.secrets[0].allow, [SinkKind::Responses]);
    assert_eq!(policy.secrets[1].place.to_string(), "shop.Till.pay(Map, char[])#2");
    assert!(
        matches!(&policy.sink_rules[0], SinkRule::Call { arguments: Some(n), .. } if n == &[2])
    );
    let [Release::Trusted { .. }, Release::Proved { expression, when: Some(when), .. }] =
        &policy.releases[..]
    else {
        panic!("{:?}", policy.releases)
    };
    for (text, span) in [expression, when, &policy.libraries[0].flows[0]] {
        assert_eq!(sources.text(*span), text);
    }
}

fn errors(text: &str) -> String {
    let mut sources = Sources::default();
    let file = sources.add("hushflow.toml", text);
    let errors = Policy::parse(&sources, file).expect_err(text).into_iter().map(|error| {
        let line = sources.position(error.span.unwrap()).line;
        format!("{line}: {}; {}\n", error.message, error.help.unwrap_or_default())
    });
    errors.collect()
}

#[test]
fn a_mistake_is_refused_with_its_line_and_cause() {
    for (text, expected) in [
        ("\nflow = 'all'", "2: the policy has no key `flow`; did you mean `flows`?"),
        ("default_secrets = false", "did you mean `default-secrets`?"),
        ("[[secrets]]\nname = 'a'", "1: the policy has no key `secrets`; did you mean `secret`?"),
        ("[[secret]]\nfeild = 'A.b'", "2: `[[secret]]` has no key `feild`; did you mean `field`?"),
        ("[[secret]]\nname = 'a'\nflows = 'all'", "3: `[[secret]]` has no key `flows`; move this"),
        ("[secret]\nname = 'a'", "1: `secret` takes a list of rules; start each rule with"),
        ("\n[[secret]]", "2: this `[[secret]]` needs `field`, `parameter`"),
        ("[[secret]]\nname = 'a'\nkey = 'b'", "3: this rule has both `name` and `key`"),
        ("[[secret]]\nname = '(a'", "2: this is not a regular expression"),
        ("[[secret]]\nname = ''", "2: an empty regular expression"),
        ("[[secret]]\nfield = 'iban'", "2: `iban` is not the name of a field"),
        ("[[secret]]\nparameter = 'A.b#0'", "2: parameters are counted from 1"),
        ("[[secret]]\nresult = 'A.b(int x)'", "2: `A.b(int x)` is not the name of a method"),
        ("[[public]]\nname = 'a'\nallow = []", "3: `[[public]]` has no key `allow`"),
        ("[[sink]]\ncall = 'A.b'\narguments = [0]", "3: `arguments` takes whole numbers from 1"),
        ("[[sink]]\ncall = 'A.b'\narguments = []", "3: this sink would see nothing"),
        ("[[release]]\nresult = 'A.b'\nwhen = 'x'", "3: `when` goes only with `of`"),
        ("[[release]]\nof = 'A.b'", "1: this `[[release]]` needs `expression`"),
        ("[[library]]\ncall = 'A.b'", "1: this `[[library]]` needs `flows`"),
        ("exclude = ['a/[b']", "1: this is not a pattern of paths"),
        ("sinks = 'logs'", "1: `sinks` takes a list in `[` and `]`, not a string"),
        ("sinks = ['log']", "did you mean `logs`?"),
        ("version = 2\nnew = 1", "1: this policy has version 2, and this Hushflow reads only 1"),
        ("flows = 'all'\nflows = 'data'", "2: this is not TOML: duplicate key"),
        ("version =\u{a0}1", "1: this is not TOML: U+00A0 is no plain space"),
        ("\n\nflows = ", "3: this is not TOML"),
    ] {
        let errors = errors(text);
        assert!(errors.contains(expected) && errors.lines().count() == 1, "{text}\n{errors}");
    }
}

#[test]
fn all_mistakes_are_reported_in_order() {
    let errors = errors("sinks = 1\nflows = 1\n[[sink]]\n[[public]]");
    let lines: Vec<_> = errors.lines().map(|line| &line[..1]).collect();
    assert_eq!(lines, ["1", "2", "3", "4"]);
}

#[test]
fn deep_nesting_is_an_error() {
    assert!(errors(&format!("sinks = {}", "[".repeat(100_000))).contains("this is not TOML"));
}
