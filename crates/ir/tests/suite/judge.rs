//! Pairs of runs that are leaks, and near misses that are not.

use std::sync::Arc;

use hushflow_ir::interpreter::{Difference, judge};
use hushflow_ir::{
    Block, Claim, Domain, Expr, Flow, Goal, Index, Inputs, Item, Location, Meaning, Observer,
    Program, Release, Span, Start, StmtKind, VarId,
};
use hushflow_logic::{Op, Scalar, Sort, Value};

use crate::build::*;

const H: VarId = VarId(0);
const L: VarId = VarId(1);
const X: VarId = VarId(2);
const Y: VarId = VarId(3);
const F: VarId = VarId(4);
const INDEX: VarId = VarId(5);

/// A secret `H`, a public `L`, scratch objects `X` and `Y`, and a public field `F`.
#[derive(Default)]
struct Case {
    program: Program,
    outputs: Vec<Item>,
    releases: Vec<Release>,
}

fn item(value: impl Into<Expr>) -> Item {
    let (name, span) = (String::new(), Span::default());
    Item { name, span, indices: Vec::new(), value: value.into(), domain: Domain::Plain }
}

/// `value` for `0 <= INDEX < length`.
fn sequence(length: impl Into<Expr>, value: impl Into<Expr>) -> Item {
    Item {
        indices: vec![Index { variable: INDEX, from: int(0), to: length.into() }],
        ..item(value)
    }
}

fn is_one() -> Expr {
    binary(Op::Eq, H, int(1))
}

impl Case {
    fn new(body: Block) -> Case {
        let mut program = Program { body, ..Program::default() };
        for sort in [Sort::INT, Sort::INT, Sort::OBJECT, Sort::OBJECT, FIELD, Sort::INT] {
            let is_input = [H, L, F].contains(&VarId(program.variables.len() as u32));
            declare(&mut program, sort, if is_input { Start::Input } else { Start::Zero });
        }
        Case { program, ..Case::default() }
    }

    fn showing(mut self, output: Item) -> Case {
        self.outputs.push(output);
        self
    }

    fn releasing(mut self, item: Item, when: Expr) -> Case {
        self.releases.push(Release { when, item, declassifies: true });
        self
    }

    fn between(self, inputs: [Inputs; 2]) -> Option<Difference> {
        let observer =
            Observer { level: String::new(), visible: [L, F].into(), releases: self.releases };
        let flow = Flow { observer: Arc::new(observer), outputs: self.outputs, fields: vec![F] };
        let goal = Goal { program: Arc::new(self.program), claim: Claim::Flow(flow) };
        judge(&goal, &inputs, LIMITS).map(|violation| violation.difference().clone())
    }

    /// Between the secrets 1 and 2.
    fn difference(self) -> Option<Difference> {
        self.between([1, 2].map(|h| inputs([(H, Value::int(h))])))
    }
}

const OUTPUT: Option<Difference> = Some(Difference::Output(0));

#[test]
fn runs_must_agree_on_what_is_visible() {
    let case = || Case::new(Vec::new()).showing(item(binary(Op::Add, H, L)));
    assert_eq!(case().difference(), OUTPUT);
    assert_eq!(case().between([Inputs::new(), inputs([(L, Value::int(1))])]), None);
}

#[test]
fn runs_must_meet_requires_and_assumptions() {
    let mut case = Case::new(Vec::new()).showing(item(H));
    case.program.requires.push((Span::default(), is_one()));
    assert_eq!(case.difference(), None);
    assert_eq!(Case::new(vec![emit(H), stmt(StmtKind::Assume(is_one()))]).difference(), None);
}

#[test]
fn a_function_has_one_interpretation() {
    let mut case = Case::new(Vec::new());
    let result = applied(&mut case.program, Meaning::Free(Domain::Plain), Sort::INT, vec![int(0)]);
    let Expr::Call(function, _) = result else { panic!() };
    let at = Location::Function(function, vec![Value::int(0)]);
    let interpretations = [1, 2].map(|value| [(at.clone(), Value::int(value))].into());
    assert_eq!(case.showing(item(result)).between(interpretations), None);
}

#[test]
fn a_function_cannot_count_allocations() {
    let mut case = Case::new(vec![when(is_one(), vec![new(Y)]), new(X)]);
    let result =
        applied(&mut case.program, Meaning::Free(Domain::Plain), Sort::INT, vec![X.into()]);
    let Expr::Call(function, _) = result else { panic!() };
    let at = Location::Function(function, vec![object(-1, 0)]);
    let states = [1, 2].map(|h| {
        let mut state = inputs([(H, Value::int(h))]);
        state.insert(at.clone(), Value::int(7));
        state
    });
    assert_eq!(case.showing(item(result)).between(states), None);
}

