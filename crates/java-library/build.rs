//! Embeds the library models: each file under `models/` and `services/`, and a class for each line
//! of `models/exceptions.txt`.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

type Outcome = Result<(), Box<dyn Error>>;

/// The Rust expression for the text of each class, by its qualified name.
type Texts = BTreeMap<String, String>;

fn main() -> Outcome {
    println!("cargo::rerun-if-changed=models");
    println!("cargo::rerun-if-changed=services");
    let home = env::var("CARGO_MANIFEST_DIR")?;
    let root = Path::new(&home).join("models");
    let mut texts = Texts::new();
    add_folder(&root, "", &mut texts)?;
    add_exceptions(&fs::read_to_string(root.join("exceptions.txt"))?, &mut texts)?;
    add_jakarta(&root, &mut texts)?;
    write_list("models.rs", &texts)?;
    let mut services = Texts::new();
    add_folder(&Path::new(&home).join("services"), "", &mut services)?;
    write_list("services.rs", &services)
}

fn write_list(file: &str, texts: &Texts) -> Outcome {
    let mut list = String::from("&[\n");
    for (name, text) in texts {
        let path = format!("<library>/{}.java", name.replace('.', "/"));
        writeln!(list, "({name:?}, {path:?}, {text}),")?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join(file), list + "]")?)
}

fn add_folder(folder: &Path, package: &str, texts: &mut Texts) -> Outcome {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if path.is_dir() {
            add_folder(&path, &format!("{package}{name}."), texts)?;
        } else if let Some(class) = name.strip_suffix(".java") {
            texts.insert(format!("{package}{class}"), format!("include_str!({path:?})"));
        }
    }
    Ok(())
}

/// The servlet API has two names.
fn add_jakarta(root: &Path, texts: &mut Texts) -> Outcome {
    let renamed = |text: &str| text.replace("javax.servlet", "jakarta.servlet");
    for (name, text) in texts.clone().iter().filter(|(name, _)| name.starts_with("javax.servlet")) {
        let path = root.join(name.replace('.', "/")).with_extension("java");
        let text =
            if path.exists() { format!("{:?}", fs::read_to_string(path)?) } else { text.clone() };
        texts.insert(renamed(name), renamed(&text));
    }
    Ok(())
}

fn add_exceptions(table: &str, texts: &mut Texts) -> Outcome {
    for line in table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let malformed = || format!("malformed line in exceptions.txt: {line}");
        let words: Vec<&str> = line.split_whitespace().collect();
        let [name, parent, constructors @ ..] = &words[..] else { Err(malformed())? };
        let (package, class) = name.rsplit_once('.').ok_or_else(malformed)?;
        let mut text = format!("package {package};\npublic class {class} extends {parent} {{\n");
        for constructor in constructors {
            let (parameters, arguments) = match *constructor {
                "plain" => ("", ""),
                "message" => ("String message", "message"),
                "cause" => ("Throwable cause", "cause"),
                "both" => ("String message, Throwable cause", "message, cause"),
                "switches" => (
                    "String message, Throwable cause, boolean suppresses, boolean traces",
                    "message, cause, suppresses, traces",
                ),
                _ => Err(malformed())?,
            };
            writeln!(text, "    public {class}({parameters}) {{ super({arguments}); }}")?;
        }
        texts.insert((*name).to_owned(), format!("{:?}", text + "}\n"));
    }
    Ok(())
}
