//! The policy's file, wrong input, shards, certificates and `--explain`.

use std::fs;

use super::{LOGIN, failing, line, mended, scan};
use crate::saved_files::forms;
use crate::support::{folder, hushflow};

const USER_IS_SECRET: &str =
    "default-secrets = false\n[[secret]]\nparameter = 'Login.enter#user'\n";

#[test]
fn a_report_lists_every_sink_and_every_secret() {
    let project = folder(&[("Login.java", LOGIN)]);
    let report = scan(&project, &[]).json();
    let [secure, finding] = &report["obligations"].as_array().unwrap()[..] else {
        panic!("{report}")
    };
    assert_eq!(
        [&secure["verdict"], &secure["sink"], &secure["file"]],
        ["secure", "logs", "Login.java"]
    );
    assert_eq!([line(secure), line(finding), line(&report["secrets"][0])], [3, 4, 2]);
    assert_eq!(finding["secrets"][0], "Login.enter#password");
    assert_eq!(report["flows"], "data");
    assert!(!report["assumptions"].as_array().unwrap().is_empty());

    let text = hushflow(folder(&[("Login.java", mended())]), &["scan"]).stdout;
    assert!(
        text.ends_with("2 sinks: 2 secure, 0 leak, 0 unknown. 1 secret. Data flows only.\n"),
        "{text}"
    );
}

#[test]
fn a_rule_on_a_field_lists_one_secret() {
    let card = "class Card {
        String number;
        Card(String number) { this.number = number; System.out.println(number); }
    }";
    let rule = "[[secret]]\nfield = 'Card.number'\n";
    let report = scan(folder(&[("Card.java", card), ("hushflow.toml", rule)]), &[]);
    assert_eq!(failing(&report), [3]);
    let listed = report.json()["secrets"].clone();
    let names: Vec<_> = listed.as_array().unwrap().iter().map(|it| &it["name"]).collect();
    assert_eq!(names, ["Card.number"]);
}

#[test]
fn a_leak_exits_with_1_whatever_fails_the_run() {
    let project = folder(&[("Login.java", LOGIN)]);
    for level in ["leak", "unknown"] {
        let report = hushflow(&project, &["scan", "--fail-on", level]);
        let headline = "leak: the secret `Login.enter#password` reaches the log in `Login.enter`";
        assert!(report.code == 1 && report.stdout.starts_with(headline), "{report:#?}");
    }
}

#[test]
fn the_policy_is_the_given_one_or_the_first_paths_or_the_current_folders() {
    let both = "[[secret]]\nname = 'user'";
    let project = folder(&[
        ("a/Login.java", LOGIN),
        ("a/hushflow.toml", USER_IS_SECRET),
        ("b/Login.java", LOGIN),
        ("hushflow.toml", both),
        ("empty.toml", ""),
    ]);
    assert_eq!(failing(&scan(&project, &["a"])), [3]);
    assert_eq!(failing(&scan(&project, &["a/Login.java"])), [3]);
    assert_eq!(failing(&scan(&project, &["b"])), [3, 4]);
    assert_eq!(failing(&scan(&project, &["a", "--policy", "empty.toml"])), [4]);
    assert_eq!(failing(&scan(project.path().join("b"), &[])), [4]);
}

#[test]
fn a_policy_means_the_same_in_every_form() {
    let source = LOGIN.replace("user", "größe");
    for (form, bytes) in forms(&USER_IS_SECRET.replace("user", "größe")) {
        let project = folder(&[("Login.java", source.clone().into()), ("hushflow.toml", bytes)]);
        assert_eq!(failing(&scan(&project, &[])), [3], "{form}");
    }
}

#[test]
fn a_wrong_policy_is_refused_with_its_place_and_cause() {
    for (policy, words) in [
        ("\nsink = ['logs']", ["hushflow.toml:2", "`[[sink]]`"]),
        ("[[secret]]\nfeild = 'A.b'", ["hushflow.toml:2", "did you mean `field`"]),
        ("[[secret]]\nname = '(ssn'", ["hushflow.toml:2", "not a regular expression"]),
        ("version = 2", ["hushflow.toml:1", "upgrade"]),
        ("[[secret]]\nparameter = 'Login.enetr#user'", ["hushflow.toml:2", "enter"]),
        ("default-secrets = false", ["no secret", ""]),
        ("sinks = ['exceptions']", ["no sink", ""]),
    ] {
        scan(folder(&[("Login.java", LOGIN), ("hushflow.toml", policy)]), &[])
            .assert_refused(&words);
    }
}

