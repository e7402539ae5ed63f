//! Holds the proofs of slices against a JVM, which runs random masks on numbers that agree on
//! what the policy releases.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use fastrand::Rng;

use super::{jdk, seeds};
use crate::support::{folder, hushflow};

/// The first two have one length and one ending, the third has that ending, and the last two are
/// too short to have any released.
const NUMBERS: [&str; 5] = [
    "1111222233334444",
    "2876501234564444",
    "35555666667777784444",
    "111122223333444",
    "287650123456789",
];
const SINKS: [&str; 3] = ["first", "second", "third"];

static FORMS: LazyLock<BTreeMap<char, Vec<&str>>> = LazyLock::new(|| {
    let section = |text: &'static str| {
        let mut lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with("//"));
        (lines.next().unwrap().parse().unwrap(), lines.collect())
    };
    include_str!("masks.txt").split("\n= ").skip(1).map(section).collect()
});

fn fill(form: &str, depth: usize, rng: &mut Rng) -> String {
    let form = form.replace("$ ", "§ ").replace("$+", "§+").replace("$)", "§)");
    let form = form.replace('§', &format!("x{depth}"));
    let mut parts = form.split('#');
    let first = parts.next().unwrap().to_owned();
    parts.fold(first, |text, part| {
        let forms = &FORMS[&part.chars().next().unwrap()];
        let apt: Vec<_> = forms.iter().filter(|it| depth > 0 || !it.contains('#')).collect();
        text + &fill(rng.choice(apt).unwrap(), depth.saturating_sub(1), rng) + &part[1..]
    })
}

/// The sink of the method `SINKS[index]` is on the line `index + 1`.
fn class(name: &str, seed: u64) -> String {
    let body = "if (#G) { ARM return \"****\"; } int n = 1; String s = \"s\", t = \"t\"; \
        StringBuilder b = new StringBuilder(), other = new StringBuilder(); char[] units = \"units\".toCharArray(); \
        Note note = new Note(); #J #J return #S + b + t;";
    let sinks = SINKS
        .map(|it| format!("public static void {it}({name} card) {{ System.out.println(#O); }}"));
    let text = format!(
        "import java.util.Arrays; public class {name} {{ {}
        public static int path; static Note kept = new Note(); final String number;
        public {name}(String number) {{ this.number = number; }}
        static final class Note {{ String text = \"note\"; public String toString() {{ return text; }} }}
        String masked() {{ {body} }}
        public String toString() {{ {body} }}
        public static class Gift extends {name} {{
            public Gift(String number) {{ super(number); }}
            {}
        }} }}\n",
        sinks.join("\n"),
        if seed.is_multiple_of(3) { format!("String masked() {{ {body} }}") } else { String::new() }
    );
    let text = fill(&text, 3, &mut Rng::with_seed(seed));
    let pieces = text.split("ARM").enumerate();
    pieces
        .map(
            |(arm, rest)| {
                if arm == 0 { rest.to_owned() } else { format!("path = 101 * path + {arm};{rest}") }
            },
        )
        .collect()
}

fn releases_length(seed: u64) -> bool {
    seed.is_multiple_of(2)
}

fn rules(name: &str, seed: u64) -> String {
    let release = format!("[[release]]\nof = '{name}.number'\nexpression");
    let length =
        if releases_length(seed) { format!("{release} = 'it.length()'\n") } else { String::new() };
    format!(
        "[[secret]]\nfield = '{name}.number'\n\
         {release} = 'it.substring(it.length() - 4)'\nwhen = 'it.length() >= 16'\n{length}"
    )
}

#[test]
fn no_mask_that_is_proved_for_data_flows_differs() {
    hold("data");
}

#[test]
fn no_mask_that_is_proved_for_all_flows_differs() {
    hold("all");
}

fn hold(flows: &str) {
    let seeds: Vec<u64> = seeds(12).collect();
    let names: Vec<_> = seeds.iter().map(|seed| format!("Mask{seed}")).collect();
    let rules: String = names.iter().zip(&seeds).map(|(name, &seed)| rules(name, seed)).collect();
    let mut files: Vec<_> = names
        .iter()
        .zip(&seeds)
        .map(|(name, &seed)| (format!("src/{name}.java"), class(name, seed)))
        .collect();
    let sources: Vec<_> = files.iter().map(|it| it.0.clone()).collect();
    files.push((
        "hushflow.toml".to_owned(),
        format!("flows = '{flows}'\nsinks = ['logs']\n{rules}"),
    ));
    files.push(("MaskRuns.java".to_owned(), include_str!("MaskRuns.java").to_owned()));
    let project = folder(&files.iter().map(|it| (&*it.0, &it.1)).collect::<Vec<_>>());

    let compile =
        ["-J-XX:TieredStopAtLevel=1", "-XDstringConcat=inline", "-d", "classes", "MaskRuns.java"];
    jdk(project.path(), "javac", &compile, &sources);
    let start = [&["-XX:TieredStopAtLevel=1", "-cp", "classes", "MaskRuns"], &NUMBERS[..], &["--"]]
        .concat();
    let printed = jdk(project.path(), "java", &start, &names);
    // For each number and call, what it printed and the path that it took.
    let calls = |run: &str| -> Vec<(String, String)> {
        let each = run.split_terminator(':').map(|it| it.rsplit_once('~').unwrap());
        each.map(|(text, path)| (text.to_owned(), path.to_owned())).collect()
    };
    let runs: Vec<_> = printed.split("^^").skip(1).map(calls).collect();
    assert!(runs.iter().all(|it| it.len() == 2 * SINKS.len() * seeds.len()), "{printed}");

    let secure = |effort: &str| -> Vec<(String, u64)> {
        let report = hushflow(&project, &["scan", "src", "--format=json", "--timeout=60", effort]);
        let secure = report.obligations().into_iter().filter(|it| it["verdict"] == "secure");
        secure
            .map(|it| (it["file"].as_str().unwrap().to_owned(), it["line"].as_u64().unwrap()))
            .collect()
    };
    let (by_summaries, proved) = (secure("--effort=1e-9"), secure("--effort=0.25"));
    let (mut faults, mut differing) = (Vec::new(), 0);
    for (call, _) in runs[0].iter().enumerate() {
        let index = call / (2 * SINKS.len());
        let sink = (sources[index].clone(), (1 + call % SINKS.len()) as u64);
        let pairs = [(0, 1), (3, 4), (0, 2)].into_iter().take(if releases_length(seeds[index]) {
            2
        } else {
            3
        });
        for (a, b) in pairs.map(|(a, b)| (&runs[a][call], &runs[b][call])) {
            let branch_apart = a.1 != b.1 || a.0.is_empty() != b.0.is_empty();
            if a.0 != b.0 && (flows == "all" || !branch_apart) {
                differing += 1;
                faults.extend(
                    proved.contains(&sink).then(|| format!("{sink:?} is secure: {a:?}, {b:?}")),
                );
            }
        }
    }
    let by_slices = proved.len() - by_summaries.len();
    println!(
        "{flows}: {} sinks, {by_slices} proved by slices, {differing} pairs differ",
        3 * seeds.len()
    );
    if !faults.is_empty() {
        panic!("in {}:\n{}", project.keep().display(), faults.join("\n"));
    }
    assert!(4 * by_slices >= seeds.len() && differing >= seeds.len());
}
