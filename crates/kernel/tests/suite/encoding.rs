//! Each operator means to both solvers what it means to the interpreter.

use hushflow_kernel::Judgement::Holds;
use hushflow_kernel::{Focus, Query, Sequent};
use hushflow_logic::{Head, Op, Scalar, Term, Value};
use hushflow_smt::Answer;

use crate::bench::{Bench, oracle, patiently};

const SORTS: [Scalar; 4] = [Scalar::Int, Scalar::Bits(8), Scalar::Bits(32), Scalar::Bits(64)];
const NUMBERS: [i64; 9] = [0, 1, -1, 3, -7, 32, -128, i32::MIN as i64, i64::MIN];

#[test]
fn operators_on_edge_values() {
    use Op::{Add, BitAnd, BitOr, BitXor, Div, Eq, Le, Lt, Mul, Neg, Rem, Shl, Shr, Sub, Ushr};
    let conversions =
        SORTS.into_iter().flat_map(|to| [true, false].map(|signed| Op::Convert { to, signed }));
    let unary: Vec<Op> = conversions.chain([Neg]).collect();
    let binary = [Add, Sub, Mul, Div, Rem, Lt, Le, Eq, BitAnd, BitOr, BitXor, Shl, Shr, Ushr];
    for (solver, sort) in
        ["z3", "cvc5"].into_iter().flat_map(|solver| SORTS.map(|sort| (solver, sort)))
    {
        let (mut bench, mut oracle) = (Bench::new("low int l; high int h;"), oracle(Some(solver)));
        let values = NUMBERS.map(|number| Value::number(sort, &number.into()));
        let pairs = values.iter().flat_map(|a| values.iter().map(|b| vec![a.clone(), b.clone()]));
        let (singles, pairs): (Vec<_>, Vec<_>) =
            (values.iter().map(|a| vec![a.clone()]).collect(), pairs.collect());
        for (op, cases) in
            unary.iter().map(|op| (op, &singles)).chain(binary.iter().map(|op| (op, &pairs)))
        {
            let terms = &mut bench.execution.terms;
            let mut equations = vec![Term::TRUE, Term::TRUE];
            for (arguments, result) in
                cases.iter().filter_map(|case| Some((case, op.evaluate(case)?)))
            {
                let arguments: Vec<Term> =
                    arguments.iter().map(|a| terms.constant(a.clone())).collect();
                let sides = [terms.raw(Head::Op(*op), &arguments), terms.constant(result)];
                equations.push(terms.raw(Head::Op(Eq), &sides));
            }
            let sequent = Sequent {
                given: Term::TRUE,
                claim: Holds(terms.raw(Head::Op(Op::And), &equations)),
            };
            let query = Query::refuting(&bench.execution, 0, &[], sequent, &Focus::default());
            let answer = oracle.ask(query.script(), patiently());
            assert!(
                matches!(answer, Ok(Answer::Unsat)),
                "{solver}: {op:?} on {sort:?}: {answer:?}"
            );
        }
    }
}
