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
        if let Some(name) = line.strip_prefix("cat ") {
            transcript += &fs::read_to_string(folder.join(name)).unwrap();
            continue;
        }
        let (command, filter) = line.split_once(" | ").unwrap_or((line, ""));
        let arguments: Vec<&str> = command.strip_prefix("hushflow ").unwrap().split(' ').collect();
        let ran = hushflow(folder, &arguments);
        assert!(matches!(ran.code, 0 | 1 | 3), "{ran:#?}");
        let lines: Vec<_> = ran.stdout.split_inclusive('\n').collect();
        let shown = match filter {
            "" => &lines[..],
            "tail -1" => &lines[lines.len() - 1..],
            _ => &lines[..filter.strip_prefix("head -").unwrap().parse().unwrap()],
        };
        transcript += &(ran.stderr + &shown.concat());
        code = ran.code;
    }
    transcript
}

/// Makes the change of a `diff` block, whose first line names the file.
fn apply(folder: &Path, block: &str) {
    let (name, lines) = block.strip_prefix("--- ").unwrap().split_once('\n').unwrap();
    let without = |mark: char| -> String {
        lines
            .split_inclusive('\n')
            .filter(|line| !line.starts_with(mark))
            .map(|line| &line[1..])
            .collect()
    };
    let text = fs::read_to_string(folder.join(name)).unwrap();
    assert!(text.contains(&without('+')), "{name} does not fit\n{block}");
    fs::write(folder.join(name), text.replacen(&without('+'), &without('-'), 1)).unwrap();
}

/// Runs a page's commands in `folder`. On the way, its `.hf` programs and its policies are saved
/// under the names in their first lines, and its diffs are applied.
fn assert_true_to_its_commands(page: &str, folder: &Path) {
    let path = repository().join(page);
    let page = fs::read_to_string(&path).unwrap();
    let updates = std::env::var_os("HUSHFLOW_UPDATE").is_some();
    let mut transcripts = Vec::new();
    for (language, block) in blocks(&page) {
        if language == "hf" {
            let name = block.lines().next().unwrap().strip_prefix("// ").unwrap();
            fs::write(folder.join(name), block).unwrap();
        } else if let ("toml", Some(named)) = (language, block.strip_prefix("# ")) {
            fs::write(folder.join(named.lines().next().unwrap()), block).unwrap();
        } else if language == "diff" {
            apply(folder, block);
        } else if language == "console" {
            let printed = transcript(folder, block);
            assert!(
                updates || printed == block,
                "it shows\n{block}\nbut the command prints\n{printed}"
            );
            transcripts.push(format!("console\n{printed}"));
        }
    }
    assert!(!transcripts.is_empty());
    let mut printed = transcripts.iter().map(String::as_str);
    let renewed =
        |piece| if str::starts_with(piece, "console\n") { printed.next().unwrap() } else { piece };
    let updated = page.split(FENCE).map(renewed).collect::<Vec<_>>().join(FENCE);
    if updated != page {
        fs::write(path, updated).unwrap();
    }
}

#[test]
fn the_tutorial_shows_what_its_commands_print() {
    assert_true_to_its_commands("docs/tutorial.md", tempfile::tempdir().unwrap().path());
}

#[test]
fn the_guide_shows_what_its_commands_print() {
    let (project, package) = (tempfile::tempdir().unwrap(), "src/main/java/shop");
    fs::create_dir_all(project.path().join(package)).unwrap();
    for entry in repository().join("examples/checkout").join(package).read_dir().unwrap() {
        let entry = entry.unwrap();
        fs::copy(entry.path(), project.path().join(package).join(entry.file_name())).unwrap();
    }
    assert_true_to_its_commands("docs/guide.md", project.path());
}

/// Each example of the policy's page is about this project.
const SHOP: &str = r#"package shop;
class Card { String number; }
class Customer { String iban, ssn; }
class Game { String secret; }
class Metrics { static void tag(String name, String value) { } }
class Masks { static String digest(String text) { return text; } }
class Settings { void changed(String key, String value) { } }
class Api {
    String describe(com.acme.Client client, String password) {
        Metrics.tag("login", Masks.digest(""));
        System.out.println(client.login(password));
        return "";
    }
}
"#;

#[test]
fn the_examples_of_the_policy_page_are_accepted() {
    let page = fs::read_to_string(repository().join("docs/policy.md")).unwrap();
    assert!(blocks(&page).count() > 4);
    for (_, policy) in blocks(&page) {
        let ran = hushflow(folder(&[("Shop.java", SHOP), ("hushflow.toml", policy)]), &["scan"]);
        assert_ne!(ran.code, 2, "{policy}{}", ran.stderr);
    }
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
