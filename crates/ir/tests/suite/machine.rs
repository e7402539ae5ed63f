//! One run: control, limits, inputs, unknown values and quantifiers.

use std::time::Instant;

use hushflow_ir::interpreter::{Limits, Machine, Stop};
use hushflow_ir::{
    Class, Domain, Expr, Inputs, Label, Location, Meaning, Procedure, ProcedureId, Program,
    Quantified, Span, Start, StmtKind, VarId,
};
use hushflow_logic::{Attribute, Binder, Op, Scalar, Sort, Value};

use crate::build::*;

/// How the run ends, and the first value of each event.
fn run(program: &Program, inputs: &Inputs) -> (Result<(), Stop>, Vec<Option<Value>>) {
    let mut machine = Machine::new(program, inputs, LIMITS);
    (machine.run(), machine.trace().iter().map(|event| event.values[0].clone()).collect())
}

fn ints<const N: usize>(values: [i64; N]) -> Vec<Option<Value>> {
    values.map(|value| Some(Value::int(value))).into()
}

fn call(argument: Expr, result: Option<VarId>) -> hushflow_ir::Stmt {
    stmt(StmtKind::Call { procedure: ProcedureId(0), arguments: vec![argument], result })
}

/// `f(n) { if (n == 0) bottom else { r = f(n - 1); r = r + n } }`, and a variable for its result.
fn recursion(bottom: StmtKind) -> (Program, VarId) {
    let mut program = Program::default();
    let [n, r, out] = [(); 3].map(|()| declare(&mut program, Sort::INT, Start::Zero));
    let deeper = vec![call(binary(Op::Sub, n, int(1)), Some(r)), assign(r, binary(Op::Add, r, n))];
    let body = vec![stmt(StmtKind::If(binary(Op::Eq, n, int(0)), vec![stmt(bottom)], deeper))];
    let (parameters, locals) = (vec![n], vec![r]);
    program.procedures.push(Procedure {
        parameters,
        locals,
        result: Some(r),
        body,
        ..Procedure::default()
    });
    (program, out)
}

#[test]
fn each_call_has_its_own_variables_at_any_depth() {
    let (mut program, out) = recursion(StmtKind::Note("bottom".into()));
    program.body = vec![call(int(100_000), Some(out))];
    let inputs = Inputs::new();
    let mut machine = Machine::new(&program, &inputs, Limits { steps: u64::MAX, deadline: None });
    assert_eq!(machine.run(), Ok(()));
    assert_eq!(machine.scalar(out), Some(Value::int(5_000_050_000_i64)));
    assert_eq!(machine.notes(), ["bottom".into()].into());
}

#[test]
fn a_raise_unwinds_calls_to_the_innermost_handler_or_halts() {
    let (mut program, out) = recursion(StmtKind::Raise);
    let attempt = |body, handler| stmt(StmtKind::Try { body, handler });
    let inner = attempt(vec![call(int(3), Some(out)), emit(int(1))], vec![emit(int(2))]);
    program.body = vec![attempt(vec![inner], vec![emit(int(3))]), emit(out), call(int(1), None)];
    assert_eq!(run(&program, &Inputs::new()), (Err(Stop::Halted(Span::default())), ints([2, 0])));
}

#[test]
fn an_exit_leaves_loops_for_the_innermost_block_with_its_label() {
    let labelled = |label, block| stmt(StmtKind::Labelled(Label(label), block));
    let leave = forever(vec![labelled(1, vec![stmt(StmtKind::Exit(Label(0)))]), emit(int(9))]);
    let body = vec![labelled(0, vec![labelled(0, vec![leave]), emit(int(1))]), emit(int(2))];
    assert_eq!(
        run(&Program { body, ..Program::default() }, &Inputs::new()),
        (Ok(()), ints([1, 2]))
    );
}

