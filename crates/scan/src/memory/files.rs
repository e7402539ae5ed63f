//! One version of a project's files, with their syntax trees and what has been decided about them.

use std::sync::Arc;

use hushflow_ir::{Diagnostic, FileId, Sources};
use hushflow_java_syntax::ast::CompilationUnit;
use hushflow_java_syntax::{Change, change};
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

pub(super) struct Edit<'f> {
    pub unit: &'f Arc<CompilationUnit>,
    pub old_text: &'f str,
    pub change: Change,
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
        let mut files = Files { java, setting, decisions: Decisions::default() };
        if let Some(edits) = files.edits_since(self, sources)
            && edits.iter().all(|it| it.change == Change::Bodies)
        {
            files.decisions =
                self.decisions.without(&edits.iter().map(|it| it.unit.file).collect::<Vec<_>>());
        }
        files
    }

    /// `None` if other files can see what differs.
    pub(super) fn edits_since<'f>(
        &'f self,
        earlier: &'f Files,
        sources: &Sources,
    ) -> Option<Vec<Edit<'f>>> {
        (self.setting == earlier.setting).then_some(())?;
        let pairs = earlier.java.iter().zip(&self.java).map(|(old, new)| (&old.1, &new.1));
        let edit = |(old, new): (&'f Arc<Parsed>, &'f Arc<Parsed>)| {
            let unit = new.unit.as_ref().ok()?;
            let change = change(sources, (&old.text, old.unit.as_ref().ok()?), (&new.text, unit));
            (change != Change::Declarations).then_some(Edit { unit, old_text: &old.text, change })
        };
        pairs.filter(|(old, new)| !Arc::ptr_eq(old, new)).map(edit).collect()
    }

    pub fn units(&self) -> Vec<Arc<CompilationUnit>> {
        self.java.iter().filter_map(|it| it.1.unit.clone().ok()).collect()
    }

    /// Why each of the other files does not parse.
    pub fn unread(&self) -> Vec<(FileId, Diagnostic)> {
        self.java.iter().filter_map(|(id, it)| Some((*id, it.unit.clone().err()?))).collect()
    }
}
