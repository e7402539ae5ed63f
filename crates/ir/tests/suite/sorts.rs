//! The sort checker accepts each kind of statement, and rejects a near miss of it.

use hushflow_ir::{
    Domain, Expr, Label, Meaning, Procedure, ProcedureId, Program, Start, Stmt, StmtKind,
};
use hushflow_logic::{Op, Sort};

use crate::build::*;

#[test]
fn a_near_miss_is_found_even_where_no_run_goes() {
    let mut program = Program::default();
    let [number, truth, object, field] = [Sort::INT, Sort::BOOL, Sort::OBJECT, FIELD]
        .map(|sort| declare(&mut program, sort, Start::Zero));
    let [fits, misfits] =
        [int(1), Expr::TRUE].map(|it| applied(&mut program, Meaning::Unknown, Sort::INT, vec![it]));
    program.procedures.push(Procedure {
        parameters: vec![number],
        result: Some(truth),
        ..Procedure::default()
    });
    let call = |arguments, result| {
        stmt(StmtKind::Call { procedure: ProcedureId(0), arguments, result: Some(result) })
    };
    let leave =
        |label| stmt(StmtKind::Labelled(Label(1), vec![stmt(StmtKind::Exit(Label(label)))]));
    let pairs: [(Stmt, Stmt); 12] = [
        (assign(number, int(1)), assign(number, Expr::i32(1))),
        (
            assign(number, binary(Op::Add, number, number)),
            assign(number, binary(Op::Add, number, truth)),
        ),
        (assign(number, fits), assign(number, misfits)),
        (store(field, object, number), store(field, number, number)),
        (store(field, object, number), store(field, object, truth)),
        (new(object), new(number)),
        (when(truth, Vec::new()), when(number, Vec::new())),
        (emit(number), emit(field)),
        (call(vec![int(1)], truth), call(Vec::new(), truth)),
        (call(vec![int(1)], truth), call(vec![Expr::TRUE], truth)),
        (call(vec![int(1)], truth), call(vec![int(1)], number)),
        (leave(1), leave(2)),
    ];
    for (good, bad) in pairs {
        for (statement, is_sorted) in [(good, true), (bad, false)] {
            program.body = vec![when(Expr::FALSE, vec![forever(vec![statement])])];
            assert_eq!(program.check_sorts().is_ok(), is_sorted, "{:?}", program.body);
        }
    }
}

#[test]
fn a_placeholder_is_no_domain() {
    let mut program = Program::default();
    declare(&mut program, Sort::OBJECT, Start::Input);
    assert!(program.check_sorts().is_ok());
    program.variables[0].domain = Domain::Unsettled(0);
    assert!(program.check_sorts().is_err());
}
