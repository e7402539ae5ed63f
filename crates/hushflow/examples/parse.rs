//! Parses the Java files of a folder on one thread, and keeps their trees as a scan does.
//! `bench/scale` compares a scan with this.

use std::error::Error;

use hushflow_ir::Sources;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = std::env::args_os().nth(1).ok_or("usage: parse FOLDER")?;
    let (mut sources, mut lines) = (Sources::default(), 0);
    for entry in ignore::Walk::new(folder) {
        let path = entry?.into_path();
        if path.extension().is_some_and(|ending| ending == "java") {
            let text = String::from_utf8_lossy(&std::fs::read(&path)?).into_owned();
            lines += text.lines().count();
            sources.add(path.display().to_string(), text);
        }
    }
    let trees = sources.files().map(|(file, _)| hushflow_java_syntax::parse(&sources, file));
    let trees: Vec<_> = trees.collect();
    let files = trees.iter().flatten().count();
    println!("{}", serde_json::json!({ "files": files, "lines": lines }));
    Ok(())
}
