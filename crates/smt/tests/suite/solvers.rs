//! The same queries put to Z3, to cvc5, and to the solver that is found by default.

use hushflow_smt::{Answer, Limit, Solver, SolverCommand, SolverError};

use crate::{patiently, within};

const POSITIVE: &str = "(declare-const x Int)(assert (> x 0))";
const ABSURD: &str = "(declare-const x Bool)(assert (and x (not x)))";
/// 2^61 - 1 is prime, which bit-blasting cannot show in any time that matters.
const HARD: &str = "(declare-const a (_ BitVec 64))(declare-const b (_ BitVec 64))
    (assert (bvult #x0000000000000001 a))(assert (bvult a #x0000000100000000))
    (assert (bvult #x0000000000000001 b))(assert (bvult b #x0000000100000000))
    (assert (= (bvmul a b) #x1fffffffffffffff))";

fn solvers() -> [Solver; 3] {
    [Some("z3"), Some("cvc5"), None].map(|choice| Solver::new(SolverCommand::locate(choice)))
}

#[test]
fn queries_are_independent() {
    for mut solver in solvers() {
        for _ in 0..3 {
            assert_eq!(solver.check(ABSURD, patiently()), Ok(Answer::Unsat));
            assert_eq!(solver.check(POSITIVE, patiently()), Ok(Answer::Sat));
            assert_eq!(solver.check("; only a comment", patiently()), Ok(Answer::Sat));
        }
    }
}

#[test]
fn every_theory_is_on_and_may_be_declared_again() {
    let declarations = "(declare-datatypes ((Obj 0)) (((obj (id Int) (tag (_ BitVec 32))))))
        (declare-sort Key 0)(declare-fun f (Key) Int)(declare-const k Key)
        (declare-const m (Array Obj Int))(declare-const o Obj)(declare-const b (_ BitVec 32))
        (define-fun next () (_ BitVec 32) (bvadd (tag o) #x00000001))";
    let absurdities = [
        "(not (= (select (store m o (f k)) o) (f k)))",
        "(not (= (bvmul next b) (bvadd b (bvmul (tag o) b))))",
        "(< (* (id o) (id o)) 0)",
        "(and (forall ((j Key)) (> (f j) 0)) (< (f k) 0))",
    ];
    for mut solver in solvers() {
        for formula in absurdities {
            let script = format!("{declarations}(assert {formula})");
            assert_eq!(solver.check(&script, patiently()), Ok(Answer::Unsat), "{formula}");
        }
    }
}

#[test]
fn values_come_in_order_and_cover_eliminated_constants() {
    let script = "(declare-const x Int)(declare-const y Int)(declare-const p Bool)
        (declare-const free Bool)(assert (= y (- x 10)))(assert (= x 3))(assert p)";
    let terms = ["y", "p", "(+ x 1)", "free"].map(String::from);
    for mut solver in solvers() {
        assert_eq!(solver.check(script, patiently()), Ok(Answer::Sat));
        let values = solver.values(&terms, patiently().deadline).unwrap();
        let values: Vec<String> = values.iter().map(ToString::to_string).collect();
        assert_eq!(values[..3], ["(- 7)", "true", "4"]);
        assert!(["true", "false"].contains(&values[3].as_str()), "{values:?}");
        assert_eq!(solver.values(&[], patiently().deadline), Ok(Vec::new()));
        assert_eq!(solver.check(ABSURD, patiently()), Ok(Answer::Unsat));
        assert_eq!(solver.values(&terms, patiently().deadline), Err(SolverError::NoModel));
    }
}

#[test]
fn an_error_in_an_unsatisfiable_script_is_an_error() {
    for mut solver in solvers() {
        let answer = solver.check(&format!("{ABSURD}(assert undeclared)"), patiently());
        assert!(
            matches!(&answer, Err(SolverError::Refused(why)) if why.contains("undeclared")),
            "{answer:?}"
        );
        assert_eq!(solver.check(POSITIVE, patiently()), Ok(Answer::Sat));
    }
}

#[test]
fn a_hard_query_times_out_and_leaves_nothing_behind() {
    for mut solver in solvers() {
        assert_eq!(solver.check(HARD, within(600)), Err(SolverError::Timeout));
        assert_eq!(solver.check("(declare-const a Int)", patiently()), Ok(Answer::Sat));
        assert_eq!(solver.check(ABSURD, patiently()), Ok(Answer::Unsat));
    }
}

#[test]
fn steps_end_a_hard_query_and_are_counted_alike_each_time() {
    let spent = |mut solver: Solver| {
        assert_eq!(solver.check(POSITIVE, patiently()), Ok(Answer::Sat));
        let (before, limit) = (solver.spent(), Limit { steps: 400_000, ..patiently() });
        assert_eq!(solver.check(HARD, limit), Err(SolverError::OutOfSteps));
        assert!(solver.spent() - before >= limit.steps);
        assert_eq!(solver.check(ABSURD, patiently()), Ok(Answer::Unsat));
        solver.spent()
    };
    assert_eq!(solvers().map(spent), solvers().map(spent));
}

#[test]
fn a_guess_stops_at_the_instances_of_a_quantifier() {
    let positive = "(declare-fun f (Int) Int)(assert (forall ((i Int)) (> (f i) 0)))";
    let mut solver = Solver::new(SolverCommand::locate(Some("z3")));
    let absurd = format!("{positive}(assert (< (f 7) 0))");
    assert_eq!(solver.guess(&absurd, patiently()), Ok(Answer::Unsat));
    let possible = format!("{positive}(assert (< (f 7) 2))");
    assert_eq!(solver.guess(&possible, patiently()), Ok(Answer::Unrefuted));
    let values = solver.values(&["(f 7)".to_owned()], patiently().deadline).unwrap();
    assert_eq!(values[0].to_string(), "1");
    assert_eq!(solver.probe(&possible, patiently()), Ok(Answer::Sat));
    assert_eq!(solver.check(&possible, patiently()), Ok(Answer::Sat));
}

#[test]
fn a_missing_solver_is_named() {
    let mut none = Solver::new(SolverCommand::locate(Some("none")));
    assert!(!none.is_available());
    assert_eq!(none.check(ABSURD, patiently()), Err(SolverError::Missing));

    let mut absent = Solver::new(SolverCommand::locate(Some("/no/such/solver")));
    let message = absent.check(ABSURD, patiently()).unwrap_err().to_string();
    assert!(message.contains("`/no/such/solver` could not be started"), "{message}");
}

#[test]
fn versions_name_the_solver() {
    for (name, start) in [("z3", "Z3 version"), ("cvc5", "cvc5 version")] {
        let version = SolverCommand::locate(Some(name)).unwrap().version().unwrap();
        assert!(version.starts_with(start), "{version}");
    }
}
