//! `check`: exit codes, the text and JSON reports, jobs and shards.

use serde_json::{Value, json};

use crate::support::{
    ECHO, JAVA, LEAKY, NEEDS_SOLVER, POLICY, SECURE, folder, hushflow, repository,
};

#[test]
fn a_pass_is_one_line() {
    let files = folder(&[("a.hf", SECURE), ("b.hf", "high int h; low int x, y; x = y;")]);
    let one = hushflow(&files, &["check", "a.hf"]);
    assert_eq!((one.code, &*one.stdout, &*one.stderr), (0, "secure: l (a.hf:2)\n", ""));
    assert_eq!(hushflow(&files, &["check", "b.hf"]).stdout, "secure: x and y (b.hf)\n");
}

#[test]
fn a_leak_shows_its_lines_and_its_runs() {
    let leak = hushflow(folder(&[("a.hf", LEAKY)]), &["check", "a.hf"]);
    assert_eq!(leak.code, 1);
    assert!(
        leak.stdout.starts_with("leak: the secret `h` reaches `l`\n --> a.hf:4:5\n"),
        "{leak:#?}"
    );
    for part in ["1 | high int h;", "3 | if (h > 0)", "4 |     l = 1;", "run 1   run 2", "observed"]
    {
        assert!(leak.stdout.contains(part), "no `{part}` in\n{}", leak.stdout);
    }
}

#[test]
fn a_suggested_release_makes_the_program_secure() {
    let suggestion = |name: &str, text: &str| {
        let report = hushflow(folder(&[(name, text)]), &["check", name, "--format", "json"]);
        report.obligations().last().unwrap()["suggestion"].clone()
    };
    let line = suggestion("a.hf", LEAKY);
    assert_eq!(line["whole_secret"], false);
    let released = format!("{LEAKY}{}", line["text"].as_str().unwrap());
    assert_eq!(hushflow(folder(&[("a.hf", released)]), &["check", "a.hf"]).code, 0);

    let clause = suggestion("Two.java", JAVA);
    let released =
        JAVA.replace("\\by l;", &format!("\\by l {};", clause["text"].as_str().unwrap()));
    assert_eq!(hushflow(folder(&[("Two.java", released)]), &["check", "Two.java"]).code, 0);

    let files = folder(&[("a.hf", "high int h; low int l; l = h;")]);
    assert!(hushflow(&files, &["check", "a.hf"]).stdout.contains("is the secret itself"));
    assert!(!hushflow(&files, &["check", "a.hf", "--no-advice"]).stdout.contains("declassify"));
}

#[test]
fn a_leak_outranks_an_unknown_in_the_exit_code() {
    let files = folder(&[("leak.hf", LEAKY), ("hard.hf", NEEDS_SOLVER), ("fine.hf", SECURE)]);
    let check = |paths: &[&str]| hushflow(&files, &[&["check", "--solver=none"], paths].concat());
    assert_eq!(check(&["fine.hf", "hard.hf"]).code, 3);
    let all = check(&["."]);
    assert_eq!(all.code, 1);
    assert!(all.stdout.ends_with("\n3 obligations: 1 leak, 1 unknown, 1 secure\n"), "{all:#?}");
}

#[test]
fn json_has_the_names_that_scripts_rely_on() {
    let program = "function int f(int);\nhigh int h;\nlow int out;\nout = f(h);\nensures h > 0;\n";
    let report = hushflow(folder(&[("a.hf", program)]), &["check", "a.hf", "--format", "json"]);
    assert_eq!(report.json()["version"], 1);
    let [leak, invalid] = &report.obligations()[..] else { panic!("{report:#?}") };
    let heading = ["name", "file", "line", "verdict", "assumptions"].map(|key| leak[key].clone());
    assert_eq!(json!(heading), json!(["out", "a.hf", 3, "leak", []]));
    assert_eq!(leak["witness"]["level"], "low");
    let runs = leak["witness"]["runs"].as_array().unwrap();
    assert_ne!(runs[0]["observed"], runs[1]["observed"]);
    for run in runs {
        let call = format!("f({})", run["initial"]["h"].as_str().unwrap_or("0"));
        let result = leak["witness"]["functions"][call].as_str().unwrap_or("0");
        assert_eq!(run["observed"], result);
    }
    assert_eq!(invalid["verdict"], "invalid");
    assert_eq!(invalid["witness"]["runs"].as_array().unwrap().len(), 1);
}

