//! Which obligations a file has, and what their observers know.

use std::sync::Arc;

use hushflow_ir::{Claim, Expr, HintKind, Obligation, StmtKind};

use crate::unit;

/// Such as `x at low knowing x, y, h > 0`.
fn describe(obligation: &Obligation) -> String {
    let goal = &obligation.goals[0];
    let Claim::Flow(flow) = &goal.claim else { return obligation.name.clone() };
    let visible = flow.observer.visible.iter().map(|&id| goal.program.variable(id).name.as_str());
    let released = flow.observer.releases.iter().map(|release| release.item.name.as_str());
    let known: Vec<&str> = visible.chain(released).collect();
    format!("{} at {} knowing {}", obligation.name, flow.observer.level, known.join(", "))
}

fn described(text: &str) -> Vec<String> {
    unit(text).obligations.iter().map(describe).collect()
}

#[test]
fn each_output_is_checked_at_its_own_level() {
    let text = "levels all < a < top, all < b < top; all int p; a int x; b field int f; top int t; \
                int scratch; declassify x>0 to all; declassify t to b; \
                observe scratch /* sum */\n+ 1 at a; ensures p == p;";
    let expected = [
        "p at all knowing p, x>0",
        "x at a knowing p, x, x>0",
        "f at b knowing p, f, x>0, t",
        "scratch + 1 at a knowing p, x, x>0",
        "ensures p == p",
    ];
    assert_eq!(described(text), expected);
    let unit = unit(text);
    assert!(unit.obligations.iter().all(|o| Arc::ptr_eq(&o.goals[0].program, &unit.program)));
    assert!(unit.warnings.is_empty());
}

#[test]
fn the_order_is_transitive_however_it_is_written() {
    let text = "levels c < d, a < b; levels b < c, d < e; a int x; d int y; e int z;";
    assert_eq!(described(text), ["x at a knowing x", "y at d knowing x, y"]);
}

#[test]
fn new_objects_are_checked_together_for_each_level_that_sees_more() {
    let declarations = "levels a < both < idle < top, b < both; a Object x; a int n; b Object y; \
                        b field int f; top int h;";
    let expected = [
        "x at a knowing x, n",
        "x, y, f at both knowing x, n, y, f",
        "n at a knowing x, n",
        "y, f at b knowing y, f",
    ];
    assert_eq!(described(&format!("{declarations} x = new;")), expected);
    let in_a_box = described(&format!("{declarations} prove [x = new;] true;"));
    assert_eq!(in_a_box[3], "f at b knowing y, f");
}

#[test]
fn a_file_with_no_secret_gets_a_warning() {
    let public = unit("low int x; x = 1;");
    assert_eq!(public.obligations.len(), 1);
    assert!(public.warnings[0].message.contains("nothing is secret"));
    let empty = unit("int x; x = 1;");
    assert!(empty.obligations.is_empty() && empty.warnings.is_empty());
}

#[test]
fn new_resets_fields_that_are_declared_later() {
    let body = &unit("Object o; o = new; low field int f, g;").program.body;
    let stores = body.iter().filter(|statement| matches!(statement.kind, StmtKind::Store { .. }));
    assert_eq!(stores.count(), 2);
}

#[test]
fn new_objects_are_numbered_only_for_functions() {
    let numbered = |function: &str| {
        let program = unit(&format!("{function} Object o; o = new;")).program;
        program.body.iter().any(|statement| {
            matches!(&statement.kind, StmtKind::New { attributes, .. } if matches!(attributes[2], Expr::Var(_)))
        })
    };
    assert!(numbered("function int id(Object);"));
    assert!(!numbered("function Object pick(int);"));
}

#[test]
fn a_conjunction_of_invariants_is_split() {
    let text = "int i, x; while (i < 3) invariant i >= 0 && (i > 0 ==> agree(x) && x == 1); \
                invariant deps(x) <= {i, x}; i = i + 1;";
    let program = unit(text).program;
    let StmtKind::While(repetition) = &program.body[0].kind else { panic!("not a loop") };
    let kinds: Vec<&HintKind> = repetition.hints.iter().map(|hint| &hint.kind).collect();
    assert!(matches!(
        kinds[..],
        [
            HintKind::Holds(_),
            HintKind::Agree(Expr::Apply(..)),
            HintKind::Holds(_),
            HintKind::Deps(..)
        ]
    ));
}