#[test]
fn a_release_binds_only_where_its_condition_holds_in_both_runs() {
    let case = || Case::new(Vec::new()).showing(item(H));
    assert_eq!(case().releasing(item(H), Expr::TRUE).difference(), None);
    assert_eq!(case().releasing(item(H), is_one()).difference(), OUTPUT);
    assert_eq!(case().releasing(item(binary(Op::Lt, int(0), H)), Expr::TRUE).difference(), OUTPUT);
}

#[test]
fn an_unknown_value_neither_differs_nor_agrees() {
    let with = |use_it: fn(Case, Expr) -> Case| {
        let mut case = Case::new(Vec::new());
        let unknown = applied(&mut case.program, Meaning::Unknown, Sort::BOOL, vec![H.into()]);
        use_it(case, unknown).difference()
    };
    assert_eq!(with(|case, unknown| case.showing(item(unknown))), None);
    assert_eq!(with(|case, it| case.showing(item(H)).releasing(item(it), Expr::TRUE)), None);
    assert_eq!(with(|case, unknown| case.showing(item(H)).releasing(item(H), unknown)), None);
    assert_eq!(with(|case, unknown| case.showing(item(H)).showing(item(unknown))), OUTPUT);
}

#[test]
fn a_sequence_shows_its_range_but_its_release_does_not_fix_that() {
    let case = || Case::new(Vec::new()).showing(sequence(H, INDEX));
    assert_eq!(case().releasing(sequence(H, INDEX), Expr::TRUE).difference(), OUTPUT);
    assert_eq!(case().releasing(sequence(H, H), Expr::TRUE).difference(), None);
}

#[test]
fn a_run_with_no_result_counts_only_for_what_it_sent() {
    let halt = || stmt(StmtKind::Halt);
    let event = |at| Some(Difference::Event(at));
    assert_eq!(Case::new(vec![forever(vec![emit(H)])]).difference(), event(0));
    assert_eq!(Case::new(vec![emit(L), emit(H), halt()]).difference(), event(1));
    assert_eq!(Case::new(vec![when(is_one(), vec![emit(L)])]).difference(), event(0));
    assert_eq!(Case::new(vec![when(is_one(), vec![halt()]), emit(L)]).difference(), None);
    assert_eq!(Case::new(vec![when(is_one(), vec![emit(L), halt()])]).difference(), None);
    assert_eq!(Case::new(vec![when(is_one(), vec![halt()])]).showing(item(H)).difference(), None);
}

#[test]
fn new_objects_are_compared_up_to_one_renaming() {
    let shifted = vec![when(is_one(), vec![new(Y)]), new(X), emit(X)];
    assert_eq!(Case::new(shifted).showing(item(X)).difference(), None);
    for shared_in in [is_one(), is_one().negated()] {
        let body = vec![new(X), emit(X), new(Y), when(shared_in, vec![assign(Y, X)])];
        assert_eq!(Case::new(body).showing(item(Y)).difference(), OUTPUT);
    }
    assert_eq!(Case::new(vec![when(is_one(), vec![new(X)])]).showing(item(X)).difference(), OUTPUT);
}

#[test]
fn fields_are_seen_at_old_objects_and_at_new_ones_that_are_reached() {
    let is_field = |difference| matches!(difference, Some(Difference::Field { .. }));
    let filled = || vec![new(X), store(F, X, H)];
    assert_eq!(Case::new(filled()).difference(), None);
    assert!(is_field(Case::new(filled()).showing(item(X)).difference()));

    let overwritten = || Case::new(vec![when(is_one(), vec![store(F, Expr::null(), int(5))])]);
    assert!(is_field(overwritten().difference()));
    let states = [1, 2].map(|h| {
        let mut state = inputs([(H, Value::int(h))]);
        state.insert(Location::Variable(F, vec![Value::zero(Scalar::Object)]), Value::int(5));
        state
    });
    assert_eq!(overwritten().between(states), None);
}

#[test]
fn a_formula_is_broken_only_by_a_run_that_ends() {
    let broken = |body, h| {
        let program = Arc::new(Case::new(body).program);
        let goal = Goal { program, claim: Claim::Holds(is_one()) };
        judge(&goal, &[inputs([(H, Value::int(h))])], LIMITS).is_some()
    };
    assert!(broken(Vec::new(), 2));
    assert!(!broken(Vec::new(), 1));
    assert!(!broken(vec![forever(Vec::new())], 2));
}
