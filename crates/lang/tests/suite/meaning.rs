//! What lowered programs compute, as the interpreter shows it.

use hushflow_ir::interpreter::{Limits, Machine, judge};
use hushflow_ir::{Inputs, Location};
use hushflow_logic::Value;

use crate::unit;

const LIMITS: Limits = Limits { steps: 10_000_000, deadline: None };

/// The final value of the first declared variable.
pub fn result(text: &str) -> Value {
    let (unit, inputs) = (unit(text), Inputs::new());
    let mut machine = Machine::new(&unit.program, &inputs, LIMITS);
    machine.run().unwrap();
    machine.scalar(unit.variables[0]).unwrap()
}

/// Whether runs from these states of integers break a goal of the file's first obligation.
fn breaks(text: &str, states: &[&[(&str, i64)]]) -> bool {
    unit(text).obligations[0].goals.iter().any(|goal| {
        let input = |&(name, value): &(&str, i64)| {
            let id = goal.program.inputs().find(|&id| goal.program.variable(id).name == name)?;
            Some((Location::Variable(id, Vec::new()), Value::int(value)))
        };
        let runs: Vec<Inputs> =
            states.iter().map(|s| s.iter().filter_map(input).collect()).collect();
        judge(goal, &runs, LIMITS).is_some()
    })
}

#[test]
fn precedence_and_associativity() {
    for (term, value) in [
        ("1 + 2 * 3", 7),
        ("10 - 3 - 2", 5),
        ("10 - (3 - 2)", 9),
        ("10 - 2 * 3 + 1", 5),
        ("100 / 10 / 5", 2),
        ("2 * 7 / 4 * 3", 9),
        ("2 * 7 % 4", 2),
        ("-7 / 2", -3),
        ("-7 % 2", -1),
        ("1 - -1", 2),
        ("7 / 0 + 7 % 0", 7),
        ("0xff + 1_000", 1255),
        ("false ? 1 : true ? 2 : 3", 2),
        ("true ? false ? 1 : 2 : 3", 2),
        ("false ==> false ==> false ? 1 : 0", 1),
        ("true || true ==> false ? 1 : 0", 0),
        ("true || false && false ? 1 : 0", 1),
        ("false && false == false ? 1 : 0", 0),
        ("1 < 2 == 2 >= 2 ? 1 : 0", 1),
        ("2 > 1 != 2 <= 1 ? 1 : 0", 1),
        ("!true || true ? 1 : 0", 1),
        ("1 /* + 1 */ + 1 // + 1\n", 2),
    ] {
        assert_eq!(result(&format!("int r; r = {term};")), Value::int(value), "{term}");
    }
}

#[test]
fn statements() {
    for (body, value) in [
        ("if (true) if (false) r = 1; else r = 2;", 2),
        ("if (false) { if (false) r = 1; } else r = 2;", 2),
        ("if (false) r = 1; else if (true) r = 2; else if (true) r = 3; else r = 4;", 2),
        ("while (r < 5) invariant r >= 0; r = r + 2;", 6),
        ("{ r = 1; { r = r + 1; } {} }", 2),
        (
            "Object o; low field Object f; low field int g; o = new; o.f = o; o.f.f.g = 3; r = -o.g;",
            -3,
        ),
        ("low field int f; null.f = 4; Object o; r = o.f;", 4),
        ("int to, at, old, sort, prove; prove = 1; sort = 2; old = 3; r = prove + sort + old;", 6),
        ("int größe, 秘密; größe = 2; 秘密 = 3; r = größe * 秘密;", 6),
    ] {
        assert_eq!(result(&format!("int r; {body}")), Value::int(value), "{body}");
    }
}

#[test]
fn claims_are_read_in_the_right_state() {
    for (formula, holds) in [
        ("{x := y, y := x} (x == 2 && y == 1)", true),
        ("{x := y, y := x} [] (x == 2 && y == 1)", true),
        ("{x := 4, x := 8} [] x == 4", false),
        ("{x := 5} x == 5 && x == 1", true),
        ("[x = 5;] x == 5 && x == 1", true),
        ("[x = 5;] (x == 5 && x == 1)", false),
        ("[x = 5;] {x := x + 1} [] x == old(x) + 5", true),
        ("[x = 5;] old(x) == 5", false),
        ("x == 1 ==> [x = 0;] x == 1", false),
        ("x == 2 ==> [x = 0;] x == 1", true),
        ("[x = 0;] x == 1 || x == 1", true),
        ("[x = 0;] x == 1 || x == 0", false),
        ("x == 1 ? [x = 0;] x == 0 : [x = 0;] x == 1", true),
        ("x != 1 ? [x = 0;] x == 0 : [x = 0;] x == 1", false),
        ("forall int q :: q != 3", false),
        ("forall int p, q :: q == 3 ==> [x = q;] x == 3", true),
        ("forall int x :: x == 0", true),
        ("{o.f := 1, o.f := o.f + 2} o.f == 2", true),
        ("{o.f := 1, o.f := o.f + 2} o.f == 3", false),
        ("{o.f := 1, o.f := o.f + 2} [] o.f == 2", true),
        ("exists int i :: 0 <= i && i < y && i == 2", false),
    ] {
        let text = format!("int x, y; Object o; high field int f; prove {formula};");
        assert_eq!(!breaks(&text, &[&[("x", 1), ("y", 2), ("q", 3)]]), holds, "{formula}");
    }
}

#[test]
fn prove_ignores_the_program_and_ensures_does_not() {
    let state: &[&[_]] = &[&[("x", 1), ("t", 1)]];
    let file = |claim| format!("low int x; int t; requires x == 1; x = 7; {claim};");
    assert!(!breaks(&file("prove x == 1 && t == 1"), state));
    assert!(breaks(&file("prove x == 1"), &[&[("x", 2)]]));
    assert!(breaks(&file("ensures x == 1"), state));
    assert!(!breaks(&file("ensures [t = t + x;] (t == 7 && old(x) == 1)"), state));
    assert!(!breaks(&file("ensures [] false"), &[&[("x", 2)]]));
}

#[test]
fn deps_compares_runs_that_agree_on_its_set() {
    let states: &[&[_]] = &[&[("x", 1), ("y", 2)], &[("x", 3), ("y", 2)]];
    for (formula, holds) in [
        ("[x = y;] deps(x) <= {y}", true),
        ("[y = x;] deps(y) <= {y}", false),
        ("{x := y, y := x} deps(x) <= {y}", true),
        ("[x = y;] deps(old(x)) <= {y}", false),
        ("x == 1 ==> deps(x) <= {}", true),
        ("deps(x) <= {} || x == 3", true),
        ("deps(y) <= {y} && deps(x) <= {y}", false),
    ] {
        assert_eq!(!breaks(&format!("int x, y; prove {formula};"), states), holds, "{formula}");
    }
    let differing: &[&[_]] = &[&[("q", 1)], &[("q", 2)]];
    assert!(!breaks("prove forall int q :: deps(q) <= {};", differing));
    assert!(breaks("int q; prove deps(q) <= {};", differing));
}
