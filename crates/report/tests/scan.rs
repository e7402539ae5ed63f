//! Reports on scans that no small program would give: groups, followers, and thousands of findings.

#![cfg(test)]

use std::path::Path;

use hushflow_ir::scan::{Obstacle, Scan, Secret, SinkFinding, SinkKind};
use hushflow_ir::{Diagnostic, FileId, Finding, FlowStep, Sources, Span, Verdict};
use hushflow_report::{Colour, Excuse, ScanReport};
use serde_json::Value;

const LINE: &str = "log.info(\"{0} <b>\u{1b}[2J\", login);\n";

/// A file with one sink on each line.
struct Sample {
    sources: Sources,
    scan: Scan,
    excuses: Vec<Option<Excuse>>,
}

fn on_line(index: usize, from: usize, to: usize) -> Span {
    Span::new(FileId(0), index * LINE.len() + from, index * LINE.len() + to)
}

fn sink(index: usize, verdict: Verdict) -> SinkFinding {
    let step = FlowStep { span: on_line(0, 0, 3), message: "`{password}` is secret".to_owned() };
    let is_secure = verdict == Verdict::Secure;
    SinkFinding {
        kind: SinkKind::Logs,
        finding: Finding {
            name: format!("log.info in shop.Till.m{index}(shop.Card)"),
            span: on_line(index, 4, 8),
            verdict,
            assumptions: Vec::new(),
            notes: Vec::new(),
            reason: (verdict == Verdict::Unknown).then(|| Diagnostic::general("no summary")),
            witness: None,
            path: if is_secure { Vec::new() } else { vec![step] },
            suggestion: None,
            proof: Vec::new(),
        },
        extent: on_line(index, 0, LINE.len() - 2),
        secrets: if is_secure { Vec::new() } else { vec![0] },
        callers: Vec::new(),
        follows: None,
        obstacle: None,
        permit: None,
        is_pending: false,
    }
}

impl Sample {
    fn new(verdicts: &[Verdict]) -> Sample {
        let mut sources = Sources::default();
        sources.add("Till.java", LINE.repeat(verdicts.len()));
        let name = "Login.password".to_owned();
        let secret =
            Secret { name, span: on_line(0, 0, 3), rule: "by name".into(), travels: vec![] };
        let sinks = verdicts.iter().enumerate().map(|(index, verdict)| sink(index, *verdict));
        let scan = Scan { sinks: sinks.collect(), secrets: vec![secret], ..Scan::default() };
        Sample { sources, scan, excuses: vec![None; verdicts.len()] }
    }

    fn report(&self) -> ScanReport<'_> {
        let Sample { sources, scan, excuses } = self;
        ScanReport { sources, scan, excuses, warnings: &[], policy: None, explains: false }
    }

    fn titles(&self) -> Vec<String> {
        let text = self.report().text(Colour::Never);
        let is_title =
            |line: &&str| ["leak:", "unknown:", "secure:"].iter().any(|it| line.starts_with(it));
        text.lines().filter(is_title).map(str::to_owned).collect()
    }

    fn sarif(&self) -> Value {
        let log: Value = serde_json::from_str(&self.report().sarif(Path::new("/"))).unwrap();
        log["runs"][0].clone()
    }
}

#[test]
fn the_text_has_leaks_then_groups_of_unknowns_then_a_summary() {
    let mut verdicts = vec![Verdict::Secure; 1_243];
    verdicts[..30].fill(Verdict::Unknown);
    verdicts[40] = Verdict::Leak;
    let mut sample = Sample::new(&verdicts);
    let rule = Some("[[library]]\ncall = \"Client.login\"".to_owned());
    for sink in &mut sample.scan.sinks[2..30] {
        sink.obstacle = Some(Obstacle { step: "no summary".to_owned(), rule: rule.clone() });
    }
    assert_eq!(
        sample.titles(),
        [
            "leak: the secret `Login.password` reaches the log in `Till.m40`",
            "unknown: the secret `Login.password` may reach the log in `Till.m2`",
            "unknown: the secret `Login.password` may reach the log in `Till.m0`",
        ]
    );
    let text = sample.report().text(Colour::Never);
    for words in
        ["holds of 27 more sinks", "Till.java:4: ", "and 7 more", "call = \"Client.login\""]
    {
        assert_eq!(text.matches(words).count(), 1, "{words} in\n{text}");
    }
    assert!(text.ends_with(
        "\n1,243 sinks: 1,212 secure, 1 leak, 30 unknown. 1 secret. Data flows only.\n"
    ));
}

#[test]
fn a_leak_stands_under_its_cause_unless_that_is_excused() {
    let mut sample = Sample::new(&[Verdict::Leak; 3]);
    let cause = &sample.scan.sinks[2].finding;
    let cause = Some((cause.name.clone(), cause.span));
    sample.scan.sinks[..2].iter_mut().for_each(|sink| sink.follows = cause.clone());
    assert_eq!(sample.titles().len(), 1);
    assert!(sample.report().text(Colour::Never).contains("also clears 2 more sinks"));
    sample.excuses[2] = Some(Excuse::Baseline);
    assert_eq!(sample.titles().len(), 2);
    assert!(sample.report().text(Colour::Never).contains("3 leak, 0 unknown (1 in the baseline)."));
}

#[test]
fn sarif_has_only_findings_and_keeps_the_gravest_within_its_limit() {
    let verdicts =
        [vec![Verdict::Unknown; 5_100], vec![Verdict::Secure, Verdict::Leak, Verdict::Leak]];
    let mut sample = Sample::new(&verdicts.concat());
    sample.excuses[5_101] = Some(Excuse::Allowed("a demo".to_owned()));
    let step = sample.scan.sinks[0].finding.path[0].clone();
    sample.scan.sinks[5_102].finding.path = vec![step; 20_000];
    let run = sample.sarif();
    let results = run["results"].as_array().unwrap();
    assert_eq!(
        (results.len(), &results[0]["ruleId"], &results[1]["ruleId"]),
        (5_000, &"leak".into(), &"unknown".into())
    );
    assert_eq!(
        results[0]["codeFlows"][0]["threadFlows"][0]["locations"].as_array().unwrap().len(),
        40
    );
    assert!(run["invocations"].to_string().contains("gravest of 5102 results"));
}

#[test]
fn source_text_stays_text() {
    let mut sample = Sample::new(&[Verdict::Leak, Verdict::Leak, Verdict::Secure]);
    sample.excuses[1] = Some(Excuse::Allowed(LINE.to_owned()));
    sample.scan.secrets[0].name = LINE.to_owned();
    sample.scan.secrets[0].travels = vec![(LINE.into(), on_line(0, 0, 1))];
    sample.scan.sinks[0].callers = vec![(LINE.to_owned(), on_line(0, 0, 1))];
    sample.scan.sinks[0].permit = Some(LINE.to_owned());
    let report = sample.report();
    for text in
        [report.text(Colour::Never), report.json(), report.html(), report.sarif(Path::new("/"))]
    {
        assert!(!text.contains('\u{1b}'), "{text}");
    }
    assert!(!report.html().contains("{0} <b>"));
    let results = &sample.sarif()["results"];
    assert!(results[0]["message"]["text"].as_str().unwrap().contains("\"{{0}} <b>"));
    assert_eq!(results[1]["suppressions"][0]["kind"], "inSource");
}
