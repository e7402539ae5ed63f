//! Terms that must be one, and near misses that must stay two.

use hushflow_logic::{Attribute, Head, Op, Scalar, Sort, Substitution, Term, Terms, Value};

fn symbols<const N: usize>(sort: Sort) -> (Terms, [Term; N]) {
    let mut terms = Terms::default();
    let symbols = std::array::from_fn(|_| terms.symbol(sort, 0));
    (terms, symbols)
}

fn made(terms: &mut Terms, moment: u32) -> Term {
    let attributes = Attribute::ALL.map(|attribute| terms.zero(attribute.sort()));
    terms.build(Head::Make(moment), &attributes)
}

#[test]
fn sums_are_equal_by_algebra() {
    for sort in [Sort::INT, Sort::I32] {
        let (mut t, [a, b, y]) = symbols(sort);
        let long = t.apply(Op::Add, &[a, y, b]);
        assert_eq!(t.apply(Op::Sub, &[long, y]), t.apply(Op::Add, &[b, a]));
        assert_eq!(t.apply(Op::Sub, &[a, a]), t.zero(sort));
    }
}

#[test]
fn a_number_is_not_its_own_unit() {
    let (mut t, [a]) = symbols(Sort::INT);
    let quotient = t.apply(Op::Div, &[a, a]);
    assert!(t.value(quotient).is_none());
}

#[test]
fn a_successor_is_greater_only_without_wrap_around() {
    for (sort, decided) in [(Sort::INT, true), (Sort::I32, false)] {
        let (mut t, [a]) = symbols(sort);
        let one = t.number(sort.leaf(), 1);
        let next = t.apply(Op::Add, &[a, one]);
        assert_eq!(t.apply(Op::Lt, &[a, next]) == Term::TRUE, decided);
    }
}

#[test]
fn a_parallel_update_reads_one_state() {
    let (mut t, [i, j]) = symbols(Sort::INT);
    let difference = t.apply(Op::Sub, &[i, j]);
    let swapped = Substitution::new(&t, [(i, j), (j, i)]).apply(&mut t, difference);
    assert_eq!(swapped, t.apply(Op::Sub, &[j, i]));
}

#[test]
fn a_new_object_is_none_before_it_but_may_be_one_after_it() {
    let (mut t, [old]) = symbols(Sort::OBJECT);
    let (new, later) = (made(&mut t, 2), t.symbol(Sort::OBJECT, 3));
    assert_eq!(t.equal(old, new), Term::FALSE);
    let maybe = t.equal(later, new);
    assert!(t.value(maybe).is_none());
}

#[test]
fn a_frame_keeps_older_objects_only() {
    let (mut t, [before, made_inside]) = symbols(Sort::Map(Scalar::Object, Scalar::Int));
    let framed = t.build(Head::Framed(3), &[before, made_inside]);
    let (older, younger) = (made(&mut t, 2), made(&mut t, 4));
    assert_eq!(t.select(framed, older), t.select(before, older));
    assert_eq!(t.select(framed, younger), t.select(made_inside, younger));
}

#[test]
fn an_ill_sorted_term_is_remembered() {
    let (mut t, [a]) = symbols(Sort::INT);
    assert_eq!(t.ill_sorted(), None);
    t.apply(Op::Add, &[a, Term::TRUE]);
    assert_eq!(t.ill_sorted(), Some(Head::Op(Op::Add)));
}

#[test]
fn repeated_squaring_is_not_computed_without_end() {
    let mut t = Terms::default();
    let mut power = t.constant(Value::int(3));
    for _ in 0..64 {
        power = t.apply(Op::Mul, &[power, power]);
    }
    assert!(t.value(power).is_none());
}
