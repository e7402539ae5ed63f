//! One version of a project's files, with their syntax trees and what has been decided about them.

use std::sync::Arc;

use hushflow_ir::{Diagnostic, FileId, Sources};
use hushflow_java_syntax::ast::CompilationUnit;
use rayon::prelude::*;

use super::Decisions;

#[derive(Default)]
pub struct Files {
    java: Vec<(FileId, Arc<Parsed>)>,
    /// The path of each file, with its text unless it is Java.
    setting: Vec<(String, Option<String>)>,
    pub decisions: Decisions,
}

struct Parsed {
    text: String,
    unit: Result<Arc<CompilationUnit>, Diagnostic>,
}

impl Files {
    /// Parses what has changed, and keeps the decisions that do not rest on it.
    pub(super) fn updated(&self, sources: &Sources, java: &[FileId]) -> Files {
        let own = sources.files().filter(|(_, file)| !file.shipped);
        let setting = own.map(|(id, file)| {
            (file.path.clone(), java.binary_search(&id).is_err().then(|| file.text.to_string()))
        });
        let setting: Vec<_> = setting.collect();
        let earlier = if setting == self.setting { &self.java[..] } else { &[] };
        let parsed = java.par_iter().enumerate().map(|(index, &id)| {
            let text = &sources.file(id).text;
            let kept = earlier.get(index).filter(|it| it.1.text == *text).map(|it| it.1.clone());
            let parse = || {
                let unit = hushflow_java_syntax::parse(sources, id).map(Arc::new);
                Arc::new(Parsed { text: text.to_string(), unit })
            };
            (id, kept.unwrap_or_else(parse))
        });
        let java: Vec<_> = parsed.collect();
        let edited = earlier.iter().zip(&java).filter(|(old, new)| !Arc::ptr_eq(&old.1, &new.1));
        let declares_alike = |(old, new): (&(_, Arc<Parsed>), &(_, Arc<Parsed>))| {
            old.1.declarations(sources) == new.1.declarations(sources)
        };
        let decisions = match !earlier.is_empty() && edited.clone().all(declares_alike) {
            true => self.decisions.without(&edited.map(|it| it.0.0).collect::<Vec<_>>()),
            false => Decisions::default(),
        };
        Files { java, setting, decisions }
    }

    pub fn units(&self) -> Vec<Arc<CompilationUnit>> {
        self.java.iter().filter_map(|it| it.1.unit.clone().ok()).collect()
    }

    /// Why each of the other files does not parse.
    pub fn unread(&self) -> Vec<(FileId, Diagnostic)> {
        self.java.iter().filter_map(|(id, it)| Some((*id, it.unit.clone().err()?))).collect()
    }
}

impl Parsed {
    fn declarations(&self, sources: &Sources) -> Option<Vec<u8>> {
        Some(hushflow_java_syntax::declarations(sources, &self.text, self.unit.as_ref().ok()?))
    }
}
