//! Policies and entries that are wrong never pass in silence.

use hushflow_ir::{Diagnostic, Sources};
use hushflow_java::{Options, Project, add_models};

const PROGRAM: &str = "package bank;
import org.acme.Metrics;
class Teller {
    static class Drawer { int cash; int[] notes; }
    static class Screen extends org.acme.Window {}
    static int pin;
    int check(int guess) { first: { guess++; } later: { Metrics.count(guess); } return 0; }
    int check(String guess, Drawer drawer, long... rest) { return 0; }
    void close() {}
    public static void main(String[] args) { System.out.println(0); }
}";
const PIN: &str = r#"<field class="bank.Teller" name="pin"/>"#;
const RESULT: &str = r#"<returnvalue class="bank.Teller" method="check(int)"/>"#;

fn policy(sources: &[&str], sinks: &[&str]) -> String {
    let group = |role: &str, places: &[&str]| {
        let all: String = places.iter().map(|place| format!("<{role}>{place}</{role}>")).collect();
        format!(
            "<assignable handle='{role}s'><category name='c{role}'>{all}</category></assignable>"
        )
    };
    format!(
        "<riflspec><interfacespec>\n{}\n{}\n</interfacespec>
         <domains><domain name='low'/><domain name='high'/></domains>
         <flowrelation><flow from='low' to='high'/></flowrelation>
         <domainassignment><assign handle='sources' domain='high'/>
         <assign handle='sinks' domain='low'/></domainassignment></riflspec>",
        group("source", sources),
        group("sink", sinks)
    )
}

fn plain() -> String {
    policy(&[PIN], &[RESULT])
}

/// The warnings, or the errors, with their places and helps.
fn load(policy: &str, entries: &[&str]) -> Result<String, String> {
    let mut sources = Sources::default();
    let (program, policy) = (sources.add("Teller.java", PROGRAM), sources.add("p.xml", policy));
    let models = add_models(&mut sources);
    let entries = entries.iter().map(|entry| (*entry).to_owned()).collect();
    let options = Options { policy: Some(policy), entries, observe_exceptions: false };
    let render = |all: Vec<Diagnostic>| {
        let lines = all.into_iter().map(|Diagnostic { span, message, help }| {
            let place = span.map_or(String::new(), |span| sources.place(span));
            format!("{place}: {message} ({})", help.unwrap_or_default())
        });
        lines.collect::<Vec<_>>().join("\n")
    };
    let project = Project::load(&sources, models, &[program], &options).map_err(render)?;
    assert_eq!(project.obligations().len(), 1);
    project.lower(0, crate::far_deadline()).map_err(|error| render(vec![error]))?;
    Ok(render(project.warnings()))
}

#[track_caller]
fn assert_holds(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "`{part}` is not in: {text}");
    }
}

#[track_caller]
fn assert_refused(policy: &str, parts: &[&str]) {
    assert_holds(&load(policy, &[]).unwrap_err(), parts);
}

#[test]
fn accepts_each_spelling_of_a_name() {
    let methods = [
        "check",
        "check(int)",
        "check( int guess )",
        "int check(int)",
        "check(java.lang.String,bank.Teller$Drawer,long[])",
        "check(String, Teller.Drawer, long...)",
        "&lt;init>()",
        "Teller()",
    ];
    for method in methods {
        let sink = format!("<returnvalue class='bank.Teller' method='{method}'/>");
        assert_eq!(load(&policy(&[PIN], &[&sink]), &[]), Ok(String::new()), "{method}");
    }
    for class in ["bank.Teller$Drawer", "bank.Teller.Drawer"] {
        let source = format!("<field class='{class}' name='cash'/>");
        assert_eq!(load(&policy(&[&source], &[RESULT]), &[]), Ok(String::new()));
    }
    for entry in ["bank.Teller.close", "bank.Teller.check(int)", "bank.Teller.Teller()"] {
        assert_eq!(load(&plain(), &[entry]), Ok(String::new()));
    }
}

#[test]
fn accepts_a_doctype_without_loading_it() {
    let text = format!("<?xml version='1.0'?><!DOCTYPE riflspec SYSTEM 'absent.dtd'>{}", plain());
    assert_eq!(load(&text, &[]), Ok(String::new()));
}

#[test]
fn a_missing_member_of_the_sources_is_an_error() {
    let sink = |place| policy(&[PIN], &[RESULT, place]);
    assert_refused(
        &sink("<returnvalue class='bank.Teller' method='chekc(int)'/>"),
        &["p.xml:3", "no method `chekc(int)`", "nearest name is `check(int)`"],
    );
    assert_refused(
        &sink("<returnvalue class='bank.Teller' method='check(long)'/>"),
        &["nearest name is `check(int)`"],
    );
    assert_refused(&sink("<field class='bank.Teller' name='pim'/>"), &["nearest name is `pin`"]);
    assert_refused(&sink("<field class='int[]' name='size'/>"), &["no field `size`"]);
    assert_refused(
        &sink("<parameter class='bank.Teller' method='check(int)' parameter='2'/>"),
        &["no parameter 2"],
    );
    assert_refused(
        &sink("<parameter class='bank.Teller' method='check(int)' parameter='0'/>"),
        &["count from 1"],
    );
    assert_refused(
        &policy(&["<returnvalue class='bank.Teller' method='close()'/>"], &[RESULT]),
        &["has no result"],
    );
}

