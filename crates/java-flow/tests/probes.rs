//! Holds the shipped summaries against the real libraries. `probes/Prober.java` calls their methods
//! with two secrets, and writes programs whose lines print what differed. None may be cleared.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use hushflow_flow::{Label, SinkId};
use hushflow_ir::Sources;
use hushflow_ir::scan::SinkKind;
use hushflow_java_flow::{Flow, Invoked, Library, Mark, Owner, Rules, link};
use hushflow_java_lower::Codes;
use hushflow_java_syntax::ast::Annotation;
use hushflow_java_types::resolve::{FieldId, MethodId, Models, Table, Type};
use rayon::prelude::*;

type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

/// What the prober leaves.
struct Probed {
    /// The text of each, by name.
    programs: BTreeMap<String, String>,
    /// What is wrong before any scan, such as a summary that was not run.
    faults: String,
}

static PROBED: LazyLock<Result<Probed, String>> =
    LazyLock::new(|| probe().map_err(|it| it.to_string()));

/// A line of a program that ends in `// label: what it is about`.
struct Line<'p> {
    label: &'p str,
    about: &'p str,
    has_sink: bool,
    is_open: bool,
}

/// The parameter `password` is secret, and logs are the sinks.
struct Password<'t> {
    table: &'t Table<'t>,
    /// The methods of this name get a wrong summary, which has no flows.
    emptied: Option<&'t str>,
}

impl Rules for Password<'_> {
    fn counts_guards(&self) -> bool {
        false
    }
    fn library_quotes(&self) -> bool {
        true
    }
    fn wants(&self, kind: SinkKind) -> bool {
        kind == SinkKind::Logs
    }
    fn field(&self, _: FieldId) -> Option<Mark> {
        None
    }
    fn parameter(&self, method: MethodId, index: usize) -> Option<Mark> {
        let name = self.table.signature(method).names.get(index)?;
        (&**name == "password").then_some(Mark { label: Label::default(), rule: 0 })
    }
    fn local(&self, _: &str, _: &Type, _: &[Annotation], _: &Owner) -> Option<Mark> {
        None
    }
    fn result(&self, _: Invoked, _: &Type) -> Option<Mark> {
        None
    }
    fn key(&self, _: &str) -> Option<Mark> {
        None
    }
    fn material(&self, _: Invoked) -> Option<Mark> {
        None
    }
    fn is_released(&self, _: Invoked) -> bool {
        false
    }
    fn seen_arguments(&self, _: Invoked) -> Option<Vec<usize>> {
        None
    }
    fn is_result_seen(&self, _: Invoked) -> bool {
        false
    }
    fn summary(&self, invoked: Invoked) -> Option<&[Flow]> {
        (self.emptied == Some(&self.table.method(invoked.method).name)).then_some(&[])
    }
}

fn run(command: &mut Command) -> Outcome<()> {
    let output = command.output()?;
    let [out, errors] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    print!("{out}");
    if output.status.success() { Ok(()) } else { Err(format!("{out}{errors}").into()) }
}

fn java_files(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let paths = fs::read_dir(folder)?.map(|it| Ok(it?.path())).collect::<Outcome<Vec<_>>>()?;
    Ok(paths.into_iter().filter(|it| it.extension().is_some_and(|it| it == "java")).collect())
}

fn class_path(sources: &Path) -> Outcome<String> {
    let lines = include_str!("probes/jars.txt").lines().filter(|it| !it.starts_with('#'));
    let names = lines.flat_map(|line| line.split_whitespace().skip(1));
    let jars: Vec<_> = names.map(|it| format!("/usr/share/java/{it}.jar")).collect();
    match jars.iter().find(|it| !Path::new(it).exists()) {
        Some(absent) => Err(format!("{absent} is missing; run scripts/setup").into()),
        None => Ok(format!("{}:../classes:{}", jars.join(":"), sources.display())),
    }
}

fn probe() -> Outcome<Probed> {
    let (root, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")), tempfile::tempdir()?);
    let (sources, work) = (root.join("tests/probes"), folder.path().join("work"));
    let path = class_path(&sources)?;
    let quick = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];
    fs::create_dir(&work)?;
    let mut javac = Command::new("javac");
    javac.current_dir(&work).args(quick.map(|it| format!("-J{it}")));
    for package in ["", "fixtures", "samples"] {
        javac.args(java_files(&sources.join(package))?);
    }
    run(javac.args(["-proc:none", "-nowarn", "-d", "../classes", "-cp", &path]))?;
    // Guice defines classes by reflection.
    let opens = "--add-opens=java.base/java.lang=ALL-UNNAMED";
    let options =
        [opens, "-XX:-OmitStackTraceInFastThrow", "-Djava.security.manager=allow", "-cp", &path];
    run(Command::new("java").current_dir(&work).args(quick).args(options).arg("Prober").arg(root))?;
    let mut programs = BTreeMap::new();
    for file in java_files(&folder.path().join("programs"))? {
        let name = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        programs.insert(name, fs::read_to_string(file)?);
    }
    Ok(Probed { programs, faults: fs::read_to_string(folder.path().join("faults.txt"))? })
}

