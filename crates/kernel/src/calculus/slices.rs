//! The rule `narrow`: what reads only a part of a text reads the same of that part alone.

use hushflow_logic::{Head, Op, Scalar, Term, Terms};

/// For a slice `s = t[a..b]` and a term that reads `t` between `c` and `d`:
///
/// ```text
/// 0 ≤ a ≤ b ≤ |t|  →  |s| = b − a  ∧  (a ≤ c ≤ d ≤ b → read(t, c, d) = read(s, c − a, d − a))
/// ```
///
/// An end that has wrapped around breaks `c ≤ d`, so the law holds in 32 bits.
pub fn narrowing(terms: &mut Terms, read: Term, slice: Term) -> Option<Term> {
    let [text, a, b] = terms.parts(Op::Slice, slice)?;
    let (Head::Op(op), arguments) = (terms.head(read), terms.arguments(read).to_vec()) else {
        return None;
    };
    (arguments.first() == Some(&text)).then_some(())?;
    let [zero, one] = [0, 1].map(|number| terms.number(Scalar::Bits(32), number));
    let length = |terms: &mut Terms, text| terms.apply(Op::TextLength, &[text]);
    let moved = |terms: &mut Terms, index| terms.apply(Op::Sub, &[index, a]);
    let whole = length(terms, text);
    let (c, d, narrowed) = match (op, &arguments[1..]) {
        (Op::UnitAt, &[at]) => {
            (at, terms.apply(Op::Add, &[at, one]), vec![slice, moved(terms, at)])
        }
        (Op::Slice, &[c, d]) => (c, d, vec![slice, moved(terms, c), moved(terms, d)]),
        (Op::StartsWith, &[part, at]) => {
            let size = length(terms, part);
            (at, terms.apply(Op::Add, &[at, size]), vec![slice, part, moved(terms, at)])
        }
        (Op::EndsWith, &[part]) => {
            let size = length(terms, part);
            (terms.apply(Op::Sub, &[whole, size]), whole, vec![slice, part])
        }
        _ => return None,
    };
    let [is_slice, is_inside] = [[zero, a, b, whole], [a, c, d, b]].map(|chain| {
        let links: Vec<Term> = chain.windows(2).map(|pair| terms.apply(Op::Le, pair)).collect();
        terms.all(links)
    });
    let (narrowed, size, span) =
        (terms.apply(op, &narrowed), length(terms, slice), moved(terms, b));
    let (same, sized) = (terms.equal(read, narrowed), terms.equal(size, span));
    let same = terms.implies(is_inside, same);
    let both = terms.and(sized, same);
    Some(terms.implies(is_slice, both))
}
