//! Holds the shipped summaries against the real libraries. `probes/Prober.java` calls their methods
//! with two secrets, and writes a program whose lines print what differed. None may be cleared.

use std::collections::BTreeSet;
use std::error::Error;
use std::path::Path;
use std::process::Command;

use hushflow_flow::{Label, SinkId};
use hushflow_ir::Sources;
use hushflow_ir::scan::SinkKind;
use hushflow_java_flow::{Flow, Invoked, Library, Mark, Owner, Rules, link};
use hushflow_java_lower::Codes;
use hushflow_java_syntax::ast::Annotation;
use hushflow_java_types::resolve::{FieldId, MethodId, Models, Table, Type};

/// In `/usr/share/java`, from the packages that `scripts/setup` installs.
const JARS: &str = "commons-codec commons-collections4 commons-io commons-lang3 commons-logging flogger gson guava \
    httpclient httpcore jackson-annotations jackson-core jackson-databind jaxrs-api jboss-logging log4j-1.2 log4j-api \
    netty-buffer netty-common netty-resolver netty-transport servlet-api slf4j-api slf4j-simple spring3-beans spring3-context spring3-core \
    spring3-jdbc spring3-transaction spring3-web";

type Outcome<T> = Result<T, Box<dyn Error>>;

/// The parameter `password` is secret, and logs are the sinks.
struct Password<'t>(&'t Table<'t>);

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
        let name = self.0.signature(method).names.get(index)?;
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
    fn summary(&self, _: Invoked) -> Option<&[Flow]> {
        None
    }
}

fn run(command: &mut Command) -> Outcome<()> {
    let output = command.output()?;
    print!("{}", String::from_utf8_lossy(&output.stdout));
    match output.status.success() {
        true => Ok(()),
        false => Err(String::from_utf8_lossy(&output.stderr).into()),
    }
}

/// Leaves `Probes.java` and `unknown-names.txt` in the folder.
fn probe(folder: &Path) -> Outcome<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let jars: Vec<_> =
        JARS.split_whitespace().map(|it| format!("/usr/share/java/{it}.jar")).collect();
    if let Some(absent) = jars.iter().find(|it| !Path::new(it).exists()) {
        return Err(format!("{absent} is missing; run scripts/setup").into());
    }
    let path = jars.join(":") + ":.";
    let [prober, samples, summaries, beans] = ["Prober", "Samples", "Summaries", "Beans"]
        .map(|it| root.join(format!("tests/probes/{it}.java")));
    let options = ["-J-XX:TieredStopAtLevel=1", "-proc:none", "-nowarn", "-d", ".", "-cp", &path];
    run(Command::new("javac")
        .current_dir(folder)
        .args(options)
        .args([&prober, &samples, &summaries, &beans]))?;
    let inputs = [root.join("summaries"), samples, root.join("../java-types/signatures/jdk.txt")];
    let options =
        ["-XX:TieredStopAtLevel=1", "-XX:-OmitStackTraceInFastThrow", "-cp", &path, "Prober"];
    run(Command::new("java").current_dir(folder).args(options).args(inputs))
}

/// The lines whose sinks the kernel clears, and those whose sinks it does not.
fn scan(text: &str) -> Outcome<[BTreeSet<usize>; 2]> {
    let mut sources = Sources::default();
    let models = Models::add(&mut sources, hushflow_java_library::FILES);
    let file = sources.add("Probes.java", text);
    let unit = hushflow_java_syntax::parse(&sources, file).map_err(|it| format!("{it:?}"))?;
    let table = Table::tolerant(&sources, &models, vec![unit]);
    let library = Library::shipped().as_ref().map_err(String::as_str)?;
    let (program, legend) = link(&Codes::new(&table), library, &Password(&table));
    let inferred = hushflow_summarise::infer(&program).ok_or("no summaries")?;
    let clearance = hushflow_kernel::check_summaries(&program, &inferred.summaries)
        .map_err(|it| it.to_string())?;
    let mut lines = [BTreeSet::new(), BTreeSet::new()];
    for (id, sink) in (0..).map(SinkId).zip(&legend.sinks) {
        assert_ne!(sink.kind, SinkKind::Unread, "untyped: {}", sources.text(sink.span));
        lines[usize::from(clearance.seen(id).is_secret())].insert(sources.position(sink.span).line);
    }
    Ok(lines)
}

#[test]
fn the_summaries_name_real_methods_and_leave_out_no_flow_of_theirs() -> Outcome<()> {
    let folder = tempfile::tempdir()?;
    probe(folder.path())?;
    let text = std::fs::read_to_string(folder.path().join("Probes.java"))?;
    let [cleared, open] = scan(&text)?;
    let (mut faults, mut differing, mut controls) = (Vec::new(), 0, Vec::new());
    for (number, line) in (1..).zip(text.lines()) {
        let is_right = match line.split_once(" // ").and_then(|it| it.1.split_once(':')) {
            Some(("differs", _)) => {
                differing += 1;
                open.contains(&number)
            }
            Some(("constant", _)) => {
                controls.push(!open.contains(&number));
                true
            }
            Some(_) => cleared.contains(&number) && !open.contains(&number),
            None => true,
        };
        faults.extend((!is_right).then(|| line.to_owned()));
    }
    println!("{differing} lines differ");
    let unknown = std::fs::read_to_string(folder.path().join("unknown-names.txt"))?;
    let excused: BTreeSet<_> = include_str!("probes/other-versions.txt").lines().collect();
    faults.extend(
        unknown.lines().filter(|it| !excused.contains(it)).map(|it| format!("no such name: {it}")),
    );
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    // Some probes have a twin with no secret, so that to clear nothing does not pass.
    let clean = controls.iter().filter(|&&it| it).count();
    assert!(
        differing > 1_000 && clean * 100 > controls.len() * 95,
        "{clean} of {}",
        controls.len()
    );
    Ok(())
}
