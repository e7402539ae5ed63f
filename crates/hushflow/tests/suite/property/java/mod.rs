//! Holds a scan's `secure` against a JVM, which runs generated classes with two secrets.

mod generate;
mod masks;

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use super::seeds;
use crate::support::{folder, hushflow};

/// How many classes share a compiler and a JVM.
const BATCH: usize = 50;

/// The tag and the text of all that a run printed, in order.
type Run<'t> = Vec<(&'t str, &'t str)>;

/// Of the sinks that some run reached.
#[derive(Debug, Default)]
struct Counts {
    cleared: usize,
    differing: usize,
    all: usize,
    /// Classes whose runs say nothing of data flows, since a secret chose an exception.
    branched_apart: usize,
}

#[test]
fn no_sink_that_is_cleared_of_data_flows_differs() {
    hold("data");
}

#[test]
fn no_sink_that_is_cleared_of_all_flows_differs() {
    hold("all");
}

fn hold(flows: &str) {
    let seeds: Vec<u64> = seeds(16).collect();
    let mut counts = Counts::default();
    let faults: Vec<_> = seeds.chunks(BATCH).flat_map(|it| batch(it, flows, &mut counts)).collect();
    println!("{flows}: {} classes, {counts:?}", seeds.len());
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(counts.all >= 10 * seeds.len() && 4 * counts.branched_apart <= seeds.len());
    assert!(10 * counts.cleared >= counts.all && 10 * counts.differing >= counts.all, "{counts:?}");
}

/// What is wrong. If anything is, the classes stay on the disk.
fn batch(seeds: &[u64], flows: &str, counts: &mut Counts) -> Vec<String> {
    let names: Vec<_> = seeds.iter().map(|seed| format!("Seed{seed}")).collect();
    let files: Vec<_> = names.iter().map(|name| format!("{name}.java")).collect();
    let class = |(name, &seed): (&String, _)| generate::class(name, seed, flows == "all");
    let texts: Vec<_> = names.iter().zip(seeds).map(class).collect();
    let policy = format!("flows = '{flows}'\nsinks = ['logs']\n");
    let mut all = vec![("hushflow.toml", &*policy), ("Runs.java", include_str!("Runs.java"))];
    all.extend(files.iter().zip(&texts).map(|(file, text)| (&**file, &**text)));
    let project = folder(&all);

    let compile = ["-J-XX:TieredStopAtLevel=1", "-XDstringConcat=inline", "-d", "classes"];
    jdk(project.path(), "javac", &[&compile[..], &["Runs.java"]].concat(), &files);
    let start = ["-XX:TieredStopAtLevel=1", "-XX:-OmitStackTraceInFastThrow", "-cp", "classes"];
    let printed = jdk(project.path(), "java", &[&start[..], &["Runs"]].concat(), &names);
    let runs: Vec<Run> = printed.split("^^").skip(1).map(run).collect();
    assert_eq!(runs.len(), 2 * seeds.len());

    let mut faults = Vec::new();
    for ((file, text), pair) in files.iter().zip(&texts).zip(runs.chunks(2)) {
        if flows == "data" && pair[0].iter().map(|it| it.0).ne(pair[1].iter().map(|it| it.0)) {
            counts.branched_apart += 1;
            continue;
        }
        let secure = secure_lines(project.path(), file);
        let mut sights = BTreeMap::<&str, [Vec<&str>; 2]>::new();
        for (index, run) in pair.iter().enumerate() {
            run.iter().for_each(|&(tag, text)| sights.entry(tag).or_default()[index].push(text));
        }
        for (tag, [first, second]) in sights {
            let tag = format!("\"~{tag}:\"");
            let line = 1 + text.lines().position(|line| line.contains(&tag)).unwrap() as u64;
            let place = format!("{}:{line}", project.path().join(file).display());
            counts.all += 1;
            counts.differing += usize::from(first != second);
            match secure.get(&line) {
                Some(true) if first == second => counts.cleared += 1,
                Some(true) => faults.push(format!("{place} is secure: {first:?}, {second:?}")),
                Some(false) => {}
                None => faults.push(format!("{place} has no obligation")),
            }
        }
    }
    if !faults.is_empty() {
        _ = project.keep();
    }
    faults
}

fn run(printed: &str) -> Run<'_> {
    printed.split('~').skip(1).map(|sight| sight.split_once(':').unwrap()).collect()
}

/// Whether each line's sinks are all secure. A class is scanned alone, so that no other's secret
/// hides a missing flow.
fn secure_lines(project: &Path, file: &str) -> BTreeMap<u64, bool> {
    // Too little for any run in search of a witness.
    let effort = "--effort=1e-9";
    let report = hushflow(project, &["scan", file, "--format=json", "--jobs=1", effort]);
    let mut lines = BTreeMap::new();
    for sink in report.obligations() {
        assert_eq!(sink["sink"], "logs", "{sink:#}");
        *lines.entry(sink["line"].as_u64().unwrap()).or_insert(true) &= sink["verdict"] == "secure";
    }
    lines
}

fn jdk(folder: &Path, tool: &str, options: &[&str], names: &[String]) -> String {
    let output = Command::new(tool).current_dir(folder).args(options).args(names).output();
    let output = output.unwrap_or_else(|error| panic!("this test needs JDK 17: {error}"));
    assert!(output.status.success(), "{tool}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
