//! Witnesses that runs alone must find, and how they read.

use std::fmt::Write;
use std::time::{Duration, Instant};

use hushflow_ir::{Budget, Goal, Inputs, Location, Meter, Sources, VarId};
use hushflow_logic::Value;
use hushflow_search::witness::{Depth, confirm, explain, meets_requires, search};

fn far() -> Budget<'static> {
    Box::leak(Box::new(Meter::new(Instant::now() + Duration::from_secs(600)))).budget(20_000_000)
}

/// The goal of the obligation `l`, or of the last one.
fn goal(text: &str) -> (Goal, Sources) {
    let mut sources = Sources::default();
    let file = sources.add("test.hf", text);
    let all = hushflow_lang::lower(&sources, file).unwrap().obligations;
    let obligation = all.iter().find(|it| it.name == "l").or(all.last()).unwrap();
    (obligation.goals[0].clone(), sources)
}

/// The runs, one to a line, and the path.
fn explained(text: &str, depth: Depth) -> (String, Vec<String>) {
    let (goal, sources) = goal(text);
    let found = search(&goal, depth, far()).unwrap_or_else(|| panic!("no witness for {text}"));
    let explained = explain(&goal, found, &sources, far().meter());
    let runs = explained.witness.runs.iter().map(|run| {
        let initial = run.initial.iter().map(|(name, value)| format!("{name}={value} "));
        format!("{}=> {}", initial.collect::<String>(), run.observed)
    });
    let mut runs: Vec<_> = runs.collect();
    runs.sort();
    let path = explained.path.iter();
    let path = path.map(|step| format!("{}: {}", sources.position(step.span).line, step.message));
    (runs.join(" | "), path.collect())
}

fn runs(program: &str) -> String {
    explained(&format!("high int h, k; low int l, n; int i; {program}"), Depth::Thorough).0
}

#[test]
fn comparisons_lead_to_values_that_no_guess_would_hit() {
    assert_eq!(runs("l = 0; if (h * 7 + 3 == 700000017) l = 1;"), "h=0 => 0 | h=100000002 => 1");
    assert_eq!(
        runs("l = 0; if (n / 1000 == 77777) if (n % 1000 == 123) l = h;"),
        "h=0 n=77777123 => 0 | h=1 n=77777123 => 1"
    );
    assert!(runs("l = 0; if (h * h == 1522756) l = 1;").contains("1234 => 1"));
    assert!(runs("l = 0; if (h + 5 == 4000) if (k - h == 91000) l = 1;").contains("k=94995 => 1"));
}

#[test]
fn a_late_round_is_reached() {
    let program = "l = 0; while (i < n) { if (3 * i == 21000) l = h; i = i + 1; }";
    assert_eq!(runs(program), "h=0 n=7001 => 0 | h=1 n=7001 => 1");
    assert_eq!(runs("while (i < 30000) i = i + 1; l = h;"), "h=0 => 0 | h=1 => 1");
}

#[test]
fn requires_is_met_by_repair() {
    let program = "requires n > 1000 && h == n * 2 + 1 && k > h && k < h + 3; l = k;";
    let (goal, _) = goal(&format!("high int h, k; low int l, n; {program}"));
    assert!(meets_requires(&goal.program, far()));
    assert!(search(&goal, Depth::Thorough, far()).is_some());
    let (goal, _) = self::goal("high int h; low int l; requires h < l && l < h; l = h;");
    assert!(!meets_requires(&goal.program, far()));
}

#[test]
fn released_terms_are_kept_while_their_inputs_change() {
    assert_eq!(
        runs("declassify 1000 * h + k to low; l = h;").matches("=>").count(),
        2,
        "one secret must make up for the other"
    );
    assert_eq!(runs("declassify h to low; l = h + k;"), "h=0 k=0 => 0 | h=0 k=1 => 1");
    assert_eq!(runs("declassify h % 1000 to low; l = h;"), "h=0 => 0 | h=1000 => 1000");
}

#[test]
fn a_secure_program_has_no_witness() {
    for program in ["declassify h + k to low; l = k + h;", "while (h != 0) h = h - 2; l = h;"] {
        let (goal, _) = goal(&format!("high int h, k; low int l; {program}"));
        assert!(search(&goal, Depth::Quick, far()).is_none());
    }
}

