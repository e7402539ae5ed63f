//! Large files are read, and those past a limit are refused, on a test thread's small stack.

use hushflow_lang::{MAX_DIGITS, MAX_LEVELS, MAX_NESTING};
use hushflow_logic::Value;

use crate::meaning::result;
use crate::{error, unit};

/// Files whose size grows with `n` by nesting.
fn nestings(n: usize) -> Vec<String> {
    let around = |before: &str, core: &str, after: &str| {
        format!("{}{core}{}", before.repeat(n), after.repeat(n))
    };
    let bodies = [
        format!("x = {};", around("(", "1", ")")),
        format!("x = {};", around("-", "x", "")),
        format!("x = {};", around("f(", "1", ")")),
        format!("x = {};", around("", "x", " / 2")),
        format!("x = {};", around("b ? 1 : ", "2", "")),
        format!("b = {};", around("b ==> ", "b", "")),
        format!("b = {};", around("", "b", " != b")),
        format!("{} = o;", around("", "o", ".next")),
        around("{", "", "}"),
        around("if (b) ", "x = 1;", ""),
        around("if (b) {} else if (b) { ", "", "}"),
        around("while (b) ", "x = 1;", ""),
        format!("prove {};", around("[x = 1;] ", "b", "")),
        format!("prove !{};", around("{x := 1} ", "b", "")),
        format!("prove !{};", around("forall int y :: ", "b", "")),
        format!("prove forall int {} :: b;", around("y, ", "y", "")),
        format!("prove {{{}}} b;", around("o.next := o, ", "x := 1", "")),
    ];
    let declarations = "int x; bool b; Object o; low field Object next; function int f(int);";
    bodies.iter().map(|body| format!("{declarations} {body}")).collect()
}

#[test]
fn nesting_within_the_limit_is_accepted() {
    for text in nestings(MAX_NESTING - 10) {
        // This claim copies the program.
        assert!(!unit(&format!("{text} ensures [] b;")).obligations.is_empty());
    }
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let million_brackets = format!("int x; x = {}", "(".repeat(1_000_000));
    for text in nestings(MAX_NESTING + 1).into_iter().chain([million_brackets]) {
        assert!(error(&text).message.contains("nesting"), "{text:.200}");
    }
}

#[test]
fn operators_on_the_left_count_with_the_brackets_around_them() {
    let text =
        format!("int x; x = {}x{};", "(".repeat(100), (" / 2".repeat(100) + ")").repeat(100));
    assert!(error(&text).message.contains("nesting"));
}

#[test]
fn chains_do_not_nest() {
    let sum = format!("int r; r = 0{};", " + 3 - 1".repeat(20_000));
    assert_eq!(result(&sum), Value::int(40_000));
    let row = format!("int r; {}", "r = r + 1;".repeat(20_000));
    assert_eq!(result(&row), Value::int(20_000));
    let arms: String = (0..20_000).map(|n| format!("if (r <= {n}) r = {n} * 2; else ")).collect();
    assert_eq!(result(&format!("int r; r = 15000; {arms} r = -1;")), Value::int(30_000));
    assert_eq!(result(&format!("int r; r = 25000; {arms} r = -1;")), Value::int(-1));
}

#[test]
fn other_limits() {
    let number = format!("int x; x = {};", "9".repeat(MAX_DIGITS + 1));
    assert!(error(&number).message.contains("digits"));
    let levels: String = (0..MAX_LEVELS).map(|n| format!(", l{n}")).collect();
    assert!(error(&format!("levels top{levels};")).message.contains("more levels"));
    let (comment, goals) = (" ".repeat(1 << 20), " && [] true".repeat(40));
    assert!(error(&format!("{comment} ensures true{goals};")).message.contains("would grow"));
}
