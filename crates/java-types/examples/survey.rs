//! Types every body in a folder, and prints what is not exact.
//!
//! `survey FOLDER` prints a line for each statement that is unsupported or inexact, and the times.
//! `survey FOLDER FILE` also compares with what `tests/Attributed.java` has printed to the file.

#[path = "../tests/suite/survey/mod.rs"]
mod survey;

use std::error::Error;
use std::path::Path;
use std::time::Instant;
use std::{env, fs};

use hushflow_ir::Diagnostic;
use hushflow_java_types::resolve::Table;
use hushflow_java_types::typing::{Stmt, StmtKind};
use survey::walk::{Node, nodes};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let folder = arguments.first().ok_or("usage: survey FOLDER [FILE]")?;
    let files =
        survey::Files::read(Path::new(folder)).map_err(|error| format!("{folder}: {error}"))?;
    let report = |kind: &str, cause: &Diagnostic| {
        let place = cause.span.map(|span| files.sources.place(span)).unwrap_or_default();
        println!("{kind}\t{place}\t{}", cause.message);
    };
    let start = Instant::now();
    let (units, errors) = files.parse();
    let parsing = start.elapsed();
    let table = Table::tolerant(&files.sources, &files.models, units);
    let bodies = survey::bodies(&table);
    let typing = start.elapsed() - parsing;
    errors.iter().for_each(|error| report("unparsed", error));
    for node in bodies.iter().flat_map(|body| nodes(&body.statement)) {
        match node {
            Node::Stmt(Stmt { kind: StmtKind::Unsupported(cause), .. }) => {
                report("unsupported", cause)
            }
            Node::Stmt(Stmt { kind: StmtKind::Inexact(cause), .. }) => report("inexact", cause),
            _ => {}
        }
    }
    let [parsing, typing] = [parsing, typing].map(|time| time.as_millis());
    println!(
        "total\tfiles={} bodies={} parsing_ms={parsing} typing_ms={typing}",
        files.ids.len(),
        bodies.len()
    );
    if let Some(path) = arguments.get(1) {
        let found = survey::javac::compare(&table, &bodies, &fs::read_to_string(path)?)?;
        for (span, what) in &found.differences {
            let text: String = files.sources.text(*span).split_whitespace().collect();
            report("differs", &Diagnostic::at(*span, format!("{what}\t{text:.100}")));
        }
        let survey::javac::Comparison { same, wider, folded, unknown, .. } = found;
        println!("total\tsame={same} wider={wider} folded={folded} unknown={unknown}");
    }
    Ok(())
}
