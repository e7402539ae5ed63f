//! Stamps the build with what its proofs are about: the lowering, the models and the kernel.
//!
//! A published crate pins its insides to its own version, which is then the whole stamp. In a
//! checkout they change under one version, so their sources are hashed as well.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{env, fs, io};

/// The crates that have no say in the terms of a goal.
const BYSTANDERS: [&str; 5] = ["hushflow", "lsp", "report", "search", "smt"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut stamp = env::var("CARGO_PKG_VERSION")?;
    let crates = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("..");
    if crates.join("kernel/Cargo.toml").is_file() {
        let mut hasher = DefaultHasher::new();
        for member in sorted(&crates)? {
            let parts = ["src", "models", "services", "signatures"].map(|part| member.join(part));
            for part in parts.iter().filter(|part| part.is_dir()) {
                if !BYSTANDERS.iter().any(|name| member.ends_with(name)) {
                    println!("cargo::rerun-if-changed={}", part.display());
                    add(part, &mut hasher)?;
                }
            }
        }
        stamp += &format!("+{:016x}", hasher.finish());
    }
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=HUSHFLOW_LOWERING={stamp}");
    Ok(())
}

fn add(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if path.is_dir() {
        return sorted(path)?.iter().try_for_each(|inner| add(inner, hasher));
    }
    fs::read(path).map(|bytes| bytes.hash(hasher))
}

fn sorted(folder: &Path) -> io::Result<Vec<std::path::PathBuf>> {
    let entries = folder.read_dir()?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}
