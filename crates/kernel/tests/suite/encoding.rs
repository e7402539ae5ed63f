//! Each operator means to both solvers what it means to the interpreter.

use hushflow_kernel::Judgement::Holds;
use hushflow_kernel::{Focus, Query, Sequent, Spelling};
use hushflow_logic::{Binder, Head, Op, Scalar, Term, Value};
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
            let is_on_bits = matches!(op, BitAnd | BitOr | BitXor | Shl | Shr | Ushr);
            for spelling in [Spelling::Bits, Spelling::Integers] {
                let focus = Focus { spelling, ..Focus::default() };
                let mut ask = |sequent| {
                    oracle.ask(
                        Query::refuting(&bench.execution, 0, &[], sequent, &focus).script(),
                        patiently(),
                    )
                };
                let case = format!("{solver}: {op:?} on {sort:?} as {spelling:?}");
                if spelling == Spelling::Bits || !is_on_bits {
                    assert_eq!(ask(sequent), Ok(Answer::Unsat), "{case}");
                } else {
                    let denied = Sequent { given: sequent.claim.term(), claim: Holds(Term::FALSE) };
                    assert_eq!(ask(denied), Ok(Answer::Sat), "{case}");
                }
            }
        }
    }
}

#[test]
fn operators_on_texts_at_their_edges() {
    let units: [&[u16]; 5] = [&[], &[97], &[97, 98, 97], &[0, 34, 92], &[0xd83d, 0xde00, 0xffff]];
    let texts = units.map(|units| Value::Text(units.into()));
    let numbers = [-1, 0, 1, 3, 4, 0x1_0061, i32::MIN].map(Value::i32);
    let (text, number) = (&texts[..], &numbers[..]);
    let operators: [(Op, &[&[Value]]); 8] = [
        (Op::Concat, &[text, text]),
        (Op::TextLength, &[text]),
        (Op::Slice, &[text, number, number]),
        (Op::UnitAt, &[text, number]),
        (Op::UnitText, &[number]),
        (Op::IndexOf, &[text, text, number]),
        (Op::StartsWith, &[text, text, number]),
        (Op::EndsWith, &[text, text]),
    ];
    for (op, kinds) in operators {
        let mut bench = Bench::new("low int l; high int h;");
        let terms = &mut bench.execution.terms;
        let cases = kinds.iter().fold(vec![Vec::new()], |cases, kind| {
            let longer = |case: Vec<Value>| {
                kind.iter().map(move |it| [&case[..], std::slice::from_ref(it)].concat())
            };
            cases.into_iter().flat_map(longer).collect()
        });
        let equation = |case: Vec<Value>| {
            let arguments: Vec<Term> = case.iter().map(|it| terms.constant(it.clone())).collect();
            let sides =
                [terms.raw(Head::Op(op), &arguments), terms.constant(op.evaluate(&case).unwrap())];
            terms.raw(Head::Op(Op::Eq), &sides)
        };
        let equations: Vec<Term> = cases.into_iter().map(equation).collect();
        let all = terms.raw(Head::Op(Op::And), &equations);
        let focus = Focus { spelling: Spelling::Strings, ..Focus::default() };
        // The second question shows that the facts beside the terms do not prove just anything.
        for (solver, (claim, due)) in ["z3", "cvc5"].into_iter().flat_map(|solver| {
            [(all, Answer::Unsat), (Term::FALSE, Answer::Sat)].map(|question| (solver, question))
        }) {
            let given = if claim == all { Term::TRUE } else { all };
            let query = Query::refuting(
                &bench.execution,
                0,
                &[],
                Sequent { given, claim: Holds(claim) },
                &focus,
            );
            assert_eq!(
                oracle(Some(solver)).ask(query.script(), patiently()),
                Ok(due),
                "{solver}: {op:?}"
            );
        }
    }
}

#[test]
fn a_logical_variable_on_integers_ranges_over_its_sort_alone() {
    let mut bench = Bench::new("low int l; high int h;");
    let terms = &mut bench.execution.terms;
    let (byte, top) =
        (terms.raw(Head::Bound(0, Scalar::Bits(8)), &[]), terms.number(Scalar::Bits(8), 127));
    let at_most = terms.apply(Op::Le, &[byte, top]);
    let all = terms.raw(Head::Bind(Binder::Forall, 0, Scalar::Bits(8)), &[at_most]);
    let holds = |formula| Sequent { given: Term::TRUE, claim: Holds(formula) };
    for spelling in [Spelling::Integers, Spelling::Strings] {
        let focus = Focus { spelling, ..Focus::default() };
        let premises = [holds(at_most), holds(all)];
        let query = Query::refuting(&bench.execution, 0, &premises, holds(Term::FALSE), &focus);
        assert_eq!(oracle(None).ask(query.script(), patiently()), Ok(Answer::Sat));
    }
}