fn scan<'p>(text: &'p str, emptied: Option<&str>) -> Outcome<Vec<Line<'p>>> {
    let mut sources = Sources::default();
    let models = Models::add(&mut sources, hushflow_java_library::FILES);
    let file = sources.add("Probes.java", text);
    let unit = hushflow_java_syntax::parse(&sources, file).map_err(|it| format!("{it:?}"))?;
    let table = Table::tolerant(&sources, &models, vec![unit]);
    let library = Library::shipped().as_ref().map_err(String::as_str)?;
    let rules = Password { table: &table, emptied };
    let (program, legend) = link(&Codes::new(&table), library, &rules);
    let inferred = hushflow_summarise::infer(&program).ok_or("no summaries")?;
    let clearance = hushflow_kernel::check_summaries(&program, &inferred.summaries)
        .map_err(|it| it.to_string())?;
    let (mut sinks, mut open) = (BTreeSet::new(), BTreeSet::new());
    for (id, sink) in (0..).map(SinkId).zip(&legend.sinks) {
        if sink.kind == SinkKind::Unread {
            return Err(format!("untyped: {}", sources.text(sink.span)).into());
        }
        let line = sources.position(sink.span).line;
        sinks.insert(line);
        open.extend(clearance.seen(id).is_secret().then_some(line));
    }
    let labelled = (1..).zip(text.lines()).filter_map(|(number, line)| {
        let (label, about) = line.split_once(" // ")?.1.split_once(": ")?;
        let (has_sink, is_open) = (sinks.contains(&number), open.contains(&number));
        Some(Line { label, about, has_sink, is_open })
    });
    Ok(labelled.collect())
}

impl Line<'_> {
    fn is_wrong(&self) -> bool {
        match self.label {
            "differs" => !self.is_open,
            "public" => self.is_open || !self.has_sink,
            _ => false,
        }
    }
}

#[test]
fn each_summary_of_an_installed_class_is_run_or_listed_with_a_reason() -> Outcome<()> {
    let faults = &PROBED.as_ref().map_err(String::as_str)?.faults;
    assert!(faults.is_empty(), "{faults}");
    Ok(())
}

#[test]
fn the_summaries_leave_out_no_flow_of_the_real_methods() -> Outcome<()> {
    let programs = &PROBED.as_ref().map_err(String::as_str)?.programs;
    let scans: Vec<_> = programs.par_iter().map(|(name, text)| (name, scan(text, None))).collect();
    let (mut lines, mut faults) = (Vec::new(), Vec::new());
    for (name, scanned) in scans {
        scanned.map_or_else(|it| faults.push(format!("{name}: {it}")), |it| lines.extend(it));
    }
    let wrong = lines.iter().filter(|it| it.is_wrong());
    faults.extend(wrong.map(|it| format!("{}: {}", it.label, it.about)));
    let [differing, assumed, twins] = ["differs", "assumed", "constant"].map(|label| {
        let all = lines.iter().filter(|it| it.label == label);
        let (count, cleared) = (all.clone().count(), all.filter(|it| !it.is_open).count());
        println!("{label}: {count} lines, {cleared} cleared");
        (count, cleared)
    });
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(differing.0 > 10_000 && assumed.0 * 20 < differing.0);
    // Some probes have a twin with no secret, so that to clear nothing does not pass.
    assert!(twins.1 * 100 > twins.0 * 90);
    Ok(())
}

#[test]
fn a_summary_that_leaves_out_a_flow_is_caught() -> Outcome<()> {
    let programs = &PROBED.as_ref().map_err(String::as_str)?.programs;
    for (program, method, flow) in [
        ("guava-Strings", "nullToEmpty", "from a0=string to \"\" + r"),
        (
            "jdk-io-MessageDigest",
            "update",
            "from a1=bytes to java.util.Arrays.toString(a0.digest())",
        ),
        ("jdk-io-FileInputStream", "<init>", "from a0=string to e.getMessage()"),
        ("jdk-io-Connection", "enquoteLiteral", "from a1=string to \"\" + r"),
        ("jdk-lang-Throwable", "printStackTrace", "from a0=exception to the log"),
    ] {
        let lines = scan(programs.get(program).ok_or(program)?, Some(method))?;
        assert!(
            lines.iter().any(|it| it.is_wrong() && it.about.ends_with(flow)),
            "{method} {flow}"
        );
    }
    Ok(())
}
