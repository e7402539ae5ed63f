//! Operations on a concatenation with a constant at one end.

use hushflow_logic::{Op, Sort, Terms, Value};

const TEXTS: [&str; 6] = ["", "a", "?", "b?", "a?b", "a?ba"];

#[test]
fn what_a_constant_end_decides_holds_whatever_the_rest_is() {
    let numbers = || (-1..6).map(Value::i32);
    let mut uses: Vec<(Op, Vec<Value>)> = Vec::new();
    for number in numbers() {
        uses.push((Op::UnitAt, vec![number.clone()]));
        uses.extend(numbers().map(|to| (Op::Slice, vec![number.clone(), to])));
        for part in TEXTS.map(Value::text) {
            uses.extend(
                [Op::IndexOf, Op::StartsWith].map(|op| (op, vec![part.clone(), number.clone()])),
            );
        }
    }
    uses.extend(TEXTS.map(|part| (Op::EndsWith, vec![Value::text(part)])));
    let (mut terms, mut decided) = (Terms::default(), Vec::new());
    let (end, rest) = (terms.constant(Value::text("a?b")), terms.symbol(Sort::TEXT, 0));
    for ((op, operands), is_front) in uses.iter().flat_map(|it| [(it, true), (it, false)]) {
        let text = terms.apply(Op::Concat, &if is_front { [end, rest] } else { [rest, end] });
        let mut arguments = vec![text];
        arguments.extend(operands.iter().map(|it| terms.constant(it.clone())));
        let term = terms.apply(*op, &arguments);
        let Some(found) = terms.value(term) else { continue };
        for other in TEXTS {
            let whole = if is_front { format!("a?b{other}") } else { format!("{other}a?b") };
            let values = [&[Value::text(&whole)], &operands[..]].concat();
            assert_eq!(op.evaluate(&values).as_ref(), Some(found), "{op:?} of {values:?}");
        }
        decided.push(*op);
    }
    assert!(uses.iter().all(|it| decided.contains(&it.0)));
}
