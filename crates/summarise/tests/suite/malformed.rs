//! Claims that are not about the program, as a damaged certificate holds them.

use hushflow_flow::{
    Call, Callee, Cell, Class, ClassId, Label, Object, Procedure, ProcedureId, Program, SinkId,
    Slot, Step, Summaries, Taint, Value, Var,
};
use hushflow_kernel::{Unmet, check_summaries};
use hushflow_summarise::infer;

use crate::reference;

type Damage = fn(&mut Summaries);

fn secret() -> Taint {
    Taint::secret(Label::new(0).unwrap())
}

/// Stores a secret in slots 0 and 1 of an object. A getter gives slot 0 to the one sink.
fn program() -> Program {
    let (object, value, got) = (Var(2), Var(3), Var(4));
    let call = Call {
        callee: Callee::Exact(ProcedureId(1)),
        arguments: vec![Some(object)],
        result: Some(got),
        thrown: None,
    };
    let root = vec![
        Step::New { guard: None, to: object, class: ClassId(0), family: 0 },
        Step::Source { to: value, taint: secret() },
        Step::Store { base: object, slot: Slot(0), from: value },
        Step::Store { base: object, slot: Slot(1), from: value },
        Step::Call(Box::new(call)),
        Step::Sink { guard: None, sink: SinkId(0), from: got },
    ];
    let get = Step::Load { to: Var::RESULT, base: Var::parameter(0), slot: Slot(0), is_own: false };
    Program {
        procedures: vec![
            Procedure { variables: 5, steps: root, ..Procedure::default() },
            Procedure { parameters: 1, variables: 3, steps: vec![get], ..Procedure::default() },
        ],
        classes: vec![Class::default(), Class::default()],
        roots: vec![ProcedureId(0)],
        sinks: 1,
        ..Program::default()
    }
}

/// The object that the program makes. The shared ones and some spare numbers come before it.
const MADE: usize = 34;

fn check(damage: Damage) -> Result<Taint, Unmet> {
    let program = program();
    let mut claim = infer(&program).unwrap().summaries;
    assert_eq!(claim.summaries[0].choices[0].1 as usize, MADE);
    damage(&mut claim);
    check_summaries(&program, &claim).map(|clearance| clearance.seen(SinkId(0)))
}

fn stray() -> Value {
    Value([Object(u32::MAX)].into_iter().collect(), Taint::CLEAN)
}

#[test]
fn the_whole_claim_shows_the_secret() {
    assert_eq!(check(|_| ()), Ok(secret()));
    assert_eq!(reference::sights(&program()), [Some(secret())]);
}

#[test]
fn a_claim_that_is_out_of_range_or_of_order_is_malformed() {
    let damages: [(&str, Damage); 18] = [
        ("nothing", |it| *it = Summaries::default()),
        ("no summaries", |it| it.summaries.clear()),
        ("the root is not first", |it| it.summaries.reverse()),
        ("no such procedure", |it| it.summaries[1].procedure = ProcedureId(u32::MAX)),
        ("too few parameters", |it| it.summaries[1].parameters.clear()),
        ("too many parameters", |it| it.summaries[0].parameters.push(Value::default())),
        ("a stray parameter", |it| it.summaries[1].parameters[0] = stray()),
        ("a stray result", |it| it.summaries[1].result = stray()),
        ("a stray exception", |it| it.summaries[1].thrown = stray()),
        ("choices out of order", |it| it.summaries[0].choices.reverse()),
        ("no such class", |it| it.objects[MADE] = ClassId(2)),
        ("shared objects out of order", |it| it.objects.swap(0, 1)),
        ("an object too few", |it| _ = (it.objects.truncate(MADE), it.heap.truncate(MADE))),
        ("a short heap", |it| _ = it.heap.pop()),
        ("a long heap", |it| it.heap.push(Vec::new())),
        ("cells out of order", |it| it.heap[MADE].reverse()),
        ("a cell twice", |it| it.heap[MADE].insert(0, Cell(Slot(0), Value::default()))),
        ("a stray cell", |it| it.heap[MADE].push(Cell(Slot(9), stray()))),
    ];
    for (what, damage) in damages {
        assert_eq!(check(damage), Err(Unmet::Malformed), "{what}");
    }
}

#[test]
fn a_wrong_claim_is_refused_with_the_step_that_it_fails() {
    let damages: [(Damage, Unmet); 8] = [
        (|it| it.summaries[0].choices[0].1 = u32::MAX, Unmet::Choice(0, 0)),
        (|it| it.objects[MADE] = ClassId(1), Unmet::Choice(0, 0)),
        (|it| it.summaries[0].choices[1].0 = u32::MAX, Unmet::Choice(0, 4)),
        (|it| it.summaries[0].choices[1].1 = u32::MAX, Unmet::Choice(0, 4)),
        (|it| it.summaries[0].choices[1].1 = 0, Unmet::Choice(0, 4)),
        (|it| it.summaries.truncate(1), Unmet::Choice(0, 4)),
        (|it| it.heap[MADE].truncate(1), Unmet::Store(0, 3)),
        (|it| it.summaries[1].result = Value::default(), Unmet::Outcome(1)),
    ];
    for (damage, unmet) in damages {
        assert_eq!(check(damage), Err(unmet));
    }
}