#[test]
fn a_path_must_fit_the_types() {
    let path = |number, fields| {
        let method = "class='bank.Teller' method='check(String,Drawer,long[])'";
        policy(
            &[&format!("<path><parameter {method} parameter='{number}'/>{fields}</path>")],
            &[RESULT],
        )
    };
    let fields =
        "<field class='bank.Teller$Drawer' name='notes'/><field class='int[]' name='length'/>";
    assert_eq!(load(&path(2, fields), &[]), Ok(String::new()));
    assert_refused(&path(1, fields), &["`java.lang.String` has no field `notes`"]);
}

#[test]
fn a_name_that_may_be_right_is_a_warning() {
    let warning = |place| load(&policy(&[PIN], &[RESULT, place]), &[]).unwrap();
    assert_holds(
        &warning("<returnvalue class='bank.Teller$Screen' method='title()'/>"),
        &["no method `title()`, unless a class with no source has it"],
    );
    assert_holds(
        &warning("<returnvalue class='bank.Teler' method='check(int)'/>"),
        &["p.xml:3", "`bank.Teler` has no source and no model", "nearest name is `bank.Teller`"],
    );
    assert_holds(
        &warning("<parameter class='java.io.PrintStream' method='printnl(int)' parameter='1'/>"),
        &["nearest name is `println(int)`"],
    );
}

#[test]
fn a_policy_needs_a_source_and_a_sink_that_resolve() {
    let mistyped = "<field class='Teller2' name='pin'/>";
    assert_refused(&policy(&[mistyped], &[RESULT]), &["no source of the policy", "`bank.Teller`"]);
    assert_refused(&policy(&[PIN], &[mistyped]), &["no sink of the policy"]);
    assert_refused(&policy(&[], &[RESULT]), &["has no source"]);
    assert_refused(&policy(&[PIN], &[]), &["has no sink"]);
    let in_wrong_package = "<field class='bnak.Teller' name='pin'/>";
    assert_refused(&policy(&[in_wrong_package], &[RESULT]), &["no source of the policy"]);
    let library =
        |method| format!("<parameter class='org.acme.Metrics' method='{method}' parameter='1'/>");
    assert_holds(&load(&policy(&[PIN], &[&library("count")]), &[]).unwrap(), &["org.acme.Metrics"]);
    assert_refused(&policy(&[PIN], &[&library("cuont")]), &["no sink of the policy"]);
}

#[test]
fn a_wrong_entry_is_an_error() {
    for (entry, expected) in [
        ("bank.Teller.clos()", "nearest name is `close()`"),
        ("Teller.close()", "nearest name is `bank.Teller`"),
        ("bank.Teller.check", "`bank.Teller.check(int)`"),
        ("close", "names no method of a class"),
        ("bank.Teller.close(", "names no method of a class"),
    ] {
        assert_holds(&load(&plain(), &[entry]).unwrap_err(), &[entry, expected]);
    }
}

#[test]
fn the_grammar_is_checked() {
    for (old, new, expected) in [
        ("riflspec", "rifl", "starts with `<riflspec>`"),
        ("<domain name='high'/>", "<domain name='low'/>", "declared twice"),
        ("domain='high'", "domain='hihg'", "nearest name is `high`"),
        ("to='high'", "to='top'", "no domain is named `top`"),
        ("<assign handle='sinks'", "<assign handle='sink'", "nearest name is `sinks`"),
        ("<assign handle='sinks'", "<assign handle='sources'", "two domains"),
        ("<assign handle='sinks' domain='low'/>", "", "assigned to no domain"),
        ("<returnvalue", "<result", "`<sink>` cannot hold `<result>`"),
        (" name=\"pin\"", "", "lacks the attribute `name`"),
        ("</riflspec>", "", "p.xml:8: the policy is not XML"),
        ("</sink>", "</snik>", "p.xml:3: the policy is not XML"),
    ] {
        assert_refused(&plain().replace(old, new), &[expected]);
    }
}

#[test]
fn only_hatches_at_the_start_of_an_entry_are_accepted() {
    let with = |expression, method, label| {
        let point =
            format!("<referencepoint class='bank.Teller' method='{method}' label='{label}'/>");
        let hatch = format!("<hatch to='low'><expression>{expression}</expression>{point}</hatch>");
        plain().replace("</riflspec>", &format!("<hatches>{hatch}</hatches></riflspec>"))
    };
    for label in ["entry", "", "first"] {
        assert_eq!(load(&with("pin &lt; guess", "check(int)", label), &[]), Ok(String::new()));
    }
    assert_refused(
        &with("pin", "check(int)", "later"),
        &["hatch for `pin`", "`later` is not the start"],
    );
    assert_refused(&with("pin", "close()", "entry"), &["`bank.Teller.close()` is not an entry"]);
    assert_refused(&with("pin +", "check(int)", "entry"), &["p.xml:8"]);
    assert_refused(&with("pni", "check(int)", "entry"), &["p.xml:8", "pni"]);
}

#[test]
fn xml_that_would_exhaust_the_parser_is_refused() {
    let entity =
        |level: u8| format!("<!ENTITY e{level} '{}'>", format!("&e{};", level - 1).repeat(10));
    let entities: String = (1..=9).map(entity).collect();
    let bomb =
        format!("<!DOCTYPE riflspec [\n<!ENTITY e0 'x'>{entities}]><riflspec>&e9;</riflspec>");
    assert_refused(&bomb, &["p.xml:2", "may not declare XML entities"]);
    assert_refused(&"<category>".repeat(1_000_000), &["nest more than 200 deep"]);
    assert_refused(&"<category name='/>'>".repeat(1_000), &["nest more than 200 deep"]);
    let attributes: String = (0..100_000).map(|n| format!(" a{n}=''")).collect();
    assert_refused(&format!("<riflspec{attributes}/>"), &["a tag is longer"]);
}