#[test]
fn a_requirement_on_all_objects_or_arguments_holds_of_the_whole_witness() {
    let found = |program: &str| {
        let declarations =
            "high int h; low int l; low Object o; high field int f; function int g(int);";
        search(&goal(&format!("{declarations} {program}")).0, Depth::Quick, far()).is_some()
    };
    assert!(found("requires forall Object k :: k.f >= 0; l = o.f;"));
    assert!(!found("requires forall Object k :: k.f == 0; l = o.f;"));
    assert!(!found("requires forall Object k :: k == o || k.f == 0; if (o != null) l = null.f;"));
    assert!(found("requires forall int y :: g(y) >= 0; l = g(h);"));
    assert!(!found("requires forall int y :: g(y) == 0; l = g(h);"));
    assert!(!found("requires forall int y :: g(y + 1) == 0; l = g(h);"));
    assert!(!found("requires forall int y :: forall int z :: g(y) == g(z); l = g(h);"));
}

#[test]
fn objects_are_numbered_and_lists_are_short() {
    let program = "high field int f; low field Object next; low Object o; low int l; Object p;
        l = 0; p = o; while (p != null) { l = l + p.f; p = p.next; }";
    assert_eq!(explained(program, Depth::Quick).0, "o=#1 #1.f=0 => 0 | o=#1 #1.f=1 => 1");
}

#[test]
fn a_claim_is_refuted_by_one_run() {
    let program = "low int x; ensures forall int y :: x * 3 != y + 1000 || y != 2;";
    assert_eq!(explained(program, Depth::Thorough), ("x=334 y=2 => false".to_owned(), Vec::new()));
}

#[test]
fn the_path_follows_what_differs_and_the_guard_of_a_branch_not_taken() {
    let program = "high int h;
        low int l;
        int a, b, c;
        c = h;
        a = h + 1;
        if (a > 1)
            b = 1;
        l = c * 0;
        l = l + b;";
    let path = [
        "1: `h` is secret",
        "5: `a` depends on `h`",
        "6: the guard depends on `a`",
        "7: only one run assigns `b` here",
        "9: `l` depends on `b`",
        "2: `l` is observed",
    ];
    assert_eq!(explained(program, Depth::Quick).1, path);
}

#[test]
fn a_long_path_is_cut_in_the_middle() {
    let mut program = "high int h; low int l; int a;\na = h;\n".to_owned();
    (0..2000).for_each(|n| writeln!(program, "if (l < {n}) a = a + 1; else a = a + 2;").unwrap());
    let (runs, path) = explained(&(program + "l = a;"), Depth::Quick);
    assert_eq!(runs, "h=0 l=0 => 2001 | h=1 l=0 => 2002");
    assert_eq!(path.len(), 24);
    assert_eq!(path[12], "13: 1981 more steps carry the secret on from here");
    assert_eq!(path[22], "2003: `l` depends on `a`");
}

#[test]
fn a_guess_is_completed_but_not_believed() {
    let state = |value: Value| Inputs::from([(Location::Variable(VarId(0), Vec::new()), value)]);
    let confirmed = |program: &str, guess: &[Inputs]| {
        let (goal, _) = goal(&format!("high int h; low int l; {program}"));
        confirm(&goal, guess, far()).is_some()
    };
    let root = [state(Value::int(987_654)), state(Value::int(0))];
    assert!(confirmed("if (h * h == 975460423716) l = l * 2;", &root));
    assert!(confirmed("if (h * h == 975460423716) l = l * 2;", &root[..1]));
    assert!(!confirmed("l = h - h;", &root));
    assert!(!confirmed("l = h - h;", &[state(Value::Bool(true)), state(Value::null())]));
}

#[test]
fn nothing_is_run_past_the_budget_or_the_deadline() {
    let (goal, _) = goal("high int h; low int l; l = h;");
    assert!(search(&goal, Depth::Thorough, far().at_most(0)).is_none());
    assert!(search(&goal, Depth::Thorough, Meter::new(Instant::now()).unlimited()).is_none());
}