#[test]
fn steps_time_and_memory_are_limited() {
    let mut program = Program { body: vec![forever(Vec::new())], ..Program::default() };
    let inputs = Inputs::new();
    assert_eq!(run(&program, &inputs).0, Err(Stop::OutOfSteps));
    let late = Limits { steps: u64::MAX, deadline: Some(Instant::now()) };
    assert_eq!(Machine::new(&program, &inputs, late).run(), Err(Stop::OutOfTime));
    program.body = vec![forever(vec![emit(Value::text(&"x".repeat(1 << 16)))])];
    let endless = Limits { steps: u64::MAX, deadline: None };
    assert_eq!(Machine::new(&program, &inputs, endless).run(), Err(Stop::OutOfMemory));
}

#[test]
fn a_copy_of_a_map_keeps_its_entries() {
    let mut program = Program::default();
    let map = declare(&mut program, FIELD, Start::Input);
    let copy = declare(&mut program, FIELD, Start::Zero);
    let at_null = |map| Expr::Var(map).select(Expr::null());
    program.body = vec![
        assign(copy, map),
        store(map, Expr::null(), int(2)),
        emit(at_null(map)),
        emit(at_null(copy)),
        emit(Expr::Old(Box::new(at_null(map)))),
    ];
    let inputs = [(Location::Variable(map, vec![Value::null()]), Value::int(7))].into();
    assert_eq!(run(&program, &inputs), (Ok(()), ints([2, 7, 7])));
}

#[test]
fn a_run_on_an_input_outside_its_domain_is_no_run() {
    let mut program = Program::default();
    let x = declare(&mut program, Sort::OBJECT, Start::Input);
    program.variables[0].domain = Domain::Objects([1].into());
    program.body = vec![emit(x)];
    let ends = |value| run(&program, &inputs([(x, value)])).0;
    assert_eq!(ends(object(1, 1)), Ok(()));
    assert_eq!(ends(Value::null()), Ok(()));
    for wrong in [object(1, 2), object(-1, 1), Value::int(0)] {
        assert_eq!(ends(wrong), Err(Stop::IllTyped));
    }
}

#[test]
fn an_array_holds_what_its_class_allows() {
    let array = Class { elements: Some(Domain::Objects([2].into())), ..Class::default() };
    let mut program = Program { classes: vec![Class::default(), array], ..Program::default() };
    let sort = Sort::Table(Scalar::Object, Scalar::Bits(32), Scalar::Object);
    let table = declare(&mut program, sort, Start::Input);
    program.variables[0].domain = Domain::Elements;
    program.body = vec![emit(Expr::Var(table).select(object(1, 1).into()).select(Expr::i32(0)))];
    let element = Location::Variable(table, vec![object(1, 1), Value::i32(0)]);
    assert_eq!(run(&program, &[(element.clone(), object(2, 2))].into()).0, Ok(()));
    assert_eq!(run(&program, &[(element, object(2, 1))].into()).0, Err(Stop::IllTyped));
}

#[test]
fn an_unknown_value_is_carried_but_decides_no_branch() {
    let mut program = Program::default();
    let unknown = applied(&mut program, Meaning::Unknown, Sort::I64, Vec::new());
    let is_zero = unknown.clone().equals(Value::i64(0).into());
    let boxed = declare(&mut program, Sort::OBJECT, Start::Zero);
    program.body = vec![
        new_with_bits(boxed, unknown),
        emit(Expr::Var(boxed).attribute(Attribute::Bits)),
        emit(Expr::Var(boxed).attribute(Attribute::Tag)),
        emit(is_zero.clone().and(Expr::FALSE)),
        emit(is_zero.clone().and(Expr::TRUE)),
        stmt(StmtKind::Assume(is_zero.clone())),
        when(is_zero, Vec::new()),
    ];
    let sent = vec![None, Some(Value::i32(0)), Some(Value::Bool(false)), None];
    assert_eq!(run(&program, &Inputs::new()), (Err(Stop::Stuck(Span::default())), sent));
}

#[test]
fn a_store_at_an_unknown_key_hides_every_entry() {
    let mut program = Program::default();
    let key = applied(&mut program, Meaning::Unknown, Sort::OBJECT, Vec::new());
    let map = declare(&mut program, FIELD, Start::Zero);
    let (set, get) = (store(map, Expr::null(), int(1)), emit(Expr::Var(map).select(Expr::null())));
    program.body = vec![set.clone(), store(map, key, int(2)), get.clone(), set, get];
    assert_eq!(run(&program, &Inputs::new()).1, [None, Some(Value::int(1))]);
}

