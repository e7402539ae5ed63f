//! The commands in the docs print what is shown. `HUSHFLOW_UPDATE=1` writes in what they print.

use std::fs;
use std::path::Path;

use crate::support::{folder, hushflow, repository};

const FENCE: &str = "```";

/// Each fenced block's language and text.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split(FENCE).skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

/// The commands of a `console` block, each with what it prints now.
fn transcript(folder: &Path, block: &str) -> String {
    let (mut transcript, mut code) = (String::new(), 0);
    for line in block.lines().filter_map(|line| line.strip_prefix("$ ")) {
        transcript += &format!("$ {line}\n");
        if line == "echo $?" {
            transcript += &format!("{code}\n");
            continue;
        }
        let arguments: Vec<&str> = line.strip_prefix("hushflow ").unwrap().split(' ').collect();
        let ran = hushflow(folder, &arguments);
        assert!(matches!(ran.code, 0 | 1), "{ran:#?}");
        transcript += &(ran.stderr + &ran.stdout);
        code = ran.code;
    }
    transcript
}

/// Runs a page's commands in `folder`, into which its `.hf` programs are saved on the way.
fn assert_true_to_its_commands(page: &str, folder: &Path) {
    let path = repository().join(page);
    let page = fs::read_to_string(&path).unwrap();
    let updates = std::env::var_os("HUSHFLOW_UPDATE").is_some();
    let mut updated = page.clone();
    let mut transcripts = 0;
    for (language, block) in blocks(&page) {
        if language == "hf" {
            let name = block.lines().next().unwrap().strip_prefix("// ").unwrap();
            fs::write(folder.join(name), block).unwrap();
        } else if language == "console" {
            let printed = transcript(folder, block);
            assert!(
                updates || printed == block,
                "it shows\n{block}\nbut the command prints\n{printed}"
            );
            let fenced = |text: &str| format!("{FENCE}{language}\n{text}{FENCE}");
            updated = updated.replacen(&fenced(block), &fenced(&printed), 1);
            transcripts += 1;
        }
    }
    assert!(transcripts > 0);
    if updated != page {
        fs::write(path, updated).unwrap();
    }
}

#[test]
fn the_tutorial_shows_what_its_commands_print() {
    assert_true_to_its_commands("docs/tutorial.md", tempfile::tempdir().unwrap().path());
}

#[test]
fn the_pages_on_the_examples_show_what_their_commands_print() {
    for page in ["README.md", "docs/commands.md", "docs/reports.md"] {
        assert_true_to_its_commands(page, &repository());
    }
    let login = fs::read_to_string(repository().join("examples/Login.java")).unwrap();
    let mended = folder(&[("Login.java", login.replace("400", "401"))]);
    assert_eq!(hushflow(mended, &["check", "Login.java"]).code, 0);
}

#[test]
fn the_programs_of_the_language_page_pass() {
    let page = fs::read_to_string(repository().join("docs/language.md")).unwrap();
    let check = |(_, program)| hushflow(folder(&[("a.hf", program)]), &["check", "a.hf"]).code;
    assert_eq!(blocks(&page).map(check).collect::<Vec<_>>(), [0, 0]);
}