#[test]
fn a_wrong_call_is_refused() {
    let project =
        folder(&[("Login.java", LOGIN), ("a.hf", ""), ("p.xml", ""), ("empty/p.toml", "")]);
    for (arguments, words) in [
        (&["missing"][..], "missing: cannot read it"),
        (&["empty"], "no .java file is in `empty`"),
        (&["a.hf"], "`hushflow check` reads .hf"),
        (&["empty/p.toml"], "goes after `--policy`"),
        (&["--policy", "p.xml"], "`hushflow check` reads RIFL"),
        (&["--policy", "none.toml"], "none.toml: cannot read it"),
        (&["--explain", "Login.java"], "expected FILE:LINE"),
        (&["--explain", "Logn.java:3"], "did you mean `Login.java`"),
        (&["--explain", "Login.java:6"], "on line 4"),
        (&["--policy", "empty/p.toml", "--certificate", "empty/p.toml"], "one of the inputs"),
    ] {
        scan(&project, arguments).assert_refused(&[words]);
    }
    hushflow(&project, &["check", "Login.java", "--policy", "empty/p.toml"])
        .assert_refused(&["hushflow scan"]);
}

#[test]
fn the_shards_together_are_the_whole() {
    let method = |n: usize| {
        format!(
            "void m{n}(String password) {{ System.out.println({}); }}\n",
            ["1", "new Key(password)", "password"][n % 3]
        )
    };
    let source = format!("class Many {{\n{}}}\n", (0..9).map(method).collect::<String>());
    let project = folder(&[
        ("Many.java", source.as_str()),
        ("Key.java", "record Key(String secret) {}"),
        ("Broken.java", "class {"),
        ("Binary.java", "\0"),
    ]);
    let sinks = |arguments: &[&str]| -> Vec<String> {
        scan(&project, arguments).obligations().iter().map(ToString::to_string).collect()
    };
    let shards = ["1/3", "2/3", "3/3"].map(|shard| sinks(&["--shard", shard]));
    let (mut whole, mut together) = (sinks(&[]), shards.concat());
    assert!(shards.iter().all(|shard| shard.len() < whole.len()));
    whole.sort();
    together.sort();
    assert_eq!((whole.len(), together), (12, whole));
}

#[test]
fn a_certificate_holds_until_a_sink_leaks() {
    let project = folder(&[("Login.java", mended())]);
    let recheck =
        |more: &[&str]| hushflow(&project, &[&["recheck", "proofs.json", "."], more].concat());
    assert_eq!(scan(&project, &["--certificate", "proofs.json"]).code, 0);
    assert_eq!(recheck(&[]).code, 0);
    fs::write(project.path().join("Login.java"), LOGIN).unwrap();
    let rejected = recheck(&[]);
    assert!(rejected.code == 2 && rejected.stderr.contains("rejected"), "{rejected:#?}");

    assert_eq!(
        scan(&project, &["--certificate", "proofs.json", "--write-baseline", "old.json"]).code,
        0
    );
    assert_eq!((recheck(&[]).code, recheck(&["--baseline", "old.json"]).code), (2, 0));
}

#[test]
fn explain_shows_one_sink_in_full() {
    let project = folder(&[("src/shop/Login.java", LOGIN)]);
    let report = hushflow(&project, &["scan", "--explain", "Login.java:3"]);
    assert_eq!(report.code, 0);
    assert!(report.stdout.starts_with("secure: no secret shows in the log in `Login.enter`"));
    assert!(report.stdout.contains("\"hello \" + user") && report.stdout.contains("1 sink: "));
    let sinks = scan(&project, &["--explain", "src/shop/Login.java:3"]).obligations();
    assert!(sinks[0]["proof"].is_array() || sinks[0]["notes"].is_array(), "{sinks:?}");
    assert_eq!(failing(&scan(&project, &["--explain", "shop/Login.java:4"])), [4]);
}
