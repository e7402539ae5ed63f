//! Finds the `lombok.config` files that govern each Java file: those in its folder and above it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use hushflow_ir::{Diagnostic, FileId, Sources};

use super::{decode, files};

const NAME: &str = "lombok.config";

/// Reads the configuration of these files, each given with its path on disk, into the sources.
pub(super) fn configure<'p>(
    sources: &mut Sources,
    files: impl IntoIterator<Item = (FileId, &'p Path)>,
) -> Result<(), Diagnostic> {
    let mut known = HashMap::new();
    for (file, path) in files {
        let folder =
            path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let folder = files::real_path(folder)?;
        let mut configs = Vec::new();
        for above in folder.ancestors() {
            let config = config_in(above, sources, &mut known)?;
            configs.extend(config);
            if config.is_some_and(|it| hushflow_java::is_last_config(&sources.file(it).text)) {
                break;
            }
        }
        sources.set_lombok_configs(file, configs);
    }
    Ok(())
}

fn config_in(
    folder: &Path,
    sources: &mut Sources,
    known: &mut HashMap<PathBuf, Option<FileId>>,
) -> Result<Option<FileId>, Diagnostic> {
    if let Some(&config) = known.get(folder) {
        return Ok(config);
    }
    let (path, mut config) = (folder.join(NAME), None);
    if path.is_file() {
        let name = path.display().to_string();
        let text = decode::decode(&name, files::read(&path, files::LARGEST)?, None)?.text;
        config = Some(sources.add(name, text));
    }
    known.insert(folder.to_owned(), config);
    Ok(config)
}
