//! Wrong input and wrong calls: exit code 2, with the place and the cause.

use crate::support::{ECHO, JAVA, POLICY, SECURE, folder, hushflow};

#[test]
fn a_wrong_program_is_refused_at_its_place() {
    let programs = [
        ("low int l;\nl = ;\n", "a.hf:2", "expected"),
        ("low int l;\n\nl = true;\n", "a.hf:3", "bool"),
        ("low int length;\nlength = lenght;\n", "a.hf:2", "lenght"),
        ("\nlevels a < b, b < a;\n", "a.hf:2", "cycle"),
        ("high int h;\nlow int l;\nrequires h < h;\n", "a.hf:3", "requires"),
        ("int t;\nt = 1;\n", "a.hf:1", "nothing to check"),
        ("", "a.hf", "nothing to check"),
    ];
    for (program, place, cause) in programs {
        let files = folder(&[("a.hf", program), ("b.hf", SECURE)]);
        hushflow(&files, &["check", "b.hf", "a.hf", "--format=json"])
            .assert_refused(&[place, cause]);
    }
}

#[test]
fn each_wrong_file_is_named() {
    let files = folder(&[("a.hf", "low int"), ("b.hf", "}"), ("C.java", "class C {\n int = ;\n}")]);
    hushflow(&files, &["check", "."]).assert_refused(&["a.hf:1", "b.hf:1", "C.java:2"]);
}

#[test]
fn a_wrong_path_is_refused() {
    let files =
        folder(&[("a.hf", SECURE), ("Echo.java", ECHO), ("p.xml", POLICY), ("doc/a.md", "")]);
    let calls: [(&[&str], &str); 9] = [
        (&["gone.hf"], "gone.hf: cannot read it: No such file"),
        (&["doc"], "doc: nothing to check"),
        (&["doc/a.md"], "not a .java or .hf file"),
        (&["Echo.java"], "nothing to check: Echo.java has no policy"),
        (&["Echo.java", "p.xml"], "goes after `--policy`"),
        (&["Echo.java", "--policy", "gone.xml"], "gone.xml: cannot read it"),
        (&["Echo.java", "--policy", "doc"], "it is a folder"),
        (&["Echo.java", "--entry", "Echo.of"], "no `--policy` is given"),
        (&["a.hf", "--policy", "p.xml"], "no Java file is given"),
    ];
    for (arguments, cause) in calls {
        hushflow(&files, &[&["check"], arguments].concat()).assert_refused(&[cause]);
    }
}

#[test]
fn a_wrong_option_is_refused() {
    let files = folder(&[("a.hf", SECURE)]);
    let options = [
        "--effort=0",
        "--effort=NaN",
        "--timeout=0",
        "--timeout=-1",
        "--timeout=NaN",
        "--jobs=0",
        "--shard=0/2",
        "--shard=3/2",
        "--shard=2",
        "--format=xml",
        "--encoding=klingon",
    ];
    for option in options {
        let (_, value) = option.split_once('=').unwrap();
        hushflow(&files, &["check", "a.hf", option]).assert_refused(&[value]);
    }
    hushflow(&files, &[]).assert_refused(&["Usage"]);
    assert_eq!(
        hushflow(&files, &["check", "a.hf", "--timeout=1e300", "--effort=1e300", "--jobs=100000"])
            .code,
        0
    );
}

#[test]
fn what_is_not_a_program_is_refused_briefly() {
    let mut random = fastrand::Rng::with_seed(7);
    let noise: Vec<u8> = (0..100_000).map(|_| random.u8(..)).collect();
    let brackets = "(".repeat(1_000_000);
    let laughs: String =
        (1..30).map(|n| format!("<!ENTITY e{n} \"&e{0};&e{0};&e{0};\">", n - 1)).collect();
    let bomb =
        format!("<!DOCTYPE riflspec [<!ENTITY e0 \"ha\">{laughs}]><riflspec>&e29;</riflspec>");
    let files: [(&str, Vec<u8>, &str); 9] = [
        ("noise.hf", noise.clone(), "binary"),
        ("Noise.java", noise.clone(), "binary"),
        ("noise.xml", noise, "binary"),
        ("deep.hf", format!("low int l; l = {brackets}").into(), "deep.hf:1"),
        ("Deep.java", format!("class Deep {{ int f = {brackets}").into(), "Deep.java:1"),
        ("Cut.java", JAVA[..JAVA.len() - 20].into(), "Cut.java:"),
        ("cut.xml", POLICY[..POLICY.len() / 2].into(), "cut.xml:"),
        ("bomb.xml", bomb.into(), "bomb.xml:1"),
        ("huge.hf", vec![b' '; (16 << 20) + 1], "the limit for a file is 16 MiB"),
    ];
    for (name, content, cause) in files {
        let files = folder(&[(name, content), ("Echo.java", ECHO.into())]);
        let before: &[&str] = if name.ends_with(".xml") { &["Echo.java", "--policy"] } else { &[] };
        let refusal = hushflow(&files, &[&["check"], before, &[name]].concat());
        refusal.assert_refused(&[name, cause]);
        assert!(refusal.stderr.len() < 4_000, "{name}: {} bytes", refusal.stderr.len());
    }
}