#[test]
fn a_warning_goes_to_standard_error_and_into_json() {
    let files = folder(&[("a.hf", format!("{SECURE}declassify h + 1 to low;\n"))]);
    let report = hushflow(&files, &["check", "a.hf", "--format", "json"]);
    assert_eq!(report.code, 0);
    assert!(
        report.stderr.starts_with("warning: ") && report.stderr.contains("a.hf:4"),
        "{report:#?}"
    );
    assert_eq!(report.json()["warnings"][0]["line"], 4);
}

#[test]
fn java_takes_its_policy_from_comments_or_from_a_file() {
    let files = folder(&[("jml/Two.java", JAVA), ("rifl/Echo.java", ECHO), ("rifl.xml", POLICY)]);
    let report = hushflow(&files, &["check", "jml", "--format=json"]).obligations();
    let verdicts: Vec<_> = report.iter().map(|each| (&each["verdict"], &each["line"])).collect();
    assert_eq!(json!(verdicts), json!([["secure", 2], ["leak", 4]]));
    assert!(report[0]["name"].as_str().unwrap().starts_with("Two.same(int,int)"));
    let arguments = ["check", "rifl", "--policy", "rifl.xml", "--entry", "Echo.of"];
    assert_eq!(hushflow(&files, &arguments).code, 1);
}

#[test]
fn a_proof_names_the_rules_of_the_paper() {
    let arguments = ["check", "examples/decrypt.hf", "--solver", "none"];
    let proof = hushflow(repository(), &[&arguments[..], &["--proof"]].concat());
    assert_eq!(proof.code, 0);
    for part in ["[assignment^dep]", "[ifElseSplit", "[declassify]", "⟹", "└ "] {
        assert!(proof.stdout.contains(part), "no `{part}` in\n{}", proof.stdout);
    }
    assert_eq!(hushflow(repository(), &arguments).stdout.lines().count(), 1);
}

#[test]
fn the_report_does_not_depend_on_the_jobs() {
    let report = |jobs| {
        let arguments = ["check", "core", "heap", "--format=json", "--timeout=60", "--jobs", jobs];
        hushflow(repository().join("tests/cases"), &arguments).obligations()
    };
    assert_eq!(report("1"), report("3"));
}

#[test]
fn the_shards_together_are_the_whole() {
    let outputs = "high int h, k; low int a, b, c, d, e, f, g;
        declassify h > 0 to low; declassify k to low;
        a = h > 0 ? 1 : 0; b = k; c = h;";
    let files = folder(&[("many.hf", outputs), ("one.hf", SECURE), ("Two.java", JAVA)]);
    let report = |shard: &str| hushflow(&files, &["check", ".", "--format=json", "--shard", shard]);
    let sorted = |mut obligations: Vec<Value>| {
        obligations.sort_by_key(Value::to_string);
        obligations
    };
    let whole = report("1/1");
    let shards = ["1/3", "2/3", "3/3"].map(report);
    assert_eq!(
        sorted(shards.iter().flat_map(|s| s.obligations()).collect()),
        sorted(whole.obligations())
    );
    for shard in &shards {
        assert!(shard.obligations().len() < whole.obligations().len());
        assert_eq!(shard.stderr, "", "a release that another shard needs is not unused");
    }
}

#[test]
fn a_shard_with_no_obligation_passes_and_says_so() {
    let files = folder(&[("a.hf", LEAKY)]);
    let mut shards =
        ["1/2", "2/2"].map(|shard| hushflow(&files, &["check", "a.hf", "--shard", shard]));
    shards.sort_by_key(|shard| shard.code);
    assert_eq!((shards[0].code, &*shards[0].stdout, shards[1].code), (0, "0 obligations\n", 1));
}

#[test]
fn help_version_and_completions() {
    for arguments in [&["--help"][..], &["check", "--help"], &["recheck", "-h"], &["run", "-h"]] {
        let help = hushflow(".", arguments);
        assert!(help.code == 0 && help.stdout.contains("Examples:\n  hushflow "), "{help:#?}");
    }
    let version = hushflow(".", &["--version"]).stdout;
    let start = format!("hushflow {}\nsolver: Z3 version ", env!("CARGO_PKG_VERSION"));
    assert!(version.starts_with(&start), "{version}");
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(hushflow(".", &["completions", shell]).stdout.contains("observe-exceptions"));
    }
}
