//! Which files a scan reads.

use std::fs;
use std::path::Path;

use super::{mended, scan};
use crate::support::{Outcome, folder};

fn files(report: &Outcome) -> Vec<String> {
    let file = |sink: &serde_json::Value| sink["file"].as_str().unwrap().to_owned();
    let mut files: Vec<_> = report.obligations().iter().map(file).collect();
    files.dedup();
    files
}

/// A file with a secret and a sink, whose class is named after it.
fn source<'a>(path: &'a str, package: &str) -> (&'a str, String) {
    let class = Path::new(path).file_stem().unwrap().to_str().unwrap();
    (
        path,
        format!(
            "/* A package comment; */ package {package};\n{}",
            mended().replace("Login", class)
        ),
    )
}

#[test]
fn tests_build_output_and_ignored_files_are_left_out_unless_named() {
    let project = folder(&[
        source("app/src/main/java/shop/Kept.java", "shop"),
        source("app/src/main/java/shop/build/InPackage.java", "shop.build"),
        source("app/src/test/java/shop/Test.java", "shop"),
        source("app/src/it/java/shop/Journey.java", "shop"),
        source("app/target/generated/shop/Output.java", "shop"),
        source("build/shop/build/Output2.java", "shop.build"),
        source("lib/target/inner/InPackage2.java", "lib.target.inner"),
        source("tools/build/src/Module.java", "tools"),
        source("ignored/Ignored.java", "shop"),
        source("app/Scratch.java", "shop"),
        source(".cache/Hidden.java", "shop"),
        ("tools/build/pom.xml", String::new()),
        (".gitignore", "ignored/\n[\n".to_owned()),
        ("app/.gitignore", "Scratch.java\n".to_owned()),
        ("notes.hf", "not Java".to_owned()),
    ]);
    assert_eq!(
        files(&scan(&project, &[])),
        [
            "app/src/main/java/shop/Kept.java",
            "app/src/main/java/shop/build/InPackage.java",
            "lib/target/inner/InPackage2.java",
            "tools/build/src/Module.java",
        ]
    );
    let named =
        ["app/src/test", "app/target", "ignored", "app/Scratch.java", "ignored/Ignored.java"];
    assert_eq!(files(&scan(&project, &named)).len(), 4);
    assert_eq!(files(&scan(&project, &["app/src"])).len(), 2);
}

#[test]
fn a_gitignore_above_the_path_holds_only_within_the_repository() {
    let project = folder(&[
        source("repo/app/A.java", "shop"),
        source("repo/app/B.java", "shop"),
        (".gitignore", "*.java".to_owned()),
        ("repo/.gitignore", "B.java".to_owned()),
    ]);
    assert_eq!(files(&scan(&project, &["repo/app"])).len(), 2);
    fs::create_dir(project.path().join("repo/.git")).unwrap();
    assert_eq!(files(&scan(&project, &["repo/app"])), ["repo/app/A.java"]);
}

#[test]
fn exclude_goes_by_the_path_from_the_policy() {
    let project = folder(&[
        source("app/old/A.java", "shop"),
        source("app/new/old/B.java", "shop"),
        source("app/new/generated/C.java", "shop"),
        ("hushflow.toml", "exclude = ['app/old', '**/generated/**']".to_owned()),
    ]);
    for path in [".", "app"] {
        assert_eq!(files(&scan(&project, &[path])), ["app/new/old/B.java"]);
    }
    scan(&project, &["app/new/generated"]).assert_refused(&["nothing to scan", "`exclude`"]);
}

#[test]
fn two_modules_may_declare_the_same_class() {
    let project = folder(&[source("a/Login.java", "shop"), source("b/Login.java", "shop")]);
    let report = scan(&project, &[]);
    assert_eq!(
        (report.code, files(&report)),
        (0, vec!["a/Login.java".into(), "b/Login.java".into()])
    );
}

#[test]
fn a_file_that_cannot_be_read_is_one_unknown_and_the_scan_goes_on() {
    let project = folder(&[
        source("Fine.java", "shop"),
        ("Binary.java", "\0\0\0".to_owned()),
        (
            "Broken.java",
            "class Broken {\n  // hushflow: allow all of it\n  void f( {\n}\n".to_owned(),
        ),
    ]);
    fs::File::create(project.path().join("Huge.java")).unwrap().set_len(17 << 20).unwrap();
    let report = scan(&project, &[]);
    assert_eq!((report.code, report.stderr.as_str()), (3, ""));
    let sinks = report.obligations();
    for (file, cause) in
        [("Binary.java", "zero byte"), ("Broken.java", ""), ("Huge.java", "16 MiB")]
    {
        let sink = sinks.iter().find(|sink| sink["file"] == file).unwrap();
        assert_eq!([&sink["sink"], &sink["verdict"]], ["unread", "unknown"]);
        assert!(sink["reason"].as_str().unwrap().contains(cause), "{sink}");
    }
    assert_eq!(report.json()["summary"]["secure"], 2);
    assert_eq!(scan(&project, &["--fail-on", "leak"]).code, 0);
}

#[cfg(unix)]
#[test]
fn links_are_followed_once_and_a_pipe_does_not_block() {
    let project = folder(&[
        source("repo/z/A.java", "shop"),
        source("linked/B.java", "shop"),
        source("beside/C.java", "shop"),
    ]);
    for (target, name) in [
        ("z", "repo/a"),
        ("z/A.java", "repo/Again.java"),
        ("..", "repo/up"),
        ("../linked", "repo/l"),
        (".", "linked/self"),
        ("gone", "repo/Dangling.java"),
    ] {
        std::os::unix::fs::symlink(target, project.path().join(name)).unwrap();
    }
    let pipe = project.path().join("repo/Pipe.java");
    assert!(std::process::Command::new("mkfifo").arg(pipe).status().unwrap().success());
    let report = scan(&project, &["repo"]);
    assert_eq!(
        files(&report),
        ["repo/z/A.java", "repo/l/B.java", "repo/Pipe.java", "repo/Dangling.java"]
    );
    assert_eq!(report.json()["summary"]["unknown"], 2);
}
