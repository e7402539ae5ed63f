//! Embeds each file under `summaries/`.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=summaries");
    let folder = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("summaries");
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<Result<Vec<_>, std::io::Error>>()?;
    paths.sort();
    let line = |path: &Path| {
        format!("({:?}, include_str!({path:?})),\n", path.file_name().unwrap_or_default())
    };
    let lines: String = paths.iter().map(|path| line(path)).collect();
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("summaries.rs"), format!("&[\n{lines}]"))?)
}
