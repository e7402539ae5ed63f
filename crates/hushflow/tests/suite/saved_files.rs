//! Files as people save them give the verdicts and the line numbers of the clean file.

use encoding_rs::{SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
use serde_json::Value;

use crate::support::{ECHO, JAVA, LEAKY, Outcome, POLICY, SECURE, folder, hushflow};

pub fn forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE with no mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE with no mark", utf16(text, u16::to_be_bytes)),
        ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
        ("Windows-1252", WINDOWS_1252.encode(text).0.into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("DOS", format!("{}\u{1a}", text.replace('\n', "\r\n")).into()),
        ("no last line break", text.trim_end().into()),
    ]
}

fn obligations(files: &[(&str, Vec<u8>)], arguments: &[&str]) -> Vec<Value> {
    hushflow(folder(files), &[&["check", "--format=json"], arguments].concat()).obligations()
}

#[test]
fn a_source_means_the_same_in_every_form() {
    let hf = format!("// naïve €\n{}", LEAKY.replace("l;", "größe;").replace("l =", "größe ="));
    let java = format!("// naïve €\n{}", JAVA.replace("sign", "größe").replace("    ", "\t"));
    for (name, text) in [("a.hf", hf), ("Two.java", java)] {
        let clean = obligations(&[(name, text.clone().into())], &[name]);
        assert!(clean.last().unwrap()["name"].as_str().unwrap().contains("größe"));
        for (form, bytes) in forms(&text) {
            assert_eq!(obligations(&[(name, bytes)], &[name]), clean, "{name} in {form}");
        }
    }
}

#[test]
fn a_policy_means_the_same_in_every_form() {
    let check = |name: &str, policy: Vec<u8>| {
        let files = [("Echo.java", ECHO.replace("of(", name).into()), ("p.xml", policy)];
        obligations(&files, &["Echo.java", "--policy", "p.xml"])
    };
    let policy = POLICY.replace("of(", "größe(").replace("?>", " encoding=\"UTF-8\"?>");
    let clean = check("größe(", policy.clone().into());
    assert_eq!(clean[0]["verdict"], "leak");
    for (form, bytes) in forms(&policy) {
        assert_eq!(check("größe(", bytes), clean, "{form}");
    }
    let declared = POLICY.replace("of(", "эхо(").replace("?>", " encoding='windows-1251'?>");
    assert_eq!(check("эхо(", WINDOWS_1251.encode(&declared).0.into())[0]["verdict"], "leak");
}

#[test]
fn another_encoding_is_chosen_and_never_guessed_in_silence() {
    let program = "high int h;\nlow int 表示;\n表示 = h;\n";
    let files = folder(&[
        ("a.hf", SHIFT_JIS.encode(program).0),
        ("b.hf", b"\n// caf\xe9\nlow int l;".into()),
    ]);
    let chosen = hushflow(&files, &["check", "a.hf", "--encoding", "Shift_JIS", "--format=json"]);
    assert_eq!(chosen.obligations()[0]["name"], "表示");
    hushflow(&files, &["check", "a.hf"]).assert_refused(&["a.hf:2", "--encoding"]);
    hushflow(&files, &["check", "a.hf", "--encoding=utf8"])
        .assert_refused(&["a.hf:2", "not UTF-8"]);
    let guessed = hushflow(&files, &["check", "b.hf"]);
    assert!(guessed.stderr.contains("b.hf:2: not UTF-8, so the file is read as Windows-1252"));
}

#[test]
fn a_stray_byte_does_not_garble_a_utf8_file() {
    let program = ["high int h;\nlow int größe;\n// it".as_bytes(), b"\x92s pasted"].concat();
    let report = hushflow(folder(&[("a.hf", program)]), &["check", "a.hf", "--format=json"]);
    assert_eq!(report.obligations()[0]["name"], "größe");
    assert!(report.stderr.contains("a.hf:3: not UTF-8, so the stray bytes"), "{}", report.stderr);
}

#[test]
fn a_cut_off_utf16_file_is_refused() {
    let mut bytes = forms(SECURE).swap_remove(1).1;
    bytes.truncate(41);
    hushflow(folder(&[("a.hf", bytes)]), &["check", "a.hf"])
        .assert_refused(&["a.hf:2", "UTF-16LE"]);
}

fn files_of(report: &Outcome) -> Vec<String> {
    report.obligations().iter().map(|each| each["file"].as_str().unwrap().to_owned()).collect()
}

#[cfg(unix)]
#[test]
fn a_folder_is_searched_once_and_in_order() {
    let files = folder(&[
        ("my src/z/Ünï code.hf", SECURE),
        ("my src/b.HF", SECURE),
        ("my src/.git/stale.hf", LEAKY),
        ("my src/._b.hf", "\0"),
        ("beside/c.hf", LEAKY),
        ("linked/d.hf", SECURE),
    ]);
    let link = |target: &str, name: &str| {
        std::os::unix::fs::symlink(target, files.path().join("my src").join(name)).unwrap();
    };
    for (target, name) in
        [("..", "z/up"), ("..", "out"), ("knot", "knot"), ("z", "a"), ("../linked", "l")]
    {
        link(target, name);
    }
    link("b.HF", "a.hf");
    let report = hushflow(&files, &["check", "my src", "my src/z/../b.HF", "--format=json"]);
    assert_eq!(files_of(&report), ["my src/b.HF", "my src/z/Ünï code.hf", "my src/l/d.hf"]);

    link("Knot.java", "Knot.java");
    hushflow(&files, &["check", "my src"]).assert_refused(&["Knot.java", "symbolic links"]);
}
