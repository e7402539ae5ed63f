//! Checks the sorts of the IR for every body in some Java files:
//!
//!     find PROJECT -name '*.java' | cargo run --release -p hushflow-java --example sorts
//!
//! With `--reach`, each class is linked with all that it can reach, which takes far longer.

#[path = "../tests/suite/bodies.rs"]
mod bodies;

use std::process::ExitCode;

use hushflow_ir::Sources;
use hushflow_java_link::{Hooks, NoHooks};
use hushflow_java_lower::Codes;
use hushflow_java_types::resolve::Table;

fn main() -> std::io::Result<ExitCode> {
    let reaches = std::env::args().any(|argument| argument == "--reach");
    let hooks: &dyn Hooks = if reaches { &NoHooks } else { &bodies::NoCalls };
    let (mut sources, mut files) = (Sources::default(), Vec::new());
    for path in std::io::stdin().lines() {
        let path = path?;
        let text = String::from_utf8_lossy(&std::fs::read(&path)?).into_owned();
        files.push(sources.add(path, text));
    }
    let models = hushflow_java::add_models(&mut sources);
    let parsed = files.iter().filter_map(|&file| hushflow_java_syntax::parse(&sources, file).ok());
    let units: Vec<_> = parsed.collect();
    let unread = files.len() - units.len();
    let table = Table::tolerant(&sources, &models, units);
    let (codes, mut procedures, mut faults) = (Codes::new(&table), 0, 0);
    for &class in table.source_classes().iter().chain(table.local_classes()) {
        match bodies::check(&codes, hooks, class) {
            Ok(count) => procedures += count,
            Err(fault) => {
                let place = fault.span.map(|span| sources.place(span)).unwrap_or_default();
                println!("{place}: {}", fault.message);
                faults += 1;
            }
        }
    }
    println!("{procedures} procedures, {faults} classes with a fault, {unread} files not parsed");
    Ok(ExitCode::from(u8::from(faults > 0)))
}
