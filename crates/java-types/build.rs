//! Embeds the classes of `signatures/*.txt`, sorted by name, so that no run reads them all.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=signatures");
    let mut classes = BTreeMap::new();
    for entry in fs::read_dir("signatures")? {
        let path = entry?.path();
        if path.extension().is_none_or(|ending| ending != "txt") {
            continue;
        }
        let blocks = blocks(&fs::read_to_string(&path)?);
        // These APIs have two names.
        let renamed =
            ["servlet", "ws.rs", "persistence", "validation"].into_iter().flat_map(|api| {
                let (old, new) = (format!("javax.{api}."), format!("jakarta.{api}."));
                let rename = move |block: &String| {
                    name(block).starts_with(&old).then(|| block.replace(&old, &new))
                };
                blocks.iter().filter_map(rename)
            });
        for block in blocks.iter().cloned().chain(renamed) {
            let name = name(&block).to_owned();
            if !name.contains('.') {
                let line = block.lines().next().unwrap_or_default();
                Err(format!("{}: expected a class with its package: {line}", path.display()))?;
            } else if classes.insert(name.clone(), block).is_some() {
                Err(format!("{}: `{name}` is listed twice", path.display()))?;
            }
        }
    }
    let mut list = String::from("&[\n");
    for (name, block) in classes {
        writeln!(list, "({name:?}, {block:?}),")?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("signatures.rs"), list + "]")?)
}

/// Each header with the indented lines below it.
fn blocks(text: &str) -> Vec<String> {
    let mut blocks: Vec<String> = Vec::new();
    for line in text.lines().filter(|line| !line.trim().is_empty() && !line.trim().starts_with('#'))
    {
        match blocks.last_mut().filter(|_| line.starts_with(char::is_whitespace)) {
            Some(block) => block.extend(["\n", line.trim()]),
            None => blocks.push(line.to_owned()),
        }
    }
    blocks
}

fn name(block: &str) -> &str {
    let mut words = block.lines().take(1).flat_map(|header| header.split([' ', '<']));
    words.find(|word| matches!(*word, "class" | "interface"));
    words.next().unwrap_or_default()
}