/// A quantifier over the integer variable 0.
fn quantified(binder: Binder, range: Option<(i64, i64)>, body: Expr) -> Expr {
    let range = range.map(|(from, to)| (int(from), int(to)));
    Expr::Quantified(Box::new(Quantified { binder, variable: VarId(0), range, body }))
}

fn with_bound_variable(statement: hushflow_ir::Stmt) -> Program {
    let mut program = Program { body: vec![statement], ..Program::default() };
    declare(&mut program, Sort::INT, Start::Zero);
    program
}

#[test]
fn a_quantifier_is_decided_only_where_that_is_certain() {
    use Binder::{Exists, Forall, Sum};
    let y = VarId(0);
    let square = || binary(Op::Mul, y, y);
    let below = |limit| binary(Op::Lt, square(), int(limit));
    let inside = || binary(Op::Le, int(-2), y).and(binary(Op::Lt, y, int(3)));
    let closed = || binary(Op::Lt, int(-3), y).and(binary(Op::Lt, int(3), y).negated());
    let truth = |truth| Some(Value::Bool(truth));
    let cases = [
        (quantified(Sum, Some((1, 4)), square()), Some(Value::int(14))),
        (quantified(Sum, Some((4, 1)), square()), Some(Value::int(0))),
        (quantified(Forall, Some((0, 3)), below(5)), truth(true)),
        (quantified(Forall, Some((0, 4)), below(5)), truth(false)),
        (quantified(Exists, Some((0, 0)), Expr::TRUE), truth(false)),
        (quantified(Forall, None, inside().implies(below(5))), truth(true)),
        (quantified(Forall, None, inside().implies(below(4))), truth(false)),
        (quantified(Forall, None, closed().implies(below(9))), truth(false)),
        (quantified(Exists, None, inside().and(square().equals(int(9)))), truth(false)),
        (quantified(Exists, None, binary(Op::Lt, int(70), y)), truth(true)),
        (quantified(Exists, None, inside().or(Expr::FALSE).negated()), truth(true)),
        (quantified(Exists, None, square().equals(int(1_000_000))), None),
        (quantified(Forall, None, binary(Op::Le, int(0), square())), None),
    ];
    for (formula, value) in cases {
        let program = with_bound_variable(emit(formula.clone()));
        assert_eq!(run(&program, &Inputs::new()).1, [value], "{formula:?}");
    }
}

#[test]
fn a_fact_that_cannot_be_decided_is_not_taken_as_met() {
    let square = binary(Op::Mul, VarId(0), VarId(0));
    let fact = quantified(Binder::Forall, None, square.equals(int(1_000_000)).negated());
    let program = with_bound_variable(stmt(StmtKind::Assume(fact)));
    assert_eq!(run(&program, &Inputs::new()).0, Err(Stop::Undecided(Span::default())));
    let hint = inputs([(VarId(0), Value::int(1000))]);
    assert_eq!(run(&program, &hint).0, Err(Stop::Unmet(Span::default())));
}

#[test]
fn updates_and_boxes_leave_the_state_alone() {
    let mut program = Program::default();
    let [x, y] = [(); 2].map(|()| declare(&mut program, Sort::INT, Start::Zero));
    let update = vec![(x, int(5)), (x, y.into()), (y, x.into())];
    program.body = vec![
        assign(x, int(1)),
        emit(Expr::Update(update, Box::new(binary(Op::Sub, x, y)))),
        emit(Expr::After(vec![assign(x, int(4)), emit(x)], Box::new(binary(Op::Eq, x, int(4))))),
        emit(Expr::After(vec![stmt(StmtKind::Halt)], Box::new(Expr::FALSE))),
        emit(x),
    ];
    let sent = [Value::int(-1), Value::Bool(true), Value::Bool(true), Value::int(1)];
    assert_eq!(run(&program, &Inputs::new()).1, sent.map(Some));
}
