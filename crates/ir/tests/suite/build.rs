//! Short ways to write programs.

use std::sync::Arc;

use hushflow_ir::interpreter::Limits;
use hushflow_ir::{
    Block, Domain, Expr, Function, Inputs, Location, Loop, Meaning, Program, Span, Start, Stmt,
    StmtKind, VarId, Variable,
};
use hushflow_logic::{Object, Op, Scalar, Sort, Value};

pub const LIMITS: Limits = Limits { steps: 10_000, deadline: None };
pub const FIELD: Sort = Sort::Map(Scalar::Object, Scalar::Int);

pub fn declare(program: &mut Program, sort: Sort, start: Start) -> VarId {
    let (name, span) = (String::new(), Span::default());
    program.add_variable(Variable { name, span, sort, start, domain: Domain::Plain })
}

/// An application of a new function to integers.
pub fn applied(program: &mut Program, meaning: Meaning, result: Sort, to: Vec<Expr>) -> Expr {
    let parameters = vec![Sort::INT; to.len()];
    let function = Function { name: String::new(), parameters, result, meaning };
    Expr::Call(program.add_function(function), to)
}

pub fn int(value: i64) -> Expr {
    Value::int(value).into()
}

pub fn binary(op: Op, left: impl Into<Expr>, right: impl Into<Expr>) -> Expr {
    Expr::apply(op, [left.into(), right.into()])
}

pub fn stmt(kind: StmtKind) -> Stmt {
    kind.at(Span::default())
}

pub fn assign(variable: VarId, value: impl Into<Expr>) -> Stmt {
    stmt(StmtKind::Assign(variable, value.into()))
}

pub fn store(map: VarId, key: impl Into<Expr>, value: impl Into<Expr>) -> Stmt {
    stmt(StmtKind::Store { map, keys: vec![key.into()], value: value.into() })
}

pub fn new_with_bits(target: VarId, bits: Expr) -> Stmt {
    let attributes = Box::new([Expr::i32(0), Expr::i32(0), bits, Value::text("").into()]);
    stmt(StmtKind::New { target, attributes })
}

pub fn new(target: VarId) -> Stmt {
    new_with_bits(target, Value::i64(0).into())
}

pub fn when(guard: impl Into<Expr>, then: Block) -> Stmt {
    stmt(StmtKind::If(guard.into(), then, Vec::new()))
}

pub fn forever(body: Block) -> Stmt {
    let parts = Loop { test: Vec::new(), guard: Expr::TRUE, body, hints: Vec::new() };
    stmt(StmtKind::While(Box::new(parts)))
}

pub fn emit(value: impl Into<Expr>) -> Stmt {
    stmt(StmtKind::Emit { sink: "out".into(), values: vec![value.into()] })
}

pub fn object(serial: i64, tag: i32) -> Value {
    Value::Object(Arc::new(Object { serial, tag, ..Object::default() }))
}

pub fn inputs<const N: usize>(values: [(VarId, Value); N]) -> Inputs {
    values.into_iter().map(|(id, value)| (Location::Variable(id, Vec::new()), value)).collect()
}
