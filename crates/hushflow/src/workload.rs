//! The obligations of an input, in batches that can be decided independently of each other.

use std::borrow::Cow;
use std::time::Instant;

use hushflow_ir::{Diagnostic, FileId, Obligation, Sources, Span};
use hushflow_java::Project;
use hushflow_lang::Unit;
use hushflow_report::PolicyLanguage;
use hushflow_search::Options;
use rayon::prelude::*;

use crate::Shard;
use crate::input::{Java, Programs};

pub(crate) struct Workload<'s> {
    pub sources: &'s Sources,
    /// The `.hf` programs.
    pub units: Vec<Unit>,
    pub project: Option<Project<'s>>,
    pub batches: Vec<Batch>,
    pub warnings: Vec<Diagnostic>,
}

/// The obligations of one `.hf` file, which share a symbolic execution, or one of the Java program.
pub(crate) struct Batch {
    origin: Origin,
    pub policy: PolicyLanguage,
    /// Each obligation's name and place, which are known before it is lowered.
    pub headings: Vec<(String, Span)>,
    /// For each obligation, whether to report it. A batch is decided whole all the same, since
    /// only then is it known which releases and invariants no proof needs.
    in_shard: Vec<bool>,
}

impl Batch {
    /// Of one item for each obligation, those to report.
    pub fn reported<T>(&self, all: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
        all.into_iter().zip(&self.in_shard).filter_map(|(item, &is_in)| is_in.then_some(item))
    }

    /// The obligation's index in the Java program, if it is of that.
    pub fn java_index(&self) -> Option<usize> {
        match self.origin {
            Origin::Project(index) => Some(index),
            Origin::Unit(_) => None,
        }
    }

    pub fn reported_count(&self) -> usize {
        self.reported(&self.headings).count()
    }
}

enum Origin {
    Unit(usize),
    Project(usize),
}

impl<'s> Workload<'s> {
    /// Parses all sources, and keeps the obligations of one shard. A program with no obligation
    /// at all is an error if `needs_policy`.
    pub fn new(
        sources: &'s Sources,
        programs: Programs,
        shard: Shard,
        needs_policy: bool,
    ) -> Result<Workload<'s>, Vec<Diagnostic>> {
        let Programs { hf, java, warnings } = programs;
        let mut workload =
            Workload { sources, units: Vec::new(), project: None, batches: Vec::new(), warnings };
        let mut errors = Vec::new();
        let units: Vec<_> =
            hf.par_iter().map(|&file| hushflow_lang::lower(sources, file)).collect();
        for (file, unit) in hf.into_iter().zip(units) {
            match unit {
                Ok(unit) if needs_policy && unit.obligations.is_empty() => {
                    errors.push(no_hf_policy(file));
                }
                Ok(unit) => workload.add_unit(unit, shard),
                Err(error) => errors.push(error),
            }
        }
        if let Some(java) = java {
            errors.extend(workload.add_project(java, shard).err().into_iter().flatten());
        }
        if errors.is_empty() { Ok(workload) } else { Err(errors) }
    }

    fn add_unit(&mut self, mut unit: Unit, shard: Shard) {
        self.warnings.append(&mut unit.warnings);
        let headings: Vec<_> = unit.obligations.iter().map(|o| (o.name.clone(), o.span)).collect();
        let in_shard: Vec<bool> =
            headings.iter().map(|(name, span)| self.is_in(shard, name, *span)).collect();
        if headings.is_empty() || in_shard.contains(&true) {
            let origin = Origin::Unit(self.units.len());
            self.batches.push(Batch { origin, policy: PolicyLanguage::Hf, headings, in_shard });
            self.units.push(unit);
        }
    }

    fn add_project(&mut self, java: Java, shard: Shard) -> Result<(), Vec<Diagnostic>> {
        let project = Project::load(self.sources, java.models, &java.files, &java.options)?;
        let headings = project.obligations();
        if headings.is_empty() {
            return Err(vec![no_java_policy(self.sources, &java.files)]);
        }
        for (index, (name, span)) in headings.into_iter().enumerate() {
            if self.is_in(shard, &name, span) {
                let text = self.sources.text(span);
                let is_jml = java.options.policy.is_none()
                    || (java.files.contains(&span.file)
                        && (text.starts_with("determines") || text.starts_with("separates")));
                let policy = if is_jml { PolicyLanguage::Jml } else { PolicyLanguage::Rifl };
                let (origin, headings) = (Origin::Project(index), vec![(name, span)]);
                self.batches.push(Batch { origin, policy, headings, in_shard: vec![true] });
            }
        }
        self.warnings.extend(project.warnings());
        self.project = Some(project);
        Ok(())
    }

    fn is_in(&self, shard: Shard, name: &str, span: Span) -> bool {
        shard.holds(&self.sources.file(span.file).path, name)
    }

    /// The `.hf` program that a batch is about, if it is about one.
    pub fn unit(&self, batch: &Batch) -> Option<&Unit> {
        match batch.origin {
            Origin::Unit(index) => self.units.get(index),
            Origin::Project(_) => None,
        }
    }

    /// The observer of a batch, if that is an obligation of a RIFL policy.
    pub fn observer(&self, batch: &Batch) -> Option<hushflow_rifl::Observer<'_>> {
        self.project.as_ref()?.observer(batch.java_index()?)
    }

    /// A Java obligation is lowered only now, so that few are in memory at a time. That uses up
    /// some of its time, so the options that come back have only the rest.
    pub fn lower(
        &self,
        batch: &Batch,
        options: &Options,
    ) -> Result<(Cow<'_, [Obligation]>, Options), Diagnostic> {
        let index = match batch.origin {
            Origin::Unit(index) => {
                return Ok((Cow::Borrowed(&self.units[index].obligations), options.clone()));
            }
            Origin::Project(index) => index,
        };
        let deadline = Instant::now() + options.timeout;
        let lowered = self.project.iter().map(|project| project.lower(index, deadline));
        let lowered = lowered.collect::<Result<_, _>>()?;
        let timeout = deadline.saturating_duration_since(Instant::now());
        Ok((lowered, Options { timeout, ..options.clone() }))
    }
}

fn no_hf_policy(file: FileId) -> Diagnostic {
    Diagnostic::at(Span::new(file, 0, 0), "nothing to check: this file has no policy and no claim")
        .with_help(
            "give variables levels, as in `high int h; low int l;`, or add `ensures` or `prove`",
        )
}

fn no_java_policy(sources: &Sources, files: &[FileId]) -> Diagnostic {
    let subject = match files {
        [file] => format!("{} has", sources.file(*file).path),
        _ => format!("the {} Java files have", files.len()),
    };
    Diagnostic::general(format!("nothing to check: {subject} no policy")).with_help(
        "put `//@ determines \\result \\by x;` before a method, or give a RIFL file with `--policy`",
    )
}
