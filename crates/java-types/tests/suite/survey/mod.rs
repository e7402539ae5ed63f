//! Types every body of some files, for the tests and for the example `survey`.

pub mod javac;
pub mod walk;

use std::path::{Path, PathBuf};
use std::{fs, io};

use hushflow_ir::{Diagnostic, FileId, Sources};
use hushflow_java_syntax::ast::CompilationUnit;
use hushflow_java_types::resolve::{ClassId, Models, Table};
use hushflow_java_types::typing::Body;
use rayon::prelude::*;

pub struct Files {
    pub sources: Sources,
    pub models: Models,
    pub ids: Vec<FileId>,
}

/// The Java files in a folder, at any depth and in order.
pub fn java_files(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        let is_java = path.extension().is_some_and(|ending| ending == "java");
        return Ok(Vec::from_iter(is_java.then(|| path.to_owned())));
    }
    let mut found = Vec::new();
    for entry in fs::read_dir(path)? {
        found.extend(java_files(&entry?.path())?);
    }
    found.sort();
    Ok(found)
}

impl Files {
    /// From the path and text of each file.
    pub fn new(texts: impl IntoIterator<Item = (String, String)>) -> Files {
        let mut sources = Sources::default();
        let ids = texts.into_iter().map(|(path, text)| sources.add(path, text)).collect();
        let models = Models::add(&mut sources, hushflow_java_library::FILES);
        Files { sources, models, ids }
    }

    pub fn read(folder: &Path) -> io::Result<Files> {
        let read = |path: PathBuf| {
            let text = String::from_utf8_lossy(&fs::read(&path)?).into_owned();
            Ok((path.display().to_string(), text))
        };
        Ok(Files::new(java_files(folder)?.into_iter().map(read).collect::<io::Result<Vec<_>>>()?))
    }

    /// The files that parse, and the errors of the others.
    pub fn parse(&self) -> (Vec<CompilationUnit>, Vec<Diagnostic>) {
        let parsed = self.ids.par_iter().map(|&id| hushflow_java_syntax::parse(&self.sources, id));
        parsed.partition_map(|unit| {
            unit.map_or_else(rayon::iter::Either::Right, rayon::iter::Either::Left)
        })
    }
}

/// All bodies of the user's classes, typed in parallel.
pub fn bodies<'t>(table: &'t Table) -> Vec<&'t Body> {
    let of = |classes: &[ClassId]| -> Vec<&Body> {
        let own = |&class: &ClassId| {
            let methods = table.class(class).methods.iter().filter_map(|&id| table.body(id));
            methods.chain([true, false].map(|is_static| table.initialisers(class, is_static)))
        };
        classes.par_iter().flat_map_iter(own).collect()
    };
    [of(table.source_classes()), of(table.local_classes())].concat()
}
